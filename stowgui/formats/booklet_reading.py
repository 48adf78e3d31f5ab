"""One of a booklet's tables on its way in: its cells, what each column means, and the columns added to it."""

import re
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from stowgui.formats import booklet_rows
from stowgui.formats.booklet_columns import CONSUMABLES, HYDROSTATICS, TANKS, Meaning, TableKind
from stowgui.formats.pasted_cells import Pasted, figure
from stowgui.model.design import ShipDesign
from stowgui.model.words import listed

Cell = tuple[int, int]
"""A row and a column."""

_ESTIMATES = {
    (HYDROSTATICS, "mct_tm_cm"): "mct",
    (TANKS, "fsm_tm"): "tank_free_surfaces",
    (CONSUMABLES, "fsm_tm"): "consumable_free_surfaces",
}
_TANK_HEIGHTS = "tank_heights"


def marks_of(kind: TableKind) -> set[str]:
    """The marks in a booklet's `estimated` that belong to this table."""
    marks = {mark for (own, _), mark in _ESTIMATES.items() if own == kind}
    return marks | {_TANK_HEIGHTS} if kind == TANKS else marks


def likeliest(tables: Mapping[str, Pasted], kind: TableKind) -> str:
    """The sheet of a workbook that holds this table."""

    def doubt(name: str) -> tuple[bool, int]:
        lacking = len(kind.lacking(kind.proposed_keys(tables[name].headings)))
        return not (lacking < 3 and re.search(kind.sheet, name, re.IGNORECASE)), lacking

    return min(tables, key=doubt)


