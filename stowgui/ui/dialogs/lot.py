"""Adding or editing one lot."""

import re
from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QLineEdit, QWidget

from stowgui.editing.amendments import with_lots
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.model.voyage import CEU_FOOTPRINT_M2, MAX_UNITS, Lot, Urgency, hundredths
from stowgui.ui.dialogs.voyage import PlanDialog
from stowgui.ui.widgets import choice, decimal_box, form, row, whole_box


class LotDialog(PlanDialog):
    def __init__(self, parent: QWidget, plan: Plan, lot: Lot | None) -> None:
        super().__init__(
            parent, "Edit lot" if lot else "Add lot", "Save" if lot else "Add", plan, self._changed
        )
        self._old, calls = lot, plan.voyage.calls
        lot = self._shown = lot or Lot(
            "", min(plan.sailed, len(calls) - 2), len(calls) - 1, 10, 115, 1.5, 1.4
        )
        self.name, self.model, self.shipper = QLineEdit(lot.id), QLineEdit(lot.model), QLineEdit(lot.shipper)
        self.fuel = QLineEdit(lot.fuel, placeholderText="Electric and gas are marked")
        self.imdg, self.destination = QLineEdit(lot.imdg, placeholderText="none"), QLineEdit(lot.destination)
        self.chassis = QLineEdit(maxLength=10**8, placeholderText="Separated by commas")
        self.chassis.setText(", ".join(lot.chassis))
        self.pol, self.pod = choice(calls, lot.pol), choice(calls, lot.pod)
        self.units, self.ceu = (
            whole_box(lot.units, 1, MAX_UNITS),
            decimal_box(lot.size / 100, 0.01, 500, " CEU"),
        )
        self.long = decimal_box(lot.length_m, 0, 100, " m", "not booked")
        self.wide = decimal_box(lot.width_m, 0, 20, " m", "not booked")
        self.tall, self.weight = (
            decimal_box(lot.height_m, 0.1, 20, " m"),
            decimal_box(lot.weight_t, 0.01, 1000, " t"),
        )
        self.priority = whole_box(lot.priority, 0, 999, lowest_means="not stated")
        self.urgency = choice(
            (mark or "by its priority" for mark in Urgency), list(Urgency).index(lot.urgency)
        )
        self.used = QCheckBox("Used vehicles")
        self.used.setChecked(lot.used)
        for box in (self.long, self.wide):
            box.valueChanged.connect(self._size_by_floor)
        columns = row(form(self._needed()), form(self._optional()))
        columns.setSpacing(18)
        self.fill(columns, form({"Chassis numbers": self.chassis}), self.problem)

    def _needed(self) -> dict[str, QWidget]:
        return {
            "Booking": self.name,
            "Load port": self.pol,
            "Discharge port": self.pod,
            "Vehicles": self.units,
            "Size of one": self.ceu,
            "Height": self.tall,
            "Weight of one": self.weight,
            "Length": self.long,
            "Width": self.wide,
        }

    def _optional(self) -> dict[str, QWidget]:
        return {
            "Model": self.model,
            "Shipper": self.shipper,
            "Fuel": self.fuel,
            "IMDG class": self.imdg,
            "Goes on to": self.destination,
            "Priority, 1 first": self.priority,
            "If overbooked": self.urgency,
            "": self.used,
        }

    def _size_by_floor(self) -> None:
        if area := self.long.value() * self.wide.value():
            self.ceu.setValue(area / CEU_FOOTPRINT_M2)

    def _changed(self) -> Plan:
        lots, lot = self.plan.voyage.lots, self._lot()
        if not lot.id:
            raise InputError("The lot needs a booking reference.")
        if lot.pol >= lot.pod:
            raise InputError("The discharge port must come after the load port.")
        if self._old is None:
            return with_lots(self.plan, [*lots, lot])
        names = {other.id: other.id for other in lots} | {self._old.id: lot.id}
        return with_lots(self.plan, [lot if other is self._old else other for other in lots], names)

    def _lot(self) -> Lot:
        old, name = self._shown, self.name.text().strip()
        lot = replace(
            old,
            id=name,
            booking=old.booking if name == old.id else "",
            pol=self.pol.currentIndex(),
            pod=self.pod.currentIndex(),
            units=self.units.value(),
            size=hundredths(self.ceu.value()),
            length_m=_figure(self.long, old.length_m),
            width_m=_figure(self.wide, old.width_m),
            height_m=_figure(self.tall, old.height_m),
            weight_t=_figure(self.weight, old.weight_t),
            model=self.model.text().strip(),
            shipper=self.shipper.text().strip(),
            fuel=self.fuel.text().strip(),
            imdg=self.imdg.text().strip(),
            destination=self.destination.text().strip(),
            chassis=tuple(number.strip() for number in re.findall(r"[^,; ][^,;]*", self.chassis.text())),
            priority=self.priority.value(),
            urgency=list(Urgency)[self.urgency.currentIndex()],
            used=self.used.isChecked(),
        )
        return replace(lot, weights_t=_weights_kept(old, lot))


def _figure(box: QDoubleSpinBox, old: float) -> float:
    """The boxes show two decimals, which must not change a finer figure that was left alone."""
    return old if abs(box.value() - old) < 0.0051 else box.value()


def _weights_kept(old: Lot, new: Lot) -> tuple[float, ...]:
    """Each weighed vehicle keeps its weight, unless the planner typed another for the lot."""
    if not old.weights_t or new.weight_t != old.weight_t:
        return ()
    if (new.chassis, new.units) == (old.chassis, old.units):
        return old.weights_t
    weighed = dict(zip(old.chassis, old.weights_t, strict=False))
    return tuple(
        weighed.get(number, new.weight_t) for number in [*new.chassis, *[""] * new.units][: new.units]
    )
