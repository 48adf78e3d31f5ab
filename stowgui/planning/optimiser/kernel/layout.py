"""Putting a proposal's stays into their panels, and what that does to access and to the look of the decks."""

from stowgui.planning.optimiser.kernel.bits import count, lowest
from stowgui.planning.optimiser.kernel.compiling import compiled, outlined
from stowgui.planning.optimiser.kernel.reach import charge, closed, is_sole_way_in, opened
from stowgui.planning.optimiser.kernel.state import FAR, State


@compiled
def border_cost(s: State, panel: int, legs: int, starts: int) -> float:
    """Neighbours with different stays make a deck look like confetti. The port of discharge matters most."""
    if not s.border_cost:
        return 0.0
    unlike = 0
    for link in range(s.beside.first[panel], s.beside.first[panel + 1]):
        near = s.panels[s.beside.to[link]]
        unlike += count(starts ^ near.starts) + 2 * count((legs + starts) ^ near.stops)
    return float(s.border_cost * unlike)


@compiled
def could_be_reached(s: State) -> bool:
    """A first sieve, by masks alone."""
    opening = 0
    for entry in range(s.change_count):
        change = s.changes[entry]
        space = s.panels[change.panel]
        if change.legs == space.legs and change.starts == space.starts:
            return False
        if change.legs & ~change.starts & space.fixed_ends or (
            change.legs & space.fixed_legs and not space.shared
        ):
            return False
        opening |= space.blocked & ~(change.legs & ~change.starts) & space.reached
    for entry in range(s.change_count):
        change = s.changes[entry]
        if (change.starts | (change.legs + change.starts)) & ~(s.panels[change.panel].reached | opening):
            return False
    return True


@compiled
def walls_in_a_neighbour(s: State) -> bool:
    for entry in range(s.change_count):
        change = s.changes[entry]
        space = s.panels[change.panel]
        ports = change.legs & ~change.starts & ~space.blocked & space.reached
        while ports:
            if is_sole_way_in(s, change.panel, lowest(ports), s.changes[s.change_count - 1 - entry].panel):
                return True
            ports &= ports - 1
    return False


@compiled
def likely_cost(s: State) -> float:
    """What the proposal adds to the layout's cost, if no other panel's distance changes."""
    cost = 0.0
    for entry in range(s.change_count):
        change = s.changes[entry]
        space = s.panels[change.panel]
        stops = change.legs + change.starts
        steps = _steps(s, change.panel, change.starts, space.starts) + _steps(
            s, change.panel, stops, space.stops
        )
        cost += steps * space.drive_cost + border_cost(s, change.panel, change.legs, change.starts)
        cost -= border_cost(s, change.panel, space.legs, space.starts)
    return cost


@compiled
def _steps(s: State, panel: int, new: int, old: int) -> int:
    steps, ports = 0, new ^ old
    while ports:
        port = lowest(ports)
        ports &= ports - 1
        distance = s.distance[port, panel]
        if distance == FAR:
            distance = s.distance[0, panel]
        steps += distance if new >> port & 1 else -distance
    return steps


@outlined
def swap_in(s: State) -> None:
    """Exchange the proposal's stays with the panels' space. Doing it again undoes it."""
    for entry in range(s.change_count):
        change = s.changes[entry]
        panel, space = change.panel, s.panels[change.panel]
        legs, starts = change.legs, change.starts
        ports = (legs ^ space.legs) | (starts ^ space.starts) | ((legs + starts) ^ space.stops)
        s.layout_cost += border_cost(s, panel, legs, starts) - border_cost(s, panel, space.legs, space.starts)
        _charge_ports(s, panel, ports, -1)
        change.legs, change.starts = space.legs, space.starts
        space.legs, space.starts, space.stops = legs, starts, legs + starts
        _charge_ports(s, panel, ports, 1)


@compiled
def _charge_ports(s: State, panel: int, ports: int, sign: int) -> None:
    while ports:
        charge(s, panel, lowest(ports), sign)
        ports &= ports - 1


@compiled
def blocked_by_stays(s: State, panel: int) -> int:
    space = s.panels[panel]
    return int(space.legs & ~space.starts | space.fixed_blocked)


@compiled
def update_access(s: State) -> bool:
    """Whether all cargo can still be reached. Stops as soon as some cannot."""
    for entry in range(s.change_count):
        panel = s.changes[entry].panel
        ports = s.panels[panel].blocked & ~blocked_by_stays(s, panel)
        s.panels[panel].blocked &= ~ports
        while ports:
            opened(s, panel, lowest(ports))
            ports &= ports - 1
    for entry in range(s.change_count):
        panel = s.changes[entry].panel
        ports = blocked_by_stays(s, panel) & ~s.panels[panel].blocked
        s.panels[panel].blocked |= ports
        while ports and not s.cut_off:
            closed(s, panel, lowest(ports))
            ports &= ports - 1
    return not s.cut_off
