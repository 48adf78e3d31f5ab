"""The places in which a lifted car can stand with no shift: gaps, and those of other cars, which it ejects."""

import heapq
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from stowgui.layout.ejection.deck_floor import NOBODY, Approaches, DeckFloor, Spots
from stowgui.layout.ejection.drawing import Drawing, is_loose
from stowgui.layout.geometry.records import FAR, Flags, Numbers, Table, bodies, clashes, grown
from stowgui.layout.geometry.units import units_of
from stowgui.layout.ways.traffic import Approach
from stowgui.model.layout import NO_NUMBER, Vehicle
from stowgui.model.plan import Parcel
from stowgui.model.voyage import Lot
from stowgui.rules.groups import are_near

_TRIES_IN_A_PANEL = 3
"""Places that lie together and eject like cars fail for the same reasons."""

Names = frozenset[tuple[str, int]]
"""Vehicles, by lot and number."""


class Lifted(NamedTuple):
    """A car that needs a place."""

    vehicle: Vehicle
    """As it stood."""
    panels: frozenset[int] | None = None
    """Where it is to have its room, unless that may be anywhere."""
    is_requested: bool = False
    """If so, it stands inside those panels, and is pinned there."""
    dropped_in: frozenset[int] = frozenset()
    """Where a drop has given it room. Those panels serve even if others must then drive round them."""


class Place(NamedTuple):
    rank: list[int]
    vehicle: Vehicle
    ejected: tuple[Vehicle, ...]
    panels: list[int]
    """In which it may have its room."""
    approaches: Approaches
    is_stray: bool = False
    """Whether no other cargo for its port is near."""


def names_of(vehicles: Iterable[Vehicle]) -> Names:
    return frozenset((vehicle.lot, vehicle.number) for vehicle in vehicles)


def make_newcomer(lot: Lot) -> Vehicle:
    """One that has stood nowhere yet. The layout gives it its number."""
    return Vehicle(lot.id, NO_NUMBER, *lot.trip, 0, 0, 0, 0)


def find_places(drawing: Drawing, car: Lifted, staying: Names | None) -> Iterator[Place]:
    """Gaps, or with `staying`, the places of the cars that are not among those. The most promising come first."""
    panels = _panels_for(drawing, car)
    decks = ((deck, panels.intersection(own)) for deck, own in drawing.plan.ship.decks.items())
    places = (_find_places_on(drawing, car, deck, own, staying) for deck, own in decks if own)
    return heapq.merge(*places, key=lambda place: place.rank)


def take_place(drawing: Drawing, car: Lifted, place: Place) -> Drawing | None:
    """The drawing with the car there and the ejected lifted, unless it has no room or that closes a way."""
    new = place.vehicle
    after = drawing.lift(place.ejected, place.panels).stand(new, place.panels, car.is_requested)
    if not after or after.evaluation.rehandles > drawing.evaluation.rehandles:
        return None
    old, floor, calls = drawing.floor(new.deck), after.floor(new.deck), drawing.traffic.calls[new.deck]
    unit, others = floor.units.take([floor.vehicles.index(new)]), old.units.copy()
    others["is_placed"][[old.vehicles.index(vehicle) for vehicle in place.ejected]] = 0
    for port, approaches in place.approaches.items():
        if not floor.ways(port).lead_to(unit, approaches)[0]:
            return None
    for port in range(new.on + 1, new.off):
        faults = floor.ways(port).faults(others, old.parcels, calls[port]).total
        if faults and faults > old.count_faults(calls, port):
            return None
    return after


def put_back(drawing: Drawing, vehicle: Vehicle) -> Drawing | None:
    """In its old place, if that is free and in nobody's way, and panels beside it have room."""
    plan, lot = drawing.plan, drawing.plan.voyage.lot[vehicle.lot]
    panels = drawing.panels_around(vehicle, drawing.open_panels(lot))
    if not drawing.find_room(lot.id, panels):
        return None
    unit = units_of(plan, {Parcel(lot.id, 1, *lot.trip, ()): [vehicle]})
    approaches = _find_approaches(drawing, vehicle, frozenset(panels))
    if not approaches or len(clashes(unit, drawing.floor(vehicle.deck).bodies)[0]):
        return None
    return take_place(drawing, Lifted(vehicle), Place([], vehicle, (), panels, approaches))


def adds_tight_places(before: Drawing, after: Drawing, deck: int) -> bool:
    now = after.floor(deck).count_tight(after.traffic.calls[deck])
    return now > 0 and now > before.floor(deck).count_tight(before.traffic.calls[deck])


def unit_of(drawing: Drawing, vehicle: Vehicle) -> Table:
    """Standing fore and aft."""
    parcel = Parcel(vehicle.lot, 1, vehicle.on, vehicle.off, ())
    return units_of(drawing.plan, {parcel: [vehicle._replace(x=0, y=0, heading=0, shifted_at=())]})


def find_ejectable(drawing: Drawing, deck: int, staying: Names) -> list[int]:
    """The indices of the deck's vehicles that may give up their place."""
    plan, floor = drawing.plan, drawing.floor(deck)
    may_go = [is_loose(plan, parcel) for parcel in floor.parcels]
    return [
        at
        for at, (v, parcel) in enumerate(zip(floor.vehicles, floor.units["parcel"].tolist(), strict=True))
        if may_go[parcel] and not (v.pinned or v.shifted_at or (v.lot, v.number) in staying)
    ]


