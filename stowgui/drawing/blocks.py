"""The blocks of an empty ship: an outline and a name in each one's colour, so that none is taken for cargo."""

from collections.abc import Iterator

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from stowgui.drawing.geometry import Frame
from stowgui.drawing.scene import Scene
from stowgui.drawing.text import CENTRE, width_of, write
from stowgui.drawing.theme import blend, cargo_colour, pen
from stowgui.model.plan import Block


def _outlines(scene: Scene, deck: int, frame: Frame) -> Iterator[tuple[Block, QColor, QPainterPath]]:
    for block, area in (
        scene.shapes.decks[deck].areas.items() if scene.blocks and not scene.plan.parcels else ()
    ):
        if not block.is_path:
            yield block, cargo_colour(scene.shapes.tints[block]), frame.transform.map(area)


def paint_empty_blocks(painter: QPainter, scene: Scene, deck: int, frame: Frame) -> None:
    for _, colour, outline in _outlines(scene, deck, frame):
        painter.save()
        painter.setClipPath(outline, Qt.ClipOperation.IntersectClip)
        painter.strokePath(outline, pen(colour, 5.5 * frame.unit))
        painter.restore()


def paint_block_names(painter: QPainter, scene: Scene, deck: int, frame: Frame, taken: list[QRectF]) -> None:
    """`taken` are the boxes of the deck's signs. Each name has a backing, which hides the graph's dot."""
    size, theme = round(min(max(frame.row * 0.4, 8), 13)), scene.theme
    for block, colour, outline in _outlines(scene, deck, frame):
        box, middle = QRectF(0, 0, width_of(block.name, size) + 2, size), len(block.panels) // 2
        for at in sorted(range(len(block.panels)), key=lambda at: abs(at - middle)):
            panel = block.panels[at]
            floor = frame.transform.mapRect(scene.shapes.clear_boxes.get(panel, scene.shapes.boxes[panel]))
            box.moveCenter(floor.center())
            if floor.height() > size + 4 and outline.contains(box) and not any(map(box.intersects, taken)):
                painter.fillRect(box, blend(colour, theme.floor, theme.tint))
                write(painter, box, block.name, size, blend(colour, theme.ink, 0.3), align=CENTRE)
                break
