"""Error values, formulas with no result, struck-through cells and hidden rows."""

import re

from stowgui.formats.bookings.numbers import looks_numeric
from stowgui.formats.bookings.outcome import Cell, Choices, Reading, Row, rows_named, text_of
from stowgui.formats.bookings.sheets.workbooks.marks import UNCALCULATED
from stowgui.formats.bookings.words.headings import FIELDS, NUMERIC, PORTS
from stowgui.formats.bookings.words.marks import MARK_FIELDS
from stowgui.formats.bookings.words.vocabulary import mentions
from stowgui.model.unchecked import Unchecked
from stowgui.model.words import listed

# Spreadsheets translate their errors: #N/A is also #NV and #Н/Д, and #REF! is #BEZUG! and #¡REF!.
_BROKEN = re.compile(rf"#[¡¿]?[\w/]+[!?]|#(N/?[AVBD]|Н/Д|SAKNAS|I/T)|###+|Err:\d+|{UNCALCULATED} .*")
_SUM = re.compile(rf"{UNCALCULATED} =\+?(SUM|SUBTOTAL)", re.IGNORECASE)
_IDENTIFYING = ("booking", "chassis", *PORTS, *NUMERIC)


def is_error_cell(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.startswith(("#", "Err:")) and bool(_BROKEN.fullmatch(cell))


def mark_struck_and_error_rows(reading: Reading) -> None:
    kinds = {cell for row in reading.rows for cell in row.cells}
    broken = set(filter(is_error_cell, kinds))
    for row in reading.rows:
        if row.struck:
            _check_struck_cells(reading, row)
        if broken and not row.skipped and not broken.isdisjoint(row.cells):
            _check_error_cells(reading, row)


def _check_struck_cells(reading: Reading, row: Row) -> None:
    filled = [name for name in _IDENTIFYING if reading.cell(row, name) != ""]
    struck = [name for name in filled if reading.columns[name] in row.struck]
    # A cell merged over several rows keeps its look when one of them is struck.
    needed = [
        name for name in (*PORTS, "units") if name in filled and reading.columns[name] not in row.merged
    ]
    if struck and (set(needed) <= set(struck) or len(struck) > len(filled) / 2):
        row.skipped, row.fault = "struck through", ""
    elif struck:
        row.fault = f"only part of it is struck through: {listed(FIELDS[name].lower() for name in struck)}"
    else:
        for at in set(row.struck) & set(
            reading.unused_columns + [reading.columns.get(name, -1) for name in ("status", "remarks")]
        ):
            row.cells[at] = ""


def _check_error_cells(reading: Reading, row: Row) -> None:
    """An error makes the row bad only where its value is needed."""
    sound = [text_of(cell) for cell in row.cells if cell != "" and not is_error_cell(cell)]
    has_ports = all(reading.cell(row, name) != "" for name in PORTS)
    if not has_ports and any(
        _SUM.match(text_of(cell)) or mentions(text_of(cell), "totals") for cell in row.cells
    ):
        row.skipped, row.fault = "a total", ""
        return
    needed = {*PORTS, *NUMERIC, *MARK_FIELDS} - _spare(reading, row)
    fields = {at: name for name, at in reading.columns.items()} | reading.mark_columns
    errors = [
        at for at, name in fields.items() if is_error_cell(row.cells[at]) and (name in needed or not sound)
    ]
    if errors:
        text = text_of(row.cells[errors[0]])
        row.fault = f"{FIELDS[fields[errors[0]]].lower()}: " + (
            f"the formula {text.removeprefix(UNCALCULATED).strip()[:40]} was never calculated; save it in Excel"
            if text.startswith(UNCALCULATED)
            else f"the cell shows the error {text}"
        )
    else:
        row.cells = ["" if is_error_cell(cell) else cell for cell in row.cells]


def _spare(reading: Reading, row: Row) -> set[str]:
    """The measures that others in the row can stand in for."""
    given = {name for name in NUMERIC if looks_numeric(reading.cell(row, name))}
    spare = {f"total_{name}" for name in given}
    if {"length", "width"} <= given:
        spare |= {"ceu", "total_ceu", "lane_metres"}
    if given & {"ceu", "total_ceu"}:
        spare |= {"length", "width", "lane_metres"}
    return spare


def settle_hidden_rows(reading: Reading, choices: Choices) -> None:
    hidden = [row for row in reading.rows if row.is_hidden and not row.skipped]
    if choices.skip_hidden_rows:
        for row in hidden:
            row.skipped, row.fault = "hidden", ""
    elif hidden:
        reading.unchecked.append(Unchecked.HIDDEN_ROWS)
        reading.caution(
            "These rows are hidden or filtered out in the sheet, but are included: "
            f"{rows_named(hidden)} (--skip-hidden-rows)."
        )
