"""Reading the numeric columns: decimal mark, unit, and whether a figure is for one vehicle or the whole row.

Each reading that the list allows is tried, and the one that gives believable vehicles wins. If two do, and
they differ, that is a question for the planner.
"""

import math
from collections import Counter
from itertools import product
from statistics import pstdev
from typing import NamedTuple

from stowgui.formats.bookings.headings import FIELDS, UNITS
from stowgui.formats.bookings.numbers import COUNT_WORDS, decimal_marks, number, split_unit
from stowgui.formats.bookings.reading import Cell, Choices, Reading, Row, text_of
from stowgui.formats.bookings.stated_units import stated_units
from stowgui.model.errors import InputError
from stowgui.model.voyage import MAX_UNITS
from stowgui.model.words import listed


class _Range(NamedTuple):
    usual: tuple[float, float]
    possible: tuple[float, float]
    unit: str


RANGES = {
    "units": _Range((1, MAX_UNITS), (1, MAX_UNITS), "vehicles"),
    "ceu": _Range((0.2, 20), (0.01, 500), "CEU"),
    "length": _Range((1.5, 14.9), (0.3, 100), "m"),
    "width": _Range((0.6, 5), (0.2, 20), "m"),
    "height": _Range((0.8, 6.5), (0.1, 20), "m"),
    "weight": _Range((0.15, 70), (0.01, 1000), "t"),
    "lane_metres": _Range((1.5, 19), (0.3, 100), "m"),
}

Values = list[float | None]


class _Way(NamedTuple):
    decimal: str
    unit: str
    is_total: bool


def read_measures(reading: Reading, choices: Choices) -> tuple[list[Row], dict[str, Values]]:
    """The booking rows, and one vehicle of each in metres, tonnes and CEU. Unreadable rows get a fault."""
    for name, unit in choices.units.items():
        if unit not in UNITS.get(name, ()):
            raise InputError(
                f"--unit {name}={unit}: lengths are in m, cm, mm, ft or in, and weights in t, kg or lb"
            )
    measurer = _Measurer(reading, choices)
    return measurer.rows, measurer.read()


