import json
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import pytest
import tiny
from hypothesis import given, settings
from tiny import lot

from stowgui import api
from stowgui.formats.ogc import solution
from stowgui.planning.budget import Monitor, Options
from stowgui.planning.methods import METHODS
from stowgui.planning.optimiser.kernel.anneal import anneal
from stowgui.planning.optimiser.pouring import poured
from stowgui.planning.optimiser.problem import Problem
from stowgui.planning.optimiser.settings import settings_for
from stowgui.planning.optimiser.starting import first_solution
from stowgui.planning.optimiser.task import Task
from stowgui.planning.packing.outstanding import only_fixed
from stowgui.planning.study.method import Study
from stowgui.rules.contest import contest_objective
from stowgui.rules.evaluator import evaluate
from stowgui.rules.validity import overfull
from stowgui.samples.bundled import sample_plan

OPTIMISE = METHODS["optimise"]


def first(plan):
    return Study(retract=False)(plan, Options(), Monitor())


@given(tiny.seeds)
def test_the_kernel_keeps_true_accounts_and_its_states_need_no_shift(seed):
    full = first(tiny.random_plan(seed)).plan
    full = full.with_parcels(p._replace(pinned=seed % 2 and at % 3 == 0) for at, p in enumerate(full.parcels))
    plan = only_fixed(full)
    task = Task(evaluate(plan), evaluate(full))
    problem = Problem(task, replace(settings_for(task, 0), border_cost=0.0, sketch=None))
    if not problem.fits_kernel:
        return
    state = problem.state_of(first_solution(problem), seed)
    state.restow_cost = 1.0
    anneal(state, 5000, 1.0)
    found = problem.solution(state)
    again = problem.state_of(found, seed)
    assert state.free.min() >= 0
    assert again.cut_off == 0
    if found.routes.all():
        assert (again.restows, again.lodged_units) == (state.restows, state.lodged_units)
        assert again.layout_cost == pytest.approx(state.layout_cost, abs=1e-4)
        assert again["voyage"]["cost"] == pytest.approx(state["voyage"]["cost"], abs=1e-4)
        assert (again.free == state.free).all()
    assert (again.distance == state.distance).all()
    result = plan.exchanging((), poured(problem, found)[0])
    assert not overfull(result)
    has_unknown_way = (task.fixed.needed & ~task.fixed.reachable).any()
    assert evaluate(plan).shifts or task.first.shifts or has_unknown_way or not evaluate(result).shifts


@settings(max_examples=25)
@given(tiny.seeds)
def test_asked_for_the_most_cargo_it_is_never_worse_than_the_plan_it_starts_from(seed):
    plan = replace(tiny.random_plan(seed), most_cargo=True)
    assert OPTIMISE.run(plan, Options(None, 2)).score <= first(plan).score


def test_it_shows_the_study_s_plan_at_once_and_then_beats_it():
    plan, reports = sample_plan("backtracking"), []
    outcome = OPTIMISE.run(plan, Options(None, 100), Monitor(reports.append))
    scores = [report.score for report in reports if report.plan]
    assert reports[0].plan == first(plan).plan
    assert scores == sorted(scores, reverse=True)
    assert outcome.score == scores[-1]
    assert outcome.score.rehandles <= scores[0].rehandles / 2


def test_stop_keeps_the_best_so_far():
    reports = []
    outcome = OPTIMISE.run(
        sample_plan("backtracking"), Options(10**6), Monitor(reports.append, lambda: len(reports) > 0)
    )
    assert outcome.score == reports[0].score


def test_a_pin_across_the_only_way_in_is_worked_around():
    plan = tiny.plan(tiny.ship("@...."), lot("pinned", 0, 3, 2), lot("a", 1, 2, 25), pinned="1-A2")
    plan = plan.with_parcels([plan.parcels[0]._replace(pinned=True)])
    assert OPTIMISE.run(plan, Options(None, 3)).score == (0, 4)


def write_instance(path, edges, demands, ports, keys=None):
    count = max(map(max, edges)) + 1
    instance = {"N": count, "E": edges, "P": ports, "K": demands, "F": 100, "LB": 0}
    if keys:
        instance["grid_graph"] = {"nodes": [[key, {"id": node}] for node, key in enumerate(keys)]}
    path.write_text(json.dumps(instance))
    return instance


def drive(instance, moves):
    """Returns the cost, if every move is legal."""
    edges, parked, cost = {frozenset(edge) for edge in instance["E"]}, {}, 0
    for port in range(instance["P"]):
        for route, demand in moves[str(port)]:
            assert route[0] == 0 or parked.pop(route[0]) == demand
            assert {frozenset(step) for step in pairwise(route)} <= edges
            assert parked.keys().isdisjoint(route)
            parked |= {route[-1]: demand} if route[-1] else {}
            cost += instance["F"] + len(route) - 1
        due = {k: units for k, ((pol, pod), units) in enumerate(instance["K"]) if pol <= port < pod}
        assert Counter(parked.values()) == due
    return cost


def test_a_contest_instance_is_solved_to_its_optimum(tmp_path):
    # Two crossing trips in a fork: one to each prong, two steps in and two out.
    instance = write_instance(tmp_path / "fork.json", [[0, 1], [1, 2], [1, 3]], [[[0, 2], 1], [[1, 3], 1]], 4)
    result = evaluate(OPTIMISE.run(api.new_plan(tmp_path / "fork.json"), Options(None, 5)).plan)
    assert drive(instance, solution(result)) == contest_objective(result) == 4 * 102


def test_a_blocker_drives_straight_to_its_new_place(tmp_path):
    instance = write_instance(
        tmp_path / "i.json", [[0, 1], [0, 2]], [[[0, 2], 1]], 3, [[1, 0, 0], [0, 0, 0], [2, 0, 0]]
    )
    plan = api.new_plan(tmp_path / "i.json")
    legs = tiny.parcel(plan, "K0", "1-A1", (0, 1)), tiny.parcel(plan, "K0", "1-A3", (1, 2))
    moves = solution(evaluate(plan.with_parcels(legs)))
    assert moves["1"] == [[[1, 0, 2], 0]]
    assert drive(instance, moves) == 101 + 102 + 101


@pytest.mark.parametrize("method", ["optimise", "bt-ca-r", "caff"])
def test_full_contest_plans_can_be_driven_and_saved(tmp_path, method):
    keys = [[x, y, deck] for deck in range(2) for y in range(2) for x in range(4)]
    edges = [
        [a, b]
        for a in range(16)
        for b in range(a)
        if keys[a][2] == keys[b][2] and abs(keys[a][0] - keys[b][0]) + abs(keys[a][1] - keys[b][1]) == 1
    ]
    demands = [[[0, 2], 6], [[0, 4], 4], [[1, 3], 5], [[2, 5], 6], [[3, 5], 5]]
    instance = write_instance(tmp_path / "i.json", [*edges[:-1], [5, 13]], demands, 6, keys)
    api.save_plan(
        tiny.planned(api.new_plan(tmp_path / "i.json"), method, 20 if method == "optimise" else 400),
        tmp_path / "p.stow",
    )
    result = evaluate(api.open_plan(tmp_path / "p.stow"))
    assert result.rehandles > 0
    assert drive(instance, solution(result)) == contest_objective(result)


def test_planning_again_keeps_a_plan_that_it_cannot_beat():
    good = OPTIMISE.run(sample_plan("backtracking"), Options(None, 100))
    hasty = OPTIMISE.run(good.plan, Options(), Monitor(stopped=lambda: True))
    assert hasty.plan is good.plan
