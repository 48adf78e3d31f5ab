"""Each booking's marks, from all the cells that speak of them. What may be a mark is kept, and asked about."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from stowgui.formats.bookings.outcome import NOTE, Choices, Reading, Row, rows_named, text_of
from stowgui.formats.bookings.rows.values import interpret_values
from stowgui.formats.bookings.words.goods import goods_declared, goods_in, with_division
from stowgui.formats.bookings.words.headings import FIELDS
from stowgui.formats.bookings.words.marks import (
    FROZEN,
    UNMARKED,
    UnitMarks,
    cell_meaning,
    class_ticked,
    is_none,
    is_yes,
    remark_meaning,
    whole,
)
from stowgui.formats.bookings.words.vocabulary import mentions
from stowgui.model.fuels import fuel_mark

Said = dict[Row, str]
"""A column's texts, for the rows that have any."""


def read_marks(reading: Reading, choices: Choices, rows: list[Row]) -> dict[Row, UnitMarks]:
    """Only for the rows that have any. Packing groups are in the order of the UN numbers."""
    return _MarkReader(reading, choices, rows).read()


class _MarkReader:
    def __init__(self, reading: Reading, choices: Choices, rows: list[Row]) -> None:
        self.reading, self.choices, self.rows = reading, choices, rows
        self.unit_of = {part: row for row in rows for part in (row, *row.further)}
        self.marks: dict[Row, UnitMarks] = {}
        """By row, since a class, a UN number and a packing group on one row belong together."""

    def read(self) -> dict[Row, UnitMarks]:
        reading = self.reading
        described = [
            reading.columns[name] for name in ("remarks", "model", "status") if name in reading.columns
        ]
        in_turn = sorted(reading.mark_columns.items(), key=lambda pair: pair[1] == "temperature")
        for at, name in in_turn:
            if at in described or reading.headings[at].field == "remarks":
                described.append(at)
            else:
                self._read_column(at, name)
        if self.choices.columns.get("remarks", "") is not None:
            for at in dict.fromkeys(described + reading.unused_with_values):
                self._read_remarks(at)
            self._check_notes()
            self._check_notes_among_rows()
        self._check_details()
        units = dict.fromkeys(self.unit_of[row] for row in self.marks)
        return {unit: self._pair_packing_groups(unit) for unit in units}

    def _of(self, row: Row) -> UnitMarks:
        """Of the whole unit that the row is part of."""
        unit = self.unit_of[row]
        marks = self.marks.get(unit, UNMARKED)
        for part in unit.further:
            marks |= self.marks.get(part, UNMARKED)
        return marks

    def _pair_packing_groups(self, unit: Row) -> UnitMarks:
        """A packing group that cannot be paired with a UN number is dropped, so the strictest one counts."""
        groups = defaultdict(list)
        for own in filter(None, map(self.marks.get, (unit, *unit.further))):
            numbers = own.un_numbers * len(own.packing_groups) if len(own.un_numbers) == 1 else own.un_numbers
            is_paired = numbers and len(numbers) == len(own.packing_groups)
            pairs = zip(numbers, own.packing_groups, strict=True)
            for number, group in pairs if is_paired else dict.fromkeys(own.un_numbers, "").items():
                groups[number].append(group)
        return replace(self._of(unit), packing_groups=tuple(map(min, groups.values())))

    def _add(self, row: Row, marks: UnitMarks) -> None:
        if marks != UNMARKED:
            self.marks[row] = self.marks[row] | marks if row in self.marks else marks

    def _said(self, at: int) -> Said:
        return {row: whole(text_of(row.cells[at])) for row in self.unit_of if row.cells[at] != ""}

    def _ask_or_caution(self, name: str, text: str, flag: str) -> None:
        """Once the planner has chosen the field's column, it is only pointed out."""
        if name in self.choices.columns:
            self.reading.caution(text)
        else:
            self.reading.ask(text, flag, name)

    def _read_column(self, at: int, name: str) -> None:
        reading, said = self.reading, self._said(at)
        header, texts = reading.headers[at], set(said.values())
        ticked = class_ticked(header, texts) if name == "imdg" else ""
        are_ticks = name == "imdg" and self._are_ticks(at, texts)
        if name == "imdg" and not ticked and mentions(header, "division"):
            said = {row: text for row, text in said.items() if not self._takes_division(row, text)}
        if name == "temperature":
            said = self._drop_placeholders(at, said)

        def meaning_of(text: str) -> UnitMarks | None:
            if ticked:
                return UNMARKED if is_none(text) else UnitMarks((ticked,))
            # Some databases write "true" as -1.
            if are_ticks and text in ("1", "-1"):
                return UnitMarks(dangerous="yes") if self._has_goods_elsewhere(at) else None
            return cell_meaning(name, text, header)

        meanings = interpret_values(reading, self.choices, name, at, said.values(), meaning_of)
        for row, text in said.items():
            self._add(row, meanings.get(text, UNMARKED))
        if at in reading.uncertain_columns:
            flag = f"--column {name}=COLUMN if it is, or --column {name}= if no column is"
            self._ask_or_caution(
                name,
                f"Column {reading.column_name(at)} may be the column for “{FIELDS[name].lower()}”.",
                flag,
            )

    def _takes_division(self, row: Row, figure: str) -> bool:
        """A 1 beside class 2 makes it 2.1."""
        marks = self.marks.get(row, UNMARKED)
        if len(marks.classes) != 1 or not (name := with_division(marks.classes[0], figure)):
            return False
        self.marks[row] = replace(marks, classes=(name,))
        return True

    def _are_ticks(self, at: int, texts: Iterable[str]) -> bool:
        """Under "Hazardous", a 1 among noughts is no explosive."""
        is_binary = all(is_yes(text) or is_none(text) for text in texts)
        return is_binary and ("0" in texts or not mentions(self.reading.headers[at], "class"))

    def _has_goods_elsewhere(self, at: int) -> bool:
        columns = self.reading.mark_columns.items()
        return any(name in ("imdg", "un_number") and other != at for other, name in columns)

    def _drop_placeholders(self, at: int, said: Said) -> Said:
        """Some systems give every dry unit a temperature of 0."""
        reading = self.reading
        noughts = [row for row, text in said.items() if not text.strip("0.,")]
        if "reefer" in reading.columns:
            denied = [row for row in said if reading.cell(row, "reefer") != "" and not self._of(row).reefer]
            placeholders = set(denied).intersection(noughts)
            said = {row: text for row, text in said.items() if row not in placeholders}
            meanings = {row: cell_meaning("temperature", said.get(row, ""), "") for row in denied}
            unsure = [row for row, marks in meanings.items() if marks and marks.reefer]
        else:
            unsure = noughts if len(said) >= len(self.rows) else []
        if unsure:
            text = (
                f"Column {reading.column_name(at)} has a temperature for a dry unit in {rows_named(unsure)}."
            )
            self._ask_or_caution(
                "temperature", text, "--column temperature=COLUMN to plug them in, or --column temperature="
            )
        return said

    def _read_remarks(self, at: int) -> None:
        reading = self.reading
        if mentions(reading.headers[at], "goods_details"):
            return
        is_model, is_remarks = (at == reading.columns.get(name) for name in ("model", "remarks"))
        taken, unsure = list[tuple[Row, str]](), list[tuple[Row, str]]()
        for row, text in self._said(at).items():
            marks, is_clear = remark_meaning(text) if not text.isdigit() else (UNMARKED, True)
            marks = (
                UnitMarks(reefer=True, temperature=text) if is_remarks and FROZEN.fullmatch(text) else marks
            )
            if marks == UNMARKED or (marks := self._new_marks(row, marks, is_clear, is_model)) == UNMARKED:
                continue
            is_sure = is_clear or not marks.has_goods or self._of(row).has_goods
            (taken if is_sure else unsure).append((row, text))
            self._add(row, marks)
        column = reading.column_name(at)
        if taken:
            rows = rows_named(row for row, _ in taken)
            reading.caution(f'Marks are taken from column {column} in {rows}: "{taken[0][1][:60]}".')
        if unsure:
            rows = rows_named(row for row, _ in unsure)
            self._ask_or_caution(
                "remarks",
                f'Column {column} may mention dangerous goods in {rows}: "{unsure[0][1][:60]}".',
                "--column remarks=COLUMN to mark such rows, or --column remarks= to ignore the remarks",
            )

    def _new_marks(self, row: Row, said: UnitMarks, is_clear: bool, is_model: bool) -> UnitMarks:
        """What a remark adds to the columns that are meant for marks."""
        known, columns = self._of(row), self.reading.columns
        # A "C-Class 4 door" is no flammable solid.
        is_false_match = (
            not is_clear and (is_model if said.classes else known.has_goods) and not said.un_numbers
        )
        is_known = set(said.classes) <= set(known.classes) and set(said.un_numbers) <= set(known.un_numbers)
        if is_false_match or (is_known and known.has_goods):
            said = replace(said, classes=(), un_numbers=(), dangerous="", packing_groups=())
        is_dry = is_model and ("reefer" in columns or "temperature" in columns)
        return replace(
            said,
            on_deck_only=said.on_deck_only and not known.on_deck_only,
            reefer=said.reefer and not known.reefer and not is_dry,
            temperature="" if known.temperature or (is_dry and not known.reefer) else said.temperature,
            fuel="" if fuel_mark(known.fuel) or (known.fuel and is_model) else said.fuel,
        )

    def _check_notes(self) -> None:
        """Asks about goods in a title or footnote, since we cannot tell which row they belong to."""
        known = {name for marks in self.marks.values() for name in (*marks.classes, *marks.un_numbers)}
        for cells in self.reading.notes:
            text = " ".join(text_of(cell) for cell in cells if cell != "")
            goods = goods_declared(text)
            if goods and goods.is_clear and not known.issuperset((*goods.classes, *goods.un_numbers)):
                flag = "--column remarks= to ignore the remarks, or put the class in the unit's own row"
                self._ask_or_caution(
                    "remarks",
                    f'A note mentions dangerous goods that are not in any row: "{text[:80]}".',
                    flag,
                )
                return

    def _check_notes_among_rows(self) -> None:
        """A class in its column on a row that is no unit's, or a caption such as "Reefers" over unmarked units."""
        reading, booked = self.reading, set(self.rows)
        goods_at = [at for at, name in reading.mark_columns.items() if name == "imdg"]
        for row, below in pairwise([*reading.rows, None]):
            if row is None or row.skipped != NOTE:
                continue
            text = " ".join(text_of(cell) for cell in row.cells if cell != "")
            is_caption = len(text.split()) < 4 and remark_meaning(text)[0].needs_care
            has_class = any(goods_in(text_of(row.cells[at])).classes for at in goods_at)
            if has_class or (is_caption and below and below in booked and not self._of(below).needs_care):
                flag = "--column remarks= to ignore the remarks, or put the mark in the unit's own row"
                self._ask_or_caution(
                    "remarks",
                    f'Row {row.number} may be a note about a unit in a nearby row: "{text[:60]}".',
                    flag,
                )
                return

    def _check_details(self) -> None:
        """Asks about details, such as a packing group, that are given for a unit with no dangerous goods."""
        reading = self.reading
        groups_at = [at for at, name in reading.mark_columns.items() if name == "packing_group"]
        for at in reading.unused_with_values + groups_at:
            header = reading.headers[at]
            if not (at in groups_at or mentions(header, "goods_details") or mentions(header, "dangerous")):
                continue
            rows = [
                row
                for row, text in self._said(at).items()
                if not self._of(row).has_goods and text.strip("0.,") and not is_none(text)
            ]
            if rows and self.choices.columns.get("imdg", at) is not None:
                text = (
                    f"Column {reading.column_name(at)} mentions dangerous goods with no class in "
                    f"{rows_named(rows)}."
                )
                self._ask_or_caution(
                    "imdg", text, "--column imdg=COLUMN to name the column of classes, or --column imdg="
                )
