"""What the columns of a booklet's tables can hold, and how their headings are known."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from stowgui.formats.booklet_table import MAX_CONSUMABLES, MAX_ROWS, MAX_TANKS


class Meaning(NamedTuple):
    key: str
    title: str
    heading: str
    """A pattern that finds it in a heading, in small letters and without full stops."""
    unless: str = "$^"

    @property
    def noun(self) -> str:
        return self.title.partition(",")[0]


class TableKind(NamedTuple):
    noun: str
    sheet: str
    """A pattern for the name of its sheet in a workbook."""
    most_rows: int
    meanings: tuple[Meaning, ...]
    """The first that suits a heading is taken."""
    needs: tuple[tuple[str, ...], ...]
    """Each is met by any one of its choices, and a choice by all of its keys."""

    @property
    def has_names(self) -> bool:
        return self.meanings[0].key == "name"

    def meaning(self, key: str) -> Meaning:
        return next(meaning for meaning in self.meanings if meaning.key == key)

    def proposed_keys(self, headings: Sequence[str]) -> list[str]:
        """Where two columns could be the same thing, or there are no headings, the person must say."""
        keys = [self._key_of(heading.casefold().replace(".", "").replace("_", " ")) for heading in headings]
        return [key if keys.count(key) == 1 else "" for key in keys]

    def lacking(self, keys: Collection[str]) -> list[Meaning]:
        """For each need that is not met, what is missing from the choice that is nearest to whole."""
        found: list[Meaning] = []
        for need in self.needs:
            missing = {choice: [key for key in choice.split() if key not in keys] for choice in need}
            if all(missing.values()):
                nearest = min(need, key=lambda choice: len(missing[choice]) / len(choice.split()))
                found += map(self.meaning, missing[nearest])
        return found

    def _key_of(self, heading: str) -> str:
        suited = (
            m for m in self.meanings if re.search(m.heading, heading) and not re.search(m.unless, heading)
        )
        return next((meaning.key for meaning in suited), "")


_EMPTY = r"(min|empty|low|\b0 ?%)"
_NAME = Meaning("name", "Name", r"name|^(tank|item)s?( id| no)?$|compartment|description")
_CENTRE = (
    Meaning("lcg_m", "LCG, m", r"\blcg\b|\bmid ?g\b|⊗ ?g", r"moment"),
    Meaning("tcg_m", "TCG, m", r"\btcg\b|\bcl ?g\b", r"moment"),
    Meaning("empty_vcg_m", "VCG when empty, m", rf"{_EMPTY}.*(vcg|kg)|(vcg|kg).*{_EMPTY}"),
)
_SURFACE = (
    Meaning("fsm_tm", "Free surface, t·m", r"\bfsm|free.?surface", r"m4|m⁴"),
    Meaning("inertia_m4", "Inertia, m⁴", r"inertia|m4|m⁴"),
)
_ENDS = (
    Meaning("aft_m", "Aft end, m", r"\baft\b|\bx ?min|\bmin ?x\b", r"frame|\bfr\b"),
    Meaning("fore_m", "Fore end, m", r"\b(fore|fwd|forward)\b|\bx ?max|\bmax ?x\b", r"frame|\bfr\b"),
    Meaning("length_m", "Length, m", r"length"),
)
_WEIGHT = r"weight|mass|tonnes|^(full|capacity)?\W*m?t\W*$"
_VOLUME = r"\b(max)?vol|m3|m³"
_DENSITY = r"dens|\bs ?g\b|\brho\b|ρ|t ?/ ?m"
_FULL = r"max|capacity|full|100"

HYDROSTATICS = TableKind(
    "hydrostatics",
    r"hydro",
    MAX_ROWS,
    (
        Meaning(
            "displacement_t", "Displacement, t", r"\bdisp|δ|∆", r"\bf ?w\b|fresh|vol|m3|m³|\bmld|moulded"
        ),
        Meaning("draught_m", "Draught, m", r"draught|draft|^[td]( \W?m\W?)?$"),
        Meaning("km_m", "KM, m", r"\bt?kmt?\b", r"long|\bl\b"),
        Meaning("lcb_m", "LCB, m", r"\blcb\b|\bmid ?b\b|⊗ ?b"),
        Meaning("mct_tm_cm", "MCT, t·m/cm", r"\bmct|\bmtc|change trim"),
        Meaning("least_gm_m", "Least GM, m", r"\b(min)?go?m(min|req\w*)?\b", r"long|\bl\b"),
        Meaning(
            "most_kg_m", "Highest KG, m", r"(max|allow|limit|highest).*(kg|vcg)|(kg|vcg).*(max|allow|limit)"
        ),
    ),
    (("displacement_t",), ("draught_m",), ("km_m",), ("lcb_m",), ("mct_tm_cm",)),
)
TANKS = TableKind(
    "ballast tanks",
    r"ballast|\bwb",
    MAX_TANKS,
    (
        _NAME,
        Meaning("t", "Weight when full, t", _WEIGHT),
        *_CENTRE,
        Meaning("vcg_m", "VCG when full, m", r"vcg|\bkg\b", r"moment"),
        Meaning("bottom_m", "Bottom, m", r"bottom|lowest"),
        Meaning("top_m", "Top, m", r"\btop\b|highest"),
        *_SURFACE,
        Meaning("volume_m3", "Volume, m³", _VOLUME, _DENSITY),
        *_ENDS,
    ),
    (
        ("name",),
        ("t", "volume_m3"),
        ("lcg_m",),
        ("tcg_m",),
        ("vcg_m", "bottom_m top_m"),
        ("fsm_tm", "inertia_m4"),
    ),
)
CONSUMABLES = TableKind(
    "consumables",
    r"consum|fuel|bunker|store|deadw",
    MAX_CONSUMABLES,
    (
        _NAME,
        Meaning("t", "Weight, t", _WEIGHT, _FULL),
        *_CENTRE,
        Meaning("vcg_m", "VCG, m", r"vcg|\bkg\b", r"moment"),
        *_SURFACE,
        Meaning("density", "Density, t/m³", _DENSITY),
        Meaning("volume_m3", "Volume held, m³", _VOLUME, _FULL),
        Meaning("capacity_m3", "Volume when full, m³", _VOLUME),
        Meaning("capacity_t", "Weight when full, t", _WEIGHT),
        Meaning("fill", "Fill, %", r"fill|%|per ?cent"),
        *_ENDS,
    ),
    (
        ("name",),
        ("t", "volume_m3 density", "capacity_m3 fill density", "capacity_t fill"),
        ("lcg_m",),
        ("tcg_m",),
        ("vcg_m",),
        ("fsm_tm", "inertia_m4"),
    ),
)
