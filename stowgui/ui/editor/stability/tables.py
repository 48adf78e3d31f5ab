"""The booklet's two tables, which can be pasted whole or typed over."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import QHeaderView, QWidget

from stowgui.editing.booklet_edits import blank_booklet, printed_booklet, with_printed
from stowgui.formats.booklet_table import booklet_from, booklet_table
from stowgui.formats.fields import Field
from stowgui.formats.pasted_booklet import HYDROSTATICS, TANKS, Meaning
from stowgui.formats.pasted_cells import Pasted, pasted_cells
from stowgui.model.booklet import Hydrostatics, Tank
from stowgui.model.design import ShipDesign
from stowgui.model.errors import InputError
from stowgui.ui.editor.draft import Draft
from stowgui.ui.editor.sheet import Sheet, column_texts, typed_figure
from stowgui.ui.editor.stability.curves import Curves, doubtful_cells
from stowgui.ui.editor.stability.pasting import HydrostaticsPaste, TanksPaste
from stowgui.ui.look import look
from stowgui.ui.widgets import STRETCH, button, column, label, row, tell

_HOW = "Copy the table in a spreadsheet, with its headings, and press Paste."


class _BookletTable(QWidget):
    def __init__(
        self, draft: Draft, key: str, blank: Hydrostatics | Tank, meanings: tuple[Meaning, ...]
    ) -> None:
        """`key` is the booklet's field, and `blank` the first row that is added by hand."""
        super().__init__()
        self._draft, self._key, self._blank = draft, key, blank
        self._headings = [
            meaning.title.replace(", ", "\n") for meaning in meanings if meaning.key in blank._fields
        ]
        self.sheet = Sheet(texts=(0,) if isinstance(blank, Tank) else (), empty=_HOW)
        self.sheet.edited.connect(self._set)
        self.paste = button("Paste…", self._paste)
        QShortcut(
            QKeySequence.StandardKey.Paste,
            self,
            self._paste,
            context=Qt.ShortcutContext.WidgetWithChildrenShortcut,
        )
        self.add, self.remove = button("Add row", self._add), button("Remove rows", self._remove)
        top = row(label(key.capitalize(), "heading"), STRETCH, self.paste, self.add, self.remove)
        self.setLayout(column(top, self.sheet, grow=self.sheet))

    @property
    def rows(self) -> list[Any]:
        return list(getattr(printed_booklet(self._draft.design), self._key))

    def show_draft(self) -> None:
        columns = (
            cells if isinstance(cells[0], str) else column_texts(cells)
            for cells in zip(*self.rows, strict=True)
        )
        rows = list(zip(*columns, strict=True))
        self.sheet.show_rows(self._headings, rows, dict.fromkeys(self._doubtful(), look.theme.trouble))

    def _doubtful(self) -> list[tuple[int, int]]:
        raise NotImplementedError

    def _previewed(self, pasted: Pasted) -> list[Any] | None:
        raise NotImplementedError

    def _with_rows(self, design: ShipDesign, rows: list[Any]) -> ShipDesign:
        changes: dict[str, Any] = {self._key: tuple(rows)}
        design = with_printed(design, replace(printed_booklet(design), **changes))
        # What the ship file's reader would refuse is refused now, and not when saving.
        booklet_from(Field(booklet_table(design.stability or blank_booklet()), "Stability"))
        return design

    def _paste(self) -> None:
        try:
            pasted = pasted_cells(QGuiApplication.clipboard().text(), isinstance(self._blank, Tank))
        except InputError as error:
            tell(self, f"Paste {self._key}", str(error))
            return
        if rows := self._previewed(pasted):
            self._draft.change(f"Paste {self._key}", lambda design: self._with_rows(design, rows))

    def _set(self, at: int, column: int, text: str) -> None:
        def change(design: ShipDesign) -> ShipDesign:
            rows, field = self.rows, self._blank._fields[column]
            rows[at] = rows[at]._replace(
                **{field: text if field == "name" else typed_figure(text, -1e7, 1e7)}
            )
            return self._with_rows(design, rows)

        if not self._draft.change(f"Change {self._key}", change):
            self.show_draft()

    def _add(self) -> None:
        rows = self.rows
        rows.insert(max(self.sheet.chosen_rows, default=len(rows)) + 1, self._blank)
        self._draft.change("Add row", lambda design: self._with_rows(design, rows))

    def _remove(self) -> None:
        gone = self.sheet.chosen_rows
        rows = [cells for at, cells in enumerate(self.rows) if at not in gone]
        if gone:
            self._draft.change("Remove rows", lambda design: self._with_rows(design, rows))


class HydrostaticsTable(_BookletTable):
    def __init__(self, draft: Draft) -> None:
        super().__init__(draft, "hydrostatics", Hydrostatics(0, 0, 0, 0, 0, 0), HYDROSTATICS)
        self.curves = Curves()

    def show_draft(self) -> None:
        super().show_draft()
        self.curves.show_rows(self.rows, doubtful_cells(self.rows))

    def _doubtful(self) -> list[tuple[int, int]]:
        return [(at, Hydrostatics._fields.index(field)) for at, field in doubtful_cells(self.rows)]

    def _previewed(self, pasted: Pasted) -> list[Any] | None:
        dialog = HydrostaticsPaste(self, pasted)
        return dialog.table if dialog.run() else None


class TankTable(_BookletTable):
    def __init__(self, draft: Draft) -> None:
        super().__init__(draft, "tanks", Tank("New tank", 0, 0, 0, 0, 0, 0), TANKS)

    def show_draft(self) -> None:
        super().show_draft()
        for at in (0, len(self._headings) - 1):
            self.sheet.horizontalHeader().setSectionResizeMode(at, QHeaderView.ResizeMode.ResizeToContents)

    def _doubtful(self) -> list[tuple[int, int]]:
        return [
            (at, Tank._fields.index(field))
            for at, tank in enumerate(self.rows)
            for field, is_wrong in (("t", tank.t <= 0), ("top_m", tank.top_m <= tank.bottom_m))
            if is_wrong
        ]

    def _previewed(self, pasted: Pasted) -> list[Any] | None:
        dialog = TanksPaste(self, pasted)
        return dialog.tanks if dialog.run() else None
