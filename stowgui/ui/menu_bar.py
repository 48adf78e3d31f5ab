"""Qt's actions and menus, made from the table."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from stowgui.ui.look import icon
from stowgui.ui.menu_entries import Action, Entry, Group, Submenu, Test


class MenuBar:
    def __init__(
        self, window: QMainWindow, table: dict[str, list[Entry]], guarded: Callable[[Test], object]
    ) -> None:
        """`guarded` runs a command, and reports bad input."""
        self.actions: dict[str, QAction] = {}
        self._window, self._guarded = window, guarded
        self._entries: list[tuple[QAction, Action | Submenu]] = []
        for title, entries in table.items():
            self._build(window.menuBar().addMenu(title), entries)

    def refresh(self) -> None:
        for action, entry in self._entries:
            action.setEnabled(bool(entry.enabled()))
            if isinstance(entry, Action) and entry.checked:
                action.setChecked(bool(entry.checked()))

    def paint_icons(self) -> None:
        for action, entry in self._entries:
            if isinstance(entry, Action) and entry.icon:
                action.setIcon(icon(entry.icon))

    def popup(self, names: Iterable[str]) -> QMenu:
        """An empty name is a separator. What cannot be done is left out."""
        menu = QMenu(self._window)
        menu.aboutToHide.connect(menu.deleteLater)
        for name in names:
            if not name:
                menu.addSeparator()
            elif self.actions[name].isEnabled():
                menu.addAction(self.actions[name])
        return menu

    def _build(self, menu: QMenu, entries: list[Entry]) -> None:
        for entry in entries:
            if entry is None:
                menu.addSeparator()
            elif isinstance(entry, Group):
                self._build(menu.addMenu(entry.text), entry.entries)
            elif isinstance(entry, Submenu):
                submenu = menu.addMenu(entry.text)
                submenu.aboutToShow.connect(partial(self._fill, submenu, entry))
                self._entries.append((submenu.menuAction(), entry))
            else:
                self.actions[entry.name] = self._add(menu, entry)
                self._entries.append((self.actions[entry.name], entry))

    def _fill(self, menu: QMenu, submenu: Submenu) -> None:
        menu.clear()
        for entry in submenu.entries():
            self._add(menu, entry)

    def _add(self, menu: QMenu, entry: Action) -> QAction:
        action = menu.addAction(entry.text)
        if entry.keys:
            action.setShortcuts(
                QKeySequence.listFromString(entry.keys) if isinstance(entry.keys, str) else entry.keys
            )
        action.setIconText(entry.text.replace("&", "").rstrip("…"))
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip(f"{action.iconText()} ({keys})" if keys else action.iconText())
        action.setEnabled(bool(entry.enabled()))
        action.setCheckable(entry.checked is not None)
        action.setChecked(bool(entry.checked and entry.checked()))
        action.triggered.connect(lambda: self._guarded(entry.run))
        return action
