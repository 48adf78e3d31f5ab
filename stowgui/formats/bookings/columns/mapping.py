"""Which column holds what."""

import re
from collections import defaultdict
from itertools import pairwise

from stowgui.formats.bookings.columns.unit_columns import find_unit_columns
from stowgui.formats.bookings.columns.weight_columns import choose_weight_columns
from stowgui.formats.bookings.numbers import holds_quantities, number
from stowgui.formats.bookings.outcome import Cell, Choices, Reading, text_of
from stowgui.formats.bookings.words.headings import FIELDS, NUMERIC, PORTS, Heading, Match
from stowgui.formats.bookings.words.vocabulary import HEADINGS, mentions, plain
from stowgui.model.errors import InputError
from stowgui.model.words import letter_index, listed

_SAMPLE = 300
_UNIT_ID = re.compile(r"[^\W\d].*\d|\d.*[^\W\d]|\d{5}")


def map_columns(reading: Reading, choices: Choices) -> None:
    for name, column in choices.columns.items():
        if name not in FIELDS:
            raise InputError(f"there is no field {name}; the fields are {', '.join(FIELDS)}")
        if column is not None:
            reading.columns[name] = _index(reading, column)
    find_unit_columns(reading)
    headings = reading.headings
    candidates = defaultdict(list)
    for at in reading.unused_columns:
        if headings[at].field and _could_hold(reading, at, headings[at]):
            candidates[headings[at].field].append(at)
    has_pod = "pod" in choices.columns or choices.pod or any(_filled(reading, at) for at in candidates["pod"])
    if not has_pod:
        # With no port of discharge beside it, a bare "Destination" is that.
        bare = [at for at in candidates["destination"] if headings[at].match is Match.LESSER]
        candidates["pod"] += bare
        candidates["destination"] = [at for at in candidates["destination"] if at not in bare]
    if candidates["weight"] and not {"weight", "total_weight"} & choices.columns.keys():
        candidates["weight"] = choose_weight_columns(
            reading, choices, candidates["weight"], bool(candidates["total_weight"])
        )
    candidates["units"] = [at for at in candidates["units"] if not _counts_packages(reading, at)]
    # Counts come last, since chassis numbers bear on them.
    for name in sorted(
        candidates.keys() - choices.columns.keys(), key=lambda name: (name == "units", candidates[name])
    ):
        _choose(reading, name, candidates[name], headings)
    if "units" not in choices.columns and (question := _word_count_question(reading)):
        reading.ask(question, "--column units=COLUMN, or --column units= if each row is one vehicle", "units")


def _filled(reading: Reading, at: int) -> list[Cell]:
    return [cell for row in reading.rows if (cell := row.cells[at]) != ""]


def _counts_packages(reading: Reading, at: int) -> bool:
    """Not if every row has one package, which is how a bill of lading lists a vehicle."""
    return mentions(reading.headers[at], "packages") and any(
        number(cell, None) != 1 for cell in _filled(reading, at)
    )


def _could_hold(reading: Reading, at: int, found: Heading) -> bool:
    cells = _filled(reading, at)[:_SAMPLE]
    if found.field in NUMERIC and (found.match is not Match.PLAIN or found.field == "lane_metres"):
        return holds_quantities(cells)
    if found.field == "chassis" and found.match is Match.LESSER:
        # "Unit no" may as well be a count.
        return 2 * sum(bool(_UNIT_ID.search(text_of(cell))) for cell in cells) > len(cells)
    return bool(cells) or found.field in (*NUMERIC, *PORTS)


def _choose(reading: Reading, name: str, columns: list[int], headings: list[Heading]) -> None:
    if name == "units" and any(headings[at].match is not Match.LESSER for at in columns):
        columns = [at for at in columns if headings[at].match is not Match.LESSER]
    columns = [at for at in columns if _filled(reading, at)] or columns[:1]
    if name == "units":
        columns = [at for at in columns if holds_quantities(_filled(reading, at)[:_SAMPLE])] or columns[:1]
        if _has_a_chassis_a_row(reading):
            columns = [at for at in columns if headings[at].match < Match.LOOSE]
    if not columns:
        return
    best, *others = sorted(columns, key=lambda at: (headings[at].match, headings[at].rank))
    reading.columns[name] = best
    if name not in (*NUMERIC, *PORTS):
        return
    if headings[best].match is Match.LOOSE and not headings[best].may_be_total:
        reading.caution(
            f"Column {reading.column_name(best)} is read as the {FIELDS[name].lower()} (--column)."
        )
    # Any two columns of counts must agree. For other fields, the plainer heading wins.
    weakest = max(headings[best].match, Match.LOOSE) if name == "units" else headings[best].match
    for other in others:
        if headings[other].match <= weakest and (row := _disagreement(reading, name, best, other)):
            both = listed(map(reading.column_name, (best, other)))
            title = "number of vehicles" if name == "units" else FIELDS[name].lower()
            reading.ask(
                f"Columns {both} could each be the {title}, and differ in row {row}.",
                f"--column {name}=COLUMN",
                name,
            )


