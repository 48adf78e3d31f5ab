"""Rows that give more goods in a unit that another row books."""

import re

from stowgui.formats.bookings.outcome import Cell, Choices, Reading, Row, rows_named, text_of
from stowgui.formats.bookings.words.headings import NUMERIC, PORTS
from stowgui.formats.bookings.words.marks import is_none, remark_meaning
from stowgui.formats.bookings.words.vocabulary import mentions

_MARKS = ("imdg", "un_number", "packing_group", "limited_quantity", "reefer", "temperature")
FURTHER = "further goods of a unit above"
_PART = "part of the row above"


def join_further_goods(reading: Reading, choices: Choices) -> None:
    goods_at = [at for at, name in reading.mark_columns.items() if name in _MARKS]
    remarks_at = [reading.columns[name] for name in ("remarks", "model") if name in reading.columns]
    figures_at = [reading.columns[name] for name in NUMERIC if name in reading.columns]
    if not goods_at and not remarks_at:
        return

    def goods(row: Row) -> list[Cell]:
        cells = [cell for at in goods_at if (cell := row.cells[at]) != "" and not is_none(text_of(cell))]
        remarks = (cell for at in remarks_at if (cell := row.cells[at]) != "")
        return cells + [cell for cell in remarks if remark_meaning(text_of(cell))[0].needs_care]

    above: Row | None = None
    latest: dict[tuple[str, str], Row] = {}
    twins: list[Row] = []
    for row in reading.rows:
        names = [(name, key) for name in ("chassis", "booking") if (key := _key(reading.cell(row, name)))]
        unit = latest.get(names[0]) if names else above
        own = goods(row) if unit and row.skipped in ("", _PART) else []
        is_bare = row.skipped == _PART or all(row.cells[at] == "" or at in row.merged for at in figures_at)
        if unit and own and _repeats(reading, row, unit) and not _is_a_total(row):
            is_same_unit = bool(names) and names[0][0] == "chassis" and not unit.skipped
            # The same goods twice in one unit are more likely a row that was pasted twice.
            differs = own != goods(unit) or any(
                row.cells[at] != unit.cells[at] for at in reading.unused_columns
            )
            if (is_bare and (figures_at or not names)) or (is_same_unit and differs):
                unit.further += (row,)
                row.skipped, row.fault = FURTHER, ""
                continue
            if names and not unit.skipped and goods(unit) not in ([], own) and _is_one(reading, row):
                twins += [unit, row]
        if row.skipped != _PART and (not is_bare or any(reading.cell(row, name) != "" for name in PORTS)):
            above = row
            latest |= dict.fromkeys(names, row)
    if twins and "chassis" not in choices.columns:
        reading.ask(
            f"{rows_named(twins).capitalize()} differ only in their goods, so they may describe the "
            "same unit.",
            "--column chassis=COLUMN with the column that identifies each unit, or --column chassis= "
            "if each row is a unit",
            "chassis",
        )


def _key(cell: Cell) -> str:
    """A plate is typed as "ab 123" in one row, and as "AB-123" in the next."""
    return re.sub("[ -]", "", text_of(cell)).casefold()


def _repeats(reading: Reading, row: Row, unit: Row) -> bool:
    return all(reading.cell(row, name) in ("", reading.cell(unit, name)) for name in (*PORTS, *NUMERIC))


def _is_one(reading: Reading, row: Row) -> bool:
    return text_of(reading.cell(row, "units")) in ("", "1")


def _is_a_total(row: Row) -> bool:
    return any(mentions(cell, "totals") and len(cell) < 20 for cell in row.cells if isinstance(cell, str))
