"""Drawing, moving and sizing obstacles."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QTransform

from stowgui.drawing.theme import faded, pen
from stowgui.editing.shape_edits import with_obstacle
from stowgui.model.design import Obstacle, Point
from stowgui.ui.editor.draft import Draft
from stowgui.ui.editor.tools import Tool
from stowgui.ui.editor.tracing.tool import FORWARD, STARBOARD, TracingTool, paint_handle
from stowgui.ui.look import look

_SMALLEST_M = 0.1
_TITLES = FORWARD, STARBOARD, "Length", "Width"


class ObstacleTool(TracingTool):
    kind, mirrors, noun = Tool.OBSTACLE, False, "Obstacle"

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self._pressed: Point | None = None
        self._anchor: Point | None = None
        """The corner that stays put. There is none while a whole obstacle is moved."""
        self._dragged: Obstacle | None = None

    @property
    def _obstacle(self) -> Obstacle | None:
        obstacles = self.draft.deck.obstacles
        return obstacles[self.chosen] if self.chosen is not None and self.chosen < len(obstacles) else None

    def press(self, point: Point) -> None:
        self._pressed, self._anchor = point, self._opposite_corner(point)
        if self._anchor is None:
            self.chosen = self._obstacle_at(point)
            self._anchor = self.snapped(point, self._guides()) if self.chosen is None else None

    def drag(self, point: Point) -> None:
        if self._pressed is None or not (self._dragged or math.dist(point, self._pressed) > self.grip_m / 3):
            return
        if self._anchor:
            (x0, x1), (y0, y1) = map(
                sorted, zip(self._anchor, self.snapped(point, self._guides()), strict=True)
            )
            length, width = (max(round(size, 3), _SMALLEST_M) for size in (x1 - x0, y1 - y0))
            self._dragged = Obstacle(x0, y0, length, width)
        elif box := self._obstacle:
            corner = box.x + point[0] - self._pressed[0], box.y + point[1] - self._pressed[1]
            self._dragged = Obstacle(*self.snapped(corner, self._guides()), box.length, box.width)

    def release(self, point: Point) -> None:
        if self._dragged and self._commit(
            "Change obstacle" if self._obstacle else "Draw obstacle", self._dragged
        ):
            self.chosen = self.draft.deck.obstacles.index(self._dragged)
        self._pressed = self._dragged = None

    def hover(self, point: Point) -> Qt.CursorShape:
        is_on_one = self._opposite_corner(point) or self._obstacle_at(point) is not None
        return Qt.CursorShape.SizeAllCursor if is_on_one else Qt.CursorShape.CrossCursor

    def cancel(self) -> bool:
        was_dragging = self._pressed is not None
        self._pressed = self._dragged = None
        return super().cancel() or was_dragging

    def remove(self) -> None:
        if self._obstacle:
            self._commit("Remove obstacle", None)
            self.chosen = None

    def figures(self) -> dict[str, float]:
        box = self._dragged or self._obstacle
        return dict(zip(_TITLES, box, strict=True)) if box else {}

    def set_figures(self, figures: dict[str, float]) -> None:
        x, y, length, width = (figures[title] for title in _TITLES)
        self._commit("Change obstacle", Obstacle(x, y, max(length, _SMALLEST_M), max(width, _SMALLEST_M)))

    def paint(self, painter: QPainter, to_pixels: QTransform) -> None:
        if box := self._dragged or self._obstacle:
            painter.setPen(pen(look.theme.accent, 1.6))
            painter.setBrush(faded(look.theme.accent, 0.15))
            painter.drawRect(to_pixels.mapRect(QRectF(*box)))
            for corner in _corners(box):
                paint_handle(painter, to_pixels.map(QPointF(*corner)))

    def _guides(self) -> list[Point]:
        others = (box for at, box in enumerate(self.draft.deck.obstacles) if at != self.chosen)
        return [*self.draft.deck.outline, *(corner for box in others for corner in _corners(box))]

    def _obstacle_at(self, point: Point) -> int | None:
        """The smallest, which could not otherwise be reached where they overlap."""
        boxes = self.draft.deck.obstacles
        hits = (at for at, box in enumerate(boxes) if QRectF(*box).contains(QPointF(*point)))
        return min(hits, key=lambda at: boxes[at].length * boxes[at].width, default=None)

    def _opposite_corner(self, point: Point) -> Point | None:
        """If the point is on a corner of the chosen obstacle."""
        corners = _corners(self._obstacle) if self._obstacle else []
        nearest = min(corners, key=lambda corner: math.dist(corner, point), default=None)
        return (
            corners[corners.index(nearest) - 2]
            if nearest and math.dist(nearest, point) <= self.grip_m
            else None
        )

    def _commit(self, name: str, new: Obstacle | None) -> bool:
        index, old, mirror = self.draft.index, self._obstacle, bool(self.mirrors)
        return self.draft.change(name, lambda design: with_obstacle(design, index, old, new, mirror))


def _corners(box: Obstacle) -> list[Point]:
    fore, starboard = round(box.x + box.length, 3), round(box.y + box.width, 3)
    return [(box.x, box.y), (fore, box.y), (fore, starboard), (box.x, starboard)]
