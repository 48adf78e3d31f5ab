"""Which cargo the optimiser may put where, and which way it may drive."""

import heapq
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from stowgui.model.ship import Access, Ship

Region = frozenset[int]


class Admission(NamedTuple):
    onward: list[list[int]]
    """From each panel, the neighbours all of whose cargo may drive through it."""
    regions: dict[Access, Region]
    """Where each kind of cargo may stand."""
    layers: list[Region]
    """Unions of regions, the whole ship last. If the cargo confined to each one fits in it, all cargo fits."""


def admission(ship: Ship, accesses: Sequence[Access], most_layers: int) -> Admission:
    kinds = _kinds_by_panel(ship, accesses)
    onward = [
        [near for near in nears if not kinds[near] & ~_passing(accesses, panel, near, kinds[panel])]
        for panel, nears in enumerate(ship.neighbours)
    ]
    regions = {
        access: frozenset(panel for panel, mask in enumerate(kinds) if mask >> kind & 1)
        for kind, access in enumerate(accesses)
    }
    return Admission(onward, *_layered(regions, len(ship.panels), most_layers))


def _passing(accesses: Sequence[Access], panel: int, near: int, kinds: int) -> int:
    """Those of `kinds` that can drive on from a panel to its neighbour."""
    return sum(
        1 << k for k, access in enumerate(accesses) if kinds >> k & 1 and near in access.neighbours[panel]
    )


def _kinds_by_panel(ship: Ship, accesses: Sequence[Access]) -> list[int]:
    """For each panel, a mask of the kinds of cargo that can reach it by one and the same way."""
    kinds: dict[int, int] = {}
    at_gates = [(sum(1 << k for k, a in enumerate(accesses) if gate in a.gates), gate) for gate in ship.gates]
    heap = sorted((-mask.bit_count(), mask, gate) for mask, gate in at_gates)
    while heap:
        _, mask, panel = heapq.heappop(heap)
        if panel not in kinds:
            kinds[panel] = mask
            for near in ship.neighbours[panel]:
                passing = _passing(accesses, panel, near, mask)
                heapq.heappush(heap, (-passing.bit_count(), passing, near))
    return [kinds[panel] for panel in range(len(ship.panels))]


def _layered(
    regions: dict[Access, Region], panels: int, most: int
) -> tuple[dict[Access, Region], list[Region]]:
    """Hall's condition needs every union of regions. If there are too many, like regions share their overlap."""
    while True:
        layers = {frozenset(range(panels))}
        for region in set(regions.values()):
            if len(layers) <= most:
                layers |= {region, *(region | layer for layer in layers)}
        if len(layers) <= most:
            return regions, sorted(layers, key=lambda layer: (len(layer), sorted(layer)))
        pair = min(combinations(dict.fromkeys(regions.values()), 2), key=lambda pair: len(pair[0] ^ pair[1]))
        regions = {
            access: pair[0] & pair[1] if region in pair else region for access, region in regions.items()
        }
