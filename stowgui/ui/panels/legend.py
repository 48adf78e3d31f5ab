"""The key under the decks."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from stowgui.drawing.legend import legend_height, paint_legend
from stowgui.ui.document import Document
from stowgui.ui.look import look
from stowgui.ui.paint_cache import PaintCache

_SIZE, _MARGIN = 11, 14


class Legend(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._key: object = None
        self._painting = PaintCache(self, self._paint)
        for signal in (document.shown_changed, document.view_changed, look.changed):
            signal.connect(self._refresh)

    def _refresh(self) -> None:
        scene = self._document.scene()
        plan = scene.plan
        has_pins = any(parcel.pinned for parcel in plan.parcels)
        key = (
            plan.voyage,
            bool(plan.layout),
            scene.theme,
            has_pins,
            scene.structure_key,
            scene.colouring,
            self.width(),
        )
        if key != self._key:
            self._key = key
            needed = round(legend_height(scene, self.width() - 2 * _MARGIN, _SIZE)) + 4
            # Two lines of the banner then fit over it. If the decks gave way, each would be drawn again.
            self.setFixedHeight(max(needed, 2 * self.fontMetrics().height()))
            self._painting.forget()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._refresh()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._painting.show(painter)

    def _paint(self, painter: QPainter) -> None:
        painter.fillRect(self.rect(), QColor(look.theme.paper))
        box = QRectF(self.rect()).adjusted(_MARGIN, 0, -_MARGIN, 0)
        paint_legend(painter, self._document.scene(), box, _SIZE)
