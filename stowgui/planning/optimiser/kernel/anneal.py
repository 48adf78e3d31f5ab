"""The annealing loop. Every state that it accepts can be driven without a shift."""

import math

from stowgui.planning.optimiser.kernel.bits import below
from stowgui.planning.optimiser.kernel.compiling import compiled, entry_point, outlined
from stowgui.planning.optimiser.kernel.layout import (
    blocked_by_stays,
    could_be_reached,
    likely_cost,
    swap_in,
    update_access,
    walls_in_a_neighbour,
)
from stowgui.planning.optimiser.kernel.moves import propose
from stowgui.planning.optimiser.kernel.reach import undo_distances
from stowgui.planning.optimiser.kernel.repair import repair_routes, undo_routes
from stowgui.planning.optimiser.kernel.state import State
from stowgui.planning.optimiser.kernel.table import offer_stays

_DRAWS = 1 << 30


@entry_point
def anneal(s: State, moves: int, temperature: float) -> int:
    """Returns how many of the moves were accepted."""
    accepted = 0
    for _ in range(moves):
        is_trade = propose(s)
        if (s.change_count or s.forced_chunk >= 0) and could_be_reached(s):
            # Drawing the allowance first lets each stage give up as soon as it is spent.
            allowance = -temperature * math.log((below(s, _DRAWS) + 1) / _DRAWS)
            accepted += _attempt(s, is_trade, allowance)
    return accepted


@compiled
def _attempt(s: State, is_trade: bool, allowance: float) -> bool:
    spare = allowance - likely_cost(s)
    if (is_trade and spare < -s.restow_cost / 50) or walls_in_a_neighbour(s):
        return False
    ceiling = _energy(s) + allowance
    s.rerouted_count = 0
    if not is_trade:
        _retable(s, 1)
    if (is_trade or repair_routes(s, s.restows + spare / s.restow_cost)) and _relayout(s, ceiling):
        return True
    if not is_trade:
        undo_routes(s)
        _retable(s, -1)
    return False


@compiled
def _energy(s: State) -> float:
    return float(s.restows * s.restow_cost + s.layout_cost)


@outlined
def _retable(s: State, sign: int) -> None:
    s.shrunk_count = s.grown_count = 0
    for entry in range(s.change_count):
        change = s.changes[entry]
        space = s.panels[change.panel]
        offer_stays(s, change.panel, change.legs, change.starts, space.legs, space.starts, sign)
        offer_stays(s, change.panel, space.legs, space.starts, change.legs, change.starts, -sign)


@compiled
def _relayout(s: State, ceiling: float) -> bool:
    before = s.layout_cost
    s.logged_count = 0
    swap_in(s)
    if update_access(s) and _energy(s) <= ceiling:
        return True
    undo_distances(s)
    swap_in(s)
    for entry in range(s.change_count):
        panel = s.changes[entry].panel
        s.panels[panel].blocked = blocked_by_stays(s, panel)
    s.layout_cost, s.cut_off = before, 0
    return False
