"""How tidy the plan is."""

from PySide6.QtCore import QRectF, QTimer
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from stowgui.drawing.text import CENTRE, write
from stowgui.rules.contest import contest_objective, is_contest_plan
from stowgui.rules.tidiness import tidiness
from stowgui.ui.document import Document
from stowgui.ui.look import look
from stowgui.ui.widgets import tooltip

_MEANINGS = (
    "Decks a lot: over how many decks a lot is spread, on average.\n"
    "One-port: blocks that hold cargo for one discharge port at a time.\n"
    "Drive: from the quay to a vehicle's place, on average.\n"
    "Walled in: spare room that cargo staying aboard cuts off from the quay."
)


class Measures(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.figures: dict[str, str] = {}
        self.setFixedHeight(38)
        self.setToolTip(tooltip(_MEANINGS))
        # They take longer to work out than a drop may, so they follow a moment later.
        self._later = QTimer(self, interval=250, singleShot=True)
        self._later.timeout.connect(self._measure)
        document.shown_changed.connect(self._refresh)

    def _refresh(self) -> None:
        self.setVisible(bool(self._document.shown.plan.parcels))
        self._later.start()

    def _measure(self) -> None:
        shown = self._document.shown
        if is_contest_plan(shown.plan) and not shown.unplaced:
            self.figures = {"OGC objective": f"{contest_objective(shown):,}"}
        else:
            tidy = tidiness(shown)
            self.figures = {
                "decks a lot": f"{tidy.decks_per_lot:.2f}",
                "one-port": f"{tidy.single_port_blocks:.0%}",
                "drive": f"{tidy.mean_drive_m:.0f} m",
                "walled in": f"{tidy.walled_in:.0%}",
            }
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            for at, (caption, figure) in enumerate(self.figures.items()):
                width = (self.width() - 6) / len(self.figures)
                write(painter, QRectF(4 + at * width, 5, width, 16), figure, 13, look.theme.ink, align=CENTRE)
                write(
                    painter,
                    QRectF(4 + at * width, 21, width, 14),
                    caption,
                    10,
                    look.theme.muted,
                    align=CENTRE,
                )
