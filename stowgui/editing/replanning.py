"""Planning again, which puts ashore nothing that had a place unless the planner agrees."""

import math
from collections import Counter
from dataclasses import replace

from stowgui.editing.mending import mend
from stowgui.model.plan import Plan
from stowgui.model.words import counted, listed
from stowgui.placement.status import count_ashore
from stowgui.planning.budget import Budget, Monitor, Options, Outcome, Progress
from stowgui.planning.methods import Method
from stowgui.rules.evaluator import evaluate
from stowgui.rules.goods.shut_out import choose_shut_outs
from stowgui.stowing.finishing import lay_out_after_edit
from stowgui.stowing.planning import stow

_SHARE_FOR_MENDING = 0.3
"""Of the time limit, kept back where cargo is ashore, since a new plan will then seldom leave the same."""
_GRACE_SECONDS = 3.0


def plan_again(
    plan: Plan,
    method: Method,
    options: Options,
    monitor: Monitor | None = None,
    *,
    layout: bool = True,
    allow_ashore: bool = False,
) -> Outcome:
    """As `stow`. If the new plan puts cargo ashore it is only `offered`, and the result is the old one, mended."""
    monitor = monitor or Monitor()
    if all(map(plan.is_fixed, plan.parcels)):
        return stow(plan, method, options, monitor, layout=layout)
    may_mend = method.only_improves and not allow_ashore
    share = 1 - _SHARE_FOR_MENDING if plan.unplaced and may_mend else 1
    outcome = stow(plan, method, _part_of(options, share), monitor, layout=layout)
    if not find_put_ashore(plan, outcome.plan):
        return outcome
    budget = Budget(options, monitor)
    budget.set_elapsed(outcome.seconds)
    present = plan if layout else plan.without_layout()
    if layout and plan.stale_decks:
        present = lay_out_after_edit(plan)
    if not find_put_ashore(present, outcome.plan):
        return outcome
    new = _record_reasons(present, outcome.plan)
    if allow_ashore:
        return outcome._replace(plan=new)
    kept = _mend_in_time(present, budget, layout) if may_mend else present
    return outcome._replace(plan=kept, offered=new, seconds=budget.elapsed)


def find_put_ashore(before: Plan, after: Plan) -> Counter[str]:
    """By lot, the vehicles that had a place and have none."""
    return count_ashore(after) - count_ashore(before)


def describe_offer(kept: Plan, offered: Plan) -> str:
    """What the new plan would put ashore, and what it would gain."""
    going, coming = find_put_ashore(kept, offered), find_put_ashore(offered, kept)
    saved = evaluate(kept).total_rehandles - evaluate(offered).total_rehandles
    gains = [f"load {counted(coming.total(), 'other')}"] * bool(coming)
    gains += [f"save {counted(saved, 'rehandle')}"] * (saved > 0)
    if (breaches := len(choose_shut_outs(kept))) and not choose_shut_outs(offered):
        gains.append(f"clear the faults of {counted(breaches, 'vehicle')}")
    lots = listed([f"{units:,} of {lot}" for lot, units in going.most_common()], 4)
    text = f"Planning again would put ashore {counted(going.total(), 'vehicle')} now in the plan ({lots})."
    return f"{text} It would {listed(gains)}." if gains else text


def _part_of(options: Options, share: float) -> Options:
    return replace(options, seconds=options.seconds and options.seconds * share)


def _mend_in_time(plan: Plan, budget: Budget, layout: bool) -> Plan:
    def is_over() -> bool:
        deadline = (budget.options.seconds or math.inf) + _GRACE_SECONDS
        return budget.monitor.stopped() or budget.elapsed > deadline

    if is_over():
        return plan
    budget.monitor.report(Progress(budget.share, "Improving the present plan, with nothing put ashore"))
    options = _part_of(budget.options, _SHARE_FOR_MENDING / 2)
    mended = mend(plan, options=options, monitor=Monitor(stopped=is_over), layout=layout).after.plan
    return plan if find_put_ashore(plan, mended) else mended


def _record_reasons(before: Plan, after: Plan) -> Plan:
    """The floor is not to blame for what has stood on it."""
    reason = "it had a place, but the planner accepted a new plan without it"
    reasons = dict(after.turned_away) | dict.fromkeys(find_put_ashore(before, after), reason)
    return replace(after, turned_away=tuple(sorted(reasons.items())))
