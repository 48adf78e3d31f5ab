"""Giving every vehicle of a plan its place."""

from collections.abc import Callable
from dataclasses import replace

from stowgui.layout.fitting import parcels_by_deck
from stowgui.layout.job import DeckJob
from stowgui.layout.keeping import as_vehicles, standing, without_clashes
from stowgui.layout.numbering import numbered
from stowgui.layout.stamping import stamped
from stowgui.layout.status import remembered, stale_decks
from stowgui.layout.traffic import Traffic
from stowgui.model.layout import Layout
from stowgui.model.plan import Plan
from stowgui.rules.evaluator import evaluate


def lay_out(plan: Plan, *, may_move: bool = True, stopped: Callable[[], bool] = lambda: False) -> Plan:
    """The plan with its stale decks laid out. On a ship that is not drawn, the plan as it is.

    With `may_move`, vehicles that find no floor may go to other room, which changes parcels.
    Once `stopped`, it finishes in the quickest way.
    """
    if not plan.ship.design.is_drawn:
        return replace(plan, layout=None) if plan.layout else plan
    stale = stale_decks(plan)
    if plan.layout and not stale:
        return plan
    # Only now, since it brings in numba.
    from stowgui.layout.deck import laid_out

    traffic = Traffic(evaluate(plan))
    vehicles = remembered(plan, checked=False)
    stamps = (plan.layout or Layout()).stamp_of
    for deck, parcels in parcels_by_deck(plan).items():
        if parcels:
            job = DeckJob(traffic, deck, parcels)
            units, sources = standing(job, vehicles)
            excused = stamps[deck].without_floor if deck in stamps else 0
            vehicles |= as_vehicles(
                job, laid_out(job, without_clashes(job, units), excused, stopped), sources
            )
    return stamped(plan, numbered(plan, vehicles))
