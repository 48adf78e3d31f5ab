"""How many vehicles of each side can change places between two blocks that are nearly full."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product

import numpy as np
from numpy.typing import NDArray

from stowgui.model.plan import Parcel, Plan
from stowgui.planning.packing.parcels import cargo_of, units_in
from stowgui.planning.packing.scratchpad import Scratchpad

Amounts = Mapping[Parcel, int]

_MOST_PAIRS = 6


def take_first(amounts: Amounts, units: int) -> dict[Parcel, int]:
    taken = {}
    for parcel, most in amounts.items():
        if some := min(most, units):
            taken[parcel], units = some, units - some
    return taken


def choose_sides(
    pad: Scratchpad, coming: Sequence[Parcel], going: Sequence[Parcel], home: list[int], target: list[int]
) -> Iterator[tuple[list[Parcel], list[Parcel]]]:
    """Which parcels to offer on each side, and in which order: all of them, and then one for one."""
    # An odd car of another size may upset every pair, or be just what makes one even.
    for sign in (-1, 1):
        yield sorted(coming, key=lambda p: sign * p.units), sorted(going, key=lambda p: sign * p.units)
    lots, spare_home, spare_target = pad.plan.voyage.lot, pad.spare(home), pad.spare(target)

    def can_replace(parcel: Parcel, other: Parcel, spare: list[int]) -> bool:
        legs = (leg for leg in range(*parcel.trip) if not other.on <= leg < other.off)
        return all(spare[leg] >= lots[parcel.lot].size for leg in legs)

    pairs = sorted(product(coming, going), key=lambda pair: -min(parcel.units for parcel in pair))
    for ours, theirs in pairs if len(pairs) > 1 else ():
        if can_replace(ours, theirs, spare_target) and can_replace(theirs, ours, spare_home):
            yield [ours], [theirs]


def find_even_amounts(
    pad: Scratchpad, coming: Sequence[Parcel], going: Sequence[Parcel], home: list[int], target: list[int]
) -> Iterator[tuple[Amounts, Amounts]]:
    """Pairs whose difference in room both places can take on every leg, the most vehicles first. Uses up `pad`.

    Room is added up over the panels, so a pair may still fail to pack. Each has under half as many as the last,
    once the largest few have been offered.
    """
    spare_home, spare_target = np.array(pad.spare(home)), np.array(pad.spare(target))
    for parcel in (*coming, *going):
        pad.lift(parcel)
    # Cargo of other port calls may hold the floor on some legs, even with both sides lifted.
    can_come = {parcel: units_in(pad.stow(cargo_of(parcel), target)) for parcel in coming}
    can_go = {parcel: units_in(pad.stow(cargo_of(parcel), home)) for parcel in going}
    gained = _cumulative_room(pad.plan, can_come)[:, None] - _cumulative_room(pad.plan, can_go)
    pairs = np.argwhere(((gained <= spare_target) & (-gained <= spare_home)).all(axis=2)) + 1
    for turn in range(_MOST_PAIRS):
        if not len(pairs):
            return
        totals = pairs.sum(axis=1)
        comes, goes = pairs[totals.argmax()].tolist()
        yield take_first(can_come, comes), take_first(can_go, goes)
        pairs = pairs[totals < (comes + goes) * (1 if turn < _MOST_PAIRS // 3 else 0.5)]


def _cumulative_room(plan: Plan, amounts: Amounts) -> NDArray[np.int64]:
    """What the first vehicle takes on each leg, the first two, and so on."""
    rooms = np.zeros((len(amounts), len(plan.voyage.legs)), np.int64)
    for row, parcel in enumerate(amounts):
        rooms[row, parcel.on : parcel.off] = plan.voyage.lot[parcel.lot].size
    return rooms.repeat(list(amounts.values()), axis=0).cumsum(axis=0)
