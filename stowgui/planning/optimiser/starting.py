"""The kernel's first state: a plan's stays, opened from the quay inward until all is reachable and all fits."""

from collections import Counter
from itertools import pairwise

import numpy as np

from stowgui.model.graph import route_to, shortest_routes
from stowgui.model.voyage import Trip
from stowgui.planning.optimiser.fixtures import Masks, span
from stowgui.planning.optimiser.kernel.state import FAR, State
from stowgui.planning.optimiser.problem import Problem, Solution, ports_in
from stowgui.rules.evaluator import Evaluation

_SHARES_OPENED = (0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1)


def start(problem: Problem, s: State, first: Evaluation) -> None:
    legs, starts = _stays_of(problem, first)
    unrouted = np.zeros(len(problem.chunks), dtype=np.int64)
    nearest_first = list(shortest_routes(problem.graph.onward, problem.base.ship.gates))
    for share in _SHARES_OPENED:
        for panel in nearest_first[: round(share * problem.panel_count)]:
            legs[panel], starts[panel] = _wide_open(problem, panel)
        problem.load(s, Solution(legs, starts, unrouted))
        if s.cut_off:
            _open_ways(problem, s, legs, starts)
            problem.load(s, Solution(legs, starts, unrouted))
        if problem.solution(s).routes.all():
            return


def _may_offer(problem: Problem, panel: int, on: int, off: int) -> bool:
    fixed, ends = problem.fixed, 1 << on | 1 << off
    has_room = fixed.shared[panel] or not fixed.legs[panel] & span(on, off)
    return bool(
        has_room and fixed.reachable[panel] & ends == ends and not fixed.needed[panel] & span(on + 1, off)
    )


def _wide_open(problem: Problem, panel: int) -> tuple[int, int]:
    """The shortest stays that a panel can offer."""
    legs = starts = 0
    for on, off in pairwise(ports_in(int(problem.fixed.reachable[panel]))):
        if _may_offer(problem, panel, on, off):
            legs, starts = legs | span(on, off), starts | 1 << on
    return legs, starts


def _stays_of(problem: Problem, first: Evaluation) -> tuple[Masks, Masks]:
    """Each panel offers the trips that take most of it."""
    legs, starts = np.zeros((2, problem.panel_count), dtype=np.int64)
    fixed = set(problem.base.parcels)
    for panel, load in enumerate(first.loads):
        taken = Counter[Trip]()
        for stay in load.stays:
            taken[stay.parcel.trip] += (
                0 if stay.parcel in fixed else stay.room * (stay.parcel.off - stay.parcel.on)
            )
        for (on, off), _ in (+taken).most_common():
            if not legs[panel] & span(on, off) and _may_offer(problem, panel, on, off):
                legs[panel] |= span(on, off)
                starts[panel] |= 1 << on
    return legs, starts


def _open_ways(problem: Problem, s: State, legs: Masks, starts: Masks) -> None:
    """Cut the stays that stand before a panel which is needed."""
    fixed = problem.fixed
    needed = starts | (legs + starts) | (fixed.needed & fixed.reachable)
    for port in range(problem.ports):
        walls = set(np.flatnonzero(fixed.blocked >> port & 1).tolist())
        doors = shortest_routes(problem.graph.onward, problem.base.ship.gates, walls)
        cut_off = np.flatnonzero((needed >> port & 1) & (s.distance[port, : problem.panel_count] == FAR))
        way = list({step for panel in cut_off.tolist() for step in route_to(doors, panel)[:-1]})
        starts[way] |= legs[way] & 1 << port
