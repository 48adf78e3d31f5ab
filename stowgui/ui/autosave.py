"""Unsaved work is kept in the user's folder, and offered back if its window died."""

import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from stowgui.folders import user_folder
from stowgui.formats.files import write_bytes
from stowgui.formats.plan_file import SUFFIX, write_plan
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.ui.document import Document

_DELAY_MS = 1500


class Draft:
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
    def origin(self) -> Path | None:
        with suppress(OSError, ValueError):
            return Path(text) if (text := self._origin.read_text(encoding="utf-8")) else None
        return None

    def write(self, plan: Plan, origin: Path | None) -> None:
        with suppress(OSError):
            self.path.parent.mkdir(parents=True, exist_ok=True)
        self.claim()
        write_bytes(self._origin, str(origin or "").encode(errors="replace"))
        write_plan(self.path, plan)

    def discard(self) -> None:
        with suppress(OSError):
            self.path.unlink(missing_ok=True)
            self._origin.unlink(missing_ok=True)
        self.release()


def abandoned_draft() -> Draft | None:
    """The newest one whose window is gone."""
    with suppress(OSError):
        paths = sorted(
            (user_folder() / "autosave").glob(f"*{SUFFIX}"), key=lambda path: -path.stat().st_mtime
        )
        return next((draft for draft in map(Draft, paths) if draft.claim()), None)
    return None


class Autosave(QObject):
    failed = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._draft = Draft(user_folder() / "autosave" / f"{uuid.uuid4().hex}{SUFFIX}")
        self._writer = ThreadPoolExecutor(1)
        self._timer = QTimer(self, interval=_DELAY_MS, singleShot=True)
        self._timer.timeout.connect(self._save)
        document.edited.connect(self._schedule)
        document.undo_stack.cleanChanged.connect(self._schedule)

    def take_over(self, draft: Draft) -> None:
        """A restored draft stays on disk, as this window's own."""
        self._writer.submit(self._draft.discard)
        self._draft = draft

    def close(self) -> None:
        self._timer.stop()
        self._timer.blockSignals(True)
        self._writer.shutdown()
        self._draft.discard()

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _save(self) -> None:
        if self._document.is_modified:
            self._writer.submit(self._write, self._draft, self._document.plan, self._document.path)
        else:
            self._writer.submit(self._draft.discard)

    def _write(self, draft: Draft, plan: Plan, origin: Path | None) -> None:
        try:
            draft.write(plan, origin)
        except InputError as error:
            self.failed.emit(f"Autosave failed, so save your work: {error}")
