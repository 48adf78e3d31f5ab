"""Opening the ways that a layout has closed, by taking vehicles off the floor or by having them make way."""

import numpy as np

from stowgui.layout.geometry.records import (
    Box,
    Numbers,
    Point,
    Table,
    blockers,
    bodies,
    grown,
    joined,
    overlapping,
)
from stowgui.layout.geometry.roads import Roads
from stowgui.layout.geometry.structure import Barriers
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.pushing import Pushing
from stowgui.layout.ways.reach import is_staying
from stowgui.layout.ways.traffic import Crossing
from stowgui.model.design import Cell
from stowgui.model.floor import mm

_MOST_REPAIRS, _MOST_REPAIRS_OVER_BUDGET = 24, 2
"""At one port. After that, what is still walled in is taken off the floor."""
_PENALTY, _PENALTY_ON_STANDING, _PENALTY_ON_FIXED = 50, 150, 500


def open_ways(job: DeckJob, units: Table, *, may_shift: bool = False) -> Table:
    """The units with a way for all. Unless `may_shift`, only those that are fixed are made to shift."""
    units = units.copy()
    for port in sorted(job.calls):
        if ramps := job.structure.clearways(job.calls[port].mouths):
            _clear(job, units, port, ramps, _in_the_way(units, port, ramps), may_shift)
        unsolved: set[Crossing | int] = set()
        most_repairs = _MOST_REPAIRS_OVER_BUDGET if job.is_over_budget else _MOST_REPAIRS
        for repair in range(most_repairs + len(units)):
            cut, walled_in = job.faults(units, port)
            cut = [crossing for crossing in cut if crossing not in unsolved]
            walled_in = walled_in[[index not in unsolved for index in walled_in.tolist()]]
            if cut:
                if not _open_crossing(job, units, port, cut[0], may_shift):
                    unsolved.add(cut[0])
            elif not len(walled_in):
                break
            elif repair >= most_repairs or not _free(job, units, port, walled_in, may_shift):
                unsolved.update(_give_up(units, walled_in, port).tolist())
    return units


def _open_crossing(job: DeckJob, units: Table, port: int, crossing: Crossing, may_shift: bool) -> bool:
    width = job.calls[port].crossings[crossing]
    entry, barred = crossing.approach
    barriers = job.structure.barriers(barred, entry, crossing.onward)
    end = job.structure.mouth(crossing.onward, width, barriers)
    way = _find_way(job, units, port, entry, barriers, width, end, 0) if end else []
    way += job.structure.clearways((entry, crossing.onward), width)
    return _clear(job, units, port, way, _in_the_way(units, port, way), may_shift)


def _free(job: DeckJob, units: Table, port: int, walled_in: Numbers, may_shift: bool) -> bool:
    """Clear a way to one of the units, unless that disturbs more than giving them all up."""
    is_through = ((units["legs"] & units["legs"] << 1) >> port & 1)[walled_in] != 0
    needless = walled_in[is_through & (units["is_in_the_way"][walled_in] >> port & 1 == 0)]
    if len(needless):
        units["stays"][needless] |= 1 << port
        return True
    must_go = (units["is_fixed"][walled_in] != 0) | is_through
    unit = units[walled_in[np.argmax(must_go)]]
    approaches = job.approaches(int(unit["parcel"]), port)
    if not approaches:
        return False
    half, centre = int(unit["half_width"]), (int(unit["x"]), int(unit["y"]))
    width = 2 * half + mm(job.structure.design.gaps.lane_m)
    entry, barred = approaches[0]
    barriers, way = job.structure.barriers(barred, entry), []
    if not overlapping(bodies(unit[None]), job.structure.lowered([entry])).any():
        way = _find_way(job, units, port, entry, barriers, width, centre, int(unit["half_length"]))
    if way:
        x, y = (way[0][0] + way[0][1]) // 2, (way[0][2] + way[0][3]) // 2
        xs, ys = sorted((x, centre[0])), sorted((y, centre[1]))
        way.append((xs[0] - half, xs[1] + half, ys[0] - half, ys[1] + half))
    way += job.structure.clearways([entry], width)
    blocking = _in_the_way(units, port, way)
    is_worth_it = must_go.any() or len(blocking) < len(walled_in) * (1 + may_shift)
    return is_worth_it and _clear(job, units, port, way, blocking, may_shift)


