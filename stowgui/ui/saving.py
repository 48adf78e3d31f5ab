"""Saving a plan or a ship without losing anyone's work, though its file is open elsewhere or has changed."""

from abc import abstractmethod
from enum import StrEnum
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from stowgui.formats.files import real_path
from stowgui.formats.sharing import SharedFile, copy_path
from stowgui.ui.autosave import Autosave, Writer
from stowgui.ui.base_document import BaseDocument
from stowgui.ui.file_dialogs import save_path
from stowgui.ui.widgets import ask


class Answer(StrEnum):
    OPEN = "Open anyway"
    OPEN_COPY = "Open a copy"
    SAVE = "Save anyway"
    SAVE_COPY = "Save a copy…"
    RELOAD = "Reload"
    CANCEL = "Cancel"


def ask_to_open(parent: QWidget, file: SharedFile) -> Answer:
    """OPEN, OPEN_COPY or CANCEL. Nothing is asked if nobody else has the file."""
    if (holder := file.holder()) is None:
        return Answer.OPEN
    question = (
        f"{file.path.name} is already open in stowgui ({holder}).\n\nIf you both edit it, the second "
        "person to save will have to save a copy."
    )
    return Answer(ask(parent, "Open elsewhere", question, Answer.OPEN_COPY, Answer.OPEN, Answer.CANCEL))


class Saving(QObject):
    """Save, Save as, the question on leaving, and the autosave. A subclass reads and writes its kind of file."""

    dialog_title: str
    file_filter: str
    suffix: str
    backup_suffix: str

    def __init__(self, window: QWidget, document: BaseDocument) -> None:
        super().__init__(window)
        self.window, self._document = window, document
        self.autosave = Autosave(document, self.backup_suffix, self._make_backup_writer)

    def may_leave(self, opening: Path | None = None) -> bool:
        """Whether the open document can be given up."""
        if not self._document.is_modified:
            return True
        question = (
            f"Save the changes to {self._name()}{f' before opening {opening.name}' if opening else ''}?"
        )
        answer = ask(self.window, "Unsaved changes", question, "Save", "Discard", "Cancel")
        return self.save() if answer == "Save" else answer == "Discard"

    def save(self) -> bool:
        """A file that someone else has changed is never saved over."""
        if (file := self._document.file) is None:
            return self.save_as()
        news = self.look_at_disk()
        if not file.has_changed():
            return self._save_to(file.path, file)
        match self._ask_about_conflict(file, news):
            case Answer.SAVE_COPY:
                return self.save_as(copy_path(file.path))
            case Answer.RELOAD:
                return self._reload(SharedFile(file.path))
        return False

    def save_as(self, suggestion: Path | None = None) -> bool:
        suggestion = (suggestion or self._suggest_path()).with_suffix(self.suffix)
        if (path := save_path(self.window, self.dialog_title, suggestion, self.file_filter)) is None:
            return False
        if real_path(path) == self._document.path:
            return self.save()
        return self._may_replace(path) and self._save_to(path, SharedFile(path))

    def look_at_disk(self) -> str:
        """What there is to tell of someone else's save, beyond that the file has changed."""
        return ""

    def close(self) -> None:
        self.autosave.close()
        if self._document.file:
            self._document.file.release()

    def _ask_about_conflict(self, file: SharedFile, news: str) -> Answer:
        question = f"{file.path.name} has changed on disk since you opened or saved it. {news}".strip()
        answers = Answer.RELOAD, Answer.SAVE_COPY
        if self._document.is_modified:
            question += "\n\nSave a copy to keep both versions. Reload discards your unsaved changes."
            answers = Answer.SAVE_COPY, Answer.RELOAD
        return Answer(ask(self.window, "Changed on disk", question, *answers, Answer.CANCEL))

    def _may_replace(self, path: Path) -> bool:
        if (holder := SharedFile(path).holder()) is None:
            return True
        question = f"{path.name} is open in stowgui ({holder}). Saving replaces what they have saved."
        return ask(self.window, "Open elsewhere", question, Answer.SAVE, Answer.CANCEL) == Answer.SAVE

    def _save_to(self, path: Path, file: SharedFile) -> bool:
        self._document.about_to_publish.emit()
        self._write(path)
        file.mark_saved()
        if file is not self._document.file:
            self._document.belong_to(file)
        self._document.undo_stack.setClean()
        return True

    @abstractmethod
    def _name(self) -> str: ...

    @abstractmethod
    def _suggest_path(self) -> Path: ...

    @abstractmethod
    def _write(self, path: Path) -> None: ...

    @abstractmethod
    def _reload(self, file: SharedFile) -> bool:
        """Takes what the file now holds. Returns whether to go on leaving, if that is why it was to be saved."""

    @abstractmethod
    def _make_backup_writer(self) -> Writer: ...
