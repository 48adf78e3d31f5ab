"""The columns that a tally has beyond a booking list's, and those that its plan helps to find."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from stowgui.formats.bookings.columns.table import find_table
from stowgui.formats.bookings.numbers import holds_quantities
from stowgui.formats.bookings.outcome import Cell, Choices, Reading, text_of
from stowgui.formats.bookings.rows.not_loaded import TIME, is_loaded, is_tick_heading
from stowgui.formats.bookings.rows.stowed_at import panel_named
from stowgui.formats.bookings.sheets.cells import Sheets
from stowgui.formats.bookings.words.headings import PORTS, fields_in
from stowgui.formats.bookings.words.marks import is_none, is_yes
from stowgui.formats.bookings.words.vocabulary import consists_of, mentions, says
from stowgui.model.ship import Ship
from stowgui.model.tally import name_key
from stowgui.model.voyage import Voyage

NAMING = ("chassis", "booking")
_SAMPLE = 300
_SHORTEST_FIGURE = 5
"""A booking that is a shorter number could match any count or weight by chance."""

Known = Mapping[str, str]
"""The plan's chassis numbers and bookings by their keys, each with its field."""


def known_names(voyage: Voyage) -> Known:
    known = {name_key(name): "booking" for lot in voyage.lots for name in (lot.id, lot.reference)}
    return known | {name_key(name): "chassis" for lot in voyage.lots for name in lot.chassis}


def find_tally_table(sheets: Sheets, choices: Choices, known: Known) -> Reading:
    """A tally may have one column, and no header. Any header is above the first vehicle."""
    reading = find_table(sheets, choices)
    rows = sheets.rows[reading.sheet][:_SAMPLE]
    first = next((at for at, row in enumerate(rows) if any(_field_of(cell, known) for cell in row)), None)
    is_sound = (first is None or reading.header_row <= first) and len(fields_in(reading.headers)) > 1
    if choices.header_row is not None or first is None or is_sound:
        return reading
    above = [at for at in range(first) if not any(map(str.isdigit, "".join(map(text_of, rows[at]))))]
    header = max(above, key=lambda at: (len(fields_in(rows[at])), sum(map(bool, rows[at])), at), default=-1)
    return find_table(sheets, replace(choices, header_row=header + 1))


def choose_tally_columns(reading: Reading, choices: Choices, known: Known, ship: Ship) -> Choices:
    """Adds the columns that only a tally has or needs to the planner's choices, which take precedence."""
    found = _naming_columns(reading, known)
    rest = [at for at in range(len(reading.headers)) if at not in {*reading.blank_columns, *found.values()}]
    for at in sorted(rest, key=lambda at: not mentions(reading.headers[at], "as_loaded")):
        header, field = reading.headers[at], reading.headings[at].field
        cells = [cell for cell in reading.column(at)[:_SAMPLE] if cell != ""]
        are_ticks = all(is_yes(text_of(cell)) or is_none(text_of(cell)) for cell in cells)
        if mentions(header, "as_planned") or mentions(header, "not_loaded"):
            continue
        if name := _position_field(header, cells, ship):
            found.setdefault(name, at)
        elif mentions(header, "deck") and not (field or (are_ticks and not holds_quantities(cells))):
            if not (mentions(header, "on_deck") and are_ticks):
                found.setdefault("deck", at)
        elif mentions(header, "as_loaded") and field in ("", "units"):
            if field and holds_quantities(cells):
                found.setdefault("units", at)
            elif are_ticks and cells:
                found.setdefault("status", at)
    if not any(heading.field == "status" for heading in reading.headings):
        for at in rest:
            if at not in found.values() and _holds_statuses(reading, at):
                found.setdefault("status", at)
    taken = set(choices.columns.values())
    columns = {name: at for name, at in found.items() if at not in taken}
    return replace(choices, columns={**columns, **choices.columns})


def _position_field(header: str, cells: list[Cell], ship: Ship) -> str:
    """`place` or `panel`, if the column says where on a deck. A "Yard position" does not."""
    is_named = consists_of(header, "place", "panel", "deck", "stowage", "as_loaded", "labels", "filler")
    if is_named and mentions(header, "panel"):
        return "panel"
    are_panels = bool(cells) and all(panel_named(ship, text_of(cell)) is not None for cell in cells)
    if are_panels and not mentions(header, "deck"):
        return "panel"
    return "place" if is_named and mentions(header, "place") and not mentions(header, "deck") else ""


def _holds_statuses(reading: Reading, at: int) -> bool:
    """Times of loading, or under any heading words such as "Loaded"."""
    header, texts = (
        reading.headers[at],
        [text_of(cell) for cell in reading.column(at)[:_SAMPLE] if cell != ""],
    )
    if mentions(header, "as_planned") or mentions(header, "not_loaded"):
        return False
    telling = sum(bool(is_loaded(text) or (is_tick_heading(header) and TIME.match(text))) for text in texts)
    return 2 * telling > len(texts)


def _naming_columns(reading: Reading, known: Known) -> dict[str, int]:
    """Those that mostly hold the plan's own names, under any heading but a port's: POD B is not booking b."""
    hits = Counter(
        (field, at)
        for row in reading.rows[:_SAMPLE]
        for at, cell in enumerate(row.cells)
        if reading.headings[at].field not in PORTS and (field := _field_of(cell, known))
    )
    found: dict[str, int] = {}
    # A column that is headed as the field goes before one that only happens to hold the same names.
    for (field, at), count in sorted(
        hits.most_common(), key=lambda hit: reading.headings[hit[0][1]].field != hit[0][0]
    ):
        if 2 * count >= len(reading.rows[:_SAMPLE]) and at not in found.values():
            found.setdefault(field, at)
    return found


def _field_of(cell: Cell, known: Known) -> str:
    text = text_of(cell)
    is_chance = (text.isdigit() and len(text) < _SHORTEST_FIGURE) or says(text, "nothing")
    return "" if is_chance else known.get(name_key(text), "")
