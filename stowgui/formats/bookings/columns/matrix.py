"""A matrix of load ports against discharge ports, unfolded into a row for each trip."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from stowgui.formats.bookings.numbers import looks_numeric, number
from stowgui.formats.bookings.outcome import Cell, Choices, Reading, Row, text_of
from stowgui.formats.bookings.rows.error_cells import is_error_cell
from stowgui.formats.bookings.rows.ports import PORTS_FLAG, port_key
from stowgui.formats.bookings.words.captions import roles_in, said_to_run_down
from stowgui.formats.bookings.words.headings import fields_in, heading
from stowgui.formats.bookings.words.vocabulary import mentions, says, words_of

_NO_CARGO = ("", "-", "–", "—", "0", "x", "X")


class _Entry(NamedTuple):
    down: str
    across: str
    measure: str
    """Its heading, where each port has several figures."""
    row: Row
    column: int


def is_matrix(rows: list[list[Cell]], at: int) -> bool:
    """Ports along a row, ports down the column under its corner, and numbers between."""
    filled = [index for index, cell in enumerate(rows[at]) if cell != ""]
    if len(filled) < 2 or {"pol", "pod"} <= fields_in(rows[at]):
        return False
    corner, below = text_of(rows[at][filled[0]]), rows[at + 1 : at + 62]
    if below and _are_measures(below[0][filled[1] :]):
        below = below[1:]
    if len(roles_in(corner)) == 2 or corner.casefold() == "row labels":
        # A title can say "from Japan to Europe" too, but has no figures under it.
        under = next((row for row in below[:4] if any(row)), [""])
        is_corner = len(roles_in(text_of(under[0]))) == 2 or (
            under[0] == "" and all(under[1:3]) and filled[0] == 0
        )
        return any(map(looks_numeric, under[1:])) and not is_corner
    first = filled[0] - (not fields_in([corner]) & {"pol", "pod"})
    body = [row[first:] for row in below if any(row[first + 1 :])]
    figures = 2 if _are_measures([cell for row in body for cell in row[1:2]]) else 1
    return (
        first >= 0
        and bool(body)
        and all(
            looks_numeric(cell) or cell in _NO_CARGO or is_error_cell(cell)
            for row in body
            for cell in row[figures:]
        )
        and all(row[figures - 1] != "" for row in body)
        and len(fields_in(cell for cell in rows[at] if len(text_of(cell)) > 1)) < 2
    )


def _are_measures(cells: list[Cell]) -> bool:
    """As "Units, Tonnes, Units, Tonnes" are."""
    names = [cell for cell in cells if cell != ""]
    return len(names) > 1 and not any(map(looks_numeric, names)) and bool(fields_in(names) & {"units", "ceu"})


def unfold_matrix(reading: Reading, titles: list[list[Cell]], choices: Choices) -> None:
    first = min((at for row in reading.rows for at, cell in enumerate(row.cells) if cell != ""), default=0)
    corner, entries = reading.headers[first], list(_entries(reading, first))
    is_transposed = _is_transposed(reading, entries, said_to_run_down(corner, titles, first), choices)
    measures = list(dict.fromkeys(entry.measure for entry in entries)) or [""]
    trips: dict[tuple[object, ...], Row] = {}
    for down, across, measure, source, column in entries:
        cells: list[Cell] = [across, down] if is_transposed else [down, across]
        key: tuple[object, ...] = (down, across)
        at = 2 + measures.index(measure)
        while key in trips and trips[key].cells[at] != "":
            key = (*key, source.number, column)
        row = trips.setdefault(key, Row(source.number, cells + [""] * len(measures), fault=source.fault))
        row.cells[at], row.is_hidden = source.cells[column], source.is_hidden
        row.struck = [*row.struck, 0, 1, at] if column in source.struck else row.struck
        row.merged = [*row.merged, at] if column in source.merged else row.merged
    reading.rows = list(trips.values())
    reading.headers = ["POL", "POD", *map(_total_heading, measures)]
    sides = "discharge ports down and load ports" if is_transposed else "load ports down and discharge ports"
    reading.assumptions.append(f"This is a matrix{'' if any(measures) else ' of CEU'}, with {sides} across.")
    if not any(measures):
        _ask_if_not_vehicles(reading, [corner, *(text_of(cell) for row in titles for cell in row)], choices)
    if "units" not in fields_in(reading.headers) and "total_ceu" in (
        fields := [found.field for found in reading.headings]
    ):
        reading.headers[at := fields.index("total_ceu")] = "Units"
        _round_up(reading, at)
    elif not any(measures):
        _round_up(reading, 2)


def _entries(reading: Reading, first: int) -> Iterator[_Entry]:
    rows, under = reading.rows, [""] * len(reading.headers)
    if rows and _are_measures(rows[0].cells[first + 1 :]):
        under, rows = [text_of(cell) for cell in rows[0].cells], rows[1:]
    headers, split = reading.headers, [name.rpartition(" ") for name in reading.headers]
    if all(port for port, _, _ in split[first + 1 :]) and _are_measures(
        [word for _, _, word in split[first + 1 :]]
    ):
        # One row of headings, as in "Vigo units, Vigo tonnes".
        headers, under = [port for port, _, _ in split], [word for _, _, word in split]
    has_measures_down = _are_measures([cell for row in rows for cell in row.cells[first + 1 : first + 2]])
    columns, across = [], ""
    for at in range(first + 1 + has_measures_down, len(reading.headers)):
        across = headers[at] or (across if under[at] else "")
        if not mentions(across, "totals") and not says(under[at], "totals"):
            columns.append((at, across))
    down = ""
    for row in rows:
        down = text_of(row.cells[first]) or (down if has_measures_down else "")
        beside = text_of(row.cells[first + 1]) if has_measures_down else ""
        if not any(row.cells[first + 1 :]) and len(reading.margins) < 1_000:
            reading.margins.append(row.cells)
        for at, across in () if mentions(down, "totals") else columns:
            if text_of(row.cells[at]) not in _NO_CARGO:
                yield _Entry(down, across, beside or under[at], row, at)


def _total_heading(measure: str) -> str:
    """A weight or CEU in a matrix is that of all the trip's vehicles."""
    found = heading(measure)
    return (
        f"Total {measure}" if found.field in ("weight", "ceu") and not found.says_each else measure or "Units"
    )


