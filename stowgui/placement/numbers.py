"""Giving each vehicle its number within its lot, which is what ties it to a chassis number."""

from collections import defaultdict
from dataclasses import replace

from stowgui.model.layout import Position
from stowgui.model.plan import Parcel, Plan
from stowgui.model.voyage import Lot


def renumber(plan: Plan) -> Plan:
    """Each keeps its number if it can. Those that come back aboard in a restow are those that went ashore."""
    new = {old: parcel for lot in plan.voyage.lots for old, parcel in _renumber_lot(plan, lot).items()}
    return replace(plan, parcels=tuple(new.get(parcel, parcel) for parcel in plan.parcels)) if new else plan


def _renumber_lot(plan: Plan, lot: Lot) -> dict[Parcel, Parcel]:
    """The parcels that change."""
    parcels = plan.parcels_of[lot.id]
    if lot.units == len(parcels) == 1:
        # A list may have thousands of these.
        return {
            parcel: parcel.with_positions([Position(0, *position[1:])])
            for parcel in parcels
            for position in parcel.positions
            if position.number
        }
    parcels = sorted(parcels, key=lambda parcel: (plan.deck_of(parcel), parcel))
    changed = {}
    ashore: dict[int, set[int]] = defaultdict(set)
    ashore[lot.pol] = set(range(lot.units)) if parcels else set()
    for port in sorted({parcel.on for parcel in parcels}):
        loaded, free = [parcel for parcel in parcels if parcel.on == port], ashore[port]
        positions = [list(parcel.positions) for parcel in loaded]
        everyone = [(own, at) for own in positions for at in range(len(own))]
        unnumbered = []
        for own, at in sorted(everyone, key=lambda entry: not entry[0][entry[1]].pinned):
            if own[at].number in free:
                free.remove(own[at].number)
            else:
                unnumbered.append((own, at))
        spare = sorted(free, reverse=True)
        for own, at in unnumbered:
            own[at] = own[at]._replace(number=spare.pop())
        for parcel, own in zip(loaded, positions, strict=True):
            ashore[parcel.off].update(position.number for position in own)
            ashore[parcel.off].update(spare.pop() for _ in range(parcel.units - len(own)))
            if tuple(own) != parcel.positions:
                changed[parcel] = parcel.with_positions(own)
    return changed
