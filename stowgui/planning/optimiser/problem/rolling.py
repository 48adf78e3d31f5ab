"""Whether a ship is overbooked, and which lots are then left for the next one."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from stowgui.model.plan import Cargo, Parcel, Plan
from stowgui.model.voyage import Urgency
from stowgui.planning.objective import worth_a_split
from stowgui.planning.optimiser.problem.admission import Region, layers_of
from stowgui.planning.packing.floor_plan import room_by_leg, room_used
from stowgui.planning.packing.outstanding import outstanding

Room = NDArray[np.int64]
"""By layer of admission and by leg."""
_FAR_OVERBOOKED, _WORTH_SEARCHING = 2.0, 1.1
"""Where so many times the free room is booked, the search is given only so many times that room to choose from."""
MANY_LOTS = 1000
"""Among fewer, the search has time to choose for itself."""


@dataclass(frozen=True, eq=False)
class Overbooking:
    plan: Plan
    cargo: list[Cargo]
    """All that is unplaced and has places. A lot that fits nowhere makes no ship overbooked."""
    layers: list[Region]
    free: Room
    uses: NDArray[np.int64]
    """For each of `cargo`, the room that one vehicle takes."""

    @cached_property
    def _units(self) -> NDArray[np.int64]:
        return np.array([item.units for item in self.cargo], dtype=np.int64)

    @cached_property
    def excess(self) -> Room:
        return np.tensordot(self._units, self.uses, 1) - self.free

    @property
    def least_spare(self) -> float:
        """The share of the ship left on her fullest leg."""
        return float(-self.excess[-1].max(initial=-self.plan.ship.capacity) / max(self.plan.ship.capacity, 1))

    @property
    def worth_a_split(self) -> float:
        return worth_a_split(self.plan.ship)

    @cached_property
    def rollable(self) -> frozenset[str]:
        """The lots that compete for room of which there is too little, and are worth no rehandle."""
        competes = (self.uses * (self.excess > 0)).sum(axis=(1, 2)) * (not self.plan.most_cargo)
        lots = (self.plan.voyage.lot[item.lot] for item, it in zip(self.cargo, competes, strict=True) if it)
        return frozenset(lot.id for lot in lots if lot.urgency is not Urgency.MUST_GO)

    def find_surplus(self, ashore: Mapping[str, int]) -> dict[str, int]:
        """Those `ashore`, and on a ship that is far overbooked, the lots that come after her room has gone."""
        is_far = (self.excess + self.free > _FAR_OVERBOOKED * self.free) & (self.free > 0)
        surplus = dict(ashore)
        if len(self.cargo) < MANY_LOTS or not is_far.any():
            return surplus
        spare = np.where(is_far, _WORTH_SEARCHING * self.free, np.inf)
        for at in sorted(range(len(self.cargo)), key=lambda at: (self._claim(at), self.uses[at, -1].sum())):
            item = self.cargo[at]
            if spare[self.uses[at] > 0].min(initial=np.inf) > 0:
                spare -= (item.units - ashore.get(item.lot, 0)) * self.uses[at]
            else:
                surplus[item.lot] = item.units
        return surplus

    def aboard(self, slack: float, present: Iterable[Parcel] = ()) -> list[Cargo]:
        """The cargo worth searching a place for, leaving `slack` of the scarce room. What is `present` stays."""
        if not (self.excess > 0).any():
            return self.cargo
        lots, placed = self.plan.voyage.lot, Counter[str]()
        for parcel in present:
            placed[parcel.lot] += parcel.units * (parcel.on == lots[parcel.lot].pol)
        optional = self._units - np.array([placed[item.lot] for item in self.cargo], dtype=np.int64)
        is_scarce = (self.excess > 0).any(axis=1, keepdims=True)
        excess = self.excess + (self.free * slack * is_scarce).astype(np.int64)
        rolled = (self._for_most_cargo if self.plan.most_cargo else self._by_whole_lots)(optional, excess)
        kept = (self._units - rolled).tolist()
        return [item._replace(units=units) for item, units in zip(self.cargo, kept, strict=True) if units]

    def _for_most_cargo(self, optional: NDArray[np.int64], excess: Room) -> NDArray[np.int64]:
        """Of lots with the same claim, small vehicles on short trips leave the fewest ashore."""
        rolled, spare = optional.copy(), np.tensordot(optional, self.uses, 1) - excess
        for at in sorted(range(len(rolled)), key=lambda at: (self._claim(at), self.uses[at, -1].sum())):
            self._take_back(at, min(rolled[at], self._fitting(at, spare)), rolled, spare)
        return rolled

    def _by_whole_lots(self, optional: NDArray[np.int64], excess: Room) -> NDArray[np.int64]:
        """Roll few lots, the worst claims first. Then take back what fits after all, and part of a lot at need."""
        rolled, spare = np.zeros_like(optional), -excess
        rooms = self.uses * optional[:, None, None]
        claims = [self._claim(at) for at in range(len(rolled))]
        for claim in sorted(set(claims), reverse=True):
            waiting = np.array([at for at, other in enumerate(claims) if other == claim])
            while (relief := np.minimum(rooms[waiting], (-spare).clip(0))).any():
                relieved, most = relief.sum(axis=(1, 2)), relief.max(axis=(1, 2))
                wasted = rooms[waiting].max(axis=(1, 2)) - most
                at = waiting[np.where(relieved > 0, relieved - 3 * wasted, -np.inf).argmax()]
                self._take_back(at, -optional[at], rolled, spare)
                waiting = waiting[waiting != at]
        turns = sorted(np.flatnonzero(rolled).tolist(), key=lambda at: (claims[at], -rooms[at].max()))
        for at in turns:
            units = min(rolled[at], self._fitting(at, spare))
            if units == rolled[at] or units * self.uses[at].max() > self.worth_a_split:
                self._take_back(at, units, rolled, spare)
        return rolled

    def _claim(self, at: int) -> tuple[int, int]:
        return self.plan.voyage.lot[self.cargo[at].lot].claim

    def _fitting(self, at: int, spare: Room) -> int:
        return max(int(spare[self.uses[at] > 0].min() // self.uses[at].max()), 0)

    def _take_back(self, at: int, units: int, rolled: NDArray[np.int64], spare: Room) -> None:
        rolled[at] -= units
        spare -= units * self.uses[at]


def overbooking(plan: Plan) -> Overbooking:
    """Of a plan's unplaced cargo, against the room that its parcels leave."""
    ship, lots = plan.ship, plan.voyage.lot
    found = {item: plan.places(lots[item.lot]) for item in outstanding(plan)}
    cargo = [item for item, region in found.items() if not region <= plan.closed]
    places = [found[item] for item in cargo]
    layers = layers_of(places, len(ship.panels))
    free = (room_by_leg(plan) - room_used(plan)).clip(0)
    regions = {region: at for at, region in enumerate(set(places))}
    confining = np.array([[region <= layer for layer in layers] for region in regions], dtype=bool)
    on, off, size = np.array([(*item.trip, lots[item.lot].size) for item in cargo], np.int64).reshape(-1, 3).T
    legs = np.arange(len(plan.voyage.legs))
    by_leg = size[:, None] * ((on[:, None] <= legs) & (legs < off[:, None]))
    by_layer = confining.reshape(len(regions), len(layers))[[regions[region] for region in places]]
    uses = by_layer[:, :, None] * by_leg[:, None, :]
    return Overbooking(
        plan, cargo, layers, np.array([free[:, list(layer)].sum(axis=1) for layer in layers]), uses
    )
