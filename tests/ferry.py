"""A trailer ship with units put by hand, so that every distance can be worked out on paper.

Her decks are 80 x 8 m. A trailer is 8 x 2.5 m and stands mid-bay at y = -2 or 2, so neighbours are 2 m apart
along the ship and 1.5 m across it.
"""

from dataclasses import replace

import tiny
from tiny import with_places

from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel
from stowgui.model.ship import Ship

SIZE = 313


def ship(*fittings, **extras):
    """Two decks, each with the fittings that are given for it."""
    design = tiny.ship("@a......", ".a......", ceu=7, heights=(5, 5), pillar_m=0, **extras).design
    own = [*fittings, {}, {}]
    return Ship(
        replace(design, decks=tuple(replace(deck, **own[at]) for at, deck in enumerate(design.decks)))
    )


def trailer(name, imdg="", weight=20.0, trip=(0, 1), units=1, height=4.0, **marks):
    sizes = {"length_m": 8.0, "width_m": 2.5, "imdg_classes": tuple(imdg.split())}
    return tiny.lot(name, *trip, units, SIZE, height, weight, **sizes | marks)


def stowed(vessel, *lots, **places):
    """`a="1:8P 2:3S"` stands lot a on deck 1 in bay 8 to port, and on deck 2 in bay 3 to starboard."""
    plan, parcels, vehicles = tiny.plan(vessel, *lots), [], []
    for name, own in places.items():
        trip = plan.voyage.lot[name].trip
        for number, (deck, _, bay, side) in enumerate(own.split()):
            parcels.append(Parcel(name, 1, *trip, ((vessel.named[f"{deck}-A{bay}"], SIZE),)))
            x, y = int(bay) * 10.0 - 5, -2.0 if side == "P" else 2.0
            vehicles.append(Vehicle(name, number, *trip, int(deck) - 1, x, y, 180))
    return with_places(plan.with_parcels(parcels), vehicles)


def vehicle(plan, name, number=0):
    return next(v for v in plan.vehicles if (v.lot, v.number) == (name, number))


def place(plan, name, number=0):
    found = vehicle(plan, name, number)
    return f"{found.deck + 1}:{found.x // 10 + 1:.0f}{'P' if found.y < 0 else 'S'}"


def pinned(plan, *names):
    parcels = (parcel._replace(pinned=parcel.lot in names) for parcel in plan.parcels)
    return replace(plan, parcels=tuple(parcels))
