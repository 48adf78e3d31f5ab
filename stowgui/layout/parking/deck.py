"""Laying out one deck, moving as few of the vehicles that have a place as may be."""

import numpy as np

from stowgui.layout.geometry.records import FAR, Table
from stowgui.layout.parking.gaps import with_gaps_filled
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.parking.opened_ways import opened, with_planned_shifts
from stowgui.layout.parking.reserved_ways import reserved_ways
from stowgui.layout.parking.waiting_units import missing, parked

_RELEASED_WITHIN_MM = (0, 10_000, 30_000, FAR)
"""Of the units without a place, those this near give up theirs, in ever wider rings until all fit."""
_FEW, _SMALL_SHARE = 5, 0.02
"""This many, or this share of a deck without shifts, may go without floor before others shift for them."""


def parked_deck(job: DeckJob, units: Table, excused: int) -> Table:
    """`excused` units had no floor before, and are no reason to move others."""
    if not missing(units):
        checked = with_ways(job, units)
        if not missing(checked):
            return checked
    best = None
    excused = max(excused, int(np.count_nonzero(~job.can_be_reached(units))))
    movable = -1
    for distance in _RELEASED_WITHIN_MM:
        trial = _released(units, units if best is None or missing(units) else best, distance)
        if missing(trial) == movable:
            continue
        movable = missing(trial)
        trial = _completed(job, trial)
        if best is None or missing(trial) < missing(best):
            best = trial
        is_near_enough = job.effort.is_far_overdrawn and missing(best) <= _SMALL_SHARE * len(units)
        if missing(best) <= excused or is_near_enough or job.effort.is_exhausted:
            break
    assert best is not None
    return best


def with_second_try(job: DeckJob, units: Table) -> Table:
    """For a deck whose leftovers can go nowhere else: ever more of it afresh, from the other side."""
    job.side, best = -1, units
    for distance in _RELEASED_WITHIN_MM[1:]:
        if missing(best) and job.effort.allows_another_try(job.deck):
            best = min(best, _completed(job, _released(best, best, distance)), key=missing)
    return best


def _completed(job: DeckJob, units: Table) -> Table:
    job.reserved = reserved_ways(job, units)
    return with_ways(job, with_gaps_filled(job, parked(job, units)))


def with_ways(job: DeckJob, units: Table) -> Table:
    units = with_planned_shifts(job, units)
    cleared = opened(job, units)
    if missing(cleared) == missing(units):
        return cleared
    if missing(refilled := with_gaps_filled(job, cleared)) < missing(cleared):
        cleared = min(opened(job, refilled), cleared, key=missing)
    has_shifts = (units["stays"] != units["legs"] & units["legs"] << 1).any()
    if missing(cleared) - missing(units) <= max(_FEW, 0 if has_shifts else _SMALL_SHARE * len(units)):
        return cleared
    return min(cleared, opened(job, units, may_shift=True), key=missing)


def _released(units: Table, wanting: Table, distance: int) -> Table:
    units, wanted = units.copy(), np.sort(wanting["target_x"][wanting["is_placed"] == 0])
    if distance and len(wanted):
        is_near = np.searchsorted(wanted, units["x"] + distance) > np.searchsorted(
            wanted, units["x"] - distance
        )
        units["is_placed"][is_near & (units["is_fixed"] == 0)] = 0
    return units
