import re
from dataclasses import replace
from itertools import product

import pytest
import tiny
from ferry import pinned, ship, stowed, trailer, vehicle
from hypothesis import given
from hypothesis import strategies as st

from stowgui.editing.moves import move
from stowgui.formats.plan_warnings import find_warnings
from stowgui.formats.rules_file import RulesTable, dump_rules, read_rules, write_rules
from stowgui.model.errors import InputError
from stowgui.model.shapes import Sockets
from stowgui.model.voyage import Urgency
from stowgui.rules.evaluator import evaluate
from stowgui.rules.goods.barred_floor import BarredFloor, barred_panels
from stowgui.rules.goods.faults import caution, goods_faults
from stowgui.rules.goods.segregation import BUNDLED_TABLES
from stowgui.rules.goods.shut_out import choose_shut_outs, record_shut_out_reasons
from stowgui.rules.goods.sockets import NamedBox, SocketAssignment, reefers_by_socket
from stowgui.rules.goods.unchecked import unchecked_goods
from stowgui.rules.unplaced import unplaced_cargo

ZONED = ship({"fire_zone": "hold"}, {"fire_zone": "open", "weather": True})
WIRED = ship({"sockets": (Sockets(35, 0, 1), Sockets(65, 0, 1))}, cable_m=16)


def said(plan):
    return [str(warning) for warning in find_warnings(plan, []) if warning.is_fault]


def reasons(plan):
    return {lot.id: reason for lot, _, reason in unplaced_cargo(evaluate(plan))}


@pytest.mark.parametrize(
    ("vessel", "classes", "closed", "there", "needs"),
    [
        (ZONED, "5.1", False, "1:7S", "12 m from b (now 2 m), class 5.1"),
        (ZONED, "5.1", False, "1:6S", ""),  # exactly 12 m
        (ZONED, "5.1", True, "1:8S", "3 m abreast from b (now 1.5 m), class 5.1"),
        (ZONED, "5.1", False, "2:8P", ""),
        (ship(), "5.1", False, "2:8P", "12 m from b on deck 2 (now 0 m), class 5.1"),  # all one zone
        (ZONED, "2.2", False, "1:7P", "3 m from b (now 2 m), class 2.2"),
        (ZONED, "2.2", True, "1:7P", ""),
        (ZONED, "8", False, "1:8S", ""),
        (ZONED, "8 5.1", False, "1:8S", "12 m from b (now 1.5 m), class 5.1"),
        (ZONED, "4", False, "1:8S", "12 m from b (now 1.5 m), class 4"),  # it may be 4.2
        (ZONED, "6.2", False, "1:2S", "another deck than b, class 6.2"),
        (ZONED, "6.2", False, "2:2S", "more decks from b on deck 2, class 6.2"),
        (ZONED, "6.2", True, "2:4S", ""),
    ],
)
def test_the_distance_from_class_3(vessel, classes, closed, there, needs):
    lots = trailer("a", "3", closed=closed), trailer("b", classes, closed=closed)
    plan = stowed(vessel, *lots, a="1:8P", b=there)
    assert said(plan) == [
        f"Dangerous goods too close together: leaving A, a, class 3, on deck 1 needs {needs}"
    ] * bool(needs)
    held = vehicle(plan, "a")
    assert BarredFloor(plan, "a", (0, 1), [held]).reason_at(0, held.x, held.y) == (needs and f"needs {needs}")


def test_the_open_air_needs_less_and_units_that_never_meet_nothing():
    lots = trailer("a", "3"), trailer("b", "5.1"), trailer("c", "5.1", trip=(1, 2))
    assert said(stowed(ZONED, *lots, a="2:8P", b="2:7P", c="2:8P")) == [
        (
            "Dangerous goods too close together: leaving A, a, class 3, on deck 2 needs 6 m from b (now 2 "
            "m), class 5.1"
        )
    ]


@pytest.mark.parametrize(
    ("marks", "rule"),
    [
        ({"imdg": "8 2.1"}, "the ban on class 2.1"),
        ({"imdg": "5"}, "the ban on class 5"),
        ({"imdg": "3", "on_deck_only": True}, "its stowage on deck only"),
    ],
)
def test_a_barred_deck_is_no_place_and_a_warning_by_hand(marks, rule):
    vessel = ship({"no_imdg": ("2", "5.2")}, {"weather": True})
    plan = stowed(vessel, trailer("a", **marks), trailer("b", "5.1"), a="2:8P")
    assert plan.places(plan.voyage.lot["a"]) == set(vessel.decks[1])
    assert len(plan.places(plan.voyage.lot["b"])) == len(vessel.panels)
    edit = move(evaluate(plan), plan.parcels, tiny.block(plan, "1-A8"))
    assert edit.verdict.startswith(f"against {rule}")
    assert said(edit.after.plan)[0] == f"Not permitted there: A to B, 1 of a on deck 1, against {rule}"
    assert BarredFloor(plan, "a", (0, 1)).reason_at(0, 40, 0) == f"against {rule}"


