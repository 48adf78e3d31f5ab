"""Parking all of a deck's waiting units: as tidily as the room allows, and as tightly as it demands."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from stowgui.layout.gathering import gathered
from stowgui.layout.job import DeckJob
from stowgui.layout.records import Numbers, Table, bodies, joined, placed
from stowgui.layout.structure import Structure
from stowgui.layout.sweep import Manner, swept

_WIDEST_SWEEP_MM = 64_000
_WHOLE_RANKS = (1, 2, 3, 4, 5, 6)
_UNEVEN = (1.1, 2.1, 3.1, 3.6, 4.1, 4.6, 5.2)
IN_RANKS = Manner(_WHOLE_RANKS, ranks=(True,), leans=(1,), untidy_dm2=100, stride=40, beam=1, is_snug=True)
IN_LANES = IN_RANKS._replace(depths=_UNEVEN, ranks=(False,), untidy_dm2=50, stride=30)
TIGHTLY = IN_LANES._replace(untidy_dm2=2, is_snug=False)
THOROUGHLY = TIGHTLY._replace(leans=(1, -1), stride=20, beam=4)
BOTH_ENDS, FROM_AFT, FROM_FORWARD = 0, 1, -1


class Attempt(NamedTuple):
    manner: Manner
    start: int
    side: int
    """1 to start on the side where most of the cargo is, and -1 on the other."""


_USUAL = Attempt(IN_RANKS, BOTH_ENDS, 1), Attempt(IN_LANES, BOTH_ENDS, 1), Attempt(TIGHTLY, BOTH_ENDS, -1)
_GAINED_BY_LANES = 0.08
"""About how many more stand in lanes than in ranks."""
_STEPS_A_SWEEP, _STEPS_A_UNIT = 5, 0.14


def missing(units: Table) -> int:
    return int(np.count_nonzero(units["is_placed"] == 0))


def parked(job: DeckJob, units: Table) -> Table:
    """The units that share the fullest leg go first, and the others then fit around them."""
    units = units.copy()
    for layer in _layers(units, np.flatnonzero((units["is_placed"] == 0) & job.can_be_reached(units))):
        units[layer] = gathered(_best_attempt(job, units[layer], job.obstacles(units)))
    return units


def _best_attempt(job: DeckJob, units: Table, obstacles: Table) -> Table:
    """The first in which all fit, or else the one that leaves the fewest over."""
    legs = np.bitwise_or.reduce(units["legs"])
    obstacles = obstacles[(obstacles["legs"] == 0) | (obstacles["legs"] & legs != 0)]
    # The sweeps meet at the ramp that is used first, so the spare floor is where it helps.
    first_off = min(np.unique(units["parcel"]).tolist(), key=lambda parcel: job.parcels[parcel].off)
    ramp_x = job.exit_point(first_off)[0]
    results: dict[Attempt, Table] = {}

    def steps(attempt: Attempt) -> float:
        return (_STEPS_A_SWEEP + _STEPS_A_UNIT * len(units)) * attempt.manner.beam * len(attempt.manner.leans)

    def is_worth_it(attempt: Attempt) -> bool:
        return job.effort.can_afford(steps(attempt), min(map(missing, results.values())))

    def attempts() -> Iterator[Attempt]:
        yield from (attempt for attempt in _USUAL[:-1] if not job.effort.is_exhausted)
        yield _USUAL[-1]
        # With the ramp at one end, a sweep towards it has been tried already.
        start = FROM_AFT if ramp_x < units["target_x"].mean() else FROM_FORWARD
        for side, sign in product((1, -1), repeat=2):
            if is_worth_it(attempt := Attempt(TIGHTLY, start * sign, side)):
                yield attempt
        for attempt in sorted(results, key=lambda tried: missing(results[tried]))[:2]:
            if is_worth_it(thorough := attempt._replace(manner=THOROUGHLY)):
                yield thorough

    for attempt in attempts():
        job.effort.spend(steps(attempt))
        results[attempt] = attempted(
            job.structure, units, obstacles, attempt._replace(side=attempt.side * job.side), ramp_x
        )
        if attempt.manner is IN_RANKS:
            results[attempt] = _with_one_end_closed_up(job, results[attempt], obstacles, ramp_x)
        if not missing(results[attempt]):
            break
    return min(results.values(), key=missing)


def _with_one_end_closed_up(job: DeckJob, ranked: Table, obstacles: Table, ramp_x: int) -> Table:
    """Where ranks leave a few over, it may be enough to give them up at one end of the deck."""
    is_forward = ranked["target_x"] > ramp_x
    for is_given_up in (~is_forward, is_forward):
        if 0 < missing(ranked) <= _GAINED_BY_LANES * is_given_up.sum():
            trial = ranked.copy()
            trial["is_placed"][is_given_up] = 0
            job.effort.spend(_STEPS_A_SWEEP + _STEPS_A_UNIT * missing(trial))
            trial = attempted(job.structure, trial, obstacles, Attempt(IN_LANES, BOTH_ENDS, job.side), ramp_x)
            return min(ranked, trial, key=missing)
    return ranked


def _layers(units: Table, waiting: Numbers) -> Iterator[Numbers]:
    while len(waiting):
        legs = units["legs"][waiting]
        is_aboard = legs[:, None] >> np.arange(int(legs.max()).bit_length()) & 1
        fullest = np.argmax((units["half_length"] * units["half_width"])[waiting] @ is_aboard)
        yield waiting[is_aboard[:, fullest] != 0]
        waiting = waiting[is_aboard[:, fullest] == 0]


def attempted(structure: Structure, units: Table, obstacles: Table, attempt: Attempt, ramp_x: int) -> Table:
    """With those of the units parked that have no place yet. The sweeps from both ends meet at `ramp_x`."""
    x0, x1, y0, y1 = structure.bounds
    units, obstacles = units.copy(), joined([obstacles, bodies(placed(units))])
    is_forward, is_waiting = units["target_x"] > ramp_x, units["is_placed"] == 0
    x_signs = (
        np.where(is_forward, -1, 1) if attempt.start == BOTH_ENDS else np.full(len(units), attempt.start)
    )
    strips = (units["target_y"] - y0) * ((y1 - y0) // _WIDEST_SWEEP_MM + 1) // (y1 - y0 + 1)
    for strip in np.unique(strips).tolist():
        for x_sign in (-1, 1):
            if len(chosen := np.flatnonzero((strips == strip) & (x_signs == x_sign) & is_waiting)):
                some = units[chosen]
                port = max(y0, int((some["y_min"] - some["half_length"]).min()))
                starboard = min(y1, int((some["y_max"] + some["half_length"]).max()))
                y_sign = attempt.side * (-1 if some["target_y"].mean() > (y0 + y1) / 2 + 500 else 1)
                units[chosen] = swept(
                    some, obstacles, (x0, x1, port, starboard), attempt.manner, x_sign, y_sign
                )
                obstacles = joined([obstacles, bodies(placed(units[chosen]))])
    return units
