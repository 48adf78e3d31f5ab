"""Excel 2003 XML."""

import re
from xml.parsers.expat import ExpatError

from stowgui.formats.bookings.sheets.limits import Extent
from stowgui.formats.bookings.sheets.workbooks.marks import UNCALCULATED, Grid, Marks, Style, unit_of_format
from stowgui.formats.bookings.sheets.workbooks.xml_scan import Attributes, Scan, local, unprefixed
from stowgui.model.errors import InputError
from stowgui.model.unchecked import Unchecked

NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"


def excel_xml_sheets(text: str, extent: Extent) -> dict[str, tuple[Grid, Marks]]:
    scan = _BookScan(extent)
    try:
        scan.run(text.lstrip())
    except (ExpatError, ValueError) as error:
        raise InputError(f"{extent.source}: the Excel 2003 XML is damaged ({error})") from error
    return scan.sheets


class _BookScan(Scan):
    def __init__(self, extent: Extent) -> None:
        self.sheets: dict[str, tuple[Grid, Marks]] = {}
        self._extent, self._marks = extent, Marks()
        self._rows: Grid = []
        self._styles: dict[str, Style] = {}
        self._row = self._column = self._last_column = -1
        self._sheet = self._style = self._row_style = self._kind = self._value = ""
        self._cell: Attributes = {}
        self._open: list[str] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        tag, named = local(tag), unprefixed(attributes)
        self._open.append(tag)
        if tag == "Style":
            self._style = named.get("ID", "")
            self._styles[self._style] = self._styles.get(named.get("Parent", ""), Style())
        elif tag == "Font" and "Style" in self._open:
            self._styles[self._style] = self._styles[self._style]._replace(
                is_struck=named.get("StrikeThrough") == "1"
            )
        elif tag == "NumberFormat" and "Style" in self._open:
            self._styles[self._style] = self._styles[self._style]._replace(
                unit=unit_of_format(named.get("Format", ""))
            )
        elif tag == "Worksheet":
            self._sheet, self._row = named.get("Name", ""), -1
            self._rows, self._marks = self.sheets[self._sheet] = [], Marks()
            self._extent.next_sheet()
        elif tag == "Row":
            self._row, self._last_column = _index(named, self._row), -1
            self._row_style = named.get("StyleID", "")
            if named.get("Hidden") == "1":
                self._marks.hidden_rows.add(self._row)
        elif tag == "Cell":
            self._cell, self._value, self._column = named, "", _index(named, self._last_column)
            self._last_column = self._column + int(named.get("MergeAcross", 0))
        elif tag == "Data" and "Comment" not in self._open:
            self._kind = named.get("Type", "")
        elif tag == "S" and "Comment" not in self._open:
            self._marks.struck.add((self._row, self._column))
        elif tag == "Format" and re.search(r"text-line-through: *(?!none)\w", named.get("Style", "")):
            self._marks.unchecked = Unchecked.CONDITIONAL_FORMAT

    def text(self, text: str) -> None:
        if "Data" in self._open and "Comment" not in self._open:
            self._value += text
        elif self._open[-1:] == ["Visible"] and "Hidden" in text:
            self.sheets.pop(self._sheet, None)

    def end(self, tag: str) -> None:
        if self._open.pop() != "Cell":
            return
        value: str | float = self._value
        if not value and "Formula" in self._cell and not self._kind:
            value = f"{UNCALCULATED} {self._cell['Formula']}"
        elif self._kind == "Number" and self._value.strip():
            value = float(value)
        self._kind = ""
        if value != "" and self._row >= 0:
            place = self._row, self._column
            self._extent.reach(self._row + 1, self._column + 1)
            self._rows.extend([] for _ in range(self._row + 1 - len(self._rows)))
            self._rows[self._row] += [""] * (self._column - len(self._rows[self._row])) + [value]
            self._marks.add_style(
                place, self._styles.get(self._cell.get("StyleID", self._row_style), Style())
            )
            if span := int(self._cell.get("MergeDown", 0)):
                self._marks.merged_down[place] = span + 1


def _index(named: Attributes, last: int) -> int:
    return max(int(named.get("Index", 0)) - 1, last + 1)
