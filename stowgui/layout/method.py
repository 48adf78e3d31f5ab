"""Giving every vehicle of a plan its place."""

from collections.abc import Callable, Collection
from dataclasses import replace

from stowgui.layout.leftovers import Rehousing
from stowgui.layout.parking.effort import Effort
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.parking.standing_units import as_vehicles, standing, without_clashes
from stowgui.layout.parking.trial import capacity_ceu
from stowgui.layout.ways.traffic import Traffic
from stowgui.model.design import Deck, ShipDesign
from stowgui.model.layout import Layout
from stowgui.model.plan import Plan
from stowgui.placement.numbers import numbered
from stowgui.placement.parcel_facts import parcels_by_deck
from stowgui.placement.stamps import stamped
from stowgui.placement.status import remembered, stale_decks, vehicles_of, without_floor
from stowgui.rules.evaluator import Evaluation, evaluate

_ROUNDS_OF_MOVES = 4
_ROUNDS_OF_WAYS = 4
"""A shift on one deck can need a way over another, which is then checked again."""


def lay_out(plan: Plan, *, may_move: bool = True, stopped: Callable[[], bool] = lambda: False) -> Plan:
    """The plan with its stale decks laid out. On a ship that is not drawn, the plan as it is.

    With `may_move`, vehicles that find no floor may go to other room, which changes parcels. That is
    tried even if no deck is stale.
    Once `stopped`, it finishes in the quickest way.
    """
    if not plan.ship.design.is_drawn:
        return replace(plan, layout=None) if plan.layout else plan
    stale = stale_decks(plan)
    is_current = plan.layout is not None and not stale
    if is_current and not (may_move and _floorless(plan)):
        return plan
    evaluation, effort = evaluate(plan), Effort(len(stale) if plan.layout and stale else None, stopped)
    best = latest = plan if is_current else _with_decks_laid_out(evaluation, effort)
    rehousing = Rehousing(plan, effort)
    for _ in range(_ROUNDS_OF_MOVES if may_move else 0):
        if not _floorless(latest) or effort.is_exhausted:
            break
        evaluation = rehousing.rehoused(evaluate(latest, evaluation), vehicles_of(latest))
        if evaluation.plan is latest:
            break
        latest = _with_decks_laid_out(evaluation, effort)
        best = min(best, latest, key=_floorless)
        if latest is not best and effort.is_overdrawn:
            break
    assert best.layout
    before = {stamp.deck: stamp.without_floor for stamp in (plan.layout or Layout()).stamps if stale}
    worse = [stamp.deck for stamp in best.layout.stamps if stamp.without_floor > before.get(stamp.deck, 0)]
    if worse := list(filter(effort.allows_another_try, worse)):
        best = min(best, _with_decks_laid_out(evaluate(best, evaluation), effort, worse), key=_floorless)
    return best


def prepare_kernel() -> None:
    """Compile the kernel, or load it from its cache, so that the first layout need not."""
    capacity_ceu(ShipDesign("", 10, 5, (Deck("", 0, 2, 1, (".",)),), pillar_m=0), 0)


def _floorless(plan: Plan) -> int:
    return sum(without_floor(plan).values())


def _with_decks_laid_out(evaluation: Evaluation, effort: Effort, again: Collection[int] = ()) -> Plan:
    """Those that are stale, those that other traffic now crosses, and those to be tried `again`."""
    # Only now, since it brings in numba.
    from stowgui.layout.parking.deck import parked_deck, with_second_try

    plan, traffic = evaluation.plan, Traffic(evaluation).with_floor_shifts()
    stale, stamps = stale_decks(plan), (plan.layout or Layout()).stamp_of
    checked = {deck: stamp.ways for deck, stamp in stamps.items() if deck not in {*stale, *again}}
    excused = {deck: stamp.without_floor for deck, stamp in stamps.items()}
    vehicles, by_deck = remembered(plan, checked=False), parcels_by_deck(plan)
    for _ in range(_ROUNDS_OF_WAYS):
        due = [deck for deck in by_deck if by_deck[deck] and checked.get(deck) != traffic.digest(deck)]
        for done, deck in enumerate(due):
            effort.start_deck(deck, len(due) - done)
            job = DeckJob(traffic, deck, by_deck[deck], effort)
            units, sources = standing(job, vehicles)
            if deck in again and deck not in checked:
                units = with_second_try(job, units)
            else:
                units = parked_deck(job, without_clashes(job, units), excused.get(deck, 0))
            vehicles |= as_vehicles(job, units, sources)
            checked[deck], excused[deck] = traffic.digest(deck), len(units) - int(units["is_placed"].sum())
        if not due:
            break
    return stamped(plan, numbered(plan, vehicles), ways=checked)
