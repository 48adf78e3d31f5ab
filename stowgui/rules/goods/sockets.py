"""Which reefer has which socket."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from stowgui.model.layout import Vehicle
from stowgui.model.plan import Plan
from stowgui.model.ship import Ship


class NamedBox(NamedTuple):
    name: str
    """Such as `Main-S2`, for the second box of the deck Main."""
    deck: int
    x: float
    y: float
    sockets: int


def socket_boxes(ship: Ship) -> list[NamedBox]:
    return [
        NamedBox(f"{ship.deck_name(deck)}-S{number}", deck, box.x, box.y, box.number)
        for deck in ship.decks
        for number, box in enumerate(ship.design.decks[deck].sockets, 1)
    ]


def within_reach(boxes: Sequence[NamedBox], cable_m: float, deck: int, x: float, y: float) -> list[int]:
    """The nearest first."""
    distances = ((math.hypot(box.x - x, box.y - y), at) for at, box in enumerate(boxes) if box.deck == deck)
    return [at for distance, at in sorted(distances) if distance <= cable_m]


class SocketAssignment:
    """A maximum matching of reefers to sockets on one leg. Those first in `reach` are served first."""

    def __init__(self, boxes: Sequence[NamedBox], reach: Mapping[int, Sequence[int]]) -> None:
        self._reach, self._spare = reach, [box.sockets for box in boxes]
        self._users: list[list[int]] = [[] for _ in boxes]
        self.unplugged = [reefer for reefer in reach if not self._plug(reefer)]
        self.box_of = {reefer: box for box, users in enumerate(self._users) for reefer in users}

    @cached_property
    def open_boxes(self) -> set[int]:
        """Those that could take one more, if need be by plugging others in elsewhere."""
        found = {box for box, spare in enumerate(self._spare) if spare}
        while more := {box for r, box in self.box_of.items() if not found.isdisjoint(self._reach[r])} - found:
            found |= more
        return found

    @cached_property
    def crowd(self) -> set[int]:
        """The reefers that have too few sockets between them. If any one went, one fewer would be without."""
        found = set(self.unplugged)
        while more := {user for r in found for box in self._reach[r] for user in self._users[box]} - found:
            found |= more
        return found

    def _plug(self, reefer: int) -> bool:
        came_by: dict[int, tuple[int, int | None]] = dict.fromkeys(self._reach[reefer], (reefer, None))
        queue = list(came_by)
        for box in queue:
            if self._spare[box]:
                self._spare[box] -= 1
                self._augment(box, came_by)
                return True
            for user in self._users[box]:
                for other in self._reach[user]:
                    if other not in came_by:
                        came_by[other] = user, box
                        queue.append(other)
        return False

    def _augment(self, box: int | None, came_by: Mapping[int, tuple[int, int | None]]) -> None:
        while box is not None:
            reefer, before = came_by[box]
            self._users[box].append(reefer)
            if before is not None:
                self._users[before].remove(reefer)
            box = before


def assign_sockets(plan: Plan, reefers: Sequence[Vehicle]) -> list[SocketAssignment]:
    """For each leg, by index in `reefers`. Each keeps its box from the leg before where it can."""
    boxes, cable_m = socket_boxes(plan.ship), plan.ship.design.cable_m
    reach = [within_reach(boxes, cable_m, v.deck, v.x, v.y) for v in reefers]
    found = []
    for leg in plan.voyage.legs:
        found.append(
            SocketAssignment(boxes, {at: reach[at] for at, v in enumerate(reefers) if v.on <= leg < v.off})
        )
        for reefer, box in found[-1].box_of.items():
            reach[reefer] = [box, *(other for other in reach[reefer] if other != box)]
    return found


def reefers_among(plan: Plan, vehicles: Iterable[Vehicle]) -> list[Vehicle]:
    """In the order of their claim to a socket."""
    lots = plan.voyage.lot
    reefers = (vehicle for vehicle in vehicles if lots[vehicle.lot].reefer)
    return sorted(reefers, key=lambda v: (v.on, not v.pinned, lots[v.lot].claim, v))


def placed_reefers(plan: Plan) -> list[Vehicle]:
    lots = plan.voyage.lot
    return reefers_among(
        plan, (v for p, found in plan.vehicles_in.items() if lots[p.lot].reefer for v in found)
    )


def find_surplus_reefers(plan: Plan) -> dict[str, int]:
    """By lot, the unplaced reefers for which she has no socket left, wherever they stand.

    The best claims are served first, and then those that free their sockets soonest, which carries the most.
    """
    lots, sockets = plan.voyage.lot, sum(box.sockets for box in socket_boxes(plan.ship))
    if not (sockets and plan.ship.design.is_drawn):
        return {}
    free, surplus = [sockets] * len(plan.voyage.legs), {}

    def plug_in(units: int, on: int, off: int) -> None:
        free[on:off] = [count - units for count in free[on:off]]

    for parcel in plan.parcels:
        if lots[parcel.lot].reefer:
            plug_in(parcel.units, *parcel.trip)
    waiting = (lots[name] for name in plan.unplaced if lots[name].reefer and lots[name].pol >= plan.sailed)
    for lot in sorted(filter(plan.places, waiting), key=lambda lot: (lot.claim, lot.pod, -lot.pol)):
        served = max(min(plan.unplaced[lot.id], *free[lot.pol : lot.pod]), 0)
        plug_in(served, *lot.trip)
        if served < plan.unplaced[lot.id]:
            surplus[lot.id] = plan.unplaced[lot.id] - served
    return surplus


def reefers_by_socket(plan: Plan, leg: int) -> dict[NamedBox | None, list[Vehicle]]:
    """Every box with its reefers. Those that have none, if any, are under None."""
    boxes, reefers = socket_boxes(plan.ship), placed_reefers(plan)
    assignment = assign_sockets(plan, reefers)[leg]
    found: dict[NamedBox | None, list[Vehicle]] = {box: [] for box in boxes}
    for reefer, box in sorted(assignment.box_of.items()):
        found[boxes[box]].append(reefers[reefer])
    return found | ({None: [reefers[at] for at in assignment.unplugged]} if assignment.unplugged else {})
