"""The Blocks view: each block in its own colour, darker where cargo stands, with the panel graph on it."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from stowgui.drawing import symbols
from stowgui.drawing.geometry import Frame
from stowgui.drawing.scene import Scene
from stowgui.drawing.shapes import ShipShapes
from stowgui.drawing.theme import blend, fade, pen
from stowgui.model.plan import Block

_ENTRY = 7.0


def paint_block_borders(painter: QPainter, scene: Scene, deck: int, frame: Frame) -> None:
    """Thin and grey, where the colours are the ports'."""
    theme = scene.theme
    colour = blend("#0E1319" if theme.is_dark else theme.ink, theme.casing, 0.5)
    for block, area in scene.shapes.decks[deck].areas.items():
        if not block.is_path:
            painter.strokePath(frame.transform.map(area), pen(colour, 1.1 * frame.unit))
            _paint_entry(painter, scene, frame, block, 3.6, colour)


def paint_graph(painter: QPainter, scene: Scene, deck: int, frame: Frame) -> None:
    """A node for each panel, an edge where a vehicle can drive between two, and the blocks around them."""
    theme, shapes, placed = scene.theme, scene.shapes.decks[deck], frame.transform.map
    painter.strokePath(placed(shapes.edges), pen(fade(theme.ink, 0.3), 0.8 * frame.unit))
    painter.strokePath(placed(shapes.path_edges), pen(theme.ink, 1.7 * frame.unit))
    for block, area in shapes.areas.items():
        colour = QColor(theme.ink) if block.is_path else scene.block_colour(block)
        painter.setPen(pen(colour, 4 * frame.unit))
        painter.drawPoints(placed(QPolygonF([scene.shapes.boxes[panel].center() for panel in block.panels])))
        if not block.is_path:
            painter.save()
            painter.setClipPath(placed(area), Qt.ClipOperation.IntersectClip)
            painter.strokePath(placed(area), pen(colour, 3 * frame.unit))
            painter.restore()
    for block in shapes.areas:
        if not block.is_path:
            _paint_entry(painter, scene, frame, block, _ENTRY, scene.block_colour(block))


def entry_box(shapes: ShipShapes, frame: Frame, block: Block, size: float = _ENTRY) -> QRectF:
    """Of the arrow just inside the side by which a block is entered."""
    entry = block.panels[-1]
    (dy, dx), side = shapes.inward[entry], size * frame.unit
    panel, box = frame.transform.mapRect(shapes.boxes[entry]), QRectF(0, 0, side, side)
    box.moveCenter(panel.center() - QPointF(dx * (panel.width() - side), dy * (panel.height() - side)) / 2)
    return box


def _paint_entry(
    painter: QPainter, scene: Scene, frame: Frame, block: Block, size: float, colour: QColor
) -> None:
    (dy, dx), box = scene.shapes.inward[block.panels[-1]], entry_box(scene.shapes, frame, block, size)
    if abs(dx) + abs(dy) == 1:
        symbols.arrowhead(painter, box.center(), box.width(), dx, dy, colour)
