"""The open plan's file and its backup: reading them and writing them."""

import json
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from stowgui.formats.files import read_text, real_path, write_bytes
from stowgui.formats.plan_file import SUFFIX, read_plan, write_plan
from stowgui.formats.sharing import SharedFile
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.ui.autosave import ORIGIN_SUFFIX, Writer, offer_abandoned
from stowgui.ui.document import Document
from stowgui.ui.file_dialogs import file_name, remember
from stowgui.ui.saving import Answer, Saving, ask_to_open


class PlanSaving(Saving):
    outdated = Signal(bool)
    """Whether someone else has changed the open plan's file."""

    dialog_title, file_filter = "Save plan", f"Plans (*{SUFFIX})"
    suffix = backup_suffix = SUFFIX

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window, document)
        self.document = document
        document.edited.connect(self.autosave.schedule)
        document.completed.connect(self.autosave.schedule)
        document.opened.connect(self.look_at_disk)
        document.about_to_sign.connect(self.look_at_disk)

    def open(self, path: Path) -> None:
        file, plan = SharedFile(path), read_plan(path)
        answer = Answer.OPEN if file.path == self.document.path else ask_to_open(self.window, file)
        if answer is Answer.CANCEL or not self.may_leave(path):
            return
        # Leaving may have saved to this very file.
        if file.has_changed():
            file, plan = SharedFile(path), read_plan(path)
        self.document.open(plan, file if answer is Answer.OPEN else None)

    def look_at_disk(self) -> str:
        """Detect someone else's save. If they signed a revision, say so and do not reuse its number."""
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

        def is_wanted(backup: Path) -> bool:
            origin = read_origin(backup)
            return bool(wanted and origin and Path(origin.path) == real_path(wanted))

        if not (found := offer_abandoned(self.window, SUFFIX, _read_backup, _describe_backup, is_wanted)):
            return False
        backup, (plan, origin) = found
        file = None
        if origin:
            file = SharedFile(Path(origin.path))
            file.digest = origin.digest
        self.document.open(plan, file, modified=True)
        self.autosave.take_over(backup)
        return is_wanted(backup.path)

    def _name(self) -> str:
        return self.document.plan.voyage.name or "this plan"

    def _suggest_path(self) -> Path:
        return self.document.path or file_name(self.document.plan.voyage.name, SUFFIX)

    def _write(self, path: Path) -> None:
        write_plan(path, self.document.plan)
        self.outdated.emit(False)
        self.document.message.emit(f"Saved {real_path(path)}")
        remember(path)

    def _reload(self, file: SharedFile) -> bool:
        self.document.open(read_plan(file.path), file)
        self.document.message.emit(f"Reloaded {file.path}")
        return True

    def _make_backup_writer(self) -> Writer:
        plan, file = self.document.plan, self.document.file
        origin = Origin(str(file.path), file.digest) if file else None
        return lambda backup: _write_backup(backup, plan, origin)


class Origin(NamedTuple):
    """The file that a backup belongs to, and the digest of what it held when the work began."""

    path: str
    digest: str


def read_origin(backup: Path) -> Origin | None:
    with suppress(InputError, ValueError, TypeError):
        text = read_text(backup.with_suffix(ORIGIN_SUFFIX))
        # Earlier versions wrote only a path. A relative one could mean any file.
        origin = Origin(**json.loads(text)) if text.startswith("{") else Origin(text, "")
        return origin if Path(origin.path).is_absolute() else None
    return None


def _read_backup(backup: Path) -> tuple[Plan, Origin | None]:
    return read_plan(backup), read_origin(backup)


def _write_backup(backup: Path, plan: Plan, origin: Origin | None) -> None:
    # In this order, a failure never leaves one plan with another's origin.
    if origin != read_origin(backup):
        with suppress(OSError):
            backup.with_suffix(ORIGIN_SUFFIX).unlink()
    write_plan(backup, plan)
    if origin and origin != read_origin(backup):
        write_bytes(backup.with_suffix(ORIGIN_SUFFIX), json.dumps(origin._asdict()).encode())


def _describe_backup(work: tuple[Plan, Origin | None]) -> str:
    plan, origin = work
    where = f"\n\n{origin.path}" if origin else ""
    return (
        f"stowgui closed with unsaved changes to {plan.voyage.name or 'a plan'} on {plan.ship.name}.{where}"
    )
