"""The booklet's tables, which can be pasted or opened whole, or typed over."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QHeaderView, QWidget

from stowgui.editing.booklet_edits import blank_booklet, printed_booklet, with_printed
from stowgui.formats.booklet_columns import CONSUMABLES, HYDROSTATICS, TANKS, TableKind
from stowgui.formats.booklet_figures import Cell
from stowgui.formats.booklet_reading import marks_of
from stowgui.formats.booklet_table import check_booklet
from stowgui.model.booklet import ESTIMABLE, Consumable, Hydrostatics, StabilityBooklet, Tank
from stowgui.model.design import ShipDesign
from stowgui.model.words import listed
from stowgui.ui.editor.document import ShipDocument
from stowgui.ui.editor.sheet import Sheet, column_texts, parse_figure
from stowgui.ui.editor.stability.curves import Curves, find_implausible_cells
from stowgui.ui.editor.stability.pasting import ask_with_preview
from stowgui.ui.look import look
from stowgui.ui.widgets import STRETCH, button, column, label, row, wrap_layout

_HOW = "Copy the table with its headings and press Paste, or open a CSV or Excel file."
_ESTIMATED_FIELDS = {
    "mct": ("mct_tm_cm",),
    "tank_free_surfaces": ("fsm_tm",),
    "tank_heights": ("bottom_m", "top_m"),
    "consumable_free_surfaces": ("fsm_tm",),
}


class BookletTable(QWidget):
    """Each kind says where its rows are in the booklet."""

    def __init__(self, document: ShipDocument, kind: TableKind, how: str = _HOW) -> None:
        super().__init__()
        self._document, self._kind = document, kind
        self.sheet = Sheet(texts=(0,) if kind.has_names else (), empty=how)
        self.sheet.edited.connect(self._set)
        self.paste = button("Paste…", lambda: self._take(from_file=False))
        self.open = button("Open…", lambda: self._take(from_file=True))
        within = Qt.ShortcutContext.WidgetWithChildrenShortcut
        QShortcut(QKeySequence.StandardKey.Paste, self, self.paste.click, context=within)
        self.add, self.remove = button("Add row", self._add), button("Remove rows", self._remove)
        self.estimates, self.confirm = label(role="muted"), button("Mark as booklet figures", self._confirm)
        self.confirm.setToolTip(
            "Press this after you have replaced the estimates with the booklet's figures."
        )
        self._estimate_row = wrap_layout(row(self.estimates, self.confirm))
        self._top = row(self.paste, self.open, self.add, self.remove, STRETCH, self._estimate_row)
        self.setLayout(column(self._top, self.sheet, margin=6, grow=self.sheet))

    @property
    def rows(self) -> list[Any]:
        raise NotImplementedError

    @property
    def _keys(self) -> Sequence[str]:
        """Of each column's meaning."""
        raise NotImplementedError

    def _store_in(self, booklet: StabilityBooklet, rows: list[Any]) -> StabilityBooklet:
        raise NotImplementedError

    def _headings(self) -> list[str]:
        return [self._kind.meaning(key).title for key in self._keys]

    def _texts(self, column: int, values: Sequence[Any]) -> Sequence[str]:
        return values if self._keys[column] == "name" else column_texts(values)

    def _parse(self, column: int, text: str) -> str | float:
        return text if self._keys[column] == "name" else parse_figure(text, -1e7, 1e7)

    def show_design(self) -> None:
        columns = (self._texts(at, values) for at, values in enumerate(zip(*self.rows, strict=True)))
        rows = list(zip(*columns, strict=True))
        marks = [
            mark for mark in printed_booklet(self._document.design).estimated if mark in marks_of(self._kind)
        ]
        columns_estimated = [self._keys.index(field) for mark in marks for field in _ESTIMATED_FIELDS[mark]]
        tints = {(at, place): look.theme.accent for at in range(len(rows)) for place in columns_estimated}
        self.sheet.show_rows(
            self._headings(), rows, tints | dict.fromkeys(self._implausible_cells(), look.theme.trouble)
        )
        if self._kind.has_names:
            self.sheet.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        self._estimate_row.setVisible(bool(marks))
        self.estimates.setText("The blue figures are estimates.")
        self.estimates.setToolTip(listed(ESTIMABLE[mark] for mark in marks))

    def _implausible_cells(self) -> list[Cell]:
        return []

    def _with_rows(
        self, design: ShipDesign, rows: list[Any], marks: Collection[str] | None = None
    ) -> ShipDesign:
        """`marks` are what is estimated in this table, if that changes."""
        booklet = self._store_in(printed_booklet(design), rows)
        if marks is not None or not rows:
            kept = set(booklet.estimated) - marks_of(self._kind) | set(marks or ())
            booklet = replace(booklet, estimated=tuple(mark for mark in ESTIMABLE if mark in kept))
        design = with_printed(design, booklet)
        # What the ship file's reader would refuse is refused now, and not when saving.
        check_booklet(design.stability or blank_booklet(), "Stability")
        return design

    def _take(self, from_file: bool) -> None:
        if preview := ask_with_preview(self, self._kind, self._document.design, from_file):
            rows, marks = preview.rows, preview.reading.estimated
            self._document.change(
                f"Enter {self._kind.noun}", lambda design: self._with_rows(design, rows, marks)
            )

    def _confirm(self) -> None:
        self._document.change("Unmark estimates", lambda design: self._with_rows(design, self.rows, ()))

    def _set(self, at: int, column: int, text: str) -> None:
        def change(design: ShipDesign) -> ShipDesign:
            rows = self.rows
            rows[at] = (*rows[at][:column], self._parse(column, text), *rows[at][column + 1 :])
            return self._with_rows(design, rows)

        if not self._document.change(f"Change {self._kind.noun}", change):
            self.show_design()

    def _add(self) -> None:
        rows = self.rows
        rows.insert(
            max(self.sheet.chosen_rows, default=len(rows)) + 1,
            tuple("New tank" if key == "name" else 0 for key in self._keys),
        )
        self._document.change("Add row", lambda design: self._with_rows(design, rows))

    def _remove(self) -> None:
        gone = self.sheet.chosen_rows
        rows = [cells for at, cells in enumerate(self.rows) if at not in gone]
        if gone:
            self._document.change("Remove rows", lambda design: self._with_rows(design, rows))


