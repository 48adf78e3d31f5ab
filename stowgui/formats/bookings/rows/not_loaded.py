"""Rows that a tally lists only to say that they stayed ashore."""

import re
from collections import Counter
from collections.abc import Mapping

from stowgui.formats.bookings.numbers import number
from stowgui.formats.bookings.outcome import Answer, Choices, Reading, Row, rows_named, text_of
from stowgui.formats.bookings.rows.cancellations import Cancellation, cancellation_in
from stowgui.formats.bookings.rows.tally_captions import Caption
from stowgui.formats.bookings.rows.values import BLANK, interpret_values
from stowgui.formats.bookings.words.marks import is_none, is_yes
from stowgui.formats.bookings.words.vocabulary import consists_of, mentions, says
from stowgui.model.words import listed

TIME = re.compile(
    r"(?:\b(?:at|on) )?(?:(?:\d{1,4}[./-]\d{1,2}[./-]\d{1,4}|\d{1,2}/\d{1,2})T?|\d{1,2}:\d\d(?::\d\d)?(?: ?[ap]m)?"
    r"|\d{1,2}[ -]?(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)[a-z]*(?:[ -]\d{2,4}(?!:))?)",
    re.IGNORECASE,
)
_A_TIME = "a time"
_MEANINGS = {True: "loaded", False: "not loaded"}
_REMARK = re.compile(r"\s[-–/]\s|[,;:(]")


def mark_rows_not_loaded(reading: Reading, choices: Choices, captions: Mapping[Row, Caption]) -> None:
    ashore = _by_status(reading, choices, captions)
    if choices.columns.get("remarks", "") is not None:
        remarks = [reading.columns["remarks"]] if "remarks" in reading.columns else []
        for at in remarks + reading.unused_with_values:
            ashore += _by_remarks(reading, at)
    for row in ashore:
        # Without a port, it is a total or a note.
        row.skipped = "not loaded" if reading.cell(row, "pol") else row.skipped


def is_loaded(status: str) -> bool | None:
    """None if the status does not say. A remark may follow it, as in "Loaded - spare key missing"."""
    head, *remarks = _REMARK.split(TIME.sub("", status))
    if "?" in status:
        return None
    if cancellation_in(head) is Cancellation.CANCELLED or _stays_ashore(head):
        return None if any(consists_of(remark, "as_loaded") for remark in remarks) else False
    return True if consists_of(head, "as_loaded") and not any(map(_takes_it_back, remarks)) else None


def _stays_ashore(text: str) -> bool:
    kinds = "not_loaded", "ashore"
    return any(mentions(text, kind) for kind in kinds) and consists_of(
        text, *kinds, "each", "pieces", "filler"
    )


def _takes_it_back(remark: str) -> bool:
    """What is missing is a part if the remark names one, and may be vehicles if it only counts."""
    rest = re.sub(
        r"(?<=[^\W\d])(?<!car)(?<!cars)(?<!unit)(?<!units) missing", "", remark, flags=re.IGNORECASE
    )
    is_cancelled = cancellation_in(rest) is not Cancellation.STANDS
    return (
        is_cancelled
        or says(rest.strip(" )"), "no")
        or mentions(rest, "not_loaded")
        or mentions(rest, "ashore")
    )


def _by_status(reading: Reading, choices: Choices, captions: Mapping[Row, Caption]) -> list[Row]:
    at = reading.columns.get("status")
    # Without a port, it is a total or a note.
    rows = [row for row in reading.bookings if reading.cell(row, "pol") not in ("", *reading.headers)]
    texts = {row: _status_of(reading, row) or captions.get(row, Caption()).status or BLANK for row in rows}
    counts = Counter(texts.values())
    if at is None and counts.keys() <= {BLANK}:
        return []
    is_ticked = at is not None and is_tick_heading(reading.headers[at])
    names_loaded = at is not None and any(is_loaded(text) for text in counts)

    def meaning_of(text: str) -> bool | None:
        if text == BLANK:
            # Beside "Loaded" a blank may mean either. Where only exceptions are marked, it is none.
            return False if is_ticked else None if names_loaded else True
        if is_ticked and (text == _A_TIME or is_yes(text) or is_none(text)):
            return not is_none(text)
        return is_loaded(text)

    meanings = interpret_values(reading, choices, "status", at, counts, meaning_of, tuple(_MEANINGS.values()))
    for text, meaning in meanings.items():
        reading.answers.setdefault(("status", text), Answer(_MEANINGS[meaning], tuple(_MEANINGS.values())))
    if meanings:
        said = (f'"{text}" ({counts[text]:,}) as {_MEANINGS[own]}' for text, own in meanings.items())
        reading.caution(f"Statuses are read as follows: {listed(said, 40)} (--value).")
    ashore = [row for row in rows if meanings.get(texts[row]) is False]
    for row in ashore:
        if (
            says(texts[row], "not_loaded")
            and _status_of(reading, row)
            and not _is_whole(reading, row, texts[row])
        ):
            row.fault = f'its status is "{texts[row][:40]}", so its count is not known'
    return [row for row in ashore if not row.fault]


def is_tick_heading(header: str) -> bool:
    """Under such a heading a tick or a time means that it was loaded, and a blank that it was not."""
    return mentions(header, "as_loaded") or mentions(header, "loading_time")


def _status_of(reading: Reading, row: Row) -> str:
    """Without its time, so that statuses which differ only in that are one."""
    text = text_of(reading.cell(row, "status"))
    return text and (" ".join(TIME.sub("", text).split()) or _A_TIME)


def _is_whole(reading: Reading, row: Row, text: str) -> bool:
    """Whether the whole row stayed ashore. For several vehicles, "short" may mean only some of them."""
    is_one = (number(reading.cell(row, "units"), None) or 1) == 1
    return is_one or (says(text, "not_loaded") and "short" not in text.casefold())


def _by_remarks(reading: Reading, at: int) -> list[Row]:
    is_headed = mentions(reading.headers[at], "not_loaded")
    counts_loaded = "units" in reading.columns and mentions(
        reading.headers[reading.columns["units"]], "as_loaded"
    )
    if counts_loaded:
        return []
    plain, unsure = list[Row](), list[Row]()
    for row in reading.bookings:
        text = text_of(row.cells[at])
        if not is_headed and says(text, "ashore"):
            unsure.append(row)
        elif text and (not is_none(text) if is_headed else mentions(text, "not_loaded")):
            is_plain = is_yes(text) if is_headed else says(text, "not_loaded")
            (plain if is_plain and _is_whole(reading, row, text) else unsure).append(row)
    if unsure:
        reading.ask(
            f"Column {reading.column_name(at)} may say that {rows_named(unsure)} stayed ashore, fully "
            "or partly.",
            "--column remarks= if the counts are of what was loaded, or correct the list",
            "units",
            "remarks",
        )
    return plain
