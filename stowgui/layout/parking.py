"""Parking all of a deck's waiting units: as tidily as the room allows, and as tightly as it demands."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from stowgui.layout.job import DeckJob
from stowgui.layout.records import Numbers, Table, bodies, joined, placed
from stowgui.layout.structure import Structure
from stowgui.layout.sweep import Manner, swept

_WIDEST_SWEEP_MM = 64_000
_DEEP = (1, 2, 3, 4, 5, 6)
_FINE = (0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5.2)
IN_RANKS = Manner(depths=_DEEP, ranks=(True,), untidy_dm2=100, stride=40, is_snug=True)
IN_LANES = Manner(depths=_FINE, ranks=(False,), untidy_dm2=20, stride=30, is_snug=True)
TIGHTLY = Manner(depths=_FINE, ranks=(False,), untidy_dm2=2, stride=14, is_snug=False)
BOTH_ENDS, FROM_AFT, FROM_FORWARD = 0, 1, -1


class Attempt(NamedTuple):
    manner: Manner
    start: int
    side: int
    """1 to start on the side where most of the cargo is, and -1 on the other."""


ATTEMPTS = (
    Attempt(IN_RANKS, BOTH_ENDS, 1),
    Attempt(IN_LANES, BOTH_ENDS, 1),
    Attempt(TIGHTLY, BOTH_ENDS, -1),
    Attempt(TIGHTLY, FROM_FORWARD, 1),
    Attempt(TIGHTLY, FROM_AFT, -1),
    Attempt(TIGHTLY, FROM_FORWARD, -1),
    Attempt(TIGHTLY, FROM_AFT, 1),
)


def missing(units: Table) -> int:
    return int(np.count_nonzero(units["is_placed"] == 0))


def parked(job: DeckJob, units: Table, stopped: Callable[[], bool]) -> Table:
    """The units that share the fullest leg go first, and the others then fit around them."""
    units = units.copy()
    for layer in _layers(units, np.flatnonzero((units["is_placed"] == 0) & job.can_be_reached(units))):
        obstacles, best = job.obstacles(units), units[layer]
        obstacles = obstacles[
            (obstacles["legs"] == 0) | (obstacles["legs"] & np.bitwise_or.reduce(best["legs"]) != 0)
        ]
        # The sweeps meet at the ramp that is used first, so the spare floor is where it helps.
        first_off = min(np.unique(best["parcel"]).tolist(), key=lambda parcel: job.parcels[parcel].off)
        for attempt in ATTEMPTS:
            tried = attempted(job.structure, units[layer], obstacles, attempt, job.exit_point(first_off)[0])
            best = min(best, tried, key=missing)
            if not missing(best) or stopped():
                break
        units[layer] = best
    return units


def _layers(units: Table, waiting: Numbers) -> Iterator[Numbers]:
    while len(waiting):
        legs = units["legs"][waiting]
        is_aboard = legs[:, None] >> np.arange(int(legs.max()).bit_length()) & 1
        fullest = np.argmax((units["half_length"] * units["half_width"])[waiting] @ is_aboard)
        yield waiting[is_aboard[:, fullest] != 0]
        waiting = waiting[is_aboard[:, fullest] == 0]


def attempted(structure: Structure, units: Table, obstacles: Table, attempt: Attempt, ramp_x: int) -> Table:
    x0, x1, y0, y1 = structure.bounds
    is_forward = units["target_x"] > ramp_x
    x_signs = (
        np.where(is_forward, -1, 1) if attempt.start == BOTH_ENDS else np.full(len(units), attempt.start)
    )
    strips = (units["target_y"] - y0) * ((y1 - y0) // _WIDEST_SWEEP_MM + 1) // (y1 - y0 + 1)
    for strip in np.unique(strips).tolist():
        for x_sign in (-1, 1):
            if len(chosen := np.flatnonzero((strips == strip) & (x_signs == x_sign))):
                some = units[chosen]
                port = max(y0, int((some["y_min"] - some["half_length"]).min()))
                starboard = min(y1, int((some["y_max"] + some["half_length"]).max()))
                y_sign = attempt.side * (-1 if some["target_y"].mean() > (y0 + y1) / 2 + 500 else 1)
                units[chosen] = swept(
                    some, obstacles, (x0, x1, port, starboard), attempt.manner, x_sign, y_sign
                )
                obstacles = joined([obstacles, bodies(placed(units[chosen]))])
    return units
