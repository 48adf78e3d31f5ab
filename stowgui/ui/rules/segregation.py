"""The segregation tables that a plan is held to, as far as they concern its cargo."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from stowgui.formats.files import write_bytes
from stowgui.model.plan import Plan
from stowgui.model.segregation import Tables
from stowgui.rules.goods.faults import caution
from stowgui.rules.goods.segregation import BUNDLED_TABLES, bundled_tables
from stowgui.ui.file_dialogs import save_path
from stowgui.ui.table import Table
from stowgui.ui.widgets import STRETCH, button, column, label, row

_LEVELS = "1 away from,  2 separated from,  3 separated by a compartment from,  4 separated longitudinally by one from"
_OWN = "To use your own tables, save a copy, change it, and bring it in with “Add from file…”."
_COLUMN_WIDTH = 56


class SegregationPage(QWidget):
    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self.own: Tables | None = None
        self._classes = sorted({name for lot in plan.voyage.lots for name in lot.imdg_classes})
        self.levels = Table[str](("Class", *self._classes), self._cells, range(1, len(self._classes) + 1))
        self.levels.horizontalHeader().setDefaultSectionSize(_COLUMN_WIDTH)
        self.caution = label(wrap=True)
        self.reset = button("Use the bundled tables", lambda: self.use(None))
        tools = row(button("Save a copy of the bundled tables…", self._save_copy), self.reset, STRETCH)
        heading = label("Levels between the classes of this voyage", "heading")
        parts = (
            heading,
            self.levels,
            label(_LEVELS, "muted", wrap=True),
            self.caution,
            label(_OWN, "muted"),
            tools,
        )
        self.setLayout(column(*parts, margin=8, grow=self.levels))
        self.use(None)

    def use(self, own: Tables | None) -> None:
        self.own = own
        self.reset.setEnabled(own is not None)
        self.caution.setText(caution(own))
        self.levels.show_items(self._classes)

    def _cells(self, name: str) -> list[str]:
        tables = self.own or bundled_tables()
        return [name, *(str(tables.conflict([name], [other]).level or "·") for other in self._classes)]

    def _save_copy(self) -> None:
        if path := save_path(
            self, "Save the segregation tables", Path(BUNDLED_TABLES.name), "Rules (*.toml)"
        ):
            write_bytes(path, BUNDLED_TABLES.read_bytes())
