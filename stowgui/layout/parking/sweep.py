"""Parking a queue of units from one end of a deck, section by section, by the way that wastes least floor."""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from stowgui.layout.geometry.records import FAR, Box, Numbers, Table, bodies, joined, plain
from stowgui.layout.parking.kernel.bench import CELLS, MM2_IN_DM2, MOST_OPTIONS, MOST_UNITS, new_bench
from stowgui.layout.parking.kernel.lanes import TURNING_ROOM
from stowgui.layout.parking.kernel.sections import try_sections

_MOST_X_STEPS, _LEAST_X_STEP_MM = 1_200, 100
_BESIDE_MM = 5_000
"""Obstacles further outside a sweep than this do not concern it."""
_DUE_NEXT = 20
"""So many units set the depths of a section."""
_SPILL_MM = 1_500
"""How far a unit in ranks may still stand out into an empty panel, on the side where the lanes end."""
_LOST_UNIT_DM2 = 10**7
_USUAL_WASTE = 1.08
"""The floor that a tight layout uses, for each square metre of units with their gaps."""


class Manner(NamedTuple):
    """How one sweep goes about it."""

    depths: tuple[float, ...]
    """Of the sections tried, in vehicle lengths."""
    is_abreast: bool
    """Whether units keep to whole ranks, and off the panels that the plan leaves empty."""
    is_roomy: bool
    """If so, lots stand one behind the other, and a lane that ends at steel or at other cargo has room to turn.

    If not, each lot has lanes of its own width.
    """
    leans: tuple[int, ...]
    """The ways to share a rank between two trips with which each is tried: see `kernel.bench.OPTION`."""
    untidy_dm2: int
    """The floor that it is worth to have one more unit abreast of its neighbour."""
    stride: int
    """Of the ways to park up to about the same unit, within this many, only the best are taken further."""
    beam: int
    """How many of them."""


@dataclass(eq=False)
class _Stage:
    """A way to park the units of the queue before `end`."""

    before: "_Stage | None"
    first: int
    end: int
    spots: Numbers
    front: Numbers
    reach: int
    floor_used: int = 0
    penalty: int = 0
    lost: int = 0
    parked: Table | None = None

    @property
    def cost(self) -> int:
        return self.floor_used + self.penalty + self.lost * _LOST_UNIT_DM2


def swept(units: Table, obstacles: Table, bounds: Box, manner: Manner, x_sign: int, y_sign: int) -> Table:
    """The units, parked as far as they fit. A sign of 1 starts aft, or to port; -1 forward, or to starboard."""
    units, obstacles = units.copy(), obstacles.copy()
    x0, x1 = sorted(x_sign * x for x in bounds[:2])
    y0, y1 = sorted(y_sign * y for y in bounds[2:])
    queue = units.copy()
    for sign, axis in ((x_sign, "x"), (y_sign, "y")):
        if sign < 0:
            _mirror(obstacles, f"{axis}0", f"{axis}1")
            _mirror(queue, f"{axis}_min", f"{axis}_max")
            _mirror(queue, f"snug_{axis}0", f"snug_{axis}1")
            queue[f"target_{axis}"] *= -1
    if y_sign < 0:
        _mirror(queue, "band_y0", "band_y1")
        queue["band"], queue["turn"] = -queue["band"], -queue["turn"]
    if manner.is_abreast:
        queue["x_min"], queue["y_min"] = queue["snug_x0"], queue["snug_y0"]
        queue["y_max"] = np.minimum(queue["y_max"], queue["snug_y1"] + _SPILL_MM)
    order = np.lexsort((queue["target_y"], queue["target_x"]))
    stage: _Stage | None = _Sweep(queue[order], obstacles, (x0, x1, y0, y1), manner).best()
    while stage:
        chosen = order[stage.first : stage.first + len(stage.spots)]
        units["x"][chosen], units["y"][chosen] = x_sign * stage.spots[:, 0], y_sign * stage.spots[:, 1]
        units["is_turned"][chosen], units["is_placed"][chosen] = 0, 1
        stage = stage.before
    return units


