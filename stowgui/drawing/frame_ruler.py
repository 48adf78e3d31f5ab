"""A scale of frame numbers along a deck."""

from functools import lru_cache

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter, QTransform

from stowgui.drawing.text import is_in_sight, width_of, write
from stowgui.drawing.theme import pen
from stowgui.model.design import ShipDesign
from stowgui.model.frames import Frames

_STEPS = (1, 5, 10, 20, 50, 100, 500, 1000, 5000)
_LEAST_TICK_GAP, TICK = 4, 3


def paint_frame_ruler(
    painter: QPainter,
    design: ShipDesign,
    to_pixels: QTransform,
    top: float,
    size: int,
    colour: str,
    apart: float = 2,
) -> list[QRectF]:
    """Ticks that hang from `top`, and under them numbers at least `apart` widths apart, whose boxes it returns."""
    strip = QRectF(to_pixels.dx() - 25, top, design.bay_lines_m[-1] * to_pixels.m11() + 50, TICK + size)
    if not (frames := design.frames) or not is_in_sight(painter, strip):
        return []
    left, scale = to_pixels.dx(), to_pixels.m11()
    closest = min(spacing for _, spacing in frames.spacing_m) * scale

    def marks(least_gap: float) -> dict[int, float]:
        every = next((step for step in _STEPS if step * closest >= least_gap), _STEPS[-1])
        return {number: left + x * scale for number, x in _places(frames, design.bay_lines_m[-1], every)}

    numbered = marks(apart * width_of("#888", size))
    painter.setPen(pen(colour, 0.6))
    painter.drawLines(
        [
            QLineF(x, top, x, top + TICK * (1 if number in numbered else 0.55))
            for number, x in marks(_LEAST_TICK_GAP).items()
        ]
    )
    boxes = []
    for number, x in numbered.items():
        width = width_of(text := f"#{number}", size)
        boxes.append(QRectF(x - width / 2, top + TICK, width, size))
        if is_in_sight(painter, boxes[-1]):
            write(painter, boxes[-1], text, size, colour)
    return boxes


@lru_cache(maxsize=16)
def _places(frames: Frames, length_m: float, every: int) -> list[tuple[int, float]]:
    return [(number, frames.x_of(number)) for number in frames.between(0, length_m, every)]
