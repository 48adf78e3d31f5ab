"""A plan as the search sees it: room is what the floor and the decks' weight limits really offer.

CEU counts a vehicle's body. Where the floor would run out first, a panel offers less than its capacity, and a lot
whose gaps are wider than a car's takes more than its size.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace

import numpy as np
from numpy.typing import NDArray

from stowgui.model.plan import Parcel, Plan
from stowgui.model.voyage import Lot, Trip
from stowgui.placement.positions import carry_positions

Room = NDArray[np.int64]
"""By leg and panel."""


@dataclass(frozen=True, kw_only=True)
class FloorPlan(Plan):
    """Its voyage may lack vehicles that are ashore and are to stay there."""

    real: Plan
    room: Room = field(compare=False)
    barred: Mapping[str, frozenset[int]]
    """Panels where a lot was tried in vain."""

    def places(self, lot: Lot, trip: Trip | None = None) -> frozenset[int]:
        places = self.real.places(self.real.voyage.lot.get(lot.id, lot), trip)
        return places - self.barred[lot.id] if lot.id in self.barred else places


def floor_plan(plan: Plan, lots: list[Lot], room: Room, barred: Mapping[str, frozenset[int]]) -> FloorPlan:
    parts = {part.name: getattr(plan, part.name) for part in fields(Plan)}
    parts["voyage"] = replace(plan.voyage, lots=tuple(lots))
    return FloorPlan(**parts, real=plan, room=room, barred=barred)


def in_ceu(plan: Plan) -> Plan:
    """The real plan with a `FloorPlan`'s parcels."""
    if not isinstance(plan, FloorPlan):
        return plan
    lots = plan.real.voyage.lot
    parcels = (_at_size(parcel, lots[parcel.lot].size) for parcel in plan.parcels)
    return carry_positions(plan.real, plan.real.with_parcels(parcels))


def _at_size(parcel: Parcel, size: int) -> Parcel:
    """Each panel gives up its share of the surplus, but never all its room, so the parcel stays in one piece."""
    rooms, surplus = [], sum(room for _, room in parcel.rooms) - parcel.units * size
    if not surplus:
        return parcel
    spare = sum(room - 1 for _, room in parcel.rooms)
    for panel, room in parcel.rooms:
        given = surplus and surplus * (room - 1) // spare
        rooms.append((panel, room - given))
        surplus, spare = surplus - given, spare - (room - 1)
    return parcel._replace(rooms=tuple(rooms))


def room_by_leg(plan: Plan) -> Room:
    """What each panel offers when empty. The array is the caller's to change."""
    if isinstance(plan, FloorPlan):
        return plan.room.copy()
    capacity = [0 if at in plan.closed else panel.capacity for at, panel in enumerate(plan.ship.panels)]
    return np.tile(np.array(capacity, dtype=np.int64), (len(plan.voyage.legs), 1))


def panel_room(plan: Plan, panel: int) -> list[int]:
    """One column of `room_by_leg`."""
    if isinstance(plan, FloorPlan):
        return list(plan.room[:, panel].tolist())
    return [0 if panel in plan.closed else plan.ship.panels[panel].capacity] * len(plan.voyage.legs)


def room_used(plan: Plan) -> Room:
    used = np.zeros((len(plan.voyage.legs), len(plan.ship.panels)), dtype=np.int64)
    for parcel in plan.parcels:
        for panel, room in parcel.rooms:
            used[parcel.on : parcel.off, panel] += room
    return used
