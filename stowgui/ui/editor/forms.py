"""The figures of the ship, of the chosen deck and of the chosen panel."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QDoubleSpinBox, QLineEdit, QSpinBox, QWidget

from stowgui.editing import ship_edits
from stowgui.model.design import MAX_MAP_SIDE, Override, Place, ShipDesign
from stowgui.ui.widgets import STRETCH, column, decimal_box, form, holding, label, row, whole_box

Field = QLineEdit | QSpinBox | QDoubleSpinBox
_LIMITS = {"height_m": ("Clear height", " m", 100), "capacity_ceu": ("Capacity", " CEU", 1e6)}
_LIMITS |= {"max_vehicle_t": ("Heaviest vehicle", " t", 1e4), "max_load_t_m2": ("Deck load", " t/m²", 1e3)}


class Forms(QWidget):
    changed = Signal(str, object)
    """A name for the undo step, and a change to apply to the design."""

    def __init__(self) -> None:
        super().__init__()
        self._place: Place = (0, (0, 0))
        self._is_showing = False
        self.ship: dict[str, Field] = {
            "name": QLineEdit(),
            "panel_length_m": decimal_box(1, 0.1, 1000, " m"),
            "panel_width_m": decimal_box(1, 0.1, 1000, " m"),
            "height_clearance_m": decimal_box(0, 0, 10, " m"),
            "bays": whole_box(1, 1, MAX_MAP_SIDE),
            "rows": whole_box(1, 1, MAX_MAP_SIDE),
        }
        self.deck: dict[str, Field] = {"name": QLineEdit(), "floor_m": decimal_box(0, -100, 1000, " m")}
        self.panel: dict[str, Field] = {}
        for key, (_, unit, most) in _LIMITS.items():
            self.deck[key] = decimal_box(
                1, 0.1 * (key == "height_m"), most, unit, "no limit" * key.startswith("max")
            )
            self.panel[key] = decimal_box(0, -0.01 * (key == "capacity_ceu"), most, unit, "as the deck")
        for fields, change in (
            (self.ship, self._ship_change),
            (self.deck, self._deck_change),
            (self.panel, self._panel_change),
        ):
            for key, field in fields.items():
                self._watch(field, key, change)
        self.titles = label(role="heading"), label(role="heading")
        ship = self.ship
        ship_rows = {
            "Name": ship["name"],
            "Panel size": holding(row(ship["panel_length_m"], ship["panel_width_m"])),
        }
        ship_rows |= {
            "Bays, rows": holding(row(ship["bays"], ship["rows"])),
            "Clearance": ship["height_clearance_m"],
        }
        deck_rows = {"Name": self.deck["name"], "Floor above keel": self.deck["floor_m"]}
        deck_rows |= {title: self.deck[key] for key, (title, _, _) in _LIMITS.items()}
        self._panel_form = holding(form({title: self.panel[key] for key, (title, _, _) in _LIMITS.items()}))
        parts = (
            label("Ship", "heading"),
            form(ship_rows),
            self.titles[0],
            form(deck_rows),
            self.titles[1],
            self._panel_form,
        )
        self.setLayout(column(*parts, STRETCH))

    def show_design(self, design: ShipDesign, place: Place) -> None:
        self._place, self._is_showing = place, True
        deck = design.decks[place[0]]
        for fields, source in ((self.ship, design), (self.deck, deck), (self.panel, self._override(design))):
            for key, field in fields.items():
                value = getattr(source, key)
                if isinstance(field, QLineEdit):
                    field.setText(value)
                else:
                    field.setValue(field.minimum() if value in (None, math.inf) else value)  # type: ignore[arg-type]
        self.titles[0].setText(f"Deck {deck.name}")
        self.titles[1].setText(f"Panel {design.panel_name(place)}")
        self._panel_form.setEnabled(place[1] in deck.cells)
        self._is_showing = False

    def _watch(self, field: Field, key: str, change: Callable[[ShipDesign, str, Any], ShipDesign]) -> None:
        def announce() -> None:
            value: object = field.text().strip()
            if not isinstance(field, QLineEdit):
                value = (
                    None if field.specialValueText() and field.value() == field.minimum() else field.value()
                )
            if not self._is_showing and value != "":
                name = key.removesuffix("_m2").removesuffix("_m").removesuffix("_t").replace("_", " ")
                self.changed.emit(f"Set {name}", lambda design: change(design, key, value))

        (field.editingFinished if isinstance(field, QLineEdit) else field.valueChanged).connect(announce)

    def _override(self, design: ShipDesign) -> Override:
        deck, cell = self._place
        return next((found for found in design.decks[deck].overrides if found.cell == cell), Override(cell))

    def _ship_change(self, design: ShipDesign, key: str, value: Any) -> ShipDesign:
        if key in ("rows", "bays"):
            return ship_edits.resized(design, **{"rows": design.rows, "bays": design.bays, key: value})
        return replace(design, **{key: value})

    def _deck_change(self, design: ShipDesign, key: str, value: Any) -> ShipDesign:
        changes: dict[str, Any] = {key: math.inf if value is None else value}
        return ship_edits.with_deck(design, self._place[0], replace(design.decks[self._place[0]], **changes))

    def _panel_change(self, design: ShipDesign, key: str, value: Any) -> ShipDesign:
        return ship_edits.with_override(
            design, self._place[0], replace(self._override(design), **{key: value})
        )
