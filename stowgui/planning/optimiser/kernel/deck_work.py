"""Each port's work on each deck. One gang works a deck, so a long one holds up the call, but each is another group."""

from stowgui.planning.optimiser.kernel.bits import lowest
from stowgui.planning.optimiser.kernel.state import State
from stowgui.system.jit import compiled, inlined

HALF_CHARGED = 6.0
"""A deck with so many panels to discharge at a port pays half of the fixed charge."""


@inlined
def _overtime_rise(s: State, port: int, deck: int, hours: float, is_entered: bool) -> float:
    overtime = s.overtime[port, deck]
    if not is_entered:
        return float(s.overtime_cost * hours * (overtime > 0))
    s.overtime[port, deck] += hours
    return float(s.overtime_cost * (max(overtime + hours, 0.0) - max(overtime, 0.0)))


@inlined
def _charge_rise(s: State, port: int, deck: int, panels: int, is_entered: bool) -> float:
    """A true fixed charge would reward only the last panel to leave a deck. A concave one rewards each."""
    before = s.discharged[port, deck] + HALF_CHARGED
    s.discharged[port, deck] += panels * is_entered
    return float(s.deck_charge * HALF_CHARGED * panels / (before * (before + panels * is_entered)))


@compiled
def deck_work_rise(s: State, panel: int, legs: int, starts: int, is_entered: bool) -> float:
    """What other intervals in a panel add to the cost of hours beyond a deck's share, and of the decks in use.

    Unless the change `is_entered` in the accounts, it is priced at the margin, so that a trade within a deck is free.
    """
    space, stops, rise = s.panels[panel], legs + starts, 0.0
    ports = (starts ^ space.starts) | (stops ^ space.stops) if s.overtime_cost else 0
    while ports:
        port = lowest(ports)
        ports &= ports - 1
        loaded = (starts >> port & 1) - (space.starts >> port & 1)
        discharged = (stops >> port & 1) - (space.stops >> port & 1)
        hours = (loaded + discharged) * space.work * s.hours_a_room[port]
        rise += _overtime_rise(s, port, space.deck, hours, is_entered)
        rise += _charge_rise(s, port, space.deck, discharged, is_entered)
    return rise
