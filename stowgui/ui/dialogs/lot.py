"""Adding or editing one lot."""

import re
from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QLineEdit, QWidget

from stowgui.editing.amendments import with_lots
from stowgui.formats.bookings.words.goods import goods_in
from stowgui.model.errors import InputError
from stowgui.model.goods import STOWAGE_CATEGORIES
from stowgui.model.lot_faults import POSSIBLE, implausible_figure
from stowgui.model.plan import Plan
from stowgui.model.un_table import PACKING_GROUPS, un_entries, un_label
from stowgui.model.voyage import CEU_FOOTPRINT_M2, MAX_UNITS, Lot, Urgency, hundredths
from stowgui.ui.dialogs.voyage import PlanDialog
from stowgui.ui.widgets import STRETCH, choice, column, decimal_box, form, label, row, whole_box

_CATEGORIES = ("", *STOWAGE_CATEGORIES)


class LotDialog(PlanDialog):
    def __init__(self, parent: QWidget, plan: Plan, lot: Lot | None) -> None:
        super().__init__(
            parent, "Edit lot" if lot else "Add lot", "Save" if lot else "Add", plan, self._build_plan
        )
        self._old, calls = lot, plan.voyage.calls
        lot = self._shown = lot or Lot(
            "", min(plan.sailed, len(calls) - 2), len(calls) - 1, 10, 115, 1.5, 1.4
        )
        self.name, self.model, self.shipper = QLineEdit(lot.id), QLineEdit(lot.model), QLineEdit(lot.shipper)
        self.fuel = QLineEdit(lot.fuel, placeholderText="Such as EV or LPG")
        self.imdg = QLineEdit(_listed_classes(lot), placeholderText="From UN number")
        self.un_numbers, self.destination = QLineEdit(", ".join(lot.un_numbers)), QLineEdit(lot.destination)
        self.packing_groups = QLineEdit(", ".join(lot.packing_groups), placeholderText="I, II or III")
        self.category = choice(("not given", *STOWAGE_CATEGORIES), _CATEGORIES.index(lot.stowage_category))
        self.temperature = QLineEdit(lot.temperature, placeholderText="For a reefer")
        self.vcg = decimal_box(lot.vcg_m, 0, POSSIBLE["height"][1], " m", "not booked")
        self.limited = _tick("Limited quantity", lot.limited_quantity)
        self.closed = _tick("Closed box or tank", lot.closed)
        self.on_deck = _tick("On a weather deck only", lot.on_deck_only)
        self.reefer = _tick("Reefer: needs a socket", lot.reefer)
        self.chassis = QLineEdit(maxLength=10**8, placeholderText="Separated by commas")
        self.chassis.setText(", ".join(lot.chassis))
        self.pol, self.pod = choice(calls, lot.pol), choice(calls, lot.pod)
        self.units, self.ceu = (
            whole_box(lot.units, 1, MAX_UNITS),
            decimal_box(lot.size / 100, *POSSIBLE["ceu"], " CEU"),
        )
        self.long = decimal_box(lot.length_m, 0, POSSIBLE["length"][1], " m", "not booked")
        self.wide = decimal_box(lot.width_m, 0, POSSIBLE["width"][1], " m", "not booked")
        self.tall, self.weight = (
            decimal_box(lot.height_m, *POSSIBLE["height"], " m"),
            decimal_box(lot.weight_t, *POSSIBLE["weight"], " t"),
        )
        self.priority = whole_box(lot.priority, 0, 999, lowest_means="not stated")
        self.urgency = choice(
            (mark or "by its priority" for mark in Urgency), list(Urgency).index(lot.urgency)
        )
        self.used = _tick("Used vehicles", lot.used)
        self.first_off = _tick("First off at its port", lot.first_off)
        self.accompanied = _tick("Accompanied by its driver", lot.accompanied)
        for box in (self.long, self.wide):
            box.valueChanged.connect(self._size_by_floor)
        ticks = self.closed, self.limited, self.on_deck, self.reefer
        marks = form(
            {
                "UN numbers": self.un_numbers,
                "Packing groups": self.packing_groups,
                "IMDG classes": self.imdg,
                "Stowage category": self.category,
                "Temperature": self.temperature,
            }
        )
        columns = row(
            column(form(self._required_fields())),
            column(form(self._optional()), self.first_off, self.accompanied, STRETCH),
            column(marks, *ticks, STRETCH),
        )
        columns.setSpacing(18)
        guessed = label(f"{lot.assumptions.capitalize()}: this was not in the booking list.", "muted")
        notes = [guessed] if lot.assumed else []
        self.fill(columns, form({"Chassis numbers": self.chassis}), *notes, self.problem)
        self.setMinimumWidth(900)

    def _required_fields(self) -> dict[str, QWidget]:
        return {
            "Booking": self.name,
            "Load port": self.pol,
            "Discharge port": self.pod,
            "Vehicles": self.units,
            "Size of each": self.ceu,
            "Height": self.tall,
            "Weight of each": self.weight,
            "Length": self.long,
            "Width": self.wide,
        }

    def _optional(self) -> dict[str, QWidget]:
        return {
            "Model": self.model,
            "Shipper": self.shipper,
            "Fuel": self.fuel,
            "Centre of gravity": self.vcg,
            "Final destination": self.destination,
            "Priority (1 is highest)": self.priority,
            "If overbooked": self.urgency,
            "": self.used,
        }

    def _size_by_floor(self) -> None:
        if area := self.long.value() * self.wide.value():
            self.ceu.setValue(area / CEU_FOOTPRINT_M2)

    def _build_plan(self) -> Plan:
        lots, lot = self.plan.voyage.lots, self._lot()
        if not lot.id:
            raise InputError("The lot needs a booking reference.")
        if lot.pol >= lot.pod:
            raise InputError("The discharge port must come after the load port.")
        if lot.vcg_m > lot.height_m:
            raise InputError("The centre of gravity cannot be above the vehicle.")
        if fault := implausible_figure(lot):
            raise InputError(f"{fault[0].upper()}{fault[1:]}.")
        if self._old is None:
            return with_lots(self.plan, [*lots, lot])
        names = {other.id: other.id for other in lots} | {self._old.id: lot.id}
        return with_lots(self.plan, [lot if other is self._old else other for other in lots], names)

    def _lot(self) -> Lot:
        old, name = self._shown, self.name.text().strip()
        classes, un_numbers = self._goods()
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
            imdg=next(iter(classes), self.imdg.text().strip()),
            imdg_classes=classes,
            un_numbers=un_numbers,
            packing_groups=self._packing_groups(un_numbers),
            stowage_category=_CATEGORIES[self.category.currentIndex()],
            limited_quantity=self.limited.isChecked(),
            temperature=self.temperature.text().strip(),
            vcg_m=_figure(self.vcg, old.vcg_m),
            closed=self.closed.isChecked(),
            on_deck_only=self.on_deck.isChecked(),
            reefer=self.reefer.isChecked(),
            destination=self.destination.text().strip(),
            chassis=tuple(number.strip() for number in re.findall(r"[^,; ][^,;]*", self.chassis.text())),
            priority=self.priority.value(),
            urgency=list(Urgency)[self.urgency.currentIndex()],
            used=self.used.isChecked(),
            first_off=self.first_off.isChecked(),
            accompanied=self.accompanied.isChecked(),
        )
        is_retyped = {
            "weight": lot.weight_t != old.weight_t,
            "size": (lot.size, lot.length_m, lot.width_m) != (old.size, old.length_m, old.width_m),
            "height": lot.height_m != old.height_m,
        }
        return replace(
            lot,
            weights_t=_weights_kept(old, lot),
            assumed=tuple(name for name in old.assumed if not is_retyped.get(name)),
            peak_load_t_m2=0.0 if is_retyped["weight"] or is_retyped["size"] else old.peak_load_t_m2,
        )

    def _goods(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The classes and UN numbers. A list's own words for goods of no known class may be left as they are."""
        text, numbers = self.imdg.text().strip(), self.un_numbers.text().strip()
        goods, numbered = goods_in(text), goods_in(numbers)
        if text not in ("", _listed_classes(self._shown)) and not (goods.classes and goods.is_clear):
            raise InputError(
                "Type IMDG classes as numbers, such as 3. Put commas between several, such as 6.1, 8."
            )
        if numbers and (numbered.classes or not (numbered.un_numbers and numbered.is_clear)):
            raise InputError("A UN number has four digits.")
        un_numbers = tuple(dict.fromkeys(numbered.un_numbers + goods.un_numbers))
        for number in () if text else un_numbers:
            if not (number in self.plan.rules.un_table or un_entries(number)):
                raise InputError(
                    f"{un_label(number)} is not in the table of UN numbers. Type its IMDG class."
                )
        return goods.classes, un_numbers

    def _packing_groups(self, un_numbers: tuple[str, ...]) -> tuple[str, ...]:
        """A number that is typed in place of another does not take its packing group."""
        old, text = self._shown, self.packing_groups.text().strip().upper()
        if text == ", ".join(old.packing_groups).strip():
            known = dict(zip(old.un_numbers, old.packing_groups, strict=False))
            return tuple(known.get(number, "") for number in un_numbers)
        groups = tuple(group.strip() for group in text.split(",")) if text else ()
        if len(groups) > len(un_numbers) or not set(groups) <= {"", *PACKING_GROUPS}:
            raise InputError(
                "A packing group is I, II or III. Give one for each UN number, with commas between."
            )
        return groups


def _listed_classes(lot: Lot) -> str:
    return ", ".join(lot.imdg_classes) or lot.imdg


def _tick(text: str, is_ticked: bool) -> QCheckBox:
    box = QCheckBox(text)
    box.setChecked(is_ticked)
    return box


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
