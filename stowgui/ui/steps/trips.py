"""What the cargo graph and the volume matrix have in common: boxes for trips, marked by their relation to one."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QRectF
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from stowgui.drawing.text import write
from stowgui.model.voyage import Trip
from stowgui.model.words import ceu
from stowgui.planning.packing.outstanding import outstanding
from stowgui.planning.study.avco import Backlog, Priority
from stowgui.planning.study.relations import Relation
from stowgui.ui.look import look
from stowgui.ui.steps.session import Session
from stowgui.ui.widgets import tooltip

ROW = 17
"""The least height at which a row is legible. With more rows than fit, the view scrolls."""
MEANINGS = {
    Relation.SAME: "this cargo",
    Relation.PARENT: "parent: aboard all that time, so it stands deeper",
    Relation.CHILD: "child: comes and goes meanwhile, so it stands in front",
    Relation.CONFLICT: "conflict: the trips cross, so it needs another block",
}


def relation_colour(relation: Relation | None) -> str | None:
    theme = look.theme
    colours = {
        Relation.SAME: theme.ink,
        Relation.PARENT: theme.accent,
        Relation.CHILD: theme.good,
        Relation.CONFLICT: theme.trouble,
    }
    return colours.get(relation) if relation else None


class TripView(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.boxes: dict[Trip, QRectF] = {}
        self.backlog: Backlog | None = None
        self.setMouseTracking(True)
        # Until the next refresh, its trips might be of ports that are gone.
        session.document.edited.connect(self._forget)

    def refresh(self) -> None:
        history, plan = self.session.history, self.session.document.plan
        if history:
            self.backlog = history.backlog(self.session.step)
        else:
            everything = replace(plan, parcels=(), sailed=0)
            self.backlog = Backlog(everything, outstanding(everything), Priority.MAX)
        self.setMinimumHeight(self.rows(self.backlog.trips) * ROW + 26)
        self.update()

    def _forget(self) -> None:
        self.backlog, self.boxes = None, {}

    def volumes(self, backlog: Backlog) -> dict[Trip, int]:
        return backlog.volumes

    def rows(self, trips: list[Trip]) -> int:
        raise NotImplementedError

    def paint_trips(self, painter: QPainter, backlog: Backlog) -> None:
        raise NotImplementedError

    def paintEvent(self, event: QPaintEvent) -> None:
        self.boxes = {}
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.backlog and self.backlog.trips:
                self.paint_trips(painter, self.backlog)
            else:
                write(
                    painter,
                    QRectF(self.rect()),
                    "There is no cargo to show.",
                    12,
                    look.theme.muted,
                    align=0.5,
                )

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        trip = next((trip for trip, box in self.boxes.items() if box.contains(event.position())), None)
        voyage = self.session.document.shown.plan.voyage
        self.setToolTip(
            tooltip(
                f"{voyage.trip_name(trip)}: {ceu(self.volumes(self.backlog).get(trip, 0))}"
                if trip and self.backlog
                else ""
            )
        )
        self.session.hovered = trip
        self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self.session.hovered = None
        self.update()


class TripPage(QScrollArea):
    def __init__(self, view: TripView) -> None:
        super().__init__(widgetResizable=True)
        self.view = view
        self.setWidget(view)
        self.setFrameShape(QFrame.Shape.NoFrame)
        # The key beside the trips stays in sight, so scrolling repaints.
        self.verticalScrollBar().valueChanged.connect(lambda: view.update())

    def refresh(self) -> None:
        self.view.refresh()
        trip = self.view.session.trip
        if trip and trip in self.view.boxes:
            self.ensureVisible(0, round(self.view.boxes[trip].center().y()), 0, 2 * ROW)

    @property
    def wanted_height(self) -> int:
        return self.view.minimumHeight()
