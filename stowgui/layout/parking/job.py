"""One deck while it is being laid out."""

from collections.abc import Sequence

import numpy as np

from stowgui.layout.geometry.records import Table, blockers, bodies, joined, placed
from stowgui.layout.geometry.structure import structure_of
from stowgui.layout.parking.effort import Effort
from stowgui.layout.parking.targets import Targets
from stowgui.layout.ways.reach import Ways, is_staying
from stowgui.layout.ways.traffic import Approach, Traffic
from stowgui.model.plan import Parcel

_STEPS_A_CHECK, _STEPS_A_UNIT = 2, 0.04


class DeckJob:
    """What stays the same while arrangements of the deck's units are tried."""

    def __init__(self, traffic: Traffic, deck: int, parcels: Sequence[Parcel], effort: Effort) -> None:
        self.traffic, self.deck, self.parcels, self.effort = traffic, deck, parcels, effort
        self.plan = traffic.evaluation.plan
        self.structure = structure_of(self.plan.ship.design, deck)
        self.calls = traffic.calls[deck]
        targets = Targets(traffic, deck, parcels)
        self.unplaced = targets.units()
        """A unit for every vehicle, parcel by parcel."""
        barred = [blockers(self.structure.boxes(cells), kinds=bit) for cells, bit in targets.kinds.items()]
        self.fixtures = joined([self.structure.steel, *barred])
        self.reserved = self.fixtures[:0]
        """The ways that are kept clear, each at one port."""
        self.side = 1
        """Or -1 to begin every sweep on the other side, and so get another layout."""
        self._last_ways: dict[int, tuple[bytes, Ways]] = {}

    def ways(self, units: Table, port: int) -> Ways:
        """Most changes leave most ports as they were, so the last of each is kept."""
        staying = bodies(units[is_staying(units, port)])
        if port not in self._last_ways or self._last_ways[port][0] != staying.tobytes():
            self._last_ways[port] = staying.tobytes(), Ways(self.structure, units, port)
            self.effort.spend(_STEPS_A_UNIT * len(staying))
        self.effort.spend(_STEPS_A_CHECK)
        return self._last_ways[port][1]

    def obstacles(self, units: Table) -> Table:
        """All that another unit has to keep clear of."""
        return joined([self.fixtures, self.reserved, bodies(placed(units))])

    def approaches(self, parcel: int, port: int) -> tuple[Approach, ...]:
        return self.calls[port].approaches.get(self.parcels[parcel], ())

    def exit_point(self, parcel: int) -> tuple[int, int]:
        """Where a parcel leaves the deck."""
        approaches = self.approaches(parcel, self.parcels[parcel].off)
        return self.structure.centre(approaches[0].entry) if approaches else (0, 0)

    def can_be_reached(self, units: Table) -> Table:
        """For each unit, whether it could drive to this deck and off it, if the ship were empty."""
        verdicts = [all(self.approaches(at, port) for port in p.trip) for at, p in enumerate(self.parcels)]
        return np.array(verdicts, bool).take(units["parcel"])
