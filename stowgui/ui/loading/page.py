"""The Loading tab: ticking units aboard as they come, and being told where each should go."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication, QModelIndex, Qt
from PySide6.QtGui import QHideEvent, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QLineEdit, QPushButton, QWidget

from stowgui.drawing.scene import Phase
from stowgui.editing.loading.advice import Advice, advise, name_place, take_advice
from stowgui.editing.loading.changes import mark_no_shows, reweigh
from stowgui.editing.loading.empty_places import place_late_units
from stowgui.editing.loading.list_so_far import put_aboard_in
from stowgui.editing.loading.progress import mark_aboard, record_places, why_not_loading
from stowgui.editing.loading.units import Unit, find_unit, place_of, units_due
from stowgui.formats.loading_words import describe_conditions
from stowgui.model.errors import InputError
from stowgui.model.place import Place
from stowgui.model.plan import Plan
from stowgui.placement.aboard import describe_progress, unit_name
from stowgui.placement.place_numbers import find_places
from stowgui.ui.commands.voyage import VoyageCommands
from stowgui.ui.dialogs.import_files import LIST_KINDS, list_sheets
from stowgui.ui.dialogs.lot import LotDialog
from stowgui.ui.event_errors import report_event_errors
from stowgui.ui.file_dialogs import open_path
from stowgui.ui.findings import Findings
from stowgui.ui.loading.dialogs import ListSoFarDialog, PlaceDialog, WeightDialog
from stowgui.ui.loading.marks import LoadingMarks
from stowgui.ui.look import look
from stowgui.ui.mending.session import Mending
from stowgui.ui.table import Table
from stowgui.ui.widgets import button, column, label, row, set_role, wrap_layout

_HINT = "Select a unit as it arrives, to see where it should go."
_ADVICE_LINES = 7


class _Row(NamedTuple):
    unit: Unit
    place: Place | None


@report_event_errors
class _Units(Table[_Row]):
    """A scanner types into whatever has the focus, so its number and its Enter are passed to the box."""

    def __init__(self, cells: Callable[[_Row], list[str]], number: QLineEdit) -> None:
        super().__init__(("", "Unit", "Deck", "Place", "t"), cells, {3, 4})
        self._number = number
        # Chassis numbers differ at their ends.
        self.setTextElideMode(Qt.TextElideMode.ElideLeft)
        self.stretch(1)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.text().isalnum() or event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._number.setFocus()
            QCoreApplication.sendEvent(self._number, event)
        else:
            super().keyPressEvent(event)


@report_event_errors
class LoadingPage(QWidget):
    def __init__(self, findings: Findings, mending: Mending, marks: LoadingMarks) -> None:
        super().__init__()
        self.document, self._watch, self._mending, self._marks = (
            findings.document,
            findings.watch,
            mending,
            marks,
        )
        self._shown: Plan | None = None
        self._plan = self.document.plan
        """The one shown, with its places numbered even before the first unit is aboard."""
        self._unit: Unit | None = None
        self._must_wait = False
        self.title, self.condition = label(role="heading", wrap=True), label(role="muted", wrap=True)
        self.number = QLineEdit(placeholderText="Type or scan a unit's number")
        self.number.setProperty("role", "search")
        self.answer, self.remark = label(role="title", wrap=True), label(_HINT, wrap=True)
        advice = wrap_layout(column(self.answer, self.remark, grow=self.remark))
        # So that the list does not jump under the mouse as the answers change.
        advice.setMinimumHeight(_ADVICE_LINES * self.fontMetrics().lineSpacing())
        self.remark.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.table = _Units(self._cells, self.number)
        self.table.rows.ink = lambda own: look.theme.good if own.place and own.place.is_filled else None
        self.aboard = self._button("Mark aboard", self._tick, primary=True)
        self.elsewhere, self.weigh = (
            self._button("Other place…", self._put),
            self._button("Weight…", self._weigh),
        )
        self.no_show, self.late = (
            self._button("No-show", self._strike),
            self._button("Late booking…", self._book),
        )
        self.open_list, self.sailed = (
            self._button("Open loaded list…", self._open),
            self._button("Mark as sailed", self._sail),
        )
        self.number.textEdited.connect(self._look_up)
        self.number.returnPressed.connect(partial(self._guard, self._enter))
        self.table.selectionModel().selectionChanged.connect(self._follow_table)
        self.table.clicked.connect(self._click)
        buttons = row(self.aboard, self.elsewhere, self.weigh), row(self.no_show, self.late)
        lower = self.table, self.condition, row(self.open_list, self.sailed)
        self.setLayout(column(self.title, self.number, advice, *buttons, *lower, margin=8, grow=self.table))

    def refresh(self) -> None:
        plan = self.document.plan
        why_not = why_not_loading(plan)
        if plan is not self._shown:
            if plan.sailed != self._plan.sailed:
                self.table.scrollToTop()
            self._shown, self._plan = plan, plan if why_not else record_places(plan)
            self.table.show_items([] if why_not else self._rows(), fit=True)
            self._select(None)
        self.title.setText(why_not or describe_progress(self._plan))
        legs = self._watch.legs if self._watch.is_current else []
        if why_not or legs or not plan.ship.design.stability:
            self.condition.setText("" if why_not else "\n".join(describe_conditions(plan, legs)))
        self._enable()

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self.document.show_moment(self.document.plan.sailed, Phase.DEPARTURE)
            self._marks.view.leave_blocks()
            self.number.setFocus()

    def hideEvent(self, event: QHideEvent) -> None:
        self._marks.advise(None)

    def _rows(self) -> list[_Row]:
        """Those still to come in the order of work, and then those aboard."""
        plan = self._plan
        assert plan.loading
        found = find_places(
            plan, plan.sailed, (vehicle for vehicle in plan.vehicles if vehicle.on == plan.sailed)
        )
        places = {Unit(vehicle.lot, vehicle.number): place for vehicle, place in found.items()}
        turns: dict[Place | None, int] = {place: turn for turn, place in enumerate(plan.loading.places)}
        rows = (_Row(unit, places.get(unit)) for unit in units_due(plan))
        return sorted(
            rows, key=lambda own: (bool(own.place and own.place.is_filled), turns.get(own.place, -1))
        )

    def _cells(self, own: _Row) -> list[str]:
        plan, (unit, place) = self._plan, own
        where = (plan.ship.deck_name(place.deck), str(place.number)) if place else ("none", "")
        weight = f"{plan.voyage.lot[unit.lot].weights[unit.number]:.1f}"
        return ["☑" if place and place.is_filled else "☐", unit_name(plan, *unit), *where, weight]

    def _button(self, text: str, run: Callable[[], None], primary: bool = False) -> QPushButton:
        return button(text, partial(self._guard, run), primary)

    def _guard(self, run: Callable[[], None]) -> None:
        self.refresh()
        try:
            if self.number.isEnabled():
                run()
        except InputError as error:
            self._say("Nothing was changed", str(error), is_trouble=True)

    def _say(self, answer: str, remark: str = "", is_trouble: bool = False) -> None:
        self.answer.setText(answer)
        self.remark.setText(remark)
        set_role(self.remark, "trouble" if is_trouble else "")

    def _enable(self) -> None:
        is_open = self.document.is_editable and not why_not_loading(self.document.plan)
        is_aboard = self._unit is not None and place_of(self._plan, self._unit) in self._plan.aboard
        for widget in (self.number, self.table, self.late, self.open_list, self.sailed):
            widget.setEnabled(is_open)
        self.aboard.setEnabled(is_open and self._unit is not None and not self._must_wait)
        for widget in (self.elsewhere, self.weigh):
            widget.setEnabled(is_open and self._unit is not None)
        self.no_show.setEnabled(is_open and self._unit is not None and not is_aboard)
        self.aboard.setText("Unmark" if is_aboard else "Mark aboard")

    def _select(self, unit: Unit | None) -> Advice | None:
        self._unit, advice = unit, advise(self._plan, unit) if unit else None
        if advice:
            self.document.show_moment(self._plan.sailed, Phase.DEPARTURE)
            self._say(advice.text, advice.remark, is_trouble=advice.place is None)
        else:
            self._say("", _HINT)
        self._must_wait = advice is not None and advice.place is None
        self._marks.advise(advice.place if advice else None)
        self._enable()
        return advice

    def _follow_table(self) -> None:
        for own in self.table.chosen:
            if self.table.hasFocus():
                # Enter must not load a unit that was typed before this one was chosen.
                self.number.clear()
            self._select(own.unit)

    def _click(self, index: QModelIndex) -> None:
        if index.column() == 0:
            self._unit = self.table.rows.items[index.row()].unit
            self._guard(self._tick)

    def _look_up(self, text: str) -> None:
        self.refresh()
        self.table.clearSelection()
        self._select(None)
        with suppress(InputError):
            self._show_row(find_unit(self._plan, text))

    def _show_row(self, unit: Unit) -> None:
        self.table.selectRow([own.unit for own in self.table.rows.items].index(unit))

    def _enter(self) -> None:
        """A scanner sends Enter after the number. A second scan of a unit never takes it off."""
        text = self.number.text().strip()
        self.number.clear()
        advice = self._select(find_unit(self._plan, text) if text else self._unit)
        if advice and advice.place not in self._plan.aboard:
            self._tick()

    def _tick(self) -> None:
        if not (unit := self._unit) or not (advice := self._select(unit)) or not advice.place:
            return
        name = unit_name(self._plan, *unit)
        if advice.place in self._plan.aboard:
            self._commit(
                f"Mark {name} as not aboard", mark_aboard(self._plan, [advice.place], is_aboard=False)
            )
            return
        where = name_place(advice.plan, advice.place)
        self._commit(f"Load {name}", take_advice(advice), where)
        self._say(f"{name} is aboard: {where}", advice.remark)
        self._marks.advise(advice.place)

    def _put(self) -> None:
        assert self._unit
        plan, unit = self._plan, self._unit
        place, name = next(own.place for own in self.table.rows.items if own.unit == self._unit), self._name
        dialog = PlaceDialog(self, plan, name, *(place[:2] if place else (min(plan.ship.decks), 1)))
        if dialog.run():
            self._commit(f"Load {name}", put_aboard_in(plan, unit, dialog.deck, dialog.place.value()))
            self._say(f"{name} is aboard: deck {dialog.decks.currentText()}, place {dialog.place.value()}")

    def _weigh(self) -> None:
        assert self._unit
        weight_t, name = self._plan.voyage.lot[self._unit.lot].weights[self._unit.number], self._name
        if (dialog := WeightDialog(self, name, weight_t)).run():
            after, unit = reweigh(self._plan, self._unit, dialog.weight.value())
            self._commit(f"Weigh {name}", after)
            self._show_row(unit)

    def _strike(self) -> None:
        assert self._unit
        self._commit(f"Remove {self._name}", mark_no_shows(self._plan, [self._unit]), "a no-show")

    def _book(self) -> None:
        if (dialog := LotDialog(self, self._plan, None)).run():
            name = dialog.name.text().strip()
            self._commit(f"Add late booking {name}", place_late_units(dialog.plan))
            for unit in [own.unit for own in self.table.rows.items if own.unit.lot == name][:1]:
                self._show_row(unit)

    def _open(self) -> None:
        path = open_path(self, "Open the list of units loaded so far", f"Lists ({LIST_KINDS})")
        if sheets := path and list_sheets(self, path):
            dialog, before = ListSoFarDialog(self, self._plan, sheets), self.document.evaluation
            if dialog.run() and dialog.taken:
                self._commit("Apply the loaded list", dialog.taken.plan)
                self._mending.offer_after("Apply the loaded list", before)

    def _sail(self) -> None:
        VoyageCommands(self, self.document, self._mending).end_loading(self._plan.sailed + 1)

    @property
    def _name(self) -> str:
        return unit_name(self._plan, *self._unit) if self._unit else ""

    def _commit(self, name: str, plan: Plan, outcome: str = "") -> None:
        self.document.commit(name, plan, outcome)
        self.document.show_moment(plan.sailed, Phase.DEPARTURE)
        self.refresh()
        self.number.clear()
        self.number.setFocus()
