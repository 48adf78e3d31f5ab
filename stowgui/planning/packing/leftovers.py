"""Placing vehicles in a full ship, where the gaps are too small or too low for some of them."""

from collections.abc import Sequence

from stowgui.model.plan import Cargo, Parcel, Plan
from stowgui.planning.packing.insertion import GapFinder
from stowgui.planning.packing.parcels import cargo_of, units_in

# Whether an insertion may disturb other cargo, and whether it may restow.
_CLEAN = ((False, False), (False, True))
_FORCED = (True, True)


def with_leftovers(
    plan: Plan, gaps: GapFinder, parcels: list[Parcel], left: list[Cargo], restow_first: bool = True
) -> list[Parcel]:
    """Insert the hardest vehicles first. One that finds no gap takes the room of easier `parcels`.

    With `restow_first`, only when restows cannot find it one either.
    """

    def ease(item: Cargo | Parcel) -> tuple[int, int]:
        lot = plan.voyage.lot[item.lot]
        return len(plan.places(lot)), -lot.size

    while left:
        left.sort(key=ease)
        level = ease(left[0])
        batch, left = [c for c in left if ease(c) == level], [c for c in left if ease(c) > level]
        batch = _insert_all(gaps, batch, parcels, _CLEAN if restow_first else _CLEAN[:1])
        if batch:
            easier = [parcel for parcel in parcels if ease(parcel) > level]
            parcels = [parcel for parcel in parcels if ease(parcel) <= level]
            for parcel in easier:
                gaps.take(parcel, -1)
            _insert_all(gaps, batch, parcels, (_CLEAN[0], _FORCED))
            for parcel in easier:
                kept = gaps.put_back(parcel)
                parcels += kept
                if units := parcel.units - units_in(kept):
                    left.append(cargo_of(parcel)._replace(units=units))
    return parcels


def _insert_all(
    gaps: GapFinder, cargo: list[Cargo], parcels: list[Parcel], ways: Sequence[tuple[bool, bool]]
) -> list[Cargo]:
    """Adds to `parcels`, and returns what did not fit."""
    for force, restow in ways:
        left = []
        for item in cargo:
            added = gaps.insert(item, force, restow)
            parcels += added
            if units := item.units - units_in(parcel for parcel in added if parcel.on == item.on):
                left.append(item._replace(units=units))
        cargo = left
    return cargo