def _give_up(units: Table, walled_in: Numbers, port: int) -> Numbers:
    """Take walled-in units off the floor. Returns those that are fixed, and so have to stay."""
    is_fixed = units["is_fixed"][walled_in] != 0
    units["is_placed"][walled_in[~is_fixed]] = 0
    return walled_in.compress(is_fixed)


def _find_way(
    job: DeckJob, units: Table, port: int, entry: Cell, barriers: Barriers, width: int, end: Point, reach: int
) -> list[Box]:
    start = job.structure.mouth(entry, width, barriers)
    if not start:
        return []
    staying, half = units.compress(is_staying(units, port)), -(-width // 2)
    boxes = grown(bodies(staying), half)
    penalties = [(boxes, _PENALTY), (boxes[staying["is_fixed"] != 0], _PENALTY_ON_FIXED)]
    if job.pushing is not Pushing.ANY:
        penalties.insert(1, (boxes[staying["is_new"] == 0], _PENALTY_ON_STANDING))
    beside = [(end[0] + dx, end[1] + dy) for dx in (-reach, reach) for dy in (-reach, reach)]
    job.repairs += 1
    roads = Roads(job.structure, width, barriers, [start], [end, *beside], penalties)
    found = roads.cost_near(end, reach, penalty=1)
    return roads.way_to(found[1]) if found else []


def _in_the_way(units: Table, port: int, way: list[Box]) -> Numbers:
    staying = np.flatnonzero(is_staying(units, port))
    return staying.compress(overlapping(bodies(units.take(staying)), way))


def _clear(job: DeckJob, units: Table, port: int, way: list[Box], blocking: Numbers, may_shift: bool) -> bool:
    shifts = (units["is_fixed"][blocking] != 0) | may_shift
    units["is_placed"][blocking[~shifts]] = 0
    for index in blocking[shifts].tolist():
        unit = units[index]
        unit["stays"] &= ~(1 << port)
        unit["is_in_the_way"] |= 1 << port
        parcel = job.parcels[unit["parcel"]]
        panel = job.plan.ship.at.get((job.deck, job.structure.cell_at((unit["x"], unit["y"]))))
        job.add_shift(parcel, port, parcel.panels if panel is None else [panel])
    job.reserved = joined([job.reserved, blockers(way, stays=1 << port)])
    return bool(len(blocking))


def add_planned_shifts(job: DeckJob, units: Table) -> Table:
    """The plan's own shifts, each given to those of its parcel that are most in the way."""
    units = units.copy()
    is_placed = units["is_placed"] != 0
    units["stays"][is_placed] = (units["legs"] & units["legs"] << 1)[is_placed]
    index = {parcel: at for at, parcel in enumerate(job.parcels)}
    for shift in job.traffic.evaluation.shifts:
        if shift.parcel in index:
            members = np.flatnonzero((units["parcel"] == index[shift.parcel]) & is_placed)
            centres = np.array([job.structure.centre(job.plan.ship.panels[p].cell) for p, _ in shift.rooms])
            x, y = units["x"][members, None], units["y"][members, None]
            distances = np.maximum(np.abs(x - centres[:, 0]), np.abs(y - centres[:, 1])).min(axis=1)
            way = grown(job.reserved[job.reserved["stays"] >> shift.port & 1 != 0], 0).tolist()
            is_clear = ~np.isin(members, _in_the_way(units, shift.port, way))
            units["stays"][members[np.lexsort((distances, is_clear))[: shift.units]]] &= ~(1 << shift.port)
    return units
