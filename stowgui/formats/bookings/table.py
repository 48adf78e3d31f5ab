"""Finding the list in a workbook: its sheet, its header, and whether it is a matrix."""

import math
import re

from stowgui.formats.bookings.headings import TOTAL, UNIT_WORDS, fields_in, heading
from stowgui.formats.bookings.limits import MAX_ROWS, too_many_rows
from stowgui.formats.bookings.numbers import looks_numeric, number
from stowgui.formats.bookings.reading import Cell, Choices, Question, Reading, Row, text_of
from stowgui.formats.bookings.sheets import Sheets
from stowgui.model.errors import InputError
from stowgui.model.words import listed

_HEADER_DEPTH = 100
_MOST_UNHEADED = 30
_MATRIX_CORNER = re.compile(r"(pol|from|load|origin).*(pod|to|disch|dest)|^row labels$", re.IGNORECASE)
_MATRIX_HEADERS = ["POL", "POD", "Units"]
_DIMENSIONS = re.compile(r"dim|l\W*x\W*[wb]\W*x\W*h", re.IGNORECASE)
_BY = re.compile(r" ?[x×*] ?", re.IGNORECASE)


def find_table(sheets: Sheets, choices: Choices) -> Reading:
    reading = Reading(sheets.source, assumptions=list(sheets.assumptions))
    _choose_sheet(sheets, choices, reading)
    rows = sheets.rows[reading.sheet]
    header = _header_row(rows) if choices.header_row is None else choices.header_row
    if header is None:
        header = (
            max(range(min(len(rows), _HEADER_DEPTH)), key=lambda at: sum(map(bool, rows[at])), default=-1) + 1
        )
    if not 0 <= header <= len(rows):
        raise InputError(f"{sheets.source}: there is no row {header}")
    if len(rows) - header > MAX_ROWS:
        raise too_many_rows(sheets.source)
    width = max(map(len, rows), default=0)
    if header:
        width = min(width, len(rows[header - 1]) + _MOST_UNHEADED)
    reading.header_row = header
    reading.headers = ([text_of(cell) for cell in rows[header - 1]] if header else []) + [""] * width
    del reading.headers[width:]
    reading.rows = [
        Row(at, cells[:width] + [""] * (width - len(cells)))
        for at, cells in enumerate(rows[header:], header + 1)
        if any(cell != "" for cell in cells)
    ]
    if header:
        reading.assumptions.append(f"The header is row {header} (--header-row).")
        _mark_overlong(reading, rows)
    if header and _is_matrix(rows, header - 1):
        _unfold_matrix(reading)
    else:
        _join_second_header_row(reading)
        _split_dimensions(reading)
    return reading


def _join_second_header_row(reading: Reading) -> None:
    """It may hold units, or headings of its own under one such as "Dimensions (cm)"."""
    cells = reading.rows[0].cells if reading.rows else []
    if cells and all(cell in ("", "-") or _unit_in(cell) for cell in cells):
        reading.headers = [
            f"{name} {unit}".strip() for name, unit in zip(reading.headers, cells, strict=True)
        ]
    elif len(fields_in(cells)) > 1 and all(cell == "" or heading(text_of(cell)).field for cell in cells):
        above = ""
        for at, cell in enumerate(cells):
            above = reading.headers[at] or above
            if cell and not heading(reading.headers[at]).field:
                reading.headers[at] = f"{cell} {_unit_of(above)}".strip()
    else:
        return
    del reading.rows[0]


def _split_dimensions(reading: Reading) -> None:
    """`4.2 x 1.8 x 1.5` becomes three more columns."""
    named = [at for at, name in enumerate(reading.headers) if _DIMENSIONS.match(name)]
    if not named or "height" in fields_in(reading.headers):
        return
    parts = [_BY.split(text_of(row.cells[named[0]])) for row in reading.rows]
    if any(len(measures) == 3 for measures in parts):
        unit = _unit_of(reading.headers[named[0]])
        reading.assumptions.append(f"Column {reading.column_name(named[0])} is length, width and height.")
        reading.headers += [f"{name} {unit}".strip() for name in ("Length", "Width", "Height")]
        for row, measures in zip(reading.rows, parts, strict=True):
            row.cells += measures if len(measures) == 3 else [""] * 3


def _unit_of(name: str) -> str:
    return next((word for word in reversed(re.findall(r"\w+", name)) if _unit_in(word)), "")


