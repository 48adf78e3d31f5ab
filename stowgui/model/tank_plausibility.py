"""Ballast tanks and consumables that do not suit the ship's size."""

import re
from collections.abc import Iterator

from stowgui.model.booklet import StabilityBooklet, Tank
from stowgui.model.hull_size import HullSize

SEA_WATER_T_M3 = 1.025
_TANK_SHARE = 0.00005, 0.25
_MOST_CONSUMABLES_SHARE = 0.3
"""Both are of the greatest displacement."""
_MOST_GM_LOST_M = 1
"""To one free surface, at the greatest displacement."""
_LONGEST_TANK = 0.4
"""Of the decks' length, for a tank whose own is not given."""
_PORT = re.compile(r"\bport\b|\bps?\W*$", re.IGNORECASE)
_STARBOARD = re.compile(r"\b(starboard|stbd)\b|\bsb?\W*$", re.IGNORECASE)
_FORE_PEAK = re.compile(r"\bfore ?peak", re.IGNORECASE)
_AFT_PEAK = re.compile(r"\baft(er)? ?peak", re.IGNORECASE)
_BOTH_SIDES = re.compile(r"\b(p|port) ?(&|/|\+|and) ?s", re.IGNORECASE)


def check_tanks(hull: HullSize, booklet: StabilityBooklet, displacement_t: float) -> Iterator[str]:
    """`displacement_t` is her greatest. An error in a whole column is reported once."""
    causes = [
        f"tank {tank.name} {cause}"
        for tank in booklet.tanks
        if (cause := _check_tank(hull, tank, displacement_t))
    ]
    if causes:
        yield causes[0] + f" (the first of {len(causes)} tanks that look wrong)" * (len(causes) > 1)
    elif (tonnes := sum(tank.t for tank in booklet.tanks)) > displacement_t:
        yield f"the ballast tanks hold {tonnes:,.0f} t, more than the whole ship displaces"
    consumables = booklet.consumables
    if consumables.t > _MOST_CONSUMABLES_SHARE * displacement_t:
        yield f"consumables of {consumables.t:,.0f} t are too much for a ship of {displacement_t:,.0f} t"
    if consumables.fsm_tm > _MOST_GM_LOST_M * displacement_t:
        yield f"the consumables' free surface of {consumables.fsm_tm:,.0f} t·m is too large for this ship"
    for store in booklet.consumable_tanks:
        if store.length_m > hull.length_m:
            yield f"{store.name} is {store.length_m:g} m long, in a ship with {hull.in_words}"
            break


def _check_tank(hull: HullSize, tank: Tank, displacement_t: float) -> str:
    height = tank.top_m - tank.bottom_m
    room_t = SEA_WATER_T_M3 * (tank.length_m or _LONGEST_TANK * hull.length_m) * height * hull.most_breadth_m
    if not _TANK_SHARE[0] <= tank.t / displacement_t <= _TANK_SHARE[1]:
        return f"holds {tank.t:,.10g} t, which does not suit a ship of {displacement_t:,.0f} t"
    if 0 < room_t < tank.t:
        length = f" and {tank.length_m:g} m long" * bool(tank.length_m)
        return f"cannot hold {tank.t:,.0f} t if it is {height:.3g} m high{length}"
    if tank.length_m > hull.length_m:
        return f"is {tank.length_m:g} m long, in a ship with {hull.in_words}"
    if tank.top_m > hull.top_m:
        return f"has its top at {tank.top_m:g} m, above all the decks"
    if tank.fsm_tm > _MOST_GM_LOST_M * displacement_t:
        return f"has a free surface of {tank.fsm_tm:,.0f} t·m, which is too large for this ship"
    if not hull.may_hold((tank.lcg_m, tank.tcg_m)):
        return f"lies at x {tank.lcg_m:g} m, y {tank.tcg_m:g} m, well outside {hull.in_words}"
    return _check_position_against_name(hull, tank)


def _check_position_against_name(hull: HullSize, tank: Tank) -> str:
    other_side = _PORT if tank.tcg_m > 0 else _STARBOARD
    if abs(tank.tcg_m) > 1 and other_side.search(tank.name) and not _BOTH_SIDES.search(tank.name):
        return (
            f"lies to {'starboard' if tank.tcg_m > 0 else 'port'}, which does not match its name; check the "
            "sign of its TCG"
        )
    is_forward = tank.lcg_m > hull.length_m / 2
    if (_AFT_PEAK if is_forward else _FORE_PEAK).search(tank.name):
        return f"lies {'forward' if is_forward else 'aft'}, which does not match its name; check its LCG"
    return ""
