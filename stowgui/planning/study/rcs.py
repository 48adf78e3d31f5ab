"""Rehandling cargo split (RCS): rehandled cargo is planned again as two cargoes, parted at that port."""

from collections import Counter
from dataclasses import replace

from stowgui.model.plan import Cargo, Parcel
from stowgui.planning.study.events import Round
from stowgui.rules.evaluator import Evaluation, Shift


def next_round(last: Round, result: Evaluation) -> Round | None:
    """The round that splits what `result` shifts, each parcel at its first shift. None if nothing can be."""
    first: dict[Parcel, Shift] = {}
    for shift in result.shifts:
        first.setdefault(shift.parcel, shift)
    units = Counter[tuple[str, int, int]]()
    for cargo in last.cargo:
        units[cargo.lot, cargo.on, cargo.off] += cargo.units
    fixed = set(last.base.parcels)
    splits = []
    for parcel, shift in first.items():
        count = min(shift.units, units[parcel.lot, parcel.on, parcel.off])
        if count and parcel not in fixed:
            units[parcel.lot, parcel.on, parcel.off] -= count
            units[parcel.lot, parcel.on, shift.port] += count
            units[parcel.lot, shift.port, parcel.off] += count
            splits.append((Cargo(parcel.lot, count, parcel.on, parcel.off), shift.port))
    if not splits:
        return None
    pieces = tuple(Cargo(lot, count, on, off) for (lot, on, off), count in units.items() if count)
    return replace(last, number=last.number + 1, cargo=pieces, splits=tuple(splits))
