"""Hydrostatics and tanks from the cells of a booklet's tables."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from stowgui.formats.pasted_cells import Pasted, figure
from stowgui.model.booklet import Hydrostatics, Tank

SEA_WATER_T_M3 = 1.025
_THIN_M = 0.01


class Meaning(NamedTuple):
    """What a column can hold."""

    key: str
    title: str
    heading: str
    """A pattern that finds it in a heading, in small letters and without full stops."""
    unless: str = "$^"


HYDROSTATICS = (
    Meaning("displacement_t", "Displacement, t", r"\bdisp|δ|∆", r"\bf ?w\b|fresh|vol|m3|m³|\bmld|moulded"),
    Meaning("draught_m", "Draught, m", r"draught|draft|^[td]( \W?m\W?)?$"),
    Meaning("km_m", "KM, m", r"\bt?kmt?\b", r"long|\bl\b"),
    Meaning("lcb_m", "LCB, m", r"\blcb\b|\bmid ?b\b|⊗ ?b"),
    Meaning("mct_tm_cm", "MCT, t·m/cm", r"\bmct|\bmtc|change trim"),
    Meaning("least_gm_m", "Least GM, m", r"\bgo?m(min|req\w*)?\b", r"long|\bl\b"),
    Meaning("most_kg_m", "Highest KG, m", r"(max|allow|limit).*\b(kg|vcg)|\b(kg|vcg).*(max|allow|limit)"),
)
TANKS = (
    Meaning("name", "Tank", r"name|^tanks?$|compartment|description"),
    Meaning("t", "Weight, t", r"weight|mass|tonnes|^(full|capacity)?\W*m?t\W*$"),
    Meaning("lcg_m", "LCG, m", r"\blcg\b|\bmid ?g\b|⊗ ?g"),
    Meaning("tcg_m", "TCG, m", r"\btcg\b|\bcl ?g\b"),
    Meaning("bottom_m", "Bottom, m", r"bottom|lowest"),
    Meaning("top_m", "Top, m", r"\btop\b|highest"),
    Meaning("fsm_tm", "Free surface, t·m", r"\bfsm|free.?surface", r"m4|m⁴"),
    Meaning("volume_m3", "Volume, m³", r"\bvol|m3|m³"),
    Meaning("vcg_m", "VCG when full, m", r"\b(vcg|kg)\b"),
    Meaning("inertia_m4", "Inertia, m⁴", r"inertia|m4|m⁴"),
)
_NEEDED = {
    HYDROSTATICS: (("displacement_t",), ("draught_m",), ("km_m",), ("lcb_m",), ("mct_tm_cm",)),
    TANKS: (
        ("name",),
        ("t", "volume_m3"),
        ("lcg_m",),
        ("tcg_m",),
        ("top_m", "vcg_m"),
        ("bottom_m", "vcg_m"),
        ("fsm_tm", "inertia_m4"),
    ),
}


def proposed_keys(pasted: Pasted, meanings: Sequence[Meaning]) -> list[str]:
    """For each column. Where two could be the same thing, or there are no headings, the person must say."""
    headings = [heading.casefold().replace(".", "").replace("_", " ") for heading in pasted.headings]
    keys = [
        next(
            (
                each.key
                for each in meanings
                if re.search(each.heading, text) and not re.search(each.unless, text)
            ),
            "",
        )
        for text in headings
    ]
    return [key if keys.count(key) == 1 else "" for key in keys]


def lacking(keys: Sequence[str], meanings: tuple[Meaning, ...]) -> list[str]:
    """The titles of the columns that must still be pointed out."""
    titles = {meaning.key: meaning.title.partition(",")[0] for meaning in meanings}
    return [titles[choices[0]] for choices in _NEEDED[meanings] if not set(choices) & set(keys)]


def unreadable(rows: Sequence[Sequence[str]], keys: Sequence[str], decimal: str) -> list[tuple[int, int]]:
    """Row and column of each cell that is needed and holds no figure, or no name."""
    return [
        (at, column)
        for at, cells in enumerate(rows)
        for column, key in enumerate(keys)
        if key and (not cells[column] if key == "name" else figure(cells[column], decimal) is None)
    ]


def hydrostatics_from(
    rows: Sequence[Sequence[str]], keys: Sequence[str], decimal: str, least_gm_m: float
) -> list[Hydrostatics]:
    """`least_gm_m` serves for a table that states neither it nor the highest KG."""
    table = []
    for cells in rows:
        row = _figures(cells, keys, decimal)
        from_kg = round(row["km_m"] - row["most_kg_m"], 3) if "most_kg_m" in row else least_gm_m
        row = {"least_gm_m": from_kg, **row}
        table.append(Hydrostatics(*(row[key] for key in Hydrostatics._fields)))
    return table


def tanks_from(rows: Sequence[Sequence[str]], keys: Sequence[str], decimal: str) -> list[Tank]:
    tanks = []
    for cells in rows:
        row = _figures(cells, keys, decimal)
        bottom_m, top_m = _heights(row)
        tanks.append(
            Tank(
                name=cells[keys.index("name")],
                t=row["t"] if "t" in row else round(row["volume_m3"] * SEA_WATER_T_M3, 2),
                lcg_m=row["lcg_m"],
                tcg_m=row["tcg_m"],
                bottom_m=bottom_m,
                top_m=top_m,
                fsm_tm=row["fsm_tm"] if "fsm_tm" in row else round(row["inertia_m4"] * SEA_WATER_T_M3, 2),
            )
        )
    return tanks


def _heights(row: Mapping[str, float]) -> tuple[float, float]:
    """With only a VCG, the water stands at that height at every level, which errs on the safe side."""
    if "bottom_m" in row:
        return row["bottom_m"], row["top_m"] if "top_m" in row else round(
            2 * row["vcg_m"] - row["bottom_m"], 3
        )
    if "top_m" in row:
        return round(2 * row["vcg_m"] - row["top_m"], 3), row["top_m"]
    return row["vcg_m"], round(row["vcg_m"] + _THIN_M, 3)


def _figures(cells: Sequence[str], keys: Sequence[str], decimal: str) -> dict[str, float]:
    found = {
        key: figure(cell, decimal) for key, cell in zip(keys, cells, strict=True) if key not in ("", "name")
    }
    return {key: value for key, value in found.items() if value is not None}
