"""The panels that all ways to some cargo pass, surveyed now and then.

Closing one is the commonest hopeless move, and the dearest to try, since all behind it must first be forgotten.
A survey that is out of date only costs a good move, or the time for a bad one.
"""

from stowgui.computer.compiling import compiled, outlined
from stowgui.planning.optimiser.kernel.bits import lowest
from stowgui.planning.optimiser.kernel.fares import set_fares
from stowgui.planning.optimiser.kernel.state import NOWHERE, State

_LEAST_BEHIND = 2
"""Needed panels. What depends on fewer changes too often between surveys."""
_UNSEEN = -2


@outlined
def survey_narrows(s: State) -> None:
    for panel in range(s.panel_count):
        s.panels[panel].narrows = 0
    for port in range(s.port_count):
        reached = _find_keepers(s, port)
        for entry in range(reached - 1, -1, -1):
            panel = s.queue[entry]
            space, keeper = s.panels[panel], s.keeper[port, panel]
            space.narrows |= (s.behind[panel] >= _LEAST_BEHIND) << port
            if keeper != NOWHERE:
                is_needed = (space.loads | space.discharges | space.fixed_needed) >> port & 1
                s.behind[keeper] += s.behind[panel] + is_needed
        if s.has_fares:
            set_fares(s, port, reached)


@compiled
def _find_keepers(s: State, port: int) -> int:
    """A panel's keeper is the last that all ways to it pass: its dominator, by Cooper, Harvey and Kennedy's method.

    Returns how many panels are reached. They are left in the queue, nearest first.
    """
    reached = 0
    for panel in range(s.panel_count):
        is_quay = s.panels[panel].quay >> port & 1
        s.keeper[port, panel], s.behind[panel] = NOWHERE if is_quay else _UNSEEN, 0
        s.queue[reached] = panel
        reached += is_quay
    has_changed = True
    while has_changed:
        head, has_changed = 0, False
        while head < reached:
            door = s.queue[head]
            head += 1
            if s.panels[door].blocked >> port & 1:
                continue
            for link in range(s.onward.first[door], s.onward.first[door + 1]):
                near = s.onward.to[link]
                keeper = s.keeper[port, near]
                if keeper == _UNSEEN:
                    s.keeper[port, near], s.queue[reached] = door, near
                    reached += 1
                elif near != s.keeper[port, door]:
                    s.keeper[port, near] = _common_keeper(s, port, keeper, door)
                    has_changed |= s.keeper[port, near] != keeper
    return reached


@compiled
def _common_keeper(s: State, port: int, one: int, two: int) -> int:
    while one != two and one != NOWHERE and two != NOWHERE:
        if s.distance[port, one] > s.distance[port, two]:
            one = s.keeper[port, one]
        else:
            two = s.keeper[port, two]
    return min(one, two)


@outlined
def closes_narrows(s: State, panel: int, ports: int, other: int) -> bool:
    """Whether closing a panel at some ports cuts cargo off, even if `other` opens."""
    ports &= s.panels[panel].narrows
    while ports:
        if other == NOWHERE or not _is_way_round(s, other, panel, lowest(ports)):
            return True
        ports &= ports - 1
    return False


@compiled
def _is_way_round(s: State, way: int, narrow: int, port: int) -> bool:
    if not (s.panels[way].reached & s.panels[way].blocked) >> port & 1 or _is_behind(s, way, narrow, port):
        return False
    for link in range(s.onward.first[way], s.onward.first[way + 1]):
        if _is_behind(s, s.onward.to[link], narrow, port):
            return True
    return False


@compiled
def _is_behind(s: State, panel: int, narrow: int, port: int) -> bool:
    keeper = s.keeper[port, panel]
    while keeper > NOWHERE and s.distance[port, keeper] > s.distance[port, narrow]:
        keeper = s.keeper[port, keeper]
    return bool(keeper == narrow)
