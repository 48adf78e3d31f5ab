"""The marks of an XLSX workbook.

openpyxl reads the styles. Its reader of cells is several times too slow for a long list, so those are scanned.
"""

import posixpath
import re
import warnings
from functools import lru_cache
from xml.etree import ElementTree
from zipfile import ZipFile

from stowgui.formats.bookings.sheets.limits import Extent
from stowgui.formats.bookings.sheets.workbooks.marks import UNCALCULATED, Marks, Place, Style, unit_of_format
from stowgui.formats.bookings.sheets.workbooks.xml_scan import Attributes, Scan, local
from stowgui.model.unchecked import Unchecked
from stowgui.model.words import letter_index

_OFF = ("0", "false")
_column_at = lru_cache(maxsize=20_000)(letter_index)


def xlsx_marks(archive: ZipFile, extent: Extent) -> dict[str, Marks]:
    members = {name.replace("\\", "/").casefold(): name for name in archive.namelist()}

    def part(path: str) -> bytes:
        name = members.get(posixpath.normpath(posixpath.join("/xl", path))[1:].casefold())
        return archive.read(name) if name else b""

    book = ElementTree.fromstring(part("workbook.xml"))
    links = {
        link.get("Id"): link.get("Target", "")
        for link in ElementTree.fromstring(part("_rels/workbook.xml.rels"))
    }
    styles, striking_formats = _styles(part("styles.xml"))
    struck_texts = _struck_texts(part("sharedStrings.xml"))
    is_stale = any(entry.get("fullCalcOnLoad", "0") not in _OFF for entry in book.iterfind("{*}calcPr"))
    marks = {}
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        if sheet.get("state", "visible") == "visible":
            link = next(value for name, value in sheet.items() if name.endswith("}id"))
            extent.next_sheet()
            scan = _SheetScan(styles, striking_formats or set(), struck_texts, extent)
            xml = part(links[link])
            scan.run(xml if struck_texts else _strip_plain_rows(xml, styles, extent))
            # Programs that write formulas without working them out store 0, and ask Excel to calculate.
            if is_stale or not scan.has_results:
                scan.marks.broken |= scan.zero_results
            if striking_formats is None:
                scan.marks.unchecked = Unchecked.CELL_FORMATS
            marks[sheet.get("name", "")] = scan.marks
    return marks


def _strip_plain_rows(xml: bytes, styles: dict[str, Style], extent: Extent) -> bytes:
    """Most rows hold only unmarked values in the first 52 columns, and a pattern passes them faster than a scan."""
    if "0" in styles:
        return xml
    style = rf'(?: s="(?!(?:{"|".join(styles)})")\d+")?'
    value = "<v>[^<]*</v>|<is><t>[^<]*</t></is>"
    cell = rf'<c r="A?[A-Z]\1"{style}(?: t="(?:s|n|inlineStr)")?(?: ?/>|>(?:{value})</c>)'
    plain_row = rf'<row r="(\d+)"(?![^>]*(?:hidden="[1t]|ht="0"))[^>/]*>(?:{cell})*+</row>'

    def emptied(row: re.Match[bytes]) -> bytes:
        if b"</c>" in row[0]:
            extent.reach(int(row[1]), 1)
        return b'<row r="%b"/>' % row[1]

    return re.sub(plain_row.encode(), emptied, xml)


def _styles(xml: bytes) -> tuple[dict[str, Style], set[str] | None]:
    """By index: the styles that mean something, and the conditional formats that strike through, if known."""
    if b"strike" not in xml and b"formatCode" not in xml:
        return {}, set()
    from openpyxl.styles.stylesheet import Stylesheet

    try:
        with warnings.catch_warnings(action="ignore"):
            sheet = Stylesheet.from_tree(ElementTree.fromstring(xml))  # type: ignore[arg-type]
        units = {code.numFmtId: unit_of_format(code.formatCode) for code in sheet.numFmts.numFmt}
        fonts = [bool(font.strike) for font in sheet.fonts]
        styles = [Style(fonts[style.fontId], units.get(style.numFmtId, "")) for style in sheet.cellXfs.xf]
    except (TypeError, ValueError, IndexError):
        return {}, None
    striking = {str(at) for at, style in enumerate(sheet.dxfs) if style.font and style.font.strike}
    return {str(at): style for at, style in enumerate(styles) if any(style)}, striking


def _struck_texts(xml: bytes) -> set[str]:
    """The indices of shared texts with a part struck through."""
    texts = ElementTree.fromstring(xml).iterfind("{*}si") if re.search(rb"<(\w+:)?strike", xml) else ()
    return {
        str(at)
        for at, text in enumerate(texts)
        if any(strike.get("val") not in _OFF for strike in text.iterfind(".//{*}strike"))
    }


class _SheetScan(Scan):
    def __init__(
        self, styles: dict[str, Style], striking_formats: set[str], struck_texts: set[str], extent: Extent
    ) -> None:
        self.marks = Marks()
        self.zero_results: dict[Place, str] = {}
        self.has_results = False
        self._styles, self._struck_texts, self._extent = styles, struck_texts, extent
        self._striking_formats = striking_formats
        self._row = self._column = -1
        self._cell: Attributes = {}
        self._inside = self._value = ""
        self._formula: str | None = None

    def start(self, tag: str, attributes: Attributes) -> None:
        self._inside = tag = local(tag)
        if tag == "c":
            self._cell, self._value, self._formula = attributes, "", None
            if name := attributes.get("r"):
                column = name.rstrip("0123456789")
                self._row, self._column = int(name[len(column) :]) - 1, _column_at(column.upper())
            else:
                self._column += 1
        elif tag == "f":
            self._formula = ""
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
            if attributes.get("hidden", "0") not in _OFF or attributes.get("ht") == "0":
                self.marks.hidden_rows.add(self._row)
        elif tag == "strike" and attributes.get("val") not in _OFF:
            if self._cell:
                self.marks.struck.add((self._row, self._column))
            else:
                # A rule that refers to another sheet holds its own format.
                self.marks.unchecked = Unchecked.CONDITIONAL_FORMAT
        elif tag == "cfRule" and attributes.get("dxfId") in self._striking_formats:
            self.marks.unchecked = Unchecked.CONDITIONAL_FORMAT

    def text(self, text: str) -> None:
        if self._inside in ("v", "t"):
            self._value += text
        elif self._inside == "f":
            self._formula = f"{self._formula}{text}"

    def end(self, tag: str) -> None:
        self._inside = ""
        if local(tag) == "c":
            if self._value or self._formula is not None:
                self._mark_cell()
            self._cell = {}

    def _mark_cell(self) -> None:
        place, kind, extent = (self._row, self._column), self._cell.get("t"), self._extent
        if self._row >= extent.rows or self._column >= extent.columns:
            extent.reach(self._row + 1, self._column + 1)
        if style := self._styles.get(self._cell.get("s", "0")):
            self.marks.add_style(place, style)
        if kind == "s" and self._value in self._struck_texts:
            self.marks.struck.add(place)
        if kind == "e":
            self.marks.broken[place] = self._value or "#N/A"
        elif self._formula is not None:
            if self._value == "0":
                self.zero_results[place] = f"{UNCALCULATED} ={self._formula}"
            elif self._value or kind == "str":
                self.has_results = True
            else:
                self.marks.broken[place] = f"{UNCALCULATED} ={self._formula}"
