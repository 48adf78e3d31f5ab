"""Small builders. Qt guesses that text with angle brackets is HTML, so all of a user's text goes through these."""

import html
from collections.abc import Callable, Iterable, Mapping

from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMessageBox,
    QPushButton,
    QSpinBox,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from stowgui.system.folders import user_folder

STRETCH = None
Part = QWidget | QLayout | None


def settings() -> QSettings:
    return QSettings(str(user_folder() / "settings.ini"), QSettings.Format.IniFormat)


def label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    widget = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    widget.setProperty("role", role)
    return widget


def tooltip(text: str) -> str:
    return f"<p style='white-space:pre-wrap'>{html.escape(text)}</p>" if text else ""


def menu_text(text: str) -> str:
    return text.replace("&", "&&")


def button(text: str, clicked: Callable[[], object], primary: bool = False) -> QPushButton:
    widget = QPushButton(text, autoDefault=False)
    widget.setProperty("role", "primary" if primary else "")
    widget.clicked.connect(lambda: clicked())
    return widget


def choice(items: Iterable[str], current: int = 0) -> QComboBox:
    widget = QComboBox(maxVisibleItems=20)
    widget.addItems(list(items))
    widget.setCurrentIndex(current)
    return widget


def whole_box(value: int, least: int, most: int, suffix: str = "", lowest_means: str = "") -> QSpinBox:
    widget = QSpinBox(minimum=least, maximum=most, suffix=suffix)
    widget.setKeyboardTracking(False)
    widget.setSpecialValueText(lowest_means)
    widget.setValue(value)
    return widget


def decimal_box(
    value: float, least: float, most: float, suffix: str = "", lowest_means: str = ""
) -> QDoubleSpinBox:
    widget = QDoubleSpinBox(minimum=least, maximum=most, suffix=suffix, singleStep=0.1)
    widget.setKeyboardTracking(False)
    widget.setSpecialValueText(lowest_means)
    widget.setValue(value)
    return widget


def row(*parts: Part, margin: int = 0, grow: Part = None) -> QBoxLayout:
    return _fill(QHBoxLayout(), parts, margin, grow)


def column(*parts: Part, margin: int = 0, grow: Part = None) -> QBoxLayout:
    return _fill(QVBoxLayout(), parts, margin, grow)


def _fill(layout: QBoxLayout, parts: Iterable[Part], margin: int, grow: Part) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(6)
    for part in parts:
        if part is STRETCH:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part, part is grow)
        else:
            layout.addWidget(part, part is grow)
    return layout


def form(fields: Mapping[str, QWidget]) -> QFormLayout:
    layout = QFormLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    for title, field in fields.items():
        layout.addRow(title, field)
    return layout


def action_button(action: QAction, with_text: bool = False) -> QToolButton:
    widget = QToolButton()
    widget.setDefaultAction(action)
    if with_text:
        widget.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return widget


def rule() -> QFrame:
    widget = QFrame()
    widget.setProperty("role", "rule")
    widget.setFixedHeight(1)
    return widget


def wrap_layout(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


class Dialog(QDialog):
    """A dialog with one main button and Cancel."""

    def __init__(self, parent: QWidget, title: str, verb: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.ok = self.buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        self.ok.setProperty("role", "primary")
        self.ok.setDefault(True)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

    def fill(self, *parts: Part, grow: Part = None, beside: Iterable[Part] = ()) -> None:
        self.setLayout(column(*parts, row(*beside, self.buttons, grow=self.buttons), margin=14, grow=grow))

    def fit(self, width: int, height: int) -> None:
        room = self.screen().availableSize()
        self.resize(min(width, room.width() - 40), min(height, room.height() - 70))

    def run(self) -> bool:
        accepted = bool(self.exec())
        self.deleteLater()
        return accepted


def tell(parent: QWidget | None, title: str, text: str) -> None:
    ask(parent, title, text, "OK")


def ask(parent: QWidget | None, title: str, text: str, *answers: str, default: int = 0) -> str:
    """Enter gives the answer at `default`, and Esc the last."""
    box = QMessageBox(QMessageBox.Icon.NoIcon, title, text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
    set_role(buttons[default], "primary")
    box.setDefaultButton(buttons[default])
    box.setEscapeButton(buttons[-1])
    box.exec()
    box.deleteLater()
    return next(
        (answer for answer, pressed in zip(answers, buttons, strict=True) if pressed is box.clickedButton()),
        answers[-1],
    )


def set_role(widget: QWidget, role: str) -> None:
    """Change how the style sheet shows a widget."""
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().polish(widget)
