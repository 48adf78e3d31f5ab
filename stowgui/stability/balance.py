"""What a stow does to her balance, quickly enough to compare many plans."""

from collections.abc import Sequence
from itertools import product
from statistics import mean

import numpy as np

from stowgui.model.booklet import StabilityBooklet
from stowgui.model.condition import Load
from stowgui.model.plan import Plan
from stowgui.stability.ballast import least_ballast
from stowgui.stability.estimate import estimate, estimate_leg
from stowgui.stability.loads import (
    BallastConstraints,
    cargo_loads,
    constraints_at_ends,
    two_largest_surfaces_tm,
)
from stowgui.stability.strength import Floats

_FALLBACK_COSTS = {"forward": 0.001, "starboard": 0.01, "up": 0.012}
"""Without stability data, what a tonne-metre off the middle or above the keel counts as, in tonnes of ballast."""
_OFF_CENTRE = 3
"""How much more that weighs between two plans than in the search, so that no tidy, top-heavy plan wins."""


def legs_outside(plan: Plan, loads: Sequence[Load] | None = None) -> list[int]:
    """The legs on which no ballast keeps her within her limits, on departure or on arrival."""
    if not (booklet := plan.ship.design.stability):
        return []
    return [
        leg
        for leg, load in enumerate(loads or cargo_loads(plan))
        if any(_is_outside(booklet, load, constraints) for constraints in constraints_at_ends(plan, leg))
    ]


def _is_outside(booklet: StabilityBooklet, load: Load, constraints: BallastConstraints) -> bool:
    quick = estimate(booklet, load, constraints)
    # The estimate ignores slack tanks, so near a limit only the exact ballast can tell.
    with_slack = load._replace(free_surface_tm=two_largest_surfaces_tm(booklet.tanks))
    is_near = quick.is_within and quick.ballast_t and not estimate(booklet, with_slack, constraints).is_within
    return bool(least_ballast(booklet, load, constraints).breaches) if is_near else not quick.is_within


def estimate_mean_ballast_t(plan: Plan, loads: Sequence[Load]) -> float:
    """Without stability data, a like measure of how high and how far off centre the cargo stands."""
    if not loads:
        return 0.0
    if plan.ship.design.stability:
        return mean(estimate_leg(plan, leg, load).ballast_t for leg, load in enumerate(loads))
    centres = panel_centres(plan)
    return _OFF_CENTRE * float(
        np.mean([fallback_cost_planes(centres, load, 0.0)[:, 0].max() for load in loads])
    )


def panel_centres(plan: Plan, height_m: float = 0.0) -> Floats:
    design = plan.ship.design
    return np.array(
        [(*design.centre_m(p.cell), design.decks[p.deck].floor_m + height_m) for p in plan.ship.panels]
    )


def fallback_cost_planes(centres: Floats, fixed: Load, tonnes: float) -> Floats:
    """Without stability data, linear costs that favour low and centred cargo, of which the largest counts.

    Each row is a constant, and then the cost per tonne-metre of the three moments of `tonnes` more.
    """
    forward, starboard, up = _FALLBACK_COSTS.values()
    costs = np.array(list(product((-forward, forward), (-starboard, starboard), (up,))))
    ideal = np.array([centres[:, 0].mean(), 0.0, centres[:, 2].min()]) * (fixed.t + tonnes)
    off_ideal = np.array([fixed.forward_tm, fixed.starboard_tm, fixed.vertical_tm]) - ideal
    return np.column_stack((costs @ off_ideal, costs))
