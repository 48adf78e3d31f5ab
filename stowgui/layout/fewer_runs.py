"""The last touch to a layout, once every vehicle has its floor: making it quicker to work."""

from collections import defaultdict
from collections.abc import Callable, Collection

from stowgui.layout.geometry.records import placed
from stowgui.layout.side_by_side import side_by_side
from stowgui.layout.ways.traffic import traffic_of
from stowgui.model.fittings import needs_of
from stowgui.model.layout import TightPlace, Vehicle
from stowgui.model.plan import Plan
from stowgui.placement.parcel_facts import parcels_by_deck
from stowgui.placement.stamps import stamped
from stowgui.placement.status import vehicles_of
from stowgui.rules.evaluator import evaluate


def in_fewer_runs(plan: Plan, held: Collection[Vehicle], stopped: Callable[[], bool] = lambda: False) -> Plan:
    """The vehicles `held` stay, as do those that the law has placed. No more are boxed in, or make way."""
    old, held, lots = vehicles_of(plan), set(held), defaultdict(set)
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
    if not decks or stopped():
        return plan
    # Only now, since they bring in numba.
    from stowgui.layout.parking.deck import untangled_deck
    from stowgui.layout.parking.job import DeckJob
    from stowgui.layout.parking.standing_units import as_vehicles, standing

    traffic, tight = traffic_of(evaluate(plan)), dict[int, tuple[TightPlace, ...]]()

    def untangled(deck: int) -> list[Vehicle]:
        if stopped():
            return []
        job = DeckJob(traffic, deck, parcels_by_deck(plan)[deck], lambda: False)
        units, sources = standing(job, old)
        units = placed(units)
        units["is_new"] = [sources[at] in loose for at in units["source"].tolist()]
        after = untangled_deck(job, units, stopped)
        if after is units or job.floor_shifts:
            return []
        tight[deck] = job.tight.places(after)
        return [vehicle for found in as_vehicles(job, after, sources).values() for vehicle in found]

    moved = [vehicle for found in side_by_side(untangled, decks) for vehicle in found]
    others = (vehicle for found in old.values() for vehicle in found if vehicle.deck not in tight)
    return stamped(plan, [*others, *moved], tight=tight) if moved else plan
