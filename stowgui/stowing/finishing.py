"""The loop that ends every planning and mending: lay out, improve, and send what is left over back to the search."""

import math
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import cache, partial

from stowgui.layout.ejection.method import park_newcomers
from stowgui.layout.method import lay_out, prepare_kernel
from stowgui.layout.pushing import MOST_PUSHED, Pushing
from stowgui.layout.search.fewer_runs import untangle_lots
from stowgui.layout.search.method import clear_faults
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.placement.status import tight_vehicles, without_floor
from stowgui.planning.budget import Budget, Monitor, Options, Progress
from stowgui.planning.objective import Objective, Term
from stowgui.planning.optimiser.repair import repair
from stowgui.rules.evaluator import evaluate
from stowgui.stowing.candidates import Candidate, objective_on_floor
from stowgui.stowing.feedback import FeedbackCollector
from stowgui.system.error_log import report_fault

_GRACE_FOR_ROUNDS, _GRACE_FOR_POLISH = 1.5, 3.0
"""For how many seconds after the time limit the loop may go on, and the lots be untangled."""
_LOTS_CHECKED_A_SECOND = 10_000
"""Untangling ends early enough for its result to be checked within that time."""
_LEAST_ROUNDS, _ROUNDS_FOR_A_FEW, _MOST_ROUNDS = 3, 8, 16
_FEW = 5
"""For so few vehicles without a place, planning is worth going on with past its time."""
_GENTLE_ROUNDS = 3
"""After so many, a mending would sooner lay a deck out afresh than leave cargo ashore."""
_SMALL_CHANGE, _ROUNDS_FOR_FREE_FLOOR = 100, 6
"""A mending with no more vehicles to park than this looks for free floor, in so many rounds."""
_SECONDS_A_ROUND, _STEPS_A_ROUND = 0.8, 60
"""The most that the search is given for one round's leftovers."""
_SHARE_REDONE = 0.3
"""About how much of the first layout's time a round takes again."""


def finish_drawing(
    plan: Plan, budget: Budget, *, held: Collection[Parcel] = (), is_mending: bool = False
) -> Plan:
    """With every vehicle in a compliant place on the floor, or else ashore. The parcels `held` stay.

    In mending, vehicles that have a place change it only for good reason.
    """
    grace = _GRACE_FOR_POLISH - len(plan.voyage.lots) / _LOTS_CHECKED_A_SECOND
    return _run_guarded(
        plan,
        lambda: (
            _mend_drawing(plan, budget, held)
            if is_mending
            else _lay_out_and_repair(plan, budget, held, Pushing.ANY)
        ),
        lambda: budget.monitor.stopped() or _is_late(budget, grace),
    )


def lay_out_unchanged(plan: Plan, stopped: Callable[[], bool] = lambda: False) -> Plan:
    """For the study's methods: laid out, with what has no floor ashore and nothing else changed."""
    return _run_guarded(plan, lambda: Candidate(lay_out(plan, stopped=stopped), {}).hand_over({}), stopped)


def lay_out_after_edit(plan: Plan, stopped: Callable[[], bool] = lambda: False) -> Plan:
    """After a hand edit. Nothing that has a place leaves its deck, so a vehicle may be left without floor.

    Newcomers push their neighbours aside. A few take gaps or others' places instead, if that is better.
    """
    check = partial(lay_out, keeps_places=True, pushing=Pushing.FEWEST, stopped=stopped)

    def laid_out() -> Plan:
        if (after := check(plan)) is plan:
            return plan
        objective = Objective(since=plan).up_to(Term.TIGHT)
        pushed = objective.cost(evaluate(after))
        is_tight = any(vehicle.deck in plan.stale_decks for vehicle in tight_vehicles(after))
        could_be_better = pushed.moved or is_tight or without_floor(after)
        if could_be_better and not plan.loading and (parked := park_newcomers(plan, stopped)):
            after = min(pushed, objective.cost(evaluate(check(parked)))).evaluation.plan
        return clear_faults(after, fixed=plan.vehicles)

    return _run_guarded(plan, laid_out, stopped)


def has_gained(before: Plan, after: Plan) -> bool:
    """Whether a mending did more than tidy a finished drawing."""
    old = Candidate.as_it_stands(before)
    if before.stale_decks or old.has_leftovers:
        return True
    objective = Objective(rollable=objective_on_floor(before).rollable).up_to(Term.REHANDLES)
    return Candidate(after, {}).cost(objective) < old.cost(objective)


def _count_waiting(plan: Plan) -> int:
    return sum(parcel.units - len(parcel.positions) for parcel in plan.parcels)


def _is_late(budget: Budget, grace_s: float) -> bool:
    return budget.elapsed > (budget.options.seconds or math.inf) + grace_s


