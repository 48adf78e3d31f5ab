"""How much room the search is offered on a ship whose floor, or a deck's weight limit, may run out before her CEU."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from stowgui.model.plan import Plan
from stowgui.model.voyage import Lot
from stowgui.placement.fill import Floats, floor_shares, taken, weight_shares
from stowgui.placement.parcel_facts import HEAVY_T
from stowgui.planning.optimiser.problem.rolling import overbooking
from stowgui.planning.packing.floor_plan import Room, floor_plan, room_by_leg, room_used

_MOST_TRIPS, _LIGHT_BORDERS, _HEAVY_BORDERS = 20, 0.02, 0.2
"""Borders between trips, and their lanes, cost floor: with so many trips more, this share for each kind of vehicle."""
_ROOM_TO_MOVE, _MOST_ERROR = 0.025, 0.04
"""The floor is only estimated. It gives way until the search has room to move, by at most its error."""
_SHARE_KEPT = 0.5
"""Of a smaller spare, what the search keeps."""


@dataclass(frozen=True)
class CapacityFeedback:
    """What laying a plan out has shown, for the next search."""

    ceiling: Room | None = None
    """The most that each panel holds."""
    barred: Mapping[str, frozenset[int]] = field(default_factory=dict)
    """Panels where a lot found no compliant place."""
    ashore: Mapping[str, int] = field(default_factory=dict)
    """Vehicles for which no place is to be sought again."""


NO_FEEDBACK = CapacityFeedback()


def on_floor(plan: Plan, feedback: CapacityFeedback = NO_FEEDBACK) -> Plan:
    """A `FloorPlan`, unless CEU is all that counts. Its parcels are the plan's own."""
    design = plan.ship.design
    if not plan.voyage.lots or not (design.is_drawn or weight_shares(design, plan.voyage.lots).any()):
        return plan
    lots = [
        replace(lot, units=lot.units - feedback.ashore[lot.id]) if lot.id in feedback.ashore else lot
        for lot in plan.voyage.lots
    ]
    used, by_ceu = room_used(plan), room_by_leg(plan)
    if feedback.ceiling is not None:
        by_ceu = np.minimum(by_ceu, feedback.ceiling)
    free = (by_ceu - used).clip(0)
    growth, on_offer = _estimate(plan, free)

    def trusting(trust: float) -> Plan:
        grown = [_grown(lot, trust * more) for lot, more in zip(lots, growth.tolist(), strict=True)]
        room = used + np.ceil(free * (1 - trust * (1 - on_offer))).astype(np.int64)
        return floor_plan(plan, grown, room, feedback.barred)

    return trusting(_trust(trusting(0), trusting(1)))


def _grown(lot: Lot, share: float) -> Lot:
    size = round(lot.size * (1 + share))
    return replace(lot, size=size, peak_load_t_m2=lot.load_t_m2) if size > lot.size else lot


def _estimate(plan: Plan, free: Room) -> tuple[Floats, Floats]:
    """By what share each lot takes more than its size; and by leg and panel, the share of `free` that is on offer."""
    ship, lots = plan.ship, plan.voyage.lots
    on_deck = np.equal.outer([panel.deck for panel in ship.panels], range(len(ship.design.decks)))
    capacity = np.array([panel.capacity for panel in ship.panels])
    places = list(map(plan.places, lots))
    regions = {region: capacity[list(region)] @ on_deck[list(region)] for region in set(places)}
    admitted = np.array([regions[region] for region in places], dtype=float)
    sizes = np.array([[lot.size] for lot in lots], dtype=float)
    # Each lot is taken to spread evenly over the room that admits it.
    spread = admitted / admitted.sum(axis=1, keepdims=True).clip(1)
    expected = spread * [[lot.units] for lot in lots]
    floor = floor_shares(ship.design, lots) * _with_borders(plan)
    rooms = (capacity @ on_deck).clip(1)

    thickness = floor * rooms / sizes
    thinnest = np.where(admitted > 0, thickness, np.inf).min(axis=0).clip(1)
    growth = ((spread * thickness / thinnest).sum(axis=1) - 1).clip(0)
    # The room of a parcel is in CEU, so a lot that has one keeps its size.
    growth *= [not plan.parcels_of[lot.id] for lot in lots]

    room_expected = (expected * sizes * (1 + growth[:, None])).sum(axis=0)
    deck_free = offer = free @ on_deck.astype(float)
    for shares in (floor, weight_shares(ship.design, lots)):
        filled = (expected * shares).sum(axis=0)
        holds = (1 - taken(plan, shares)).clip(0) * room_expected / np.where(filled, filled, 1)
        offer = np.where(filled, np.minimum(offer, holds), offer)
    return growth, (offer / deck_free.clip(1)) @ on_deck.T


def _with_borders(plan: Plan) -> Floats:
    mixed = min((len(plan.voyage.volumes) - 1) / _MOST_TRIPS, 1)
    lost = [[_HEAVY_BORDERS if lot.weight_t > HEAVY_T else _LIGHT_BORDERS] for lot in plan.voyage.lots]
    return np.asarray(1 + mixed * np.array(lost))


def _trust(by_ceu: Plan, by_floor: Plan) -> float:
    """How far from the one to the other the search can go, in every layer of admission and on every leg."""
    booked = overbooking(by_ceu)
    spare, estimated = -booked.excess, -overbooking(by_floor).excess
    whole = np.array([[by_ceu.ship.room_in(layer)] for layer in booked.layers])
    wanted = np.minimum(np.minimum(spare, _SHARE_KEPT * spare), _ROOM_TO_MOVE * whole)
    wanted = np.minimum(wanted, estimated + _MOST_ERROR * whole)
    is_short = estimated < wanted
    return float(((spare - wanted)[is_short] / (spare - estimated)[is_short]).min(initial=1.0))
