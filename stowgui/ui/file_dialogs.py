"""Asking for a file, starting in the folder used last, and the files used last."""

import re
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QFileDialog, QWidget

from stowgui.ui.widgets import ask, settings

_MOST_RECENT = 8


def recent_files() -> list[Path]:
    return [Path(name) for name in str(settings().value("recent", "")).splitlines()]


def remember(path: Path) -> None:
    paths = dict.fromkeys([path.resolve(), *recent_files()])
    settings().setValue("recent", "\n".join(map(str, list(paths)[:_MOST_RECENT])))


def open_path(parent: QWidget, title: str, kinds: str) -> Path | None:
    dialog = QFileDialog(parent, title, _last_folder(), f"{kinds};;All files (*)")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    return _chosen(dialog)


def save_path(parent: QWidget, title: str, suggestion: Path, kinds: str) -> Path | None:
    """The path has the suggestion's ending, and the user has agreed to replace any file there."""
    start = Path(_last_folder()) / suggestion
    while True:
        dialog = QFileDialog(parent, title, str(start), kinds)
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        typed = _chosen(dialog, keep_folder=not suggestion.is_absolute())
        if typed is None or typed.suffix.lower() == suggestion.suffix.lower():
            return typed
        # The dialog has checked only the name as it was typed.
        start = typed.with_name(typed.name + suggestion.suffix)
        question = f"{start.name} already exists. Replace it?"
        if not start.exists():
            return start
        answer = ask(parent, title, question, "Choose another name", "Replace", "Cancel")
        if answer != "Choose another name":
            return start if answer == "Replace" else None


def file_name(text: str, suffix: str) -> Path:
    return Path((re.sub(r"[^\w-]+", " ", text).strip()[:80] or "plan") + suffix)


def _last_folder() -> str:
    """At first the user's documents, since the working folder is often the program's own."""
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    return str(settings().value("folder", documents if Path(documents).is_dir() else str(Path.home())))


def _chosen(dialog: QFileDialog, keep_folder: bool = True) -> Path | None:
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if path and keep_folder:
        settings().setValue("folder", str(path.parent))
    return path
