"""The POL-POD matrix as a heat map: of the cargo booked, or of the room left."""

from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from stowgui.drawing.text import CENTRE, RIGHT, width_of, wrap_text, write
from stowgui.drawing.theme import blend, pen
from stowgui.model.voyage import Trip
from stowgui.planning.packing.spare_room import Gauge, gauges, spare_room
from stowgui.planning.study.avco import Backlog
from stowgui.planning.study.relations import Relation, relation
from stowgui.rules.evaluator import Evaluation
from stowgui.ui.background import Background
from stowgui.ui.look import look
from stowgui.ui.steps.session import Session
from stowgui.ui.steps.trips import MEANINGS, TripView, relation_colour
from stowgui.ui.widgets import choice

_KEY_WIDTH, _SIDE, _TOP = 370, 64, 20
_BOOKED = "CEU booked"
_ROOM_NOTE = (
    "How much more can go on each trip with no rehandle and nothing moved, for vehicles {}. The trips "
    "share the same floor, so you cannot add the figures together."
)
_SIGNS = {Relation.SAME: "•", Relation.PARENT: "▲", Relation.CHILD: "▼", Relation.CONFLICT: "×"}


class MatrixView(TripView):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.subject = choice([_BOOKED])
        self.subject.setParent(self)
        self.subject.setSizeAdjustPolicy(self.subject.SizeAdjustPolicy.AdjustToContents)
        self.subject.activated.connect(self.refresh)
        self.spare: dict[Gauge, dict[Trip, int]] = {}
        self._gauges: list[Gauge] = []
        self._measured: Evaluation | None = None
        self._measuring = Background(self)
        self._measuring.answered.connect(self._take_spare)

    @property
    def gauge(self) -> Gauge | None:
        """The vehicle for which the room left is shown, or None for the bookings."""
        return None if self.session.history else [None, *self._gauges][self.subject.currentIndex()]

    def refresh(self) -> None:
        shown = self.session.document.shown
        if (heights := gauges(shown.plan.ship)) != self._gauges:
            self._gauges = heights
            self.subject.clear()
            self.subject.addItems(
                [_BOOKED, *(f"CEU of room left, up to {g.height_m:.2f} m high" for g in heights)]
            )
            self.subject.adjustSize()
        self.subject.setVisible(self.session.history is None)
        if self.gauge and shown is not self._measured:
            self._measured, self.spare = shown, {}
            self._measuring.ask(partial(spare_room, shown))
        super().refresh()

    def volumes(self, backlog: Backlog) -> dict[Trip, int]:
        if self.gauge is None:
            return backlog.volumes
        return {trip: 100 * room for trip, room in self.spare.get(self.gauge, {}).items()}

    def rows(self, trips: list[Trip]) -> int:
        return len(self.session.document.plan.voyage.legs) if self.gauge else len({on for on, _ in trips})

    def _take_spare(self, spare: dict[Gauge, dict[Trip, int]]) -> None:
        self.spare = spare
        self.update()

    def _forget(self) -> None:
        self.spare, self._measured = {}, None
        self._measuring.forget()
        super()._forget()

    def paint_trips(self, painter: QPainter, backlog: Backlog) -> None:
        theme, volumes = look.theme, self.volumes(backlog)
        focus, heat = (None, theme.good) if self.gauge else (self.session.trip, theme.caution)
        self._paint_key(painter, self.width() - _KEY_WIDTH + 16)
        if not volumes:
            return
        codes = self.session.document.scene().codes
        pols, pods = (sorted({trip[end] for trip in volumes}) for end in (0, 1))
        width = min((self.width() - _KEY_WIDTH - _SIDE) / len(pods), 90)
        height = min((self.height() - _TOP - 4) / len(pols), 34)
        size, most = round(min(max(height - 3, 7), 12)), max(*volumes.values(), 1)
        write(painter, QRectF(6, 2, _SIDE, _TOP - 2), "from \\ to", 10, theme.muted)
        for at, pod in enumerate(pods):
            write(
                painter,
                QRectF(_SIDE + at * width, 2, width, _TOP - 2),
                codes[pod],
                size,
                theme.muted,
                align=CENTRE,
            )
        for at, pol in enumerate(pols):
            write(
                painter,
                QRectF(0, _TOP + at * height, _SIDE - 6, height),
                codes[pol],
                size,
                theme.muted,
                align=RIGHT,
            )
        for trip, room in volumes.items():
            box = QRectF(
                _SIDE + pods.index(trip[1]) * width, _TOP + pols.index(trip[0]) * height, width, height
            )
            box = self.boxes[trip] = box.adjusted(1, 1, -1, -1)
            kind = relation(trip, focus) if focus else Relation.DISJOINT
            colour = relation_colour(kind)
            painter.setPen(pen(colour, 2.2 if trip == focus else 1.3) if colour else Qt.PenStyle.NoPen)
            painter.setBrush(blend(heat, theme.paper, 0.7 * (room / most) ** 0.6))
            painter.drawRect(box)
            used = (
                write(painter, box.adjusted(3, 0, 0, 0), _SIGNS[kind], size - 1, colour)
                if colour and width > 40
                else 0
            )
            if (room or self.gauge) and width_of(
                text := f"{room / 100:,.0f}", size
            ) <= box.width() - used - 4:
                write(painter, box.adjusted(0, 0, -3, 0), text, size, theme.ink, align=RIGHT)

    def _paint_key(self, painter: QPainter, left: float) -> None:
        theme, focus, line = (
            look.theme,
            self.session.trip,
            QRectF(left, 4 - self.y(), self.width() - left - 4, 19),
        )
        self.subject.move(line.topLeft().toPoint())
        if self.session.history:
            write(painter, line, "CEU still to assign", 12, theme.ink, bold=True)
        else:
            line.translate(0, 10)
        if self.gauge:
            for at, text in enumerate(wrap_text(_ROOM_NOTE.format(self.gauge), line.width(), 11), 1):
                write(painter, line.translated(0, 3 + 16 * at), text, 11, theme.muted)
            return
        if focus is None:
            write(
                painter,
                line.translated(0, 19),
                "Point at a cell, or at cargo, to see its relations.",
                11,
                theme.muted,
            )
            return
        name = self.session.document.shown.plan.voyage.trip_name(focus)
        for kind, meaning in MEANINGS.items():
            line.translate(0, 19)
            write(painter, line, _SIGNS[kind], 11, relation_colour(kind) or theme.ink)
            write(
                painter, line.adjusted(16, 0, 0, 0), name if kind is Relation.SAME else meaning, 11, theme.ink
            )
