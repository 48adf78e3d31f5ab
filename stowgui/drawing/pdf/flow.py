"""Headings, paragraphs and tables that run down columns and on to further pages."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from stowgui.drawing.pdf.page import Mark, Page
from stowgui.drawing.text import LEFT, RIGHT, width_of, wrap_text, write
from stowgui.drawing.theme import PRINT
from stowgui.formats.lists import Listing, Value, format_value

_SIZE, _LINE, _PAD, _GUTTER = 10, 13.0, 5.0, 26.0
Span = tuple[float, float]
"""Where a column of a table begins, and its width."""


class Flow:
    def __init__(self, title: str, body: QRectF, columns: int = 1) -> None:
        self.pages = [Page(title)]
        self.body, self.columns = QRectF(body), columns
        self.width = (body.width() + _GUTTER) / columns - _GUTTER
        self._column, self._y = 0, body.top()

    @property
    def height_left(self) -> float:
        return self.body.bottom() - self._y

    def take(self, height: float) -> QRectF:
        self.need(height)
        self._y += height
        return QRectF(
            self.body.left() + self._column * (self.width + _GUTTER), self._y - height, self.width, height
        )

    def need(self, height: float) -> None:
        if height > self.height_left:
            self.next_column()

    def next_column(self) -> None:
        if self._y > self.body.top():
            self._column, self._y = (self._column + 1) % self.columns, self.body.top()
            if not self._column:
                self.pages.append(Page(self.pages[0].title))

    def draw(self, mark: Mark) -> None:
        self.pages[-1].marks.append(mark)

    def heading(self, text: str, keep: float = 50) -> None:
        """`keep` is the height that must follow in the same column."""
        self.need(30 + min(keep, self.body.height() - 40))
        self._y += 10 if self._y > self.body.top() else 0
        self.paragraph(text, 13, bold=True)

    def paragraph(self, text: str, size: int = 11, bold: bool = False, colour: str = PRINT.ink) -> None:
        for line in wrap_text(text, self.width, size, bold):
            self.draw(partial(write, box=self.take(size + 4), text=line, size=size, colour=colour, bold=bold))
        self._y += 3

    def table(self, listing: Listing, bold_rows: Sequence[int] = ()) -> None:
        """Nothing is clipped: text wraps, a tall row runs on, and the header is repeated in each column."""
        for _ in self.long_table(listing, bold_rows):
            pass

    def long_table(self, listing: Listing, bold_rows: Sequence[int] = ()) -> Iterator[None]:
        """Like `table`, but it pauses after each row, so that a window can stay alive."""
        texts = []
        for values in listing.rows:
            texts.append([format_value(value) for value in values])
            yield None
        spans = _column_spans(list(map(set, zip(listing.headers, *texts, strict=True))), self.width)
        aligns = [_alignment(column) for column in zip(*listing.rows, strict=True)] or [LEFT] * len(spans)
        header = _wrap_row(listing.headers, spans, True)
        self.need(_height(header) + 2 * _LINE)
        self._row(header, spans, aligns, True, "#DDE2E8")
        emphasised = {at % len(texts) for at in bold_rows}
        for at, row in enumerate(texts):
            cells = _wrap_row(row, spans, at in emphasised)
            while any(cells):
                if _height(cells) > self.height_left and (self.height_left < 80 or _height(cells) < 80):
                    self.next_column()
                    self._row(header, spans, aligns, True, "#DDE2E8")
                fit = int((self.height_left - 3) // _LINE)
                self._row(
                    [c[:fit] for c in cells], spans, aligns, at in emphasised, "#F3F5F7" if at % 2 else ""
                )
                cells = [cell[fit:] for cell in cells]
            yield None
        self._y += 4

    def _row(
        self, cells: list[list[str]], spans: list[Span], aligns: list[float], bold: bool, shade: str
    ) -> None:
        box = self.take(_height(cells))

        def paint(painter: QPainter) -> None:
            if shade:
                painter.fillRect(box, QColor(shade))
            for lines, (indent, width), align in zip(cells, spans, aligns, strict=True):
                for at, line in enumerate(lines):
                    if line:
                        place = QRectF(
                            box.left() + indent + _PAD, box.top() + 1.5 + at * _LINE, width - 2 * _PAD, _LINE
                        )
                        write(painter, place, line, _SIZE, PRINT.ink, bold, align)

        self.draw(paint)


def _alignment(column: Sequence[Value]) -> float:
    """Decks and numbered ports are set like numbers, so that they do not run into the count before them."""
    texts = [value.rstrip("%").replace(".", "") for value in column if isinstance(value, str)]
    return RIGHT if len(texts) < len(column) or "".join(texts).isdecimal() else LEFT


def _height(cells: list[list[str]]) -> float:
    return max(map(len, cells)) * _LINE + 3


def _wrap_row(row: Sequence[str], spans: list[Span], bold: bool) -> list[list[str]]:
    return [
        wrap_text(text, width - 2 * _PAD + 0.1, _SIZE, bold)
        for text, (_, width) in zip(row, spans, strict=True)
    ]


def _column_spans(columns: list[set[str]], total: float) -> list[Span]:
    """Narrow columns get all that they need, and the wide ones share the rest. Words stay whole if they can."""
    wanted = [_room_for(texts) for texts in columns]
    widths = wanted
    if sum(wanted) > total:
        least = [_room_for({word for text in texts for word in text.split()}) for texts in columns]
        least = _cap_widths(least, total)
        more = _cap_widths(
            [want - floor for want, floor in zip(wanted, least, strict=True)], total - sum(least)
        )
        widths = [floor + extra for floor, extra in zip(least, more, strict=True)]
    gap = min((total - sum(widths)) / max(len(widths) - 1, 1), 48)
    return list(zip(accumulate((width + gap for width in widths), initial=0.0), widths, strict=False))


def _room_for(texts: set[str]) -> float:
    return max((width_of(text, _SIZE, True) for text in texts), default=0) + 2 * _PAD


def _cap_widths(widths: list[float], total: float) -> list[float]:
    """The widest are cut down alike, until all fit."""
    cap = left = total
    for at, width in enumerate(sorted(widths)):
        cap = left / (len(widths) - at)
        if width > cap:
            break
        left -= width
    return [min(width, cap) for width in widths]
