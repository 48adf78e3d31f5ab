"""A widget's painting, kept as a picture while things that float over it come and go."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPixmap
from PySide6.QtWidgets import QWidget


def new_layer(
    size: QSize, ratio: float, colour: QColor | Qt.GlobalColor = Qt.GlobalColor.transparent
) -> QPixmap:
    layer = QPixmap(size * ratio)
    layer.setDevicePixelRatio(ratio)
    layer.fill(colour)
    return layer


class PaintCache:
    def __init__(self, widget: QWidget, paint: Callable[[QPainter], None]) -> None:
        self._widget, self._paint = widget, paint
        self._picture: QPixmap | None = None
        self._made_for: object = None

    def forget(self) -> None:
        self._picture = None
        self._widget.update()

    def add(self, paint: Callable[[QPainter], None]) -> None:
        """Paints more on the picture, if there is one."""
        if self._picture:
            with QPainter(self._picture) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                paint(painter)

    def show(self, painter: QPainter, content: object = None) -> None:
        """It is painted anew whenever its `content` differs from the last."""
        size, ratio = self._widget.size(), self._widget.devicePixelRatioF()
        if self._picture is None or (size, ratio, content) != self._made_for:
            self._picture, self._made_for = new_layer(size, ratio), (size, ratio, content)
            self.add(self._paint)
        painter.drawPixmap(0, 0, self._picture)
