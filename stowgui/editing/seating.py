"""Choosing the panels by which a drawn ramp or door is reached."""

import math
from collections.abc import Callable
from dataclasses import replace

import shapely

from stowgui.model.design import Cell, DeckRamp, ShipDesign
from stowgui.model.floor import floor_of
from stowgui.model.shapes import Door, Point, RampKind
from stowgui.model.ways_in import LANDING_M

_ROOM_M = 1.4
"""Round the middle of a panel, for a car to pass."""


def seated(design: ShipDesign) -> ShipDesign:
    """Each drawn ramp with its ends in the panels that now suit it best. Letters stay where they were written."""
    ramps = []
    for note in design.ramps:
        ends = [
            (index, _ramp_mouth(design, index, ramp) or cell)
            for index, cell in (design.ends_of(note) if note.slope and note.ends else ())
            for ramp in design.ramps_on(design.decks[index])
            if ramp.slope is note.slope
        ]
        ramps.append(replace(note, ends=tuple(ends)) if len(ends) == 2 else note)
    return design if tuple(ramps) == design.ramps else replace(design, ramps=tuple(ramps))


def door_mouth(design: ShipDesign, index: int, door: Door) -> Cell | None:
    marks = design.decks[index].marks
    return _nearest(design, index, door.centre, lambda cell: not marks[cell].isalpha())


def _ramp_mouth(design: ShipDesign, index: int, ramp: DeckRamp) -> Cell | None:
    """On a hoistable ramp itself, or else before the end at which it is entered from this deck."""
    slope, (dx, dy) = ramp.slope, ramp.slope.up.step
    x, y = slope.end(-ramp.rise)

    def suits(cell: Cell) -> bool:
        centre = design.centre_m(cell)
        is_on_it = slope.kind is RampKind.HOISTABLE and slope.box.holds(centre)
        return is_on_it or ((centre[0] - x) * dx + (centre[1] - y) * dy) * ramp.rise < 0

    return _nearest(design, index, slope.end(-ramp.rise, 0 if ramp.is_floor else LANDING_M), suits)


def _nearest(design: ShipDesign, index: int, point: Point, suits: Callable[[Cell], bool]) -> Cell | None:
    deck = design.decks[index]
    roomy = floor_of(design, deck).buffer(-_ROOM_M)
    shapely.prepare(roomy)

    def unfitness(cell: Cell) -> tuple[bool, bool, float]:
        centre = design.centre_m(cell)
        return not shapely.contains_xy(roomy, *centre), not suits(cell), math.dist(centre, point)

    return min(deck.cells, key=unfitness, default=None)
