from dataclasses import replace

import barge
import tiny
from laid_out import laid_out
from tiny import lot

from stowgui.model.carrier_rules import CargoFilter, CarrierRules, StowRule
from stowgui.model.voyage import Urgency
from stowgui.placement.positions import with_vehicles
from stowgui.planning import objective
from stowgui.planning.objective import FEWEST_REHANDLES, Objective, Term
from stowgui.rules.evaluator import evaluate

USUAL = Objective()
LANE = tiny.ship("@...")
LOTS = lot("near", 0, 1), lot("far", 0, 2)
CLEAN = tiny.plan(LANE, *LOTS, near="1-A3", far="1-A4")
BLOCKED = tiny.plan(LANE, *LOTS, near="1-A4", far="1-A3")


def loses_by(worse, better, by=USUAL):
    worse, better = by.cost(evaluate(worse)), by.cost(evaluate(better))
    assert better < worse and not worse < better and better.worse_in(worse) is None
    return worse.worse_in(better)


def test_cargo_is_carried_before_rehandles_are_saved():
    assert loses_by(BLOCKED, CLEAN) is Term.REHANDLES
    assert loses_by(tiny.plan(LANE, *LOTS, near="1-A4"), BLOCKED) is Term.UNPLACED


def test_one_vehicle_that_must_go_counts_for_more_than_ten_others():
    lots = lot("urgent", 0, 1, 1, urgency=Urgency.MUST_GO), lot("usual", 0, 1)
    without_urgent, without_usual = (
        tiny.plan(LANE, *lots, usual="1-A4"),
        tiny.plan(LANE, *lots, urgent="1-A4"),
    )
    assert loses_by(without_urgent, without_usual) is Term.MUST_GO_ASHORE


def test_cargo_is_left_ashore_before_a_rule_is_broken():
    rule = StowRule("Not on deck 1", CargoFilter(booking=("far",)), ("1",), is_only=False)
    ruled = replace(CLEAN, rules=CarrierRules((rule,)))
    assert loses_by(ruled, ruled.with_parcels(())) is Term.BREACHES


def test_a_leg_outside_her_limits_comes_before_cargo_but_not_in_the_study():
    overloaded = barge.plan("1-A3", weight=60.0)
    assert loses_by(overloaded, overloaded.with_parcels(())) is Term.LEGS_OUTSIDE
    assert loses_by(overloaded.with_parcels(()), overloaded, FEWEST_REHANDLES) is Term.UNPLACED


def test_after_a_first_plan_vehicles_move_to_save_rehandles_but_not_for_tidiness():
    walling_in = tiny.plan(LANE, *LOTS, near="1-A2", far="1-A3")
    assert loses_by(walling_in, CLEAN) is Term.BALLAST_AND_UNTIDINESS
    assert loses_by(CLEAN, walling_in, Objective(since=walling_in)) is Term.MOVED
    assert loses_by(BLOCKED, CLEAN, Objective(since=BLOCKED)) is Term.REHANDLES
    assert Objective(since=BLOCKED).cost(evaluate(CLEAN)).moved == 20


def test_in_repair_no_vehicle_gives_up_its_place_to_more_that_had_none():
    lots = lot("few", 0, 1, 2), lot("many", 0, 1)
    few, many = tiny.plan(LANE, *lots, few="1-A4"), tiny.plan(LANE, *lots, many="1-A4")
    assert loses_by(few, many, Objective(since=few)) is Term.UNPLACED
    assert loses_by(many, few, Objective(since=few, keeps_aboard=True)) is Term.BREACHES


def test_ten_cars_that_may_be_rolled_are_not_worth_ten_rehandles():
    rolled = tiny.plan(LANE, *LOTS, near="1-A4")
    assert loses_by(BLOCKED, rolled, Objective(rollable=frozenset({"far"}))) is Term.REHANDLES


def test_shifts_on_the_floor_and_vehicles_taken_off_count_only_as_drawn():
    plan = laid_out()
    parcel = plan.parcels_of["a"][0]
    first, *others = plan.vehicles_in[parcel]
    shifted = first._replace(shifted_at=(1,), floor_shifted_at=(1,))
    found = evaluate(with_vehicles(plan, {parcel: [shifted, *others]}))
    drawn, on_panels = (Objective(as_drawn=it).cost(found, taken_off=others[:2]) for it in (True, False))
    assert (drawn.unplaced, drawn.rehandles, on_panels.unplaced, on_panels.rehandles) == (2, 1, 0, 0)


def test_later_terms_are_not_worked_out_when_an_earlier_one_decides(monkeypatch):
    monkeypatch.delattr(objective, "tidiness")
    assert loses_by(BLOCKED, CLEAN) is Term.REHANDLES
    cost = Objective().up_to(Term.REHANDLES).cost
    assert cost(evaluate(CLEAN)).deciding_term(cost(evaluate(CLEAN))) is None
