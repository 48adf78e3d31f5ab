"""What a planner can settle about a list, and what comes of reading it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from stowgui.model.errors import InputError
from stowgui.model.voyage import Voyage
from stowgui.model.words import letters

Cell = str | float
"""Text is stripped, and a blank cell is empty text."""


@dataclass(frozen=True)
class Choices:
    """Whatever is left out is inferred."""

    sheet: str | None = None
    header_row: int | None = None
    """From 1; 0 means that the list has no header."""
    decimal: str | None = None
    columns: Mapping[str, int | str | None] = field(default_factory=dict)
    """For a field: a column's index, letter or heading, or None for no column."""
    units: Mapping[str, str] = field(default_factory=dict)
    ports: tuple[str, ...] | None = None
    skip_bad_rows: bool = False


class Question(NamedTuple):
    """Something that the list leaves open, and the flag that settles it."""

    text: str
    flag: str


@dataclass
class Row:
    number: int
    cells: list[Cell]
    skipped: str = ""
    """Why it is no booking: a total, a note."""
    fault: str = ""


@dataclass
class Reading:
    source: str
    sheet: str = ""
    header_row: int = 0
    headers: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    columns: dict[str, int] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    assumptions: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    voyage: Voyage = field(default_factory=Voyage)
    """The good rows, read by the best guess where there are questions."""

    @property
    def bad_rows(self) -> list[Row]:
        return [row for row in self.rows if row.fault]

    @property
    def bookings(self) -> list[Row]:
        return [row for row in self.rows if not row.skipped and not row.fault]

    def cell(self, row: Row, name: str) -> Cell:
        return row.cells[self.columns[name]] if name in self.columns else ""

    def column_name(self, index: int) -> str:
        return f'{letters(index)} "{self.headers[index]}"' if self.headers[index] else letters(index)

    def settled(self, skip_bad_rows: bool = False) -> Voyage:
        """The voyage, unless something is open or wrong."""
        place = f"{self.source}, sheet {self.sheet}" if self.sheet else self.source
        problems = [f"{place}: {question.text} Use {question.flag}." for question in self.questions]
        bad = [] if skip_bad_rows else self.bad_rows
        problems += [f"{place}, row {row.number}: {row.fault}" for row in bad[:10]]
        if bad:
            more = f"{len(bad) - 10:,} more rows are bad. " if len(bad) > 10 else ""
            problems[-1] += f". {more}Mend the list, or use --skip-bad-rows."
        if not problems and not self.voyage.lots:
            problems.append(f"{place}: there are no bookings under the header")
        if problems:
            raise InputError("\n".join(problems))
        return self.voyage


def text_of(cell: Cell) -> str:
    """A spreadsheet's 7.0 is the text 7."""
    return cell if isinstance(cell, str) else f"{cell:.15g}"
