"""Plans with a tight place, and with dangerous goods and reefers."""

from dataclasses import replace
from functools import cache

import tiny
from laid_out import cars

from stowgui.layout.by_hand import edits as hand
from stowgui.layout.method import lay_out
from stowgui.model.layout import Vehicle
from stowgui.model.shapes import Obstacle, Sockets
from stowgui.model.ship import Ship

NICHE = 25.0, -2.8
"""A car fits here with 0.3 m of steel at each end."""


def _with_deck(ship, **keys):
    return Ship(replace(ship.design, decks=(replace(ship.design.decks[0], **keys),)))


@cache
def beside_a_niche():
    walls = Obstacle(20.5, -4, 2.05, 2.4), Obstacle(27.45, -4, 2.05, 2.4)
    ship = _with_deck(tiny.ship("@...", pillar_m=0), obstacles=walls)
    return lay_out(tiny.plan(ship, cars("a", 0, 1, 1), a="1-A4"))


def boxed_in():
    [car] = beside_a_niche().vehicles
    return hand.move_vehicle(beside_a_niche(), car, car._replace(x=NICHE[0], y=NICHE[1], heading=180))


def behind_a_rank(ys):
    """A car for B at the far end of a deck 8 m wide, behind a rank of cars for C."""
    lots = cars("stays", 0, 2, len(ys)), cars("goes", 0, 1, 1)
    plan = tiny.plan(tiny.ship("@.....", pillar_m=0), *lots, stays="1-A4", goes="1-A6")
    rank = [Vehicle("stays", number, 0, 2, 0, 35, y, 180) for number, y in enumerate(ys)]
    return tiny.with_places(plan, [*rank, Vehicle("goes", 0, 0, 1, 0, 55, 0, 180)], tight=())


@cache
def ferry():
    """One deck of 80 x 16 m that may carry 100 t, with a box of safe sockets at the bow."""
    ship = tiny.ship("@....... ........", pillar_m=0)
    ship = _with_deck(ship, max_cargo_t=100, fire_zone="A", sockets=(Sockets(75, 0, 1),), safe_sockets=True)
    lots = (
        cars("fuel", 0, 2, 1, imdg="3", un_numbers=("1203",)),
        cars("oxidiser", 0, 1, 1, imdg="5.1"),
        cars("fish", 0, 2, 1, reefer=True),
    )
    return lay_out(tiny.plan(ship, *lots, fuel="1-A7", oxidiser="1-B4", fish="1-B8"))
