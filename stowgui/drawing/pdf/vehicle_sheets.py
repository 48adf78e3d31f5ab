"""The sheets that the quay works from: each deck worked at a port, with its vehicles numbered in order of work."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from stowgui.drawing.deck import deck_title, paint_deck
from stowgui.drawing.geometry import frames_in
from stowgui.drawing.pdf.deck_parts import paint_part, parts_by_page
from stowgui.drawing.pdf.page import Page
from stowgui.drawing.pdf.vehicle_key import Key
from stowgui.drawing.scene import Colouring, Moment, Phase, Scene
from stowgui.drawing.theme import PRINT
from stowgui.model.words import counted
from stowgui.rules.evaluator import Evaluation

_KEY_SHARE = 0.36
"""Of the page's height, for a key below the deck."""
_KEY_BESIDE = 300.0
"""The width of a key beside the deck, where that saves a page. If neither fits, it gets pages of its own."""
_GAP = 8.0


def vehicle_pages(evaluation: Evaluation, port: int, body: QRectF) -> list[Page]:
    """Discharge and then loading, deck by deck in the order of work. A plan with no layout has none."""
    plan = evaluation.plan
    pages: list[Page] = []
    for phase in (Phase.ARRIVAL, Phase.DEPARTURE) if plan.layout and plan.voyage.ports else ():
        moment, loads = Moment(port, phase), phase is Phase.DEPARTURE
        scene = Scene(
            evaluation, moment, PRINT, Colouring.POD, set_off_work=True, blocks=False, lot_labels=True
        )
        due = (
            plan.deck_of(parcel) for parcel in plan.parcels if port == (parcel.on if loads else parcel.off)
        )
        in_order = (move.vehicle.deck for move in scene.parking.moves(port) if move.arrives == loads)
        for deck in dict.fromkeys([*in_order, *sorted(due)]):
            title = f"{plan.voyage.title(port)}, {deck_title(plan.ship.deck_name(deck))}"
            if deck in scene.parking.decks:
                pages += _deck_pages(scene, deck, title, body)
            else:
                title += f" – {'loading' if loads else 'discharge'}, not laid out since it was changed"
                pages.append(Page(title, [partial(_paint_parcels, scene=scene, deck=deck, body=body)]))
    return pages


def _deck_pages(scene: Scene, deck: int, place: str, body: QRectF) -> Iterator[Page]:
    loads = scene.moment.phase is Phase.DEPARTURE
    turns = scene.parking.turns(deck, scene.moment.port, loads)
    worked = [parked for parked in scene.standing(deck) or () if parked.vehicle in turns]
    title = f"{place} – {'load' if loads else 'discharge'} {counted(len(worked), 'vehicle')}"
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
