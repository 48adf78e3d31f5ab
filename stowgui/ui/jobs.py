"""What a worker process can be asked to do. Nothing here loads Qt."""

import logging
from typing import NamedTuple

from stowgui.editing.mending import Wish, mend
from stowgui.layout.finishing import with_layout
from stowgui.model.plan import Parcel, Plan
from stowgui.placement.status import without_floor
from stowgui.planning.budget import Budget, Monitor, Options, Outcome
from stowgui.planning.methods import METHODS
from stowgui.rules.evaluator import evaluate


class PlanJob(NamedTuple):
    method: str
    plan: Plan
    """Its unplaced cargo is to be placed."""
    options: Options

    def run(self, monitor: Monitor) -> Outcome:
        return METHODS[self.method].place(self.plan, self.options, monitor)


class MendJob(NamedTuple):
    plan: Plan
    options: Options
    wishes: tuple[Wish, ...] = ()
    keep: tuple[Parcel, ...] = ()
    about: tuple[Parcel, ...] = ()
    only_new_trouble: bool = False

    def run(self, monitor: Monitor) -> Outcome:
        budget = Budget(self.options)
        mended = mend(
            self.plan,
            wishes=self.wishes,
            keep=self.keep,
            about=self.about,
            options=self.options,
            monitor=monitor,
            only_new_trouble=self.only_new_trouble,
        )
        if why := mended.refusal:
            logging.getLogger("stowgui").warning("%s%s.", why[0].upper(), why[1:].rstrip("."))
        plan = mended.after.plan
        if not self.wishes and mended.after.parcels == set(self.plan.parcels) and without_floor(plan):
            plan = with_layout(plan, stopped=monitor.stopped)
        return budget.outcome(plan, mended.after.score, 0)


class LayoutJob(NamedTuple):
    plan: Plan
    may_move: bool
    """Whether vehicles without floor may go to other room."""

    def run(self, monitor: Monitor) -> Outcome:
        budget = Budget(Options())
        plan = with_layout(self.plan, self.may_move, monitor.stopped)
        return budget.outcome(plan, evaluate(plan).score, 0)


Job = PlanJob | MendJob | LayoutJob
