"""One of a booklet's tables being imported: its cells, what each column means, and the columns added to it."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from stowgui.formats import booklet_rows, booklet_strength
from stowgui.formats.bookings.sheets.workbooks.marks import CAUTIONS
from stowgui.formats.booklet_columns import (
    CONSUMABLES,
    HYDROSTATICS,
    LIMITS,
    STATIONS,
    TANKS,
    Meaning,
    TableKind,
)
from stowgui.formats.booklet_directions import ACROSS, ALONG, axis_of
from stowgui.formats.booklet_figures import Cell, Column, FigureTable
from stowgui.formats.booklet_questions import Question, quoted, table_questions
from stowgui.formats.booklet_screening import screen, stated_trim
from stowgui.formats.pasted_cells import Pasted, Struck
from stowgui.model.booklet import Datum
from stowgui.model.design import ShipDesign
from stowgui.model.words import listed

_ESTIMATES = {
    (HYDROSTATICS, "mct_tm_cm"): "mct",
    (TANKS, "fsm_tm"): "tank_free_surfaces",
    (CONSUMABLES, "fsm_tm"): "consumable_free_surfaces",
}
_TANK_HEIGHTS = "tank_heights"
_LETTERS_BESIDE = {"lcg_m": ALONG, "lcb_m": ALONG, "x_m": ALONG, "tcg_m": ACROSS}


def marks_of(kind: TableKind) -> set[str]:
    """The marks in a booklet's `estimated` that belong to this table."""
    marks = {mark for (own, _), mark in _ESTIMATES.items() if own == kind}
    return marks | {_TANK_HEIGHTS} if kind == TANKS else marks


def likeliest_sheet(tables: Mapping[str, Pasted], kind: TableKind) -> str:
    """The sheet of a workbook that holds this table."""
    return min(tables, key=lambda name: _unlikeliness(name, tables[name], kind))


def rivals(tables: Mapping[str, Pasted], kind: TableKind) -> list[str]:
    """The other sheets that are as likely."""
    best = likeliest_sheet(tables, kind)
    ranks = {name: _unlikeliness(name, table, kind) for name, table in tables.items()}
    return [name for name, rank in ranks.items() if name != best and rank == ranks[best]]


def _unlikeliness(name: str, table: Pasted, kind: TableKind) -> tuple[bool, bool, int, bool]:
    lacking = len(kind.lacking(kind.proposed_keys(table.headings)))
    trim = stated_trim(table.captions) if kind == HYDROSTATICS else None
    is_named = trim == 0 or re.search(kind.sheet, name, re.IGNORECASE)
    return not (lacking < 3 and is_named), lacking < 3 and bool(trim), lacking, trim != 0


