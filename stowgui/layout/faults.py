"""What no layout may do, for checking one that comes from a file."""

from collections.abc import Iterator
from itertools import pairwise

from stowgui.layout.geometry.records import bodies, clashes
from stowgui.layout.geometry.structure import structure_of
from stowgui.layout.geometry.units import on_deck, units_of
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Plan
from stowgui.placement.status import stale_decks, vehicles_of


def layout_faults(plan: Plan) -> Iterator[str]:
    """Of the vehicles that would be shown. Those that an edit has put out of date are checked when laid out again."""
    if not plan.layout:
        return
    shown = sorted(vehicle for found in vehicles_of(plan).values() for vehicle in found)
    for one, other in pairwise(shown):
        if (one.lot, one.number) == (other.lot, other.number) and other.on < one.off:
            yield f"{_named(one)} is in two places at once"
    stale = stale_decks(plan)
    for deck in plan.ship.decks if plan.ship.design.is_drawn else ():
        there, name = on_deck(plan, deck), plan.ship.deck_name(deck)
        vehicles, units = [vehicle for found in there.values() for vehicle in found], units_of(plan, there)
        if not there:
            continue
        stamp = plan.layout.stamp_of.get(deck)
        if stamp and deck not in stale and len(vehicles) + stamp.without_floor != sum(p.units for p in there):
            yield f"the vehicles on deck {name} are not those of its parcels"
        for index in clashes(units, structure_of(plan.ship.design, deck).steel)[0][:1].tolist():
            yield f"{_named(vehicles[index])} is too close to a wall or pillar on deck {name}"
        ones, others = clashes(units, bodies(units))
        for one_at, other_at in zip(
            ones[ones < others][:1].tolist(), others[ones < others][:1].tolist(), strict=True
        ):
            yield f"{_named(vehicles[one_at])} is too close to {_named(vehicles[other_at])} on deck {name}"


def _named(vehicle: Vehicle) -> str:
    return f"vehicle {vehicle.number + 1} of lot {vehicle.lot}"
