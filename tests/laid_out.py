"""A small drawn ship with every vehicle in its place."""

from functools import cache

import tiny

from stowgui.layout.method import lay_out


def cars(name, pol, pod, units, **texts):
    return tiny.lot(name, pol, pod, units, length_m=4.2, width_m=1.7, **texts)


@cache
def laid_out():
    """Two decks of 60 x 16 m. Lots a and c sail from A to C, b from A to B, and d from B to C."""
    ship = tiny.ship("@..... a.....", "...... a.....", ceu=8, pillar_m=0.4)
    lots = (
        cars("a", 0, 2, 12, chassis=tuple(f"VIN{number:06}" for number in range(700, 712)), model="<b>Van"),
        cars("b", 0, 1, 6),
        cars("c", 0, 2, 7, fuel="EV"),
        cars("d", 1, 2, 5),
    )
    plan = tiny.plan(ship, *lots, a="1-A6 1-A5", b="1-B4", c="2-B6", d="2-A3")
    return lay_out(plan)
