"""Why a requested move cannot be met, in a planner's words."""

from collections import Counter
from collections.abc import Collection

import numpy as np

from stowgui.editing.requested_moves import RequestedMove, RequestedPlan
from stowgui.model.fittings import describe_breach
from stowgui.model.plan import Parcel, Plan
from stowgui.model.words import counted, listed
from stowgui.placement.status import without_floor
from stowgui.planning.optimiser.problem.rolling import overbooking
from stowgui.rules.breaches import broken_rule
from stowgui.stability.balance import legs_outside


def obstacle(plan: Plan, requested_move: RequestedMove) -> str:
    """What rules a requested move out, whatever else were moved."""
    if not requested_move.pieces:
        return "nothing is selected"
    if requested_move.deck not in plan.ship.decks:
        return f"deck {plan.ship.deck_name(requested_move.deck)} is raised and takes no cargo"
    panels = [
        p
        for p in (
            requested_move.block.panels if requested_move.block else plan.ship.decks[requested_move.deck]
        )
        if p not in plan.closed
    ]
    if not panels:
        return f"{_place(plan, requested_move)} is closed to cargo"
    for lot in (plan.voyage.lot[piece.lot] for piece in requested_move.pieces):
        if lot.pol < plan.sailed:
            return f"{lot.id} cannot be moved: the ship has sailed from {plan.voyage.title(lot.pol)}"
        if plan.places(lot).isdisjoint(panels):
            panel = next((panel for panel in panels if panel in plan.ship.access(lot).panels), panels[0])
            there = Parcel(lot.id, 1, *lot.trip, ((panel, lot.size),))
            why = plan.ship.refusal(lot, panel) or describe_breach(plan.ship.design, broken_rule(plan, there))
            place = f"{'in' if requested_move.block else 'on'} {_place(plan, requested_move)}"
            return f"{lot.id} cannot stand {place} ({why})"
    return ""


def shortage(plan: RequestedPlan, kept: Collection[Parcel]) -> str:
    """Where and when there is too little room, even with all moved that may be."""
    booked = overbooking(plan.with_parcels(p for p in plan.parcels if plan.is_fixed(p) or p in kept))
    is_requested = np.array([cargo.lot in plan.requested for cargo in booked.cargo], dtype=bool)
    short = booked.excess * booked.uses[is_requested].any(axis=0)
    if not (short > 0).any():
        return ""
    layer = int(np.flatnonzero((short > 0).any(axis=1))[0])
    leg = int(short[layer].argmax())
    there = [cargo for cargo, use in zip(booked.cargo, booked.uses, strict=True) if use[layer, leg]]
    decks = {plan.ship.panels[panel].deck for panel in booked.layers[layer]}
    lacking = (
        f"{-(-short[layer, leg] // 100):,} CEU less room than is needed leaving {plan.voyage.title(leg)}"
    )
    if layer == len(booked.layers) - 1:
        return f"the ship has {lacking}"
    others = listed(cargo.lot for cargo in there if cargo.lot not in plan.requested)
    has_fixed = booked.free[layer, leg] < plan.ship.room_in(booked.layers[layer] - plan.closed)
    why = ", because of the cargo that is pinned or already aboard" if has_fixed else ""
    why += f", and {others} can stand nowhere else" if others else ""
    names = listed(map(plan.ship.deck_name, sorted(decks)), 6)
    return f"{f'decks {names} have' if len(decks) > 1 else f'deck {names} has'} {lacking}{why}"


def what_failed(before: Plan, requested: RequestedPlan, result: Plan, was_stopped: bool) -> str:
    """What is wrong with the best that mending found."""
    if result.unplaced and was_stopped:
        return "mending was stopped before it had made room"
    if left := {name: units for name, units in result.unplaced.items() if name in requested.requested}:
        place = _place(before, requested.requested[next(iter(left))].requested_move)
        return f"no way was found to fit the last {counted(sum(left.values()), 'vehicle')} into {place}"
    if result.unplaced:
        lots = listed(result.unplaced, 3)
        return f"no way was found to make room without leaving {sum(result.unplaced.values()):,} of {lots} ashore"
    if legs := sorted(set(legs_outside(result)) - set(legs_outside(before))):
        ports = listed(map(before.voyage.title, legs), 3)
        return f"no way was found to keep the ship within the stability limits leaving {ports}"
    return ""


def lack_of_floor(before: Plan, after: Plan, requested_short: int) -> str:
    """What is wrong with a mending once it is laid out."""
    if requested_short > 0:
        return f"no place was found there for the last {counted(requested_short, 'vehicle')}"
    left = Counter(after.unplaced) - Counter(before.unplaced)
    if (units := left.total() - sum(without_floor(before).values())) > 0:
        return f"no way was found to make room without leaving {units:,} of {listed(left, 3)} ashore"
    return ""


def _place(plan: Plan, requested_move: RequestedMove) -> str:
    return (
        requested_move.block.title
        if requested_move.block
        else f"deck {plan.ship.deck_name(requested_move.deck)}"
    )