class Reading:
    """Change `cells`, `keys` or `decimal`, and then `review`. An added column holds only what was typed in it."""

    def __init__(
        self, kind: TableKind, pasted: Pasted, design: ShipDesign, rivals: Sequence[str] = ()
    ) -> None:
        """`rivals` are other sheets that could as well be the one that is meant."""
        self.kind, self._design, self._captions, self._rivals = kind, design, pasted.captions, rivals
        self.headings, self.decimal, self._unchecked = list(pasted.headings), pasted.decimal, pasted.unchecked
        self.cells = [list(cells) for cells in pasted.rows]
        self._proposed = self._proposed_keys()
        self.keys = list(self._proposed)
        self.least_gm_m = 0.0
        """For hydrostatics that state no limit."""
        self.answers: dict[str, str] = {}
        """By the text of each question, so that it is put again if what it shows has changed."""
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

    @property
    def kept(self) -> list[int]:
        """The place in `cells` of each of the `rows`."""
        return list(self._table.rows)

    @property
    def left_out(self) -> dict[int, str]:
        """The rows of `cells` that do not belong in this table, with the reasons."""
        return self._table.left_out

    def add_column(self, key: str, is_estimated: bool) -> None:
        if key not in self.keys:
            self.keys.append(key)
            self._proposed.append("")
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

    def answer(self, answer: str) -> None:
        """One of those to the `question`."""
        assert self.question
        self.answers[self.question.text] = answer
        self.review()

    def review(self) -> None:
        columns = [
            Column(heading, key, key == proposed, at in self._is_estimated)
            for at, (heading, key, proposed) in enumerate(
                zip(self.headings, self.keys, self._proposed, strict=True)
            )
        ]
        datum = self._design.stability.datum if self._design.stability else Datum()
        self._table = table = FigureTable(self.kind, self._captions, columns, self.cells, datum)
        table.read_figures(self.decimal)
        screen(table)
        fills = [row["fill"] for row in table.rows.values() if "fill" in row]
        self.is_fill_a_share = bool(fills) and 0 < max(fills) <= 1
        if self.is_fill_a_share:
            table.scale([self.keys.index("fill")], 100)
        self.worked_out: dict[Cell, float] = {}
        """The figures that nobody gave."""
        self.question: Question | None = None
        """The first that has no answer yet."""
        self.unreadable = self._struck_cells() or self._without_figure()
        if not self._table_problem() and all(column in self._is_estimated for _, column in self.unreadable):
            for column in self._is_estimated:
                self._fill_in(column)
            if not self._without_figure():
                self._apply_answers()
            self.unreadable = self._without_figure()

    @property
    def problem(self) -> str:
        """What has to be done before the table can be taken, or nothing."""
        if problem := self._table_problem():
            return problem
        if struck := self._struck_cells():
            return f"Row {row_numbers(struck)} is partly struck through. Correct the red cells, or leave the row out."
        if wrong := [
            (at, column)
            for at, column in self.unreadable
            if column not in self._is_estimated or self.cells[at][column]
        ]:
            texts = (
                quoted(filter(None, (self.cells[at][column] for at, column in wrong))) or "a cell is blank"
            )
            return (
                f"Row {row_numbers(wrong)} cannot be read: {texts}. Correct the red cells, or leave the "
                "row out."
            )
        if self.unreadable and self.kind == HYDROSTATICS:
            return (
                "Type at least the first and the last row of the new column. The other rows are interpolated."
            )
        if self.unreadable:
            return "Type the red cells of the new column."
        return self.question.text if self.question else ""

    @property
    def rows(self) -> list[Any]:
        """Empty while there is a `problem`."""
        if self.problem:
            return []
        table, figures = self._table, list(self._table.rows.values())
        if self.kind == HYDROSTATICS:
            return [booklet_rows.hydrostatics_row(row, self.least_gm_m) for row in figures]
        if self.kind == LIMITS:
            return list(map(booklet_strength.limit_row, figures))
        if self.kind == STATIONS:
            return booklet_strength.station_rows(figures)
        build = booklet_rows.tank_row if self.kind == TANKS else booklet_rows.consumable_row
        return [build(table.text(at, "name"), row) for at, row in table.rows.items()]

    @property
    def estimated(self) -> set[str]:
        """For the booklet's field of that name."""
        keys = {self.keys[column] for _, column in self.worked_out if self._is_estimated[column]}
        marks = {_ESTIMATES[self.kind, key] for key in keys}
        has_depth = {"bottom_m", "top_m", "empty_vcg_m"} & set(self.keys)
        return marks | {_TANK_HEIGHTS} if self.kind == TANKS and not has_depth else marks

    def _proposed_keys(self) -> list[str]:
        """A column of letters is known by what it holds, and by the column to its left."""
        keys = self.kind.proposed_keys(self.headings)
        axes = [axis_of(cells[column] for cells in self.cells) for column in range(len(keys))]
        # Such a column often repeats its neighbour's heading, which would then be taken for neither.
        keys = self.kind.proposed_keys(
            [
                "" if axis and key not in ("name", ACROSS) else heading
                for heading, key, axis in zip(self.headings, keys, axes, strict=True)
            ]
        )
        for column, axis in enumerate(axes[1:], 1):
            if not keys[column] and axis not in keys and _LETTERS_BESIDE.get(keys[column - 1]) == axis:
                keys[column] = axis
        return keys

    def _table_problem(self) -> str:
        kind, count = self.kind, len(self._table.rows)
        if twice := [
            each.title for each in kind.meanings if self.keys.count(each.key) > 1 and not each.may_repeat
        ]:
            return f"Two columns are both chosen as “{twice[0]}”."
        if lacking := self.lacking:
            return f"Above the figures, choose the column for: {', '.join(each.noun for each in lacking)}."
        if "frame" in self.keys and "x_m" not in self.keys and not self._design.frames:
            return "To place these frames, cancel and enter the frame spacing under Particulars."
        if count > kind.most_rows:
            return f"There are {count:,} rows; the limit is {kind.most_rows:,}. Leave some out."
        return "" if count else f"No row is left for the {kind.noun}."

    def _questions(self) -> Iterator[Question]:
        if self._rivals:
            text = (
                f"There is a similar table on sheet {quoted(self._rivals)}. Is this the right sheet? If "
                "not, choose another below."
            )
            yield Question(text, {"Use this sheet": None})
        if self._unchecked:
            text = f"{CAUTIONS[self._unchecked]} Look at the sheet, and leave out any row that is struck through."
            yield Question(text, {"None is struck through": None})
        yield from table_questions(self._table)
        if self.kind in (LIMITS, STATIONS):
            booklet_strength.place_rows(self._table, self._design.frames)
            yield from booklet_strength.strength_questions(self._table)

    def _apply_answers(self) -> None:
        for question in self._questions():
            if question.text not in self.answers:
                self.question = question
                return
            if apply := question.answers[self.answers[question.text]]:
                apply()

    def _struck_cells(self) -> list[Cell]:
        return [
            (at, column)
            for at in self._table.rows
            for column, cell in enumerate(self.cells[at])
            if cell and self.keys[column] and isinstance(cell, Struck)
        ]

    def _without_figure(self) -> list[Cell]:
        table = self._table
        keys = {column: table.key_at(column) for column in table.figure_columns}
        return [
            (at, column)
            for at, row in table.rows.items()
            for column, key in enumerate(self.keys)
            if (keys[column] not in row if column in keys else key == "name" and not self.cells[at][column])
        ]

    def _fill_in(self, column: int) -> None:
        key, rows, design = self.keys[column], list(self._table.rows.values()), self._design
        values: list[float] = []
        is_whole = all(other == column for _, other in self._without_figure())
        if is_whole and self._is_estimated[column] and (self.kind, key) in _ESTIMATES:
            breadth_m = 2 * design.row_lines_m[-1]
            values = (
                booklet_rows.estimated_mct(rows, breadth_m)
                if self.kind == HYDROSTATICS
                else [booklet_rows.estimated_free_surface(row, breadth_m, self.kind == TANKS) for row in rows]
            )
        elif self.kind == HYDROSTATICS and key in rows[0] and key in rows[-1] and is_whole:
            known = np.array(sorted((row["draught_m"], row[key]) for row in rows if key in row))
            values = np.interp([row["draught_m"] for row in rows], *known.T).round(3).tolist()
        for (at, row), value in zip(self._table.rows.items(), values, strict=False):
            if not self.cells[at][column]:
                row[key] = self.worked_out[at, column] = value


def row_numbers(cells: Collection[Cell]) -> str:
    return listed(map(str, sorted({at + 1 for at, _ in cells})), 6)
