"""The neighbourhood that moves strays to the other cargo for their port."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from stowgui.layout.geometry.records import Flags, Numbers, Table, bodies, grown
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.parking.squeezing import UnitInserter
from stowgui.layout.search.deck_solution import DeckSolution, Rearrange
from stowgui.layout.search.local_search import LocalSearch
from stowgui.layout.search.turning_room import give_turning_room
from stowgui.rules.groups import LEAST_GROUP, are_near

_MOST_TRIES = 8
"""For one deck. Where more strays are, it is for her many ports."""


def reinsert_strays(search: LocalSearch[DeckSolution]) -> Iterator[Rearrange]:
    """The smallest first. Only those that are new: the others stood apart before."""
    tried = np.zeros(len(search.best.units), bool)
    for _ in range(_MOST_TRIES):
        job, units = search.best.job, search.best.units
        is_due = (units["is_new"] != 0) & (units["is_fixed"] == 0) & ~tried
        strays = (group for group in search.best.groups if len(group) < LEAST_GROUP and is_due[group].all())
        if (stray := next(strays, None)) is None:
            return
        tried[stray] = True
        if (joined := _join(job, units, stray)) is not None:
            yield Rearrange(give_turning_room(job, joined))


def _join(job: DeckJob, units: Table, stray: Numbers) -> Table | None:
    """Its units go to the others for their port one by one, until those that are left are near enough too."""
    ports = np.array([parcel.off for parcel in job.parcels])[units["parcel"]]
    is_settled = (ports == ports[stray[0]]) & (units["is_placed"] != 0)
    is_settled[stray] = False
    inserter, waiting = UnitInserter(job, units), stray.tolist()
    units = inserter.units
    while waiting and is_settled.any():
        is_near = partial(_is_near, units.compress(is_settled))
        if is_near(units.take(waiting)).any():
            index = waiting[int(is_near(units.take(waiting)).argmax())]
        elif not inserter.try_park(index := waiting[0], is_near):
            return None
        waiting.remove(index)
        is_settled[index] = True
    return None if waiting else units


def _is_near(others: Table, units: Table) -> Flags:
    return np.asarray(are_near(grown(bodies(units), 0), grown(bodies(others), 0)).any(axis=1))
