"""Which panels to clear at one port so that all moving cargo has a route.

The cheapest choice is a node-weighted Steiner tree, which is NP-hard. We join the cheapest cut-off panel
first, and at the end put back whatever turned out not to be needed.
"""

import heapq
import math
from collections.abc import Callable, Mapping
from collections.abc import Set as AbstractSet
from functools import lru_cache

from stowgui.model.graph import flood_fill
from stowgui.model.ship import Access
from stowgui.rules.panel_load import Occupancy

Targets = Mapping[Access, AbstractSet[int]]


class Clearing:
    def __init__(
        self,
        blocked: AbstractSet[int],
        targets: Targets,
        staying: Callable[[int], list[Occupancy]],
        cost: Callable[[int], float],
    ) -> None:
        """`staying` gives the cargo that blocks a panel, and `cost` its number of vehicles."""
        self._cost = cost
        self.blocked = set(blocked)
        self.targets = targets
        self.staying = staying
        self.cleared: dict[int, Access] = {}
        # Cargo lifted out of the way needs a route of its own, which may not be the one it stood on.
        self.lifted: dict[Access, set[int]] = {}
        self.waiting = set(targets)
        self._reached: dict[Access, set[int]] = {}
        self._routes_opened = 0

    def solve(self) -> set[int]:
        while self.waiting:
            access = min(self.waiting, key=lambda access: access.rank)
            self._connect(access)
            self.waiting.discard(access)
        # A single route is the cheapest one, so all of it is needed.
        if self._routes_opened > 1:
            self._put_back()
        return set(self.cleared)

    def _wanted(self, access: Access) -> set[int]:
        return {*self.targets.get(access, ()), *(self.lifted.get(access, set()) - self.blocked)}

    def _reach(self, access: Access) -> set[int]:
        """The panels that it can reach. Starting from those of more restricted cargo saves most of the search."""
        known, starts = set[int](), list(access.gates)
        for other in reversed(self._reached):
            if (forks := _forks(other, access)) is not None:
                known = self._reached[other]
                starts += known & forks
                starts += known & self.cleared.keys()
                break
        self._reached[access] = flood_fill(access.neighbours, starts, self.blocked, known)
        return self._reached[access]

    def _connect(self, access: Access) -> None:
        reached = self._reach(access)
        missing = self._wanted(access) - reached
        if not missing:
            return
        # A panel's cost includes clearing it, so the search need not look behind costly panels.
        blocked, neighbours, cost_of = self.blocked, access.neighbours, self._cost
        passed, before = dict.fromkeys(reached, 0.0), dict[int, int]()
        heap = [(cost_of(panel), panel) for panel in reached & blocked]
        for cost, panel in heap:
            passed[panel] = cost
        heapq.heapify(heap)
        while missing and heap:
            cost, panel = heapq.heappop(heap)
            if cost > passed[panel]:
                continue
            if not missing.isdisjoint(neighbours[panel]):
                if cost:
                    self._routes_opened += 1
                    while panel >= 0 and passed[panel]:
                        self._clear(panel, access)
                        passed[panel] = 0.0
                        heapq.heappush(heap, (0.0, panel))
                        panel = before.get(panel, -1)
                    continue
                missing.difference_update(neighbours[panel])
            for near in neighbours[panel]:
                if (least := passed.get(near, math.inf)) > cost:
                    total = cost + cost_of(near) if near in blocked else cost
                    if total < least:
                        passed[near], before[near] = total, panel
                        heapq.heappush(heap, (total, near))

    def _clear(self, panel: int, access: Access) -> None:
        if panel in self.blocked:
            self.blocked.remove(panel)
            self.cleared[panel] = access
            for occupancy in self.staying(panel):
                self.lifted.setdefault(occupancy.access, set()).add(panel)
                if not occupancy.access.can_follow(access):
                    self.waiting.add(occupancy.access)

    def _put_back(self) -> None:
        everyone = sorted({*self.targets, *self.lifted}, key=lambda access: access.rank)
        for panel in self._with_a_way_round():
            self.blocked.add(panel)
            if all(self._is_served(access) for access in (self.cleared[panel], *everyone)):
                del self.cleared[panel]
            else:
                self.blocked.remove(panel)

    def _with_a_way_round(self) -> list[int]:
        """Cleared panels that may not be needed, costliest first."""
        needed: set[int] = set()
        for access in set(self.cleared.values()):
            needed |= _find_articulation_points(access, self.blocked, self.targets.get(access, frozenset()))
        return sorted(self.cleared.keys() - needed, key=lambda panel: (-self._cost(panel), panel))

    def _is_served(self, access: Access) -> bool:
        return self._wanted(access) <= flood_fill(access.neighbours, access.gates, self.blocked)


@lru_cache(maxsize=256)
def _forks(leader: Access, follower: Access) -> frozenset[int] | None:
    """The panels from which the follower has more ways on. None if it cannot follow."""
    if not follower.can_follow(leader):
        return None
    return frozenset(
        panel for panel in leader.panels if leader.neighbours[panel] != follower.neighbours[panel]
    )


def _find_articulation_points(access: Access, blocked: set[int], targets: AbstractSet[int]) -> set[int]:
    """Open panels that every route to some open target passes: articulation points, by Tarjan's method."""
    quay = -1
    order = {quay: 0}
    low = {quay: 0}
    leads_to_target = set(targets)
    found = set()
    stack = [(quay, iter(access.gates))]
    while stack:
        panel, nears = stack[-1]
        for near in nears:
            if near in order:
                if order[near] < low[panel]:
                    low[panel] = order[near]
            elif near not in blocked:
                order[near] = len(order)
                low[near] = 0 if near in access.gates else order[near]
                stack.append((near, iter(access.neighbours[near])))
                break
        else:
            stack.pop()
            if stack:
                parent = stack[-1][0]
                low[parent] = min(low[parent], low[panel])
                if panel in leads_to_target:
                    leads_to_target.add(parent)
                    if low[panel] >= order[parent]:
                        found.add(parent)
    return found
