"""The key of a vehicle sheet: which numbers belong to which lot."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from stowgui.drawing import symbols
from stowgui.drawing.parking import Parked, by_lot
from stowgui.drawing.pdf.page import Mark
from stowgui.drawing.scene import Phase, Scene
from stowgui.drawing.text import wrapped, write
from stowgui.drawing.theme import CARGO_INK, PRINT, pen
from stowgui.model.layout import Vehicle
from stowgui.model.voyage import Lot
from stowgui.model.words import listed

_SIZE, _LINE, _COLUMN, _SWATCH, _NUMBERS = 9, 11.5, 340.0, 18.0, 98.0
_HAZARDS = {"EV": "electric", "GAS": "gas"}


class _Line(NamedTuple):
    numbers: str
    text: str
    colour: QColor | None
    hazards: tuple[str, ...]


class Key:
    def __init__(
        self, scene: Scene, deck: int, worked: Sequence[Parked], turns: Mapping[Vehicle, int], width: float
    ) -> None:
        self._columns = max(int(width // _COLUMN), 1)
        self._column_width = width / self._columns
        notes = (_how_to_read(scene, deck, worked), False), (_without_floor(scene, deck), True)
        self._notes = [
            (line, is_warning)
            for note, is_warning in notes
            if note
            for line in wrapped(note, width, _SIZE, is_warning)
        ]
        lots = by_lot(sorted(worked, key=lambda parked: turns[parked.vehicle]))
        self._entries = [self._entry(scene, vehicles, turns) for vehicles in lots.values()]
        lines = sum(map(len, self._entries))
        self._rows = math.ceil(lines / self._columns)
        while len(self._flowed(self._rows)) > self._columns:
            self._rows += 1
        self.height = (self._rows + len(self._notes)) * _LINE + 8

    def marks(self, box: QRectF) -> list[Mark]:
        return [partial(self._paint, box=box, columns=self._flowed(self._rows))]

    def pages(self, body: QRectF) -> Iterator[list[Mark]]:
        columns = self._flowed(max(int((body.height() - 8) // _LINE) - len(self._notes), 1))
        for first in range(0, len(columns), self._columns):
            yield [partial(self._paint, box=body, columns=columns[first : first + self._columns])]

    def _entry(self, scene: Scene, vehicles: list[Parked], turns: Mapping[Vehicle, int]) -> list[_Line]:
        lot = scene.plan.voyage.lot[vehicles[0].vehicle.lot]
        numbers = wrapped(ranges(turns[parked.vehicle] for parked in vehicles), _NUMBERS - 4, _SIZE, True)
        texts = wrapped(
            _described(scene, lot, len(vehicles)), self._column_width - _SWATCH - _NUMBERS - 8, _SIZE
        )
        lines = [
            _Line("".join(numbers[at : at + 1]), "".join(texts[at : at + 1]), None, ())
            for at in range(max(len(numbers), len(texts)))
        ]
        colour = QColor(scene.vehicle_colour(vehicles[0]))
        return [lines[0]._replace(colour=colour, hazards=lot.marks), *lines[1:]]

    def _flowed(self, rows: int) -> list[list[_Line]]:
        """In columns of so many rows. An entry is broken only if it is longer than a column."""
        columns: list[list[_Line]] = [[]]
        for entry in self._entries:
            if len(entry) <= rows < len(columns[-1]) + len(entry):
                columns.append([])
            for line in entry:
                if len(columns[-1]) == rows:
                    columns.append([])
                columns[-1].append(line)
        return columns

    def _paint(self, painter: QPainter, box: QRectF, columns: list[list[_Line]]) -> None:
        for at, (note, is_warning) in enumerate(self._notes):
            write(
                painter,
                QRectF(box.left(), box.top() + at * _LINE, box.width(), _LINE),
                note,
                _SIZE,
                PRINT.trouble if is_warning else PRINT.muted,
                is_warning,
            )
        top = box.top() + len(self._notes) * _LINE + 3
        painter.setPen(pen(PRINT.ink, 0.6))
        painter.drawLine(QLineF(box.left(), top, box.right(), top))
        for column, lines in enumerate(columns):
            for row, line in enumerate(lines):
                corner = QPointF(box.left() + column * self._column_width, top + 4 + row * _LINE)
                _paint_line(painter, line, QRectF(corner.x(), corner.y(), self._column_width, _LINE))


def ranges(numbers: Iterable[int]) -> str:
    """`1–3, 7`."""
    runs = groupby(enumerate(sorted(numbers)), key=lambda entry: entry[1] - entry[0])
    spans = ([number for _, number in run] for _, run in runs)
    return ", ".join(f"{span[0]}–{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)


def _described(scene: Scene, lot: Lot, units: int) -> str:
    voyage = scene.plan.voyage
    way = f"from {voyage.title(lot.pol)}" if lot.pod == scene.moment.port else f"to {voyage.title(lot.pod)}"
    hazards = (_HAZARDS.get(kind, kind) for kind in lot.marks)
    rehandled = "" if scene.moment.port in lot.trip else "rehandled"
    return " · ".join(
        filter(None, (f"{lot.id} ×{units}", lot.model, way, *hazards, rehandled, lot.assumptions))
    )


def _how_to_read(scene: Scene, deck: int, worked: Sequence[Parked]) -> str:
    plan, port, loads = scene.plan, scene.moment.port, scene.moment.phase is Phase.DEPARTURE
    notes = [
        f"Vehicles {'are loaded' if loads else 'leave'} in the order of their numbers.",
        "The arrowhead is the nose. The bow is to the right, and port is at the top.",
        "Grey vehicles stay aboard." * (len(scene.standing(deck) or ()) > len(worked)),
        "Those with a red edge are rehandled."
        * any(port not in plan.voyage.lot[parked.vehicle.lot].trip for parked in worked),
    ]
    return " ".join(filter(None, notes))


def _without_floor(scene: Scene, deck: int) -> str:
    plan, port, loads = scene.plan, scene.moment.port, scene.moment.phase is Phase.DEPARTURE
    missing: Counter[str] = Counter()
    for parcel in plan.parcels:
        if plan.deck_of(parcel) == deck and port == (parcel.on if loads else parcel.off):
            missing[parcel.lot] += parcel.units - len(scene.parking.vehicles.get(parcel, ()))
    lots = listed((f"{units} of {lot}" for lot, units in (+missing).items()), 12)
    return lots and f"Without floor, and not drawn: {lots}."


def _paint_line(painter: QPainter, line: _Line, box: QRectF) -> None:
    if line.colour is not None:
        swatch = QRectF(box.left(), box.top() + 1.2, _SWATCH - 4, _LINE - 2.4)
        painter.setPen(pen(CARGO_INK, 0.6))
        painter.setBrush(line.colour)
        painter.drawRect(swatch)
        for kind in line.hazards[-1:]:
            symbols.hazard(painter, swatch.center(), 8, kind)
    write(painter, box.adjusted(_SWATCH, 0, 0, 0), line.numbers, _SIZE, PRINT.ink, bold=True)
    write(painter, box.adjusted(_SWATCH + _NUMBERS, 0, 0, 0), line.text, _SIZE, PRINT.ink)
