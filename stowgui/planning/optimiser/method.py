"""The method `optimise`. Importing this module does not load numba."""

import logging
import threading
from dataclasses import replace

from stowgui.error_log import log_error
from stowgui.model.design import Deck, ShipDesign
from stowgui.model.plan import Plan
from stowgui.model.ship import Ship
from stowgui.model.voyage import Lot, Voyage
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.planning.budget import Budget, Monitor, Options, Outcome, Progress
from stowgui.planning.optimiser.incumbent import Incumbent
from stowgui.planning.packing.outstanding import outstanding
from stowgui.planning.study.method import Study
from stowgui.rules.evaluator import evaluate

_LOADING_SECONDS = 1.5
"""Loading the cached kernel takes less than this. Anything longer is compilation."""


def optimise(plan: Plan, options: Options, monitor: Monitor) -> Outcome:
    budget = Budget(options, monitor)
    quiet = replace(monitor, report=lambda progress: None)
    first = evaluate(Study(retract=False)(plan, replace(options, steps=None), quiet).plan)
    monitor.report(Progress(0.0, "First plan, by CFB + AVCO", first.plan, first.score))
    first_seconds = budget.elapsed
    incumbent = Incumbent(first, budget)
    try:
        if outstanding(plan) and not budget.poll_spent() and _wait_for_kernel(budget):
            from stowgui.planning.optimiser.search import improve

            improve(evaluate(plan), incumbent, budget, first_seconds)
    except Exception as error:
        # The command line and the window show the warnings of this log.
        kept = "its first plan" if incumbent.evaluation is first else "the best plan it had found"
        logging.getLogger("stowgui").warning(
            "The optimiser failed, and handed over %s, which is valid but may have needless rehandles. %s",
            kept,
            log_error(error),
        )
    return incumbent.outcome()


def prepare_kernel() -> None:
    """Load the kernel, compiling it if it is not cached, by running it on one car."""
    from stowgui.planning.optimiser.chain import Chain
    from stowgui.planning.optimiser.problem import Problem
    from stowgui.planning.optimiser.settings import settings_for

    ship = Ship(ShipDesign("", 1, 1, (Deck("1", 0, 2, 2, ("@.",)),)))
    plan = empty_plan(ship, Voyage("", ("A", "B"), (Lot("car", 0, 1, 1, 100, 1, 1),)))
    empty = evaluate(plan)
    Chain(Problem(empty, empty, settings_for(plan, 0, True)), empty, 0).run(lambda chain: chain.steps, 1)


def _wait_for_kernel(budget: Budget) -> bool:
    """False if the run is stopped first. The one-off compilation does not count against the time limit."""
    failures: list[Exception] = []

    def load() -> None:
        try:
            prepare_kernel()
        except Exception as error:
            failures.append(error)

    loader = threading.Thread(target=load, daemon=True)
    loader.start()
    loader.join(_LOADING_SECONDS)
    if loader.is_alive():
        budget.monitor.report(Progress(0.0, "Compiling the optimiser (only the first time)"))
        with budget.paused():
            while loader.is_alive() and not budget.monitor.stopped():
                loader.join(0.05)
    if failures:
        raise failures[0]
    return not budget.monitor.stopped()
