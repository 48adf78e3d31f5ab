"""From rows of cells to a voyage, with every assumption stated."""

import re
from pathlib import Path

from stowgui.formats.bookings.columns import map_columns
from stowgui.formats.bookings.headings import FIELDS
from stowgui.formats.bookings.lots import gathered, with_unique_ids
from stowgui.formats.bookings.measures import Values, read_measures
from stowgui.formats.bookings.other_rows import mark_other_rows
from stowgui.formats.bookings.ports import read_trips
from stowgui.formats.bookings.reading import Choices, Reading, Row, text_of
from stowgui.formats.bookings.sheets import Sheets
from stowgui.formats.bookings.table import find_table
from stowgui.model.voyage import CEU_FOOTPRINT_M2, Lot, Trip, Voyage, hundredths
from stowgui.model.words import counted, listed

_STANDARD_CAR = {"ceu": 1.0, "height": 1.5, "weight": 1.2}


def interpret(sheets: Sheets, choices: Choices) -> Reading:
    reading = find_table(sheets, choices)
    map_columns(reading, choices)
    if not {"pol", "pod"} <= reading.columns.keys():
        return reading
    mark_other_rows(reading)
    rows = reading.bookings
    measures = read_measures(reading, choices)
    sizes = _vehicle_sizes(reading, rows, measures)
    ports, trips = read_trips(reading, choices)
    lots = _lots(reading, trips, sizes)
    reading.voyage = Voyage(Path(sheets.source).stem, ports, tuple(lots))
    _note_columns(reading)
    if choices.skip_bad_rows and reading.bad_rows:
        reading.assumptions += [f"Skipped row {row.number}: {row.fault}." for row in reading.bad_rows[:20]]
        reading.assumptions.append(f"{counted(len(reading.bad_rows), 'bad row')} skipped in all.")
    return reading


def _vehicle_sizes(
    reading: Reading, rows: list[Row], measures: dict[str, Values]
) -> dict[int, dict[str, float]]:
    """Units, CEU, height and weight, by the identity of each row."""
    if "length" in measures and "width" in measures:
        stated = measures.get("ceu", [None] * len(rows))
        measures["ceu"] = [
            ceu or (length * width / CEU_FOOTPRINT_M2 if length and width else None)
            for ceu, length, width in zip(stated, measures["length"], measures["width"], strict=True)
        ]
    defaults = {
        name: value for name, value in (_STANDARD_CAR | {"units": 1.0}).items() if name not in measures
    }
    for name, value in defaults.items():
        words = {"ceu": f"{value:g} CEU", "height": f"{value:g} m high", "weight": f"{value:g} t"}.get(name)
        note = f"No column gives the {name.replace('ceu', 'size')}, so each vehicle is taken as {words} (--column)."
        reading.assumptions.append(note if words else "Each row is one vehicle.")
    sizes = {}
    for at, row in enumerate(rows):
        sizes[id(row)] = size = dict(defaults)
        for name in {"units", *_STANDARD_CAR} - defaults.keys():
            size[name] = measures[name][at] or 0.0
        size |= {
            name: (measures[name][at] or 0.0) if name in measures else 0.0 for name in ("length", "width")
        }
        if missing := [FIELDS[name].title.lower() for name in ("units", *_STANDARD_CAR) if not size[name]]:
            row.fault = row.fault or f"nothing is given for {listed(missing)}"
    return sizes


def _lots(reading: Reading, trips: dict[int, Trip], sizes: dict[int, dict[str, float]]) -> list[Lot]:
    lots = []
    seen: dict[str, int] = {}
    for at, trip in trips.items():
        row = reading.rows[at]
        size = sizes[id(row)]
        booking, model, shipper, fuel, numbers = (
            text_of(reading.cell(row, name)) for name in ("booking", "model", "shipper", "fuel", "chassis")
        )
        chassis = (
            [] if numbers.casefold() in ("-", "tba", "tbc", "n/a") else re.findall(r"[^,; ][^,;]*", numbers)
        )
        if repeated := next((number for number in chassis if number in seen), None):
            row.fault = f"the chassis number {repeated} is also in row {seen[repeated]}"
            continue
        seen.update(dict.fromkeys(chassis, row.number))
        lots.append(
            Lot(
                booking,
                trip[0],
                trip[1],
                int(size["units"]),
                max(hundredths(size["ceu"]), 1),
                size["height"],
                size["weight"],
                model,
                shipper,
                fuel,
                tuple(chassis),
                length_m=size["length"],
                width_m=size["width"],
            )
        )
    is_by_vehicle = (
        "chassis" in reading.columns
        or "units" not in reading.columns
        or sum(lot.units == 1 for lot in lots) > 500
    )
    return with_unique_ids(gathered(lots, reading.assumptions) if is_by_vehicle else lots)


def _note_columns(reading: Reading) -> None:
    used = ", ".join(f"{name} = {reading.column_name(at)}" for name, at in reading.columns.items())
    reading.assumptions.append(f"Columns: {used} (--column).")
    unused = [text for at, text in enumerate(reading.headers) if text and at not in reading.columns.values()]
    if unused:
        reading.assumptions.append(f"Not used: {listed(unused, 12)}.")
