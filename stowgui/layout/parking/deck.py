"""Laying out one deck, moving as few of the vehicles that have a place as may be."""

from collections.abc import Callable

from stowgui.layout.geometry.records import Table, missing, shifting
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.parking.opened_ways import opened, with_planned_shifts
from stowgui.layout.parking.reserved_ways import reserved_ways
from stowgui.layout.parking.squeezing import squeezed_in
from stowgui.layout.parking.sweeps import swept_in
from stowgui.layout.parking.turning_room import with_turning_room
from stowgui.layout.parking.untangling import untangled

_ROUNDS = 5
_FEW, _SMALL_SHARE = 5, 0.02
"""This many, or this share of a deck without shifts, may go without floor before others shift for them."""


def parked_deck(job: DeckJob, units: Table, excused: int) -> Table:
    """Around those that have a place. Only if more than `excused` are then left over is all tried afresh."""
    best, afresh = _parked(job, units), units.copy()
    afresh["is_placed"] = units["is_fixed"]
    if len(job.waiting(best)) > excused and missing(afresh) > missing(units) and not job.is_hurried:
        best = min(best, _parked(job, afresh), key=missing)
    return best


def untangled_deck(job: DeckJob, units: Table, stopped: Callable[[], bool]) -> Table:
    """Units that all have a place, in fewer runs. Only those that are new move."""
    held = units.copy()
    held["is_fixed"] |= 1 - units["is_new"]
    job.reserved = reserved_ways(job, units)
    if (moved := untangled(job, held, stopped)) is held:
        return units
    moved = _if_no_worse(job, moved, held)
    if moved is held:
        return units
    moved["is_fixed"] = units["is_fixed"]
    return moved


def _parked(job: DeckJob, units: Table) -> Table:
    units = units.copy()
    units["is_new"] = 1 - units["is_placed"]
    if units["is_new"].any():
        job.reserved = reserved_ways(job, units)
    units = _with_floor_and_ways(job, swept_in(job, units))
    return _if_no_worse(job, with_turning_room(job, units), units)


def _if_no_worse(job: DeckJob, moved: Table, units: Table) -> Table:
    """Moving units about can close a way."""
    if moved is units:
        return units
    moved = _with_floor_and_ways(job, moved)
    return min(moved, units, key=lambda units: (missing(units), shifting(units), len(job.tight.among(units))))


def _with_floor_and_ways(job: DeckJob, units: Table) -> Table:
    """Squeeze in those without a place, and lift those that close a way or have none, until none is lifted."""
    for _ in range(_ROUNDS):
        full = with_planned_shifts(job, squeezed_in(job, units, job.waiting(units)))
        units = opened(job, full)
        if missing(units) == missing(full) or job.is_hurried:
            break
    if missing(units) - missing(full) <= max(_FEW, 0 if shifting(full) else _SMALL_SHARE * len(units)):
        return units
    return min(units, opened(job, full, may_shift=True), key=missing)
