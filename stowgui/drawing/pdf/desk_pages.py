"""The pages for the terminal and the booking desk: what has changed, marked cargo, and the room left."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from stowgui.drawing.change_marks import changed_areas
from stowgui.drawing.deck import paint_deck
from stowgui.drawing.geometry import frames_in
from stowgui.drawing.pdf.flow import Flow
from stowgui.drawing.pdf.page import PageStream
from stowgui.drawing.pdf.tables import drop_blank_columns
from stowgui.drawing.pdf.waiting import wait_for
from stowgui.drawing.scene import Moment, Scene
from stowgui.drawing.theme import PRINT, fade, pen
from stowgui.formats.desk_lists import (
    CHANGE_HEADERS,
    change_row,
    change_totals,
    marked_cargo_list,
    room_list,
    room_note,
    tally_list,
)
from stowgui.formats.lists import Listing
from stowgui.rules.changes import StowChange, changes
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.goods.faults import caution

_MARKS = (
    "Solid outline: where changed cargo stands leaving {}. Dashed: a change at another port, or a "
    "place that cargo has left."
)


def change_pages(evaluation: Evaluation, body: QRectF) -> PageStream:
    if (since := evaluation.plan.last_final) is None:
        return
    plan, found = evaluation.plan, changes(since, evaluation.plan)
    flow = Flow(f"Changes since {since.title}", body)
    flow.paragraph(f"Vehicles changed: {change_totals(found)}. All other cargo keeps its panels.", bold=True)
    named = plan.ship.named
    decks = {plan.ship.panels[named[n]].deck for c in found for n in (*c.vacated, *c.filled) if n in named}
    if decks and plan.voyage.legs:
        leg = max(plan.voyage.legs, key=partial(_changed_aboard, evaluation, found))
        area = flow.take(body.height() * (0.26 if len(decks) <= 2 else 0.5))
        scene = Scene(evaluation, Moment(leg), PRINT, blocks=False)
        flow.draw(partial(_paint_changes, scene=scene, found=found, decks=sorted(decks), area=area))
        flow.paragraph(_MARKS.format(plan.voyage.title(leg)), 9)
    if found:
        yield from flow.long_table(drop_blank_columns(Listing(CHANGE_HEADERS, list(map(change_row, found)))))
    yield from flow.pages


def _changed_aboard(evaluation: Evaluation, found: list[StowChange], leg: int) -> int:
    turn = {call: port for port, call in enumerate(evaluation.plan.voyage.calls)}
    return sum(c.units for c in found if c.filled and turn.get(c.on, 0) <= leg < turn.get(c.off, 0))


def _paint_changes(
    painter: QPainter, scene: Scene, found: list[StowChange], decks: list[int], area: QRectF
) -> None:
    for deck, frame in frames_in(scene.plan.ship.design, decks, area.adjusted(0, 0, 0, -14), 26).items():
        paint_deck(painter, scene, deck, frame)
        still, elsewhen, new = map(frame.transform.map, changed_areas(scene, deck, found))
        painter.fillPath(still, fade(PRINT.paper, 0.7))
        painter.strokePath(elsewhen, pen(PRINT.ink, 1, dashed=True))
        painter.strokePath(new, pen(PRINT.ink, 1.8))


def tally_pages(evaluation: Evaluation, ports: Sequence[int], body: QRectF) -> PageStream:
    listing, calls = tally_list(evaluation), {evaluation.plan.voyage.calls[port] for port in ports}
    if rows := [row for row in listing.rows if row[0] in calls]:
        flow = Flow("Differences at the tally", body)
        yield from flow.long_table(drop_blank_columns(Listing(listing.headers, rows)))
        yield from flow.pages


def marked_cargo_pages(evaluation: Evaluation, body: QRectF) -> PageStream:
    if not any(lot.marks for lot in evaluation.plan.voyage.lots):
        return
    listing = yield from wait_for(lambda: marked_cargo_list(evaluation))
    if listing.rows:
        flow = Flow("Dangerous goods, electric and gas vehicles", body)
        if any(lot.is_dangerous for lot in evaluation.plan.voyage.lots):
            flow.paragraph(caution(evaluation.plan.rules.segregation), bold=True)
        yield from flow.long_table(listing)
        yield from flow.pages


def room_pages(evaluation: Evaluation, body: QRectF) -> PageStream:
    listing = yield from wait_for(lambda: room_list(evaluation))
    flow = Flow("Room left, by trip and height", body, columns=2)
    flow.paragraph(room_note(evaluation.plan), 10)
    if listing.rows:
        yield from flow.long_table(listing)
    else:
        flow.paragraph("No room is left on any trip.", bold=True)
    yield from flow.pages
