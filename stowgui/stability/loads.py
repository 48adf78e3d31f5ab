"""Weights with their moments, which simply add up."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from stowgui.model.booklet import LegSetting, Mass, StabilityBooklet, Tank
from stowgui.model.condition import Load, Tanks
from stowgui.model.footprint import footprint
from stowgui.model.plan import Parcel, Plan
from stowgui.model.ship import Ship
from stowgui.placement.cache import CACHE, Same
from stowgui.rules.weights import drawn_mass, weight_of
from stowgui.stability.strength import Floats, girder_load, hull_of

LEFT_ON_ARRIVAL = 0.1
"""The share of the consumables, by the IS Code 2008, B 3.4.1.2."""
_DRIP_T = 0.01
"""A tank within this of empty or full has no free surface."""


def load_of(mass: Mass, girder: tuple[float, ...] = ()) -> Load:
    return Load(mass.t, mass.t * mass.lcg_m, mass.t * mass.tcg_m, mass.t * mass.vcg_m, mass.fsm_tm, girder)


def mass_of(load: Load) -> Mass:
    lcg_m, tcg_m, vcg_m = (moment / load.t if load.t else 0.0 for moment in load[1:4])
    return Mass(load.t, lcg_m, tcg_m, vcg_m, load.free_surface_tm)


def total(loads: Iterable[Load]) -> Load:
    """Its girder load is known only if that of each weight is."""
    loads = list(loads)
    girders = [load.girder for load in loads if load.t or load.girder]
    girder = tuple(map(sum, zip(*girders, strict=True))) if all(girders) else ()
    return Load._make((*map(sum, zip(Load()[:-1], *(load[:-1] for load in loads), strict=True)), girder))


def load_with(load: Load, tonnes: float, moments: Floats) -> Load:
    """With more moments: forward, to starboard and up, and then any girder load."""
    forward, starboard, up, *girder = moments.tolist()
    return total((load, Load(tonnes, forward, starboard, up, 0.0, tuple(girder))))


def is_slack(tank: Tank, tonnes: float) -> bool:
    return _DRIP_T < tonnes < tank.t - _DRIP_T


def two_largest_surfaces_tm(tanks: Iterable[Tank]) -> float:
    """Wing tanks are pumped in pairs, so two of these tanks may be slack at once."""
    return sum(sorted(tank.fsm_tm for tank in tanks)[-2:])


def tank_load(tank: Tank, tonnes: float) -> Load:
    surface_tm = tank.fsm_tm * is_slack(tank, tonnes)
    return load_of(Mass(tonnes, tank.lcg_m, tank.tcg_m, tank.vcg_m(tonnes), surface_tm))


def ballast_load(booklet: StabilityBooklet, ballast_t: Mapping[str, float]) -> Load:
    filled = [(tank, ballast_t[tank.name]) for tank in booklet.tanks if ballast_t.get(tank.name)]
    girder = girder_load(booklet, [(tonnes, tank.lcg_m, tank.length_m) for tank, tonnes in filled])
    return total(tank_load(*each) for each in filled)._replace(girder=girder)


class BallastConstraints(NamedTuple):
    """What is asked of one end of a leg, whatever its cargo."""

    consumables: Mass | None = None
    """None for the booklet's own."""
    held: Tanks = ()
    gm_margin_m: float = 0.0
    raised_decks_tm: float = 0.0
    """What the liftable decks add to the lightship's vertical moment."""
    is_at_sea: bool = False
    """Whether the ballast has to be reached by pumping at sea."""

    @property
    def held_t(self) -> float:
        return sum(tonnes for _, tonnes in self.held)


NO_CONSTRAINTS = BallastConstraints()


def lightship_of(booklet: StabilityBooklet, constraints: BallastConstraints) -> Mass:
    return booklet.lightship._replace(
        vcg_m=booklet.lightship.vcg_m + constraints.raised_decks_tm / booklet.lightship.t
    )


def dry_load(
    booklet: StabilityBooklet, cargo: Load, constraints: BallastConstraints = NO_CONSTRAINTS
) -> Load:
    """All but the ballast."""
    return total((_without_cargo(booklet, constraints), cargo))


@lru_cache(maxsize=256)
def _without_cargo(booklet: StabilityBooklet, constraints: BallastConstraints) -> Load:
    hull, consumables = hull_of(booklet), constraints.consumables or booklet.consumables
    return total(
        (
            load_of(lightship_of(booklet, constraints), tuple(hull.lightship.tolist()) if hull else ()),
            load_of(consumables, girder_load(booklet, _spread_consumables(booklet, consumables))),
        )
    )


