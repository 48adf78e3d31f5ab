"""Painting a part of a picture under a drawing, at any zoom."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QTransform

from stowgui.model.picture import Picture, Spot


class Underlay:
    def __init__(self, sheet: QImage, crop: tuple[Spot, Spot] | None = None) -> None:
        width = sheet.width()
        part = sheet.rect()
        if crop:
            part &= QRectF(QPointF(*crop[0]) * width, QPointF(*crop[1]) * width).toAlignedRect()
        self.box = QRectF(part.x() / width, part.y() / width, part.width() / width, part.height() / width)
        """In widths of the sheet."""
        self._halved = [sheet.copy(part) if crop else sheet]

    def paint(self, painter: QPainter, to_pixels: QTransform) -> None:
        """`to_pixels` is from widths of the sheet."""
        shown = self.box.width() * math.hypot(to_pixels.m11(), to_pixels.m12())
        painter.save()
        painter.setTransform(to_pixels, combine=True)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(self.box, self._sized_for(shown * painter.device().devicePixelRatioF()))
        painter.restore()

    def _sized_for(self, width: float) -> QImage:
        """Shrunk by more than half in one step, a drawing loses its thin lines."""
        while (smallest := self._halved[-1]).width() > max(2 * width, 8) and smallest.height() > 8:
            self._halved.append(
                smallest.scaledToWidth(smallest.width() // 2, Qt.TransformationMode.SmoothTransformation)
            )
        return next((image for image in reversed(self._halved) if image.width() >= width), self._halved[0])


def to_metres(picture: Picture) -> QTransform:
    """From widths of the sheet: turned so that the two points lie on the centreline, and scaled to their distance."""
    aft = complex(*picture.aft)
    turn = picture.distance_m / (complex(*picture.fore) - aft)
    shift = picture.aft_m - aft * turn
    return QTransform(turn.real, turn.imag, -turn.imag, turn.real, shift.real, shift.imag)
