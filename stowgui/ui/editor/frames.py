"""The frame spacing, stretch by stretch."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from stowgui.model.design import FAR_M, ShipDesign
from stowgui.model.errors import InputError
from stowgui.model.frames import FRAME_NUMBERS, MAX_STRETCHES, SPACINGS_M, Frames
from stowgui.ui.editor.document import ShipDocument
from stowgui.ui.editor.fields import Fields
from stowgui.ui.editor.sheet import Sheet, figure_text, parse_figure
from stowgui.ui.widgets import column, decimal_box, form, label


class FrameSpacing(QWidget):
    """Its last row is blank, for the next stretch."""

    def __init__(self, document: ShipDocument) -> None:
        super().__init__()
        self._document, self._fields = document, Fields(document)
        self.sheet = Sheet()
        self.sheet.verticalHeader().hide()
        self.sheet.edited.connect(self._set)
        self.zero = self._fields.bind(
            decimal_box(0, -FAR_M, FAR_M, " m"),
            "frame 0",
            lambda design: design.frames.zero_m if design.frames else 0,
            lambda design, x: replace(design, frames=design.frames and replace(design.frames, zero_m=x)),
        )
        hint = label("Add a row wherever the spacing changes.", "muted")
        zero = form({"Frame 0, forward of bay 1's aft edge": self.zero})
        self.setLayout(column(label("Frames", "heading"), hint, self.sheet, zero, grow=self.sheet))

    def show_design(self) -> None:
        frames = self._document.design.frames
        self._fields.show_design()
        self.zero.setEnabled(frames is not None)
        rows = [list(map(figure_text, stretch)) for stretch in (frames.spacing_m if frames else ())]
        self.sheet.show_rows(("From frame", "Spacing, m"), [*rows, ["", ""]])

    def _set(self, at: int, column: int, text: str) -> None:
        if not self._document.change("Set frames", lambda design: _with_cell(design, at, column, text)):
            self.show_design()


def _with_cell(design: ShipDesign, at: int, column: int, text: str) -> ShipDesign:
    """An emptied cell removes its row."""
    frames = design.frames or Frames(0, ())
    rows = list(frames.spacing_m)
    if text and not rows and column == 0:
        raise InputError("Type the spacing first.")
    if at == len(rows):
        rows.append((rows[-1][0] + 10, rows[-1][1]) if rows else (0, 0))
    if not text:
        del rows[at]
    elif column == 0:
        rows[at] = round(parse_figure(text, *FRAME_NUMBERS)), rows[at][1]
    else:
        rows[at] = rows[at][0], parse_figure(text, *SPACINGS_M)
    if len(dict(rows)) < len(rows):
        raise InputError("There is already a row for that frame.")
    if len(rows) > MAX_STRETCHES:
        raise InputError(f"The limit is {MAX_STRETCHES} spacings.")
    return replace(design, frames=replace(frames, spacing_m=tuple(sorted(rows))) if rows else None)
