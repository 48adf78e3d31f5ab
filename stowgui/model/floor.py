"""The shape of a deck in metres."""

import shapely
from shapely.geometry.base import BaseGeometry

from stowgui.model.design import Cell, Deck, ShipDesign


def mm(metres: float) -> int:
    return round(metres * 1000)


def cell_box(design: ShipDesign, cell: Cell) -> shapely.Polygon:
    (row, bay), xs, ys = cell, design.bay_lines_m, design.row_lines_m
    return shapely.box(xs[bay], ys[row], xs[bay + 1], ys[row + 1])


def floor_of(design: ShipDesign, deck: Deck) -> BaseGeometry:
    """The deck's panels, within its outline, less its obstacles."""
    floor = shapely.union_all([cell_box(design, cell) for cell in deck.cells])
    if len(deck.outline) >= 3:
        # An outline that crosses itself is a fault, but the editor must still be able to show it.
        floor &= shapely.make_valid(shapely.Polygon(deck.outline), method="structure")
    for x, y, length, width in deck.obstacles:
        floor -= shapely.box(x, y, x + length, y + width)
    return floor


def floor_areas(design: ShipDesign, deck: Deck) -> dict[Cell, float]:
    """Each panel's floor, in square metres."""
    parts = shapely.intersection([cell_box(design, cell) for cell in deck.cells], floor_of(design, deck))
    return dict(zip(deck.cells, shapely.area(parts).tolist(), strict=True))


def pillars_of(design: ShipDesign, deck: Deck) -> list[tuple[float, float]]:
    """Their centres. One stands wherever four panels meet."""
    cells = set(deck.cells)
    return [
        (design.bay_lines_m[bay], design.row_lines_m[row])
        for row, bay in deck.cells
        if design.pillar_m and {(row - 1, bay), (row, bay - 1), (row - 1, bay - 1)} <= cells
    ]
