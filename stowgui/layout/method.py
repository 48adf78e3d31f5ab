"""Giving every vehicle of a plan its place."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from stowgui.layout.geometry.records import missing
from stowgui.layout.side_by_side import side_by_side
from stowgui.layout.ways.traffic import Traffic
from stowgui.model.design import QUAY, Deck, ShipDesign
from stowgui.model.layout import Layout, Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.model.ship import Ship
from stowgui.model.voyage import Lot, Voyage
from stowgui.placement.numbers import numbered
from stowgui.placement.parcel_facts import parcels_by_deck
from stowgui.placement.stamps import stamped
from stowgui.placement.status import remembered, stale_decks
from stowgui.rules.evaluator import evaluate

_NO_REASON_TO_MOVE = 8
_ROUNDS_OF_WAYS = 4
"""A shift on one deck can need a way over another, which is then checked again."""


def lay_out(plan: Plan, *, keeps_places: bool = False, stopped: Callable[[], bool] = lambda: False) -> Plan:
    """The plan with its stale decks laid out, and those that other traffic now crosses. No parcel changes.

    With `keeps_places`, a few newcomers go without floor sooner than that a deck is laid out afresh for them.
    A ship that is not drawn has no layout. Once `stopped`, it finishes in the quickest way.
    """
    if not plan.ship.design.is_drawn:
        return replace(plan, layout=None) if plan.layout else plan
    stale = stale_decks(plan)
    if plan.layout and not stale:
        return plan
    # Only now, since they bring in numba.
    from stowgui.layout.parking.deck import parked_deck
    from stowgui.layout.parking.job import DeckJob
    from stowgui.layout.parking.standing_units import as_vehicles, standing, without_clashes

    traffic, stamps = Traffic(evaluate(plan)).with_floor_shifts(), (plan.layout or Layout()).stamp_of
    checked = {deck: stamp.ways for deck, stamp in stamps.items() if deck not in stale}
    excused = {deck: stamp.without_floor for deck, stamp in stamps.items()}
    vehicles, by_deck, tight = remembered(plan, checked=False), parcels_by_deck(plan), {}

    def lay_out_deck(job: DeckJob) -> dict[Parcel, list[Vehicle]]:
        deck, (units, sources) = job.deck, standing(job, vehicles)
        allowance = excused.get(deck, 0) + _NO_REASON_TO_MOVE * keeps_places
        units = parked_deck(job, without_clashes(job, units), allowance)
        checked[deck], excused[deck] = job.traffic.digest(deck), missing(units)
        tight[deck] = job.tight.places(units)
        return as_vehicles(job, units, sources)

    for _ in range(_ROUNDS_OF_WAYS):
        due = [deck for deck in by_deck if by_deck[deck] and checked.get(deck) != traffic.digest(deck)]
        # Those with most parcels take longest.
        due.sort(key=lambda deck: -len(by_deck[deck]))
        jobs = [DeckJob(traffic, deck, by_deck[deck], stopped) for deck in due]
        for job, found in zip(jobs, side_by_side(lay_out_deck, jobs), strict=True):
            vehicles |= found
            for shift in job.floor_shifts:
                traffic.add(*shift)
    return stamped(plan, numbered(plan, vehicles), ways=checked, tight=tight)


@cache
def prepare_kernel() -> None:
    """Compile the kernel, or load it from its cache, so that the first layout need not."""
    ship = Ship(ShipDesign("", 10, 5, (Deck("", 0, 2, 10, (QUAY,)),), pillar_m=0))
    # More than its floor holds, so that every stage has its turn.
    lot = Lot("", 0, 1, 9, 100, 1.5, 1.0)
    lay_out(Plan(ship, (), Voyage(ports=("A", "B"), lots=(lot,)), (Parcel("", 9, 0, 1, ((0, 900),)),)))
