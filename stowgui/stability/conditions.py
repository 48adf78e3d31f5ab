"""The loading condition on each leg, with the least ballast that has her upright and within all limits."""

from collections.abc import Iterator
from functools import lru_cache
from statistics import mean
from typing import NamedTuple

from stowgui.model.booklet import ESTIMABLE, Mass, StabilityBooklet
from stowgui.model.plan import Plan
from stowgui.model.tally import PlannedDeparture
from stowgui.model.words import listed
from stowgui.stability.afloat import Afloat, afloat, breaches
from stowgui.stability.estimate import UPRIGHT_DEG, demand_of, estimate
from stowgui.stability.loads import (
    NO_TERMS,
    Load,
    Terms,
    ballast_load,
    cargo_loads,
    dry_load,
    load_of,
    mass_of,
    setting_of,
    terms_of,
    total,
)
from stowgui.stability.programme import programme_for

CAUTION = "A planning estimate, which the ship's approved loading computer must confirm."
ILLUSTRATIVE = "This ship's stability data is illustrative, and is no real ship's."
_ROUNDS = 6
_NEARLY_UPRIGHT_DEG = 0.095
"""Within 0.1°, with room for rounding."""
_WORTH_UPRIGHT_T = 50

Tanks = tuple[tuple[str, float], ...]


class Condition(NamedTuple):
    cargo: Load
    tanks: Tanks
    """Those with ballast in them, and their tonnes."""
    afloat: Afloat | None
    """None if the displacement is outside the hydrostatic table."""
    breaches: tuple[str, ...]
    """The limits that no ballast can meet."""
    consumables: Mass
    is_tallied: bool = False
    is_sounded: bool = False
    planned: "Condition | None" = None
    """What was planned, once the cargo is tallied or the tanks are sounded."""
    unpumped: "Condition | None" = None
    """The tallied cargo on the planned ballast, if she now needs other ballast and no sounding shows it."""

    @property
    def basis(self) -> str:
        return "as loaded" if self.is_tallied else "as sounded" if self.is_sounded else "as planned"

    @property
    def ballast_t(self) -> float:
        return sum(tonnes for _, tonnes in self.tanks)


def caution(booklet: StabilityBooklet) -> str:
    """What goes with every figure."""
    estimated = listed(ESTIMABLE[key] for key in booklet.estimated)
    estimates = estimated and f"Estimated, since her booklet does not say: {estimated}."
    return " ".join(filter(None, (CAUTION, ILLUSTRATIVE * booklet.illustrative, estimates)))


def conditions(plan: Plan) -> list[Condition]:
    """For each leg, or none if the ship has no stability data."""
    return list(leg_by_leg(plan))


def leg_by_leg(plan: Plan) -> Iterator[Condition]:
    if (booklet := plan.ship.design.stability) is None:
        return
    before: Tanks | None = None
    tallies = {tally.port: tally for tally in plan.tallies}
    for leg, cargo in enumerate(cargo_loads(plan)):
        terms, is_sounded, planned = terms_of(plan, leg), setting_of(plan, leg).is_sounded, None
        if leg in tallies and (then := tallies[leg].planned):
            terms_then = terms._replace(consumables=then.consumables)
            planned = condition_with(booklet, load_of(then.cargo), terms_then, dict(then.tanks))
        elif is_sounded:
            planned = condition(booklet, cargo, terms._replace(held=()), before)
        now = condition(booklet, cargo, terms, before)
        if planned and not is_sounded and planned.tanks != now.tanks:
            now = now._replace(unpumped=with_ballast_of(plan, leg, now, planned))
        before = now.tanks
        yield now._replace(is_tallied=leg in tallies, is_sounded=is_sounded, planned=planned)


def planned_departure(plan: Plan, port: int) -> PlannedDeparture | None:
    """What a tally keeps of the plan that it corrects. A second tally keeps what the first did."""
    legs = conditions(plan)
    if port >= len(legs):
        return None
    planned = legs[port].planned or legs[port]
    return PlannedDeparture(mass_of(planned.cargo), planned.tanks, planned.consumables)


def with_ballast_of(plan: Plan, leg: int, now: Condition, other: Condition) -> Condition:
    """The cargo of one condition on the ballast of another: how she floats if nobody pumps."""
    assert plan.ship.design.stability
    return condition_with(plan.ship.design.stability, now.cargo, terms_of(plan, leg), dict(other.tanks))


def mean_ballast_t(legs: list[Condition]) -> float:
    return mean(leg.ballast_t for leg in legs) if legs else 0.0


def condition(
    booklet: StabilityBooklet, cargo: Load, terms: Terms = NO_TERMS, before: Tanks | None = None
) -> Condition:
    """She is brought upright, or nearly, if that takes little more than the least ballast."""
    least = least_ballast(booklet, cargo, terms, before)
    for most_list_deg in (UPRIGHT_DEG, _NEARLY_UPRIGHT_DEG):
        if not least.afloat or least.afloat.gm_m <= 0 or abs(least.afloat.list_deg) <= most_list_deg:
            break
        found = least_ballast(booklet, cargo, terms, before, most_list_deg)
        is_upright = found.afloat is not None and abs(found.afloat.list_deg) <= most_list_deg + 0.005
        is_as_safe = set(found.breaches) <= set(least.breaches)
        if is_upright and is_as_safe and found.ballast_t <= least.ballast_t + _WORTH_UPRIGHT_T:
            return found
    return least


@lru_cache(maxsize=2048)
def least_ballast(
    booklet: StabilityBooklet,
    cargo: Load,
    terms: Terms = NO_TERMS,
    before: Tanks | None = None,
    most_list_deg: float = 90.0,
) -> Condition:
    """Of all ballasts that are about as light, the one that needs the least pumping since `before`."""
    demand = demand_of(booklet, cargo, terms)._replace(most_list_deg=min(most_list_deg, booklet.max_list_deg))
    guess = round(estimate(booklet, cargo, terms).ballast_t - terms.held_t)
    tried = []
    for _ in range(_ROUNDS):
        ballast = programme_for(booklet, True).solve(demand, guess, None if before is None else dict(before))
        levels = {tank.name: _rounded(ballast.tonnes[tank.name], tank.t) for tank in booklet.tanks}
        tried.append(condition_with(booklet, cargo, terms, levels | dict(terms.held)))
        last_guess, guess = guess, round(sum(ballast.tonnes.values()))
        is_near = abs(guess - last_guess) < demand.fixed.t / 100
        if guess == last_guess or (is_near and not (ballast.is_within and tried[-1].breaches)):
            break
    return min(reversed(tried), key=lambda option: bool(option.breaches))


def condition_with(
    booklet: StabilityBooklet, cargo: Load, terms: Terms, levels: dict[str, float]
) -> Condition:
    """With just this ballast."""
    load = total((dry_load(booklet, cargo, terms), ballast_load(booklet, levels)))
    tanks = tuple((name, tonnes) for name, tonnes in levels.items() if tonnes)
    broken = breaches(booklet, load, terms.gm_margin_m)
    return Condition(cargo, tanks, afloat(booklet, load), broken, terms.consumables or booklet.consumables)


def _rounded(tonnes: float, full_t: float) -> float:
    """No coarser, since with little GM a tenth of a tonne in a wing tank shows in the list."""
    return full_t if tonnes > full_t - 0.005 else max(round(tonnes, 2), 0.0)
