"""Drawing a deck's outline corner by corner, and adjusting it."""

import math

import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPolygonF, QTransform

from stowgui.drawing.theme import pen
from stowgui.editing.outlines import mirror_outline, with_corner_added, with_corner_moved, without_corner
from stowgui.editing.shape_edits import with_outline
from stowgui.model.design import Point
from stowgui.ui.editor.document import ShipDocument
from stowgui.ui.editor.tools import Tool
from stowgui.ui.editor.tracing.tool import FORWARD, STARBOARD, TracingTool, paint_handle
from stowgui.ui.look import look


class OutlineTool(TracingTool):
    kind, mirrors, noun = Tool.OUTLINE, True, "Corner"

    def __init__(self, document: ShipDocument) -> None:
        super().__init__(document)
        self._clicked: list[Point] = []
        """The corners so far of a new outline."""
        self._cursor: Point | None = None
        self._pressed: Point | None = None
        self._before: list[Point] = []
        """The outline as the drag found it, with the corner that it adds."""
        self._dragged: list[Point] | None = None

    @property
    def hint(self) -> str:
        if self.document.deck.outline:
            return super().hint
        where = "along one side, from the stern to the bow" if self.mirrors else "around the deck"
        return (
            f"Click the corners {where}. Double-click the last, or press Enter. Backspace removes the last "
            "corner."
        )

    @property
    def is_half_done(self) -> bool:
        return bool(self._clicked)

    @property
    def _outline(self) -> list[Point]:
        return list(self.document.deck.outline)

    def press(self, point: Point) -> None:
        outline = self._before = self._outline
        if not outline:
            self._click(point)
            return
        self._pressed, self.chosen = point, self._corner_at(point)
        if self.chosen is None and (side := self._side_at(point)) is not None:
            self._before, self.chosen = with_corner_added(outline, side, self.snap(point), bool(self.mirrors))

    def drag(self, point: Point) -> None:
        if self._pressed is None or self.chosen is None:
            return
        if self._dragged or math.dist(point, self._pressed) > self.grip_m / 3:
            x, y = self._before[self.chosen]
            guides = [corner for corner in self._before if corner not in ((x, y), (x, -y))]
            to = self.snap(point, guides)
            self._dragged = with_corner_moved(self._before, self.chosen, to, bool(self.mirrors))

    def release(self, point: Point) -> None:
        if self._dragged:
            self._commit("Move corner", self._dragged)
        elif self._before != self._outline and self._pressed:
            self.chosen = None
        self._pressed = self._dragged = None

    def hover(self, point: Point) -> Qt.CursorShape:
        self._cursor = self.snap(point, self._clicked)
        if self._corner_at(point) is not None:
            return Qt.CursorShape.SizeAllCursor
        is_idle = self._outline and self._side_at(point) is None
        return Qt.CursorShape.ArrowCursor if is_idle else Qt.CursorShape.CrossCursor

    def finish(self) -> None:
        if self._clicked and self._commit("Draw outline", self._whole(self._clicked)):
            self._clicked = []

    def cancel(self) -> bool:
        was_drawing = bool(self._clicked)
        self._clicked, self._pressed, self._dragged = [], None, None
        return super().cancel() or was_drawing

    def remove(self) -> None:
        if self._clicked:
            self._clicked.pop()
        elif self.chosen is not None and self.figures():
            self._commit("Remove corner", without_corner(self._outline, self.chosen, bool(self.mirrors)))
            self.chosen = None

    def figures(self) -> dict[str, float]:
        outline = self._dragged or self._outline
        if self.chosen is None or self.chosen >= len(outline):
            return {}
        return {FORWARD: outline[self.chosen][0], STARBOARD: outline[self.chosen][1]}

    def set_figures(self, figures: dict[str, float]) -> None:
        if self.chosen is not None:
            to = figures[FORWARD], figures[STARBOARD]
            self._commit("Move corner", with_corner_moved(self._outline, self.chosen, to, bool(self.mirrors)))

    def paint(self, painter: QPainter, to_pixels: QTransform) -> None:
        corners = self._dragged or self._outline
        ghost = self._dragged or []
        if not corners and self._clicked:
            corners, ghost = self._clicked, self._whole([*self._clicked, self._cursor or self._clicked[-1]])
        painter.setPen(pen(look.theme.accent, 1.6, dashed=True))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawPolygon(to_pixels.map(QPolygonF([QPointF(*corner) for corner in ghost])))
        for at, corner in enumerate(corners):
            paint_handle(painter, to_pixels.map(QPointF(*corner)), at == self.chosen)

    def _click(self, point: Point) -> None:
        if len(self._clicked) >= 3 and math.dist(point, self._clicked[0]) <= self.grip_m:
            # Whoever has gone right round the deck wants no mirror image.
            if self._commit("Draw outline", self._clicked):
                self._clicked = []
        elif not self._clicked or math.dist(point, self._clicked[-1]) > self.grip_m / 2:
            self._clicked.append(self.snap(point, self._clicked))

    def _whole(self, corners: list[Point]) -> list[Point]:
        return mirror_outline(corners) if self.mirrors else corners

    def _corner_at(self, point: Point) -> int | None:
        distances = [math.dist(point, corner) for corner in self._outline]
        return distances.index(min(distances)) if distances and min(distances) <= self.grip_m else None

    def _side_at(self, point: Point) -> int | None:
        """The index of the corner at which it begins."""
        outline = self._outline
        if len(outline) < 2:
            return None
        sides = shapely.linestrings(list(zip(outline, outline[1:] + outline[:1], strict=True)))
        distances = shapely.distance(sides, shapely.Point(point))
        return int(distances.argmin()) if distances.min() <= self.grip_m else None

    def _commit(self, name: str, outline: list[Point]) -> bool:
        return self.document.change(name, lambda design: with_outline(design, self.document.index, outline))
