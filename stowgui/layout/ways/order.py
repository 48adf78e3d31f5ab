"""The vehicles that are worked at a port, one by one, in an order that can be driven."""

from collections import Counter, defaultdict
from typing import NamedTuple

from stowgui.layout.geometry.structure import structure_of
from stowgui.layout.geometry.units import on_deck, units_of
from stowgui.layout.ways.peeling import peeled
from stowgui.layout.ways.traffic import Approach, DeckCall, traffic_of
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel
from stowgui.placement.memory import MEMORY
from stowgui.placement.parcel_facts import facts_of
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.work_order import Operation


class _Turn(NamedTuple):
    ramps: int
    """Between the quay and the furthest cargo that has gone from the deck so far."""
    vehicle: Vehicle


def work_at(evaluation: Evaluation, port: int) -> list[tuple[Operation, Vehicle]]:
    """Everything goes ashore before anything comes aboard, and loading is a discharge run backwards."""
    return _work(evaluation, port, list(evaluation.plan.ship.decks))


def work_on(evaluation: Evaluation, port: int, deck: int) -> list[tuple[Operation, Vehicle]]:
    """One deck's part of `work_at`, in the same order."""
    return _work(evaluation, port, [deck])


def _work(evaluation: Evaluation, port: int, decks: list[int]) -> list[tuple[Operation, Vehicle]]:
    lots = evaluation.plan.voyage.lot

    def leaving(leg: int) -> list[Vehicle]:
        turns = [turn for deck in decks for turn in _driven_off(evaluation, port, leg, deck)]
        return [turn.vehicle for turn in sorted(turns, key=lambda turn: turn.ramps)]

    off = [
        (Operation.DISCHARGE if lots[v.lot].pod == port else Operation.REHANDLE_OFF, v)
        for v in leaving(port - 1)
    ]
    on = [(Operation.LOAD if lots[v.lot].pol == port else Operation.REHANDLE_ON, v) for v in leaving(port)]
    return off + on[::-1]


def _approaches_of(parcels: list[Parcel], call: DeckCall) -> tuple[tuple[Approach, ...], ...]:
    """On a deck with several quay ramps, a lot may use any that part of it does, and starts at its main one."""
    gates: dict[str, Counter[Approach]] = defaultdict(Counter)
    for parcel in parcels:
        gates[parcel.lot].update(
            {way: parcel.units for way in call.approaches.get(parcel, ()) if not call.ramps[way]}
        )
    found = []
    for parcel in parcels:
        ways = call.approaches.get(parcel, ())
        shared = gates[parcel.lot].most_common() if gates[parcel.lot].keys() & ways else []
        found.append(tuple(dict.fromkeys([*(way for way, _ in shared), *ways])))
    return tuple(found)


def _driven_off(evaluation: Evaluation, port: int, leg: int, deck: int) -> list[_Turn]:
    """The deck as it is on one leg, emptied of all that is worked at the port before or after it."""
    plan = evaluation.plan
    aboard = {p: found for p, found in sorted(on_deck(plan, deck).items()) if p.on <= leg < p.off and found}
    everyone = tuple(vehicle for found in aboard.values() for vehicle in found)
    if not any(port in (vehicle.on, vehicle.off) or port in vehicle.shifted_at for vehicle in everyone):
        return []
    call, structure = traffic_of(evaluation).calls[deck][port], structure_of(plan.ship.design, deck)
    approaches = _approaches_of(list(aboard), call)
    ramps = tuple(min((call.ramps[approach] for approach in ways), default=0) for ways in approaches)
    key = structure, port, everyone, approaches, ramps, tuple(facts_of(plan).sizes[p.lot] for p in aboard)

    def work_out() -> list[_Turn]:
        units, furthest, turns = units_of(plan, aboard), 0, []
        lots = list(dict.fromkeys(parcel.lot for parcel in aboard))
        gangs = [(count, lots.index(parcel.lot)) for count, parcel in zip(ramps, aboard, strict=True)]
        parcels = units["parcel"].tolist()
        for index in peeled(structure, units, port, approaches, gangs):
            furthest = max(furthest, ramps[parcels[index]])
            turns.append(_Turn(furthest, everyone[index]))
        return turns

    return MEMORY.recall("turns", key, work_out)
