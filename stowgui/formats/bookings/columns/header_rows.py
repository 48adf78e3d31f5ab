"""Headers of two rows, and columns that hold three measures."""

import re

from stowgui.formats.bookings.numbers import looks_numeric, split_unit
from stowgui.formats.bookings.outcome import Cell, Reading, text_of
from stowgui.formats.bookings.words.headings import DIMENSIONS, MEASURES, PORTS, fields_in, heading, unit_in
from stowgui.formats.bookings.words.vocabulary import mentions, says, unit_named, words_of

_BY = re.compile(r" ?[x×*х] ?", re.IGNORECASE)
_BY_OR_SLASH = re.compile(r" ?[x×*х/] ?", re.IGNORECASE)
_SAMPLE = 200


def join_header_rows(reading: Reading, above: list[Cell]) -> None:
    """The row below may hold units, or headings of its own under one such as "Dimensions (cm)"."""
    _take_from_above(reading, [text_of(cell) for cell in above])
    row = reading.rows[0] if reading.rows else None
    if not row:
        return
    cells = ["" if at in row.merged or cell == "-" else text_of(cell) for at, cell in enumerate(row.cells)]
    is_headed = len(fields_in(cells)) > 1 and all(map(_is_subheading, filter(None, cells)))
    if not is_headed and not all(map(unit_named, filter(None, cells))):
        ports = [cell for cell, found in zip(cells, reading.headings, strict=True) if found.field in PORTS]
        if any(ports) or any(map(looks_numeric, cells)) or sum(map(_is_subheading, cells)) < 2:
            return
    group = ""
    for at, cell in enumerate(cells):
        name = reading.headers[at]
        group = name or group
        # "Weight" may stand over "Unit" and "Total".
        is_part = heading(group).field in ("weight", "ceu") and (
            says(cell, "each") or says(cell, "whole_row")
        )
        if unit_named(cell) or is_part:
            reading.headers[at] = f"{group} {cell}".strip()
        elif cell and not heading(name).field:
            reading.headers[at] = f"{cell} {'' if unit_in(cell) else unit_in(group)}".strip()
    del reading.rows[0]


def _is_subheading(text: str) -> bool:
    # "VIN0042" is a vehicle.
    is_named = heading(text).field and not text[-1].isdigit()
    return bool(is_named or unit_named(text)) or says(text, "each") or says(text, "whole_row")


def _take_from_above(reading: Reading, above: list[str]) -> None:
    """The row above may hold a heading that the header leaves blank, or the unit of a group of columns."""
    unit = ""
    for at, name in enumerate(reading.headers):
        over, found = above[at] if at < len(above) else "", heading(name)
        if not name and heading(over).field:
            reading.headers[at] = over
        elif found.field not in MEASURES:
            unit = ""
        else:
            if over:
                is_group = unit_named(over) or (len(words_of(over)) < 4 and mentions(over, "dimensions"))
                unit = unit_in(over) if is_group else ""
            if unit and not found.unit and heading(f"{name} ({unit})").unit:
                reading.headers[at] = f"{name} ({unit})"


def split_dimensions(reading: Reading) -> None:
    """`4.2 x 1.8 x 1.5` becomes three more columns, in the order that its heading gives."""
    if "height" in fields_in(reading.headers):
        return
    for at, name in enumerate(reading.headers):
        sample = [cell for row in reading.rows[:_SAMPLE] if (cell := row.cells[at]) != ""]
        # With slashes, three numbers are measures only under a heading that says so. Else they are a date.
        by = _BY_OR_SLASH if mentions(name, "dimensions") else _BY
        if 2 * sum(bool(_three_measures(cell, by)) for cell in sample) >= len(sample) > 0:
            named = [heading(part).field for word in words_of(name) for part in word.split("x")]
            order = [field for field in named if field in DIMENSIONS]
            order = order if sorted(order) == sorted(DIMENSIONS) else list(DIMENSIONS)
            reading.assumptions.append(
                f"Column {reading.column_name(at)} is {order[0]}, {order[1]} and {order[2]}."
            )
            reading.headers += [f"{field.title()} {unit_in(name)}".strip() for field in order]
            reading.unit_columns.add(at)
            for row in reading.rows:
                row.cells += _three_measures(row.cells[at], by) or [""] * 3
            return


def _three_measures(cell: Cell, by: re.Pattern[str]) -> list[Cell]:
    parts = by.split(text_of(cell))
    if len(parts) != 3 or not all(map(looks_numeric, parts)):
        return []
    # A unit at the end is that of all three.
    unit = split_unit(parts[-1])[1]
    return [part if split_unit(part)[1] else f"{part} {unit}".strip() for part in parts]
