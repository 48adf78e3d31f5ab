"""Weights with their moments, which simply add up."""

from collections.abc import Iterable
from typing import NamedTuple

from stowgui.model.booklet import LegSetting, Mass, StabilityBooklet, Tank
from stowgui.model.plan import Plan
from stowgui.rules.weights import drawn_mass

_DRIP_T = 0.01
"""A tank within this of empty or full has no free surface."""


class Load(NamedTuple):
    """Tonnes, and moments in tonne-metres about the aft edge of bay 1, the centreline and the keel."""

    t: float = 0.0
    forward_tm: float = 0.0
    starboard_tm: float = 0.0
    vertical_tm: float = 0.0
    free_surface_tm: float = 0.0


def load_of(mass: Mass) -> Load:
    return Load(mass.t, mass.t * mass.lcg_m, mass.t * mass.tcg_m, mass.t * mass.vcg_m, mass.fsm_tm)


def mass_of(load: Load) -> Mass:
    lcg_m, tcg_m, vcg_m = (moment / load.t if load.t else 0.0 for moment in load[1:4])
    return Mass(load.t, lcg_m, tcg_m, vcg_m, load.free_surface_tm)


def total(loads: Iterable[Load]) -> Load:
    return Load(*map(sum, zip(*loads, strict=True)))


def tank_load(tank: Tank, tonnes: float) -> Load:
    is_slack = _DRIP_T < tonnes < tank.t - _DRIP_T
    return load_of(Mass(tonnes, tank.lcg_m, tank.tcg_m, tank.vcg_m(tonnes), tank.fsm_tm * is_slack))


def ballast_load(booklet: StabilityBooklet, ballast_t: dict[str, float]) -> Load:
    return total(tank_load(tank, ballast_t[tank.name]) for tank in booklet.tanks if tank.name in ballast_t)


class Terms(NamedTuple):
    """What is asked of one leg, whatever its cargo."""

    consumables: Mass | None = None
    """None for the booklet's own."""
    held: tuple[tuple[str, float], ...] = ()
    gm_margin_m: float = 0.0

    @property
    def held_t(self) -> float:
        return sum(tonnes for _, tonnes in self.held)


NO_TERMS = Terms()


def dry_load(booklet: StabilityBooklet, cargo: Load, terms: Terms = NO_TERMS) -> Load:
    """All but the ballast."""
    consumables = terms.consumables or booklet.consumables
    return total((load_of(booklet.lightship), load_of(consumables), cargo))


def cargo_loads(plan: Plan) -> list[Load]:
    """On each leg, with the vehicles where they are drawn."""
    by_trip: dict[tuple[int, int], list[Load]] = {}
    # Sorted, so that the sums, and the ballast that is cached by them, do not depend on the order of edits.
    for parcel in sorted(plan.parcels):
        by_trip.setdefault(parcel.trip, []).append(load_of(drawn_mass(plan, parcel)))
    trips = {trip: total(loads) for trip, loads in by_trip.items()}
    return [total(load for (on, off), load in trips.items() if on <= leg < off) for leg in plan.voyage.legs]


def setting_of(plan: Plan, leg: int) -> LegSetting:
    return next((setting for setting in plan.leg_settings if setting.leg == leg), LegSetting(leg))


def terms_of(plan: Plan, leg: int) -> Terms:
    setting, booklet = setting_of(plan, leg), plan.ship.design.stability
    held = dict(setting.held)
    if setting.is_sounded and booklet:
        held = {tank.name: held.get(tank.name, 0.0) for tank in booklet.tanks}
    return Terms(setting.consumables, tuple(held.items()), plan.gm_margin_m)
