"""The optimiser as it mends: it starts from the present plan, and pays for every vehicle that it moves."""

from collections import Counter
from collections.abc import Collection, Iterable
from functools import partial

from stowgui.model.plan import Parcel, Plan
from stowgui.planning.budget import Budget
from stowgui.planning.optimiser.method import search
from stowgui.planning.optimiser.pouring.whole_lots import in_free_room
from stowgui.planning.optimiser.problem.floor import NO_EXPERIENCE, Experience, on_floor
from stowgui.planning.optimiser.problem.merit import Merit, balance, shortfall
from stowgui.planning.optimiser.problem.task import Task
from stowgui.planning.optimiser.search.incumbent import Incumbent
from stowgui.planning.packing.floor_plan import in_ceu
from stowgui.planning.packing.insertion import topped_up
from stowgui.planning.packing.outstanding import settled
from stowgui.planning.packing.own_port import islands
from stowgui.rules.evaluator import Evaluation, evaluate
from stowgui.rules.tidiness import tidiness

_TONNES_A_MOVE = 5
"""The mean ballast that weighs as much as moving one vehicle."""
_MOVES_AN_ISLAND, _MOVES_IF_WALLED_IN = 5, 300
"""What one more patch of a port's cargo weighs, and all of the spare room being out of reach."""


def remedied(
    plan: Plan,
    kept: Collection[Parcel],
    tolerated: Collection[Parcel],
    budget: Budget,
    experience: Experience = NO_EXPERIENCE,
) -> Evaluation:
    """With all cargo that can be placed, within the rules and the limits, and with the fewest rehandles.

    Like pinned cargo, the parcels `kept` and `tolerated` stay. The rehandles of the `tolerated` are left alone.
    """
    fixed = _with_all_their_restows(plan, {*kept, *tolerated, *filter(plan.is_fixed, plan.parcels)})
    misplaced = [parcel for parcel in plan.parcels if parcel not in fixed and is_misplaced(plan, parcel)]
    rest = on_floor(settled(plan.exchanging(misplaced, ())), experience)
    plan = rest.with_parcels(plan.parcels)
    before = evaluate(plan)
    lifted = evaluate(rest, before)
    base = evaluate(plan.with_parcels(parcel for parcel in plan.parcels if parcel in fixed), before)
    shifts = [shift for shift in before.shifts if shift.parcel in fixed]
    task = Task(
        base,
        before,
        present=tuple(parcel for parcel in lifted.plan.parcels if parcel not in fixed),
        is_mending=True,
        spared=frozenset(p for shift in shifts if shift.parcel not in tolerated for p, _ in shift.rooms),
        tolerated=sum(shift.units for shift in shifts if shift.parcel in tolerated),
    )
    judge = partial(
        _merit, lifted=lifted, task=task, finish_before=_finish(before, balance(plan).mean_ballast_t)
    )
    incumbent = Incumbent(in_free_room(lifted, task), budget, judge, shows=False)
    if not task.is_solved(incumbent.evaluation, incumbent.merit):
        if incumbent.merit.unplaced and not task.overbooking.rollable:
            incumbent.offer(topped_up(incumbent.evaluation))
        search(task, incumbent, budget)
    return evaluate(in_ceu(incumbent.evaluation.plan), incumbent.evaluation)


def is_misplaced(plan: Plan, parcel: Parcel) -> bool:
    return not plan.places(plan.voyage.lot[parcel.lot], parcel.trip).issuperset(parcel.panels)


def _with_all_their_restows(plan: Plan, fixed: set[Parcel]) -> set[Parcel]:
    """Restowed vehicles need a place on every leg."""
    restows = [parcel for parcel in plan.parcels if parcel.trip != plan.voyage.lot[parcel.lot].trip]
    names = {parcel.lot for parcel in restows if parcel in fixed}
    return fixed | {parcel for parcel in restows if parcel.lot in names}


def _merit(evaluation: Evaluation, lifted: Evaluation, task: Task, finish_before: float) -> Merit:
    plan = evaluation.plan
    unplaced, rehandles = shortfall(evaluation, task.overbooking)
    # No vehicle that had a place gives it up to one that had none.
    dropped = (Counter(plan.unplaced) - Counter(lifted.plan.unplaced)).total()
    outside, ballast_t = balance(plan)
    vacated = _rooms(lifted.parcels - evaluation.parcels) - _rooms(evaluation.parcels - lifted.parcels)
    moved = sum(room / plan.voyage.lot[lot].size for (lot, _, _), room in vacated.items())
    return Merit(
        dropped, outside, unplaced, rehandles, moved + _finish(evaluation, ballast_t) - finish_before
    )


def _finish(evaluation: Evaluation, ballast_t: float) -> float:
    """In vehicles moved."""
    untidy = (
        _MOVES_AN_ISLAND * islands(evaluation.plan) + _MOVES_IF_WALLED_IN * tidiness(evaluation).walled_in
    )
    return untidy + ballast_t / _TONNES_A_MOVE


def _rooms(parcels: Iterable[Parcel]) -> Counter[tuple[str, int, int]]:
    rooms = Counter[tuple[str, int, int]]()
    for parcel in parcels:
        rooms.update({(parcel.lot, parcel.on, panel): room for panel, room in parcel.rooms})
    return rooms
