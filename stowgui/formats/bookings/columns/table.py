"""Finding the list in a workbook: its sheet, its header and its rows."""

from collections import defaultdict

from stowgui.formats.bookings.columns.header_rows import join_header_rows, split_dimensions
from stowgui.formats.bookings.columns.matrix import is_matrix, unfold_matrix
from stowgui.formats.bookings.numbers import looks_numeric
from stowgui.formats.bookings.outcome import Cell, Choices, Reading, Row, text_of
from stowgui.formats.bookings.sheets.cells import Sheets
from stowgui.formats.bookings.sheets.limits import MAX_ROWS, too_many_rows
from stowgui.formats.bookings.sheets.workbooks.marks import CAUTIONS, Marks
from stowgui.formats.bookings.words.captions import ports_labelled
from stowgui.formats.bookings.words.headings import NUMERIC, fields_in
from stowgui.formats.bookings.words.vocabulary import mentions
from stowgui.model.errors import InputError
from stowgui.model.unchecked import Unchecked
from stowgui.model.words import listed

_HEADER_DEPTH = 100
_MOST_UNHEADED = 30
_SHORT_SHEET = 70


def find_table(sheets: Sheets, choices: Choices) -> Reading:
    reading = Reading(sheets.source, assumptions=list(sheets.assumptions))
    if word := sheets.sample_word:
        reading.unchecked.append(Unchecked.ENCODING)
        reading.caution(
            f'The text is not UTF-8, and is read as Western European, cp1252: check "{word}" (--encoding).'
        )
    _choose_sheet(sheets, choices, reading)
    rows = sheets.rows[reading.sheet]
    header = _header_row(rows) if choices.header_row is None else choices.header_row
    if header is None:
        header = _likeliest_header(rows)
    if not 0 <= header <= len(rows):
        raise InputError(f"{sheets.source}: there is no row {header}")
    if len(rows) - header > MAX_ROWS:
        raise too_many_rows(sheets.source)
    width = max(map(len, rows), default=0)
    if header:
        width = min(width, len(rows[header - 1]) + _MOST_UNHEADED)
        reading.assumptions.append(f"The header is row {header} (--header-row).")
    reading.header_row = header
    reading.headers = ([text_of(cell) for cell in rows[header - 1]] if header else []) + [""] * width
    del reading.headers[width:]
    titles = rows[: max(header - 1, 0)][-_HEADER_DEPTH:]
    reading.margins = titles + _other_sheets(sheets, reading.sheet)
    reading.rows = [
        Row(at, cells[:width] + [""] * (width - len(cells)))
        for at, cells in enumerate(rows[header:], header + 1)
        if cells.count("") < len(cells)
    ]
    if reading.sheet in sheets.marks:
        _copy_marks(reading, sheets.marks[reading.sheet], choices)
    elif header:
        _mark_overlong(reading, rows)
    if header and is_matrix(rows, header - 1):
        unfold_matrix(reading, titles, choices)
    elif header:
        join_header_rows(reading, titles[-1] if titles else [])
    split_dimensions(reading)
    columns = zip(*(row.cells for row in reading.rows), strict=True)
    reading.blank_columns = {at for at, cells in enumerate(columns) if cells.count("") == len(cells)}
    return reading


def _other_sheets(sheets: Sheets, chosen: str) -> list[list[Cell]]:
    """Those that may hold notes or the rotation. A sheet's name is its first line."""
    lines: list[list[Cell]] = []
    for name, rows in sheets.rows.items():
        if (
            name != chosen
            and len(rows) <= _SHORT_SHEET
            and (mentions(name, "rotation") or not _header_row(rows))
        ):
            lines += [[], [name], *rows]
    return lines


def _copy_marks(reading: Reading, marks: Marks, choices: Choices) -> None:
    struck, merged = defaultdict(set), defaultdict(set)
    units: dict[int, dict[int, str]] = defaultdict(dict)
    last = reading.rows[-1].number if reading.rows else 0
    for at, column in marks.struck:
        struck[at].add(column)
    for (at, column), unit in marks.units.items():
        units[at][column] = unit
    for (top, column), span in marks.merged_down.items():
        for at in range(top + 1, min(top + span, last)):
            merged[at].add(column)
    for row in reading.rows:
        at = row.number - 1
        row.is_hidden, row.units = at in marks.hidden_rows, units.get(at)
        row.struck, row.merged = struck.get(at, ()), merged.get(at, ())
    if marks.unchecked and not (
        marks.unchecked is Unchecked.CONDITIONAL_FORMAT and choices.has_no_struck_rows
    ):
        reading.unchecked.append(marks.unchecked)
        reading.caution(CAUTIONS[marks.unchecked])


def _mark_overlong(reading: Reading, rows: list[list[Cell]]) -> None:
    """In text, a separator inside a value pushes the rest of its row into the wrong columns."""
    width = len(rows[reading.header_row - 1])
    for row in reading.rows:
        if any(rows[row.number - 1][width:]):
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
    with_ports = [
        name for name, at in found.items() if {"pol", "pod"} <= fields_in(sheets.rows[name][at - 1])
    ]
    # A matrix beside a list is its summary, and a table without ports is one of models or prices.
    tables = [name for name, at in found.items() if not is_matrix(sheets.rows[name], at - 1)]
    counted = [
        name for name in tables if {"units", "chassis"} & fields_in(sheets.rows[name][found[name] - 1])
    ]
    lists = [name for name in tables if name in with_ports or name in counted] or list(found)
    reading.sheet = max(lists or names, key=lambda name: len(sheets.rows[name]))
    if len(lists) > 1:
        reading.ask(f"The sheets {listed(lists)} each hold a list. Choose one.", "--sheet NAME", "sheet")
    elif len(names) > 1:
        reading.assumptions.append(f'The list is on the sheet "{reading.sheet}" (--sheet).')


def _header_row(rows: list[list[Cell]]) -> int | None:
    found = [fields_in(row) for row in rows[:_HEADER_DEPTH]]
    titles = [at for at in range(len(found)) if _is_title(rows, found, at)]
    found = [set() if at in titles else fields for at, fields in enumerate(found)]
    best = max(range(len(found)), key=lambda at: ({"pol", "pod"} <= found[at], len(found[at])), default=0)
    has_ports = bool(found) and {"pol", "pod"} <= found[best]
    if has_ports and len(found[best]) > 2:
        return best + 1
    # The captions over a matrix, and the measures under its ports, look like a header too.
    matrix = next((at for at in range(len(found)) if at not in titles and is_matrix(rows, at)), None)
    is_header = has_ports or (bool(found) and len(found[best]) > 2)
    if matrix is not None and (not is_header or abs(matrix - best) == 1):
        return matrix + 1
    return best + 1 if is_header else None


def _is_title(rows: list[list[Cell]], found: list[set[str]], at: int) -> bool:
    """As "POL | ALDER | POD | CEDAR" is, if a header follows it. "POD | ALDER | BIRCH" heads a matrix."""
    ports = list(ports_labelled(rows[at])) if found[at].isdisjoint(NUMERIC) else []
    if not ports or (len(ports) == 1 and sum(map(bool, rows[at])) > 2):
        return False
    below = zip(found[at + 1 :], rows[at + 1 :], strict=False)
    return any(len(fields) > 2 and not any(map(looks_numeric, cells)) for fields, cells in below)


def _likeliest_header(rows: list[list[Cell]]) -> int:
    return max(range(min(len(rows), _HEADER_DEPTH)), key=lambda at: sum(map(bool, rows[at])), default=-1) + 1
