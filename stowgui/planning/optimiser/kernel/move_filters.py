"""Move filters: quick tests of a proposal, which spare most proposals the work of being tried."""

from stowgui.planning.optimiser.kernel.access import border_rise
from stowgui.planning.optimiser.kernel.ballast import likely_ballast
from stowgui.planning.optimiser.kernel.bits import lowest, next_after
from stowgui.planning.optimiser.kernel.deck_work import deck_work_rise
from stowgui.planning.optimiser.kernel.intervals import home_room
from stowgui.planning.optimiser.kernel.reach import walls_in
from stowgui.planning.optimiser.kernel.state import FAR, State
from stowgui.system.jit import inlined


@inlined
def could_be_reached(s: State) -> bool:
    """The first filter, by masks alone."""
    opening = 0
    for entry in range(s.change_count):
        change = s.changes[entry]
        space = s.panels[change.panel]
        if change.legs == space.legs and change.starts == space.starts:
            return False
        if change.legs & space.fixed_legs and _crosses_fixed_cargo(s, change):
            return False
        opening |= space.blocked & ~(change.legs & ~change.starts) & space.reached
    for entry in range(s.change_count):
        change = s.changes[entry]
        if (change.starts | (change.legs + change.starts)) & ~(s.panels[change.panel].reached | opening):
            return False
    return True


@inlined
def _crosses_fixed_cargo(s: State, change: State) -> bool:
    starts = change.starts
    while starts:
        on = lowest(starts)
        starts &= starts - 1
        if s.fixed_crossing[change.panel, on] >> next_after(change.legs + change.starts, on) & 1:
            return True
    return False


@inlined
def walls_in_a_neighbour(s: State) -> bool:
    for entry in range(s.change_count):
        change = s.changes[entry]
        space = s.panels[change.panel]
        ports = change.legs & ~change.starts & ~space.blocked & space.reached
        if ports and walls_in(s, change.panel, ports, s.changes[s.change_count - 1 - entry].panel):
            return True
    return False


@inlined
def likely_cost(s: State) -> float:
    """What the proposal adds, if no chunk changes its place and no other panel's distance changes."""
    cost = 0.0
    for entry in range(s.change_count):
        change = s.changes[entry]
        panel, space = change.panel, s.panels[change.panel]
        stops = change.legs + change.starts
        cost += _driving_rise(s, panel, change.starts, space.starts) + _driving_rise(
            s, panel, stops, space.stops
        )
        cost += border_rise(s, panel, change.legs, change.starts)
        cost += deck_work_rise(s, panel, change.legs, change.starts, False)
        cost += likely_ballast(s, panel, change.legs)
        if space.home_starts:
            leaving = _at_home(s, panel, space.starts, space.stops) - _at_home(s, panel, change.starts, stops)
            cost += leaving * s.moving_cost
    return cost


@inlined
def _at_home(s: State, panel: int, starts: int, stops: int) -> int:
    room = 0
    starts &= s.panels[panel].home_starts
    while starts:
        room += home_room(s, panel, lowest(starts), next_after(stops, lowest(starts)))
        starts &= starts - 1
    return room


@inlined
def _driving_rise(s: State, panel: int, new: int, old: int) -> float:
    cost, ports = 0.0, new ^ old
    while ports:
        port = lowest(ports)
        ports &= ports - 1
        distance = s.distance[port, panel]
        if distance == FAR:
            distance = s.distance[0, panel]
        cost += (distance if new >> port & 1 else -distance) * (
            s.panels[panel].drive_cost + s.distance_penalty[port]
        )
    return cost
