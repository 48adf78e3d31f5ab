"""A scale of frame numbers along a deck."""

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter, QTransform

from stowgui.drawing.text import CENTRE, is_in_sight, width_of, write
from stowgui.drawing.theme import pen
from stowgui.model.design import ShipDesign

_STEPS = (1, 5, 10, 20, 50, 100, 500, 1000, 5000)
_LEAST_TICK_GAP, _TICK = 4, 3


def paint_frame_ruler(
    painter: QPainter, design: ShipDesign, to_pixels: QTransform, top: float, size: int, colour: str
) -> None:
    """Ticks that hang from `top`, and under them as many numbers as there is room for."""
    if not (frames := design.frames):
        return
    closest = min(spacing for _, spacing in frames.spacing_m) * to_pixels.m11()

    def marks(least_gap: float) -> dict[int, float]:
        every = next((step for step in _STEPS if step * closest >= least_gap), _STEPS[-1])
        numbers = frames.between(0, design.bay_lines_m[-1], every)
        return {number: to_pixels.dx() + frames.x_of(number) * to_pixels.m11() for number in numbers}

    numbered = marks(2 * width_of("#888", size))
    painter.setPen(pen(colour, 0.6))
    painter.drawLines(
        [
            QLineF(x, top, x, top + _TICK * (1 if number in numbered else 0.55))
            for number, x in marks(_LEAST_TICK_GAP).items()
        ]
    )
    for number, x in numbered.items():
        if is_in_sight(painter, box := QRectF(x - 25, top + _TICK, 50, size)):
            write(painter, box, f"#{number}", size, colour, align=CENTRE)
