"""What has to be asked about a table whose cells can all be read, but may not mean what they seem to."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from stowgui.formats.booklet_columns import CONSUMABLES, HYDROSTATICS, TANKS
from stowgui.formats.booklet_directions import side_in_name
from stowgui.formats.booklet_figures import Cell, FigureTable
from stowgui.formats.booklet_headings import is_understood, unit_of
from stowgui.formats.booklet_screening import repeated_rows, stated_trim, sum_rows, unknown_rows
from stowgui.formats.pasted_cells import figure
from stowgui.model.words import listed

_OFF_CENTRE_M = 0.5
_FULL_PERCENT = 95


class Question(NamedTuple):
    text: str
    answers: Mapping[str, Callable[[], object] | None]
    """What each does to the table, if anything."""
    cells: Sequence[Cell] = ()
    """Those that it is about."""


def quoted(texts: Iterable[str]) -> str:
    return listed((f"“{text[:40]}”" for text in dict.fromkeys(texts)), 5)


def table_questions(table: FigureTable) -> Iterator[Question]:
    """Each is put together only when the one before it has been answered."""
    yield from _heading_questions(table)
    if table.kind == HYDROSTATICS:
        yield from _trim_questions(table)
    if table.kind.has_names:
        yield from _row_questions(table)
        yield from _side_questions(table)
        yield from _size_questions(table)


def _heading_questions(table: FigureTable) -> Iterator[Question]:
    for column in table.figure_columns:
        heading, key, is_proposed, _ = table.columns[column]
        if is_proposed and not is_understood(heading, meaning := table.kind.meaning(key)):
            unit = unit_of(heading, meaning).text or meaning.unit
            datum = ", measured as the Stability tab says" * (key in ("lcg_m", "tcg_m", "lcb_m", "x_m"))
            yield Question(
                f"The heading “{heading[:80]}” is not fully understood. Is it “{meaning.noun}”, in "
                f"{unit}{datum}? If not, choose another column, or cancel.",
                {"Yes, it is": None},
                [(at, column) for at in table.rows],
            )
    for column, (heading, key, *_) in enumerate(table.columns):
        texts = {at: table.cells[at][column] for at in table.rows}
        words = {at: text for at, text in texts.items() if text.strip("-–") and figure(text, ".") is None}
        if words and not key:
            name = f"“{heading[:40]}”" if heading else column + 1
            yield Question(
                f"Column {name} is not used, and says {quoted(words.values())}. Can it be ignored?",
                {"Ignore it": None},
                [(at, column) for at in words],
            )


def _trim_questions(table: FigureTable) -> Iterator[Question]:
    trimmed = [at for at, row in table.rows.items() if row.get("trim_m")]
    if trimmed or stated_trim(table.captions):
        texts = [table.text(at, "trim_m") for at in trimmed]
        texts += [caption for caption in table.captions if stated_trim([caption])]
        yield Question(
            f"The table seems to be for a trim: {quoted(texts)}. The table for an even keel is needed.",
            {"It is for an even keel": None},
            table.cells_of(trimmed, "trim_m"),
        )


def _row_questions(table: FigureTable) -> Iterator[Question]:
    def ask(rows: list[int], question: str, keep: str, reason: str) -> Iterator[Question]:
        if rows:
            names = (
                ": ".join(filter(None, (table.text(at, "name"), table.text(at, "contents")))) for at in rows
            )
            yield Question(
                question.format(quoted(names)),
                {keep: None, "Leave out the marked rows": partial(table.leave_out, rows, reason)},
                table.cells_of(rows, "name"),
            )

    yield from ask(
        repeated_rows(table), "{} is listed twice. Should it be counted twice?", "Count it twice", "repeated"
    )
    yield from ask(sum_rows(table), "{} looks like a sum of other rows. Is it one?", "Not a sum", "a sum")
    if table.kind == TANKS:
        yield from ask(unknown_rows(table), "Is this ballast: {}?", "All are ballast", "not ballast")
    if table.kind == CONSUMABLES:
        question = "Is this fuel, water or stores: {}? Cargo and ballast are added by the plan."
        yield from ask(unknown_rows(table), question, "All are consumables", "not consumables")


def _side_questions(table: FigureTable) -> Iterator[Question]:
    off_centre = {at: row["tcg_m"] for at, row in table.rows.items() if abs(row["tcg_m"]) > _OFF_CENTRE_M}
    contrary = [
        at
        for at, tcg_m in off_centre.items()
        if (side := side_in_name(table.text(at, "name"))) and side.printed_sign(table.datum) * tcg_m < 0
    ]

    def follow_names() -> None:
        for at in contrary:
            table.rows[at]["tcg_m"] *= -1

    positive = "port" if table.datum.port_positive else "starboard"
    if contrary:
        yield Question(
            f"The TCG puts {quoted(table.text(at, 'name') for at in contrary)} on the opposite side "
            f"from its name. The Stability tab says that {positive} is positive; if it is not, cancel "
            "and change that.",
            {"Follow the names": follow_names, "Follow the figures": None},
            table.cells_of(contrary, "tcg_m"),
        )
    elif table.kind == TANKS and len(off_centre) > 1 and min(off_centre.values()) > 0:
        yield Question(
            f"Every TCG is to {positive}: {quoted(table.text(at, 'tcg_m') for at in off_centre)}. "
            "Are signs missing? Type them in.",
            {"No tank lies on the other side": None},
            table.cells_of(off_centre, "tcg_m"),
        )


def _size_questions(table: FigureTable) -> Iterator[Question]:
    beyond = [
        at
        for at, row in table.rows.items()
        if "aft_m" in row
        and "fore_m" in row
        and (row["lcg_m"] - row["aft_m"]) * (row["lcg_m"] - row["fore_m"]) > 0
    ]
    if beyond:
        ends = (f"{table.text(at, 'aft_m')} to {table.text(at, 'fore_m')}" for at in beyond)
        yield Question(
            f"The LCG does not lie between the ends {quoted(ends)}. Are they metres, and not frames?",
            {"They are metres": None},
            table.cells_of(beyond, "aft_m") + table.cells_of(beyond, "fore_m"),
        )
    slack = [at for at, row in table.rows.items() if row.get("fill", 100) < _FULL_PERCENT]
    if slack and table.kind == TANKS:
        yield Question(
            f"The fill is {quoted(table.text(at, 'fill') for at in slack)}. Are the other figures for full tanks?",
            {"They are for full tanks": None},
            table.cells_of(slack, "fill"),
        )
