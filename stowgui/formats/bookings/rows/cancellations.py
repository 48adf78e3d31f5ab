"""Rows that are cancelled, whichever column says so."""

import re
from enum import Enum, auto
from functools import lru_cache

from stowgui.formats.bookings.outcome import Choices, Reading, Row, rows_named, text_of
from stowgui.formats.bookings.rows.values import interpret_values
from stowgui.formats.bookings.words.vocabulary import (
    WORDS,
    consists_of,
    mentions,
    phrases,
    plain,
    says,
    words_of,
)

_STEMS = tuple(WORDS["cancel_stems"])
_HINT = re.compile("|".join(sorted(re.escape(word) for word in WORDS["cancelled"] | WORDS["cancel_stems"])))
_DATE = re.compile(
    r"\d{1,4}[./-]\d{1,2}([./-]\d{1,4})?|\d{1,2} ?(jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)\w*( \d{4})?",
    re.IGNORECASE,
)


class Cancellation(Enum):
    STANDS = auto()
    CANCELLED = auto()
    IN_PART = auto()
    MENTIONED = auto()
    """As in "may be cancelled" and "2 units cancelled"."""


@lru_cache(maxsize=10_000)
def cancellation_in(text: str) -> Cancellation:
    if not _HINT.search(plain(text).replace(" ", "")):
        return Cancellation.STANDS
    words = phrases(words_of(_DATE.sub("", text)), WORDS["cancelled"])
    is_mentioned = any(word in WORDS["cancelled"] or word.startswith(_STEMS) for word in words)
    if not is_mentioned or mentions(text, "not_cancelled"):
        return Cancellation.STANDS
    if mentions(text, "in_part"):
        return Cancellation.IN_PART
    first, *rest = [word for word in words if word not in WORDS["of_a_booking"]]
    is_plain = "?" not in text and not any(word in WORDS["unsure"] or word.isdigit() for word in rest)
    is_plain &= first not in WORDS["dropped"]
    return Cancellation.CANCELLED if first in WORDS["cancelled"] and is_plain else Cancellation.MENTIONED


def mark_cancelled_rows(reading: Reading, choices: Choices, rows: list[Row]) -> None:
    if "status" in reading.columns:
        _read_statuses(reading, choices, rows)
    if choices.columns.get("remarks", "") is None:
        return
    named = [
        reading.columns[name]
        for name in ("remarks", "booking", "model", "priority")
        if name in reading.columns
    ]
    for at in named + reading.unused_with_values:
        _read_remarks(reading, at, [row for row in rows if not row.skipped])


def _read_statuses(reading: Reading, choices: Choices, rows: list[Row]) -> None:
    at = reading.columns["status"]
    # A bad row's status matters only if it cancels the row.
    rows = [
        row
        for row in rows
        if not row.fault or cancellation_in(text_of(row.cells[at])) is not Cancellation.STANDS
    ]
    texts = [text_of(row.cells[at]) for row in rows]
    # The planner may name a column of remarks, to leave out every row that speaks of cancelling.
    is_borrowed = reading.headings[at].field != "status"
    cancellations = interpret_values(
        reading, choices, "status", at, texts, cancellation_in if is_borrowed else _status
    )
    for row, text in zip(rows, texts, strict=True):
        if cancellations.get(text) is Cancellation.IN_PART:
            row.fault = f'its status is "{text}", so its count is not known'
        elif cancellations.get(text, Cancellation.STANDS) is not Cancellation.STANDS:
            row.skipped, row.fault = "cancelled", ""


def _status(text: str) -> Cancellation | None:
    found, words = cancellation_in(text), _DATE.sub("", text)
    if found is Cancellation.STANDS:
        kinds = ("standing", "as_planned", "as_loaded", "not_cancelled", "new", "used", "yes", "of_a_booking")
        return found if not text.strip("-") or ("?" not in text and consists_of(words, *kinds)) else None
    is_plain = found is not Cancellation.MENTIONED or consists_of(
        words, "cancelled", "cancellation", "of_a_booking"
    )
    return found if is_plain else None


def _read_remarks(reading: Reading, at: int, rows: list[Row]) -> None:
    texts = {cell for row in rows if isinstance(cell := row.cells[at], str)}
    if cancellation_in(reading.headers[at]) is Cancellation.CANCELLED or says(
        reading.headers[at].rstrip("?"), "cancelled"
    ):
        # A column headed "Cancelled" holds ticks, dates or counts.
        cells = {text_of(row.cells[at]) for row in rows} - {""}
        ticks = {
            text: says(text, "yes") or bool(_DATE.match(text))
            for text in cells
            if not says(text, "no") and not says(text, "nothing")
        }
        found = {
            text: Cancellation.CANCELLED if all(ticks.values()) else Cancellation.MENTIONED for text in ticks
        }
    elif cancellation_in(reading.headers[at]) is Cancellation.MENTIONED and any(
        row.cells[at] == "" for row in rows
    ):
        found = {text: Cancellation.MENTIONED for text in texts if _DATE.match(text)}
    else:
        found = {
            text: cancellation_in(text)
            for text in texts
            if not text.isdigit() and cancellation_in(text) is not Cancellation.STANDS
        }
    unclear = []
    for row in rows if found else ():
        if found.get(text_of(row.cells[at])) is Cancellation.CANCELLED:
            row.skipped, row.fault = "cancelled", ""
        elif text_of(row.cells[at]) in found:
            unclear.append(row)
    if unclear:
        example = text_of(unclear[0].cells[at])[:60]
        reading.ask(
            f"Column {reading.column_name(at)} mentions a cancellation in {rows_named(unclear)}: "
            f'"{example}".',
            "--column status=COLUMN to leave such rows out, or --column remarks= to ignore the remarks",
            "status",
            "remarks",
        )
