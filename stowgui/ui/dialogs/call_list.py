"""A list of port calls that can be reordered, added to and cut."""

from typing import Any

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QAbstractItemView, QListWidget, QListWidgetItem, QWidget

from stowgui.ui.widgets import STRETCH, button, column, row

Call = tuple[str, int | None]
"""A name, and the call's index before it was edited."""
_ATTACHED = Qt.ItemDataRole.UserRole + 1


class CallList(QWidget):
    changed = Signal()

    def __init__(self, can_rename: bool) -> None:
        super().__init__()
        self._can_rename = can_rename
        self.list = QListWidget()
        self.list.setDragDropMode(QAbstractItemView.DragDropMode.InternalMove)
        self.list.model().rowsMoved.connect(lambda: QTimer.singleShot(0, self, self.changed.emit))
        self.earlier, self.later = (
            button("Move up", lambda: self._move(-1)),
            button("Move down", lambda: self._move(1)),
        )
        self.again, self.drop = button("Call again", self._call_again), button("Remove", self._drop)
        self.add = button("Add", self._add)
        buttons = column(self.earlier, self.later, self.again, *([self.add] * can_rename), self.drop, STRETCH)
        self.setLayout(row(self.list, buttons))

    @property
    def calls(self) -> list[Call]:
        items = map(self.list.item, range(self.list.count()))
        return [(item.text(), item.data(Qt.ItemDataRole.UserRole)) for item in items]

    def attach(self, at: int, value: object) -> None:
        """It stays with its call, wherever that is moved."""
        self.list.item(at).setData(_ATTACHED, value)

    def attached(self, at: int) -> Any:
        return self.list.item(at).data(_ATTACHED)

    def show_calls(self, calls: list[Call]) -> None:
        current = max(self.list.currentRow(), 0)
        self.list.clear()
        for call in calls:
            self._insert(self.list.count(), call)
        self.list.setCurrentRow(min(current, len(calls) - 1))

    def _insert(self, at: int, call: Call) -> QListWidgetItem:
        item = QListWidgetItem(call[0])
        item.setData(Qt.ItemDataRole.UserRole, call[1])
        if self._can_rename:
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
        self.list.insertItem(at, item)
        self.list.setCurrentRow(at)
        return item

    def _move(self, by: int) -> None:
        at = self.list.currentRow()
        if at >= 0 and 0 <= at + by < self.list.count():
            self.list.insertItem(at + by, self.list.takeItem(at))
            self.list.setCurrentRow(at + by)
            self.changed.emit()

    def _call_again(self) -> None:
        if item := self.list.currentItem():
            self._insert(self.list.count(), (item.text(), None))
            self.changed.emit()

    def _add(self) -> None:
        self.list.editItem(self._insert(self.list.currentRow() + 1, ("New port", None)))

    def _drop(self) -> None:
        self.list.takeItem(self.list.currentRow())
        self.changed.emit()
