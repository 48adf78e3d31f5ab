"""The POL-POD volume matrix as a heat map."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from stowgui.drawing.text import CENTRE, RIGHT, width_of, write
from stowgui.drawing.theme import blend, pen
from stowgui.model.voyage import Trip
from stowgui.planning.study.avco import Backlog
from stowgui.planning.study.relations import Relation, relation
from stowgui.ui.look import look
from stowgui.ui.steps.trips import MEANINGS, TripView, relation_colour

_KEY_WIDTH, _SIDE, _TOP = 370, 64, 20
_SIGNS = {Relation.SAME: "•", Relation.PARENT: "▲", Relation.CHILD: "▼", Relation.CONFLICT: "×"}


class MatrixView(TripView):
    def rows(self, trips: list[Trip]) -> int:
        return len({on for on, _ in trips})

    def paint_trips(self, painter: QPainter, backlog: Backlog) -> None:
        theme, focus, volumes = look.theme, self.session.trip, backlog.volumes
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
            painter.setBrush(blend(theme.caution, theme.paper, 0.7 * (room / most) ** 0.6))
            painter.drawRect(box)
            used = (
                write(painter, box.adjusted(3, 0, 0, 0), _SIGNS[kind], size - 1, colour)
                if colour and width > 40
                else 0
            )
            if room and width_of(text := f"{room / 100:,.0f}", size) <= box.width() - used - 4:
                write(painter, box.adjusted(0, 0, -3, 0), text, size, theme.ink, align=RIGHT)
        self._paint_key(painter, _SIDE + len(pods) * width + 16)

    def _paint_key(self, painter: QPainter, left: float) -> None:
        theme, focus, line = (
            look.theme,
            self.session.trip,
            QRectF(left, 4 - self.y(), self.width() - left - 4, 19),
        )
        write(
            painter,
            line,
            "CEU still to assign" if self.session.history else "CEU booked",
            12,
            theme.ink,
            bold=True,
        )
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
