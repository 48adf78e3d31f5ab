"""Giving every vehicle of a plan its place."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

from stowgui.layout.faults import drop_misplaced
from stowgui.layout.geometry.records import Table, missing
from stowgui.layout.pushing import Pushing
from stowgui.layout.side_by_side import map_in_threads
from stowgui.layout.ways.traffic import Traffic
from stowgui.model.design import QUAY, Deck, ShipDesign
from stowgui.model.layout import CheckedDeck, Layout, Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.model.ship import Ship
from stowgui.model.voyage import Lot, Voyage
from stowgui.placement.numbers import renumber
from stowgui.placement.parcel_facts import parcels_by_deck
from stowgui.placement.positions import with_vehicles
from stowgui.rules.evaluator import evaluate

_NO_REASON_TO_MOVE = 8
_ROUNDS_OF_WAYS = 4
"""A shift on one deck can need a way over another, which is then checked again."""


def lay_out(
    plan: Plan,
    *,
    keeps_places: bool = False,
    pushing: Pushing = Pushing.ANY,
    stopped: Callable[[], bool] = lambda: False,
    is_late: Callable[[], bool] = lambda: False,
) -> Plan:
    """The plan with its stale decks laid out, and those that other traffic now crosses. Only positions change.

    With `keeps_places`, a few newcomers go without floor sooner than that a deck is laid out afresh for them.
    A ship that is not drawn has no layout. Once `stopped`, it finishes in the quickest way.
    When all decks are parked, gaps are closed, and strays are gathered until it `is_late`.
    """
    if not plan.ship.design.is_drawn:
        return plan.without_layout()
    if plan.layout and not plan.stale_decks:
        return plan
    # Only now, since they bring in numba.
    from stowgui.layout.parking.deck import park_deck
    from stowgui.layout.parking.job import DeckJob
    from stowgui.layout.parking.standing_units import make_units, make_vehicles
    from stowgui.layout.search.grouping import gather_groups
    from stowgui.layout.search.tug_room import give_room_to_drive

    plan = forget_shifts_of_fixed_cargo(drop_misplaced(plan, plan.stale_decks))
    traffic, by_deck = Traffic(evaluate(plan)).add_floor_shifts(), parcels_by_deck(plan)
    checked = dict((plan.layout or Layout()).without(plan.stale_decks).checked)
    checked |= {deck: CheckedDeck(deck) for deck, parcels in by_deck.items() if not parcels}
    excused = {deck: sum(parcel.without_floor for parcel in parcels) for deck, parcels in by_deck.items()}
    parked: dict[Parcel, Sequence[Vehicle]] = {}

    def park(deck: int) -> tuple[DeckJob, Table, list[Vehicle]]:
        job = DeckJob(traffic, deck, by_deck[deck], stopped, pushing)
        job.before, sources = make_units(job, parked if by_deck[deck][0] in parked else plan.vehicles_in)
        units = park_deck(job, job.before, excused[deck] + _NO_REASON_TO_MOVE * keeps_places)
        return job, give_room_to_drive(job, units), sources

    def finish(result: tuple[DeckJob, Table, list[Vehicle]]) -> dict[Parcel, list[Vehicle]]:
        job, units, sources = result
        deck, units = job.deck, gather_groups(job, units, is_late)
        checked[deck] = CheckedDeck(deck, job.traffic.ways_over(deck), job.tight.places(units))
        excused[deck] = missing(units)
        return make_vehicles(job, units, sources)

    def is_due(deck: int) -> bool:
        return deck not in checked or checked[deck].ways != traffic.ways_over(deck)

    for _ in range(_ROUNDS_OF_WAYS):
        if not (due := [deck for deck in by_deck if by_deck[deck] and is_due(deck)]):
            break
        # Those with most parcels take longest.
        due.sort(key=lambda deck: -len(by_deck[deck]))
        results = map_in_threads(park, due)
        for (job, _, _), found in zip(results, map_in_threads(finish, results), strict=True):
            parked |= found
            for shift in job.floor_shifts:
                traffic.add(*shift)
    plan = renumber(with_vehicles(replace(plan, layout=Layout()), parked))
    return replace(plan, layout=Layout().with_decks(checked.values()))


def forget_shifts_of_fixed_cargo(plan: Plan) -> Plan:
    """Those that only the layout needs. Their decks become stale, and checking them finds the ones that still hold.

    A shift needs ways of its own, so old ones would otherwise go on causing each other.
    """

    def forget(parcel: Parcel) -> Parcel:
        if not any(p.floor_shifted_at for p in parcel.positions):
            return parcel
        return parcel.with_positions(
            p._replace(shifted_at=tuple(sorted({*p.shifted_at} - {*p.floor_shifted_at})), floor_shifted_at=())
            if p.pinned or parcel.on < plan.sailed
            else p
            for p in parcel.positions
        )

    parcels = tuple(map(forget, plan.parcels))
    return plan if parcels == plan.parcels else plan.with_parcels(parcels)


@cache
def prepare_kernel() -> None:
    """Compile the kernel, or load it from its cache, so that the first layout need not."""
    lay_out(warm_up_plan())


def warm_up_plan() -> Plan:
    ship = Ship(ShipDesign("", 10, 5, (Deck("", 0, 2, 10, (QUAY,)),), pillar_m=0))
    # More than its floor holds, so that every stage has its turn.
    lot = Lot("", 0, 1, 9, 100, 1.5, 1.0)
    return Plan(ship, (), Voyage(ports=("A", "B"), lots=(lot,)), (Parcel("", 9, 0, 1, ((0, 900),)),))
