"""Emptying a deck from its ramps inward: lot by lot and rank by rank, each vehicle once a lane has reached it."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from stowgui.layout.geometry.records import Flags, Numbers, Point, Table, blockers, bodies, extents, grown
from stowgui.layout.geometry.structure import Structure
from stowgui.layout.ways.reach import is_worked
from stowgui.layout.ways.traffic import Approach
from stowgui.model.floor import mm

_STEP_MM = 800
_MOST_POINTS = 60_000
_LOOKED_AHEAD = 120
"""Of the lot in hand, this many are tried before any other."""


class _Mesh:
    """Points on a deck, with how many things keep a lane's middle from each. A set of points is an integer's bits."""

    def __init__(self, structure: Structure, width: int) -> None:
        self._x0, x1, self._y0, y1 = structure.bounds
        self.step = max(_STEP_MM, math.isqrt((x1 - self._x0) * (y1 - self._y0) // _MOST_POINTS))
        self.half = -(-width // 2)
        self.taken = np.zeros(((x1 - self._x0) // self.step + 2, (y1 - self._y0) // self.step + 2), np.int16)
        # The edge also keeps a flood from running off one column and into the next.
        self.taken[[0, -1]] = self.taken[:, [0, -1]] = 1
        self.add(self.spans(grown(structure.steel, self.half)), 1)

    def spans(self, boxes: Numbers) -> Numbers:
        """The points inside each open box, as the ends of slices."""
        ends = (boxes - [self._x0, self._x0 + 1, self._y0, self._y0 + 1]) // self.step + 1
        return np.asarray(np.clip(ends, 0, np.repeat(self.taken.shape, 2)))

    def add(self, spans: Numbers, change: int) -> None:
        for x0, x1, y0, y1 in spans.tolist():
            self.taken[x0:x1, y0:y1] += change

    def inside(self, spans: Numbers) -> int:
        flags = np.zeros(self.taken.shape, bool)
        for x0, x1, y0, y1 in spans.tolist():
            flags[x0:x1, y0:y1] = True
        return _bits(flags)

    def around(self, points: Sequence[Point]) -> int:
        step = self.step
        boxes = [(x - step, x + step, y - step, y + step) for x, y in points]
        return self.inside(self.spans(np.array(boxes, np.int64).reshape(-1, 4)))

    def is_taken_at(self, point: Point) -> bool:
        return not self.around([point]) & _bits(self.taken == 0)

    def flooded(self, reached: int, barred: int) -> int:
        free, column = _bits(self.taken == 0) & ~barred, self.taken.shape[1]
        reached &= free
        while (
            wider := free & (reached | reached << 1 | reached >> 1 | reached << column | reached >> column)
        ) != reached:
            reached = wider
        return reached

    def touches(self, reached: int, spans: Numbers) -> Flags:
        size = self.taken.size
        flags = np.unpackbits(
            np.frombuffer(reached.to_bytes(size // 8 + 1, "little"), np.uint8), bitorder="little"
        )
        first, end = spans[:, 0].min(), spans[:, 1].max()
        sums = np.zeros((end - first + 1, self.taken.shape[1] + 1), np.int32)
        sums[1:, 1:] = (
            flags[:size].reshape(self.taken.shape)[first:end].cumsum(axis=0, dtype=np.int32).cumsum(axis=1)
        )
        x0, x1, y0, y1 = (spans - [first, first, 0, 0]).T
        return np.asarray(sums[x1, y1] - sums[x0, y1] - sums[x1, y0] + sums[x0, y0] > 0)


def _bits(flags: Flags) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def peeled(
    structure: Structure,
    units: Table,
    port: int,
    approaches: Sequence[tuple[Approach, ...]],
    gangs: Sequence[tuple[int, int]],
) -> Iterator[int]:
    """The indices of the units worked at a port. For each parcel, `gangs` has the ramps to it, and its lot."""
    is_left = is_worked(units, port)
    mesh = _Mesh(structure, 2 * int(units["half_width"][is_left].max()) + mm(structure.design.gaps.lane_m))
    shadows = mesh.spans(grown(bodies(units), mesh.half))
    # A lane must come to an end or a side of a vehicle. One that only passes its corner is of no use.
    doors = [
        mesh.spans(grown(bodies(units), 0) + (mesh.half + mesh.step) * np.array(outward))
        for outward in ((-1, 1, 0, 0), (0, 0, -1, 1))
    ]
    mesh.add(shadows, 1)
    ways = list(dict.fromkeys(approaches))
    way_of = np.array([ways.index(way) for way in approaches])[units["parcel"]]
    barred = [
        mesh.inside(mesh.spans(grown(blockers(structure.boxes(w[0].barred if w else ())), mesh.half)))
        for w in ways
    ]
    reached = [0] * len(ways)
    sources = [mesh.around([structure.centre(approach.entry) for approach in way]) for way in ways]
    # Of several ramps, work starts from one that nothing is parked on.
    mouths = [[structure.centre(approach.entry) for approach in way] or [(0, 0)] for way in ways]
    entries = np.array([min(points, key=mesh.is_taken_at) for points in mouths])[way_of]
    along, across = units["x"] - entries[:, 0], units["y"] - entries[:, 1]
    ramps, lot = np.array(gangs)[units["parcel"]].T
    gang = (ramps * len(gangs) + lot) * 2 + (along > 0)
    nose = np.abs(along) - extents(units)[0]
    distance = np.abs(along) + np.abs(across) + ramps * 10**8
    queue = np.flatnonzero(is_left)
    queue = queue[np.argsort(nose[queue], kind="stable")]
    in_hand = queue[:0]

    def free(chosen: Numbers) -> Numbers:
        is_free = np.zeros(len(chosen), bool)
        for way in set(way_of[chosen].tolist()):
            reached[way] = mesh.flooded(reached[way] | sources[way], barred[way])
            touched = mesh.touches(reached[way], np.concatenate([door[chosen] for door in doors]))
            is_free |= touched.reshape(len(doors), -1).any(axis=0) & (way_of[chosen] == way)
        return chosen[is_free]

    while len(queue):
        ready = free(in_hand[:_LOOKED_AHEAD])
        if not len(ready):
            ready = free(queue)
            first = min((ready if len(ready) else queue).tolist(), key=distance.__getitem__)
            if len(ready):
                ready = ready[gang[ready] == gang[first]]
            else:
                # At the ramp itself, or where the mesh is too coarse for a pass: the nearest goes, and opens the floor.
                ready = np.array([first])
                reached[way_of[first]] |= mesh.inside(shadows[ready])
            in_hand = queue[gang[queue] == gang[first]]
        rank = ready[nose[ready] < nose[ready[0]] + units["half_length"][ready[0]]]
        rank = rank[np.argsort(units["y"][rank], kind="stable")]
        yield from (rank if abs(across[rank[0]]) <= abs(across[rank[-1]]) else rank[::-1]).tolist()
        mesh.add(shadows[rank], -1)
        is_left[rank] = False
        queue, in_hand = queue[is_left[queue]], in_hand[is_left[in_hand]]
