"""Parking single vehicles in the gaps that are left, either way round."""

from itertools import product

import numpy as np

from stowgui.layout.geometry.records import (
    Flags,
    Numbers,
    Table,
    blockers,
    bodies,
    clashes,
    grown,
    joined,
    kept_clear,
)
from stowgui.layout.geometry.space import Space
from stowgui.layout.parking.job import DeckJob
from stowgui.placement.parcel_facts import facts_of

_MOST_FILLED, _MOST_FILLED_IN_HASTE = 300, 10
"""On one deck at a time. Each takes milliseconds."""
_TURNED_MM = 6_000
"""How much further from its lot a vehicle goes to stand fore and aft."""
_INSIDE_MM = 10
_STEPS_A_UNIT = 2


def with_gaps_filled(job: DeckJob, units: Table) -> Table:
    """A unit that finds no gap may take the place of another that does."""
    waiting = np.flatnonzero((units["is_placed"] == 0) & job.can_be_reached(units))
    units, obstacles = units.copy(), job.obstacles(units)
    units["stays"][waiting] = (units["legs"] & units["legs"] << 1)[waiting]
    without_gap: set[int] = set()
    hopeless: set[int] = set()
    filled = 0
    for index in waiting[np.argsort(-units["half_length"][waiting], kind="stable")].tolist():
        parcel = int(units["parcel"][index])
        if parcel in hopeless or filled >= (
            _MOST_FILLED_IN_HASTE if job.effort.is_exhausted else _MOST_FILLED
        ):
            continue
        if _park_in_gap(job, units, index, obstacles, without_gap):
            obstacles = joined([obstacles, bodies(units[index : index + 1])])
        elif _take_a_place(job, units, index, obstacles, without_gap):
            obstacles = job.obstacles(units)
        else:
            hopeless.add(parcel)
            continue
        filled += 1
    return units


def _park_in_gap(job: DeckJob, units: Table, index: int, obstacles: Table, without_gap: set[int]) -> bool:
    """In the gap nearest to its parcel that it has a way to. `without_gap` learns the parcels that have none."""
    unit, parcel = units[index : index + 1], int(units["parcel"][index])
    if parcel in without_gap:
        return False
    job.effort.spend(_STEPS_A_UNIT)
    spots = free_spots(job, unit, obstacles)
    spots = spots[_have_ways(job, units, spots)]
    if not len(spots):
        without_gap.add(parcel)
        return False
    mates = units[(units["parcel"] == parcel) & (units["is_placed"] != 0)]
    x, y = (mates["x"], mates["y"]) if len(mates) else (unit["target_x"], unit["target_y"])
    distances = np.hypot(spots["x"][:, None] - x, spots["y"][:, None] - y).min(axis=1)
    unit[:] = spots[np.argmin(distances + _TURNED_MM * spots["is_turned"])]
    return True


def _have_ways(job: DeckJob, units: Table, spots: Table) -> Flags:
    """For copies of one unit, whether it could get there and away again."""
    have_ways = np.ones(len(spots), bool)
    parcel = int(spots["parcel"][0]) if len(spots) else 0
    for port in job.parcels[parcel].trip:
        if have_ways.any():
            have_ways[have_ways] = job.ways(units, port).lead_to(
                spots[have_ways], job.approaches(parcel, port)
            )
    return have_ways


def _take_a_place(job: DeckJob, units: Table, index: int, obstacles: Table, without_gap: set[int]) -> bool:
    """From a neighbour that can go to a gap instead."""
    if job.effort.is_exhausted:
        return False
    others, spots = _places_of_others(job, units, index)
    is_open = _have_ways(job, units, spots) & ~np.isin(units["parcel"][others], list(without_gap))
    for at in np.flatnonzero(is_open).tolist():
        if _park_in_gap(job, units, others[at], obstacles, without_gap):
            units[index] = spots[at]
            return True
    return False


def _places_of_others(job: DeckJob, units: Table, index: int) -> tuple[Numbers, Table]:
    """The units in or beside one unit's parcel in whose stead it would fit, and copies of it there. Nearest first."""
    unit, near = units[index], facts_of(job.plan).near(job.parcels[units["parcel"][index]])
    there = np.flatnonzero(units["is_placed"])
    is_movable = (units["is_fixed"] == 0) & (units["stays"] == units["legs"] & units["legs"] << 1)
    others = there[is_movable[there] & (units["parcel"][there] != unit["parcel"])]
    # A centre on the very edge of a cell would leave doubt which it is in.
    is_near = [
        all(
            job.structure.cell_at((x + dx, y + dy)) in near
            for dx, dy in product((-_INSIDE_MM, _INSIDE_MM), repeat=2)
        )
        for x, y in units[["x", "y"]][others].tolist()
    ]
    others = others[np.array(is_near, bool)]
    distances = np.hypot(units["x"][others] - unit["target_x"], units["y"][others] - unit["target_y"])
    others = others[np.argsort(distances, kind="stable")]
    spots = np.repeat(units[index : index + 1], len(others))
    for name in ("x", "y", "is_turned", "is_placed"):
        spots[name] = units[name][others]
    job.effort.spend(_STEPS_A_UNIT)
    rest = joined([job.fixtures, job.reserved])
    hit_spots, hit_bodies = clashes(spots, bodies(units[there]))
    fits = np.ones(len(others), bool)
    fits[hit_spots[there[hit_bodies] != others[hit_spots]]] = fits[clashes(spots, rest)[0]] = False
    return others[fits], spots[fits]


def free_spots(job: DeckJob, unit: Table, obstacles: Table) -> Table:
    """Copies of one unit, in the corners of all the room that it has in or beside its parcel."""
    near = facts_of(job.plan).near(job.parcels[unit["parcel"][0]]) & set(job.structure.deck.cells)
    (top, *_, bottom), (aft, *_, fore) = (sorted(axis * 2) for axis in zip(*near, strict=True))
    first, last = job.structure.box((top, aft)), job.structure.box((bottom, fore))
    bounds = first[0] + _INSIDE_MM, last[1] - _INSIDE_MM, first[2] + _INSIDE_MM, last[3] - _INSIDE_MM
    cells = {(row, bay) for row in range(top, bottom + 1) for bay in range(aft, fore + 1)}
    beyond = grown(blockers(job.structure.boxes(cells - near)), _INSIDE_MM)
    found = []
    for is_turned in range(2 - unit["is_heavy"][0]):
        trial = unit.copy()
        trial["is_turned"], trial["is_placed"] = is_turned, 1
        corners = _corners(Space(bounds, np.concatenate([kept_clear(obstacles, trial), beyond])).boxes)
        spots = np.repeat(trial, len(corners))
        spots["x"], spots["y"] = corners.T
        found.append(spots)
    return joined(found)


def _corners(boxes: Numbers) -> Numbers:
    return np.concatenate([boxes[:, [x, y]] for x in (0, 1) for y in (2, 3)])
