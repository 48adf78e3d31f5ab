"""Where stowgui keeps things on the user's machine."""

import os
from pathlib import Path

import platformdirs


def bundled(folder: str) -> Path:
    """A data folder: inside the package in a wheel or bundle, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / folder if (package / folder).is_dir() else package.parent / folder


def user_folder() -> Path:
    """Settings, autosaves, the log and the user's own ships."""
    if chosen := os.environ.get("STOWGUI_HOME"):
        return Path(chosen)
    return platformdirs.user_data_path("stowgui", appauthor=False, roaming=True)


def cache_folder() -> Path:
    """What can be made again: the compiled optimiser."""
    return platformdirs.user_cache_path("stowgui", appauthor=False, opinion=False)
