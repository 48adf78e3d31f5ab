"""A deck across the page: whole where its numbers can be read, and otherwise in parts that each fill the width."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter

from stowgui.drawing.close_up import paint_bare_deck, visible
from stowgui.drawing.deck import deck_title
from stowgui.drawing.entry_arrow import WayIn, paint_way
from stowgui.drawing.geometry import HEADER, SIDE, STERN, Frame, bow_of
from stowgui.drawing.parking import Parked, outer_border
from stowgui.drawing.pdf.stray_labels import STRAY_COLOUR, paint_stray_ring, strays_on
from stowgui.drawing.scene import Phase, Scene
from stowgui.drawing.structure import Sign, paint_bay_numbers, paint_sign, sign_box, signs
from stowgui.drawing.text import CENTRE, write
from stowgui.drawing.theme import PRINT, pen
from stowgui.drawing.vehicles import (
    paint_bodies,
    paint_lettering,
    paint_rehandled,
    paint_tight,
    scale_to_number,
)
from stowgui.model.design import cell_name
from stowgui.model.layout import Vehicle
from stowgui.model.words import letters

_LARGEST_SCALE = 20.0
"""Pixels of 1/96 inch to a metre."""
_MOST_ENLARGED = 2.0
"""Over the scale at which the numbers can just be read."""
_LEAST_GAIN, _LEAST_GAIN_IN_HALVES = 1.08, 1.2
"""A deck is not cut to draw it less than this much larger."""
_MOST_SHRUNK = 0.85
_AROUND_WORK_M = 8.0
_END_M = 1.5
"""How far a part runs past the end of the floor, and at least past its last whole vehicle."""
_ABOVE, _BELOW, _BESIDE = 16.0, 26.0, 12.0
"""Pixels around a part, for ramp signs, bay and frame numbers, and row letters."""


class Part(NamedTuple):
    """A stretch of a deck."""

    aft_m: float
    fore_m: float
    scale: float
    height: float
    is_cut: tuple[bool, bool]
    """Whether the deck goes on aft, and forward."""
    numbered: list[Parked]


class Sheet(NamedTuple):
    """What is drawn on one deck."""

    scene: Scene
    deck: int
    labels: Mapping[Vehicle, str]
    ways: Sequence[WayIn] = ()
    tight: frozenset[Vehicle] = frozenset()


def add_unit_number(scene: Scene, vehicle: Vehicle, label: str) -> str:
    """Where the cargo is mostly heavy, a long unit has room for its own number as well."""
    lot = scene.plan.voyage.lot[vehicle.lot]
    is_named = scene.plan.voyage.is_mostly_heavy and lot.id in scene.long_lots
    number = lot.unit_number(vehicle.number)
    return f"{label} · {number}" if is_named and (lot.units == 1 or number != lot.id) else label


def parts_of(sheet: Sheet, room: QSizeF) -> list[Part]:
    """The fewest in which every label can be read. A stretch with nothing labelled is left out."""
    design, grid = sheet.scene.plan.ship.design, sheet.scene.shapes.grid
    aft, fore = -_END_M, design.bays * grid.bay_m + _END_M
    beam, width = (design.rows + 2 * SIDE) * grid.row_m, room.width() - _BESIDE
    largest = min((room.height() - _ABOVE - _BELOW) / beam, _LARGEST_SCALE)
    waiting = [parked for parked in sheet.scene.standing(sheet.deck) or () if parked.vehicle in sheet.labels]
    waiting.sort(key=lambda parked: parked.box.left())
    needed, scale = min(_legible_scale(sheet, waiting), largest), min(width / (fore - aft), largest)
    if scale >= needed:
        spare = (width / scale - (fore - aft)) / 2
        return [
            Part(aft - spare, fore + spare, scale, beam * scale + _ABOVE + _BELOW, (False, False), waiting)
        ]
    scale = min(width / _even_span(waiting, width / needed), largest, _MOST_ENLARGED * needed)
    return _cut(waiting, aft, fore, width / scale, scale, beam * scale + _ABOVE + _BELOW)


def _cut(
    waiting: list[Parked], aft: float, fore: float, span: float, scale: float, height: float
) -> list[Part]:
    """Into parts of one `span`, with each of the vehicles whole in one. They come in order from aft."""
    parts = []
    while waiting:
        first = waiting[0].box.left()
        last = max(first + span - 2 * _END_M + 1e-6, waiting[0].box.right())
        numbered = [parked for parked in waiting if parked.box.right() <= last]
        waiting = [parked for parked in waiting if parked.box.right() > last]
        middle = (first + max(parked.box.right() for parked in numbered)) / 2
        begins = max(min(middle - span / 2, fore - span), aft)
        is_cut = begins > _END_M, begins + span < fore - 2 * _END_M
        parts.append(Part(begins, begins + span, scale, height, is_cut, numbered))
    return parts


def enlarge(sheet: Sheet, part: Part, width: float, spare: float) -> Part:
    """Into the `spare` height of its page, by leaving out the ends on which nothing is worked."""
    xs = [x for _, _, box in part.numbered for x in (box.left(), box.right())]
    xs += [way.point[0] for way in sheet.ways]
    if not part.numbered or any(part.is_cut):
        return part
    aft, fore = max(min(xs) - _AROUND_WORK_M, part.aft_m), min(max(xs) + _AROUND_WORK_M, part.fore_m)
    beam, width = (part.height - _ABOVE - _BELOW) / part.scale, width - _BESIDE
    scale = min(width / (fore - aft), part.scale + (spare - 1) / beam, _LARGEST_SCALE)
    if scale < _LEAST_GAIN * part.scale:
        return part
    span = width / scale
    begins = max(min((aft + fore - span) / 2, part.fore_m - span), part.aft_m)
    is_cut = begins > _END_M, begins + span < part.fore_m - 2 * _END_M
    return Part(begins, begins + span, scale, beam * scale + _ABOVE + _BELOW, is_cut, part.numbered)


def shrink(sheet: Sheet, part: Part, by: float) -> Part | None:
    """A whole deck, lower `by` so much. None if that makes it clearly smaller, or its numbers too small to read."""
    scale = part.scale * (1 - by / (part.height - _ABOVE - _BELOW))
    if any(part.is_cut) or scale < max(_MOST_SHRUNK * part.scale, _legible_scale(sheet, part.numbered)):
        return None
    spare = (part.fore_m - part.aft_m) * (part.scale / scale - 1) / 2
    return part._replace(
        aft_m=part.aft_m - spare, fore_m=part.fore_m + spare, scale=scale, height=part.height - by
    )


def halve(part: Part, width: float, height: float) -> list[Part]:
    """A whole deck as two overlapping halves that share the `height`. There are none unless they are clearly larger."""
    if not part.numbered or any(part.is_cut):
        return []
    beam, width = (part.height - _ABOVE - _BELOW) / part.scale, width - _BESIDE
    overlap = max(box.width() for _, _, box in part.numbered) + _AROUND_WORK_M
    half = (part.fore_m - part.aft_m) / 2 + overlap
    scale = min(width / half, (height / 2 - _ABOVE - _BELOW) / beam, _LARGEST_SCALE)
    if scale < _LEAST_GAIN_IN_HALVES * part.scale:
        return []
    return _cut(part.numbered, part.aft_m, part.fore_m, width / scale, scale, beam * scale + _ABOVE + _BELOW)


def _even_span(labelled: Sequence[Parked], most_m: float) -> float:
    """The length of each of the fewest equal parts, which overlap so that every vehicle is whole in one."""
    length = max(parked.box.right() for parked in labelled) - labelled[0].box.left() + 2 * _END_M
    overlap = max(parked.box.width() for parked in labelled) + 2 * _END_M
    spans = ((length + overlap * (parts - 1)) / parts for parts in count(1))
    # A very long vehicle must fit a part, even if a small one beside it then has small figures.
    return next(span for span in spans if span <= most_m or span < 2 * overlap)


def _legible_scale(sheet: Sheet, labelled: Sequence[Parked]) -> float:
    marks, labels = sheet.scene.marked_lots, sheet.labels
    kinds = {(v.lot, len(labels[v]), v.pinned or p.pinned): (v, box) for v, p, box in labelled}
    return max(
        (
            scale_to_number(box, labels[v], len(marks.get(v.lot, ())) + pin)
            for (_, _, pin), (v, box) in kinds.items()
        ),
        default=0.0,
    )


def paint_part(painter: QPainter, sheet: Sheet, part: Part, box: QRectF) -> Frame:
    """Returns the frame of the whole deck, and leaves the painter clipped to the part."""
    scene, deck, labels = sheet.scene, sheet.deck, sheet.labels
    design, bay_m, window = scene.plan.ship.design, scene.shapes.grid.bay_m, box.adjusted(_BESIDE, 0, 0, 0)
    left = window.left() - (part.aft_m + STERN * bay_m) * part.scale
    width = (STERN + design.bays + bow_of(design)) * bay_m * part.scale
    frame = Frame(design, left, box.top() + _ABOVE - HEADER, width)
    for row in range(design.rows):
        cell = frame.rect((row, 0))
        beside = QRectF(box.left(), cell.top(), _BESIDE - 2, cell.height())
        write(painter, beside, letters(row), 9, PRINT.muted, align=CENTRE)
    painter.setPen(pen(PRINT.ink, 1, dashed=True))
    for x, is_cut in zip((window.left(), window.right()), part.is_cut, strict=True):
        if is_cut:
            painter.drawLine(QLineF(x, window.top() + _ABOVE / 2, x, window.bottom() - _BELOW / 2))
    painter.setClipRect(window, Qt.ClipOperation.IntersectClip)
    paint_bare_deck(painter, scene, deck, frame)
    paint_bay_numbers(painter, PRINT, frame, two_lines=True)
    _paint_signs(painter, sheet, frame, window)
    in_sight = visible(painter, frame, scene.standing(deck) or [])
    paint_bodies(painter, scene, frame, in_sight, labels)
    labelled = [parked for parked in in_sight if parked.vehicle in labels]
    for port in sorted({scene.labelled_port(parked.parcel) for parked in labelled}):
        vehicles = [parked for parked in labelled if scene.labelled_port(parked.parcel) == port]
        if len(vehicles) > 1:
            painter.strokePath(frame.from_metres.map(outer_border(vehicles)), pen("#000000", 1.3))
    paint_rehandled(painter, scene, frame, in_sight)
    for stray in strays_on(scene, deck):
        paint_stray_ring(painter, frame, stray)
    for way in sheet.ways:
        paint_way(painter, frame, way, PRINT, is_inward=scene.moment.phase is Phase.DEPARTURE)
    # A number cut in half would read as another. Its vehicle is whole in the next part.
    whole = [
        parked for parked in in_sight if part.aft_m <= parked.box.left() < parked.box.right() <= part.fore_m
    ]
    paint_tight(painter, frame, (parked for parked in whole if parked.vehicle in sheet.tight))
    paint_lettering(painter, scene, frame, whole, lambda car: [labels[car]] if car in labels else [])
    return frame


def _paint_signs(painter: QPainter, sheet: Sheet, frame: Frame, window: QRectF) -> None:
    """Of ramps and strays, above the deck where they hide no number. A way in is named even if cut off."""
    ship, left = sheet.scene.plan.ship, window.left()
    stacks, used = signs(ship, sheet.deck, frame), {way.cell for way in sheet.ways}
    word = "IN from" if sheet.scene.moment.phase is Phase.DEPARTURE else "OUT to"
    named = []
    for panel in sorted(stacks, key=lambda panel: ship.panels[panel].cell[::-1]):
        cell = ship.panels[panel].cell
        floor = frame.rect(cell).center()
        for sign in stacks[panel] if window.contains(floor) or cell in used else ():
            text = f"{deck_title(sign.text) if sign.rise else sign.text} at {cell_name(cell)}"
            is_used = any(way.cell == cell and way.rise == sign.rise for way in sheet.ways)
            colour = PRINT.accent if is_used else PRINT.casing
            named.append((sign._replace(text=f"{word} {text}" if is_used else text), floor, colour))
    for stray in strays_on(sheet.scene, sheet.deck):
        if seen := frame.from_metres.mapRect(stray.box) & window:
            named.append((Sign(0, stray.label, seen), QPointF(seen.center().x(), seen.top()), STRAY_COLOUR))
    named.sort(key=lambda entry: entry[1].x())
    boxes = [sign_box(sign.rise, sign.text, 10) for sign, _, _ in named]
    for at, ((sign, floor, colour), box) in enumerate(zip(named, boxes, strict=True)):
        last = window.right() - sum(later.width() + 3 for later in boxes[at:])
        box.moveTo(max(min(floor.x() - box.width() / 2, last), left), window.top() + 1)
        if window.contains(floor):
            painter.setPen(pen(colour, 0.8))
            painter.setBrush(QColor(colour))
            painter.drawLine(QPointF(box.center().x(), box.bottom()), floor)
            painter.drawEllipse(floor, 2, 2)
        paint_sign(painter, replace(PRINT, ink=colour, accent=colour), sign._replace(box=box))
        left = box.right() + 3
