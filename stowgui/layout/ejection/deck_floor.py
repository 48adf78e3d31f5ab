"""One deck as it is drawn: where one more car could stand, and whether all can then still be driven."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stowgui.layout.geometry.records import (
    ALWAYS,
    Flags,
    Numbers,
    Table,
    blockers,
    bodies,
    clashes,
    extents,
    joined,
    kept_clear,
)
from stowgui.layout.geometry.space import Space
from stowgui.layout.geometry.structure import structure_of
from stowgui.layout.geometry.units import TURNING_LENGTHS, on_deck, units_of
from stowgui.layout.ways.reach import Ways
from stowgui.layout.ways.traffic import Approach, DeckCall
from stowgui.model.design import Cell
from stowgui.model.plan import Parcel, Plan

NOBODY = -1
_MOST_EJECTED, _MOST_EJECTED_BY_HEAVY = 2, 12
"""By one vehicle, from the floor that it stands on."""
_APART_MM = 1_000
"""Gaps nearer to each other than this are tried as one."""

Approaches = Mapping[int, tuple[Approach, ...]]
"""By port, how a car comes onto the deck."""


class Spots(NamedTuple):
    """One car in many places."""

    units: Table
    ejected: Numbers
    """For each place, the indices of the deck's vehicles that stand there, filled up with `NOBODY`."""
    cells: list[Cell]

    def ejecting_only(self, indices: Sequence[int]) -> "Spots":
        rows = np.flatnonzero(np.isin(self.ejected, [NOBODY, *indices]).all(axis=1))
        return Spots(self.units.take(rows), self.ejected[rows], [self.cells[row] for row in rows.tolist()])


class DeckFloor:
    def __init__(self, plan: Plan, deck: int) -> None:
        there = on_deck(plan, deck)
        self.structure = structure_of(plan.ship.design, deck)
        self.parcels: list[Parcel] = list(there)
        self.vehicles = [vehicle for found in there.values() for vehicle in found]
        self.units = units_of(plan, there)
        self._spots: dict[object, Spots] = {}
        self._ways: dict[int, Ways] = {}
        self._tight: int | None = None

    @cached_property
    def bodies(self) -> Table:
        return bodies(self.units)

    def ways(self, port: int) -> Ways:
        if port not in self._ways:
            self._ways[port] = Ways(self.structure, self.units, port)
        return self._ways[port]

    def count_faults(self, calls: Mapping[int, DeckCall], port: int) -> int:
        """Closed ways, and vehicles that are walled in."""
        return self.ways(port).faults(self.units, self.parcels, calls[port]).total

    def count_tight(self, calls: Mapping[int, DeckCall]) -> int:
        # Only now, since it brings in numba.
        from stowgui.layout.ways.tight_units import TightUnits

        if self._tight is None:
            self._tight = len(dict(TightUnits(self.structure, calls, self.parcels).among(self.units)))
        return self._tight

    def find_spots(self, unit: Table, barred: frozenset[Cell], ways: Approaches, are_taken: bool) -> Spots:
        """Gaps, or places that are taken, which the `ways` come near."""
        if (key := (unit.tobytes(), barred, tuple(ways.items()), are_taken)) not in self._spots:
            units, ejected = (self._find_taken_places if are_taken else self._find_gaps)(unit, barred, ways)
            cells = [self.structure.cell_at(point) for point in units[["x", "y"]].tolist()]
            self._spots[key] = Spots(units, ejected, cells)
        return self._spots[key]

    def _find_gaps(self, unit: Table, barred: frozenset[Cell], ways: Approaches) -> tuple[Table, Numbers]:
        """The corners of the free floor. Where a gap is long enough, they leave room to turn at both ends."""
        obstacles = joined([self._fixtures(barred), self.bodies])
        boxes = Space(self.structure.bounds, kept_clear(obstacles, unit)).boxes
        at_both_ends = int(4 * TURNING_LENGTHS * unit["half_length"][0])
        room = np.minimum(boxes[:, 1] - boxes[:, 0], at_both_ends) // 2
        xs, ys = (boxes[:, 0] + room, boxes[:, 1] - room), (boxes[:, 2], boxes[:, 3])
        points = np.concatenate([np.stack([x, y, room], axis=1) for x in xs for y in ys])
        points = points[np.argsort(-points[:, 2], kind="stable")]
        points = points[np.unique(points[:, :2] // _APART_MM, axis=0, return_index=True)[1]]
        units = np.repeat(unit, len(points))
        units["x"], units["y"], units["turning_room"] = points.T
        for port, approaches in ways.items():
            units = units.compress(self.ways(port).lead_to(units, approaches))
        return units, np.full((len(units), 1), NOBODY)

    def _find_taken_places(
        self, unit: Table, barred: frozenset[Cell], ways: Approaches
    ) -> tuple[Table, Numbers]:
        """In the middle of each, and in line with each of its corners."""
        among = np.flatnonzero(self.units["legs"] & unit["legs"])
        for port, approaches in ways.items():
            among = among[self._come_near(unit, self.units.take(among), port, approaches)]
        olds = self.units.take(np.repeat(among, 5))
        units = np.repeat(unit, len(olds))
        is_heavy = bool(unit["is_heavy"][0])
        units["is_turned"] = 0 if is_heavy else olds["is_turned"]
        most = _MOST_EJECTED_BY_HEAVY if is_heavy else _MOST_EJECTED
        for axis, signs, own, theirs in zip(
            "xy", ((0, -1, -1, 1, 1), (0, -1, 1, -1, 1)), extents(units), extents(olds), strict=False
        ):
            units[axis] = olds[axis] + np.tile(signs, len(among)) * (theirs - own)
        units = np.delete(units, clashes(units, self._fixtures(barred))[0])
        rows, others = clashes(units, self.bodies)
        counts, order = np.bincount(rows, minlength=len(units)), np.argsort(rows, kind="stable")
        ejected, firsts = np.full((len(units), most), NOBODY), np.cumsum(counts) - counts
        for column in range(most):
            ejected[counts > column, column] = others[order][firsts[counts > column] + column]
        rows = np.flatnonzero((counts > 0) & (counts <= most))
        return units.take(rows), ejected[rows]

    def _come_near(self, unit: Table, others: Table, port: int, approaches: Sequence[Approach]) -> Flags:
        """For each of the others, whether the unit can drive up to one of its four sides."""
        half_x, half_y = (half + unit["half_width"] + 1 for half in extents(others)[:2])
        probes = np.repeat(unit, 4 * len(others))
        probes["x"] = np.concatenate([others["x"] - half_x, others["x"] + half_x, others["x"], others["x"]])
        probes["y"] = np.concatenate([others["y"], others["y"], others["y"] - half_y, others["y"] + half_y])
        is_near = self.ways(port).lead_to(probes, approaches).reshape(4, -1).any(axis=0)
        probes["x"][: len(others)], probes["y"][: len(others)] = others["x"], others["y"]
        return np.asarray(is_near | self.ways(port).lead_to(probes[: len(others)], approaches))

    def _fixtures(self, barred: frozenset[Cell]) -> Table:
        return joined([self.structure.steel, blockers(self.structure.boxes(barred), legs=ALWAYS)])
