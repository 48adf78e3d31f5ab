"""What each deck may carry: its weight, and dangerous goods."""

import math
import re
from dataclasses import replace

from PySide6.QtWidgets import QHeaderView, QWidget

from stowgui.editing.ship_edits import with_deck
from stowgui.model.design import IMDG_CLASS, Deck, ShipDesign
from stowgui.model.errors import InputError
from stowgui.ui.editor.document import ShipDocument
from stowgui.ui.editor.fields import Fields
from stowgui.ui.editor.sheet import NO_LIMIT, Sheet, figure_text, parse_figure
from stowgui.ui.widgets import STRETCH, column, decimal_box, label, row

_HEADINGS = (
    "Deck",
    "Max.\ncargo, t",
    "Open\nair",
    "Fire zone",
    "Barred\nclasses",
    "Sockets",
    "Safe\nsockets",
    "Own\nweight, t",
)
CARGO, OPEN_AIR, ZONE, BARRED, SOCKETS, SAFE, WEIGHT = range(1, 8)
_HINT = (
    "Type classes like this: 1, 2.1, 5.2. Sockets and living quarters are placed on the Decks "
    "page.\nSafe sockets are certified for a flammable atmosphere. Only a liftable deck needs its own "
    "weight."
)


class Fittings(QWidget):
    def __init__(self, document: ShipDocument) -> None:
        super().__init__()
        self._document, self._fields = document, Fields(document)
        self.sheet = Sheet(
            texts=(0, OPEN_AIR, ZONE, BARRED, SAFE), fixed=(0, SOCKETS), ticks=(OPEN_AIR, SAFE)
        )
        self.sheet.verticalHeader().hide()
        self.sheet.edited.connect(self._set)
        self.cable = self._fields.bind(
            decimal_box(1, 1, 1000, " m"),
            "cable",
            lambda design: design.cable_m,
            lambda design, metres: replace(design, cable_m=metres),
        )
        hint = label(_HINT, "muted")
        title = label("Deck weights, dangerous goods and reefers", "heading")
        cable = row(label("Length of a reefer's cable"), self.cable, STRETCH)
        self.setLayout(column(title, hint, self.sheet, cable, grow=self.sheet))

    def show_design(self) -> None:
        self._fields.show_design()
        self.sheet.show_rows(_HEADINGS, list(map(_cells, reversed(self._document.design.decks))))
        self.sheet.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.sheet.horizontalHeader().setSectionResizeMode(BARRED, QHeaderView.ResizeMode.Stretch)

    def _set(self, at: int, column: int, text: str) -> None:
        def change(design: ShipDesign) -> ShipDesign:
            index = len(design.decks) - 1 - at
            return with_deck(design, index, _with_cell(design.decks[index], column, text))

        name = _HEADINGS[column].partition(",")[0].replace("\n", " ").lower()
        if not self._document.change(f"Set {name}", change):
            self.show_design()


def _cells(deck: Deck) -> list[str]:
    return [
        deck.name,
        NO_LIMIT if deck.max_cargo_t == math.inf else figure_text(deck.max_cargo_t),
        "yes" * deck.weather,
        deck.fire_zone,
        ", ".join(deck.no_imdg),
        str(sum(box.number for box in deck.sockets) or ""),
        "yes" * deck.safe_sockets,
        figure_text(deck.weight_t) if deck.weight_t else "",
    ]


def _with_cell(deck: Deck, column: int, text: str) -> Deck:
    if column == CARGO:
        return replace(deck, max_cargo_t=math.inf if text in ("", NO_LIMIT) else parse_figure(text, 1, 1e6))
    if column == OPEN_AIR:
        return replace(deck, weather=bool(text))
    if column == SAFE:
        return replace(deck, safe_sockets=bool(text))
    if column == WEIGHT:
        return replace(deck, weight_t=parse_figure(text or "0", 0, 1e6))
    if column == ZONE:
        return replace(deck, fire_zone=text)
    classes = tuple(dict.fromkeys(re.findall(r"[^\s,;]+", text)))
    for name in classes:
        if not IMDG_CLASS.fullmatch(name):
            raise InputError(f"“{name}” is not an IMDG class, such as 3 or 2.1.")
    return replace(deck, no_imdg=classes)
