"""The sheets that the quay works from: each deck worked at a port, with its vehicles numbered in order of work."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from stowgui.drawing.deck import deck_title, paint_deck
from stowgui.drawing.geometry import frames_in
from stowgui.drawing.pdf.deck_parts import paint_part, parts_by_page
from stowgui.drawing.pdf.page import Page, PageStream
from stowgui.drawing.pdf.vehicle_key import Key
from stowgui.drawing.scene import Moment, Phase, Scene
from stowgui.drawing.theme import PRINT
from stowgui.model.words import counted
from stowgui.rules.evaluator import Evaluation

_KEY_SHARE = 0.36
"""Of the page's height, for a key below the deck."""
_KEY_BESIDE = 300.0
"""The width of a key beside the deck, where that saves a page. If neither fits, it gets pages of its own."""
_GAP = 8.0


def vehicle_pages(evaluation: Evaluation, port: int, body: QRectF, loading: bool = True) -> PageStream:
    """The loading or the discharge, deck by deck in the order of work. A plan with no layout has none."""
    plan = evaluation.plan
    if not (plan.layout and plan.voyage.ports):
        return
    moment = Moment(port, Phase.DEPARTURE if loading else Phase.ARRIVAL)
    scene = Scene(evaluation, moment, PRINT, set_off_work=True, blocks=False, lot_labels=True)
    due = sorted({plan.deck_of(p) for p in plan.parcels if port == (p.on if loading else p.off)})
    # The order is worked out a deck at a time, so that a preview stays live.
    for deck in sorted(scene.parking.decks):
        scene.parking.turns(deck, port, loading)
        yield None
    in_order = (move.vehicle.deck for move in scene.parking.moves(port) if move.arrives == loading)
    for deck in dict.fromkeys([*in_order, *due]):
        title = f"{plan.voyage.title(port)}, {deck_title(plan.ship.deck_name(deck))}"
        if deck in scene.parking.decks:
            yield from _deck_pages(scene, deck, title, body)
        else:
            title += f" – {'loading' if loading else 'discharge'}, not laid out since it was changed"
            yield Page(title, [partial(_paint_parcels, scene=scene, deck=deck, body=body)])


def _deck_pages(scene: Scene, deck: int, place: str, body: QRectF) -> Iterator[Page]:
    loads = scene.moment.phase is Phase.DEPARTURE
    turns = scene.parking.turns(deck, scene.moment.port, loads)
    worked = [parked for parked in scene.standing(deck) or () if parked.vehicle in turns]
    lots = scene.plan.voyage.lot
    due = sum(scene.moment.port in lots[parked.vehicle.lot].trip for parked in worked)
    tasks = (
        f"{'load' if loads else 'discharge'} {counted(due, 'vehicle')}" * (due > 0 or not worked),
        f"rehandle {len(worked) - due:,} {'on' if loads else 'off'}" * (due < len(worked)),
    )
    title = f"{place} – {', '.join(filter(None, tasks))}"
    below, beside = (Key(scene, deck, worked, turns, width) for width in (body.width(), _KEY_BESIDE))
    settings = []
    if below.height <= _KEY_SHARE * body.height():
        key_box = body.adjusted(0, body.height() - below.height, 0, 0)
        settings.append((body.adjusted(0, 0, 0, -below.height - _GAP), below.marks(key_box)))
    if beside.height <= body.height():
        key_box = body.adjusted(body.width() - _KEY_BESIDE, 0, 0, 0)
        settings.append((body.adjusted(0, 0, -_KEY_BESIDE, 0), beside.marks(key_box)))
    sheets, key_marks = min(
        ((parts_by_page(scene, deck, area, worked), marks) for area, marks in settings or [(body, [])]),
        key=lambda setting: len(setting[0]),
    )
    for number, parts in enumerate(sheets, 1):
        marks = [partial(paint_part, scene=scene, deck=deck, part=part, turns=turns) for part in parts]
        sheet = f", sheet {number} of {len(sheets)}" * (len(sheets) > 1)
        yield Page(title + sheet, [*marks, *key_marks])
    for key_page in () if settings else below.pages(body):
        yield Page(f"{title}: key", key_page)


def _paint_parcels(painter: QPainter, scene: Scene, deck: int, body: QRectF) -> None:
    paint_deck(painter, scene, deck, frames_in(scene.plan.ship.design, [deck], body, _GAP)[deck])
