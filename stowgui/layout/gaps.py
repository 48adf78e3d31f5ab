"""Parking single vehicles in the gaps that are left, either way round."""

import numpy as np

from stowgui.layout.fitting import fitting_of
from stowgui.layout.job import DeckJob
from stowgui.layout.records import Numbers, Table, blockers, bodies, grown, joined, kept_clear
from stowgui.layout.space import Space

_MOST_FILLED, _MOST_FILLED_IN_HASTE = 300, 10
"""On one deck at a time. Each takes milliseconds."""
_TURNED_MM = 6_000
"""How much further from its lot a vehicle goes to stand fore and aft."""
_INSIDE_MM = 10
_STEPS_A_UNIT = 2


def with_gaps_filled(job: DeckJob, units: Table) -> Table:
    waiting = np.flatnonzero((units["is_placed"] == 0) & job.can_be_reached(units))
    units, obstacles = units.copy(), job.obstacles(units)
    full: set[int] = set()
    filled = 0
    for index in waiting[np.argsort(-units["half_length"][waiting], kind="stable")].tolist():
        unit = units[index : index + 1]
        parcel = int(unit["parcel"][0])
        if parcel in full or filled >= (_MOST_FILLED_IN_HASTE if job.effort.is_exhausted else _MOST_FILLED):
            continue
        unit["stays"] = unit["legs"] & unit["legs"] << 1
        spots = free_spots(job, unit, obstacles)
        job.effort.spend(_STEPS_A_UNIT)
        for port in job.parcels[parcel].trip if len(spots) else ():
            spots = spots[job.ways(units, port).lead_to(spots, job.approaches(parcel, port))]
        if not len(spots):
            full.add(parcel)
            continue
        mates = units[(units["parcel"] == parcel) & (units["is_placed"] != 0)]
        x, y = (mates["x"], mates["y"]) if len(mates) else (unit["target_x"], unit["target_y"])
        distances = np.hypot(spots["x"][:, None] - x, spots["y"][:, None] - y).min(axis=1)
        unit[:] = spots[np.argmin(distances + _TURNED_MM * spots["is_turned"])]
        obstacles = joined([obstacles, bodies(unit)])
        filled += 1
    return units


def free_spots(job: DeckJob, unit: Table, obstacles: Table) -> Table:
    """Copies of one unit, in the corners of all the room that it has in or beside its parcel."""
    near = fitting_of(job.plan).near(job.parcels[unit["parcel"][0]]) & set(job.structure.deck.cells)
    (top, *_, bottom), (aft, *_, fore) = (sorted(axis * 2) for axis in zip(*near, strict=True))
    first, last = job.structure.box((top, aft)), job.structure.box((bottom, fore))
    bounds = first[0] + _INSIDE_MM, last[1] - _INSIDE_MM, first[2] + _INSIDE_MM, last[3] - _INSIDE_MM
    cells = {(row, bay) for row in range(top, bottom + 1) for bay in range(aft, fore + 1)}
    beyond = grown(blockers(job.structure.boxes(cells - near)), _INSIDE_MM)
    found = []
    for is_turned in (0, 1):
        trial = unit.copy()
        trial["is_turned"], trial["is_placed"] = is_turned, 1
        corners = _corners(Space(bounds, np.concatenate([kept_clear(obstacles, trial), beyond])).boxes)
        spots = np.repeat(trial, len(corners))
        spots["x"], spots["y"] = corners.T
        found.append(spots)
    return joined(found)


def _corners(boxes: Numbers) -> Numbers:
    return np.concatenate([boxes[:, [x, y]] for x in (0, 1) for y in (2, 3)])
