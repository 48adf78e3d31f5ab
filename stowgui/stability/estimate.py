"""A quick estimate of the least ballast, to steer a search or label a drag. It ignores slack tanks."""

from functools import lru_cache
from typing import NamedTuple

from stowgui.model.booklet import StabilityBooklet
from stowgui.model.plan import Plan
from stowgui.stability.afloat import hydrostatics_at
from stowgui.stability.loads import (
    NO_TERMS,
    Load,
    Terms,
    ballast_load,
    cargo_loads,
    dry_load,
    terms_of,
    total,
)
from stowgui.stability.programme import Demand, Tangent, programme_for

UPRIGHT_DEG = 0.04
"""A list that reads as none."""


class Estimate(NamedTuple):
    ballast_t: float
    is_within: bool


def estimates(plan: Plan) -> list[Estimate]:
    """For each leg, or none if the ship has no stability data."""
    booklet = plan.ship.design.stability
    loads = cargo_loads(plan) if booklet else []
    return [estimate(booklet, cargo, terms_of(plan, leg)) for leg, cargo in enumerate(loads) if booklet]


def demand_of(booklet: StabilityBooklet, cargo: Load, terms: Terms) -> Demand:
    held = dict(terms.held)
    fixed = total((dry_load(booklet, cargo, terms), ballast_load(booklet, held)))
    return Demand(fixed, held, terms.gm_margin_m, booklet.max_list_deg)


@lru_cache(maxsize=4096)
def estimate(booklet: StabilityBooklet, cargo: Load, terms: Terms = NO_TERMS) -> Estimate:
    demand, tonnes = demand_of(booklet, cargo, terms), 0.0
    for _ in range(3):
        ballast = programme_for(booklet, False).solve(demand, tonnes)
        guess, tonnes = tonnes, sum(ballast.tonnes.values())
        if abs(tonnes - guess) < demand.fixed.t / 100:
            break
    row = hydrostatics_at(booklet, demand.fixed.t + tonnes)
    is_within = ballast.is_within and row is not None and row.draught_m <= booklet.draught_m[1]
    return Estimate(tonnes + terms.held_t, is_within)


def tangent(plan: Plan, leg: int, cargo: Load) -> Tangent:
    """The ballast that would have her upright with this cargo, as a plane over its moments."""
    booklet, terms = plan.ship.design.stability, terms_of(plan, leg)
    assert booklet
    demand = demand_of(booklet, cargo, terms)._replace(most_list_deg=min(UPRIGHT_DEG, booklet.max_list_deg))
    around_t = estimate(booklet, cargo, terms).ballast_t - terms.held_t
    return programme_for(booklet, False).tangent(demand, around_t)
