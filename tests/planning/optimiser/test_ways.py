from dataclasses import replace

import pytest
import tiny
from tiny import lot

from stowgui.model.graph import flood
from stowgui.planning.optimiser.kernel.anneal import anneal
from stowgui.planning.optimiser.problem.kernel_problem import Problem
from stowgui.planning.optimiser.problem.ship_settings import Care, settings_for
from stowgui.planning.optimiser.problem.task import Task
from stowgui.planning.optimiser.search.chain import Chain
from stowgui.planning.optimiser.search.starting import first_solution
from stowgui.rules.evaluator import evaluate

SHORT_OF_ROOM = Care(tidiness=0.1)


def task_for(ship, *lots):
    empty = evaluate(tiny.plan(ship, *lots))
    return Task(empty, empty)


@pytest.mark.parametrize("seed", range(4))
def test_the_narrows_are_the_panels_whose_closing_would_cut_off_two_that_are_needed(seed):
    ship = tiny.ship("@..a..b ..#....  .......", "...a..b .#..... .......")
    task = task_for(ship, lot("a", 0, 3, 150), lot("b", 1, 2, 60), lot("c", 1, 4, 70), lot("d", 2, 4, 50))
    problem = Problem(task, settings_for(task, 0))
    s = problem.state_of(first_solution(problem), seed)
    anneal(s, 20_000, 1.0)
    panels = s["panels"][: len(ship.panels)].copy()
    s.moves_to_survey = 0
    anneal(s, 1, 1.0)

    def having(masks, port):
        return {panel for panel, mask in enumerate(masks) if mask >> port & 1}

    for port in range(5):
        blocked, needed = (
            having(panels["blocked"], port),
            having(panels["loads"] | panels["discharges"], port),
        )
        narrows = {
            panel
            for panel in range(len(ship.panels))
            if len(needed - flood(task.graph.onward, ship.gates, blocked | {panel})) >= 2
        }
        assert narrows
        assert having(s["panels"]["narrows"][: len(ship.panels)], port) == narrows


def test_fares_gather_the_work_of_a_port_along_fewer_ways():
    ship = tiny.ship("....... ....... ...@... ....... .......")
    task = task_for(ship, lot("through", 0, 2, 150), lot("early", 0, 1, 60))
    usual = settings_for(task, 0)
    sketch = replace(usual.sketch, drive_cost=0.0, border_cost=0.0, walled_cost=0.0, ballast_cost=0.0)
    sketch = replace(sketch, temperature=((0.0, 0.5), (0.9, 0.05)))

    def ways(way_cost):
        problem, count = Problem(task, replace(usual, sketch=replace(sketch, way_cost=way_cost))), 0
        for seed in range(5):
            chain = Chain(problem, first_solution(problem), seed)
            chain.run(lambda chain: chain.steps / 10, 0.8)
            worked = (chain.solution.legs + chain.solution.starts) >> 1 & 1
            assert worked.sum() >= 6
            count += sum(ship.depth[panel] for panel in worked.nonzero()[0].tolist())
        return count

    assert ways(((0.0, 5.0),)) < 0.8 * ways(())


@pytest.mark.parametrize("aboard", [150, 196])
@pytest.mark.parametrize("second_trip", [(1, 2), (0, 2)])
def test_a_search_that_is_short_of_room_makes_a_long_sketch(aboard, second_trip):
    units = aboard if second_trip[0] else aboard // 2
    task = task_for(tiny.ship("@......... .........."), lot("a", 0, 1, units), lot("b", *second_trip, units))
    for turn in range(2):
        problem = Problem(task, settings_for(task, turn, SHORT_OF_ROOM))
        chain = Chain(problem, first_solution(problem), 0)
        chain.run(lambda chain: chain.steps / 20, 0.53)
        assert chain.is_sketching
        chain.run(lambda chain: chain.steps / 20, 1)
        assert chain.restows == 0
