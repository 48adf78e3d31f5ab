"""Carrying what stands on a ship's decks over to other bay and row lines."""

import math
from bisect import bisect
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, product
from statistics import median

from stowgui.editing.deck_map import (
    bounds_of,
    closed_sides,
    implied_marks,
    map_of,
    update_mark,
    with_solid_ramps,
)
from stowgui.editing.ramp_panels import connect_ramps
from stowgui.editing.ship_edits import check_design
from stowgui.model.design import (
    CASING,
    MAX_MAP_SIDE,
    MAX_PANELS,
    OUTSIDE,
    PANEL,
    Cell,
    Deck,
    Override,
    ShipDesign,
)
from stowgui.model.errors import InputError

_SMALLEST_M, _LARGEST_M = 0.1, 1000
_LIMITS = ("height_m", "max_vehicle_t", "max_load_t_m2")


class _Axis:
    """How the old bays, or rows, relate to the new ones."""

    def __init__(self, old: Sequence[float], new: Sequence[float], keeps_numbers: bool) -> None:
        if keeps_numbers:
            old, new = range(len(old)), range(len(new))
        self.target = [_span_at(new, (start + end) / 2) for start, end in pairwise(old)]
        """For each old one, the new one that holds its middle."""
        self.source = [_span_at(old, (start + end) / 2) for start, end in pairwise(new)]
        self.parts = [{source} - {-1} for source in self.source]
        """For each new one, all the old ones that go into it."""
        for at, target in enumerate(self.target):
            if target >= 0:
                self.parts[target].add(at)


def _span_at(lines: Sequence[float], position: float) -> int:
    """-1 beyond the ends."""
    return bisect(lines, position) - 1 if position < lines[-1] else -1


def with_lines(
    design: ShipDesign, xs: Sequence[float], ys: Sequence[float], keeps_numbers: bool = False
) -> ShipDesign:
    """Ramps, casings and limits stay where they are in metres, or with `keeps_numbers` in the cell of their name.

    `xs` begin at 0, and `ys` end as far to starboard as they begin to port.
    """
    bays_m, rows_m = (tuple(round(end - start, 3) for start, end in pairwise(lines)) for lines in (xs, ys))
    if max(len(bays_m), len(rows_m)) > MAX_MAP_SIDE or len(bays_m) * len(rows_m) > 4 * MAX_PANELS:
        raise InputError(f"The limit is {MAX_PANELS:,} panels, and {MAX_MAP_SIDE:,} bays or rows.")
    if not all(_SMALLEST_M <= size <= _LARGEST_M for size in bays_m + rows_m):
        raise InputError(f"A bay or a row must measure from {_SMALLEST_M} to {_LARGEST_M:,} m.")
    blank = map_of({}, len(rows_m), len(bays_m))
    grid = replace(
        design,
        panel_length_m=round(median(bays_m), 3),
        panel_width_m=round(median(rows_m), 3),
        bays_m=bays_m if len(set(bays_m)) > 1 else (),
        rows_m=rows_m if len(set(rows_m)) > 1 else (),
        decks=tuple(replace(deck, map=blank) for deck in design.decks),
    )
    regridder = _Regridder(design, grid, keeps_numbers)
    ramps = (
        replace(ramp, ends=tuple((deck, regridder.mouth(deck, cell)) for deck, cell in ramp.ends))
        for ramp in design.ramps
    )
    return check_design(
        connect_ramps(
            replace(grid, decks=tuple(map(regridder.deck, range(len(design.decks)))), ramps=tuple(ramps))
        )
    )


class _Regridder:
    def __init__(self, old: ShipDesign, new: ShipDesign, keeps_numbers: bool) -> None:
        self.old, self.new = old, new
        self.rows = _Axis(old.row_lines_m, new.row_lines_m, keeps_numbers)
        self.bays = _Axis(old.bay_lines_m, new.bay_lines_m, keeps_numbers)
        self.sources = {
            (row, bay): (self.rows.source[row], self.bays.source[bay])
            for row, bay in product(range(new.rows), range(new.bays))
        }
        self.resized = [
            cell
            for cell, source in self.sources.items()
            if -1 in source or math.dist(bounds_of(old, source), bounds_of(new, cell)) > 1e-6
        ]

    def mouth(self, deck: int, cell: Cell) -> Cell:
        target = self.rows.target[cell[0]], self.bays.target[cell[1]]
        if -1 in target:
            raise InputError(f"That would cut off the ramp at {self.old.panel_name((deck, cell))}.")
        return target

    def deck(self, index: int) -> Deck:
        old = with_solid_ramps(self.old, self.old.decks[index])
        deck = replace(old, map=map_of(self._marks(index), self.new.rows, self.new.bays))
        cells, painted = set(deck.cells), old.bulkheads and old.bulkheads - closed_sides(self.old, old)
        walls = {
            ((row, bay), near)
            for row, bay in (deck.cells if painted else ())
            for near in ((row, bay + 1), (row + 1, bay))
            if near in cells and not painted.isdisjoint(product(self._parts((row, bay)), self._parts(near)))
        }
        overrides = [self._override(old, cell) for cell in (deck.cells if old.overrides else ())]
        return replace(
            deck,
            obstacles=self.old.decks[index].obstacles,
            bulkheads=closed_sides(self.new, deck) | walls,
            overrides=tuple(override for override in overrides if override != Override(override.cell)),
        )

    def _marks(self, index: int) -> dict[Cell, str]:
        deck, marks = with_solid_ramps(self.old, self.old.decks[index]), {}
        is_traced = deck.outline or deck.obstacles
        sources = {self.sources[cell] for cell in self.resized if -1 not in self.sources[cell]}
        before = implied_marks(self.old, deck, sources) if is_traced else {}
        after = implied_marks(self.new, deck, self.resized) if is_traced else {}
        for cell, source in self.sources.items():
            mark = deck.marks.get(source, OUTSIDE)
            mark = mark if mark in (CASING, OUTSIDE) else PANEL
            is_implied = cell in after and (deck.outline or mark != OUTSIDE)
            marks[cell] = update_mark(mark, before.get(source), after[cell]) if is_implied else mark
        for cell, mark in deck.marks.items():
            if mark not in (PANEL, CASING):
                target = self.mouth(index, cell)
                if marks[target] not in (PANEL, CASING, OUTSIDE) and marks[target] != mark:
                    name = self.old.panel_name((index, cell))
                    raise InputError(f"That would put the ramp at {name} in the same panel as another ramp.")
                marks[target] = mark
        return marks

    def _parts(self, cell: Cell) -> list[Cell]:
        return list(product(self.rows.parts[cell[0]], self.bays.parts[cell[1]]))

    def _override(self, deck: Deck, cell: Cell) -> Override:
        """The strictest limits of the panels that go into this one. A capacity is kept only with its panel."""
        known = {override.cell: override for override in deck.overrides}
        parts = [known.get(part, Override(part)) for part in self._parts(cell) if part in deck.marks]
        limits = {}
        for key in _LIMITS:
            stated = [getattr(part, key) for part in parts]
            strictest = min((limit or getattr(deck, key) for limit in stated), default=None)
            limits[key] = strictest if strictest in stated else None
        is_whole = len(parts) == 1 and all(
            axis.source.count(at) == 1 for axis, at in zip((self.rows, self.bays), parts[0].cell, strict=True)
        )
        return Override(cell, parts[0].capacity_ceu if is_whole else None, **limits)
