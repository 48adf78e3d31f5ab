"""The vehicles that are worked at a port, one by one, in an order that can be driven."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from stowgui.layout.geometry.records import ALWAYS, bodies
from stowgui.layout.geometry.structure import structure_of
from stowgui.layout.geometry.units import on_deck, units_of
from stowgui.layout.ways.lanes import through_lanes
from stowgui.layout.ways.paths import Pose, road_out
from stowgui.layout.ways.traffic import traffic_of
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Plan
from stowgui.placement.cache import CACHE, Same
from stowgui.placement.parcel_facts import facts_of
from stowgui.placement.place_numbers import keep_loading_order
from stowgui.placement.positions import with_vehicles
from stowgui.placement.status import tight_vehicles
from stowgui.rules.evaluator import Evaluation, evaluate
from stowgui.rules.work_order import Operation


class _Departure(NamedTuple):
    ramps: int
    """Between the quay and the furthest cargo that has gone from the deck so far."""
    vehicle: Vehicle
    has_lane: bool


def work_at(evaluation: Evaluation, port: int) -> list[tuple[Operation, Vehicle]]:
    """Everything goes ashore before anything comes aboard, and loading is a discharge run backwards."""
    return _work(evaluation, port, list(evaluation.plan.ship.decks))


def work_on(evaluation: Evaluation, port: int, deck: int) -> list[tuple[Operation, Vehicle]]:
    """One deck's part of `work_at`, in the same order."""
    return _work(evaluation, port, [deck])


def without_lane(evaluation: Evaluation, port: int, deck: int, is_loading: bool) -> set[Vehicle]:
    """Those that no lane on the mesh comes to at their turn. They go nearest first, and their way is not checked."""
    turns = _drive_off(evaluation, port, port - (not is_loading), deck)
    return {turn.vehicle for turn in turns if not turn.has_lane}


def tight_on(evaluation: Evaluation, deck: int) -> dict[Vehicle, tuple[int, ...]]:
    """The deck's vehicles whose places are too tight to drive into or out of, and the ports at which they are."""
    plan = evaluation.plan
    checked = plan.layout.checked.get(deck) if plan.layout else None
    if checked and checked.tight is None:
        plan = CACHE.get_or_compute(
            "tight places", (Same(plan), deck), lambda: find_tight_places(evaluation, [deck])
        )
    found = {vehicle: ports for vehicle, ports in tight_vehicles(plan).items() if vehicle.deck == deck}
    for vehicle, port in _without_tug_room(evaluation, deck):
        found[vehicle] = tuple(sorted({port, *found.get(vehicle, ())}))
    return found


def tight_on_ship(plan: Plan) -> dict[Vehicle, tuple[int, ...]]:
    """The vehicles that the layout has found boxed in, and the trailers whose tugs have no room."""
    if not (plan.layout and any(lot.needs_tug for lot in plan.voyage.lots)):
        return dict(tight_vehicles(plan))
    evaluation = CACHE.get_or_compute("evaluation", Same(plan), lambda: evaluate(plan))
    decks = sorted(plan.layout.checked.keys() - plan.stale_decks)
    return {vehicle: ports for deck in decks for vehicle, ports in tight_on(evaluation, deck).items()}


def _without_tug_room(evaluation: Evaluation, deck: int) -> list[tuple[Vehicle, int]]:
    """Each with the port. A plan does not store these, so that no search trades one for a unit that is boxed in."""
    plan = evaluation.plan
    there = on_deck(plan, deck)
    if deck in plan.stale_decks or not any(plan.voyage.lot[parcel.lot].needs_tug for parcel in there):
        return []
    calls, structure = traffic_of(evaluation).calls[deck], structure_of(plan.ship.design, deck)
    units, parcels = units_of(plan, there), list(there)

    def compute() -> list[tuple[int, int]]:
        # Only now, since it brings in numba.
        from stowgui.layout.ways.tight_units import TightUnits

        return TightUnits(structure, calls, parcels).among(units, with_tugs=True)

    key = structure, units.tobytes(), tuple(call.choices(parcels) for call in calls.values())
    vehicles = [vehicle for found in there.values() for vehicle in found]
    found = CACHE.get_or_compute("tight places", key, compute)
    return [(vehicles[at], port) for at, port in found if units["tug_room"][at]]


