"""The key under a deck: which numbers belong to which port or lot."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import zip_longest
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from stowgui.drawing import symbols
from stowgui.drawing.pdf.flow import Flow
from stowgui.drawing.text import width_of, wrap_text, write
from stowgui.drawing.theme import CARGO_INK, PRINT, pen

_SIZE, _LINE, _SWATCH, _GAP = 9, 11.5, 19.0, 8.0
_ABOVE = 3.0
_NUMBER_WIDTHS, _LEAST_COLUMN = (130.0, 80.0, 48.0), 250.0
_FEW_ROWS = 4
"""A key that is no higher is not broken into more columns."""


class Entry(NamedTuple):
    numbers: str
    text: str
    rgb: int | None = None
    marks: tuple[str, ...] = ()


class Key:
    """In the columns that make it lowest, which are read downwards."""

    def __init__(self, entries: Sequence[Entry], width: float) -> None:
        numbers = max((width_of(entry.numbers, _SIZE, True) for entry in entries), default=0)
        tried = (
            (_SWATCH + min(numbers, most) + _GAP, width / columns, columns)
            for columns in range(1, max(int(width // _LEAST_COLUMN), 1) + 1)
            for most in _NUMBER_WIDTHS
        )
        self._rows, self._indent, self._width = min(
            ((_rows(entries, *setting), *setting[:2]) for setting in tried),
            key=lambda found: max(len(found[0]), _FEW_ROWS),
        )
        self.height = len(self._rows) * _LINE + _ABOVE

    def add_to(self, flow: Flow) -> None:
        flow.take(_ABOVE)
        for row in self._rows:
            flow.draw(partial(self._paint, row=row, box=flow.take(_LINE)))

    def _paint(self, painter: QPainter, row: Sequence[Entry | None], box: QRectF) -> None:
        for column, line in enumerate(row):
            place = QRectF(box.left() + column * self._width, box.top(), self._width, _LINE)
            if line and line.rgb is not None:
                swatch = QRectF(place.left(), place.top() + 1.2, _SWATCH - 4, _LINE - 2.4)
                painter.setPen(pen(CARGO_INK, 0.6))
                painter.setBrush(QColor(line.rgb))
                painter.drawRect(swatch)
                for kind in line.marks[-1:]:
                    symbols.hazard(painter, swatch.center(), 7, symbols.plain(kind))
            if line:
                write(painter, place.adjusted(_SWATCH, 0, 0, 0), line.numbers, _SIZE, PRINT.ink, bold=True)
                write(painter, place.adjusted(self._indent, 0, 0, 0), line.text, _SIZE, PRINT.ink)


def _rows(
    entries: Sequence[Entry], indent: float, width: float, columns: int
) -> list[tuple[Entry | None, ...]]:
    blocks = [_lines(entry, indent, width) for entry in entries]
    rows = math.ceil(sum(map(len, blocks)) / columns)
    while len(flowed := _flow_into_columns(blocks, rows)) > columns:
        rows += 1
    return list(zip_longest(*flowed))


def _lines(entry: Entry, indent: float, width: float) -> list[Entry]:
    numbers = wrap_text(entry.numbers, indent - _SWATCH - _GAP + 0.1, _SIZE, True)
    texts = wrap_text(entry.text, width - indent - _GAP, _SIZE)
    first, *rest = (Entry(*line) for line in zip_longest(numbers, texts, fillvalue=""))
    return [first._replace(rgb=entry.rgb, marks=entry.marks), *rest]


def _flow_into_columns(blocks: list[list[Entry]], rows: int) -> list[list[Entry]]:
    """In columns of so many rows. An entry is broken only if it is longer than a column."""
    columns: list[list[Entry]] = [[]]
    for block in blocks:
        if len(block) <= rows < len(columns[-1]) + len(block):
            columns.append([])
        for line in block:
            if len(columns[-1]) == rows:
                columns.append([])
            columns[-1].append(line)
    return columns
