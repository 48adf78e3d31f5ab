"""What a booking says besides its ports, measures and marks: new or used, and priority."""

import re
from collections.abc import Callable
from typing import TypeVar

from stowgui.formats.bookings.outcome import Reading, Row, text_of
from stowgui.formats.bookings.words.vocabulary import mentions, plain, says
from stowgui.model.voyage import Urgency
from stowgui.model.words import listed

Meaning = TypeVar("Meaning")
_LEVELS = {"high": 1, "normal": 2, "low": 3}
_UNSTATED = 0, Urgency.USUAL


def read_used_flags(reading: Reading, rows: list[Row]) -> list[bool]:
    return _read(reading, rows, "used", _is_used, "read as new", False)


def read_priorities(reading: Reading, rows: list[Row]) -> list[tuple[int, Urgency]]:
    return _read(reading, rows, "priority", _priority, "read as no priority", _UNSTATED)


def _read(
    reading: Reading,
    rows: list[Row],
    name: str,
    meaning_of: Callable[[str, str], Meaning | None],
    outcome: str,
    otherwise: Meaning,
) -> list[Meaning]:
    if name not in reading.columns:
        return [otherwise] * len(rows)
    at = reading.columns[name]
    texts = [text_of(row.cells[at]) for row in rows]
    meanings, unknown = {}, []
    for text in dict.fromkeys(texts):
        is_blank = not text or says(text, "nothing")
        meaning = otherwise if is_blank else meaning_of(text, reading.headers[at])
        meanings[text] = otherwise if meaning is None else meaning
        unknown += [f'"{text[:30]}"'] * (meaning is None)
    if unknown:
        reading.caution(
            f"Not understood in column {reading.column_name(at)}, and {outcome}: {listed(unknown)}."
        )
    return [meanings[text] for text in texts]


def _is_used(text: str, header: str) -> bool | None:
    if mentions(text, "used") or says(text, "used"):
        return True
    if mentions(text, "new"):
        return False
    asks_if_new = mentions(header, "new") and not mentions(header, "used")
    if says(text, "no"):
        return asks_if_new
    is_a_question = mentions(header, "new") != mentions(header, "used")
    return not asks_if_new if says(text, "yes") and is_a_question else None


def _priority(text: str, header: str) -> tuple[int, Urgency] | None:
    for kind, urgency in (("must_go", Urgency.MUST_GO), ("roll_first", Urgency.ROLL_FIRST)):
        if mentions(header, kind) and (says(text, "yes") or says(text, "no")):
            return 0, urgency if says(text, "yes") else Urgency.USUAL
    numbered = re.match(r"(?:p|prio|priority)? ?([0-9]{1,3})(?:[.,]0+)?(?![\d.,])", plain(text))
    named = (level for kind, level in _LEVELS.items() if says(re.sub(r" ?prio\w*", "", plain(text)), kind))
    level = int(numbered[1]) if numbered else next(named, int(says(text, "yes")))
    if mentions(text, "must_go"):
        return level, Urgency.MUST_GO
    if mentions(text, "roll_first"):
        return level, Urgency.ROLL_FIRST
    return (level, Urgency.USUAL) if level or says(text, "no") or mentions(text, "first_off") else None
