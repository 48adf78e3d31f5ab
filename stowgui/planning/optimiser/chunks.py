"""The cargo as the optimiser sees it: small chunks of interchangeable vehicles."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from stowgui.model.plan import Cargo, Plan
from stowgui.model.ship import Access
from stowgui.model.voyage import Trip


class Kind(NamedTuple):
    """Vehicles of one kind are the same to the search, whatever their lots."""

    trip: Trip
    size: int
    access: Access


class Chunk(NamedTuple):
    kind: Kind
    units: int


def kind_of(plan: Plan, cargo: Cargo) -> Kind:
    lot = plan.voyage.lot[cargo.lot]
    return Kind(cargo.trip, lot.size, plan.ship.access(lot))


def chunks_of(plan: Plan, cargo: Sequence[Cargo], room: int) -> list[Chunk]:
    """Chunks of about `room`, sorted by trip and then with the largest vehicles first."""
    units = Counter[Kind]()
    for item in cargo:
        units[kind_of(plan, item)] += item.units
    chunks = []
    for kind in sorted(units, key=lambda kind: (kind.trip, -kind.size, kind.access.rank)):
        each = max(room // kind.size, 1)
        whole, rest = divmod(units[kind], each)
        chunks += [Chunk(kind, each)] * whole + [Chunk(kind, 1)] * rest
    return chunks


def bulk(chunk: Chunk) -> int:
    """If not all fits, small vehicles on short trips leave the fewest ashore."""
    return (chunk.kind.trip[1] - chunk.kind.trip[0]) * chunk.kind.size


def within(chunks: list[Chunk], free: Sequence[int]) -> list[Chunk]:
    """Of more cargo than the `free` room on some leg, what is worth searching a place for."""
    left, kept = list(free), set()
    for at in sorted(range(len(chunks)), key=lambda at: bulk(chunks[at])):
        kind, units = chunks[at]
        if all(left[leg] >= units * kind.size for leg in range(*kind.trip)):
            kept.add(at)
            for leg in range(*kind.trip):
                left[leg] -= units * kind.size
    return [chunk for at, chunk in enumerate(chunks) if at in kept]
