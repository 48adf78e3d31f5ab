"""A plan that has been laid out, with what is left over."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from stowgui.layout.exchange.method import Stopped, exchanged
from stowgui.layout.method import lay_out
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.model.voyage import Urgency
from stowgui.placement.status import floor_shifts, tight_vehicles, vehicles_of
from stowgui.planning.optimiser.problem.floor import on_floor
from stowgui.planning.optimiser.problem.merit import against_rules, merit
from stowgui.planning.optimiser.problem.rolling import Overbooking, overbooking
from stowgui.planning.packing.outstanding import only_fixed
from stowgui.rules.evaluator import evaluate
from stowgui.rules.goods.ashore import unlawful, with_reasons
from stowgui.stowing.leftovers import floorless, lifted


class Standing(NamedTuple):
    """`Merit`, of a plan as it is drawn. Lower is better, in this order."""

    wronged: int
    legs_outside: int
    must_go_ashore: int
    unplaced: int
    rehandles: float
    """With the shifts that only the floor needs."""
    tight: int
    finish: float


def with_places(plan: Plan) -> list[Vehicle]:
    return [vehicle for found in vehicles_of(plan).values() for vehicle in found]


def booked_on_floor(plan: Plan) -> Overbooking:
    """What tells the lots that may be rolled, for comparing drafts."""
    return overbooking(on_floor(only_fixed(plan)))


@dataclass(frozen=True, eq=False)
class Draft:
    plan: Plan
    unlawful: Mapping[Vehicle, str]

    @staticmethod
    def of(
        plan: Plan, held: Collection[Parcel], keeps_places: bool, stopped: Stopped, is_late: Stopped
    ) -> "Draft":
        """With `keeps_places`, vehicles that have a place change it only for good reason."""
        kept = with_places(plan) if keeps_places else []
        plan = lay_out(plan, keeps_places=keeps_places, stopped=stopped)
        firm = [vehicle for parcel in held for vehicle in vehicles_of(plan).get(parcel, ())]
        plan = exchanged(plan, stopped, kept=kept, held=firm, is_late=is_late)
        return Draft(plan, unlawful(plan))

    @staticmethod
    def as_it_stands(plan: Plan) -> "Draft":
        return Draft(plan, unlawful(plan))

    @cached_property
    def floorless(self) -> Counter[Parcel]:
        return Counter(floorless(self.plan))

    @property
    def has_leftovers(self) -> bool:
        return bool(self.floorless or self.unlawful)

    @cached_property
    def without_leftovers(self) -> Plan:
        return lifted(self.plan, self.floorless, self.unlawful) if self.has_leftovers else self.plan

    def standing(self, booked: Overbooking) -> Standing:
        plan = self.without_leftovers
        found, lots = merit(evaluate(plan), booked), plan.voyage.lot
        must_go = sum(units for lot, units in plan.unplaced.items() if lots[lot].urgency is Urgency.MUST_GO)
        rehandles = found.rehandles + len(floor_shifts(self.plan))
        wronged, tight = against_rules(self.plan), len(tight_vehicles(self.plan))
        return Standing(wronged, found.legs_outside, must_go, found.unplaced, rehandles, tight, found.finish)

    def handed_over(self, reasons: Mapping[Vehicle, str]) -> Plan:
        """With the leftovers ashore, and why. `reasons` are those of earlier drafts."""
        draft = self
        while draft.has_leftovers:
            draft = Draft(lay_out(draft.without_leftovers, keeps_places=True), {})
        return with_reasons(draft.plan, {**reasons, **self.unlawful})
