"""The line that offers mending and tells its result. It floats over the legend, so that the decks stay put."""

from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QSizePolicy, QWidget

from stowgui.ui.widgets import button, label, row

_MARGIN, _FREE_UNDER_DECKS = 6, 6
_DIRECTIONS = QBoxLayout.Direction.LeftToRight, QBoxLayout.Direction.TopToBottom
"""The buttons stand beside the text or under it, whichever takes less height."""


class Banner(QFrame):
    accepted = Signal()
    declined = Signal()
    listed = Signal()
    kept = Signal()
    switched = Signal()

    def __init__(self, over: QWidget, legend: QWidget) -> None:
        super().__init__(over)
        self._over, self._legend = over, legend
        self.setProperty("role", "offer")
        self.text = label(role="heading", wrap=True)
        self.text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.yes, self.no = button("", self.accepted.emit, primary=True), button("", self.declined.emit)
        self.details = button("List changes", self.listed.emit)
        self.keep, self.switch = button("", self.kept.emit), button("", self.switched.emit)
        choices = self.details, self.switch, self.keep, self.yes, self.no
        for choice in choices:
            choice.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._buttons, self._box = row(*choices), QBoxLayout(QBoxLayout.Direction.LeftToRight, self)
        self._buttons.insertStretch(0)
        self._box.addWidget(self.text, 1)
        self._box.addLayout(self._buttons)
        self._box.setContentsMargins(10, 1, 2, 1)
        over.installEventFilter(self)
        legend.installEventFilter(self)
        self.hide()

    def say(
        self, text: str, yes: str, no: str, has_list: bool = False, keep: str = "", switch: str = ""
    ) -> None:
        """`yes` and `no` name what Enter and Esc do. `keep` and `switch` name buttons that have no key."""
        for choice, name in ((self.keep, keep), (self.switch, switch)):
            choice.setText(name)
            choice.setVisible(bool(name))
        self.text.setText(text)
        self.yes.setText(f"{yes} (Enter)")
        self.no.setText(f"{no} (Esc)")
        self.yes.setVisible(bool(yes))
        self.details.setVisible(has_list)
        # A hidden layout does not notice that its buttons have changed.
        self.show()
        self._place()
        self.raise_()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and not self.isHidden():
            self._place()
        return False

    def hideEvent(self, event: QHideEvent) -> None:
        if self.isHidden():
            self._over.setContentsMargins(0, 0, 0, 0)

    def _place(self) -> None:
        width = self._over.width() - 2 * _MARGIN
        self._box.setDirection(min(_DIRECTIONS, key=partial(self._measure_height, width)))
        height = max(self.heightForWidth(width), self.yes.sizeHint().height() + 4, self._legend.height() - 2)
        self.setGeometry(_MARGIN, self._over.height() - height, width, height)
        # The decks give way only to a text that would cover them.
        self._over.setContentsMargins(0, 0, 0, max(height - self._legend.height() - _FREE_UNDER_DECKS, 0))

    def _measure_height(self, width: int, direction: QBoxLayout.Direction) -> int:
        self._box.setDirection(direction)
        return self.heightForWidth(width)
