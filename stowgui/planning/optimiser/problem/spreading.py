"""Keeping cargo thin on a drawn deck that is rated for more than its floor holds."""

import numpy as np

from stowgui.model.plan import Plan
from stowgui.model.voyage import CEU_FOOTPRINT_M2
from stowgui.planning.optimiser.problem.fixtures import Masks
from stowgui.rules.evaluator import Evaluation

_MOST_COVER = 0.82
"""The share of a floor that the bodies of cars can take."""
_KEPT_SPARE = 0.025
"""The share of the ship that the search needs to move in."""


def room_without_floor(plan: Plan, spare: float) -> Masks:
    """For each panel, the room that is better left empty. It is held to the `spare` share of the ship."""
    ship, design = plan.ship, plan.ship.design
    held = np.zeros(len(ship.panels))
    if design.is_drawn:
        # Only now, since it brings in shapely.
        from stowgui.model.floor import floor_of

        for deck, panels in ship.decks.items():
            holds = 100 * _MOST_COVER * floor_of(design, design.decks[deck]).area / CEU_FOOTPRINT_M2
            over = max(1 - holds / max(ship.room_in(panels), 1), 0)
            held[list(panels)] = [over * ship.panels[panel].capacity for panel in panels]
    affordable = max(spare - _KEPT_SPARE, 0) * ship.capacity
    return (held * min(affordable / max(held.sum(), 1), 1)).astype(np.int64)


def share_without_floor(evaluation: Evaluation, held: Masks) -> float:
    """How much of that room a plan uses at some time, as a share of the ship."""
    ship, legs = evaluation.plan.ship, evaluation.plan.voyage.legs
    used = (
        max(map(evaluation.loads[panel].used, legs)) - ship.panels[panel].capacity + int(held[panel])
        for panel in np.flatnonzero(held).tolist()
    )
    return sum(max(room, 0) for room in used) / max(ship.capacity, 1)
