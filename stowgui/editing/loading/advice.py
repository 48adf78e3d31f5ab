"""Where a unit that has just arrived should go, or why it must wait."""

from collections import Counter
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stowgui.editing.loading.empty_places import find_floor, is_no_worse, try_place, vacant_places
from stowgui.editing.loading.progress import look_for_tight_places, mark_aboard, record_places
from stowgui.editing.loading.units import Unit, lift, place_of
from stowgui.layout.open_places import OpenPlaces
from stowgui.layout.search.assignment import UNMOVABLE, Assignment
from stowgui.layout.search.constraints import NO_CHANGE, Constraints
from stowgui.layout.search.cutting_planes import CuttingPlanes, arms
from stowgui.layout.search.ship_solution import ShipSolution, Swap
from stowgui.model.errors import InputError
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Plan
from stowgui.placement.aboard import still_to_come, unit_name
from stowgui.placement.place_numbers import find_places
from stowgui.rules.goods.barred_floor import BarredFloor
from stowgui.rules.goods.shut_out import choose_shut_outs
from stowgui.rules.weights import weight_of

_NEXT_ON_A_DECK = 16
"""How many of a deck's empty places are tried, in the order of work. Later ones would close the way to these."""
_TONNES_A_TURN = 1.0
"""The ballast that is worth filling a place one turn early."""
_MOST_COSTED, _MOST_VACANT = 4, 3


class Advice(NamedTuple):
    plan: Plan
    """With the unit in the place advised, and not yet aboard."""
    place: Vehicle | None
    """None if it must wait."""
    text: str
    remark: str = ""
    """Why it must wait, or which unit gets its planned place."""


def advise(plan: Plan, unit: Unit) -> Advice:
    """Its own place if that is open. Else an empty one, or else it changes places with one unit that is to come."""
    plan = record_places(plan)
    own = place_of(plan, unit)
    if own in plan.aboard:
        return Advice(plan, own, f"{unit_name(plan, *unit)} is aboard: {name_place(plan, own)}")
    if own is None:
        if not (found := find_floor(plan, unit)):
            return _wait(
                plan, unit, "It has no place, and it does not fit on any free floor that it can reach."
            )
        return advise(found, unit)
    return _Adviser(plan, own).advise()


def take_advice(advice: Advice) -> Plan:
    """The unit is aboard, in that place."""
    if advice.place is None:
        raise InputError(f"{advice.text}. {advice.remark}")
    return look_for_tight_places(mark_aboard(advice.plan, [advice.place]))


def name_place(plan: Plan, vehicle: Vehicle) -> str:
    number = find_places(plan, plan.sailed, [vehicle])[vehicle].number
    return f"deck {plan.ship.deck_name(vehicle.deck)}, place {number}"


def _go(plan: Plan, unit: Unit, remark: str = "") -> Advice:
    place = place_of(plan, unit)
    assert place
    return Advice(plan, place, f"{unit_name(plan, *unit)} → {name_place(plan, place)}", remark)


def _wait(plan: Plan, unit: Unit, why: str) -> Advice:
    return Advice(plan, None, f"{unit_name(plan, *unit)} must wait", why)


