"""Finishing an overbooked plan: no rehandle for cargo that may be rolled, and few lots split."""

from stowgui.model.plan import Cargo, Plan
from stowgui.planning.optimiser.problem.merit import shortfall
from stowgui.planning.optimiser.problem.task import Task
from stowgui.planning.packing.insertion import GapFinder, fussiness
from stowgui.planning.packing.outstanding import outstanding, settled
from stowgui.planning.packing.parcels import units_in
from stowgui.rules.evaluator import Evaluation, evaluate

_MOST_UNSPLIT = 12
"""Lots taken off one after another, each time to see whether the plan is then better."""


def with_whole_lots(result: Evaluation, task: Task) -> Evaluation:
    lots, rollable = result.plan.voyage.lot, task.rollable
    # A lot with a restow that is fixed needs all its places.
    loose = rollable - {parcel.lot for parcel in task.base.restows}
    movable = [p for p in result.plan.parcels if p.lot in loose and p not in task.base.parcels]
    shifted = {shift.parcel for shift in result.shifts}
    rehandled = [p for p in movable if p.trip != lots[p.lot].trip or p in shifted]
    options = [_refilled(result, task)]
    if rehandled:
        without = settled(result.plan.exchanging(rehandled, ()))
        options.append(_refilled(evaluate(without, result), task))
    for _ in range(_MOST_UNSPLIT):
        plan = options[-1].plan
        split = [name for name in _split_lots(plan) if name in rollable]
        split = [name for name in split if task.base.parcels.isdisjoint(plan.parcels_of[name])]
        if len(split) < 2:
            break
        worst = max(split, key=lambda name: (lots[name].claim, -units_in(plan.parcels_of[name])))
        options.append(_refilled(evaluate(plan.exchanging(plan.parcels_of[worst], ()), options[-1]), task))
    return min(options, key=lambda option: shortfall(option, task.overbooking))


def in_free_room(lifted: Evaluation, task: Task) -> Evaluation:
    """With what fits of the waiting cargo, moving and disturbing nothing."""
    if task.overbooking.rollable:
        return with_whole_lots(lifted, task)
    plan, gaps = lifted.plan, GapFinder(lifted)
    waiting = sorted(outstanding(plan), key=lambda cargo: fussiness(plan, cargo))
    added = [parcel for cargo in waiting for parcel in gaps.insert(cargo, force=False, restow=False)]
    return evaluate(plan.exchanging((), added), lifted)


def _split_lots(plan: Plan) -> list[str]:
    return [name for name in plan.unplaced if plan.parcels_of[name]]


def _refilled(before: Evaluation, task: Task) -> Evaluation:
    """Fill the gaps, at no rehandle: first with lots that are split anyway, then with those that are worth it."""
    plan, gaps, lots = before.plan, GapFinder(before), before.plan.voyage.lot

    def turn(cargo: Cargo) -> tuple[object, ...]:
        is_split = bool(plan.parcels_of[cargo.lot])
        return (
            lots[cargo.lot].claim,
            not is_split,
            fussiness(plan, cargo),
            cargo.units * (1 if is_split else -1),
        )

    added = []
    for cargo in sorted(outstanding(plan), key=turn):
        lot = lots[cargo.lot]
        fitting = sum(room // lot.size for _, room in gaps.clean_patches(lot))
        is_worth_it = fitting >= cargo.units or fitting * lot.size > task.overbooking.worth_a_split
        if cargo.lot not in task.overbooking.rollable:
            added += gaps.insert(cargo)
        elif is_worth_it or plan.parcels_of[cargo.lot]:
            added += gaps.insert(cargo, force=False, restow=False)
    return evaluate(plan.exchanging((), added), before) if added else before
