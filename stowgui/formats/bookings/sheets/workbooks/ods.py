"""The marks of an OpenDocument spreadsheet."""

from bisect import bisect_right
from itertools import product
from zipfile import ZipFile

from stowgui.formats.bookings.sheets.limits import Extent
from stowgui.formats.bookings.sheets.workbooks.marks import UNCALCULATED, Marks, Style
from stowgui.formats.bookings.sheets.workbooks.xml_scan import Attributes, Scan, local, unprefixed
from stowgui.formats.bookings.words.vocabulary import unit_named
from stowgui.model.unchecked import Unchecked

_CELLS = ("table-cell", "covered-table-cell")


def ods_marks(archive: ZipFile, extent: Extent) -> dict[str, Marks]:
    styles = _StyleScan()
    if "styles.xml" in archive.namelist():
        styles.run(archive.read("styles.xml"))
    content = archive.read("content.xml")
    scan = _ContentScan(styles, extent)
    scan.run(content)
    return scan.sheets


class _StyleScan(Scan):
    def __init__(self) -> None:
        self.styles: dict[str, Style] = {}
        self._name = self._inside = ""
        self._formats: dict[str, str] = {}
        self._format_of: dict[str, str] = {}
        self.name_of: dict[str, str] = {}
        """By the name that the user sees."""
        self.striking_on_condition: set[str] = set()

    def start(self, tag: str, attributes: Attributes) -> None:
        self._inside, named = tag, unprefixed(attributes)
        if local(tag) == "style" or tag.endswith("-style"):
            self._name = named.get("name", "")
            self.name_of[named.get("display-name", self._name)] = self._name
            parent = named.get("parent-style-name", "")
            self.styles[self._name] = self.styles.get(parent, Style())
            self._format_of[self._name] = named.get("data-style-name", self._format_of.get(parent, ""))
        elif line := named.get("text-line-through-style"):
            self.styles[self._name] = Style(line != "none")
        elif self.style(named.get("apply-style-name", "")).is_struck:
            self.striking_on_condition.add(self._name)

    def text(self, text: str) -> None:
        if self._inside == "number:text" and (unit := unit_named(text)):
            self._formats[self._name] = unit

    def style(self, name: str) -> Style:
        unit = self._formats.get(self._format_of.get(name, ""), "")
        return Style(name in self.styles and self.styles[name].is_struck, unit)


class _ContentScan(Scan):
    def __init__(self, styles: _StyleScan, extent: Extent) -> None:
        self.sheets: dict[str, Marks] = {}
        self._styles, self._extent, self._marks = styles, extent, Marks()
        self._rows = self._columns = range(0)
        self._row: Attributes = {}
        self._column_ends, self._column_styles = list[int](), list[str]()
        self._is_error = self._is_filled = False

    def start(self, tag: str, attributes: Attributes) -> None:
        kind = local(tag)
        if kind == "table":
            self._marks = self.sheets[unprefixed(attributes).get("name", "")] = Marks()
            self._rows, self._column_ends, self._column_styles = range(0), [], []
            self._extent.next_sheet()
        elif not self.sheets:
            self._styles.start(tag, attributes)
        elif kind in _CELLS:
            self._start_cell(unprefixed(attributes), "error" in attributes.values())
        elif kind == "table-row":
            self._row = unprefixed(attributes)
            self._rows, self._columns = _next(self._rows, self._row.get("number-rows-repeated")), range(0)
        elif kind == "table-column":
            named = unprefixed(attributes)
            self._column_ends.append(
                sum(self._column_ends[-1:]) + int(named.get("number-columns-repeated", 1))
            )
            self._column_styles.append(named.get("default-cell-style-name", ""))
        elif kind == "condition":
            # LibreOffice has more kinds of condition than a cell's style can hold.
            name = self._styles.name_of.get(unprefixed(attributes).get("apply-style-name", ""), "")
            if self._styles.style(name).is_struck:
                self._marks.unchecked = Unchecked.CONDITIONAL_FORMAT
        elif kind == "span" and self._is_filled:
            self._apply(self._styles.style(unprefixed(attributes).get("style-name", "")))

    def _start_cell(self, cell: Attributes, is_error: bool) -> None:
        self._columns = _next(self._columns, cell.get("number-columns-repeated"))
        has_value = any("value" in name for name in cell)
        self._is_filled = has_value or "formula" in cell
        self._is_error = is_error or ("formula" in cell and cell.get("string-value") == "")
        if not self._is_filled:
            return
        self._extent.reach(self._rows.stop, self._columns.stop)
        place = self._rows.start, self._columns.start
        if self._row.get("visibility", "visible") != "visible":
            self._marks.hidden_rows.update(self._rows)
        if (span := int(cell.get("number-rows-spanned", 1))) > 1:
            self._marks.merged_down[place] = span
        if not has_value:
            self._marks.broken[place] = f"{UNCALCULATED} ={cell['formula'].partition('=')[2]}"
        of_column = self._column_styles[bisect_right(self._column_ends, place[1]) :][:1]
        name = cell.get("style-name") or self._row.get("default-cell-style-name") or "".join(of_column)
        self._apply(self._styles.style(name))
        if name in self._styles.striking_on_condition:
            self._marks.unchecked = Unchecked.CONDITIONAL_FORMAT

    def _apply(self, style: Style) -> None:
        for place in product(self._rows, self._columns) if any(style) else ():
            self._marks.add_style(place, style)

    def text(self, text: str) -> None:
        if not self.sheets:
            self._styles.text(text)
        elif self._is_error and self._is_filled and text.startswith(("#", "Err:")):
            self._marks.broken |= dict.fromkeys(product(self._rows, self._columns), text)


def _next(last: range, repeats: str | None) -> range:
    return range(last.stop, last.stop + int(repeats or 1))
