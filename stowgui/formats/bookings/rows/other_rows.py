"""Telling bookings from the other rows under a header: totals, notes and further headers."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from operator import itemgetter

from stowgui.formats.bookings.numbers import looks_numeric, number
from stowgui.formats.bookings.outcome import NOTE, Choices, Reading, Row, rows_named, text_of
from stowgui.formats.bookings.rows.as_above import fill_from_above, has_figures
from stowgui.formats.bookings.rows.cancellations import Cancellation, cancellation_in, mark_cancelled_rows
from stowgui.formats.bookings.rows.error_cells import (
    is_error_cell,
    mark_struck_and_error_rows,
    settle_hidden_rows,
)
from stowgui.formats.bookings.rows.further_goods import FURTHER, join_further_goods
from stowgui.formats.bookings.rows.values import check_fields_of_values
from stowgui.formats.bookings.words.headings import NUMERIC, PORTS, fields_in
from stowgui.formats.bookings.words.vocabulary import mentions, says
from stowgui.model.words import listed


def mark_other_rows(reading: Reading, choices: Choices) -> None:
    check_fields_of_values(choices)
    _follow_later_headers(reading)
    fill_from_above(reading)
    _drop_placeholders(reading)
    mark_struck_and_error_rows(reading)
    mark_cancelled_rows(reading, choices, [row for row in reading.rows if _may_be_a_booking(reading, row)])
    join_further_goods(reading, choices)
    _mark_totals_and_notes(reading)
    settle_hidden_rows(reading, choices)
    _report(reading)


def _follow_later_headers(reading: Reading) -> None:
    order: list[int | None] = []
    numeric = [at for name, at in reading.columns.items() if name in NUMERIC]
    for row in reading.rows:
        if not any(looks_numeric(row.cells[at]) for at in numeric) and _is_header(reading, row):
            row.skipped, row.fault, order = "the header again", "", _column_order(reading, row)
            reading.blank_columns -= {new for new, at in enumerate(order) if at != new}
        elif order:
            row.cells = ["" if at is None else row.cells[at] for at in order]
            row.struck = [new for new, at in enumerate(order) if at in row.struck]
            row.units = {
                new: row.units[at]
                for new, at in enumerate(order)
                if row.units and at is not None and at in row.units
            }


def _is_header(reading: Reading, row: Row) -> bool:
    is_vehicle = any(map(str.isdigit, text_of(reading.cell(row, "chassis"))))
    fields = fields_in(row.cells)
    return (
        not is_vehicle
        and set(PORTS) <= {*fields, *reading.given_ports}
        and len(fields) > len(reading.given_ports)
    )


def _drop_placeholders(reading: Reading) -> None:
    """A word that several bookings have for a chassis number, such as PENDING, is none."""
    texts = {row: text_of(reading.cell(row, "chassis")) for row in reading.rows if all(_ports(reading, row))}
    times = Counter(texts.values())
    for row, text in texts.items():
        is_word = text and not any(map(str.isdigit, text)) and not (row.skipped or is_error_cell(text))
        if is_word and (times[text] > 1 or says(text, "nothing") or says(text, "to_follow")):
            row.cells[reading.columns["chassis"]] = ""


def _may_be_a_booking(reading: Reading, row: Row) -> bool:
    if row.skipped:
        return False
    ports = _ports(reading, row)
    return all(ports) or (has_figures(reading, row) and not _is_total(reading, row, False))


@dataclass
class _RunningTotal:
    """The counts so far. A total may be of all rows, of those that stand, or of those that are shown."""

    every: float = 0
    standing: float = 0
    shown: float = 0

    def add(self, row: Row, units: float) -> None:
        self.every += units
        self.standing += 0 if row.skipped else units
        self.shown += 0 if row.is_hidden else units

    def comes_to(self, units: float) -> bool:
        return units > 0 and units in (self.every, self.standing, self.shown)


def _mark_totals_and_notes(reading: Reading) -> None:
    section, since_total, overall = "", _RunningTotal(), _RunningTotal()
    is_plain_booking = _plain_booking_test(reading)
    for row in reading.rows:
        if row.skipped == FURTHER:
            continue
        units = number(reading.cell(row, "units"), None) or 0.0
        is_sum = since_total.comes_to(units) or overall.comes_to(units)
        needs_check = not row.skipped and (is_sum or not is_plain_booking(row))
        if row.skipped == "a total" or (needs_check and _is_total(reading, row, is_sum)):
            row.skipped, row.fault, since_total = "a total", "", _RunningTotal()
            if units and not is_sum:
                above = f"the rows above add up to {overall.standing:,.0f}"
                reading.caution(f"The total in row {row.number} is {units:,.0f}, but {above}.")
        elif needs_check and _is_note(reading, row):
            row.skipped, row.fault, section = NOTE, "", " ".join(map(text_of, row.cells)).strip()
        elif not row.skipped and text_of(reading.cell(row, "units")) == "0":
            row.skipped = "no vehicles"
        elif needs_check and _speaks_of_a_total(reading, row):
            row.fault = f"it is labelled as a total, but the rows above add up to {since_total.standing:,.0f}"
        else:
            since_total.add(row, units)
            overall.add(row, units)
            if (
                section
                and not row.skipped
                and len(section.split()) < 4
                and cancellation_in(section) is not Cancellation.STANDS
            ):
                row.fault = f'it is under "{section}"'


def _plain_booking_test(reading: Reading) -> Callable[[Row], bool]:
    """Most rows have both ports and no word of a total, which is quick to see."""
    pol, pod = (reading.columns[name] for name in PORTS)
    labels = itemgetter(
        pol, pod, *(reading.columns[name] for name in ("booking", "model") if name in reading.columns)
    )
    texts = {cell for row in reading.rows for cell in labels(row.cells) if isinstance(cell, str)}
    totals = {text for text in texts if mentions(text, "totals")}
    return lambda row: row.cells[pol] != "" != row.cells[pod] and totals.isdisjoint(labels(row.cells))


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


def _is_total(reading: Reading, row: Row, is_sum: bool) -> bool:
    ports, booking = _ports(reading, row), reading.cell(row, "booking")
    if any(mentions(text, "totals") for text in (ports if all(ports) else map(text_of, row.cells))):
        return True
    # A total that sums every numeric column has numbers for ports.
    if any(says(text_of(cell).rstrip(":"), "totals") for cell in (row.cells if is_sum else [booking])):
        return True
    has_no_text = is_sum and all(cell == "" or looks_numeric(cell) for cell in row.cells)
    return is_sum and ((has_no_text and not any(ports)) or _speaks_of_a_total(reading, row))


def _speaks_of_a_total(reading: Reading, row: Row) -> bool:
    """As "Subtotal ZEE" does. A reference such as TTL 14 does not, nor a shipper's name."""
    label = reading.cell(row, "booking") or reading.cell(row, "model")
    words = text_of(label).replace(":", " ").split()
    return any(says(word, "totals") for word in words if word.casefold() not in ("ttl", "sum"))


def _is_note(reading: Reading, row: Row) -> bool:
    ports = _ports(reading, row)
    if all(ports) or has_figures(reading, row) or (row.fault and any(map(is_error_cell, row.cells))):
        return False
    return not any(ports) or sum(cell != "" for cell in row.cells) <= 2


def _report(reading: Reading) -> None:
    for reason in dict.fromkeys(row.skipped for row in reading.rows if row.skipped):
        rows = rows_named(row for row in reading.rows if row.skipped == reason)
        say = reading.caution if reason in ("cancelled", "struck through") else reading.assumptions.append
        say(f"{'Read' if reason == FURTHER else 'Left out'} as {reason}: {rows}.")
    if "status" in reading.columns and reading.bookings:
        statuses = Counter(text_of(reading.cell(row, "status")) or "none" for row in reading.bookings)
        kept = listed((f"{name} ({rows:,})" for name, rows in statuses.items()), 8)
        reading.assumptions.append(f"Rows with these statuses are to be loaded: {kept}.")
