"""What a sheet shows besides its values."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from stowgui.formats.bookings.words.vocabulary import unit_named
from stowgui.model.unchecked import Unchecked

Place = tuple[int, int]
"""A row and a column, from 0."""
Grid = list[list[Any]]
UNCALCULATED = "#FORMULA"
"""Stands before a formula that has no result."""
CAUTIONS = {
    Unchecked.CONDITIONAL_FORMAT: "A conditional format may strike rows through. Such rows are read like the rest.",
    Unchecked.CELL_FORMATS: (
        "Hidden rows, struck-through rows and errors cannot be seen in this file. Save it as XLSX to find them."
    ),
}


class Style(NamedTuple):
    is_struck: bool = False
    unit: str = ""


@dataclass
class Marks:
    hidden_rows: set[int] = field(default_factory=set)
    struck: set[Place] = field(default_factory=set)
    units: dict[Place, str] = field(default_factory=dict)
    """From number formats."""
    broken: dict[Place, str] = field(default_factory=dict)
    """The text of errors and of formulas without a result."""
    merged_down: dict[Place, int] = field(default_factory=dict)
    """How many rows a merged cell spans."""
    unchecked: Unchecked | None = None

    def add_style(self, place: Place, style: Style) -> None:
        if style.is_struck:
            self.struck.add(place)
        if style.unit:
            self.units[place] = style.unit

    def shown(self, rows: Grid) -> Grid:
        """Writes the errors into the rows, and a merged cell into each row that it spans."""
        for place, text in self.broken.items():
            _put(rows, place, text)
        for (top, column), span in self.merged_down.items():
            if top < len(rows) and column < len(rows[top]) and rows[top][column] != "":
                style = Style((top, column) in self.struck, self.units.get((top, column), ""))
                for row in range(top + 1, min(top + span, len(rows))):
                    _put(rows, (row, column), rows[top][column])
                    self.add_style((row, column), style)
        return rows


def _put(rows: Grid, place: Place, value: object) -> None:
    row, column = place
    rows.extend([] for _ in range(row + 1 - len(rows)))
    rows[row].extend([""] * (column + 1 - len(rows[row])))
    rows[row][column] = value


def unit_of_format(code: str) -> str:
    """`#,##0 "lb"` is in pounds. A comma after the digits shows thousands, so its unit is not the value's."""
    code = re.sub(r"\[\$([^\]-]*)[^\]]*\]", r'"\1"', code.partition(";")[0])
    if re.search(r"[0#],(?![0#])", code):
        return ""
    text = "".join(quoted or escaped for quoted, escaped in re.findall(r'"([^"]*)"|\\(.)', code)).strip()
    bare = re.fullmatch(r"[#0.,]+ ?([a-z]+)", code)
    return {'"': "in", "''": "in", "'": "ft"}.get(text) or unit_named(bare[1] if bare else text)
