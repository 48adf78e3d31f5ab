"""The preview of a booklet's table, in which each column is given its meaning and a missing one is added."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QComboBox, QHeaderView, QWidget

from stowgui.formats.booklet_columns import HYDROSTATICS, TableKind
from stowgui.formats.booklet_figures import Cell
from stowgui.formats.booklet_reading import Reading, likeliest_sheet, rivals, row_numbers
from stowgui.formats.pasted_cells import Pasted, read_file_tables, read_pasted_table
from stowgui.model.design import ShipDesign
from stowgui.model.errors import InputError
from stowgui.model.words import counted
from stowgui.ui.editor.fields import select_all_on_focus
from stowgui.ui.editor.sheet import Sheet
from stowgui.ui.editor.stability.curves import Curves, find_implausible_cells
from stowgui.ui.editor.stability.notes import left_out_text, notes_on
from stowgui.ui.file_dialogs import open_path
from stowgui.ui.look import look
from stowgui.ui.widgets import STRETCH, Dialog, button, choice, decimal_box, label, row, tell, wrap_layout

_MARKS = ".,"
_FILES = "Tables (*.csv *.txt *.tsv *.xlsx *.xlsm *.xls *.ods)"
_MOST_ANSWERS = 3


def ask_with_preview(
    parent: QWidget, kind: TableKind, design: ShipDesign, from_file: bool, may_estimate: bool = True
) -> "TablePreview | None":
    """From a file or the clipboard. None unless it is taken. Only a ship can keep the mark of an estimate."""
    title = f"{'Open' if from_file else 'Paste'} {kind.noun}"
    try:
        if not from_file:
            tables = {"": read_pasted_table(QGuiApplication.clipboard().text(), kind.has_names)}
        elif path := open_path(parent, title, _FILES):
            tables = read_file_tables(path)
        else:
            return None
    except InputError as error:
        tell(parent, title, str(error))
        return None
    dialog = TablePreview(parent, title, kind, tables, design, may_estimate)
    return dialog if dialog.run() else None


class TablePreview(Dialog):
    """The sheet's first row holds the choices, and the table's rows follow."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        kind: TableKind,
        tables: Mapping[str, Pasted],
        design: ShipDesign,
        may_estimate: bool,
    ) -> None:
        super().__init__(parent, title, "Use this table")
        self._kind, self._tables, self._design = kind, list(tables.values()), design
        self._may_estimate = may_estimate
        self.rows: list[Any] = []
        self.choices: list[QComboBox] = []
        self.sheet, self.verdict = Sheet(), label(role="heading", wrap=True)
        self._notes, self.mark = label(role="muted", wrap=True), choice(["1,234.5", "1.234,5"])
        self.sheets = choice(tables, list(tables).index(likeliest_sheet(tables, kind)))
        self.estimate, self.type_in = button("", self._estimate, primary=True), button("", self._type_in)
        self._missing = wrap_layout(
            row(label("If the booklet has no such column:"), self.estimate, self.type_in, STRETCH)
        )
        self.answers = [button("", partial(self._answer, at)) for at in range(_MOST_ANSWERS)]
        self._answer_row = wrap_layout(row(*self.answers, STRETCH))
        self.ask_again = button("Ask again", self._ask_again)
        self.least_gm = decimal_box(0, 0, 20, " m", "not given")
        select_all_on_focus(self.least_gm)
        self.least_gm.setKeyboardTracking(True)
        self._least_gm_row = wrap_layout(row(label("Minimum GM, at every draught"), self.least_gm, STRETCH))
        self.curves = Curves() if kind == HYDROSTATICS else None
        self.sheet.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        options = row(
            *((label("Sheet"), self.sheets) if len(tables) > 1 else ()),
            label("Numbers are written"),
            self.mark,
            button("Leave out selected rows", self._leave_out),
            self.ask_again,
            STRETCH,
        )
        below = (self._least_gm_row, *filter(None, [self.curves]), self._notes)
        self.fill(self.verdict, self._answer_row, self._missing, self.sheet, options, *below, grow=self.sheet)
        self.fit(1200, 700)
        self._load(rivals(tables, kind))
        self.sheets.currentIndexChanged.connect(lambda: self._load([]))
        self.mark.currentIndexChanged.connect(self._review)
        self.least_gm.valueChanged.connect(self._review)
        self.sheet.edited.connect(self._correct)

    def _load(self, rival_sheets: list[str]) -> None:
        self.reading = Reading(
            self._kind, self._tables[self.sheets.currentIndex()], self._design, rival_sheets
        )
        with QSignalBlocker(self.mark):
            self.mark.setCurrentIndex(_MARKS.index(self.reading.decimal))
        self._offer_meanings()

    def _offer_meanings(self) -> None:
        reading, meanings = self.reading, self._kind.meanings
        self.sheet.setRowCount(0)
        self.sheet.show_rows(reading.headings, [[""] * len(reading.keys)])
        self.sheet.setRowHeight(0, self.mark.sizeHint().height() + 2)
        keys, titles = (
            ["", *(each.key for each in meanings)],
            ["not used", *(each.title for each in meanings)],
        )
        self.choices = [choice(titles, keys.index(key)) for key in reading.keys]
        for column, box in enumerate(self.choices):
            box.currentIndexChanged.connect(self._review)
            box.view().setMinimumWidth(box.sizeHint().width())
            self.sheet.setCellWidget(0, column, box)
            widths = (
                self.fontMetrics().horizontalAdvance(text)
                for text in (box.currentText(), reading.headings[column])
            )
            self.sheet.setColumnWidth(column, min(max(*widths, 60) + 36, 200))
        self._review()

    def _estimate(self) -> None:
        if meaning := self.reading.estimable:
            self._add_column(meaning.key, is_estimated=True)

    def _type_in(self) -> None:
        self._add_column(self.reading.lacking[0].key, is_estimated=False)

    def _add_column(self, key: str, is_estimated: bool) -> None:
        self.reading.add_column(key, is_estimated)
        self._offer_meanings()
        self.sheet.setCurrentCell(1, self.reading.keys.index(key))
        self.sheet.setFocus()

    def _answer(self, at: int) -> None:
        if question := self.reading.question:
            self.reading.answer(list(question.answers)[at])
            self._review()

    def _ask_again(self) -> None:
        self.reading.answers.clear()
        self._review()

    def _correct(self, at: int, column: int, text: str) -> None:
        self.reading.cells[at - 1][column] = text
        self._review()

    def _leave_out(self) -> None:
        self.reading.leave_out({at - 1 for at in self.sheet.chosen_rows})
        self.sheet.clearSelection()
        self._review()

    def _review(self) -> None:
        reading, meanings = self.reading, self._kind.meanings
        reading.keys = [
            meanings[box.currentIndex() - 1].key if box.currentIndex() else "" for box in self.choices
        ]
        reading.decimal, reading.least_gm_m = _MARKS[self.mark.currentIndex()], self.least_gm.value()
        reading.review()
        self.rows = reading.rows
        implausible = self._draw_curves()
        self._show_cells(implausible)
        lacks_limit = self._kind == HYDROSTATICS and not {"least_gm_m", "most_kg_m"} & set(reading.keys)
        self._least_gm_row.setVisible(lacks_limit)
        needed = reading.problem
        if not needed and lacks_limit and not reading.least_gm_m:
            needed = (
                "No column gives the minimum GM or the maximum KG. Choose a column, or type the minimum GM "
                "below."
            )
        odd = (
            f" Check row {row_numbers(implausible)}: it does not follow the other rows. To correct a "
            "figure, type in its cell."
        )
        self.verdict.setText(needed or f"{self._summary()}{odd if implausible else ''}")
        self.ok.setEnabled(not needed)
        self._offer_columns()
        self._offer_answers()
        self._notes.setText(notes_on(reading))

    def _summary(self) -> str:
        tonnes = f", {sum(each.t for each in self.rows):,.0f} t in all" if self._kind.has_names else ""
        estimates = " The blue figures are estimates, and will be marked as estimates." * any(
            self.reading.headings[column] == "estimated" for _, column in self.reading.worked_out
        )
        return f"{counted(len(self.rows), 'row')} read{tonnes}.{left_out_text(self.reading)}{estimates}"

    def _offer_answers(self) -> None:
        question = self.reading.question
        self._answer_row.setVisible(question is not None)
        texts = list(question.answers) if question else []
        for at, answer in enumerate(self.answers):
            answer.setVisible(at < len(texts))
            answer.setText(texts[at] if at < len(texts) else "")
        self.ask_again.setVisible(bool(self.reading.answers))

    def _offer_columns(self) -> None:
        estimable, lacking = self.reading.estimable if self._may_estimate else None, self.reading.lacking
        self._missing.setVisible(bool(estimable or lacking))
        self.estimate.setVisible(estimable is not None)
        self.estimate.setText(f"Estimate: {estimable.noun}" if estimable else "")
        self.type_in.setVisible(bool(lacking))
        self.type_in.setText(f"Type it: {lacking[0].noun}" if lacking else "")

    def _show_cells(self, implausible: list[Cell]) -> None:
        reading = self.reading
        texts = [list(cells) for cells in reading.cells]
        for (at, column), value in reading.worked_out.items():
            texts[at][column] = f"{value:.2f}".replace(".", reading.decimal)
        tints = dict.fromkeys(reading.worked_out, look.theme.accent)
        tints |= {
            (at, column): look.theme.muted for at in reading.left_out for column in range(len(reading.keys))
        }
        tints |= dict.fromkeys(reading.question.cells if reading.question else (), look.theme.caution)
        tints |= dict.fromkeys((*reading.unreadable, *implausible), look.theme.trouble)
        self.sheet.show_rows(
            reading.headings,
            [[""] * len(reading.keys), *texts],
            {(at + 1, column): tint for (at, column), tint in tints.items()},
        )
        self.sheet.setVerticalHeaderLabels(["", *map(str, range(1, len(texts) + 1))])

    def _draw_curves(self) -> list[Cell]:
        """Puts hydrostatics in rising order, and gives the cells that lie off their curves."""
        if self.curves is None:
            return []
        is_descending = bool(self.rows) and self.rows[0] > self.rows[-1]
        if is_descending:
            self.rows.reverse()
        implausible = find_implausible_cells(self.rows)
        self.curves.show_rows(self.rows, implausible)
        columns = {key: column for column, key in enumerate(self.reading.keys)}
        return [
            (
                self.reading.kept[-1 - at if is_descending else at],
                columns.get(field, columns.get("most_kg_m", 0)),
            )
            for at, field in implausible
        ]
