"""The shape of a deck in metres."""

import shapely
from shapely.geometry.base import BaseGeometry

from stowgui.model.design import Cell, Deck, ShipDesign
from stowgui.model.shapes import Obstacle


def mm(metres: float) -> int:
    return round(metres * 1000)


def cell_box(design: ShipDesign, cell: Cell) -> shapely.Polygon:
    (row, bay), xs, ys = cell, design.bay_lines_m, design.row_lines_m
    return shapely.box(xs[bay], ys[row], xs[bay + 1], ys[row + 1])


def floor_of(design: ShipDesign, deck: Deck) -> BaseGeometry:
    """The deck's panels, within its outline, less its obstacles and ramps."""
    floor = shapely.union_all([cell_box(design, cell) for cell in deck.cells])
    if len(deck.outline) >= 3:
        # An outline that crosses itself is a fault, but the editor must still be able to show it.
        floor &= shapely.make_valid(shapely.Polygon(deck.outline), method="structure")
    for x, y, length, width in solids_of(design, deck):
        floor -= shapely.box(x, y, x + length, y + width)
    return floor


def solids_of(design: ShipDesign, deck: Deck) -> tuple[Obstacle, ...]:
    """Its obstacles, and the ramps that are not floor."""
    return (*deck.obstacles, *(ramp.slope.box for ramp in design.ramps_on(deck) if not ramp.is_floor))


def floor_areas(design: ShipDesign, deck: Deck) -> dict[Cell, float]:
    """Each panel's floor, in square metres."""
    parts = shapely.intersection([cell_box(design, cell) for cell in deck.cells], floor_of(design, deck))
    return dict(zip(deck.cells, shapely.area(parts).tolist(), strict=True))


def pillar_boxes(design: ShipDesign, deck: Deck) -> list[Obstacle]:
    """All its pillars: those of the grid, then those that were placed."""
    side = design.pillar_m or 0
    on_grid = [Obstacle(x - side / 2, y - side / 2, side, side) for x, y in pillars_of(design, deck)]
    return on_grid + [box for row in deck.pillars for box in row.boxes]


def pillars_of(design: ShipDesign, deck: Deck) -> list[tuple[float, float]]:
    """The centres of those of the grid. One stands wherever four panels meet."""
    cells = set(deck.cells)
    return [
        (design.bay_lines_m[bay], design.row_lines_m[row])
        for row, bay in deck.cells
        if design.pillar_m and {(row - 1, bay), (row, bay - 1), (row - 1, bay - 1)} <= cells
    ]
