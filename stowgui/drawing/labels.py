"""Cargo labels. Each is fitted into room that its own cargo covers, so no two can overlap."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple, cast

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from stowgui.drawing.geometry import Frame
from stowgui.drawing.scene import Scene, Slice
from stowgui.drawing.text import width_of
from stowgui.drawing.theme import CARGO_INK, font, pen
from stowgui.model.graph import patches

_SMALLEST = 6
_TOUCHING = 0.02

Lines = tuple[str, ...]
Sides = tuple[float, float, float, float]
"""Left, top, right and bottom. Plain numbers are several times faster here than Qt's boxes."""


class _Fit(NamedTuple):
    size: int
    lines: Lines
    box: int
    turned: bool


def paint_labels(
    painter: QPainter, scene: Scene, frame: Frame, slices: list[Slice], taken: list[QRectF]
) -> list[QRectF]:
    """Returns the labels' boxes. `taken` are those of the ramps' signs, which may be larger than their panels."""
    by_lot = scene.labels_lots(frame)
    largest = round(min(max(frame.row * 0.36, 10), 13))
    lots = scene.plan.voyage.lot
    # Hazards are marked along the foot of their panels.
    marked = {piece.panel for piece in slices if piece.parcel.lot in scene.marked_lots}
    place = frame.transform.dx(), frame.transform.dy(), frame.bay, frame.row, frame.mark
    signs, painted = tuple(map(_sides, taken)), []
    for group in _groups(scene, slices, by_lot):
        lot, port = group[0].parcel.lot, scene.codes[group[0].port]
        count = f"×{sum(parcel.units for parcel in {piece.parcel for piece in group})}"
        wordings: tuple[Lines, ...] = ((f"{port} {count}",), (port, count), (port,))
        if by_lot:
            wordings = ((lot, f"{port} {count}"), (f"{lot} {count}",), (lot, port, count), (lot,))
        if by_lot and lots[lot].units == 1:
            wordings = ((lot, port), (f"{lot} {port}",), (lot,))
        pieces = tuple(
            (piece.panel, piece.panel in marked, _sides(scene.clear_part(piece))) for piece in group
        )
        sizes, centres = _open_boxes(pieces, place, signs)
        if fit := _best_fit(wordings, sizes, largest, by_lot):
            painter.setPen(pen("#5C6670" if scene.is_resting(group[0].parcel) else CARGO_INK))
            # Where one colour is under the whole label, it hides the block borders that would strike it out.
            is_plain = all(piece.rgb == group[0].rgb for piece in group)
            _paint(painter, fit, centres[fit.box], QColor(group[0].rgb) if is_plain else None)
            painted.append(_bounds(fit, centres[fit.box]))
    return painted


def _groups(scene: Scene, slices: list[Slice], by_lot: bool) -> Iterator[list[Slice]]:
    alike: dict[Hashable, dict[int, list[Slice]]] = defaultdict(lambda: defaultdict(list))
    for piece in slices:
        key = (
            piece.parcel.lot if by_lot else piece.port,
            scene.set_off_work and scene.is_resting(piece.parcel),
        )
        alike[key][piece.panel].append(piece)
    for by_panel in alike.values():
        for patch in patches(scene.plan.ship.beside, by_panel):
            yield [piece for panel in sorted(patch) for piece in by_panel[panel]]


def _sides(box: QRectF) -> Sides:
    return cast(Sides, box.getCoords())


@lru_cache(maxsize=2000)
def _open_boxes(
    pieces: tuple[tuple[int, bool, Sides], ...], place: tuple[float, ...], signs: tuple[Sides, ...]
) -> tuple[tuple[tuple[int, int], ...], list[QPointF]]:
    """The sizes and centres of a group's largest boxes. Cargo that stays aboard has the same at every port."""
    boxes = sorted(_runs(_by_panel(pieces), place, signs), key=_area, reverse=True)[:4]
    sizes = tuple((int(x1 - x0), int(y1 - y0)) for x0, y0, x1, y1 in boxes)
    return sizes, [QPointF((x0 + x1) / 2, (y0 + y1) / 2) for x0, y0, x1, y1 in boxes]


def _by_panel(pieces: Iterable[tuple[int, bool, Sides]]) -> list[tuple[int, bool, Sides]]:
    """Slices of one panel are joined where they make one box."""
    joined: list[tuple[int, bool, Sides]] = []
    for panel, is_marked, box in pieces:
        if joined and joined[-1][0] == panel:
            last = joined[-1][2]
            both = min(last[0], box[0]), min(last[1], box[1]), max(last[2], box[2]), max(last[3], box[3])
            if _area(both) - _area(last) - _area(box) < _TOUCHING:
                joined[-1] = panel, is_marked, both
                continue
        joined.append((panel, is_marked, box))
    return joined


def _runs(
    pieces: list[tuple[int, bool, Sides]], place: tuple[float, ...], signs: tuple[Sides, ...]
) -> Iterator[Sides]:
    """In pixels, joined along each row."""
    dx, dy, bay, row, mark = place
    runs: list[Sides] = []
    for _, is_marked, (x0, y0, x1, y1) in pieces:
        x0, y0, x1, y1 = dx + x0 * bay, dy + y0 * row, dx + x1 * bay, dy + y1 * row - mark * is_marked
        for left, top, right, bottom in signs:
            if left < x1 - 0.5 and x0 + 0.5 < right and top < y1 - 0.5 and y0 + 0.5 < bottom:
                y0 = min(bottom, y1)
        longer = []
        for run in runs:
            top, bottom = max(run[1], y0), min(run[3], y1)
            goes_on = abs(run[2] - x0) < 0.5 and bottom - top > _SMALLEST
            if goes_on:
                longer.append((run[0], top, x1, bottom))
            if not goes_on or bottom - top < run[3] - run[1] - 0.5:
                yield run
        # Of runs that are equally high, the first began earliest.
        runs = list({round(run[3] - run[1]): run for run in [(x0, y0, x1, y1), *longer[::-1]]}.values())[::-1]
    yield from runs


def _area(box: Sides) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


@lru_cache(maxsize=5000)
def _best_fit(
    wordings: tuple[Lines, ...], boxes: tuple[tuple[int, int], ...], largest: int, may_turn: bool
) -> _Fit | None:
    """Upright before turned, with the count before without, and then the largest type."""
    for turned in (False, True) if may_turn else (False,):
        rooms = [box[::-1] if turned else box for box in boxes]
        for tier in (wordings[:-1], wordings[-1:]):
            # Unhinted text scales evenly, so one measurement serves all sizes.
            widths = [max(width_of(line, 10, not at) for at, line in enumerate(lines)) / 10 for lines in tier]
            fits = [
                _Fit(
                    int(min(largest, (width - 1.5) / max(widest, 0.1), (height - 1) / len(lines) - 0.5)),
                    lines,
                    box,
                    turned,
                )
                for lines, widest in zip(tier, widths, strict=True)
                for box, (width, height) in enumerate(rooms)
            ]
            if (best := max(fits, key=lambda fit: fit.size)).size >= _SMALLEST:
                return best
    return None


def _bounds(fit: _Fit, centre: QPointF) -> QRectF:
    width = max(width_of(line, fit.size, not at) for at, line in enumerate(fit.lines))
    box = QRectF(0, 0, width, len(fit.lines) * (fit.size + 0.5))
    box = box.transposed() if fit.turned else box
    box.moveCenter(centre)
    return box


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
