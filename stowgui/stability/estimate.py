"""A quick estimate of the least ballast, to steer a search or label a drag. It ignores slack tanks."""

from functools import lru_cache
from typing import NamedTuple

from stowgui.model.booklet import LegSetting, StabilityBooklet
from stowgui.model.plan import Plan
from stowgui.stability.afloat import hydrostatics_at
from stowgui.stability.loads import Load, ballast_load, cargo_loads, dry_load, leg_setting, total
from stowgui.stability.programme import programme_for


class Estimate(NamedTuple):
    ballast_t: float
    is_within: bool


def estimates(plan: Plan) -> list[Estimate]:
    """For each leg, or none if the ship has no stability data."""
    booklet = plan.ship.design.stability
    loads = cargo_loads(plan) if booklet else []
    return [estimate(booklet, cargo, leg_setting(plan, leg)) for leg, cargo in enumerate(loads) if booklet]


@lru_cache(maxsize=4096)
def estimate(booklet: StabilityBooklet, cargo: Load, setting: LegSetting | None = None) -> Estimate:
    held = dict(setting.held) if setting else {}
    fixed = total((dry_load(booklet, cargo, setting), ballast_load(booklet, held)))
    tonnes = 0.0
    for _ in range(3):
        ballast = programme_for(booklet, False).solve(fixed, held, tonnes)
        guess, tonnes = tonnes, sum(ballast.tonnes.values())
        if abs(tonnes - guess) < fixed.t / 100:
            break
    row = hydrostatics_at(booklet, fixed.t + tonnes)
    is_within = ballast.is_within and row is not None and row.draught_m <= booklet.draught_m[1]
    return Estimate(tonnes + sum(held.values()), is_within)
