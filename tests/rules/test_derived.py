"""Warnings, reasons, weights and tidiness."""

import pytest
import tiny
from tiny import lot

from stowgui.formats.library import find_ship
from stowgui.rules.evaluator import evaluate
from stowgui.rules.tidiness import tidiness
from stowgui.rules.unplaced import unplaced_cargo
from stowgui.rules.validity import plan_faults
from stowgui.rules.warnings import rehandlings
from stowgui.rules.weights import weights

CORRIDOR = tiny.ship("@...")


def test_a_warning_says_who_blocks_whom_where_and_gives_the_route():
    plan = tiny.plan(CORRIDOR, lot("a", 0, 2, units=7), lot("b", 0, 1), a="1-A3", b="1-A4")
    (warning,) = rehandlings(evaluate(plan))
    assert str(warning) == "At B, 7 vehicles for C block 10 for discharge (a, deck 1: A3)"
    assert list(warning.blocked.values()) == [[0, 1, 2, 3]]


def test_warnings_add_up_to_the_rehandles():
    for seed in range(25):
        result = evaluate(tiny.planned(tiny.random_plan(seed), "bt-ca-r"))
        warnings = rehandlings(result)
        assert sum(warning.units for warning in warnings) == result.rehandles
        assert all(warning.lot in warning.text for warning in warnings)


def test_an_overbooked_ship_names_its_shortfall():
    (entry,) = unplaced_cargo(evaluate(tiny.planned(tiny.plan(CORRIDOR, lot("a", 0, 1, units=47)))))
    assert (entry.units, entry.reason) == (7, "no room on the leg A → B: overbooked by 7 CEU")


def test_tall_cargo_is_told_the_deck_setting_that_takes_it_and_its_cost():
    (entry,) = unplaced_cargo(evaluate(tiny.plan(find_ship("pctc-7500"), lot("a", 0, 1, height=5.0))))
    assert "too tall: 5.00 m, deck 3.50 m" in entry.reason
    assert '"Deck 6 raised" would give it 622 CEU more room, and would cost 686 CEU' in entry.reason


def test_weights_and_centres():
    lots = lot("a", 0, 1, weight=1.0, height=2.5), lot("b", 0, 2, weight=3.0, height=2.5)
    by_deck, total = weights(tiny.plan(tiny.ship("@a ..", ".a .."), *lots, a="1-A1", b="2-B2"), 0)
    assert (by_deck[0].tonnes, by_deck[0].centre) == (10, (1.0, 5.0, -4.0))
    assert (total.units, total.tonnes) == (20, 40)
    assert total.centre == pytest.approx((3.25, 12.5, 2.0))


def test_room_behind_cargo_that_stays_is_walled_in():
    near, far = (
        tidiness(evaluate(tiny.plan(CORRIDOR, lot("a", 0, 2), a=panel))) for panel in ("1-A2", "1-A4")
    )
    assert (near.walled_in, near.mean_drive_m) == (pytest.approx(2 / 6), 10)
    assert (far.walled_in, far.mean_drive_m) == (0, 30)


@pytest.mark.parametrize(
    ("lots", "places", "fault"),
    [
        ([lot("a", 0, 1), lot("b", 0, 1, units=1)], {"a": "1-A2", "b": "1-A2"}, "1-A2 is overfull leaving A"),
        ([lot("a", 0, 1, units=20)], {"a": "1-A2 1-A4"}, "not one patch"),
        ([lot("a", 0, 1, units=11)], {"a": "1-A2"}, "does not match its vehicles"),
        ([lot("a", 0, 1, height=3.1)], {"a": "1-A2"}, "too tall"),
    ],
)
def test_broken_rules_are_faults(lots, places, fault):
    assert fault in next(plan_faults(tiny.plan(CORRIDOR, *lots, **places)))
