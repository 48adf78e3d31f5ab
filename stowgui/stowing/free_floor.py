"""Where a drawing has floor for one more vehicle. A panel can have CEU to spare and no such gap."""

import numpy as np

from stowgui.layout.geometry.records import UNIT, bits, bodies, joined, kept_clear
from stowgui.layout.geometry.space import Space
from stowgui.layout.geometry.structure import structure_of
from stowgui.layout.geometry.units import TURNING_LENGTHS, measures, on_deck, units_of
from stowgui.model.plan import Plan


def find_panels_with_floor(plan: Plan, lots: set[str]) -> dict[str, set[int]]:
    """For each lot, the panels in which one could stand for its whole trip, with room to turn and nothing moved."""
    ship, found = plan.ship, {name: set[int]() for name in lots}
    for deck, panels in ship.decks.items():
        structure = structure_of(ship.design, deck)
        obstacles = joined([structure.steel, bodies(units_of(plan, on_deck(plan, deck)))])
        boxes = np.array([structure.box(ship.panels[panel].cell) for panel in panels]).reshape(-1, 4)
        x0, x1, y0, y1 = boxes.T[:, :, None]
        for name in lots:
            unit = np.zeros(1, UNIT)
            for field, value in measures(plan, name).items():
                unit[field] = value
            unit["legs"] = bits(*plan.voyage.lot[name].trip)
            unit["end_gap"] = np.maximum(unit["end_gap"], 2 * TURNING_LENGTHS * unit["half_length"])
            free = Space(structure.bounds, kept_clear(obstacles, unit)).boxes.T
            has_floor = ((free[0] < x1) & (x0 <= free[1]) & (free[2] < y1) & (y0 <= free[3])).any(axis=1)
            found[name].update(np.compress(has_floor, panels).tolist())
    return found
