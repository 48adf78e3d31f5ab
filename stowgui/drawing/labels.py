"""Cargo labels. Each is fitted into floor that its own cargo covers, so no two can overlap."""

import math
from collections.abc import Sequence
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from stowgui.drawing.geometry import Frame
from stowgui.drawing.groups import group_slices
from stowgui.drawing.scene import Scene
from stowgui.drawing.slices import Sides, Slice, sides_of
from stowgui.drawing.text import width_of
from stowgui.drawing.theme import CARGO_INK, font, pen

_SMALLEST = 6
_DOT = 2.0
"""Pixels to a side of the raster's squares, on which a label's place is looked for."""
_LEAST_COVER = 0.94
"""The share of a label that must lie on its cargo. The rest allows for pillars and the gaps between lanes."""

Lines = tuple[str, ...]


class _Fit(NamedTuple):
    size: int
    lines: Lines
    turned: bool
    box: QRectF


def paint_labels(
    painter: QPainter, scene: Scene, frame: Frame, slices: list[Slice], taken: list[QRectF]
) -> list[QRectF]:
    """Returns the labels' boxes. `taken` are those of the signs and marks that are there already."""
    by_lot, is_shaded = scene.labels_lots(frame), scene.shades_lots(frame)
    largest = round(min(max(frame.row * 0.36, 10), 13))
    lots, origin = scene.plan.voyage.lot, QPointF(frame.transform.dx(), frame.transform.dy())
    # Until they are laid out, hazards are marked along the foot of their panels.
    marked = {piece.panel for piece in slices if not piece.vehicles and piece.parcel.lot in scene.marked_lots}
    feet = [frame.transform.mapRect(scene.shapes.clear_boxes.get(p, scene.shapes.boxes[p])) for p in marked]
    taken = taken + [foot.adjusted(0, foot.height() - frame.mark, 0, 0) for foot in feet]
    barred, painted = tuple(sides_of(box.translated(-origin)) for box in taken), list[QRectF]()
    for group in group_slices(scene, slices, by_lot):
        parcel = group[0].parcel
        lot, port = parcel.lot, scene.codes[scene.labelled_port(parcel)]
        count = f"×{round(sum([piece.units for piece in group]))}"
        wordings: tuple[Lines, ...] = ((f"{port} {count}",), (port, count), (port,))
        if by_lot:
            wordings = ((lot, f"{port} {count}"), (f"{lot} {count}",), (lot, port, count), (lot,))
        if by_lot and lots[lot].units == 1:
            wordings = ((lot, port), (f"{lot} {port}",), (lot,))
        covered = tuple([piece.clear for piece in group])
        fit_beside = partial(_fit_label, wordings, covered, (frame.bay, frame.row), largest, by_lot)
        # The margins of two groups overlap. Asking first without the other labels lets the cache serve every port.
        if (fit := fit_beside(barred)) and any(map(fit.box.intersects, painted)):
            fit = fit_beside(barred + tuple(map(sides_of, painted)))
        if fit:
            painter.setPen(pen("#5C6670" if scene.is_resting(parcel) else CARGO_INK))
            # Where one colour is under the whole label, it hides the block borders that would strike it out.
            colours = {scene.slice_colour(piece, is_shaded) for piece in group}
            painted.append(fit.box)
            _paint(
                painter, fit, fit.box.center() + origin, QColor(colours.pop()) if len(colours) == 1 else None
            )
    return [box.translated(origin) for box in painted]


class FreeFloor:
    """Where a label can stand. `covered` is in cells, and all else in pixels from the deck's origin."""

    def __init__(
        self, covered: Sequence[Sides], cell: tuple[float, float], barred: tuple[Sides, ...]
    ) -> None:
        dots = np.rint(np.array(covered) * (*cell, *cell) / _DOT).astype(int)
        left, top = dots[:, :2].min(axis=0).tolist()
        self._corner = QPointF(left, top)
        self._sums = _sum_areas(dots - (left, top, left, top), barred, left, top)
        self._found: dict[tuple[int, int], QPointF | None] = {}

    def find_room(self, width: float, height: float) -> QPointF | None:
        """The centre of the best place for a box of this size."""
        squares = math.ceil(width / _DOT), math.ceil(height / _DOT)
        if squares not in self._found:
            self._found[squares] = _find_room(self._sums, *squares)
        middle = self._found[squares]
        return None if middle is None else (middle + self._corner) * _DOT