def _run_guarded(plan: Plan, stage: Callable[[], Plan], stopped: Callable[[], bool]) -> Plan:
    """The stage, and then the last touch to the places that it has given. A fault of ours must never cost the plan."""
    if not plan.ship.design.is_drawn:
        return plan.without_layout()
    try:
        after = stage() if plan.parcels or plan.layout else plan
        return plan if after is plan else _join_runs(after, plan.vehicles, stopped)
    except Exception as error:
        report_fault("The vehicles could not be laid out.", error)
        return plan


def _join_runs(plan: Plan, held: Collection[Vehicle], stopped: Callable[[], bool]) -> Plan:
    after = untangle_lots(plan, held, stopped)
    cost = Objective().up_to(Term.REHANDLES).cost
    return plan if after is plan or cost(evaluate(plan)) < cost(evaluate(after)) else after


def _mend_drawing(plan: Plan, budget: Budget, held: Collection[Parcel]) -> Plan:
    """A small change looks for free floor first. Only if that falls short are whole lanes pushed up."""
    waiting = _count_waiting(plan)
    if waiting > _SMALL_CHANGE or not plan.vehicles:
        return _lay_out_and_repair(plan, budget, held, Pushing.FEWEST)
    objective = replace(objective_on_floor(plan), since=plan)
    free = objective.cost(evaluate(_lay_out_and_repair(plan, budget, held, Pushing.ONLY_A_FEW)))
    after, before = free.evaluation, evaluate(plan)
    has_lost = after.without_place > before.unplaced or after.total_rehandles > before.total_rehandles
    if budget.monitor.stopped() or not (has_lost or free.moved > (MOST_PUSHED + 1) * waiting):
        return after.plan
    pushed = objective.cost(evaluate(_lay_out_and_repair(plan, budget, held, Pushing.FEWEST)))
    return min(free, pushed).evaluation.plan


def _lay_out_and_repair(plan: Plan, budget: Budget, held: Collection[Parcel], pushing: Pushing) -> Plan:
    is_mending, needs_free_floor = pushing is not Pushing.ANY, pushing is Pushing.ONLY_A_FEW
    monitor, collector, is_late = (
        budget.monitor,
        FeedbackCollector(plan, held, is_mending),
        partial(_is_late, budget, _GRACE_FOR_ROUNDS),
    )
    # Only a second round needs it, and for a very long list it takes a second to find.
    first = plan
    objective = cache(lambda: replace(objective_on_floor(first), since=first if is_mending else None))
    cost = cache(lambda candidate: candidate.cost(objective()))
    monitor.report(Progress(budget.share, "Giving each vehicle its place"))
    with budget.paused():
        prepare_kernel()
    began, deadline = budget.elapsed, (budget.options.seconds or math.inf) + _GRACE_FOR_ROUNDS
    best = candidate = Candidate.lay_out(plan, held, is_mending, pushing, monitor.stopped, is_late)
    round_seconds = _SECONDS_A_ROUND + _SHARE_REDONE * (budget.elapsed - began)
    for number in range(_ROUNDS_FOR_FREE_FLOOR if needs_free_floor else _MOST_ROUNDS):
        began, without_place = budget.elapsed, collector.count_without_place(best)
        least = _ROUNDS_FOR_A_FEW if without_place <= _FEW and not is_mending else _LEAST_ROUNDS
        has_time = began + round_seconds < deadline or (without_place and number < least)
        if monitor.stopped() or not has_time:
            break
        if collector.count_without_place(candidate) or collector.has_cost_rehandles(candidate):
            plan = collector.take_off_leftovers(candidate)
            keeps_places = needs_free_floor or (is_mending and number < _GENTLE_ROUNDS)
        elif (needs_free_floor or not is_mending) and collector.boxed_in(candidate):
            plan, keeps_places = collector.take_off_boxed_in(candidate), True
        else:
            break
        monitor.report(Progress(budget.share, "Finding places for the last vehicles"))
        if needs_free_floor:
            collector.keep_to_free_floor(plan)
        spent = Budget(_for_a_round(budget.options, number), Monitor(stopped=monitor.stopped))
        plan = repair(
            plan, plan.current(held), collector.planned_restows(plan), spent, collector.feedback
        ).plan
        if not (candidate.has_leftovers or plan.stale_decks):
            break
        candidate = Candidate.lay_out(plan, held, keeps_places, pushing, monitor.stopped, is_late)
        best, round_seconds = min(best, candidate, key=cost), budget.elapsed - began
    return best.hand_over(collector.shut_outs, pushing)


def _for_a_round(options: Options, number: int) -> Options:
    seconds = options.seconds and _SECONDS_A_ROUND
    return Options(seconds, options.steps and _STEPS_A_ROUND, options.seed + number)
