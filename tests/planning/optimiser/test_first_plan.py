from dataclasses import replace

import pytest
import tiny
from counts import counts
from hypothesis import given, settings
from step_limits import START_IN_SECONDS
from tiny import lot, panels

from stowgui.model.carrier_rules import CargoFilter, CarrierRules, StowRule
from stowgui.planning.budget import Budget, Monitor, Options
from stowgui.planning.optimiser import first_plan, method
from stowgui.planning.study.backtracking import Search
from stowgui.rules.evaluator import evaluate


def as_a_long_list(plan):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(first_plan, "MANY_LOTS", 2)
        return first_plan.make_first_plan(plan, Options(), Monitor())


def single_cars(count, **facts):
    return [lot(f"car {at}", 0, 1, 1, **facts) for at in range(count)]


def test_a_thousand_like_cars_take_one_decision(monkeypatch):
    decisions, decide = [], Search._decide
    monkeypatch.setattr(Search, "_decide", lambda search: decisions.append(1) or decide(search))
    plan = tiny.plan(tiny.ship("@...", ceu=500), *single_cars(1000))
    result = first_plan.make_first_plan(plan, Options(), Monitor())
    tiny.assert_valid(result)
    assert (counts(evaluate(result)), len(decisions)) == ((0, 0), 1)


def test_cars_stand_across_the_borders_of_panels():
    result = as_a_long_list(tiny.plan(tiny.ship("@..", ceu=2), *single_cars(4, size=150)))
    tiny.assert_valid(result)
    assert counts(evaluate(result)) == (0, 0)


@pytest.mark.parametrize("deck", ["1", "3"])
def test_a_lot_that_a_rule_confines_is_not_placed_with_its_like(deck):
    plan = tiny.plan(tiny.ship("@a", "ab", "b."), *single_cars(3))
    rule = StowRule("One deck", CargoFilter(booking=("car 2",)), (deck,), True)
    result = as_a_long_list(replace(plan, rules=CarrierRules((rule,))))
    assert panels(result, "car 2") <= {f"{deck}-A1", f"{deck}-A2"}
    assert counts(evaluate(result)) == (0, 0)


def test_what_has_a_place_keeps_it():
    plan = tiny.plan(tiny.ship("@.."), lot("old", 0, 1, 5), *single_cars(25), old="1-A2")
    result = as_a_long_list(plan)
    assert (counts(evaluate(result)), result.parcels_of["old"]) == ((0, 0), list(plan.parcels))


@settings(max_examples=40)
@given(tiny.seeds)
def test_any_list_cut_into_small_lots_gets_a_valid_plan(seed):
    plan = tiny.random_plan(seed)
    lots = (
        replace(own, id=f"{own.id}/{at}", units=min(3, own.units - at))
        for own in plan.voyage.lots
        for at in range(0, own.units, 3)
    )
    tiny.assert_valid(as_a_long_list(replace(plan, voyage=replace(plan.voyage, lots=tuple(lots)))))


@pytest.mark.parametrize(("seconds_left", "searches"), [(0.1, 0), (0.2, 1)])
def test_the_search_is_not_begun_if_setting_it_up_would_outlast_the_limit(
    monkeypatch, seconds_left, searches
):
    """For 1,000 lots that takes an eighth of a second. The clock stands still."""
    begun = []
    monkeypatch.setattr(Budget, "__init__", START_IN_SECONDS)
    monkeypatch.setattr(Budget, "elapsed", 2 - seconds_left)
    monkeypatch.setattr(method, "search", lambda *given: begun.append(given))
    plan = tiny.plan(tiny.ship("@...", ceu=500), *single_cars(1000))
    result = method.optimise(plan, Options(2), Monitor()).plan
    assert (counts(evaluate(result)), len(begun)) == ((0, 0), searches)
