"""Giving room to the units that are boxed in."""

from typing import NamedTuple

import numpy as np

from stowgui.layout.geometry.records import Flags, Table
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.parking.squeezing import Squeezing


class _Remedy(NamedTuple):
    room: float
    """At each end, in lengths. A car can shunt out sideways from a sixth."""
    may_leave: bool


_REMEDIES = (_Remedy(0.17, False), _Remedy(0.17, True), _Remedy(0.3, False), _Remedy(0.3, True))
_LAST_FEW, _LAST_REMEDIES = 4, (_Remedy(0.5, False), _Remedy(0.5, True), _Remedy(1.0, True))
"""With so few moves left on a deck, it is worth going on."""
_CONCERNED_LENGTHS = 2


def with_turning_room(job: DeckJob, units: Table, is_new: Flags) -> Table:
    """For those that are new on the deck or near one that is. The others were as tight before."""
    best = units
    for remedy in (*_REMEDIES, *_LAST_REMEDIES):
        tight = job.tight.among(units)
        due = [
            index for index in dict(tight) if not units["is_fixed"][index] and _is_near(units, index, is_new)
        ]
        if not due or job.is_hurried or (remedy in _LAST_REMEDIES and len(tight) > _LAST_FEW):
            break
        squeezing = Squeezing(job, units)
        for index in due:
            squeezing.gives_room(index, int(remedy.room * 2 * units["half_length"][index]), remedy.may_leave)
        units = squeezing.units
        best = min(best, units, key=lambda units: len(job.tight.among(units)))
    return best


def _is_near(units: Table, index: int, is_new: Flags) -> bool:
    apart = np.hypot(units["x"][is_new] - units["x"][index], units["y"][is_new] - units["y"][index])
    return bool((apart < _CONCERNED_LENGTHS * 2 * units["half_length"][index]).any())
