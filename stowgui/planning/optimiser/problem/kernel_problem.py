"""Loading a task into the kernel's state, and reading intervals and routes back out."""

from collections import defaultdict
from collections.abc import Sequence
from copy import copy
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from stowgui.model.plan import Cargo
from stowgui.model.voyage import Trip
from stowgui.planning.optimiser.kernel.anneal import anneal
from stowgui.planning.optimiser.kernel.deck_work import HALF_CHARGED
from stowgui.planning.optimiser.kernel.state import (
    BENDING_ARMS,
    MAX_CHUNKS,
    MAX_LINKS,
    MOVES,
    NOWHERE,
    State,
    new_state,
)
from stowgui.planning.optimiser.problem.admission import Region
from stowgui.planning.optimiser.problem.chunks import Chunk, boarding_turn, chunks_of, in_order, kind_of
from stowgui.planning.optimiser.problem.fixed_cargo import Masks, ports_in
from stowgui.planning.optimiser.problem.homes import homes_of
from stowgui.planning.optimiser.problem.settings import Settings
from stowgui.planning.optimiser.problem.task import Task

_GAP, _TALL_GAP = 0.15, 0.3
"""In a patch of mixed sizes, as a share of the smallest. Tall vehicles have fewer sizes to fill it with."""
_MOST_GAP = 1 / 3
"""As a share of a panel."""


class Solution(NamedTuple):
    legs: Masks
    starts: Masks
    """By panel."""
    routes: Masks
    hosts: Masks
    """By chunk."""

    @property
    def is_direct(self) -> bool:
        """Whether no chunk is restowed or ashore."""
        return all(route.bit_count() == 2 for route in self.routes.tolist())

    def offered(self) -> dict[Trip, list[int]]:
        """The panels that have an interval for each trip."""
        offered: dict[Trip, list[int]] = defaultdict(list)
        for panel, (legs, starts) in enumerate(zip(self.legs.tolist(), self.starts.tolist(), strict=True)):
            for trip in zip(ports_in(starts), ports_in(legs + starts), strict=True):
                offered[trip].append(panel)
        return offered


