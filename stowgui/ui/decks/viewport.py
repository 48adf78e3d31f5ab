"""Where the decks of a scene stand in a widget: zooming and panning."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from stowgui.drawing.geometry import Frame, frames_in
from stowgui.drawing.scene import Scene

_MARGIN, _GAP, _LARGEST_BAY = 10.0, 16.0, 260.0
_KEY_STEP = 60.0
_ARROWS: dict[int, QPointF] = {
    Qt.Key.Key_Left: QPointF(1, 0),
    Qt.Key.Key_Right: QPointF(-1, 0),
    Qt.Key.Key_Up: QPointF(0, 1),
    Qt.Key.Key_Down: QPointF(0, -1),
}
_CLOSEST = 32.0
"""Pixels to a metre, on a drawn ship."""


class Viewport(QWidget):
    moved = Signal()
    """The decks are somewhere else in the widget."""

    def __init__(self, scene: Scene) -> None:
        super().__init__()
        self.scene = scene
        self.frames: dict[int, Frame] = {}
        self.zoom = 1.0
        self.only_deck: int | None = None
        self.shift = QPointF()
        """How far the frames are panned, in whole pixels of the device, so that a pan can move their picture."""
        self._offset = QPointF()
        self._fitted_deck: int | None = None
        self.setMinimumSize(320, 160)
        self._lay_out()

    def fit_all(self) -> None:
        self.zoom, self._fitted_deck = 1.0, None
        self._lay_out()

    def fit_deck(self, deck: int) -> None:
        """It stays fitted when the widget is resized, until the next zoom or pan."""
        box = self.frames[deck].box
        factor = min((self.width() - 3 * _MARGIN) / box.width(), self.height() * 0.9 / box.height())
        # On a ship of few decks the overview is as large already, but only a close-up shows vehicles.
        self.zoom_by(max(factor, 1.001 / self.zoom))
        self.pan(QRectF(self.rect()).center() - self.frames[deck].box.center())
        self._fitted_deck = deck

    def reveal(self, deck: int) -> None:
        if not QRectF(self.rect()).contains(self.frames[deck].box):
            self.fit_all()

    def zoom_by(self, factor: float, about: QPointF | None = None) -> None:
        """The point of the ship under `about` stays there."""
        about = QRectF(self.rect()).center() if about is None else about
        deck = min(self.frames, key=lambda deck: (self.frames[deck].box.center() - about).manhattanLength())
        frame = self.frames[deck]
        cells = frame.in_cells(about)
        most = _CLOSEST / frame.metre if frame.design.is_drawn else _LARGEST_BAY / frame.bay
        self.zoom = max(self.zoom * min(factor, most), 1.0)
        self._lay_out()
        self.pan(about - self.frames[deck].transform.map(cells))

    def pan(self, by: QPointF) -> None:
        self._fitted_deck = None
        if self.zoom > 1:
            self._offset += by
            self._lay_out()

    def go_to(self, deck: int, metres: QPointF, scale: float = 0.0) -> None:
        """Brings a point of a deck to the middle, with at least `scale` pixels to a metre."""
        self.zoom_by(max(scale / self.frames[deck].metre, 1.0))
        self.pan(QRectF(self.rect()).center() - self.frames[deck].from_metres.map(metres))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()
        if self._fitted_deck in self.frames:
            self.fit_deck(self._fitted_deck)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Sideways, or with Shift, it pans along the ship: close up, a full deck has no bare floor to drag."""
        turned = event.angleDelta()
        if abs(turned.x()) > abs(turned.y()):
            self.pan(QPointF(turned.x(), 0))
        elif event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.pan(QPointF(turned.y(), 0))
        else:
            self.zoom_by(1.2 ** (turned.y() / 120), event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _ARROWS and self.zoom > 1:
            self.pan(_ARROWS[event.key()] * _KEY_STEP)
        else:
            super().keyPressEvent(event)

    def _lay_out(self) -> None:
        ship = self.scene.plan.ship
        decks = list(ship.decks) if self.only_deck is None else [self.only_deck]
        area = QRectF(self.rect()).adjusted(_MARGIN, _MARGIN / 2, -_MARGIN, -_MARGIN)
        fitted = frames_in(ship.design, decks, area, _GAP)
        # The outermost decks can be brought to the middle, and no farther.
        slack = min(self.zoom - 1, 0.5)
        x = min(max(self._offset.x(), self.width() * (1 - self.zoom - slack / 5)), self.width() * slack / 5)
        y = min(max(self._offset.y(), self.height() * (1 - self.zoom - slack)), self.height() * slack)
        self._offset = QPointF(x, y)
        shift = self.shift = (
            QPointF((self._offset * self.devicePixelRatioF()).toPoint()) / self.devicePixelRatioF()
        )
        self.frames = {
            deck: replace(
                frame,
                left=frame.left * self.zoom + shift.x(),
                top=frame.top * self.zoom + shift.y(),
                width=frame.width * self.zoom,
                # Close up, a drawn ship is to scale.
                stretch=max(frame.stretch / self.zoom, 1.0) if ship.design.is_drawn else frame.stretch,
            )
            for deck, frame in fitted.items()
        }
        self.moved.emit()
        self.update()
