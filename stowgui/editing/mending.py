"""Mending: the planner says what is to be, and the optimiser moves as little else as it can."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from stowgui.editing.few_cars import add_few_cars, move_few_cars
from stowgui.editing.loading.empty_places import place_late_units
from stowgui.editing.mending_refusals import lack_of_floor, obstacle, shortage, what_failed
from stowgui.editing.requested_moves import RequestedMove, RequestedPlan, apply_requests, pose_requests
from stowgui.layout.search.method import clear_faults
from stowgui.model.plan import Parcel, Plan
from stowgui.placement.positions import carry_positions
from stowgui.planning.budget import Budget, Monitor, Options
from stowgui.planning.optimiser.repair import is_misplaced, repair
from stowgui.planning.packing.outstanding import cancel_restow
from stowgui.planning.packing.parcels import units_in
from stowgui.rules.evaluator import Evaluation, evaluate
from stowgui.stowing.finishing import finish_drawing, has_gained, lay_out_after_edit

__all__ = ["MENDING_SECONDS", "Mended", "RequestedMove", "mend"]

MENDING_SECONDS = 4.0
"""At most. Mending ends with the first answer that leaves nothing to mend."""


class Mended(NamedTuple):
    after: Evaluation
    put: tuple[Parcel, ...]
    """Where the cargo of the requested moves now stands, pinned."""
    refusal: str
    """Why the requested moves cannot be met. The plan is then as it was."""


def mend(
    plan: Plan,
    *,
    requested_moves: Sequence[RequestedMove] = (),
    keep: Collection[Parcel] = (),
    about: Collection[Parcel] = (),
    options: Options | None = None,
    monitor: Monitor | None = None,
    only_new_trouble: bool = False,
    layout: bool = True,
    fewest_moves: bool = False,
) -> Mended:
    """Make the `requested_moves`, or mend the one warning that is `about` some parcels, or else mend the whole plan.

    Pinned and sailed cargo and the parcels to `keep` stay. With `only_new_trouble`, as after an update, unplaced
    cargo is placed but planned restows are left alone. With `layout`, the plan comes back as a finished drawing.
    With `fewest_moves`, cargo on the way of a few requested cars is rehandled instead of moved.
    """
    if plan.loading and layout:
        # Late bookings take the places of no-shows, and with them their numbers.
        plan = place_late_units(lay_out_after_edit(plan))
    before, budget = evaluate(plan), Budget(options or Options(MENDING_SECONDS), monitor or Monitor())
    kept = before.parcels.intersection(keep)
    if requested_moves:
        if refusal := next(filter(None, (obstacle(plan, move) for move in requested_moves)), ""):
            return Mended(before, (), refusal)
        if layout and (moved := move_few_cars(before, requested_moves, kept, budget, fewest_moves)):
            return Mended(*moved, "")
        met = _meet(before, requested_moves, kept, budget)
        return _on_the_floor(before, met, kept, budget) if layout and not met.refusal else met
    start = _clear_faults_in_place(plan, kept) if layout else plan
    if layout and not (about or plan.loading):
        start = add_few_cars(start, start.current(kept), budget)
    if not only_new_trouble:
        start = _call_off_needless_restows(start, about, kept)
    kept = start.current(kept)
    if about:
        tolerated = start.current(_other_trouble(before, about))
        after = apply_requests(start, repair(pose_requests(start, (), kept), kept, tolerated, budget).plan)[0]
    else:
        after = repair(start, kept, start.current(before.restows if only_new_trouble else ()), budget).plan
    if layout:
        after = finish_drawing(after, budget, held=kept, is_mending=True)
        if after.unplaced or plan.turned_away or evaluate(after, before).total_rehandles:
            # What is still wrong may have moved others, and all for nothing.
            unmended = lay_out_after_edit(plan)
            after = after if has_gained(unmended, after) else unmended
    return Mended(evaluate(after, before), (), "")


def _call_off_needless_restows(plan: Plan, about: Collection[Parcel], kept: Collection[Parcel]) -> Plan:
    """Those of cargo that is aboard, which the search takes as fixed."""
    names = ({parcel.lot for parcel in about} or plan.voyage.lot.keys()) - {parcel.lot for parcel in kept}
    best = evaluate(plan)
    for parcel in plan.parcels:
        if (
            parcel.lot in names
            and (after := cancel_restow(best, parcel))
            and after.rehandles < best.rehandles
        ):
            best = after
    return plan if best.plan is plan else carry_positions(plan, best.plan)


def _clear_faults_in_place(plan: Plan, kept: Collection[Parcel]) -> Plan:
    """Two units that change places clear most faults of dangerous goods, where the search would re-park a deck."""
    return clear_faults(plan, since=plan, fixed=plan.vehicles_of(kept))


def _on_the_floor(before: Evaluation, met: Mended, kept: frozenset[Parcel], budget: Budget) -> Mended:
    plan = met.after.plan
    after = finish_drawing(plan, budget, held=kept, is_mending=True)
    others, names = after.current(set(plan.parcels) - set(met.put)), {parcel.lot for parcel in met.put}
    put = tuple(sorted(p for p in after.parcels if p.pinned and p.lot in names and p not in others))
    if refusal := lack_of_floor(before.plan, after, units_in(met.put) - units_in(put)):
        return Mended(before, (), refusal)
    return Mended(evaluate(after, before), put, "")


def _meet(
    before: Evaluation, requested_moves: Sequence[RequestedMove], kept: frozenset[Parcel], budget: Budget
) -> Mended:
    plan = before.plan
    requested = pose_requests(plan, requested_moves, kept)
    kept = kept.intersection(requested.parcels)
    if refusal := shortage(requested, kept):
        return Mended(before, (), refusal)
    result = repair(requested, kept, _old_trouble(requested), budget)
    if result.unplaced and any(requested_move.block for requested_move in requested_moves):
        # The block itself may be what cannot be filled.
        requested = pose_requests(plan, requested_moves, kept, is_loose=True)
        again = Budget(budget.options, budget.monitor)
        result = repair(requested, kept, _old_trouble(requested), again)
    if refusal := what_failed(plan, requested, result.plan, budget.monitor.stopped()):
        return Mended(before, (), refusal)
    after, put = apply_requests(plan, result.plan)
    return Mended(evaluate(after, before), put, "")


def _old_trouble(plan: RequestedPlan) -> list[Parcel]:
    """Planned restows, and cargo that the planner has stood against a rule. A request does not undo those."""
    others = (parcel for parcel in plan.parcels if parcel.lot not in plan.requested)
    return [p for p in others if p.trip != plan.voyage.lot[p.lot].trip or is_misplaced(plan, p)]


def _other_trouble(before: Evaluation, about: Collection[Parcel]) -> set[Parcel]:
    plan, chosen = before.plan, set(about)
    restowed = {parcel for parcel in plan.parcels if parcel.trip != plan.voyage.lot[parcel.lot].trip}
    names = {parcel.lot for parcel in restowed & chosen}
    chosen |= {parcel for parcel in restowed if parcel.lot in names}
    misplaced = {parcel for parcel in plan.parcels if is_misplaced(plan, parcel)}
    return (restowed | misplaced | {shift.parcel for shift in before.shifts}) - chosen
