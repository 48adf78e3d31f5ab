"""Clearing a way for a car to a place that cargo for other ports shuts off."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from stowgui.layout.ejection.deck_floor import NOBODY
from stowgui.layout.ejection.drawing import Drawing, drop_unplaced, is_plain_car
from stowgui.layout.ejection.insertions import (
    Lifted,
    Names,
    adds_tight_places,
    find_ejectable,
    unit_of,
    vehicle_at,
)
from stowgui.layout.pushing import Pushing
from stowgui.layout.ways.traffic import traffic_of
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel
from stowgui.placement.parcel_facts import parcels_by_deck
from stowgui.placement.positions import inherit_positions
from stowgui.planning.packing.parcels import cargo_of, pack
from stowgui.rules.evaluator import Evaluation, Shift, evaluate

_MOST_PANELS, _PLACES_OF_A_KIND = 3, 2


class Cleared(NamedTuple):
    drawing: Drawing
    """With the car in its place."""
    lifted: list[Vehicle]


def _find_shifts_for(evaluation: Evaluation, name: str, panel: int) -> list[Shift]:
    """Those that one more vehicle of a lot would add, if it stood in a panel."""
    plan, lot = evaluation.plan, evaluation.plan.voyage.lot[name]
    probe = Parcel(name, 1, *lot.trip, ((panel, lot.size),))
    return _find_new_shifts(evaluation, evaluate(plan.exchanging((), [probe]), evaluation))


def clear_way(drawing: Drawing, car: Lifted, staying: Names) -> Cleared | None:
    """To the requested place for which the fewest are lifted."""
    plan, name = drawing.plan, car.vehicle.lot
    costs = []
    for panel in (car.panels or frozenset()) & plan.places(plan.voyage.lot[name]) - plan.closed:
        shifts = _find_shifts_for(drawing.evaluation, name, panel)
        if all(is_plain_car(plan, shift.parcel) and not plan.is_fixed(shift.parcel) for shift in shifts):
            costs.append((sum({s.rooms: s.units for s in shifts}.values()), plan.ship.depth[panel], panel))
    found: list[tuple[int, bool, int, Cleared]] = []
    for cost, _, panel in sorted(costs)[:_MOST_PANELS]:
        if found and cost >= min(found)[0]:
            break
        for new, ejected in _find_places_in(drawing, car.vehicle, panel, staying):
            if after := _clear_for(drawing, new, panel, ejected, staying):
                lifted = sorted(set(plan.vehicles) - set(after.plan.vehicles))
                if not any(v.pinned or (v.lot, v.number) in staying for v in lifted):
                    is_tight = adds_tight_places(drawing, after, new.deck)
                    found.append((len(lifted) + is_tight, is_tight, len(found), Cleared(after, lifted)))
    return min(found)[-1] if found else None


def _find_new_shifts(before: Evaluation, after: Evaluation) -> list[Shift]:
    old = {(shift.port, shift.parcel.lot, panel) for shift in before.shifts for panel, _ in shift.rooms}
    return [s for s in after.shifts if any((s.port, s.parcel.lot, panel) not in old for panel, _ in s.rooms)]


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
            for row in [row for row in rows.tolist() if spots.cells[row] == cell][:_PLACES_OF_A_KIND]:
                ejected = [floor.vehicles[at] for at in spots.ejected[row].tolist() if at != NOBODY]
                yield vehicle_at(floor, old, deck, spots.units[row], way), ejected


def _clear_for(
    drawing: Drawing, new: Vehicle, panel: int, ejected: list[Vehicle], staying: Names
) -> Drawing | None:
    """It takes its floor and its room. Then the panels on its way are emptied, and last the lanes through them."""
    first, drawing = drawing.evaluation, drawing.lift(ejected, [panel])
    while not (after := drawing.stand(new, [panel], is_pinned=True)):
        if not (neighbour := _find_neighbour(drawing, new, panel, staying)):
            return None
        drawing = drawing.lift([neighbour], [panel])
    while shifts := _find_new_shifts(first, after.evaluation):
        panels = defaultdict[Parcel, set[int]](set)
        for shift in shifts:
            if not is_plain_car(after.plan, shift.parcel) or after.plan.is_fixed(shift.parcel):
                return None
            panels[shift.parcel].update(at for at, _ in shift.rooms)
        for parcel, emptied in panels.items():
            after = _empty_panels(after, parcel, emptied)
    return _open_lanes(after, new)


def _find_neighbour(drawing: Drawing, new: Vehicle, panel: int, staying: Names) -> Vehicle | None:
    """The nearest that would free room in the panel for part of the car's trip."""
    floor, near = drawing.floor(new.deck), []
    for at in find_ejectable(drawing, new.deck, staying):
        parcel, v = floor.parcels[floor.units["parcel"][at]], floor.vehicles[at]
        if v.on < new.off and new.on < v.off and panel in parcel.panels:
            near.append((abs(v.x - new.x) + abs(v.y - new.y), v))
    return min(near)[-1] if near else None


def _empty_panels(drawing: Drawing, parcel: Parcel, emptied: set[int]) -> Drawing:
    """The parcel keeps as many vehicles as its other panels have room for."""
    plan, lot = drawing.plan, drawing.plan.voyage.lot[parcel.lot]
    rooms = [
        (at, room + drawing.free_room(at, parcel.trip)) for at, room in parcel.rooms if at not in emptied
    ]
    parts = pack(cargo_of(parcel), lot.size, rooms, plan.ship.beside)
    return drawing.with_plan(drop_unplaced(inherit_positions(plan.exchanging([parcel], parts), plan.parcels)))


def _open_lanes(drawing: Drawing, new: Vehicle) -> Drawing | None:
    """Vehicles stand beyond their panels, so some may still be in the way."""
    # Only now, since they bring in numba.
    from stowgui.layout.parking.job import DeckJob
    from stowgui.layout.parking.opened_ways import open_ways
    from stowgui.layout.parking.standing_units import make_units

    plan, traffic, lifted = drawing.plan, traffic_of(drawing.evaluation), list[Vehicle]()
    for deck, parcels in parcels_by_deck(plan).items():
        floor, calls = drawing.floor(deck), traffic.calls[deck]
        ports = range(new.on, new.off + 1)
        if any(floor.count_faults(calls, port) for port in ports):
            job = DeckJob(traffic, deck, parcels, lambda: False, Pushing.FEWEST)
            units, vehicles = make_units(job, plan.vehicles_in)
            is_firm = [plan.is_fixed(parcel) or not is_plain_car(plan, parcel) for parcel in parcels]
            units["is_fixed"] |= np.array(is_firm)[units["parcel"]]
            units = open_ways(job, units)
            if job.floor_shifts:
                return None
            lifted += (vehicles[at] for at in units["source"][units["is_placed"] == 0].tolist())
    return drawing.lift(lifted)
