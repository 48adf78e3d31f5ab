"""What the columns of a booklet's tables can hold, and how their headings are known."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from stowgui.formats.booklet_directions import ACROSS, ALONG
from stowgui.formats.booklet_table import MAX_CONSUMABLES, MAX_ROWS, MAX_STATIONS, MAX_TANKS


class Meaning(NamedTuple):
    key: str
    title: str
    heading: str
    """A pattern that finds it in a heading, in small letters and without full stops."""
    unless: str = "$^"
    words: str = "$^"
    """A pattern for the other words of a heading that leave its meaning as it is."""
    may_repeat: bool = False

    @property
    def noun(self) -> str:
        return self.title.partition(",")[0]

    @property
    def unit(self) -> str:
        """Empty for a column of words."""
        return self.title.partition(", ")[2]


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
        return [key if key and (keys.count(key) == 1 or self.meaning(key).may_repeat) else "" for key in keys]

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


def _both(one: str, other: str) -> str:
    return rf"({one}).*({other})|({other}).*({one})"


_EMPTY = r"(min|empty|low|\b0 ?%)"
_VCG_WORDS = r"vcg|kg|above|ab|bl|base(line)?|keel|empty|low|high|0|100"
_NAME = Meaning("name", "Name", r"name|^(ballast )?(tank|item)s?( id| no)?$|compartment|description")
_CONTENTS = Meaning("contents", "Contents", r"^(contents?|type|liquid|fluid|purpose|group|category)$")
_FORE_OR_AFT = Meaning(ALONG, "Forward or aft", r"^f ?/ ?a$|^a ?/ ?f$")
_CENTRE = (
    _FORE_OR_AFT,
    Meaning(ACROSS, "Port or starboard", r"^side$|^p ?/ ?s$|^s ?/ ?p$"),
    Meaning("lcg_m", "LCG, m", r"\blcg\b|\bmid ?g\b|⊗ ?g", r"moment"),
    Meaning("tcg_m", "TCG, m", r"\btcg\b|\bcl ?g\b", r"moment", r"from|cl|g"),
    Meaning("empty_vcg_m", "VCG when empty, m", _both(_EMPTY, "vcg|kg"), words=_VCG_WORDS),
)
_HEIGHTS = (
    Meaning("bottom_m", "Bottom, m", r"bottom|lowest|\bz ?min|\bmin ?z\b", words=rf"z|{_VCG_WORDS}"),
    Meaning("top_m", "Top, m", r"\btop\b|highest|\bz ?max|\bmax ?z\b", words=rf"z|{_VCG_WORDS}"),
)
_SURFACE = (
    Meaning("fsm_tm", "Free surface, t·m", r"\bfsm|free.?surface", r"m4|m⁴", r"free|surface|moment"),
    Meaning("inertia_m4", "Inertia, m⁴", r"inertia|m4|m⁴", words=r"free|surface|moment|fsm|it?"),
)
_NOT_AN_END = r"frame|\bfr\b|#|draft|draught"
_END_WORDS = r"x|ends?|pos(ition)?|bulkhead|bhd|limit"
_ENDS = (
    Meaning(
        "aft_m",
        "Aft end, m",
        r"\b(aft|start|begin)|\bx ?(min|aft)|\bmin ?x\b|^from\b",
        _NOT_AN_END,
        _END_WORDS,
    ),
    Meaning(
        "fore_m",
        "Fore end, m",
        r"\b(fore?|fwd|forward)\b|\bx ?(max|fwd|fore|end)|\bmax ?x\b|^(end|to\b|stop)",
        _NOT_AN_END,
        _END_WORDS,
    ),
    Meaning("length_m", "Length, m", r"length"),
)
_WEIGHT = r"weight|mass|tonnes|^(full|capacity)?\W*m?t\W*$"
_VOLUME = r"\b(max)?vol|m3|m³"
_DENSITY = Meaning("density", "Density, t/m³", r"dens|\bs ?g\b|\brho\b|ρ|t ?/ ?m", words="s|g")
_FULL = r"max|capacity|full|100"
_FILL = Meaning("fill", "Fill, %", r"fill|%|per ?cent", words="per|cent")

HYDROSTATICS = TableKind(
    "hydrostatics",
    r"hydro",
    MAX_ROWS,
    (
        Meaning(
            "displacement_t",
            "Displacement, t",
            r"\bdisp|δ|∆",
            r"\bf ?w\b|fresh|vol|m3|m³|\bmld|moulded",
            r"sw|salt|sea|water|1025|ext(reme)?",
        ),
        Meaning(
            "draught_m",
            "Draught, m",
            r"draught|draft|^[td]( \W?m\W?)?$",
            words=r"mean|mid|mld|moulded|ext(reme)?",
        ),
        Meaning("km_m", "KM, m", r"\bt?kmt?\b", r"long|\bl\b", r"t|transv(erse)?"),
        Meaning("lcb_m", "LCB, m", r"\blcb\b|\bmid ?b\b|⊗ ?b"),
        Meaning("mct_tm_cm", "MCT, t·m/cm", r"\bmct|\bmtc|change trim", words=r"moment|change|trim|1|1?cm"),
        Meaning(
            "least_gm_m",
            "Minimum GM, m",
            r"\b(min)?go?m(min|req\w*)?\b",
            r"long|\bl\b",
            r"least|req\w*|limit",
        ),
        Meaning(
            "most_kg_m",
            "Maximum KG, m",
            _both("max|allow|limit|highest", "kg|vcg"),
            words=r"kg|vcg|allow\w*|limit|highest",
        ),
        Meaning("trim_m", "Trim, m", r"^trim\b"),
        _FORE_OR_AFT,
    ),
    (("displacement_t",), ("draught_m",), ("km_m",), ("lcb_m",), ("mct_tm_cm",)),
)
TANKS = TableKind(
    "ballast tanks",
    r"ballast|\bwb",
    MAX_TANKS,
    (
        _NAME,
        _CONTENTS,
        Meaning("t", "Weight when full, t", _WEIGHT, words=_FULL),
        *_CENTRE,
        Meaning("vcg_m", "VCG when full, m", r"vcg|\bkg\b(?! ?/)", r"moment", _VCG_WORDS),
        *_HEIGHTS,
        *_SURFACE,
        _DENSITY,
        Meaning("volume_m3", "Volume, m³", _VOLUME, words=rf"net|{_FULL}"),
        _FILL,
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
        _CONTENTS,
        Meaning("t", "Weight, t", _WEIGHT, _FULL),
        *_CENTRE,
        Meaning("vcg_m", "VCG, m", r"vcg|\bkg\b(?! ?/)", r"moment", _VCG_WORDS),
        *_HEIGHTS,
        *_SURFACE,
        _DENSITY,
        Meaning("volume_m3", "Volume held, m³", _VOLUME, _FULL, "held"),
        Meaning("capacity_m3", "Volume when full, m³", _VOLUME, words=_FULL),
        Meaning("capacity_t", "Weight when full, t", _WEIGHT, words=_FULL),
        _FILL,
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

# A bare “Station” may count stations and not metres.
_PLACE = (
    Meaning(
        "x_m", "Position, m", r"^x\b|position|\bdist|location|station.*\bm\b", r"frame|\bfr\b", "station"
    ),
    Meaning("frame", "Frame, number", r"frame|^fr\b", words="no|number"),
    _FORE_OR_AFT,
)
_SHEAR, _BENDING = r"shear|\b(sw)?sf\b", r"bend|\b(sw)?bm\b|moment"
_LEAST, _MOST = r"\bmin|least|\bneg|(?<![\w/+])-(?!\w)|-ve|−", r"\bmax|most|\bpos\b|positive|\+(?!/?-)"
_IN_HARBOUR = r"harbou?r|\bport\b"
_LIMIT_WORDS = (
    r"shear(ing)?|force|(sw)?(sf|bm)|bending|moment|(sag|hog)(ging)?|least|most|neg(ative)?|pos(itive)?|ve"
    r"|limits?|permissible|allow(ed|able)|still|water|sea(going)?"
)
LIMITS = TableKind(
    "strength limits",
    r"strength|limit|shear|bend|permiss|allow",
    MAX_STATIONS,
    (
        *_PLACE,
        *(
            Meaning(key, title, heading, _IN_HARBOUR, _LIMIT_WORDS)
            for key, title, heading in (
                ("least_shear_t", "Minimum shear, t", _both(_SHEAR, _LEAST)),
                ("most_shear_t", "Maximum shear, t", _both(_SHEAR, _MOST)),
                ("shear_t", "Shear either way, t", _SHEAR),
                ("least_bending_tm", "Minimum bending (sagging), t·m", rf"\bsag|{_both(_BENDING, _LEAST)}"),
                ("most_bending_tm", "Maximum bending (hogging), t·m", rf"\bhog|{_both(_BENDING, _MOST)}"),
                ("bending_tm", "Bending either way, t·m", _BENDING),
            )
        ),
    ),
    (
        ("x_m", "frame"),
        ("least_shear_t most_shear_t", "shear_t"),
        ("least_bending_tm most_bending_tm", "bending_tm"),
    ),
)
STATIONS = TableKind(
    "weight and buoyancy",
    r"weight|buoy|light|station",
    MAX_STATIONS,
    (
        *_PLACE,
        Meaning(
            "buoyancy",
            "Buoyancy aft, t",
            r"buoy|\bdispl",
            words=r"aft|cum\w*|\d+[mt]?|[mt]|dra(ugh|f)t",
            may_repeat=True,
        ),
        Meaning("lightship_t", "Lightship aft, t", r"light|weight|mass", words=r"ship|aft|cum\w*|m"),
    ),
    (("x_m", "frame"), ("lightship_t",), ("buoyancy",)),
)
