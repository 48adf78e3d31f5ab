"""Unsaved work, on a plan or a ship, is kept in the user's folder, and offered back if its window died."""

import uuid
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from stowgui.model.errors import InputError
from stowgui.system.error_log import log_error
from stowgui.system.folders import user_folder
from stowgui.ui.base_document import BaseDocument
from stowgui.ui.widgets import ask, tell

Work = TypeVar("Work")
Writer = Callable[[Path], None]
"""Writes the work as it was when this was made. It is called on another thread."""

ORIGIN_SUFFIX = ".origin"
"""The ending of the file beside a backup that says where it belongs, if the backup cannot say so itself."""
_DELAY_MS = 1000
_TITLE = "Unsaved work"


class Backup:
    """One window's autosaved file, with a lock that is held while that window lives."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = QLockFile(str(path.with_suffix(".lock")))
        self._lock.setStaleLockTime(0)

    def claim(self) -> bool:
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    def discard(self) -> None:
        with suppress(OSError):
            self.path.unlink(missing_ok=True)
            self.path.with_suffix(ORIGIN_SUFFIX).unlink(missing_ok=True)
        self.release()


def offer_abandoned(
    parent: QWidget,
    suffix: str,
    read: Callable[[Path], Work],
    describe: Callable[[Work], str],
    is_preferred: Callable[[Path], bool] = lambda _: False,
) -> tuple[Backup, Work] | None:
    """Offers a backup whose window is gone, a preferred one or else the newest. Returns it if it is wanted."""
    backup = None
    with suppress(OSError):
        paths = sorted(
            _folder().glob(f"*{suffix}"), key=lambda path: (not is_preferred(path), -path.stat().st_mtime)
        )
        backup = next(filter(Backup.claim, map(Backup, paths)), None)
    if backup is None:
        return None
    try:
        work = read(backup.path)
    except InputError as error:
        # Out of the way, so that it is not offered for ever, but not lost.
        with suppress(OSError):
            backup.path.replace(backup.path.with_suffix(".damaged"))
            backup.discard()
        backup.release()
        tell(parent, _TITLE, f"The unsaved changes could not be restored. {error}")
        return None
    answer = ask(parent, _TITLE, describe(work), "Restore", "Discard", "Not now")
    if answer == "Restore":
        return backup, work
    backup.discard() if answer == "Discard" else backup.release()
    return None


class Autosave(QObject):
    failure_changed = Signal(str)
    """Why the unsaved work has no backup. Empty once it has one, or is saved."""

    def __init__(self, document: BaseDocument, suffix: str, make_writer: Callable[[], Writer]) -> None:
        super().__init__(document)
        self._document, self._make_writer = document, make_writer
        self._backup = Backup(_folder() / f"{uuid.uuid4().hex}{suffix}")
        self._thread = ThreadPoolExecutor(1)
        self._timer = QTimer(self, interval=_DELAY_MS, singleShot=True)
        self._timer.timeout.connect(self._save)
        document.undo_stack.cleanChanged.connect(self.schedule)

    def schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def take_over(self, backup: Backup) -> None:
        """A restored backup stays on disk, as this window's own."""
        self._thread.submit(self._backup.discard)
        self._backup = backup

    def close(self) -> None:
        self._timer.stop()
        self._timer.blockSignals(True)
        self._thread.shutdown()
        self._backup.discard()

    def _save(self) -> None:
        if self._document.is_modified:
            self._thread.submit(self._write, self._backup, self._make_writer())
        else:
            self._thread.submit(self._discard, self._backup)

    def _write(self, backup: Backup, write: Writer) -> None:
        # If there is no folder, the write says why.
        with suppress(OSError):
            backup.path.parent.mkdir(parents=True, exist_ok=True)
        backup.claim()
        try:
            write(backup.path)
        except Exception as error:
            self.failure_changed.emit(str(error) if isinstance(error, InputError) else log_error(error))
        else:
            self.failure_changed.emit("")

    def _discard(self, backup: Backup) -> None:
        backup.discard()
        self.failure_changed.emit("")


def _folder() -> Path:
    return user_folder() / "autosave"
