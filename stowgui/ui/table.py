"""A read-only table over any list. Cells are worked out only when they are seen."""

from collections.abc import Callable, Collection, Sequence
from functools import lru_cache
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPixmap, QStaticText
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from stowgui.drawing.theme import fade, pen
from stowgui.ui.look import look
from stowgui.ui.widgets import tooltip

Item = TypeVar("Item")
Index = QModelIndex | QPersistentModelIndex

_ROOT = QModelIndex()
_Role = Qt.ItemDataRole
_DISPLAY, _ALIGN, _TIP = _Role.DisplayRole.value, _Role.TextAlignmentRole.value, _Role.ToolTipRole.value
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class Rows(QAbstractTableModel, Generic[Item]):
    def __init__(
        self, headers: Sequence[str], cells: Callable[[Item], Sequence[str]], numeric: Collection[int]
    ) -> None:
        super().__init__()
        self.headers, self.cells, self.numeric = headers, cells, numeric
        self.items: Sequence[Item] = ()
        self.tip: Callable[[Item], str] = lambda item: "\n".join(filter(None, cells(item)))
        self.ink: Callable[[Item], str | None] = lambda item: None
        self.swatch: Callable[[Item], QPixmap | None] = lambda item: None
        self._texts: dict[int, Sequence[str]] = {}

    def replace(self, items: Sequence[Item], headers: Sequence[str] | None = None) -> None:
        self.beginResetModel()
        self.items, self.headers, self._texts = items, headers or self.headers, {}
        self.endResetModel()

    def reread(self, in_sight: range) -> None:
        """For the same items, announce only the cells that have changed."""
        self._texts = {at: cells for at, cells in self._texts.items() if at in in_sight}
        for at, old in self._texts.items():
            new = self._texts[at] = self.cells(self.items[at])
            for column in range(len(new)) if new != old else ():
                self.dataChanged.emit(self.index(at, column), self.index(at, column))

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.items)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.headers)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if role == _DISPLAY and orientation == Qt.Orientation.Horizontal:
            return self.headers[section]
        return (_RIGHT if section in self.numeric else _LEFT) if role == _ALIGN else None

    def text(self, at: int, column: int) -> str:
        if at not in self._texts:
            self._texts[at] = self.cells(self.items[at])
        return self._texts[at][column]

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role == _DISPLAY:
            return self.text(index.row(), index.column())
        return tooltip(self.tip(self.items[index.row()])) if role == _TIP else None


class _Cell(QStyledItemDelegate):
    """Qt's own delegate asks the model seven times for each cell, which in Python is too slow for a drag."""

    def __init__(self, table: "Table[Any]") -> None:
        super().__init__(table)
        self._rows, self._elide_mode = table.rows, table.textElideMode

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        rows, at, column, box = self._rows, index.row(), index.column(), option.rect
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(box, fade(look.theme.accent, 0.2))
        box = box.adjusted(4, 0, -4, 0)
        if not column and (swatch := rows.swatch(rows.items[at])):
            painter.drawPixmap(box.left(), box.center().y() - 5, 12, 12, swatch)
            box.setLeft(box.left() + 17)
        text, width, height = _lay_out_text(rows.text(at, column), box.width() + 2, self._elide_mode())
        left = box.right() + 1 - width if column in rows.numeric else box.left()
        painter.setPen(pen(rows.ink(rows.items[at]) or look.theme.ink))
        painter.drawStaticText(round(left), round(box.top() + (box.height() - height) / 2), text)


@lru_cache(maxsize=4000)
def _lay_out_text(text: str, width: int, elide: Qt.TextElideMode) -> tuple[QStaticText, float, float]:
    """Laying text out costs more than drawing it, and most cells outlive an edit."""
    font = QApplication.font()
    static = QStaticText(QFontMetrics(font).elidedText(text, elide, width))
    static.setTextFormat(Qt.TextFormat.PlainText)
    static.prepare(font=font)
    return static, static.size().width(), static.size().height()


class Table(QTableView, Generic[Item]):
    def __init__(
        self, headers: Sequence[str], cells: Callable[[Item], Sequence[str]], numeric: Collection[int] = ()
    ) -> None:
        super().__init__(showGrid=False, wordWrap=False)
        self.setTabKeyNavigation(False)
        self.rows = Rows(headers, cells, numeric)
        self.setModel(self.rows)
        self.setItemDelegate(_Cell(self))
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setMinimumHeight(30)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setMinimumSectionSize(24)
        self.horizontalHeader().setResizeContentsPrecision(60)

    def stretch(self, *columns: int) -> None:
        for column in columns:
            self.horizontalHeader().setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)

    def show_items(self, items: Sequence[Item], fit: bool = False) -> None:
        scrolled = self.verticalScrollBar().value()
        self.rows.replace(items)
        self.verticalScrollBar().setValue(scrolled)
        for column in range(len(self.rows.headers)) if fit else ():
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, min(self.columnWidth(column) + 8, 320))

    def reread(self) -> None:
        first = max(self.rowAt(0), 0)
        self.rows.reread(
            range(first, first + self.height() // self.verticalHeader().defaultSectionSize() + 2)
        )

    @property
    def chosen(self) -> list[Item]:
        ranges = self.selectionModel().selection().toList()
        return [
            self.rows.items[at]
            for at in sorted({at for span in ranges for at in range(span.top(), span.bottom() + 1)})
        ]