def _is_transposed(reading: Reading, entries: list[_Entry], said: set[str], choices: Choices) -> bool:
    if len(said) == 1:
        return said == {"pod"}
    pairs = {(port_key(entry.down), port_key(entry.across)) for entry in entries}
    keys = {key for pair in pairs for key in pair}
    if choices.ports or all(key.isascii() and key.isdecimal() for key in keys):
        order = list(map(port_key, choices.ports)) if choices.ports else sorted(keys, key=float)
        return _all_go_backwards(pairs, order)
    # Ports are listed in calling order, so cargo that goes up the list suggests the other way round.
    listed = list(dict.fromkeys(port_key(entry.down) for entry in entries))
    if said or _all_go_backwards(pairs, listed):
        reading.ask("The matrix does not say whether its load ports run down or across.", PORTS_FLAG, "ports")
    return False


def _all_go_backwards(pairs: set[tuple[str, str]], order: list[str]) -> bool:
    known = [(down, across) for down, across in pairs if down in order and across in order]
    return bool(known) and not any(across in order[order.index(down) + 1 :] for down, across in known)


def _ask_if_not_vehicles(reading: Reading, captions: list[str], choices: Choices) -> None:
    words = [word for text in captions for word in words_of(text) if len(word) > 2 or not word.isascii()]
    others = [text for text in (*words, *captions) if not mentions(text, "packages")]
    named = fields_in(others)
    is_other = named & {"weight", "total_weight", "lane_metres"} or len(others) < len(words) + len(captions)
    if is_other and not named & {"units", "ceu"} and "units" not in choices.columns:
        text = "The caption says that the matrix holds weights, lane metres or packages, not vehicles."
        reading.ask(text, "--column units=C if they are vehicles", "units")


def _round_up(reading: Reading, at: int) -> None:
    values = [(row, number(row.cells[at], "."), number(row.cells[at], ",")) for row in reading.rows]
    if fractions := [(row, one) for row, one, other in values if one and one == other and one % 1 > 0]:
        reading.assumptions.append("Fractions of a CEU are rounded up to whole vehicles.")
        for row, value in fractions:
            row.cells[at] = float(math.ceil(value))
