"""The switch above the decks: Blocks, Ports or Vehicles."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QSizePolicy

from stowgui.drawing.scene import View
from stowgui.ui.document import Document
from stowgui.ui.widgets import action_button, label, row

_HINTS = {
    View.BLOCKS: "Drag a block's cargo, or drag a port's tag. Click again to select less.",
    View.PORTS: "Drag the cargo under a label. Click again to select only one lot.",
    View.VEHICLES: "Drag a lot. Click again to select one vehicle. The wheel zooms.",
}


class ViewSwitch(QFrame):
    def __init__(self, document: Document, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self._document, self._hint = document, label(role="muted")
        self.setProperty("role", "switch")
        self.buttons = {view: action_button(actions[view]) for view in View}
        self._hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._hint.setIndent(12)
        layout = row(*self.buttons.values(), self._hint, grow=self._hint)
        layout.setContentsMargins(12, 3, 12, 0)
        layout.setSpacing(2)
        self.setLayout(layout)
        for signal in (document.view_changed, document.shown_changed):
            signal.connect(self._refresh)

    def _refresh(self) -> None:
        document = self._document
        can_drag = document.is_editable and document.plan.parcels
        self._hint.setText(_HINTS[document.view] if can_drag else "")
