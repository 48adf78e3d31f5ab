"""Working out a whole state from its stays and routes."""

from stowgui.planning.optimiser.kernel.compiling import compiled, entry_point
from stowgui.planning.optimiser.kernel.layout import blocked_by_stays, border_cost
from stowgui.planning.optimiser.kernel.reach import charge, spread
from stowgui.planning.optimiser.kernel.state import ASHORE_COST, FAR, PORTS, State
from stowgui.planning.optimiser.kernel.table import offer_stays, set_route, shortest_route


@entry_point
def rebuild(s: State, order: State) -> None:
    """Chunks keep their routes. Those with none are given one if there is room, in `order`."""
    _rebuild_layout(s)
    _rebuild_table(s)
    # All take their direct route first, so that no restow uses up the room of a chunk that needs none.
    for most_restows in range(0, 2 * PORTS, PORTS):
        for chunk in order:
            if not s.chunks[chunk].route:
                set_route(s, chunk, shortest_route(s, chunk, most_restows))


@compiled
def _rebuild_layout(s: State) -> None:
    for panel in range(s.panel_count):
        space = s.panels[panel]
        space.stops = space.legs + space.starts
        space.blocked = blocked_by_stays(s, panel)
        space.reached = -space.is_gate & ((1 << s.port_count) - 1)
    for port in range(s.port_count):
        queued = s.logged_count = 0
        for panel in range(s.panel_count):
            s.distance[port, panel] = 0 if s.panels[panel].is_gate else FAR
            s.queue[queued] = panel
            queued += s.panels[panel].is_gate
        spread(s, port, queued)
    s.layout_cost, s.cut_off = 0.0, 0
    for panel in range(s.panel_count):
        s.layout_cost += border_cost(s, panel, s.panels[panel].legs, s.panels[panel].starts) / 2
        for port in range(s.port_count):
            charge(s, panel, port, 1)


@compiled
def _rebuild_table(s: State) -> None:
    for on in range(s.port_count):
        s.offered[on] = 0
        for off in range(s.port_count):
            s.stay_count[on, off] = s.hop_count[on, off] = s.wish_count[on, off] = 0
            for layer in range(s.layer_count):
                s.free[on, off, layer] = 0
    for panel in range(s.panel_count):
        s.grown_count = 0
        offer_stays(s, panel, s.panels[panel].legs, s.panels[panel].starts, 0, 0, 1)
    s.restows = s.indirect_count = 0
    for chunk in range(s.chunk_count):
        cargo = s.chunks[chunk]
        route, cargo.route, cargo.listed_at = cargo.route, 0, -1
        s.restows += cargo.units * ASHORE_COST
        set_route(s, chunk, route)
