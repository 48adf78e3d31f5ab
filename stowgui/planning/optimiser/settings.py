"""The optimiser's weights and temperatures. They depend on the objective and on size, never on a named input."""

from dataclasses import dataclass
from statistics import median

import numpy as np

from stowgui.model.plan import Plan

_CONTEST_ODDS = (32, 25, 10, 4, 8, 8, 10, 3)

Schedule = tuple[tuple[float, float], ...]
"""Pairs of progress and a value, joined geometrically."""


@dataclass(frozen=True)
class Settings:
    temperature: Schedule
    restow_cost: Schedule
    drive_cost: float
    """For each CEU and each panel driven."""
    chunk_room: int
    margin: float = 0.0
    """The share of each panel held back for rounding to whole vehicles."""
    slack: float = 0.0
    """The share of an overbooked ship that is filled only afterwards: with no free room, no move can be made."""
    walled_cost: float = 0.0
    border_cost: float = 0.0
    move_odds: tuple[int, ...] = (58, 5, 6, 2, 5, 3, 6, 15)
    """In the order of `kernel.moves.propose`."""


def value_at(schedule: Schedule, progress: float) -> float:
    points, values = zip(*schedule, strict=True)
    return float(np.exp(np.interp(progress, points, np.log(values))))


def settings_for(plan: Plan, chain: int, only_tidy: bool) -> Settings:
    """Chains differ a little, since no one setting suits every voyage."""
    if plan.contest:
        return _for_contest(plan.contest.fixed_cost, chain)
    # Costs are in restowed vehicles, and were tuned on panels of about 16 CEU.
    panel = median(panel.capacity for panel in plan.ship.panels)
    scale = max(panel / 1600, 0.1)
    spare = 1 - max(map(plan.voyage.booked, plan.voyage.legs)) / max(plan.ship.capacity, 1)
    schedule = ((0.0, 0.3), (1.0, 0.03)) if only_tidy else ((0.0, 3.0), (0.82, 0.3), (1.0, 0.03))
    return Settings(
        temperature=tuple((progress, temperature * scale) for progress, temperature in schedule),
        # In the end no amount of tidiness is worth a restow.
        restow_cost=((0.6, 1.0), (1.0, 4.0)),
        drive_cost=3e-4,
        chunk_room=int(panel // 4),
        margin=max(min((0.005, 0.015)[chain % 2], spare * (0.3, 0.5)[chain % 2]), 0.0),
        slack=(0.0, 0.003)[chain % 2],
        walled_cost=3e-3,
        border_cost=0.12 * scale,
    )


def _for_contest(fixed_cost: int, chain: int) -> Settings:
    """Costs are the contest's own. A restow is two extra moves, or one if it can be driven on board."""
    fixed = max(fixed_cost, 4)
    schedule = ((0.0, 0.7 * fixed), (0.62, 0.2 * fixed), (0.75, 0.06 * fixed), (1.0, 0.45))
    restow = ((0.0, (1.3, 1.7)[chain % 2] * fixed),)
    return Settings(schedule, restow, drive_cost=1.0, chunk_room=100, move_odds=_CONTEST_ODDS)