def find_tight_places(evaluation: Evaluation, decks: Collection[int]) -> Plan:
    """The plan with these decks' tight places looked for."""
    # Only now, since it brings in numba.
    from stowgui.layout.ways.tight_units import TightUnits

    plan, calls = evaluation.plan, traffic_of(evaluation).calls
    assert plan.layout
    places = {}
    for deck in plan.layout.checked.keys() & decks:
        there = on_deck(plan, deck)
        tight = TightUnits(structure_of(plan.ship.design, deck), calls[deck], list(there))
        places[deck] = tight.places(units_of(plan, there))
    return with_vehicles(plan, {}, places)


def driven_path(evaluation: Evaluation, port: int, operation: Operation, vehicle: Vehicle) -> list[Pose]:
    """One move of `work_at`, from its beginning to its end on the vehicle's deck. It backs into its place."""
    from stowgui.layout.ways.driving import Driving

    plan, is_loading = evaluation.plan, operation in (Operation.LOAD, Operation.REHANDLE_ON)
    leg, structure = port - (not is_loading), structure_of(plan.ship.design, vehicle.deck)
    order = [turn.vehicle for turn in _drive_off(evaluation, port, leg, vehicle.deck)]
    gone = set(order[: order.index(vehicle)])
    aboard = {p: found for p, found in on_deck(plan, vehicle.deck).items() if p.on <= leg < p.off and found}
    there = {parcel: [v for v in found if v not in gone] for parcel, found in aboard.items()}
    units, index = units_of(plan, there), [v for found in there.values() for v in found].index(vehicle)
    units["stays"], units["stays"][index] = ALWAYS, 0
    call = traffic_of(evaluation).calls[vehicle.deck][port]
    approaches, others = call.choices(list(aboard)), np.delete(units, index)
    path = Driving(structure, units, port, approaches).manoeuvre()
    for approach in approaches[units["parcel"][index]][:1]:
        path += road_out(structure, path[-1], units[index], others, approach, call.mouths, is_loading)
    return path[::-1] if is_loading else path


def _work(evaluation: Evaluation, port: int, decks: list[int]) -> list[tuple[Operation, Vehicle]]:
    lots = evaluation.plan.voyage.lot

    def leaving(leg: int) -> list[Vehicle]:
        turns = [turn for deck in decks for turn in _drive_off(evaluation, port, leg, deck)]
        return [turn.vehicle for turn in sorted(turns, key=lambda turn: turn.ramps)]

    off = [
        (Operation.DISCHARGE if lots[v.lot].pod == port else Operation.REHANDLE_OFF, v)
        for v in leaving(port - 1)
    ]
    arrivals = keep_loading_order(evaluation.plan, port, leaving(port)[::-1])
    return off + [(Operation.LOAD if lots[v.lot].pol == port else Operation.REHANDLE_ON, v) for v in arrivals]


def _drive_off(evaluation: Evaluation, port: int, leg: int, deck: int) -> list[_Departure]:
    """The deck as it is on one leg, emptied of all that is worked at the port before or after it."""
    plan = evaluation.plan
    aboard = {p: found for p, found in on_deck(plan, deck).items() if p.on <= leg < p.off and found}
    everyone = tuple(vehicle for found in aboard.values() for vehicle in found)
    if not any(port in (vehicle.on, vehicle.off) or port in vehicle.shifted_at for vehicle in everyone):
        return []
    call, structure = traffic_of(evaluation).calls[deck][port], structure_of(plan.ship.design, deck)
    approaches = call.choices(list(aboard))
    ramps = tuple(min((call.ramps[approach] for approach in ways), default=0) for ways in approaches)
    lots = {parcel.lot: plan.voyage.lot[parcel.lot] for parcel in aboard}
    ranks = tuple(lot.discharge_rank for lot in lots.values())
    kinds = tuple((facts_of(plan).sizes[name], lot.needs_tug) for name, lot in lots.items())
    lanes = through_lanes(plan, deck, port, call)
    key = structure, port, everyone, approaches, ramps, kinds, ranks, lanes

    def compute() -> list[_Departure]:
        # Only now, since it brings in numba.
        from stowgui.layout.ways.driving import Driving
        from stowgui.layout.ways.runs import order_in_fewest_runs

        units, furthest, turns = units_of(plan, aboard), 0, []
        names = list(lots)
        lot_of = np.array([names.index(parcel.lot) for parcel in aboard])[units["parcel"]]
        parcels = units["parcel"].tolist()
        driving = Driving(structure, units, port, approaches)
        order = order_in_fewest_runs(driving, lot_of, ranks, bodies(units), lanes).tolist()
        reached = set(driving.worked[driving.touched(driving.gone)].tolist())
        for index in order:
            furthest = max(furthest, ramps[parcels[index]])
            turns.append(_Departure(furthest, everyone[index], index in reached))
        return turns

    return CACHE.get_or_compute("turns", key, compute)