class Problem:
    """A task as one chain sees it."""

    def __init__(self, task: Task, settings: Settings) -> None:
        self.task, self.settings = task, settings
        self.cargo = task.overbooking.aboard(settings.slack, task.present)
        self.homes = homes_of(task)
        self.chunks = chunks_of(task, self.cargo, self.homes.nested, settings.chunk_room)
        self.ports = len(task.plan.voyage.ports)
        self.panel_count = len(task.plan.ship.panels)

    def reweigh(self, settings: Settings) -> "Problem":
        """The same chunks, at other costs. A solution with less room than before may not hold them all."""
        other = copy(self)
        other.settings = settings
        return other

    def with_extra(self, extra: Sequence[Cargo]) -> "Problem":
        """Room is also found for one vehicle more of each. Those are not decoded."""
        other, kinds = copy(self), (kind_of(self.task, cargo) for cargo in extra)
        other.chunks = in_order([*self.chunks, *(Chunk(kind, kind.size) for kind in kinds)])
        return other

    @property
    def fits_kernel(self) -> bool:
        return 0 < len(self.chunks) <= MAX_CHUNKS and sum(map(len, self.task.graph.onward)) <= MAX_LINKS

    def state_of(self, solution: Solution, seed: int) -> State:
        """Chunks with no route are given one if there is room."""
        s, settings = new_state(), self.settings
        s.random = np.random.default_rng(seed).integers(1 << 62)
        s.panel_count, s.chunk_count = self.panel_count, len(self.chunks)
        s.port_count, s.layer_count = self.ports, len(self.task.graph.layers)
        s.border_cost = settings.border_cost
        s.moving_cost, s.most_nested = settings.moving_cost, settings.most_nested
        s.shortage_cost, s.multiplier_step, s.slight_shortage = (
            settings.shortage_cost,
            settings.multiplier_step,
            1,
        )
        s.has_path_costs, s.has_rounding = bool(settings.way_cost), bool(settings.rounding)
        s["odds"] = tuple(accumulate(getattr(settings.odds, move) for move in MOVES))
        self._describe_links(s)
        self._describe_panels(s)
        self._describe_chunks(s)
        self._describe_weights(s)
        panels, chunks = s["panels"][: self.panel_count], s["chunks"][: len(self.chunks)]
        panels["legs"], panels["starts"] = solution.legs, solution.starts
        panels["stops"] = solution.legs + solution.starts
        chunks["route"], chunks["host"] = solution.routes, solution.hosts
        s.is_stale = 1
        anneal(s, 0, 0.0)
        self._describe_work(s, solution)
        return s

    def solution(self, s: State) -> Solution:
        panels, chunks = s["panels"][: self.panel_count], s["chunks"][: len(self.chunks)]
        columns = panels["legs"], panels["starts"], chunks["route"], chunks["host"]
        return Solution(*(np.array(column, dtype=np.int64) for column in columns))

    def _describe_links(self, s: State) -> None:
        plan, onward = self.task.plan, self.task.graph.onward
        backward: list[list[int]] = [[] for _ in onward]
        for panel, nears in enumerate(onward):
            for near in nears:
                backward[near].append(panel)
        # A neighbour in the same block counts twice, so that borders between ports fall between blocks.
        block_of, twice = plan.block_of, self.settings.border_cost > 0
        beside = [
            [near for near in nears for _ in range(1 + (twice and block_of[near] is block_of[panel]))]
            for panel, nears in enumerate(plan.ship.beside)
        ]
        for links, lists in ((s.onward, onward), (s.backward, backward), (s.beside, beside)):
            flat = [near for nears in lists for near in nears]
            links["first"][: len(lists) + 1] = [0, *accumulate(map(len, lists))]
            links["to"][: len(flat)] = flat

    def _describe_panels(self, s: State) -> None:
        fixed, settings, panels = self.task.fixed, self.settings, s["panels"][: self.panel_count]
        largest = np.zeros(self.panel_count)
        for size, region in sorted({chunk.kind[1:] for chunk in self.chunks}, key=lambda kind: kind[0]):
            largest[list(region)] = size
        gaps = np.minimum(settings.gap * largest, _MOST_GAP * fixed.capacity)
        held = fixed.capacity * settings.margin + gaps
        panels["capacity"], panels["reserve"] = fixed.capacity, np.ceil(held)
        for index, layer in enumerate(self.task.graph.layers):
            panels["layers"][list(layer)] |= 1 << index
        panels["drive_cost"] = settings.drive_cost * fixed.capacity / 100
        panels["walled_cost"] = settings.walled_cost * fixed.capacity / 100
        panels["quay"], panels["first_nested"] = fixed.quay, NOWHERE
        panels["fixed_legs"] = panels["shared_legs"] = fixed.legs
        panels["fixed_blocked"], panels["fixed_needed"] = fixed.blocked, fixed.needed & fixed.reachable
        s["taken"][: self.panel_count, : self.ports] = fixed.taken
        s["fixed_crossing"][: self.panel_count, : self.ports] = fixed.crossing
        if self.task.present:
            panels["home_starts"], panels["home_stops"] = (
                self.homes.starts,
                self.homes.starts + self.homes.legs,
            )
            s["home_room"][: self.panel_count, : self.ports] = self.homes.room

    def _describe_chunks(self, s: State) -> None:
        chunks, layers = s["chunks"][: len(self.chunks)], self.task.graph.layers
        confining = {
            region: [index for index, layer in enumerate(layers) if region <= layer]
            for region in {chunk.kind.region for chunk in self.chunks}
        }
        masks = {region: sum(1 << layer for layer in found) for region, found in confining.items()}
        if self.settings.rounding:
            self._describe_fills(s, confining)
        chunks["on"], chunks["off"] = np.array([chunk.kind.trip for chunk in self.chunks]).T
        chunks["units"] = [chunk.units for chunk in self.chunks]
        chunks["room"] = [chunk.room for chunk in self.chunks]
        chunks["layers"] = [masks[chunk.kind.region] for chunk in self.chunks]
        chunks["home"] = [NOWHERE if chunk.home is None else chunk.home for chunk in self.chunks]
        s.least_room = chunks["room"].min()
        turns = [boarding_turn(chunk) for chunk in self.chunks]
        s["boarding_order"][: len(turns)] = sorted(range(len(turns)), key=turns.__getitem__)
        ends = {chunk.kind.trip: index + 1 for index, chunk in enumerate(self.chunks)}
        first_chunk, last_chunk = s["first_chunk"], s["last_chunk"]
        for (trip, end), first in zip(ends.items(), [0, *ends.values()], strict=False):
            first_chunk[trip], last_chunk[trip] = first, end

    def _describe_fills(self, s: State, confining: dict[Region, list[int]]) -> None:
        fills: dict[tuple[int, int, int], tuple[int, int]] = {}
        for trip, size, region in sorted({chunk.kind for chunk in self.chunks}, key=lambda kind: kind.size):
            layers = confining[region]
            for layer in layers:
                smallest, mixed_in = fills.get((*trip, layer), (size, 0))
                fills[(*trip, layer)] = smallest, mixed_in | (size > smallest) << layers[0]
        table, whole_ship = s["fills"], len(self.task.graph.layers) - 1
        for where, (smallest, mixed_in) in fills.items():
            share = self.settings.rounding * (_GAP if where[-1] == whole_ship else _TALL_GAP)
            table[where] = smallest, mixed_in, share * smallest, 0

    def _describe_work(self, s: State, solution: Solution) -> None:
        if not self.settings.overtime_cost:
            return
        work, panels = self.task.workload, s["panels"][: self.panel_count]
        s.overtime_cost, s["hours_a_room"][: self.ports] = self.settings.overtime_cost, work.hours_a_room
        s.deck_charge = self.settings.deck_charge
        panels["deck"] = [panel.deck for panel in self.task.plan.ship.panels]
        panels["work"] = panels["capacity"] * work.slowness[panels["deck"]]
        for port, overtime in enumerate(work.overtime):
            discharged = (solution.legs + solution.starts) >> port & 1
            by_deck = s["discharged"][port, : len(overtime)] = np.bincount(
                panels["deck"], discharged, len(overtime)
            )
            s.layout_cost += s.deck_charge * (by_deck / (by_deck + HALF_CHARGED)).sum()
            hours = ((solution.starts >> port & 1) + discharged) * panels["work"] * work.hours_a_room[port]
            s["overtime"][port, : len(overtime)] = overtime + np.bincount(
                panels["deck"], hours, len(overtime)
            )
            s.layout_cost += s.overtime_cost * s["overtime"][port, : len(overtime)].clip(0).sum()

    def _describe_weights(self, s: State) -> None:
        if not self.settings.ballast_cost or not (weighing := self.task.weighing):
            return
        panels = s["panels"][: self.panel_count]
        for name, arms in zip(("x", "y", "z", *BENDING_ARMS), weighing.centres.T, strict=True):
            panels[name] = arms
        s.mean_density = weighing.mean_density
        s["density"][: self.ports, : self.ports] = weighing.density
        for leg, planes in enumerate(weighing.planes):
            s["voyage"]["plane_count"][leg] = len(planes)
            s["voyage"]["planes"][leg, : len(planes)] = list(map(tuple, planes * self.settings.ballast_cost))


Found = tuple[Problem, Solution]
