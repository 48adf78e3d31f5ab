"""Ejection chains: a car takes another's place, that one a third's, and the last of them a gap."""

from itertools import chain, islice, takewhile
from typing import NamedTuple

from stowgui.layout.ejection.drawing import Drawing
from stowgui.layout.ejection.insertions import (
    Lifted,
    Names,
    Place,
    adds_tight_places,
    find_places,
    names_of,
    take_place,
)
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Plan


class _Search(NamedTuple):
    most_ejected: int
    may_be_stray: bool = False
    may_be_tight: bool = False


_TIDIEST_FIRST = (
    *(_Search(most) for most in (0, 1)),
    *(_Search(most, may_be_stray=True) for most in (0, 1)),
    *(_Search(most, may_be_stray=True, may_be_tight=True) for most in (0, 1)),
    *(_Search(2, may_be_stray=True, may_be_tight=may) for may in (False, True)),
)
"""A place among its port's cargo, or room to turn, is worth one more move."""
_SHORTEST_FIRST = tuple(sorted(_TIDIEST_FIRST))
_MOST_PLACES, _MOST_BRANCHES = 60, 6
"""For one car, how many places are tried, and from how many of those the chain is followed."""


class _Attempt(NamedTuple):
    """Cars of one trip and size that are admitted to the same panels fare alike."""

    off: int
    kind: object
    search: _Search


def _describe(plan: Plan, car: Lifted, search: _Search) -> _Attempt:
    lot = plan.voyage.lot[car.vehicle.lot]
    return _Attempt(lot.pod, (lot.pol, lot.size, plan.places(lot), car.panels, car.dropped_in), search)


def _try_place(drawing: Drawing, car: Lifted, place: Place, may_be_tight: bool) -> Drawing | None:
    after = take_place(drawing, car, place)
    return (
        after
        if after and (may_be_tight or not adds_tight_places(drawing, after, place.vehicle.deck))
        else None
    )


class Chains:
    """Gaps only get fewer, so a search that has failed for one car is not tried for a like one."""

    def __init__(self, staying: Names, keeps_decks: bool = False) -> None:
        """Those `staying` are never ejected. If it `keeps_decks`, the others stay on theirs."""
        self.staying, self.keeps_decks = staying, keeps_decks
        self._failed: set[_Attempt] = set()
        self._rejected: set[object] = set()
        """Places, which would otherwise use up the tries of each car in turn."""

    def eject(self, drawing: Drawing, vehicle: Vehicle) -> Lifted:
        deck = frozenset(drawing.plan.ship.decks[vehicle.deck])
        return Lifted(vehicle, deck if self.keeps_decks else None)

    def insert(self, drawing: Drawing, car: Lifted, is_sparing: bool) -> Drawing | None:
        """If it `is_sparing`, by the shortest chain, however untidy."""
        searches = _SHORTEST_FIRST if is_sparing else _TIDIEST_FIRST
        return next(filter(None, (self._follow(drawing, car, self.staying, one) for one in searches)), None)

    def insert_heavy(self, drawing: Drawing, unit: Lifted) -> Drawing | None:
        """It takes the floor of as few cars as it can, and each of those then has a chain of its own."""
        for may_be_tight in (False, True):
            branches = 0
            places = chain(find_places(drawing, unit, None), find_places(drawing, unit, self.staying))
            for place in islice(places, _MOST_PLACES):
                if not (after := _try_place(drawing, unit, place, may_be_tight)):
                    continue
                # The floor that it frees is new to the cars.
                chains = Chains(self.staying)
                for vehicle in place.ejected:
                    after = after and chains.insert(after, Lifted(vehicle), is_sparing=False)
                if after:
                    return after
                if (branches := branches + 1) == _MOST_BRANCHES:
                    return None
        return None

    def _follow(self, drawing: Drawing, car: Lifted, staying: Names, search: _Search) -> Drawing | None:
        if (attempt := _describe(drawing.plan, car, search)) in self._failed:
            return None
        staying, branches = staying | names_of([car.vehicle]), 0

        def name(place: Place) -> object:
            at = place.vehicle
            return attempt.off, attempt.kind, search.may_be_tight, at.deck, at.x, at.y

        def rest_after(place: Place) -> _Search:
            return search._replace(most_ejected=search.most_ejected - len(place.ejected))

        def is_worth_trying(place: Place) -> bool:
            if (place.is_stray and not search.may_be_stray) or name(place) in self._rejected:
                return False
            ejected = (self.eject(drawing, vehicle) for vehicle in place.ejected)
            return self._failed.isdisjoint(_describe(drawing.plan, one, rest_after(place)) for one in ejected)

        places = find_places(drawing, car, staying if search.most_ejected else None)
        places = takewhile(lambda place: len(place.ejected) <= search.most_ejected, places)
        for place in islice(filter(is_worth_trying, places), _MOST_PLACES):
            if not (after := _try_place(drawing, car, place, search.may_be_tight)):
                self._rejected.add(name(place))
                continue
            for vehicle in place.ejected:
                after = after and self._follow(
                    after, self.eject(drawing, vehicle), staying, rest_after(place)
                )
            if after:
                if place.is_stray:
                    # The next for its port is no stray beside it.
                    self._failed = {
                        one for one in self._failed if one.search.may_be_stray or one.off != attempt.off
                    }
                return after
            if (branches := branches + 1) == _MOST_BRANCHES:
                break
        self._failed.add(attempt)
        return None