class _Measurer:
    def __init__(self, reading: Reading, choices: Choices) -> None:
        self.reading, self.choices = reading, choices
        self.rows = reading.bookings
        present = [name for name in reading.columns if name.removeprefix("total_") in RANGES]
        if {"ceu", "total_ceu", "length"} & set(present):
            present = [name for name in present if name != "lane_metres"]
        self.headings = reading.headings
        self.stated = stated_units(reading, choices)
        self.cells = {name: [reading.cell(row, name) for row in self.rows] for name in present}
        self.marks = {name: decimal_marks(cells) for name, cells in self.cells.items()}
        self.counts = [1.0] * len(self.rows)

    def read(self) -> dict[str, Values]:
        measures: dict[str, Values] = {}
        for measure in RANGES:
            if name := next((name for name in (measure, f"total_{measure}") if name in self.cells), None):
                measures[measure] = self._column(name, measure)
                if measure == "units":
                    self.counts = [count or 1.0 for count in measures[measure]]
        if "," in set().union(*self.marks.values()):
            self.reading.assumptions.append("Numbers have a decimal comma (--decimal).")
        return measures

    def _ways(self, name: str) -> list[_Way]:
        title = self.headings[self.reading.columns[name]]
        marks = self.choices.decimal or self.marks[name] or set().union(*self.marks.values()) or ".,"
        if name == "units" and not (self.choices.decimal or self.marks[name]):
            # Whatever the other columns do, 1.000 vehicles may well be a thousand.
            is_marked = any(mark in text_of(cell) for cell in set(self.cells[name]) for mark in marks)
            marks = ".," if is_marked else marks
        stated = self.stated.get(name)
        # Feet, inches and pounds are never guessed.
        units = [stated] if stated else [u for u in UNITS.get(name, [""]) if u not in ("ft", "in", "lb")]
        is_open = name in ("ceu", "weight") and not title.says_each and name not in self.choices.columns
        totals = (False, True) if is_open else (name.startswith("total_"),)
        if name == "lane_metres":
            # Named by the planner, they are the row's, as is usual. Those of one vehicle are its length.
            totals = (
                (False,) if title.says_each else (True,) if name in self.choices.columns else (False, True)
            )
        return [_Way(*way) for way in product(sorted(marks, reverse=True), units, totals)]

    def _column(self, name: str, measure: str) -> Values:
        index = self.reading.columns[name]
        units = [
            row.units.get(index, "") if row.units and name not in self.choices.units else ""
            for row in self.rows
        ]
        figures = list(zip(self.cells[name], units, self.counts, strict=True))
        samples = Counter(figures)
        readings = {way: [_value(name, way, *sample) for sample in samples] for way in self._ways(name)}

        def merit(way: _Way) -> tuple[int, bool]:
            is_usual = (_is_within(value, measure, RANGES[measure].usual) for value in readings[way])
            return sum(
                rows for rows, usual in zip(samples.values(), is_usual, strict=True) if usual
            ), not way.is_total

        best = max(readings, key=merit)
        if name == "weight" and best.is_total and best.unit == "t":
            in_kilograms = best._replace(unit="kg", is_total=False)
            if in_kilograms in readings and _are_steadier(readings[in_kilograms], readings[best]):
                del readings[best]
                best = in_kilograms
        for way in readings:
            if merit(way)[0] == merit(best)[0] > 0 and self._is_a_rival(name, way, best, readings):
                self._ask(name, way, best)
                break
        self._note(
            name,
            best,
            {unit or split_unit(text_of(cell))[1] for cell, unit, _ in samples if cell != ""}
            if name in UNITS
            else set(),
        )
        value_of = dict(zip(samples, readings[best], strict=True))
        values = [value_of[sample] for sample in figures]
        for at, (row, cell) in enumerate(zip(self.rows, self.cells[name], strict=True)):
            if cell != "" and not _is_within(values[at], measure, RANGES[measure].possible):
                row.fault = row.fault or self._fault(name, measure, cell, values[at])
                values[at] = None
            elif best.is_total and index in row.merged:
                row.fault = row.fault or "its total is merged with the row above, so its share is not known"
        self._note_unusual(measure, values)
        return values

    def _is_a_rival(self, name: str, way: _Way, best: _Way, readings: dict[_Way, Values]) -> bool:
        """Figures are taken to be for one vehicle, unless they grow with the count, or divide into cars."""
        values, best_values = readings[way], readings[best]
        if values == best_values or best.is_total or not way.is_total:
            return values != best_values
        if self.headings[self.reading.columns[name]].may_be_total:
            return True
        ceu = self.reading.columns.get("ceu")
        if ceu is not None and self.headings[ceu].says_each:
            return False
        are_cars = all(map(_suits_a_car, values)) and not any(map(_suits_a_car, best_values))
        may_be_cars = name == "ceu" or "total_ceu" in self.reading.columns
        return (are_cars and may_be_cars) or _spread(values) < _spread(best_values) / 2

    def _note_unusual(self, measure: str, values: Values) -> None:
        bounds = RANGES[measure]
        if odd := [
            f"{value:g} {bounds.unit} in row {row.number}"
            for row, value in zip(self.rows, values, strict=True)
            if value and not _is_within(value, measure, bounds.usual)
        ]:
            self.reading.caution(
                f"Check the {measure.replace('ceu', 'size').replace('_', ' ')}: {listed(odd)}."
            )

    def _ask(self, name: str, one: _Way, other: _Way) -> None:
        reading = self.reading
        column = reading.column_name(reading.columns[name])
        if one.is_total != other.is_total:
            ask_whether_total(reading, name)
        elif one.decimal != other.decimal:
            cell = next(cell for cell in self.cells[name] if number(cell, ".") != number(cell, ","))
            text = f"In column {column}, {cell} could be in thousands or have decimals."
            reading.ask(text, "--decimal point|comma", "decimal")
        else:
            reading.ask(
                f"Column {column} could be in {other.unit} or in {one.unit}.", f"--unit {name}=UNIT", name
            )

    def _note(self, name: str, way: _Way, units_of_cells: set[str]) -> None:
        reading, index = self.reading, self.reading.columns[name]
        column, is_stated = reading.column_name(index), name in self.stated
        if way.is_total and not name.startswith("total_"):
            reading.caution(f"Column {column} is for the whole row (--column).")
            if f"total_{name}" in FIELDS:
                reading.columns[f"total_{name}"] = reading.columns.pop(name)
                name = f"total_{name}"
        if way.unit:
            units = sorted({unit or way.unit for unit in units_of_cells} & UNITS[name].keys()) or [way.unit]
            reading.units[name] = units[0] if len(units) == 1 else way.unit
            if not is_stated or units != [way.unit]:
                reading.assumptions.append(f"Column {column} is in {listed(units)} (--unit {name}=).")

    def _fault(self, name: str, measure: str, cell: Cell, value: float | None) -> str:
        title = FIELDS[name].lower()
        if value is None:
            return f'{title}: "{text_of(cell)[:40]}" is not a number'
        least, most = RANGES[measure].possible
        kind = "a whole number " if measure == "units" else ""
        return (
            f'{title}: "{text_of(cell)}" is not {kind}from {least:,g} to {most:,.0f} {RANGES[measure].unit}'
        )


def ask_whether_total(reading: Reading, name: str) -> None:
    each, whole = ("length", name) if name == "lane_metres" else (name, f"total_{name}")
    text = (
        f"Column {reading.column_name(reading.columns[name])} could be for one vehicle or for the whole row."
    )
    reading.ask(text, f"--column {each}=COLUMN or --column {whole}=COLUMN", each, whole)


def _value(name: str, way: _Way, cell: Cell, unit_beside: str, count: float) -> float | None:
    value = number(cell, way.decimal)
    cell_unit = split_unit(cell)[1] if isinstance(cell, str) else ""
    if name in UNITS:
        factor = UNITS[name].get(cell_unit or unit_beside or way.unit)
    elif name == "lane_metres":
        factor = 1.0 if cell_unit in ("", "m", "lm", "ldm") else None
    else:
        factor = 1.0 if cell_unit in COUNT_WORDS else None
    if value is None or factor is None:
        return None
    return round(value * factor / (count if way.is_total else 1), 6)


def _is_within(value: float | None, measure: str, bounds: tuple[float, float]) -> bool:
    return (
        value is not None and bounds[0] <= value <= bounds[1] and (measure != "units" or value.is_integer())
    )


def _suits_a_car(ceu_or_tonnes: float | None) -> bool:
    return 0.7 <= (ceu_or_tonnes or 0) <= 3


def _are_steadier(kilograms_each: Values, tonnes_in_all: Values) -> bool:
    """A few tonnes typed among kilograms must not turn the whole column into totals in tonnes."""
    usual = [
        pair
        for pair in zip(kilograms_each, tonnes_in_all, strict=True)
        if _is_within(pair[0], "weight", RANGES["weight"].usual)
    ]
    return 2 * len(usual) >= len(kilograms_each) and _spread([each for each, _ in usual]) <= _spread(
        [shared for _, shared in usual]
    )


def _spread(values: Values) -> float:
    return pstdev([math.log(value) for value in values if value and 0 < value < math.inf] or [0.0])
