"""Unsaved work is kept in the user's folder, and offered back if its window died."""

import json
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from stowgui.computer.error_log import log_error
from stowgui.computer.folders import user_folder
from stowgui.formats.files import real_path, write_bytes
from stowgui.formats.plan_file import SUFFIX, write_plan
from stowgui.formats.sharing import SharedFile
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.ui.document import Document

_DELAY_MS = 1000


class Origin(NamedTuple):
    """The file that a backup belongs to, and the digest of what it held when the work began."""

    path: str
    digest: str

    def file(self) -> SharedFile:
        file = SharedFile(Path(self.path))
        file.digest = self.digest
        return file


class Backup:
    """One window's autosave: the plan, the file it belongs to, and a lock held while that window lives."""

    def __init__(self, path: Path) -> None:
        self.path, self._origin = path, path.with_suffix(".origin")
        self._lock = QLockFile(str(path.with_suffix(".lock")))
        self._lock.setStaleLockTime(0)

    def claim(self) -> bool:
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    @property
    def origin(self) -> Origin | None:
        with suppress(OSError, ValueError, TypeError):
            text = self._origin.read_text(encoding="utf-8")
            # Earlier versions wrote only a path. A relative one could mean any file.
            origin = Origin(**json.loads(text)) if text.startswith("{") else Origin(text, "")
            return origin if Path(origin.path).is_absolute() else None
        return None

    def is_of(self, path: Path | None) -> bool:
        origin = self.origin
        return bool(path and origin and Path(origin.path) == real_path(path))

    def write(self, plan: Plan, origin: Origin | None) -> None:
        with suppress(OSError):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            # In this order, a failure never leaves one plan with another's origin.
            if origin != self.origin:
                self._origin.unlink()
        self.claim()
        write_plan(self.path, plan)
        if origin and origin != self.origin:
            write_bytes(self._origin, json.dumps(origin._asdict()).encode())

    def discard(self) -> None:
        with suppress(OSError):
            self.path.unlink(missing_ok=True)
            self._origin.unlink(missing_ok=True)
        self.release()


def abandoned_backup(wanted: Path | None = None) -> Backup | None:
    """Of those whose window is gone, that of the `wanted` file, or else the newest."""
    with suppress(OSError):
        backups = sorted(
            map(Backup, (user_folder() / "autosave").glob(f"*{SUFFIX}")),
            key=lambda backup: (not backup.is_of(wanted), -backup.path.stat().st_mtime),
        )
        return next((backup for backup in backups if backup.claim()), None)
    return None


class Autosave(QObject):
    trouble = Signal(str)
    """Why the unsaved work has no autosave. Empty once it has one, or is saved."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._backup = Backup(user_folder() / "autosave" / f"{uuid.uuid4().hex}{SUFFIX}")
        self._writer = ThreadPoolExecutor(1)
        self._timer = QTimer(self, interval=_DELAY_MS, singleShot=True)
        self._timer.timeout.connect(self._save)
        document.edited.connect(self._schedule)
        document.completed.connect(self._schedule)
        document.undo_stack.cleanChanged.connect(self._schedule)

    def take_over(self, backup: Backup) -> None:
        """A restored backup stays on disk, as this window's own."""
        self._writer.submit(self._backup.discard)
        self._backup = backup

    def close(self) -> None:
        self._timer.stop()
        self._timer.blockSignals(True)
        self._writer.shutdown()
        self._backup.discard()

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _save(self) -> None:
        file = self._document.file
        if self._document.is_modified:
            origin = Origin(str(file.path), file.digest) if file else None
            self._writer.submit(self._write, self._backup, self._document.plan, origin)
        else:
            self._writer.submit(self._discard, self._backup)

    def _write(self, backup: Backup, plan: Plan, origin: Origin | None) -> None:
        try:
            backup.write(plan, origin)
        except Exception as error:
            self.trouble.emit(str(error) if isinstance(error, InputError) else log_error(error))
        else:
            self.trouble.emit("")

    def _discard(self, backup: Backup) -> None:
        backup.discard()
        self.trouble.emit("")
