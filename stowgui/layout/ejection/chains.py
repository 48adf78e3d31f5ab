"""Ejection chains: a car takes another's place, that one a third's, and the last of them a gap."""

from collections import deque
from collections.abc import Callable, Collection, Sequence
from itertools import islice, takewhile
from typing import NamedTuple

from stowgui.layout.ejection.clearing import clear_way
from stowgui.layout.ejection.drawing import Drawing, drop_unplaced, is_plain_car
from stowgui.layout.ejection.insertions import (
    Lifted,
    Names,
    Place,
    adds_tight_places,
    find_places,
    take_place,
)
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Plan
from stowgui.rules.evaluator import Evaluation, evaluate


class _Search(NamedTuple):
    most_ejected: int
    may_be_tight: bool


_SEARCHES = [_Search(*own) for own in ((0, False), (1, False), (0, True), (1, True), (2, False), (2, True))]
"""In the order in which they are tried. Room to turn is worth one more move."""
_MOST_PLACES, _MOST_BRANCHES = 60, 6
"""For one car, how many places are tried, and from how many of those the chain is followed."""
MOST_CARS = 6
"""More than so many newcomers are parked in ranks, and not one at a time."""
_MOST_LIFTED = 100
"""To find a place for more, one at a time, would take too long."""


def move_cars(
    evaluation: Evaluation, cars: Sequence[Lifted], fixed: Collection[Vehicle], stopped: Callable[[], bool]
) -> Plan | None:
    """The plan with the cars where they are requested, and a place for all that made way. None if that is not found."""
    drawing, waiting = Drawing(evaluation).lift({car.vehicle for car in cars}), deque(cars)
    chains, staying = _Chains(), frozenset((v.lot, v.number) for v in fixed)
    while waiting:
        if stopped() or len(waiting) > _MOST_LIFTED:
            return None
        if after := chains.insert(drawing, car := waiting.popleft(), staying):
            drawing = after
        elif car.is_requested and (cleared := clear_way(drawing, car, staying)):
            drawing, chains = cleared.drawing, _Chains()
            waiting += map(Lifted, cleared.lifted)
        else:
            return None
    return drawing.plan


def park_newcomers(plan: Plan, stopped: Callable[[], bool]) -> Plan | None:
    """With a place for the few cars that are still to be laid out, in their parcels. No other leaves its deck."""
    if not plan.layout:
        return None
    cars = []
    for parcel in (parcel for parcel in plan.parcels if not parcel.is_laid_out):
        if plan.is_fixed(parcel) or not is_plain_car(plan, parcel):
            return None
        new = Vehicle(parcel.lot, -1, *parcel.trip, plan.deck_of(parcel), 0, 0, 0)
        cars += [Lifted(new, frozenset(parcel.panels), is_dropped=True)] * (
            parcel.units - len(parcel.positions)
        )
    # In a swap as many again come the other way.
    if not 0 < len(cars) <= 2 * MOST_CARS:
        return None
    drawing, chains = Drawing(evaluate(drop_unplaced(plan))), _Chains(keeps_decks=True)
    for car in cars:
        if stopped() or not (after := chains.insert(drawing, car, frozenset())):
            return None
        drawing = after
    return drawing.plan


class _Chains:
    """Gaps only get fewer, so a search that has failed for one car is not tried for a like one."""

    def __init__(self, keeps_decks: bool = False) -> None:
        self._keeps_decks = keeps_decks
        self._failed: set[object] = set()
        self._rejected: set[object] = set()
        """Places, which would otherwise use up the tries of each car in turn."""

    def insert(self, drawing: Drawing, car: Lifted, staying: Names) -> Drawing | None:
        return next(filter(None, (self._follow(drawing, car, staying, search) for search in _SEARCHES)), None)

    def _follow(self, drawing: Drawing, car: Lifted, staying: Names, search: _Search) -> Drawing | None:
        if (key := _describe(drawing.plan, car, search)) in self._failed:
            return None
        staying, branches = staying | {(car.vehicle.lot, car.vehicle.number)}, 0

        def lifted(vehicle: Vehicle) -> Lifted:
            return Lifted(
                vehicle, frozenset(drawing.plan.ship.decks[vehicle.deck]) if self._keeps_decks else None
            )

        def name(place: Place) -> object:
            return key, place.vehicle.deck, place.vehicle.x, place.vehicle.y

        def is_worth_trying(place: Place) -> bool:
            rest = search._replace(most_ejected=search.most_ejected - len(place.ejected))
            is_hopeless = any(_describe(drawing.plan, lifted(v), rest) in self._failed for v in place.ejected)
            return not is_hopeless and name(place) not in self._rejected

        places = find_places(drawing, car, staying if search.most_ejected else None)
        places = takewhile(lambda place: len(place.ejected) <= search.most_ejected, places)
        for place in islice(filter(is_worth_trying, places), _MOST_PLACES):
            after = take_place(drawing, car, place)
            if not after or (
                not search.may_be_tight and adds_tight_places(drawing, after, place.vehicle.deck)
            ):
                self._rejected.add(name(place))
                continue
            rest = search._replace(most_ejected=search.most_ejected - len(place.ejected))
            for vehicle in place.ejected:
                after = after and self._follow(after, lifted(vehicle), staying, rest)
            if after:
                return after
            if (branches := branches + 1) == _MOST_BRANCHES:
                break
        self._failed.add(key)
        return None


def _describe(plan: Plan, car: Lifted, search: _Search) -> object:
    """Cars of one trip and size that are admitted to the same panels fare alike."""
    lot = plan.voyage.lot[car.vehicle.lot]
    return lot.trip, lot.size, plan.places(lot), car.panels, search