@pytest.mark.parametrize("method", ["bt-ca", "optimise"])
def test_cargo_that_every_deck_bars_is_unplaced_with_the_rule(method):
    start = tiny.plan(ship({"no_imdg": ("1",)}, {"no_imdg": ("1",)}), trailer("a", "1.4"), trailer("b", "3"))
    assert reasons(tiny.planned(start, method)) == {"a": "every place is ruled out by the ban on class 1.4"}


def test_a_ship_that_says_nothing_of_fittings_has_no_weather_deck_and_unchecked_sockets():
    plan = stowed(ship(), trailer("a", "3", on_deck_only=True), trailer("r", reefer=True), r="1:8S")
    assert [len(plan.places(lot)) for lot in plan.voyage.lots] == [0, 16]
    assert reasons(plan) == {
        "a": "every place is ruled out by its stowage on deck only, as the ship has no weather deck"
    }
    assert unchecked_goods(plan) == ["the file of Tiny gives no sockets for the reefers r"]
    plain = tiny.plan(
        tiny.ship("@.."), trailer("a", "3", height=2), trailer("b", "5.1", height=2), a="1-A3", b="1-A3"
    )
    assert "distances of a and b from other goods are unknown" in unchecked_goods(plain)[-1]


@pytest.mark.parametrize(
    ("drivers", "trip", "is_named"), [(13, (0, 1), True), (12, (0, 1), False), (13, (1, 2), False)]
)
def test_goods_that_sail_with_over_twelve_drivers_need_the_rules_for_passenger_ships(drivers, trip, is_named):
    cars = tiny.lot("cars", *trip, drivers, size=50, accompanied=True)
    plan = tiny.plan(tiny.ship("@.."), trailer("a", "3", height=2), cars, a="1-A3", cars="1-A2")
    assert any("passenger ships" in text for text in unchecked_goods(plan)) is is_named


def test_reefers_share_out_the_sockets_in_reach():
    lots = [trailer(name, reefer=True) for name in "abc"]
    plan = stowed(WIRED, *lots)
    assert {WIRED.panels[panel].name for panel in plan.places(lots[0])} == {
        f"1-A{bay}" for bay in range(3, 9)
    }
    assert said(stowed(WIRED, *lots, a="1:4P", b="1:7P")) == []
    crowded = stowed(WIRED, *lots, a="1:4P", b="1:3P")
    assert said(crowded) == ["No reefer socket: leaving A, 1 of b on deck 1: no socket is free within 16 m"]
    assert {
        box and box.name: [v.lot for v in users] for box, users in reefers_by_socket(crowded, 0).items()
    } == {
        "1-S1": ["a"],
        "1-S2": [],
        None: ["b"],
    }
    floor = BarredFloor(crowded, "b", (0, 1), [vehicle(crowded, "b")])
    assert [floor.reason_at(0, x, 2) for x in (25, 75)] == ["no free socket within 16 m", ""]
    barred = barred_panels(stowed(WIRED, *lots, a="1:4P"), "b", (0, 1))
    assert {panel.name for at, panel in enumerate(WIRED.panels) if at not in barred} == {
        "1-A6",
        "1-A7",
        "1-A8",
    }


@given(st.lists(st.lists(st.integers(0, 2), unique=True), max_size=6), st.tuples(*[st.integers(1, 2)] * 3))
def test_as_many_reefers_are_plugged_in_as_can_be(reach, counts):
    plugging = SocketAssignment([NamedBox("", 0, 0, 0, count) for count in counts], dict(enumerate(reach)))
    choices = product(*([*boxes, None] for boxes in reach))
    fewest = min(own.count(None) for own in choices if all(own.count(at) <= n for at, n in enumerate(counts)))
    assert len(plugging.unplugged) == fewest
    assert all(box in reach[reefer] for reefer, box in plugging.box_of.items())


def test_a_deck_is_weighed_by_each_units_own_weight():
    lots = trailer("a", weight=30, units=2, weights_t=(30, 10)), trailer("b", weight=25)
    vessel = ship({"max_cargo_t": 40})
    light = stowed(vessel, *lots, a="2:8P 1:8P", b="1:8S")
    assert said(light) == []
    assert said(stowed(vessel, *lots, a="1:8P 2:8P", b="1:8S")) == [
        "Deck overloaded: leaving A, deck 1 carries 55.0 t, and its limit is 40 t"
    ]
    upper = [parcel for parcel in light.parcels if light.deck_of(parcel)]
    assert move(evaluate(light), upper, tiny.block(light, "1-A7")).breach == "the limit of 40 t on deck 1"


