"""In the contest, choosing the places of restowed vehicles so that more can drive straight from one to the next."""

import random

from stowgui.model.plan import Parcel
from stowgui.planning.budget import Budget
from stowgui.rules.contest import contest_objective, is_contest_plan
from stowgui.rules.evaluator import Evaluation, evaluate

_TRIES_A_RESTOW = 6
_MOST_TRIES = 80


def with_swaps(best: Evaluation, budget: Budget) -> Evaluation:
    """Vehicles that share a trip can change places, and the ways stay as they are."""
    plan, rng = best.plan, random.Random(budget.options.seed)
    if not best.restows or best.unplaced or not is_contest_plan(plan):
        return best
    fixed = [parcel for parcel in plan.parcels if plan.is_fixed(parcel)]
    loose = (parcel for parcel in plan.parcels if not plan.is_fixed(parcel))
    singles = [parcel._replace(units=1, rooms=(room,)) for parcel in loose for room in parcel.rooms]
    restowed = [at for at, parcel in enumerate(singles) if parcel.trip != plan.voyage.lot[parcel.lot].trip]
    least = contest_objective(best)
    for _ in range(min(_TRIES_A_RESTOW * len(restowed), _MOST_TRIES)):
        if budget.monitor.stopped() or budget.elapsed > 0.98 * (budget.options.seconds or float("inf")):
            break
        if trial := _swapped(singles, rng.choice(restowed), rng):
            after = evaluate(plan.with_parcels((*fixed, *trial)), best)
            if (objective := contest_objective(after)) <= least:
                singles, best, least = trial, after, objective
    return best


def _swapped(singles: list[Parcel], at: int, rng: random.Random) -> list[Parcel]:
    one = singles[at]
    others = [index for index, other in enumerate(singles) if other.trip == one.trip and other.lot != one.lot]
    if not others:
        return []
    other, trial = rng.choice(others), list(singles)
    trial[at], trial[other] = (
        one._replace(rooms=singles[other].rooms),
        singles[other]._replace(rooms=one.rooms),
    )
    return trial
