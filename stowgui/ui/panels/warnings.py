"""What is wrong with the plan: first the faults, then unplaced cargo, rehandles and the rest."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from stowgui.drawing.scene import Phase
from stowgui.formats.plan_warnings import PlanWarning, Topic
from stowgui.model.plan import Cargo, Parcel
from stowgui.model.words import counted, listed
from stowgui.planning.packing.outstanding import untried
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.unplaced import Reasons
from stowgui.rules.warnings import Rehandling, rehandlings
from stowgui.ui.cards import Cards
from stowgui.ui.findings import Findings
from stowgui.ui.look import look
from stowgui.ui.widgets import button, column, label, row, tooltip

Entry = PlanWarning | Rehandling | Cargo

_MOST_UNTRIED_ROWS = 3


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
        self.table = Cards[Entry](self._text)
        self.table.rows.ink = lambda entry: (
            look.theme.trouble if isinstance(entry, PlanWarning) and entry.is_fault else None
        )
        self.note = label(role="muted", wrap=True)
        self.note.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.retry = button("Retry", findings.retry)
        self.buttons = row(self.retry)
        self.scope = label(role="muted", wrap=True)
        self.scope.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setLayout(column(self.note, self.table, self.scope, self.buttons, margin=8))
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
    def chosen_parcels(self) -> tuple[Parcel, ...]:
        """The cargo of the chosen warning, if one is chosen."""
        return tuple(p for entry in self.table.chosen if not isinstance(entry, Cargo) for p in entry.parcels)

    def _text(self, entry: Entry) -> str:
        voyage = self.document.shown.plan.voyage
        if isinstance(entry, PlanWarning):
            return f"{entry.title}\n{entry.text}"
        if isinstance(entry, Cargo):
            lot = voyage.lot[entry.lot]
            return (
                f"{voyage.trip_name(lot.trip)}: {entry.units:,} unplaced\n{lot.id}: {self._reasons.of(lot)}"
            )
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
            self._counted = [*ashore, *rehandlings(evaluation)]
            if plan.parcels and len(waiting := set(untried(plan))) > _MOST_UNTRIED_ROWS:
                # The rest of a partial plan would bury the real warnings.
                title = (
                    f"{sum(cargo.units for cargo in waiting):,} vehicles of {len(waiting):,} lots unplaced"
                )
                advice = "To continue, press Step or choose Plan > Plan only the unplaced cargo."
                self._counted = [entry for entry in self._counted if entry not in waiting]
                self._counted.append(PlanWarning(Topic.REMARK, title, advice))
        found = self._findings.verdict.warnings
        entries = [*(n for n in found if n.is_fault), *self._counted, *(n for n in found if not n.is_fault)]
        # Showing the same again would lose the planner's choice of a row.
        if is_new or entries != self.table.rows.items:
            self.table.show_items(entries)
        verdict, failure = self._findings.verdict, self._findings.failure
        if failure:
            note = failure
        elif verdict.pending:
            note = f"Not checked yet: {listed(verdict.pending)}."
        elif entries:
            note = ""
        elif plan.parcels:
            note = "\n\n".join(
                ["There are no warnings. All cargo has a place, and no cargo is blocked.", *verdict.scope]
            )
        else:
            note = "Press Plan, or drag cargo onto the decks."
        self.note.setText(note)
        self.note.setVisible(bool(note))
        self.retry.setVisible(bool(failure))
        self.table.setVisible(bool(entries))
        # The warnings need the room, so the reasons are in the tooltip.
        self.scope.setText(f"{verdict.omissions}.")
        self.scope.setToolTip(tooltip("\n".join(verdict.scope)))
        self.scope.setVisible(bool(verdict.omissions and plan.parcels and not note))
        self.counted.emit(len(entries))

    def _go_there(self) -> None:
        for entry in self.table.chosen:
            if isinstance(entry, Cargo):
                self.document.select([entry])
                continue
            if isinstance(entry, PlanWarning):
                if entry.port is not None:
                    self.document.show_moment(entry.port, Phase.DEPARTURE)
                self.document.select(entry.parcels)
                continue
            is_loading = bool(entry.blocked) and all(parcel.on == entry.port for parcel in entry.blocked)
            self.document.show_moment(entry.port, Phase.DEPARTURE if is_loading else Phase.ARRIVAL)
            self.document.select(entry.parcels)
            self.chosen.emit(entry)
