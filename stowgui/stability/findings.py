"""What the loading conditions mean for the verdict."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from stowgui.model.booklet import ESTIMABLE
from stowgui.model.condition import Condition
from stowgui.model.plan import Plan
from stowgui.model.words import listed
from stowgui.stability.loads import raised_decks

RECALCULATED = (
    "This revision was signed before loading conditions were stored with the signature. "
    "Its conditions are recalculated, and may differ from those that were signed."
)


class Finding(NamedTuple):
    leg: int
    title: str
    text: str
    is_fault: bool
    """A limit of her booklet is broken, and not only the GM in hand."""


def stability_findings(plan: Plan, legs: Sequence[Condition]) -> list[Finding]:
    found = [finding for leg, departure in enumerate(legs) for finding in leg_findings(plan, leg, departure)]
    if legs and is_recalculated(plan):
        found.append(Finding(0, "Conditions recalculated", RECALCULATED, is_fault=False))
    return found


def leg_findings(plan: Plan, leg: int, departure: Condition) -> Iterator[Finding]:
    places = f"leaving {plan.voyage.title(leg)}", f"arriving at {plan.voyage.title(leg + 1)}"
    for end, place in zip(departure.ends, places, strict=False):
        title = f"{'Outside limits' if end.is_outside else 'GM margin too small'} {place}"
        yield from (Finding(leg, title, text, end.is_outside) for text in end.breaches)
    unpumped = departure.unpumped
    if unpumped and unpumped.breaches and not departure.is_outside:
        text = (
            f"with the planned ballast: {' '.join(unpumped.breaches)} Pump as the condition sheet says, "
            "and enter the soundings."
        )
        yield Finding(leg, f"Ballast must change {places[0]}", text, unpumped.is_outside)


def is_recalculated(plan: Plan) -> bool:
    return plan.revision.is_final and plan.revision.conditions is None


def stability_not_checked(plan: Plan) -> list[str]:
    design = plan.ship.design
    has_tables = design.stability and design.stability.strength
    found = [] if has_tables else ["Hull strength: the ship file has no strength tables"]
    if design.stability is None:
        return ["Stability: the ship file has no stability data", *found]
    if estimated := listed(ESTIMABLE[key] for key in design.stability.estimated):
        found.append(f"Actual booklet figures: the checks rest on estimates of {estimated}")
    if unweighed := [
        design.decks[at].name for at in raised_decks(plan.ship) if not design.decks[at].weight_t
    ]:
        found.append(f"GM lost to raised decks: the ship file gives no weight for deck {listed(unweighed)}")
    return found
