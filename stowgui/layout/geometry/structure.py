"""A deck's steel, as boxes that vehicles keep clear of."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from stowgui.layout.geometry.records import (
    ALWAYS,
    Box,
    Numbers,
    Point,
    Table,
    blockers,
    grown,
    joined,
    overlapping,
)
from stowgui.layout.geometry.space import Space, nearest
from stowgui.model.design import Cell, ShipDesign
from stowgui.model.floor import floor_of, mm, pillars_of
from stowgui.model.shapes import Obstacle, RampKind
from stowgui.model.ways_in import clearways, landing_of, ramp_steel, why_no_landing
from stowgui.placement.cache import CACHE

_STEP_MM = 150
"""A slanting side becomes stairs, which stand out from it by at most this."""
_MOST_STEPS = 1_200
_BEYOND_MM = 50_000

Barriers = frozenset[Box]
"""The floor that some way may not cross, besides the steel."""


def structure_of(design: ShipDesign, deck: int) -> "Structure":
    return CACHE.get_or_compute("structure", (design, deck), lambda: Structure(design, deck))


class Structure:
    def __init__(self, design: ShipDesign, index: int) -> None:
        self.design, self.deck = design, design.decks[index]
        self.bay_lines = [mm(x) for x in design.bay_lines_m]
        self.row_lines = [mm(y) for y in design.row_lines_m]
        rows, bays = zip(*self.deck.cells or [(0, 0)], strict=True)
        self._rows, self._bays = range(min(rows), max(rows) + 1), range(min(bays), max(bays) + 1)
        first, last = self.box((min(rows), min(bays))), self.box((max(rows), max(bays)))
        self.bounds: Box = first[0], last[1], first[2], last[3]
        self._ramp_steel, self._clearways = ramp_steel(design, index), clearways(design, index)
        ramps = [ramp for ramp in design.ramps_on(self.deck) if not why_no_landing(design, index, ramp)]
        self._landings = {ramp.cell: _in_mm(landing_of(ramp)) for ramp in ramps}
        self.slopes = {ramp.cell: _in_mm(ramp.slope.box) for ramp in ramps}
        """The drawn ramps that are entered by a landing, by their panels."""
        self._hoistable = {ramp.cell for ramp in ramps if ramp.slope.kind is RampKind.HOISTABLE}
        self._barriers: dict[tuple[frozenset[Cell], Cell, tuple[Cell, ...]], Barriers] = {}
        self._mouths: dict[tuple[Cell, int, Barriers], Point | None] = {}
        self._spaces: dict[tuple[int, Barriers], Space] = {}

    def box(self, cell: Cell) -> Box:
        (row, bay), xs, ys = cell, self.bay_lines, self.row_lines
        return xs[bay], xs[bay + 1], ys[row], ys[row + 1]

    def centre(self, cell: Cell) -> Point:
        return middle(self.box(cell))

    def exit(self, cell: Cell) -> Point:
        """Where vehicles make for to leave by a panel's ramp: the middle of its landing, or else of the panel."""
        return middle(self._landings.get(cell) or self.box(cell))

    def clearways(self, mouths: Iterable[Cell], width: int = 0) -> list[Box]:
        """The floor that must be empty while the ramps or doors of these panels are in use, if they are drawn.

        With a `width`, that includes such a lane from each landing to the middle of its panel.
        """
        found: list[Box] = []
        half = -(-width // 2)
        for cell in mouths:
            found += map(_in_mm, self._clearways.get(cell, ()))
            if width and cell in self._landings:
                xs, ys = zip(self.exit(cell), self.centre(cell), strict=True)
                found.append((min(xs) - half, max(xs) + half, min(ys) - half, max(ys) + half))
        return found

    def lowered(self, mouths: Iterable[Cell]) -> list[Box]:
        """The hoistable ramps of these panels. In use, one is a hole in one deck and a slope on the other."""
        return [self.slopes[cell] for cell in mouths if cell in self._hoistable]

    def barriers(self, barred: frozenset[Cell], entry: Cell, *onward: Cell) -> Barriers:
        """Of a way from one ramp, perhaps to others: the panels that are barred to it, and those ramps themselves.

        A ramp that begins on the landing of the first is not among them, since one drives straight on to it.
        """
        if (key := (barred, entry, onward)) not in self._barriers:
            landing = blockers([self._landings[entry]] if entry in self._landings else [])
            apart = [box for box in self.lowered(onward) if not overlapping(landing, [box]).any()]
            self._barriers[key] = frozenset((*self.boxes(barred), *self.lowered([entry]), *apart))
        return self._barriers[key]

    def cell_at(self, point: Point) -> Cell:
        return bisect_right(self.row_lines, point[1]) - 1, bisect_right(self.bay_lines, point[0]) - 1

    def boxes(self, cells: Iterable[Cell]) -> list[Box]:
        """The cells, with those that follow each other in a row as one box."""
        found: list[Box] = []
        for x0, x1, y0, y1 in map(self.box, sorted(cells)):
            joins = bool(found) and found[-1][1:] == (x0, y0, y1)
            found.append((found.pop()[0] if joins else x0, x1, y0, y1))
        return found

    @cached_property
    def steel(self) -> Table:
        """Walls, then pillars."""
        wall, half = mm(self.design.gaps.wall_m), -(-mm(self.design.pillar_m or 0) // 2)
        centres = [(mm(x), mm(y)) for x, y in pillars_of(self.design, self.deck)]
        pillars = [(x - half, x + half, y - half, y + half) for x, y in centres]
        pillars += [_in_mm(box) for row in self.deck.pillars for box in row.boxes]
        walls = blockers(self._walls(), gap_x=wall, gap_y=wall, legs=ALWAYS)
        return joined([walls, blockers(pillars, is_solid=1, legs=ALWAYS)])

    @cached_property
    def area(self) -> float:
        """Of its floor, in square millimetres."""
        return float(floor_of(self.design, self.deck).area) * 1e6

    def undrivable(self, width: int, barriers: Barriers) -> Numbers:
        """The open boxes that the middle of a way of this width must stay out of."""
        return grown(
            joined([self.steel, blockers(sorted(barriers))]) if barriers else self.steel, -(-width // 2)
        )

    def drivable(self, width: int, barriers: Barriers) -> Space:
        """Where the middle of a way can be on the empty deck."""
        if (width, barriers) not in self._spaces:
            self._spaces[width, barriers] = Space(self.bounds, self.undrivable(width, barriers))
        return self._spaces[width, barriers]

    def mouth(self, cell: Cell, width: int, barriers: Barriers) -> Point | None:
        """Where a way meets a panel's ramp: at its `exit`, or the nearest place there that can be driven on."""
        if (cell, width, barriers) not in self._mouths:
            there = [self._landings[cell], self.slopes[cell]] if cell in self.slopes else [self.box(cell)]
            boxes = self.drivable(width, barriers).boxes
            boxes = boxes[overlapping(blockers(boxes), there)]
            self._mouths[cell, width, barriers] = nearest(boxes, self.exit(cell))
        return self._mouths[cell, width, barriers]

    def _walls(self) -> Iterator[Box]:
        x0, x1, y0, y1 = self.bounds
        yield from ((x0 - _BEYOND_MM, x0, y0, y1), (x1, x1 + _BEYOND_MM, y0, y1))
        yield from ((x0, x1, y0 - _BEYOND_MM, y0), (x0, x1, y1, y1 + _BEYOND_MM))
        yield from self.boxes({(row, bay) for row in self._rows for bay in self._bays} - set(self.deck.cells))
        yield from map(_in_mm, (*self.deck.obstacles, *self._ramp_steel))
        for one, other in sorted(self.deck.bulkheads):
            a, b = self.box(one), self.box(other)
            yield max(a[0], b[0]), min(a[1], b[1]), max(a[2], b[2]), min(a[3], b[3])
        if len(self.deck.outline) >= 3:
            yield from self._outside()

    def _outside(self) -> Iterator[Box]:
        """What lies beyond the outline, cut into strips that run fore and aft."""
        x0, x1, y0, y1 = self.bounds
        corners = [(mm(x), mm(y)) for x, y in self.deck.outline]
        hull = shapely.make_valid(shapely.Polygon(corners), method="structure")
        outside = shapely.box(x0, y0, x1, y1) - hull
        sides = list(pairwise([*corners, corners[0]]))
        slant = sum(abs(b[1] - a[1]) for a, b in sides if a[0] != b[0])
        step = max(_STEP_MM, slant // _MOST_STEPS)
        lines = {y0, y1}
        for (ax, ay), (bx, by) in sides:
            steps = min(abs(bx - ax), abs(by - ay)) // step + 1
            lines.update(ay + (by - ay) * at // steps for at in range(steps))
        ys = sorted(y for y in lines if y0 <= y <= y1)
        strips = [shapely.box(x0, port, x1, starboard) for port, starboard in pairwise(ys)]
        parts = shapely.get_parts(shapely.intersection(strips, outside))
        found: dict[tuple[int, int, int], int] = {}
        for aft, port, fore, starboard in shapely.bounds(parts[shapely.area(parts) > 0]).tolist():
            ends = int(np.floor(aft)), int(np.ceil(fore))
            found[*ends, int(np.ceil(starboard))] = found.pop((*ends, int(port)), int(np.floor(port)))
        for (aft, fore, starboard), port in found.items():
            yield aft, fore, port, starboard


def middle(box: Box) -> Point:
    return (box[0] + box[1]) // 2, (box[2] + box[3]) // 2


def _in_mm(box: Obstacle) -> Box:
    return mm(box.x), mm(box.x + box.length), mm(box.y), mm(box.y + box.width)
