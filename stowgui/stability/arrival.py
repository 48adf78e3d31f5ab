"""The end of a leg: her condition once the fuel is burnt, and by when the ballast for it must be pumped."""

import math
from bisect import bisect_left

from stowgui.model.booklet import StabilityBooklet
from stowgui.model.condition import Condition, PumpingTime, Tanks
from stowgui.stability.ballast import NEARLY_UPRIGHT_DEG, condition, condition_with
from stowgui.stability.loads import BallastConstraints, is_slack, two_largest_surfaces_tm


def add_arrival(
    booklet: StabilityBooklet, departure: Condition, constraints: BallastConstraints
) -> Condition:
    """`constraints` are those of the arrival. Nothing is pumped at sea unless a limit or a list calls for it."""
    unpumped = condition_with(booklet, departure.cargo, constraints, dict(departure.tanks))
    if unpumped.afloat and departure.afloat and not unpumped.breaches:
        accepted_deg = max(abs(departure.afloat.list_deg), NEARLY_UPRIGHT_DEG)
        if abs(unpumped.afloat.list_deg) <= accepted_deg + 0.005:
            return departure._replace(arrival=unpumped)
    arrival = condition(booklet, departure.cargo, constraints, departure.tanks)
    pumping = (
        None if arrival.tanks == departure.tanks else _pumping_time(booklet, departure, arrival, constraints)
    )
    return departure._replace(arrival=arrival, pumping=pumping)


def _pumping_time(
    booklet: StabilityBooklet, departure: Condition, arrival: Condition, constraints: BallastConstraints
) -> PumpingTime:
    """The GM in hand is there to be used while she waits, but the booklet's limits hold throughout.

    A tank is slack while it is pumped, so its free surface is allowed for.
    """
    before, after = dict(departure.tanks), dict(arrival.tanks)
    opened_tm = two_largest_surfaces_tm(
        tank
        for tank in booklet.tanks
        if before.get(tank.name) != after.get(tank.name) and not is_slack(tank, before.get(tank.name, 0))
    )
    full = departure.consumables

    def is_outside(burn_t: float, tanks: Tanks, surface_tm: float) -> bool:
        left = full._replace(t=full.t - burn_t, fsm_tm=full.fsm_tm + surface_tm)
        return condition_with(
            booklet, departure.cargo, constraints._replace(consumables=left), dict(tanks)
        ).is_outside

    burns = range(math.floor(full.t - arrival.consumables.t) + 1)
    if is_outside(0, departure.tanks, opened_tm):
        last_safe_t = 0
    else:
        last_safe_t = bisect_left(burns, True, key=lambda t: is_outside(t, departure.tanks, opened_tm)) - 1
    return PumpingTime(last_safe_t, is_outside(last_safe_t, arrival.tanks, 0.0) and not arrival.is_outside)
