"""The unit that a list states for each measure. A cell's outranks a heading's, and that a note's."""

from stowgui.formats.bookings.columns.unit_columns import spread_unit_columns
from stowgui.formats.bookings.columns.unit_notes import UnitNotes
from stowgui.formats.bookings.numbers import split_unit
from stowgui.formats.bookings.outcome import Choices, Reading, text_of
from stowgui.formats.bookings.words.headings import DIMENSIONS, UNITS
from stowgui.model.words import listed


def read_stated_units(reading: Reading, choices: Choices, notes: UnitNotes) -> dict[str, str]:
    """By field, for the cells that have no unit of their own. Units that go row by row are put on the rows."""
    columns = {
        name: at for name, at in reading.columns.items() if name in UNITS and name not in choices.units
    }
    spread_unit_columns(reading, columns)
    found = {name: _stated_unit(reading, name, notes.units[name.removeprefix("total_")]) for name in columns}
    stated = {name: unit for name, unit in found.items() if unit} | dict(choices.units)
    if notes.is_imperial or any(stated.get(name) in ("in", "ft") for name in DIMENSIONS):
        for name, at in columns.items():
            if name not in stated and "" in _units_by_row(reading, at):
                text = f"The list uses imperial units, and gives none for column {reading.column_name(at)}."
                reading.ask(text, f"--unit {name}=UNIT", name)
    return stated


def _units_by_row(reading: Reading, at: int, typed: bool = True) -> set[str]:
    """Empty text stands for a figure with no unit. `typed` counts those written in the cell."""
    kinds = {
        (row.cells[at] if typed else "", row.units.get(at, "") if row.units else "")
        for row in reading.bookings
        if row.cells[at] != ""
    }
    return {split_unit(text_of(cell))[1] or unit for cell, unit in kinds}


def _stated_unit(reading: Reading, name: str, noted: set[str]) -> str:
    at = reading.columns[name]
    column, headed = reading.column_name(at), {reading.headings[at].unit} & UNITS[name].keys()
    by_row = _units_by_row(reading, at, typed=False)
    if not headed and "" not in by_row:
        return ""
    by_row &= UNITS[name].keys()
    claims = headed | by_row if headed else noted or by_row
    if len(claims) > 1:
        reading.ask(
            f"Column {column} has more than one unit in the list: {listed(sorted(claims))}.",
            f"--unit {name}=UNIT",
            name,
        )
    unit = min(headed or claims, default="")
    if unit and not headed:
        source = "as a note says" if noted else "like its other cells"
        reading.assumptions.append(f"Column {column} is in {unit}, {source} (--unit {name}=).")
    return unit
