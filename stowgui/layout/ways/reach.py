"""Whether the vehicles that are worked at a port can reach the quay, past those that stay.

A way is tested with a square, which passes nowhere that a disc of the same width would not.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stowgui.layout.geometry.records import Flags, Numbers, Table, bodies, grown, overlapping
from stowgui.layout.geometry.space import Space
from stowgui.layout.geometry.structure import Barriers, Structure
from stowgui.layout.ways.traffic import Approach, Crossing, DeckCall
from stowgui.model.design import Cell
from stowgui.model.floor import mm
from stowgui.model.plan import Parcel

_SHORT_MM = 3
"""A lane comes this much nearer than a length, so that rounding cannot matter."""


class Faults(NamedTuple):
    """At one port."""

    cut: list[Crossing]
    walled_in: Numbers
    """Indices of units."""

    @property
    def total(self) -> int:
        return len(self.cut) + len(self.walled_in)


def is_staying(units: Table, port: int) -> Flags:
    return np.asarray((units["stays"] >> port & units["is_placed"]) != 0)


def is_worked(units: Table, port: int) -> Flags:
    is_there = (units["legs"] | units["legs"] << 1) >> port
    return np.asarray((is_there & ~(units["stays"] >> port) & units["is_placed"]) != 0)


class Ways:
    """The floor of a deck at one port, with only the vehicles that stay."""

    def __init__(self, structure: Structure, units: Table, port: int) -> None:
        self._structure, self._port = structure, port
        self._staying = bodies(units.compress(is_staying(units, port)))
        self._lane = mm(structure.design.gaps.lane_m)
        self._known_halves: set[int] = set()
        self._spaces: dict[tuple[int, Barriers], Space] = {}

    def faults(self, units: Table, parcels: Sequence[Parcel], call: DeckCall) -> Faults:
        worked = np.flatnonzero(is_worked(units, self._port))
        groups = defaultdict(list)
        for parcel in sorted(set(units["parcel"][worked].tolist())):
            groups[call.approaches.get(parcels[parcel], ())].append(parcel)
        walled_in = [worked[:0]]
        for approaches, members in groups.items():
            chosen = worked[np.isin(units["parcel"][worked], members)]
            walled_in.append(chosen[~self.lead_to(units.take(chosen), approaches)])
        cut = [crossing for crossing, width in call.crossings.items() if not self.is_open(crossing, width)]
        return Faults(cut, np.concatenate(walled_in))

    def lead_to(self, units: Table, approaches: Sequence[Approach]) -> Flags:
        """For each unit, whether a lane comes within its length of it, and it can drive the rest."""
        has_way = np.zeros(len(units), bool)
        for approach in approaches:
            # A way for the widest serves all, so the others are tried only where that fails.
            for half in self._halves(units["half_width"]):
                waiting = np.flatnonzero(~has_way & (units["half_width"] <= half))
                if len(waiting) and (
                    half in self._known_halves or (units["half_width"][waiting] == half).any()
                ):
                    has_way[waiting] = self._lead_to(units.take(waiting), approach, half)
        return has_way

    def _halves(self, needed: Numbers) -> list[int]:
        """Of the widths to try. One that has been worked out already comes first, if it is wide enough."""
        halves: list[int] = sorted(set(needed.tolist()), reverse=True)
        return sorted(half for half in self._known_halves if halves and half > halves[0])[:1] + halves

    def _is_parked_on(self, width: int, *mouths: Cell) -> bool:
        boxes = self._structure.clearways(mouths, width)
        return bool(boxes and overlapping(self._staying, boxes).any())

    def _space(self, width: int, barriers: Barriers) -> Space:
        if not len(self._staying):
            return self._structure.drivable(width, barriers)
        if (width, barriers) not in self._spaces:
            taken = self._structure.undrivable(width, barriers), grown(self._staying, -(-width // 2))
            self._spaces[width, barriers] = Space(self._structure.bounds, np.concatenate(taken))
        return self._spaces[width, barriers]

    def is_open(self, crossing: Crossing, width: int) -> bool:
        entry, barred = crossing.approach
        if self._is_parked_on(width, entry, crossing.onward):
            return False
        barriers = self._structure.barriers(barred, entry, crossing.onward)
        wider = sorted(known for known, own in self._spaces if own == barriers and known > width)
        for tried in (*wider[:1], width):
            ends = [self._structure.mouth(cell, tried, barriers) for cell in (entry, crossing.onward)]
            parts = self._space(tried, barriers).part_at(np.array(ends)) if all(ends) else (-1, -1)
            if parts[0] == parts[1] >= 0:
                return True
        return False

    def _lead_to(self, units: Table, approach: Approach, half: int) -> Flags:
        width = 2 * half + self._lane
        self._known_halves.add(half)
        barriers = self._structure.barriers(approach.barred, approach.entry)
        mouth, wide = self._structure.mouth(approach.entry, width, barriers), self._space(width, barriers)
        lane = int(wide.part_at(np.array([mouth]))[0]) if mouth else -1
        if lane < 0 or self._is_parked_on(width, approach.entry):
            return np.zeros(len(units), bool)
        centres = np.stack([units["x"], units["y"]], axis=1)
        has_way = wide.part_at(centres) == lane
        if ramp := self._structure.lowered([approach.entry]):
            # One that stands on the ramp, if only in part, is driven on to it while it is closed.
            has_way |= overlapping(bodies(units), ramp)
        if len(rest := np.flatnonzero(~has_way)):
            parts = self._space(2 * half, barriers).part_at(np.concatenate([[mouth], centres[rest]]))
            is_near = wide.is_within_reach(lane, centres[rest], 2 * units["half_length"][rest] - _SHORT_MM)
            has_way[rest] = (parts[1:] == parts[0]) & is_near
        return np.asarray(has_way)