@lru_cache(maxsize=2000)
def _fit_label(
    wordings: tuple[Lines, ...],
    covered: tuple[tuple[Sides, ...], ...],
    cell: tuple[float, float],
    largest: int,
    may_turn: bool,
    barred: tuple[Sides, ...],
) -> _Fit | None:
    """Upright before turned, with the count before without, and then the largest type.

    `covered` is in cells. `barred` and the result are in pixels from the deck's origin, and `cell` in pixels.
    """
    free = FreeFloor([box for boxes in covered for box in boxes], cell, barred)
    for turned in (False, True) if may_turn else (False,):
        for tier in (wordings[:-1], wordings[-1:]):
            # Unhinted text scales evenly, so one measurement serves all sizes.
            widths = [max(width_of(line, 10, not at) for at, line in enumerate(lines)) / 10 for lines in tier]
            for size in range(largest, _SMALLEST - 1, -1):
                for lines, width in zip(tier, widths, strict=True):
                    box = QRectF(0, 0, width * size, len(lines) * (size + 0.5))
                    box = box.transposed() if turned else box
                    if (middle := free.find_room(box.width() + 0.3 * size, box.height())) is not None:
                        box.moveCenter(middle)
                        return _Fit(size, lines, turned, box)
    return None


def _sum_areas(
    covered: NDArray[np.int64], barred: tuple[Sides, ...], left: int, top: int
) -> NDArray[np.int32]:
    """The summed-area table of a raster, on which a barred square outweighs many covered ones."""
    width, height = covered[:, 2:].max(axis=0)
    raster = np.zeros((height + 1, width + 1), np.int32)
    for x0, y0, x1, y1 in (covered + 1).tolist():
        raster[y0:y1, x0:x1] = 1
    for box in barred:
        raster[_span(box[1], box[3], top), _span(box[0], box[2], left)] = -100
    return raster.cumsum(axis=0, dtype=np.int32).cumsum(axis=1, dtype=np.int32)


def _span(start: float, end: float, origin: int) -> slice:
    """The squares that a stretch of pixels reaches into. The raster's first row and column are spare."""
    first, last = math.floor(start / _DOT + 0.1), math.ceil(end / _DOT - 0.1)
    return slice(max(first - origin, 0) + 1, max(last - origin, 0) + 1)


def _find_room(sums: NDArray[np.int32], wide: int, high: int) -> QPointF | None:
    """The centre of the best covered box of this size, all in squares. Of equal ones, the most central."""
    if high >= sums.shape[0] or wide >= sums.shape[1]:
        return None
    cover = sums[high:, wide:] - sums[:-high, wide:] - sums[high:, :-wide] + sums[:-high, :-wide]
    if (most := cover.max()) < _LEAST_COVER * wide * high:
        return None
    ys, xs = np.nonzero(cover == most)
    best = np.argmin((xs - xs.sum() / len(xs)) ** 2 + (ys - ys.sum() / len(ys)) ** 2)
    return QPointF(xs[best] + wide / 2, ys[best] + high / 2)


def _paint(painter: QPainter, fit: _Fit, centre: QPointF, backing: QColor | None) -> None:
    x, y, pitch = centre.x(), centre.y(), fit.size + 0.5
    if fit.turned:
        painter.save()
        painter.translate(centre)
        painter.rotate(-90)
        x = y = 0.0
    for at, line in enumerate(fit.lines):
        width, top = width_of(line, fit.size, not at), y + (at - len(fit.lines) / 2) * pitch
        if backing:
            painter.fillRect(QRectF(x - width / 2, top, width, pitch), backing)
        painter.setFont(font(fit.size, not at))
        painter.drawText(QPointF(x - width / 2, top + pitch / 2 + fit.size * 0.36), line)
    if fit.turned:
        painter.restore()
