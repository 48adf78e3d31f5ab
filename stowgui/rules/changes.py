"""What differs between an earlier plan and this one, as the terminal needs to hear it."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from stowgui.model.design import ShipDesign, cell_name, parse_cell
from stowgui.model.plan import Plan
from stowgui.model.snapshot import DeckCargo, Particulars, Snapshot, Spot
from stowgui.model.voyage import Lot
from stowgui.rules.locations import panels_of

_Sides = tuple[list[DeckCargo], list[DeckCargo]]
"""A lot as it stood, and as it stands."""


class ChangeKind(StrEnum):
    MOVED = "Moved"
    RESTOWED = "Restowed"
    ADDED = "Added"
    TAKEN_OFF = "Taken off"
    MARKED = "Marked anew"
    REWEIGHED = "Reweighed"


_KINDS = ChangeKind.MOVED, ChangeKind.ADDED, ChangeKind.TAKEN_OFF
_Differences = tuple[tuple[int, Iterable[str], Iterable[str]], ...]
"""For each of `_KINDS`: how many vehicles, and the panels that they leave and fill."""


class StowChange(NamedTuple):
    kind: ChangeKind
    lot: str
    units: int
    on: str
    off: str
    vacated: tuple[str, ...]
    filled: tuple[str, ...]
    """Panels, by name."""
    detail: str = ""
    """Of new marks or weights: what they are, and were."""


def snapshot(plan: Plan, title: str = "") -> Snapshot:
    ship, calls = plan.ship, plan.voyage.calls
    units: Counter[tuple[str, str, str, str]] = Counter()
    rooms: dict[tuple[str, str, str, str], Counter[str]] = defaultdict(Counter)
    spots: dict[tuple[str, str, str, str], list[Spot]] = defaultdict(list)
    drawn = plan.vehicles_in
    for parcel in sorted(plan.parcels):
        key = parcel.lot, calls[parcel.on], calls[parcel.off], ship.deck_name(plan.deck_of(parcel))
        units[key] += parcel.units
        rooms[key].update({ship.panels[panel].name: room for panel, room in parcel.rooms})
        lot = plan.voyage.lot[parcel.lot]
        spots[key] += (Spot(_identify_vehicle(lot, v.number), v.x, v.y) for v in drawn.get(parcel, ()))
    cargo = tuple(
        DeckCargo(
            *key, count, tuple(rooms[key].items()), tuple(spots[key]) if len(spots[key]) == count else ()
        )
        for key, count in units.items()
    )
    lots = tuple(_particulars(lot) for lot in plan.voyage.lots if plan.parcels_of[lot.id])
    return Snapshot(title or f"revision {plan.revision.number}", cargo, lots)


def _particulars(lot: Lot) -> Particulars:
    vcg = f"centre of gravity {lot.vcg_m:g} m" if lot.vcg_m else ""
    marks = ", ".join(filter(None, (lot.hazard, *lot.handling_notes, vcg)))
    weights = Counter(lot.weights_t) or {lot.weight_t: lot.units}
    return Particulars(lot.id, marks, tuple(sorted(weights.items())))


def _identify_vehicle(lot: Lot, number: int) -> str:
    if number < len(lot.chassis):
        return lot.chassis[number]
    return f"{lot.weights_t[number]:g} t" if lot.weights_t else ""


def reopen(plan: Plan) -> Plan:
    """The draft that follows a final plan, remembering what was signed. A draft is returned as it is."""
    if not plan.revision.is_final:
        return plan
    return replace(plan, revision=plan.revision.reopened(), last_final=snapshot(plan))


def changes(since: Snapshot, plan: Plan) -> list[StowChange]:
    """In calling order. Vehicles are compared where they are drawn, or else by their room in the panels."""
    turn = {call: port for port, call in enumerate(plan.voyage.calls)}
    lots: dict[str, _Sides] = defaultdict(lambda: ([], []))
    now = snapshot(plan)
    for side, cargo in enumerate((since.cargo, now.cargo)):
        for stowed in cargo:
            lots[stowed.lot][side].append(stowed)
    differing = ((lot, sides) for lot, sides in lots.items() if sides[0] != sides[1])
    found = [
        change for lot, sides in differing for change in _compare_lot(plan.ship.design, lot, sides, turn)
    ]
    told = {old.lot: old for old in since.lots}
    for new in now.lots:
        if (old := told.get(new.lot, new)) != new:
            found += _compare_particulars(plan, old, new)
    return sorted(found, key=lambda change: (turn.get(change.on, -1), change.lot))


def _compare_particulars(plan: Plan, old: Particulars, new: Particulars) -> Iterator[StowChange]:
    """More or fewer vehicles of the same weights are no change of weight."""
    lot, calls = plan.voyage.lot[new.lot], plan.voyage.calls
    stowed = lot.units - plan.unplaced.get(lot.id, 0)
    panels = tuple(plan.ship.panels[at].name for at in panels_of(plan, plan.parcels_of[lot.id]))
    where = calls[lot.pol], calls[lot.pod], (), panels
    if old.marks != new.marks:
        detail = f"{new.marks or 'no marks'} (was {old.marks or 'not marked'})"
        yield StowChange(ChangeKind.MARKED, lot.id, stowed, *where, detail)
    before, after = Counter(dict(old.weights_t)), Counter(dict(new.weights_t))
    gone, come = before - after, after - before
    if units := min(gone.total(), come.total(), stowed):
        yield StowChange(
            ChangeKind.REWEIGHED, lot.id, units, *where, f"{_tonnes(come)} (was {_tonnes(gone)})"
        )


def _tonnes(weights: Collection[float]) -> str:
    return f"{min(weights):g} to {max(weights):g} t" if len(weights) > 1 else f"{max(weights):g} t"


def _compare_lot(design: ShipDesign, lot: str, sides: _Sides, turn: dict[str, int]) -> list[StowChange]:
    """A lot that makes the same trip is compared stretch by stretch, so that a restow is reported as one."""
    trips = sorted({(stowed.on, stowed.off) for side in sides for stowed in side})
    ends = [
        sorted({turn.get(call, -1) for stowed in side for call in (stowed.on, stowed.off)}) for side in sides
    ]
    if not all(ends) or (ends[0][0], ends[0][-1]) != (ends[1][0], ends[1][-1]) or ends[0][0] < 0:
        return [
            change
            for trip in trips
            for change in _differences(
                design, lot, trip, *([s for s in side if (s.on, s.off) == trip] for side in sides)
            )
        ]
    calls = list(turn)
    found: list[StowChange] = []
    running: dict[StowChange, int] = {}
    for on, off in pairwise(sorted({*ends[0], *ends[1]})):
        old, new = ([s for s in side if turn[s.on] <= on < turn[s.off]] for side in sides)
        going_on, running = running, {}
        for change in _differences(design, lot, (calls[on], calls[off]), old, new):
            same = change._replace(on="", off="")
            running[same] = going_on.get(same, len(found))
            if same in going_on:
                found[running[same]] = found[running[same]]._replace(off=change.off)
            else:
                is_restow = change.kind is ChangeKind.MOVED and on not in ends[0]
                found.append(change._replace(kind=ChangeKind.RESTOWED) if is_restow else change)
    return found


def _differences(
    design: ShipDesign, lot: str, trip: tuple[str, str], old: list[DeckCargo], new: list[DeckCargo]
) -> Iterator[StowChange]:
    is_drawn = all(stowed.spots for stowed in (*old, *new))
    found = _compare_positions(design, old, new) if is_drawn else _compare_rooms(old, new)
    for kind, (units, vacated, filled) in zip(_KINDS, found, strict=True):
        if units > 0:
            if not is_drawn:
                vacated, filled = (
                    _name_nearest(design, old, vacated, units),
                    _name_nearest(design, new, filled, units),
                )
            yield StowChange(
                kind, lot, units, *trip, tuple(dict.fromkeys(vacated)), tuple(dict.fromkeys(filled))
            )


def _compare_positions(design: ShipDesign, old: list[DeckCargo], new: list[DeckCargo]) -> _Differences:
    before, after = (
        {(s.deck, spot.x, spot.y): spot.who for s in side for spot in s.spots} for side in (old, new)
    )
    # A list may give new chassis numbers or weights for the same vehicles, so only those on both sides tell.
    known = set(before.values()) & set(after.values())
    left, taken = (
        [at for at, who in one.items() if at not in other or (other[at] != who and known & {who, other[at]})]
        for one, other in ((before, after), (after, before))
    )
    vacated, filled = (
        [f"{deck}-{cell_name(cell)}" for deck, x, y in spots if (cell := design.cell_at((x, y)))]
        for spots in (left, taken)
    )
    moved = min(len(left), len(taken))
    return (moved, vacated, filled), (len(taken) - moved, (), filled), (len(left) - moved, vacated, ())


def _compare_rooms(old: list[DeckCargo], new: list[DeckCargo]) -> _Differences:
    """Less than half a vehicle's room going to the next panel is no change."""
    old_rooms, new_rooms = _rooms(old), _rooms(new)
    vacated, filled = old_rooms - new_rooms, new_rooms - old_rooms
    old_units, new_units = (sum(stowed.units for stowed in side) for side in (old, new))
    moved = min(_vehicles(vacated, old_rooms, old_units), _vehicles(filled, new_rooms, new_units))
    more = new_units - old_units
    return (moved, vacated, filled), (more, (), filled or new_rooms), (-more, vacated or old_rooms, ())


def _name_nearest(design: ShipDesign, side: list[DeckCargo], rooms: Iterable[str], units: int) -> list[str]:
    """Names the panels where room has changed. On a laid-out deck, these are the nearest vehicles' panels."""
    drawn = {stowed.deck for stowed in side} - {stowed.deck for stowed in side if not stowed.spots}
    names, changed = [], defaultdict(list)
    for name in rooms:
        deck, _, label = name.rpartition("-")
        if deck in drawn and (cell := parse_cell(label)):
            changed[deck].append(cell)
        else:
            names.append(name)
    nearest = sorted(
        (min(math.dist(cell, other) for other in changed[stowed.deck]), f"{stowed.deck}-{cell_name(cell)}")
        for stowed in side
        if stowed.deck in changed
        for spot in stowed.spots
        if (cell := design.cell_at((spot.x, spot.y)))
    )
    return names + [name for _, name in nearest[:units]]


def _rooms(cargo: Iterable[DeckCargo]) -> Counter[str]:
    rooms: Counter[str] = Counter()
    for stowed in cargo:
        rooms.update(dict(stowed.rooms))
    return rooms


def _vehicles(part: Counter[str], whole: Counter[str], units: int) -> int:
    return round(units * part.total() / max(whole.total(), 1))
