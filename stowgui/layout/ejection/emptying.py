"""Emptying the panels whose cargo would be shifted for one more car, on its way in or on its way out."""

from collections import defaultdict
from collections.abc import Mapping

from stowgui.layout.ejection.drawing import Drawing, drop_unplaced, is_loose
from stowgui.model.plan import Parcel
from stowgui.model.voyage import Lot
from stowgui.placement.positions import inherit_positions
from stowgui.planning.packing.parcels import cargo_of, pack
from stowgui.planning.study.relations import Relation, relation
from stowgui.rules.evaluator import Evaluation, evaluate

_InTheWay = dict[Parcel, set[int]]
"""Parcels, each with the panels that it has to leave."""


def evaluate_with_one_more(evaluation: Evaluation, lot: Lot, panel: int) -> Evaluation:
    probe = Parcel(lot.id, 1, *lot.trip, ((panel, lot.size),))
    return evaluate(evaluation.plan.exchanging((), [probe]), evaluation)


def count_in_the_way(evaluation: Evaluation, lot: Lot, panel: int) -> float | None:
    """The vehicles that must leave their panels. None if some cannot, or if the car itself would be in the way."""
    plan, conflicting = evaluation.plan, _find_conflicting(evaluation, lot, panel)
    rests = (p._replace(rooms=tuple(own for own in p.rooms if own[0] != panel)) for p in conflicting)
    emptied = evaluate(plan.exchanging(conflicting, [rest for rest in rests if rest.rooms]), evaluation)
    if (others := _find_shifted(emptied, lot, panel)) is None:
        return None
    found = (*conflicting.items(), *others.items())
    if not all(is_loose(plan, parcel) for parcel, _ in found):
        return None
    return sum(dict(p.rooms)[at] / plan.voyage.lot[p.lot].size for p, panels in found for at in panels)


def empty_way(drawing: Drawing, lot: Lot, panel: int) -> Drawing | None:
    """So that one vehicle of the lot could have its room in the panel with no shift."""
    found: _InTheWay | None = _find_conflicting(drawing.evaluation, lot, panel)
    while found is not None and all(is_loose(drawing.plan, parcel) for parcel in found):
        drawing = _empty_panels(drawing, found)
        if (found := _find_shifted(drawing.evaluation, lot, panel)) == {}:
            return drawing
    return None


def _find_conflicting(evaluation: Evaluation, lot: Lot, panel: int) -> _InTheWay:
    """Those that cannot share a panel with the lot, in whatever order they stand."""
    parcels = (occupancy.parcel for occupancy in evaluation.loads[panel].occupancies)
    return {parcel: {panel} for parcel in parcels if relation(parcel.trip, lot.trip) is Relation.CONFLICT}


def _find_shifted(before: Evaluation, lot: Lot, panel: int) -> _InTheWay | None:
    """For one more vehicle of the lot in the panel. None if it would be shifted itself."""
    old = {(shift.port, shift.parcel, at) for shift in before.shifts for at, _ in shift.rooms}
    found = defaultdict[Parcel, set[int]](set)
    for shift in evaluate_with_one_more(before, lot, panel).shifts:
        if shift.parcel not in before.parcels:
            return None
        for at, _ in shift.rooms:
            if (shift.port, shift.parcel, at) not in old:
                found[shift.parcel].add(at)
    return found


def _empty_panels(drawing: Drawing, found: Mapping[Parcel, set[int]]) -> Drawing:
    """Each parcel keeps as many vehicles as its other panels have room for."""
    emptied = set[int]().union(*found.values())
    for parcel, own in found.items():
        plan, lot = drawing.plan, drawing.plan.voyage.lot[parcel.lot]
        rooms = [
            (at, room + (0 if at in emptied else drawing.free_room(at, parcel.trip)))
            for at, room in parcel.rooms
            if at not in own
        ]
        parts = pack(cargo_of(parcel), lot.size, rooms, plan.ship.beside)
        after = inherit_positions(plan.exchanging([parcel], parts), plan.parcels)
        drawing = drawing.with_plan(drop_unplaced(after))
    return drawing
