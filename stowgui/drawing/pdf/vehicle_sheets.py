"""The sheets that the quay works from: each deck worked at a port, with its vehicles numbered in order of work."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF

from stowgui.drawing import symbols
from stowgui.drawing.entry_arrow import ways_in
from stowgui.drawing.parking import Parked, by_lot
from stowgui.drawing.pdf.deck_parts import Part, Sheet, add_unit_number, paint_part
from stowgui.drawing.pdf.page import PageStream
from stowgui.drawing.pdf.stray_labels import STRAY_COLOUR, strays_on
from stowgui.drawing.pdf.strips import Strips
from stowgui.drawing.pdf.vehicle_key import Entry, Key
from stowgui.drawing.pdf.waiting import wait_for
from stowgui.drawing.scene import Moment, Phase, Scene
from stowgui.drawing.text import wrap_text
from stowgui.drawing.theme import PRINT, RESTING
from stowgui.formats.lists import frame_range, ranges
from stowgui.formats.vehicle_list import chassis_of
from stowgui.layout.ways.order import without_lane
from stowgui.model.layout import Vehicle
from stowgui.model.words import counted, listed
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.weights import weight_of

_HAZARDS = {"EV": "electric", "GAS": "gas"}
_HOW_TO_READ = (
    "Vehicles {} by number, along the blue arrow. The arrowhead is the nose. Grey vehicles stay aboard. A red edge "
    "marks a rehandle. The bow is to the right, and the port side is at the top. The order of work lists the lots."
)
_MOST_LOTS_NAMED, _MOST_RUNS_NAMED = 3, 2
"""In one line of the key. The order of work gives every lot's numbers."""


class _Strip(NamedTuple):
    """A part of a deck, with what is written above and below it."""

    sheet: Sheet
    part: Part
    words: str
    warnings: list[tuple[str, str]]
    """Each with its colour."""
    key: Key
    below: float


def vehicle_pages(evaluation: Evaluation, port: int, body: QRectF, loading: bool = True) -> PageStream:
    """The loading or the discharge, deck by deck in the order of work. A plan with no layout has none."""
    plan = evaluation.plan
    if not (plan.layout and plan.voyage.ports):
        return
    moment = Moment(port, Phase.DEPARTURE if loading else Phase.ARRIVAL)
    scene = Scene(evaluation, moment, PRINT, set_off_work=True, blocks=False, lot_labels=True)
    due = sorted({plan.deck_of(p) for p in plan.parcels if port == (p.on if loading else p.off)})
    for deck in sorted(scene.parking.decks):
        yield from wait_for(partial(scene.parking.turns, deck, port, loading))
    for deck in scene.parking.decks.intersection(due):
        yield from wait_for(partial(scene.parking.tight, deck))
    title = f"{plan.voyage.title(port)} – {'loading' if loading else 'discharge'}"
    strips = Strips(title, _HOW_TO_READ.format("are loaded" if loading else "leave"), body)
    in_order = (move.vehicle.deck for move in scene.parking.moves(port) if move.arrives == loading)
    coming: list[_Strip | int] = []
    for deck in dict.fromkeys([*in_order, *due]):
        coming += _strips_of(strips, scene, deck, loading) if deck in scene.parking.decks else [deck]
        yield None
    for at, strip in enumerate(coming, 1):
        if isinstance(strip, _Strip):
            _add_strip(strips, strip, coming[at:])
        else:
            strips.add_parcels(scene, strip, "not laid out since it was changed")
    yield from strips.pages()


def _add_strip(strips: Strips, strip: _Strip, following: Sequence[_Strip | int]) -> None:
    sheet, flow = strip.sheet, strips.flow
    heights = [
        later.part.height + later.below if isinstance(later, _Strip) else math.inf for later in following
    ]
    pages = strips.fill_page(sheet, strip.part, strip.below, heights)
    halves = f"{strip.words}, aft part", f"{strip.words if pages[1:] else 'the same'}, forward part"
    headings = iter(halves if pages[1:] or pages[0].parts[1:] else [strip.words])
    for parts, has_key_plan in pages:
        if has_key_plan:
            flow.next_column()
        for part in parts:
            box = strips.add(sheet, next(headings), part.height, strip.below, part.scale)
            flow.draw(partial(paint_part, sheet=sheet, part=part, box=box))
        for text, colour in strip.warnings:
            flow.paragraph(text, 9, bold=True, colour=colour)
        strip.key.add_to(flow)
        if has_key_plan:
            strips.add_key_plan(sheet, parts[0])


def _strips_of(strips: Strips, scene: Scene, deck: int, loading: bool) -> Iterator[_Strip]:
    port, lots, flow = scene.moment.port, scene.plan.voyage.lot, strips.flow
    turns = scene.parking.turns(deck, port, loading)
    tight = frozenset(v for v, ports in scene.parking.tight(deck).items() if port in ports and v in turns)
    labels = {vehicle: add_unit_number(scene, vehicle, str(turn)) for vehicle, turn in turns.items()}
    sheet = Sheet(scene, deck, labels, ways_in(scene.evaluation, deck, port, loading), tight)
    due = sum(port in lots[vehicle.lot].trip for vehicle in turns)
    tasks = (
        f"{'load' if loading else 'discharge'} {counted(due, 'vehicle')}" * (due > 0 or not turns),
        f"rehandle {len(turns) - due:,} {'on' if loading else 'off'}" * (due < len(turns)),
    )
    floorless = _without_floor(scene, deck, loading)
    warnings = [(f"Without a place, and not drawn: {floorless}.", PRINT.trouble)] if floorless else []
    if strays := _list_strays(scene, deck, turns):
        warnings.append((f"Strays to discharge: {strays}.", STRAY_COLOUR))
    if unreached := without_lane(scene.evaluation, port, deck, loading):
        numbers = ranges(turns[vehicle] for vehicle in unreached)
        warnings.append((f"Way not checked for number {numbers}: no clear lane was found.", PRINT.caution))
    warnings_height = sum(13 * len(wrap_text(text, flow.width, 9, True)) + 3 for text, _ in warnings)
    for part, which in strips.parts(sheet):
        key = Key(_entries(sheet, part.numbered, turns), flow.width)
        words = ", ".join(filter(None, tasks)) + which
        yield _Strip(sheet, part, words, warnings, key, key.height + warnings_height)