class _FieldTable(BookletTable):
    def __init__(
        self,
        document: ShipDocument,
        kind: TableKind,
        key: str,
        row_type: type[Hydrostatics | Tank | Consumable],
    ) -> None:
        """`key` is the booklet's field that holds the rows."""
        super().__init__(document, kind)
        self._key, self._row_type = key, row_type

    @property
    def rows(self) -> list[Any]:
        return list(getattr(printed_booklet(self._document.design), self._key))

    @property
    def _keys(self) -> Sequence[str]:
        return self._row_type._fields

    def _store_in(self, booklet: StabilityBooklet, rows: list[Any]) -> StabilityBooklet:
        changes: dict[str, Any] = {self._key: tuple(map(self._row_type._make, rows))}
        return replace(booklet, **changes)

    def _lacking_lengths(self) -> list[Cell]:
        """Only hull strength needs them."""
        if not printed_booklet(self._document.design).strength:
            return []
        return [(at, self._keys.index("length_m")) for at, tank in enumerate(self.rows) if not tank.length_m]


class HydrostaticsTable(_FieldTable):
    def __init__(self, document: ShipDocument) -> None:
        super().__init__(document, HYDROSTATICS, "hydrostatics", Hydrostatics)
        self.curves = Curves()

    def show_design(self) -> None:
        super().show_design()
        self.curves.show_rows(self.rows, find_implausible_cells(self.rows))

    def _implausible_cells(self) -> list[Cell]:
        return [(at, Hydrostatics._fields.index(field)) for at, field in find_implausible_cells(self.rows)]


class TankTable(_FieldTable):
    def __init__(self, document: ShipDocument) -> None:
        super().__init__(document, TANKS, "tanks", Tank)

    def _implausible_cells(self) -> list[Cell]:
        return self._lacking_lengths() + [
            (at, Tank._fields.index(field))
            for at, tank in enumerate(self.rows)
            for field, is_wrong in (("t", tank.t <= 0), ("top_m", tank.top_m <= tank.bottom_m))
            if is_wrong
        ]


class ConsumablesTable(_FieldTable):
    def __init__(self, document: ShipDocument) -> None:
        super().__init__(document, CONSUMABLES, "consumable_tanks", Consumable)

    def _implausible_cells(self) -> list[Cell]:
        return self._lacking_lengths()

    def _add(self) -> None:
        """The first row takes over the figures that were typed for them all."""
        if self.rows:
            super()._add()
        else:
            first = Consumable("Consumables", *printed_booklet(self._document.design).consumables)
            self._document.change("Add row", lambda design: self._with_rows(design, [first]))
