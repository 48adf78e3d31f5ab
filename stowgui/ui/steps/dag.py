"""The cargo DAG. A trip sits at the middle of its time aboard, with longer trips higher, so arcs run downward."""

from functools import lru_cache

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from stowgui.drawing.text import CENTRE, RIGHT, width_of, write
from stowgui.drawing.theme import blend, fade, pen
from stowgui.model.voyage import Trip
from stowgui.planning.study.avco import Backlog, Source
from stowgui.planning.study.relations import Relation, relation
from stowgui.ui.look import look
from stowgui.ui.steps.session import Session
from stowgui.ui.steps.trips import TripView, relation_colour

_LIST_WIDTH, _KEY_HEIGHT = 330, 16


@lru_cache(maxsize=4)
def _arcs(trips: tuple[Trip, ...]) -> list[tuple[Trip, Trip]]:
    """The transitive reduction: only arcs from a nearest parent to its child."""
    # Imported here, because it would slow the window's start.
    import networkx as nx

    graph: nx.DiGraph[Trip] = nx.DiGraph(
        (a, b) for a in trips for b in trips if relation(a, b) is Relation.PARENT
    )
    return list(nx.transitive_reduction(graph).edges)


class DagView(TripView):
    def __init__(self, session: Session, lists_sources: bool = True) -> None:
        super().__init__(session)
        self._lists_sources = lists_sources

    def rows(self, trips: list[Trip]) -> int:
        return len({off - on for on, off in trips})

    def paint_trips(self, painter: QPainter, backlog: Backlog) -> None:
        theme, focus, volumes = look.theme, self.session.trip, backlog.volumes
        sources = backlog.sources()
        margins = (8, 4, -_LIST_WIDTH - 8, -4) if self._lists_sources else (0, _KEY_HEIGHT + 2, 0, -2)
        self._place(backlog.trips, QRectF(self.rect()).adjusted(*margins))
        for parent, child in _arcs(tuple(backlog.trips)) if len(backlog.trips) <= 300 else ():
            is_lit = focus is not None and relation(parent, focus) in (Relation.SAME, Relation.CHILD)
            painter.setPen(
                pen(theme.good, 1.3)
                if is_lit
                else pen(fade(theme.muted, 0.7 if volumes[parent] else 0.2), 0.8)
            )
            painter.drawLine(QLineF(self.boxes[parent].center(), self.boxes[child].center()))
        ready, codes = {source.trip for source in sources}, self.session.document.scene().codes
        for trip, box in self.boxes.items():
            colour = relation_colour(relation(trip, focus) if focus and volumes[trip] else None)
            painter.setPen(
                pen(colour or (theme.muted if volumes[trip] else theme.line), 1.8 if trip == focus else 1)
            )
            painter.setBrush(
                blend(theme.caution, theme.surface, 0.4) if trip in ready else QColor(theme.surface)
            )
            painter.drawRoundedRect(box, 4, 4)
            size = round(min(max(box.height() - 3, 7), 11 if self._lists_sources else 10))
            names = f"{codes[trip[0]]}→{codes[trip[1]]}", f"{trip[0] + 1}→{trip[1] + 1}", ""
            name = next(name for name in names if width_of(name, size) <= box.width() - 2 or not name)
            write(
                painter,
                box,
                name,
                size,
                theme.ink if volumes[trip] else fade(theme.muted, 0.6),
                align=CENTRE,
            )
        if self._lists_sources:
            self._paint_sources(painter, sources)
        else:
            self._paint_key(painter)

    def _paint_key(self, painter: QPainter) -> None:
        theme, line = look.theme, QRectF(0, -self.y(), self.width(), _KEY_HEIGHT)
        painter.fillRect(line, QColor(theme.surface))
        kinds = Relation.SAME, Relation.PARENT, Relation.CHILD, Relation.CONFLICT
        for kind in (*kinds, None):
            painter.setPen(pen(relation_colour(kind) or theme.muted, 1.8 if kind is Relation.SAME else 1))
            painter.setBrush(QColor(theme.surface) if kind else blend(theme.caution, theme.surface, 0.4))
            painter.drawRoundedRect(QRectF(line.left() + 1, line.top() + 3, 12, 9), 2, 2)
            line.setLeft(line.left() + 17)
            name = "this cargo" if kind is Relation.SAME else kind or "may go next"
            line.setLeft(line.left() + write(painter, line, name, 10, theme.muted) + 10)

    def _place(self, trips: list[Trip], area: QRectF) -> None:
        lengths = sorted({off - on for on, off in trips}, reverse=True)
        first, last = min(map(sum, trips)), max(map(sum, trips))
        pitch, rise = min(area.width() / (last - first + 2), 70), area.height() / len(lengths)
        for trip in trips:
            box = self.boxes[trip] = QRectF(
                0, 0, min(max(2 * pitch - 14, 1.8 * pitch), 76), min(max(rise * 0.8, rise - 8), 20)
            )
            x = area.center().x() + (sum(trip) - (first + last) / 2) * pitch
            box.moveCenter(QPointF(x, area.top() + (lengths.index(trip[1] - trip[0]) + 0.5) * rise))

    def _paint_sources(self, painter: QPainter, sources: list[Source]) -> None:
        theme, voyage = look.theme, self.session.document.shown.plan.voyage
        line = QRectF(self.width() - _LIST_WIDTH, 4 - self.y(), _LIST_WIDTH - 12, 17)
        write(painter, line, "Source nodes", 12, theme.ink, bold=True)
        write(painter, line, "own + descendants = CEU", 11, theme.muted, align=RIGHT)
        for at, (trip, volume, affinity) in enumerate(
            sources[: (self.visibleRegion().boundingRect().height() - 42) // 17]
        ):
            line.translate(0, 17)
            painter.fillRect(line.adjusted(-4, 1, 4, 0), fade(theme.caution, 0.12 if at else 0.4))
            total = f"{volume / 100:,.0f} + {(affinity - volume) / 100:,.0f} = {affinity / 100:,.0f}"
            used = write(painter, line, total, 11, theme.ink, bold=not at, align=RIGHT)
            write(
                painter, line.adjusted(0, 0, -used - 8, 0), voyage.trip_name(trip), 11, theme.ink, bold=not at
            )
        write(
            painter,
            line.translated(0, 19),
            "A source node has no parent left to stow. The first is stowed next.",
            11,
            theme.muted,
        )
