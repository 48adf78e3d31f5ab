"""From the kernel's solution to a plan that the evaluator has judged."""

from stowgui.model.plan import Cargo, Parcel
from stowgui.planning.optimiser.pouring import poured
from stowgui.planning.optimiser.problem import Problem, Solution
from stowgui.planning.packing.insertion import GapFinder, topped_up
from stowgui.planning.packing.leftovers import with_leftovers
from stowgui.planning.packing.outstanding import settled
from stowgui.planning.packing.parcels import remainder
from stowgui.rules.evaluator import Evaluation, evaluate


def finished(problem: Problem, solution: Solution) -> Evaluation:
    parcels, left = poured(problem, solution)
    result = evaluate(problem.base.exchanging((), parcels))
    if left:
        parcels = with_leftovers(problem.base, GapFinder(result), parcels, left)
        result = evaluate(settled(problem.base.exchanging((), parcels)), result)
    if result.restows and not result.plan.contest:
        result = min(
            result, _without_needless_restows(result, set(problem.base.parcels)), key=lambda e: e.score
        )
    return topped_up(result) if result.unplaced else result


def _without_needless_restows(result: Evaluation, fixed: set[Parcel]) -> Evaluation:
    """The kernel gives a panel to one trip at a time, so it misses gaps in front of cargo that stays longer."""
    plan, gaps = result.plan, GapFinder(result)
    removed: list[Parcel] = []
    added: list[Parcel] = []
    for parcel in result.restows:
        lot = plan.voyage.lot[parcel.lot]
        if parcel.on == lot.pol and parcel not in fixed:
            direct = gaps.insert(Cargo(lot.id, parcel.units, *lot.trip), force=False, restow=False)
            removed.append(parcel)
            added += direct + remainder(parcel, direct, plan.ship.beside)
    return evaluate(settled(plan.exchanging(removed, added)), result)
