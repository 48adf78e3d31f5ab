"""What to ask when a plan or ship file is open elsewhere, or has changed on disk."""

from enum import StrEnum
from pathlib import Path

from PySide6.QtWidgets import QWidget

from stowgui.formats.sharing import SharedFile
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
        f"{file.path.name} is already open in stowgui ({holder}).\n\n"
        "If you both edit it, whoever saves second will have to save a copy."
    )
    return Answer(ask(parent, "Open elsewhere", question, Answer.OPEN_COPY, Answer.OPEN, Answer.CANCEL))


def ask_to_save(parent: QWidget, file: SharedFile, is_modified: bool = True, news: str = "") -> Answer:
    """SAVE, unasked, if the file is as it was. Otherwise SAVE_COPY, RELOAD or CANCEL: never a save over it."""
    if not file.has_changed():
        return Answer.SAVE
    question = f"{file.path.name} has changed on disk since you opened or saved it. {news}".strip()
    if is_modified:
        question += "\n\nSave a copy to keep both versions. Reload gives up your unsaved changes."
    answers = (Answer.SAVE_COPY, Answer.RELOAD) if is_modified else (Answer.RELOAD, Answer.SAVE_COPY)
    return Answer(ask(parent, "Changed on disk", question, *answers, Answer.CANCEL))


def may_replace(parent: QWidget, path: Path) -> bool:
    """For Save As on to another file, which someone may be working on."""
    if (holder := SharedFile(path).holder()) is None:
        return True
    question = f"{path.name} is open in stowgui ({holder}). Saving replaces what they have saved."
    return ask(parent, "Open elsewhere", question, Answer.SAVE, Answer.CANCEL) == Answer.SAVE