def test_cargo_that_no_deck_can_bear_says_so():
    vessel = ship({"max_cargo_t": 30}, {"max_cargo_t": 10})
    assert reasons(stowed(vessel, trailer("a"), trailer("b"), a="1:8P")) == {
        "b": (
            "no deck with room for it can carry its weight, because of the limit of 30 t on deck 1 and the "
            "limit of 10 t on deck 2"
        )
    }


def test_the_fewest_go_ashore_and_the_plan_keeps_the_unit_in_the_way():
    lots = trailer("a", "3"), trailer("b", "5.1"), trailer("c", "3"), trailer("late")
    plan = stowed(ZONED, *lots, a="1:8P", b="1:7P", c="1:6P")
    going = choose_shut_outs(plan)
    assert [v.lot for v in going] == ["b"]
    assert sorted(v.lot for v in choose_shut_outs(pinned(plan, "b"))) == ["a", "c"]
    urgent = (lots[0], replace(lots[1], urgency=Urgency.MUST_GO), lots[2])
    assert sorted(v.lot for v in choose_shut_outs(stowed(ZONED, *urgent, a="1:8P", b="1:7P", c="1:6P"))) == [
        "a",
        "c",
    ]
    after = stowed(ZONED, *lots, a="1:8P", c="1:6P")
    assert reasons(after) == {"b": "not stowed yet", "late": "not stowed yet"}
    assert reasons(record_shut_out_reasons(after, going)) == {
        "b": "no place that meets the rules was found: it needs 12 m from a, class 3",
        "late": "no floor was found for it",
    }


def test_one_reefer_too_many_and_the_heaviest_of_an_overloaded_deck_go_ashore():
    reefers = [trailer(name, reefer=True) for name in "abc"]
    assert len(choose_shut_outs(stowed(WIRED, *reefers, a="1:4P", b="1:3P", c="1:7P"))) == 1
    lots = trailer("a", weight=10), trailer("b", weight=30), trailer("c", weight=12)
    heavy = stowed(ship({"max_cargo_t": 25}), *lots, a="1:8P", b="1:8S", c="1:7P")
    assert [v.lot for v in choose_shut_outs(heavy)] == ["b"]


def own_tables(folder, old, new):
    text = BUNDLED_TABLES.read_text(encoding="utf-8")
    assert old in text
    (path := folder / "ours.toml").write_text(text.replace(old, new, 1), encoding="utf-8")
    return path


def test_a_carriers_own_tables_are_used_and_kept(tmp_path):
    plan = stowed(ZONED, trailer("a", "3"), trailer("b", "5.1"), a="1:8P", b="1:6P")
    assert goods_faults(plan) == []
    rules = read_rules(own_tables(tmp_path, "open = [{ along = 12 }", "open = [{ along = 20 }"))
    plan = replace(plan, rules=rules)
    assert "needs 20 m fore and aft from b" in goods_faults(plan)[0].text
    assert "the carrier's own tables" in caution(rules.segregation)
    write_rules(tmp_path / "again.toml", rules)
    assert (
        read_rules(tmp_path / "again.toml")
        == RulesTable.model_validate(dump_rules(rules)).build_rules()
        == rules
    )
    assert rules.with_ports_renamed({}) == rules != read_rules(BUNDLED_TABLES)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("[under]", "[below]", "unknown key below"),
        ('"9"   = [0, ', '"9"   = [', "levels, 9: must have 17 entries"),
        ('"9"   = [0, ', '"9"   = [1, ', "1.1 has 0 for 9, which has 1 for it"),
        ('"1.6" = "1.3"', '"1.6" = "1.2"', "same_as, 1.6: must name a row"),
        ('"9"   = ', "# ", "levels: 9 is missing"),
        (", open = [{ along = 48 }]", "", "weather, 4: open is missing"),
        ("{ along = 48 }", "{ alng = 48 }", "weather, 4, open 1: unknown key alng"),
        ("{ along = 48 }", "{ along = nan }", "along: must be from 0.1 to 500"),
        ("{ along = 48 }", "{ along = 48, across = 3 }", "not both"),
    ],
)
def test_faulty_tables_are_refused_with_the_place(tmp_path, old, new, cause):
    path = own_tables(tmp_path, old, new)
    with pytest.raises(InputError, match=f"{re.escape(str(path))}.*{re.escape(cause)}"):
        read_rules(path)
