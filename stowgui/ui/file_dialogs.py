"""Asking for a file, starting in the folder used last."""

import re
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from stowgui.ui.widgets import settings


def open_path(parent: QWidget, title: str, kinds: str) -> Path | None:
    dialog = QFileDialog(parent, title, str(settings().value("folder", "")), f"{kinds};;All files (*)")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    return _chosen(dialog)


def save_path(parent: QWidget, title: str, suggestion: Path, kinds: str) -> Path | None:
    dialog = QFileDialog(parent, title, str(Path(str(settings().value("folder", ""))) / suggestion), kinds)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggestion.suffix)
    return _chosen(dialog, remember=not suggestion.is_absolute())


def file_name(text: str, suffix: str) -> Path:
    return Path((re.sub(r"[^\w-]+", " ", text).strip()[:80] or "plan") + suffix)


def _chosen(dialog: QFileDialog, remember: bool = True) -> Path | None:
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if path and remember:
        settings().setValue("folder", str(path.parent))
    return path
