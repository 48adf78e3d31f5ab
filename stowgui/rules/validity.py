"""The rules that no plan may break. Rehandles are a cost, not a fault, and are not judged here."""

from collections import Counter
from collections.abc import Iterator

from stowgui.model.graph import patches
from stowgui.model.plan import Parcel, Plan


def plan_faults(plan: Plan) -> Iterator[str]:
    yield from _block_faults(plan)
    for number, parcel in enumerate(plan.parcels, 1):
        if fault := parcel_fault(plan, parcel):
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
    """Pairs of a panel and a leg."""
    used: Counter[tuple[int, int]] = Counter()
    for parcel in plan.parcels:
        for panel, room in parcel.rooms:
            for leg in range(parcel.on, parcel.off):
                used[panel, leg] += room
    return [(panel, leg) for (panel, leg), room in used.items() if room > plan.ship.panels[panel].capacity]


def parcel_fault(plan: Plan, parcel: Parcel) -> str:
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
    for panel in parcel.panels:
        if refusal := "closed to cargo" if panel in plan.closed else plan.ship.refusal(lot, panel):
            return f"panel {plan.ship.panels[panel].name}: {refusal}"
    return ""


def _block_faults(plan: Plan) -> Iterator[str]:
    ship = plan.ship
    if sorted(panel for block in plan.blocks for panel in block.panels) != list(range(len(ship.panels))):
        yield "the blocks do not cover each panel exactly once"
    for block in plan.blocks:
        if {ship.panels[panel].deck for panel in block.panels} != {block.deck}:
            yield f"{block.title} is not on one deck"
