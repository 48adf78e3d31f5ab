"""Beginning a loading, and ticking units aboard or taking them off again."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from stowgui.layout.by_hand.edits import pin_vehicles
from stowgui.layout.ways.order import find_tight_places, work_at
from stowgui.model.errors import InputError
from stowgui.model.layout import Vehicle
from stowgui.model.loading import Loading
from stowgui.model.place import Place
from stowgui.model.plan import Plan
from stowgui.model.tally import Difference
from stowgui.placement.aboard import still_to_come
from stowgui.placement.place_numbers import find_places, number_places
from stowgui.placement.splitting import remove_vehicles
from stowgui.placement.status import why_not_drawn
from stowgui.rules.evaluator import evaluate
from stowgui.rules.work_order import Operation


def why_not_loading(plan: Plan) -> str:
    """Why no unit can be ticked aboard just now, or nothing."""
    if plan.sailed >= len(plan.voyage.legs):
        return "The ship has sailed from the last port of loading."
    if not plan.parcels:
        return "Plan the cargo first."
    if why := why_not_drawn(plan.ship.design):
        return why
    return "The vehicles are not laid out yet." if not plan.layout or plan.stale_decks else ""


def record_places(plan: Plan) -> Plan:
    """Begins the loading at the next port that she sails from, or adds the places that were made since."""
    if why := why_not_loading(plan):
        raise InputError(why)
    plan, port = _without_floorless(plan), plan.sailed
    loaded = [*plan.aboard, *still_to_come(plan)]
    known = find_places(plan, port, loaded)
    if plan.loading and all(v in known and (v.x, v.y) == (known[v].x, known[v].y) for v in loaded):
        return plan
    work = work_at(evaluate(plan), port)
    arrivals = [vehicle for task, vehicle in work if task in (Operation.LOAD, Operation.REHANDLE_ON)]
    numbers, loading = number_places(plan, port, arrivals), plan.loading or Loading(port)
    places = [Place(v.deck, numbers[v], v.x, v.y, v.heading, v in plan.aboard) for v in arrivals]
    # An empty place keeps its turn, in case a late booking takes it.
    taken = {place[:2] for place in places}
    for turn, place in enumerate(loading.places):
        if place[:2] not in taken:
            places.insert(turn, place._replace(is_filled=False))
    return replace(plan, loading=replace(loading, places=tuple(places)))


def _without_floorless(plan: Plan) -> Plan:
    """Vehicles for which the layout found no floor are ashore, like any that have no place."""
    lost = [p for p in plan.parcels if p.without_floor and p.trip == plan.voyage.lot[p.lot].trip]
    if not (lost := [parcel for parcel in lost if parcel.on == plan.sailed]):
        return plan
    rest = [left for parcel in lost for left in remove_vehicles(plan, parcel, [], parcel.without_floor)]
    return replace(plan.exchanging(lost, rest), layout=plan.layout)


def mark_aboard(plan: Plan, vehicles: Collection[Vehicle], is_aboard: bool = True) -> Plan:
    """Each in the place that it has in the plan."""
    plan, spots = record_places(plan), {(v.deck, v.x, v.y) for v in vehicles}
    assert plan.loading
    places = (
        p._replace(is_filled=is_aboard) if (p.deck, p.x, p.y) in spots else p for p in plan.loading.places
    )
    return pin_vehicles(
        replace(plan, loading=replace(plan.loading, places=tuple(places))), vehicles, is_aboard
    )


def unpin_aboard(plan: Plan) -> Plan:
    """For when she sails, which fixes them anyway."""
    return pin_vehicles(plan, plan.aboard, False)


def add_differences(plan: Plan, differences: Iterable[Difference]) -> Plan:
    assert plan.loading
    return replace(plan, loading=replace(plan.loading, differences=(*plan.loading.differences, *differences)))


def look_for_tight_places(plan: Plan) -> Plan:
    """On the decks where a unit has been lifted or stood."""
    decks = [checked.deck for checked in plan.layout.decks if checked.tight is None] if plan.layout else []
    return find_tight_places(evaluate(plan), decks) if decks else plan
