"""Which column holds what."""

import re
from collections import defaultdict
from itertools import pairwise

from stowgui.formats.bookings.headings import FIELDS, heading
from stowgui.formats.bookings.numbers import number
from stowgui.formats.bookings.reading import Choices, Question, Reading, text_of
from stowgui.model.errors import InputError
from stowgui.model.words import letter_index, listed

_DESCRIPTIVE = ("booking", "model", "shipper", "fuel", "chassis", "status")


def map_columns(reading: Reading, choices: Choices) -> None:
    for name, column in choices.columns.items():
        if name not in FIELDS:
            raise InputError(f"there is no field {name}; the fields are {', '.join(FIELDS)}")
        if column is not None:
            reading.columns[name] = _index(reading, column)
    rivals = defaultdict(list)
    for index, text in enumerate(reading.headers):
        name = heading(text).field
        is_free = name not in choices.columns and index not in reading.columns.values()
        if (
            name
            and is_free
            and (any(row.cells[index] != "" for row in reading.rows) or name not in _DESCRIPTIVE)
        ):
            rivals[name].append(index)
    for name, indices in rivals.items():
        filled = [
            index for index in indices if any(row.cells[index] != "" for row in reading.rows)
        ] or indices[:1]
        best, *others = sorted(filled, key=lambda index: heading(reading.headers[index]).rank)
        reading.columns[name] = best
        for other in others if name not in _DESCRIPTIVE else ():
            if row := _disagreement(reading, name, best, other):
                both = listed(map(reading.column_name, (best, other)))
                text = (
                    f"Columns {both} could each be the {FIELDS[name].title.lower()}, and differ in row {row}."
                )
                reading.questions.append(Question(text, f"--column {name}=COLUMN"))
    _ask_for_missing(reading, choices)


def _ask_for_missing(reading: Reading, choices: Choices) -> None:
    for name in ("pol", "pod"):
        if name not in reading.columns:
            text = f"No column is headed as the {FIELDS[name].title.lower()} ({name.upper()})."
            reading.questions.append(Question(text, f"--header-row N or --column {name}=COLUMN"))
    if "units" not in choices.columns and (doubt := _doubt_about_counts(reading)):
        flag = "--column units=COLUMN, or --column units= if each row is one vehicle"
        reading.questions.append(Question(doubt, flag))


def _doubt_about_counts(reading: Reading) -> str:
    if "units" not in reading.columns:
        is_one_a_row = 2 * len(_chassis_numbers(reading)) >= len(reading.rows)
        return "" if is_one_a_row else "No column is headed as the number of vehicles."
    counts = [count for row in reading.rows[:50] if (count := number(reading.cell(row, "units"), None))]
    is_numbering = len(counts) > 2 and all(later == earlier + 1 for earlier, later in pairwise(counts))
    name = reading.column_name(reading.columns["units"])
    if is_numbering and ("#" in name or _chassis_numbers(reading)):
        return f"Column {name} seems to number the rows, not to count vehicles."
    return ""


def _chassis_numbers(reading: Reading) -> set[str]:
    """A placeholder such as TBA has no digit."""
    return {text for row in reading.rows if re.search(r"\d", text := text_of(reading.cell(row, "chassis")))}


def _index(reading: Reading, column: int | str) -> int:
    if isinstance(column, str):
        named = [
            at for at, text in enumerate(reading.headers) if text.casefold() == column.strip().casefold()
        ]
        lettered = [letter_index(column.upper())] if re.fullmatch("[A-Za-z]{1,3}", column) else []
        index = next(iter(named + lettered), -1)
    else:
        index = column
    if not 0 <= index < len(reading.headers):
        headers = listed(filter(None, reading.headers), 20)
        raise InputError(f"{reading.source}: there is no column {column}; the header has {headers}")
    return index


def _disagreement(reading: Reading, name: str, one: int, other: int) -> int:
    """The first row in which two columns cannot mean the same, or 0. A code and a name can, as can kg and t."""
    pairs = [(row.number, row.cells[one], row.cells[other]) for row in reading.rows]
    pairs = [(at, a, b) for at, a, b in pairs if a != "" and b != ""]
    if name in ("pol", "pod"):
        forth: dict[str, str] = {}
        back: dict[str, str] = {}
        for at, a, b in ((at, text_of(a).casefold(), text_of(b).casefold()) for at, a, b in pairs):
            if forth.setdefault(a, b) != b or back.setdefault(b, a) != a:
                return at
        return 0
    factors = (1,) if name == "units" else (0.001, 0.01, 0.1, 1, 10, 100, 1000)
    for at, one_cell, other_cell in pairs:
        x, y = number(one_cell, None), number(other_cell, None)
        if x and y and not any(abs(x * factor / y - 1) < 0.01 for factor in factors):
            return at
    return 0
