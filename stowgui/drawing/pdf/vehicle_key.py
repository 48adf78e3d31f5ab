"""The key under a deck: which numbers belong to which lot."""

import math
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import groupby, zip_longest
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from stowgui.drawing import symbols
from stowgui.drawing.pdf.flow import Flow
from stowgui.drawing.text import width_of, wrapped, write
from stowgui.drawing.theme import CARGO_INK, PRINT, pen

_SIZE, _LINE, _SWATCH, _GAP = 9, 11.5, 19.0, 8.0
_WIDEST_NUMBERS, _WIDEST_COLUMN = 98.0, 400.0


class Entry(NamedTuple):
    numbers: str
    text: str
    rgb: int | None = None
    marks: tuple[str, ...] = ()


class Key:
    """In as many columns as its entries allow, which are read downwards."""

    def __init__(self, entries: Sequence[Entry], width: float) -> None:
        numbers = max((width_of(entry.numbers, _SIZE, True) for entry in entries), default=0)
        self._indent = _SWATCH + min(numbers, _WIDEST_NUMBERS) + _GAP
        widest = self._indent + max((width_of(entry.text, _SIZE) for entry in entries), default=0) + _GAP
        columns = max(int(width // min(widest, _WIDEST_COLUMN)), 1)
        self._width = width / columns
        blocks = list(map(self._lines, entries))
        rows = math.ceil(sum(map(len, blocks)) / columns)
        while len(flowed := _flowed(blocks, rows)) > columns:
            rows += 1
        self._rows = list(zip_longest(*flowed))
        self.height = len(self._rows) * _LINE

    def add_to(self, flow: Flow) -> None:
        for row in self._rows:
            flow.draw(partial(self._paint, row=row, box=flow.take(_LINE)))

    def _lines(self, entry: Entry) -> list[Entry]:
        numbers = wrapped(entry.numbers, self._indent - _SWATCH - _GAP + 0.1, _SIZE, True)
        texts = wrapped(entry.text, self._width - self._indent - _GAP + 0.1, _SIZE)
        first, *rest = (Entry(*line) for line in zip_longest(numbers, texts, fillvalue=""))
        return [first._replace(rgb=entry.rgb, marks=entry.marks), *rest]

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


def _flowed(blocks: list[list[Entry]], rows: int) -> list[list[Entry]]:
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


def ranges(numbers: Iterable[int]) -> str:
    """`1–3, 7`."""
    runs = groupby(enumerate(sorted(numbers)), key=lambda entry: entry[1] - entry[0])
    spans = ([number for _, number in run] for _, run in runs)
    return ", ".join(f"{span[0]}–{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)
