"""The open plan and its file: opening, saving and restoring, without losing anyone's work."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from stowgui.formats.files import real_path
from stowgui.formats.plan_file import SUFFIX, read_plan, write_plan
from stowgui.formats.sharing import SharedFile, copy_path
from stowgui.model.errors import InputError
from stowgui.ui.autosave import Autosave, abandoned_backup
from stowgui.ui.document import Document
from stowgui.ui.file_dialogs import file_name, remember, save_path
from stowgui.ui.sharing import Answer, ask_to_open, ask_to_save, may_replace
from stowgui.ui.widgets import ask


class Saving(QObject):
    outdated = Signal(bool)
    """Whether someone else has changed the open plan's file."""

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self.window, self.document = window, document
        self.autosave = Autosave(document)
        document.opened.connect(self.look_at_disk)
        document.about_to_sign.connect(self.look_at_disk)

    def may_leave(self, opening: Path | None = None) -> bool:
        """Whether the open plan can be given up."""
        if not self.document.is_modified:
            return True
        name = self.document.plan.voyage.name or "this plan"
        question = f"Save the changes to {name}{f' before opening {opening.name}' if opening else ''}?"
        answer = ask(self.window, "Unsaved changes", question, "Save", "Discard", "Cancel")
        return self.save() if answer == "Save" else answer == "Discard"

    def open(self, path: Path) -> None:
        file, plan = SharedFile(path), read_plan(path)
        answer = Answer.OPEN if file.path == self.document.path else ask_to_open(self.window, file)
        if answer is Answer.CANCEL or not self.may_leave(path):
            return
        # Leaving may have saved to this very file.
        if file.has_changed():
            file, plan = SharedFile(path), read_plan(path)
        self.document.open(plan, file if answer is Answer.OPEN else None)

    def save(self) -> bool:
        return self._save_over(self.document.file) if self.document.file else self.save_as()

    def save_as(self, suggestion: Path | None = None) -> bool:
        suggestion = suggestion or self.document.path or file_name(self.document.plan.voyage.name, SUFFIX)
        path = save_path(self.window, "Save plan", suggestion.with_suffix(SUFFIX), f"Plans (*{SUFFIX})")
        if path is None:
            return False
        if real_path(path) == self.document.path:
            return self.save()
        return may_replace(self.window, path) and self._write(SharedFile(path))

    def look_at_disk(self) -> str:
        """Notice another's save, and tell of their signature, whose number is then not used here."""
        file = self.document.file
        has_changed = file is not None and file.has_changed()
        self.outdated.emit(has_changed)
        if file is None or not has_changed:
            return ""
        try:
            revision = read_plan(file.path).revision
        except InputError:
            return ""
        self.document.signed_elsewhere(revision.reopened().number - 1)
        return (
            f"{revision.signed_by} has signed it as revision {revision.number}." if revision.is_final else ""
        )

    def recover(self, wanted: Path | None = None) -> bool:
        """Offer the work of a window that died. True if that has put the `wanted` file in the window."""
        if (backup := abandoned_backup(wanted)) is None:
            return False
        try:
            plan = read_plan(backup.path)
        except InputError:
            # Out of the way, so that it is not offered for ever, but not lost.
            backup.path.replace(backup.path.with_suffix(".damaged"))
            backup.discard()
            raise
        origin = backup.origin
        question = (
            f"stowgui ended with unsaved changes to {plan.voyage.name or 'a plan'} on {plan.ship.name}."
        ) + (f"\n\n{origin.path}" if origin else "")
        answer = ask(self.window, "Unsaved work", question, "Restore", "Discard", "Not now")
        if answer != "Restore":
            backup.discard() if answer == "Discard" else backup.release()
            return False
        self.document.open(plan, origin.file() if origin else None, modified=True)
        self.autosave.take_over(backup)
        return backup.is_of(wanted)

    def close(self) -> None:
        self.autosave.close()
        if self.document.file:
            self.document.file.release()

    def _save_over(self, file: SharedFile) -> bool:
        match ask_to_save(self.window, file, self.document.is_modified, self.look_at_disk()):
            case Answer.SAVE:
                return self._write(file)
            case Answer.SAVE_COPY:
                return self.save_as(copy_path(file.path))
            case Answer.RELOAD:
                fresh = SharedFile(file.path)
                self.document.open(read_plan(file.path), fresh)
                self.document.message.emit(f"Reloaded {file.path}")
                return True
        return False

    def _write(self, file: SharedFile) -> bool:
        self.document.about_to_publish.emit()
        write_plan(file.path, self.document.plan)
        file.mark_saved()
        if file is not self.document.file:
            self.document.belong_to(file)
        self.document.undo_stack.setClean()
        self.outdated.emit(False)
        self.document.message.emit(f"Saved {file.path}")
        remember(file.path)
        return True
