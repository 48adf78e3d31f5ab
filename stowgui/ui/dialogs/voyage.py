"""Dialogs that change the voyage: a lot, the rotation, an update, and a new sample."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QLineEdit, QWidget

from stowgui.editing.amendments import with_rotation
from stowgui.editing.rebooking import FOR_THE_TALLY, Change, Update
from stowgui.model.errors import InputError
from stowgui.model.plan import MAX_SEED, Plan
from stowgui.model.voyage import MAX_PORTS
from stowgui.model.words import counted, listed
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.samples.generator import generate
from stowgui.ui.dialogs.call_figures import CallFigures
from stowgui.ui.dialogs.call_list import CallList
from stowgui.ui.table import Table
from stowgui.ui.widgets import Dialog, ask, decimal_box, form, label, row, whole_box


class PlanDialog(Dialog):
    """Makes a plan when accepted, and stays open with the reason if it cannot."""

    def __init__(self, parent: QWidget, title: str, verb: str, plan: Plan, make: Callable[[], Plan]) -> None:
        super().__init__(parent, title, verb)
        self.plan, self._make = plan, make
        self.problem = label(role="trouble", wrap=True)
        self.setMinimumWidth(400)

    def accept(self) -> None:
        try:
            self.plan = self._make()
        except InputError as error:
            self.problem.setText(str(error))
        else:
            super().accept()


class RotationDialog(PlanDialog):
    def __init__(self, parent: QWidget, plan: Plan, port: int | None = None) -> None:
        """With a `port`, the planner has come to set its gangs."""
        super().__init__(parent, "Voyage and port calls", "Apply", plan, self._build_plan)
        self.name, self.calls = QLineEdit(plan.voyage.name), CallList(can_rename=True)
        self.calls.show_calls([(port, index) for index, port in enumerate(plan.voyage.ports)])
        hint = label("Drag a call to reorder it, or double-click to rename it.", "muted")
        self.figures = CallFigures(self.calls, plan)
        both = row(self.calls, self.figures, grow=self.calls)
        both.setSpacing(18)
        self.fill(form({"Voyage": self.name}), hint, both, self.problem, grow=both)
        self.calls.list.setCurrentRow(port or 0)
        if port is not None:
            self.figures.fields["gangs"].setFocus()
            self.figures.fields["gangs"].selectAll()

    def _build_plan(self) -> Plan:
        plan = with_rotation(self.plan, self.calls.calls).with_call_settings(self.figures.read_settings())
        if lost := [name for name in self.plan.voyage.lot if name not in plan.voyage.lot]:
            question = f"Removing this port call deletes {counted(len(lost), 'lot')}: {listed(lost)}."
            if ask(self, "Remove port call", question, "Delete the lots", "Cancel") == "Cancel":
                raise InputError("")
        return replace(plan, voyage=replace(plan.voyage, name=self.name.text().strip()))


class SampleDialog(PlanDialog):
    def __init__(self, parent: QWidget, plan: Plan) -> None:
        super().__init__(parent, "New sample voyage", "Create", plan, self._generate_plan)
        self.load, self.ports = whole_box(80, 1, 200, " %"), whole_box(9, 2, MAX_PORTS)
        self.ratio, self.seed = decimal_box(3, 0, 20, " : 1", lowest_means="any"), whole_box(0, 0, MAX_SEED)
        self.ratio.setToolTip(
            "The ratio of cargo whose trips overlap partly to cargo whose trips lie one inside the other. "
            "A higher ratio is harder to plan."
        )
        fields = {
            "Peak load": self.load,
            "Port calls": self.ports,
            "Conflict ratio": self.ratio,
            "Seed": self.seed,
        }
        self.fill(label(f"Invented bookings for {plan.ship.name}.", "muted"), form(fields), self.problem)

    def _generate_plan(self) -> Plan:
        ship, ratio = self.plan.ship, self.ratio.value() or None
        return empty_plan(
            ship, generate(ship, self.load.value() / 100, self.ports.value(), ratio, self.seed.value())
        )


class UpdateDialog(Dialog):
    def __init__(self, parent: QWidget, before: Plan, update: Update) -> None:
        super().__init__(parent, "Update bookings", "Apply")
        after = update.after.plan.voyage

        def cells(change: Change) -> tuple[str, ...]:
            is_of_dropped_call = change.new is None and change.lot in before.voyage.lots
            lot, voyage = change.lot, before.voyage if is_of_dropped_call else after
            details = change.details(voyage) if change.old and change.new else counted(lot.units, "vehicle")
            return change.kind, lot.id, voyage.trip_name(lot.trip), lot.model, details

        self.changes = Table[Change](("Change", "Lot", "Trip", "Model", "Details"), cells)
        self.changes.show_items(sorted(update.changes, key=lambda change: change.kind), fit=True)
        self.changes.stretch(4)
        kinds = Counter(change.kind.lower() for change in update.changes)
        summary = (
            ", ".join(f"{count} {kind}" for kind, count in sorted(kinds.items())) or "No lot has changed"
        )
        late = (
            (
                ". Changes marked “For the tally” are at ports that the ship has left. Enter them with "
                "Voyage > Enter the tally"
            )
            if kinds[FOR_THE_TALLY.lower()]
            else ""
        )
        parts = [label(summary + late, "heading", wrap=True), self.changes]
        if before.parcels and update.after.unplaced > sum(before.unplaced.values()):
            parts.append(
                label(
                    "Next, the program finds room for the new cargo. You will see what would move "
                    "before you accept it.",
                    "muted",
                )
            )
        self.fill(*parts, grow=self.changes)
        self.fit(900, 480)
