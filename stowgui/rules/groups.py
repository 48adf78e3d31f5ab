"""The groups of vehicles that the gangs must find when they discharge, and the strays that they can miss."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stowgui.model.graph import patches
from stowgui.model.layout import Position, Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.placement.parcel_facts import HEAVY_T, Size, facts_of

LEAST_GROUP = 10
"""A group of fewer vehicles is a stray."""
GROUP_GAP_MM = 3000
"""Vehicles that stand no further apart than this, both along and across her, are in one group."""

Boxes = NDArray[np.int64]
"""For each vehicle, a row of x0, x1, y0 and y1, in millimetres."""


class Group(NamedTuple):
    """Vehicles on one deck that are discharged at one port, and stand together."""

    port: int
    deck: int
    lots: tuple[tuple[str, int], ...]
    """Each with its number of vehicles."""
    parcels: tuple[Parcel, ...]
    """Those that have a vehicle in it."""
    vehicles: tuple[Vehicle, ...] = ()
    """Empty if it was found on panels."""

    @property
    def units(self) -> int:
        return sum(units for _, units in self.lots)


def find_groups(plan: Plan, as_drawn: bool = True) -> list[Group]:
    """By port and deck. Cargo that is not laid out, or all unless `as_drawn`, is grouped by neighbouring panels."""
    by_call = defaultdict(list)
    for parcel in plan.parcels:
        by_call[parcel.off, plan.deck_of(parcel)].append(parcel)
    groups: list[Group] = []
    for (_, deck), parcels in sorted(by_call.items()):
        if as_drawn and all(parcel.is_laid_out for parcel in parcels):
            sizes = facts_of(plan).sizes
            groups += _group_on_floor(deck, tuple((parcel, sizes[parcel.lot]) for parcel in parcels))
        else:
            groups += _group_on_panels(plan, deck, parcels)
    return groups


def find_strays(plan: Plan, as_drawn: bool = True) -> list[Group]:
    groups = find_groups(plan, as_drawn) if can_have_strays(plan) else ()
    return [group for group in groups if group.units < LEAST_GROUP]


def can_have_strays(plan: Plan) -> bool:
    """Not where most of the cargo is heavy: trailers are fetched one by one, from a list."""
    return 2 * sum(lot.units for lot in plan.voyage.lots if lot.weight_t > HEAVY_T) <= plan.voyage.units


def are_near(boxes: Boxes, others: Boxes) -> NDArray[np.bool_]:
    """For each of the one and each of the other, whether two vehicles for one port would be in one group."""
    x0, x1, y0, y1 = (boxes + GROUP_GAP_MM * np.array([-1, 1, -1, 1])).T[:, :, None]
    aft, fore, left, right = np.ascontiguousarray(others.T)
    return np.asarray((x0 <= fore) & (aft <= x1) & (y0 <= right) & (left <= y1))


def group_boxes(boxes: Boxes) -> list[NDArray[np.intp]]:
    """The indices of each group."""
    is_near, is_left, groups = are_near(boxes, boxes), np.ones(len(boxes), bool), []
    while is_left.any():
        rings = [np.flatnonzero(is_left)[:1]]
        while len(rings[-1]):
            is_left[rings[-1]] = False
            rings.append(np.flatnonzero(is_near[rings[-1]].any(axis=0) & is_left))
        groups.append(np.concatenate(rings))
    return groups


def _group_on_panels(plan: Plan, deck: int, parcels: Sequence[Parcel]) -> Iterator[Group]:
    for patch in patches(plan.ship.beside, {panel for parcel in parcels for panel in parcel.panels}):
        panels, lots = set(patch), Counter[str]()
        members = tuple(parcel for parcel in parcels if parcel.rooms[0][0] in panels)
        for parcel in members:
            lots[parcel.lot] += parcel.units
        if members:
            yield Group(members[0].off, deck, tuple(sorted(lots.items())), members)


@lru_cache(maxsize=512)
def _group_on_floor(deck: int, parcels: tuple[tuple[Parcel, Size], ...]) -> tuple[Group, ...]:
    """Kept, since a move leaves nearly all decks as they were."""
    standing = [(parcel, size, position) for parcel, size in parcels for position in parcel.positions]
    groups = []
    for indices in group_boxes(
        np.array([_box(size, position) for _, size, position in standing]).reshape(-1, 4)
    ):
        members = [standing[index] for index in indices]
        vehicles = sorted(Vehicle(p.lot, at.number, p.on, p.off, deck, *at[1:]) for p, _, at in members)
        lots = tuple(Counter(vehicle.lot for vehicle in vehicles).items())
        own = tuple(dict.fromkeys(parcel for parcel, _, _ in members))
        groups.append(Group(own[0].off, deck, lots, own, tuple(vehicles)))
    return tuple(groups)


def _box(size: Size, at: Position) -> tuple[int, int, int, int]:
    along, across = (size.width_mm, size.length_mm) if at.heading % 180 else (size.length_mm, size.width_mm)
    x, y = round(1000 * at.x), round(1000 * at.y)
    return x - along // 2, x + along // 2, y - across // 2, y + across // 2
