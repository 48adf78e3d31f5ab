"""The editor's tools, and the strokes of those that paint whole panels."""

from enum import StrEnum

from stowgui.editing import ship_edits
from stowgui.model.design import CASING, OUTSIDE, PANEL, QUAY, Cell, Place, Point, ShipDesign
from stowgui.ui.editor.document import ShipDocument


class Tool(StrEnum):
    SELECT = "Select"
    OUTLINE = "Outline"
    BAYS = "Bay lines"
    ROWS = "Row lines"
    OBSTACLE = "Obstacle"
    PILLAR = "Pillars"
    RAMP = "Ramp"
    QUAY = "Quay door"
    SOCKETS = "Sockets"
    QUARTERS = "Quarters"
    PANEL = "Panel"
    CASING = "Casing"
    ERASE = "Erase"
    BULKHEAD = "Bulkhead"


TRACING_TOOLS = (Tool.OUTLINE, Tool.BAYS, Tool.ROWS, Tool.OBSTACLE, Tool.PILLAR, Tool.SOCKETS, Tool.QUARTERS)
HINTS = {
    Tool.SELECT: "Click a panel to set its deck's figures, or its own. Drag to pan, and turn the wheel to zoom.",
    Tool.OUTLINE: "Drag a corner, or drag a side to add one. Delete removes the selected corner.",
    Tool.BAYS: "Drag each line onto its pillars, or click to add one. All decks share the lines.",
    Tool.ROWS: "Drag each line onto its pillars, or click to add one. All decks share the lines.",
    Tool.OBSTACLE: "Drag a box around a trunk, stair or walkway. Click a box to move or size it.",
    Tool.PILLAR: "Click a pillar that is off the lines, or drag from the first of a row to the last.",
    Tool.RAMP: "Drag a box from the ramp's foot to its head. Or click a panel at each end, on two decks.",
    Tool.QUAY: "Drag along the door's sill, from one side to the other. Or click a panel that meets the quay.",
    Tool.SOCKETS: "Click where a box of reefer sockets is.",
    Tool.QUARTERS: "Drag a box around living quarters over or beside this deck. They take none of its floor.",
    Tool.PANEL: "Paint floor where cargo can stand. This also removes ramps and casings.",
    Tool.CASING: "Paint engine casings and stair towers, where nothing stands or drives.",
    Tool.ERASE: "Paint what is outside the hull.",
    Tool.BULKHEAD: "Click or drag along the side between two panels to add a bulkhead, and again to remove it.",
}
_MARKS = {Tool.PANEL: PANEL, Tool.CASING: CASING, Tool.ERASE: OUTSIDE, Tool.QUAY: QUAY}


class PanelStroke:
    """From the press of the button to its release."""

    def __init__(self, document: ShipDocument, tool: Tool, deck: int, point: Point) -> None:
        self._document, self._tool, self._deck, self._last = document, tool, deck, point
        self._adds_bulkheads: bool | None = None
        if cell := document.design.cell_at(point):
            document.select((deck, cell))
        else:
            document.select_deck(deck)
        document.change(tool, lambda design: self._paint_stroke(design, [point]))

    def extend(self, point: Point) -> None:
        if self._tool in (Tool.RAMP, Tool.QUAY):
            return
        # A quick hand skips cells, so the stroke is followed in small steps.
        (x, y), design = self._last, self._document.design
        step_m = min(design.panel_length_m, design.panel_width_m) / 5
        steps = min(int((abs(point[0] - x) + abs(point[1] - y)) / step_m) + 1, 2000)
        points = [
            (x + (point[0] - x) * at / steps, y + (point[1] - y) * at / steps) for at in range(1, steps + 1)
        ]
        self._last = point
        self._document.change(self._tool, lambda design: self._paint_stroke(design, points), continues=True)

    def _paint_stroke(self, design: ShipDesign, points: list[Point]) -> ShipDesign:
        for point in points:
            if cell := design.cell_at(point):
                design = self._paint_panel(design, (self._deck, cell), point)
        return design

    def _paint_panel(self, design: ShipDesign, place: Place, point: Point) -> ShipDesign:
        if self._tool in _MARKS:
            return ship_edits.mark_cell(design, place, _MARKS[self._tool])
        if self._tool is Tool.RAMP:
            return ship_edits.with_ramp_end(design, place)
        if self._tool is Tool.BULKHEAD and (side := _nearest_side(design, place[1], point)):
            if self._adds_bulkheads is None:
                self._adds_bulkheads = side not in design.decks[self._deck].bulkheads
            return ship_edits.with_bulkhead(design, self._deck, *side, self._adds_bulkheads)
        return design


def _nearest_side(design: ShipDesign, cell: Cell, point: Point) -> tuple[Cell, Cell] | None:
    """None near a corner or the middle, where the side meant is not clear."""
    (row, bay), xs, ys = cell, design.bay_lines_m, design.row_lines_m
    x = (point[0] - xs[bay]) / (xs[bay + 1] - xs[bay]) - 0.5
    y = (point[1] - ys[row]) / (ys[row + 1] - ys[row]) - 0.5
    if abs(abs(x) - abs(y)) < 0.2:
        return None
    other = (row, bay + (1 if x > 0 else -1)) if abs(x) > abs(y) else (row + (1 if y > 0 else -1), bay)
    return min(cell, other), max(cell, other)
