"""The preview of a table from the clipboard, in which each column is given its meaning."""

from PySide6.QtWidgets import QComboBox, QHeaderView, QWidget

from stowgui.formats import pasted_booklet
from stowgui.formats.booklet_table import MAX_ROWS, MAX_TANKS
from stowgui.formats.pasted_booklet import HYDROSTATICS, SEA_WATER_T_M3, TANKS, Meaning
from stowgui.formats.pasted_cells import Pasted
from stowgui.model.booklet import Hydrostatics, Tank
from stowgui.model.words import counted, listed
from stowgui.ui.editor.fields import typed_over
from stowgui.ui.editor.sheet import Sheet
from stowgui.ui.editor.stability.curves import Curves, doubtful_cells
from stowgui.ui.look import look
from stowgui.ui.widgets import STRETCH, Dialog, Part, button, choice, decimal_box, holding, label, row

_MARKS = ".,"
_NOTES = {
    "most_kg_m": "The least GM is taken as KM less the highest KG.",
    "volume_m3": f"Volumes are taken as sea water, at {SEA_WATER_T_M3} t/m³, unless a weight is given.",
    "vcg_m": "Without a tank's bottom or top, its water stands at the VCG at every level, which errs on the safe side.",
}


class _PasteDialog(Dialog):
    """The sheet's first row holds the choices, and the pasted rows follow."""

    def __init__(
        self, parent: QWidget, noun: str, pasted: Pasted, meanings: tuple[Meaning, ...], most: int
    ) -> None:
        super().__init__(parent, f"Paste {noun}", f"Use these {noun}")
        self._headings, self._meanings, self._most = pasted.headings, meanings, most
        self.rows = [list(cells) for cells in pasted.rows]
        self.sheet, self.verdict, self._notes = (
            Sheet(),
            label(role="heading", wrap=True),
            label(role="muted", wrap=True),
        )
        self.mark = choice(["1,234.5", "1.234,5"], _MARKS.index(pasted.decimal))
        self.mark.currentIndexChanged.connect(self._review)
        self.sheet.edited.connect(self._correct)
        self.sheet.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        self.sheet.horizontalHeader().setDefaultSectionSize(130)
        self.sheet.show_rows(self._headings, [[""] * len(self._headings)])
        self.sheet.setRowHeight(0, self.mark.sizeHint().height() + 2)
        keys = ["", *(meaning.key for meaning in meanings)]
        self.choices: list[QComboBox] = []
        for column, key in enumerate(pasted_booklet.proposed_keys(pasted, meanings)):
            self.choices.append(
                choice(["not used", *(meaning.title for meaning in meanings)], keys.index(key))
            )
            self.choices[-1].currentIndexChanged.connect(self._review)
            self.sheet.setCellWidget(0, column, self.choices[-1])

    @property
    def keys(self) -> list[str]:
        return [
            self._meanings[box.currentIndex() - 1].key if box.currentIndex() else "" for box in self.choices
        ]

    @property
    def decimal(self) -> str:
        return _MARKS[self.mark.currentIndex()]

    def _finish(self, *extras: Part) -> None:
        options = row(
            label("Numbers are written"), self.mark, button("Leave out chosen rows", self._leave_out), STRETCH
        )
        self.fill(self.verdict, self.sheet, options, *extras, self._notes, grow=self.sheet)
        self.fit(1120, 700)
        self._review()

    def _inspect(self, is_readable: bool) -> tuple[str, list[tuple[int, int]]]:
        """For subclasses: what more is needed, and the row and column of each doubtful cell."""
        return "", []

    def _correct(self, at: int, column: int, text: str) -> None:
        self.rows[at - 1][column] = text
        self._review()

    def _leave_out(self) -> None:
        gone = self.sheet.chosen_rows
        self.rows = [cells for at, cells in enumerate(self.rows, 1) if at not in gone]
        self.sheet.clearSelection()
        self._review()

    def _review(self) -> None:
        keys = self.keys
        unreadable = pasted_booklet.unreadable(self.rows, keys, self.decimal)
        problem = self._problem(keys, unreadable)
        needed, doubtful = self._inspect(not problem)
        tints = {(at + 1, column): look.theme.trouble for at, column in (*unreadable, *doubtful)}
        self.sheet.show_rows(self._headings, [[""] * len(keys), *self.rows], tints)
        self.sheet.setVerticalHeaderLabels(["", *map(str, range(1, len(self.rows) + 1))])
        odd = f" Check row {_numbers(doubtful)}: it lies off the curve. Type over a figure to correct it."
        self.verdict.setText(
            problem or needed or f"{counted(len(self.rows), 'row')} read.{odd if doubtful else ''}"
        )
        self._notes.setText(" ".join(note for key, note in _NOTES.items() if key in keys))
        self.ok.setEnabled(not (problem or needed))

    def _problem(self, keys: list[str], unreadable: list[tuple[int, int]]) -> str:
        if not 0 < len(self.rows) <= self._most:
            return f"There are {len(self.rows):,} rows; the limit is {self._most:,}. Leave some out."
        if twice := [meaning.title for meaning in self._meanings if keys.count(meaning.key) > 1]:
            return f"Two columns are both chosen as “{twice[0]}”."
        if lacking := pasted_booklet.lacking(keys, self._meanings):
            return f"Above the figures, choose the column for: {', '.join(lacking)}."
        return f"Row {_numbers(unreadable)} cannot be read. Type over the red cells, or leave it out." * bool(
            unreadable
        )


def _numbers(cells: list[tuple[int, int]]) -> str:
    return listed(map(str, sorted({at + 1 for at, _ in cells})), 6)


class HydrostaticsPaste(_PasteDialog):
    def __init__(self, parent: QWidget, pasted: Pasted) -> None:
        super().__init__(parent, "hydrostatics", pasted, HYDROSTATICS, MAX_ROWS)
        self.table: list[Hydrostatics] = []
        self.curves, self.least_gm = Curves(), decimal_box(0, 0, 20, " m", "not given")
        typed_over(self.least_gm)
        self.least_gm.setKeyboardTracking(True)
        self.least_gm.valueChanged.connect(self._review)
        self._least_gm_row = holding(row(label("Least GM, at every draught"), self.least_gm, STRETCH))
        self._finish(self._least_gm_row, self.curves)

    def _inspect(self, is_readable: bool) -> tuple[str, list[tuple[int, int]]]:
        keys = self.keys
        has_least_gm = "least_gm_m" in keys or "most_kg_m" in keys
        self._least_gm_row.setVisible(not has_least_gm)
        rows = self.rows if is_readable else []
        self.table = pasted_booklet.hydrostatics_from(rows, keys, self.decimal, self.least_gm.value())
        is_descending = bool(self.table) and self.table[0] > self.table[-1]
        if is_descending:
            self.table.reverse()
        doubtful = doubtful_cells(self.table)
        self.curves.show_rows(self.table, doubtful)
        columns = {key: column for column, key in enumerate(keys)}
        cells = [
            (len(rows) - 1 - at if is_descending else at, columns.get(field, columns.get("most_kg_m", 0)))
            for at, field in doubtful
        ]
        needed = "No column gives the least GM or the highest KG. Choose one, or type the least GM below."
        return "" if has_least_gm or self.least_gm.value() else needed, cells


class TanksPaste(_PasteDialog):
    def __init__(self, parent: QWidget, pasted: Pasted) -> None:
        super().__init__(parent, "tanks", pasted, TANKS, MAX_TANKS)
        self._finish()

    @property
    def tanks(self) -> list[Tank]:
        return pasted_booklet.tanks_from(self.rows, self.keys, self.decimal)
