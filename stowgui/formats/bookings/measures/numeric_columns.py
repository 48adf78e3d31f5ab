"""Reading the numeric columns: decimal mark, unit, and whether a figure is for one vehicle or the whole row.

Each interpretation that the list allows is tried, and the one that gives plausible vehicles wins. If two do,
and they differ, that is a question for the planner.
"""

from collections import Counter
from itertools import product

from stowgui.formats.bookings.columns.unit_notes import read_unit_notes
from stowgui.formats.bookings.measures.figures import (
    RANGES,
    Interpretation,
    Values,
    bulk_unit,
    is_within,
    spread,
    suits_a_car,
    value_in,
    vary_less,
)
from stowgui.formats.bookings.measures.stated_units import read_stated_units
from stowgui.formats.bookings.numbers import decimal_marks, number, split_unit
from stowgui.formats.bookings.outcome import Cell, Choices, Reading, Row, text_of
from stowgui.formats.bookings.words.headings import FIELDS, UNITS
from stowgui.formats.bookings.words.vocabulary import says
from stowgui.model.errors import InputError
from stowgui.model.words import listed


def read_measures(reading: Reading, choices: Choices) -> tuple[list[Row], dict[str, Values]]:
    """The booking rows, and one vehicle of each in metres, tonnes and CEU. Unreadable rows get a fault."""
    for name, unit in choices.units.items():
        if unit not in UNITS.get(name, ()):
            raise InputError(
                f"--unit {name}={unit}: lengths are in m, cm, mm, ft or in, and weights in t, kg or lb"
            )
    measurer = _MeasureReader(reading, choices)
    return measurer.rows, measurer.read()


