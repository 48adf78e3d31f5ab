"""What a planner can settle about a list, and what comes of reading it."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from stowgui.formats.bookings.words.headings import Heading, headings_of
from stowgui.model.errors import InputError
from stowgui.model.tally import Loaded
from stowgui.model.unchecked import Unchecked
from stowgui.model.voyage import Voyage
from stowgui.model.words import counted, letters, listed

NOTE = "a note"
_MOST_NOTES = 100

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
    pol: str | None = None
    pod: str | None = None
    """The port of every row, where no column gives it."""
    values: Mapping[tuple[str, str], str] = field(default_factory=dict)
    """For a field and a text in its column, the words to read in its place."""
    skip_bad_rows: bool = False
    skip_hidden_rows: bool = False
    has_no_struck_rows: bool = False
    """The planner has seen that no conditional format strikes through a row that is read."""


class Question(NamedTuple):
    """Something that the list leaves open, and the flag that settles it."""

    text: str
    flag: str
    about: tuple[str, ...] = ()
    """The fields whose column or unit settles it, or `sheet`, `header`, `decimal` or `ports`."""
    can_confirm: bool = True
    """Else nothing is guessed, so it needs an answer."""


class Answer(NamedTuple):
    given: str | None
    offers: tuple[str, ...]


@dataclass(eq=False)
class Row:
    number: int
    cells: list[Cell]
    skipped: str = ""
    """Why it is no booking: a total, a note."""
    fault: str = ""
    is_hidden: bool = False
    struck: Collection[int] = ()
    """The columns that are struck through."""
    merged: Collection[int] = ()
    """The columns that it shares with the row above."""
    units: Mapping[int, str] | None = None
    """By column, where a number format or a column of units gives one."""
    further: tuple["Row", ...] = ()
    """The rows that give more goods in this unit."""


@dataclass
class Reading:
    source: str
    sheet: str = ""
    header_row: int = 0
    headers: list[str] = field(default_factory=list)
    margins: list[list[Cell]] = field(default_factory=list)
    """The rows above the header, and those of short sheets beside the list's."""
    rows: list[Row] = field(default_factory=list)
    columns: dict[str, int] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    assumptions: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    """Those of the assumptions that a planner should check."""
    unchecked: list[Unchecked] = field(default_factory=list)
    """It goes with the cargo into the plan, for the verdict."""
    unit_columns: set[int] = field(default_factory=set)
    mark_columns: dict[int, str] = field(default_factory=dict)
    """With their fields, of which each may have several."""
    uncertain_columns: set[int] = field(default_factory=set)
    """Those that only may hold a mark."""
    blank_columns: set[int] = field(default_factory=set)
    """They have at most a heading, so they need not be searched."""
    stated_rotation: tuple[str, ...] = ()
    """As the file gives it, if it does."""
    given_ports: list[str] = field(default_factory=list)
    """`pol` or `pod`, if all rows are given one. Each has a column after the file's own."""
    answers: dict[tuple[str, str], Answer] = field(default_factory=dict)
    """What the planner can put in words: by field and value, or by `pol` or `pod` and nothing."""
    questions: list[Question] = field(default_factory=list)
    voyage: Voyage = field(default_factory=Voyage)
    """The good rows, read by the best guess where there are questions."""
    loaded: list[Loaded] = field(default_factory=list)
    """What a tally has in place of a voyage."""

    @property
    def bad_rows(self) -> list[Row]:
        return [row for row in self.rows if row.fault]

    @property
    def bookings(self) -> list[Row]:
        return [row for row in self.rows if not row.skipped and not row.fault]

    def cell(self, row: Row, name: str) -> Cell:
        return row.cells[self.columns[name]] if name in self.columns else ""

    def column(self, index: int) -> list[Cell]:
        """Of the rows that are not left out."""
        return [row.cells[index] for row in self.rows if not row.skipped]

    @property
    def own_headers(self) -> list[str]:
        return self.headers[: len(self.headers) - len(self.given_ports)]

    @property
    def headings(self) -> list[Heading]:
        return headings_of(self.headers)

    @property
    def unused_columns(self) -> list[int]:
        used = {*self.columns.values(), *self.unit_columns, *self.mark_columns}
        return [at for at in range(len(self.headers)) if at not in used]

    @property
    def unused_with_values(self) -> list[int]:
        return [at for at in self.unused_columns if at not in self.blank_columns]

    @property
    def notes(self) -> list[list[Cell]]:
        """Titles, footnotes and the like."""
        return self.margins + [row.cells for row in self.rows if row.skipped == NOTE][-_MOST_NOTES:]

    def ask(self, text: str, flag: str, *about: str) -> None:
        self.questions.append(Question(text, flag, about))

    def caution(self, text: str) -> None:
        self.assumptions.append(text)
        self.cautions.append(text)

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
            problems[-1] += f". {more}Correct the list, or use --skip-bad-rows."
        if not problems and not (self.voyage.lots or self.loaded):
            problems.append(f"{place}: there are no bookings under the header")
        if problems:
            raise InputError("\n".join(problems))
        return self.voyage


def rows_named(rows: Iterable[Row]) -> str:
    numbers = list(dict.fromkeys(str(row.number) for row in rows))
    return f"{counted(len(numbers), 'row')} ({listed(numbers)})"


def text_of(cell: Cell) -> str:
    """A spreadsheet's 7.0 is the text 7."""
    return cell if isinstance(cell, str) else f"{cell:.15g}"
