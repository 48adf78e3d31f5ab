"""Changing cargo, panels, the voyage and the ship by hand."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from stowgui.editing import moves
from stowgui.editing.amendments import with_lots, with_ship
from stowgui.formats.library import find_ship
from stowgui.model.voyage import Lot
from stowgui.model.words import counted, listed
from stowgui.rules.warnings import Rehandling
from stowgui.ui.dialogs.edits import EditChooser, FixDialog, MoveDialog
from stowgui.ui.dialogs.finalise import FinaliseDialog
from stowgui.ui.dialogs.ships import ShipPicker
from stowgui.ui.dialogs.voyage import LotDialog, RotationDialog
from stowgui.ui.document import Document, Mode
from stowgui.ui.editor.window import ShipEditor
from stowgui.ui.widgets import ask, settings


class CargoCommands:
    def __init__(self, window: QWidget, document: Document) -> None:
        self.window, self.document = window, document

    @property
    def lots(self) -> list[Lot]:
        return [
            self.document.plan.voyage.lot[name]
            for name in dict.fromkeys(p.lot for p in self.document.selection)
        ]

    @property
    def can_restow(self) -> bool:
        parcels = self.document.selected_parcels
        return bool(parcels) and max(parcel.on for parcel in parcels) + 1 < min(
            parcel.off for parcel in parcels
        )

    @property
    def is_pinned(self) -> bool:
        return bool(parcels := self.document.selected_parcels) and all(parcel.pinned for parcel in parcels)

    def move_to(self, restow: bool = False) -> None:
        document = self.document
        self._apply(
            MoveDialog(
                self.window, document.evaluation, document.selection, document.moment.port if restow else None
            )
        )

    def suggest_fix(self, warning: Rehandling | None) -> None:
        if warning:
            self._apply(FixDialog(self.window, warning))

    def _apply(self, dialog: EditChooser) -> None:
        """The decks show the chosen row's result while the dialog is open."""
        document, selection = self.document, self.document.selection

        def preview() -> None:
            edit = dialog.edit
            document.show(Mode.PREVIEWING, edit.after if edit else document.evaluation)
            document.select(edit.placed if edit else selection)

        dialog.table.selectionModel().selectionChanged.connect(preview)
        edit = dialog.edit if dialog.run() else None
        document.resume_editing()
        document.select(selection)
        if edit:
            document.apply(edit)

    def put_ashore(self) -> None:
        self.document.apply(moves.put_ashore(self.document.evaluation, self.document.selected_parcels))

    def toggle_pin(self) -> None:
        self.document.apply(
            moves.pin(self.document.evaluation, self.document.selected_parcels, not self.is_pinned)
        )

    def select_all(self) -> None:
        document = self.document
        document.select(
            parcel for parcel in document.shown.plan.parcels if document.moment.shows(parcel.trip)
        )

    def select_lot(self) -> None:
        self.document.select(parcel for lot in self.lots for parcel in self.document.plan.parcels_of[lot.id])

    def toggle_closed(self, whole_block: bool) -> None:
        document, panel = self.document, self.document.selected_panel
        if panel is not None:
            panels = document.plan.block_of[panel].panels if whole_block else (panel,)
            document.apply(moves.close_panels(document.evaluation, panels, panel not in document.plan.closed))

    def add_lot(self) -> None:
        if len(self.document.plan.voyage.ports) < 2:
            self.edit_rotation()
        if len(self.document.plan.voyage.ports) >= 2:
            self._edit_lot(None)

    def edit_lot(self) -> None:
        self._edit_lot(self.lots[0])

    def _edit_lot(self, lot: Lot | None) -> None:
        if (dialog := LotDialog(self.window, self.document.plan, lot)).run():
            self.document.commit(f"{'Edit' if lot else 'Add'} lot {dialog.name.text().strip()}", dialog.plan)

    def delete_lots(self) -> None:
        plan, names = self.document.plan, [lot.id for lot in self.lots]
        self.document.commit(
            f"Delete {listed(names, 3)}",
            with_lots(plan, [lot for lot in plan.voyage.lots if lot.id not in names]),
        )

    def edit_rotation(self) -> None:
        if (dialog := RotationDialog(self.window, self.document.plan)).run():
            self.document.commit("Change port calls", dialog.plan)

    def sailed_from(self, departures: int) -> None:
        plan = self.document.plan
        left = sum(
            units
            for name, units in plan.unplaced.items()
            if plan.sailed <= plan.voyage.lot[name].pol < departures
        )
        question = f"This leaves {counted(left, 'unplaced vehicle')} behind."
        if not left or ask(self.window, "Sailed", question, "Sail without them", "Cancel") != "Cancel":
            name = f"Sailed from {plan.voyage.title(departures - 1)}" if departures else "Not sailed"
            self.document.commit(name, replace(plan, sailed=departures))

    def choose_ship(self) -> None:
        plan = self.document.plan
        if (dialog := ShipPicker(self.window, plan.ship)).run() and dialog.ship != plan.ship:
            if path := next(iter(dialog.table.chosen), None):
                settings().setValue("ship", str(path))
            if plan.voyage.ports:
                self.document.commit(f"Use {dialog.ship.name}", with_ship(plan, dialog.ship))
            else:
                self.document.open(with_ship(plan, dialog.ship))

    def toggle_deck_setting(self, name: str) -> None:
        plan = self.document.plan
        others = tuple(setting for setting in plan.ship.settings if setting != name)
        ship = replace(plan.ship, settings=others if name in plan.ship.settings else (*others, name))
        self.document.commit(name if name in ship.settings else f"Cancel {name}", with_ship(plan, ship))

    def edit_ship(self) -> None:
        if path := ShipEditor.edit(self.window, self.document.plan.ship.design):
            ship = find_ship(path)
            if (
                ask(self.window, "Ship saved", f"Use {ship.name} for the open plan?", "Use it", "Not now")
                == "Use it"
            ):
                self.document.commit(f"Use {ship.name}", with_ship(self.document.plan, ship))

    def finalise(self) -> None:
        document = self.document
        if (dialog := FinaliseDialog(self.window, document.evaluation, document.draft.number)).run():
            document.finalise(dialog.name.text().strip())
