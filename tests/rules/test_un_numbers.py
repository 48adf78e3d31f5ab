import pytest
from ferry import ship, stowed, trailer

from stowgui.rules.goods.faults import goods_faults
from stowgui.rules.goods.segregation import zones
from stowgui.rules.goods.shut_out import choose_shut_outs
from stowgui.rules.goods.unchecked import unchecked_goods

ZONED = ship({"fire_zone": "hold"}, {"fire_zone": "open", "weather": True})


def goods(name, numbers, classes="", **marks):
    return trailer(name, classes, un_numbers=tuple(numbers.split()), **marks)


def faults(plan):
    return [fault.text for fault in goods_faults(plan)]


def test_an_acid_is_separated_from_an_alkali_though_both_are_class_8():
    lots = goods("acid", "1789"), goods("lye", "1824")
    assert faults(stowed(ZONED, *lots, acid="2:8P", lye="2:7P")) == [
        "leaving A, acid, not to go with alkalis, on deck 2 needs 6 m from lye (now 2 m), not to go with acids"
    ]
    assert faults(stowed(ZONED, *lots, acid="2:8P", lye="2:6P")) == []


@pytest.mark.parametrize(
    ("other", "is_apart"),
    [(("2014",), False), (("2014", "5.1 8"), False), (("2014", "6.1"), True), (("", "5.1 8"), True)],
)
def test_a_substance_is_not_segregated_from_itself(other, is_apart):
    plan = stowed(ZONED, goods("a", "2014"), goods("b", *other), a="2:8P", b="2:8S")
    assert any(" needs " in text for text in faults(plan)) is is_apart


@pytest.mark.parametrize(
    ("numbers", "classes", "both"),
    [
        ("1203 1486", "", "UN 1203 (class 3) and UN 1486 (class 5.1)"),
        ("2794 1942", "8", "UN 2794 (class 8) and UN 1942 (class 5.1)"),
        ("", "3 5.1", "class 3 and class 5.1"),
        ("1203 1263", "", ""),
        ("2014", "5.1 8", ""),
        ("", "5.1 8", ""),
        ("1203", "5.1", ""),
    ],
)
def test_goods_in_one_unit_that_need_segregation_are_a_fault_that_no_place_clears(numbers, classes, both):
    plan = stowed(ZONED, goods("a", numbers, classes), a="2:8P")
    assert faults(plan) == [f"A to B, a holds {both}, which must be segregated"] * bool(both)
    assert choose_shut_outs(plan) == {}


@pytest.mark.parametrize(
    ("below", "above", "floors"),
    [("Main Hold", "Main hold", 0), ("Hold 1", " hold1", 0), ("Hold", "", 0), ("", "Hold", 0), ("A", "B", 1)],
)
def test_a_floor_counts_only_between_two_named_zones_that_differ(below, above, floors):
    assert zones(ship({"fire_zone": below}, {"fire_zone": above}).design) == [0, floors]


@pytest.mark.parametrize(
    ("lot", "place", "words"),
    [
        (goods("a", "3082"), "1:8P", ""),
        (goods("a", "", "3"), "2:8P", ""),
        (goods("a", "", "3", stowage_category="A"), "1:8P", ""),
        (goods("a", "", "3"), "1:8P", "whether a may stand under deck"),
        (goods("a", "3082", "8"), "2:8P", "the list gives class 8, but the table has class 9 for UN 3082"),
        (goods("a", "9999", "8"), "2:8P", "UN 9999 is not in the table"),
        (goods("a", "3082", packing_groups=("I",)), "2:8P", "no packing group I for UN 3082"),
        (goods("a", "", "5.1 8"), "2:8P", "are of one substance"),
        (goods("a", "3082", limited_quantity=True), "1:8P", "kept apart like full loads"),
        (goods("a", "1338"), "1:8P", "the other stowage provisions for the dangerous goods of a"),
        (goods("a", "1075"), "2:8P", "gives no living quarters for a"),
    ],
)
def test_what_is_left_unchecked_is_told_for_this_cargo_alone(lot, place, words):
    found = unchecked_goods(stowed(ZONED, lot, a=place))
    assert [words in text for text in found] == [True] * bool(words)
    assert unchecked_goods(stowed(ZONED, lot)) == []


@pytest.mark.parametrize(
    ("other", "groups"),
    [
        (goods("b", "0029"), "B and D"),
        (goods("b", "", "1.4"), "D and unknown"),
        (goods("b", "0082"), ""),
        (goods("b", "0029", trip=(1, 2)), ""),
    ],
)
def test_explosives_of_mixed_compatibility_groups_are_unchecked(other, groups):
    found = unchecked_goods(stowed(ZONED, goods("a", "0081"), other, a="2:8P", b="2:8S"))
    assert [f"groups {groups})" in text for text in found if "compatibility" in text] == [True] * bool(groups)
