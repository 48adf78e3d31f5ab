"""The lanes over a deck that other decks need at a port. They are cleared first, and filled last."""

import math

from stowgui.layout.geometry.records import Box, Table, blockers, bodies, grown
from stowgui.layout.geometry.roads import Roads
from stowgui.layout.geometry.structure import Structure, structure_of
from stowgui.layout.geometry.units import on_deck, units_of
from stowgui.layout.ways.reach import is_staying, is_worked
from stowgui.layout.ways.traffic import Crossing, DeckCall
from stowgui.model.plan import Plan
from stowgui.placement.cache import CACHE
from stowgui.placement.parcel_facts import facts_of

Lane = tuple[Box, ...]

_PAST_WORKED, _PAST_STAYING = 20, 20_000
"""How many times over a metre counts where a vehicle stands that will move, and one that will not."""
_ATHWARTSHIPS = 400
"""And where the lane cuts across one, since all that stand before it in its file must then go too."""
_OVER_A_RAMP = 2_000
"""And on a ramp that another deck needs, which would have to be closed meanwhile."""


def through_lanes(plan: Plan, deck: int, port: int, call: DeckCall) -> tuple[Lane, ...]:
    """Each passes as few vehicles as it can, on arrival and on departure together."""
    if not call.crossings:
        return ()
    structure = structure_of(plan.ship.design, deck)
    there = {p: found for p, found in on_deck(plan, deck).items() if p.on <= port <= p.off and found}
    # The nearest ramp comes first, so that the next gang can begin soon.
    distance = {c: math.dist(*map(structure.centre, (c.approach.entry, c.onward))) for c in call.crossings}
    crossings = tuple(sorted(call.crossings.items(), key=lambda item: (distance[item[0]], item[0].onward)))

    def compute() -> tuple[Lane, ...]:
        units, ramps = units_of(plan, there), structure.lowered(crossing.onward for crossing, _ in crossings)
        return tuple(
            filter(None, (_find_lane(structure, units, port, ramps, *crossing) for crossing in crossings))
        )

    sizes = tuple(facts_of(plan).sizes[parcel.lot] for parcel in there)
    key = structure, port, crossings, tuple(map(tuple, there.values())), sizes
    return CACHE.get_or_compute("through lanes", key, compute)


def _find_lane(
    structure: Structure, units: Table, port: int, ramps: list[Box], crossing: Crossing, width: int
) -> Lane:
    cells = crossing.approach.entry, crossing.onward
    barriers = structure.barriers(crossing.approach.barred, *cells)
    start, end = (structure.mouth(cell, width, barriers) for cell in cells)
    if not (start and end):
        return ()
    penalties = [
        (grown(bodies(units.compress(chosen)), -(-width // 2)), penalty)
        for chosen, penalty in (
            (is_worked(units, port), _PAST_WORKED),
            (is_staying(units, port), _PAST_STAYING),
        )
    ]
    # Only a stretch that runs athwartships meets a box as thin as a vehicle's centre line.
    worked = units.compress(is_worked(units, port))
    centre_lines = grown(bodies(worked), width // 2)
    centre_lines[:, 2:] = worked["y"][:, None] + (-1, 1)
    penalties.append((centre_lines, _ATHWARTSHIPS))
    penalties.append((grown(blockers(ramps), -(-width // 2)), _OVER_A_RAMP))
    roads = Roads(structure, width, barriers, [start], [end], penalties)
    return (*roads.way_to(end), *structure.clearways(cells, width)) if roads.cost_near(end, 0) else ()
