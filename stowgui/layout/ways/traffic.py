"""What drives over each deck at each port. The panels' routes settle it, so that decks can be laid out apart."""

import copy
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from stowgui.layout.geometry.structure import structure_of
from stowgui.model.design import Cell
from stowgui.model.floor import mm
from stowgui.model.graph import shortest_routes
from stowgui.model.layout import Way
from stowgui.model.plan import Parcel, Plan
from stowgui.model.ship import Access
from stowgui.placement.cache import CACHE, Same
from stowgui.placement.parcel_facts import facts_of
from stowgui.rules.evaluator import Evaluation


class Approach(NamedTuple):
    """How some vehicles come onto a deck from the quay."""

    entry: Cell
    barred: frozenset[Cell]
    """The panels of the deck that they may not drive over."""


class Crossing(NamedTuple):
    """A way over a deck, from one ramp to another."""

    deck: int
    approach: Approach
    onward: Cell


@dataclass
class DeckCall:
    """One deck at one port."""

    crossings: dict[Crossing, int] = field(default_factory=dict)
    """The width that each needs."""
    approaches: dict[Parcel, tuple[Approach, ...]] = field(default_factory=dict)
    """For the parcels that are worked here. One that is too wide for the way has none."""
    ramps: dict[Approach, int] = field(default_factory=dict)
    """How many lie between the quay and each approach."""
    on_the_way: dict[Parcel, frozenset[Crossing]] = field(default_factory=dict)
    """For the parcels that are worked here, the decks that they cross to get to the quay."""

    def choices(self, parcels: Sequence[Parcel]) -> tuple[tuple[Approach, ...], ...]:
        """On a deck with several quay ramps, a lot may use any that part of it does, and starts at its main one."""
        gates: dict[str, dict[Approach, int]] = defaultdict(dict)
        for parcel, ways in self.approaches.items():
            for way in ways:
                if not self.ramps[way]:
                    gates[parcel.lot][way] = gates[parcel.lot].get(way, 0) + parcel.units
        found = []
        for parcel in parcels:
            ways, shared = self.approaches.get(parcel, ()), gates.get(parcel.lot, {})
            if len(shared) > 1 or len(ways) > 1:
                is_shared = not shared.keys().isdisjoint(ways)
                main_first = sorted(shared, key=shared.__getitem__, reverse=True) if is_shared else []
                ways = tuple(dict.fromkeys([*main_first, *ways]))
            found.append(ways)
        return tuple(found)

    @property
    def mouths(self) -> list[Cell]:
        """The panels of the ramps and doors that are in use."""
        cells = {approach.entry for ways in self.approaches.values() for approach in ways}
        return sorted(cells.union(*((c.approach.entry, c.onward) for c in self.crossings)))


class _OpenRoutes(NamedTuple):
    """To some panels, for vehicles of one width."""

    approaches: tuple[Approach, ...]
    ramps: dict[Approach, int]
    crossings: tuple[Crossing, ...]
    """In the order in which they are driven."""
    crossed: frozenset[Crossing]


