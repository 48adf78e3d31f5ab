"""Where drawn ramps and quay doors meet a deck."""

import math
from typing import NamedTuple

from stowgui.model.design import QUAY, Cell, DeckRamp, ShipDesign
from stowgui.model.shapes import Door, Obstacle, Point

LANDING_M = 2.5
"""How far from a ramp's end or a door's sill a vehicle is clear of it."""
_KERB_M = 0.02


class Threshold(NamedTuple):
    """Where a vehicle leaves a deck by a drawn ramp or door."""

    point: Point
    width_m: float


def ramp_steel(design: ShipDesign, index: int) -> list[Obstacle]:
    """What nothing may cross: a ramp's whole body, or where it is floor, its sides and its far end."""
    return [
        box
        for ramp in design.ramps_on(design.decks[index])
        for box in (_kerbs(ramp) if ramp.is_floor else [ramp.slope.box])
    ]


def thresholds(design: ShipDesign, index: int) -> dict[Cell, Threshold]:
    """By the panel of the ramp or the quay.

    Traffic leaves a ramp that is floor at its far end, so what is parked on it must be last on and first off.
    """
    deck, found = design.decks[index], {}
    for door in deck.doors:
        if cell := quay_panel(design, index, door):
            found[cell] = Threshold(inside(door, design.centre_m(cell)), door.width_m)
    for slope, cell, rise, _, is_floor in design.ramps_on(deck):
        point = slope.end(rise, -LANDING_M) if is_floor else slope.end(-rise, LANDING_M)
        found[cell] = Threshold(point, slope.width_m)
    return found


def quay_panel(design: ShipDesign, index: int, door: Door) -> Cell | None:
    """A door belongs to the nearest."""
    cells = (cell for cell, mark in design.decks[index].marks.items() if mark == QUAY)
    return min(cells, key=lambda cell: math.dist(design.centre_m(cell), door.centre), default=None)


def inside(door: Door, aboard: Point, metres: float = LANDING_M) -> Point:
    """Square in from the middle of the sill, on the side of a point that is aboard."""
    (x, y), width = door.centre, door.width_m
    dx, dy = (door.one[1] - door.other[1]) / width, (door.other[0] - door.one[0]) / width
    reach = metres if (aboard[0] - x) * dx + (aboard[1] - y) * dy >= 0 else -metres
    return x + dx * reach, y + dy * reach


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
