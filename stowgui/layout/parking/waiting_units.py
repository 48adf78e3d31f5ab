"""Parking all of a deck's waiting units: as tidily as the room allows, and as tightly as it demands."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from stowgui.layout.geometry.records import Numbers, Table
from stowgui.layout.parking.attempts import (
    BOTH_ENDS,
    FROM_AFT,
    FROM_FORWARD,
    IN_LANES,
    IN_RANKS,
    THOROUGHLY,
    TIGHTLY,
    Attempt,
    attempted,
)
from stowgui.layout.parking.compact_lots import gathered
from stowgui.layout.parking.job import DeckJob

_GAINED_BY_LANES = 0.08
"""About how many more stand in lanes than in ranks."""
_TOO_MANY = 0.012
"""With more than this share left over, it matters which they are."""
_HANDFUL = 25
_STEPS_A_SWEEP, _STEPS_A_UNIT = 5, 0.14


def missing(units: Table) -> int:
    return int(np.count_nonzero(units["is_placed"] == 0))


def parked(job: DeckJob, units: Table) -> Table:
    """The units that share the fullest leg go first, and the others then fit around them."""
    units = units.copy()
    for layer in _layers(units, np.flatnonzero((units["is_placed"] == 0) & job.can_be_reached(units))):
        units[layer] = gathered(_Search(job, units[layer], job.obstacles(units)).best())
    return units


def _layers(units: Table, waiting: Numbers) -> Iterator[Numbers]:
    while len(waiting):
        legs = units["legs"][waiting]
        is_aboard = legs[:, None] >> np.arange(int(legs.max()).bit_length()) & 1
        fullest = np.argmax((units["half_length"] * units["half_width"])[waiting] @ is_aboard)
        yield waiting[is_aboard[:, fullest] != 0]
        waiting = waiting[is_aboard[:, fullest] == 0]


class _Search:
    """Ever tighter tries at one layer of units."""

    def __init__(self, job: DeckJob, units: Table, obstacles: Table) -> None:
        self._job, self._units = job, units
        legs = np.bitwise_or.reduce(units["legs"])
        self._obstacles = obstacles[(obstacles["legs"] == 0) | (obstacles["legs"] & legs != 0)]
        # The sweeps meet at the ramp that is used first, so the spare floor is where it helps.
        first_off = min(np.unique(units["parcel"]).tolist(), key=lambda parcel: job.parcels[parcel].off)
        self._ramp_x = job.exit_point(first_off)[0]
        self._best, self._best_attempt = units, Attempt(TIGHTLY, BOTH_ENDS, -1)

    def best(self) -> Table:
        """The first in which all fit, or else the one that leaves the fewest over."""
        for attempt, tried in self._tries():
            if missing(tried) < missing(self._best):
                self._best, self._best_attempt = tried, attempt
            if not missing(tried):
                break
        return self._best

    def _tries(self) -> Iterator[tuple[Attempt, Table]]:
        units, effort = self._units, self._job.effort
        if not effort.is_exhausted:
            ranks, lanes = Attempt(IN_RANKS, BOTH_ENDS, 1), Attempt(IN_LANES, BOTH_ENDS, 1)
            yield ranks, (ranked := self._tried(ranks, units))
            if (loosened := _with_one_end_released(ranked, self._ramp_x)) is not None:
                yield lanes, self._tried(lanes, loosened)
            yield lanes, self._tried(lanes, units)
        yield (tight := Attempt(TIGHTLY, BOTH_ENDS, -1)), self._tried(tight, units)
        if missing(self._best) == missing(units) < _HANDFUL:
            # There are only gaps left, and those are filled one by one.
            return
        # With the ramp at one end, a sweep towards it has been tried already.
        start = FROM_AFT if self._ramp_x < units["target_x"].mean() else FROM_FORWARD
        for side, sign in product((1, -1), repeat=2):
            if self._is_worth_it(tight := Attempt(TIGHTLY, start * sign, side)):
                yield tight, self._tried(tight, units)
        if not self._is_worth_it(thorough := self._best_attempt._replace(manner=THOROUGHLY)):
            return
        yield thorough, self._tried(thorough, units)
        if missing(self._best) > _TOO_MANY * len(units) and not effort.is_overdrawn:
            kept, tried = _without_largest(self._best), units.copy()
            tried[kept] = self._tried(thorough, units[kept])
            yield thorough, tried
        elif self._is_worth_it(thorough := thorough._replace(side=-thorough.side)):
            yield thorough, self._tried(thorough, units)

    def _is_worth_it(self, attempt: Attempt) -> bool:
        return self._job.effort.can_afford(_steps(attempt, self._units), at_stake=missing(self._best))

    def _tried(self, attempt: Attempt, units: Table) -> Table:
        job = self._job
        job.effort.spend(_steps(attempt, units))
        attempt = attempt._replace(side=attempt.side * job.side)
        return attempted(job.structure, units, self._obstacles, attempt, self._ramp_x)


def _steps(attempt: Attempt, units: Table) -> float:
    return (_STEPS_A_SWEEP + _STEPS_A_UNIT * missing(units)) * attempt.manner.sections / TIGHTLY.sections


def _with_one_end_released(ranked: Table, ramp_x: int) -> Table | None:
    """Where ranks leave a few over, it may be enough to give them up at one end of the deck."""
    is_forward = ranked["target_x"] > ramp_x
    for is_released in (~is_forward, is_forward):
        if missing(ranked) <= _GAINED_BY_LANES * is_released.sum():
            released = ranked.copy()
            released["is_placed"][is_released] = 0
            return released
    return None


def _without_largest(tried: Table) -> Numbers:
    """The indices of all but those of the largest units that take as much floor as a try's leftovers."""
    areas = (2 * tried["half_length"] + tried["end_gap"]) * (2 * tried["half_width"] + tried["side_gap"])
    # Of equals, they are taken from all over the deck.
    order = np.lexsort((np.arange(len(tried)) * 37 % 101, -areas))
    count = np.searchsorted(np.cumsum(areas[order]), areas[tried["is_placed"] == 0].sum())
    return np.sort(order[min(count, len(order) - 1) :])
