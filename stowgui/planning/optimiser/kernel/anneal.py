"""The annealing loop. Every state that it accepts can be driven without a shift."""

import math

from stowgui.planning.optimiser.kernel.access import border_rise, undo_access, update_access
from stowgui.planning.optimiser.kernel.ballast import accept_ballast, ballast_rise
from stowgui.planning.optimiser.kernel.bits import below
from stowgui.planning.optimiser.kernel.deck_work import deck_work_rise
from stowgui.planning.optimiser.kernel.dominators import update_dominators
from stowgui.planning.optimiser.kernel.intervals import offer_intervals, touch, unchanged_intervals
from stowgui.planning.optimiser.kernel.move_filters import could_be_reached, likely_cost, walls_in_a_neighbour
from stowgui.planning.optimiser.kernel.moves import propose
from stowgui.planning.optimiser.kernel.multipliers import update_multipliers
from stowgui.planning.optimiser.kernel.path_costs import path_cost_rise
from stowgui.planning.optimiser.kernel.rebuild import rebuild
from stowgui.planning.optimiser.kernel.repair import eject_nested, repair_routes, routing_cost, undo_routes
from stowgui.planning.optimiser.kernel.savings import likely_savings
from stowgui.planning.optimiser.kernel.state import NOWHERE, State
from stowgui.system.jit import compiled, entry_point, inlined

_DRAWS = 1 << 30
_MOVES_BETWEEN_MULTIPLIERS = 1024
_MOVES_BETWEEN_DOMINATORS = 3
"""For each panel and port, so that finding dominators takes the same share of the time on any voyage."""


@entry_point
def anneal(s: State, moves: int, temperature: float) -> int:
    """Returns how many of the moves were accepted."""
    if s.is_stale:
        rebuild(s)
    accepted = 0
    for move in range(moves):
        if s.multiplier_step and not move % _MOVES_BETWEEN_MULTIPLIERS:
            update_multipliers(s)
        if not s.moves_to_dominators:
            update_dominators(s)
            s.moves_to_dominators = _MOVES_BETWEEN_DOMINATORS * s.panel_count * s.port_count
        s.moves_to_dominators -= 1
        propose(s)
        if (s.change_count or s.forced.chunk != NOWHERE) and could_be_reached(s):
            # Drawing the allowance first lets each stage give up as soon as it is spent.
            allowance = -temperature * math.log((below(s, _DRAWS) + 1) / _DRAWS) - path_cost_rise(s)
            spare = allowance - likely_cost(s)
            is_even = _is_even_trade(s)
            most_gain = s.restow_cost / 50
            if not is_even:
                most_gain += likely_savings(s)
            if spare > -most_gain and not walls_in_a_neighbour(s):
                needs_table = not is_even or s.mean_density + s.moving_cost + s.has_rounding > 0
                accepted += _attempt(s, allowance, spare, needs_table)
    return accepted


@inlined
def _is_even_trade(s: State) -> bool:
    """Whether two like panels swap whole intervals, which leaves the room for each trip as it is but for its gaps."""
    if s.change_count < 2 or not s.is_trade:
        return False
    one, two = s.panels[s.changes[0].panel], s.panels[s.changes[1].panel]
    is_shared = one.shared_legs | two.shared_legs
    return bool(one.capacity == two.capacity and one.layers == two.layers and not is_shared)


@compiled
def _attempt(s: State, allowance: float, spare: float, needs_table: bool) -> bool:
    layout_cost, shortage, budget = s.layout_cost, s.shortage, routing_cost(s) + spare
    ceiling = _energy(s) + allowance
    _forget_last_move(s)
    if eject_nested(s):
        _swap_intervals(s, needs_table, True)
        if s.shortage_cost:
            is_placed = (s.shortage - shortage) * s.shortage_cost <= spare
        else:
            is_placed = not needs_table or repair_routes(s, budget)
        if is_placed:
            ceiling -= ballast_rise(s)
            if update_access(s, ceiling - _energy(s) + s.layout_cost) and _energy(s) <= ceiling:
                accept_ballast(s)
                return True
            undo_access(s)
        _swap_intervals(s, needs_table, False)
    undo_routes(s)
    s.layout_cost = layout_cost
    return False


@inlined
def _forget_last_move(s: State) -> None:
    for entry in range(s.touched_count):
        s.panels[s.touched[entry].panel].is_touched = 0
    s.touched_count = s.rerouted_count = s.reweighed = s.shrunk.ons = s.grown.ons = 0


@inlined
def _energy(s: State) -> float:
    """All but the ballast."""
    return float(routing_cost(s) + s.shortage * s.shortage_cost + s.layout_cost - s.at_home * s.moving_cost)


@compiled
def _swap_intervals(s: State, needs_table: bool, is_charged: bool) -> None:
    """Exchange the proposal's intervals with the panels'. Doing it again undoes it."""
    for entry in range(s.change_count):
        change = s.changes[entry]
        panel, space = change.panel, s.panels[change.panel]
        legs, starts = change.legs, change.starts
        deck_work = deck_work_rise(s, panel, legs, starts, True)
        if is_charged:
            s.layout_cost += deck_work + border_rise(s, panel, legs, starts)
        changed = ~unchanged_intervals(space, legs, starts) if needs_table else 0
        offer_intervals(s, panel, space.starts & changed, -1)
        change.legs, change.starts = space.legs, space.starts
        space.legs, space.starts, space.stops = legs, starts, legs + starts
        offer_intervals(s, panel, starts & changed, 1)
        touch(s, panel)
