"""A quick look at what a proposal does to the room for each trip."""

from stowgui.computer.compiling import compiled, outlined
from stowgui.planning.optimiser.kernel.bits import lowest, next_after
from stowgui.planning.optimiser.kernel.repair import routing_cost
from stowgui.planning.optimiser.kernel.state import NOWHERE, State
from stowgui.planning.optimiser.kernel.stays import has_stay, room_left, unchanged_stays

_SMALL_VEHICLE = 100


@compiled
def likely_savings(s: State) -> float:
    """The most that the change of room is likely to gain. Negative if it must lose."""
    # In mending, a vehicle that loses its stay may lodge at home for nothing.
    if s.shortage_cost + s.moving_cost + s.ashore == 0 and s.forced.chunk == NOWHERE:
        return _routing_savings(s)
    one, two = s.panels[s.changes[0].panel], s.panels[s.changes[s.change_count >> 1].panel]
    savings = routing_cost(s) + 2 * s.shortage_cost * one.capacity
    # A trade changes the room for a trip but little.
    return float(min(savings, s.restow_cost) if s.is_trade and one.layers == two.layers else savings)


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
