"""The last touch to a layout, once every vehicle has its floor: making it quicker to work."""

from collections import defaultdict
from collections.abc import Collection

from stowgui.layout.geometry.records import placed
from stowgui.layout.search.local_search import LocalSearch, Stopped, never
from stowgui.layout.side_by_side import map_in_threads
from stowgui.layout.ways.traffic import traffic_of
from stowgui.model.fittings import needs_of
from stowgui.model.layout import TightPlace, Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.placement.parcel_facts import parcels_by_deck
from stowgui.placement.positions import with_vehicles
from stowgui.rules.evaluator import evaluate


def untangle_lots(plan: Plan, held: Collection[Vehicle], stopped: Stopped = never) -> Plan:
    """The vehicles `held` stay, and dangerous goods and reefers only turn round. No more are boxed in, or make way."""
    if stopped():
        return plan
    old, held, lots = plan.vehicles_in, set(held), defaultdict(set)
    loose = {
        vehicle
        for parcel, vehicles in old.items()
        if not needs_of(plan.voyage.lot[parcel.lot])
        for vehicle in vehicles
        if vehicle not in held and not vehicle.shifted_at
    }
    for vehicle in loose:
        lots[vehicle.deck].add(vehicle.lot)
    # Those with most lots gain most, and take longest.
    decks = sorted((deck for deck in lots if len(lots[deck]) > 1), key=lambda deck: (-len(lots[deck]), deck))
    if not decks:
        return plan
    # Only now, since they bring in numba.
    from stowgui.layout.parking.job import DeckJob
    from stowgui.layout.parking.reserved_ways import reserve_ways
    from stowgui.layout.parking.standing_units import make_units, make_vehicles
    from stowgui.layout.search.deck_solution import DeckSolution
    from stowgui.layout.search.tug_room import give_tug_room
    from stowgui.layout.search.untangling import free_stuck_units

    traffic, tight = traffic_of(evaluate(plan)), dict[int, tuple[TightPlace, ...]]()

    def untangle_deck(deck: int) -> dict[Parcel, list[Vehicle]]:
        if stopped():
            return {}
        job = DeckJob(traffic, deck, parcels_by_deck(plan)[deck], never)
        units, sources = make_units(job, old)
        units = placed(units)
        units["is_new"] = [sources[at] not in held for at in units["source"].tolist()]
        job.reserved = reserve_ways(job, units)
        start = units.copy()
        start["is_fixed"] |= [sources[at] not in loose for at in units["source"].tolist()]
        after = LocalSearch(DeckSolution(job, start)).run([free_stuck_units], stopped).units
        # Each round of the layout could move only its own newcomers for the tugs.
        after = give_tug_room(job, after, stopped)
        if after is start or job.floor_shifts:
            return {}
        after["is_fixed"], tight[deck] = units["is_fixed"], job.tight.places(after)
        return make_vehicles(job, after, sources)

    moved = {
        parcel: found for there in map_in_threads(untangle_deck, decks) for parcel, found in there.items()
    }
    return with_vehicles(plan, moved, tight=tight) if moved else plan
