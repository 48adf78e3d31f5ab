"""What is wrong with the plan: limits and rules first, then the rehandles port by port, and unplaced cargo."""

from functools import lru_cache

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from stowgui.drawing.scene import Phase
from stowgui.drawing.text import wrapped, write
from stowgui.drawing.theme import faded, pen
from stowgui.formats.notices import Notice, notices
from stowgui.model.plan import Cargo, Parcel
from stowgui.model.words import counted
from stowgui.rules.unplaced import Reasons
from stowgui.rules.warnings import Rehandling, rehandlings
from stowgui.ui.document import Document
from stowgui.ui.look import look
from stowgui.ui.stability.watch import StabilityWatch
from stowgui.ui.table import Index, Table
from stowgui.ui.widgets import STRETCH, column, label, row

Entry = Notice | Rehandling | Cargo
_wrapped = lru_cache(maxsize=200)(wrapped)


class _Card(QStyledItemDelegate):
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        theme, box = look.theme, QRectF(option.rect)
        title, text = index.data().split("\n", 1)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(box, faded(theme.accent, 0.18))
        painter.fillRect(QRectF(box.left(), box.top() + 6, 3, box.height() - 12), QColor(theme.trouble))
        painter.setPen(pen(theme.line, 0.6))
        painter.drawLine(box.bottomLeft(), box.bottomRight())
        line = QRectF(box.left() + 10, box.top() + 4, box.width() - 14, 16)
        write(painter, line, title, 12, theme.ink, bold=True)
        first, *rest = _wrapped(text, line.width(), 11)
        write(painter, line.translated(0, 16), first, 11, theme.muted)
        write(painter, line.translated(0, 30), " ".join(rest), 11, theme.muted)


class WarningsPanel(QWidget):
    chosen = Signal(object)
    """A rehandling to draw, or None."""
    noticed = Signal(object)
    """A notice was clicked."""

    def __init__(self, document: Document, watch: StabilityWatch) -> None:
        super().__init__()
        self.document, self._watch = document, watch
        self._counted: list[Entry] = []
        self._reasons = Reasons(document.shown)
        self.table = Table[Entry](("Warning",), lambda entry: [self._text(entry)])
        self.table.horizontalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(54)
        self.table.setItemDelegate(_Card(self))
        self.table.stretch(0)
        self.title, self.note = label("Warnings", "heading"), label(role="muted", wrap=True)
        self.note.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.heading = row(self.title, STRETCH)
        self.setLayout(column(self.heading, self.note, self.table, margin=8))
        self.table.selectionModel().selectionChanged.connect(self._go_there)
        self.table.clicked.connect(self._go_there)
        document.shown_changed.connect(self._refresh)
        watch.changed.connect(self._take_conditions)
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
        self._reasons = Reasons(evaluation)
        lots = ((plan.voyage.lot[name], units) for name, units in plan.unplaced.items())
        ashore = [
            Cargo(lot.id, n, *lot.trip) for lot, n in lots if plan.parcels or not plan.ship.access(lot).panels
        ]
        self._counted = [*rehandlings(evaluation), *ashore]
        self._show([*notices(plan, self._watch.legs), *self._counted])

    def _take_conditions(self) -> None:
        entries = [*notices(self.document.shown.plan, self._watch.legs), *self._counted]
        # Showing the same again would lose the planner's choice of a row.
        if not entries or entries != self.table.rows.items:
            self._show(entries)

    def _show(self, entries: list[Entry]) -> None:
        plan = self.document.shown.plan
        self.table.show_items(entries)
        self.table.setVisible(bool(entries))
        self.note.setVisible(not entries)
        self.title.setText(f"Warnings: {len(entries):,}" if entries else "Warnings")
        if plan.parcels and plan.ship.design.stability and not (self._watch.legs and self._watch.is_current):
            self.note.setText("No rehandles, and nothing unplaced. Stability is still to be checked.")
        elif plan.parcels:
            self.note.setText(
                "None. Everything is aboard and nothing is in the way: no plan can have fewer rehandles."
            )
        else:
            self.note.setText("Press Plan, or drag cargo onto the decks." if plan.voyage.lots else "None.")

    def _go_there(self) -> None:
        for entry in self.table.chosen:
            if isinstance(entry, Cargo):
                self.document.select([entry])
                continue
            if isinstance(entry, Notice):
                if entry.port is not None:
                    self.document.show_moment(entry.port, Phase.DEPARTURE)
                self.document.select(entry.parcels)
                self.noticed.emit(entry)
                continue
            is_loading = bool(entry.blocked) and all(parcel.on == entry.port for parcel in entry.blocked)
            self.document.show_moment(entry.port, Phase.DEPARTURE if is_loading else Phase.ARRIVAL)
            self.document.select(entry.parcels)
            self.chosen.emit(entry)
