"""After the table changes: chunks that lost their room find another way, and others use the new room."""

from stowgui.planning.optimiser.kernel.bits import below, chance, lowest, span
from stowgui.planning.optimiser.kernel.compiling import compiled, outlined
from stowgui.planning.optimiser.kernel.state import ASHORE_COST, PORTS, State
from stowgui.planning.optimiser.kernel.table import fits, note_shrunk, set_route, shortest_route

_MOST_REROUTED = 100
"""A move that unseats more is hopeless. It also bounds the journal."""


@compiled
def reroute(s: State, chunk: int, route: int) -> None:
    s.rerouted[s.rerouted_count, 0] = chunk
    s.rerouted[s.rerouted_count, 1] = s.chunks[chunk].route
    s.rerouted_count += 1
    set_route(s, chunk, route)


@compiled
def undo_routes(s: State) -> None:
    for entry in range(s.rerouted_count - 1, -1, -1):
        set_route(s, s.rerouted[entry, 0], s.rerouted[entry, 1])


@outlined
def repair_routes(s: State, most_restows: float) -> bool:
    """Whether all cargo still has room, with no more than `most_restows` in all."""
    if s.forced_chunk >= 0:
        _force(s, s.forced_chunk, s.forced_route)
    first = s.rerouted_count
    for entry in range(s.shrunk_count):
        if not _make_room(s, s.shrunk[entry] // PORTS, s.shrunk[entry] % PORTS):
            return False
    end = s.rerouted_count
    waiting = 0
    for entry in range(first, end):
        waiting += s.chunks[s.rerouted[entry, 0]].units
    if s.layer_count > 1 or chance(s, 50):
        for entry in range(s.grown_count):
            _take_shortcuts(s, s.grown[entry] // PORTS, s.grown[entry] % PORTS)
    for entry in range(first, end):
        chunk = s.rerouted[entry, 0]
        units = s.chunks[chunk].units
        spare = (most_restows - s.restows + waiting * ASHORE_COST) / units
        route = shortest_route(s, chunk, int(min(spare, PORTS))) if spare >= 0 else 0
        if not route and spare < ASHORE_COST:
            return False
        set_route(s, chunk, route)
        waiting -= units
    return bool(s.restows <= most_restows)


@compiled
def _force(s: State, chunk: int, route: int) -> None:
    reroute(s, chunk, route)
    while route & (route - 1):
        on = lowest(route)
        route &= route - 1
        note_shrunk(s, on, lowest(route))


@compiled
def _make_room(s: State, on: int, off: int) -> bool:
    for layer in range(s.layer_count):
        while s.free[on, off, layer] < 0:
            chunk = -1
            indirect_first = chance(s, 75)
            if indirect_first:
                chunk = _indirect_in(s, on, off, layer)
            if chunk < 0:
                chunk = _direct_in(s, on, off, layer)
            if chunk < 0 and not indirect_first:
                chunk = _indirect_in(s, on, off, layer)
            if chunk < 0 or s.rerouted_count >= _MOST_REROUTED:
                return False
            reroute(s, chunk, 0)
    return True


@compiled
def _can_leave(s: State, chunk: int, on: int, off: int, layer: int) -> bool:
    cargo = s.chunks[chunk]
    is_there = cargo.route & span(on, off + 1) == (1 << on | 1 << off)
    return bool(is_there and cargo.layers >> layer & 1 and chunk != s.forced_chunk)


@outlined
def _indirect_in(s: State, on: int, off: int, layer: int) -> int:
    entry = below(s, s.indirect_count)
    for _ in range(s.indirect_count if s.hop_count[on, off] else 0):
        if _can_leave(s, s.indirect[entry], on, off, layer):
            return int(s.indirect[entry])
        entry = entry + 1 if entry + 1 < s.indirect_count else 0
    return -1


@compiled
def _direct_in(s: State, on: int, off: int, layer: int) -> int:
    """A trip's chunks are sorted with the largest vehicles first, which free the most room for a restow."""
    first, end = s.first_chunk[on, off], s.last_chunk[on, off]
    chunk = first + below(s, below(s, end - first + 1))
    for _ in range(end - first):
        if _can_leave(s, chunk, on, off, layer):
            return int(chunk)
        chunk = chunk + 1 if chunk + 1 < end else first
    return -1


@compiled
def _take_shortcuts(s: State, on: int, off: int) -> None:
    ends, between = 1 << on | 1 << off, span(on + 1, off)
    wishes = s.wish_count[on, off]
    for entry in range(s.indirect_count - 1, -1, -1):
        if not wishes or s.free[on, off, s.layer_count - 1] < s.least_room:
            return
        chunk = s.indirect[entry]
        route = s.chunks[chunk].route
        if route & ends == ends and route & between:
            wishes -= 1
            if s.rerouted_count < 2 * _MOST_REROUTED and fits(s, chunk, on, off):
                reroute(s, chunk, route & ~between)
