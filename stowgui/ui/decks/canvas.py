"""A widget that shows the decks of a scene, with zoom and pan. Close up, it shows single vehicles."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent, QPixmap, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from stowgui.drawing.deck import paint_stray_title
from stowgui.drawing.geometry import Frame, frames_in
from stowgui.drawing.parking import Parked, nearest
from stowgui.drawing.scene import Scene
from stowgui.model.design import Place
from stowgui.model.plan import Parcel
from stowgui.ui.decks.picture import Picture, new_layer

_MARGIN, _GAP, _LARGEST_BAY = 10.0, 22.0, 260.0
_KEY_STEP = 60.0
_ARROWS: dict[int, QPointF] = {
    Qt.Key.Key_Left: QPointF(1, 0),
    Qt.Key.Key_Right: QPointF(-1, 0),
    Qt.Key.Key_Up: QPointF(0, 1),
    Qt.Key.Key_Down: QPointF(0, -1),
}
_CLOSEST = 32.0
"""Pixels to a metre, on a drawn ship."""
_VEHICLES_FROM, _VEHICLES_IN_OVERVIEW_FROM = 3.2, 9.0
"""Pixels to a metre."""


class DeckCanvas(QWidget):
    moved = Signal()
    """The decks are somewhere else in the widget."""

    def __init__(self, scene: Scene) -> None:
        super().__init__()
        self.scene = scene
        self.frames: dict[int, Frame] = {}
        self.zoom = 1.0
        self.only_deck: int | None = None
        self.at_work: Mapping[int, Sequence[Parked]] | None = None
        """While a port call is played, the vehicles on each deck that is laid out."""
        self.tool_painters: list[Callable[[QPainter], None]] = []
        """They paint last, for tools that attach themselves to the canvas."""
        self._offset = QPointF()
        self._fitted_deck: int | None = None
        self._picture: Picture | None = None
        self._picture_serves: object = None
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMouseTracking(True)
        self.setMinimumSize(320, 160)
        self._lay_out()

    @property
    def lettering(self) -> dict[int, list[QRectF]]:
        """The boxes of each deck's labels and signs, as last painted, for overlays to keep off."""
        return self._picture.lettering if self._picture else {}

    def show_scene(self, scene: Scene) -> None:
        old, self.scene = self.scene, scene
        if old.plan.ship is not scene.plan.ship or old.theme is not scene.theme:
            self._picture = None
            self._lay_out()
        self.update()

    def fit_all(self) -> None:
        self.zoom, self._fitted_deck = 1.0, None
        self._lay_out()

    def fit_deck(self, deck: int) -> None:
        """It stays fitted when the widget is resized, until the next zoom or pan."""
        box = self.frames[deck].box
        self.zoom_by(min((self.width() - 3 * _MARGIN) / box.width(), self.height() * 0.9 / box.height()))
        self.pan(QRectF(self.rect()).center() - self.frames[deck].box.center())
        self._fitted_deck = deck

    def reveal(self, deck: int) -> None:
        if not QRectF(self.rect()).contains(self.frames[deck].box):
            self.fit_all()

    def zoom_by(self, factor: float, about: QPointF | None = None) -> None:
        """The point of the ship under `about` stays there."""
        about = QRectF(self.rect()).center() if about is None else about
        deck = min(self.frames, key=lambda deck: (self.frames[deck].box.center() - about).manhattanLength())
        cells = self.frames[deck].in_cells(about)
        frame = self.frames[deck]
        most = _CLOSEST / frame.metre if frame.design.is_drawn else _LARGEST_BAY / frame.bay
        self.zoom = max(self.zoom * min(factor, most), 1.0)
        self._lay_out()
        self.pan(about - self.frames[deck].transform.map(cells))

    def pan(self, by: QPointF) -> None:
        self._fitted_deck = None
        if self.zoom > 1:
            self._offset += by
            self._lay_out()

    def place_at(self, point: QPointF) -> Place | None:
        """The deck and cell at a point, whether or not there is a panel."""
        for deck, frame in self.frames.items():
            if frame.box.contains(point) and (cell := frame.grid.cell_at(frame.in_cells(point))):
                return deck, cell
        return None

    def title_at(self, point: QPointF) -> int | None:
        """The deck whose title strip is at a point."""
        return next((deck for deck, frame in self.frames.items() if frame.title_box.contains(point)), None)

    def panel_at(self, point: QPointF) -> int | None:
        place = self.place_at(point)
        return self.scene.plan.ship.at.get(place) if place else None

    def standing(self, deck: int) -> Sequence[Parked] | None:
        """The single vehicles shown on a deck, or None while it shows parcels."""
        if self.at_work is not None:
            return self.at_work.get(deck)
        least = _VEHICLES_FROM if self.zoom > 1 else _VEHICLES_IN_OVERVIEW_FROM
        return self.scene.standing(deck) if self.frames[deck].metre >= least else None

    def vehicle_at(self, point: QPointF) -> Parked | None:
        place = self.place_at(point)
        return place and nearest(self.standing(place[0]) or (), self.frames[place[0]].in_metres(point))

    def parcel_at(self, point: QPointF) -> Parcel | None:
        place, panel = self.place_at(point), self.panel_at(point)
        if place is None or panel is None:
            return None
        if self.standing(place[0]) is not None:
            parked = self.vehicle_at(point)
            return parked.parcel if parked else None
        cells = self.frames[place[0]].in_cells(point)
        return next((piece.parcel for piece in self.scene.slices(panel) if piece.box.contains(cells)), None)

    def go_to(self, deck: int, metres: QPointF, scale: float = 0.0) -> None:
        """Brings a point of a deck to the middle, with at least `scale` pixels to a metre."""
        self.zoom_by(max(scale / self.frames[deck].metre, 1.0))
        self.pan(QRectF(self.rect()).center() - self.frames[deck].from_metres.map(metres))

    def panel_box(self, panel: int) -> QRectF:
        floor = self.scene.plan.ship.panels[panel]
        return self.frames[floor.deck].rect(floor.cell)

    def paint_over(self, painter: QPainter) -> None:
        """For subclasses: whatever changes faster than the decks."""

    def paintEvent(self, event: QPaintEvent) -> None:
        picture = self._refreshed_picture()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, picture)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.paint_over(painter)
            for deck, frame in self.frames.items() if self.zoom > 1 else ():
                paint_stray_title(painter, self.scene, deck, frame, QRectF(self.rect()))
            for paint in self.tool_painters:
                paint(painter)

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

    def new_layer(self, colour: QColor) -> QPixmap:
        return new_layer(self.size(), self.devicePixelRatioF(), colour)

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
        shift = self._in_whole_pixels(self._offset)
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

    def _in_whole_pixels(self, offset: QPointF) -> QPointF:
        """So that a pan can move the picture instead of painting it again."""
        return QPointF((offset * self.devicePixelRatioF()).toPoint()) / self.devicePixelRatioF()

    def _refreshed_picture(self) -> QPixmap:
        scene, ratio = self.scene, self.devicePixelRatioF()
        serves = scene.fabric, self.size(), ratio, self.zoom, self.only_deck
        if self._picture is None or serves != self._picture_serves:
            self._picture, self._picture_serves = Picture(self.size(), ratio, scene), serves
        offset = self._in_whole_pixels(self._offset)
        self._picture.refresh(scene, self.frames, offset, self.standing, self.at_work is not None)
        return self._picture.pixmap
