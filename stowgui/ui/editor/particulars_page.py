"""The page for ramp limits, gaps, what the decks may carry, frames and liftable decks."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QLineEdit, QWidget

from stowgui.model.design import ShipDesign
from stowgui.ui.editor.document import ShipDocument
from stowgui.ui.editor.fields import Fields
from stowgui.ui.editor.fittings import Fittings
from stowgui.ui.editor.frames import FrameSpacing
from stowgui.ui.editor.liftable import LiftableDecks
from stowgui.ui.editor.ramps import Ramps
from stowgui.ui.widgets import STRETCH, column, decimal_box, form, label, row, rule

_GAPS = {
    "side_m": "Between cars, side by side",
    "end_m": "Between cars, nose to tail",
    "heavy_m": "Around a vehicle over 3.5 t",
    "wall_m": "To the edge of the floor",
    "lane_m": "Extra width of a driving lane",
}


class ParticularsPage(QWidget):
    def __init__(self, document: ShipDocument) -> None:
        super().__init__()
        self._fields = fields = Fields(document)
        self.ramps, self.liftable = Ramps(document), LiftableDecks(document)
        self.fittings, self.frames = Fittings(document), FrameSpacing(document)
        self.description = fields.bind(
            QLineEdit(placeholderText="Shown in the list of ships"),
            "description",
            lambda design: " ".join(design.description.split()),
            lambda design, text: replace(design, description=text),
        )
        self.clearance = fields.bind(
            decimal_box(0, 0, 10, " m"),
            "clearance",
            lambda design: design.height_clearance_m,
            lambda design, height: replace(design, height_clearance_m=height),
        )
        self.gaps = {
            key: fields.bind(decimal_box(0, 0, 10, " m"), "gap", partial(_gap, key), partial(_with_gap, key))
            for key in _GAPS
        }
        gaps = form({"Above a vehicle": self.clearance} | {_GAPS[key]: box for key, box in self.gaps.items()})
        side = column(
            label("Gaps", "heading"), gaps, label("Description", "heading"), self.description, STRETCH
        )
        self.frames.setFixedWidth(330)
        top, bottom = row(self.ramps, self.frames, side, grow=self.ramps), row(self.liftable, self.fittings)
        bottom.setStretch(0, 1)
        self.fittings.setFixedWidth(590)
        top.setSpacing(24)
        bottom.setSpacing(24)
        layout = column(top, rule(), bottom)
        layout.setStretch(0, 1)
        layout.setStretch(2, 1)
        layout.setSpacing(12)
        self.setLayout(layout)

    def show_design(self) -> None:
        self._fields.show_design()
        for part in (self.ramps, self.frames, self.liftable, self.fittings):
            part.show_design()


def _gap(key: str, design: ShipDesign) -> Any:
    return getattr(design.gaps, key)


def _with_gap(key: str, design: ShipDesign, gap: float) -> ShipDesign:
    return replace(design, gaps=design.gaps._replace(**{key: gap}))
