"""The strip over the foot of the decks that names the selected vehicles, and turns and pins them."""

from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from stowgui.drawing.theme import pen
from stowgui.model.words import counted
from stowgui.ui.look import look
from stowgui.ui.vehicles.picking import Picked
from stowgui.ui.vehicles.words import vehicle_title
from stowgui.ui.widgets import button, label, row

_MARGIN = 8


class VehicleBar(QWidget):
    def __init__(self, view: QWidget, picked: Picked) -> None:
        super().__init__(view)
        self._view, self._picked = view, picked
        self.name = label(role="heading")
        self.turn = button("Turn", partial(picked.turn, 90))
        self.turn_round = button("Turn round", partial(picked.turn, 180))
        self.pin = button("Pin", picked.toggle_pin)
        for widget in (self.turn, self.turn_round, self.pin):
            widget.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setLayout(row(self.name, self.turn, self.turn_round, self.pin, margin=_MARGIN))
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.hide()
        picked.changed.connect(self.refresh)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(look.theme.accent, 1.4))
            painter.setBrush(QColor(look.theme.surface))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 7, 7)

    def refresh(self) -> None:
        picked, vehicles = self._picked, self._picked.vehicles
        self.setVisible(bool(vehicles))
        if vehicles:
            scene = picked.document.scene()
            name = (
                vehicle_title(scene, vehicles[0]) if len(vehicles) == 1 else counted(len(vehicles), "vehicle")
            )
            room = max(self._view.width() - 300, 40)
            self.name.setText(self.name.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, room))
            self.turn.setEnabled(picked.can_turn)
            self.turn_round.setEnabled(picked.can_turn)
            self.pin.setEnabled(picked.can_edit)
            self.pin.setText("Unpin" if picked.is_pinned else "Pin")
            self.adjustSize()
            self.move((self._view.width() - self.width()) // 2, self._view.height() - self.height() - _MARGIN)
