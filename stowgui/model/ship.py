"""A ship as a graph of panels, with its liftable decks in one position."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from stowgui.model.design import QUAY, Cell, Deck, Override, Place, RampNote, ShipDesign
from stowgui.model.floor import floor_areas
from stowgui.model.footprint import footprint
from stowgui.model.graph import Neighbours, flood_fill, levels
from stowgui.model.voyage import Lot, hundredths
from stowgui.model.ways_in import quay_panel

_EPSILON = 1e-9


class Limits(NamedTuple):
    height_m: float
    max_vehicle_t: float = math.inf
    max_load_t_m2: float = math.inf

    def refusal(self, lot: Lot, clearance_m: float) -> str:
        """Why the lot may neither stand nor drive here, or nothing if it may."""
        if lot.height_m + clearance_m > self.height_m + _EPSILON:
            margin = f" less {clearance_m:.2f} m clearance" if lot.height_m <= self.height_m else ""
            return f"too tall: {lot.height_m:.2f} m, deck {self.height_m:.2f} m{margin}"
        if lot.weight_t > self.max_vehicle_t + _EPSILON:
            return f"too heavy: {lot.weight_t:g} t, deck {self.max_vehicle_t:g} t"
        if lot.load_t_m2 > self.max_load_t_m2 + _EPSILON:
            return f"too heavy: {lot.load_t_m2:.2f} t/m², deck {self.max_load_t_m2:g} t/m²"
        return ""


class Panel(NamedTuple):
    name: str
    deck: int
    cell: Cell
    capacity: int
    limits: Limits


class Ramp(NamedTuple):
    ends: tuple[int, int]
    limits: Limits
    width_m: float = math.inf


@dataclass(frozen=True, eq=False)
class Access:
    """The part of a ship that some lots can reach. Lots admitted to the same places share one."""

    panels: frozenset[int]
    neighbours: Neighbours
    gates: tuple[int, ...]
    rank: tuple[int, tuple[bool, ...]]
    """Sorts the most restricted first, the same way in every run."""

    def can_follow(self, other: "Access") -> bool:
        """Whether its lots are admitted wherever the other's are."""
        if not set(self.gates) >= set(other.gates):
            return False
        return all(admitted >= theirs for admitted, theirs in zip(self.rank[1], other.rank[1], strict=True))


