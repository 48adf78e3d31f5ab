"""The rows of the two strength tables, and the questions about their units and signs, in which booklets differ."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate, pairwise

from stowgui.formats.booklet_columns import LIMITS
from stowgui.formats.booklet_figures import FigureTable
from stowgui.formats.booklet_headings import KN_A_TONNE, unit_of
from stowgui.formats.booklet_questions import Question, quoted
from stowgui.formats.booklet_rows import Figures
from stowgui.model.booklet import StrengthLimit
from stowgui.model.frames import Frames
from stowgui.model.strength_faults import falls

_SHEAR = ("least_shear_t", "most_shear_t")
_BENDING = ("least_bending_tm", "most_bending_tm")


def place_rows(table: FigureTable, frames: Frames | None) -> None:
    """Gives each row its position, if it has only its frame, and puts them in order from aft."""
    for row in table.rows.values():
        if frames and "x_m" not in row:
            row["x_m"] = table.datum.printed_x(frames.x_of(row["frame"]))
    table.rows = dict(sorted(table.rows.items(), key=lambda item: table.datum.own_x(item[1]["x_m"])))


def limit_row(row: Figures) -> StrengthLimit:
    def limits(keys: tuple[str, str], either_way: str) -> list[float]:
        """Where a limit is given both ways, the stricter holds."""
        size = abs(row.get(either_way, float("inf")))
        least, most = row.get(keys[0], -size), row.get(keys[1], size)
        return [round(max(least, -size), 2), round(min(most, size), 2)]

    return StrengthLimit(row["x_m"], *limits(_SHEAR, "shear_t"), *limits(_BENDING, "bending_tm"))


def station_rows(rows: Sequence[Figures]) -> list[tuple[float, ...]]:
    """Each has its position, the lightship's weight, and the buoyancy at each displacement from the least."""
    buoyancies = sorted((key for key in rows[-1] if key.startswith("buoyancy")), key=rows[-1].__getitem__)
    return [(row["x_m"], *(round(row[key], 2) for key in ("lightship_t", *buoyancies))) for row in rows]


def strength_questions(table: FigureTable) -> Iterator[Question]:
    loads = [column for column in table.figure_columns if table.columns[column].key not in ("x_m", "frame")]
    unstated = [
        column
        for column in loads
        if not unit_of(table.columns[column].heading, table.kind.meaning(table.columns[column].key)).text
    ]
    if unstated:
        names = quoted(table.columns[column].heading or f"column {column + 1}" for column in unstated)
        yield Question(
            f"No unit is given for {names}. Which is it?",
            {"Tonnes": None, "Kilonewtons": partial(table.scale, unstated, 1 / KN_A_TONNE)},
            [(at, column) for column in unstated for at in table.rows],
        )
    if table.kind == LIMITS:
        yield from _sign_questions(table, _SHEAR, "shear from more weight than buoyancy aft")
        yield from _sign_questions(table, _BENDING, "hogging")
    else:
        yield from _running_total_questions(table, loads)


def _sign_questions(table: FigureTable, keys: tuple[str, str], positive: str) -> Iterator[Question]:
    least, most = map(table.column, keys)
    for column, sign, noun in ((least, -1, "negative"), (most, 1, "positive")):
        if column is not None and (
            odd := [at for at, row in table.rows.items() if row[table.key_at(column)] * sign < 0]
        ):
            heading = table.columns[column].heading or table.kind.meaning(table.key_at(column)).noun
            # A car carrier always hogs, and her least bending moment may really be a hogging one.
            yield Question(
                f"Under “{heading[:40]}”, {quoted(table.cells[at][column] for at in odd)} should "
                f"normally be {noun}, because {positive} is positive here.",
                {"Change the column's signs": partial(table.scale, [column], -1), "Keep the signs": None},
                [(at, column) for at in odd],
            )
    if least is None or most is None:
        return
    headings = [table.columns[column].heading.casefold() for column in (least, most)]
    if "sag" in headings[0] or "hog" in headings[1]:
        return
    pairs = {at: (row[keys[0]], row[keys[1]]) for at, row in table.rows.items()}

    def reverse() -> None:
        for at, (low, high) in pairs.items():
            table.rows[at].update(zip(keys, (-high, -low), strict=True))

    def take_smaller() -> None:
        for at, (low, high) in pairs.items():
            table.rows[at].update(zip(keys, (max(low, -high), min(high, -low)), strict=True))

    if uneven := [at for at, (low, high) in pairs.items() if low != -high]:
        first = table.cells[uneven[0]]
        yield Question(
            f"The limits “{first[least]}” and “{first[most]}” differ in size. Is {positive} positive in the booklet?",
            {"It is positive": None, "It is negative": reverse, "Use the smaller for both": take_smaller},
            [(at, column) for at in uneven for column in (least, most)],
        )


def _running_total_questions(table: FigureTable, columns: list[int]) -> Iterator[Question]:
    order, rows = list(table.rows), list(table.rows.values())
    figures = {column: [row[table.key_at(column)] for row in rows] for column in columns}
    fallen = {column: order[found[0]] for column in columns if (found := falls(figures[column]))}
    lengths = [abs(fore["x_m"] - aft["x_m"]) for aft, fore in pairwise(rows)]

    def integrate(values: list[float]) -> list[float]:
        slices = (length * sum(ends) / 2 for length, ends in zip(lengths, pairwise(values), strict=True))
        return list(accumulate(slices, initial=0.0))

    readings: dict[str, Callable[[list[float]], list[float]]] = {
        "Weight per metre": integrate,
        "Weight since the station aft of it": lambda values: list(accumulate(values)),
        "Weight forward of it": lambda values: [values[0] - value for value in values],
    }

    def convert(reading: str, columns: list[int]) -> None:
        for column in columns:
            for row, total in zip(rows, readings[reading](figures[column]), strict=True):
                row[table.key_at(column)] = total

    # The lightship and the buoyancy come from different pages, which may give them differently.
    for key in ("lightship_t", "buoyancy"):
        if own := [column for column in fallen if table.columns[column].key == key]:
            at, heading = fallen[own[0]], table.columns[own[0]].heading or table.kind.meaning(key).noun
            yield Question(
                f"“{heading[:40]}” falls to “{table.cells[at][own[0]]}” in row {at + 1}, so it is not "
                "the weight aft of each station. Correct the figure if it is mistyped, or say what "
                "each figure is.",
                {reading: partial(convert, reading, own) for reading in readings},
                [(fallen[column], column) for column in own],
            )
