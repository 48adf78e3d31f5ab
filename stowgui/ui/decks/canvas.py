"""A widget that shows the decks of a scene, with zoom and pan. It repaints only the decks that changed."""

from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPixmap, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from stowgui.drawing.deck import Layer, paint_deck
from stowgui.drawing.geometry import Frame, frames_in
from stowgui.drawing.scene import Scene
from stowgui.drawing.structure import paint_floor, paint_structure
from stowgui.model.design import Place

_MARGIN, _GAP, _LARGEST_BAY = 10.0, 22.0, 260.0


class DeckCanvas(QWidget):
    moved = Signal()
    """The decks are somewhere else in the widget."""

    def __init__(self, scene: Scene) -> None:
        super().__init__()
        self.scene = scene
        self.frames: dict[int, Frame] = {}
        self.zoom = 1.0
        self.only_deck: int | None = None
        self.lettering: dict[int, list[QRectF]] = {}
        """The boxes of each deck's labels and signs, as last painted, for overlays to keep off."""
        self._offset = QPointF()
        self._fitted_deck: int | None = None
        self._picture = self._floor = self._structure = QPixmap()
        self._fabric: object = None
        self._painted: dict[int, object] = {}
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMouseTracking(True)
        self.setMinimumSize(320, 160)
        self._lay_out()

    def show_scene(self, scene: Scene) -> None:
        old, self.scene = self.scene, scene
        if old.plan.ship is not scene.plan.ship or old.theme is not scene.theme:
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
        self.zoom = max(self.zoom * min(factor, _LARGEST_BAY / self.frames[deck].bay), 1.0)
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

    def panel_box(self, panel: int) -> QRectF:
        floor = self.scene.plan.ship.panels[panel]
        return self.frames[floor.deck].rect(floor.cell)

    def paint_over(self, painter: QPainter) -> None:
        """For subclasses: whatever changes faster than the decks."""

    def paintEvent(self, event: QPaintEvent) -> None:
        self._refresh_picture()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.paint_over(painter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()
        if self._fitted_deck in self.frames:
            self.fit_deck(self._fitted_deck)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom_by(1.2 ** (event.angleDelta().y() / 120), event.position())

    def new_layer(self, colour: QColor) -> QPixmap:
        layer = QPixmap(self.size() * self.devicePixelRatioF())
        layer.setDevicePixelRatio(self.devicePixelRatioF())
        layer.fill(colour)
        return layer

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
        self.frames = {
            deck: replace(
                frame,
                left=frame.left * self.zoom + x,
                top=frame.top * self.zoom + y,
                width=frame.width * self.zoom,
                # Close up, a drawn ship is to scale.
                stretch=max(frame.stretch / self.zoom, 1.0) if ship.design.is_drawn else frame.stretch,
            )
            for deck, frame in fitted.items()
        }
        self._fabric = None
        self.moved.emit()
        self.update()

    def _refresh_picture(self) -> None:
        scene, view = self.scene, QRectF(self.rect())
        boxes = {
            deck: frame.box.adjusted(-2, 0, 2, 11 if frame.shows_grid else 2)
            for deck, frame in self.frames.items()
        }
        boxes = {deck: box for deck, box in boxes.items() if box.intersects(view)}
        if (fabric := (scene.fabric, self.devicePixelRatioF())) != self._fabric:
            self._fabric, self._painted, self.lettering = fabric, {}, {}
            self._floor = self._layer(paint_floor, QColor(scene.theme.paper), boxes)
            self._structure = self._layer(paint_structure, QColor(Qt.GlobalColor.transparent), boxes)
            self._picture = self._floor.copy()
        with QPainter(self._picture) as painter:
            for deck, box in boxes.items():
                if self._painted.get(deck) != (content := scene.content(deck)):
                    self._painted[deck] = content
                    painter.setClipRect(box.toAlignedRect())
                    self.lettering[deck] = paint_deck(
                        painter, scene, deck, self.frames[deck], _kept(self._floor), _kept(self._structure)
                    )

    def _layer(self, paint: Layer, background: QColor, decks: Iterable[int]) -> QPixmap:
        layer = self.new_layer(background)
        with QPainter(layer) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for deck in decks:
                paint(painter, self.scene, deck, self.frames[deck])
        return layer


def _kept(picture: QPixmap) -> Layer:
    return lambda painter, *_: painter.drawPixmap(0, 0, picture)
