"""Where a tally says that each vehicle stands: its deck, and its panel or its place on the loading sheet."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from stowgui.formats.bookings.outcome import Choices, Reading, Row, rows_named, text_of
from stowgui.formats.bookings.rows.ports import port_key
from stowgui.formats.bookings.rows.tally_captions import Caption
from stowgui.formats.bookings.rows.values import BLANK, interpret_values
from stowgui.formats.bookings.words.marks import is_none
from stowgui.formats.bookings.words.vocabulary import WORDS, plain
from stowgui.model.design import parse_cell
from stowgui.model.errors import InputError
from stowgui.model.ship import Ship
from stowgui.model.words import listed

_DECK_WORD = re.compile(
    "|".join(sorted(map(re.escape, WORDS["deck"]), key=len, reverse=True)) + r"|^d(?=\W*\d)|no\."
)
_PLACE = re.compile(r"(?:#|no\.?)? ?(\d{1,6})", re.IGNORECASE)


class StowedAt(NamedTuple):
    deck: int | None = None
    place: int | None = None
    panel: int | None = None


class _Unknown(InputError):
    def __init__(self, field: str, why: str) -> None:
        super().__init__(why)
        self.field = field


def read_stowage(
    reading: Reading, choices: Choices, rows: Sequence[Row], captions: Mapping[Row, Caption], ship: Ship
) -> dict[Row, StowedAt]:
    """A row that names what the ship does not have is given a fault instead."""
    decks = [text_of(reading.cell(row, "deck")) or captions.get(row, Caption()).deck for row in rows]
    parse, found = cache(lambda *texts: parse_stowage(ship, *texts)), {}
    bad: dict[str, list[Row]] = {name: [] for name in StowedAt._fields}
    for row, deck in zip(rows, _fill_blank_decks(reading, choices, rows, decks), strict=True):
        try:
            found[row] = parse(deck, *(text_of(reading.cell(row, name)) for name in ("place", "panel")))
        except _Unknown as error:
            row.fault = str(error)
            bad[error.field].append(row)
    for name, own in bad.items():
        if name in reading.columns and len(own) > 1 and 2 * len(own) > len(rows):
            text = (
                f"Column {reading.column_name(reading.columns[name])} names no {name} in {rows_named(own)}."
            )
            reading.ask(
                text, f"--column {name}=COLUMN, or --column {name}= to keep the planned {name}s", name
            )
    return found


def deck_named(ship: Ship, text: str) -> int | None:
    """As `5`, `Deck 05`, `D5`, `Main deck` or the panel `5-A3`."""
    return (
        found
        if (found := _deck_alone(ship, text)) is not None
        else _deck_alone(ship, text.rpartition("-")[0])
    )


def panel_named(ship: Ship, text: str, deck: int | None = None) -> int | None:
    """As `5-A3`, or as `A3` on a known deck."""
    deck_name, cell_name = _split_panel(text)
    deck, cell = _deck_alone(ship, deck_name) if deck_name else deck, parse_cell(cell_name)
    return None if deck is None or cell is None else ship.at.get((deck, cell))


def _split_panel(text: str) -> tuple[str, str]:
    *deck, cell = re.split(r"\s*[-–/ ]\s*(?=[^-–/ ]*$)", text, maxsplit=1)
    return "".join(deck), cell.upper()


def _deck_alone(ship: Ship, text: str) -> int | None:
    def bare(name: str) -> str:
        return port_key(_DECK_WORD.sub("", plain(name)).strip(" .:-#"))

    exact = {ship.deck_name(deck).casefold(): deck for deck in ship.decks}
    loose = {bare(name): deck for name, deck in exact.items()}
    return exact.get(text.casefold(), loose.get(bare(text))) if text else None


def parse_stowage(ship: Ship, deck_text: str, place_text: str, panel_text: str = "") -> StowedAt:
    """Raises `InputError` for what the ship does not have."""
    deck, place, panel = _deck_alone(ship, deck_text), None, None
    texts = {"place": place_text, "panel": panel_text}
    if deck is None and not is_none(deck_text):
        deck_name, rest = _split_panel(deck_text)
        if (deck := _deck_alone(ship, deck_name)) is None:
            decks = listed(map(ship.deck_name, ship.decks), 20)
            raise _Unknown("deck", f'there is no deck "{deck_text[:30]}" in use; the decks are {decks}')
        texts["deck"] = deck_text if parse_cell(rest) else ""
    for name, text in texts.items():
        if is_none(text):
            continue
        if name == "place" and (number := _PLACE.fullmatch(text)):
            place = int(number[1])
        elif (panel := panel_named(ship, text, deck)) is None:
            raise _Unknown(
                name, f'"{text[:30]}" is neither a place on the loading sheet nor a panel of this ship'
            )
        elif deck in (None, ship.panels[panel].deck):
            deck = ship.panels[panel].deck
        else:
            raise _Unknown(name, f'the panel {ship.panels[panel].name} is not on deck "{deck_text[:30]}"')
    if place and deck is None:
        if len(ship.decks) > 1:
            raise _Unknown("place", f"place {place} needs its deck, since each deck's places count from 1")
        (deck,) = ship.decks
    return StowedAt(deck, place, panel)


def _fill_blank_decks(reading: Reading, choices: Choices, rows: Sequence[Row], decks: list[str]) -> list[str]:
    """A deck may be written once for its group, or only for those that were not loaded as planned."""
    written = list(filter(None, decks))
    is_repeated = any(above == deck for above, deck in pairwise(written))
    if "deck" not in reading.columns or decks.count("") < 2 or not decks[0] or is_repeated:
        return decks
    is_plain = len(written) > 1 and not any(above and deck for above, deck in pairwise(decks))
    meanings = {"as above": True, "as planned": False, BLANK: is_plain or None}
    at = reading.columns["deck"]
    is_as_above = interpret_values(reading, choices, "deck", at, [BLANK], meanings.get).get(BLANK)
    if is_as_above is None:
        text = f"Does a blank in column {reading.column_name(at)} mean the same as above, or as planned?"
        flag = '--value "deck:blank=as above" or --value "deck:blank=as planned"'
        reading.questions[-1] = reading.questions[-1]._replace(text=text, flag=flag)
    if not is_as_above:
        return decks
    blanks = rows_named(row for row, deck in zip(rows, decks, strict=True) if not deck)
    reading.caution(
        f'A blank deck is read as the deck above it in the list: {blanks} (--value "deck:blank=as planned").'
    )
    filled = decks[:1]
    for deck in decks[1:]:
        filled.append(deck or filled[-1])
    return filled
