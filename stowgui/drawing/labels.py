"""Cargo labels. Each is fitted into room that its own cargo covers, so no two can overlap."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from stowgui.drawing.geometry import Frame
from stowgui.drawing.scene import Scene, Slice
from stowgui.drawing.symbols import marks_of
from stowgui.drawing.text import width_of
from stowgui.drawing.theme import CARGO_INK, font, pen
from stowgui.model.graph import patches

_SMALLEST = 6
_TOUCHING = 0.02

Lines = tuple[str, ...]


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
    marked = {piece.panel for piece in slices if marks_of(lots[piece.parcel.lot])}
    painted = []
    for group in _groups(scene, slices, by_lot):
        lot, port = group[0].parcel.lot, scene.codes[group[0].port]
        count = f"×{sum(parcel.units for parcel in {piece.parcel for piece in group})}"
        wordings: tuple[Lines, ...] = ((f"{port} {count}",), (port, count), (port,))
        if by_lot:
            wordings = ((lot, f"{port} {count}"), (f"{lot} {count}",), (lot, port, count), (lot,))
        if by_lot and lots[lot].units == 1:
            wordings = ((lot, port), (f"{lot} {port}",), (lot,))
        boxes = sorted(
            _open_boxes(scene, frame, group, taken, marked), key=lambda box: -box.width() * box.height()
        )[:4]
        if fit := _best_fit(
            wordings, tuple((int(box.width()), int(box.height())) for box in boxes), largest, by_lot
        ):
            painter.setPen(pen("#5C6670" if scene.is_resting(group[0].parcel) else CARGO_INK))
            # Where one colour is under the whole label, it hides the block borders that would strike it out.
            is_plain = all(piece.rgb == group[0].rgb for piece in group)
            _paint(painter, fit, boxes[fit.box].center(), QColor(group[0].rgb) if is_plain else None)
            painted.append(_bounds(fit, boxes[fit.box].center()))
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


def _open_boxes(
    scene: Scene, frame: Frame, group: list[Slice], taken: list[QRectF], marked: set[int]
) -> Iterator[QRectF]:
    """The group's slices, joined first within each panel and then along each row."""
    joined: list[tuple[int, QRectF]] = []
    for piece in group:
        box = scene.clear_part(piece)
        if joined and joined[-1][0] == piece.panel and (both := _as_one_box(joined[-1][1], box)):
            joined[-1] = piece.panel, both
        else:
            joined.append((piece.panel, box))
    runs: list[QRectF] = []
    for panel, cells in joined:
        box = frame.transform.mapRect(cells).adjusted(0, 0, 0, -frame.mark * (panel in marked))
        for sign in filter(box.adjusted(0.5, 0.5, -0.5, -0.5).intersects, taken):
            box.setTop(min(max(box.top(), sign.bottom()), box.bottom()))
        longer = []
        for run in runs:
            top, bottom = max(run.top(), box.top()), min(run.bottom(), box.bottom())
            goes_on = abs(run.right() - box.left()) < 0.5 and bottom - top > _SMALLEST
            if goes_on:
                longer.append(QRectF(run.left(), top, box.right() - run.left(), bottom - top))
            if not goes_on or bottom - top < run.height() - 0.5:
                yield run
        # Of runs that are equally high, the first began earliest.
        runs = list({round(run.height()): run for run in [box, *longer[::-1]]}.values())[::-1]
    yield from runs


def _as_one_box(one: QRectF, other: QRectF) -> QRectF | None:
    both = one.united(other)
    waste = both.width() * both.height() - one.width() * one.height() - other.width() * other.height()
    return both if waste < _TOUCHING else None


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
