"""The status bar: the last message, how tidy the plan is, and its revision."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QStatusBar

from stowgui.rules.contest import contest_objective, is_contest_plan
from stowgui.rules.tidiness import tidiness
from stowgui.ui.document import Document
from stowgui.ui.widgets import label, tooltip

_MEANINGS = (
    "Decks a lot: over how many decks a lot is spread, on average.\n"
    "One-port blocks: blocks that hold cargo for one discharge port at a time.\n"
    "Mean drive: from the quay to a vehicle's place.\n"
    "Walled in: spare room that cargo staying aboard cuts off from the quay."
)


class StatusBar(QStatusBar):
    def __init__(self, document: Document) -> None:
        super().__init__(sizeGripEnabled=False)
        self._document = document
        self.measures, self.revision = label(role="muted"), label(role="heading")
        self.measures.setToolTip(tooltip(_MEANINGS))
        for widget in (self.measures, self.revision):
            widget.setContentsMargins(6, 0, 6, 0)
            self.addPermanentWidget(widget)
        # The measures take longer than a drop may, so they follow a moment later.
        self._later = QTimer(self, interval=250, singleShot=True)
        self._later.timeout.connect(self._measure)
        document.shown_changed.connect(self._refresh)
        document.message.connect(lambda text: self.showMessage(text, 12_000))

    def _refresh(self) -> None:
        plan = self._document.plan
        self.revision.setText(str(plan.revision) if plan.voyage.ports else "")
        self._later.start()

    def _measure(self) -> None:
        shown = self._document.shown
        if is_contest_plan(shown.plan) and not shown.unplaced:
            self.measures.setText(f"OGC objective {contest_objective(shown):,}")
        else:
            self.measures.setText(str(tidiness(shown)) if shown.plan.parcels else "")
