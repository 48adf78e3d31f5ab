"""Cargo that stays aboard on a drawn ramp that is in use, or before its end."""

from collections import defaultdict

from stowgui.layout.geometry.records import bodies, overlapping
from stowgui.layout.geometry.structure import structure_of
from stowgui.layout.geometry.units import on_deck, units_of
from stowgui.layout.ways.reach import is_staying
from stowgui.model.design import Cell
from stowgui.model.layout import Layout, Vehicle
from stowgui.model.plan import Plan


def find_blocked_ramps(plan: Plan) -> dict[tuple[int, int], list[Vehicle]]:
    """By port and deck, at the ports still to come. Only a deck that an earlier release laid out can have any."""
    found = {}
    for deck, ports in _ramps_in_use(plan, (plan.layout or Layout()).without(plan.stale_decks)).items():
        structure, there = structure_of(plan.ship.design, deck), on_deck(plan, deck)
        if not (vehicles := [vehicle for own in there.values() for vehicle in own]):
            continue
        units = units_of(plan, there)
        for port, cells in ports.items():
            is_there = is_staying(units, port) & overlapping(bodies(units), structure.clearways(cells))
            if is_there.any():
                found[port, deck] = [vehicles[at] for at in is_there.nonzero()[0].tolist()]
    return found


def _ramps_in_use(plan: Plan, layout: Layout) -> dict[int, dict[int, list[Cell]]]:
    """By deck and port. Ways begin at such a ramp, or end at it and go on from its other deck."""
    design, found = plan.ship.design, defaultdict[int, dict[int, list[Cell]]](dict)
    starts = {(own.deck, way.port, way.start) for own in layout.decks for way in own.ways}
    for deck, checked in layout.checked.items():
        ends = {(way.port, way.end) for way in checked.ways}
        for ramp in design.ramps_on(design.decks[deck]):
            far = next(
                own.cell for own in design.ramps_on(design.decks[ramp.beyond]) if own.slope is ramp.slope
            )
            for port in range(plan.sailed, len(plan.voyage.ports)):
                leads_on = (port, ramp.cell) in ends and (ramp.beyond, port, far) in starts
                if leads_on or (deck, port, ramp.cell) in starts:
                    found[deck].setdefault(port, []).append(ramp.cell)
    return found