@dataclass(frozen=True)
class Ship:
    design: ShipDesign
    settings: tuple[str, ...] = ()
    """Names of the deck settings in force."""
    _by_vehicle: dict[tuple[float | None, ...], Access] = field(
        default_factory=dict, compare=False, init=False
    )
    _by_verdicts: dict[tuple[bool, ...], Access] = field(default_factory=dict, compare=False, init=False)
    _by_gates: dict[tuple[Access, frozenset[int]], Access] = field(
        default_factory=dict, compare=False, init=False
    )

    @property
    def name(self) -> str:
        return self.design.name

    @cached_property
    def heights_m(self) -> dict[int, float]:
        """The clear height of each deck in use, bottom up, by its index in the design."""
        chosen = [setting for setting in self.design.deck_settings if setting.name in self.settings]
        closed = {name for setting in chosen for name in setting.closes}
        lifted = dict(height for setting in chosen for height in setting.heights_m)
        return {
            index: lifted.get(deck.name, deck.height_m)
            for index, deck in enumerate(self.design.decks)
            if deck.name not in closed
        }

    @cached_property
    def panels(self) -> tuple[Panel, ...]:
        return tuple(panel for deck in self.heights_m for panel in self._panels_of(deck))

    @cached_property
    def decks(self) -> dict[int, tuple[int, ...]]:
        """The panels of each deck in use."""
        return {
            index: tuple(self.at[index, cell] for cell in self.design.decks[index].cells)
            for index in self.heights_m
        }

    @cached_property
    def at(self) -> dict[Place, int]:
        return {(panel.deck, panel.cell): index for index, panel in enumerate(self.panels)}

    @cached_property
    def named(self) -> dict[str, int]:
        return {panel.name: index for index, panel in enumerate(self.panels)}

    @cached_property
    def capacity(self) -> int:
        return sum(panel.capacity for panel in self.panels)

    @property
    def nominal_capacity(self) -> int:
        """The figure to show. `capacity` is a little less, because each panel's share is rounded down."""
        decks = (self.design.decks[index] for index in self.decks)
        lost = (hundredths(deck.capacity_ceu) - sum(self._shares_of(deck).values()) for deck in decks)
        return self.capacity + sum(lost)

    @cached_property
    def gates(self) -> tuple[int, ...]:
        """The panels that meet the quay."""
        decks = self.design.decks
        return tuple(index for (deck, cell), index in self.at.items() if decks[deck].marks[cell] == QUAY)

    @cached_property
    def ramps(self) -> tuple[Ramp, ...]:
        notes = {note.letter: note for note in self.design.ramps}
        drawn = [(ends, notes.get(letter, RampNote())) for letter, ends in self.design.lettered.items()]
        added = [(list(note.ends), note) for note in self.design.ramps]
        return tuple(
            Ramp(
                (self.at[ends[0]], self.at[ends[1]]),
                Limits(note.height_m, note.max_vehicle_t),
                note.slope.width_m if note.slope else math.inf,
            )
            for ends, note in drawn + added
            if len(ends) == 2 and all(end in self.at for end in ends)
        )

    @cached_property
    def beside(self) -> Neighbours:
        """Each panel's neighbours on its own deck."""
        return tuple(
            tuple(
                self.at[deck, near]
                for near in ((row, bay - 1), (row, bay + 1), (row - 1, bay), (row + 1, bay))
                if (deck, near) in self.at
                and (min(near, (row, bay)), max(near, (row, bay))) not in self.design.decks[deck].bulkheads
            )
            for deck, (row, bay) in self.at
        )

    @cached_property
    def neighbours(self) -> Neighbours:
        return self._joined_by(self.ramps)

    @cached_property
    def depth(self) -> dict[int, int]:
        """Panels driven from the quay to each panel that can be reached."""
        rings = levels(self.neighbours, self.gates, frozenset())
        return {panel: steps for steps, ring in enumerate(rings) for panel in ring}

    def deck_name(self, deck: int) -> str:
        return self.design.decks[deck].name

    def room_in(self, panels: Iterable[int]) -> int:
        return sum(self.panels[panel].capacity for panel in panels)

    def refusal(self, lot: Lot, panel: int) -> str:
        """Why the lot cannot stand in a panel, or nothing if it can."""
        if panel in self.access(lot).panels:
            return ""
        refusal = self.panels[panel].limits.refusal(lot, self.design.height_clearance_m)
        if panel in self._access_for(self._verdicts(lot, width_m=0)).panels:
            return f"too wide for the way there: {footprint(lot)[1]:.2f} m"
        return refusal or "too tall or heavy for the way there"

    def access(self, lot: Lot) -> Access:
        vehicle = lot.height_m, lot.weight_t, lot.peak_load_t_m2, lot.size, lot.length_m, lot.width_m
        if not (access := self._by_vehicle.get(vehicle)):
            access = self._by_vehicle[vehicle] = self._access_for(self._verdicts(lot, footprint(lot)[1]))
        return access

    @cached_property
    def fullest_access(self) -> Access:
        """That of a vehicle which no limit stops."""
        return self.access(Lot("", 0, 1, 1, 100, -math.inf, 0.0))

    def without_gates(self, access: Access, gates_out: frozenset[int]) -> Access:
        """What is left of an access while some quay ramps are out of use."""
        if gates_out.isdisjoint(access.gates):
            return access
        if (access, gates_out) not in self._by_gates:
            gates = tuple(gate for gate in access.gates if gate not in gates_out)
            panels = frozenset(flood_fill(access.neighbours, gates))
            rank = len(panels), access.rank[1]
            self._by_gates[access, gates_out] = Access(panels, access.neighbours, gates, rank)
        return self._by_gates[access, gates_out]

    @cached_property
    def _distinct_limits(self) -> list[Limits]:
        return sorted({panel.limits for panel in self.panels} | {ramp.limits for ramp in self.ramps})

    @cached_property
    def _door_widths(self) -> dict[int, float]:
        """By gate, the widest of its doors, if any is drawn."""
        return dict.fromkeys(self.gates, math.inf) | {
            self.at[index, cell]: door.width_m
            for index in self.heights_m
            for door in sorted(self.design.decks[index].doors, key=lambda door: door.width_m)
            if (cell := quay_panel(self.design, index, door))
        }

    @cached_property
    def _distinct_widths(self) -> list[float]:
        return sorted({math.inf, *self._door_widths.values(), *(ramp.width_m for ramp in self.ramps)})

    def _verdicts(self, lot: Lot, width_m: float) -> tuple[bool, ...]:
        """Whether it passes each of the distinct limits, and then each of the widths."""
        clearance = self.design.height_clearance_m
        return (
            *(not limits.refusal(lot, clearance) for limits in self._distinct_limits),
            *(width_m <= width + _EPSILON for width in self._distinct_widths),
        )

    def _access_for(self, verdicts: tuple[bool, ...]) -> Access:
        if verdicts not in self._by_verdicts:
            self._by_verdicts[verdicts] = self._new_access(verdicts)
        return self._by_verdicts[verdicts]

    def _new_access(self, verdicts: tuple[bool, ...]) -> Access:
        admits = dict(zip([*self._distinct_limits, *self._distinct_widths], verdicts, strict=True))
        joined = self._joined_by(ramp for ramp in self.ramps if admits[ramp.limits] and admits[ramp.width_m])
        admitted = [admits[panel.limits] for panel in self.panels]
        neighbours = tuple(tuple(near for near in nears if admitted[near]) for nears in joined)
        gates = tuple(gate for gate in self.gates if admitted[gate] and admits[self._door_widths[gate]])
        panels = frozenset(flood_fill(neighbours, gates))
        return Access(panels, neighbours, gates, (len(panels), verdicts))

    def _joined_by(self, ramps: Iterable[Ramp]) -> Neighbours:
        joined = [tuple(nears) for nears in self.beside]
        for ramp in ramps:
            for end, other in (ramp.ends, ramp.ends[::-1]):
                if other not in joined[end]:
                    joined[end] += (other,)
        return tuple(joined)

    def _shares_of(self, deck: Deck) -> dict[Cell, int]:
        """The deck's capacity by panel: even, or on a drawn ship in proportion to the floor."""
        if not self.design.is_drawn or not deck.cells:
            return dict.fromkeys(deck.cells, deck.panel_room)
        areas = floor_areas(self.design, deck)
        density = hundredths(deck.capacity_ceu) / (sum(areas.values()) or math.inf)
        return {cell: int(area * density + 1e-6) for cell, area in areas.items()}

    def _panels_of(self, index: int) -> Iterable[Panel]:
        deck = self.design.decks[index]
        overrides = {override.cell: override for override in deck.overrides}
        shares = self._shares_of(deck)
        for cell in deck.cells:
            override = overrides.get(cell) or Override(cell)
            limits = Limits(
                override.height_m or self.heights_m[index],
                override.max_vehicle_t or deck.max_vehicle_t,
                override.max_load_t_m2 or deck.max_load_t_m2,
            )
            capacity = shares[cell] if override.capacity_ceu is None else hundredths(override.capacity_ceu)
            yield Panel(self.design.panel_name((index, cell)), index, cell, capacity, limits)
