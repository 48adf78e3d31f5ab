"""Where stowgui keeps things on the user's machine."""

import os
import sys
from pathlib import Path


def bundled(folder: str) -> Path:
    """A data folder: inside the package in a wheel or bundle, beside it in a checkout."""
    package = Path(__file__).resolve().parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


def user_folder() -> Path:
    """Settings, autosaves, the log and the user's own ships."""
    if chosen := os.environ.get("STOWGUI_HOME"):
        return Path(chosen)
    if sys.platform == "win32":
        return _folder("APPDATA", "AppData/Roaming")
    return _folder(
        "XDG_DATA_HOME", "Library/Application Support" if sys.platform == "darwin" else ".local/share"
    )


def cache_folder() -> Path:
    """What can be made again: the compiled optimiser."""
    if sys.platform == "win32":
        return _folder("LOCALAPPDATA", "AppData/Local")
    return _folder("XDG_CACHE_HOME", "Library/Caches" if sys.platform == "darwin" else ".cache")


def _folder(variable: str, under_home: str) -> Path:
    return Path(os.environ.get(variable) or Path.home() / under_home) / "stowgui"
