"""From stays and routes to parcels: the cargo of each trip is poured into the panels that offer that trip."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby, pairwise

from stowgui.model.graph import patches, shortest_routes
from stowgui.model.plan import Cargo, Parcel, Plan
from stowgui.model.voyage import Trip
from stowgui.planning.optimiser.chunks import Kind, kind_of
from stowgui.planning.optimiser.problem import Problem, Solution, ports_in
from stowgui.planning.packing.parcels import pack, units_in
from stowgui.planning.packing.scratchpad import Scratchpad


def poured(problem: Problem, solution: Solution) -> tuple[list[Parcel], list[Cargo]]:
    """The parcels, and the vehicles that rounding to whole ones left over."""
    offered: dict[Trip, list[int]] = defaultdict(list)
    for panel, (legs, starts) in enumerate(
        zip(solution.legs.tolist(), solution.starts.tolist(), strict=True)
    ):
        for trip in zip(ports_in(starts), ports_in(legs + starts), strict=True):
            offered[trip].append(panel)
    parcels: list[Parcel] = []
    left: list[Cargo] = []
    pad = Scratchpad(problem.evaluation)
    for trip, cargo in _hops(problem, solution).items():
        # Parcels stay inside one block, so that they can be dragged, unless that leaves vehicles behind.
        for straddle in (False, True):
            basin = _Basin(problem.base, {panel: pad.free(panel, trip) for panel in offered[trip]}, straddle)
            over = basin.pour(cargo)
            if not over:
                break
        parcels += basin.parcels
        left += over
    return parcels, left


def _hops(problem: Problem, solution: Solution) -> dict[Trip, list[Cargo]]:
    """Give each route's vehicles a lot. Restows fall to the smallest lots, so that large ones stay whole."""
    routes: dict[Kind, Counter[int]] = defaultdict(Counter)
    for chunk, route in zip(problem.chunks, solution.routes.tolist(), strict=True):
        routes[chunk.kind][route] += chunk.units
    hops: dict[Trip, Counter[str]] = defaultdict(Counter)
    for cargo in sorted(problem.cargo, key=lambda cargo: cargo.units):
        units_by_route, left = routes[kind_of(problem.base, cargo)], cargo.units
        for route in sorted(units_by_route, key=lambda route: -route.bit_count()):
            if units := min(left, units_by_route[route]):
                units_by_route[route] -= units
                left -= units
                for trip in pairwise(ports_in(route)):
                    hops[trip][cargo.lot] += units
    return {trip: [Cargo(lot, units, *trip) for lot, units in lots.items()] for trip, lots in hops.items()}


class _Basin:
    """The panels that offer one trip, as pools: the connected parts of each block, in the order they fill."""

    def __init__(self, plan: Plan, free: dict[int, int], straddle: bool) -> None:
        self.plan, self.free, self.straddle = plan, free, straddle
        self.parcels: list[Parcel] = []
        ship = plan.ship
        self.pools: dict[int, list[list[int]]] = defaultdict(list)
        for patch in patches(ship.beside, free):
            self.pools[ship.panels[patch[0]].deck] += self._pools_of(patch)

    def _pools_of(self, patch: list[int]) -> Iterator[list[int]]:
        """Each pool but the last touches a later one, so a vehicle can straddle onward and no room is lost."""
        ship = self.plan.ship
        mouth = min(patch, key=ship.depth.__getitem__)
        inward = shortest_routes(ship.beside, [mouth], set(ship.decks[ship.panels[mouth].deck]) - set(patch))
        turn = {panel: -index for index, panel in enumerate(inward) if panel in self.free}
        by_block = defaultdict(list)
        for panel in patch:
            by_block[self.plan.block_of[panel].name].append(panel)
        pools = [pool for panels in by_block.values() for pool in patches(ship.beside, panels)]
        pool_of = {panel: index for index, pool in enumerate(pools) for panel in pool}
        # Depth first, so that a lot which overflows one pool goes on next door.
        stack, seen = [pool_of[mouth]], {pool_of[mouth]}
        while stack:
            pool = sorted(pools[stack[-1]], key=turn.__getitem__)
            nears = (pool_of[near] for panel in pool for near in ship.beside[panel] if near in pool_of)
            if (further := next((index for index in nears if index not in seen), None)) is None:
                stack.pop()
                yield pool
            else:
                seen.add(further)
                stack.append(further)

    def pour(self, cargo: list[Cargo]) -> list[Cargo]:
        lots, ship = self.plan.voyage.lot, self.plan.ship
        if self.plan.contest:
            return self._pour_by_depth(cargo)
        left = []
        # Large lots choose their decks first, and small ones fill what is left.
        cargo = sorted(
            cargo, key=lambda item: (ship.access(lots[item.lot]).rank, -item.units * lots[item.lot].size)
        )
        for item in cargo:
            for deck in self._decks_for(item):
                for pool in self.pools[deck]:
                    item = self._fill(item, pool)
            left += [item] if item.units else []
        return left

    def _pour_by_depth(self, cargo: list[Cargo]) -> list[Cargo]:
        """In the contest a restowed vehicle goes deepest: from there it can often drive straight to its next place."""
        lots = self.plan.voyage.lot
        deepest_first = sorted(self.free, key=lambda panel: -self.plan.ship.depth[panel])
        left = []
        for item in sorted(cargo, key=lambda item: item.trip == lots[item.lot].trip):
            for _, pool in groupby(deepest_first, key=self.plan.block_of.__getitem__):
                item = self._fill(item, list(pool))
            left += [item] if item.units else []
        return left

    def _decks_for(self, cargo: Cargo) -> Iterator[int]:
        """The tightest deck that takes all of the cargo, else the roomiest, and so on with the rest."""
        lot = self.plan.voyage.lot[cargo.lot]
        admitted = self.plan.ship.access(lot).panels
        holds = {
            deck: sum(self.free[panel] for pool in pools for panel in pool if panel in admitted) // lot.size
            for deck, pools in self.pools.items()
        }
        start = len(self.parcels)
        while holds and (units := cargo.units - units_in(self.parcels[start:])):
            deck = min(holds, key=lambda deck: (holds[deck] < units, abs(holds[deck] - units)))
            del holds[deck]
            yield deck

    def _fill(self, cargo: Cargo, pool: list[int]) -> Cargo:
        """Returns what is left of the cargo."""
        ship, lot = self.plan.ship, self.plan.voyage.lot[cargo.lot]
        admitted = ship.access(lot).panels
        panels = [panel for panel in pool if self.free[panel] and panel in admitted]
        if not panels or not cargo.units:
            return cargo
        most = -(-sum(self.free[panel] for panel in panels) // lot.size)
        if self.straddle:
            edge = {near for panel in panels for near in ship.beside[panel] if self.free.get(near)}
            panels += sorted((edge & admitted) - set(panels), key=lambda panel: -self.free[panel])
        free = ((panel, self.free[panel]) for panel in panels)
        parcels = pack(cargo._replace(units=min(cargo.units, most)), lot.size, free, ship.beside)
        for parcel in parcels:
            for panel, room in parcel.rooms:
                self.free[panel] -= room
        self.parcels += parcels
        return cargo._replace(units=cargo.units - units_in(parcels))
