"""The neighbourhood that closes the gaps by which spare floor parts the cargo for one port."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from stowgui.layout.geometry.records import FAR, Numbers, Table, bodies, joined, kept_clear
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.search.deck_solution import DeckSolution, Rearrange
from stowgui.layout.search.local_search import LocalSearch
from stowgui.layout.search.turning_room import give_turning_room
from stowgui.rules.groups import GROUP_GAP_MM

_WIDEST_GAP_MM = 20_000
_SHARE_MM = 2_200
"""What a gap is closed to, and the most that is added between two ranks. They then still count as one group."""
_SMALL_GROUP = 60
"""One of up to so many moves up as a whole, if it can."""
_MOST_GAPS = 6
"""For one deck."""


def slide_into_gaps(search: LocalSearch[DeckSolution]) -> Iterator[Rearrange]:
    """The sweeps leave all spare floor where they meet. A small group moves up, or the nearest ranks share it."""
    for _ in range(_MOST_GAPS):
        before = search.best
        for units in _find_slides(before):
            # Giving room to turn is slow, so it is only for a slide that joins two groups.
            if len(DeckSolution(before.job, units).groups) < len(before.groups):
                yield Rearrange(give_turning_room(before.job, units))
            if search.best is not before or search.stopped():
                break
        if search.best is before:
            return


def _find_slides(deck: DeckSolution) -> Iterator[Table]:
    job, units = deck.job, deck.units
    boxes = bodies(units)
    for small, large in combinations(deck.groups, 2):
        if job.parcels[units["parcel"][small[0]]].off != job.parcels[units["parcel"][large[0]]].off:
            continue
        gap, sign, edge = _measure_gap(boxes[small], boxes[large])
        if gap > _WIDEST_GAP_MM:
            continue
        if len(small) <= _SMALL_GROUP:
            for left in (int(units["end_gap"][small].max()), _SHARE_MM):
                yield _slide(job, units, small, sign, np.full(len(small), gap - left))
        for group, way, front in ((small, sign, edge), (large, -sign, edge + sign * gap)):
            own = boxes[group]
            behind = way * (front - own["x1" if way > 0 else "x0"])
            ranks = np.rint(behind / np.median(own["x1"] - own["x0"] + own["gap_x"])).clip(0).astype(np.int64)
            yield _slide(job, units, group, way, gap - _SHARE_MM * (1 + ranks))


def _measure_gap(one: Table, other: Table) -> tuple[int, int, int]:
    """The shortest along the ship: its length, 1 if `other` is forward of it or else -1, and its edge at `one`."""
    own = one[:, None]
    is_in_line = (own["y0"] - GROUP_GAP_MM <= other["y1"]) & (other["y0"] <= own["y1"] + GROUP_GAP_MM)
    gaps = np.where(is_in_line, np.maximum(other["x0"] - own["x1"], own["x0"] - other["x1"]), FAR)
    here, there = np.unravel_index(gaps.argmin(), gaps.shape)
    is_forward = other["x0"][there] > one["x0"][here]
    return int(gaps.min()), 1 if is_forward else -1, int(one["x1" if is_forward else "x0"][here])


def _slide(job: DeckJob, units: Table, group: Numbers, sign: int, distances: Numbers) -> Table:
    """Each new unit goes along the ship by its distance, or until it meets something or the end of its panels."""
    units = units.copy()
    obstacles = joined([bodies(units), job.fixtures, job.reserved])
    obstacles["legs"][: len(units)] *= units["is_placed"]
    is_due = (distances > 0) & (units["is_new"][group] != 0) & (units["is_fixed"][group] == 0)
    group, distances = group[is_due], distances[is_due]
    for at in np.argsort(-sign * units["x"][group], kind="stable"):
        index = group[at]
        x, y = units["x"][index], units["y"][index]
        boxes, homes = kept_clear(obstacles, units[index]), job.homes_of(units["parcel"][index])
        ahead = sign * (boxes[(boxes[:, 2] < y) & (y < boxes[:, 3]), int(sign < 0)] - x)
        homes = homes[(homes[:, 0] <= x) & (x <= homes[:, 1]) & (homes[:, 2] <= y) & (y <= homes[:, 3])]
        within = (sign * (homes[:, int(sign > 0)] - x)).max(initial=0)
        step = sign * ahead[ahead >= 0].min(initial=min(distances[at], within))
        units["x"][index] += step
        obstacles["x0"][index] += step
        obstacles["x1"][index] += step
    return units
