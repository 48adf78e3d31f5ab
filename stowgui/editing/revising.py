"""Mending in one go, for the command line and the API: a newer list first, and then the planner's requested moves."""

import logging
from collections.abc import Collection, Sequence
from functools import partial
from typing import NamedTuple

from stowgui.editing.few_cars import count_too_many_others
from stowgui.editing.mending import Mended, RequestedMove, mend
from stowgui.editing.mending_comparison import has_fewer_moves, is_much_better, is_worth_planning_again
from stowgui.editing.mending_summary import summary
from stowgui.editing.naming import request_moves
from stowgui.editing.rebooking import Change, apply_booking_list
from stowgui.model.errors import InputError
from stowgui.model.plan import Parcel, Plan
from stowgui.model.voyage import Voyage
from stowgui.planning.budget import Monitor, Options
from stowgui.planning.methods import METHODS
from stowgui.rules.evaluator import Evaluation, evaluate
from stowgui.stowing.planning import stow


class Revised(NamedTuple):
    plan: Plan
    rebooked: list[Change]
    summary: str


def revise(
    plan: Plan,
    newer: Voyage | None,
    decks: Collection[tuple[str, str]],
    options: Options,
    monitor: Monitor,
    layout: bool = True,
    fewest_moves: bool = False,
) -> Revised:
    """With neither a newer list nor `decks` for some lots, the whole plan is mended."""
    update = apply_booking_list(plan, newer) if newer else None
    before = evaluate(plan)
    after = update.after if update else before
    put: tuple[Parcel, ...] = ()
    # A wrong name is refused before the first search.
    request_moves(after.plan, decks)
    if update or not decks:
        after = mend(
            after.plan, options=options, monitor=monitor, only_new_trouble=bool(update), layout=layout
        ).after
    if decks:
        after, put, _ = _put(after, request_moves(after.plan, decks), options, monitor, layout, fewest_moves)
    elif is_worth_planning_again(after, before if update else None) and not monitor.stopped():
        start = update.after.plan if update else plan
        planned = evaluate(stow(start, METHODS["optimise"], options, monitor, layout=layout).plan)
        if is_much_better(planned, after):
            logging.getLogger("stowgui").warning(
                "Planning again gives a better result: %s.", summary(before, planned)
            )
    result = after.plan if layout else after.plan.without_layout()
    return Revised(result, update.changes if update else [], summary(before, after, put))


def _put(
    before: Evaluation,
    moves: Sequence[RequestedMove],
    options: Options,
    monitor: Monitor,
    layout: bool,
    fewest_moves: bool,
) -> Mended:
    meet = partial(mend, before.plan, requested_moves=moves, options=options, monitor=monitor, layout=layout)
    mended = meet(fewest_moves=fewest_moves)
    if mended.refusal:
        raise InputError(f"that cannot be done: {mended.refusal}")
    if layout and not fewest_moves and count_too_many_others(before.plan, moves, mended.after):
        other = meet(fewest_moves=True)
        if has_fewer_moves(before.plan, other.after, mended.after):
            logging.getLogger("stowgui").warning(
                "You can ask for the fewest moves instead: %s.", summary(before, other.after, other.put)
            )
    return mended
