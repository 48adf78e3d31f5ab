"""From rows of cells to a voyage, with every assumption stated."""

import re
from pathlib import Path

from stowgui.formats.bookings.columns.mapping import map_columns
from stowgui.formats.bookings.columns.mark_columns import find_mark_columns
from stowgui.formats.bookings.columns.table import find_table
from stowgui.formats.bookings.measures.believable import Booked, judge_vehicles
from stowgui.formats.bookings.measures.numeric_columns import read_measures
from stowgui.formats.bookings.measures.sizes import STANDARD_CAR, assumed, vehicles_of
from stowgui.formats.bookings.outcome import Choices, Reading, Row, text_of
from stowgui.formats.bookings.rows.lots import gathered, with_unique_ids
from stowgui.formats.bookings.rows.marks import read_marks
from stowgui.formats.bookings.rows.other_rows import mark_other_rows
from stowgui.formats.bookings.rows.particulars import priorities, used_flags
from stowgui.formats.bookings.rows.ports import port_key, read_trips
from stowgui.formats.bookings.sheets.cells import Sheets
from stowgui.formats.bookings.words.marks import UNMARKED
from stowgui.model.voyage import Lot, Trip, Voyage, hundredths
from stowgui.model.words import counted, listed

_TEXTS = ("booking", "model", "shipper", "destination")
_MANY_SINGLES = 500
"""With more rows of one vehicle than this, a list has a row for each even if it gives no chassis numbers."""


def interpret(sheets: Sheets, choices: Choices) -> Reading:
    reading = find_table(sheets, choices)
    map_columns(reading, choices)
    find_mark_columns(reading, choices)
    if not {"pol", "pod"} <= reading.columns.keys():
        return reading
    mark_other_rows(reading, choices)
    rows, measures = read_measures(reading, choices)
    booked = list(zip(rows, vehicles_of(reading, choices, rows, measures), strict=True))
    judge_vehicles(reading, choices, booked)
    ports, trips = read_trips(reading, choices)
    lots = _lots(reading, choices, [(row, vehicle) for row, vehicle in booked if not row.fault], trips)
    is_by_vehicle = "chassis" in reading.columns or "units" not in reading.columns
    if is_by_vehicle or sum(lot.units == 1 for lot in lots) > _MANY_SINGLES:
        lots = gathered(lots, reading.assumptions)
    reading.voyage = Voyage(Path(sheets.source).stem, ports, tuple(with_unique_ids(lots)))
    _note_columns(reading)
    if choices.skip_bad_rows and reading.bad_rows:
        reading.assumptions += [f"Skipped row {row.number}: {row.fault}." for row in reading.bad_rows[:20]]
        reading.assumptions.append(f"{counted(len(reading.bad_rows), 'bad row')} skipped in all.")
    return reading


def _lots(reading: Reading, choices: Choices, booked: Booked, trips: dict[Row, Trip]) -> list[Lot]:
    """One for each row."""
    rows = [row for row, _ in booked]
    marked = read_marks(reading, choices, rows)
    particulars = zip(used_flags(reading, rows), priorities(reading, rows), strict=True)
    texts = zip(*([text_of(reading.cell(row, name)) for row in rows] for name in _TEXTS), strict=True)
    lots, seen = [], dict[str, int]()
    for (row, vehicle), (used, claim), words in zip(booked, particulars, texts, strict=True):
        booking, model, shipper, destination = words
        marks = marked.get(row, UNMARKED)
        chassis = _chassis(text_of(reading.cell(row, "chassis")))
        if repeated := next((number for number in chassis if number in seen), None):
            row.fault = f"the chassis number {repeated} is also in row {seen[repeated]}"
            continue
        if len(chassis) > 1 and not vehicle.units and len(set(map(len, chassis))) == 1:
            row.fault = f"it has {len(chassis)} chassis numbers, but no column counts the vehicles"
            continue
        seen.update(dict.fromkeys(chassis, row.number))
        goes_on = destination and port_key(destination) != port_key(text_of(reading.cell(row, "pod")))
        pol, pod = trips[row]
        priority, urgency = claim
        lots.append(
            Lot(
                booking,
                pol,
                pod,
                units=int(vehicle.units) or 1,
                size=max(hundredths(vehicle.ceu or STANDARD_CAR["ceu"]), 1),
                height_m=vehicle.height or STANDARD_CAR["height"],
                weight_t=vehicle.weight or STANDARD_CAR["weight"],
                length_m=vehicle.length,
                width_m=vehicle.width,
                model=model,
                shipper=shipper,
                fuel=marks.fuel,
                chassis=chassis,
                imdg=marks.imdg,
                imdg_classes=marks.all_classes,
                un_numbers=marks.un_numbers,
                closed=marks.closed,
                on_deck_only=marks.on_deck_only,
                reefer=marks.reefer,
                assumed=assumed(vehicle),
                used=used,
                priority=priority,
                urgency=urgency,
                destination=destination if goes_on and destination != "-" else "",
            )
        )
    return lots


def _chassis(text: str) -> tuple[str, ...]:
    return () if text.casefold() in ("-", "tba", "tbc", "n/a") else tuple(re.findall(r"[^,; ][^,;]*", text))


def _note_columns(reading: Reading) -> None:
    fields = dict.fromkeys(
        [*reading.columns.items(), *((name, at) for at, name in reading.mark_columns.items())]
    )
    used = ", ".join(f"{name} = {reading.column_name(at)}" for name, at in fields)
    reading.assumptions.append(f"Columns: {used} (--column).")
    if unused := [reading.headers[at] for at in reading.unused_columns if reading.headers[at]]:
        reading.assumptions.append(f"Not used: {listed(unused, 12)}.")
