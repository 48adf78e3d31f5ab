"""What is wrong with the plan: first what keeps her from sailing, then rehandles, unplaced cargo and the rest."""

from functools import lru_cache

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QShowEvent
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from stowgui.drawing.scene import Phase
from stowgui.drawing.text import wrapped, write
from stowgui.drawing.theme import faded, pen
from stowgui.formats.notices import Notice
from stowgui.model.plan import Cargo, Parcel
from stowgui.model.words import counted, listed
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.unplaced import Reasons
from stowgui.rules.warnings import Rehandling, rehandlings
from stowgui.ui.findings import Findings
from stowgui.ui.look import look
from stowgui.ui.table import Index, Table
from stowgui.ui.widgets import column, label, row

Entry = Notice | Rehandling | Cargo
_LINE, _PADDING = 15, 9
_TALL_CARDS = 40
"""So many are given the height that their text needs. Writing every warning would hold up a drop."""


@lru_cache(maxsize=200)
def _lines(text: str, width: int) -> list[tuple[str, bool]]:
    """Each with whether it is of the title."""
    title, rest = text.split("\n", 1)
    room = max(width - 14, 60)
    return [(line, True) for line in wrapped(title, room, 12, True)] + [
        (line, False) for line in wrapped(rest, room, 11)
    ]


class _Card(QStyledItemDelegate):
    def __init__(self, table: Table[Entry]) -> None:
        super().__init__(table)
        self._rows = table.rows

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        theme, box, entry = look.theme, QRectF(option.rect), self._rows.items[index.row()]
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(box, faded(theme.accent, 0.18))
        colour = theme.trouble if isinstance(entry, Notice) and entry.is_grave else theme.caution
        painter.fillRect(QRectF(box.left(), box.top() + 6, 3, box.height() - 12), QColor(colour))
        painter.setPen(pen(theme.line, 0.6))
        painter.drawLine(box.bottomLeft(), box.bottomRight())
        line = QRectF(box.left() + 10, box.top() + 4, box.width() - 14, _LINE)
        lines, most = _lines(index.data(), option.rect.width()), (option.rect.height() - _PADDING) // _LINE
        for at, (text, is_title) in enumerate(lines[:most]):
            shown = " ".join(text for text, _ in lines[at:]) if at == most - 1 else text
            ink = theme.ink if is_title else theme.muted
            write(painter, line.translated(0, at * _LINE), shown, 11 + is_title, ink, bold=is_title)


class WarningsPanel(QWidget):
    chosen = Signal(object)
    """A rehandling to draw, or None."""
    clicked = Signal(object)
    counted = Signal(int)

    def __init__(self, findings: Findings) -> None:
        super().__init__()
        self.document, self._findings = findings.document, findings
        self._read: Evaluation | None = None
        self._counted: list[Entry] = []
        self.table = Table[Entry](("Warning",), lambda entry: [self._text(entry)])
        self.table.horizontalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(3 * _LINE + _PADDING)
        self.table.setVerticalScrollMode(self.table.ScrollMode.ScrollPerPixel)
        self.table.horizontalHeader().sectionResized.connect(self._fit_cards)
        self.table.setItemDelegate(_Card(self.table))
        self.table.stretch(0)
        self.note = label(role="muted", wrap=True)
        self.note.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.buttons = row()
        self.setLayout(column(self.note, self.table, self.buttons, margin=8))
        self.table.selectionModel().selectionChanged.connect(self._go_there)
        self.table.clicked.connect(self._go_there)
        self.table.clicked.connect(lambda index: self.clicked.emit(self.table.rows.items[index.row()]))
        findings.changed.connect(self._refresh)
        self._refresh()

    @property
    def rehandling(self) -> Rehandling | None:
        """The chosen one, or else the largest."""
        found = [
            entry for entry in self.table.chosen or self.table.rows.items if isinstance(entry, Rehandling)
        ]
        return max(found, key=lambda warning: warning.units, default=None)

    @property
    def culprits(self) -> tuple[Parcel, ...]:
        """The cargo of the chosen warning, if one is chosen."""
        return tuple(p for entry in self.table.chosen if not isinstance(entry, Cargo) for p in entry.parcels)

    def _text(self, entry: Entry) -> str:
        voyage = self.document.shown.plan.voyage
        if isinstance(entry, Notice):
            return f"{entry.title}\n{entry.text}"
        if isinstance(entry, Cargo):
            return f"{entry.units:,} of {entry.lot} unplaced\n{self._reasons.of(voyage.lot[entry.lot])}"
        return f"{voyage.title(entry.port)}: {counted(entry.units, 'rehandle')}\n{entry.text}"

    def _refresh(self) -> None:
        evaluation = self.document.shown
        plan = evaluation.plan
        if is_new := evaluation is not self._read:
            self._read, self._reasons = evaluation, Reasons(evaluation)
            lots = ((plan.voyage.lot[name], units) for name, units in plan.unplaced.items())
            ashore = [
                Cargo(lot.id, n, *lot.trip)
                for lot, n in lots
                if plan.parcels or not plan.ship.access(lot).panels
            ]
            self._counted = [*rehandlings(evaluation), *ashore]
        found = self._findings.notices
        entries = [*(n for n in found if n.is_grave), *self._counted, *(n for n in found if not n.is_grave)]
        # Showing the same again would lose the planner's choice of a row.
        if is_new or entries != self.table.rows.items:
            self.table.show_items(entries)
        if unchecked := self._findings.unchecked:
            note = f"Not checked yet: {listed(unchecked)}."
        elif plan.parcels:
            note = "None. Everything is aboard, and nothing is in the way."
        else:
            note = "Press Plan, or drag cargo onto the decks."
        self.note.setText(note)
        self.note.setVisible(bool(unchecked or not entries))
        self.table.setVisible(bool(entries))
        self._fit_cards()
        self.counted.emit(len(entries))

    def showEvent(self, event: QShowEvent) -> None:
        self._fit_cards()

    def _fit_cards(self) -> None:
        table = self.table
        for at in range(min(len(table.rows.items), _TALL_CARDS) if self.isVisible() else 0):
            lines = _lines(table.rows.text(at, 0), table.columnWidth(0))
            table.setRowHeight(at, min(len(lines), 8) * _LINE + _PADDING)

    def _go_there(self) -> None:
        for entry in self.table.chosen:
            if isinstance(entry, Cargo):
                self.document.select([entry])
                continue
            if isinstance(entry, Notice):
                if entry.port is not None:
                    self.document.show_moment(entry.port, Phase.DEPARTURE)
                self.document.select(entry.parcels)
                continue
            is_loading = bool(entry.blocked) and all(parcel.on == entry.port for parcel in entry.blocked)
            self.document.show_moment(entry.port, Phase.DEPARTURE if is_loading else Phase.ARRIVAL)
            self.document.select(entry.parcels)
            self.chosen.emit(entry)
