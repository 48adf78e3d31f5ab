"""Each booking's marks, from all the cells that speak of them. What may be a mark is kept, and asked about."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from stowgui.formats.bookings.outcome import NOTE, Choices, Reading, Row, rows_named, text_of
from stowgui.formats.bookings.words.goods import goods_declared, goods_in, with_division
from stowgui.formats.bookings.words.headings import FIELDS
from stowgui.formats.bookings.words.marks import (
    FROZEN,
    UNMARKED,
    Meaning,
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
from stowgui.model.words import listed

Said = dict[Row, list[str]]
"""A column's texts, for the units that have any."""


def read_marks(reading: Reading, choices: Choices, rows: list[Row]) -> dict[Row, UnitMarks]:
    """Only for the rows that have any."""
    return _MarkReader(reading, choices, rows).read()


class _MarkReader:
    def __init__(self, reading: Reading, choices: Choices, rows: list[Row]) -> None:
        self.reading, self.choices, self.rows = reading, choices, rows
        self.marks: dict[Row, UnitMarks] = {}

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
            self._doubt_notes()
            self._doubt_notes_among_rows()
        self._doubt_details()
        self._doubt_classless()
        return self.marks

    def _of(self, row: Row) -> UnitMarks:
        return self.marks.get(row, UNMARKED)

    def _add(self, row: Row, marks: UnitMarks) -> None:
        if marks != UNMARKED:
            self.marks[row] = self.marks[row] | marks if row in self.marks else marks

    def _said(self, at: int) -> Said:
        said = defaultdict(list)
        for row in self.rows:
            for part in (row, *row.further):
                if part.cells[at] != "":
                    said[row].append(whole(text_of(part.cells[at])))
        return said

    def _doubt(self, name: str, text: str, flag: str) -> None:
        """Once the planner has chosen the field's column, it is only pointed out."""
        if name in self.choices.columns:
            self.reading.caution(text)
        else:
            self.reading.ask(text, flag, name)

    def _read_column(self, at: int, name: str) -> None:
        reading, said = self.reading, self._said(at)
        header, column = reading.headers[at], reading.column_name(at)
        texts = dict.fromkeys(text for own in said.values() for text in own)
        meanings: dict[str, Meaning] = {text: cell_meaning(name, text, header) for text in texts}
        if name == "imdg" and (ticked := class_ticked(header, texts)):
            meanings = {text: (UNMARKED if is_none(text) else UnitMarks((ticked,)), True) for text in texts}
        elif name == "imdg" and self._are_ticks(at, texts):
            # Some databases write "true" as -1.
            tick = UnitMarks(dangerous="yes"), self._has_classes_elsewhere(at)
            meanings |= {text: tick for text in ("1", "-1") if text in texts}
        elif name == "imdg" and mentions(header, "division"):
            said = {row: own for row, own in said.items() if not self._takes_division(row, own)}
        if name == "temperature":
            said = self._without_fillers(at, said)
        for row, own in said.items():
            for text in own:
                self._add(row, meanings[text][0])
        flag = f"--column {name}=COLUMN if it is, or --column {name}= if no column is"
        if at in reading.doubted_columns:
            self._doubt(name, f"Column {column} may be a mark: {FIELDS[name].lower()}.", flag)
        elif unknown := [f'"{text[:30]}"' for text in texts if not meanings[text][1]]:
            text = f"Not understood as {FIELDS[name].lower()} in column {column}: {listed(unknown)}."
            if name == "closed":
                reading.caution(f"{text} Such units are taken as open.")
            else:
                self._doubt(name, text, f"--column {name}=COLUMN to go on all the same, or mend the list")

    def _takes_division(self, row: Row, figures: list[str]) -> bool:
        """A 1 beside class 2 makes it 2.1."""
        marks = self._of(row)
        if len(marks.classes) != 1 or not (name := with_division(marks.classes[0], "".join(figures))):
            return False
        self.marks[row] = replace(marks, classes=(name,))
        return True

    def _are_ticks(self, at: int, texts: Iterable[str]) -> bool:
        """Under "Hazardous", a 1 among noughts is no explosive."""
        is_binary = all(is_yes(text) or is_none(text) for text in texts)
        return is_binary and ("0" in texts or not mentions(self.reading.headers[at], "class"))

    def _has_classes_elsewhere(self, at: int) -> bool:
        return any(name == "imdg" and other != at for other, name in self.reading.mark_columns.items())

    def _without_fillers(self, at: int, said: Said) -> Said:
        """Some systems give every dry unit a temperature of 0."""
        reading = self.reading
        noughts = [row for row, own in said.items() if not own[0].strip("0.,")]
        if "reefer" in reading.columns:
            denied = [row for row in said if reading.cell(row, "reefer") != "" and not self._of(row).reefer]
            said = {row: own for row, own in said.items() if row not in set(denied).intersection(noughts)}
            unsure = [
                row
                for row in denied
                if row in said and cell_meaning("temperature", said[row][0], "")[0].reefer
            ]
        else:
            unsure = noughts if len(said) == len(self.rows) else []
        if unsure:
            text = (
                f"Column {reading.column_name(at)} has a temperature for a dry unit in {rows_named(unsure)}."
            )
            self._doubt(
                "temperature", text, "--column temperature=COLUMN to plug them in, or --column temperature="
            )
        return said

    def _read_remarks(self, at: int) -> None:
        reading = self.reading
        if mentions(reading.headers[at], "goods_details"):
            return
        is_model, is_remarks = (at == reading.columns.get(name) for name in ("model", "remarks"))
        taken, unsure = list[tuple[Row, str]](), list[tuple[Row, str]]()
        for row, own in self._said(at).items():
            for text in own:
                marks, is_clear = remark_meaning(text) if not text.isdigit() else (UNMARKED, True)
                marks = UnitMarks(reefer=True) if is_remarks and FROZEN.fullmatch(text) else marks
                if marks == UNMARKED or (marks := self._news(row, marks, is_clear, is_model)) == UNMARKED:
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
            self._doubt(
                "remarks",
                f'Column {column} may speak of dangerous goods in {rows}: "{unsure[0][1][:60]}".',
                "--column remarks=COLUMN to mark such rows, or --column remarks= to heed no remarks",
            )

    def _news(self, row: Row, said: UnitMarks, is_clear: bool, is_model: bool) -> UnitMarks:
        """What a remark adds to the columns that are meant for marks."""
        known, columns = self._of(row), self.reading.columns
        # A "C-Class 4 door" is no flammable solid.
        is_hearsay = not is_clear and (is_model if said.classes else known.has_goods)
        is_known = set(said.classes) <= set(known.classes) and set(said.un_numbers) <= set(known.un_numbers)
        if is_hearsay or (is_known and known.has_goods):
            said = replace(said, classes=(), un_numbers=(), dangerous="")
        is_dry = is_model and ("reefer" in columns or "temperature" in columns)
        return replace(
            said,
            on_deck_only=said.on_deck_only and not known.on_deck_only,
            reefer=said.reefer and not known.reefer and not is_dry,
            fuel="" if fuel_mark(known.fuel) or (known.fuel and is_model) else said.fuel,
        )

    def _doubt_notes(self) -> None:
        """A title or footnote is about no row that we can tell."""
        known = {name for marks in self.marks.values() for name in (*marks.classes, *marks.un_numbers)}
        for cells in self.reading.notes:
            text = " ".join(text_of(cell) for cell in cells if cell != "")
            goods = goods_declared(text)
            if goods and goods.is_clear and not known.issuperset((*goods.classes, *goods.un_numbers)):
                flag = "--column remarks= to heed no remarks, or put the class in the unit's own row"
                self._doubt(
                    "remarks", f'A note speaks of dangerous goods that no row has: "{text[:80]}".', flag
                )
                return

    def _doubt_notes_among_rows(self) -> None:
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
                flag = "--column remarks= to heed no remarks, or put the mark in the unit's own row"
                self._doubt("remarks", f'Row {row.number} may mark a unit near it: "{text[:60]}".', flag)
                return

    def _doubt_details(self) -> None:
        """Such as a packing group, for a unit with no goods."""
        reading = self.reading
        for at in reading.unused_with_values:
            header = reading.headers[at]
            if not (mentions(header, "goods_details") or mentions(header, "dangerous")):
                continue
            rows = [
                row
                for row, own in self._said(at).items()
                if not self._of(row).has_goods
                and any(text.strip("0.,") and not is_none(text) for text in own)
            ]
            if rows and self.choices.columns.get("imdg", at) is not None:
                text = (
                    f"Column {reading.column_name(at)} speaks of goods with no class in {rows_named(rows)}."
                )
                self._doubt(
                    "imdg", text, "--column imdg=COLUMN to name the column of classes, or --column imdg="
                )

    def _doubt_classless(self) -> None:
        classless = {row: own for row, own in self.marks.items() if own.has_goods and not own.all_classes}
        if numbered := [row for row, own in classless.items() if own.un_numbers]:
            text = f"A UN number has no class in {rows_named(numbered)}, so no distance can be kept."
            self._doubt("imdg", text, "--column imdg=COLUMN")
        elif classless:
            self.reading.caution(
                f"Dangerous, but of no known class, so no distance is kept: {rows_named(classless)}."
            )
