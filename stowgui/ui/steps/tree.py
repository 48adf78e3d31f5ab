"""The decision tree: the way taken along the top, and the other branches below it. A click goes to a decision."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from stowgui.drawing.text import CENTRE, write
from stowgui.drawing.theme import fade, metrics, pen
from stowgui.planning.study.events import Event, Node
from stowgui.planning.study.narration import sentence
from stowgui.ui.event_errors import report_event_errors
from stowgui.ui.look import look
from stowgui.ui.steps.session import Session
from stowgui.ui.steps.tree_layout import PITCH, assign_rows, find_trunk, spread_depths
from stowgui.ui.widgets import tooltip

_TOP, _LEAST_RISE, _MOST_RISE, _REACH = 36.0, 7.0, 20.0, 12
_GAP = 5.0
"""Below the trunk, whose nodes are larger."""
_WHEEL_NOTCH = 120


@report_event_errors
class TreeView(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.points: dict[Node, QPointF] = {}
        self._shown: Event | None = None
        """What the points were placed for. A repaint may come between a step and the next refresh."""
        self._trunk: list[Node] = []
        self._forks: set[Node] = set()
        self._widths: list[float] = []
        self._turned = 0
        self.setMouseTracking(True)
        self.setAccessibleName("Decision tree")

    def refresh(self) -> None:
        history, event = self.session.history, self.session.current
        self.points, self._trunk, self._shown = {}, [], event
        if history and event:
            self._trunk, height = find_trunk(history, self.session.step), self.height() - _TOP - _GAP - 5
            rows = assign_rows(history, self._trunk, max(int(height / _LEAST_RISE), 0) + 1)
            self._forks = {node for node in rows if len(history.tree.children.get(node, ())) > 1}
            depths = spread_depths(
                max(node.depth for node in rows) + 1,
                event.node.depth,
                {node.depth for node in self._forks},
                self.width() - 12,
            )
            rise = min(height / max(*rows.values(), 1), _MOST_RISE)
            self._widths = [width for _, width in depths]
            self.points = {
                node: QPointF(6 + depths[node.depth][0], _TOP + bool(row) * _GAP + row * rise)
                for node, row in rows.items()
            }
        self.update()

    def next_branch_point(self, direction: int) -> Node | None:
        """The decision that leaves the next fork of the way taken, before (-1) or after (1) the present one."""
        event = self._shown
        ahead = (
            node
            for node in self._trunk[::direction]
            if event and node.parent in self._forks and (node.depth - event.node.depth) * direction > 0
        )
        return next(ahead, None)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh()

    def paintEvent(self, event: QPaintEvent) -> None:
        if (shown := self._shown) is None:
            return
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_edges(painter, shown)
            for node in reversed(self.points):
                self._paint_node(painter, shown, node)
            for node in self._trunk:
                if self._widths[node.depth] >= PITCH:
                    self._paint_label(painter, shown, node)

    def _paint_edges(self, painter: QPainter, event: Event) -> None:
        theme = look.theme
        others = []
        for node, point in self.points.items():
            if node.parent and point.y() != _TOP:
                start = self.points[node.parent]
                elbow = QPointF(start.x(), point.y())
                others += [QLineF(start, elbow)] * (start != elbow) + [QLineF(elbow, point)]
        painter.setPen(pen(fade(theme.muted, 0.8), 0.9, dashed=True))
        painter.drawLines(others)
        if event.node in self.points:
            start, here, end = (self.points[node] for node in (self._trunk[0], event.node, self._trunk[-1]))
            painter.setPen(pen(fade(theme.accent, 0.35), 2))
            painter.drawLine(here, end)
            painter.setPen(pen(theme.accent, 2))
            painter.drawLine(start, here)

    def _paint_node(self, painter: QPainter, event: Event, node: Node) -> None:
        theme, point, width = look.theme, self.points[node], self._widths[node.depth]
        is_trunk, is_fork = point.y() == _TOP, node in self._forks
        is_marked = node is event.node or node is event.retracted or node.by_planner
        if node is event.best and node.depth:
            write(painter, QRectF(point.x() + 4, point.y() - 1, 16, 16), "★", 14, theme.caution)
        if width < 5 and not (is_fork or is_marked):
            return
        is_costly = node.parent and (node.cost, node.ashore) > (node.parent.cost, node.parent.ashore)
        if is_costly or node is event.retracted:
            colour = theme.trouble
        else:
            colour = theme.caution if node.by_planner else theme.accent if is_trunk else theme.muted
        is_filled = node.depth <= event.node.depth if is_trunk else is_fork
        painter.setPen(pen(colour, 1.3))
        painter.setBrush(QColor(colour if is_filled else theme.surface))
        radius = 4.5 if is_marked else min(3.6 if is_trunk else 2.6, max(width / 3, 2))
        if is_fork:
            reach = radius * (1.7 if is_trunk else 1.3)
            painter.drawPolygon(
                [point + QPointF(x, y) * reach for x, y in ((1, 0), (0, 1), (-1, 0), (0, -1))]
            )
        else:
            painter.drawEllipse(point, radius, radius)
        if node is event.node:
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawEllipse(point, 8.5, 8.5)

    def _paint_label(self, painter: QPainter, event: Event, node: Node) -> None:
        theme, point = look.theme, self.points[node]
        box = QRectF(point.x() - PITCH / 2, point.y() - 34, PITCH - 2, 12)
        lot, place = "", "start"
        if node.depth:
            lot = event.round.cargo[node.cargo].lot
            place = event.round.spaces[node.space].name.removeprefix("deck ") if node.parcel else "ashore"
        # Long references and block names differ at their ends.
        above = "yours" if node.by_planner else lot if len(lot) < 8 else f"…{lot[-5:]}"
        place = metrics(10, True).elidedText(place, Qt.TextElideMode.ElideMiddle, box.width())
        write(painter, box, above, 10, theme.caution if node.by_planner else theme.muted, align=CENTRE)
        write(painter, box.translated(0, 12), place, 10, theme.ink, bold=node is event.node, align=CENTRE)

    def _decision_at(self, point: QPointF) -> Node | None:
        distances = {node: (own - point).manhattanLength() for node, own in self.points.items() if node.depth}
        nearest = min(distances, key=distances.__getitem__, default=None)
        return nearest if nearest and distances[nearest] <= _REACH else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        history, node, text = self.session.history, self._decision_at(event.position()), ""
        if history and node:
            step = history.tree.made_at[node]
            text = f"Step {step + 1:,}: {sentence(history.tree.made_in[node].events[step])}"
        self.setToolTip(tooltip(text))
        self.setCursor(Qt.CursorShape.PointingHandCursor if node else Qt.CursorShape.ArrowCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (node := self._decision_at(event.position())):
            self.session.go_to_decision(node)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Along the way taken, a decision at a notch."""
        self._turned -= event.angleDelta().y()
        notches = int(self._turned / _WHEEL_NOTCH)
        self._turned -= notches * _WHEEL_NOTCH
        if notches and (shown := self._shown) and len(self._trunk) > 1:
            depth = min(max(shown.node.depth + notches, 1), len(self._trunk) - 1)
            self.session.go_to_decision(self._trunk[depth])
