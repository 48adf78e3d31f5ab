"""The limits of each ramp, and the ramps that the maps cannot show."""

import math
from dataclasses import replace

from PySide6.QtWidgets import QLineEdit, QWidget

from stowgui.editing import ship_edits
from stowgui.editing.ship_fittings import without_drawn_ramp
from stowgui.model.design import Place, RampNote, ShipDesign
from stowgui.model.errors import InputError
from stowgui.ui.editor.document import ShipDocument
from stowgui.ui.editor.sheet import NO_LIMIT, Sheet, figure_text, parse_figure
from stowgui.ui.widgets import STRETCH, button, column, label, row

_HEADINGS = "From", "To", "Clear height, m", "Heaviest vehicle, t"


class Ramps(QWidget):
    def __init__(self, document: ShipDocument) -> None:
        super().__init__()
        self._document = document
        self.sheet = Sheet(texts=(0, 1), fixed=(0, 1), empty="Draw ramps on the Decks page.")
        self.sheet.verticalHeader().hide()
        self.sheet.edited.connect(self._set_limit)
        self.ends = QLineEdit(placeholderText="1-A2"), QLineEdit(placeholderText="2-A2")
        for end in self.ends:
            end.setFixedWidth(90)
        self.add, self.remove = button("Add", self._add), button("Remove", self._remove)
        adding = label("Another ramp from panel"), self.ends[0], label("to"), self.ends[1], self.add
        hint = label(
            "Type a limit, or clear the cell for no limit. A quay door has the limits of its panel.", "muted"
        )
        parts = label("Ramps", "heading"), hint, self.sheet, row(*adding, STRETCH, self.remove)
        self.setLayout(column(*parts, grow=self.sheet))

    def show_design(self) -> None:
        design = self._document.design
        rows = [
            [
                *[*map(design.panel_name, note.ends or design.lettered[note.letter]), "?"][:2],
                *(
                    NO_LIMIT if limit == math.inf else figure_text(limit)
                    for limit in (note.height_m, note.max_vehicle_t)
                ),
            ]
            for note in design.all_ramps
        ]
        self.sheet.show_rows(_HEADINGS, rows)

    def _set_limit(self, at: int, column: int, text: str) -> None:
        def change(design: ShipDesign) -> ShipDesign:
            note = design.all_ramps[at]
            limit = math.inf if text in ("", NO_LIMIT) else parse_figure(text, 0.1, 10_000)
            changed = replace(note, height_m=limit) if column == 2 else replace(note, max_vehicle_t=limit)
            return ship_edits.with_ramp_note(design, note, changed)

        if not self._document.change("Set ramp limit", change):
            self.show_design()

    def _add(self) -> None:
        def change(design: ShipDesign) -> ShipDesign:
            note = RampNote(ends=tuple(_place(design, end.text().strip()) for end in self.ends))
            if note.ends[0] == note.ends[1]:
                raise InputError("A ramp needs two different panels.")
            return ship_edits.with_ramp_note(design, note, note)

        if self._document.change("Add ramp", change):
            for end in self.ends:
                end.clear()

    def _remove(self) -> None:
        def change(design: ShipDesign) -> ShipDesign:
            notes = design.all_ramps
            for at in self.sheet.chosen_rows:
                # Removing one may move the ends of another that is drawn.
                note = next(
                    (now for now in design.ramps if now.slope and now.slope is notes[at].slope), notes[at]
                )
                design = without_drawn_ramp(design, note)
            return design

        self._document.change("Remove ramp", change)


def _place(design: ShipDesign, name: str) -> Place:
    for index, deck in enumerate(design.decks):
        for cell in deck.cells:
            if design.panel_name((index, cell)).casefold() == name.casefold():
                return index, cell
    raise InputError(f"There is no panel “{name}”. Type its deck, row and bay, such as 1-A2.")
