"""The file behind the ship editor: where it is saved, and whether someone else has it or has changed it."""

import re
from contextlib import suppress
from pathlib import Path

from PySide6.QtWidgets import QWidget

from stowgui.formats.files import real_path
from stowgui.formats.library import is_library_ship, own_ships_folder
from stowgui.formats.sharing import SharedFile, copy_path
from stowgui.formats.ship_file import ShipFile, UnsavedShip, open_ship_file, write_design
from stowgui.model.design import ShipDesign
from stowgui.model.errors import InputError
from stowgui.model.ship_faults import ship_faults
from stowgui.ui.editor.draft import Draft
from stowgui.ui.file_dialogs import save_path
from stowgui.ui.sharing import Answer, ask_to_open, ask_to_save, may_replace
from stowgui.ui.widgets import tell

_TITLE = "Save ship"


class Saver:
    def __init__(self, source: ShipFile | None = None, target: SharedFile | None = None) -> None:
        """Without a `target`, the first save asks where."""
        self.source, self._target = source, target
        self.saved: ShipFile | None = None

    @classmethod
    def open(cls, parent: QWidget, path: Path) -> "Saver | None":
        """A library ship is saved as a copy."""
        target = SharedFile(path)
        answer = Answer.OPEN_COPY if is_library_ship(path) else ask_to_open(parent, target)
        if answer is Answer.CANCEL:
            return None
        source = open_ship_file(path)
        if answer is Answer.OPEN_COPY:
            return cls(source)
        target.claim()
        return cls(source, target)

    @classmethod
    def resume(cls, ship: UnsavedShip) -> "Saver":
        """If her file has changed since, the first save says so. If it is gone, it asks where."""
        try:
            source = open_ship_file(Path(ship.source)) if ship.source else None
        except InputError:
            source = None
        if not (source and ship.digest):
            return cls(source)
        target = SharedFile(source.path)
        target.digest = ship.digest
        target.claim()
        return cls(source, target)

    def unsaved(self, design: ShipDesign) -> UnsavedShip:
        source = str(self.source.path.absolute()) if self.source else ""
        return UnsavedShip(design, source, self._target.digest if self._target else "")

    def usable_path(self, even_faulty: bool) -> Path | None:
        """Of the ship that was saved, if she can be planned on."""
        saved = self.saved
        return saved.path if saved and (even_faulty or not ship_faults(saved.design)) else None

    def close(self) -> None:
        if self._target:
            self._target.release()

    def save(self, parent: QWidget, draft: Draft, asks_where: bool = False) -> bool:
        try:
            if asks_where or not self._target:
                return self._save_as(parent, draft, self._suggestion(draft))
            return self._save_over(parent, draft, self._target)
        except InputError as error:
            tell(parent, _TITLE, str(error))
            return False

    def _suggestion(self, draft: Draft) -> Path:
        with suppress(OSError):
            own_ships_folder().mkdir(parents=True, exist_ok=True)
        stem = re.sub(r"\W+", "-", draft.design.name.lower()).strip("-")[:80] or "ship"
        return own_ships_folder() / f"{stem}.toml"

    def _save_as(self, parent: QWidget, draft: Draft, suggestion: Path) -> bool:
        path = save_path(parent, _TITLE, suggestion, "Ship files (*.toml)")
        if path and self._target and real_path(path) == self._target.path:
            return self._save_over(parent, draft, self._target)
        if not path or not may_replace(parent, path):
            return False
        self._write(path, draft)
        self.close()
        self._target = SharedFile(path)
        self._target.claim()
        return True

    def _save_over(self, parent: QWidget, draft: Draft, target: SharedFile) -> bool:
        assert self.source
        answer = ask_to_save(parent, target, not draft.undo_stack.isClean())
        if answer is Answer.SAVE_COPY:
            return self._save_as(parent, draft, copy_path(target.path))
        if answer is Answer.SAVE:
            self._write(self.source.path, draft)
            target.mark_saved()
        elif answer is Answer.RELOAD:
            self.source = reloaded = open_ship_file(self.source.path)
            target.mark_saved()
            draft.change("Reload", lambda _: reloaded.design)
            draft.undo_stack.setClean()
        return answer is Answer.SAVE

    def _write(self, path: Path, draft: Draft) -> None:
        self.source = self.saved = write_design(path, draft.design, self.source)
        draft.undo_stack.setClean()
