"""Clearing a way for a car to a place that cargo for other ports shuts off."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from stowgui.layout.ejection.deck_floor import NOBODY
from stowgui.layout.ejection.drawing import Drawing, is_loose
from stowgui.layout.ejection.emptying import count_in_the_way, empty_way, evaluate_with_one_more
from stowgui.layout.ejection.insertions import (
    Lifted,
    Names,
    adds_tight_places,
    find_ejectable,
    put_back,
    unit_of,
    vehicle_at,
)
from stowgui.layout.pushing import Pushing
from stowgui.layout.ways.traffic import traffic_of
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel
from stowgui.placement.parcel_facts import parcels_by_deck

_MOST_PANELS, _PLACES_OF_A_KIND = 3, 3


class Cleared(NamedTuple):
    drawing: Drawing
    """With the car in its place."""
    lifted: list[Vehicle]


def clear_way(drawing: Drawing, car: Lifted, staying: Names, may_rehandle: bool) -> Cleared | None:
    """To the place for which the fewest are lifted. If it `may_rehandle`, cargo on the way is shifted instead."""
    lot, found = drawing.plan.voyage.lot[car.vehicle.lot], list[tuple[tuple[int, int, bool], Cleared]]()
    for least, panel in _rank_panels(drawing, car, may_rehandle)[:_MOST_PANELS]:
        if found and least >= min(cost for cost, _ in found)[:2]:
            break
        if not (start := drawing if may_rehandle else empty_way(drawing, lot, panel)):
            continue
        for new, ejected in _find_places_in(start, car.vehicle, panel, staying):
            after = _take_room(start.lift(ejected, [panel]), new, panel, car.is_requested, staying)
            if not (after := after and _open_lanes(after, new)):
                continue
            for vehicle in () if may_rehandle else _find_lifted(drawing, after):
                after = put_back(after, vehicle) or after
            lifted = _find_lifted(drawing, after)
            if not any(v.pinned or (v.lot, v.number) in staying for v in lifted):
                is_tight = adds_tight_places(drawing, after, new.deck)
                cost = after.evaluation.rehandles, len(lifted) + is_tight, is_tight
                found.append((cost, Cleared(after, lifted)))
    return min(found, key=lambda entry: entry[0])[1] if found else None


def _rank_panels(drawing: Drawing, car: Lifted, may_rehandle: bool) -> list[tuple[tuple[int, float], int]]:
    """Each with about the fewest rehandles and lifted vehicles that a place in it can cost. The cheapest come first."""
    plan, before, lot = drawing.plan, drawing.evaluation, drawing.plan.voyage.lot[car.vehicle.lot]
    costs: list[tuple[tuple[int, float], int]] = []
    for panel in (car.panels or frozenset()) & plan.places(lot) - plan.closed:
        if may_rehandle:
            costs.append(((evaluate_with_one_more(before, lot, panel).rehandles, 0), panel))
        elif (count := count_in_the_way(before, lot, panel)) is not None:
            costs.append(((before.rehandles, count), panel))
    return sorted(costs, key=lambda entry: (entry[0], plan.ship.depth[entry[1]], entry[1]))


def _find_lifted(before: Drawing, after: Drawing) -> list[Vehicle]:
    return sorted(set(before.plan.vehicles) - set(after.plan.vehicles))


def _find_places_in(
    drawing: Drawing, old: Vehicle, panel: int, staying: Names
) -> Iterator[tuple[Vehicle, list[Vehicle]]]:
    """Each with those that stand there. Of gaps and of taken places, those that are nearest to the way in."""
    plan, lot = drawing.plan, drawing.plan.voyage.lot[old.lot]
    deck, cell = plan.ship.panels[panel].deck, plan.ship.panels[panel].cell
    floor, unit = drawing.floor(deck), unit_of(drawing, old)
    traffic, probe = drawing.traffic.copy(), Parcel(old.lot, 0, *lot.trip, ((panel, 0),))
    traffic.add(probe, lot.pod)
    barred, ejectable = drawing.barred(old.lot, deck), find_ejectable(drawing, deck, staying)
    for way in traffic.calls[deck][lot.pod].approaches[probe]:
        before = plan.ship.panels[traffic.reached_from(probe, lot.pod, panel)]
        to_x, to_y = floor.structure.centre(cell if cell == way.entry else before.cell)
        for are_taken in (False, True):
            spots = floor.find_spots(unit, barred, {}, are_taken).ejecting_only(ejectable)
            rows = np.argsort(np.hypot(spots.units["x"] - to_x, spots.units["y"] - to_y), kind="stable")
            # Places that eject the same cars are much alike.
            nearest: dict[object, int] = {}
            for row in (row for row in rows.tolist() if spots.cells[row] == cell):
                nearest.setdefault(spots.ejected[row].tobytes() if are_taken else row, row)
            for row in list(nearest.values())[:_PLACES_OF_A_KIND]:
                ejected = [floor.vehicles[at] for at in spots.ejected[row].tolist() if at != NOBODY]
                yield vehicle_at(floor, old, deck, spots.units[row], way), ejected


def _take_room(drawing: Drawing, new: Vehicle, panel: int, is_pinned: bool, staying: Names) -> Drawing | None:
    """Its neighbours are lifted until the panel has enough."""
    while not (after := drawing.stand(new, [panel], is_pinned)):
        if not (neighbour := _find_neighbour(drawing, new, panel, staying)):
            return None
        drawing = drawing.lift([neighbour], [panel])
    return after


def _find_neighbour(drawing: Drawing, new: Vehicle, panel: int, staying: Names) -> Vehicle | None:
    """The nearest that would free room in the panel for part of the car's trip."""
    floor, near = drawing.floor(new.deck), []
    for at in find_ejectable(drawing, new.deck, staying):
        parcel, v = floor.parcels[floor.units["parcel"][at]], floor.vehicles[at]
        if v.on < new.off and new.on < v.off and panel in parcel.panels:
            near.append((abs(v.x - new.x) + abs(v.y - new.y), v))
    return min(near)[-1] if near else None


def _open_lanes(drawing: Drawing, new: Vehicle) -> Drawing | None:
    """Vehicles stand beyond their panels, so some may still be in the way."""
    # Only now, since they bring in numba.
    from stowgui.layout.parking.job import DeckJob
    from stowgui.layout.parking.opened_ways import add_planned_shifts, open_ways
    from stowgui.layout.parking.standing_units import make_units

    plan, traffic, lifted = drawing.plan, traffic_of(drawing.evaluation), list[Vehicle]()
    for deck, parcels in parcels_by_deck(plan).items():
        floor, calls = drawing.floor(deck), traffic.calls[deck]
        ports = range(new.on, new.off + 1)
        if any(floor.count_faults(calls, port) for port in ports):
            job = DeckJob(traffic, deck, parcels, lambda: False, Pushing.FEWEST)
            units, vehicles = make_units(job, plan.vehicles_in)
            units["is_fixed"] |= np.array([not is_loose(plan, parcel) for parcel in parcels])[units["parcel"]]
            units["is_fixed"] |= np.array([vehicle == new for vehicle in vehicles])[units["source"]]
            units = open_ways(job, add_planned_shifts(job, units))
            if job.floor_shifts:
                return None
            lifted += (vehicles[at] for at in units["source"][units["is_placed"] == 0].tolist())
    return drawing.lift(lifted)
