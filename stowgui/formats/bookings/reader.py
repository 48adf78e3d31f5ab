"""From rows of cells to a voyage, with every assumption stated."""

from collections.abc import Iterable
from pathlib import Path

from stowgui.formats.bookings.columns.given_ports import give_missing_ports
from stowgui.formats.bookings.columns.mapping import map_columns, names_trailers
from stowgui.formats.bookings.columns.mark_columns import find_mark_columns
from stowgui.formats.bookings.columns.table import find_table
from stowgui.formats.bookings.measures.numeric_columns import read_measures
from stowgui.formats.bookings.measures.plausibility import check_plausibility
from stowgui.formats.bookings.measures.sizes import read_vehicles
from stowgui.formats.bookings.outcome import Choices, Reading, Row
from stowgui.formats.bookings.row_lots import build_lots
from stowgui.formats.bookings.rows.lots import assign_unique_ids, group_into_lots, name_by_unit_number
from stowgui.formats.bookings.rows.other_rows import mark_other_rows
from stowgui.formats.bookings.rows.ports import read_trips
from stowgui.formats.bookings.sheets.cells import Sheets
from stowgui.model.voyage import Lot, Voyage
from stowgui.model.words import counted, listed

_MANY_SINGLES = 500
"""With more rows of one vehicle than this, a list has a row for each even if it gives no chassis numbers."""


def interpret(sheets: Sheets, choices: Choices) -> Reading:
    reading = find_table(sheets, choices)
    map_columns(reading, choices)
    find_mark_columns(reading, choices)
    give_missing_ports(reading, choices)
    if not {"pol", "pod"} <= reading.columns.keys():
        return reading
    mark_other_rows(reading, choices)
    rows, measures = read_measures(reading, choices)
    booked = list(zip(rows, read_vehicles(reading, choices, rows, measures), strict=True))
    check_plausibility(reading, choices, booked)
    ports, trips = read_trips(reading, choices)
    lots = _reject_repeated_chassis(build_lots(reading, choices, booked, trips))
    lots = [name_by_unit_number(lot) if lot.needs_tug or names_trailers(reading) else lot for lot in lots]
    is_by_vehicle = "chassis" in reading.columns or "units" not in reading.columns
    if is_by_vehicle or sum(lot.units == 1 for lot in lots) > _MANY_SINGLES:
        lots = group_into_lots(lots, reading.assumptions)
    reading.voyage = Voyage(
        Path(sheets.source).stem, ports, tuple(assign_unique_ids(lots)), unchecked=tuple(reading.unchecked)
    )
    if marked := reading.voyage.marked:
        reading.assumptions.append(f"Marked: {listed(marked)}.")
    note_what_was_used(reading, choices)
    return reading


def _reject_repeated_chassis(lots: Iterable[tuple[Row, Lot]]) -> list[Lot]:
    kept, seen = [], dict[str, int]()
    for row, lot in lots:
        if repeated := next((number for number in lot.chassis if number in seen), None):
            row.fault = f"the chassis number {repeated} is also in row {seen[repeated]}"
        else:
            seen.update(dict.fromkeys(lot.chassis, row.number))
            kept.append(lot)
    return kept


def note_what_was_used(reading: Reading, choices: Choices) -> None:
    fields = dict.fromkeys(
        [*reading.columns.items(), *((name, at) for at, name in reading.mark_columns.items())]
    )
    used = ", ".join(
        f"{name} = {reading.column_name(at)}" for name, at in fields if name not in reading.given_ports
    )
    reading.assumptions.append(f"Columns: {used} (--column).")
    if unused := [reading.headers[at] for at in reading.unused_columns if reading.headers[at]]:
        reading.assumptions.append(f"Not used: {listed(unused, 12)}.")
    if choices.skip_bad_rows and reading.bad_rows:
        reading.assumptions += [f"Skipped row {row.number}: {row.fault}." for row in reading.bad_rows[:20]]
        reading.assumptions.append(f"{counted(len(reading.bad_rows), 'bad row')} skipped in all.")
