"""Loading a plan into the kernel's state, and reading stays and routes back out."""

from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stowgui.planning.optimiser.admission import admission
from stowgui.planning.optimiser.chunks import Chunk, bulk, chunks_of, within
from stowgui.planning.optimiser.fixtures import fixtures
from stowgui.planning.optimiser.kernel.rebuild import rebuild
from stowgui.planning.optimiser.kernel.state import MAX_CHUNKS, MAX_LAYERS, MAX_LINKS, State, new_state
from stowgui.planning.optimiser.settings import Settings
from stowgui.planning.packing.outstanding import outstanding
from stowgui.rules.evaluator import Evaluation


class Solution(NamedTuple):
    legs: NDArray[np.int64]
    starts: NDArray[np.int64]
    routes: NDArray[np.int64]


def ports_in(mask: int) -> list[int]:
    return [port for port in range(mask.bit_length()) if mask >> port & 1]


class Problem:
    """The unplaced cargo of a plan, to be stowed around its parcels."""

    def __init__(self, base: Evaluation, first: Evaluation, settings: Settings) -> None:
        self.evaluation, self.base, self.settings = base, base.plan, settings
        self.cargo = outstanding(self.base)
        names = {cargo.lot for cargo in self.cargo} | {parcel.lot for parcel in self.base.parcels}
        lots = [self.base.voyage.lot[name] for name in names]
        accesses = sorted(set(map(self.base.ship.access, lots)), key=lambda access: access.rank)
        ship = self.base.ship
        self.graph = admission(ship, accesses, MAX_LAYERS)
        self.fixed = fixtures(base, first, self.graph.onward)
        self.chunks: list[Chunk] = chunks_of(self.base, self.cargo, self.settings.chunk_room)
        self.ports = len(self.base.voyage.ports)
        self.panel_count = len(ship.panels)
        free = [round(ship.capacity * (1 - fill)) for fill in base.fill_by_leg]
        if settings.slack and len(within(self.chunks, free)) < len(self.chunks):
            self.chunks = within(self.chunks, [round(room * (1 - settings.slack)) for room in free])
        self._order = np.argsort(list(map(bulk, self.chunks)), kind="stable")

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
        panels["capacity"] = self.fixed.capacity * (1 - settings.margin)
        panels["layers"] = [
            sum(1 << k for k, layer in enumerate(graph.layers) if p in layer) for p in range(self.panel_count)
        ]
        panels["drive_cost"] = settings.drive_cost * self.fixed.capacity / 100
        panels["walled_cost"] = settings.walled_cost * self.fixed.capacity / 100
        panels["shared"] = self.fixed.shared * (1 - settings.margin)
        panels["is_gate"][list(self.base.ship.gates)] = 1
        panels["fixed_legs"], panels["fixed_blocked"] = self.fixed.legs, self.fixed.blocked
        panels["fixed_ends"], panels["fixed_needed"] = (
            self.fixed.needed,
            self.fixed.needed & self.fixed.reachable,
        )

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
