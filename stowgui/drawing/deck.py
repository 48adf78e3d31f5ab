"""The one deck painter, for the screen and the PDF."""

import math
from collections import defaultdict
from collections.abc import Callable

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from stowgui.drawing import symbols
from stowgui.drawing.block_tags import paint_chips, place_tags
from stowgui.drawing.geometry import HEADER, Frame
from stowgui.drawing.labels import paint_labels
from stowgui.drawing.marks import paint_marks, paint_vehicle_marks
from stowgui.drawing.paths import border_of
from stowgui.drawing.scene import Scene
from stowgui.drawing.slices import Slice, outline_slices
from stowgui.drawing.structure import on_floor, paint_floor, paint_structure, signs
from stowgui.drawing.text import CENTRE, RIGHT, width_of, write
from stowgui.drawing.theme import CARGO_INK, RESTING, blend, pen
from stowgui.model.words import counted
from stowgui.rules.lane_metres import lane_metres

Layer = Callable[[QPainter, Scene, int, Frame], None]
LayerCache = Callable[[Layer], Layer]
"""Takes a layer that is the same under any cargo. The screen paints it from a cached picture."""


def uncached(layer: Layer) -> Layer:
    return layer


def paint_deck(
    painter: QPainter, scene: Scene, deck: int, frame: Frame, kept: LayerCache = uncached
) -> list[QRectF]:
    """Returns the boxes of its labels and signs."""
    slices = scene.deck_slices(deck)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    kept(paint_floor)(painter, scene, deck, frame)
    paint_header(painter, scene, deck, frame, round(sum([piece.units for piece in slices])))
    with on_floor(painter, scene, deck, frame):
        _paint_cargo(painter, scene, frame, slices)
        paint_closed(painter, scene, deck, frame)
        for piece in scene.rehandled.get(deck, ()):
            for box in piece.boxes:
                symbols.rehandled(painter, frame.transform.mapRect(box), scene.theme)
    lettering = [sign.box for stack in signs(scene.plan.ship, deck, frame).values() for sign in stack]
    kept(paint_structure)(painter, scene, deck, frame)
    tags = place_tags(scene, deck, frame) if scene.graph else []
    paint_chips(painter, scene, tags)
    lettering += [tag.box for tag in tags]
    marked = [piece for piece in slices if piece.parcel.pinned or piece.parcel.lot in scene.marked_lots]
    plates = paint_vehicle_marks(painter, scene, frame, marked, lettering)
    if not scene.graph:
        lettering += paint_labels(painter, scene, frame, slices, lettering + plates)
    paint_marks(painter, scene, frame, marked, lettering + plates)
    # Marks stand where their vehicles do, which may be under a block's number.
    paint_chips(painter, scene, [tag for tag in tags if tag.chip.is_number and marked])
    painter.restore()
    return lettering


def deck_title(name: str) -> str:
    return name if len(name) > 3 else f"Deck {name}"


def paint_floating_title(painter: QPainter, scene: Scene, deck: int, frame: Frame, sight: QRectF) -> None:
    """The name of a deck that is in sight, where its header's is not."""
    seen, title = frame.box & sight, deck_title(scene.plan.ship.deck_name(deck))
    if seen.height() > 3 * HEADER and (
        frame.top < sight.top() - 3 or frame.transform.dx() < sight.left() - 3
    ):
        box = QRectF(seen.left() + 3, max(frame.top, 3), min(width_of(title, 12, True), 200) + 14, HEADER + 1)
        painter.setPen(pen(scene.theme.muted, 0.8))
        painter.setBrush(QColor(scene.theme.surface))
        painter.drawRoundedRect(box, 4, 4)
        write(painter, box, title, 12, scene.theme.ink, bold=True, align=CENTRE)


def paint_header(
    painter: QPainter, scene: Scene, deck: int, frame: Frame, drawn: int, at_work: bool = False
) -> None:
    """`drawn` counts the vehicles that the deck shows."""
    ship, theme = scene.plan.ship, scene.theme
    box = QRectF(frame.transform.dx(), frame.top, frame.bay * ship.design.bays, HEADER - 2)
    units = scene.units[deck]
    box.setLeft(
        box.left()
        + write(painter, box, deck_title(scene.plan.ship.deck_name(deck)), 12, theme.ink, bold=True)
        + 8
    )
    box.setLeft(box.left() + write(painter, box, f"{ship.heights_m[deck]:.2f} m", 11, theme.muted) + 8)
    if at_work:
        write(painter, box, counted(drawn, "vehicle"), 11, theme.muted, align=RIGHT)
        return
    if drawn < units:
        box.setLeft(
            box.left() + write(painter, box, f"{units - drawn:,} without a place", 11, theme.trouble) + 8
        )
    tonnes, is_over = tonnes_text(scene, deck)
    if tonnes and (is_over or width_of(f"{tonnes} · 100%", 11) < box.width()):
        colour = theme.trouble if is_over else theme.muted
        box.setLeft(box.left() + write(painter, box, tonnes, 11, colour, bold=is_over) + 8)
    fill = f"{scene.fill(deck):.0%}" if units else f"{ship.room_in(ship.decks[deck]) / 100:,.0f} CEU"
    texts = [f"{counted(units, 'vehicle')} · {fill}"] * bool(units) + [fill]
    if units and scene.plan.voyage.is_mostly_heavy:
        metres = f"{lane_metres(scene.plan, scene.aboard[deck]):,.0f} lane m · {fill}"
        texts = [f"{counted(units, 'vehicle')} · {metres}", metres, *texts]
    for text in texts:
        if width_of(text, 11) <= box.width():
            write(painter, box, text, 11, theme.muted, align=RIGHT)
            break


