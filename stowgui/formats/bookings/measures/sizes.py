"""Each row's vehicle. A standard car stands in for a missing measure only when no column could hold it."""

from typing import NamedTuple

from stowgui.formats.bookings.measures.candidate_columns import candidate_columns
from stowgui.formats.bookings.measures.figures import Values, bulk_unit
from stowgui.formats.bookings.outcome import Choices, Reading, Row, rows_named, text_of
from stowgui.formats.bookings.words.headings import FIELDS
from stowgui.formats.bookings.words.vocabulary import mentions
from stowgui.model.voyage import CEU_FOOTPRINT_M2
from stowgui.model.words import listed

STANDARD_CAR = {"ceu": 1.0, "height": 1.5, "weight": 1.2}
_SAID = {"ceu": "1 CEU", "height": "1.5 m high", "weight": "1.2 t"}
_SETTLED_BY = {
    "ceu": ("ceu", "total_ceu", "length", "width"),
    "height": ("height",),
    "weight": ("weight", "total_weight"),
}
_LONGEST_CAR_M, _CAR_WIDTH_M, _LANE_WIDTH_M = 5.5, 1.9, 2.55
_LARGEST_CAR = {"length": 6.5, "lane_metres": 6.5, "width": 2.3, "ceu": 2.5, "height": 2.5, "weight": 3.5}
"""Beyond any of these, a standard car cannot stand in for a vehicle."""


class Vehicle(NamedTuple):
    """As booked: what is not given is 0."""

    units: float
    ceu: float
    length: float
    width: float
    height: float
    weight: float
    is_width_assumed: float
    vcg: float


def read_vehicles(
    reading: Reading, choices: Choices, rows: list[Row], measures: dict[str, Values]
) -> list[Vehicle]:
    nothing: Values = [None] * len(rows)
    given = dict(measures)
    lengths = measures.get("length") or measures.get("lane_metres")
    if not rows:
        return []
    if "ceu" in measures and (bulk := bulk_unit(reading)):
        given["ceu"] = _convert_to_ceu(reading, bulk, measures["ceu"], measures.get("height", nothing))
    if lengths and "width" not in measures and "ceu" not in measures:
        _ask_for_width(reading, choices)
        given["is_width_assumed"] = [1.0] * len(rows)
    if lengths and ("width" in measures or "ceu" not in measures):
        widths = measures.get("width") or [_usual_width(length) for length in lengths]
        given["ceu"] = [
            ceu or (length * width / CEU_FOOTPRINT_M2 if length and width else None)
            for ceu, length, width in zip(given.get("ceu", nothing), lengths, widths, strict=True)
        ]
    if "units" not in given:
        reading.assumptions.append("Each row is one vehicle.")
    for name in STANDARD_CAR:
        if name not in given:
            _fall_back(reading, choices, name, given, _large_rows(reading, rows, given))
    for name in ("units", *STANDARD_CAR):
        title = "length or width" if name == "ceu" and name not in measures else FIELDS[name].lower()
        for row, value in zip(rows, given[name], strict=True) if name in given else ():
            if not value:
                row.fault = row.fault or f"nothing is given for {title}"
    columns = ([value or 0.0 for value in given.get(name, nothing)] for name in Vehicle._fields)
    return list(map(Vehicle, *columns))


def read_tallied_vehicles(rows: list[Row], measures: dict[str, Values]) -> list[Vehicle]:
    """For a tally, which need not repeat what was booked."""
    columns = (measures.get(name) or [None] * len(rows) for name in Vehicle._fields)
    vehicles = (Vehicle(*(value or 0.0 for value in values)) for values in zip(*columns, strict=True))
    return [own._replace(ceu=own.ceu or own.length * own.width / CEU_FOOTPRINT_M2) for own in vehicles]


def assumed(vehicle: Vehicle) -> tuple[str, ...]:
    given = {
        "weight": vehicle.weight,
        "size": vehicle.ceu and not vehicle.is_width_assumed,
        "height": vehicle.height,
    }
    return tuple(name for name, value in given.items() if not value)


def _convert_to_ceu(reading: Reading, bulk: str, figures: Values, heights: Values) -> Values:
    column = reading.column_name(reading.columns.get("ceu", reading.columns.get("total_ceu", 0)))
    is_volume = bulk == "volume"
    how = "a volume in m³, so it is divided by the height" if is_volume else "an area in m²"
    reading.caution(f"Column {column} is {how}, and each {CEU_FOOTPRINT_M2:.2f} m² of floor is 1 CEU.")
    return [
        figure and figure / ((height or STANDARD_CAR["height"]) if is_volume else 1) / CEU_FOOTPRINT_M2
        for figure, height in zip(figures, heights, strict=True)
    ]


def _usual_width(length: float | None) -> float:
    return _CAR_WIDTH_M if (length or 0) <= _LONGEST_CAR_M else _LANE_WIDTH_M


def _ask_for_width(reading: Reading, choices: Choices) -> None:
    usual = f"{_CAR_WIDTH_M} m for a car and a lane of {_LANE_WIDTH_M} m for anything longer"
    if "width" in choices.columns:
        reading.caution(f"No column gives the width, so it is assumed to be {usual}.")
    else:
        text = f"The list gives lengths but no width or CEU. The usual width is {usual}."
        reading.ask(text, "--column width=COLUMN, or --column width= for the usual width", "width", "ceu")


def _fall_back(
    reading: Reading, choices: Choices, name: str, given: dict[str, Values], large: list[Row]
) -> None:
    is_settled = any(choices.columns.get(field, "") is None for field in _SETTLED_BY[name])
    question = "" if is_settled else _word_question(reading, name, "width" in given, large)
    if question:
        fields = ("ceu", "length", "width") if name == "ceu" else (name,)
        wanted = "length" if name == "ceu" and "width" in given else name
        reading.ask(question, f"--column {wanted}=COLUMN, or --column {name}= for {_SAID[name]}", *fields)
    say = reading.caution if question or large else reading.assumptions.append
    say(
        f"No column gives the {name.replace('ceu', 'size')}, so each vehicle is assumed to be "
        f"{_SAID[name]} (--column)."
    )


def _word_question(reading: Reading, name: str, has_widths: bool, large: list[Row]) -> str:
    if name == "ceu" and has_widths:
        return "The list gives widths but no length or CEU."
    if columns := candidate_columns(reading, name):
        named = listed(map(reading.column_name, columns))
        return f"No heading names the {name.replace('ceu', 'size')}, but {named} could be it."
    if large:
        missing = f"No column gives the {name.replace('ceu', 'size')}"
        return f"{missing}, and {rows_named(large)} cannot be cars of {_SAID[name].removesuffix(' high')}."
    return ""


def _large_rows(reading: Reading, rows: list[Row], given: dict[str, Values]) -> list[Row]:
    """By their measures, or where they have none, by their description."""
    measures = [(given[name], most) for name, most in _LARGEST_CAR.items() if name in given]
    return [
        row
        for at, row in enumerate(rows)
        if any((values[at] or 0) > most for values, most in measures)
        or (not measures and mentions(text_of(reading.cell(row, "model")), "large_vehicles"))
    ]
