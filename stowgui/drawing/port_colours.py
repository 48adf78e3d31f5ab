"""A colour for each port call, so that cargo which is aboard together is easy to tell apart."""

import math
from functools import cache, lru_cache, partial
from itertools import combinations

from PySide6.QtGui import QColor

from stowgui.drawing.theme import CARGO_COLOURS, cargo_colour
from stowgui.model.voyage import Trip, Voyage

_IN_CALLING_ORDER = 8
"""Up to this many calls take the colours in turn, so that a change of cargo never changes one."""


def port_colours(voyage: Voyage) -> tuple[QColor, ...]:
    return _port_colours(len(voyage.ports), frozenset(voyage.volumes))


@lru_cache(maxsize=16)
def _port_colours(calls: int, trips: frozenset[Trip]) -> tuple[QColor, ...]:
    if calls <= _IN_CALLING_ORDER:
        return tuple(map(cargo_colour, range(calls)))
    seen_with: dict[int, set[int]] = {port: {port - 1, port + 1} for port in range(calls)}
    for one, other in combinations(trips, 2):
        if one[0] < other[1] and other[0] < one[1]:
            for port, companion in zip(one, other, strict=True):
                seen_with[port].add(companion)
                seen_with[companion].add(port)
    discharging = {pod for _, pod in trips}
    chosen: dict[int, int] = {}
    free: list[int] = []
    # Ports of discharge choose first and from the best colours, since they are the usual colouring.
    for ports in (sorted(discharging), sorted(set(range(calls)) - discharging)):
        free += range(len(chosen), len(chosen) + len(ports))
        for port in ports:
            taken = {chosen[other]: abs(other - port) for other in sorted(seen_with[port] & chosen.keys())}
            pool = [index for index in free if index < CARGO_COLOURS] or range(CARGO_COLOURS)
            chosen[port] = max(pool, key=partial(_stands_out, taken))
            free = [index for index in free if index != chosen[port]]
    return tuple(cargo_colour(chosen[port]) for port in range(calls))


def _stands_out(taken: dict[int, int], colour: int) -> float:
    """`taken` has how many calls away each colour is. Near calls count most, as their cargo stands side by side."""
    return min((_apart(colour, other) * min(calls, 4) for other, calls in taken.items()), default=0)


@cache
def _apart(one: int, other: int) -> float:
    return difference(cargo_colour(one), cargo_colour(other))


def difference(one: QColor, other: QColor) -> float:
    """As the eye sees it: the distance in Oklab, in which 0.02 can just be noticed."""
    return math.dist(_oklab(one), _oklab(other))


def _oklab(colour: QColor) -> tuple[float, float, float]:
    red, green, blue = (
        ((part + 0.055) / 1.055) ** 2.4 if part > 0.04045 else part / 12.92
        for part in (colour.redF(), colour.greenF(), colour.blueF())
    )
    long = math.cbrt(0.4122 * red + 0.5363 * green + 0.0514 * blue)
    medium = math.cbrt(0.2119 * red + 0.6807 * green + 0.1074 * blue)
    short = math.cbrt(0.0883 * red + 0.2817 * green + 0.6300 * blue)
    return (
        0.2105 * long + 0.7936 * medium - 0.0041 * short,
        1.9780 * long - 2.4286 * medium + 0.4506 * short,
        0.0259 * long + 0.7828 * medium - 0.8087 * short,
    )