def tonnes_text(scene: Scene, deck: int) -> tuple[str, bool]:
    """A deck's cargo against its limit, if it has one, and whether it is over."""
    if math.isinf(most_t := scene.plan.ship.design.decks[deck].max_cargo_t):
        return "", False
    tonnes = scene.tonnes[deck]
    return f"{tonnes:,.0f} of {most_t:,.0f} t", round(tonnes, 2) > most_t


def _paint_cargo(painter: QPainter, scene: Scene, frame: Frame, slices: list[Slice]) -> None:
    """Cargo that has just been moved lies over the vehicles that are yet to make room for it."""
    by_lot = scene.labels_lots(frame) and not scene.graph
    small = [piece for piece in slices if piece.vehicles and piece.parcel.lot not in scene.long_lots]
    long = [piece for piece in slices if piece.vehicles and piece.parcel.lot in scene.long_lots]
    by_room = [piece for piece in slices if not piece.vehicles]
    if scene.blocks:
        _fill_boxes(painter, scene, frame, small)
    else:
        # Outlines are too slow for the screen, but on paper they are clearer, and far fewer bytes.
        for group in _group_for_borders(scene, small, by_lot):
            painter.setPen(_border_pen(scene, group[0], 1.0))
            painter.setBrush(QColor(scene.slice_colour(group[0])))
            painter.drawPath(frame.transform.map(outline_slices(frame.grid, group)))
    _fill_boxes(painter, scene, frame, long + by_room)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for group in _group_for_borders(scene, long, by_lot=False):
        painter.setPen(_border_pen(scene, group[0], 0.6))
        painter.drawRects([frame.transform.mapRect(box) for piece in group for box in piece.boxes])
    for group in _group_for_borders(scene, by_room, by_lot) if by_lot or not scene.blocks else ():
        border = border_of((piece.box for piece in group), 0.002)
        painter.strokePath(frame.transform.map(border), _border_pen(scene, group[0], 1.2))


def _fill_boxes(painter: QPainter, scene: Scene, frame: Frame, slices: list[Slice]) -> None:
    is_shaded = scene.shades_lots(frame)
    by_colour: dict[tuple[bool, int], list[QRectF]] = defaultdict(list)
    for piece in slices:
        by_colour[not piece.vehicles, scene.slice_colour(piece, is_shaded)] += piece.boxes
    painter.save()
    painter.setTransform(frame.transform, combine=True)
    # Without antialiasing there are no seams between slices on a screen. In a PDF a hairline hides them.
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    for (_, rgb), boxes in sorted(by_colour.items()):
        painter.setPen(Qt.PenStyle.NoPen if scene.blocks else pen(QColor(rgb), 0.5 / frame.bay))
        painter.setBrush(QColor(rgb))
        painter.drawRects(boxes)
    painter.restore()


def _group_for_borders(scene: Scene, slices: list[Slice], by_lot: bool) -> list[list[Slice]]:
    """The cargo that is worked comes last, so that its borders are on top."""
    groups = defaultdict(list)
    for piece in slices:
        name = piece.parcel.lot if by_lot else str(scene.labelled_port(piece.parcel))
        groups[not scene.is_resting(piece.parcel), name].append(piece)
    return [groups[key] for key in sorted(groups)]


def _border_pen(scene: Scene, piece: Slice, worked_width: float) -> QPen:
    is_worked = scene.set_off_work and not scene.is_resting(piece.parcel)
    return pen(CARGO_INK, worked_width) if is_worked else pen(blend(CARGO_INK, RESTING, 0.45), 0.6)


def paint_closed(painter: QPainter, scene: Scene, deck: int, frame: Frame) -> None:
    for panel in scene.plan.closed.intersection(scene.plan.ship.decks[deck]):
        symbols.closed(painter, frame.transform.mapRect(scene.shapes.boxes[panel]), scene.theme)
