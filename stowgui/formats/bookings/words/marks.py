"""What a cell says of a unit's marks: dangerous goods, how it is closed and stowed, its socket and its fuel."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from stowgui.formats.bookings.words.goods import (
    VEHICLES,
    class_in_heading,
    goods_declared,
    goods_in,
    is_affirmed,
)
from stowgui.formats.bookings.words.vocabulary import WORDS, mentions, phrases, plain, says, words_of
from stowgui.model.fuels import fuel_mark

MARK_FIELDS = ("imdg", "un_number", "closed", "stowage", "reefer", "temperature", "fuel")
_DEGREES = re.compile(
    r"(?<![\w.])(?:[-+−–] ?\d\d?(?:[.,]\d)? ?(?:°|o?c\b|deg|grad)|\d\d? ?° ?c\b"
    r"|(?:temp\w*|set ?point)[ .:=]*[-+−–]? ?\d)"
)
FROZEN = re.compile(r"(?:[-−–]|minus )(?:1[5-9]|2\d)(?:[.,]\d)?")
"""By itself, such a figure is most likely a temperature."""
_PLUG_IN = re.compile(r"\bplug in\b(?! hybrid)|[-−–][12]\d\b")
_REEFER_CODE = re.compile(r"[24l][025]r[0-3]")
"""A container's size and type, by ISO 6346."""
_CATEGORY = re.compile(r"(?:^|\b(?:cat|kat)\w*[ .:]*)([a-e])(?:$|[^\w'])")
_ON_DECK_ONLY = re.compile(r"\bstow\w* cat\w*[ .:]*[cd]\b")
_VEHICLE_FUEL = re.compile(
    r"\b(?:b?ev|phev|fcev|[cl]ng|lpg|hydrogen|plug.?in hybrid|electric(?= (?:car|veh|van|bus|truck|suv)|$))\b"
)


@dataclass(frozen=True)
class UnitMarks:
    classes: tuple[str, ...] = ()
    un_numbers: tuple[str, ...] = ()
    dangerous: str = ""
    """Words that say so and name no class."""
    closed: bool = False
    on_deck_only: bool = False
    reefer: bool = False
    fuel: str = ""

    def __or__(self, other: "UnitMarks") -> "UnitMarks":
        fuels = (
            self.fuel,
            other.fuel if not self.fuel or fuel_mark(other.fuel) > fuel_mark(self.fuel) else "",
        )
        return UnitMarks(
            tuple(dict.fromkeys(self.classes + other.classes)),
            tuple(dict.fromkeys(self.un_numbers + other.un_numbers)),
            self.dangerous or other.dangerous,
            self.closed or other.closed,
            self.on_deck_only or other.on_deck_only,
            self.reefer or other.reefer,
            ", ".join(filter(None, fuels)),
        )

    @property
    def all_classes(self) -> tuple[str, ...]:
        return self.classes or ("9",) * bool(VEHICLES.intersection(self.un_numbers))

    @property
    def imdg(self) -> str:
        return next(iter(self.all_classes), self.dangerous or "yes" * bool(self.un_numbers))

    @property
    def has_goods(self) -> bool:
        return bool(self.classes or self.un_numbers or self.dangerous)

    @property
    def needs_care(self) -> bool:
        return self.has_goods or self.reefer


UNMARKED = UnitMarks()
Meaning = tuple[UnitMarks, bool]
"""With whether the text was understood. If it was not, the marks are the safer guess."""


def whole(text: str) -> str:
    """Some programs write a flag of 1 as 1.0."""
    return text[0] if text[1:] in (".0", ",0", ".00", ",00") else text


def is_none(text: str) -> bool:
    """A blank, a no, or any run of dashes or dots."""
    return (
        says(whole(text), "no") or says(text, "nothing") or not re.search(r"[\w?✓✔☑√○●*+#]", text.strip("_"))
    )


def is_yes(text: str) -> bool:
    return says(whole(text), "yes") or says(text, "yes_letters")


def cell_meaning(field: str, text: str, header: str) -> Meaning:
    if field in ("imdg", "un_number") and says(text, "to_follow"):
        return UnitMarks(dangerous=text), True
    if field == "temperature" and re.search(r"\d", text):
        return UnitMarks(reefer=True), True
    if field == "fuel" and fuel_denied(header) and (is_yes(text) or says(whole(text), "no")):
        return UNMARKED if is_yes(text) else UnitMarks(fuel=fuel_denied(header)), True
    if is_none(text):
        return UNMARKED, True
    if field == "fuel":
        return _fuel(text, header)
    if field == "closed":
        is_open = mentions(text, "open") or says(text, "open") or mentions(text, "denial")
        is_closed = is_yes(text) or mentions(text, "closed") or says(text, "closed")
        return UnitMarks(closed=is_closed and not is_open), is_open or is_closed
    if field == "stowage":
        return _stowage(text, header)
    return _reefer(text) if field in ("reefer", "temperature") else _goods(text)


