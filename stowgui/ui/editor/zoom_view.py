"""A view of a plane that can be zoomed with the wheel, and panned with the right or middle button."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QResizeEvent, QTransform, QWheelEvent
from PySide6.QtWidgets import QWidget

_MOST_ZOOM = 60.0


class ZoomView(QWidget):
    margin = 26
    """Pixels round the extent."""

    def __init__(self) -> None:
        super().__init__()
        self.transform = QTransform()
        """From the plane to pixels."""
        self._extent = QRectF(0, 0, 1, 1)
        self._zoom, self._centre = 1.0, self._extent.center()
        self._last = QPointF()
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(320, 140)

    @property
    def scale(self) -> float:
        return self.transform.m11()

    def set_extent(self, extent: QRectF) -> None:
        """What the view shows when it is not zoomed. A zoomed view stays as it is."""
        before, self._extent = self._fitting_scale(), extent
        if self._zoom > 1:
            self._zoom = max(self._zoom * before / self._fitting_scale(), 1.0)
        self._place()

    def fit(self) -> None:
        self._zoom = 1.0
        self._place()

    def zoom_to(self, box: QRectF) -> None:
        scale = min(
            (self.width() - 2 * self.margin) / box.width(), (self.height() - 2 * self.margin) / box.height()
        )
        self._zoom, self._centre = min(max(scale / self._fitting_scale(), 1.0), _MOST_ZOOM), box.center()
        self._place()

    def reveal(self, point: QPointF) -> None:
        if not QRectF(self.rect()).contains(self.transform.map(point)):
            self._centre = point
            self._place()

    def in_plane(self, point: QPointF) -> QPointF:
        return self.transform.inverted()[0].map(point)

    def pans_with_left_button(self) -> bool:
        return False

    def press(self, point: QPointF) -> None:
        """For subclasses: the left button, at a point of the plane. So too `drag`, `release` and `hover`."""

    def drag(self, point: QPointF) -> None: ...

    def release(self, point: QPointF) -> None: ...

    def hover(self, point: QPointF) -> None: ...

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._last = event.position()
        if event.button() == Qt.MouseButton.LeftButton:
            self.press(self.in_plane(event.position()))
            self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        moved, self._last = event.position() - self._last, event.position()
        if not event.buttons():
            self.hover(self.in_plane(event.position()))
        elif event.buttons() & Qt.MouseButton.LeftButton and not self.pans_with_left_button():
            self.drag(self.in_plane(event.position()))
        else:
            self._centre -= moved / self.scale
            self._place()
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.release(self.in_plane(event.position()))
            self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        about = self.in_plane(event.position())
        zoom = min(max(self._zoom * 1.25 ** (event.angleDelta().y() / 120), 1.0), _MOST_ZOOM)
        self._centre = about + (self._centre - about) * (self._zoom / zoom)
        self._zoom = zoom
        self._place()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place()

    def _fitting_scale(self) -> float:
        width, height = (max(side - 2 * self.margin, 10) for side in (self.width(), self.height()))
        return min(width / self._extent.width(), height / self._extent.height())

    def _place(self) -> None:
        extent, scale = self._extent, self._fitting_scale() * self._zoom
        x = min(max(self._centre.x(), extent.left()), extent.right())
        y = min(max(self._centre.y(), extent.top()), extent.bottom())
        self._centre = QPointF(x, y) if self._zoom > 1 else extent.center()
        shift = QRectF(self.rect()).center() - self._centre * scale
        self.transform = QTransform(scale, 0, 0, scale, shift.x(), shift.y())
        self.update()
