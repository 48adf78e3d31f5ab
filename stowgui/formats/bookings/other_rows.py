"""Telling bookings from the other rows under a header: totals, notes, further headers, cancellations."""

import re
from collections import Counter

from stowgui.formats.bookings.headings import TOTAL, fields_in
from stowgui.formats.bookings.numbers import looks_numeric, number
from stowgui.formats.bookings.reading import Reading, Row, text_of
from stowgui.model.words import counted, listed

_NUMERIC = ("units", "ceu", "total_ceu", "length", "width", "height", "weight", "total_weight")
_CANCELLED = re.compile(
    r"(?<!not )\b(cancel(?!lation withdrawn)|cxl|void|storn|annul|(canc|cnx|rejected)\b)", re.IGNORECASE
)


def mark_other_rows(reading: Reading) -> None:
    order: list[int | None] = []
    section = ""
    since_total = overall = 0.0
    for row in reading.rows:
        if not _has_figures(reading, row) and {"pol", "pod"} <= fields_in(row.cells):
            row.skipped, row.fault, order = "the header again", "", _column_order(reading, row)
            continue
        if order:
            row.cells = ["" if at is None else row.cells[at] for at in order]
        units = number(reading.cell(row, "units"), None) or 0.0
        is_sum = units > 0 and units in (since_total, overall)
        if _is_total(reading, row, is_sum):
            row.skipped, row.fault, since_total = "a total", "", 0.0
            if units and not is_sum:
                reading.assumptions.append(
                    f"The total in row {row.number} is {units:,.0f}, but the rows above add up to {overall:,.0f}."
                )
        elif _is_note(reading, row):
            row.skipped, row.fault, section = "a note", "", " ".join(map(text_of, row.cells)).strip()
        elif _CANCELLED.search(text_of(reading.cell(row, "status"))):
            row.skipped = "cancelled"
        elif text_of(reading.cell(row, "units")) == "0":
            row.skipped = "no vehicles"
        elif _speaks_of_a_total(reading, row):
            row.fault = f"it is labelled as a total, but the rows above add up to {since_total:,.0f}"
        else:
            since_total, overall = since_total + units, overall + units
            if len(section.split()) < 4 and _CANCELLED.search(section):
                row.fault = f'it stands under "{section}"'
    _report(reading)


def _column_order(reading: Reading, header: Row) -> list[int | None]:
    """Where each of the first header's columns is under a later one. Empty if they are the same."""
    first, later = ([text_of(cell).casefold() for cell in cells] for cells in (reading.headers, header.cells))
    order: list[int | None] = []
    for at, name in enumerate(first):
        # The first header may have had units added from a second row.
        is_in_place = later[at] in (name, name.rpartition(" ")[0] or name)
        order.append(at if is_in_place else later.index(name) if name and name in later else None)
    moved = [at for at in reading.columns.values() if order[at] != at and later[at]]
    if moved:
        reading.assumptions.append(
            f"From row {header.number}, the columns are those of the header in that row."
        )
    return order if moved else []


def _ports(reading: Reading, row: Row) -> list[str]:
    return [text_of(reading.cell(row, name)) for name in ("pol", "pod")]


def _has_figures(reading: Reading, row: Row) -> bool:
    return any(looks_numeric(reading.cell(row, name)) for name in _NUMERIC)


def _is_total(reading: Reading, row: Row, is_sum: bool) -> bool:
    ports, booking = _ports(reading, row), reading.cell(row, "booking")
    if TOTAL.search(" ".join(ports if all(ports) else map(text_of, row.cells))):
        return True
    # A total that sums every numeric column has numbers for ports.
    if any(TOTAL.fullmatch(text_of(cell).rstrip(":")) for cell in (row.cells if is_sum else [booking])):
        return True
    has_no_text = all(cell == "" or looks_numeric(cell) for cell in row.cells)
    return is_sum and ((has_no_text and not any(ports)) or _speaks_of_a_total(reading, row))


def _speaks_of_a_total(reading: Reading, row: Row) -> bool:
    """As "Subtotal ZEE" does. A reference such as TTL 14 does not, nor a shipper's name."""
    label = reading.cell(row, "booking") or reading.cell(row, "model")
    words = text_of(label).replace(":", " ").split()
    return any(TOTAL.fullmatch(word) for word in words if word.casefold() not in ("ttl", "sum"))


def _is_note(reading: Reading, row: Row) -> bool:
    ports, filled = _ports(reading, row), sum(cell != "" for cell in row.cells)
    return not all(ports) and (not any(ports) or filled <= 2) and not _has_figures(reading, row)


def _report(reading: Reading) -> None:
    for reason in dict.fromkeys(row.skipped for row in reading.rows if row.skipped):
        numbers = [str(row.number) for row in reading.rows if row.skipped == reason]
        reading.assumptions.append(
            f"Left out as {reason}: {counted(len(numbers), 'row')} ({listed(numbers)})."
        )
    if "status" in reading.columns and reading.bookings:
        statuses = Counter(text_of(reading.cell(row, "status")) or "none" for row in reading.bookings)
        kept = listed((f"{name} ({rows:,})" for name, rows in statuses.items()), 8)
        reading.assumptions.append(f"Rows with these statuses are to be loaded: {kept}.")
