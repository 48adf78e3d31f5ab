"""Where drawn ramps and quay doors meet a deck."""

import math

import shapely

from stowgui.model.design import QUAY, Cell, DeckRamp, ShipDesign
from stowgui.model.floor import floor_of
from stowgui.model.shapes import Door, Obstacle, Point, RampKind

LANDING_M = 2.5
"""The floor that is kept clear before a door's sill."""
RAMP_LANDING_M = 5.0
"""And before a ramp's end, where a car must turn."""
_KERB_M = 0.02


def ramp_steel(design: ShipDesign, index: int) -> list[Obstacle]:
    """What nothing may cross: a fixed ramp's whole body, or where it is floor, its sides and its far end."""
    return [
        box
        for ramp in design.ramps_on(design.decks[index])
        if ramp.slope.kind is not RampKind.HOISTABLE
        for box in (_kerbs(ramp) if ramp.is_floor else [ramp.slope.box])
    ]


def landing_of(ramp: DeckRamp) -> Obstacle:
    """The floor before the end by which a ramp meets the deck."""
    return Obstacle.around([*ramp.slope.edge(-ramp.rise), *ramp.slope.edge(-ramp.rise, RAMP_LANDING_M)])


def why_no_landing(design: ShipDesign, index: int, ramp: DeckRamp) -> str:
    """Why ways cannot begin at a ramp's end, and begin in the middle of its panel instead. Or nothing."""
    deck = design.decks[index]
    links = sum(design.ends_of(note).count((index, ramp.cell)) for note in design.all_ramps)
    if links + (deck.marks.get(ramp.cell) == QUAY) > 1:
        return "shares its panel with another ramp"
    line = shapely.LineString([ramp.slope.end(-ramp.rise, metres) for metres in (_KERB_M, RAMP_LANDING_M)])
    is_floor = floor_of(design, deck).covers(line)
    return "" if is_floor else f"has less than {RAMP_LANDING_M:g} m of floor before its end"


def clearways(design: ShipDesign, index: int) -> dict[Cell, list[Obstacle]]:
    """The floor that must be empty while a drawn ramp or door is in use, by its panel.

    It reaches to the middle of that panel, where the plan's routes begin.
    """
    deck = design.decks[index]
    found: dict[Cell, list[Obstacle]] = {}
    for door in deck.doors:
        if cell := quay_panel(design, index, door):
            dx, dy = inward(door, design.centre_m(cell))
            landing = [(x + dx * LANDING_M, y + dy * LANDING_M) for x, y in door]
            found.setdefault(cell, []).append(Obstacle.around([*door, *landing, design.centre_m(cell)]))
    for ramp in design.ramps_on(deck):
        slope, middle = ramp.slope, design.centre_m(ramp.cell)
        boxes = found.setdefault(ramp.cell, [])
        boxes += [landing_of(ramp), *[slope.box] * ramp.is_floor]
        if not (ramp.is_floor and slope.box.holds(middle)):
            boxes.append(Obstacle.around([*slope.edge(-ramp.rise), middle]))
    return found


def quay_panel(design: ShipDesign, index: int, door: Door) -> Cell | None:
    """A door belongs to the nearest."""
    cells = (cell for cell, mark in design.decks[index].marks.items() if mark == QUAY)
    return min(cells, key=lambda cell: math.dist(design.centre_m(cell), door.centre), default=None)


def inward(door: Door, aboard: Point) -> Point:
    """A metre square to the sill, towards the side of a point that is aboard."""
    (x, y), width = door.centre, door.width_m
    dx, dy = (door.one[1] - door.other[1]) / width, (door.other[0] - door.one[0]) / width
    return (dx, dy) if (aboard[0] - x) * dx + (aboard[1] - y) * dy >= 0 else (-dx, -dy)


def _kerbs(ramp: DeckRamp) -> list[Obstacle]:
    x, y, length, width = ramp.slope.box
    sides = {
        (-1, 0): Obstacle(x - _KERB_M, y, _KERB_M, width),
        (1, 0): Obstacle(x + length, y, _KERB_M, width),
        (0, -1): Obstacle(x, y - _KERB_M, length, _KERB_M),
        (0, 1): Obstacle(x, y + width, length, _KERB_M),
    }
    dx, dy = ramp.slope.up.step
    return [kerb for side, kerb in sides.items() if side != (-ramp.rise * dx, -ramp.rise * dy)]
