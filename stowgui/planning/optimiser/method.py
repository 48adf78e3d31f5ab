"""The method `optimise`. Importing this module does not load numba."""

import math
import threading

from stowgui.model.plan import Plan
from stowgui.planning.budget import Budget, Monitor, Options, Outcome, Progress
from stowgui.planning.optimiser.first_plan import make_first_plan
from stowgui.planning.optimiser.problem.floor import CapacityFeedback, on_floor
from stowgui.planning.optimiser.problem.rolling import overbooking
from stowgui.planning.optimiser.problem.task import Task
from stowgui.planning.optimiser.search.incumbent import Incumbent
from stowgui.planning.packing.floor_plan import in_ceu
from stowgui.rules.evaluator import evaluate
from stowgui.rules.goods.sockets import find_surplus_reefers
from stowgui.system.error_log import report_fault

_LOADING_SECONDS = 1.5
"""Loading the cached kernel takes less than this. Anything longer is compilation."""
_LOTS_A_SECOND = 8_000
"""Setting the search up and decoding its plan cannot be cut short, and take about so long."""


def optimise(plan: Plan, options: Options, monitor: Monitor) -> Outcome:
    """The first plan is finished whatever the limit."""
    budget = Budget(options, monitor)
    surplus = overbooking(plan).find_surplus(find_surplus_reefers(plan))
    plan = on_floor(plan, CapacityFeedback(ashore=surplus))
    first = make_first_plan(plan, options, monitor)
    shown = in_ceu(first)
    monitor.report(Progress(0.0, "First plan, by CFB + AVCO", shown))
    seconds_left = (budget.options.seconds or math.inf) - budget.elapsed
    if budget.poll_spent() or seconds_left < len(plan.voyage.lots) / _LOTS_A_SECOND:
        return budget.outcome(shown)
    evaluation = evaluate(first)
    task = Task(evaluate(plan), evaluation)
    incumbent = Incumbent(task.objective.cost(evaluation), budget)
    search(task, incumbent, budget)
    return incumbent.outcome()


def search(task: Task, incumbent: Incumbent, budget: Budget) -> None:
    """Offer the incumbent better plans until the budget is spent. If that fails, it keeps what it has."""
    first = incumbent.evaluation
    try:
        if task.cargo and not budget.poll_spent() and _wait_for_kernel(budget):
            from stowgui.planning.optimiser.search.loop import improve

            improve(task, incumbent, budget)
    except Exception as error:
        kept = "its first plan" if incumbent.evaluation is first else "the best plan it had found"
        report_fault(
            f"The optimiser failed, and handed over {kept}. That plan is valid, but may have more "
            "rehandles than necessary.",
            error,
        )


def prepare_kernel() -> None:
    """Load the kernel, compiling it if it is not cached, by running it on an empty ship."""
    from stowgui.planning.optimiser.kernel.anneal import anneal
    from stowgui.planning.optimiser.kernel.state import new_state

    anneal(new_state(), 0, 0.0)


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
