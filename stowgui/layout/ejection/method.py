"""Giving a few cars their places, one at a time, and then those that had to make way for them."""

from collections import deque
from collections.abc import Callable, Collection, Sequence
from functools import partial

from stowgui.layout.ejection.chains import Chains
from stowgui.layout.ejection.clearing import clear_way
from stowgui.layout.ejection.drawing import Drawing, drop_unplaced, is_loose
from stowgui.layout.ejection.insertions import Lifted, make_newcomer, names_of
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Cargo, Plan
from stowgui.rules.evaluator import Evaluation, evaluate

MOST_CARS = 6
"""More than so many that a planner moves are parked in ranks, and not one at a time."""
FEW_OTHERS = 8
"""The aim is that no more than so many move for them."""
_MOST_LIFTED = 100
"""To find a place for more, one at a time, would take too long."""


def move_cars(
    evaluation: Evaluation,
    cars: Sequence[Lifted],
    fixed: Collection[Vehicle],
    stopped: Callable[[], bool],
    may_rehandle: bool,
) -> Plan | None:
    """The plan with the cars where they are requested, and a place for all that made way. None if that is not found."""
    drawing = Drawing(evaluation).lift({car.vehicle for car in cars})
    return _insert_all(drawing, cars, Chains(names_of(fixed)), stopped, may_rehandle)


def add_cars(
    evaluation: Evaluation, cargo: Sequence[Cargo], fixed: Collection[Vehicle], stopped: Callable[[], bool]
) -> Plan:
    """With as much of the cargo as finds a place. The largest go first, since few gaps take them."""
    plan, drawing, chains = evaluation.plan, Drawing(evaluation), Chains(names_of(fixed))
    for lot, units in sorted(
        ((plan.voyage.lot[new.lot], new.units) for new in cargo), key=lambda pair: -pair[0].size
    ):
        insert = chains.insert_heavy if lot.is_heavy else partial(chains.insert, is_sparing=False)
        for _ in range(units):
            if stopped() or not (after := insert(drawing, Lifted(make_newcomer(lot)))):
                break
            drawing = after
    return drawing.plan


def park_newcomers(plan: Plan, stopped: Callable[[], bool]) -> Plan | None:
    """With a place for the few cars that are still to be laid out, in their blocks. No other leaves its deck.

    One that makes way and finds no gap there gets only its room, and the layout pushes its neighbours aside.
    """
    if not plan.layout:
        return None
    cars = []
    for parcel in (parcel for parcel in plan.parcels if not parcel.is_laid_out):
        if not is_loose(plan, parcel):
            return None
        new, own = make_newcomer(plan.voyage.lot[parcel.lot]), frozenset(parcel.panels)
        car = Lifted(new, own.union(plan.home_of(parcel).panels), dropped_in=own)
        cars += [car] * (parcel.units - len(parcel.positions))
    # In a swap as many again come the other way.
    if not 0 < len(cars) <= 2 * MOST_CARS:
        return None
    chains = Chains(names_of(car.vehicle for car in cars), keeps_decks=True)
    return _insert_all(Drawing(evaluate(drop_unplaced(plan))), cars, chains, stopped, may_rehandle=True)


def _insert_all(
    drawing: Drawing, cars: Sequence[Lifted], chains: Chains, stopped: Callable[[], bool], may_rehandle: bool
) -> Plan | None:
    waiting, without_gap = deque(cars), list[Vehicle]()
    stood = set(drawing.plan.vehicles)
    while waiting:
        if stopped() or len(waiting) > _MOST_LIFTED:
            return None
        # A tidier place can cost one more move for each car, which is not worth missing the aim.
        spare = FEW_OTHERS - len(stood.difference(drawing.plan.vehicles))
        is_sparing, car = 0 <= spare < len(waiting), waiting.popleft()
        has_chosen_place = car.is_requested or bool(car.dropped_in)
        if after := chains.insert(drawing, car, is_sparing):
            drawing = after
        elif has_chosen_place and (cleared := clear_way(drawing, car, chains.staying, may_rehandle)):
            drawing, chains = cleared.drawing, Chains(chains.staying, chains.keeps_decks)
            waiting += (chains.eject(drawing, vehicle) for vehicle in cleared.lifted)
        elif chains.keeps_decks and not has_chosen_place:
            without_gap.append(car.vehicle)
        else:
            return None
    for vehicle in without_gap:
        if not (after := drawing.keep_room_near(vehicle)):
            return None
        drawing = after
    return drawing.plan
