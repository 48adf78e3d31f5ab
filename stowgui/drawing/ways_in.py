"""Ramps and quay doors, to size. The ship editor draws them the same way."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF, QTransform

from stowgui.drawing import symbols
from stowgui.drawing.text import is_in_sight
from stowgui.drawing.theme import Theme, blend, pen
from stowgui.model.design import ShipDesign
from stowgui.model.shapes import Door, Point, RampKind, Slope
from stowgui.model.ways_in import inward, quay_panel

_SILL_M = 1.0
_TREADS = 4
"""Lines across a ramp's foot."""


def paint_ways_in(
    painter: QPainter, theme: Theme, design: ShipDesign, index: int, to_pixels: QTransform
) -> None:
    """`to_pixels` is from metres."""
    deck = design.decks[index]
    for ramp in design.ramps_on(deck):
        if is_in_sight(painter, to_pixels.mapRect(QRectF(*ramp.slope.box))):
            paint_ramp(painter, theme, ramp.slope, to_pixels, ramp.is_floor)
    for door in deck.doors:
        cell = quay_panel(design, index, door)
        paint_door(
            painter, theme, door, design.centre_m(cell or (design.rows // 2, design.bays // 2)), to_pixels
        )


def paint_ramp(painter: QPainter, theme: Theme, slope: Slope, to_pixels: QTransform, is_floor: bool) -> None:
    """With an arrow up the slope. One that is floor lets the cargo show through."""

    def line(one: Point, other: Point) -> QLineF:
        return to_pixels.map(QLineF(*one, *other))

    width = line(*slope.edge(1)).length()
    weight, ink = min(max(width / 14, 0.6), 1.6), blend(theme.muted, theme.floor, 0.8)
    painter.setPen(pen(ink, weight, dashed=slope.kind is RampKind.HOISTABLE))
    painter.setBrush(Qt.BrushStyle.NoBrush if is_floor else blend(theme.casing, theme.floor, 0.2))
    painter.drawRect(to_pixels.mapRect(QRectF(*slope.box)))
    inset = slope.length_m / 6
    painter.setPen(pen(ink, 0.6 * weight))
    if width > 12:
        painter.drawLines(
            [line(*slope.edge(-1, -inset * at / (_TREADS + 1))) for at in range(1, _TREADS + 1)]
        )
    shaft = line(slope.end(-1, -inset), slope.end(1, -inset))
    painter.setPen(pen(ink, weight))
    painter.drawLine(shaft)
    symbols.arrowhead(painter, shaft.p2(), min(max(width / 2.5, 3), 14), *slope.up.step, ink)


def paint_door(painter: QPainter, theme: Theme, door: Door, aboard: Point, to_pixels: QTransform) -> None:
    """A bar outside the sill, with an arrow that points aboard."""
    dx, dy = inward(door, aboard)
    depth = max(_SILL_M, 2.5 / to_pixels.m11())
    outside = [(x - dx * depth, y - dy * depth) for x, y in reversed(door)]
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(theme.accent))
    painter.drawPolygon(to_pixels.map(QPolygonF([QPointF(*corner) for corner in (*door, *outside)])))
    size = min(max(door.width_m * to_pixels.m11() / 5, 3), 14)
    tip = to_pixels.map(QPointF(*door.centre)) + QPointF(dx, dy) * size * 0.45
    symbols.arrowhead(painter, tip, size, dx, dy, theme.accent)
