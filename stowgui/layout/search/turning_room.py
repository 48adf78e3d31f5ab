"""The neighbourhood that gives room to the units that are boxed in."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from stowgui.layout.geometry.records import Numbers, Table
from stowgui.layout.geometry.units import TURNING_LENGTHS
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.parking.squeezing import UnitInserter
from stowgui.layout.pushing import Pushing
from stowgui.layout.search.deck_solution import DeckSolution, Rearrange
from stowgui.layout.search.local_search import LocalSearch


class _Step(NamedTuple):
    room: float
    """At each end, in lengths."""
    may_leave: bool
    """Whether it is reinserted elsewhere, or where it stands."""
    most_tight: int
    """With more moves than this boxed in, the deck has no room to spare and it is not tried."""


_STEPS = (
    _Step(TURNING_LENGTHS, may_leave=False, most_tight=150),
    _Step(0.3, may_leave=False, most_tight=60),
    _Step(TURNING_LENGTHS, may_leave=True, most_tight=12),
    _Step(0.3, may_leave=True, most_tight=8),
    _Step(0.5, may_leave=False, most_tight=3),
    _Step(0.5, may_leave=True, most_tight=3),
    _Step(1.0, may_leave=True, most_tight=2),
)
_NEAR_LENGTHS = 2


def give_turning_room(job: DeckJob, units: Table) -> Table:
    first = [] if job.pushing is Pushing.ANY else [reinsert_newcomers]
    search = LocalSearch(DeckSolution(job, units))
    return search.run([*first, reinsert_with_turning_room], lambda: job.is_over_budget).units


def reinsert_newcomers(search: LocalSearch[DeckSolution]) -> Iterator[Rearrange]:
    """Those that are boxed in or box another in, with all held still that had a place."""
    for step in _STEPS:
        job, units, tight = search.best.job, search.best.units, search.best.tight
        is_loose = (units["is_new"] != 0) & (units["is_placed"] != 0)
        due = {near for at in dict(tight) for near in _find_near(units, at) if is_loose[near]}
        if not due or len(tight) > step.most_tight:
            return
        held = units.copy()
        held["is_fixed"] = ~is_loose
        squeezing, lengths = UnitInserter(job, held), 2 * units["half_length"]
        if sum(squeezing.give_room(at, int(step.room * lengths[at]), step.may_leave) for at in sorted(due)):
            squeezing.units["is_fixed"] = units["is_fixed"]
            yield Rearrange(squeezing.units)


def reinsert_with_turning_room(search: LocalSearch[DeckSolution]) -> Iterator[Rearrange]:
    """With more room at each step. Only units that are new or near one that is: the others were as tight before."""
    for step in _STEPS:
        job, units, tight = search.best.job, search.best.units, search.best.tight
        due = [at for at in dict(tight) if not units["is_fixed"][at] and _is_near_a_newcomer(units, at)]
        if not due or len(tight) > step.most_tight:
            return
        squeezing, lengths = UnitInserter(job, units), 2 * units["half_length"]
        if sum(squeezing.give_room(at, int(step.room * lengths[at]), step.may_leave) for at in due):
            yield Rearrange(squeezing.units)


def _is_near_a_newcomer(units: Table, index: int) -> bool:
    return bool(units["is_new"][_find_near(units, index)].any())


def _find_near(units: Table, index: int) -> Numbers:
    apart = np.hypot(units["x"] - units["x"][index], units["y"] - units["y"][index])
    return np.flatnonzero(apart < _NEAR_LENGTHS * 2 * units["half_length"][index])
