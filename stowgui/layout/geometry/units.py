"""Vehicles that have a place, as units."""

from collections.abc import Mapping, Sequence

import numpy as np

from stowgui.layout.geometry.records import UNIT, Numbers, Table, bits
from stowgui.model.floor import mm
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.model.trailers import TUG_ROOM_M
from stowgui.placement.parcel_facts import facts_of, parcels_by_deck

TURNING_LENGTHS = 0.17
"""The room at each end from which a car can shunt out sideways."""


def measures(plan: Plan, lot: str) -> dict[str, int]:
    """The fields of a unit that its lot settles."""
    size, gaps = facts_of(plan).sizes[lot], plan.ship.design.gaps
    return {
        "half_length": -(-size.length_mm // 2),
        "half_width": -(-size.width_mm // 2),
        "end_gap": mm(gaps.heavy_m if size.is_heavy else gaps.end_m),
        "side_gap": mm(gaps.heavy_m if size.is_heavy else gaps.side_m),
        "is_heavy": size.is_heavy,
        "tug_room": mm(TUG_ROOM_M) * plan.voyage.lot[lot].needs_tug,
    }


def on_deck(plan: Plan, deck: int) -> dict[Parcel, Sequence[Vehicle]]:
    parcels = parcels_by_deck(plan).get(deck, ()) if plan.layout else ()
    return {parcel: plan.vehicles_in[parcel] for parcel in parcels}


def units_of(plan: Plan, vehicles: Mapping[Parcel, Sequence[Vehicle]]) -> Table:
    """In the order given, and without targets."""
    counts = [len(found) for found in vehicles.values()]
    everyone = [vehicle for found in vehicles.values() for vehicle in found]
    units = np.zeros(len(everyone), UNIT)
    if not everyone:
        return units
    rows = [
        measures(plan, parcel.lot)
        | {"parcel": at, "legs": bits(*parcel.trip), "stays": bits(parcel.on + 1, parcel.off)}
        for at, parcel in enumerate(vehicles)
    ]
    for name in rows[0]:
        units[name] = np.repeat([row[name] for row in rows], counts)
    units["x"], units["y"] = [mm(v.x) for v in everyone], [mm(v.y) for v in everyone]
    units["is_turned"], units["is_placed"] = [vehicle.heading % 180 != 0 for vehicle in everyone], 1
    units["is_reversed"] = [vehicle.heading >= 180 for vehicle in everyone]
    units["stays"] &= ~shift_masks(everyone)
    return units


def shift_masks(vehicles: Sequence[Vehicle]) -> Numbers:
    """For each vehicle, a bit for each port at which it makes way."""
    return np.array(
        [sum(1 << port for port in v.shifted_at) if v.shifted_at else 0 for v in vehicles], np.int64
    )
