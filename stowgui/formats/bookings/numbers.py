"""Numbers as people write them, with either decimal mark."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from stowgui.formats.bookings.outcome import Cell
from stowgui.formats.bookings.words.vocabulary import UNIT_WORDS, unit_named

_QUANTITY = re.compile(r"([+-]?[0-9.,][0-9.,' ’]*?(?:[eE][+-]?[0-9]{1,3})?) ?([^\W\d_]*)\.?")
_FEET_AND_INCHES = re.compile(r"([0-9]{1,3}) ?(?:['′’]|ft\.?)[ -]?([0-9]{1,2}) ?(?:[\"″”]|''|in\.?)?")
_METRES = re.compile(r"([0-9]{1,2}) ?m ?([0-9]{2})")
_MARKED = re.compile(r"([0-9.,]+) ?(''|[\"″”'′’])")
_PLAIN = {mark: re.compile(f"[0-9]+(?:[{mark}][0-9]+)?").fullmatch for mark in ".,"}
COUNT_WORDS = ("", "pcs", "pc", "units", "unit", "cars", "x", "ceu", "rt", "stk", "台", "辆", "대", "шт")


@lru_cache(maxsize=50_000)
def split_unit(text: str) -> tuple[str, str]:
    """`1,45 m` as its digits and its unit. Both are empty if it is no quantity."""
    if len(text) >= 40:
        return "", ""
    if height := _FEET_AND_INCHES.fullmatch(text):
        return str(12 * int(height[1]) + int(height[2])), "in"
    if metres := _METRES.fullmatch(text):
        return metres[1] + metres[2], "cm"
    if marked := _MARKED.fullmatch(text):
        return marked[1], "ft" if marked[2] in ("'", "′", "’") else "in"
    match = _QUANTITY.fullmatch(unicodedata.normalize("NFKC", text).replace("−", "-"))
    if not match:
        return "", ""
    unit = (unit_named(match[2]) or match[2].casefold()) if match[2] else ""
    return (match[1].strip(), unit) if unit.isascii() or unit in COUNT_WORDS else ("", "")


@lru_cache(maxsize=50_000)
def _read(digits: str, decimal: str) -> float | None:
    if _PLAIN[decimal](digits):
        return float(digits.replace(",", "."))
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


def holds_quantities(cells: Iterable[Cell]) -> bool:
    """Whether most of what is filled in is numbers, with no unit or a known one. `12A` is a label."""
    kinds = {cell for cell in cells if cell not in ("", "-")}
    units = [split_unit(cell)[1] if isinstance(cell, str) else "" for cell in kinds if looks_numeric(cell)]
    return 2 * sum(unit in UNIT_WORDS or unit in COUNT_WORDS for unit in units) >= len(kinds) > 0


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The marks that some cell can only be read with."""
    marks: set[str] = set()
    for digits in {split_unit(cell)[0] for cell in set(cells) if isinstance(cell, str)}:
        readable = [mark for mark in ".," if _read(digits, mark) is not None]
        marks.update(readable if len(readable) == 1 else ())
    return marks