def _mirror(table: Table, low: str, high: str) -> None:
    table[low], table[high] = -table[high], -table[low]


class _Sweep:
    """A shortest path over the number of units parked, taken further only from the most promising stages."""

    def __init__(self, queue: Table, obstacles: Table, bounds: Box, manner: Manner) -> None:
        self._queue, self._manner, self._x_last = queue, manner, bounds[1]
        self._obstacles = obstacles[
            (obstacles["y1"] > bounds[2] - _BESIDE_MM) & (obstacles["y0"] < bounds[3] + _BESIDE_MM)
        ]
        self._pitches = 2 * queue["half_length"] + queue["end_gap"]
        areas = self._pitches * (2 * queue["half_width"] + queue["side_gap"]) // MM2_IN_DM2
        self._area_before = [0, *np.cumsum(areas).tolist()]
        cell, x_cell = (
            (bounds[3] - bounds[2]) // CELLS + 1,
            max((bounds[1] - bounds[0]) // _MOST_X_STEPS, _LEAST_X_STEP_MM),
        )
        floor = _floor_behind(self._obstacles, int(np.bitwise_or.reduce(queue["legs"])), bounds, cell, x_cell)
        self._bench = new_bench(len(obstacles) + len(queue), floor)
        scene = self._scene = self._bench.scenes[0]
        scene["x_origin"], scene["y_origin"], scene["cell"], scene["x_cell"] = (
            bounds[0],
            bounds[2],
            cell,
            x_cell,
        )
        gaps = queue["end_gap"], queue["side_gap"], obstacles["gap_x"], obstacles["gap_y"]
        scene["most_gap"], scene["widest"] = max(gap.max() for gap in gaps), queue["half_width"].max()
        scene["is_ranked"], scene["is_roomy"] = manner.is_abreast, manner.is_roomy
        leans, self._depths = np.array(list(product(manner.leans, manner.depths))).T
        self._bench.options["lean"][: len(leans)] = leans
        self._first = _Stage(None, 0, 0, np.zeros((0, 2), np.int64), np.full(CELLS, bounds[0]), bounds[0])

    def best(self) -> _Stage:
        total, stride = len(self._queue), self._manner.stride
        waiting, best = {0: self._first}, self._first
        while waiting:
            start = min(waiting)
            rivals = [waiting.pop(end) for end in range(start, start + stride) if end in waiting]
            chosen = sorted(rivals, key=self._waste)[: self._manner.beam]
            if not waiting and rivals[-1] not in chosen:
                chosen.append(rivals[-1])
            for stage in (after for before in chosen for after in self._after(before)):
                if (stage.end - stage.lost, -stage.cost) > (best.end - best.lost, -best.cost):
                    best = stage
                is_promising = stage.end < total and total - stage.lost >= best.end - best.lost
                if is_promising and (stage.end not in waiting or stage.cost < waiting[stage.end].cost):
                    waiting[stage.end] = stage
        return best

    def _waste(self, stage: _Stage) -> float:
        return stage.cost - _USUAL_WASTE * self._area_before[stage.end]

    def _after(self, stage: _Stage) -> list[_Stage]:
        first, bench, manner = stage.end, self._bench, self._manner
        due = self._queue[first : first + MOST_UNITS]
        pitches = np.sort(self._pitches[first : first + _DUE_NEXT])
        pitch, self._scene["setback"] = int(pitches[len(pitches) // 2]), pitches[-1]
        start = max(
            stage.reach,
            int((due["x_min"][:_DUE_NEXT] - due["half_length"][:_DUE_NEXT]).min() - due["end_gap"][0]),
        )
        last = min(int(due["x_max"][0] + due["half_length"][0]), self._x_last)
        while start - pitches[-1] <= last:
            ends = start + np.rint(self._depths * pitch).astype(np.int64)
            self._set_scene(stage, due, start - int(pitches[-1]), int(ends.max()))
            bench.options["x_end"][: len(ends)] = ends
            try_sections(bench, len(ends))
            results = bench.options[: len(ends)].tolist()
            if stages := [
                _Stage(
                    stage,
                    first,
                    first + count,
                    bench.spots[at, :count].copy(),
                    bench.fronts[at].copy(),
                    max(reach, stage.reach),
                    floor_used,
                    stage.penalty + untidiness * manner.untidy_dm2,
                    stage.lost,
                )
                for at, (_, _, count, reach, floor_used, untidiness) in enumerate(results)
                if count
            ]:
                return stages
            start = int(ends.max())
        nowhere = stage.spots[:0]
        return [
            _Stage(
                stage,
                first,
                first + 1,
                nowhere,
                stage.front,
                stage.reach,
                stage.floor_used,
                stage.penalty,
                stage.lost + 1,
            )
        ]

    def _set_scene(self, stage: _Stage, due: Table, x_start: int, x_end: int) -> None:
        bench, scene = self._bench, self._scene
        behind = x_start - int(scene["most_gap"] + scene["setback"] * TURNING_ROOM)
        ahead = x_end + int(scene["most_gap"] + scene["setback"])
        parked, earlier = [self._obstacles[:0]], stage
        while earlier.before and earlier.reach > behind:
            if len(earlier.spots):
                parked.append(self._bodies_of(earlier))
            earlier = earlier.before
        near = joined([self._obstacles, *parked])
        rows = np.flatnonzero((near["x1"] > behind) & (near["x0"] < ahead))
        plain(bench.blockers)[: len(rows)] = plain(near)[rows[np.argsort(near["x0"][rows], kind="stable")]]
        plain(bench.units)[: len(due)] = plain(due)
        bench.fronts[MOST_OPTIONS] = stage.front
        slots = bench.slots[: len(due)]
        slots["by_band"] = np.lexsort((due["turn"] * (not self._manner.is_roomy), due["band"]))
        slots["anchor"] = (stage.reach if len(parked) > 1 else x_start + scene["setback"]) + due["end_gap"]
        old = parked[min(1, len(parked) - 1)]
        lanes = list(set(((old["y0"] + old["y1"]) // 2).tolist()))
        bench.slots["old_lane"][: len(lanes)] = lanes
        ends = dict(zip((old["x1"] - old["x0"]).tolist(), old["x1"].tolist(), strict=True))
        for length, end in ends.items() if self._manner.is_abreast else ():
            np.copyto(slots["anchor"], end + due["end_gap"], where=2 * due["half_length"] == length)
        scene["units"], scene["blockers"], scene["old_lanes"] = len(due), len(rows), len(lanes)
        scene["x_start"] = x_start

    def _bodies_of(self, stage: _Stage) -> Table:
        if stage.parked is None:
            units = self._queue[stage.first : stage.end].copy()
            (units["x"], units["y"]), units["is_turned"] = stage.spots.T, 0
            stage.parked = bodies(units)
        return stage.parked


def _floor_behind(obstacles: Table, legs: int, bounds: Box, cell: int, x_cell: int) -> Numbers:
    """For each cell across the deck, how many steps along it are free aft of each."""
    x0, x1, y0, _ = bounds
    is_free = np.ones((CELLS, (x1 - x0) // x_cell + 2), bool)
    solid = obstacles[obstacles["legs"] & legs != 0]
    sides = [(solid[side] - x0 + x_cell // 2) // x_cell + 1 for side in ("x0", "x1")]
    sides += [(solid[side] - y0 + cell // 2) // cell for side in ("y0", "y1")]
    for aft, fore, port, starboard in np.clip(np.stack(sides, axis=1), 0, FAR).tolist():
        is_free[port:starboard, aft:fore] = False
    return np.cumsum(is_free, axis=1)
