"""Every planning method, under one signature. The command line, the window and the benchmarks read this."""

from collections.abc import Callable
from typing import NamedTuple

from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.planning.budget import Monitor, Options, Outcome
from stowgui.planning.optimiser.method import optimise
from stowgui.planning.optimiser.problem.merit import merit
from stowgui.planning.optimiser.problem.rolling import overbooking
from stowgui.planning.packing.outstanding import only_fixed
from stowgui.planning.rivals.caff import caff
from stowgui.planning.rivals.swo import swo
from stowgui.planning.rivals.tabu import tabu
from stowgui.planning.study.method import Study
from stowgui.rules.evaluator import evaluate

DEFAULT_METHOD = "optimise"
STUDY_METHOD = "bt-ca-r"


class Method(NamedTuple):
    title: str
    place: Callable[[Plan, Options, Monitor], Outcome]
    """Places the plan's unplaced cargo around its parcels."""

    only_improves: bool = False

    def run(self, plan: Plan, options: Options, monitor: Monitor | None = None) -> Outcome:
        """Plan afresh all that is neither pinned nor already aboard."""
        return self.kept(plan, self.place(only_fixed(plan), options, monitor or Monitor()))

    def kept(self, before: Plan, outcome: Outcome) -> Outcome:
        """The optimiser never hands back a plan worse than the one that was there."""
        if not self.only_improves or not before.parcels:
            return outcome
        old, booked = evaluate(before), overbooking(only_fixed(before))
        is_better = merit(old, booked) < merit(evaluate(outcome.plan, old), booked)
        return outcome._replace(plan=before, score=old.score) if is_better else outcome


METHODS = {
    "optimise": Method("Optimiser", optimise, only_improves=True),
    "bt-ca-r": Method("CFB + AVCO + RCS", Study(rcs=True)),
    "bt-ca": Method("CFB + AVCO", Study()),
    "bt-a": Method("AVCO on whole decks", Study(cfb=False)),
    "bt-c": Method("CFB, longest trip first", Study(avco=False)),
    "bt": Method("Backtracking alone", Study(cfb=False, avco=False)),
    "caff": Method("Conflict-aware first fit", caff),
    "swo": Method("Squeaky wheel, by lanes", swo),
    "tabu": Method("Tabu search", tabu),
}


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise InputError(f"there is no method {name}; the methods are {', '.join(METHODS)}")
    return METHODS[name]
