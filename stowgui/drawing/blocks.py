"""The blocks of an empty ship: an outline and a name in each one's colour, so that none is taken for cargo."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from stowgui.drawing.geometry import Frame
from stowgui.drawing.scene import Scene
from stowgui.drawing.text import CENTRE, width_of, write
from stowgui.drawing.theme import blend, cargo_colour, pen


def paint_empty_blocks(painter: QPainter, scene: Scene, deck: int, frame: Frame, taken: list[QRectF]) -> None:
    """`taken` are the boxes of the deck's signs."""
    size = round(min(max(frame.row * 0.4, 8), 13))
    for block, area in scene.shapes.decks[deck].areas.items():
        if block.is_path:
            continue
        colour, outline = cargo_colour(scene.shapes.tints[block]), frame.transform.map(area)
        painter.save()
        painter.setClipPath(outline, Qt.ClipOperation.IntersectClip)
        painter.strokePath(outline, pen(colour, 5.5 * frame.unit))
        painter.restore()
        box, middle = QRectF(0, 0, width_of(block.name, size) + 2, size), len(block.panels) // 2
        for at in sorted(range(len(block.panels)), key=lambda at: abs(at - middle)):
            panel = block.panels[at]
            floor = frame.transform.mapRect(scene.shapes.clear_boxes.get(panel, scene.shapes.boxes[panel]))
            box.moveCenter(floor.center())
            if floor.height() > size + 4 and outline.contains(box) and not any(map(box.intersects, taken)):
                write(painter, box, block.name, size, blend(colour, scene.theme.ink, 0.45), align=CENTRE)
                break
