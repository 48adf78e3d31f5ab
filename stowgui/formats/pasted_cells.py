"""Cutting a table from the clipboard or a file into headings and rows."""

import csv
import io
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from stowgui.formats.bookings.numbers import decimal_marks, number, split_unit
from stowgui.formats.bookings.sheets.cells import read_sheets
from stowgui.formats.bookings.sheets.workbooks.marks import Marks
from stowgui.formats.booklet_directions import direction_of, split_direction
from stowgui.formats.booklet_table import MAX_ROWS
from stowgui.model.errors import InputError
from stowgui.model.unchecked import Unchecked

_MOST_CHARACTERS = 1_000_000
_MOST_COLUMNS = 60
_UNITS = ("", "m", "t", "mt", "tm")
_TOTAL = re.compile(r"(sub|grand)?\W*(totals?|sum)\W*", re.IGNORECASE)


class Struck(str):
    """The text of a cell that is struck through. Text that is typed over it is plain again."""


class Pasted(NamedTuple):
    headings: list[str]
    """One for each column. They are empty if the text had none."""
    rows: list[list[str]]
    known_decimal: str = ""
    """A workbook's numbers leave no doubt."""
    captions: tuple[str, ...] = ()
    """The name of its sheet, and the lines above its headings."""
    unchecked: Unchecked | None = None

    @property
    def decimal(self) -> str:
        """The decimal mark that the figures need, or else the likelier one."""
        if self.known_decimal:
            return self.known_decimal
        cells = [split_direction(cell)[0] for row in self.rows for cell in row]
        votes = Counter(mark for cell in cells for mark in decimal_marks([cell]))
        if not votes:
            # Only a decimal mark can be in `5,500`, `22,680` and most other cells of a table.
            votes[","] = sum("," in cell for cell in cells) > len(cells) / 2
        return "," if votes[","] > votes["."] else "."


def figure(text: str, decimal: str) -> float | None:
    """Nothing for `1O` or `5 ft`, which a looser reading would take for 1 and 5."""
    digits, unit = split_unit(text.strip())
    return number(digits, decimal) if digits and unit in _UNITS else None


def read_pasted_table(text: str, begins_with_names: bool = False) -> Pasted:
    if len(text) > _MOST_CHARACTERS or text.count("\n") > 2 * MAX_ROWS:
        raise InputError(f"The clipboard holds too much. The limit is {MAX_ROWS:,} rows, and 1 MB.")
    lines = [cells for cells in _split(text, begins_with_names) if any(cells)]
    if max(map(len, lines), default=0) > _MOST_COLUMNS:
        raise InputError(f"The table on the clipboard has more than the limit of {_MOST_COLUMNS} columns.")
    if (table := _table(lines)) is None:
        raise InputError("The clipboard holds no table of figures. Copy the cells in a spreadsheet first.")
    return table


def read_file_tables(path: Path) -> dict[str, Pasted]:
    """By sheet, for those that hold figures and are within the limits."""
    sheets, tables, is_too_large = read_sheets(path), {}, False
    for name, rows in sheets.rows.items():
        marks = sheets.marks.get(name, Marks())
        has_numbers = any(isinstance(cell, float) and cell % 1 for cells in rows for cell in cells)
        for row, column in marks.struck:
            if row < len(rows) and column < len(rows[row]):
                rows[row][column] = Struck(_text(rows[row][column]))
        rows = [cells for cells in rows if any(cell != "" for cell in cells)]
        used = sorted({at for cells in rows[: 2 * MAX_ROWS] for at, cell in enumerate(cells) if cell != ""})
        if len(rows) > 2 * MAX_ROWS or len(used) > _MOST_COLUMNS:
            is_too_large = True
        elif table := _table(
            [[_text(cells[at]) if at < len(cells) else "" for at in used] for cells in rows]
        ):
            tables[name] = table._replace(
                known_decimal="." * has_numbers, captions=(name, *table.captions), unchecked=marks.unchecked
            )
    if not tables and is_too_large:
        raise InputError(f"{path}: is larger than the limit of {MAX_ROWS:,} rows and {_MOST_COLUMNS} columns")
    if not tables:
        raise InputError(f"{path}: holds no table of figures")
    return tables


def _text(cell: str | float) -> str:
    return cell if isinstance(cell, str) else f"{cell:.6f}".rstrip("0").removesuffix(".")


def _table(lines: list[list[str]]) -> Pasted | None:
    counts = [_figures_in(cells) for cells in lines]
    # A line above the headings may have figures too, such as the trim and the water's density.
    usual = Counter(count for count in counts if count >= 2).most_common(1)
    if not usual:
        return None
    first = next(at for at, count in enumerate(counts) if count >= 2 and count > usual[0][0] / 2)
    # A long table repeats its headings on each page, and may end in a sum.
    rows = [
        cells
        for cells in lines[first:]
        if cells not in lines[:first] and not _TOTAL.fullmatch(next(filter(None, cells)))
    ]
    width = max(map(len, rows), default=0)
    heads = [
        cells
        for cells in lines[:first]
        if sum(map(bool, cells)) > 1 and len(cells) == width and _figures_in(cells) < 2
    ]
    headings = [" ".join(filter(None, (cells[at] for cells in heads))) for at in range(width)]
    captions = tuple(" ".join(filter(None, cells)) for cells in lines[:first] if cells not in heads)
    return Pasted(headings, [cells + [""] * (width - len(cells)) for cells in rows], captions=captions)


def _figures_in(cells: list[str]) -> int:
    return sum(map(_is_figure, cells))


def _is_figure(cell: str) -> bool:
    return figure(split_direction(cell)[0], ".") is not None


def _words(line: str) -> list[str]:
    """`6.1 P` stays one cell. A whole number before such a letter is part of a name, as in `Wing 2 P`."""
    words: list[str] = []
    for word in line.split():
        if words and direction_of(word) and re.fullmatch(r"\d+[.,]\d+", words[-1]):
            words[-1] += f" {word}"
        else:
            words.append(word)
    return words


def _split(text: str, begins_with_names: bool) -> list[list[str]]:
    """At tabs, as spreadsheets copy; or as CSV; or at spaces, as text is copied from a PDF."""
    delimiter = next((mark for mark in "\t;" if mark in text), "")
    lines = list(map(_words, text.splitlines()))
    if not delimiter and re.search(r"\d, +-?\d", text):
        delimiter = ","
    if not delimiter and "," in text and not any(_figures_in(cells) >= 4 for cells in lines):
        delimiter = ","
    if delimiter:
        try:
            table = list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))
        except csv.Error as error:
            raise InputError(f"The clipboard does not hold a table: {error}.") from error
        return [[" ".join(cell.split()) for cell in cells] for cells in table]
    counts = [_figures_at_end(cells) for cells in lines if _figures_at_end(cells) >= 2]
    if not (begins_with_names and counts):
        return lines
    figures = Counter(counts).most_common(1)[0][0]
    return [[" ".join(cells[:-figures]), *cells[-figures:]] for cells in lines]


def _figures_at_end(cells: list[str]) -> int:
    return next((at for at, cell in enumerate(reversed(cells)) if not _is_figure(cell)), len(cells))
