"""The figures of the ship's grid, of the chosen deck and of the chosen panel."""

import math
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from stowgui.editing import grid_edits, ship_edits
from stowgui.editing.grid_edits import Axis
from stowgui.model.design import MAX_MAP_SIDE, Override, ShipDesign
from stowgui.model.errors import InputError
from stowgui.ui.editor.document import ShipDocument
from stowgui.ui.editor.fields import Box, Fields, Write
from stowgui.ui.editor.trials import Trials
from stowgui.ui.widgets import STRETCH, column, decimal_box, form, label, row, whole_box, wrap_layout


class _Limit(NamedTuple):
    title: str
    unit: str
    most: float


_LIMITS = {
    "height_m": _Limit("Clear height", " m", 100),
    "max_vehicle_t": _Limit("Heaviest vehicle", " t", 1e4),
    "max_load_t_m2": _Limit("Deck load", " t/m²", 1e3),
    "capacity_ceu": _Limit("Capacity", " CEU", 1e6),
}


class Forms(QWidget):
    def __init__(self, document: ShipDocument, trials: Trials) -> None:
        super().__init__()
        self._document, self._trials, self._fields = document, trials, Fields(document)
        self.ship: dict[str, Box] = {}
        self.deck: dict[str, Box] = {}
        self.panel: dict[str, Box] = {}
        self._titles = label(role="heading"), label(role="heading")
        ship_form, deck_form = form(self._ship_rows()), form(self._deck_rows())
        self._panel_form = wrap_layout(form(self._panel_rows()))
        parts = (
            label("Ship", "heading"),
            ship_form,
            self._titles[0],
            deck_form,
            self._titles[1],
            self._panel_form,
        )
        self.setLayout(column(*parts, STRETCH))
        trials.tried.connect(self._show_trial)

    def show_design(self) -> None:
        document = self._document
        self._fields.show_design()
        self._titles[0].setText(f"Deck {document.deck.name}")
        self._titles[1].setText(f"Panel {document.design.panel_name(document.place)}")
        self._panel_form.setEnabled(document.place[1] in document.deck.cells)
        self._show_trial()

    def _show_trial(self) -> None:
        capacity = self._trials.capacities.get(self._document.index)
        waiting = ": calculating…" if self._document.design.is_drawn else ""
        self.trial.setText(
            "From a trial layout" + (waiting if capacity is None else f": {capacity:,.0f} CEU")
        )
        self.trial.setEnabled(self._document.design.is_drawn)

    def _ship_rows(self) -> dict[str, QWidget]:
        def bind(key: str, name: str, box: Box, write: Write) -> Box:
            self.ship[key] = self._fields.bind(box, name, lambda design: getattr(design, key), write)
            return box

        def spacing(key: str, axis: Axis) -> Box:
            box = decimal_box(1, 0.1, 1000, " m")
            return bind(
                key, "panel size", box, lambda design, size: grid_edits.with_spacing(design, axis, size)
            )

        def count(key: str) -> Box:
            return bind(key, key, whole_box(1, 1, MAX_MAP_SIDE), partial(_resize, key))

        pillar = decimal_box(0, -0.01, 10, " m", "not drawn")
        pillar.setToolTip(
            "The width of a pillar, or 0 if there are none. If this is “not drawn”, vehicles do not "
            "get their own places."
        )
        return {
            "Name": bind(
                "name", "name", QLineEdit(), lambda design, name: replace(design, name=_parse_name(name))
            ),
            "Panel size": wrap_layout(
                row(spacing("panel_length_m", Axis.BAY), spacing("panel_width_m", Axis.ROW))
            ),
            "Bays, rows": wrap_layout(row(count("bays"), count("rows"))),
            "Pillars": bind(
                "pillar_m", "pillars", pillar, lambda design, side: replace(design, pillar_m=side)
            ),
        }

    def _deck_rows(self) -> dict[str, QWidget]:
        def bind(key: str, title: str, box: Box) -> Box:
            write = partial(self._with_deck_figure, key)
            self.deck[key] = self._fields.bind(
                box, title.lower(), lambda _: getattr(self._document.deck, key), write
            )
            return box

        rows: dict[str, QWidget] = {"Name": bind("name", "Name", QLineEdit())}
        rows["Floor above keel"] = bind("floor_m", "Floor", decimal_box(0, -100, 1000, " m"))
        for key, (title, unit, most) in _LIMITS.items():
            box = decimal_box(1, 0.1 * (key == "height_m"), most, unit, "no limit" * key.startswith("max"))
            rows[title] = bind(key, title, box)
        self.trial = QCheckBox("From a trial layout: 8,888 CEU")
        self.trial.setToolTip(
            "Take the capacity from a trial layout of standard cars, whenever the deck changes."
        )
        rows[""] = bind("follows_trial", "Capacity", self.trial)
        return rows

    def _panel_rows(self) -> dict[str, QWidget]:
        for key, (title, unit, most) in _LIMITS.items():
            box = decimal_box(0, -0.01 * (key == "capacity_ceu"), most, unit, "same as deck")
            read, write = partial(self._panel_figure, key), partial(self._with_panel_figure, key)
            self.panel[key] = self._fields.bind(box, title.lower(), read, write)
        return {_LIMITS[key].title: box for key, box in self.panel.items()}

    def _with_deck_figure(self, key: str, design: ShipDesign, value: Any) -> ShipDesign:
        changes: dict[str, Any] = {
            key: _parse_name(value) if key == "name" else math.inf if value is None else value
        }
        changes |= {"follows_trial": False} if key == "capacity_ceu" else {}
        return ship_edits.with_deck(design, self._document.index, replace(self._document.deck, **changes))

    def _override(self) -> Override:
        cell = self._document.place[1]
        return next(
            (override for override in self._document.deck.overrides if override.cell == cell), Override(cell)
        )

    def _panel_figure(self, key: str, design: ShipDesign) -> Any:
        return getattr(self._override(), key)

    def _with_panel_figure(self, key: str, design: ShipDesign, value: Any) -> ShipDesign:
        return ship_edits.with_override(
            design, self._document.index, replace(self._override(), **{key: value})
        )


def _resize(key: str, design: ShipDesign, count: int) -> ShipDesign:
    return grid_edits.resize_grid(design, **{"rows": design.rows, "bays": design.bays, key: count})


def _parse_name(name: str) -> str:
    if not name:
        raise InputError("A name cannot be empty.")
    return name
