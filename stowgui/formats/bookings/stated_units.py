"""Units that a list states outside its cells and headings: in a column of their own, a title or a footnote."""

from collections import defaultdict
from collections.abc import Iterator

from stowgui.formats.bookings.headings import DIMENSIONS, UNITS, heading
from stowgui.formats.bookings.numbers import split_unit
from stowgui.formats.bookings.reading import Choices, Reading, text_of
from stowgui.formats.bookings.vocabulary import HEADINGS, UNIT_WORDS, WORDS, mentions, unit_named, words_of
from stowgui.model.words import listed

_SUBJECTS = {
    **{word: (field,) for word, (field, _) in HEADINGS["names"].items() if field in UNITS},
    **{word: (field,) for field in (*DIMENSIONS, "weight") for word in WORDS[f"{field}s"]},
    **dict.fromkeys(WORDS["dimensions"], DIMENSIONS),
}
_LETTERS = {"l": ("length",), "w": ("width",), "b": ("width",), "h": ("height",)}
_EVERYDAY_WORDS = ("m", "t", "mt", "in", "ins", "ton", "foot", "metro", "м", "т", "米")
"""Units that also turn up in names and sentences."""
_CODES = {"cmt": "cm", "mmt": "mm", "inh": "in", "fot": "ft", "tne": "t"}
"""UN/ECE codes, as exports from booking systems have them."""


def _unit_of(cell: object) -> str:
    return (unit_named(cell) or _CODES.get(cell.casefold(), "")) if isinstance(cell, str) else ""


def _units_of(cell: object) -> list[str]:
    """One cell may give two, as `in/lb` does."""
    units = [_unit_of(part) for part in cell.split("/")] if isinstance(cell, str) else []
    return units if all(units) else []


def find_unit_columns(reading: Reading) -> None:
    headings = reading.headings
    for at in reading.unused_columns:
        cells = [cell for row in reading.rows[:300] if (cell := row.cells[at]) != ""]
        is_free = headings[at].field in ("", "units", *UNITS)
        # M and T alone may be anything, such as a gearbox, unless the heading or a measure beside them says.
        is_told = set(words_of(reading.headers[at])) & (WORDS["about_units"] | _SUBJECTS.keys())
        is_beside = at > 0 and not reading.headers[at] and headings[at - 1].field in UNITS
        is_clear = (
            is_told
            or is_beside
            or any(len(text_of(cell)) > 1 and text_of(cell).upper() != "MT" for cell in cells)
        )
        if is_free and is_clear and 2 * sum(bool(_units_of(cell)) for cell in cells) > len(cells):
            reading.unit_columns.add(at)


def stated_units(reading: Reading, choices: Choices) -> dict[str, str]:
    """By field. Units that go row by row are put on the rows."""
    headings = reading.headings
    columns = {
        name: at for name, at in reading.columns.items() if name in UNITS and name not in choices.units
    }
    _spread_unit_columns(reading, columns)
    stated, unstated = dict(choices.units), []
    in_notes, is_imperial = _units_in_notes(reading)
    for name, at in columns.items():
        column, headed = (
            reading.column_name(at),
            headings[at].unit if headings[at].unit in UNITS[name] else "",
        )
        by_row = {
            row.units.get(at, "") if row.units else "" for row in reading.bookings if row.cells[at] != ""
        }
        noted = in_notes[name.removeprefix("total_")]
        rivals = {headed, *by_row} - {""} if headed else set() if "" not in by_row else noted
        if len(rivals) > 1:
            reading.ask(
                f"Column {column} is said to be in {listed(sorted(rivals))}.", f"--unit {name}=UNIT", name
            )
        if headed:
            stated[name] = headed
        elif len(by_row - {""}) == 1 and not noted:
            stated[name] = max(by_row) if max(by_row) in UNITS[name] else ""
        elif "" in by_row and noted:
            stated[name] = min(noted)
            reading.assumptions.append(
                f"Column {column} is in {stated[name]}, as a note says (--unit {name}=)."
            )
        elif "" in by_row and any(
            cell != "" and not split_unit(text_of(cell))[1] for cell in reading.column(at)
        ):
            unstated.append(name)
        if not headed and by_row == {stated.get(name)}:
            del stated[name]
    imperial = [name for name in DIMENSIONS if stated.get(name) in ("in", "ft")]
    for name in unstated if is_imperial or imperial else ():
        text = (
            f"The list uses imperial units, and gives none for column {reading.column_name(columns[name])}."
        )
        reading.ask(text, f"--unit {name}=UNIT", name)
    return {name: unit for name, unit in stated.items() if unit}


