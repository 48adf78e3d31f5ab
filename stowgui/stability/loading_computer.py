"""A departure as the few weights that an officer types into the ship's loading computer."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from stowgui.model.booklet import Mass
from stowgui.model.condition import Condition, Load
from stowgui.model.plan import Parcel, Plan
from stowgui.model.voyage import HEAVY_T
from stowgui.rules.weights import datum_of, drawn_mass, parcel_mass, weight_of
from stowgui.stability.loads import load_of, mass_of, tank_load, total


class Entry(NamedTuple):
    kind: str
    name: str
    mass: Mass
    deck: str = ""
    chassis: str = ""


def entries(plan: Plan, leg: int, condition: Condition | None) -> list[Entry]:
    """In the booklet's datum, ending with their sum. Without a `condition` there is only the cargo."""
    found, booklet = list(_cargo(plan, leg)), plan.ship.design.stability
    if booklet and condition:
        levels = dict(condition.tanks)
        for tank in booklet.tanks:
            if tank.name in levels:
                found.append(Entry("Ballast", tank.name, mass_of(tank_load(tank, levels[tank.name]))))
        if booklet.consumable_tanks and condition.consumables == booklet.consumables:
            found += (Entry("Consumables", row.name, row.mass) for row in booklet.consumable_tanks if row.t)
        else:
            found.append(Entry("Consumables", "Consumables", condition.consumables))
        found.append(Entry("Lightship", "Lightship", condition.lightship))
    whole = mass_of(total(load_of(entry.mass) for entry in found))
    found.append(Entry("Total", "Displacement" if condition else "Cargo", whole))
    datum = datum_of(plan.ship.design)
    return [entry._replace(mass=datum.printed(entry.mass)) for entry in found]


def _cargo(plan: Plan, leg: int) -> Iterator[Entry]:
    """Each deck without its heavy units, and then those."""
    decks: dict[int, list[Load]] = defaultdict(list)
    heavy: list[Entry] = []
    for parcel in sorted(plan.parcels, key=lambda parcel: (-plan.deck_of(parcel), parcel)):
        if parcel.on <= leg < parcel.off:
            units = list(_heavy_units(plan, parcel))
            heavy += units
            if len(units) < parcel.units:
                apart = (load_of(unit.mass._replace(t=-unit.mass.t)) for unit in units)
                decks[plan.deck_of(parcel)] += load_of(drawn_mass(plan, parcel)), *apart
    for deck, loads in decks.items():
        name = plan.ship.deck_name(deck)
        yield Entry("Deck", f"Deck {name}", mass_of(total(loads)), name)
    yield from heavy


def _heavy_units(plan: Plan, parcel: Parcel) -> Iterator[Entry]:
    lot, deck = plan.voyage.lot[parcel.lot], plan.ship.deck_name(plan.deck_of(parcel))
    on_panels, drawn = parcel_mass(plan, parcel), plan.vehicles_in.get(parcel, ())
    for vehicle in drawn:
        if (tonnes := weight_of(lot, vehicle)) > HEAVY_T:
            name = lot.id if lot.units == 1 else f"{lot.id}/{vehicle.number + 1}"
            chassis = lot.chassis[vehicle.number] if vehicle.number < len(lot.chassis) else ""
            yield Entry(
                "Heavy unit", name, Mass(tonnes, vehicle.x, vehicle.y, on_panels.vcg_m), deck, chassis
            )
    if lot.mean_weight_t > HEAVY_T:
        unit = Entry("Heavy unit", lot.id, on_panels._replace(t=lot.mean_weight_t), deck)
        yield from [unit] * (parcel.units - len(drawn))
