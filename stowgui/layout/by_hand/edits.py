"""Moving, turning and pinning single vehicles by hand."""

from collections.abc import Iterable

from stowgui.layout.by_hand.held_vehicle import held
from stowgui.layout.by_hand.parcel_changes import with_parcel_added, with_room_pinned
from stowgui.layout.by_hand.snap import snapped_point
from stowgui.layout.ways.order import with_tight_places
from stowgui.model.errors import InputError
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Plan
from stowgui.placement.stamps import stamped
from stowgui.placement.status import stale_decks, vehicles_of
from stowgui.rules.evaluator import evaluate


def snapped(plan: Plan, vehicle: Vehicle, deck: int, x: float, y: float, heading: int) -> Vehicle:
    """The vehicle as it would stand if dropped here: in line with its neighbours, and clear of them if it nearly is."""
    wanted = vehicle._replace(deck=deck, x=round(x, 3), y=round(y, 3), heading=round(heading / 90) % 4 * 90)
    hand = held(plan, vehicle)
    if not hand.parcel or deck not in plan.ship.decks:
        return wanted
    snap_x, snap_y = snapped_point(hand.unit_at(wanted), hand.floor(deck).obstacles, hand.floor(deck).others)
    return wanted._replace(x=snap_x / 1000, y=snap_y / 1000)


def refusal(plan: Plan, old: Vehicle, new: Vehicle) -> str:
    """Why a vehicle cannot go to a new place, or nothing if it can."""
    return held(plan, old).refusal(new)


def moved(plan: Plan, old: Vehicle, new: Vehicle) -> Plan:
    """No other vehicle moves, and no deck becomes stale."""
    hand = held(plan, old)
    if why := hand.refusal(new):
        raise InputError(f"{old.lot} cannot go there: {why}.")
    assert plan.layout
    after, new = hand.settled(new)
    vehicles = (new if vehicle == old else vehicle for vehicle in plan.layout.vehicles)
    if new == old:
        return plan
    after = stamped(after, vehicles, stale_decks(plan))
    return with_tight_places(evaluate(after, hand.evaluation), {old.deck, new.deck})


def pinned(plan: Plan, vehicles: Iterable[Vehicle], pinned: bool) -> Plan:
    """Neither planning nor the layout moves a pinned vehicle."""
    chosen = {vehicle for vehicle in vehicles if vehicle.pinned != pinned}
    if not plan.layout or not chosen:
        return plan
    after = plan
    for parcel, members in vehicles_of(plan).items():
        changed = [vehicle for vehicle in members if vehicle in chosen]
        if not changed or parcel.on < plan.sailed or parcel not in after.parcels:
            continue
        if pinned and not parcel.pinned:
            after = with_room_pinned(after, parcel, changed)
        elif not pinned and parcel.pinned and all(v in chosen or not v.pinned for v in members):
            after = with_parcel_added(after.exchanging([parcel], ()), parcel._replace(pinned=False))
    everyone = (v._replace(pinned=pinned) if v in chosen else v for v in plan.layout.vehicles)
    return stamped(after, everyone, stale_decks(plan))
