"""Pins and hazard marks on parcels. They keep off the labels and signs."""

from collections import defaultdict
from collections.abc import Iterable

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter

from stowgui.drawing import symbols
from stowgui.drawing.geometry import Frame
from stowgui.drawing.scene import Scene, Slice
from stowgui.model.plan import Parcel

_PIN = "pin"


def paint_marks(
    painter: QPainter, scene: Scene, frame: Frame, slices: list[Slice], lettering: list[QRectF]
) -> None:
    """A mark goes on each panel that has room for it, and on one panel of every parcel in any case."""
    marks, taken = scene.marked_lots, list(lettering)
    wanted: dict[tuple[Parcel, str], list[Slice]] = defaultdict(list)
    for piece in slices:
        for kind in marks.get(piece.parcel.lot, ()) + (_PIN,) * piece.parcel.pinned:
            wanted[piece.parcel, kind].append(piece)
    marked: set[tuple[int, str]] = set()
    for (_, kind), pieces in wanted.items():
        size = QSizeF(frame.mark, frame.mark) if kind == _PIN else symbols.hazard_size(frame.mark, kind)
        spots = {
            piece.panel: clearest(
                _corners(frame.transform.mapRect(scene.clear_part(piece)), size, kind), taken
            )
            for piece in pieces
            if kind == _PIN or (piece.panel, kind) not in marked
        }
        clear = {panel: spot for panel, spot in spots.items() if not overlap(spot, taken)}
        if not clear and len(spots) == len(pieces):
            panel = min(spots, key=lambda panel: overlap(spots[panel], taken))
            clear = {panel: spots[panel]}
        for panel, spot in clear.items():
            marked.add((panel, kind))
            taken.append(spot)
            if kind == _PIN:
                symbols.pin(painter, spot.center(), frame.mark)
            else:
                symbols.hazard(painter, spot.center(), frame.mark, kind)


def overlap(box: QRectF, taken: Iterable[QRectF]) -> float:
    """The area of a box that others cover."""
    parts = (box & other for other in filter(box.intersects, taken))
    return sum(part.width() * part.height() for part in parts)


def clearest(spots: Iterable[QRectF], taken: list[QRectF]) -> QRectF:
    """The first spot that is clear, or else the one that is least covered."""
    covered = []
    for spot in spots:
        if not (area := overlap(spot, taken)):
            return spot
        covered.append((area, spot))
    return min(covered, key=lambda entry: entry[0])[1]


def _corners(box: QRectF, size: QSizeF, kind: str) -> Iterable[QRectF]:
    """Pins would rather be at the top, and hazards at the foot."""
    dx, dy = max(box.width() - size.width() - 1, 0) / 2, max(box.height() - size.height() - 1, 0) / 2
    middle = QRectF(box.center() - QPointF(size.width(), size.height()) / 2, size)
    return (middle.translated(x, y) for y in ((-dy, dy) if kind == _PIN else (dy, -dy)) for x in (dx, -dx))
