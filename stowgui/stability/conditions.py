"""The loading conditions of a plan: on each leg, the departure and the arrival."""

from collections.abc import Iterator
from dataclasses import replace
from statistics import mean

from stowgui.model.booklet import ESTIMABLE, StabilityBooklet
from stowgui.model.condition import Condition, Tanks
from stowgui.model.plan import Plan, Revision, SignedConditions
from stowgui.model.tally import PlannedDeparture
from stowgui.model.words import listed
from stowgui.stability.arrival import add_arrival
from stowgui.stability.ballast import condition, condition_with
from stowgui.stability.loads import (
    cargo_loads,
    constraints_at_ends,
    departure_constraints,
    load_of,
    mass_of,
    setting_of,
)

CAUTION = "A planning estimate, which the ship's approved loading computer must confirm."
ILLUSTRATIVE = "This ship's stability data is illustrative, and is no real ship's."


def caution(booklet: StabilityBooklet) -> str:
    """What goes with every figure."""
    estimated = listed(ESTIMABLE[key] for key in booklet.estimated)
    estimates = estimated and f"Estimated, because the booklet does not give them: {estimated}."
    return " ".join(filter(None, (CAUTION, ILLUSTRATIVE * booklet.illustrative, estimates)))


def conditions(plan: Plan) -> list[Condition]:
    """For each leg, or none if the ship has no stability data."""
    return list(leg_by_leg(plan))


def leg_by_leg(plan: Plan) -> Iterator[Condition]:
    """A signed plan has the conditions that were signed."""
    if (signed := signed_conditions(plan)) is None:
        yield from _solve_legs(plan)
        return
    tallied = {tally.port for tally in plan.tallies}
    for leg, departure in enumerate(signed):
        # A tally that finds all as planned leaves the signature in place.
        if leg in tallied and not departure.is_tallied:
            departure = departure._replace(is_tallied=True, planned=departure.planned or departure)
        yield departure


def signed_conditions(plan: Plan) -> tuple[Condition, ...] | None:
    signed = plan.revision.conditions
    return signed.legs if signed and signed.basis == plan.weights_basis else None


def sign(plan: Plan, revision: Revision) -> Plan:
    """With this signed revision, which keeps the conditions as they are now."""
    kept = SignedConditions(tuple(_solve_legs(plan)), plan.weights_basis)
    return replace(plan, revision=replace(revision, conditions=kept))


def _solve_legs(plan: Plan) -> Iterator[Condition]:
    if (booklet := plan.ship.design.stability) is None:
        return
    before: Tanks | None = None
    tallies = {tally.port: tally for tally in plan.tallies}
    for leg, cargo in enumerate(cargo_loads(plan)):
        (constraints, on_arrival), is_sounded = (
            constraints_at_ends(plan, leg),
            setting_of(plan, leg).is_sounded,
        )
        planned = None
        if leg in tallies and (then := tallies[leg].planned):
            constraints_then = constraints._replace(consumables=then.consumables)
            planned = condition_with(booklet, load_of(then.cargo), constraints_then, dict(then.tanks))
        elif is_sounded:
            planned = condition(booklet, cargo, constraints._replace(held=()), before)
        now = add_arrival(booklet, condition(booklet, cargo, constraints, before), on_arrival)
        if planned and not is_sounded and planned.tanks != now.tanks:
            now = now._replace(unpumped=with_ballast_of(plan, leg, now, planned))
        before = now.ends[-1].tanks
        yield now._replace(is_tallied=leg in tallies, is_sounded=is_sounded, planned=planned)


def planned_departure(plan: Plan, port: int) -> PlannedDeparture | None:
    """What a tally keeps of the plan that it corrects. A second tally keeps what the first did."""
    legs = conditions(plan)
    if port >= len(legs):
        return None
    planned = legs[port].planned or legs[port]
    return PlannedDeparture(mass_of(planned.cargo), planned.tanks, planned.consumables)


def with_ballast_of(plan: Plan, leg: int, now: Condition, other: Condition) -> Condition:
    """The cargo of one departure on the ballast of another: how she floats if nobody pumps."""
    assert plan.ship.design.stability
    return condition_with(
        plan.ship.design.stability, now.cargo, departure_constraints(plan, leg), dict(other.tanks)
    )


def mean_ballast_t(legs: list[Condition]) -> float:
    """On departure."""
    return mean(leg.ballast_t for leg in legs) if legs else 0.0
