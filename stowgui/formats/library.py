"""The ships that come with stowgui, and the user's own."""

from pathlib import Path

from stowgui.folders import bundled, user_folder
from stowgui.formats.ship_file import read_design
from stowgui.model.design import ShipDesign
from stowgui.model.errors import InputError

DEFAULT_SHIP = "pctc-8113"


def own_ships_folder() -> Path:
    return user_folder() / "ships"


def ship_files() -> dict[str, Path]:
    """By name. One of the user's ships hides a library ship of the same name."""
    folders = bundled("ship_library"), own_ships_folder()
    return {path.stem: path for folder in folders for path in sorted(folder.glob("*.toml"))}


def find_design(name_or_file: str | Path) -> ShipDesign:
    path, known = Path(name_or_file), ship_files()
    if path.suffix or len(path.parts) > 1 or path.is_file():
        return read_design(path if path.exists() else known.get(str(name_or_file), path))
    for name, file in known.items():
        if name.casefold() == str(name_or_file).casefold().replace(" ", "-"):
            return read_design(file)
    raise InputError(f"there is no ship {name_or_file}: name a ship file, or one of {', '.join(known)}")
