"""The column beside the decks: the cargo or the warnings, and under them the selection."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QTabWidget

from stowgui.ui.panels.cargo import CargoPanel
from stowgui.ui.panels.selection import SelectionPanel
from stowgui.ui.panels.warnings import WarningsPanel


class Side(QSplitter):
    def __init__(self, cargo: CargoPanel, warnings: WarningsPanel, selection: SelectionPanel) -> None:
        super().__init__(Qt.Orientation.Vertical, handleWidth=1, childrenCollapsible=False)
        self._cargo, self._warnings = cargo, warnings
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.tabBar().setProperty("open", True)
        self.tabs.tabBar().setDrawBase(False)
        self.tabs.addTab(cargo, "Cargo")
        self.tabs.addTab(warnings, "Warnings")
        self.addWidget(self.tabs)
        self.addWidget(selection)
        self.setStretchFactor(0, 1)
        self.setSizes([430, 165])
        warnings.counted.connect(
            lambda count: self.tabs.setTabText(1, f"Warnings: {count:,}" if count else "Warnings")
        )

    def show_cargo(self) -> None:
        self.tabs.setCurrentWidget(self._cargo)

    def show_warnings(self) -> None:
        self.tabs.setCurrentWidget(self._warnings)

    def find_cargo(self) -> None:
        self.show_cargo()
        self._cargo.search.setFocus()
