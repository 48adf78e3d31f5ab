"""One deck as the local search sees it. Moves that push vehicles about are too many to cost on the whole ship."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stowgui.layout.geometry.records import Numbers, Table, bodies, grown, missing, shifting
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.parking.squeezing import count_moved, find_floor_and_ways
from stowgui.layout.pushing import MOST_PUSHED, Pushing
from stowgui.planning.objective import Term
from stowgui.rules.groups import LEAST_GROUP, can_have_strays, group_boxes


class Rearrange(NamedTuple):
    """Some units are reinserted or swapped, and overlap removal pushes their neighbours aside."""

    units: Table
    """The deck afterwards."""
    freed: int = 0
    """How many more can then be driven with the rest of their lot."""


@dataclass(frozen=True, eq=False)
class DeckSolution:
    job: DeckJob
    units: Table
    freed: int = 0
    """By the moves so far. It stands in for the lots' runs, which are too slow to count after each."""

    @cached_property
    def tight(self) -> list[tuple[int, int]]:
        """Each unit that is boxed in, with a port at which it is."""
        return self.job.tight.among(self.units)

    @property
    def moved(self) -> int:
        """Beyond the few that it is worth pushing aside so that the newcomers can be driven."""
        if self.job.pushing is Pushing.ANY:
            return 0
        # Where the newcomers can be sent elsewhere, that is the better way.
        newcomers = 1 if self.job.pushing is Pushing.ONLY_A_FEW else missing(self.job.before)
        return max(count_moved(self.job.before, self.units) - MOST_PUSHED * newcomers, 0)

    @cached_property
    def groups(self) -> list[Numbers]:
        """The units for one port that stand together, the smallest group first."""
        units, groups = self.units, list[Numbers]()
        ports = np.array([parcel.off for parcel in self.job.parcels])[units["parcel"]]
        for port in np.unique(ports):
            own = np.flatnonzero((ports == port) & (units["is_placed"] != 0))
            groups += (own[group] for group in group_boxes(grown(bodies(units.take(own)), 0)))
        return sorted(groups, key=len)

    @cached_property
    def cost(self) -> tuple[int, ...]:
        """This deck's share of the objective's terms, in their order, and then its groups and runs."""
        units = self.units
        terms = {
            Term.UNPLACED: missing(units),
            Term.REHANDLES: shifting(units),
            Term.MOVED: self.moved,
            Term.TIGHT: len(self.tight),
        }
        if can_have_strays(self.job.plan):
            terms[Term.STRAYS] = sum(len(group) < LEAST_GROUP for group in self.groups)
        groups = len(self.groups) if Term.STRAYS in terms else 0
        return *(terms[term] for term in Term if term in terms), groups, -self.freed

    def apply(self, move: Rearrange) -> "DeckSolution":
        """Overlap removal has kept the gaps. Units that now close a way, or have none, are lifted and reinserted."""
        after = replace(self, units=move.units, freed=self.freed + move.freed)
        # That is slow, and not worth it for a move that will be turned down.
        if after.cost >= self.cost:
            return after
        return replace(after, units=find_floor_and_ways(self.job, after.units))