def _spread_consumables(booklet: StabilityBooklet, consumables: Mass) -> list[tuple[float, float, float]]:
    """A leg's own consumables lie as the booklet's do, scaled to their weight and moved to their centre."""
    usual = booklet.consumables
    if not (usual.t and booklet.consumable_tanks):
        return [(consumables.t, consumables.lcg_m, 0.0)]
    share, forward_m = consumables.t / usual.t, consumables.lcg_m - usual.lcg_m
    return [(share * tank.t, tank.lcg_m + forward_m, tank.length_m) for tank in booklet.consumable_tanks]


def cargo_loads(plan: Plan) -> list[Load]:
    """On each leg, with the vehicles where they are drawn."""
    by_trip: dict[tuple[int, int], list[Parcel]] = {}
    # Sorted, so that the sums, and the ballast that is cached by them, do not depend on the order of edits.
    for parcel in sorted(plan.parcels):
        by_trip.setdefault(parcel.trip, []).append(parcel)
    drawn, trips = plan.vehicles_in, {}
    for trip, parcels in by_trip.items():
        key = Same(plan.ship, plan.voyage, *map(drawn.get, parcels)), tuple(parcels)
        trips[trip] = CACHE.get_or_compute("trip loads", key, partial(_load_of_parcels, plan, parcels))
    return [total(load for (on, off), load in trips.items() if on <= leg < off) for leg in plan.voyage.legs]


def _load_of_parcels(plan: Plan, parcels: Sequence[Parcel]) -> Load:
    load, booklet = total(load_of(drawn_mass(plan, parcel)) for parcel in parcels), plan.ship.design.stability
    if not (booklet and booklet.strength):
        return load
    weights = [weight for parcel in parcels for weight in _spread_parcel(plan, parcel)]
    return load._replace(girder=girder_load(booklet, weights))


def _spread_parcel(plan: Plan, parcel: Parcel) -> Iterator[tuple[float, float, float]]:
    """Tonnes, centre and length: of each vehicle that is drawn, and of the rest over their panels."""
    lot, vehicles = plan.voyage.lot[parcel.lot], plan.vehicles_in.get(parcel, ())
    length_m, width_m = footprint(lot) if vehicles else (0.0, 0.0)
    for vehicle in vehicles:
        yield weight_of(lot, vehicle), vehicle.x, width_m if vehicle.heading % 180 else length_m
    if tonnes := (parcel.units - len(vehicles)) * lot.mean_weight_t:
        for panel, room in parcel.rooms:
            yield tonnes * room / (parcel.units * lot.size), *bay_of(plan.ship, panel)


def bay_of(ship: Ship, panel: int) -> tuple[float, float]:
    """The centre and length of a panel, along the ship."""
    bay, lines = ship.panels[panel].cell[1], ship.design.bay_lines_m
    return (lines[bay] + lines[bay + 1]) / 2, lines[bay + 1] - lines[bay]


def raised_decks(ship: Ship) -> dict[int, float]:
    """By deck, how far each that is closed has been hoisted: to the top of the clear height beneath it."""
    decks, rises, top_m = ship.design.decks, {}, 0.0
    for index, deck in enumerate(decks):
        if index in ship.heights_m:
            top_m = deck.floor_m + ship.heights_m[index]
        elif top_m > deck.floor_m:
            rises[index] = top_m - deck.floor_m
    return rises


def setting_of(plan: Plan, leg: int) -> LegSetting:
    return next((setting for setting in plan.leg_settings if setting.leg == leg), LegSetting(leg))


def departure_constraints(plan: Plan, leg: int) -> BallastConstraints:
    """On departure."""
    setting, booklet = setting_of(plan, leg), plan.ship.design.stability
    held = dict(setting.held)
    if setting.is_sounded and booklet:
        held = {tank.name: held.get(tank.name, 0.0) for tank in booklet.tanks}
    decks = plan.ship.design.decks
    raised_tm = sum(decks[deck].weight_t * rise_m for deck, rise_m in raised_decks(plan.ship).items())
    return BallastConstraints(setting.consumables, tuple(held.items()), plan.gm_in_hand_m, raised_tm)


def constraints_at_ends(plan: Plan, leg: int) -> tuple[BallastConstraints, BallastConstraints]:
    """On departure and on arrival. Soundings say what she left with, and do not stop her from pumping at sea."""
    booklet, setting, departure = (
        plan.ship.design.stability,
        setting_of(plan, leg),
        departure_constraints(plan, leg),
    )
    assert booklet
    aboard = setting.consumables or booklet.consumables
    left_t = LEFT_ON_ARRIVAL * aboard.t if setting.burn_t is None else max(aboard.t - setting.burn_t, 0.0)
    held = () if setting.is_sounded else departure.held
    return departure, departure._replace(consumables=aboard._replace(t=left_t), held=held, is_at_sea=True)
