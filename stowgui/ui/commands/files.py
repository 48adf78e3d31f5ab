"""The File menu: opening plans and lists, and exporting."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QApplication, QWidget

from stowgui.editing.liftable_decks import with_decks_as_needed
from stowgui.editing.rebooking import apply_booking_list
from stowgui.exporting import write_export
from stowgui.formats import ogc
from stowgui.formats.bookings.sheets.cells import Sheets, text_sheets
from stowgui.formats.files import write_bytes
from stowgui.formats.library import DEFAULT_SHIP, find_design, find_ship
from stowgui.formats.plan_file import SUFFIX
from stowgui.importing import instance_plan
from stowgui.model.plan import Plan
from stowgui.model.words import counted
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.samples.bundled import sample_plan
from stowgui.ui.commands.saving import PlanSaving
from stowgui.ui.commands.voyage import VoyageCommands
from stowgui.ui.dialogs.import_files import LIST_KINDS, list_sheets
from stowgui.ui.dialogs.importing import ImportDialog
from stowgui.ui.dialogs.rolled import RolledDialog
from stowgui.ui.dialogs.voyage import SampleDialog, UpdateDialog
from stowgui.ui.document import Document
from stowgui.ui.file_dialogs import file_name, open_path, remember, save_path
from stowgui.ui.remembered_calls import recall_calls, remember_calls
from stowgui.ui.stability.remembered import recall_for_ship, remember_for_ship
from stowgui.ui.widgets import ask


class FileCommands:
    def __init__(self, window: QWidget, document: Document, voyage: VoyageCommands) -> None:
        self.window, self.document, self.voyage = window, document, voyage
        self.saving = PlanSaving(window, document)
        document.replaced.connect(remember_for_ship)
        document.replaced.connect(remember_calls)

    def open(self) -> None:
        if path := open_path(
            self.window, "Open", f"Plans, booking lists and OGC instances (*{SUFFIX} {LIST_KINDS} *.json)"
        ):
            self.open_file(path)

    def open_file(self, path: Path) -> None:
        if path.suffix.lower() == SUFFIX:
            self.saving.open(path)
        elif ogc.is_instance(path):
            self._start(instance_plan(path))
        elif path.suffix.lower() == ".toml":
            self.voyage.take_ship(find_design(path))
        elif sheets := list_sheets(self.window, path):
            self._new_or_update(sheets)
        remember(path)

    def paste(self) -> None:
        self.take_text(QApplication.clipboard().text())

    def take_text(self, text: str) -> None:
        self._new_or_update(text_sheets(text, "Pasted list"))

    def update_bookings(self) -> None:
        path = open_path(self.window, "Update bookings", f"Booking lists ({LIST_KINDS})")
        if sheets := path and list_sheets(self.window, path):
            self._update(sheets)

    def open_sample(self, name: str) -> bool:
        return self._start(sample_plan(name))

    def new_sample(self) -> None:
        if (dialog := SampleDialog(self.window, self.document.plan)).run():
            self._start(dialog.plan)

    def close(self) -> None:
        self._start(empty_plan(self.document.plan.ship))

    def save(self) -> bool:
        return self.saving.save()

    def save_as(self) -> bool:
        return self.saving.save_as()

    def export_pdf(self) -> None:
        from stowgui.ui.dialogs.pdf import PdfDialog, keep_painting

        dialog = PdfDialog(self.window, self.document.for_export)
        has_boxes = bool(dialog.warning.text())

        def writing(index: int) -> None:
            self.document.message.emit(f"Writing page {index + 1} of {len(dialog.booklet.pages)}…")
            keep_painting()

        if dialog.run() and (path := save_path(self.window, "Save PDF", self._name(".pdf"), "PDF (*.pdf)")):
            data = dialog.booklet.pdf(writing)
            self.document.message.emit("")
            write_bytes(path, data)
            boxes = (
                ". No installed font has some of the characters, so they print as boxes." if has_boxes else ""
            )
            self.document.message.emit(f"Exported {path}{boxes}")

    def export(self, kind: str, listing: str = "cargo") -> None:
        suffix = ".json" if kind == "ogc" else f".{kind}"
        name = self._name(
            f" {listing}{suffix}" if kind == "csv" else f" solution{suffix}" if kind == "ogc" else suffix
        )
        if path := save_path(self.window, "Export", name, f"{kind.upper()} (*{suffix})"):
            write_export(self.document.for_export, path, kind, listing=listing)
            self.document.message.emit(f"Exported {path}")

    def show_rolled(self) -> None:
        RolledDialog(self.window, self.document.evaluation, lambda: self.export("csv", "rolled")).run()

    def _name(self, ending: str) -> Path:
        """A signed revision has its number, so that the next one is not offered the same file."""
        plan = self.document.plan
        revision = f" revision {plan.revision.number}" * plan.revision.is_final
        return file_name(plan.voyage.name, revision + ending)

    def _start(self, plan: Plan) -> bool:
        if may := self.saving.may_leave():
            self.document.open(plan)
        return may

    def _import(self, sheets: Sheets) -> None:
        plan = self.document.plan
        # An OGC instance's ship is no place for real cargo.
        dialog = ImportDialog(self.window, sheets, find_ship(DEFAULT_SHIP) if plan.contest else plan.ship)
        if dialog.run():
            self._start_voyage(empty_plan(dialog.ship, dialog.reading.voyage))

    def _new_or_update(self, sheets: Sheets) -> None:
        plan = self.document.plan
        uses: dict[str, Callable[[Sheets], None]] = {
            "Update bookings": self._update,
            "New voyage": self._import,
        }
        if not plan.voyage.lots:
            self._import(sheets)
            return
        question = "Is this a newer list for the open voyage, or a new voyage?"
        if plan.parcels:
            uses["Tally"] = self.voyage.enter_tally
            question = (
                "Is this a newer list for the open voyage, a new voyage, or the tally of what was loaded?"
            )
        if use := uses.get(ask(self.window, "Booking list", question, *uses, "Cancel")):
            use(sheets)

    def _update(self, sheets: Sheets) -> None:
        plan = self.document.plan
        if (dialog := ImportDialog(self.window, sheets, plan.ship, plan.voyage)).run():
            update = apply_booking_list(plan, dialog.reading.voyage)
            if UpdateDialog(self.window, plan, update).run():
                before = self.document.evaluation
                self.document.commit("Update bookings", update.after, counted(len(update.changes), "change"))
                self.voyage.mending.offer_after("Update bookings", before, at_once=True)

    def _start_voyage(self, plan: Plan) -> None:
        """With the liftable decks as its cargo needs them, and what the planner last set for her and her ports."""
        plan, for_ship = recall_for_ship(plan)
        plan, for_ports = recall_calls(plan)
        recalled = f"{for_ship} {for_ports}".strip()
        lifted, reasons = with_decks_as_needed(plan)
        if self._start(lifted):
            reasons = [*reasons, *filter(None, [recalled])]
            self.document.message.emit(" ".join(reasons))
            if lifted.ship.settings or recalled:
                self.voyage.mending.remark(" ".join(reasons))