def _list_strays(scene: Scene, deck: int, turns: Mapping[Vehicle, int]) -> str:
    return "; ".join(
        f"{stray.units} at {stray.panels}, numbered {ranges(turns[vehicle] for vehicle in stray.vehicles)}"
        for stray in strays_on(scene, deck)
        if stray.port == scene.moment.port
    )


def _entries(sheet: Sheet, numbered: Sequence[Parked], turns: Mapping[Vehicle, int]) -> list[Entry]:
    """One for each port's cars. A lot that is heavy, or that needs more care than its fuel does, has its own."""
    scene, entries = sheet.scene, []
    blocks: dict[object, list[Parked]] = defaultdict(list)
    for parked in sorted(numbered, key=lambda parked: turns[parked.vehicle]):
        lot = scene.plan.voyage.lot[parked.vehicle.lot]
        is_apart = lot.is_heavy or lot.discharge_notes or set(symbols.marks_of(lot)) - _HAZARDS.keys()
        blocks[lot.id if is_apart else (lot.pod, scene.moment.port in lot.trip, lot.assumptions)].append(
            parked
        )
    for standing in blocks.values():
        numbers, colour = (
            ranges(turns[parked.vehicle] for parked in standing),
            scene.vehicle_colour(standing[0]),
        )
        if len(by_lot(standing)) > 1:
            entries.append(Entry(numbers, _describe_block(scene, standing, turns), colour))
        else:
            marks = symbols.marks_of(scene.plan.voyage.lot[standing[0].vehicle.lot])
            entries.append(Entry(numbers, _describe_lot(scene, standing), colour, marks))
    if tight := [turns[parked.vehicle] for parked in numbered if parked.vehicle in sheet.tight]:
        lots = scene.plan.voyage.lot
        has_trailers = any(lots[vehicle.lot].needs_tug for vehicle in sheet.tight)
        text = f"Tight{', or no room for the tug' * has_trailers}: send the best driver"
        entries.append(Entry(ranges(tight), text, RESTING.rgb(), (symbols.TIGHT,)))
    return entries


def _describe_block(scene: Scene, standing: Sequence[Parked], turns: Mapping[Vehicle, int]) -> str:
    voyage, port, lots = scene.plan.voyage, scene.moment.port, by_lot(standing)
    first = voyage.lot[standing[0].vehicle.lot]
    origins = map(voyage.title, sorted({voyage.lot[name].pol for name in lots}))
    fuels = Counter(kind for parked in standing for kind in scene.marked_lots.get(parked.vehicle.lot, ()))
    numbers = {name: ranges(turns[parked.vehicle] for parked in own) for name, own in lots.items()}
    is_scattered = any(text.count(",") >= _MOST_RUNS_NAMED for text in numbers.values())
    named = (f"{name} ×{len(lots[name])}" if is_scattered else f"{name}: {numbers[name]}" for name in lots)
    words = (
        counted(len(standing), "vehicle")
        + (f" from {listed(origins, 4)}" if first.pod == port else f" to {voyage.title(first.pod)}"),
        *(named if len(lots) <= _MOST_LOTS_NAMED else [f"{len(lots)} lots"]),
        frame_range(scene.plan.ship.design, (x for _, _, box in standing for x in (box.left(), box.right()))),
        *(f"{units} {_HAZARDS[kind]}" for kind, units in fuels.items()),
        "rehandled" * (port not in first.trip),
        first.assumptions,
    )
    return " · ".join(filter(None, words))


def _describe_lot(scene: Scene, standing: Sequence[Parked]) -> str:
    voyage, port, first = scene.plan.voyage, scene.moment.port, standing[0].vehicle
    lot = voyage.lot[first.lot]
    numbers = [own for parked in standing if lot.is_heavy and (own := chassis_of(scene.plan, parked.vehicle))]
    words = (
        f"{lot.id} ×{len(standing)}" if lot.units > 1 else lot.id,
        listed(numbers, len(numbers)) if numbers and numbers != [lot.id] else "",
        lot.model,
        f"{weight_of(lot, first):,.1f} t" * (lot.units == 1),
        f"from {voyage.title(lot.pol)}" if lot.pod == port else f"to {voyage.title(lot.pod)}",
        frame_range(scene.plan.ship.design, (x for _, _, box in standing for x in (box.left(), box.right()))),
        *(_HAZARDS.get(kind, kind) for kind in symbols.marks_of(lot)),
        *lot.discharge_notes,
        "rehandled" * (port not in lot.trip),
        lot.assumptions,
    )
    return " · ".join(filter(None, words))


def _without_floor(scene: Scene, deck: int, loading: bool) -> str:
    missing: Counter[str] = Counter()
    for parcel in scene.plan.parcels:
        if scene.plan.deck_of(parcel) == deck and scene.moment.port == (parcel.on if loading else parcel.off):
            missing[parcel.lot] += parcel.units - len(scene.parking.vehicles.get(parcel, ()))
    return listed((f"{units} of {lot}" for lot, units in (+missing).items()), 12)
