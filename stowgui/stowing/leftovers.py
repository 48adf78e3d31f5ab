"""Taking off the vehicles for which the layout found no floor, or no lawful place."""

import math
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from stowgui.layout.by_hand.parcel_changes import by_nearness, thinned
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.model.voyage import Urgency
from stowgui.placement.parcel_facts import facts_of
from stowgui.placement.status import vehicles_of, without_floor
from stowgui.planning.packing.outstanding import settled
from stowgui.planning.packing.parcels import shrunk


def floorless(plan: Plan) -> dict[Parcel, int]:
    """Cargo that is already aboard is a fact, and no leftover."""
    return {parcel: units for parcel, units in without_floor(plan).items() if parcel.on >= plan.sailed}


def lifted(plan: Plan, counts: Mapping[Parcel, int], going: Collection[Vehicle] = ()) -> Plan:
    """With so many fewer in each parcel, and without the vehicles `going`. The others keep their places."""
    removed, added = [], []
    for parcel, vehicles in vehicles_of(plan).items():
        staying = [vehicle for vehicle in vehicles if vehicle not in going] if going else vehicles
        if units := counts.get(parcel, 0) + len(vehicles) - len(staying):
            gone = [vehicle for vehicle in vehicles if vehicle in going]
            removed.append(parcel)
            added += _remainder(plan, parcel, parcel.units - units, staying, gone)
    after = settled(plan.exchanging(removed, added)) if removed else plan
    if going and plan.layout:
        others = tuple(vehicle for vehicle in plan.layout.vehicles if vehicle not in going)
        # Their decks stay stale even if the search puts the very same parcels back.
        decks = {vehicle.deck for vehicle in going}
        stamps = tuple(
            stamp._replace(cargo="") if stamp.deck in decks else stamp for stamp in plan.layout.stamps
        )
        after = replace(after, layout=replace(plan.layout, vehicles=others, stamps=stamps))
    return after


def _remainder(
    plan: Plan, parcel: Parcel, units: int, staying: Sequence[Vehicle], gone: Sequence[Vehicle]
) -> list[Parcel]:
    if units <= 0:
        return []
    facts, rest = facts_of(plan), shrunk(parcel, units, plan.ship.beside)
    if not gone and facts.near(rest).issuperset(map(facts.cell_of, staying)):
        return [rest]
    panels = by_nearness(plan, parcel.panels, gone[0]) if gone else parcel.panels[::-1]
    return thinned(plan, parcel, units, panels)


def panels_near(plan: Plan, parcel: Parcel) -> list[int]:
    """Those in which its vehicles may stand."""
    places = ((plan.deck_of(parcel), cell) for cell in facts_of(plan).near(parcel))
    return [plan.ship.at[place] for place in places if place in plan.ship.at]


def neighbours(plan: Plan, parcel: Parcel, held: Collection[Parcel]) -> list[Parcel]:
    """That may give way to it: first those aboard as long as it is, and most within its reach."""
    lots, near = plan.voyage.lot, set(panels_near(plan, parcel))

    def may_give_way(other: Parcel) -> bool:
        is_firm = plan.is_fixed(other) or other in held or lots[other.lot].urgency is Urgency.MUST_GO
        return not is_firm and other.lot != parcel.lot and not near.isdisjoint(other.panels)

    def turn(other: Parcel) -> tuple[int, float, Parcel]:
        together = min(other.off, parcel.off) - max(other.on, parcel.on)
        return -together, -len(near.intersection(other.panels)) / len(other.rooms), other

    aboard = (other for other in plan.parcels if other.on < parcel.off and parcel.on < other.off)
    return sorted(filter(may_give_way, aboard), key=turn)


def giving_way(plan: Plan, parcels: Sequence[Parcel], room: float) -> Counter[Parcel]:
    """The vehicles to take off, from each parcel in turn, to free so much room."""
    counts = Counter[Parcel]()
    for parcel in parcels:
        if room > 0:
            size = plan.voyage.lot[parcel.lot].size
            counts[parcel] = min(parcel.units, math.ceil(room / size))
            room -= counts[parcel] * size
    return counts
