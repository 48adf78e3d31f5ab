"""Loading a plan into the kernel's state, and reading stays and routes back out."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stowgui.model.graph import route_to, shortest_routes
from stowgui.model.plan import Plan
from stowgui.planning.optimiser.admission import admission
from stowgui.planning.optimiser.chunks import Chunk, chunks_of
from stowgui.planning.optimiser.kernel.rebuild import rebuild
from stowgui.planning.optimiser.kernel.state import FAR, MAX_CHUNKS, MAX_LAYERS, MAX_LINKS, State, new_state
from stowgui.planning.optimiser.settings import Settings
from stowgui.planning.outstanding import outstanding
from stowgui.rules.evaluator import Evaluation


class Solution(NamedTuple):
    legs: NDArray[np.int64]
    starts: NDArray[np.int64]
    routes: NDArray[np.int64]


def ports_in(mask: int) -> list[int]:
    return [port for port in range(mask.bit_length()) if mask >> port & 1]


def _span(first: int, end: int) -> int:
    return (1 << end) - (1 << first)


@dataclass
class Problem:
    """The unplaced cargo of `base`, to be stowed around its parcels."""

    base: Plan
    settings: Settings

    def __post_init__(self) -> None:
        self.cargo = outstanding(self.base)
        names = {cargo.lot for cargo in self.cargo} | {parcel.lot for parcel in self.base.parcels}
        lots = [self.base.voyage.lot[name] for name in names]
        accesses = sorted(set(map(self.base.ship.access, lots)), key=lambda access: access.rank)
        ship = self.base.ship
        self.graph = admission(ship, accesses, MAX_LAYERS)
        self.capacities = np.array(
            [0 if p in self.base.closed else own.capacity for p, own in enumerate(ship.panels)]
        )
        self.chunks: list[Chunk] = chunks_of(self.base, self.cargo, self.settings.chunk_room)
        self.ports = len(self.base.voyage.ports)
        self.panel_count = len(ship.panels)
        self._doors = shortest_routes(self.graph.onward, ship.gates)
        # If not all fits, small vehicles on short trips leave the fewest ashore.
        self._order = np.argsort(
            [(c.kind.trip[1] - c.kind.trip[0]) * c.kind.size for c in self.chunks], kind="stable"
        )
        self._fixed = self._fixed_masks()

    @property
    def fits_kernel(self) -> bool:
        return 0 < len(self.chunks) <= MAX_CHUNKS and sum(map(len, self.graph.onward)) <= MAX_LINKS

    def new_state(self, seed: int) -> State:
        s, graph, settings = new_state(), self.graph, self.settings
        s.random = np.random.default_rng(seed).integers(1 << 62)
        s.panel_count, s.chunk_count = self.panel_count, len(self.chunks)
        s.port_count, s.layer_count = self.ports, len(graph.layers)
        s.border_cost, s.move_odds = settings.border_cost, list(accumulate(settings.move_odds))
        backward: list[list[int]] = [[] for _ in graph.onward]
        for panel, nears in enumerate(graph.onward):
            for near in nears:
                backward[near].append(panel)
        for links, lists in (
            (s.onward, graph.onward),
            (s.backward, backward),
            (s.beside, self._weighted_neighbours()),
        ):
            flat = [near for nears in lists for near in nears]
            links["first"][: len(lists) + 1] = [0, *accumulate(map(len, lists))]
            links["to"][: len(flat)] = flat
        self._describe_panels(s["panels"][: self.panel_count])
        self._describe_chunks(s)
        return s

    def _weighted_neighbours(self) -> list[list[int]]:
        """A neighbour in the same block counts twice, so that borders between ports fall on borders between blocks."""
        block_of, twice = self.base.block_of, self.settings.border_cost > 0
        return [
            [near for near in nears for _ in range(1 + (twice and block_of[near] is block_of[panel]))]
            for panel, nears in enumerate(self.base.ship.beside)
        ]

    def _describe_panels(self, panels: Any) -> None:
        graph, settings = self.graph, self.settings
        panels["capacity"] = self.capacities * (1 - settings.margin)
        panels["layers"] = [
            sum(1 << k for k, layer in enumerate(graph.layers) if p in layer) for p in range(self.panel_count)
        ]
        panels["drive_cost"] = settings.drive_cost * self.capacities / 100
        panels["walled_cost"] = settings.walled_cost * self.capacities / 100
        panels["is_gate"] = [self._doors[panel] < 0 for panel in range(self.panel_count)]
        panels["fixed_legs"], panels["fixed_blocked"], panels["fixed_needed"] = self._fixed

    def _describe_chunks(self, s: State) -> None:
        layers = {
            access: sum(1 << k for k, layer in enumerate(self.graph.layers) if region <= layer)
            for access, region in self.graph.regions.items()
        }
        rows = [(*kind.trip, units, units * kind.size, layers[kind.access]) for kind, units in self.chunks]
        for name, column in zip(("on", "off", "units", "room", "layers"), np.array(rows).T, strict=True):
            s["chunks"][name][: len(rows)] = column
        s.least_room = s["chunks"]["room"][: len(rows)].min()
        for index, chunk in enumerate(self.chunks):
            if not s.last_chunk[chunk.kind.trip]:
                s.first_chunk[chunk.kind.trip] = index
            s.last_chunk[chunk.kind.trip] = index + 1

    def _fixed_masks(self) -> NDArray[np.int64]:
        """Fixed cargo takes its panels whole. Room left beside it is found when the last vehicles are inserted."""
        legs, blocked, needed = masks = np.zeros((3, self.panel_count), dtype=np.int64)
        legs[self.capacities == 0] = _span(0, self.ports - 1)
        for parcel in self.base.parcels:
            for panel in parcel.panels:
                legs[panel] |= _span(parcel.on, parcel.off)
                blocked[panel] |= _span(parcel.on + 1, parcel.off)
                needed[panel] |= 1 << parcel.on | 1 << parcel.off
        return masks

    def solution(self, s: State) -> Solution:
        panels = s["panels"][: self.panel_count]
        return Solution(
            panels["legs"].copy(), panels["starts"].copy(), s["chunks"]["route"][: len(self.chunks)].copy()
        )

    def load(self, s: State, solution: Solution) -> None:
        panels = s["panels"][: self.panel_count]
        panels["legs"], panels["starts"] = solution.legs, solution.starts
        s["chunks"]["route"][: len(self.chunks)] = solution.routes
        rebuild(s, self._order)

    def start(self, s: State, first: Evaluation) -> None:
        """Begin from a plan's stays, opened from the quay inward until all is reachable and all fits."""
        legs, starts = self._stays_of(first)
        unrouted = np.zeros(len(self.chunks), dtype=np.int64)
        free_legs = _span(0, self.ports - 1) & ~self._fixed[0]
        for panels in self._ever_more_panels():
            legs[panels] = starts[panels] = free_legs[panels]
            self.load(s, Solution(legs, starts, unrouted))
            if s.cut_off:
                self._open_ways(s, legs, starts)
                self.load(s, Solution(legs, starts, unrouted))
            if self.solution(s).routes.all():
                return

    def _ever_more_panels(self) -> Iterator[list[int]]:
        nearest_first = list(self._doors)
        for share in (0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1):
            yield nearest_first[: round(share * self.panel_count)]

    def _stays_of(self, first: Evaluation) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """Each panel offers the trips that take most of its panel."""
        legs, starts = np.zeros((2, self.panel_count), dtype=np.int64)
        for panel, load in enumerate(first.loads):
            rooms: dict[tuple[int, int], int] = {}
            for stay in load.stays:
                rooms[stay.parcel.trip] = rooms.get(stay.parcel.trip, 0) + stay.room
            for on, off in sorted(rooms, key=lambda trip: -rooms[trip] * (trip[1] - trip[0])):
                if not (legs[panel] | self._fixed[0][panel]) & _span(on, off):
                    legs[panel] |= _span(on, off)
                    starts[panel] |= 1 << on
        return legs, starts

    def _open_ways(self, s: State, legs: NDArray[np.int64], starts: NDArray[np.int64]) -> None:
        """Open a way to each panel that is needed and cut off. Fixed cargo that bars the only way is shifted."""
        panels = s["panels"][: self.panel_count]
        gates = self.base.ship.gates
        needed = starts | (legs + starts) | self._fixed[2]
        for port in range(self.ports):
            cut_off = np.flatnonzero((needed >> port & 1) & (s.distance[port, : self.panel_count] == FAR))
            doors = shortest_routes(
                self.graph.onward, gates, set(np.flatnonzero(self._fixed[1] >> port & 1).tolist())
            )
            way = {
                step
                for panel in cut_off.tolist()
                for step in route_to(doors if panel in doors else self._doors, panel)[:-1]
            }
            starts[list(way)] |= legs[list(way)] & 1 << port
            self._fixed[1][list(way)] &= ~(1 << port)
        panels["fixed_blocked"] = self._fixed[1]