class Traffic:
    def __init__(self, evaluation: Evaluation) -> None:
        self.evaluation, self._plan = evaluation, evaluation.plan
        self._facts = facts_of(self._plan)
        self._routes: dict[tuple[int, Access], _Routes] = {}
        self._passable: dict[tuple[Crossing, int], bool] = {}
        self._found: dict[tuple[_Routes, int, tuple[int, ...]], _OpenRoutes] = {}
        ports = range(len(self._plan.voyage.ports))
        self.calls = {deck: {port: DeckCall() for port in ports} for deck in self._plan.ship.decks}
        """By deck and port."""
        for parcel in sorted(self._plan.parcels):
            for port in parcel.trip:
                self.add(parcel, port)
        for shift in evaluation.shifts:
            self.add(shift.parcel, shift.port, [panel for panel, _ in shift.rooms])

    def add(self, parcel: Parcel, port: int, panels: list[int] | None = None) -> None:
        """Have a parcel, or that part of it which stands in some panels, worked at a port."""
        plan, deck = self._plan, self._plan.deck_of(parcel)
        width = self._facts.sizes[parcel.lot].width_mm + mm(plan.ship.design.gaps.lane_m)
        routes, call = self._routes_of(parcel, port), self.calls[deck][port]
        # On a long list, many parcels stand in the same panels.
        if (key := (routes, width, tuple(panels or parcel.panels))) not in self._found:
            self._found[key] = self._find_open_routes(*key)
        approaches, ramps, crossings, crossed = self._found[key]
        call.ramps.update(ramps)
        for crossing in crossings:
            widths = self.calls[crossing.deck][port].crossings
            if width > widths.get(crossing, 0):
                widths[crossing] = width
        if earlier := call.approaches.get(parcel):
            approaches = tuple(dict.fromkeys(earlier + approaches))
            crossed |= call.on_the_way[parcel]
        call.approaches[parcel] = approaches
        if approaches:
            call.on_the_way[parcel] = crossed

    def _find_open_routes(self, routes: "_Routes", width: int, panels: tuple[int, ...]) -> _OpenRoutes:
        ramps, crossed = dict[Approach, int](), dict[Crossing, None]()
        for approach, crossings in dict.fromkeys(filter(None, map(routes.to, panels))):
            if all(self._is_passable(crossing, width) for crossing in crossings):
                ramps[approach] = len(crossings)
                crossed |= dict.fromkeys(crossings)
        return _OpenRoutes(tuple(ramps), ramps, tuple(crossed), frozenset(crossed))

    def copy(self) -> "Traffic":
        """To add to, without other decks seeing it."""
        twin = copy.copy(self)
        twin.calls = {
            deck: {
                port: DeckCall(
                    dict(call.crossings), dict(call.approaches), dict(call.ramps), dict(call.on_the_way)
                )
                for port, call in calls.items()
            }
            for deck, calls in self.calls.items()
        }
        return twin

    def add_floor_shifts(self) -> "Traffic":
        """Add the shifts that only the plan's layout needs."""
        for parcel, vehicles in self._plan.vehicles_in.items():
            for vehicle in vehicles:
                for port in vehicle.floor_shifted_at:
                    panel = self._plan.ship.at.get((vehicle.deck, self._facts.cell_of(vehicle)))
                    self.add(parcel, port, None if panel is None else [panel])
        return self

    def ways_over(self, deck: int) -> frozenset[Way]:
        """The ways that must stay open on a deck. The rest of the ship affects its layout only through these."""
        panels, ways = self._plan.ship.panels, set[Way]()
        for port, call in self.calls[deck].items():
            ways.update(Way(port, c.approach.entry, c.onward, width) for c, width in call.crossings.items())
            shifts = {shift.parcel: shift for shift in self.evaluation.calls[port].shifts}
            sizes, drives = self._facts.sizes, set()
            for parcel, approaches in call.approaches.items():
                shift = shifts.get(parcel) if shifts else None
                rooms, shifted = (shift.rooms, shift.units) if shift else (parcel.rooms[:1], 0)
                for panel, _ in rooms:
                    drives.add((approaches, panel, sizes[parcel.lot].width_mm, shifted))
            ways.update(
                Way(port, approach.entry, panels[panel].cell, width, shifted)
                for approaches, panel, width, shifted in drives
                for approach in approaches
            )
        return frozenset(ways)

    def reached_from(self, parcel: Parcel, port: int, panel: int) -> int:
        """The panel before this one on a parcel's way in, or -1."""
        return self._routes_of(parcel, port).before.get(panel, -1)

    def _routes_of(self, parcel: Parcel, port: int) -> "_Routes":
        access = self._plan.access_of(parcel)
        if (port, access) not in self._routes:
            self._routes[port, access] = _Routes(
                self._plan, access, port, self.evaluation.calls[port].blocked
            )
        return self._routes[port, access]

    def _is_passable(self, crossing: Crossing, width: int) -> bool:
        """On the empty deck. Most widths are settled by trying a round figure above them."""
        for tried in (-(-width // 1000) * 1000, width):
            if (crossing, tried) not in self._passable:
                structure = structure_of(self._plan.ship.design, crossing.deck)
                cells = crossing.approach.entry, crossing.onward
                barriers = structure.barriers(crossing.approach.barred, *cells)
                ends = [structure.mouth(cell, tried, barriers) for cell in cells]
                parts = structure.drivable(tried, barriers).part_at(np.array(ends)) if all(ends) else (0, 1)
                self._passable[crossing, tried] = parts[0] == parts[1]
            if self._passable[crossing, tried]:
                return True
        return False


def traffic_of(evaluation: Evaluation) -> Traffic:
    """With the shifts of the plan's layout."""
    return CACHE.get_or_compute("traffic", Same(evaluation), lambda: Traffic(evaluation).add_floor_shifts())


_Route = tuple[Approach, tuple[Crossing, ...]]


class _Routes:
    """From the quay to each panel, for one kind of vehicle at one port."""

    def __init__(self, plan: Plan, access: Access, port: int, blocked: set[int]) -> None:
        self._plan, self._admitted = plan, access.panels
        gates = plan.at_port(access, port).gates
        self.before = shortest_routes(access.neighbours, gates, blocked)
        self._neighbours, self._gates = access.neighbours, gates
        self._known: dict[int, _Route] = {}

    def to(self, panel: int) -> _Route | None:
        if panel not in self.before:
            # The layout can shift a vehicle out of a panel that the plan leaves walled in.
            self.before = shortest_routes(self._neighbours, self._gates) | self.before
            if panel not in self.before:
                return None
        panels, trail, at = self._plan.ship.panels, [], panel
        while at >= 0 and at not in self._known:
            trail.append(at)
            at = self.before[at]
        for step in reversed(trail):
            before, deck = self.before[step], panels[step].deck
            if before >= 0 and step in self._plan.ship.beside[before]:
                self._known[step] = self._known[before]
                continue
            approach = Approach(panels[step].cell, facts_of(self._plan).cells_without(deck, self._admitted))
            crossings: tuple[Crossing, ...] = ()
            if before >= 0:
                earlier, crossings = self._known[before]
                crossings += (Crossing(panels[before].deck, earlier, panels[before].cell),)
            self._known[step] = approach, crossings
        return self._known[panel]
