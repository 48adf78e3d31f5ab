"""The tables of a web page, which is what many systems' "Export to Excel" gives."""

import re
from html.parser import HTMLParser

from stowgui.formats.bookings.sheets.limits import Extent
from stowgui.formats.bookings.sheets.workbooks.marks import Grid, Marks

_STRUCK_TAGS = ("s", "strike", "del")
_UNSEEN_TAGS = ("style", "script", "title", "xml")
_BREAKS = ("br", "p", "div", "h1", "h2", "h3", "h4", "caption", "li", "table")


def web_page_sheet(text: str, extent: Extent) -> tuple[Grid, Marks]:
    """One sheet, in which the text around the tables stands as titles and notes."""
    page = _Page(extent)
    page.feed(text)
    page.close()
    return page.rows, page.marks


class _Page(HTMLParser):
    def __init__(self, extent: Extent) -> None:
        super().__init__()
        self.rows: Grid = []
        self.marks, self._extent = Marks(), extent
        self._classes: dict[str, str] = {}
        self._covered_until: dict[int, int] = {}
        self._next_column = 0
        self._unseen = ""
        self._striking: list[str] = []
        self._in_row = self._in_cell = self._in_line = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        named = {name: value or "" for name, value in attrs}
        css = named.get("style", "") + "".join(
            self._classes.get(name, "") for name in named.get("class", "").split()
        )
        if tag in _UNSEEN_TAGS:
            self._unseen = tag
        elif tag == "tr":
            self._striking = []
            self._start_row()
            if "hidden" in named or re.search(r"display: *none", css):
                self.marks.hidden_rows.add(len(self.rows) - 1)
        elif tag in ("td", "th"):
            self._striking = [name for name in self._striking if name == "tr"]
            self._start_cell(_span(named.get("rowspan", "")), _span(named.get("colspan", "")))
        elif tag in _BREAKS:
            self._break()
        if tag in _STRUCK_TAGS or "line-through" in css:
            self._striking.append(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unseen:
            self._unseen = ""
        if tag in self._striking:
            self._striking.remove(tag)
        if tag in ("td", "th", "tr", "table"):
            self._in_cell = False
            self._in_row &= tag in ("td", "th")
        if tag == "table":
            self._covered_until = {}
        if tag in _BREAKS:
            self._break()

    def handle_data(self, data: str) -> None:
        if self._unseen == "style":
            for rule in data.split("}"):
                selectors, _, css = rule.partition("{")
                self._classes |= dict.fromkeys(re.findall(r"\.([\w-]+)", selectors), css)
        elif not self._unseen and (self._in_cell or self._in_line or (data.strip() and not self._in_row)):
            if not (self._in_cell or self._in_line):
                self.rows.append([""])
                self._extent.reach(len(self.rows), 1)
                self._in_line = True
            self.rows[-1][-1] += data
            if self._striking and data.strip():
                self.marks.struck.add((len(self.rows) - 1, len(self.rows[-1]) - 1))

    def _break(self) -> None:
        self._in_line = False
        if self._in_cell:
            self.rows[-1][-1] += " "

    def _start_row(self) -> None:
        self.rows.append([])
        self._extent.reach(len(self.rows), 0)
        self._next_column, self._in_row, self._in_cell, self._in_line = 0, True, False, False

    def _start_cell(self, rows: int, columns: int) -> None:
        if not self._in_row:
            self._start_row()
        row, column = len(self.rows) - 1, self._next_column
        while self._covered_until.get(column, 0) > row:
            column += 1
        self._extent.reach(row + 1, column + columns)
        self.rows[row] += [""] * (column + 1 - len(self.rows[row]))
        if rows > 1:
            self.marks.merged_down[row, column] = rows
            self._covered_until |= dict.fromkeys(range(column, column + columns), row + rows)
        self._next_column, self._in_cell = column + columns, True


def _span(text: str) -> int:
    return max(int(text), 1) if re.fullmatch("[0-9]{1,5}", text) else 1
