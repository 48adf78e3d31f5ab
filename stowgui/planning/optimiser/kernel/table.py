"""The ship as a small table of room by trip, and the chunks that cross it."""

from stowgui.planning.optimiser.kernel.bits import below, count, lowest, next_after, span
from stowgui.planning.optimiser.kernel.compiling import compiled, outlined
from stowgui.planning.optimiser.kernel.state import ASHORE_COST, PORTS, State


@compiled
def add_room(s: State, on: int, off: int, layers: int, room: int) -> None:
    for layer in range(s.layer_count):
        s.free[on, off, layer] += room * (layers >> layer & 1)


@compiled
def fits(s: State, chunk: int, on: int, off: int) -> bool:
    layers = s.chunks[chunk].layers
    while layers:
        if s.free[on, off, lowest(layers)] < s.chunks[chunk].room:
            return False
        layers &= layers - 1
    return True


@outlined
def offer_stays(
    s: State, panel: int, legs: int, starts: int, kept_legs: int, kept_starts: int, sign: int
) -> None:
    """Add or withdraw a panel's stays, but for those that `kept` has too, and note the trips concerned."""
    stops, kept_stops = legs + starts, kept_legs + kept_starts
    while starts:
        on = lowest(starts)
        starts &= starts - 1
        off = next_after(stops, on)
        if kept_starts >> on & 1 and next_after(kept_stops, on) == off:
            continue
        space = s.panels[panel]
        add_room(
            s,
            on,
            off,
            space.layers,
            sign * (space.shared if space.fixed_legs & span(on, off) else space.capacity),
        )
        s.stay_count[on, off] += sign
        s.offered[on] = s.offered[on] | 1 << off if s.stay_count[on, off] else s.offered[on] & ~(1 << off)
        if sign > 0:
            s.grown[s.grown_count] = on * PORTS + off
            s.grown_count += 1
        else:
            note_shrunk(s, on, off)


@compiled
def note_shrunk(s: State, on: int, off: int) -> None:
    s.shrunk[s.shrunk_count] = on * PORTS + off
    s.shrunk_count += 1


@compiled
def restows_on(route: int) -> int:
    return count(route) - 2 if route else ASHORE_COST


@outlined
def set_route(s: State, chunk: int, route: int) -> None:
    cargo = s.chunks[chunk]
    _carry(s, cargo.route, cargo.layers, cargo.room)
    _carry(s, route, cargo.layers, -cargo.room)
    _tally(s, cargo.route, -1)
    _tally(s, route, 1)
    s.restows += cargo.units * (restows_on(route) - restows_on(cargo.route))
    cargo.route = route
    if restows_on(route) and cargo.listed_at < 0:
        cargo.listed_at = s.indirect_count
        s.indirect[s.indirect_count] = chunk
        s.indirect_count += 1
    elif not restows_on(route) and cargo.listed_at >= 0:
        s.indirect_count -= 1
        last = s.indirect[s.indirect_count]
        s.indirect[cargo.listed_at] = last
        s.chunks[last].listed_at = cargo.listed_at
        cargo.listed_at = -1


@compiled
def _carry(s: State, route: int, layers: int, room: int) -> None:
    while route & (route - 1):
        on = lowest(route)
        route &= route - 1
        add_room(s, on, lowest(route), layers, room)


@compiled
def _tally(s: State, route: int, sign: int) -> None:
    """These counts spare most searches through the restowed chunks."""
    if count(route) > 2:
        while route & (route - 1):
            on = lowest(route)
            route &= route - 1
            s.hop_count[on, lowest(route)] += sign
            later = route & (route - 1)
            while later:
                s.wish_count[on, lowest(later)] += sign
                later &= later - 1


@outlined
def shortest_route(s: State, chunk: int, most_restows: int) -> int:
    """A route with room and the fewest restows, or 0. Ties fall at random."""
    start, goal = s.chunks[chunk].on, s.chunks[chunk].off
    unseen, level = span(start + 1, goal), 1 << start
    for restows in range(most_restows + 1):
        pivot = -(1 << (start + below(s, goal - start)))
        last = _hop_to_goal(s, chunk, level & pivot)
        if last < 0:
            last = _hop_to_goal(s, chunk, level & ~pivot)
        if last >= 0:
            route = 1 << goal | 1 << last
            while last != start:
                last = s.came_from[last]
                route |= 1 << last
            return int(route)
        if restows < most_restows:
            fresh = _hop_onward(s, chunk, level & pivot, unseen)
            level = fresh | _hop_onward(s, chunk, level & ~pivot, unseen & ~fresh)
            unseen &= ~level
        if not level:
            break
    return 0


@compiled
def _hop_to_goal(s: State, chunk: int, ports: int) -> int:
    goal = s.chunks[chunk].off
    while ports:
        port = lowest(ports)
        ports &= ports - 1
        if s.offered[port] >> goal & 1 and fits(s, chunk, port, goal):
            return port
    return -1


@compiled
def _hop_onward(s: State, chunk: int, ports: int, unseen: int) -> int:
    reached = 0
    while ports:
        port = lowest(ports)
        ports &= ports - 1
        options = s.offered[port] & unseen & ~reached
        while options:
            later = lowest(options)
            options &= options - 1
            if fits(s, chunk, port, later):
                s.came_from[later] = port
                reached |= 1 << later
    return reached
