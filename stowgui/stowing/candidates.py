"""A plan that has been laid out, with what is left over."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from stowgui.layout.method import lay_out
from stowgui.layout.pushing import Pushing
from stowgui.layout.search.local_search import Stopped
from stowgui.layout.search.method import improve_drawing
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.planning.objective import Cost, Objective, objective_of
from stowgui.planning.optimiser.problem.floor import on_floor
from stowgui.planning.optimiser.problem.rolling import overbooking
from stowgui.planning.packing.outstanding import keep_only_fixed
from stowgui.rules.evaluator import evaluate
from stowgui.rules.goods.shut_out import choose_shut_outs, record_shut_out_reasons
from stowgui.stowing.leftovers import floorless, take_off


def objective_on_floor(plan: Plan) -> Objective:
    """For comparing drawings of its voyage. The floor may be overbooked where her CEU is not."""
    return replace(objective_of(plan), rollable=overbooking(on_floor(keep_only_fixed(plan))).rollable)


@dataclass(frozen=True, eq=False)
class Candidate:
    plan: Plan
    shut_outs: Mapping[Vehicle, str]

    @staticmethod
    def lay_out(
        plan: Plan,
        held: Collection[Parcel],
        keeps_places: bool,
        pushing: Pushing,
        stopped: Stopped,
        is_late: Stopped,
    ) -> "Candidate":
        """With `keeps_places`, vehicles that have a place change it only for good reason."""
        since = plan if keeps_places else None
        plan = lay_out(plan, keeps_places=keeps_places, pushing=pushing, stopped=stopped, is_late=is_late)
        firm = plan.vehicles_of(plan.current(held))
        plan = improve_drawing(plan, stopped, since=since, fixed=firm, is_late=is_late)
        return Candidate(plan, choose_shut_outs(plan))

    @staticmethod
    def as_it_stands(plan: Plan) -> "Candidate":
        return Candidate(plan, choose_shut_outs(plan))

    @cached_property
    def floorless(self) -> Counter[Parcel]:
        return Counter(floorless(self.plan))

    @property
    def has_leftovers(self) -> bool:
        return bool(self.floorless or self.shut_outs)

    @cached_property
    def without_leftovers(self) -> Plan:
        return take_off(self.plan, self.floorless, self.shut_outs) if self.has_leftovers else self.plan

    def cost(self, objective: Objective) -> Cost:
        """With its leftovers counted as ashore, where `hand_over` would put them."""
        return objective.cost(evaluate(self.plan), taken_off=self.shut_outs)

    def hand_over(self, reasons: Mapping[Vehicle, str], pushing: Pushing = Pushing.ANY) -> Plan:
        """With the leftovers ashore, and why. `reasons` are those of earlier candidates."""
        candidate = self
        while candidate.has_leftovers:
            candidate = Candidate(
                lay_out(candidate.without_leftovers, keeps_places=True, pushing=pushing), {}
            )
        return record_shut_out_reasons(candidate.plan, {**reasons, **self.shut_outs})
