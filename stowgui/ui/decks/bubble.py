"""The label that follows the pointer during a drag."""

from PySide6.QtCore import QPoint, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from stowgui.drawing.text import width_of, write
from stowgui.drawing.theme import pen
from stowgui.ui.look import look

_LINE, _PAD = 17, 8


class Bubble(QWidget):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.lines: list[tuple[str, int, bool, str]] = []
        self._colour = ""
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    @property
    def text(self) -> str:
        return "\n".join(line[0] for line in self.lines)

    def show_at(
        self, point: QPoint, title: str, verdict: str, colour: str, hint: str, effect: str = ""
    ) -> None:
        theme, window = look.theme, self.window()
        lines = [(title, 12, False, theme.ink), (verdict, 13, True, colour)]
        lines += [(effect, 12, False, theme.ink), (hint, 11, False, theme.muted)]
        self.lines, self._colour = (
            [(part, size, bold, ink) for text, size, bold, ink in lines for part in text.splitlines()],
            colour,
        )
        width = min(round(max(width_of(*line[:3]) for line in self.lines)) + 2 * _PAD + 2, window.width())
        height = len(self.lines) * _LINE + _PAD
        point = window.mapFromGlobal(point)
        y = point.y() if point.y() + height < window.height() else point.y() - height - 36
        self.setGeometry(max(min(point.x(), window.width() - width), 0), y, width, height)
        self.show()
        self.raise_()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(self._colour, 1.4))
            painter.setBrush(QColor(look.theme.surface))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 6, 6)
            for at, (text, size, bold, colour) in enumerate(self.lines):
                write(
                    painter,
                    QRectF(_PAD, _PAD / 2 + at * _LINE, self.width() - 2 * _PAD, _LINE),
                    text,
                    size,
                    colour,
                    bold,
                )
