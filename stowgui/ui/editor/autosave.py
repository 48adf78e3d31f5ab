"""The editor's unsaved work is kept in the user's folder, and offered back if the program died."""

import uuid
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer
from PySide6.QtWidgets import QWidget

from stowgui.computer.folders import user_folder
from stowgui.formats.ship_file import UnsavedShip, read_unsaved, write_unsaved
from stowgui.model.errors import InputError
from stowgui.ui.editor.draft import Draft
from stowgui.ui.editor.saving import Saver
from stowgui.ui.widgets import ask, tell

_DELAY_MS = 1000
_TITLE, _SUFFIX = "Unsaved work", ".ship"


class Keep:
    """One editor's autosave, with a lock that is held while that editor lives."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or user_folder() / "autosave" / f"{uuid.uuid4().hex}{_SUFFIX}"
        self.lock = QLockFile(str(self.path.with_suffix(".lock")))
        self.lock.setStaleLockTime(0)

    def claim(self) -> bool:
        return self.lock.isLocked() or self.lock.tryLock(0)

    def discard(self) -> None:
        with suppress(OSError):
            self.path.unlink()
        self.lock.unlock()


def offer_abandoned(parent: QWidget) -> tuple[Keep, UnsavedShip] | None:
    """The newest work whose editor is gone, if the planner wants it back."""
    keep = None
    with suppress(OSError):
        paths = sorted(
            (user_folder() / "autosave").glob(f"*{_SUFFIX}"), key=lambda path: -path.stat().st_mtime
        )
        keep = next((keep for keep in map(Keep, paths) if keep.claim()), None)
    if keep is None:
        return None
    try:
        ship = read_unsaved(keep.path)
    except InputError as error:
        # Out of the way, so that it is not offered for ever, but not lost.
        with suppress(OSError):
            keep.path.replace(keep.path.with_suffix(".damaged"))
        keep.discard()
        tell(parent, _TITLE, f"A ship's unsaved changes cannot be restored. {error}")
        return None
    question = f"The ship editor ended with unsaved changes to {ship.design.name}."
    answer = ask(parent, _TITLE, question, "Restore", "Discard", "Not now")
    if answer == "Restore":
        return keep, ship
    keep.discard() if answer == "Discard" else keep.lock.unlock()
    return None


class Autosave(QObject):
    def __init__(self, draft: Draft, saver: Saver, keep: Keep) -> None:
        super().__init__(draft)
        self._draft, self._saver, self._keep = draft, saver, keep
        self._timer = QTimer(self, interval=_DELAY_MS, singleShot=True)
        self._timer.timeout.connect(self._save)
        draft.changed.connect(self._schedule)
        draft.undo_stack.cleanChanged.connect(self._schedule)

    def close(self) -> None:
        self._timer.stop()
        self._timer.blockSignals(True)
        self._keep.discard()

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _save(self) -> None:
        if self._draft.undo_stack.isClean():
            self._keep.discard()
            return
        with suppress(OSError):
            self._keep.path.parent.mkdir(parents=True, exist_ok=True)
        self._keep.claim()
        try:
            write_unsaved(self._keep.path, self._saver.unsaved(self._draft.design))
        except InputError as error:
            self._draft.refused.emit(f"Autosave failed, so save your work. {error}")
