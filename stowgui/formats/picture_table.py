"""A deck's `picture` in a ship file."""

from contextlib import suppress
from pathlib import Path, PureWindowsPath
from typing import Any

from stowgui.formats.fields import Field
from stowgui.model.design import FAR_M
from stowgui.model.errors import InputError
from stowgui.model.picture import Picture, Spot


def picture_from(entry: Field, folder: Path) -> Picture | None:
    """A picture is only a guide, so an entry that makes no sense is no picture."""
    try:
        top_left, bottom_right = map(_spot, entry.get("crop").items(2))
        picture = Picture(
            file=_found(entry.get("file").name(), folder),
            page=entry.get("page", 1).whole(1, 100_000),
            crop=(top_left, bottom_right),
            aft=_spot(entry.get("aft")),
            fore=_spot(entry.get("fore")),
            distance_m=entry.get("distance_m").number(0.1, FAR_M),
            aft_m=entry.get("aft_m", 0).number(-FAR_M, FAR_M),
        )
    except InputError:
        return None
    return picture if picture.aft != picture.fore else None


def _spot(field: Field) -> Spot:
    x, y = (axis.number(-1000, 1000) for axis in field.items(2))
    return x, y


def _found(name: str, folder: Path) -> Path:
    """A picture that was sent along with its ship lies beside it, wherever it lay before."""
    beside = folder / PureWindowsPath(name).name
    with suppress(OSError):
        if not (folder / name).is_file() and beside.is_file():
            return beside
    return folder / name


def picture_table(picture: Picture, folder: Path) -> dict[str, Any]:
    file = picture.file.relative_to(folder) if picture.file.is_relative_to(folder) else picture.file
    return {
        "file": file.as_posix(),
        "page": picture.page,
        "crop": list(map(list, picture.crop)),
        "aft": list(picture.aft),
        "fore": list(picture.fore),
        "distance_m": picture.distance_m,
        "aft_m": picture.aft_m,
    }
