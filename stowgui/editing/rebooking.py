"""Absorbing a newer booking list, while moving as little planned cargo as possible."""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from stowgui.editing.amendments import stowage_facts, with_lots, with_rotation
from stowgui.editing.moves import move
from stowgui.model.plan import Cargo, Plan
from stowgui.model.voyage import Lot, Voyage
from stowgui.model.words import counted, listed
from stowgui.planning.packing.insertion import GapFinder
from stowgui.planning.packing.leftovers import with_leftovers
from stowgui.planning.packing.outstanding import outstanding, settled
from stowgui.planning.packing.parcels import units_in
from stowgui.rules.evaluator import Evaluation, evaluate

_MOVES_A_REHANDLE = 5
"""How many vehicles it is worth moving on paper to save one from being driven off and on."""
_MOST_RESTACKS = 250
"""Blocks tried in all, which keeps an update to a second or two."""


class Change(NamedTuple):
    old: Lot | None
    new: Lot | None
    too_late: bool = False
    """The ship has sailed from its load port, so it is not applied."""

    @property
    def lot(self) -> Lot:
        lot = self.new or self.old
        assert lot
        return lot

    @property
    def kind(self) -> str:
        return (
            "Too late"
            if self.too_late
            else "Changed"
            if self.old and self.new
            else "Added"
            if self.new
            else "Cancelled"
        )

    def details(self, voyage: Voyage) -> str:
        def facts(lot: Lot) -> list[str]:
            sizes = [
                counted(lot.units, "vehicle"),
                f"{lot.size / 100:g} CEU",
                f"{lot.height_m:g} m",
                f"{lot.weight_t:g} t",
            ]
            return [voyage.trip_name(lot.trip), *sizes, lot.reference, lot.model, lot.shipper, lot.fuel]

        if not (self.old and self.new):
            return ", ".join(facts(self.lot)[:2])
        pairs = zip(facts(self.old), facts(self.new), strict=True)
        return (
            "; ".join(f"{new or '–'} (was {old or '–'})" for old, new in pairs if old != new)
            or "chassis numbers"
        )


class Moved(NamedTuple):
    lot: str
    units: int
    source: str
    target: str


@dataclass(frozen=True)
class Update:
    changes: list[Change]
    after: Evaluation
    moved: list[Moved]


def updated(plan: Plan, newer: Voyage) -> Update:
    """The newer list's rotation replaces the plan's; calls are matched by name, or by name before a renaming."""
    known = Voyage(ports=plan.voyage.ports_as_in(newer.ports))
    old_calls = {call.casefold(): port for port, call in enumerate(known.calls)}
    calls = [
        (port, None) if (was := old_calls.get(call.casefold())) is None else (plan.voyage.ports[was], was)
        for port, call in zip(newer.ports, newer.calls, strict=True)
    ]
    rotated = with_rotation(plan, calls)
    pairs = _paired(rotated.voyage, newer)
    changes = [Change(lot, None) for lot in plan.voyage.lots if lot.id not in rotated.voyage.lot]
    lots: dict[str, Lot] = {}
    names: dict[str, str] = {}
    for old, new in sorted(pairs, key=lambda pair: not (pair[0] and pair[0].pol < plan.sailed)):
        is_past = any(lot and lot.pol < plan.sailed for lot in (old, new))
        too_late = is_past and not (old and new and stowage_facts(old) == stowage_facts(new))
        if not (
            old
            and new
            and replace(old, id=new.id, booking=new.booking) == new
            and old.reference == new.reference
        ):
            changes.append(Change(old, new, too_late))
        if lot := old if too_late else new:
            # A lot keeps the id that the planner knows it by.
            name = old.id if old and old.reference == lot.reference else lot.id
            while name in lots or (name in rotated.voyage.lot and not (old and old.id == name)):
                name += "+"
            lots[name] = replace(lot, id=name, booking=lot.reference if name != lot.reference else "")
            names |= {old.id: name} if old else {}
    kept = with_lots(rotated, list(lots.values()), names)
    after = _with_new_cargo(evaluate(kept)) if plan.parcels else evaluate(kept)
    return Update(changes, after, moved_between(kept, after.plan))


