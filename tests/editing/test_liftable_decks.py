import tiny
from tiny import lot

from stowgui.editing.amendments import with_ship
from stowgui.editing.liftable_decks import with_decks_as_needed
from stowgui.model.design import DeckSetting

SETTINGS = DeckSetting("2 up", ("2",), (("1", 4.2),)), DeckSetting("4 up", ("4",), (("3", 3.0),))
SHIP = tiny.ship("@ab...", "-a.---", "--bc..", "---c--", heights=(3, 2, 2, 2), deck_settings=SETTINGS)


def lifted(*lots):
    plan, reasons = with_decks_as_needed(tiny.plan(SHIP, *lots))
    return plan.ship.settings, " ".join(reasons)


def test_cars_need_no_deck_raised():
    assert lifted(lot("cars", 0, 1, 50)) == ((), "No deck is raised: none is needed.")


def test_a_deck_is_raised_for_what_fits_nowhere_else_and_the_reason_is_given():
    settings, reason = lifted(lot("cars", 0, 1, 50), lot("bus", 0, 1, 2, 500, height=4))
    assert settings == ("2 up",)
    assert (
        reason
        == "2 up: 2 vehicles up to 4.00 m high (bus) would not all fit without it. The ship loses 20 CEU."
    )


def test_a_deck_is_raised_when_the_tall_deck_is_too_small():
    assert lifted(lot("vans", 0, 1, 55, height=2.5))[0] == ()
    assert lifted(lot("vans", 0, 1, 70, height=2.5))[0] == ("4 up",)


def test_twenty_cars_are_not_rolled_for_one_bus():
    settings, reason = lifted(lot("cars", 0, 1, 128), lot("bus", 0, 1, 1, 300, height=4))
    assert (settings, "would cost more room" in reason) == ((), True)


def test_a_corrected_ship_keeps_what_still_fits():
    lots = lot("a", 0, 1, 20), lot("b", 0, 1), lot("van", 0, 1, height=2.5)
    plan = tiny.plan(tiny.ship("@a...", ".a..."), *lots, a="1-A5 1-A4", b="2-A1", van="2-A5")
    corrected = with_ship(plan, tiny.ship("@a..-", ".a...", heights=(3, 2)))
    assert corrected.unplaced == {"a": 10, "van": 10}
    assert (tiny.panels(corrected, "a"), tiny.panels(corrected, "b")) == ({"1-A4"}, {"2-A1"})
