"""Quick looks at a proposal, which spare most proposals the work of being tried."""

from stowgui.computer.compiling import compiled, outlined
from stowgui.planning.optimiser.kernel.ballast import likely_ballast
from stowgui.planning.optimiser.kernel.bits import lowest, next_after
from stowgui.planning.optimiser.kernel.layout import border_rise
from stowgui.planning.optimiser.kernel.prices import worth
from stowgui.planning.optimiser.kernel.reach import walls_in
from stowgui.planning.optimiser.kernel.repair import routing_cost
from stowgui.planning.optimiser.kernel.state import FAR, NOWHERE, State
from stowgui.planning.optimiser.kernel.stays import has_stay, home_room, room_left, unchanged_stays

_SMALL_VEHICLE = 100


@compiled
def could_be_reached(s: State) -> bool:
    """A first sieve, by masks alone."""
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


@compiled
def _crosses_fixed_cargo(s: State, change: State) -> bool:
    starts = change.starts
    while starts:
        on = lowest(starts)
        starts &= starts - 1
        if s.fixed_crossing[change.panel, on] >> next_after(change.legs + change.starts, on) & 1:
            return True
    return False


@compiled
def cuts_cargo_off(s: State) -> bool:
    for entry in range(s.change_count):
        change = s.changes[entry]
        space = s.panels[change.panel]
        ports = change.legs & ~change.starts & ~space.blocked & space.reached
        if ports and walls_in(s, change.panel, ports, s.changes[s.change_count - 1 - entry].panel):
            return True
    return False


@compiled
def likely_cost(s: State) -> float:
    """What the proposal adds, if no chunk changes its place and no other panel's distance changes."""
    cost = 0.0
    for entry in range(s.change_count):
        change = s.changes[entry]
        panel, space = change.panel, s.panels[change.panel]
        stops = change.legs + change.starts
        cost += _driving(s, panel, change.starts, space.starts) + _driving(s, panel, stops, space.stops)
        cost += border_rise(s, panel, change.legs, change.starts)
        cost += likely_ballast(s, panel, change.legs)
        if space.home_starts:
            leaving = _at_home(s, panel, space.starts, space.stops) - _at_home(s, panel, change.starts, stops)
            cost += leaving * s.moving_cost
    return cost


@compiled
def _at_home(s: State, panel: int, starts: int, stops: int) -> int:
    room = 0
    starts &= s.panels[panel].home_starts
    while starts:
        room += home_room(s, panel, lowest(starts), next_after(stops, lowest(starts)))
        starts &= starts - 1
    return room


@compiled
def _driving(s: State, panel: int, new: int, old: int) -> float:
    cost, ports = 0.0, new ^ old
    while ports:
        port = lowest(ports)
        ports &= ports - 1
        distance = s.distance[port, panel]
        if distance == FAR:
            distance = s.distance[0, panel]
        cost += (distance if new >> port & 1 else -distance) * (s.panels[panel].drive_cost + s.toll[port])
    return cost


@compiled
def likely_savings(s: State) -> float:
    """The most that the change of room is likely to gain. Negative if it must lose."""
    # In mending, a vehicle that loses its stay may lodge at home for nothing.
    if s.shortage_cost + s.moving_cost + s.ashore == 0 and s.forced.chunk == NOWHERE:
        return _routing_savings(s)
    one, two = s.panels[s.changes[0].panel], s.panels[s.changes[s.change_count >> 1].panel]
    if s.repricing and one.layers == two.layers and not one.shared_legs | two.shared_legs:
        return _priced_savings(s)
    savings = routing_cost(s) + 2 * s.shortage_cost * one.capacity
    # A trade changes the room for a trip but little.
    return float(min(savings, s.restow_cost) if s.is_trade and one.layers == two.layers else savings)


@compiled
def _priced_savings(s: State) -> float:
    savings = 0.0
    for entry in range(s.change_count):
        change = s.changes[entry]
        space = s.panels[change.panel]
        gained = _worth(s, change.starts, change.legs + change.starts) - _worth(s, space.starts, space.stops)
        savings += gained * space.capacity
    return float(savings * s.shortage_cost)


@outlined
def _worth(s: State, starts: int, stops: int) -> float:
    total = 0.0
    while starts:
        total += worth(s, lowest(starts), next_after(stops, lowest(starts)))
        starts &= starts - 1
    return total


@compiled
def _routing_savings(s: State) -> float:
    savings = 0.0
    for entry in range(s.change_count):
        change, other = s.changes[entry], s.changes[s.change_count - 1 - entry]
        space, partner = s.panels[change.panel], s.panels[other.panel]
        changed = ~unchanged_stays(space, change.legs, change.starts)
        lost, gained = space.starts & changed, change.starts & changed
        while lost:
            on = lowest(lost)
            lost &= lost - 1
            off = next_after(space.stops, on)
            is_handed_on = has_stay(other.starts, other.legs + other.starts, on, off)
            savings += _trip_savings(s, on, off, change.panel, other.panel if is_handed_on else NOWHERE)
        while gained:
            on = lowest(gained)
            gained &= gained - 1
            off = next_after(change.legs + change.starts, on)
            if not has_stay(partner.starts, partner.stops, on, off):
                savings += _trip_savings(s, on, off, NOWHERE, change.panel)
    return savings


@outlined
def _trip_savings(s: State, on: int, off: int, lost: int, gained: int) -> float:
    """If a trip loses its stay in one panel and gains one in another. Either may be `NOWHERE`."""
    less = 0 if lost == NOWHERE else room_left(s, lost, on, off) - s.panels[lost].reserve
    more = 0 if gained == NOWHERE else s.panels[gained].capacity - s.panels[gained].reserve
    lost_layers = 0 if lost == NOWHERE else s.panels[lost].layers
    gained_layers = 0 if gained == NOWHERE else s.panels[gained].layers
    lacking = added = 0
    for layer in range(s.layer_count):
        rise = more * (gained_layers >> layer & 1) - less * (lost_layers >> layer & 1)
        lacking, added = max(lacking, -rise - s.free[on, off, layer]), max(added, rise)
    # A restowed chunk that loses its room may have another route that is as good.
    if lacking and s.last_chunk[on, off] and not s.hop_count[on, off]:
        usual = s.chunks[(s.first_chunk[on, off] + s.last_chunk[on, off]) // 2]
        each = s.lodger_cost if s.most_lodged else s.restow_cost
        return float(-lacking * usual.units / usual.room * each)
    vehicles = (added + _SMALL_VEHICLE - 1) // _SMALL_VEHICLE if s.wish_count[on, off] else 0
    return float(min(s.restows, vehicles) * s.restow_cost)
