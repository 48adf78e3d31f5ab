"""The units that go ashore before the rest: those booked first off, and those that come with their drivers."""

from stowgui.formats.bookings.numbers import number
from stowgui.formats.bookings.outcome import Choices, Reading, Row, rows_named, text_of
from stowgui.formats.bookings.words.vocabulary import mentions, says
from stowgui.model.words import listed

_TEXT_FIELDS = ("remarks", "model", "status", "priority")
_OPPOSITES = {"first_off": "not_first_off", "accompanied": "unaccompanied"}


def read_flags(reading: Reading, choices: Choices, rows: list[Row], name: str) -> list[bool]:
    """`name` is `first_off` or `accompanied`. Its own column has the last word, and else any text may say so."""
    stated = _read_column(reading, rows, name) if name in reading.columns else {}
    columns = [reading.columns[field] for field in _TEXT_FIELDS if field in reading.columns]
    if choices.columns.get("remarks", "") is not None:
        columns += reading.unused_with_values
    remarked: set[Row] = set()
    for at in columns:
        texts = {row: cell for row in rows if row not in stated and isinstance(cell := row.cells[at], str)}
        if found := [row for row, text in texts.items() if _states(text, name)]:
            remarked.update(found)
            reading.assumptions.append(
                f"Read as {name.replace('_', ' ')}, from column {reading.column_name(at)}: "
                f"{rows_named(found)}."
            )
    return [stated.get(row, row in remarked) for row in rows]


def _states(text: str, name: str) -> bool:
    return mentions(text, name) and not mentions(text, _OPPOSITES[name])


def _read_column(reading: Reading, rows: list[Row], name: str) -> dict[Row, bool]:
    at = reading.columns[name]
    texts = {row: text for row in rows if (text := text_of(row.cells[at])) and not says(text, "nothing")}
    meanings = {text: _meaning(text, name, reading.headers[at]) for text in dict.fromkeys(texts.values())}
    if unknown := [f'"{text[:30]}"' for text, meaning in meanings.items() if meaning is None]:
        reading.caution(
            f"Not understood in column {reading.column_name(at)}, and left out: {listed(unknown)}."
        )
    return {row: meaning for row, text in texts.items() if (meaning := meanings[text]) is not None}


def _meaning(text: str, name: str, header: str) -> bool | None:
    if mentions(text, name) or mentions(text, _OPPOSITES[name]):
        return _states(text, name)
    if name == "accompanied" and text.casefold() in ("a", "u"):
        return text.casefold() == "a"
    if says(text, "yes") or says(text, "no"):
        asks_the_opposite = mentions(header, _OPPOSITES[name]) and not mentions(header, name)
        return says(text, "yes") != asks_the_opposite
    drivers = number(text, None) if name == "accompanied" else None
    return None if drivers is None else drivers > 0
