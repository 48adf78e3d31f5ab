"""One deck while it is being laid out."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from stowgui.layout.geometry.records import Flags, Numbers, Table, blockers, bodies, joined, placed
from stowgui.layout.geometry.structure import structure_of
from stowgui.layout.parking.targets import INSIDE_MM, Targets
from stowgui.layout.pushing import Pushing
from stowgui.layout.ways.reach import Faults, Ways, is_staying, is_worked
from stowgui.layout.ways.tight_units import TightUnits
from stowgui.layout.ways.traffic import Approach, Traffic
from stowgui.model.plan import Parcel

_MOST_REPAIRS = 60
"""The most ways reopened on one deck. Work is counted, not timed, so that a plan always gives the same layout."""


def _places_key(units: Table, chosen: Flags) -> bytes:
    return b"".join(units[name][chosen].tobytes() for name in ("parcel", "x", "y", "is_turned"))


class DeckJob:
    """What stays the same while arrangements of the deck's units are tried."""

    def __init__(
        self,
        traffic: Traffic,
        deck: int,
        parcels: Sequence[Parcel],
        stopped: Callable[[], bool],
        pushing: Pushing = Pushing.ANY,
    ) -> None:
        self.traffic, self.deck, self.parcels, self._stopped = traffic.copy(), deck, parcels, stopped
        self.pushing = pushing
        self.floor_shifts: list[tuple[Parcel, int, list[int]]] = []
        """What has been added to its own copy of the traffic."""
        self.plan = traffic.evaluation.plan
        self.structure = structure_of(self.plan.ship.design, deck)
        self.calls = self.traffic.calls[deck]
        self.tight = TightUnits(self.structure, self.calls, parcels)
        targets = Targets(traffic, deck, parcels)
        self.unplaced = targets.units()
        """A unit for every vehicle, parcel by parcel."""
        self.before = self.unplaced
        """The same units where they stood before this layout."""
        barred = [blockers(self.structure.boxes(cells), kinds=bit) for cells, bit in targets.kinds.items()]
        self.fixtures = joined([self.structure.steel, *barred])
        self.reserved = self.fixtures[:0]
        """The ways that are kept clear, each at one port."""
        self.repairs = self.failures = 0
        """How many ways have been reopened, and how many insertions of a unit have failed."""
        self._last_ways: dict[int, tuple[bytes, Ways]] = {}
        self._last_faults: dict[int, tuple[object, Faults]] = {}

    @property
    def is_over_budget(self) -> bool:
        """Whether the work limit is reached or a stop was asked for. Only what a valid layout needs is done then."""
        return self.repairs > _MOST_REPAIRS or self._stopped()

    def ways(self, units: Table, port: int) -> Ways:
        """Most changes leave most ports as they were, so the last of each is kept."""
        is_there = is_staying(units, port)
        key = _places_key(units, is_there)
        if port not in self._last_ways or self._last_ways[port][0] != key:
            self._last_ways[port] = key, Ways(self.structure, units, port)
        return self._last_ways[port][1]

    def faults(self, units: Table, port: int) -> Faults:
        ways, call = self.ways(units, port), self.calls[port]
        is_due = is_worked(units, port)
        key = (
            ways,
            is_due.tobytes(),
            _places_key(units, is_due),
            tuple(call.crossings.values()),
            tuple(call.approaches.values()),
        )
        if port not in self._last_faults or self._last_faults[port][0] != key:
            self._last_faults[port] = key, ways.faults(units, self.parcels, call)
        return self._last_faults[port][1]

    def add_shift(self, parcel: Parcel, port: int, panels: list[int]) -> None:
        self.traffic.add(parcel, port, panels)
        self.floor_shifts.append((parcel, port, panels))

    def obstacles(self, units: Table) -> Table:
        """All that another unit has to keep clear of."""
        return joined([self.fixtures, self.reserved, bodies(placed(units))])

    def approaches(self, parcel: int, port: int) -> tuple[Approach, ...]:
        return self.calls[port].approaches.get(self.parcels[parcel], ())

    def waiting(self, units: Table) -> Numbers:
        """The units without a place that could drive to this deck and off it, if the ship were empty."""
        unplaced = np.flatnonzero(units["is_placed"] == 0)
        parcels = units["parcel"][unplaced].tolist()
        has_way = {
            at: all(self.approaches(at, port) for port in self.parcels[at].trip) for at in set(parcels)
        }
        return unplaced.compress([has_way[at] for at in parcels])

    def point_to_exit(self, units: Table) -> Table:
        """With each nose towards the way out."""
        units, (x, y) = units.copy(), self.exits[units["parcel"]].T
        units["is_reversed"] = np.where(units["is_turned"], units["y"] >= y, units["x"] >= x)
        return units

    @cached_property
    def exits(self) -> Numbers:
        """Where each parcel leaves the deck."""
        ways = [self.approaches(at, parcel.off) for at, parcel in enumerate(self.parcels)]
        return np.array([self.structure.centre(way[0].entry) if way else (0, 0) for way in ways])

    def homes_of(self, parcel: int) -> Numbers:
        homes, first = self.homes
        return homes[first[parcel] : first[parcel + 1]]

    @cached_property
    def homes(self) -> tuple[Numbers, Numbers]:
        """For each panel of each parcel, the box of it and those beside it. Then where each parcel's begin."""
        panels, structure, sides = self.plan.ship.panels, self.structure, []
        rows, bays = np.array([panels[panel].cell for parcel in self.parcels for panel in parcel.panels]).T
        for lines, at in ((structure.bay_lines, bays), (structure.row_lines, rows)):
            sides.append(np.take(lines, at - 1, mode="clip") + INSIDE_MM)
            sides.append(np.take(lines, at + 2, mode="clip") - INSIDE_MM)
        return np.stack(sides, axis=1), np.cumsum([0, *(len(parcel.rooms) for parcel in self.parcels)])
