"""Cutting text from the clipboard into headings and rows."""

import csv
import io
import re
from collections import Counter
from typing import NamedTuple

from stowgui.formats.bookings.numbers import decimal_marks, number, split_unit
from stowgui.formats.booklet_table import MAX_ROWS
from stowgui.model.errors import InputError

_MOST_CHARACTERS = 1_000_000
_MOST_COLUMNS = 60
_UNITS = ("", "m", "t", "mt", "tm")
_TOTAL = re.compile(r"(sub|grand)?\W*(total|sum)\b", re.IGNORECASE)


class Pasted(NamedTuple):
    headings: list[str]
    """One for each column. They are empty if the text had none."""
    rows: list[list[str]]

    @property
    def decimal(self) -> str:
        """The decimal mark that the figures need, or else the likelier one."""
        cells = [cell for row in self.rows for cell in row]
        votes = Counter(mark for cell in cells for mark in decimal_marks([cell]))
        if not votes:
            # Only a decimal mark can be in `5,500`, `22,680` and most other cells of a table.
            votes[","] = sum("," in cell for cell in cells) > len(cells) / 2
        return "," if votes[","] > votes["."] else "."


def figure(text: str, decimal: str) -> float | None:
    """Nothing for `1O` or `5 ft`, which a looser reading would take for 1 and 5."""
    digits, unit = split_unit(text.strip())
    return number(digits, decimal) if digits and unit in _UNITS else None


def pasted_cells(text: str, begins_with_names: bool = False) -> Pasted:
    if len(text) > _MOST_CHARACTERS or text.count("\n") > 2 * MAX_ROWS:
        raise InputError(f"The clipboard holds too much. The limit is {MAX_ROWS:,} rows, and 1 MB.")
    lines = [cells for cells in _split(text, begins_with_names) if any(cells)]
    if max(map(len, lines), default=0) > _MOST_COLUMNS:
        raise InputError(f"The table on the clipboard has more than the limit of {_MOST_COLUMNS} columns.")
    first = next((at for at, cells in enumerate(lines) if _figures_in(cells) >= 2), None)
    if first is None:
        raise InputError("The clipboard holds no table of figures. Copy the cells in a spreadsheet first.")
    # A long table repeats its headings on each page, and may end in a sum.
    rows = [
        cells
        for cells in lines[first:]
        if cells not in lines[:first] and not _TOTAL.match(next(filter(None, cells)))
    ]
    width = max(map(len, rows), default=0)
    heads = [cells for cells in lines[:first] if sum(map(bool, cells)) > 1 and len(cells) == width]
    headings = [" ".join(filter(None, (cells[at] for cells in heads))) for at in range(width)]
    return Pasted(headings, [cells + [""] * (width - len(cells)) for cells in rows])


def _figures_in(cells: list[str]) -> int:
    return sum(figure(cell, ".") is not None for cell in cells)


def _split(text: str, begins_with_names: bool) -> list[list[str]]:
    """At tabs, as spreadsheets copy; or as CSV; or at spaces, as text is copied from a PDF."""
    delimiter = next((mark for mark in "\t;" if mark in text), "")
    lines = [line.split() for line in text.splitlines()]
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
    return next((at for at, cell in enumerate(reversed(cells)) if figure(cell, ".") is None), len(cells))
