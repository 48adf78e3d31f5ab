"""The tabs under the decks. They start shut, and a page is built and refreshed only when it is seen."""

from collections.abc import Callable, Collection
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QTabBar, QWidget

from stowgui.ui.widgets import STRETCH, column, row

_NO_LIMIT = 16_777_215


class Drawer(QWidget):
    toggled = Signal(int)
    """With the height that the page would like, or 0 when the drawer is shut."""

    def __init__(self, pages: dict[str, Callable[[], Any]]) -> None:
        """Each page is a widget with a `refresh` method, and may have a `wanted_height`."""
        super().__init__()
        self._builders = pages
        self._offered: Collection[str] = pages
        self.pages: dict[str, Any] = {}
        self.current: str | None = None
        self.tabs, self._stack = QTabBar(), QStackedWidget()
        self.tabs.setDrawBase(False)
        self._stack.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        for name in pages:
            self.tabs.addTab(name)
        self.tabs.tabBarClicked.connect(lambda index: self.toggle(list(pages)[index]))
        layout = column(row(self.tabs, STRETCH), self._stack, grow=self._stack)
        layout.setSpacing(0)
        self.setLayout(layout)
        self.open(None)

    def offer(self, names: Collection[str]) -> None:
        """The tabs that show. Any other shows while it is open."""
        self._offered = names
        for index, name in enumerate(self._builders):
            self.tabs.setTabVisible(index, name in names or name == self.current)

    def toggle(self, name: str) -> None:
        self.open(None if name == self.current else name)

    def open(self, name: str | None) -> None:
        self.current = name
        self.offer(self._offered)
        self._stack.setVisible(name is not None)
        self.setMaximumHeight(_NO_LIMIT if name else self.tabs.sizeHint().height())
        self.tabs.setProperty("open", name is not None)
        self.tabs.style().polish(self.tabs)
        if name:
            if name not in self.pages:
                self.pages[name] = self._builders[name]()
                self._stack.addWidget(self.pages[name])
            self.tabs.setCurrentIndex(list(self._builders).index(name))
            self._stack.setCurrentWidget(self.pages[name])
            self.refresh()
            wanted = getattr(self.pages[name], "wanted_height", 0)
            self.toggled.emit(wanted + self.tabs.height())
        else:
            self.toggled.emit(0)

    def refresh(self) -> None:
        if self.current:
            self.pages[self.current].refresh()
