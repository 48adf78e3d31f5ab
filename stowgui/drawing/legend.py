"""The key to a deck's colours and marks."""

from collections.abc import Iterator

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from stowgui.drawing import symbols
from stowgui.drawing.paths import hatching
from stowgui.drawing.scene import Scene
from stowgui.drawing.text import width_of, write
from stowgui.drawing.theme import pen

LINE = 18.0
_MARKS = {
    "path": "shared path",
    "rehandled": "rehandled here",
    "EV": "electric",
    "GAS": "gas",
    "closed": "closed",
    "pin": "pinned",
}


def legend_height(scene: Scene, width: float, size: int) -> float:
    return max(box.bottom() for box, _, _ in _placed(scene, width, size))


def paint_legend(painter: QPainter, scene: Scene, area: QRectF, size: int) -> None:
    theme = scene.theme
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for box, key, text in _placed(scene, area.width(), size):
        box.translate(area.topLeft())
        swatch = QRectF(box.left(), box.center().y() - 5.5, _swatch_width(key), 11)
        painter.setPen(pen(theme.muted, 0.6))
        painter.setBrush(key if isinstance(key, QColor) else QColor(theme.floor))
        painter.drawRoundedRect(swatch, 2, 2)
        if key == "path":
            painter.drawLines(hatching(swatch, 4))
        elif key == "rehandled":
            symbols.rehandled(painter, swatch, theme)
        elif key == "closed":
            symbols.closed(painter, swatch, theme)
        elif key == "pin":
            symbols.pin(painter, swatch.center(), 10)
        elif isinstance(key, str):
            symbols.hazard(painter, swatch.center(), 10, key)
        write(painter, box.adjusted(swatch.width() + 4, 0, 0, 0), text, size, theme.muted)


def _swatch_width(key: QColor | str) -> float:
    return max(symbols.hazard_size(10, key).width(), 14) if isinstance(key, str) else 14


def _placed(scene: Scene, width: float, size: int) -> Iterator[tuple[QRectF, QColor | str, str]]:
    plan = scene.plan
    present = {
        "path",
        "rehandled" if plan.parcels else "",
        *(lot.hazard for lot in plan.voyage.lots),
        "closed" if plan.closed else "",
        "pin" if any(parcel.pinned for parcel in plan.parcels) else "",
    }
    classes = sorted({lot.imdg for lot in plan.voyage.lots} - {""})
    entries: list[tuple[QColor | str, str]] = [
        *scene.legend(),
        *(e for e in _MARKS.items() if e[0] in present),
        *((symbols.DANGEROUS + imdg, f"IMDG class {imdg}") for imdg in classes),
    ]
    x = y = 0.0
    for key, text in entries:
        entry_width = min(width_of(text, size) + _swatch_width(key) + 5, width)
        if x and x + entry_width > width:
            x, y = 0.0, y + LINE
        yield QRectF(x, y, entry_width, LINE), key, text
        x += entry_width + 12
