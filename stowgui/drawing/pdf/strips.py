"""Decks one below another on the pages of a port, each under its name, clear height and scale."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPainter

from stowgui.drawing.deck import deck_title, paint_deck, tonnes_text
from stowgui.drawing.geometry import frames_in
from stowgui.drawing.pdf.deck_parts import Part, Sheet, enlarge, halve, parts_of, shrink
from stowgui.drawing.pdf.flow import Flow
from stowgui.drawing.pdf.page import Page
from stowgui.drawing.scene import Scene
from stowgui.drawing.text import CENTRE, width_of, wrap_text, write
from stowgui.drawing.theme import PRINT, pen
from stowgui.model.words import listed
from stowgui.rules.lane_metres import lane_metres

_HEADING, _GAP, _NOTE_LINE = 18.0, 10.0, 12.0
_FOOT_GAP = 6.0
"""Between the key of a deck that fills its page, and the note."""
_LEAST_KEY = 70.0
"""The height that a deck leaves for its key."""
_LEAST_FOR_TWO_PAGES, _LEAST_GAIN_ON_TWO_PAGES = 30, 1.4
"""A deck gets a second page only if so many vehicles are worked on it, and it is drawn this much larger."""
_KEY_PLAN, _BAY_NUMBERS = 115.0, 18.0
"""The least height of the whole deck under a part of it, and how much of that is below the hull."""
_SCALE_BAR = 130.0
"""At its longest."""


class Filling(NamedTuple):
    """What one page shows of a deck."""

    parts: list[Part]
    has_key_plan: bool = False


class Strips:
    def __init__(self, title: str, note: str, body: QRectF) -> None:
        """The note stands at the foot of every page."""
        foot = _NOTE_LINE * len(wrap_text(note, body.width(), 9)) + 2
        self.flow = Flow(title, body.adjusted(0, 0, 0, -foot))
        self._foot = Flow("", QRectF(body.left(), body.bottom() - foot + 2, body.width(), 2 * foot))
        self._foot.paragraph(note, 9, colour=PRINT.muted)
        self._decks: dict[int, list[str]] = {}

    def parts(self, sheet: Sheet) -> Iterator[tuple[Part, str]]:
        """Each with the words that tell it from the others."""
        body = self.flow.body
        parts = parts_of(sheet, QSizeF(body.width(), body.height() - _HEADING - _LEAST_KEY))
        for number, part in enumerate(parts, 1):
            yield part, f", part {number} of {len(parts)}" * (len(parts) > 1)

    def fill_page(self, sheet: Sheet, part: Part, below: float, following: Sequence[float]) -> list[Filling]:
        """The part drawn larger, or in two halves, into its share of the height that its page has to spare.

        It shares with as many of the next ones, which are `following` high, as fit under it. If it would be alone,
        it gives up a little height for the next. Failing that, each half may have a page of its own.
        """
        flow, height = self.flow, _HEADING + part.height + below
        whole = flow.body.height()
        left = flow.height_left - _GAP * (flow.height_left < whole)
        spare, sharing = (left if height <= left else whole) - height, 1
        is_alone = not height <= left < whole
        for later in following:
            if (lacking := _GAP + _HEADING + later - spare) > 0:
                if is_alone and (smaller := shrink(sheet, part, lacking + 1)):
                    return [Filling([smaller])]
                break
            spare, sharing, is_alone = -lacking, sharing + 1, False
        share = (spare - _FOOT_GAP) / sharing
        large = enlarge(sheet, part, flow.width, share)
        halves = halve(part, flow.width, part.height + share - _GAP - _HEADING)
        if len(halves) == 2 and halves[0].scale > large.scale:
            return [Filling(halves)]
        if not is_alone or part.height + share - large.height < _GAP + _KEY_PLAN:
            return [Filling([large])]
        halves = halve(part, flow.width, 2 * (part.height + share - _GAP - _KEY_PLAN))
        is_busy = len(halves) == 2 and len(part.numbered) >= _LEAST_FOR_TWO_PAGES
        if is_busy and halves[0].scale > _LEAST_GAIN_ON_TWO_PAGES * large.scale:
            return [Filling([half], has_key_plan=True) for half in halves]
        return [Filling([large], has_key_plan=any(large.is_cut))]

    def add_key_plan(self, sheet: Sheet, part: Part) -> None:
        """The whole deck as one small strip, with a frame round the part. It takes the rest of the page."""
        box = self.flow.take(self.flow.height_left)
        self.flow.draw(partial(_paint_key_plan, sheet=sheet, part=part, box=box))

    def add(self, sheet: Sheet, words: str, height: float, below: float, scale: float) -> QRectF:
        """Heads a deck, and returns its box. What goes `below` it is kept on its page if it can be."""
        flow, name = self.flow, sheet.scene.plan.ship.deck_name(sheet.deck)
        if flow.height_left < flow.body.height():
            flow.take(min(_GAP, flow.height_left))
        flow.need(_HEADING + height + below)
        self._decks.setdefault(len(flow.pages) - 1, []).append(name)
        title = f"{deck_title(name)} – {words}"
        flow.draw(partial(_paint_heading, box=flow.take(_HEADING), sheet=sheet, title=title, scale=scale))
        return flow.take(height)

    def add_parcels(self, scene: Scene, deck: int, words: str) -> None:
        """A deck whose vehicles have no places of their own."""
        box = self.add(Sheet(scene, deck, {}), words, self.flow.body.height() * 0.4, 0, 0)
        frame = frames_in(scene.plan.ship.design, [deck], box.adjusted(0, 0, 0, -24), 0)[deck]
        self.flow.draw(partial(paint_deck, scene=scene, deck=deck, frame=frame))

    def pages(self) -> list[Page]:
        for at, page in enumerate(self.flow.pages):
            names = list(dict.fromkeys(self._decks.get(at, ())))
            decks = f"decks {listed(names, 8)}" if len(names) > 1 else "".join(map(deck_title, names))
            page.title += f": {decks}" if decks else ", continued"
            page.marks += self._foot.pages[0].marks
        return self.flow.pages if self._decks else []


def _paint_key_plan(painter: QPainter, sheet: Sheet, part: Part, box: QRectF) -> None:
    box = box.adjusted(0.1 * box.width(), _GAP, -0.1 * box.width(), -_BAY_NUMBERS)
    frame = frames_in(sheet.scene.plan.ship.design, [sheet.deck], box, 0)[sheet.deck]
    paint_deck(painter, sheet.scene, sheet.deck, frame)
    shown = frame.from_metres.mapRect(QRectF(part.aft_m, 0, part.fore_m - part.aft_m, 1))
    shown.setTop(frame.title_box.bottom())
    shown.setBottom(frame.box.bottom())
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setPen(pen(PRINT.ink, 1.5, dashed=True))
    painter.drawRect(shown)


def _paint_heading(painter: QPainter, box: QRectF, sheet: Sheet, title: str, scale: float) -> None:
    scene, room = sheet.scene, box.adjusted(0, 0, -_SCALE_BAR - 30, 0)
    room.setLeft(room.left() + write(painter, room, title, 13, PRINT.ink, bold=True) + 14)
    ship = scene.plan.ship
    clear_m, lowest = (
        ship.heights_m[sheet.deck],
        min(ship.panels[p].limits.height_m for p in ship.decks[sheet.deck]),
    )
    height = f"Clear height {clear_m:.2f} m" + f", in places {lowest:.2f} m" * (lowest < clear_m)
    tonnes, is_over = tonnes_text(scene, sheet.deck)
    room.setLeft(room.left() + write(painter, room, height, 11, PRINT.ink) + 14)
    if scene.plan.voyage.is_mostly_heavy:
        metres = f"{lane_metres(scene.plan, scene.aboard[sheet.deck]):,.0f} lane m"
        room.setLeft(room.left() + write(painter, room, metres, 11, PRINT.ink) + 14)
    write(painter, room, tonnes, 11, PRINT.trouble if is_over else PRINT.ink, bold=is_over)
    if scale:
        _paint_scale(painter, box, scale)


def _paint_scale(painter: QPainter, box: QRectF, scale: float) -> None:
    """A bar, which stays true however the page is printed."""
    metres = next((length for length in (100, 50, 20, 10) if length * scale <= _SCALE_BAR), 5)
    right, y = box.right() - width_of("100 m", 9) / 2, box.bottom() - 3
    painter.setPen(pen(PRINT.ink, 0.8))
    painter.drawLine(QLineF(right - metres * scale, y, right, y))
    for share, text in ((1, "0"), (0.5, f"{metres / 2:g}"), (0, f"{metres} m")):
        x = right - share * metres * scale
        painter.drawLine(QLineF(x, y - 3, x, y))
        write(painter, QRectF(x - 20, y - 14, 40, 10), text, 9, PRINT.ink, align=CENTRE)
        painter.setPen(pen(PRINT.ink, 0.8))
