"""The page for the stability booklet, whose figures are typed and shown as they are printed there."""

from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QCheckBox, QGridLayout, QLayout, QTabWidget, QWidget

from stowgui.editing.booklet_edits import printed_booklet, with_printed
from stowgui.formats.booklet_table import MOST_GM_MARGIN_M
from stowgui.model.booklet import StabilityBooklet
from stowgui.model.design import ShipDesign
from stowgui.ui.editor.document import ShipDocument
from stowgui.ui.editor.fields import Box, Fields
from stowgui.ui.editor.stability.strength import LimitsTable, StationsTable
from stowgui.ui.editor.stability.tables import ConsumablesTable, HydrostaticsTable, TankTable
from stowgui.ui.widgets import STRETCH, button, choice, column, decimal_box, label, row, wrap_layout

_MASSES = {"lightship": "Lightship", "consumables": "Fuel, water, stores"}
_MASS_COLUMNS = {
    "t": ("Weight, t", 0, 1e6),
    "lcg_m": ("LCG, m", -1000, 1000),
    "tcg_m": ("TCG, m", -100, 100),
    "vcg_m": ("VCG, m", 0, 100),
    "fsm_tm": ("Free surface, t·m", 0, 1e6),
}
_TABLES = (
    "Hydrostatics",
    "Ballast tanks",
    "Fuel, water and stores",
    "Strength limits",
    "Weight and buoyancy",
)
_RANGES = {"draught_m": ("Mean draught", 0), "trim_m": ("Trim by the stern", -100)}
_NO_PERPENDICULARS = (0, 0)


def _field(booklet: StabilityBooklet, key: str) -> Any:
    return (
        booklet.perpendiculars_m or _NO_PERPENDICULARS if key == "perpendiculars_m" else getattr(booklet, key)
    )


class StabilityPage(QWidget):
    def __init__(self, document: ShipDocument) -> None:
        super().__init__()
        self._document, self._fields = document, Fields(document)
        self.boxes: dict[tuple[str, str | int | None], Box] = {}
        self.hydrostatics, self.tanks = HydrostaticsTable(document), TankTable(document)
        self.remove = button("Remove stability data", self._remove)
        figures = row(self._masses(), STRETCH, self._limits())
        self.consumables, self.tables = ConsumablesTable(document), QTabWidget()
        self.limits, self.stations = LimitsTable(document), StationsTable(document)
        self.tables.tabBar().setProperty("open", True)
        with_curves = wrap_layout(column(self.hydrostatics, self.hydrostatics.curves, grow=self.hydrostatics))
        for table in (with_curves, self.tanks, self.consumables, self.limits, self.stations):
            self.tables.addTab(table, "")
        illustrative = self._bind(
            QCheckBox("These figures are illustrative, not from a real ship"), "illustrative"
        )
        note = label("The program's figures are estimates for planning.", "muted")
        foot = row(note, STRETCH, illustrative, self.remove)
        self.setLayout(column(self._datum(), figures, self._options(), self.tables, foot, grow=self.tables))

    def show_design(self) -> None:
        self._fields.show_design()
        tables = self.hydrostatics, self.tanks, self.consumables, self.limits, self.stations
        for at, (title, table) in enumerate(zip(_TABLES, tables, strict=True)):
            table.show_design()
            self.tables.setTabText(at, f"{title} ({len(table.rows) or 'none'})")
        for part in _MASS_COLUMNS:
            # They are the sum of the table, if there is one.
            self.boxes["consumables", part].setEnabled(not self.consumables.rows)
        self.remove.setEnabled(self._document.design.stability is not None)

    def _datum(self) -> QLayout:
        return row(
            label("The booklet measures lengths from a point"),
            self._bind(decimal_box(0, -1000, 1000, " m"), "datum", "x_m"),
            label("forward of the aft edge of bay 1, positive"),
            self._bind(choice(["forward", "aft"]), "datum", "aft_positive"),
            label("and"),
            self._bind(choice(["to starboard", "to port"]), "datum", "port_positive"),
            STRETCH,
        )

    def _masses(self) -> QLayout:
        grid = QGridLayout()
        for line, (key, title) in enumerate(_MASSES.items(), 1):
            grid.addWidget(label(title), line, 0)
            for at, (part, (heading, least, most)) in enumerate(_MASS_COLUMNS.items(), 1):
                if line == 1:
                    grid.addWidget(label(heading, "muted"), 0, at)
                grid.addWidget(self._bind(decimal_box(0, least, most), key, part), line, at)
        return grid

    def _limits(self) -> QLayout:
        grid = QGridLayout()
        for at, heading in enumerate(("Minimum, m", "Maximum, m"), 1):
            grid.addWidget(label(heading, "muted"), 0, at)
        for line, (key, (title, least)) in enumerate(_RANGES.items(), 1):
            grid.addWidget(label(title), line, 0)
            for end in (0, 1):
                grid.addWidget(self._bind(decimal_box(0, least, 100), key, end), line, end + 1)
        grid.addWidget(label("Maximum list", "muted"), 0, 3)
        grid.addWidget(self._bind(decimal_box(0, 0, 45, "°"), "max_list_deg"), 1, 3)
        return grid

    def _options(self) -> QLayout:
        # The lowest value stands for no figure of her own, and 0 is one.
        margin = decimal_box(0, -0.01, MOST_GM_MARGIN_M, " m", "the default")
        margin.setToolTip("A new plan keeps this much GM above the minimum GM.")
        return row(
            label("Perpendiculars, for the draughts: aft at"),
            self._bind(decimal_box(0, -1000, 1000, " m"), "perpendiculars_m", 0),
            label("forward at"),
            self._bind(decimal_box(0, -1000, 1000, " m"), "perpendiculars_m", 1),
            STRETCH,
            label("GM margin to keep"),
            self._bind(margin, "gm_margin_m"),
        )

    def _bind(self, box: Box, key: str, part: str | int | None = None) -> Box:
        """To a field of the booklet, or to one part of that field."""

        def read(design: ShipDesign) -> Any:
            whole = _field(printed_booklet(design), key)
            return whole if part is None else whole[part] if isinstance(part, int) else getattr(whole, part)

        def write(design: ShipDesign, value: Any) -> ShipDesign:
            booklet = printed_booklet(design)
            whole = _field(booklet, key)
            if isinstance(part, int):
                value = (*whole[:part], value, *whole[part + 1 :])
            elif part:
                value = whole._replace(**{part: bool(value) if part.endswith("positive") else value})
            if key == "perpendiculars_m" and value == _NO_PERPENDICULARS:
                value = None
            return with_printed(design, replace(booklet, **{key: value}))

        self.boxes[key, part] = self._fields.bind(
            box, key.partition("_")[0].replace("max", "list").replace("gm", "GM margin to keep"), read, write
        )
        return box

    def _remove(self) -> None:
        self._document.change("Remove stability data", lambda design: replace(design, stability=None))
