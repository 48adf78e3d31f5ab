"""Cargo labels. Each is fitted into room that its own cargo covers, so no two can overlap."""

from collections import defaultdict
from collections.abc import Hashable, Iterator

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from stowgui.drawing.geometry import Frame
from stowgui.drawing.scene import Scene, Slice
from stowgui.drawing.text import CENTRE, width_of, write
from stowgui.drawing.theme import CARGO_INK
from stowgui.model.graph import patches

LOT_LABEL_BAY = 52.0
"""From this many pixels a bay, each lot is labelled. Below it, each patch of one port."""
_SMALLEST = 6
_TOUCHING = 0.02


def paint_labels(
    painter: QPainter, scene: Scene, frame: Frame, slices: list[Slice], taken: dict[int, QRectF]
) -> None:
    """`taken` has the part of a panel that a ramp's sign covers."""
    by_lot = frame.bay >= LOT_LABEL_BAY
    largest = round(min(max(frame.row * 0.36, 10), 13))
    for group in _groups(scene, slices, by_lot):
        parcels = {piece.parcel for piece in group}
        first = group[0].parcel
        port, count = scene.codes[scene.port_of(first)], f"×{sum(parcel.units for parcel in parcels)}"
        wordings = [[f"{port} {count}"], [port, count], [port]]
        if by_lot:
            wordings = [
                [first.lot, f"{port} {count}"],
                [f"{first.lot} {count}"],
                [first.lot, port, count],
                [first.lot],
            ]
        boxes = sorted(_open_boxes(frame, group, taken), key=lambda box: -box.width() * box.height())[:4]
        colour = "#5C6670" if scene.is_resting(first) else CARGO_INK
        fitting = (
            (size, lines, box, turned)
            for turned in ((False, True) if by_lot else (False,))
            for tier in (wordings[:-1], wordings[-1:])
            for size in range(largest, _SMALLEST - 1, -1)
            for lines in tier
            for box in boxes
            if _fits(lines, size, box.transposed() if turned else box)
        )
        if best := next(fitting, None):
            # Where one colour is under the whole label, it hides the block borders that would strike the text out.
            shades = {scene.colour(piece.parcel, piece.panel).rgb() for piece in group}
            _paint(painter, colour, QColor(shades.pop()) if len(shades) == 1 else None, *best)


def _groups(scene: Scene, slices: list[Slice], by_lot: bool) -> Iterator[list[Slice]]:
    alike: dict[Hashable, dict[int, list[Slice]]] = defaultdict(lambda: defaultdict(list))
    for piece in slices:
        key = piece.parcel.lot if by_lot else scene.port_of(piece.parcel), scene.is_resting(piece.parcel)
        alike[key][piece.panel].append(piece)
    for by_panel in alike.values():
        for patch in patches(scene.plan.ship.beside, by_panel):
            yield [piece for panel in sorted(patch) for piece in by_panel[panel]]


def _open_boxes(frame: Frame, group: list[Slice], taken: dict[int, QRectF]) -> Iterator[QRectF]:
    """The group's slices, joined first within each panel and then along each row."""
    joined: list[tuple[int, QRectF]] = []
    for piece in group:
        if joined and joined[-1][0] == piece.panel and _is_one_box(joined[-1][1], piece.box):
            joined[-1] = piece.panel, joined[-1][1].united(piece.box)
        else:
            joined.append((piece.panel, piece.box))
    runs: list[QRectF] = []
    for panel, box in joined:
        if panel in taken:
            below = frame.transform.mapRect(box)
            below.setTop(min(max(below.top(), taken[panel].bottom()), below.bottom()))
            yield below
        elif runs and _is_one_box(runs[-1], box):
            runs[-1] = runs[-1].united(box)
        else:
            runs.append(box)
    yield from map(frame.transform.mapRect, runs)


def _is_one_box(one: QRectF, other: QRectF) -> bool:
    both = one.united(other)
    return (
        both.width() * both.height() - one.width() * one.height() - other.width() * other.height() < _TOUCHING
    )


def _fits(lines: list[str], size: int, box: QRectF) -> bool:
    widest = max(width_of(line, size, at == 0) for at, line in enumerate(lines))
    return widest <= box.width() - 2 and len(lines) * (size + 0.5) <= box.height() - 1


def _paint(
    painter: QPainter,
    colour: str,
    backing: QColor | None,
    size: int,
    lines: list[str],
    box: QRectF,
    turned: bool,
) -> None:
    painter.save()
    painter.translate(box.center())
    painter.rotate(-90 if turned else 0)
    width, pitch = box.height() if turned else box.width(), size + 0.5
    for at, line in enumerate(lines):
        row = QRectF(-width / 2, (at - len(lines) / 2) * pitch, width, pitch)
        if backing:
            spare = (width - width_of(line, size, at == 0)) / 2
            painter.fillRect(row.adjusted(spare, 0, -spare, 0), backing)
        write(painter, row, line, size, colour, bold=at == 0, align=CENTRE)
    painter.restore()
