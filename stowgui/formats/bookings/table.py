"""Finding the list in a workbook: its sheet, its header, and which rows are bookings."""

import re

from stowgui.formats.bookings.headings import UNIT_WORDS, heading
from stowgui.formats.bookings.numbers import looks_numeric, number
from stowgui.formats.bookings.reading import MAX_ROWS, Cell, Choices, Question, Reading, Row, text_of
from stowgui.formats.bookings.sheets import Sheets
from stowgui.formats.bookings.workbooks import too_many_rows
from stowgui.model.errors import InputError
from stowgui.model.words import counted, listed

_HEADER_DEPTH = 100
_TOTAL = re.compile(
    r"\b((sub|grand)?[ -]?totals?|sum|summe|summa|gesamt|totaal|totalt|ttl)\b|合計|合计", re.IGNORECASE
)
_MATRIX_CORNER = re.compile(r"(pol|from|load|origin).*(pod|to|disch|dest)", re.IGNORECASE)
_MATRIX_HEADERS = ["POL", "POD", "Units"]
_NUMERIC = ("units", "ceu", "total_ceu", "length", "width", "height", "weight", "total_weight")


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
    reading.header_row = header
    reading.headers = ([text_of(cell) for cell in rows[header - 1]] if header else []) + [""] * width
    del reading.headers[width:]
    reading.rows = [
        Row(at, cells + [""] * (width - len(cells)))
        for at, cells in enumerate(rows[header:], header + 1)
        if any(cell != "" for cell in cells)
    ]
    if header:
        reading.assumptions.append(f"The header is row {header} (--header-row).")
        _mark_overlong(reading, rows)
    if header and _is_matrix(rows, header - 1):
        _unfold_matrix(reading)
    elif reading.rows and all(cell in ("", "-") or _unit_in(cell) for cell in reading.rows[0].cells):
        units = reading.rows.pop(0).cells
        reading.headers = [
            f"{name} {unit}".strip() for name, unit in zip(reading.headers, units, strict=True)
        ]
    return reading


def _unit_in(cell: Cell) -> bool:
    return text_of(cell).strip("()[] ").casefold() in UNIT_WORDS


def _mark_overlong(reading: Reading, rows: list[list[Cell]]) -> None:
    """In text, a separator inside a value pushes the rest of its row into the wrong columns."""
    width = len(rows[reading.header_row - 1])
    for row in reading.rows if not reading.sheet else ():
        if any(cell != "" for cell in row.cells[width:]):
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


def _fields_in(row: list[Cell]) -> set[str]:
    return {heading(cell).field for cell in row if isinstance(cell, str)} - {""}


def _header_row(rows: list[list[Cell]]) -> int | None:
    found = [_fields_in(row) for row in rows[:_HEADER_DEPTH]]
    best = max(range(len(found)), key=lambda at: ({"pol", "pod"} <= found[at], len(found[at])), default=0)
    if found and ({"pol", "pod"} <= found[best] or len(found[best]) > 2):
        return best + 1
    return next((at + 1 for at in range(len(found)) if _is_matrix(rows, at)), None)


def _is_matrix(rows: list[list[Cell]], at: int) -> bool:
    """Discharge ports along a row, load ports down the column under its corner, and numbers between."""
    filled = [index for index, cell in enumerate(rows[at]) if cell != ""]
    if len(filled) < 2 or {"pol", "pod"} <= _fields_in(rows[at]):
        return False
    corner = text_of(rows[at][filled[0]])
    if _MATRIX_CORNER.search(corner):
        return True
    first = filled[0] - (heading(corner).field != "pol")
    body = [row[first:] for row in rows[at + 1 : at + 62] if any(row[first + 1 :])]
    is_numeric = all(looks_numeric(cell) or cell in ("", "-") for row in body for cell in row[1:])
    return (
        first >= 0
        and bool(body)
        and is_numeric
        and all(row[0] != "" for row in body)
        and len(_fields_in(rows[at])) < 2
    )


def _unfold_matrix(reading: Reading) -> None:
    first = (
        min(index for row in reading.rows for index, cell in enumerate(row.cells) if cell != "")
        if reading.rows
        else 0
    )
    pods = [(at, name) for at, name in enumerate(reading.headers) if at > first and not _TOTAL.search(name)]
    reading.rows = [
        Row(row.number, [row.cells[first], pod, row.cells[at]], fault=row.fault)
        for row in reading.rows
        for at, pod in pods
        if text_of(row.cells[at]) not in ("", "-", "0") and not _TOTAL.search(text_of(row.cells[first]))
    ]
    reading.headers = list(_MATRIX_HEADERS)
    reading.assumptions.append("This is a matrix of CEU, with load ports down and discharge ports across.")


def mark_other_rows(reading: Reading) -> None:
    """Totals, notes, repeated headers and cancelled rows are not bookings."""
    numeric = [reading.columns[name] for name in _NUMERIC if name in reading.columns]
    since_total = overall = 0.0
    for row in reading.rows:
        ports = [text_of(reading.cell(row, name)) for name in ("pol", "pod")]
        units = number(reading.cell(row, "units"), None) or 0.0
        is_labelled = _TOTAL.search(" ".join(ports if all(ports) else map(text_of, row.cells)))
        is_sum = units > 0 and units in (since_total, overall)
        # A total that sums every numeric column has numbers for ports.
        labels = row.cells if is_sum else [reading.cell(row, "booking")]
        if (
            is_labelled
            or (is_sum and not any(ports))
            or any(_TOTAL.fullmatch(text_of(c).rstrip(":")) for c in labels)
        ):
            row.skipped, row.fault = "a total", ""
            if units and not is_sum:
                reading.assumptions.append(
                    f"The total in row {row.number} is {units:,.0f}, but the rows above add up to {overall:,.0f}."
                )
            since_total = 0.0
        elif [heading(port).field for port in ports] == ["pol", "pod"]:
            row.skipped = "the header again"
        elif _is_note(row, ports, numeric):
            row.skipped, row.fault = "a note", ""
        elif re.match(r"cancel|cxl|void|storn", text_of(reading.cell(row, "status")), re.IGNORECASE):
            row.skipped = "cancelled"
        elif text_of(reading.cell(row, "units")) == "0":
            row.skipped = "no vehicles"
        else:
            since_total, overall = since_total + units, overall + units
    for reason in dict.fromkeys(row.skipped for row in reading.rows if row.skipped):
        numbers = [str(row.number) for row in reading.rows if row.skipped == reason]
        reading.assumptions.append(
            f"Left out as {reason}: {counted(len(numbers), 'row')} ({listed(numbers)})."
        )


def _is_note(row: Row, ports: list[str], numeric: list[int]) -> bool:
    filled = sum(cell != "" for cell in row.cells)
    return (
        not all(ports)
        and (not any(ports) or filled <= 2)
        and not any(looks_numeric(row.cells[at]) for at in numeric)
    )
