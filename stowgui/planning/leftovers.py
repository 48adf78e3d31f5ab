"""Placing vehicles in a full ship, where the gaps are too small or too low for some of them."""

from stowgui.model.plan import Cargo, Parcel, Plan
from stowgui.planning.insertion import Floor
from stowgui.planning.packing import cargo_of, units_in


def with_leftovers(plan: Plan, floor: Floor, parcels: list[Parcel], left: list[Cargo]) -> list[Parcel]:
    """Insert the hardest vehicles first. One that finds no gap takes the room of easier `parcels`."""

    def ease(item: Cargo | Parcel) -> tuple[int, int]:
        lot = plan.voyage.lot[item.lot]
        return len(plan.ship.access(lot).panels), -lot.size

    while left:
        left.sort(key=ease)
        level = ease(left[0])
        batch, left = [c for c in left if ease(c) == level], [c for c in left if ease(c) > level]
        batch = _insert_all(floor, batch, parcels, force=False)
        if batch:
            easier = [parcel for parcel in parcels if ease(parcel) > level]
            parcels = [parcel for parcel in parcels if ease(parcel) <= level]
            for parcel in easier:
                floor.take(parcel, -1)
            _insert_all(floor, batch, parcels, force=True)
            for parcel in easier:
                if floor.has_room_for(parcel):
                    floor.take(parcel)
                    parcels.append(parcel)
                else:
                    left.append(cargo_of(parcel))
    return parcels


def _insert_all(floor: Floor, cargo: list[Cargo], parcels: list[Parcel], force: bool) -> list[Cargo]:
    """Adds to `parcels`, and returns what did not fit. Vehicles that need no restow go first."""
    for restow in (False, True):
        left = []
        for item in cargo:
            added = floor.insert(item, force and restow, restow)
            parcels += added
            if units := item.units - units_in(parcel for parcel in added if parcel.on == item.on):
                left.append(item._replace(units=units))
        cargo = left
    return cargo
