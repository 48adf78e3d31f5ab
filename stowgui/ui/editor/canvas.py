"""The editor's drawing surface. It turns the mouse into strokes of the chosen tool."""

from enum import StrEnum

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter

from stowgui.drawing.scene import Moment, Scene
from stowgui.drawing.text import CENTRE, write
from stowgui.drawing.theme import faded, pen
from stowgui.editing import ship_edits
from stowgui.model.design import CASING, OUTSIDE, PANEL, QUAY, Cell, Place, ShipDesign
from stowgui.model.ship import Ship
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.rules.evaluator import evaluate
from stowgui.ui.decks.canvas import DeckCanvas
from stowgui.ui.look import look


class Tool(StrEnum):
    SELECT = "Select"
    PANEL = "Panel"
    CASING = "Casing"
    ERASE = "Erase"
    BULKHEAD = "Bulkhead"
    RAMP = "Ramp"
    QUAY = "Quay ramp"


HINTS = {
    Tool.SELECT: "Click a panel to set its deck's figures, or its own. Drag to pan, and turn the wheel to zoom.",
    Tool.PANEL: "Paint floor where cargo can stand. This also removes ramps and casings.",
    Tool.CASING: "Paint engine casings and stair towers, where nothing stands or drives.",
    Tool.ERASE: "Paint what is outside the hull.",
    Tool.BULKHEAD: "Click or drag along the side between two panels to add a bulkhead, and again to remove it.",
    Tool.RAMP: "Click one end of the ramp, then its other end on another deck.",
    Tool.QUAY: "Click a panel that meets the quay.",
}
_MARKS = {Tool.PANEL: PANEL, Tool.CASING: CASING, Tool.ERASE: OUTSIDE, Tool.QUAY: QUAY}


def _scene(design: ShipDesign) -> Scene:
    return Scene(evaluate(empty_plan(Ship(design))), Moment(), look.theme)


class EditorCanvas(DeckCanvas):
    touched = Signal(object)
    """The place that was pressed."""
    stroked = Signal(object, bool)
    """A change to apply to the design, and whether it continues the last stroke."""

    def __init__(self, design: ShipDesign) -> None:
        super().__init__(_scene(design))
        self.design, self.tool = design, Tool.SELECT
        self.selected: Place | None = None
        self.faulty: set[Place] = set()
        self._last = QPointF()
        self._adds_bulkheads = True

    def show_design(self, design: ShipDesign) -> None:
        self.design = design
        self.show_scene(_scene(design))

    def paint_over(self, painter: QPainter) -> None:
        theme, design = self.scene.theme, self.design
        for deck, frame in self.frames.items():
            painter.setPen(pen(faded(theme.muted, 0.3), 0.6, dashed=True))
            painter.drawRect(frame.transform.mapRect(QRectF(0, 0, design.bays, design.rows)))
            for override in design.decks[deck].overrides:
                write(painter, frame.rect(override.cell), "✱", 11, theme.accent, align=CENTRE)
        painter.setPen(pen(theme.trouble, 1.6))
        painter.setBrush(faded(theme.trouble, 0.3))
        painter.drawRects([self.frames[deck].rect(cell) for deck, cell in self.faulty])
        for letter, ends in design.lettered.items():
            for deck, cell in ends if len(ends) != 2 else ():
                write(painter, self.frames[deck].rect(cell), letter, 12, theme.ink, bold=True, align=CENTRE)
        if self.selected and self.selected[0] in self.frames:
            painter.setPen(pen(theme.accent, 2.4))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(self.frames[self.selected[0]].rect(self.selected[1]))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._last = event.position()
        if event.button() == Qt.MouseButton.LeftButton and (place := self.place_at(event.position())):
            self.touched.emit(place)
            side = self._nearest_side(place, event.position())
            self._adds_bulkheads = side not in self.design.decks[place[0]].bulkheads
            self._stroke(event.position(), False)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point, last = event.position(), self._last
        self._last = point
        if event.buttons() & Qt.MouseButton.MiddleButton or (event.buttons() and self.tool is Tool.SELECT):
            self.pan(point - last)
        elif event.buttons() & Qt.MouseButton.LeftButton and self.tool not in (Tool.RAMP, Tool.QUAY):
            # A quick hand skips cells, so the stroke is followed in small steps.
            steps = int((point - last).manhattanLength() // 4) + 1
            for step in range(1, steps + 1):
                self._stroke(last + (point - last) * (step / steps), True)

    def _stroke(self, point: QPointF, continues: bool) -> None:
        place = self.place_at(point)
        if place and self.tool in _MARKS:
            self.stroked.emit(lambda design: ship_edits.marked(design, place, _MARKS[self.tool]), continues)
        elif place and self.tool is Tool.RAMP:
            self.stroked.emit(lambda design: ship_edits.with_ramp_end(design, place), continues)
        elif place and self.tool is Tool.BULKHEAD and (side := self._nearest_side(place, point)):
            self.stroked.emit(
                lambda design: ship_edits.with_bulkhead(design, place[0], *side, self._adds_bulkheads),
                continues,
            )

    def _nearest_side(self, place: Place, point: QPointF) -> tuple[Cell, Cell] | None:
        """None near a corner or the middle, where the side meant is not clear."""
        row, bay = place[1]
        offset = self.frames[place[0]].in_cells(point) - QPointF(bay + 0.5, row + 0.5)
        x, y = offset.x(), offset.y()
        if abs(abs(x) - abs(y)) < 0.2:
            return None
        other = (row, bay + (1 if x > 0 else -1)) if abs(x) > abs(y) else (row + (1 if y > 0 else -1), bay)
        return min(place[1], other), max(place[1], other)
