"""Emptying a deck of the vehicles that are worked at one port. Loading is the same, run backwards."""

import cmath
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from stowgui.layout.geometry.records import Numbers, Point, Table, bodies, extents, grown, overlapping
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
_CACHE_SIZE = 65_521

Snapshot = list[Any]


class _Mesh(NamedTuple):
    """A kind of lane."""

    ways: tuple[Approach, ...]
    is_heavy: int
    is_on_ramp: bool
    """For those parked on a hoistable ramp or before its end. All others have to go round it."""

    def starts(self, structure: Structure) -> list[Point]:
        return [
            structure.exit(entry)
            if structure.lowered([entry]) and not self.is_on_ramp
            else structure.centre(entry)
            for entry, _ in self.ways
        ]


class Driving:
    def __init__(
        self,
        structure: Structure,
        units: Table,
        port: int,
        approaches: Sequence[tuple[Approach, ...]],
        verdicts: Numbers | None = None,
    ) -> None:
        """`units` are all that are aboard on one leg, and `approaches` are by parcel.

        `verdicts` caches the results of manoeuvre searches, and may be shared by all uses of one deck.
        """
        is_due = is_worked(units, port)
        self.worked = np.flatnonzero(is_due)
        due = units.take(self.worked)
        meshes, mesh_of = _sort_into_meshes(structure, due, approaches)
        drivers = _make_drivers(structure, due, meshes, mesh_of)
        x0, x1, y0, y1 = structure.bounds
        step = max(_STEP_MM, math.isqrt((x1 - x0) * (y1 - y0) // _MOST_POINTS))
        points = np.full((len(meshes), (x1 - x0) // step + 2, (y1 - y0) // step + 2), kernel.STEEL, np.int8)
        # Half a step is allowed, or a lane that is just wide enough could slip between the points.
        spare = max(mm(structure.design.gaps.lane_m) - step, 0) // 2
        halves = [due["half_width"][mesh_of == at].min() + spare for at in range(len(meshes))]
        fixtures = [
            (*box, at, 0)
            for at, mesh in enumerate(meshes)
            for box in structure.boxes(mesh.ways[0].barred if mesh.ways else ())
        ]
        fixtures += [(x, x, y, y, at, 1) for at, mesh in enumerate(meshes) for x, y in mesh.starts(structure)]
        outlines = grown(bodies(units), 0)
        corners = np.concatenate([outlines[is_due], outlines[~is_due], grown(structure.steel, 0)])
        everywhere = np.column_stack([corners, np.tile((1, 0, 1, kernel.EVERY_MESH), (len(corners), 1))])
        ramps = [
            (*box, 1, 0, 1, at)
            for at, mesh in enumerate(meshes)
            if not mesh.is_on_ramp
            for box in structure.lowered(way.entry for way in mesh.ways)
        ]
        boxes = np.vstack([everywhere, *ramps], dtype=np.int64).view(kernel.BOX).ravel()
        boxes["is_steel"][: len(units)] = 0
        queue, gone, rank, island = np.zeros((4, len(due)), np.int64)
        self._floor = floor = kernel.DeckAtPort(
            np.array([(x0, y0, step, 0, 0)], kernel.SCENE),
            drivers,
            boxes,
            np.zeros(0, np.int32),
            points,
            np.array(halves, np.int64),
            np.array(fixtures, kernel.FIXTURE),
            queue,
            gone,
            rank,
            island,
            np.empty((points[0].size, 2), np.int32),
            new_verdicts() if verdicts is None else verdicts,
            new_search(),
        )
        needed = _USUAL_NEIGHBOURS * len(due)
        while needed > len(self._floor.near):
            points[:, 1:-1, 1:-1] = 0
            self._floor = floor._replace(near=np.empty(needed, np.int32))
            needed = kernel.prepare_deck(self._floor)
        self._due, self._ramps = due, structure.clearways({way.entry for mesh in meshes for way in mesh.ways})
        self._on_ramp = self.worked[:0]
        self.nearest_first = np.lexsort((np.abs(drivers["y"] - drivers["mouth_y"]), np.abs(drivers["depth"])))

    def tight(self) -> Numbers:
        """The units that are boxed in, however many of the others go first."""
        drivers = self._floor.drivers
        while len(self.drive(self.left())):
            self.waive_one()
        return np.asarray(self.worked[(drivers["waiver"] != 0) & (drivers["is_tight"] != 0)])

    def boxed_in(self) -> Numbers:
        """For each of `worked`, the waiver that it needs if it is `tight`, or else 0. The deck is left as it was."""
        start = self.saved()
        self.tight()
        waivers = self._floor.drivers["waiver"]
        found = np.where(waivers == kernel.CUT_OFF, 0, waivers)
        self.restore(start)
        return found

    def begin_work(self, boxed_in: Numbers) -> None:
        """From now on those `boxed_in` go as best they can, and none passes a ramp or door that is parked on."""
        self._floor.drivers["waiver"] = boxed_in
        start = self.saved()
        self.drive(np.flatnonzero(overlapping(bodies(self._due), self._ramps)))
        # Any that cannot get off it by themselves have to be driven round.
        self._on_ramp = self.gone.copy()
        self.restore(start)

    def waive_deadlocks(self) -> None:
        """From now on the units that it takes to empty the deck go as best they can, so that all can be driven off."""
        start = self.saved()
        self.tight()
        waivers = self._floor.drivers["waiver"].copy()
        self.restore(start)
        self._floor.drivers["waiver"] = waivers

    def drive(self, queue: Numbers, *, tidily: bool = False) -> Numbers:
        """As many as can go, by their indices in `worked`. Returns the others."""
        mode = kernel.TIDILY if tidily else kernel.QUICKEST
        if self._is_ramp_blocked:
            self._run_kernel(self._due_first(queue), mode)
        if not self._is_ramp_blocked:
            self._run_kernel(queue, mode)
        return self.left(queue)

    def left(self, queue: Numbers | None = None) -> Numbers:
        """Of these, or else of all, the nearest first."""
        queue = self.nearest_first if queue is None else queue
        return queue.compress(self._floor.boxes["is_there"][queue])

    def free(self, queue: Numbers) -> Numbers:
        """Those that could go next."""
        queue = self._due_first(queue)
        self._run_kernel(queue, kernel.NOT_YET)
        return queue.compress(self._floor.queue[: len(queue)])

    def touched(self, queue: Numbers) -> Numbers:
        """Those that a lane has come to."""
        return queue.compress(self._floor.drivers["is_touched"][queue])

    @property
    def gone(self) -> Numbers:
        """In the order in which they went."""
        return np.asarray(self._floor.gone[: self._floor.scenes["gone"][0]])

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

    def waive_one(self) -> None:
        """Break a deadlock by letting one unit leave without a valid manoeuvre.

        It is one that lacks only room for its tug, or the one with most room of those that a lane has reached, or
        else the nearest.
        """
        drivers, left = self._floor.drivers, self._due_first(self.left())
        touched = self.touched(left)
        if len(towed := touched[(drivers["can_drive"][touched] != 0) & (drivers["waiver"][touched] == 0)]):
            drivers["waiver"][towed[0]] = kernel.NO_TUG
        elif len(touched):
            drivers["waiver"][touched[np.argmax(drivers["room"][touched])]] = kernel.TIGHT
        else:
            distances = np.abs(drivers["x"] - drivers["mouth_x"]) + np.abs(drivers["y"] - drivers["mouth_y"])
            drivers["waiver"][left[np.argmin(distances[left])]] = kernel.CUT_OFF

    def saved(self) -> Snapshot:
        return [table.copy() for table in self._state()]

    def restore(self, saved: Snapshot) -> None:
        """Go back to an earlier snapshot."""
        if len(self.gone) != saved[0]["gone"][0]:
            for table, old in zip(self._state(), saved, strict=True):
                table[:] = old

    @property
    def _is_ramp_blocked(self) -> bool:
        return bool(len(self._on_ramp) and len(self.left(self._on_ramp)))

    def _due_first(self, queue: Numbers) -> Numbers:
        """While a ramp is parked on, only those on it."""
        return queue[np.isin(queue, self._on_ramp)] if self._is_ramp_blocked else queue

    def _run_kernel(self, queue: Numbers, mode: int) -> None:
        if len(queue):
            self._floor.queue[: len(queue)] = queue
            kernel.drive_off(self._floor, len(queue), mode)

    def _state(self) -> Snapshot:
        floor = self._floor
        return [floor.scenes, floor.drivers.view(np.int64), floor.boxes["is_there"], floor.meshes]


def _sort_into_meshes(
    structure: Structure, due: Table, approaches: Sequence[tuple[Approach, ...]]
) -> tuple[list[_Mesh], Numbers]:
    """The kinds of lane that are needed, and which of them each unit takes."""
    is_on_ramp = np.zeros(len(due), bool)
    ways = {parcel: approaches[parcel] for parcel in np.unique(due["parcel"]).tolist()}
    for entry in {way.entry for own in set(ways.values()) for way in own if structure.lowered([way.entry])}:
        users = [parcel for parcel, own in ways.items() if any(way.entry == entry for way in own)]
        is_on_ramp |= np.isin(due["parcel"], users) & overlapping(bodies(due), structure.clearways([entry]))
    _, firsts, groups = np.unique(2 * due["parcel"] + is_on_ramp, return_index=True, return_inverse=True)
    kinds = [
        (ways[parcel], is_heavy, is_on)
        for (parcel, is_heavy), is_on in zip(
            due[["parcel", "is_heavy"]][firsts].tolist(), is_on_ramp[firsts].tolist(), strict=True
        )
    ]
    meshes = {kind: at for at, kind in enumerate(dict.fromkeys(kinds))}
    return [_Mesh(*kind) for kind in meshes], np.array([meshes[kind] for kind in kinds])[groups]


def _make_drivers(structure: Structure, due: Table, meshes: list[_Mesh], mesh_of: Numbers) -> Table:
    drivers = np.zeros(len(due), kernel.DRIVER)
    drivers["mesh"] = mesh_of
    mouths = np.array([structure.centre(mesh.ways[0].entry) if mesh.ways else (0, 0) for mesh in meshes])
    starts = np.array([mesh.starts(structure)[0] if mesh.ways else (0, 0) for mesh in meshes])
    for name in ("x", "y", "half_length", "half_width", "is_heavy", "tug_room"):
        drivers[name] = due[name]
    nose = 1 - 2 * due["is_reversed"]
    drivers["nose_x"], drivers["nose_y"] = nose * (1 - due["is_turned"]), nose * due["is_turned"]
    drivers["mouth_x"], drivers["mouth_y"] = mouths[mesh_of].T
    along = due["x"] - starts[mesh_of, 0]
    drivers["depth"] = np.where(along < 0, -1, 1) * np.maximum(np.abs(along) - extents(due)[0], 1)
    return drivers


def new_verdicts() -> Numbers:
    return np.zeros(_CACHE_SIZE, np.int64)
