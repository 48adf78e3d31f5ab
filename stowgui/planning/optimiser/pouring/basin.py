"""Pouring the cargo of one trip into the panels that offer it."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from stowgui.model.graph import patches, shortest_routes
from stowgui.model.plan import Cargo, Parcel, Plan
from stowgui.planning.packing.insertion import fussiness
from stowgui.planning.packing.parcels import pack, units_in

_METRES_A_SPLIT = 20
"""How far from its best height it is worth standing a lot to keep it on one deck."""


class Basin:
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
            cargo, key=lambda item: (fussiness(self.plan, item), -item.units * lots[item.lot].size)
        )
        floors_m = self._floors_by_weight(cargo) if ship.design.stability else {}
        for item in cargo:
            for deck in self._decks_for(item, floors_m.get(item.lot)):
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

    def _floors_by_weight(self, cargo: list[Cargo]) -> dict[str, float]:
        """How high each lot would stand if the densest went lowest, and any lot could be split."""
        lots, free, floors_m = self.plan.voyage.lot, dict(self.free), {}
        lowest_first = sorted(free, key=self._floor_m)
        for item in sorted(cargo, key=lambda item: -lots[item.lot].mean_weight_t / lots[item.lot].size):
            lot = lots[item.lot]
            places, left, moment = self.plan.places(lot, item.trip), item.units * lot.size, 0.0
            for panel in lowest_first:
                if left and panel in places and (room := min(left, free[panel])):
                    free[panel], left, moment = (
                        free[panel] - room,
                        left - room,
                        moment + room * self._floor_m(panel),
                    )
            floors_m[item.lot] = moment / max(item.units * lot.size - left, 1)
        return floors_m

    def _floor_m(self, panel: int) -> float:
        return self.plan.ship.design.decks[self.plan.ship.panels[panel].deck].floor_m

    def _decks_for(self, cargo: Cargo, floor_m: float | None) -> Iterator[int]:
        """The tightest deck that takes all of the cargo, else the roomiest, and so on with the rest.

        With a `floor_m`, a deck near that height comes first.
        """
        lot, decks = self.plan.voyage.lot[cargo.lot], self.plan.ship.design.decks
        admitted = self.plan.places(lot, cargo.trip)

        def turn(deck: int) -> tuple[bool, float, int]:
            is_short = holds[deck] < units
            off_m = 0 if floor_m is None else abs(decks[deck].floor_m - floor_m)
            return (
                is_short,
                off_m - is_short * _METRES_A_SPLIT * holds[deck] / units,
                abs(holds[deck] - units),
            )

        holds = {
            deck: sum(self.free[panel] for pool in pools for panel in pool if panel in admitted) // lot.size
            for deck, pools in self.pools.items()
        }
        start = len(self.parcels)
        while holds and (units := cargo.units - units_in(self.parcels[start:])):
            deck = min(holds, key=turn)
            del holds[deck]
            yield deck

    def _fill(self, cargo: Cargo, pool: list[int]) -> Cargo:
        """Returns what is left of the cargo."""
        ship, lot = self.plan.ship, self.plan.voyage.lot[cargo.lot]
        admitted = self.plan.places(lot, cargo.trip)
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
