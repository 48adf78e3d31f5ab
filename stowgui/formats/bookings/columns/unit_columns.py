"""Columns that hold the unit of another column, row by row."""

from stowgui.formats.bookings.columns.unit_notes import SUBJECTS
from stowgui.formats.bookings.outcome import Reading, text_of
from stowgui.formats.bookings.words.headings import UNITS
from stowgui.formats.bookings.words.vocabulary import WORDS, unit_named, words_of

_CODES = {"cmt": "cm", "mmt": "mm", "inh": "in", "fot": "ft", "tne": "t"}
"""UN/ECE codes, as exports from booking systems have them."""


def _unit_of(cell: object) -> str:
    return (unit_named(cell) or _CODES.get(cell.casefold(), "")) if isinstance(cell, str) else ""


def _units_of(cell: object) -> list[str]:
    """One cell may give two, as `in/lb` does."""
    units = [_unit_of(part) for part in cell.split("/")] if isinstance(cell, str) else []
    return units if all(units) else []


def find_unit_columns(reading: Reading) -> None:
    headings = reading.headings
    for at in reading.unused_columns:
        cells = [cell for row in reading.rows[:300] if (cell := row.cells[at]) != ""]
        is_free = headings[at].field in ("", "units", *UNITS)
        # M and T alone may be anything, such as a gearbox, unless the heading or a measure beside them says.
        is_told = set(words_of(reading.headers[at])) & (WORDS["about_units"] | SUBJECTS.keys())
        is_beside = at > 0 and not reading.headers[at] and headings[at - 1].field in UNITS
        is_clear = (
            is_told
            or is_beside
            or any(len(text_of(cell)) > 1 and text_of(cell).upper() != "MT" for cell in cells)
        )
        if is_free and is_clear and 2 * sum(bool(_units_of(cell)) for cell in cells) > len(cells):
            reading.unit_columns.add(at)


def spread_unit_columns(reading: Reading, columns: dict[str, int]) -> None:
    """A unit is for the measures that its heading names, else for the nearest, else for all of its kind."""
    kinds = {
        at: {unit for cell in set(reading.column(at)) for unit in _units_of(cell)}
        for at in sorted(reading.unit_columns)
    }
    headings = reading.headings
    for name, measure_at in columns.items():
        fitting, subjects = [], {}
        for at, units in kinds.items():
            subjects[at] = {
                field for word in words_of(reading.headers[at]) for field in SUBJECTS.get(word, ())
            }
            is_for_another = headings[measure_at].unit and name.removeprefix("total_") not in subjects[at]
            if units & UNITS[name].keys() and not is_for_another:
                fitting.append(at)
        if not fitting:
            continue
        at = min(fitting, key=lambda at: (name not in subjects[at], at < measure_at, abs(at - measure_at)))
        for row in reading.bookings:
            if units := {unit for unit in _units_of(row.cells[at]) if unit in UNITS[name]}:
                row.units = {**(row.units or {}), measure_at: units.pop()}
            elif row.cells[at] not in ("", "-") and row.cells[measure_at] != "":
                row.fault = (
                    f'"{text_of(row.cells[at])[:40]}" is not a known unit of {name.removeprefix("total_")}'
                )
