"""Cargo that may not move, and closed panels, as the kernel sees them: masks of legs and ports for each panel."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stowgui.model.graph import Neighbours, flood
from stowgui.rules.evaluator import Evaluation

Masks = NDArray[np.int64]

_WORTH_SHIFTING = 3
"""Fixed cargo is shifted for a way through only if that opens this many free panels."""


class Fixtures(NamedTuple):
    capacity: Masks
    shared: Masks
    """The room left on the `legs` with fixed cargo."""
    legs: Masks
    blocked: Masks
    needed: Masks
    reachable: Masks
    """The ports at which the fixed cargo leaves a way to the panel."""


def span(first: int, end: int) -> int:
    return (1 << end) - (1 << first)


def fixtures(base: Evaluation, first: Evaluation, onward: Neighbours) -> Fixtures:
    """`first`, a plan of all the cargo, shows which fixed cargo may be worth shifting."""
    plan = base.plan
    fixed = Fixtures(*np.zeros((6, len(plan.ship.panels)), dtype=np.int64))
    for panel, load in enumerate(base.loads):
        fixed.capacity[panel] = 0 if panel in plan.closed else plan.ship.panels[panel].capacity
        fixed.shared[panel] = fixed.capacity[panel] - max(
            map(load.used, plan.voyage.legs) if load.stays else [0]
        )
        fixed.legs[panel] = 0 if fixed.capacity[panel] else span(0, len(plan.voyage.legs))
        for on, off in {stay.parcel.trip for stay in load.stays}:
            fixed.legs[panel] |= span(on, off)
            fixed.needed[panel] |= 1 << on | 1 << off
    for port, (call, tried) in enumerate(zip(base.calls, first.calls, strict=True)):
        walls = _walls(
            call.blocked, sorted(tried.cleared, key=plan.ship.depth.__getitem__), onward, plan.ship.gates
        )
        fixed.blocked[list(walls)] |= 1 << port
        fixed.reachable[list(flood(onward, plan.ship.gates, walls))] |= 1 << port
    return fixed


def _walls(blocked: set[int], shiftable: Sequence[int], onward: Neighbours, gates: Sequence[int]) -> set[int]:
    walls = blocked - set(shiftable)
    free = len(flood(onward, gates, walls) - blocked)
    for panel in reversed([panel for panel in shiftable if panel in blocked]):
        if (left := len(flood(onward, gates, walls | {panel}) - blocked)) > free - _WORTH_SHIFTING:
            walls, free = walls | {panel}, left
    return walls
