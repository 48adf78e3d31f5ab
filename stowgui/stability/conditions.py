"""The loading condition on each leg, with the least ballast that meets all limits."""

from functools import lru_cache
from statistics import mean
from typing import NamedTuple

from stowgui.model.booklet import LegSetting, StabilityBooklet
from stowgui.model.plan import Plan
from stowgui.stability.afloat import Afloat, afloat, breaches
from stowgui.stability.estimate import estimate
from stowgui.stability.loads import Load, ballast_load, cargo_loads, dry_load, leg_setting, total
from stowgui.stability.programme import programme_for

CAUTION = "A planning estimate, which the ship's approved loading computer must confirm."
ILLUSTRATIVE = "This ship's stability data is illustrative, and is no real ship's."
_ROUNDS = 6

Tanks = tuple[tuple[str, float], ...]


class Condition(NamedTuple):
    cargo: Load
    tanks: Tanks
    """Those with ballast in them, and their tonnes."""
    afloat: Afloat | None
    """None if the displacement is outside the hydrostatic table."""
    breaches: tuple[str, ...]
    """The limits that no ballast can meet."""

    @property
    def ballast_t(self) -> float:
        return sum(tonnes for _, tonnes in self.tanks)


def caution(booklet: StabilityBooklet) -> str:
    """What goes with every figure."""
    return f"{CAUTION} {ILLUSTRATIVE}" if booklet.illustrative else CAUTION


def conditions(plan: Plan) -> list[Condition]:
    """For each leg, or none if the ship has no stability data."""
    found: list[Condition] = []
    if booklet := plan.ship.design.stability:
        for leg, cargo in enumerate(cargo_loads(plan)):
            found.append(
                condition(booklet, cargo, leg_setting(plan, leg), found[-1].tanks if found else None)
            )
    return found


def mean_ballast_t(legs: list[Condition]) -> float:
    return mean(leg.ballast_t for leg in legs) if legs else 0.0


@lru_cache(maxsize=1024)
def condition(
    booklet: StabilityBooklet, cargo: Load, setting: LegSetting | None = None, before: Tanks | None = None
) -> Condition:
    """Of all ballasts that are about as light, the one that needs the least pumping since `before`."""
    held = dict(setting.held) if setting else {}
    dry = dry_load(booklet, cargo, setting)
    fixed = total((dry, ballast_load(booklet, held)))
    guess = round(estimate(booklet, cargo, setting).ballast_t - sum(held.values()))
    tried = []
    for _ in range(_ROUNDS):
        ballast = programme_for(booklet, True).solve(
            fixed, held, guess, None if before is None else dict(before)
        )
        levels = {tank.name: _rounded(ballast.tonnes[tank.name], tank.t) for tank in booklet.tanks} | held
        load = total((dry, ballast_load(booklet, levels)))
        tanks = tuple((name, tonnes) for name, tonnes in levels.items() if tonnes)
        tried.append(Condition(cargo, tanks, afloat(booklet, load), breaches(booklet, load)))
        last_guess, guess = guess, round(sum(ballast.tonnes.values()))
        is_near = abs(guess - last_guess) < fixed.t / 100
        if guess == last_guess or (is_near and not (ballast.is_within and tried[-1].breaches)):
            break
    return min(reversed(tried), key=lambda option: bool(option.breaches))


def _rounded(tonnes: float, full_t: float) -> float:
    return full_t if tonnes > full_t - 0.05 else max(round(tonnes, 1), 0.0)
