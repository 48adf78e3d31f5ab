"""Vehicles that have no floor where the plan put them."""

from dataclasses import replace

import pytest
import tiny
from floor_checks import assert_sound, cars, drawn, everyone, floorless

from stowgui.layout.by_hand import parcel_changes as reparcelling
from stowgui.layout.method import lay_out
from stowgui.model.carrier_rules import CargoFilter, CarrierRules, StowRule
from stowgui.rules.evaluator import evaluate
from stowgui.stability.estimate import Estimate


def overrated(*more_lots, **places):
    """Deck 2 is rated at ten cars, and has floor for eight."""
    ship = drawn("@a.b.", "a", "b...", ceu=10)
    return tiny.plan(ship, cars("a", 0, 2, 10), *more_lots, a="2-A1", **places)


def decks_of(plan, lot):
    return sorted({plan.ship.deck_name(vehicle.deck) for vehicle in everyone(plan, lot)})


def test_leftovers_are_counted_and_move_only_if_they_may():
    kept = lay_out(overrated(), may_move=False)
    assert floorless(kept) == 2 and kept.parcels == overrated().parcels
    for moved in (lay_out(overrated()), lay_out(kept)):
        assert_sound(moved)
        assert not floorless(moved) and not moved.unplaced and set(everyone(moved)) > set(everyone(kept))


def test_leftovers_go_to_a_deck_in_use_rather_than_open_another():
    assert decks_of(lay_out(overrated(cars("b", 0, 2, 4), b="1-A5")), "a") == ["1", "2"]
    assert decks_of(lay_out(overrated(cars("b", 0, 2, 4), b="3-A4")), "a") == ["2", "3"]


def test_leftovers_obey_the_planners_rules_and_closed_panels():
    plan = overrated()
    only = StowRule("Aloft", CargoFilter(booking=("a",)), ("1-A5", "2"), is_only=True)
    ruled = replace(plan, rules=CarrierRules((only,)))
    assert tiny.panels(lay_out(ruled), "a") == {"2-A1", "1-A5"}
    assert floorless(lay_out(replace(ruled, closed=frozenset({plan.ship.named["1-A5"]})))) == 2


@pytest.mark.parametrize("is_pinned", [True, False])
def test_pinned_and_sailed_parcels_are_not_split(is_pinned):
    plan = overrated()
    plan = (
        plan.with_parcels([plan.parcels[0]._replace(pinned=True)]) if is_pinned else replace(plan, sailed=1)
    )
    after = lay_out(plan)
    assert after.parcels == plan.parcels and floorless(after) == 2


def test_leftovers_stay_without_floor_rather_than_cause_a_rehandle():
    # The only free room is on the way to b, which leaves first.
    plan = tiny.plan(drawn("a@..", "a", ceu=10), cars("a", 0, 2, 10), cars("b", 0, 1, 10), a="2-A1", b="1-A4")
    after = lay_out(replace(plan, closed=frozenset({plan.ship.named["1-A1"]})))
    assert floorless(after) == 2 and not evaluate(after).rehandles


def test_leftovers_do_not_put_a_leg_outside_the_stability_limits(monkeypatch):
    def only_deck_two_is_safe(plan):
        return [Estimate(0.0, tiny.panels(plan, "a") == {"2-A1"})]

    monkeypatch.setattr(reparcelling, "estimates", only_deck_two_is_safe)
    assert floorless(lay_out(overrated())) == 2