def _spread_unit_columns(reading: Reading, columns: dict[str, int]) -> None:
    """A unit is for the measures that its heading names, else for the nearest, else for all of its kind."""
    kinds = {
        at: {unit for cell in set(reading.column(at)) for unit in _units_of(cell)}
        for at in sorted(reading.unit_columns)
    }
    headings = reading.headings
    for name, measure_at in columns.items():
        fitting, subjects = [], {}
        for at, units in kinds.items():
            subjects[at] = {
                field for word in words_of(reading.headers[at]) for field in _SUBJECTS.get(word, ())
            }
            is_for_another = headings[measure_at].unit and name.removeprefix("total_") not in subjects[at]
            if units & UNITS[name].keys() and not is_for_another:
                fitting.append(at)
        if not fitting:
            continue
        at = min(fitting, key=lambda at: (name not in subjects[at], at < measure_at, abs(at - measure_at)))
        for row in reading.bookings:
            if units := {unit for unit in _units_of(row.cells[at]) if unit in UNITS[name]}:
                row.units = {**(row.units or {}), measure_at: units.pop()}
            elif row.cells[at] not in ("", "-") and row.cells[measure_at] != "":
                row.fault = f'"{text_of(row.cells[at])[:40]}" is no unit of {name.removeprefix("total_")} that is known'


def _units_in_notes(reading: Reading) -> tuple[dict[str, set[str]], bool]:
    """The units that titles and notes give each measure, and whether they speak of imperial ones."""
    lines = [" ".join(map(text_of, cells)).strip() for cells in reading.notes]
    for at in reading.unused_columns:
        # A note may also stand beside the header or the first rows.
        beside = [
            reading.headers[at],
            *(text_of(row.cells[at]) for row in reading.rows[:5] if not reading.headers[at]),
        ]
        lines += [
            text
            for text in beside
            if not heading(text).field and set(words_of(text)) & (WORDS["dimensions"] | WORDS["weights"])
        ]
    found = defaultdict(set)
    for line in lines:
        for field, unit in _statements(words_of(line)):
            found[field].add(unit)
    return found, any(mentions(line, "imperial") for line in lines)


def _statements(words: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    """From "Dimensions in inches; weights in lbs", but not from "max height 2.1 m"."""
    subjects: list[str] = []
    padded = ("", *words, "")
    for before, word, after in zip(padded, words, padded[2:], strict=False):
        subjects += _SUBJECTS.get(word, ()) or _LETTERS.get(word, ())
        if word not in UNIT_WORDS or (word == "in" and not _means_inches(before, after)):
            continue
        unit = UNIT_WORDS[word]
        kind = [field for field in (*DIMENSIONS, "weight") if unit in UNITS[field]]
        named = [field for field in kind if field in subjects]
        subjects = [field for field in subjects if field not in kind]
        is_announced = before in WORDS["about_units"] and after != "v"
        is_paired = before in UNIT_WORDS or after in UNIT_WORDS
        if not before.isdigit() and (named or is_announced or is_paired or word not in _EVERYDAY_WORDS):
            yield from ((field, unit) for field in named or kind)


def _means_inches(before: str, after: str) -> bool:
    """As in "Dimensions (in), weight (lb)" and "Units: in, lb", where it is no preposition."""
    is_listed = before in WORDS["about_units"] and UNIT_WORDS.get(after) == "lb"
    return before == "in" or is_listed or (bool(before) and (not after or after in _SUBJECTS))