def _unit_in(cell: Cell) -> bool:
    return text_of(cell).strip("()[] ").casefold() in UNIT_WORDS


def _mark_overlong(reading: Reading, rows: list[list[Cell]]) -> None:
    """In text, a separator inside a value pushes the rest of its row into the wrong columns."""
    width = len(rows[reading.header_row - 1])
    for row in reading.rows if not reading.sheet else ():
        if any(cell != "" for cell in rows[row.number - 1][width:]):
            row.fault = f"it has {len(rows[row.number - 1])} values, but the header has {width}"


def _choose_sheet(sheets: Sheets, choices: Choices, reading: Reading) -> None:
    names = list(sheets.rows)
    if not names:
        raise InputError(f"{sheets.source}: has no visible sheet")
    if choices.sheet is not None:
        named = [name for name in names if name.casefold() == choices.sheet.casefold()]
        if not named:
            raise InputError(
                f"{sheets.source}: has no sheet {choices.sheet}; it has {listed(names, 8) or 'none'}"
            )
        reading.sheet = named[0]
        return
    headers = {name: _header_row(sheets.rows[name]) for name in names}
    found = {name: at for name, at in headers.items() if at and any(map(any, sheets.rows[name][at:]))}
    # A matrix beside a list is its summary.
    lists = [name for name, at in found.items() if not _is_matrix(sheets.rows[name], at - 1)] or list(found)
    reading.sheet = max(lists or names, key=lambda name: len(sheets.rows[name]))
    if len(lists) > 1:
        reading.questions.append(Question(f"The sheets {listed(lists)} each hold a list.", "--sheet NAME"))
    elif len(names) > 1:
        reading.assumptions.append(f'The list is on the sheet "{reading.sheet}" (--sheet).')


def _header_row(rows: list[list[Cell]]) -> int | None:
    found = [fields_in(row) for row in rows[:_HEADER_DEPTH]]
    best = max(range(len(found)), key=lambda at: ({"pol", "pod"} <= found[at], len(found[at])), default=0)
    if found and ({"pol", "pod"} <= found[best] or len(found[best]) > 2):
        return best + 1
    return next((at + 1 for at in range(len(found)) if _is_matrix(rows, at)), None)


def _is_matrix(rows: list[list[Cell]], at: int) -> bool:
    """Discharge ports along a row, load ports down the column under its corner, and numbers between."""
    filled = [index for index, cell in enumerate(rows[at]) if cell != ""]
    if len(filled) < 2 or {"pol", "pod"} <= fields_in(rows[at]):
        return False
    corner = text_of(rows[at][filled[0]])
    if _MATRIX_CORNER.search(corner):
        # A title can say "from Japan to Europe" too, but has no figures under it.
        under = next((row for row in rows[at + 1 : at + 5] if any(row)), [""])
        return any(map(looks_numeric, under[1:])) and not _MATRIX_CORNER.search(text_of(under[0]))
    first = filled[0] - (heading(corner).field != "pol")
    body = [row[first:] for row in rows[at + 1 : at + 62] if any(row[first + 1 :])]
    is_numeric = all(looks_numeric(cell) or cell in ("", "-") for row in body for cell in row[1:])
    return (
        first >= 0
        and bool(body)
        and is_numeric
        and all(row[0] != "" for row in body)
        and len(fields_in(rows[at])) < 2
    )


def _unfold_matrix(reading: Reading) -> None:
    first = (
        min(index for row in reading.rows for index, cell in enumerate(row.cells) if cell != "")
        if reading.rows
        else 0
    )
    pods = [(at, name) for at, name in enumerate(reading.headers) if at > first and not TOTAL.search(name)]
    reading.rows = [
        Row(row.number, [row.cells[first], pod, row.cells[at]], fault=row.fault)
        for row in reading.rows
        for at, pod in pods
        if text_of(row.cells[at]) not in ("", "-", "0") and not TOTAL.search(text_of(row.cells[first]))
    ]
    reading.headers = list(_MATRIX_HEADERS)
    reading.assumptions.append("This is a matrix of CEU, with load ports down and discharge ports across.")
    values = [(row, number(row.cells[2], "."), number(row.cells[2], ",")) for row in reading.rows]
    if fractions := [(row, one) for row, one, other in values if one and one == other and one % 1 > 0]:
        reading.assumptions.append("Fractions of a CEU are rounded up to whole vehicles.")
        for row, value in fractions:
            row.cells[2] = float(math.ceil(value))
