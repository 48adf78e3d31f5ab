"""Where each deck is drawn, on a screen or a page."""

from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QTransform

from stowgui.drawing.grid import Grid
from stowgui.model.design import Cell, ShipDesign

HEADER = 17.0
"""Pixels above each deck for its name and figures."""
STERN, SIDE = 0.45, 0.14
"""Cells of hull behind and beside the panels."""


def has_outlines(design: ShipDesign) -> bool:
    return design.is_drawn and any(len(deck.outline) >= 3 for deck in design.decks)


def bow_of(design: ShipDesign) -> float:
    """Cells of hull ahead of the panels. Outlines have a bow already."""
    if has_outlines(design):
        return STERN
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
    has_frame_ruler: bool = False
    """Whether there is room under the bay numbers for a line of frame numbers."""

    @cached_property
    def grid(self) -> Grid:
        return Grid.of(self.design)

    @cached_property
    def bay(self) -> float:
        return self.width / (STERN + self.design.bays + bow_of(self.design))

    @cached_property
    def row(self) -> float:
        return self.stretch * self.bay * self.grid.row_m / self.grid.bay_m

    @cached_property
    def box(self) -> QRectF:
        return QRectF(self.left, self.top, self.width, HEADER + self.row * (self.design.rows + 2 * SIDE))

    @cached_property
    def transform(self) -> QTransform:
        """From cells to pixels."""
        x, y = self.left + STERN * self.bay, self.top + HEADER + SIDE * self.row
        return QTransform(self.bay, 0, 0, self.row, x, y)

    @cached_property
    def from_metres(self) -> QTransform:
        return self.grid.from_metres * self.transform

    @property
    def metre(self) -> float:
        """Pixels to a metre along the ship."""
        return self.bay / self.grid.bay_m

    @property
    def title_box(self) -> QRectF:
        return QRectF(self.left, self.top, self.width, HEADER)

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
        return self.transform.mapRect(self.grid.box(cell))

    def in_metres(self, point: QPointF) -> QPointF:
        return self.from_metres.inverted()[0].map(point)

    def in_cells(self, point: QPointF) -> QPointF:
        return QPointF(
            (point.x() - self.transform.dx()) / self.bay, (point.y() - self.transform.dy()) / self.row
        )


def frames_in(
    design: ShipDesign, decks: list[int], area: QRectF, gap: float, columns: int = 0, longest: float = 1.0
) -> dict[int, Frame]:
    """The decks, top one first, in as many columns as makes them largest.

    Where height is short, they may be drawn up to `longest` times too long for their beam.
    """
    aspect = Frame(design, 0, 0, 1).box.height() - HEADER

    def width_in(columns: int, longest: float) -> float:
        rows = -(-len(decks) // columns)
        by_height = ((area.height() + gap / 2) / rows - gap / 2 - HEADER) / aspect
        return min((area.width() + gap) / columns - gap, by_height * longest)

    # The width at true proportions stands for the height, so this compares areas.
    columns = columns or max(
        range(1, len(decks) + 1), key=lambda n: width_in(n, longest) * abs(width_in(n, 1.0))
    )
    width, rows = max(width_in(columns, longest), 40.0), -(-len(decks) // columns)
    spare = (area.height() + gap / 2) / rows - gap * 0.6 - HEADER
    stretch = min(max(spare / (width * aspect), 1 / longest), 1.25)
    height = HEADER + width * aspect * stretch
    pitch = max(min((area.height() + gap / 2) / rows, height + 2 * gap), height)
    left = area.center().x() - (columns * (width + gap) - gap) / 2
    top = area.top() + max(area.height() - (rows - 1) * pitch - height, 0) / 2
    return {
        deck: Frame(design, left + at // rows * (width + gap), top + at % rows * pitch, width, stretch)
        for at, deck in enumerate(sorted(decks, reverse=True))
    }
