"""Giving room to the units that are boxed in."""

from typing import NamedTuple

import numpy as np

from stowgui.layout.geometry.records import Table
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.parking.squeezing import Squeezing


class _Remedy(NamedTuple):
    room: float
    """At each end, in lengths. A car can shunt out sideways from a sixth."""
    may_leave: bool
    most_tight: int
    """With more moves than this boxed in, the deck has no room to spare and it is not tried."""


_REMEDIES = (
    _Remedy(0.17, may_leave=False, most_tight=150),
    _Remedy(0.3, may_leave=False, most_tight=60),
    _Remedy(0.17, may_leave=True, most_tight=12),
    _Remedy(0.3, may_leave=True, most_tight=8),
    _Remedy(0.5, may_leave=False, most_tight=3),
    _Remedy(0.5, may_leave=True, most_tight=3),
    _Remedy(1.0, may_leave=True, most_tight=2),
)
_CONCERNED_LENGTHS = 2


def with_turning_room(job: DeckJob, units: Table) -> Table:
    """For those that are new on the deck or near one that is. The others were as tight before."""
    best, tight = units, job.tight.among(units)
    for remedy in _REMEDIES:
        due = [at for at in dict(tight) if not units["is_fixed"][at] and _is_near_a_newcomer(units, at)]
        if not due or job.is_hurried or len(tight) > remedy.most_tight:
            break
        squeezing, lengths = Squeezing(job, units), 2 * units["half_length"]
        if sum(squeezing.gives_room(at, int(remedy.room * lengths[at]), remedy.may_leave) for at in due):
            units, tight = squeezing.units, job.tight.among(squeezing.units)
            best = min(best, units, key=lambda units: len(job.tight.among(units)))
    return best


def _is_near_a_newcomer(units: Table, index: int) -> bool:
    is_new = units["is_new"] != 0
    apart = np.hypot(units["x"][is_new] - units["x"][index], units["y"][is_new] - units["y"][index])
    return bool((apart < _CONCERNED_LENGTHS * 2 * units["half_length"][index]).any())
