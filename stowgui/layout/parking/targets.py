"""Where in its panels the plan would have each vehicle, and how far it may stray from there."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from stowgui.layout.geometry.records import UNIT, Box, Table, bits
from stowgui.layout.geometry.structure import structure_of
from stowgui.layout.geometry.units import measures
from stowgui.layout.ways.traffic import Traffic
from stowgui.model.design import Cell
from stowgui.model.plan import Parcel
from stowgui.model.voyage import Trip
from stowgui.placement.parcel_facts import facts_of

INSIDE_MM = 10
"""A centre stays this far inside the cells allowed to it, so that there is no doubt which it is in."""
_INTO_OTHER_TRIP_MM = 2_500
_MOST_STRAY_MM, _MOST_STRAY_PANELS = 30_000, 4
_MOST_KINDS = 62


class _Share(NamedTuple):
    """A parcel's room in one panel."""

    number: int
    parcel: Parcel
    room: int


class Targets:
    def __init__(self, traffic: Traffic, deck: int, parcels: Sequence[Parcel]) -> None:
        self._traffic, self._plan, self._parcels = traffic, traffic.evaluation.plan, parcels
        self._deck, self._facts = deck, facts_of(self._plan)
        self._structure = structure_of(self._plan.ship.design, deck)
        self._shares: dict[int, list[_Share]] = defaultdict(list)
        for index, parcel in enumerate(parcels):
            for panel, room in parcel.rooms:
                self._shares[panel].append(_Share(index, parcel, room))
        self._trips = {panel: {share.parcel.trip for share in own} for panel, own in self._shares.items()}
        self._middles = list(map(self._middle_of, parcels))
        self._sort_keys = list(map(self._sort_key, range(len(parcels))))
        self._shifted_ports: dict[tuple[Parcel, int], int] = defaultdict(int)
        for shift in traffic.evaluation.shifts:
            for panel, _ in shift.rooms:
                self._shifted_ports[shift.parcel, panel] |= 1 << shift.port
        self.kinds: dict[frozenset[Cell], int] = {}
        """The bit of the units that are barred from each set of panels. The last bit may serve several."""
        self._kind_of = [
            self.kinds.setdefault(self._facts.barred(parcel), 1 << min(len(self.kinds), _MOST_KINDS))
            for parcel in parcels
        ]

    def units(self) -> Table:
        """One for every vehicle, parcel by parcel, none placed."""
        units = np.zeros(sum(parcel.units for parcel in self._parcels), UNIT)
        units["source"] = -1
        rows, row_of, lots = list[dict[str, int]](), dict[tuple[object, ...], int](), dict[str, int]()
        entries, pieces, counts = [], [], []
        divide = cache(self._divide)
        turns = sorted(range(len(self._parcels)), key=self._sort_keys.__getitem__)
        for turn, index in sorted(enumerate(turns), key=lambda pair: pair[1]):
            parcel, taken = self._parcels[index], 0
            lot, trip = self._plan.voyage.lot[parcel.lot], parcel.trip
            kind = trip, self._facts.sizes[lot.id][1:], lot.needs_tug, self._kind_of[index], *parcel.panels
            for panel, room in parcel.rooms:
                before, taken = taken, taken + room
                if count := _nearest_whole(taken, lot.size) - _nearest_whole(before, lot.size):
                    piece, shifted = divide(panel, trip)[index], self._shifted_ports.get((parcel, panel), 0)
                    # On a long list, many parcels are alike in all that settles their fields.
                    if (row := row_of.setdefault((kind, panel, piece[2:], shifted), len(rows))) == len(rows):
                        rows.append(self._fields(index, panel, piece, shifted))
                    entries.append((row, index, lots.setdefault(lot.id, len(lots)), turn))
                    pieces.append(piece)
                    counts.append(count)
        if not rows:
            return units
        chosen, units["parcel"], units["lot"], units["turn"] = np.repeat(entries, counts, axis=0).T
        bands = [(row["band_y0"], row["band_y1"], row["legs"]) for row in rows]
        band_of = {band: number for number, band in enumerate(sorted(set(bands)))}
        units["band"] = np.take([band_of[band] for band in bands], chosen)
        for name in rows[0]:
            units[name] = np.take([row[name] for row in rows], chosen)
        x0, x1, y0, y1 = np.repeat(pieces, counts, axis=0).T
        within = np.arange(len(units)) - np.repeat(np.cumsum(counts) - counts, counts)
        units["target_x"] = x0 + (x1 - x0) * (2 * within + 1) // (2 * np.repeat(counts, counts))
        units["target_y"] = (y0 + y1) // 2
        units["x_min"] = np.maximum(units["x_min"], units["target_x"] - _MOST_STRAY_MM)
        units["x_max"] = np.minimum(units["x_max"], units["target_x"] + _MOST_STRAY_MM)
        units["snug_x0"] = np.maximum(units["snug_x0"], units["x_min"])
        units["snug_x1"] = np.minimum(units["snug_x1"], units["x_max"])
        return units

    def _cell(self, panel: int) -> Cell:
        return self._plan.ship.panels[panel].cell

    def _middle_of(self, parcel: Parcel) -> tuple[float, float]:
        rows = bays = whole = 0
        for panel, room in parcel.rooms:
            row, bay = self._cell(panel)
            rows, bays, whole = rows + row * room, bays + bay * room, whole + room
        return rows / whole, bays / whole

    def _sort_key(self, index: int) -> tuple[float, int, int, int]:
        """Like sizes side by side make even lanes."""
        size = self._facts.sizes[self._parcels[index].lot]
        return round(self._middles[index][0] * 2), size.width_mm, size.length_mm, index

    def _divide(self, panel: int, trip: Trip) -> dict[int, Box]:
        """The part of a panel for each parcel of a trip. Who stays longest stands furthest from the way in."""
        ship = self._plan.ship
        x0, x1, y0, y1 = self._structure.box(self._cell(panel))
        shares = [other for other in self._shares[panel] if _overlap(other.parcel.trip, trip)]
        shares.sort(key=lambda other: (other.parcel.on, -other.parcel.off))
        rooms = {own: sum(s.room for s in group) for own, group in groupby(shares, lambda s: s.parcel.trip)}
        inner, outer = shares[0].parcel, shares[-1].parcel
        port = outer.on if outer.on > inner.on else outer.off
        before = self._traffic.reached_from(outer, port, panel)
        (row, bay), (from_row, from_bay) = (
            self._cell(panel),
            self._cell(before if before in ship.beside[panel] else panel),
        )
        whole = max(sum(rooms.values()), ship.panels[panel].capacity if from_bay != bay else 0)
        deeper = sum(room for (on, off), room in rooms.items() if (on, -off) < (trip[0], -trip[1]))
        span = deeper / whole, (deeper + rooms[trip]) / whole
        if from_row != row:
            y0, y1 = _part(y0, y1, span, from_row < row)
        else:
            x0, x1 = _part(x0, x1, span, from_bay < bay)
        # Among those of one trip, a parcel stands on the side where the rest of it is.
        alike = [other for other in shares if other.parcel.trip == trip]
        alike.sort(key=lambda other: (self._middles[other.number][1], self._sort_keys[other.number]))
        pieces, aft = {}, 0
        for share in alike:
            span = aft / rooms[trip], (aft + share.room) / rooms[trip]
            pieces[share.number] = *_part(x0, x1, span, False), y0, y1
            aft += share.room
        return pieces

    def _fields(self, index: int, panel: int, piece: Box, shifted_ports: int) -> dict[str, int]:
        parcel = self._parcels[index]
        fields = measures(self._plan, parcel.lot) | {
            "legs": bits(parcel.on, parcel.off),
            "stays": bits(parcel.on + 1, parcel.off) & ~shifted_ports,
            "kinds": self._kind_of[index],
            "band_y0": piece[2],
            "band_y1": piece[3],
        }
        for sign, hard, snug in ((-1, "x_min", "snug_x0"), (1, "x_max", "snug_x1")):
            fields[hard], fields[snug] = self._limits_along(
                parcel, panel, sign, fields["half_length"] + fields["end_gap"]
            )
        for sign, hard, snug in ((-1, "y_min", "snug_y0"), (1, "y_max", "snug_y1")):
            fields[hard], fields[snug] = self._limits_across(parcel, panel, piece, sign, fields["half_width"])
        return fields

    def _next_to(self, panel: int, rows: int, bays: int) -> int | None:
        ship, (row, bay) = self._plan.ship, self._cell(panel)
        near = ship.at.get((self._deck, (row + rows, bay + bays)))
        return near if near in ship.beside[panel] else None

    def _trips_in(self, panel: int, parcel: Parcel) -> set[Trip]:
        return {trip for trip in self._trips.get(panel, ()) if _overlap(trip, parcel.trip)}

    def _limits_along(self, parcel: Parcel, panel: int, sign: int, half: int) -> tuple[int, int]:
        """To the far end of the panel beyond the parcel's own, or for a snug unit only if that is in use."""
        side, panels = sign > 0, parcel.panels
        for _ in range(_MOST_STRAY_PANELS):
            if (near := self._next_to(panel, 0, sign)) is None or near not in panels:
                break
            panel = near
        edge, near = self._structure.box(self._cell(panel))[side], self._next_to(panel, 0, sign)
        hard = (edge if near is None else self._structure.box(self._cell(near))[side]) - sign * INSIDE_MM
        is_open = near is None or self._trips_in(near, parcel)
        return hard, hard if is_open else sign * min(sign * hard, sign * edge - half)

    def _limits_across(self, parcel: Parcel, panel: int, piece: Box, sign: int, half: int) -> tuple[int, int]:
        """Right across a neighbour of the same trip, but only a lane or so into one of another."""
        side = 2 + (sign > 0)
        edge, near = self._structure.box(self._cell(panel))[side], self._next_to(panel, sign, 0)
        hard = (edge if near is None else self._structure.box(self._cell(near))[side]) - sign * INSIDE_MM
        trips = {parcel.trip} if near is None else self._trips_in(near, parcel)
        if piece[side] != edge or trips - {parcel.trip}:
            hard = sign * min(sign * hard, sign * piece[side] + _INTO_OTHER_TRIP_MM)
        return hard, hard if trips else sign * min(sign * hard, sign * edge - half)


def _nearest_whole(room: int, size: int) -> int:
    return (2 * room + size) // (2 * size)


def _overlap(one: Trip, other: Trip) -> bool:
    return one[0] < other[1] and other[0] < one[1]


def _part(low: int, high: int, span: tuple[float, float], from_high: bool) -> tuple[int, int]:
    first, last = (1 - span[1], 1 - span[0]) if from_high else span
    return low + round((high - low) * first), low + round((high - low) * last)
