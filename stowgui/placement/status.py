"""How far a plan's layout still holds. Quick enough to ask after every edit."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from types import MappingProxyType

from stowgui.model.design import ShipDesign
from stowgui.model.layout import Layout, LotOnDeck, Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.placement.matching import matched
from stowgui.placement.memory import MEMORY, Same
from stowgui.placement.parcel_facts import Match, facts_of, parcels_by_deck

ByParcel = Mapping[Parcel, Sequence[Vehicle]]


def lacks(design: ShipDesign) -> str:
    """Why the ship's vehicles cannot be laid out, or nothing if they can."""
    if design.is_drawn:
        return ""
    return (
        f"{design.name} is not drawn, so its vehicles have no places of their own. It needs the size of its"
        " pillars (pillar_m, 0 for none), and is best given each deck's outline and obstacles."
    )


def stale_decks(plan: Plan) -> frozenset[int]:
    """The decks that have to be laid out again, or for the first time."""
    if not plan.ship.design.is_drawn:
        return frozenset()
    return MEMORY.recall("stale decks", Same(plan), lambda: _stale_decks(plan))


def _stale_decks(plan: Plan) -> frozenset[int]:
    facts, stamps = facts_of(plan), (plan.layout or Layout()).stamp_of
    return frozenset(
        deck
        for deck, parcels in parcels_by_deck(plan).items()
        if (stamps[deck].cargo if deck in stamps else "") != facts.cargo_digest(parcels)
    )


def vehicles_of(plan: Plan) -> ByParcel:
    """For every parcel, its vehicles whose places still hold, by number. Empty until there is a layout."""
    if not plan.layout or not plan.ship.design.is_drawn:
        return {}
    return MEMORY.recall("vehicles", Same(plan), lambda: MappingProxyType(remembered(plan, checked=True)))


def remembered(plan: Plan, *, checked: bool) -> dict[Parcel, Sequence[Vehicle]]:
    """The layout's vehicles by parcel. Unless `checked`, even if their size, number, floor or `off` has changed."""
    facts, layout = facts_of(plan), plan.layout or Layout()
    groups: dict[LotOnDeck, list[Parcel]] = defaultdict(list)
    for parcel in sorted(plan.parcels):
        groups[parcel.lot, parcel.on, parcel.off, plan.deck_of(parcel)].append(parcel)
    found: dict[Parcel, Sequence[Vehicle]] = dict.fromkeys(plan.parcels, ())
    for (lot, on, off, deck), parcels in groups.items():
        vehicles = layout.stowed.get((lot, on, off, deck), [])
        if checked and vehicles:
            stamp, units = layout.stamp_of.get(deck), plan.voyage.lot[lot].units
            is_floor_same = stamp and stamp.floor == facts.floor_digests[deck]
            if not is_floor_same or layout.size_of.get(lot) != facts.sizes[lot]:
                vehicles = []
            elif vehicles[-1].number >= units:
                vehicles = [vehicle for vehicle in vehicles if vehicle.number < units]
        known = facts.matches.get((lot, on, off, deck))
        if not known or (known.parcels, known.vehicles) != (parcels, vehicles):
            known = facts.matches[lot, on, off, deck] = Match(
                parcels, vehicles, matched(plan, facts, parcels, vehicles)
            )
        found |= known.members
    return found if checked else found | _with_trips_changed(plan, found)


def _with_trips_changed(
    plan: Plan, found: dict[Parcel, Sequence[Vehicle]]
) -> dict[Parcel, Sequence[Vehicle]]:
    """A restow, made or called off, changes only where vehicles go ashore. They stand where they were loaded."""
    loaded: dict[tuple[str, int, int], list[Vehicle]] = defaultdict(list)
    for (lot, on, _, deck), vehicles in (plan.layout or Layout()).stowed.items():
        loaded[lot, on, deck] += vehicles
    groups: dict[tuple[str, int, int], list[Parcel]] = defaultdict(list)
    for parcel in sorted(plan.parcels):
        groups[parcel.lot, parcel.on, plan.deck_of(parcel)].append(parcel)
    better: dict[Parcel, Sequence[Vehicle]] = {}
    for loading, parcels in groups.items():
        count = sum(len(found[parcel]) for parcel in parcels)
        if count < min(len(loaded[loading]), sum(parcel.units for parcel in parcels)):
            members = matched(plan, facts_of(plan), parcels, loaded[loading])
            if sum(map(len, members.values())) > count:
                better |= {
                    p: tuple(v._replace(off=p.off) for v in vehicles) for p, vehicles in members.items()
                }
    return better


def not_carried(plan: Plan) -> dict[Parcel, int]:
    """Those without floor that no tally has counted aboard."""
    ports, lots = {tally.port for tally in plan.tallies}, plan.voyage.lot
    return {
        parcel: units for parcel, units in without_floor(plan).items() if lots[parcel.lot].pol not in ports
    }


def without_floor(plan: Plan) -> dict[Parcel, int]:
    """The vehicles for which no place was found. Those that only await a stale deck are not among them."""
    if not plan.layout or not any(stamp.without_floor for stamp in plan.layout.stamps):
        return {}
    stale = stale_decks(plan)
    return {
        parcel: parcel.units - len(vehicles)
        for parcel, vehicles in vehicles_of(plan).items()
        if len(vehicles) < parcel.units and plan.deck_of(parcel) not in stale
    }


def tight_vehicles(plan: Plan) -> Mapping[Vehicle, tuple[int, ...]]:
    """Those that are known to be boxed in, with the ports at which they are."""
    return MEMORY.recall("tight vehicles", Same(plan), lambda: MappingProxyType(_tight_vehicles(plan)))


def _tight_vehicles(plan: Plan) -> dict[Vehicle, tuple[int, ...]]:
    found = {}
    for stamp in plan.layout.stamps if plan.layout else ():
        if stamp.tight and stamp.deck not in stale_decks(plan):
            places = defaultdict(list)
            for x, y, port in stamp.tight:
                places[x / 1000, y / 1000].append(port)
            for parcel in parcels_by_deck(plan).get(stamp.deck, ()):
                for v in vehicles_of(plan)[parcel]:
                    if (v.x, v.y) in places:
                        found[v] = tuple(
                            port for port in places[v.x, v.y] if port in (v.on, v.off, *v.shifted_at)
                        )
    return {vehicle: ports for vehicle, ports in found.items() if ports}


def floor_shifts(plan: Plan) -> list[tuple[Vehicle, int]]:
    """Each vehicle and port at which only the layout needs it to make way. The rehandles do not count these."""
    return [
        (vehicle, port)
        for vehicles in vehicles_of(plan).values()
        for vehicle in vehicles
        if vehicle.floor_shifted_at
        for port in vehicle.floor_shifted_at
    ]
