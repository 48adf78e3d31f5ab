"""Shapes that no vehicle could be laid out on."""

from collections.abc import Iterator, Sequence

import shapely

from stowgui.model.design import QUAY, Cell, Point, ShipDesign
from stowgui.model.floor import solids_of


def crossing(outline: Sequence[Point]) -> Point | None:
    """Where an outline crosses or touches itself, if it does."""
    if len(outline) < 3 or (polygon := shapely.Polygon(outline)).is_valid:
        return None
    # The reason reads "Self-intersection[12.5 -3]".
    x, y = str(shapely.is_valid_reason(polygon)).partition("[")[2].rstrip("]").split()
    return float(x), float(y)


def mouths(design: ShipDesign, index: int) -> list[Cell]:
    """The panels of a deck where a ramp or the quay meets it. Vehicles drive through their centres."""
    marked = [cell for cell, mark in design.decks[index].marks.items() if mark == QUAY or mark.isalpha()]
    added = [cell for ramp in design.ramps for deck, cell in ramp.ends if deck == index]
    return list(dict.fromkeys(marked + added))


def lost_mouths(design: ShipDesign, index: int) -> Iterator[tuple[Cell, str]]:
    """The mouths that are not on the floor, and where each is instead."""
    deck = design.decks[index]
    hull = shapely.Polygon(deck.outline) if deck.outline else None
    solids = solids_of(design, deck)
    for cell in mouths(design, index) if deck.outline or solids else ():
        x, y = design.centre_m(cell)
        if solid := next((box for box in solids if box.holds((x, y))), None):
            yield cell, "on an obstacle" if solid in deck.obstacles else "on a ramp that is not floor"
        elif hull is not None and not shapely.contains_xy(hull, x, y):
            yield cell, "outside the outline"
