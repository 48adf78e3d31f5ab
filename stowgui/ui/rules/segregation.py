"""The tables for dangerous goods that a plan is held to, as far as they concern its cargo."""

from itertools import product
from pathlib import Path

from PySide6.QtWidgets import QWidget

from stowgui.formats.files import write_bytes
from stowgui.model.plan import Plan
from stowgui.model.segregation import LEVELS, Tables
from stowgui.model.un_table import BUNDLED_UN_TABLE, UnTable
from stowgui.rules.goods.faults import caution, un_table_note
from stowgui.rules.goods.segregation import BUNDLED_TABLES, bundled_tables
from stowgui.ui.file_dialogs import save_path
from stowgui.ui.table import Table
from stowgui.ui.widgets import STRETCH, button, column, label, row, wrap_layout

_LEVELS = "1  Away from", "2  Separated from", "3  By a compartment", "4  Longitudinally"
_UNITS = "Both open", "One closed", "Both closed"
_OWN = "To use your own tables, save a copy, change it, and load it with “Add from file…”."
_COLUMN_WIDTH = 56


class SegregationPage(QWidget):
    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self.own: Tables | None = None
        self.un_table: UnTable = {}
        self._classes = sorted({name for lot in plan.voyage.lots for name in lot.goods.classes})
        self.levels = Table[str](("Class", *self._classes), self._cells, range(1, len(self._classes) + 1))
        self.levels.horizontalHeader().setDefaultSectionSize(_COLUMN_WIDTH)
        self.caution = label(wrap=True)
        self.reset = button("Use the bundled tables", lambda: self.use(None, {}))
        self.numbers = label(wrap=True)
        copies = (
            button("Save a copy of the segregation tables…", lambda: self._save_copy(BUNDLED_TABLES)),
            button("Save a copy of the UN numbers…", lambda: self._save_copy(BUNDLED_UN_TABLE)),
        )
        tools = row(*copies, self.reset, STRETCH)
        headers = "Level", "Units", "Both on a weather deck", "Otherwise"
        self.distances = Table[tuple[int, int]](headers, self._distances)
        self.distances.stretch(3)
        levels = column(label("Levels between the classes of this voyage", "heading"), self.levels)
        distances = column(label("What each level needs", "heading"), self.distances)
        tables = wrap_layout(column(levels, distances))
        self.setLayout(
            column(tables, self.numbers, self.caution, label(_OWN, "muted"), tools, margin=8, grow=tables)
        )
        self.use(None, {})

    def use(self, own: Tables | None, un_table: UnTable) -> None:
        self.own, self.un_table = own, un_table
        self.reset.setEnabled(bool(own or un_table))
        self.numbers.setText(un_table_note(un_table))
        self.caution.setText(caution(own))
        self.levels.show_items(self._classes)
        self.distances.show_items(list(product(LEVELS[1:], range(len(_UNITS)))), fit=True)

    def _cells(self, name: str) -> list[str]:
        tables = self.own or bundled_tables()
        return [name, *(str(tables.conflict([name], [other]).level or "·") for other in self._classes)]

    def _distances(self, case: tuple[int, int]) -> list[str]:
        (level, closed), tables = case, self.own or bundled_tables()
        ways = (
            ", or ".join(map(str, tables.separations(level, closed, outside))) for outside in (True, False)
        )
        return ["" if closed else _LEVELS[level - 1], _UNITS[closed], *(way or "not allowed" for way in ways)]

    def _save_copy(self, source: Path) -> None:
        if path := save_path(self, "Save a copy", Path(source.name), f"Tables (*{source.suffix})"):
            write_bytes(path, source.read_bytes())
