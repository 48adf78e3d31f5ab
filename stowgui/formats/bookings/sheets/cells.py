"""From a file or pasted text to rows of cells."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from stowgui.formats.bookings.outcome import Cell
from stowgui.formats.bookings.sheets.limits import MOST_CELLS, Extent
from stowgui.formats.bookings.sheets.other_formats import not_read, refuse_other_formats
from stowgui.formats.bookings.sheets.workbooks.excel_xml import NAMESPACE, excel_xml_sheets
from stowgui.formats.bookings.sheets.workbooks.marks import Grid, Marks
from stowgui.formats.bookings.sheets.workbooks.opening import is_workbook, workbook_sheets
from stowgui.formats.bookings.sheets.workbooks.web_page import web_page_sheet
from stowgui.formats.files import LIST_ENCODINGS, MAX_BYTES, WESTERN, decode, read_bytes
from stowgui.model.errors import InputError

_SEPARATORS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\x00-\x08\x0e-\x1b\x7f]")
_MOST_COLUMNS = 1_000


class Sheets(NamedTuple):
    source: str
    rows: dict[str, list[list[Cell]]]
    """By sheet. Text has one sheet, with no name."""
    assumptions: tuple[str, ...] = ()
    marks: Mapping[str, Marks] = {}
    """By sheet. Separated text has none."""
    sample_word: str = ""
    """If the encoding was only assumed: a word with an accent, as it was read, for the planner to check."""


def read_sheets(path: Path, encoding: str | None = None) -> Sheets:
    data, source = read_bytes(path), str(path)
    if is_workbook(data):
        return _marked_sheets(workbook_sheets(data, source), source)
    refuse_other_formats(data, source)
    if encoding:
        try:
            return text_sheets(data.decode(encoding).removeprefix("\ufeff"), source)
        except (LookupError, UnicodeError) as error:
            raise InputError(f"{source}: cannot be read as {encoding} (--encoding): {error}") from error
    text, taken = decode(data, source, LIST_ENCODINGS, ", or use --encoding, such as cp932 or cp1251")
    word = re.search(r"\w{0,20}[^\0-\x7f]+\w{0,20}", text) if taken == WESTERN else None
    return text_sheets(text, source)._replace(sample_word=word[0][:40] if word else "")


def _marked_sheets(sheets: dict[str, tuple[Grid, Marks]], source: str) -> Sheets:
    rows = {name: _clean_rows(marks.shown(grid)) for name, (grid, marks) in sheets.items()}
    return Sheets(source, rows, marks={name: marks for name, (_, marks) in sheets.items()})


def text_sheets(text: str, source: str) -> Sheets:
    if len(text) > MAX_BYTES:
        raise InputError(f"{source}: is larger than the limit of {MAX_BYTES // 1_000_000} MB")
    if "\0" in text.rstrip("\0"):
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"{source}, line {line}: has a zero byte, so it is not a spreadsheet or a text file")
    if not text.strip():
        raise InputError(f"{source}: is empty")
    refuse_other_formats(text[:200].encode(errors="replace"), source)
    if not re.match(r"\s*<[?!a-zA-Z]", text):
        return _separated_sheets(text.rstrip("\x1a\0"), source)
    if NAMESPACE in text[:5_000] and re.search(r"<(\w+:)?Workbook\b", text[:5_000]):
        return _marked_sheets(excel_xml_sheets(text, Extent(source)), source)
    if re.search(r"<t[dh][ >]", text, re.IGNORECASE):
        return _marked_sheets({"": web_page_sheet(text, Extent(source))}, source)
    raise not_read(source, "XML or a web page with no table")


def _separated_sheets(text: str, source: str) -> Sheets:
    declared = re.match(r'"?sep=([,;\t|])"?[\r\n]', text, re.IGNORECASE)
    separator = (
        declared[1] if declared else max(_SEPARATORS, key=lambda mark: _regularity(text[:50_000], mark))
    )
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    rows, extent = [], Extent(source)
    if (separators := text.count(separator)) > MOST_CELLS:
        extent.reach(lines := text.count("\n") + 1, separators // lines + 1)
    try:
        for row in reader:
            rows.append(row)
            extent.reach(len(rows), len(row))
    except csv.Error as error:
        raise InputError(f"{source}, line {reader.line_num}: a quote is never closed ({error})") from error
    for number, row in enumerate(rows if reader.line_num > len(rows) else (), 1):
        if any("\n" in cell and cell.count(separator) >= max(len(row) - 1, 3) for cell in row):
            raise InputError(
                f"{source}, row {number}: an unmatched quotation mark joins this row to the rows after it"
            )
    return Sheets(source, {"": _clean_rows(rows)}, (f"Columns are separated by {_SEPARATORS[separator]}.",))


def _regularity(sample: str, separator: str) -> tuple[int, int, int]:
    """Decimal commas make regular rows too, but only the true separator also splits the header."""
    try:
        rows = list(csv.reader(io.StringIO(sample, newline=None), delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return 0, 0, 0
    widths = Counter(len(row) for row in rows if len(row) > 2)
    words = max(sum(cell.strip()[:1].isalpha() for cell in row) for row in rows[:50])
    cells = max((width * rows for width, rows in widths.items()), default=0)
    # A tally may have only two columns.
    return words if widths else 0, cells, sum(len(row) == 2 for row in rows)


def _clean_rows(rows: Iterable[Iterable[object]]) -> list[list[Cell]]:
    return [[_cell(value) for value in islice(row, _MOST_COLUMNS)] for row in rows]


@lru_cache(maxsize=50_000, typed=True)
def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, str) and value.isascii() and value.isalnum():
        return value
    text = " ".join(_INVISIBLE.sub("", unicodedata.normalize("NFC", str(value))).split())
    # The ways in which people make a spreadsheet keep a value as text.
    guarded = re.fullmatch(r"""="(.*)"|'([-+=@\d][^']*)""", text)
    return guarded[1] or guarded[2] or "" if guarded else text
