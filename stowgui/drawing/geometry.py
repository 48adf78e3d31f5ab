"""The shapes of a ship's decks, in cells: x is bays from the stern, y is rows from the port side."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainterPath, QTransform

from stowgui.model.design import CASING, Cell, ShipDesign
from stowgui.model.plan import Block, Plan
from stowgui.model.ship import Ship
from stowgui.planning.blocks.spaces import entered_from

HEADER = 17.0
"""Pixels above each deck for its name and figures."""
_STERN, _SIDE = 0.45, 0.14
_TINTS = 8


def _bow(design: ShipDesign) -> float:
    return min(0.5 * design.rows * design.panel_width_m / design.panel_length_m, 0.14 * design.bays + 0.6)


@dataclass(frozen=True)
class Frame:
    """Where one deck is drawn."""

    design: ShipDesign
    left: float
    top: float
    width: float
    """The length of the whole hull, in pixels."""
    stretch: float = 1.0
    """The beam may be drawn a little wide, where there is height to spare for the labels."""

    @cached_property
    def bay(self) -> float:
        return self.width / (_STERN + self.design.bays + _bow(self.design))

    @cached_property
    def row(self) -> float:
        return self.stretch * self.bay * self.design.panel_width_m / self.design.panel_length_m

    @cached_property
    def box(self) -> QRectF:
        return QRectF(self.left, self.top, self.width, HEADER + self.row * (self.design.rows + 2 * _SIDE))

    @cached_property
    def transform(self) -> QTransform:
        x, y = self.left + _STERN * self.bay, self.top + HEADER + _SIDE * self.row
        return QTransform(self.bay, 0, 0, self.row, x, y)

    @property
    def shows_grid(self) -> bool:
        """Whether it is large enough on a screen for bay numbers and row letters."""
        return min(self.row, self.bay) >= 34

    @cached_property
    def unit(self) -> float:
        """Scales lines and marks: 1 at the size of twelve decks on a screen."""
        return min(max(min(self.bay, self.row) / 22, 0.5), 1.8)

    @property
    def mark(self) -> float:
        """The size of a pin, or of the sign for an electric or gas vehicle."""
        return 7.0 * self.unit

    def rect(self, cell: Cell) -> QRectF:
        return self.transform.mapRect(QRectF(cell[1], cell[0], 1, 1))

    def in_cells(self, point: QPointF) -> QPointF:
        return QPointF(
            (point.x() - self.transform.dx()) / self.bay, (point.y() - self.transform.dy()) / self.row
        )


def frames_in(
    design: ShipDesign, decks: list[int], area: QRectF, gap: float, columns: int = 0
) -> dict[int, Frame]:
    """The decks, top one first, in as many columns as makes them largest."""
    aspect = Frame(design, 0, 0, 1).box.height() - HEADER

    def width_in(columns: int) -> float:
        rows = -(-len(decks) // columns)
        by_height = ((area.height() + gap / 2) / rows - gap / 2 - HEADER) / aspect
        return min((area.width() + gap) / columns - gap, by_height)

    columns = columns or max(range(1, len(decks) + 1), key=width_in)
    width, rows = max(width_in(columns), 40.0), -(-len(decks) // columns)
    spare = (area.height() + gap / 2) / rows - gap * 0.6 - HEADER
    stretch = min(max(spare / (width * aspect), 1.0), 1.25)
    height = HEADER + width * aspect * stretch
    pitch = max(min((area.height() + gap / 2) / rows, height + 2 * gap), height)
    left = area.center().x() - (columns * (width + gap) - gap) / 2
    top = area.top() + max(area.height() - (rows - 1) * pitch - height, 0) / 2
    return {
        deck: Frame(design, left + at // rows * (width + gap), top + at % rows * pitch, width, stretch)
        for at, deck in enumerate(sorted(decks, reverse=True))
    }


def hull(design: ShipDesign) -> QPainterPath:
    port, starboard, stern = -_SIDE, design.rows + _SIDE, -_STERN + 0.2
    shoulder, stem, middle = design.bays - 0.1, design.bays + _bow(design), design.rows / 2
    path = QPainterPath(QPointF(stern + 0.2, port))
    path.lineTo(shoulder, port)
    reach = stem - shoulder
    path.cubicTo(shoulder + reach * 0.45, port, shoulder + reach * 0.85, middle * 0.55, stem, middle)
    path.cubicTo(
        shoulder + reach * 0.85, middle * 1.45, shoulder + reach * 0.45, starboard, shoulder, starboard
    )
    path.lineTo(stern + 0.2, starboard)
    path.quadTo(stern, starboard, stern, starboard - 0.25)
    path.lineTo(stern, port + 0.25)
    path.quadTo(stern, port, stern + 0.2, port)
    return path


def area_of(cells: Iterable[Cell]) -> QPainterPath:
    path = QPainterPath()
    for row, bay in cells:
        path.addRect(bay, row, 1, 1)
    return path.simplified()


def lines_path(lines: Iterable[QLineF]) -> QPainterPath:
    path = QPainterPath()
    for line in lines:
        path.moveTo(line.p1())
        path.lineTo(line.p2())
    return path


def hatching(box: QRectF, spacing: float) -> list[QLineF]:
    """Real lines, since a brush's pattern would become a bitmap in a PDF."""
    lines = []
    left, top, right, bottom = box.left(), box.top(), box.right(), box.bottom()
    total = ((left + top) // spacing + 1) * spacing
    while total < right + bottom:
        x0, x1 = max(left, total - bottom), min(right, total - top)
        lines.append(QLineF(x0, total - x0, x1, total - x1))
        total += spacing
    return lines


def side_between(one: Cell, other: Cell) -> QLineF:
    row, bay = max(one, other)
    return QLineF(bay, row, bay + 1, row) if one[1] == other[1] else QLineF(bay, row, bay, row + 1)


class DeckShapes:
    """What does not change while cargo moves."""

    def __init__(self, ship: Ship, deck: int, blocks: list[Block]) -> None:
        design, panels = ship.design.decks[deck], ship.decks[deck]
        cells = {panel: ship.panels[panel].cell for panel in panels}
        self.floor = area_of(design.cells)
        self.casings = area_of(cell for cell, mark in design.marks.items() if mark == CASING)
        self.areas = {block: area_of(cells[panel] for panel in block.panels) for block in blocks}
        self.bulkheads = lines_path(side_between(*pair) for pair in design.bulkheads)
        pairs = [
            (cells[panel], cells[near]) for panel in panels for near in ship.beside[panel] if panel < near
        ]
        self.seams = lines_path(side_between(*pair) for pair in pairs)
        self.edges = lines_path(QLineF(a[1] + 0.5, a[0] + 0.5, b[1] + 0.5, b[0] + 0.5) for a, b in pairs)
        self.nodes = [QPointF(bay + 0.5, row + 0.5) for row, bay in design.cells]
        inside = design.marks.keys()
        self.pillars = [
            QPointF(b, r) for r, b in inside if {(r - 1, b), (r, b - 1), (r - 1, b - 1)} <= inside
        ]
        shared = (cells[panel] for block in blocks if block.is_path for panel in block.panels)
        self.hatch = lines_path(line for r, b in shared for line in hatching(QRectF(b, r, 1, 1), 0.25))


class ShipShapes:
    def __init__(self, ship: Ship, blocks: tuple[Block, ...]) -> None:
        self.hull = hull(ship.design)
        self.decks = {
            deck: DeckShapes(ship, deck, [b for b in blocks if b.deck == deck]) for deck in ship.decks
        }
        self.doors = entered_from(Plan(ship, blocks), blocks)
        self.inward: dict[int, Cell] = {}
        """The step across and along the ship by which each panel is entered."""
        for panel, door in self.doors.items():
            inner, outer = (
                ship.panels[panel].cell,
                ship.panels[door if door in ship.beside[panel] else panel].cell,
            )
            self.inward[panel] = inner[0] - outer[0], inner[1] - outer[1]
        self.tints: dict[Block, int] = {}
        tint_at: dict[int, int] = {}
        for turn, block in enumerate(blocks):
            taken = {tint_at.get(near) for panel in block.panels for near in ship.beside[panel]}
            choices = [
                *((turn + step) % _TINTS for step in range(_TINTS)),
                *range(_TINTS, _TINTS + len(taken)),
            ]
            self.tints[block] = next(tint for tint in choices if tint not in taken)
            tint_at.update(dict.fromkeys(() if block.is_path else block.panels, self.tints[block]))


@lru_cache(maxsize=8)
def ship_shapes(ship: Ship, blocks: tuple[Block, ...]) -> ShipShapes:
    return ShipShapes(ship, blocks)