class Reading:
    """Change `cells`, `keys` or `decimal`, and then `review`. An added column holds only what was typed in it."""

    def __init__(self, kind: TableKind, pasted: Pasted, design: ShipDesign) -> None:
        self.kind, self._design = kind, design
        self.headings, self.decimal = list(pasted.headings), pasted.decimal
        self.cells = [list(cells) for cells in pasted.rows]
        self.keys = kind.proposed_keys(self.headings)
        self.least_gm_m = 0.0
        """For hydrostatics that state no limit."""
        self._is_estimated: dict[int, bool] = {}
        """By each added column."""
        self.review()

    @property
    def lacking(self) -> list[Meaning]:
        return self.kind.lacking(self.keys)

    @property
    def estimable(self) -> Meaning | None:
        """What could be estimated, if it is lacking, or was to be typed and has gaps."""
        typed = [
            self.kind.meaning(self.keys[at])
            for at, is_estimated in self._is_estimated.items()
            if self.keys[at] and not is_estimated
        ]
        return next((each for each in (*self.lacking, *typed) if (self.kind, each.key) in _ESTIMATES), None)

    def add_column(self, key: str, is_estimated: bool) -> None:
        if key not in self.keys:
            self.keys.append(key)
            self.headings.append("")
            for cells in self.cells:
                cells.append("")
        at = self.keys.index(key)
        self._is_estimated[at], self.headings[at] = (
            is_estimated,
            "estimated" if is_estimated else "to be typed",
        )
        self.review()

    def leave_out(self, rows: Collection[int]) -> None:
        self.cells = [cells for at, cells in enumerate(self.cells) if at not in rows]
        self.review()

    def review(self) -> None:
        used = {key: column for column, key in enumerate(self.keys) if key and key != "name"}
        self._figures = [
            {key: value for key, column in used.items() if (value := self._figure(cells, column)) is not None}
            for cells in self.cells
        ]
        fills = [row["fill"] for row in self._figures if "fill" in row]
        self.is_fill_a_share = bool(fills) and 0 < max(fills) <= 1
        for row in self._figures if self.is_fill_a_share else ():
            row.update({"fill": row["fill"] * 100} if "fill" in row else {})
        self.worked_out: dict[Cell, float] = {}
        """The figures that nobody gave."""
        self.unreadable = self._without_figure()
        if not self.lacking and all(column in self._is_estimated for _, column in self.unreadable):
            for column in self._is_estimated:
                self._fill_in(column)
            self.unreadable = self._without_figure()

    @property
    def problem(self) -> str:
        """What has to be done before the table can be taken, or nothing."""
        kind = self.kind
        if not 0 < len(self.cells) <= kind.most_rows:
            return f"There are {len(self.cells):,} rows; the limit is {kind.most_rows:,}. Leave some out."
        if twice := [meaning.title for meaning in kind.meanings if self.keys.count(meaning.key) > 1]:
            return f"Two columns are both chosen as “{twice[0]}”."
        if lacking := self.lacking:
            return f"Above the figures, choose the column for: {', '.join(each.noun for each in lacking)}."
        if wrong := [
            cell
            for cell in self.unreadable
            if cell[1] not in self._is_estimated or self.cells[cell[0]][cell[1]]
        ]:
            return f"Row {row_numbers(wrong)} cannot be read. Type over the red cells, or leave it out."
        if self.unreadable and kind == HYDROSTATICS:
            return "Type the first and the last row of the new column, and any between. The rest follow from those."
        return "Type the red cells of the new column." if self.unreadable else ""

    @property
    def rows(self) -> list[Any]:
        """Empty while there is a `problem`."""
        if self.problem:
            return []
        if self.kind == HYDROSTATICS:
            return [booklet_rows.hydrostatics_row(row, self.least_gm_m) for row in self._figures]
        build = booklet_rows.tank_row if self.kind == TANKS else booklet_rows.consumable_row
        names = (cells[self.keys.index("name")] for cells in self.cells)
        return [build(name, row) for name, row in zip(names, self._figures, strict=True)]

    @property
    def estimated(self) -> set[str]:
        """For the booklet's field of that name."""
        keys = {self.keys[column] for _, column in self.worked_out if self._is_estimated[column]}
        marks = {_ESTIMATES[self.kind, key] for key in keys}
        has_depth = {"bottom_m", "top_m", "empty_vcg_m"} & set(self.keys)
        return marks | {_TANK_HEIGHTS} if self.kind == TANKS and not has_depth else marks

    def _figure(self, cells: list[str], column: int) -> float | None:
        text, is_added = cells[column].removesuffix("%"), column in self._is_estimated
        # A loading condition leaves out the free surface of stores and of full tanks.
        if self.kind == CONSUMABLES and self.keys[column] in ("fsm_tm", "inertia_m4") and not is_added:
            text = text if text.strip("-–") else "0"
        return figure(text, self.decimal)

    def _without_figure(self) -> list[Cell]:
        return [
            (at, column)
            for at, (cells, row) in enumerate(zip(self.cells, self._figures, strict=True))
            for column, key in enumerate(self.keys)
            if key and not (cells[column] if key == "name" else key in row)
        ]

    def _fill_in(self, column: int) -> None:
        key, rows, design = self.keys[column], self._figures, self._design
        values: list[float] = []
        is_whole = all(other == column for _, other in self._without_figure())
        if is_whole and self._is_estimated[column] and (self.kind, key) in _ESTIMATES:
            breadth_m = 2 * design.row_lines_m[-1]
            values = (
                booklet_rows.estimated_mct(rows, breadth_m)
                if self.kind == HYDROSTATICS
                else [booklet_rows.estimated_free_surface(row, breadth_m, self.kind == TANKS) for row in rows]
            )
        elif self.kind == HYDROSTATICS and rows and key in rows[0] and key in rows[-1] and is_whole:
            known = np.array(sorted((row["draught_m"], row[key]) for row in rows if key in row))
            values = np.interp([row["draught_m"] for row in rows], *known.T).round(3).tolist()
        for at, value in enumerate(values):
            if not self.cells[at][column]:
                rows[at][key] = self.worked_out[at, column] = value


def row_numbers(cells: Collection[Cell]) -> str:
    return listed(map(str, sorted({at + 1 for at, _ in cells})), 6)
