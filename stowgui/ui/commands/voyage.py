"""The Voyage menu: lots, port calls, rules and the ship. What these leave wrong, mending offers to put right."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from stowgui.drawing.scene import Phase
from stowgui.editing.amendments import with_lots, with_rules, with_sailed, with_ship
from stowgui.editing.liftable_decks import with_decks_as_needed
from stowgui.editing.loading.progress import mark_aboard, record_places
from stowgui.editing.loading.sailing import not_aboard, sail
from stowgui.editing.naming import with_urgency
from stowgui.formats.bookings.sheets.cells import Sheets
from stowgui.formats.desk_lists import difference_totals
from stowgui.formats.library import find_design
from stowgui.formats.plan_warnings import why_unsignable
from stowgui.model.design import ShipDesign
from stowgui.model.plan import Plan
from stowgui.model.ship import Ship
from stowgui.model.voyage import Lot, Urgency
from stowgui.model.words import counted, listed
from stowgui.placement.aboard import still_to_come, unit_name
from stowgui.ui.dialogs.finalise import FinaliseDialog
from stowgui.ui.dialogs.lot import LotDialog
from stowgui.ui.dialogs.ships import ShipPicker
from stowgui.ui.dialogs.tally import TallyDialog
from stowgui.ui.dialogs.voyage import RotationDialog
from stowgui.ui.document import Document
from stowgui.ui.editor.window import ShipEditor
from stowgui.ui.mending.session import Mending
from stowgui.ui.rules.dialog import RulesDialog
from stowgui.ui.widgets import ask, settings, tell

_AS_PLANNED = "They are aboard as planned"


class VoyageCommands:
    def __init__(self, window: QWidget, document: Document, mending: Mending) -> None:
        self.window, self.document, self.mending = window, document, mending

    def add_lot(self) -> None:
        if len(self.document.plan.voyage.ports) < 2:
            self.edit_rotation()
        if len(self.document.plan.voyage.ports) >= 2:
            self._edit_lot(None)

    def edit_lot(self) -> None:
        self._edit_lot(self.document.selected_lots[0])

    def _edit_lot(self, lot: Lot | None) -> None:
        if (dialog := LotDialog(self.window, self.document.plan, lot)).run():
            self._amend(f"{'Edit' if lot else 'Add'} lot {dialog.name.text().strip()}", dialog.plan)

    def delete_lots(self) -> None:
        plan, names = self.document.plan, [lot.id for lot in self.document.selected_lots]
        self._amend(
            f"Delete {listed(names, 3)}",
            with_lots(plan, [lot for lot in plan.voyage.lots if lot.id not in names]),
        )

    def edit_rotation(self, port: int | None = None) -> None:
        if (dialog := RotationDialog(self.window, self.document.plan, port)).run():
            self._amend("Change port calls" if port is None else "Change gangs and rates", dialog.plan)

    def edit_rules(self) -> None:
        plan = self.document.plan
        if (dialog := RulesDialog(self.window, plan)).run():
            self._amend("Change the rules", with_rules(plan, dialog.rules))

    def has_urgency(self, urgency: Urgency) -> bool:
        return {lot.urgency for lot in self.document.selected_lots} == {urgency}

    def toggle_urgency(self, urgency: Urgency) -> None:
        names, mark = (
            [lot.id for lot in self.document.selected_lots],
            Urgency.USUAL if self.has_urgency(urgency) else urgency,
        )
        name = f"Mark {listed(names, 3)} as {mark}" if mark else f"Unmark {listed(names, 3)}"
        self.document.commit(
            name, with_urgency(self.document.plan, names, mark), "this takes effect the next time you plan"
        )

    def toggle_most_cargo(self) -> None:
        plan = self.document.plan
        name = "Roll whole lots" if plan.most_cargo else "Carry the most cargo"
        self.document.commit(
            name, replace(plan, most_cargo=not plan.most_cargo), "this takes effect the next time you plan"
        )

    def sailed_from(self, departures: int) -> None:
        if self.document.plan.loading and departures > self.document.plan.sailed:
            self.end_loading(departures)
            return
        plan = self.document.plan
        left = sum(
            units
            for name, units in plan.unplaced.items()
            if plan.sailed <= plan.voyage.lot[name].pol < departures
        )
        question = f"The ship would sail without {counted(left, 'unplaced vehicle')}."
        if (
            not left
            or ask(self.window, "Mark as sailed", question, "Sail without them", "Cancel") != "Cancel"
        ):
            name = f"Sailed from {plan.voyage.title(departures - 1)}" if departures else "Not sailed"
            self._amend(name, with_sailed(plan, departures))

    def end_loading(self, departures: int) -> None:
        self.document.about_to_publish.emit()
        plan = self.document.plan if self.document.plan.loading else record_places(self.document.plan)
        if left := [unit_name(plan, *unit) for unit in not_aboard(plan)]:
            question = (
                f"Not marked aboard: {counted(len(left), 'vehicle')} ({listed(left)}). Cargo that the ship "
                "sails without is short-shipped."
            )
            answers = [_AS_PLANNED] * bool(still_to_come(plan)) + ["Sail without them", "Cancel"]
            # A scanner presses Enter by itself.
            answer = ask(self.window, "Mark as sailed", question, *answers, default=-1)
            if answer == "Cancel":
                return
            if answer == _AS_PLANNED:
                plan = mark_aboard(plan, still_to_come(plan))
        after = with_sailed(sail(plan), departures)
        name = f"Sailed from {plan.voyage.title(departures - 1)}"
        self._amend(name, after, difference_totals(after.tallies[-1].differences))

    def enter_tally(self, sheets: Sheets | None = None) -> None:
        self.document.about_to_publish.emit()
        dialog = TallyDialog(self.window, self.document.plan, sheets)
        if dialog.run() and dialog.taken and dialog.preview.plan:
            self.document.commit(
                dialog.name, dialog.preview.plan, difference_totals(dialog.taken.differences)
            )
            self.document.show_moment(dialog.port.currentIndex(), Phase.DEPARTURE)

    def choose_ship(self) -> None:
        plan = self.document.plan
        if (dialog := ShipPicker(self.window, plan.ship)).run() and dialog.ship != plan.ship:
            if path := next(iter(dialog.table.chosen), None):
                settings().setValue("ship", str(path))
            if plan.voyage.ports:
                self._amend(f"Use {dialog.ship.name}", with_ship(plan, dialog.ship))
            else:
                self.document.open(with_ship(plan, dialog.ship))

    def toggle_deck_setting(self, name: str) -> None:
        plan = self.document.plan
        others = tuple(setting for setting in plan.ship.settings if setting != name)
        ship = replace(plan.ship, settings=others if name in plan.ship.settings else (*others, name))
        self._amend(name if name in ship.settings else f"Cancel {name}", with_ship(plan, ship))

    def raise_decks_as_needed(self) -> None:
        plan, reasons = with_decks_as_needed(self.document.plan)
        self._amend("Raise the decks as needed", plan)
        tell(self.window, "Liftable decks", "\n\n".join(reasons))

    def take_ship(self, design: ShipDesign) -> None:
        """A corrected ship keeps her liftable decks as they are set."""
        plan = self.document.plan
        kept = tuple(setting.name for setting in design.deck_settings if setting.name in plan.ship.settings)
        self._amend(f"Use {design.name}", with_ship(plan, Ship(design, kept)))

    def edit_ship(self) -> None:
        if path := ShipEditor.edit(self.window, self.document.plan.ship.design):
            ship = find_design(path)
            if (
                ask(
                    self.window,
                    "Ship saved",
                    f"Use {ship.name} for the open plan?",
                    "Use this ship",
                    "Not now",
                )
                == "Use this ship"
            ):
                self.take_ship(ship)

    def finalise(self) -> None:
        document = self.document
        document.about_to_publish.emit()
        if refusal := why_unsignable(document.plan):
            tell(self.window, "Finalise", f"This plan cannot be signed. {refusal}")
        elif (dialog := FinaliseDialog(self.window, document.evaluation, document.draft.number)).run():
            document.finalise(dialog.name.text().strip())

    def _amend(self, name: str, plan: Plan, outcome: str = "") -> None:
        before = self.document.evaluation
        self.document.commit(name, plan, outcome)
        self.mending.offer_after(name, before)
