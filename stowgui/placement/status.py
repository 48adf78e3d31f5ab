"""How far a plan is laid out. Quick enough to ask after every edit."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from types import MappingProxyType

from stowgui.model.design import ShipDesign
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.placement.cache import CACHE, Same
from stowgui.placement.parcel_facts import parcels_by_deck

ByParcel = Mapping[Parcel, Sequence[Vehicle]]


def why_not_drawn(design: ShipDesign) -> str:
    """Why the ship's vehicles cannot be laid out, or nothing if they can."""
    if design.is_drawn:
        return ""
    return (
        f"{design.name} is not drawn, so its vehicles have no places of their own. To draw it, give the "
        "size of the pillars (pillar_m, 0 for none) and, if possible, each deck's outline and "
        "obstacles."
    )


def not_carried(plan: Plan) -> dict[Parcel, int]:
    """Those without floor that no tally has counted aboard."""
    ports, lots = {tally.port for tally in plan.tallies}, plan.voyage.lot
    return {
        parcel: units for parcel, units in without_floor(plan).items() if lots[parcel.lot].pol not in ports
    }


def count_ashore(plan: Plan) -> Counter[str]:
    """By lot, the vehicles that are unplaced or have no floor."""
    ashore = Counter(plan.unplaced)
    for parcel, units in not_carried(plan).items():
        ashore[parcel.lot] += units
    return ashore


def without_floor(plan: Plan) -> dict[Parcel, int]:
    """The vehicles for which no place was found. Those that only await a stale deck are not among them."""
    return {
        parcel: parcel.without_floor
        for parcel in plan.parcels
        if parcel.without_floor and plan.deck_of(parcel) not in plan.stale_decks
    }


def tight_vehicles(plan: Plan) -> Mapping[Vehicle, tuple[int, ...]]:
    """Those that are known to be boxed in, with the ports at which they are."""
    return CACHE.get_or_compute("tight vehicles", Same(plan), lambda: MappingProxyType(_tight_vehicles(plan)))


def _tight_vehicles(plan: Plan) -> dict[Vehicle, tuple[int, ...]]:
    found = {}
    for checked in plan.layout.decks if plan.layout else ():
        if checked.tight and checked.deck not in plan.stale_decks:
            places = defaultdict(list)
            for x, y, port in checked.tight:
                places[x / 1000, y / 1000].append(port)
            for parcel in parcels_by_deck(plan).get(checked.deck, ()):
                for v in plan.vehicles_in[parcel]:
                    if (v.x, v.y) in places:
                        found[v] = tuple(
                            port for port in places[v.x, v.y] if port in (v.on, v.off, *v.shifted_at)
                        )
    return {vehicle: ports for vehicle, ports in found.items() if ports}


def floor_shifts(plan: Plan) -> list[tuple[Vehicle, int]]:
    """Each vehicle and port at which only the layout needs it to make way. The rehandles do not count these."""
    return list(CACHE.get_or_compute("floor shifts", Same(plan), lambda: _find_floor_shifts(plan)))


def _find_floor_shifts(plan: Plan) -> list[tuple[Vehicle, int]]:
    return [
        (vehicle, port)
        for vehicles in plan.vehicles_in.values()
        for vehicle in vehicles
        if vehicle.floor_shifted_at
        for port in vehicle.floor_shifted_at
    ]
