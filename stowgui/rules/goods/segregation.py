"""Which dangerous units stand too near each other."""

import math
import tomllib
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import accumulate, pairwise, product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stowgui.computer.folders import bundled
from stowgui.model.design import ShipDesign
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Plan
from stowgui.model.segregation import LEVELS, MOST_DECKS, Clearance, Tables
from stowgui.model.voyage import Lot
from stowgui.placement.parcel_facts import facts_of

Indices = NDArray[np.intp]
ROUNDING_M = 0.001
BUNDLED_TABLES = bundled("resources") / "segregation.toml"
_ROWS_AT_ONCE = 256


def tables_of(plan: Plan) -> Tables:
    return plan.rules.segregation or bundled_tables()


@cache
def bundled_tables() -> Tables:
    return Tables(tomllib.loads(BUNDLED_TABLES.read_text(encoding="utf-8")))


def zones(design: ShipDesign) -> list[int]:
    """For each deck, how many floors below it resist fire and liquid."""
    return list(accumulate((a.fire_zone != b.fire_zone for a, b in pairwise(design.decks)), initial=0))


def sensitive_lots(plan: Plan) -> set[str]:
    """Those that must be kept from some cargo of this voyage, which may be their own."""
    kinds = {lot.imdg_classes for lot in plan.voyage.lots if lot.imdg_classes}
    if not kinds:
        return set()
    rules = tables_of(plan)
    sensitive = {own for own in kinds if any(rules.conflict(own, other).level for other in kinds)}
    return {lot.id for lot in plan.voyage.lots if lot.imdg_classes in sensitive}


def half_sides(plan: Plan, lot: str, heading: int) -> tuple[float, float]:
    """Along and across the ship, in metres."""
    size = facts_of(plan).sizes[lot]
    length, width = size.length_mm / 2000, size.width_mm / 2000
    return (width, length) if heading % 180 else (length, width)


def clearance(plan: Plan, lot: Lot, deck: int, other: Vehicle) -> tuple[Clearance, str]:
    """What a unit on a deck must keep from another, and that in words: `6 m from U041, class 5.1`."""
    design, rules, theirs = plan.ship.design, tables_of(plan), plan.voyage.lot[other.lot]
    conflict, below = rules.conflict(lot.imdg_classes, theirs.imdg_classes), zones(design)
    is_weather = design.decks[deck].weather and design.decks[other.deck].weather
    kept = rules.clearance(
        conflict.level, lot.closed + theirs.closed, is_weather, abs(below[deck] - below[other.deck])
    )
    whom = f"{other.lot}, class {conflict.other}"
    if other.deck != deck:
        whom += f", on deck {plan.ship.deck_name(other.deck)}"
    if math.isfinite(distance := kept.along if math.isfinite(kept.along) else kept.across):
        abreast = f" ({kept.across:g} m abreast)" if kept.across < distance else ""
        return kept, f"{distance:g} m from {whom}{abreast}"
    return kept, f"{'another deck than' if other.deck == deck else 'more decks from'} {whom}"


class Segregation:
    """Of some vehicles, by their indices. One may be tried in the place of another of its size."""

    def __init__(self, plan: Plan, vehicles: Sequence[Vehicle]) -> None:
        design, rules, below = plan.ship.design, tables_of(plan), zones(plan.ship.design)
        lots = [plan.voyage.lot[vehicle.lot] for vehicle in vehicles]
        kinds = {classes: at for at, classes in enumerate(dict.fromkeys(lot.imdg_classes for lot in lots))}
        self._levels = np.array([[rules.conflict(own, other).level for other in kinds] for own in kinds])
        self._kind = np.array([kinds[lot.imdg_classes] for lot in lots], np.intp)
        self._closed = np.array([lot.closed for lot in lots], np.intp)
        self._on, self._off = np.array([(v.on, v.off) for v in vehicles], np.intp).reshape(-1, 2).T
        self._centres = np.array([(v.x, v.y) for v in vehicles])
        self._halves = np.array([half_sides(plan, v.lot, v.heading) for v in vehicles])
        self._zone = np.array([below[v.deck] for v in vehicles], np.intp)
        self._is_weather = np.array([design.decks[v.deck].weather for v in vehicles], np.intp)
        self._clearances = _clearances(rules)

    def levels(self, one: Indices, other: Indices) -> Indices:
        """Nothing between a unit and itself, or two that are not aboard together."""
        together = (self._on[one] < self._off[other]) & (self._on[other] < self._off[one]) & (one != other)
        return np.asarray(self._levels[self._kind[one], self._kind[other]] * together)

    def are_too_near(self, one: Indices, at: Indices, other: Indices, other_at: Indices) -> NDArray[np.bool_]:
        """If they stood in the places `at` and `other_at`. All four broadcast."""
        needed = self._clearances[
            self.levels(one, other),
            self._closed[one] + self._closed[other],
            self._is_weather[at] & self._is_weather[other_at],
            np.minimum(abs(self._zone[at] - self._zone[other_at]), MOST_DECKS),
        ]
        clear = abs(self._centres[at] - self._centres[other_at]) - self._halves[at] - self._halves[other_at]
        is_within = clear + ROUNDING_M < needed
        return np.asarray(is_within[..., 0] & is_within[..., 1])

    def pairs_too_near(self, units: Indices, at: Indices) -> list[tuple[int, int]]:
        """Of these units, with each vehicle in the place that `at` gives."""
        found: list[tuple[int, int]] = []
        for first in range(0, len(units), _ROWS_AT_ONCE):
            rows = units[first : first + _ROWS_AT_ONCE, None]
            row, column = np.nonzero(self.levels(rows, units) * (rows < units))
            one, other = rows[row, 0], units[column]
            is_near = self.are_too_near(one, at[one], other, at[other])
            found += zip(one[is_near].tolist(), other[is_near].tolist(), strict=True)
        return found


@lru_cache(maxsize=2)
def _clearances(rules: Tables) -> NDArray[Any]:
    """`Tables.clearance` for all its arguments."""
    cases = product(LEVELS, range(3), (False, True), range(MOST_DECKS + 1))
    return np.array([rules.clearance(*case) for case in cases]).reshape(len(LEVELS), 3, 2, -1, 2)
