"""Dialogs that change the voyage: a lot, the rotation, an update, and a new sample."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QLineEdit, QWidget

from stowgui.editing.amendments import with_lots, with_rotation
from stowgui.editing.rebooking import Change, Moved, Update
from stowgui.model.errors import InputError
from stowgui.model.plan import MAX_SEED, Plan
from stowgui.model.voyage import MAX_PORTS, MAX_UNITS, Lot, hundredths
from stowgui.model.words import counted, listed
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.samples.generator import generate
from stowgui.ui.dialogs.call_list import CallList
from stowgui.ui.table import Table
from stowgui.ui.widgets import Dialog, ask, choice, decimal_box, form, label, whole_box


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


class LotDialog(PlanDialog):
    def __init__(self, parent: QWidget, plan: Plan, lot: Lot | None) -> None:
        super().__init__(
            parent, "Edit lot" if lot else "Add lot", "Save" if lot else "Add", plan, self._changed
        )
        self._old, calls = lot, plan.voyage.calls
        lot = self._shown = lot or Lot(
            "", min(plan.sailed, len(calls) - 2), len(calls) - 1, 10, 115, 1.5, 1.4
        )
        self.name, self.model, self.shipper, self.fuel = map(
            QLineEdit, (lot.id, lot.model, lot.shipper, lot.fuel)
        )
        self.fuel.setPlaceholderText("Electric and gas are marked on the decks")
        self.chassis = QLineEdit(maxLength=10**8, placeholderText="Separated by commas")
        self.chassis.setText(", ".join(lot.chassis))
        self.pol, self.pod, self.units = (
            choice(calls, lot.pol),
            choice(calls, lot.pod),
            whole_box(lot.units, 1, MAX_UNITS),
        )
        self.ceu = decimal_box(lot.size / 100, 0.01, 500, " CEU")
        self.tall, self.weight = (
            decimal_box(lot.height_m, 0.1, 20, " m"),
            decimal_box(lot.weight_t, 0.01, 1000, " t"),
        )
        fields = {
            "Booking": self.name,
            "Load port": self.pol,
            "Discharge port": self.pod,
            "Vehicles": self.units,
        }
        fields |= {
            "Size of one": self.ceu,
            "Height": self.tall,
            "Weight of one": self.weight,
            "Model": self.model,
        }
        self.fill(
            form(fields | {"Shipper": self.shipper, "Fuel": self.fuel, "Chassis numbers": self.chassis}),
            self.problem,
        )

    def _changed(self) -> Plan:
        old, lots, name = self._shown, self.plan.voyage.lots, self.name.text().strip()
        lot = Lot(
            name,
            self.pol.currentIndex(),
            self.pod.currentIndex(),
            self.units.value(),
            hundredths(self.ceu.value()),
            # The boxes show two decimals, which must not change a finer figure that was left alone.
            old.height_m if abs(self.tall.value() - old.height_m) < 0.0051 else self.tall.value(),
            old.weight_t if abs(self.weight.value() - old.weight_t) < 0.0051 else self.weight.value(),
            self.model.text().strip(),
            self.shipper.text().strip(),
            self.fuel.text().strip(),
            tuple(number.strip() for number in re.findall(r"[^,; ][^,;]*", self.chassis.text())),
            old.booking if name == old.id else "",
        )
        if not name:
            raise InputError("The lot needs a booking reference.")
        if lot.pol >= lot.pod:
            raise InputError("The discharge port must come after the load port.")
        if self._old is None:
            return with_lots(self.plan, [*lots, lot])
        return with_lots(
            self.plan,
            [lot if other is old else other for other in lots],
            {other.id: other.id for other in lots} | {old.id: name},
        )


class RotationDialog(PlanDialog):
    def __init__(self, parent: QWidget, plan: Plan) -> None:
        super().__init__(parent, "Voyage and port calls", "Apply", plan, self._changed)
        self.name, self.calls = QLineEdit(plan.voyage.name), CallList(can_rename=True)
        self.calls.show_calls([(port, index) for index, port in enumerate(plan.voyage.ports)])
        hint = label("Drag a call to reorder it, or double-click to rename it.", "muted")
        self.fill(form({"Voyage": self.name}), hint, self.calls, self.problem, grow=self.calls)

    def _changed(self) -> Plan:
        plan = with_rotation(self.plan, self.calls.calls)
        if lost := [name for name in self.plan.voyage.lot if name not in plan.voyage.lot]:
            question = f"Dropping the call deletes {counted(len(lost), 'lot')}: {listed(lost)}."
            if ask(self, "Drop port call", question, "Delete them", "Cancel") == "Cancel":
                raise InputError("")
        return replace(plan, voyage=replace(plan.voyage, name=self.name.text().strip()))


class SampleDialog(PlanDialog):
    def __init__(self, parent: QWidget, plan: Plan) -> None:
        super().__init__(parent, "New sample voyage", "Create", plan, self._generated)
        self.load, self.ports = whole_box(80, 1, 200, " %"), whole_box(9, 2, MAX_PORTS)
        self.ratio, self.seed = decimal_box(3, 0, 20, " : 1", lowest_means="any"), whole_box(0, 0, MAX_SEED)
        self.ratio.setToolTip("Cargo whose trips cross, to cargo whose trips nest. Higher is harder.")
        fields = {
            "Peak load": self.load,
            "Port calls": self.ports,
            "Conflict ratio": self.ratio,
            "Seed": self.seed,
        }
        self.fill(label(f"Invented bookings for {plan.ship.name}.", "muted"), form(fields), self.problem)

    def _generated(self) -> Plan:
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
            return change.kind, change.lot.id, change.details(before.voyage if is_of_dropped_call else after)

        self.changes = Table[Change](("Change", "Lot", "Details"), cells)
        self.changes.show_items(sorted(update.changes, key=lambda change: change.kind), fit=True)
        self.moved = Table[Moved](
            ("Lot", "Vehicles", "From", "To"), lambda move: [str(value) for value in move], {1}
        )
        self.moved.show_items(update.moved, fit=True)
        self.changes.stretch(2)
        self.moved.stretch(2, 3)
        kinds = Counter(change.kind.lower() for change in update.changes)
        summary = ", ".join(f"{count} {kind}" for kind, count in sorted(kinds.items())) or "No lot differs"
        late = (
            ". Those too late are for ports already sailed from, and are not applied"
            if kinds["too late"]
            else ""
        )
        units = sum(move.units for move in update.moved)
        moves = f"{counted(units, 'planned vehicle')} must move" if units else "No planned vehicle moves"
        result = label(f"The plan will have {update.after.score}.")
        self.fill(
            label(summary + late, "heading", wrap=True),
            self.changes,
            label(moves, "heading"),
            *[self.moved] * bool(units),
            result,
        )
        self.fit(720, 480)
