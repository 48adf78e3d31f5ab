from dataclasses import replace

import numpy as np
import tiny
from tiny import lot

from stowgui.planning.optimiser.kernel.state import NOWHERE
from stowgui.planning.optimiser.pouring.finishing import finished
from stowgui.planning.optimiser.problem.kernel_problem import Problem, Solution
from stowgui.planning.optimiser.problem.ship_settings import refitting, settings_for
from stowgui.planning.optimiser.problem.task import Task
from stowgui.planning.optimiser.search.chain import Chain
from stowgui.planning.optimiser.search.relay import Relay
from stowgui.planning.optimiser.search.rounds import Round, Start
from stowgui.rules.evaluator import evaluate


def test_a_vehicle_that_rounding_left_over_is_refitted_by_pushing_others_on():
    # Five vans need 20 CEU, but their two panels of 10 lie apart and take two each. The fifth nests only with the
    # early cars, whose panel is full. Those nest with the brief ones, whose panel has room.
    ship = tiny.ship("#.# .@. #.#")
    lots = lot("vans", 1, 3, 5, size=400), lot("early", 0, 4, 10), lot("brief", 0, 2, 2)
    ways = [lot(f"way {leg}", leg, leg + 1, 10) for leg in range(4)]
    empty = evaluate(tiny.plan(ship, *lots, *ways))
    task = Task(empty, empty)
    problem = Problem(task, replace(settings_for(task, 0), rounding=0.0, margin=0.0))
    legs, starts = np.zeros((2, len(ship.panels)), dtype=np.int64)
    for name, (on, off) in {"1-A2": (1, 3), "1-C2": (1, 3), "1-B1": (0, 4), "1-B3": (0, 2)}.items():
        legs[ship.named[name]], starts[ship.named[name]] = (1 << off) - (1 << on), 1 << on
    legs[ship.gates[0]] = starts[ship.gates[0]] = 0b1111
    routes = np.array([1 << chunk.kind.trip[0] | 1 << chunk.kind.trip[1] for chunk in problem.chunks])
    found = problem, Solution(legs, starts, routes, np.full(len(routes), NOWHERE))
    evaluation, left = finished(*found)
    assert [(cargo.lot, cargo.units) for cargo in left] == [("vans", 1)]
    assert evaluation.score != (0, 0)

    relay = Relay([problem])
    relay.note(found, evaluation, left, is_best=True)
    assert relay.is_worth_refitting(evaluation)
    (start,) = relay.starts(Round(1.0, refitting, Start.REFITTING), 1)
    chain = Chain(*start, 0)
    chain.run(lambda chain: chain.steps / 4, 1)
    assert (chain.solution.starts == starts).all()
    refitted, left = finished(chain.problem, chain.solution)
    assert refitted.score == (0, 0)
    relay.note((chain.problem, chain.solution), refitted, left, is_best=True)
    assert not relay.is_worth_refitting(refitted)
