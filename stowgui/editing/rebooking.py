"""Absorbing a newer booking list, while moving as little planned cargo as possible."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import NamedTuple

from stowgui.editing.amendments import stowage_facts, with_lots, with_rotation
from stowgui.editing.as_loaded import find_bookings_as_found, keep_as_found
from stowgui.editing.lot_matching import Pair, find_row_numbered, pair_lots, unused_names
from stowgui.model.plan import Plan
from stowgui.model.voyage import Lot, Voyage
from stowgui.model.words import counted
from stowgui.rules.evaluator import Evaluation, evaluate

FOR_THE_TALLY = "For the tally"


class Change(NamedTuple):
    old: Lot | None
    new: Lot | None
    has_sailed: bool = False
    """From its load port, so that only the tally can say what is aboard."""
    is_kept: bool = False
    """The loading has found its booking to differ, so the newer list is not applied to it."""

    @property
    def lot(self) -> Lot:
        lot = self.new or self.old
        assert lot
        return lot

    @property
    def kind(self) -> str:
        if self.is_kept:
            return "Not applied during loading"
        if self.has_sailed:
            return FOR_THE_TALLY
        return "Changed" if self.old and self.new else "Added" if self.new else "Cancelled"

    def details(self, voyage: Voyage) -> str:
        def facts(lot: Lot) -> list[str]:
            sizes = [
                counted(lot.units, "vehicle"),
                f"{lot.size / 100:g} CEU",
                f"{lot.height_m:g} m",
                f"{lot.weight_t:g} t",
            ]
            notes = [
                f"{lot.length_m:g} × {lot.width_m:g} m" if lot.length_m or lot.width_m else "",
                *lot.handling_notes,
                "closed" * (lot.closed and not lot.is_dangerous),
                f"centre of gravity {lot.vcg_m:g} m" if lot.vcg_m else "",
                lot.assumptions,
                "first off" * lot.first_off,
                "accompanied" * lot.accompanied,
                "used" if lot.used else "",
                f"priority {lot.priority}" if lot.priority else "",
                f"final destination {lot.destination}" if lot.destination else "",
            ]
            return [
                voyage.trip_name(lot.trip),
                *sizes,
                lot.reference,
                lot.model,
                lot.shipper,
                lot.fuel,
                *notes,
            ]

        if not (self.old and self.new):
            return ", ".join(facts(self.lot)[:2])
        pairs = zip(facts(self.old), facts(self.new), strict=True)
        return "; ".join(f"{new or '–'} (was {old or '–'})" for old, new in pairs if old != new) or (
            "chassis numbers" if self.old.chassis != self.new.chassis else "weights of single vehicles"
        )


@dataclass(frozen=True)
class Update:
    changes: list[Change]
    after: Evaluation


def apply_booking_list(plan: Plan, newer: Voyage) -> Update:
    """The plan for a newer list. Nothing is moved, and new vehicles are ashore until it is mended.

    The newer list's rotation replaces the plan's; calls are matched by name, or by name before a renaming.
    """
    newer = newer.with_carrier_entries(plan.rules.un_table)
    known = Voyage(ports=plan.voyage.ports_as_in(newer.ports))
    old_calls = {call.casefold(): port for port, call in enumerate(known.calls)}
    calls = [
        (port, None) if (was := old_calls.get(call.casefold())) is None else (plan.voyage.ports[was], was)
        for port, call in zip(newer.ports, newer.calls, strict=True)
    ]
    rotated = with_rotation(replace(plan, voyage=replace(plan.voyage, unchecked=newer.unchecked)), calls)
    row_numbered, spare_names = find_row_numbered(newer.lots), unused_names(plan.voyage.lots)
    pairs: list[Pair] = []
    as_found, kept = find_bookings_as_found(plan, newer), []
    for old, new in _pair_lots_after_tallies(rotated, newer, row_numbered):
        change = Change(old, new, is_kept=True)
        if (old or change.lot).reference in as_found and change.lot.pol == plan.sailed:
            kept += [] if old and new and _is_unchanged(old, new) else [change]
            pairs += [(old, old.with_marks_of(new) if new else old)] if old else []
            continue
        if not ((new := keep_as_found(plan, old, new)) or old):
            continue
        if new and new.id in row_numbered:
            new = replace(new, id=old.id if old else next(spare_names), booking=old.booking if old else "")
        pairs.append((old, _carry_over_details(old, new, old.pol < plan.sailed) if old and new else new))
    changes = kept + [Change(lot, None) for lot in plan.voyage.lots if lot.id not in rotated.voyage.lot]
    lots: dict[str, Lot] = {}
    names: dict[str, str] = {}
    for old, new in sorted(pairs, key=lambda pair: not (pair[0] and pair[0].pol < plan.sailed)):
        is_past = any(lot and lot.pol < plan.sailed for lot in (old, new))
        has_sailed = is_past and not (old and new and stowage_facts(old) == stowage_facts(new))
        if not (old and new and _is_unchanged(old, new)):
            changes.append(Change(old, new, has_sailed))
        if lot := old if has_sailed else new:
            # A lot keeps the id that the planner knows it by.
            name = old.id if old and old.reference == lot.reference and lot.chassis != (lot.id,) else lot.id
            while name in lots or (name in rotated.voyage.lot and not (old and old.id == name)):
                name += "+"
            lots[name] = replace(lot, id=name, booking=lot.reference if name != lot.reference else "")
            names |= {old.id: name} if old else {}
    known_first = dict.fromkeys([*(names[name] for name in rotated.voyage.lot if name in names), *lots])
    return Update(changes, evaluate(with_lots(rotated, [lots[name] for name in known_first], names)))


def _carry_over_details(old: Lot, new: Lot, has_sailed: bool) -> Lot:
    """The planner's word on a lot is in no booking list, and chassis numbers are not in every one.

    What is aboard holds what it held, so a list can only add to its marks.
    """
    if has_sailed:
        new = replace(new.with_marks_of(old), closed=old.closed or new.closed)
    if _vehicles(old) == _vehicles(new):
        # Only the order of its rows may differ.
        new = replace(new, chassis=old.chassis, weights_t=old.weights_t)
    chassis = new.chassis or (old.chassis if new.units >= old.units and not new.weights_t else ())
    return replace(new, urgency=new.urgency or old.urgency, chassis=chassis)


def _vehicles(lot: Lot) -> Counter[tuple[object, object]]:
    return Counter(zip_longest(lot.chassis, lot.weights_t))


def _is_unchanged(old: Lot, new: Lot) -> bool:
    """An earlier release did not note what it had assumed."""
    alike = replace(
        old, id=new.id, booking=new.booking, assumed=new.assumed, peak_load_t_m2=new.peak_load_t_m2
    )
    return alike == new and old.reference == new.reference


def _pair_lots_after_tallies(plan: Plan, newer: Voyage, row_numbered: Collection[str]) -> list[Pair]:
    """Where there is a tally, it knows better than any booking list, which can only add marks."""
    ports = {tally.port for tally in plan.tallies}
    tallied, others = (
        pair_lots(
            [lot for lot in plan.voyage.lots if (lot.pol in ports) is is_tallied],
            [lot for lot in newer.lots if (lot.pol in ports) is is_tallied],
            row_numbered,
        )
        for is_tallied in (True, False)
    )
    return [*((old, old.with_marks_of(new) if new else old) for old, new in tallied if old), *others]
