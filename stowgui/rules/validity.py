"""The rules that no plan may break. Rehandles are a cost, not a fault, and are not judged here."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from stowgui.model.graph import patches
from stowgui.model.plan import Parcel, Plan
from stowgui.model.voyage import Lot


def plan_faults(plan: Plan) -> Iterator[str]:
    yield from _block_faults(plan)
    for number, parcel in enumerate(plan.parcels, 1):
        if fault := _shape_fault(plan, parcel) or _position_fault(plan, parcel) or _limit_fault(plan, parcel):
            yield f"parcel {number} (lot {parcel.lot}): {fault}"
            return
    for lot in plan.voyage.lots:
        parcels = plan.parcels_of[lot.id]
        aboard = {sum(p.units for p in parcels if p.on <= leg < p.off) for leg in range(lot.pol, lot.pod)}
        if len(aboard) > 1:
            yield f"lot {lot.id}: the number aboard changes between its ports"
        elif max(aboard) > lot.units:
            yield f"lot {lot.id}: more vehicles are aboard than are booked"
    for panel, leg in overfull(plan):
        yield f"panel {plan.ship.panels[panel].name} is overfull leaving {plan.voyage.calls[leg]}"


def overfull(plan: Plan) -> list[tuple[int, int]]:
    """Pairs of a panel and a leg. Tallied cargo alone may overfill one, which is a warning."""
    planned = _room_used(plan, (parcel for parcel in plan.parcels if not plan.is_fact(parcel)))
    return [(panel, leg) for panel, leg in surplus(plan) if planned[panel][leg]]


def surplus(plan: Plan) -> dict[tuple[int, int], int]:
    """The room taken beyond its capacity, by panel and leg."""
    panels = plan.ship.panels
    return {
        (panel, leg): room - capacity
        for panel, rooms in _room_used(plan, plan.parcels).items()
        if max(rooms) > (capacity := panels[panel].capacity)
        for leg, room in enumerate(rooms)
        if room > capacity
    }


def _room_used(plan: Plan, parcels: Iterable[Parcel]) -> defaultdict[int, list[int]]:
    """By panel and leg."""
    legs = len(plan.voyage.legs)
    used = defaultdict[int, list[int]](lambda: [0] * legs)
    for parcel in parcels:
        trip = range(parcel.on, parcel.off)
        for panel, room in parcel.rooms:
            by_leg = used[panel]
            for leg in trip:
                by_leg[leg] += room
    return used


def parcel_fault(plan: Plan, parcel: Parcel) -> str:
    return _shape_fault(plan, parcel) or misfit(plan, parcel)


def misfit(plan: Plan, parcel: Parcel, lot: Lot | None = None) -> str:
    """Why one of its panels does not admit it, or would not admit another `lot`."""
    for panel in parcel.panels:
        refusal = plan.ship.refusal(lot or plan.voyage.lot[parcel.lot], panel)
        if refusal := "closed to cargo" if panel in plan.closed else refusal:
            return f"panel {plan.ship.panels[panel].name}: {refusal}"
    return ""


def _limit_fault(plan: Plan, parcel: Parcel) -> str:
    """A broken limit that makes the plan invalid.

    Two cases only get a warning: tallied cargo, which is already aboard, and a deck load that passes when it
    is judged by CEU, as earlier releases did.
    """
    if not (why := misfit(plan, parcel)) or plan.is_fact(parcel):
        return ""
    by_ceu = replace(plan.voyage.lot[parcel.lot], length_m=0.0, width_m=0.0, peak_load_t_m2=0.0)
    return misfit(plan, parcel, by_ceu) and why


def _shape_fault(plan: Plan, parcel: Parcel) -> str:
    lot = plan.voyage.lot.get(parcel.lot)
    if lot is None:
        return "there is no such lot"
    if not lot.pol <= parcel.on < parcel.off <= lot.pod:
        return "it is aboard outside its lot's trip"
    rooms = [room for _, room in parcel.rooms]
    if not rooms or min(rooms) <= 0 or sum(rooms) != parcel.units * lot.size:
        return "the room it takes does not match its vehicles"
    if len(patches(plan.ship.beside, parcel.panels)) != 1:
        return "its panels are not one patch on one deck"
    return ""


def _position_fault(plan: Plan, parcel: Parcel) -> str:
    if len(parcel.positions) + parcel.without_floor > parcel.units:
        return "it has more positions than vehicles"
    if parcel.positions and parcel.positions[-1].number >= plan.voyage.lot[parcel.lot].units:
        return f"its lot has no vehicle {parcel.positions[-1].number + 1}"
    return ""


def _block_faults(plan: Plan) -> Iterator[str]:
    ship = plan.ship
    if sorted(panel for block in plan.blocks for panel in block.panels) != list(range(len(ship.panels))):
        yield "the blocks do not cover each panel exactly once"
    for block in plan.blocks:
        if {ship.panels[panel].deck for panel in block.panels} != {block.deck}:
            yield f"{block.title} is not on one deck"
