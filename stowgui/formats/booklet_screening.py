"""Which rows belong in a table. A booklet lists all her tanks together, and a condition lists all her weights."""

import re
from collections.abc import Sequence

from stowgui.formats.booklet_columns import CONSUMABLES, HYDROSTATICS, TANKS
from stowgui.formats.booklet_figures import FigureTable
from stowgui.formats.pasted_cells import Struck

_BALLAST = re.compile(r"ballast|\b(s?wbt?|bw|sw)\b|(sea|salt) ?water")
_BALLAST_BY_CUSTOM = re.compile(r"peak|\b[fa]pt?\b|heel|\btrim")
_CONSUMABLE = re.compile(
    r"fuel|oil|diesel|bunker|\blub|(fresh|potable|drinking|feed|technical|grey|black) ?water|sludge|bilge|sewage"
    r"|\b(h?fo|ifo|[vu]?lsfo|m?[dg]o|lo|fw|lng)t?\b|stores?\b|provision|crew|spares|constant"
)
_SUM = re.compile(r"\b(sub)?totals?\b|\bsum\b|^(dead ?weight|dwt|displacement)\W*$")
_LIGHTSHIP = re.compile(r"^light ?(ship|weight)( weight)?\W*$")
_SEA_WATER_T_M3 = (1.015, 1.035)
_SAME_T, _SAME_M = 0.5, 0.1
"""What rounding may leave between a sum and its parts."""


def screen(table: FigureTable) -> None:
    """Leaves out the rows that certainly do not belong."""
    table.leave_out((at for at in table.rows if _is_mostly_struck(table, at)), "struck through")
    if table.kind.has_names:
        # “Total stores” may be the only row for the stores, and is then no sum.
        sums = (
            at
            for at in table.rows
            if _is_named_sum(table, at) and (table.kind == TANKS or _adds_up(table, at, with_centre=False))
        )
        table.leave_out(sums, "a sum")
        lightship = (at for at in table.rows if _LIGHTSHIP.search(_words(table, at, "name")))
        table.leave_out(lightship, "the lightship")
    if table.kind == TANKS:
        table.leave_out((at for at in table.rows if _is_ballast(table, at) is False), "not ballast")
    if table.kind == HYDROSTATICS and any(row.get("trim_m") == 0 for row in table.rows.values()):
        table.leave_out((at for at, row in table.rows.items() if row.get("trim_m")), "not on an even keel")
    if table.kind != CONSUMABLES:
        table.leave_out(repeated_rows(table), "repeated")


def repeated_rows(table: FigureTable) -> list[int]:
    first: dict[tuple[str, ...], int] = {}
    return [at for at in table.rows if first.setdefault(tuple(table.cells[at]), at) != at]


def unknown_rows(table: FigureTable) -> list[int]:
    """Those that do not say that they are what the table is for."""
    if table.kind == TANKS:
        return [at for at in table.rows if not _is_ballast(table, at)]
    texts = {at: f"{_words(table, at, 'name')} {_words(table, at, 'contents')}" for at in table.rows}
    return [at for at, text in texts.items() if _BALLAST.search(text) or not _CONSUMABLE.search(text)]


def sum_rows(table: FigureTable) -> list[int]:
    """Those that are named as a sum, or have the weight and the centre of one."""
    return [at for at in table.rows if _is_named_sum(table, at) or _adds_up(table, at, with_centre=True)]


def stated_trim(captions: Sequence[str]) -> float | None:
    """From the name of a sheet, which may be just the figure, or from a line above its table."""
    for caption in map(str.casefold, captions):
        if "even keel" in caption:
            return 0.0
        if match := re.search(r"trim\D{0,20}?(\d+(?:[.,]\d+)?)|^[-+−]?(\d+(?:[.,]\d+)?) ?m?$", caption):
            return float((match[1] or match[2]).replace(",", "."))
    return None


def _is_mostly_struck(table: FigureTable, at: int) -> bool:
    used = [cell for cell, column in zip(table.cells[at], table.columns, strict=True) if cell and column.key]
    return sum(isinstance(cell, Struck) for cell in used) > len(used) / 2


def _words(table: FigureTable, at: int, key: str) -> str:
    """With `No.2W.B.TK` as the words `no`, `wb` and `tk`."""
    text = re.sub(r"(?<=\b[a-z])\.(?=[a-z]\b)", "", re.sub(r"[\d_]+", r" ", table.text(at, key).casefold()))
    return text.replace(".", " ").strip()


def _is_ballast(table: FigureTable, at: int) -> bool | None:
    """None if the row does not say, or says both."""
    contents, name = _words(table, at, "contents"), _words(table, at, "name")
    is_ballast = _BALLAST.search(f"{name} {contents}")
    if _CONSUMABLE.search(f"{name} {contents}"):
        return None if is_ballast else False
    least, most = _SEA_WATER_T_M3
    if is_ballast or contents or not least <= table.rows[at].get("density", least) <= most:
        return True if is_ballast else None
    title = " ".join([*table.captions, table.columns[table.column("name") or 0].heading]).casefold()
    is_titled = _BALLAST.search(title) and not _CONSUMABLE.search(title)
    return True if is_titled or _BALLAST_BY_CUSTOM.search(name) else None


def _is_named_sum(table: FigureTable, at: int) -> bool:
    return bool(_SUM.search(_words(table, at, "name")))


def _adds_up(table: FigureTable, at: int, with_centre: bool) -> bool:
    """Whether a row is the sum of two or more rows just above or below it."""
    row = table.rows[at]
    key = "t" if "t" in row else "volume_m3"
    if not row.get(key):
        return False
    others = [other for other in table.rows if other != at and not _is_named_sum(table, other)]
    for run in (
        [other for other in reversed(others) if other < at],
        [other for other in others if other > at],
    ):
        amount, moment, parts = 0.0, 0.0, 0
        for part in (table.rows[other] for other in run if table.rows[other].get(key)):
            amount, moment, parts = amount + part[key], moment + part[key] * part.get("lcg_m", 0), parts + 1
            is_in_place = not with_centre or abs(moment - amount * row["lcg_m"]) <= _SAME_M * amount
            if parts > 1 and abs(amount - row[key]) <= _SAME_T and is_in_place:
                return True
    return False
