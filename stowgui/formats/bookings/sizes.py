"""Each row's vehicle. A standard car stands in for a missing measure only when no column could hold it."""

from typing import NamedTuple

from stowgui.formats.bookings.columns import is_numbering
from stowgui.formats.bookings.headings import FIELDS, LENGTH_UNITS, MEASURES, UNITS, WEIGHT_UNITS, fields_in
from stowgui.formats.bookings.measures import RANGES, Values
from stowgui.formats.bookings.numbers import holds_quantities, number
from stowgui.formats.bookings.reading import Choices, Reading, Row
from stowgui.formats.bookings.vocabulary import mentions, words_of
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
_LONGEST_VAN_M = 7.5


class Vehicle(NamedTuple):
    """As booked: what is not given is 0."""

    units: float
    ceu: float
    length: float
    width: float
    height: float
    weight: float


def vehicles_of(
    reading: Reading, choices: Choices, rows: list[Row], measures: dict[str, Values]
) -> list[Vehicle]:
    nothing: Values = [None] * len(rows)
    given = dict(measures)
    lengths = measures.get("length") or measures.get("lane_metres")
    if not rows:
        return []
    if lengths and "width" not in measures and "ceu" not in measures:
        _ask_for_width(reading, choices)
    if lengths and ("width" in measures or "ceu" not in measures):
        widths = measures.get("width") or [_usual_width(length) for length in lengths]
        given["ceu"] = [
            ceu or (length * width / CEU_FOOTPRINT_M2 if length and width else None)
            for ceu, length, width in zip(measures.get("ceu", nothing), lengths, widths, strict=True)
        ]
    if "units" not in given:
        reading.assumptions.append("Each row is one vehicle.")
    for name in STANDARD_CAR:
        if name not in given:
            _fall_back(reading, choices, name, given)
    for name in ("units", *STANDARD_CAR):
        title = "length or width" if name == "ceu" and name not in measures else FIELDS[name].lower()
        for row, value in zip(rows, given[name], strict=True) if name in given else ():
            if not value:
                row.fault = row.fault or f"nothing is given for {title}"
    columns = ([value or 0.0 for value in given.get(name, nothing)] for name in Vehicle._fields)
    return list(map(Vehicle, *columns))


def _usual_width(length: float | None) -> float:
    return _CAR_WIDTH_M if (length or 0) <= _LONGEST_CAR_M else _LANE_WIDTH_M


def _ask_for_width(reading: Reading, choices: Choices) -> None:
    usual = f"{_CAR_WIDTH_M} m for a car and a lane of {_LANE_WIDTH_M} m for anything longer"
    if "width" in choices.columns:
        reading.caution(f"No column gives the width, so it is taken as {usual}.")
    else:
        text = f"The list gives lengths but no width or CEU. The usual width is {usual}."
        reading.ask(text, "--column width=COLUMN, or --column width= for the usual width", "width", "ceu")


def _fall_back(reading: Reading, choices: Choices, name: str, given: dict[str, Values]) -> None:
    title, fields = name.replace("ceu", "size"), _SETTLED_BY[name]
    text = f"No column gives the {title}, so each vehicle is taken as {_SAID[name]}"
    flag = f"--column {name}=COLUMN, or --column {name}= for {_SAID[name]}"
    largest = {measure: max(filter(None, values), default=0.0) for measure, values in given.items()}
    asked = len(reading.questions)
    is_long = max(largest.get("length", 0), largest.get("lane_metres", 0)) > _LONGEST_VAN_M
    is_large = (
        is_long
        or largest.get("ceu", 0) > 2.5
        or largest.get("weight", 0) > 3.5
        or largest.get("height", 0) > 2.5
    )
    if not any(choices.columns.get(field, "") is None for field in fields):
        suspects = [at for at in reading.unused_columns if _could_be(reading, at, name)]
        if name == "ceu" and "width" in given:
            reading.ask(
                "The list gives widths but no length or CEU.",
                "--column length=COLUMN, or --column ceu= for 1 CEU",
                "length",
                "ceu",
            )
        elif suspects:
            columns = listed(map(reading.column_name, suspects)).replace('" and ', '" or ')
            about = ("ceu", "length", "width") if name == "ceu" else (name,)
            reading.ask(f"No column is headed as the {title}, but {columns} could be it.", flag, *about)
        elif is_long and name == "height":
            reading.ask(
                f"No column gives the height, and some vehicles are too long to be cars of {STANDARD_CAR[name]} m.",
                flag,
                name,
            )
    (reading.caution if is_large or len(reading.questions) > asked else reading.assumptions.append)(
        f"{text} (--column)."
    )


def _could_be(reading: Reading, at: int, measure: str) -> bool:
    header, found, cells = reading.headers[at], reading.headings[at], reading.column(at)[:500]
    if not holds_quantities(cells):
        return False
    if mentions(header, "bulk"):
        return measure == "ceu"
    named = fields_in(words_of(header)) & set(MEASURES)
    is_other = mentions(header, "other_things") or mentions(header, "labels") or mentions(header, "rotation")
    if (
        found.field
        or (is_other and not named and not found.unit)
        or (is_numbering(reading, at) and not named)
    ):
        return False
    if found.unit and (found.unit in WEIGHT_UNITS) != (measure == "weight"):
        return False
    values = [value for cell in cells if (value := number(cell, ".") or 0) > 0]
    values += [value for cell in cells if (value := number(cell, ",") or 0) > 0]
    # A weight or a size may also be that of the whole row, so only what is too small rules it out.
    least, most = RANGES[measure].usual
    factors = UNITS.get(measure, LENGTH_UNITS).values()
    most = most if measure == "height" else most * 100
    believable = sum(any(least <= value * factor <= most for factor in factors) for value in values)
    return 2 * believable >= len(values) > 0