def _goods(text: str) -> Meaning:
    # Seven digits under "IMO" are the ship's number.
    if re.fullmatch(r"(imo ?)?\d{7}", plain(text)):
        return UNMARKED, True
    goods = goods_in(text)
    if goods.classes or goods.un_numbers:
        return UnitMarks(goods.classes, goods.un_numbers), goods.is_clear
    is_denied = (
        mentions(text, "denial") and not is_affirmed(text, "dangerous") and not mentions(text, "class")
    )
    if is_denied or mentions(text, "harmless"):
        return UNMARKED, True
    return UnitMarks(dangerous=text), goods.is_clear


def _reefer(text: str) -> Meaning:
    if mentions(text, "unplugged") or mentions(text, "denial") or mentions(text, "harmless"):
        # As in "diesel/electric", or "-18, do not switch off".
        parts = re.split("[,;/]", text)
        is_mixed = len(parts) > 1 and any(_reefer(part) == (UnitMarks(reefer=True), True) for part in parts)
        return UnitMarks(reefer=is_mixed), not is_mixed
    is_plain = is_yes(text) or re.search(r"\d", text) or mentions(text, "reefer") or says(text, "plugged")
    return UnitMarks(reefer=True), bool(is_plain) or mentions(text, "plug")


def _stowage(text: str, header: str) -> Meaning:
    category = _CATEGORY.search(plain(text))
    if mentions(text, "under_deck") and is_affirmed(text, "under_deck"):
        return UNMARKED, True
    if _is_on_deck(text) or plain(text) in ("deck", "on", "od") or mentions(text, "under_deck"):
        return UnitMarks(on_deck_only=True), True
    if category:
        return UnitMarks(on_deck_only=category[1] in "cd"), True
    if is_yes(text):
        return UnitMarks(on_deck_only=True), mentions(header, "on_deck") or mentions(header, "on_deck_only")
    return UNMARKED, mentions(text, "on_deck") or mentions(text, "anywhere")


def _is_on_deck(text: str) -> bool:
    """Not "on deck 5"."""
    is_said = is_affirmed(text, "on_deck") and not re.search(r"deck ?\d", plain(text))
    return is_said or is_affirmed(text, "on_deck_only")


def class_ticked(header: str, texts: Iterable[str]) -> str:
    """The class of a column such as "IMO 3", if it holds ticks or amounts and no classes of its own."""
    is_amount = mentions(header, "amounts")
    return (
        class_in_heading(header) if is_amount or all(is_yes(text) or is_none(text) for text in texts) else ""
    )


def fuel_in_heading(header: str) -> str:
    """What a tick in that column marks. Most vehicles with an alternative fuel are electric."""
    return (
        fuel_mark(" ".join(words_of(header))) or fuel_mark(header) or "EV" * mentions(header, "marked_fuels")
    )


def fuel_denied(header: str) -> str:
    """What a no in a column such as "Non-EV" or "ICE" marks."""
    if says(header, "combustion"):
        return "EV"
    return fuel_mark(words_of(header)[-1]) if mentions(header, "denial") and not fuel_mark(header) else ""


def _fuel(text: str, header: str) -> Meaning:
    asked = fuel_in_heading(header)
    if asked and not fuel_mark(text) and (is_yes(text) or text.isdigit()):
        return UnitMarks(fuel=header.strip("? ") if fuel_mark(header) else asked), is_yes(
            text
        ) and not mentions(header, "marked_fuels")
    words = phrases(words_of(text), WORDS["other_fuels"])
    is_known = fuel_mark(text) or not WORDS["other_fuels"].isdisjoint(words) or mentions(text, "denial")
    return UnitMarks(fuel=text), bool(is_known)


@lru_cache(maxsize=10_000)
def remark_meaning(text: str) -> Meaning:
    """Of any other text about a unit, such as its description."""
    bare, goods = plain(text), goods_declared(text)
    has_degrees = _DEGREES.search(bare) and not (goods or mentions(text, "goods_details"))
    is_cold = has_degrees or is_affirmed(text, "reefer") or _REEFER_CODE.fullmatch(bare)
    is_off = mentions(text, "unplugged") and not (has_degrees or _PLUG_IN.search(bare))
    marks = UnitMarks(
        goods.classes if goods else (),
        goods.un_numbers if goods else (),
        "yes" if goods else "",
        on_deck_only=is_affirmed(text, "on_deck_only")
        or bool(_ON_DECK_ONLY.search(bare) or (goods and _is_on_deck(text))),
        reefer=bool(is_cold) and not is_off,
        fuel=_fuel_remarked(text),
    )
    return marks, not goods or goods.is_clear


def _fuel_remarked(text: str) -> str:
    for clause in re.split(r"[,;|]|\. | - ", text):
        if (fuel := _VEHICLE_FUEL.search(plain(clause))) and not mentions(clause, "denial"):
            return fuel_mark(fuel[0])
    return "EV" * is_affirmed(text, "electric_vehicles")
