"""What the layout leaves over goes back to the search, and no vehicle is handed over without floor."""

import logging
from dataclasses import replace

import ferry
import pytest
import tiny
from counts import counts
from floor_checks import assert_sound, cars, drawn, everyone, floorless

from stowgui.editing.mending import RequestedMove, mend
from stowgui.model.carrier_rules import CargoFilter, CarrierRules, StowRule
from stowgui.model.design import Sockets
from stowgui.model.voyage import Urgency
from stowgui.placement.status import tight_vehicles
from stowgui.planning.budget import Budget, Options
from stowgui.planning.optimiser.problem import floor
from stowgui.rules.evaluator import evaluate
from stowgui.rules.goods.faults import goods_faults
from stowgui.rules.goods.shut_out import NO_FLOOR
from stowgui.stowing import candidates, feedback, finishing
from stowgui.stowing.finishing import finish_drawing, lay_out_after_edit, lay_out_unchanged
from stowgui.stowing.leftovers import take_off
from stowgui.system.error_log import is_fault

STEPS = Options(None, 20)


def overrated(*more_lots, **places):
    """Deck 2 is rated at ten cars, and has floor for fewer."""
    return tiny.plan(drawn("@a.b.", "a", "b...", ceu=10), cars("a", 0, 2, 10), *more_lots, a="2-A1", **places)


def only_on(plan, *places):
    rule = StowRule("Aloft", CargoFilter(booking=("a",)), places, is_only=True)
    return replace(plan, rules=CarrierRules((rule,)))


def done(plan):
    result = finish_drawing(plan, Budget(STEPS))
    assert_sound(result)
    assert not floorless(result)
    return result


def test_a_hand_edit_may_leave_vehicles_without_floor():
    after = lay_out_after_edit(overrated())
    assert floorless(after) and after.without_layout().parcels == overrated().parcels


def test_leftovers_get_other_room_and_the_rest_keep_their_places():
    before = lay_out_after_edit(overrated())
    after = finish_drawing(before, Budget(STEPS), is_mending=True)
    assert_sound(after)
    assert not after.unplaced and not floorless(after) and set(everyone(after)) > set(everyone(before))


def test_in_planning_only_those_that_are_boxed_in_are_sent_elsewhere():
    before = lay_out_after_edit(overrated())
    after = done(before)
    assert tight_vehicles(before) and not tight_vehicles(after) and not after.unplaced
    assert set(everyone(before)) - set(everyone(after)) == set(tight_vehicles(before))


def test_those_that_are_boxed_in_are_first_offered_only_room_beside_cargo_for_their_port():
    """That is 2-A1, where the rest of their lot is, and 3-A1 with the panel beside it."""
    plan = overrated(cars("b", 0, 2, 2), cars("c", 0, 1, 2), b="3-A1", c="1-A5")
    collector = feedback.FeedbackCollector(plan, ())
    candidate = candidates.Candidate(lay_out_after_edit(plan), {})
    waiting = collector.take_off_boxed_in(candidate)
    offered = set(plan.ship.named) - {plan.ship.panels[at].name for at in collector.feedback.barred["a"]}
    assert offered == {"2-A1", "3-A1", "3-A2"}
    collector.take_off_leftovers(candidates.Candidate(waiting, {}))
    assert not collector.feedback.barred


def test_where_very_many_are_boxed_in_none_is_sent_elsewhere(monkeypatch):
    before = lay_out_after_edit(overrated())
    monkeypatch.setattr(feedback, "_MOST_TIGHT", len(tight_vehicles(before)) - 1)
    assert set(everyone(done(before))) > set(everyone(before))


@pytest.mark.parametrize(("short", "rounds"), [(5, 8), (6, 3)])
def test_past_its_time_planning_goes_on_longer_for_a_few_than_for_many(monkeypatch, short, rounds):
    plan, searches = overrated(), []
    monkeypatch.setattr(feedback.FeedbackCollector, "count_without_place", lambda self, candidate: short)
    monkeypatch.setattr(finishing, "repair", lambda *given: searches.append(given) or evaluate(plan))
    budget = Budget(Options(None))
    # The limit has long passed, so nothing here races the clock.
    budget.options = Options(1.0)
    budget.set_elapsed(60)
    finish_drawing(plan, budget)
    assert len(searches) == rounds


