"""From the kernel's solution to a plan that the evaluator has judged."""

from stowgui.model.plan import Cargo, Parcel
from stowgui.planning.optimiser.pouring.parcels import poured
from stowgui.planning.optimiser.pouring.present_cargo import staying_put
from stowgui.planning.optimiser.pouring.whole_lots import in_free_room, with_whole_lots
from stowgui.planning.optimiser.problem.kernel_problem import Problem, Solution
from stowgui.planning.optimiser.problem.merit import shortfall
from stowgui.planning.optimiser.problem.task import Task
from stowgui.planning.packing.insertion import GapFinder, topped_up
from stowgui.planning.packing.leftovers import with_leftovers
from stowgui.planning.packing.outstanding import settled
from stowgui.rules.evaluator import Evaluation, evaluate


def finished(problem: Problem, solution: Solution) -> tuple[Evaluation, list[Cargo]]:
    """With the vehicles that pouring left over, and that had to go elsewhere."""
    task = problem.task
    options = []
    # Squeezing spreads lots over more decks, so it is done only where it may save a rehandle.
    for squeeze in (False, True) if solution.is_direct else (True,):
        parcels, left = poured(problem, solution, squeeze)
        options.append(_completed(task, parcels, left))
        if not left or shortfall(options[-1], task.overbooking) <= (task.hopeless, task.unavoidable):
            break
    return min(options, key=lambda option: shortfall(option, task.overbooking)), left


def beside_own_port(problem: Problem, solution: Solution) -> Evaluation:
    """In mending: the search has said which cargo gives way, and that goes to the free room nearest its like."""
    task = problem.task
    return in_free_room(evaluate(staying_put(problem, solution).result(), task.first), task)


def _completed(task: Task, parcels: list[Parcel], left: list[Cargo]) -> Evaluation:
    base = task.plan
    result = evaluate(base.exchanging((), parcels), task.first)
    if left:
        needed = [cargo for cargo in left if cargo.lot not in task.rollable]
        parcels = with_leftovers(base, GapFinder(result), parcels, needed) if needed else parcels
        result = evaluate(settled(base.exchanging((), parcels)), result)
    if task.overbooking.rollable:
        return with_whole_lots(result, task)
    return topped_up(result) if result.unplaced else result
