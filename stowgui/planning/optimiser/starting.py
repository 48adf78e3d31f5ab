"""The kernel's first state: a plan's stays, opened from the quay inward until all is reachable and all fits."""

import heapq
from collections import defaultdict
from itertools import pairwise

import numpy as np

from stowgui.model.graph import route_to, shortest_routes
from stowgui.model.voyage import Trip
from stowgui.planning.optimiser.fixtures import Masks, ports_in, span
from stowgui.planning.optimiser.kernel.state import FAR, NOWHERE, State
from stowgui.planning.optimiser.problem import Problem, Solution

_SHARES_OPENED = (0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1)
_SHARE_FILLED = 0.25
_STEP_COST = 0.01
"""Of driving through an open panel, against cutting the stay in a closed one."""


def first_solution(problem: Problem) -> Solution:
    """In mending nothing is opened but the ways, and cargo that finds no room starts ashore."""
    draft = _unrouted(problem, problem.homes.legs, problem.homes.starts)
    _lodge_at_home(problem, draft)
    for share in _SHARES_OPENED[:1] if problem.task.is_mending else _SHARES_OPENED:
        for panel in _nearest_first(problem)[: round(share * problem.panel_count)]:
            draft.legs[panel], draft.starts[panel] = _wide_open(
                problem, panel, problem.task.fixed.reachable[panel]
            )
        s = problem.state_of(draft, 0)
        if s.cut_off:
            _open_ways(problem, s, draft)
            s = problem.state_of(draft, 0)
        if (found := problem.solution(s)).routes.all():
            break
    return found


def filled_in(problem: Problem, sketch: Solution) -> Solution:
    """A sketch's stays with the cargo in them. Where the ways stand empty, they offer room for restows."""
    draft = _unrouted(problem, sketch.legs, sketch.starts)
    reached = problem.state_of(draft, 0)["panels"]["reached"]
    for panel in _nearest_first(problem)[: round(_SHARE_FILLED * problem.panel_count)]:
        legs, starts = _wide_open(problem, panel, reached[panel])
        for on, off in zip(ports_in(starts), ports_in(legs + starts), strict=True):
            if not draft.legs[panel] & span(on, off):
                draft.legs[panel] |= span(on, off)
                draft.starts[panel] |= 1 << on
    return draft


def _unrouted(problem: Problem, legs: Masks, starts: Masks) -> Solution:
    chunks = len(problem.chunks)
    return Solution(legs.copy(), starts.copy(), np.zeros(chunks, dtype=np.int64), np.full(chunks, NOWHERE))


def _nearest_first(problem: Problem) -> list[int]:
    return list(shortest_routes(problem.task.graph.onward, problem.task.plan.ship.gates))


def _lodge_at_home(problem: Problem, draft: Solution) -> None:
    trips: dict[int, list[Trip]] = defaultdict(list)
    for index, chunk in enumerate(problem.chunks):
        if (panel := chunk.home) is not None:
            legs, starts, (on, off) = int(draft.legs[panel]), int(draft.starts[panel]), chunk.kind.trip
            there = [*trips[panel], *zip(ports_in(starts), ports_in(legs + starts), strict=True)]
            crosses = any(on < first < off < last or first < on < last < off for first, last in there)
            if not crosses and problem.task.fixed.allows(panel, on, off):
                draft.routes[index], draft.lodgings[index] = 1 << on | 1 << off, panel
                trips[panel].append((on, off))


def _wide_open(problem: Problem, panel: int, ports: int) -> tuple[int, int]:
    """The shortest stays that a panel can offer, if it is reached at these ports."""
    legs = starts = 0
    for on, off in pairwise(ports_in(int(ports))):
        if problem.task.fixed.allows(panel, on, off):
            legs, starts = legs | span(on, off), starts | 1 << on
    return legs, starts


def _open_ways(problem: Problem, s: State, draft: Solution) -> None:
    """Cut the stays that stand before a panel which is needed, and put the lodgers there ashore."""
    fixed, panels = problem.task.fixed, s["panels"][: problem.panel_count]
    needed = panels["loads"] | panels["discharges"] | panels["fixed_needed"]
    cut: set[int] = set()
    for port in range(problem.ports):
        cut_off = np.flatnonzero((needed >> port & 1) & (s["distance"][port, : problem.panel_count] == FAR))
        if cut_off.size:
            is_closed = (panels["blocked"] >> port & 1).tolist()
            doors = _cheapest_ways(problem, port, is_closed)
            way = {
                step for panel in cut_off.tolist() for step in route_to(doors, panel)[:-1] if is_closed[step]
            }
            draft.starts[list(way)] |= draft.legs[list(way)] & 1 << port
            cut |= way
    for panel in cut:
        legs, starts = int(draft.legs[panel]), int(draft.starts[panel])
        for on, off in zip(ports_in(starts), ports_in(legs + starts), strict=True):
            if not fixed.allows(panel, on, off):
                draft.legs[panel] &= ~span(on, off)
        draft.starts[panel] &= draft.legs[panel]
    unseated = np.isin(draft.lodgings, list(cut))
    draft.routes[unseated], draft.lodgings[unseated] = 0, NOWHERE


def _cheapest_ways(problem: Problem, port: int, is_closed: list[int]) -> dict[int, int]:
    """For each panel, the one before it on the way that passes the fewest closed panels and no fixed cargo."""
    task = problem.task
    is_wall = (task.fixed.blocked >> port & 1).tolist()
    heap = [(0.0, gate, -1) for gate in sorted(task.plan.gates(port))]
    before: dict[int, int] = {}
    while heap:
        cost, panel, door = heapq.heappop(heap)
        if panel not in before:
            before[panel] = door
            for near in () if is_wall[panel] else task.graph.onward[panel]:
                heapq.heappush(heap, (cost + _STEP_COST + is_closed[panel], near, panel))
    return before
