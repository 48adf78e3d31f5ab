"""A few cars are moved or added on the drawing, which shows the gaps and lanes that panels do not."""

from collections.abc import Collection, Sequence

from stowgui.editing.requested_moves import RequestedMove
from stowgui.layout.ejection.drawing import has_plain_cars, is_plain
from stowgui.layout.ejection.insertions import Lifted, names_of
from stowgui.layout.ejection.method import FEW_OTHERS, MOST_CARS, add_cars, move_cars
from stowgui.layout.method import prepare_kernel
from stowgui.model.plan import Parcel, Plan
from stowgui.planning.budget import Budget
from stowgui.planning.objective import Objective, Term
from stowgui.planning.optimiser.problem.rolling import overbooking
from stowgui.planning.packing.outstanding import keep_only_fixed, outstanding, untried
from stowgui.planning.packing.parcels import units_in
from stowgui.rules.evaluator import Evaluation, evaluate
from stowgui.stowing.finishing import lay_out_after_edit

_MOST_ADDED = 45
"""On a nearly full ship, finding a place for more one at a time would take too long."""


def move_few_cars(
    before: Evaluation,
    requested_moves: Sequence[RequestedMove],
    kept: Collection[Parcel],
    budget: Budget,
    may_rehandle: bool = False,
) -> tuple[Evaluation, tuple[Parcel, ...]] | None:
    """The finished drawing, and the parcels in which the cars are pinned. None if it is a task for the optimiser."""
    if not (cars := _find_cars(before.plan, requested_moves)):
        return None

    def move(may_rehandle: bool) -> Evaluation | None:
        moved = move_cars(before, cars, before.plan.vehicles_of(kept), budget.monitor.stopped, may_rehandle)
        return _check(before, moved, may_rehandle) if moved else None

    with budget.paused():
        prepare_kernel()
        if not (after := move(may_rehandle)):
            return None
        # The search that may rehandle tries other places, and sometimes needs no rehandle there.
        if not may_rehandle and count_too_many_others(before.plan, requested_moves, after):
            cost = Objective(since=before.plan).up_to(Term.MOVED).cost
            after = min(after, move(may_rehandle=True) or after, key=cost)
    names = names_of(car.vehicle for car in cars)
    put = (p for p in after.plan.parcels if any((p.lot, at.number) in names for at in p.positions))
    return after, tuple(sorted(put))


def add_few_cars(plan: Plan, kept: Collection[Parcel], budget: Budget) -> Plan:
    """If only a few vehicles are new, with those that find a place. The rest are a task for the optimiser.

    So is the choice of what to leave ashore, since the chains know nothing of priorities or of rolling whole lots.
    """
    lots, cargo = plan.voyage.lot, untried(plan)
    is_few = 0 < units_in(cargo) <= _MOST_ADDED and all(is_plain(lots[new.lot]) for new in cargo)
    is_laid_out = bool(plan.vehicles) and all(parcel.is_laid_out for parcel in plan.parcels)
    if not (is_few and is_laid_out) or overbooking(keep_only_fixed(plan)).rollable:
        return plan
    with budget.paused():
        prepare_kernel()
        before = evaluate(lay_out_after_edit(plan))
        fixed = before.plan.vehicles_of(before.plan.current(kept))
        added = add_cars(before, cargo, fixed, budget.monitor.stopped)
        if outstanding(added) and len({lots[waiting.lot].claim for waiting in outstanding(plan)}) > 1:
            return plan
        after = _check(before, added, may_rehandle=False)
    return after.plan if after else plan


def count_too_many_others(before: Plan, requested_moves: Sequence[RequestedMove], after: Evaluation) -> int:
    """How many others have moved for a few cars, if they are enough to offer another choice. Otherwise 0."""
    cars = _find_cars(before, requested_moves)
    others = Objective(since=before).cost(after).moved - len(cars) if cars else 0
    return others if others > FEW_OTHERS else 0


def _check(before: Evaluation, plan: Plan, may_rehandle: bool) -> Evaluation | None:
    """Laid out, unless it is worse in what the chains do not look at, such as deck weights and stability."""
    after = evaluate(lay_out_after_edit(plan), before)
    cost = Objective().up_to(Term.UNPLACED if may_rehandle else Term.REHANDLES).cost
    has_lost_floor = after.without_place - after.unplaced > before.without_place - before.unplaced
    has_rehandles = after.total_rehandles > before.total_rehandles and not may_rehandle
    is_worse = has_lost_floor or has_rehandles or cost(before) < cost(after)
    return None if is_worse or after.plan.stale_decks else after


def _find_cars(plan: Plan, requested_moves: Sequence[RequestedMove]) -> list[Lifted]:
    """None unless all are plain cars that stand elsewhere on a finished drawing, and they are few."""
    cars: list[Lifted] = []
    for pieces, deck, block in () if plan.stale_decks else requested_moves:
        panels = frozenset(block.panels if block else plan.ship.decks[deck])
        for piece in pieces:
            if not (isinstance(piece, Parcel) and piece in plan.parcel_set):
                return []
            if not (has_plain_cars(plan, piece) and panels.isdisjoint(piece.panels)):
                return []
            cars += (Lifted(vehicle, panels, is_requested=True) for vehicle in plan.vehicles_in[piece])
    is_each_once = len({car.vehicle for car in cars}) == len(cars)
    return cars if is_each_once and len(cars) <= MOST_CARS else []