def vehicle_at(floor: DeckFloor, old: Vehicle, deck: int, unit: Table, way_out: Approach) -> Vehicle:
    """With its nose towards the way out."""
    x, y, is_turned = int(unit["x"]), int(unit["y"]), bool(unit["is_turned"])
    exit_x, exit_y = floor.structure.exit(way_out.entry)
    heading = 90 * is_turned + 180 * (y >= exit_y if is_turned else x >= exit_x)
    return Vehicle(old.lot, old.number, old.on, old.off, deck, x / 1000, y / 1000, heading)


def _panels_for(drawing: Drawing, car: Lifted) -> frozenset[int]:
    panels = drawing.open_panels(drawing.plan.voyage.lot[car.vehicle.lot])
    return car.dropped_in | (panels if car.panels is None else panels & car.panels)


def _find_places_on(
    drawing: Drawing, car: Lifted, deck: int, panels: frozenset[int], staying: Names | None
) -> Iterator[Place]:
    plan, floor, old = drawing.plan, drawing.floor(deck), car.vehicle
    if staying is None and not drawing.find_room(old.lot, sorted(panels)):
        return
    if not (approaches := _find_approaches(drawing, old, panels)):
        return
    spots = floor.find_spots(
        unit_of(drawing, old), drawing.barred(old.lot, deck), approaches, staying is not None
    )
    if staying is not None:
        spots = spots.ejecting_only(find_ejectable(drawing, deck, staying))
    homes = np.array([plan.ship.at.get((deck, cell), -1) for cell in spots.cells], np.int64)
    is_outside = car.is_requested & ~np.isin(homes, list(car.panels or ()))
    # In a panel that is not open to it, it is apt to be in the way.
    is_unlikely, is_stray = ~np.isin(homes, list(panels)), _find_strays(floor, old, spots)
    ranks, tried = _rank(floor, old, spots, is_unlikely, is_stray), Counter[object]()
    for row in np.lexsort(ranks.T[::-1]).tolist():
        cell, ejected = spots.cells[row], [at for at in spots.ejected[row].tolist() if at != NOBODY]
        tried[kind := (cell, *floor.units["parcel"][ejected].tolist())] += 1
        if tried[kind] > _TRIES_IN_A_PANEL or is_outside[row]:
            continue
        new = vehicle_at(floor, old, deck, spots.units[row], approaches[old.off][0])
        near, freed = drawing.panels_around(new, panels), Counter[int]()
        for parcel in map(floor.parcels.__getitem__, floor.units["parcel"][ejected].tolist()):
            freed[next((at for at in near if at in parcel.panels), -1)] += plan.voyage.lot[parcel.lot].size
        if drawing.find_room(old.lot, near, freed):
            going = tuple(floor.vehicles[at] for at in ejected)
            yield Place(ranks[row].tolist(), new, going, near, approaches, bool(is_stray[row]))
        else:
            tried[kind] = _TRIES_IN_A_PANEL


def _find_approaches(drawing: Drawing, vehicle: Vehicle, panels: frozenset[int]) -> Approaches:
    """At its two ports. Nothing, if a lane that it needs over another deck is closed."""
    known, traffic = drawing.traffic.calls, drawing.traffic.copy()
    probe = Parcel(vehicle.lot, 0, vehicle.on, vehicle.off, tuple((panel, 0) for panel in sorted(panels)))
    found = {}
    for port in probe.trip:
        traffic.add(probe, port)
        call = traffic.calls[drawing.plan.deck_of(probe)][port]
        found[port] = call.approaches[probe]
        for crossing in call.on_the_way.get(probe, ()):
            width = traffic.calls[crossing.deck][port].crossings[crossing]
            is_known = width <= known[crossing.deck][port].crossings.get(crossing, 0)
            if not (is_known or drawing.floor(crossing.deck).ways(port).is_open(crossing, width)):
                return {}
    return found if all(found.values()) else {}


def _find_strays(floor: DeckFloor, old: Vehicle, spots: Spots) -> Flags:
    ports = np.array([parcel.off for parcel in floor.parcels], np.int64)[floor.units["parcel"]]
    is_near = are_near(grown(bodies(spots.units), 0), grown(floor.bodies[ports == old.off], 0))
    return np.asarray(~is_near.any(axis=1))


def _rank(floor: DeckFloor, old: Vehicle, spots: Spots, is_unlikely: Flags, is_stray: Flags) -> Numbers:
    """For each spot, its keys. The best eject the fewest and the easiest, make no stray, and are near the lot."""
    units, there = spots.units, floor.units
    is_mate = np.array([parcel.lot == old.lot for parcel in floor.parcels], bool)[there["parcel"]]
    apart = np.hypot(units["x"][:, None] - there["x"][is_mate], units["y"][:, None] - there["y"][is_mate])
    # A small car on a short trip finds a gap most easily. `NOBODY` picks the last entry.
    effort = np.append(there["half_length"] * there["half_width"] * np.bitwise_count(there["legs"]), 0)
    columns = (
        (spots.ejected != NOBODY).sum(axis=1),
        is_unlikely,
        is_stray,
        effort[spots.ejected].sum(axis=1),
        -units["turning_room"],
        apart.min(axis=1, initial=FAR),
    )
    return np.stack(columns, axis=1).astype(np.int64)