def test_leftovers_obey_the_planners_rules():
    assert tiny.panels(done(only_on(overrated(), "1-A5", "2")), "a") == {"2-A1", "1-A5"}


def test_what_has_no_floor_anywhere_is_unplaced_with_that_reason():
    plan = only_on(overrated(), "2")
    after = done(plan)
    assert after.unplaced == {"a": floorless(lay_out_after_edit(plan))} and after.turned_away == (
        ("a", NO_FLOOR),
    )


def test_other_cargo_moves_to_make_room_for_leftovers():
    plan = only_on(overrated(cars("b", 0, 2, 10), b="1-A5"), "1-A5", "2")
    after = done(plan)
    assert counts(after) == (0, 0) and tiny.panels(after, "b") != {"1-A5"}


def test_a_study_plan_is_only_laid_out():
    short, after = floorless(lay_out_after_edit(overrated())), lay_out_unchanged(overrated())
    assert_sound(after)
    assert after.unplaced == {"a": short} and tiny.panels(after, "a") == {"2-A1"}


def test_cargo_that_has_sailed_is_never_taken_off():
    plan = replace(overrated(), sailed=1)
    assert finish_drawing(plan, Budget(STEPS)).without_layout().parcels == plan.parcels


@pytest.mark.parametrize("going", ["a", "b"])
def test_a_lot_that_must_go_gets_the_floor_of_its_neighbours(going):
    lots = [cars(name, 0, 1, 6, urgency=Urgency.MUST_GO if name == going else Urgency.USUAL) for name in "ab"]
    plan = tiny.plan(drawn("@a", "a", ceu=12), *lots, a="2-A1", b="2-A1")
    plan = replace(plan, closed=frozenset(plan.ship.decks[0]))
    assert set(done(plan).unplaced) == set("ab") - {going}


@pytest.mark.parametrize("is_foreseen", [True, False])
def test_a_requested_move_for_which_there_is_room_but_no_floor_is_refused(monkeypatch, is_foreseen):
    if not is_foreseen:
        monkeypatch.setattr(floor, "floor_shares", lambda design, lots: 0 * floor.weight_shares(design, lots))
    plan = done(tiny.plan(drawn("@a.b.", "a", "b...", ceu=10), cars("a", 0, 2, 10), a="3-A4"))
    mended = mend(plan, requested_moves=[RequestedMove(plan.parcels, 1)], options=STEPS)
    assert ("no way was found to fit" if is_foreseen else "no place was found there") in mended.refusal
    assert mended.after.plan is plan


def test_mending_for_cargo_that_has_no_floor_changes_nothing():
    plan = done(only_on(overrated(), "2"))
    assert mend(plan, options=STEPS).after.plan is plan


def test_a_reefer_without_a_socket_goes_to_a_deck_that_has_one():
    ship = ferry.ship({"sockets": (Sockets(70, 0, 1),)}, {"sockets": (Sockets(70, 0, 1),)})
    reefers = (ferry.trailer(name, reefer=True) for name in "ab")
    before = tiny.plan(ship, *reefers, a="1-A8", b="1-A7")
    after = done(before)
    assert not after.unplaced and not goods_faults(after)
    assert {vehicle.deck for vehicle in everyone(after)} == {0, 1}


def test_a_deck_is_laid_out_again_if_a_vehicle_that_was_taken_off_comes_back_to_its_parcel():
    plan = ferry.stowed(ferry.ship(), ferry.trailer("a"), ferry.trailer("b"), a="1:8P", b="1:7P")
    without = take_off(plan, {}, [ferry.vehicle(plan, "a")])
    assert without.unplaced == {"a": 1} and without.with_parcels(plan.parcels).stale_decks == {0}


@pytest.mark.logs_a_fault
def test_a_fault_in_the_layout_does_not_cost_the_plan(monkeypatch, caplog):
    monkeypatch.setattr(candidates, "lay_out", lambda *plan, **how: 1 / 0)
    plan = overrated()
    with caplog.at_level(logging.WARNING):
        assert finish_drawing(plan, Budget(STEPS)) is plan
    assert [is_fault(record) for record in caplog.records] == [True]
