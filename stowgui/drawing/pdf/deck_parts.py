"""A deck cut across into overlapping parts, so that it is large enough on paper for a number on every car."""

from collections.abc import Mapping, Sequence
from itertools import count
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from stowgui.drawing.close_up import paint_bare_deck, visible
from stowgui.drawing.deck import deck_title
from stowgui.drawing.geometry import HEADER, SIDE, STERN, Frame, bow_of
from stowgui.drawing.parking import Parked, border_around, by_lot
from stowgui.drawing.scene import Scene
from stowgui.drawing.structure import paint_bay_numbers, paint_sign, sign_box, signs
from stowgui.drawing.text import CENTRE, write
from stowgui.drawing.theme import CARGO_INK, PRINT, pen
from stowgui.drawing.vehicles import paint_bodies, paint_lettering, paint_rehandled, scale_to_number
from stowgui.model.design import cell_name
from stowgui.model.layout import Vehicle
from stowgui.model.words import letters

LEAST_SCALE, _LARGEST_SCALE = 6.4, 20.0
"""Pixels of 1/96 inch to a metre. At the least, a small car's number is 6 points high."""
_AMPLE_SCALE = 9.0
"""A deck that is this large in one piece is not cut."""
_OVERLAP_M, _END_M = 4.0, 2.5
"""How far a part runs past a cut, and past the end of the floor."""
_ABOVE, _BELOW, _BESIDE = 18.0, 14.0, 14.0
"""Pixels around a part, for ramp signs, bay numbers and row letters."""


class Part(NamedTuple):
    frame: Frame
    """Of the whole deck."""
    window: QRectF
    """What is seen of it."""
    cuts_m: tuple[float, ...]
    """Where the neighbouring parts take over."""


def parts_by_page(scene: Scene, deck: int, area: QRectF, worked: Sequence[Parked]) -> list[list[Part]]:
    """On as few pages as are legible, and on those as large as can be. Parts with no work need no page."""
    design, grid, floor = scene.plan.ship.design, scene.shapes.grid, scene.shapes.decks[deck].floor
    bounds = floor.outline.boundingRect() & QRectF(0, 0, design.bays, design.rows) | floor.path.boundingRect()
    aft, length = bounds.left() * grid.bay_m - _END_M, bounds.width() * grid.bay_m + 2 * _END_M
    beam = (design.rows + 2 * SIDE) * grid.row_m

    def scale_of(per_page: int, pages: int) -> float:
        span = length / (per_page * pages) + 2 * _OVERLAP_M * (per_page * pages > 1)
        by_height = (area.height() / per_page - _ABOVE - _BELOW) / beam
        return min((area.width() - 2 * _BESIDE) / span, by_height, _LARGEST_SCALE)

    one_a_lot = {parked.vehicle.lot: parked.box for parked in worked}.values()
    legible = max([LEAST_SCALE, *map(scale_to_number, one_a_lot)])
    enough = min(legible, _LARGEST_SCALE, (area.height() - _ABOVE - _BELOW) / beam)
    pages, per_page = next(
        (pages, best)
        for pages in count(1)
        if scale_of(best := max(range(1, 6), key=lambda parts: scale_of(parts, pages)), pages) >= enough
    )
    if pages == 1 and scale_of(1, 1) >= max(enough, _AMPLE_SCALE):
        per_page = 1
    scale, total = scale_of(per_page, pages), per_page * pages
    pitch, height = area.height() / per_page, beam * scale + _ABOVE + _BELOW
    width = (STERN + design.bays + bow_of(design)) * grid.bay_m * scale
    parts: list[Part] = []
    for at in range(total):
        begins, ends = aft + at * length / total, aft + (at + 1) * length / total
        cuts = (begins,) * (at > 0) + (ends,) * (at < total - 1)
        begins, ends = begins - _OVERLAP_M * (at > 0), ends + _OVERLAP_M * (at < total - 1)
        if pages == 1 or any(begins <= parked.vehicle.x <= ends for parked in worked):
            top = area.top() + len(parts) % per_page * pitch + (pitch - height) / 2
            window = QRectF(
                area.center().x() - (ends - begins) * scale / 2, top, (ends - begins) * scale, height
            )
            left = window.left() - (begins + STERN * grid.bay_m) * scale
            parts.append(Part(Frame(design, left, top + _ABOVE - HEADER, width), window, cuts))
    return [parts[first : first + per_page] for first in range(0, len(parts), per_page)] or [[]]


def paint_part(painter: QPainter, scene: Scene, deck: int, part: Part, turns: Mapping[Vehicle, int]) -> None:
    frame, window, standing = part.frame, part.window, scene.standing(deck) or []
    _rows(painter, part)
    painter.setClipRect(window, Qt.ClipOperation.IntersectClip)
    paint_bare_deck(painter, scene, deck, frame)
    paint_bay_numbers(painter, PRINT, frame)
    _ramps(painter, scene, deck, part)
    painter.setPen(pen(PRINT.ink, 0.8, dashed=True))
    for x in (frame.from_metres.map(QPointF(cut, 0)).x() for cut in part.cuts_m):
        painter.drawLine(QLineF(x, window.top() + _ABOVE / 2, x, window.bottom() - _BELOW))
    in_sight = visible(painter, frame, standing)
    paint_bodies(painter, scene, frame, in_sight)
    for vehicles in by_lot(parked for parked in standing if parked.vehicle in turns).values():
        border = frame.from_metres.map(border_around(vehicles))
        if border.boundingRect().intersects(window):
            painter.strokePath(border, pen(CARGO_INK, frame.metre / 11))
    paint_rehandled(painter, scene, frame, in_sight)
    # A number cut in half would read as another. Its vehicle is whole in the next part.
    whole = frame.from_metres.inverted()[0].mapRect(window).adjusted(_OVERLAP_M / 2, 0, -_OVERLAP_M / 2, 0)
    lettered = [parked for parked in in_sight if whole.contains(parked.box.center())]
    paint_lettering(painter, scene, frame, lettered, lambda car: [str(turns[car])] if car in turns else [])


def _rows(painter: QPainter, part: Part) -> None:
    for row in range(part.frame.design.rows):
        cell = part.frame.rect((row, 0))
        box = QRectF(part.window.left() - _BESIDE, cell.top(), _BESIDE - 1, cell.height())
        write(painter, box, letters(row), 9, PRINT.muted, align=CENTRE)


def _ramps(painter: QPainter, scene: Scene, deck: int, part: Part) -> None:
    """Above the deck where they hide no number, with a line to their panel."""
    ship, left = scene.plan.ship, part.window.left()
    stacks = signs(ship, deck, part.frame)
    for panel in sorted(stacks, key=lambda panel: ship.panels[panel].cell[::-1]):
        cell = ship.panels[panel].cell
        floor = part.frame.rect(cell)
        for sign in stacks[panel] if part.window.contains(floor.center()) else ():
            text = f"{deck_title(sign.text) if sign.rise else sign.text} at {cell_name(cell)}"
            box = sign_box(sign.rise, text, 10)
            x = min(max(floor.center().x() - box.width() / 2, left), part.window.right() - box.width())
            box.moveTo(x, part.window.top() + 3)
            painter.setPen(pen(PRINT.accent, 1))
            painter.setBrush(QColor(PRINT.accent))
            painter.drawLine(box.center(), floor.center())
            painter.drawEllipse(floor.center(), 3, 3)
            paint_sign(painter, PRINT, sign._replace(text=text, box=box))
            left = box.right() + 3