class _MeasureReader:
    def __init__(self, reading: Reading, choices: Choices) -> None:
        self.reading, self.choices = reading, choices
        self.rows = reading.bookings
        present = [name for name in reading.columns if name.removeprefix("total_") in RANGES]
        if {"ceu", "total_ceu", "length"} & set(present):
            present = [name for name in present if name != "lane_metres"]
        self.headings = reading.headings
        self.notes = read_unit_notes(reading)
        self.stated = read_stated_units(reading, choices, self.notes)
        self.cells = {name: [reading.cell(row, name) for row in self.rows] for name in present}
        if "tare" in self.cells and "weight" in self.cells:
            # An empty trailer has no net weight.
            self.cells["weight"] = [
                "" if cell == "-" or number(cell, ".") == 0 else cell for cell in self.cells["weight"]
            ]
        if "vcg" in self.cells:
            self.cells["vcg"] = [
                "" if says(text_of(cell), "nothing") or number(cell, ".") == 0 else cell
                for cell in self.cells["vcg"]
            ]
        self.marks = {name: decimal_marks(cells) for name, cells in self.cells.items()}
        self.counts = [1.0] * len(self.rows)

    def read(self) -> dict[str, Values]:
        measures: dict[str, Values] = {}
        for measure in RANGES:
            if name := next((name for name in (measure, f"total_{measure}") if name in self.cells), None):
                measures[measure] = self._column(name, measure)
                if measure == "units":
                    self.counts = [count or 1.0 for count in measures[measure]]
        if tares := measures.pop("tare", None):
            nets = measures.get("weight", [None] * len(tares))
            measures["weight"] = [
                tare and round(tare + (net or 0), 6) for net, tare in zip(nets, tares, strict=True)
            ]
        if "," in set().union(*self.marks.values()):
            self.reading.assumptions.append("Numbers have a decimal comma (--decimal).")
        return measures

    def _interpretations(self, name: str) -> list[Interpretation]:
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
        return [Interpretation(*option) for option in product(sorted(marks, reverse=True), units, totals)]

    def _column(self, name: str, measure: str) -> Values:
        index = self.reading.columns[name]
        units = [
            row.units.get(index, "") if row.units and name not in self.choices.units else ""
            for row in self.rows
        ]
        figures = list(zip(self.cells[name], units, self.counts, strict=True))
        samples = Counter(figures)
        values_by_option = {
            option: [value_in(name, option, *sample) for sample in samples]
            for option in self._interpretations(name)
        }

        def score(option: Interpretation) -> tuple[int, bool]:
            is_usual = (
                is_within(value, measure, RANGES[measure].usual) for value in values_by_option[option]
            )
            return sum(
                rows for rows, usual in zip(samples.values(), is_usual, strict=True) if usual
            ), not option.is_total

        best = max(values_by_option, key=score)
        if name == "weight" and best.is_total and best.unit == "t":
            in_kilograms = best._replace(unit="kg", is_total=False)
            if in_kilograms in values_by_option and vary_less(
                values_by_option[in_kilograms], values_by_option[best]
            ):
                del values_by_option[best]
                best = in_kilograms
        for option in values_by_option:
            if score(option)[0] == score(best)[0] > 0 and self._is_ambiguous(
                name, option, best, values_by_option
            ):
                self._ask(name, option, best)
                break
        cell_units = {split_unit(text_of(cell))[1] or unit for cell, unit, _ in samples if cell != ""}
        self._note(name, best, cell_units)
        value_of = dict(zip(samples, values_by_option[best], strict=True))
        values = [value_of[sample] for sample in figures]
        for at, (row, cell) in enumerate(zip(self.rows, self.cells[name], strict=True)):
            if cell != "" and not is_within(values[at], measure, RANGES[measure].possible):
                row.fault = row.fault or self._fault(name, measure, cell, values[at])
                values[at] = None
            elif best.is_total and index in row.merged:
                row.fault = row.fault or "its total is merged with the row above, so its share is not known"
        if measure != "vcg" and not (measure == "ceu" and bulk_unit(self.reading)):
            self._note_unusual(measure, values)
        return values

    def _is_ambiguous(
        self,
        name: str,
        option: Interpretation,
        best: Interpretation,
        values_by_option: dict[Interpretation, Values],
    ) -> bool:
        """Figures are taken to be for one vehicle, unless they grow with the count, or divide into cars."""
        values, best_values = values_by_option[option], values_by_option[best]
        if values == best_values or best.is_total or not option.is_total:
            return values != best_values
        if self.headings[self.reading.columns[name]].may_be_total or (
            name == "weight" and self.notes.speaks_of_totals
        ):
            return True
        ceu = self.reading.columns.get("ceu")
        if ceu is not None and self.headings[ceu].says_each:
            return False
        are_cars = all(map(suits_a_car, values)) and not any(map(suits_a_car, best_values))
        may_be_cars = name == "ceu" or "total_ceu" in self.reading.columns
        return (are_cars and may_be_cars) or spread(values) < spread(best_values) / 2

    def _note_unusual(self, measure: str, values: Values) -> None:
        bounds = RANGES[measure]
        if odd := [
            f"{value:g} {bounds.unit} in row {row.number}"
            for row, value in zip(self.rows, values, strict=True)
            if value and not is_within(value, measure, bounds.usual)
        ]:
            self.reading.caution(
                f"Check the {measure.replace('ceu', 'size').replace('_', ' ')}: {listed(odd)}."
            )

    def _ask(self, name: str, one: Interpretation, other: Interpretation) -> None:
        reading = self.reading
        column = reading.column_name(reading.columns[name])
        if one.is_total != other.is_total:
            ask_whether_total(reading, name)
        elif one.decimal != other.decimal:
            cell = next(cell for cell in self.cells[name] if number(cell, ".") != number(cell, ","))
            text = f"In column {column}, {cell} could have a thousands separator or a decimal separator."
            reading.ask(text, "--decimal point|comma", "decimal")
        else:
            reading.ask(
                f"Column {column} could be in {other.unit} or in {one.unit}.", f"--unit {name}=UNIT", name
            )

    def _note(self, name: str, option: Interpretation, units_of_cells: set[str]) -> None:
        reading, index = self.reading, self.reading.columns[name]
        column, is_stated = reading.column_name(index), name in self.stated
        if option.is_total and not name.startswith("total_"):
            reading.caution(f"Column {column} is for the whole row (--column).")
            if f"total_{name}" in FIELDS:
                reading.columns[f"total_{name}"] = reading.columns.pop(name)
                name = f"total_{name}"
        if option.unit:
            units = sorted({unit or option.unit for unit in units_of_cells} & UNITS[name].keys()) or [
                option.unit
            ]
            reading.units[name] = units[0] if len(units) == 1 else option.unit
            if not is_stated or units != [option.unit]:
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
