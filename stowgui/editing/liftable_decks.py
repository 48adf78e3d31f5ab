"""Choosing the liftable decks for a voyage: only those that its cargo needs are raised."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from stowgui.editing.amendments import with_ship
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.model.ship import Ship
from stowgui.model.ship_faults import access_faults
from stowgui.model.words import ceu, counted, listed

_AUTO = "auto"
_PACKING = 0.97
"""Large vehicles never fill the few decks that take them exactly."""
_MOST_COMBINATIONS = 64


class Lifting(NamedTuple):
    plan: Plan
    reasons: list[str]


def is_auto(settings: Sequence[str]) -> bool:
    return _AUTO in map(str.casefold, settings)


def named_settings(settings: Sequence[str]) -> Sequence[str]:
    """Those that a user asked for by name."""
    if is_auto(settings) and len(settings) > 1:
        raise InputError(
            f"the deck setting {_AUTO} chooses all the decks, so it cannot be given with another"
        )
    return () if is_auto(settings) else settings


def with_decks_as_needed(plan: Plan) -> Lifting:
    """The settings that leave the least cargo without room, and of those the ones that cost the least capacity."""
    if not plan.ship.design.deck_settings:
        return Lifting(plan, [])
    ships = {ship.settings: ship for ship in _options(plan.ship) if not any(access_faults(ship))}
    short = {settings: _shortfall(plan, ship) for settings, ship in ships.items()}
    best = ships[min(ships, key=lambda settings: (short[settings], -ships[settings].capacity, len(settings)))]
    reasons = [_explain_raising(plan, best, name) for name in best.settings]
    if not reasons:
        would_help = any(_lots_helped(plan, ships[()], ship) for ship in ships.values())
        reason = (
            "raising one would cost more room than it gives" if short[()] and would_help else "none is needed"
        )
        reasons = [f"No deck is raised: {reason}."]
    is_same = set(best.settings) == set(plan.ship.settings)
    return Lifting(plan if is_same else with_ship(plan, best), reasons)


def _options(ship: Ship) -> Iterator[Ship]:
    """Fewest settings first. On a ship with very many, the largest combinations are not tried."""
    names = [setting.name for setting in ship.design.deck_settings]
    subsets = (subset for count in range(len(names) + 1) for subset in combinations(names, count))
    for _, subset in zip(range(_MOST_COMBINATIONS), subsets, strict=False):
        yield Ship(ship.design, subset)


def _shortfall(plan: Plan, ship: Ship) -> int:
    """Room booked beyond what the decks that take it can hold, summed over the legs."""
    trial, voyage = replace(plan, ship=ship, parcels=()), plan.voyage
    booked: dict[frozenset[int], Counter[tuple[int, int]]] = {}
    for lot in voyage.lots:
        booked.setdefault(trial.places(lot), Counter())[lot.trip] += lot.units * lot.size
    by_leg = {
        part: np.array(
            [sum(room for (on, off), room in trips.items() if on <= leg < off) for leg in voyage.legs]
        )
        for part, trips in booked.items()
    }
    worst = np.zeros(len(voyage.legs))
    for part in {*by_leg, frozenset(range(len(ship.panels)))}:
        room = ship.room_in(part) * (1 if len(part) == len(ship.panels) else _PACKING)
        worst = np.maximum(worst, sum(rooms for inner, rooms in by_leg.items() if inner <= part) - room)
    return int(worst.sum())


def _lots_helped(plan: Plan, lowered: Ship, raised: Ship) -> list[str]:
    """The lots that have more room with a deck raised."""
    gains = {}
    lots = []
    for lot in plan.voyage.lots:
        key = lowered.access(lot), raised.access(lot)
        if key not in gains:
            gains[key] = raised.room_in(key[1].panels) > lowered.room_in(key[0].panels)
        lots += [lot.id] if gains[key] else []
    return lots


def _explain_raising(plan: Plan, ship: Ship, name: str) -> str:
    lowered = Ship(ship.design, tuple(other for other in ship.settings if other != name))
    lots = [plan.voyage.lot[lot] for lot in _lots_helped(plan, lowered, ship)] or list(plan.voyage.lots)
    vehicles, tallest = counted(sum(lot.units for lot in lots), "vehicle"), max(lot.height_m for lot in lots)
    return (
        f"{name}: {vehicles} up to {tallest:.2f} m high ({listed((lot.id for lot in lots), 3)}) would "
        f"not all fit without it. The ship loses {ceu(lowered.capacity - ship.capacity)}."
    )
