"""The list of the design's faults and plausibility warnings, under a line that sums the ship up."""

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QWidget

from stowgui.model.ship_faults import ShipFault, ship_faults
from stowgui.model.ship_plausibility import find_plausibility_warnings
from stowgui.model.words import ceu, counted
from stowgui.ui.editor.document import ShipDocument
from stowgui.ui.editor.trials import Trials
from stowgui.ui.look import look
from stowgui.ui.table import Table
from stowgui.ui.widgets import column, label, row

_REFUSAL_MS, _WARNINGS_MS = 8000, 150


class Findings(QWidget):
    picked = Signal(object)

    def __init__(self, document: ShipDocument, trials: Trials) -> None:
        super().__init__()
        self._document, self._trials = document, trials
        self.faults: list[ShipFault] = []
        self.warnings: list[ShipFault] = []
        self.table = Table[ShipFault](("",), lambda fault: [fault.message[0].upper() + fault.message[1:]])
        self.table.rows.ink = lambda fault: look.theme.trouble if fault in self.faults else look.theme.caution
        self.table.horizontalHeader().hide()
        self.table.stretch(0)
        self.table.setFixedHeight(3 * self.table.verticalHeader().defaultSectionSize() + 2)
        self.table.clicked.connect(
            lambda: self.picked.emit(self.table.chosen[0]) if self.table.chosen else None
        )
        self.status, self.refusal = label(role="heading"), label(role="trouble")
        self.refusal.setMinimumWidth(100)
        self.setLayout(column(row(self.status, self.refusal, grow=self.refusal), self.table))
        self._forget = QTimer(self, interval=_REFUSAL_MS, singleShot=True)
        self._forget.timeout.connect(self.refusal.clear)
        # Plausibility warnings can wait until a stroke has been shown.
        self._later = QTimer(self, interval=_WARNINGS_MS, singleShot=True)
        self._later.timeout.connect(self._find_warnings)
        document.refused.connect(self._show_refusal)
        document.undo_stack.indexChanged.connect(self.refusal.clear)
        trials.tried.connect(self._later.start)

    @property
    def is_waiting(self) -> bool:
        return self._later.isActive() or self._trials.is_waiting

    def show_design(self) -> None:
        self.faults = ship_faults(self._document.design)
        self._later.start()
        self._show()

    def _find_warnings(self) -> None:
        self.warnings = find_plausibility_warnings(self._document.design, self._trials.capacities)
        self._show()

    def _show(self) -> None:
        decks = self._document.design.decks
        self.table.show_items(self.faults + self.warnings)
        facts = [
            counted(len(decks), "deck"),
            counted(sum(len(deck.cells) for deck in decks), "panel"),
            ceu(100 * sum(deck.capacity_ceu for deck in decks)),
            f"{counted(len(self.faults), 'fault')} to correct" if self.faults else "ready for planning",
            *([f"{len(self.warnings)} to check"] if self.warnings else []),
        ]
        self.status.setText(" · ".join(facts) + "   ")

    def _show_refusal(self, reason: str) -> None:
        self.refusal.setText(reason)
        self._forget.start()
