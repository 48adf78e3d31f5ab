"""Classes and UN numbers of dangerous goods, as a cell or a remark gives them."""

import re
from typing import NamedTuple

from stowgui.formats.bookings.words.vocabulary import WORDS, mentions, phrases, plain, words_of

VEHICLES = frozenset(("3166", "3171", "3556", "3557", "3558"))
"""The UN numbers of vehicles themselves, which are class 9."""


def _any_of(*kinds: str) -> str:
    """A pattern for these words, with or without the spaces of a phrase."""
    words = sorted(frozenset().union(*(WORDS[kind] for kind in kinds)), key=len, reverse=True)
    return "|".join(" ?".join(map(re.escape, word)) for word in words)


_UN = re.compile(rf"(?<![a-z])(?:{_any_of('un')})[ .:#-]*(?:(?:no|nr|n|number)[ .:°]*)?(\d{{4}})(?!\d)")
_BARE_UN = re.compile(r"(?<![\d.])(\d{4})(?:\.0)?(?!\d)")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]20\d\d|\d\d?[ .-]+(?:jan|feb|m[aä]r|apr|ma[iy]|jun)")
_UNITS = r"kgs?|t|mt|l|ltrs?|lit\w+|g|x|pcs|pkgs?|pal\w*|drums?|ibcs?|units?|cars?|days?|%|°"
# A packing group, an emergency schedule, a flash point, a quantity, and the count in "sub risk 1: 8".
_OTHER_FIGURES = re.compile(
    r"\b(?:pg|vg|ge|packing group|tunnel|cat\w*)[ .:]*\d\b|\b(?:fp|flash ?point)[ .:]*[-+]?\d+(?:[.,]\d+)?"
    rf"|(?<![\d.])(?!1[.,][1-6] ?[gl]\b)\d+(?:\.\d+|,\d{{3}})? ?(?:{_UNITS})(?![a-z])|\b\d\d+ ?c\b"
)
_CLASS = r"(?:1[.,][1-6]|[24][.,][1-3]|[56][.,][12]|3\.[1-3])(?!\.?\d)|[1-9](?:[.,]0)?(?!\d)"
_CLASSES = re.compile(rf"(?<!\d)0?({_CLASS})")
_TWO_WAYS = re.compile(r"\d\.\d\.\d")
"""2.1.3 may be 2.1 with 3, or 2 with 1.3."""
_NAME = _any_of("dangerous", "class", "subsidiary")
_GAP = r"[\s.:=#/()\[\]+&,;-]"
_LIST = rf"(?:{_CLASS})[a-s]?(?:(?:{_GAP}|and|und|et){{1,4}}(?:{_CLASS})[a-s]?)*(?![a-z\d:])"
_DECLARED = re.compile(rf"(?<![a-z])(?:{_NAME}|§)(?:{_GAP}){{0,4}}({_LIST})")
_BEFORE_UN = re.compile(rf"(?<![\w.,])({_LIST}){_GAP}{{1,3}}§")
_AFTER_NAME = re.compile(rf"§[^\d§~]{{1,80}}[ ,]({_LIST})[ ,)]*(?:pg|i{{1,3}}\b|[~§;]|$)")
"""As a transport document has it: the UN number, the goods' name, their class and the packing group."""
_BARE_PAIR = re.compile(rf"(?:{_CLASS}) ?/ ?(?!20[23]\d)[0-3]\d{{3}}(?: ?/ ?I+)?")
"""A class and a UN number, and not a month and a year."""


class Goods(NamedTuple):
    classes: tuple[str, ...] = ()
    un_numbers: tuple[str, ...] = ()
    is_clear: bool = True
    """Else the text may say more, or less."""


def goods_in(text: str) -> Goods:
    """Of a cell that is meant for them, where any figure may be a class."""
    text = plain(text)
    if _DATE.search(text):
        # A spreadsheet turns 5.1 into the fifth of January.
        return Goods(is_clear=False)
    rest = _OTHER_FIGURES.sub(" ", _UN.sub(" ", text))
    numbers = _UN.findall(text) + _BARE_UN.findall(rest)
    rest = _BARE_UN.sub(" ", rest)
    is_clear = not (re.search("[1-9]", _CLASSES.sub("", rest)) or _TWO_WAYS.search(rest))
    return Goods(_classes(rest), tuple(numbers), is_clear)


def goods_declared(text: str) -> Goods | None:
    """Of a remark, where a figure is a class only after a word that says so. None if it speaks of no goods."""
    numbers = tuple(_UN.findall(plain(text)))
    is_named = bool(numbers) or is_affirmed(text, "dangerous")
    if not (is_named or any(mentions(text, kind) for kind in ("class", "dangerous", "subsidiary"))):
        return Goods(is_clear=False) if is_affirmed(text, "hazards") or _BARE_PAIR.fullmatch(text) else None
    rest = _OTHER_FIGURES.sub(" ~ ", _UN.sub("§", plain(text)))
    classes = _classes(
        " ".join(_DECLARED.findall(rest) + _BEFORE_UN.findall(rest) + _AFTER_NAME.findall(rest))
    )
    if classes or numbers:
        has_division = any("." in name for name in classes) and not mentions(text, "denial")
        return Goods(classes, numbers, is_named or has_division)
    is_ship = re.search(r"imo\D{0,8}\d{7}", rest)
    return Goods(is_clear=False) if (is_named and not is_ship) or is_affirmed(text, "hazards") else None


def class_in_heading(header: str) -> str:
    """Of a list that has a column for each class."""
    goods = goods_declared(header)
    name = goods.classes[0] if goods and len(goods.classes) == 1 else ""
    # In "Hazardous (1/0)" it is a tick.
    return "" if name == "1" and (not mentions(header, "class") or "0" in header) else name


def with_division(name: str, figure: str) -> str:
    """Nothing if the class has no such division."""
    joined = f"{name}.{figure}"
    return joined if _classes(joined) == (joined,) else ""


def is_affirmed(text: str, kind: str) -> bool:
    """Whether one of these words stands in the text with no "not" beside it."""
    if not mentions(text, kind):
        return False
    for clause in re.split(r"[,;|]|\. ", text):
        words = phrases(words_of(clause), WORDS[kind])
        for at in (at for at, word in enumerate(words) if word in WORDS[kind]):
            # In "IMDG no. 3" and "reefer no 12", it stands for "number".
            after = words[at + 1 :] if len(words) == at + 2 else []
            # "Do not tilt DG" denies something else.
            before = [word for word in words[:at] if word not in WORDS["denial_gap"] | WORDS[kind]]
            if WORDS["denial"].isdisjoint(before[-1:] + after):
                return True
    return False


def _classes(text: str) -> tuple[str, ...]:
    names = (name.replace(",", ".").removesuffix(".0") for name in _CLASSES.findall(text))
    # Class 3 once had divisions.
    return tuple(dict.fromkeys("3" if name.startswith("3") else name for name in names))
