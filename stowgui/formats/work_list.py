"""The order of work at a port, as a table."""

from collections import Counter
from collections.abc import Iterator
from functools import cache, partial
from itertools import groupby
from typing import NamedTuple

from stowgui.formats.lists import Listing, Value, join_listings, ranges
from stowgui.layout.ways.order import without_lane, work_at
from stowgui.model.plan import Plan
from stowgui.placement.place_numbers import number_places
from stowgui.placement.status import without_floor
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.locations import locate, locate_part, name_panels, panel_of
from stowgui.rules.work_order import Operation, work_order

_HEADERS = ("Step", "Work", "Lot", "Mark", "Vehicles", "Deck", "Panels", "POD", "Numbers")
_ARRIVING = (Operation.LOAD, Operation.REHANDLE_ON)


class _Step(NamedTuple):
    task: Operation
    lot: str
    deck: int
    units: int
    panels: list[int]
    numbers: str = ""
    """Those that its vehicles have on the deck's sheet."""
    notes: tuple[str, ...] = ()


def work_list(evaluation: Evaluation, port: int) -> Listing:
    """Once the plan is laid out, it is the order in which the vehicles are numbered."""
    plan = evaluation.plan
    is_laid_out = plan.layout and not plan.stale_decks
    rows: list[tuple[Value, ...]] = []
    for number, step in enumerate((_by_vehicle if is_laid_out else _by_parcel)(evaluation, port), 1):
        lot = plan.voyage.lot[step.lot]
        where = (
            plan.ship.deck_name(step.deck),
            name_panels(plan.ship, step.panels),
            plan.voyage.calls[lot.pod],
        )
        rows.append(
            (
                number,
                str(step.task),
                lot.id,
                ", ".join(lot.marks + lot.discharge_notes + step.notes),
                step.units,
                *where,
                step.numbers,
            )
        )
    return Listing(_HEADERS, rows)


def all_work(evaluation: Evaluation) -> Listing:
    calls = evaluation.plan.voyage.calls
    return join_listings("Port", {call: work_list(evaluation, port) for port, call in enumerate(calls)})


def _by_parcel(evaluation: Evaluation, port: int) -> Iterator[_Step]:
    plan = evaluation.plan
    lines = work_order(evaluation, port)
    for key, group in groupby(lines, lambda line: (line.task, line.parcel.lot, plan.deck_of(line.parcel))):
        merged = list(group)
        panels = [
            at.panel for line in merged for at in locate_part(plan, line.parcel, line.rooms, line.units)
        ]
        yield _Step(*key, sum(line.units for line in merged), panels)


def _by_vehicle(evaluation: Evaluation, port: int) -> Iterator[_Step]:
    plan = evaluation.plan
    work, left = work_at(evaluation, port), Counter[int]()
    places = number_places(plan, port, [vehicle for task, vehicle in work if task in _ARRIVING])
    unreached_on = cache(partial(without_lane, evaluation, port))
    yield from _floorless(plan, port, is_loading=False)
    for key, group in groupby(work, lambda move: (move[0], move[1].lot, move[1].deck)):
        task, _, deck = key
        vehicles = [vehicle for _, vehicle in group]
        if task in _ARRIVING:
            numbers = [places[vehicle] for vehicle in vehicles]
        else:
            numbers = list(range(left[deck] + 1, left[deck] + len(vehicles) + 1))
            left[deck] += len(vehicles)
        unreached = unreached_on(deck, task in _ARRIVING)
        unchecked = ranges(number for number, v in zip(numbers, vehicles, strict=True) if v in unreached)
        notes = (f"way not checked for number {unchecked}",) if unchecked else ()
        yield _Step(*key, len(vehicles), [panel_of(plan.ship, v) for v in vehicles], ranges(numbers), notes)
    yield from _floorless(plan, port, is_loading=True)


def _floorless(plan: Plan, port: int, is_loading: bool) -> Iterator[_Step]:
    due, between = (
        (Operation.LOAD, Operation.REHANDLE_ON)
        if is_loading
        else (Operation.DISCHARGE, Operation.REHANDLE_OFF)
    )
    for parcel, units in without_floor(plan).items():
        if port == (parcel.on if is_loading else parcel.off):
            task = due if port in plan.voyage.lot[parcel.lot].trip else between
            panels = [at.panel for at in locate(plan, parcel) if not at.vehicles]
            yield _Step(task, parcel.lot, plan.deck_of(parcel), units, panels, "no floor")
