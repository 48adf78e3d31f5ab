"""Emptying a deck of the vehicles that are worked at one port. Loading is the same, run backwards."""

import cmath
import math
from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from stowgui.layout.geometry.records import Numbers, Table, bodies, extents, grown, overlapping
from stowgui.layout.geometry.structure import Structure
from stowgui.layout.ways.kernel import departures as kernel
from stowgui.layout.ways.kernel.manoeuvres import new_search
from stowgui.layout.ways.paths import Pose
from stowgui.layout.ways.reach import is_worked
from stowgui.layout.ways.traffic import Approach
from stowgui.model.floor import mm

_STEP_MM, _MOST_POINTS = 400, 100_000
"""Of the mesh on which lanes are followed."""
_USUAL_NEIGHBOURS = 80
_VERDICTS = 8_191


class Departure(NamedTuple):
    unit: int
    is_tight: bool


class Driving:
    def __init__(
        self, structure: Structure, units: Table, port: int, approaches: Sequence[tuple[Approach, ...]]
    ) -> None:
        """`units` are all that are aboard on one leg, and `approaches` are by parcel."""
        is_due = is_worked(units, port)
        self.worked = np.flatnonzero(is_due)
        due = units[self.worked]
        parcels, firsts, of_parcel = np.unique(due["parcel"], return_index=True, return_inverse=True)
        kinds = list(
            zip(map(approaches.__getitem__, parcels.tolist()), due["is_heavy"][firsts].tolist(), strict=True)
        )
        meshes = {kind: at for at, kind in enumerate(dict.fromkeys(kinds))}
        mouths = np.array([structure.centre(ways[0].entry) if ways else (0, 0) for ways, _ in kinds])
        drivers = _drivers(due, mouths[of_parcel])
        drivers["mesh"] = np.array([meshes[kind] for kind in kinds])[of_parcel]
        x0, x1, y0, y1 = structure.bounds
        step = max(_STEP_MM, math.isqrt((x1 - x0) * (y1 - y0) // _MOST_POINTS))
        points = np.full((len(meshes), (x1 - x0) // step + 2, (y1 - y0) // step + 2), kernel.STEEL, np.int8)
        # Half a step is allowed, or a lane that is just wide enough could slip between the points.
        spare = max(mm(structure.design.gaps.lane_m) - step, 0) // 2
        halves = [due["half_width"][drivers["mesh"] == mesh].min() + spare for mesh in meshes.values()]
        fixtures = [
            (*box, at, 0)
            for (ways, _), at in meshes.items()
            for box in structure.boxes(ways[0].barred if ways else ())
        ]
        fixtures += [
            (x, x, y, y, at, 1)
            for (ways, _), at in meshes.items()
            for x, y in (structure.centre(way.entry) for way in ways)
        ]
        outlines = grown(bodies(units), 0)
        corners = np.concatenate([outlines[is_due], outlines[~is_due], grown(structure.steel, 0)])
        boxes = np.hstack([corners, np.ones((len(corners), 1), np.int64)]).view(kernel.BOX).ravel()
        self._floor = floor = kernel.Floor(
            np.array([(x0, y0, step, 0)], kernel.SCENE),
            drivers,
            boxes,
            np.zeros(0, np.int32),
            points,
            np.array(halves, np.int64),
            np.array(fixtures, kernel.FIXTURE),
            np.zeros(len(due), np.int64),
            np.zeros(len(due), np.int64),
            np.zeros(len(due), np.int64),
            np.empty((points[0].size, 2), np.int32),
            np.zeros(_VERDICTS, np.int64),
            new_search(),
        )
        needed = _USUAL_NEIGHBOURS * len(due)
        while needed > len(self._floor.near):
            points[:, 1:-1, 1:-1] = 0
            self._floor = floor._replace(near=np.empty(needed, np.int32))
            needed = kernel.open_floor(self._floor)
        self._due, self._ramps = due, structure.clearways({way.entry for ways, _ in meshes for way in ways})
        self._nearest_first = np.lexsort(
            (np.abs(drivers["y"] - drivers["mouth_y"]), np.abs(drivers["depth"]))
        )

    def tight(self) -> Numbers:
        """The units that are boxed in, however many of the others go first."""
        drivers = self._floor.drivers
        while len(left := self._drive(self._nearest_first, is_by_rank=False)):
            self._excuse_one(left)
        return np.asarray(self.worked[(drivers["excuse"] != 0) & (drivers["is_tight"] != 0)])

    @staticmethod
    def _by_lot(queue: Numbers, lots: Numbers) -> dict[int, Numbers]:
        return {lot: queue[lots[queue] == lot] for lot in dict.fromkeys(lots[queue].tolist())}

    def departures(self, gangs: Numbers) -> list[Departure]:
        """In as few runs as can be found. `gangs` has each unit's lot, and the lower go first where it is all one."""
        floor, start = self._floor, self._saved()
        self.tight()
        excuses = np.where(floor.drivers["excuse"] == kernel.TIGHT, kernel.TIGHT, 0)
        self._restore(start)
        floor.drivers["excuse"] = excuses
        lots, queue = gangs[self.worked], self._nearest_first
        # Nothing can use a ramp or door until it is clear. The lot that clears it last carries on.
        on_ramp = queue[overlapping(bodies(self._due), self._ramps)[queue]]
        while len(on_ramp):
            self._after_whole_lots(list(self._by_lot(on_ramp, lots).values()))
            if len(left := self._drive(on_ramp)) == len(on_ramp):
                break
            on_ramp = left
        if self._gone:
            queue = queue[np.argsort(lots[queue] != lots[floor.gone[self._gone - 1]], kind="stable")]
        by_lot, cleared, first = self._by_lot(queue, lots), self._saved(), self._gone
        self._drive_lots_off(list(by_lot.values()))
        if len(runs := [lot for lot, _ in groupby(lots[floor.gone[first:]].tolist())]) > len(set(runs)):
            self._restore(cleared)
            self._drive_needed_runs(runs, by_lot)
            self._drive_lots_off(list(by_lot.values()))
        is_tight = floor.drivers["is_tight"][floor.gone] != 0
        return list(map(Departure, self.worked[floor.gone].tolist(), is_tight.tolist()))

    def manoeuvre(self) -> list[Pose]:
        """Of the first unit that is worked, with all the others there. One that is boxed in just drives ahead."""
        driver, poses, found = self._floor.drivers[0], self._floor.search.poses, []
        at = kernel.manoeuvre(self._floor, 0)
        while at >= 0:
            x, y, cos, sin, at = poses[["x", "y", "cos", "sin", "before"]][at].tolist()
            found.append((complex(x, y), complex(cos, sin)))
        place, nose = complex(driver["x"], driver["y"]), complex(driver["nose_x"], driver["nose_y"])
        turned = [((place + at * nose) / 1000, way * nose) for at, way in found[::-1] or [(0j, 1 + 0j)]]
        return [Pose(at.real, at.imag, math.degrees(cmath.phase(way)) % 360) for at, way in turned]

    def _drive_lots_off(self, waiting: list[Numbers]) -> None:
        while waiting := self._after_whole_lots(waiting):
            self._drive_a_part(waiting)

    def _drive_needed_runs(self, runs: list[int], by_lot: dict[int, Numbers]) -> None:
        """A run is left out if the later ones empty the deck without it."""
        for at, lot in enumerate(runs):
            if lot in (later := runs[at + 1 :]):
                saved = self._saved()
                is_needed = any(
                    len(self._drive(by_lot[other])) and other not in later[turn + 1 :]
                    for turn, other in enumerate(later)
                )
                self._restore(saved)
                if not is_needed:
                    continue
            self._drive(by_lot[lot])

    def _after_whole_lots(self, waiting: list[Numbers]) -> list[Numbers]:
        """Drive off the lots that can go in one run, the nearest first. Returns the others."""
        waiting, at, saved = list(waiting), 0, self._saved()
        while at < len(waiting):
            if len(self._drive(waiting[at])):
                self._restore(saved)
                at += 1
            else:
                del waiting[at]
                at, saved = 0, self._saved()
        return waiting

    def _drive_a_part(self, waiting: list[Numbers]) -> None:
        """Of the lot after which the most can go whole."""
        saved, outcomes = self._saved(), []
        for at, lot in enumerate(waiting):
            self._drive(lot)
            if self._gone > saved[0]["gone"][0]:
                outcomes.append((len(self._after_whole_lots(waiting)), -self._gone, at))
                self._restore(saved)
        if outcomes:
            self._drive(waiting[min(outcomes)[-1]])
        else:
            self._excuse_one(self._drive(self._nearest_first[:]))

    def _excuse_one(self, left: Numbers) -> None:
        """The one with most room of those that a lane has come to, or else the nearest."""
        drivers = self._floor.drivers
        if len(touched := left[drivers["is_touched"][left] != 0]):
            drivers["excuse"][touched[np.argmax(drivers["room"][touched])]] = kernel.TIGHT
        else:
            distances = np.abs(drivers["x"] - drivers["mouth_x"]) + np.abs(drivers["y"] - drivers["mouth_y"])
            drivers["excuse"][left[np.argmin(distances[left])]] = kernel.CUT_OFF

    def _drive(self, queue: Numbers, is_by_rank: bool = True) -> Numbers:
        """Returns those that could not go."""
        self._floor.queue[: len(queue)] = queue
        kernel.drive_off(self._floor, len(queue), is_by_rank)
        return queue.compress(self._floor.boxes["is_there"][queue])

    @property
    def _gone(self) -> int:
        return int(self._floor.scenes["gone"][0])

    def _saved(self) -> list[Any]:
        return [table.copy() for table in self._state()]

    def _restore(self, saved: list[Any]) -> None:
        if self._gone != saved[0]["gone"][0]:
            for table, old in zip(self._state(), saved, strict=True):
                table[:] = old

    def _state(self) -> list[Any]:
        floor = self._floor
        return [floor.scenes, floor.drivers.view(np.int64), floor.boxes["is_there"], floor.meshes]


def _drivers(due: Table, mouths: Numbers) -> Table:
    drivers = np.zeros(len(due), kernel.DRIVER)
    for name in ("x", "y", "half_length", "half_width", "is_heavy"):
        drivers[name] = due[name]
    nose = 1 - 2 * due["is_reversed"]
    drivers["nose_x"], drivers["nose_y"] = nose * (1 - due["is_turned"]), nose * due["is_turned"]
    drivers["mouth_x"], drivers["mouth_y"] = mouths.T
    along = due["x"] - drivers["mouth_x"]
    drivers["depth"] = np.where(along < 0, -1, 1) * np.maximum(np.abs(along) - extents(due)[0], 1)
    return drivers