def _word_count_question(reading: Reading) -> str:
    if "units" not in reading.columns:
        packages = [at for at in reading.unused_with_values if mentions(reading.headers[at], "packages")]
        but = "".join(f", and {reading.column_name(at)} may count packages" for at in packages[:1])
        return "" if _has_a_chassis_a_row(reading) else f"No heading names the number of vehicles{but}."
    name = reading.column_name(reading.columns["units"])
    if is_numbering(reading, reading.columns["units"]) and ("#" in name or _chassis_numbers(reading)):
        return f"Column {name} seems to number the rows, not to count vehicles."
    at = reading.columns["units"]
    # A lot may give only its first chassis number, but a trailer's number is that of one unit.
    if (
        _has_a_chassis_a_row(reading)
        and (mentions(reading.headers[at], "pieces") or names_trailers(reading))
        and not any(re.search("[,;]", text) for text in _chassis_numbers(reading))
        and any(
            (number(row.cells[at], None) or 0) > 1 for row in reading.rows if reading.cell(row, "chassis")
        )
    ):
        return f"Each row names one unit, so column {name} may count its packages."
    return ""


def names_trailers(reading: Reading) -> bool:
    return "chassis" in reading.columns and reading.headings[reading.columns["chassis"]].match is Match.LESSER


def is_numbering(reading: Reading, at: int) -> bool:
    counts = [count for row in reading.rows[:50] if (count := number(row.cells[at], None))]
    return len(counts) > 2 and all(later == earlier + 1 for earlier, later in pairwise(counts))


def _has_a_chassis_a_row(reading: Reading) -> bool:
    return 2 * len(_chassis_numbers(reading)) >= len(reading.rows)


def _chassis_numbers(reading: Reading) -> set[str]:
    """A placeholder such as TBA has no digit."""
    return {text for row in reading.rows if re.search(r"\d", text := text_of(reading.cell(row, "chassis")))}


def _index(reading: Reading, column: int | str) -> int:
    if isinstance(column, str):
        named = [
            at for at, text in enumerate(reading.headers) if text.casefold() == column.strip().casefold()
        ]
        lettered = [letter_index(column.upper())] if re.fullmatch("[A-Za-z]{1,3}", column) else []
        index = next(iter(named + lettered), -1)
    else:
        index = column
    if not 0 <= index < len(reading.headers):
        headers = listed(filter(None, reading.headers), 20)
        raise InputError(f"{reading.source}: there is no column {column}; the header has {headers}")
    return index


def _disagreement(reading: Reading, name: str, one: int, other: int) -> int:
    """The first row in which two columns cannot mean the same, or 0. A code and a name can, as can kg and t."""
    pairs = [(row.number, row.cells[one], row.cells[other]) for row in reading.rows]
    pairs = [(at, a, b) for at, a, b in pairs if a != "" and b != ""]
    if name in ("pol", "pod"):
        forth: dict[str, str] = {}
        back: dict[str, str] = {}
        for at, a, b in ((at, text_of(a).casefold(), text_of(b).casefold()) for at, a, b in pairs):
            if forth.setdefault(a, b) != b or back.setdefault(b, a) != a:
                return at
        return 0
    if name == "units":
        counts = [(at, number(a, None), number(b, None)) for at, a, b in pairs]
        # A column of noughts is one that nobody has filled in yet, and ones under "Confirmed" are ticks.
        are_ticks = all(b == 1 for _, _, b in counts) and plain(reading.headers[other]) in HEADINGS["alone"]
        is_in_use = any(b for _, _, b in counts) and not are_ticks
        return next((at for at, a, b in counts if is_in_use and None not in (a, b) and a != b), 0)
    factors = (0.001, 0.01, 0.1, 1, 10, 100, 1000)
    for at, one_cell, other_cell in pairs:
        x, y = number(one_cell, None), number(other_cell, None)
        if x and y and not any(abs(x * factor / y - 1) < 0.01 for factor in factors):
            return at
    return 0
