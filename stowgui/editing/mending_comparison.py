"""When the planner should see another choice beside a mending: a new plan, or fewer moves with rehandles."""

from stowgui.model.plan import Plan
from stowgui.planning.objective import Objective
from stowgui.rules.evaluator import Evaluation

_MANY_REHANDLES = 10


def is_worth_planning_again(mended: Evaluation, before_change: Evaluation | None) -> bool:
    """Whether it leaves cargo ashore or many rehandles, beyond those that the plan had before a change."""
    if before_change is None:
        return mended.total_rehandles >= _MANY_REHANDLES
    added = mended.total_rehandles - before_change.total_rehandles
    return mended.without_place > before_change.without_place or added >= _MANY_REHANDLES


def is_much_better(planned: Evaluation, mended: Evaluation) -> bool:
    """It carries more, or as much with many fewer rehandles and at most half as many."""
    if planned.without_place != mended.without_place:
        return planned.without_place < mended.without_place
    saved = mended.total_rehandles - planned.total_rehandles
    return saved >= max(_MANY_REHANDLES, planned.total_rehandles)


def has_fewer_moves(before: Plan, other: Evaluation, mended: Evaluation) -> bool:
    """A refused request moves nothing at all, and is no choice."""
    cost = Objective(since=before).cost
    return 0 < cost(other).moved < cost(mended).moved
