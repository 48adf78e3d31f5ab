"""The pages under the decks, whose tabs stand in the status bar.

They start shut, and a page is built and refreshed only when it is seen.
"""

from collections.abc import Callable, Collection
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QTabBar


class Drawer(QStackedWidget):
    toggled = Signal(int)
    """With the height that the page would like, or 0 when the drawer is shut."""

    def __init__(self, pages: dict[str, Callable[[], Any]]) -> None:
        """Each page is a widget with a `refresh` method, and may have a `wanted_height`."""
        super().__init__()
        self._builders = pages
        self._offered: Collection[str] = pages
        self.pages: dict[str, Any] = {}
        self.current: str | None = None
        self.tabs = QTabBar(expanding=False, usesScrollButtons=False)
        self.tabs.setDrawBase(False)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        for name in pages:
            self.tabs.addTab(name)
        self.tabs.tabBarClicked.connect(lambda index: self.toggle(list(pages)[index]))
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
        self.setVisible(name is not None)
        self.tabs.setProperty("open", name is not None)
        self.tabs.style().polish(self.tabs)
        if name:
            if name not in self.pages:
                self.pages[name] = self._builders[name]()
                self.addWidget(self.pages[name])
            self.tabs.setCurrentIndex(list(self._builders).index(name))
            self.setCurrentWidget(self.pages[name])
            self.refresh()
            self.toggled.emit(getattr(self.pages[name], "wanted_height", 1))
        else:
            self.toggled.emit(0)

    def refresh(self) -> None:
        if self.current:
            self.pages[self.current].refresh()
