"""Numbers as people write them, with either decimal mark."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from stowgui.formats.bookings.reading import Cell

_QUANTITY = re.compile(r"([+-]?[\d.,][\d.,' ’]*?(?:[eE][+-]?\d{1,3})?) ?([A-Za-z]*)\.?", re.ASCII)
_FEET_AND_INCHES = re.compile(r"(\d{1,3})['′’] ?(\d{1,2})[\"″”]", re.ASCII)


@lru_cache(maxsize=50_000)
def split_unit(text: str) -> tuple[str, str]:
    """`1,45 m` as its digits and its unit. Both are empty if it is no quantity."""
    if height := _FEET_AND_INCHES.fullmatch(text):
        return str(12 * int(height[1]) + int(height[2])), "in"
    match = (
        _QUANTITY.fullmatch(unicodedata.normalize("NFKC", text).replace("−", "-")) if len(text) < 40 else None
    )
    return (match[1].strip(), match[2].casefold()) if match else ("", "")


@lru_cache(maxsize=50_000)
def _read(digits: str, decimal: str) -> float | None:
    groups = re.escape(("," if decimal == "." else ".") + "' ’")
    whole = rf"[1-9]\d{{0,2}}(?:[{groups}]\d{{3}})+|\d*"
    if not re.fullmatch(rf"[+-]?(?=\D?\d)(?:{whole})(?:{re.escape(decimal)}\d*)?(?:[eE][+-]?\d+)?", digits):
        return None
    return float(re.sub(f"[{groups}]", "", digits).replace(",", "."))


def number(cell: Cell, decimal: str | None) -> float | None:
    """A value that only the other mark can read, such as `4,78` among points, is still read.

    With no `decimal`, `1,040` and `1.040` are both taken as thousands.
    """
    if not isinstance(cell, str):
        return cell
    digits = split_unit(cell)[0]
    decimal = decimal or ("." if "," in digits else ",")
    value = _read(digits, decimal)
    return _read(digits, "," if decimal == "." else ".") if value is None else value


def looks_numeric(cell: Cell) -> bool:
    return number(cell, ".") is not None


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The marks that some cell can only be read with."""
    marks: set[str] = set()
    for digits in {split_unit(cell)[0] for cell in set(cells) if isinstance(cell, str)}:
        readable = [mark for mark in ".," if _read(digits, mark) is not None]
        marks.update(readable if len(readable) == 1 else ())
    return marks
