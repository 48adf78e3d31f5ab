"""The two tables for hull strength, which can be shown and typed in tonnes or in kilonewtons."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QHeaderView

from stowgui.editing.booklet_edits import NO_STRENGTH, printed_booklet, station_rows, with_station_rows
from stowgui.formats.booklet_columns import LIMITS, STATIONS, TableKind
from stowgui.formats.booklet_figures import Cell
from stowgui.formats.booklet_headings import KN_A_TONNE
from stowgui.model.booklet import StabilityBooklet, Strength, StrengthLimit
from stowgui.model.strength_faults import falls
from stowgui.ui.editor.document import ShipDocument
from stowgui.ui.editor.sheet import column_texts, parse_figure
from stowgui.ui.editor.stability.tables import BookletTable
from stowgui.ui.widgets import button, choice, label

_LIMITS_HOW = (
    "Paste or open the still-water limits of shear and bending at sea, with one row for each position "
    "or frame."
)
_STATIONS_HOW = (
    "Paste or open a row for each station, from stern to bow: its position, the lightship's weight aft of it, "
    "and the buoyancy aft of it at each of a few displacements."
)
_MOST_STRETCHED = 7
"""More columns than this scroll."""


class _StrengthTable(BookletTable):
    """The first column is a position, and the others are forces or moments."""

    def __init__(self, document: ShipDocument, kind: TableKind, how: str) -> None:
        super().__init__(document, kind, how)
        self.unit = choice(["t", "kN"])
        self.unit.currentIndexChanged.connect(self.show_design)
        self._top.addWidget(label("Show and type in"))
        self._top.addWidget(self.unit)

    @property
    def _strength(self) -> Strength:
        return printed_booklet(self._document.design).strength or NO_STRENGTH

    @property
    def _is_in_kn(self) -> bool:
        return self.unit.currentText() == "kN"

    def _put_rows(self, strength: Strength, rows: list[Any]) -> Strength:
        raise NotImplementedError

    def _store_in(self, booklet: StabilityBooklet, rows: list[Any]) -> StabilityBooklet:
        strength = self._put_rows(booklet.strength or NO_STRENGTH, rows)
        return replace(booklet, strength=None if strength == NO_STRENGTH else strength)

    def _headings(self) -> list[str]:
        return [heading.replace(", t", f", {self.unit.currentText()}") for heading in super()._headings()]

    def _texts(self, column: int, values: Sequence[Any]) -> Sequence[str]:
        return column_texts([round(t * KN_A_TONNE) for t in values] if column and self._is_in_kn else values)

    def _parse(self, column: int, text: str) -> float:
        value = parse_figure(text, -1e8, 1e8)
        return round(value / KN_A_TONNE, 2) if column and self._is_in_kn else value


class LimitsTable(_StrengthTable):
    def __init__(self, document: ShipDocument) -> None:
        super().__init__(document, LIMITS, _LIMITS_HOW)

    @property
    def rows(self) -> list[Any]:
        return list(self._strength.limits)

    @property
    def _keys(self) -> Sequence[str]:
        return StrengthLimit._fields

    def _put_rows(self, strength: Strength, rows: list[Any]) -> Strength:
        return strength._replace(limits=tuple(map(StrengthLimit._make, rows)))

    def _implausible_cells(self) -> list[Cell]:
        return [
            (at, column)
            for at, row in enumerate(self.rows)
            for least in (1, 3)
            if row[least] >= row[least + 1]
            for column in (least, least + 1)
        ]


class StationsTable(_StrengthTable):
    def __init__(self, document: ShipDocument) -> None:
        super().__init__(document, STATIONS, _STATIONS_HOW)
        self.add_column = button("Add displacement", self._add_column)
        self.remove_columns = button("Remove displacements", self._remove_columns)
        self.remove_columns.setToolTip("Removes the displacements whose cells are selected.")
        after = self._top.indexOf(self.remove)
        self._top.insertWidget(after + 1, self.add_column)
        self._top.insertWidget(after + 2, self.remove_columns)

    @property
    def rows(self) -> list[Any]:
        return station_rows(self._strength)

    @property
    def _keys(self) -> Sequence[str]:
        strength = self._strength
        return "x_m", "lightship_t", *["buoyancy"] * (len(strength.buoyancy) if self.rows else 1)

    def show_design(self) -> None:
        super().show_design()
        modes, is_wide = QHeaderView.ResizeMode, len(self._keys) > _MOST_STRETCHED
        self.sheet.horizontalHeader().setSectionResizeMode(modes.Interactive if is_wide else modes.Stretch)
        if is_wide:
            self.sheet.resizeColumnsToContents()
        for each in (self.add_column, self.remove_columns):
            each.setEnabled(bool(self.sheet.rowCount()))

    def _headings(self) -> list[str]:
        headings = super()._headings()
        for column, row in enumerate(self._strength.buoyancy if self.rows else (), 2):
            headings[column] += f"\n{column - 1}: at {row[0] if row else 0:,.0f} t"
        return headings

    def _put_rows(self, strength: Strength, rows: list[Any]) -> Strength:
        return with_station_rows(strength, rows)

    def _implausible_cells(self) -> list[Cell]:
        own_x = printed_booklet(self._document.design).datum.own_x
        rows = [(own_x(x_m), *weights_t) for x_m, *weights_t in self.rows]
        return [(at, column) for column, values in enumerate(zip(*rows, strict=True)) for at in falls(values)]

    def _add_column(self) -> None:
        rows = [(*row, 0.0) for row in self.rows]
        self._document.change("Add displacement", lambda design: self._with_rows(design, rows))

    def _remove_columns(self) -> None:
        gone = {index.column() for index in self.sheet.selectedIndexes()} - {0, 1}
        rows = [[value for at, value in enumerate(row) if at not in gone] for row in self.rows]
        if gone:
            self._document.change("Remove displacements", lambda design: self._with_rows(design, rows))
