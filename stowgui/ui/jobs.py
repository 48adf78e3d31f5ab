"""What a worker process can be asked to do. Nothing here loads Qt."""

import logging
from dataclasses import replace
from typing import NamedTuple

from stowgui.editing.mending import RequestedMove, mend
from stowgui.editing.replanning import plan_again
from stowgui.editing.tally.taking import Tallied, mend_later_ports
from stowgui.layout.parking.trial import capacity_ceu
from stowgui.model.design import ShipDesign
from stowgui.model.plan import Parcel, Plan
from stowgui.placement.status import without_floor
from stowgui.planning.budget import Budget, Monitor, Options, Outcome
from stowgui.planning.methods import METHODS
from stowgui.planning.packing.outstanding import untried
from stowgui.stowing.finishing import lay_out_after_edit, lay_out_unchanged
from stowgui.stowing.planning import stow


class PlanJob(NamedTuple):
    method: str
    plan: Plan
    options: Options
    rest_only: bool = False
    asks: bool = False
    """Whether a plan that puts cargo ashore is only offered."""

    def run(self, monitor: Monitor) -> Outcome:
        if self.asks and not self.rest_only:
            return plan_again(self.plan, METHODS[self.method], self.options, monitor)
        return stow(self.plan, METHODS[self.method], self.options, monitor, rest_only=self.rest_only)


class MendJob(NamedTuple):
    plan: Plan
    options: Options
    requested_moves: tuple[RequestedMove, ...] = ()
    keep: tuple[Parcel, ...] = ()
    about: tuple[Parcel, ...] = ()
    only_new_trouble: bool = False
    fewest_moves: bool = False

    def run(self, monitor: Monitor) -> Outcome:
        """It hands back its own `plan` if nothing would move."""
        budget = Budget(self.options)
        mended = mend(
            self.plan,
            requested_moves=self.requested_moves,
            keep=self.keep,
            about=self.about,
            options=self.options,
            monitor=monitor,
            only_new_trouble=self.only_new_trouble,
            fewest_moves=self.fewest_moves,
        )
        if why := mended.refusal:
            logging.getLogger("stowgui").warning("%s%s.", why[0].upper(), why[1:].rstrip("."))
        plan = mended.after.plan
        return budget.outcome(self.plan if _has_same_positions(self.plan, plan) else plan)


def _has_same_positions(before: Plan, after: Plan) -> bool:
    def places(plan: Plan) -> set[tuple[object, ...]]:
        return {(v.lot, v.number, v.deck, v.x, v.y) for v in plan.vehicles}

    def cargo(plan: Plan) -> object:
        return plan.without_layout().parcel_set, sum(without_floor(plan).values())

    return cargo(before) == cargo(after) and places(before) <= places(after)


class LayoutJob(NamedTuple):
    plan: Plan
    is_by_hand: bool
    """Only a hand edit may leave a vehicle aboard without floor."""

    def run(self, monitor: Monitor) -> Outcome:
        budget = Budget(Options())
        if self.is_by_hand:
            return budget.outcome(lay_out_after_edit(self.plan, monitor.stopped))
        plan = lay_out_unchanged(self.plan, monitor.stopped)
        # The method was broken off, so what it had not come to was not turned away.
        waiting = {cargo.lot for cargo in untried(self.plan)}
        turned_away = tuple((lot, why) for lot, why in plan.turned_away if lot not in waiting)
        return budget.outcome(replace(plan, turned_away=turned_away))


class TallyJob(NamedTuple):
    taken: Tallied

    @property
    def plan(self) -> Plan:
        return self.taken.plan

    def run(self, monitor: Monitor) -> Outcome:
        budget = Budget(Options())
        plan = mend_later_ports(self.taken, monitor=monitor)
        return budget.outcome(plan)


class TrialJob(NamedTuple):
    """The ship editor's trial layout of one deck."""

    design: ShipDesign
    deck: int
    plan: None = None

    def run(self, monitor: Monitor) -> float:
        return capacity_ceu(self.design, self.deck)


Job = PlanJob | MendJob | LayoutJob | TallyJob | TrialJob
