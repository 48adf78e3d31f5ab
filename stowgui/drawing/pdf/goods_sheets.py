"""The plan of dangerous goods and reefers for one departure."""

from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from stowgui.drawing.goods import paint_sockets, socket_name
from stowgui.drawing.pdf.deck_parts import Part, Sheet, add_unit_number, paint_part
from stowgui.drawing.pdf.page import PageStream
from stowgui.drawing.pdf.strips import Strips
from stowgui.drawing.pdf.tables import drop_blank_columns
from stowgui.drawing.quarters import paint_quarters
from stowgui.drawing.scene import Moment, Scene
from stowgui.drawing.theme import PRINT
from stowgui.formats.goods_lists import Item, dangerous_goods_list, reefer_list, special_cargo
from stowgui.model.layout import Vehicle
from stowgui.model.words import counted
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.goods.faults import caution, goods_faults, un_table_note
from stowgui.rules.goods.sockets import reefers_by_socket, socket_boxes

_PLATES = "An orange plate shows the class. The number beside it is the line in the list."
_SOCKETS = "A reefer has a snowflake and the name of its socket box, which is drawn in blue."


def goods_pages(evaluation: Evaluation, leg: int, body: QRectF) -> PageStream:
    plan = evaluation.plan
    if not (items := special_cargo(plan, leg)):
        return
    dangerous, reefers = (
        [item for item in items if item.lot.is_dangerous],
        [item for item in items if item.lot.reefer],
    )
    what = " and ".join(["dangerous goods"] * bool(dangerous) + ["reefers"] * bool(reefers))
    notes = [_PLATES] * bool(dangerous) + [_SOCKETS] * bool(reefers)
    notes += [un_table_note(plan.rules.un_table), caution(plan.rules.segregation)] * bool(dangerous)
    strips = Strips(f"{plan.voyage.title(leg)} on departure – {what}", " ".join(notes), body)
    flow, scene = strips.flow, Scene(evaluation, Moment(leg), PRINT, blocks=False, lot_labels=True)
    for fault in goods_faults(plan):
        if fault.port <= leg and all(p.on <= leg < p.off for p in fault.parcels):
            flow.paragraph(f"{fault.kind}: {fault.text}.", 10, bold=True, colour=PRINT.trouble)
    labels = {v: add_unit_number(scene, v, label) for v, label in _labels(evaluation, leg, dangerous).items()}
    for deck in dict.fromkeys(item.deck for item in items):
        counts = (_units(dangerous, deck), "dangerous unit"), (_units(reefers, deck), "reefer")
        words, sheet = (
            ", ".join(counted(*count) for count in counts if count[0]),
            Sheet(scene, deck, labels),
        )
        if deck not in scene.parking.decks:
            strips.add_parcels(scene, deck, f"{words}, whose distances are not checked")
        for part, which in strips.parts(sheet) if deck in scene.parking.decks else ():
            box = strips.add(sheet, words + which, part.height, 0, part.scale)
            flow.draw(partial(_paint, sheet=sheet, part=part, box=box, has_sockets=bool(reefers)))
        yield None
    for heading, listing in (
        ("Dangerous goods", dangerous_goods_list(plan, dangerous)),
        ("Reefers by socket", reefer_list(plan, leg, reefers)),
    ):
        if listing.rows:
            flow.heading(heading, keep=16 * min(len(listing.rows), 20) + 20)
            yield from flow.long_table(drop_blank_columns(listing))
    yield from strips.pages()


def _units(items: list[Item], deck: int) -> int:
    return sum(item.units for item in items if item.deck == deck)


def _labels(evaluation: Evaluation, leg: int, dangerous: list[Item]) -> dict[Vehicle, str]:
    labels = {vehicle: str(number) for number, item in enumerate(dangerous, 1) for vehicle in item.vehicles}
    for box, reefers in reefers_by_socket(evaluation.plan, leg).items():
        for reefer in reefers:
            labels[reefer] = " · ".join(filter(None, (labels.get(reefer), socket_name(box) if box else "?")))
    return labels


def _paint(painter: QPainter, sheet: Sheet, part: Part, box: QRectF, has_sockets: bool) -> None:
    frame = paint_part(painter, sheet, part, box)
    paint_quarters(painter, PRINT, frame.design.decks[sheet.deck].quarters, frame.from_metres)
    if has_sockets:
        paint_sockets(
            painter, sheet.scene, sheet.deck, frame, dict.fromkeys(socket_boxes(sheet.scene.plan.ship), True)
        )
