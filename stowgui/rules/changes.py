"""What differs between an earlier plan and this one, as the terminal needs to hear it."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

from stowgui.model.plan import Plan
from stowgui.model.snapshot import Snapshot, Stowed


class Kind(StrEnum):
    MOVED = "Moved"
    ADDED = "Added"
    TAKEN_OFF = "Taken off"


class StowChange(NamedTuple):
    kind: Kind
    lot: str
    units: int
    on: str
    off: str
    vacated: tuple[str, ...]
    filled: tuple[str, ...]
    """Panels, by name."""


def snapshot(plan: Plan, title: str = "") -> Snapshot:
    ship, calls = plan.ship, plan.voyage.calls
    units: Counter[tuple[str, str, str, str]] = Counter()
    rooms: dict[tuple[str, str, str, str], Counter[str]] = defaultdict(Counter)
    for parcel in sorted(plan.parcels):
        key = parcel.lot, calls[parcel.on], calls[parcel.off], ship.deck_name(plan.deck_of(parcel))
        units[key] += parcel.units
        rooms[key].update({ship.panels[panel].name: room for panel, room in parcel.rooms})
    cargo = tuple(Stowed(*key, count, tuple(rooms[key].items())) for key, count in units.items())
    return Snapshot(title or f"revision {plan.revision.number}", cargo)


def reopened(plan: Plan) -> Plan:
    """The draft that follows a final plan, remembering what was signed. A draft is returned as it is."""
    if not plan.revision.is_final:
        return plan
    return replace(plan, revision=plan.revision.reopened(), last_final=snapshot(plan))


def changes(since: Snapshot, plan: Plan) -> list[StowChange]:
    """In calling order. Less than half a vehicle's room going to the next panel is no change."""
    stages: dict[tuple[str, str, str], tuple[list[Stowed], list[Stowed]]] = defaultdict(lambda: ([], []))
    for side, cargo in enumerate((since.cargo, snapshot(plan).cargo)):
        for stowed in cargo:
            stages[stowed.lot, stowed.on, stowed.off][side].append(stowed)
    found = []
    for (lot, on, off), (old, new) in stages.items():
        old_rooms, new_rooms = _rooms(old), _rooms(new)
        vacated, filled = old_rooms - new_rooms, new_rooms - old_rooms
        old_units, new_units = (sum(stowed.units for stowed in side) for side in (old, new))
        moved = min(_vehicles(vacated, old_rooms, old_units), _vehicles(filled, new_rooms, new_units))
        for kind, units, panels in (
            (Kind.MOVED, moved, (tuple(vacated), tuple(filled))),
            (Kind.ADDED, new_units - old_units, ((), tuple(filled or new_rooms))),
            (Kind.TAKEN_OFF, old_units - new_units, (tuple(vacated or old_rooms), ())),
        ):
            if units > 0:
                found.append(StowChange(kind, lot, units, on, off, *panels))
    turn = {call: port for port, call in enumerate(plan.voyage.calls)}
    return sorted(found, key=lambda change: (turn.get(change.on, -1), change.lot))


def _rooms(cargo: Iterable[Stowed]) -> Counter[str]:
    return Counter({panel: room for stowed in cargo for panel, room in stowed.rooms})


def _vehicles(part: Counter[str], whole: Counter[str], units: int) -> int:
    return round(units * part.total() / max(whole.total(), 1))
