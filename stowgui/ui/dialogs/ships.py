"""The ship picker: a drawing and the particulars of each ship, and its liftable decks."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QWidget

from stowgui.drawing.scene import Moment, Scene
from stowgui.formats.library import own_ships_folder, ship_files
from stowgui.formats.ship_file import read_design
from stowgui.model.design import ShipDesign
from stowgui.model.errors import InputError
from stowgui.model.ship import Ship
from stowgui.model.ship_faults import access_faults
from stowgui.model.words import ceu, counted
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.rules.evaluator import evaluate
from stowgui.ui.decks.canvas import DeckCanvas
from stowgui.ui.editor.window import ShipEditor
from stowgui.ui.file_dialogs import open_path
from stowgui.ui.look import look
from stowgui.ui.table import Table
from stowgui.ui.widgets import STRETCH, Dialog, button, column, label, menu_text, row, wrap_layout


def empty_scene(ship: Ship) -> Scene:
    return Scene(evaluate(empty_plan(ship)), Moment(), look.theme)


class ShipPicker(Dialog):
    def __init__(self, parent: QWidget, current: Ship) -> None:
        super().__init__(parent, "Choose ship", "Use this ship")
        self.ship = self._current = current
        self._opened: list[Path] = []
        self._names: dict[Path, str] = {}
        self._source: Path | None = None
        """The file that holds the plan's ship, if one does. The ship is then not listed a second time."""
        self.table = Table[Path | None](("Ship", "From"), self._cells)
        self.table.setFixedWidth(250)
        self.table.setColumnWidth(1, 72)
        self.table.stretch(0)
        self.table.selectionModel().selectionChanged.connect(self._pick)
        self.table.doubleClicked.connect(self.ok.click)
        self.name, self.facts = label(role="title"), label(wrap=True)
        self.decks, self.boxes = DeckCanvas(empty_scene(current)), dict[str, QCheckBox]()
        self._settings = row()
        right = column(self.name, self.facts, row(self._settings, STRETCH), self.decks, grow=self.decks)
        body = row(self.table, wrap_layout(right))
        tools = (
            button("Open ship file…", self._open),
            button("Edit…", self._edit),
            button("New ship…", self._new),
        )
        self.fill(body, grow=body, beside=tools)
        self.fit(1120, 660)
        self._list()

    def _cells(self, path: Path | None) -> tuple[str, str]:
        if path is None:
            return self._current.name, "this plan"
        return (
            self._names[path],
            "file" if path in self._opened else "yours" if path.parent == own_ships_folder() else "library",
        )

    def _list(self, pick: Path | None = None) -> None:
        paths = list(ship_files().values())
        self._opened += [pick] if pick and pick not in paths + self._opened else []
        designs = _read_designs([*paths, *self._opened])
        self._names = _names_of(designs)
        self._source = next((path for path in designs if designs[path] == self._current.design), None)
        items: list[Path | None] = [*designs] if self._source else [None, *designs]
        self.table.show_items(items)
        self.table.selectRow(items.index(pick or self._source))

    def _pick(self) -> None:
        for box in self.boxes.values():
            box.deleteLater()
        self.boxes = {}
        path = next(iter(self.table.chosen), None)
        try:
            self.ship = Ship(read_design(path)) if path and path != self._source else self._current
        except InputError as error:
            self.name.setText("This ship cannot be used")
            self.facts.setText(f"{error}\nPress Edit to see the faults on the decks.")
            self.ok.setEnabled(False)
            self.decks.setVisible(False)
            return
        for setting in self.ship.design.deck_settings:
            box = self.boxes[setting.name] = QCheckBox(menu_text(setting.name))
            box.setChecked(setting.name in self.ship.settings)
            box.toggled.connect(self._show)
            self._settings.addWidget(box)
        self._show()

    def _show(self) -> None:
        chosen = tuple(name for name, box in self.boxes.items() if box.isChecked())
        ship = self.ship = (
            self.ship if set(chosen) == set(self.ship.settings) else Ship(self.ship.design, chosen)
        )
        fault = next(access_faults(ship), None)
        self.name.setText(ship.name)
        self.facts.setText(fault.message if fault else _particulars(ship))
        self.ok.setEnabled(not fault)
        self.decks.setVisible(not fault)
        if not fault:
            self.decks.show_scene(empty_scene(ship))

    def _open(self) -> None:
        if path := open_path(self, "Open ship file", "Ship files (*.toml)"):
            self._list(path)

    def _edit(self) -> None:
        path = next(iter(self.table.chosen), None)
        self._list(ShipEditor.edit(self, path or self._current.design, even_faulty=True) or path)

    def _new(self) -> None:
        self._list(ShipEditor.edit(self, None, even_faulty=True))


def _read_designs(paths: list[Path]) -> dict[Path, ShipDesign | None]:
    designs: dict[Path, ShipDesign | None] = dict.fromkeys(paths)
    for path in paths:
        with suppress(InputError):
            designs[path] = read_design(path, check=False)
    return designs


def _names_of(designs: dict[Path, ShipDesign | None]) -> dict[Path, str]:
    """Each ship's own name, or her file's if that cannot be read or would not tell her from another."""
    names: dict[Path, str] = {}
    for path, design in designs.items():
        name = design.name if design else path.stem
        names[path] = path.stem if name in names.values() else name
    return names


def _particulars(ship: Ship) -> str:
    heights, design = ship.heights_m.values(), ship.design
    facts = (
        ceu(ship.nominal_capacity),
        f"{counted(len(ship.decks), 'deck')}, {min(heights):.2f} to {max(heights):.2f} m clear",
        counted(len(ship.gates), "quay ramp"),
        f"{counted(len(ship.panels), 'panel')} of {design.panel_length_m:g} × {design.panel_width_m:g} m",
    )
    return "\n".join(filter(None, (" · ".join(facts), _abilities(design), design.description)))


def _abilities(design: ShipDesign) -> str:
    drawing = (
        "The decks are drawn, so each vehicle gets its own place."
        if design.is_drawn
        else "The decks are not drawn, so cargo is planned by panels."
    )
    if not design.stability:
        return f"{drawing} The ship has no stability data."
    if design.stability.illustrative:
        return f"{drawing} The stability data is illustrative, not from a real ship."
    return f"{drawing} The ship has stability data."
