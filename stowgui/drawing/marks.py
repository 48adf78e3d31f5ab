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
    """A parcel has at least one mark, and never more than it has vehicles, since a reader counts them."""
    marks, taken = scene.marked_lots, list(lettering)
    wanted: dict[tuple[Parcel, str], list[Slice]] = defaultdict(list)
    for piece in slices:
        for kind in marks.get(piece.parcel.lot, ()) + (_PIN,) * piece.parcel.pinned:
            wanted[piece.parcel, kind].append(piece)
    marked: set[tuple[int, str]] = set()
    for (parcel, kind), pieces in wanted.items():
        size = QSizeF(frame.mark, frame.mark) if kind == _PIN else symbols.hazard_size(frame.mark, kind)
        if kind != _PIN and parcel.units <= len(pieces) and (places := _places(scene, frame, parcel)):
            spots = [clearest(_around(place, size), taken) for place in places]
        else:
            free = [piece for piece in pieces if kind == _PIN or (piece.panel, kind) not in marked]
            boxes = {piece.panel: frame.transform.mapRect(scene.clear_part(piece)) for piece in free}
            best = {panel: clearest(_corners(box, size, kind), taken) for panel, box in boxes.items()}
            panels = [panel for panel, spot in best.items() if not overlap(spot, taken)][: parcel.units]
            if not panels and free == pieces:
                panels = [min(best, key=lambda panel: overlap(best[panel], taken))]
            marked.update((panel, kind) for panel in panels)
            spots = [best[panel] for panel in panels]
        taken += spots
        for spot in spots:
            if kind == _PIN:
                symbols.pin(painter, spot.center(), frame.mark)
            else:
                symbols.hazard(painter, spot.center(), frame.mark, kind)


def _places(scene: Scene, frame: Frame, parcel: Parcel) -> list[QPointF]:
    """Of its vehicles, if its deck is laid out."""
    parking = scene.parking
    vehicles = parking.vehicles.get(parcel, ()) if scene.plan.deck_of(parcel) in parking.decks else ()
    return [frame.from_metres.map(QPointF(vehicle.x, vehicle.y)) for vehicle in vehicles]


def _around(place: QPointF, size: QSizeF) -> Iterable[QRectF]:
    box = QRectF(place - QPointF(size.width(), size.height()) / 2, size)
    return (box.translated(0, step * size.height()) for step in (0, 1, -1))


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
