"""A carrier's own table of UN numbers: a CSV file like the bundled one, or its rows in a rules file or a plan."""

import csv
import io
import re
from pathlib import Path
from typing import Annotated

from pydantic import AfterValidator, Field, ValidateAs, ValidationInfo

from stowgui.formats.files import read_text
from stowgui.formats.parsing import repeated
from stowgui.formats.schema import Invalid, Table, Text, locating_errors
from stowgui.model.errors import InputError
from stowgui.model.goods import STOWAGE_CATEGORIES
from stowgui.model.un_table import PROVISIONS, UnEntry, UnTable, by_number, entry_from, entry_row
from stowgui.model.voyage import IMDG_CLASS

MAX_ROWS = 10_000
_NEEDED = ("number", "class", "stowage")
_CLASS = f"(?:{IMDG_CLASS.pattern})"
_FORMS = {
    "number": (r"(UN|NA)\d{4}", "a number such as UN1203"),
    "packing_group": ("I{0,3}", "I, II, III or empty"),
    "primary": (rf"{_CLASS}|1\.[1-6][A-HJ-LNS]", "a class such as 3, 5.1 or 1.4S"),
    "subsidiary": (f"({_CLASS}( {_CLASS})*)?", "classes with spaces between, or empty"),
    "stowage": ("|".join(("", *STOWAGE_CATEGORIES)), "A to E, 01 to 05, or empty"),
    **dict.fromkeys(PROVISIONS, ("(yes)?", "yes, no or empty")),
}


def _check_cell(typed: str, info: ValidationInfo) -> str:
    column = str(info.field_name)
    cell = _tidy(column, " ".join(typed.split()))
    if column in _FORMS and not re.fullmatch(_FORMS[column][0], cell):
        raise Invalid(f'must be {_FORMS[column][1]}, not "{typed[:40]}"')
    return cell


_Cell = Annotated[Text, AfterValidator(_check_cell)]


class UnRowTable(Table):
    number: _Cell
    packing_group: _Cell = ""
    name: _Cell = ""
    primary: _Cell = Field(alias="class")
    subsidiary: _Cell = ""
    stowage: _Cell
    clear_of_quarters: _Cell = ""
    not_with_acids: _Cell = ""
    not_with_alkalis: _Cell = ""
    other_codes: _Cell = ""

    def build(self) -> UnEntry:
        return entry_from(self.model_dump(by_alias=True))


UnRowEntry = Annotated[UnEntry, ValidateAs(UnRowTable, UnRowTable.build)]


def read_un_table(path: Path) -> UnTable:
    """Lines that begin with # are comments. The cells may be parted by commas, semicolons or tabs."""
    text = read_text(path)
    heading = next((line for line in text.splitlines() if line.strip() and not _is_comment(line)), "")
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=max(",;\t", key=heading.count))
    try:
        lines = [(reader.line_num, cells) for cells in reader if any(cells) and not _is_comment(cells[0])]
    except csv.Error as error:
        raise InputError(f"{path}, line {reader.line_num}: {error}") from error
    if len(lines) < 2:
        raise InputError(f"{path}: has no rows of UN numbers")
    names = [name.strip().casefold() for name in lines[0][1]]
    if missing := [name for name in _NEEDED if name not in names]:
        raise InputError(f"{path}: is not a table of UN numbers, because it has no column {missing[0]}")
    if name := repeated(filter(None, names)):
        raise InputError(f"{path}: has the column {name} twice")
    if len(lines) > MAX_ROWS + 1:
        raise InputError(f"{path}: has more than the limit of {MAX_ROWS:,} rows")
    entries = []
    for number, cells in lines[1:]:
        if any(cells[len(names) :]):
            raise InputError(f"{path}, line {number}: has more cells than there are columns")
        row = {name: cell for name, cell in zip(names, cells, strict=False) if name}
        with locating_errors(f"{path}, line {number}"):
            entries.append(UnRowTable.model_validate(row).build())
    return by_number(entries)


def _is_comment(text: str) -> bool:
    return text.lstrip('"').startswith("#")


def dump_un_table(table: UnTable) -> list[dict[str, str]]:
    rows = (entry_row(entry) for entries in table.values() for entry in entries)
    return [{name: cell for name, cell in row.items() if cell or name in _NEEDED} for row in rows]


def _tidy(column: str, text: str) -> str:
    """A spreadsheet drops leading zeros, and people type in either case."""
    if column in PROVISIONS:
        return "" if text.casefold() == "no" else text.casefold()
    if column == "number":
        return f"UN{text:0>4}" if text.isdecimal() else text.upper().replace(" ", "")
    if column == "stowage" and text.isdecimal():
        return text.zfill(2)
    return text.upper() if column in _FORMS else text