class _Adviser:
    def __init__(self, plan: Plan, own: Vehicle) -> None:
        self._plan, self._own, self._unit = plan, own, Unit(own.lot, own.number)
        self._solution = ShipSolution.of(plan)
        self._open = OpenPlaces(self._solution.evaluation)
        assert plan.loading
        turns = {place: turn for turn, place in enumerate(plan.loading.places)}
        places = find_places(plan, plan.sailed, still_to_come(plan))
        self._to_come = sorted(places, key=lambda vehicle: turns[places[vehicle]])

    def advise(self) -> Advice:
        fault = choose_shut_outs(self._plan).get(self._own, "")
        if not fault and self._is_open(self._own):
            return _go(self._plan, self._unit)
        return self._to_a_vacant_place() or self._to_another_place() or self._why_wait(fault)

    def _is_open(self, place: Vehicle) -> bool:
        """If none is, the first in the order of work counts as open, so that loading never comes to a stand."""
        is_open = self._open.is_open
        return is_open(place) or (place == self._to_come[0] and not any(map(is_open, self._to_come)))

    def _to_a_vacant_place(self) -> Advice | None:
        vacant = [] if self._own.pinned else vacant_places(self._plan, self._unit)
        ashore = lift(self._plan, self._unit) if vacant else self._plan
        reachable = [place for place in vacant if self._is_among_the_next(place)]
        for place in reachable[:_MOST_VACANT]:
            if (found := try_place(self._solution.evaluation, ashore, place)) and found.is_open(place):
                return _go(found.plan, self._unit, "That place was left empty by a no-show.")
        return None

    def _is_among_the_next(self, vacant: Vehicle) -> bool:
        following = [vehicle for vehicle in self._to_come if vehicle.deck == vacant.deck][:1]
        numbers = [
            place.number for place in find_places(self._plan, vacant.on, [vacant, *following]).values()
        ]
        return abs(numbers[0] - numbers[-1]) <= _NEXT_ON_A_DECK

    def _to_another_place(self) -> Advice | None:
        costed = 0
        for other in self._rank(self._within_the_rules):
            if costed == _MOST_COSTED:
                break
            if self._is_open(other):
                costed += 1
                after = self._solution.apply(Swap({self._own: other, other: self._own}))
                if after and is_no_worse(self._solution.evaluation, after.evaluation):
                    name = unit_name(self._plan, other.lot, other.number)
                    return _go(after.plan, self._unit, f"{name} gets {name_place(self._plan, self._own)}.")
        return None

    @cached_property
    def _assignment(self) -> Assignment:
        return self._solution.assignment(self._plan.parcels)

    @cached_property
    def _index(self) -> dict[Vehicle, int]:
        return {vehicle: at for at, vehicle in enumerate(self._assignment.vehicles)}

    @cached_property
    def _alike(self) -> list[Vehicle]:
        """The next places on each deck that are for a unit of its size, port and turn to leave."""
        kinds, lots = self._assignment.kind, self._plan.voyage.lot
        kind, rank = kinds[self._index[self._own]], lots[self._own.lot].discharge_rank
        found, counts = [], Counter[int]()
        for other in self._to_come if kind != UNMOVABLE else ():
            if other != self._own and (kinds[self._index[other]], lots[other.lot].discharge_rank) == (
                kind,
                rank,
            ):
                counts[other.deck] += 1
                found += [other] * (counts[other.deck] <= _NEXT_ON_A_DECK)
        return found

    @cached_property
    def _within_the_rules(self) -> list[Vehicle]:
        if not self._alike:
            return []
        others = np.array([self._index[other] for other in self._alike])
        own = np.full(len(others), self._index[self._own])
        is_allowed = self._assignment.may_swap(own, others)
        is_allowed &= Constraints(self._assignment).change(own, others) < NO_CHANGE
        return [other for other, allowed in zip(self._alike, is_allowed.tolist(), strict=True) if allowed]

    def _rank(self, others: list[Vehicle]) -> list[Vehicle]:
        """By the ballast on sailing, that which would hold her upright now, and the order of work."""
        if not others:
            return []
        plan, own = self._plan, self._own
        tonnes = {v: weight_of(plan.voyage.lot[v.lot], v) for v in (own, *others, *plan.aboard)}
        heel_tm = sum(tonnes[vehicle] * vehicle.y for vehicle in plan.aboard)
        half_beam_m = plan.ship.design.row_lines_m[-1]
        costs = np.array([abs(heel_tm + tonnes[own] * other.y) / half_beam_m for other in others])
        costs += _TONNES_A_TURN * np.arange(len(others))
        if plan.ship.design.stability:
            more = (arms(plan, others) - arms(plan, [own])) * [
                tonnes[own] - tonnes[other] for other in others
            ]
            is_aboard = np.array([[own.on <= leg < own.off] * len(others) for leg in plan.voyage.legs])
            costs -= CuttingPlanes(plan).most_savings(more, is_aboard)
        return [others[at] for at in np.argsort(costs, kind="stable").tolist()]

    def _why_wait(self, fault: str) -> Advice:
        plan, own = self._plan, self._own
        if fault:
            return _wait(plan, self._unit, f"In {name_place(plan, own)}, {fault}.")
        lead = f"In its own place ({name_place(plan, own)}) it would block the way to empty places."
        if own.pinned:
            return _wait(plan, self._unit, f"{lead} It is pinned there.")
        other = next(filter(self._is_open, (*self._alike, *self._to_come)))
        name = unit_name(plan, other.lot, other.number)
        return _wait(
            plan,
            self._unit,
            f"{lead} The next place is {name_place(plan, other)}, {self._why_not(other, name)}.",
        )

    def _why_not(self, other: Vehicle, name: str) -> str:
        plan, own = self._plan, self._own
        lot, theirs = plan.voyage.lot[own.lot], plan.voyage.lot[other.lot]
        if other.off != own.off:
            return f"which is for cargo to {plan.voyage.title(other.off)}"
        if lot.discharge_rank < theirs.discharge_rank:
            return f"but this unit is {' and '.join(lot.discharge_notes)}, so it is loaded last"
        if other not in self._alike:
            return f"which is kept for {name}, " + (
                "a pinned unit" if other.pinned else "a different kind of unit"
            )
        for unit, place, words in ((own, other, "where this unit"), (other, own, f"kept for {name}, which")):
            barred = BarredFloor(plan, unit.lot, (unit.on, unit.off), [own, other])
            if why := barred.reason_at(place.deck, place.x, place.y, place.heading):
                return f"{words} may not {'stand' if unit is own else 'take the other place'}: {why}"
        if other in self._within_the_rules:
            return "where its weight would put the ship outside the stability or strength limits"
        return f"kept for {name}: swapping them would break a deck's limit or a rule"