def _paired(old: Voyage, new: Voyage) -> list[tuple[Lot | None, Lot | None]]:
    """References repeat, so lots are matched on all that they share first, and then on less and less."""

    def vehicle(lot: Lot) -> tuple[object, ...]:
        return lot.size, lot.height_m, lot.weight_t, lot.model, lot.shipper

    likenesses: tuple[Callable[[Lot], object], ...] = (
        lambda lot: (lot.reference, lot.trip, vehicle(lot), lot.units),
        lambda lot: (lot.reference, lot.trip, vehicle(lot)),
        lambda lot: (lot.trip, vehicle(lot), lot.units),
        lambda lot: (lot.reference, lot.trip, lot.model),
        lambda lot: (lot.reference, vehicle(lot)),
        lambda lot: (lot.reference, lot.id),
    )
    left, was = dict(old.lot), dict[str, Lot]()
    for likeness in likenesses:
        alike = defaultdict(list)
        for lot in reversed(left.values()):
            alike[likeness(lot)].append(lot)
        for lot in new.lots:
            if lot.id not in was and (candidates := alike[likeness(lot)]):
                was[lot.id] = left.pop(candidates.pop().id)
    return [*((was.get(lot.id), lot) for lot in new.lots), *((lot, None) for lot in left.values())]


def _with_new_cargo(before: Evaluation) -> Evaluation:
    """First free room that costs nothing, then re-stacking one block, and only then rehandles or evictions."""
    plan, gaps = before.plan, GapFinder(before)
    waiting = sorted(outstanding(plan), key=lambda cargo: plan.ship.access(plan.voyage.lot[cargo.lot]).rank)
    free = [parcel for cargo in waiting for parcel in gaps.insert(cargo, force=False, restow=False)]
    result = _restacking(evaluate(plan.exchanging((), free), before))
    plan = result.plan
    movable = [p for p in plan.parcels if not p.pinned and plan.voyage.lot[p.lot].pol >= plan.sailed]
    options = [result]
    for restow_first in (True, False) if plan.unplaced else ():
        parcels = with_leftovers(plan, GapFinder(result), list(movable), outstanding(plan), restow_first)
        options.append(evaluate(settled(plan.exchanging(movable, parcels)), result))

    def cost(option: Evaluation) -> tuple[int, int]:
        moved = sum(move.units for move in moved_between(before.plan, option.plan))
        return option.unplaced, _MOVES_A_REHANDLE * option.rehandles + moved

    return min(options, key=cost)


def _restacking(result: Evaluation) -> Evaluation:
    tries = _MOST_RESTACKS
    for cargo in outstanding(result.plan):
        for block in result.plan.blocks:
            if not cargo.units or not tries:
                break
            edit = move(result, [cargo], block)
            tries -= not edit.refusal
            disturbed = units_in(result.parcels - edit.after.parcels)
            if edit.moved and edit.cost <= 0 and disturbed <= 3 * edit.moved:
                result, cargo = edit.after, Cargo(cargo.lot, cargo.units - edit.moved, *cargo.trip)
    return result


def moved_between(before: Plan, after: Plan) -> list[Moved]:
    """Vehicles that had a place and no longer have that place."""

    def rooms(plan: Plan, lot: str) -> Counter[int]:
        loaded: Counter[int] = Counter()
        for parcel in plan.parcels_of[lot]:
            loaded.update(dict(parcel.rooms) if parcel.on == plan.voyage.lot[lot].pol else {})
        return loaded

    def names(panels: Counter[int]) -> str:
        return listed(before.ship.panels[panel].name for panel in sorted(panels)) or "ashore"

    moved = []
    for lot in before.voyage.lots:
        old, new = rooms(before, lot.id), rooms(after, lot.id)
        if left := old - new:
            moved.append(Moved(lot.id, -(-left.total() // lot.size), names(left), names(new - old)))
    return moved
