"""Keeping a plan under a name, and taking it back. docs/alternatives.md is the manual."""

import json
from collections import Counter
from dataclasses import replace
from functools import lru_cache
from itertools import count

from stowgui.formats.plan_file import parse_plan
from stowgui.formats.plan_table import dump_plan
from stowgui.formats.schema import Name, validate
from stowgui.model.alternative import Alternative
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan, Revision
from stowgui.model.words import listed

PRESENT = "Present plan"


def keep_alternative(plan: Plan, name: str, kept: Plan | None = None) -> Plan:
    """With itself, or else `kept`, among its alternatives."""
    name = validate(Name, " ".join(name.split()), "the alternative's name")
    if name.casefold() in _names_in_use(plan):
        raise InputError(f"The name “{name}” is already in use.")
    text = json.dumps(_dump(kept or plan))
    return replace(plan, alternatives=(*plan.alternatives, Alternative(name, text)))


def unused_name(plan: Plan, stem: str) -> str:
    names = (stem if number == 1 else f"{stem} {number}" for number in count(1))
    return next(name for name in names if name.casefold() not in _names_in_use(plan))


def read_alternative(plan: Plan, name: str) -> Plan:
    return _parse(_find(plan, name))


def delete_alternative(plan: Plan, name: str) -> Plan:
    going = _find(plan, name)
    return replace(plan, alternatives=tuple(other for other in plan.alternatives if other != going))


def take_plan(plan: Plan, other: Plan) -> Plan:
    """`other` in the place of `plan`, which becomes an alternative unless it is one. The revisions go on."""
    if why := why_not_to_take(plan, other):
        raise InputError(f"That plan cannot be used: {why}.")
    if plan.parcels and _dump(plan) not in (json.loads(kept.text) for kept in plan.alternatives):
        plan = keep_alternative(plan, unused_name(plan, "Earlier plan"))
    return replace(other, revision=plan.revision, last_final=plan.last_final, alternatives=plan.alternatives)


def why_not_to_take(plan: Plan, other: Plan) -> str:
    """What has happened on the quay is no matter of choice."""
    if plan.sailed and not _has_sailed_alike(plan, other):
        return f"it does not match the ship's departure from {plan.voyage.title(plan.sailed - 1)}"
    if plan.loading and (plan.loading, plan.aboard) != (other.loading, other.aboard):
        return f"it does not match the cargo already loaded at {plan.voyage.title(plan.loading.port)}"
    return ""


def describe_other_inputs(plan: Plan, other: Plan) -> str:
    """What taking `other` would change besides the stow, as a sentence, or nothing."""
    ours, theirs = _inputs(plan), _inputs(other)
    differing = [name for name in ours if ours[name] != theirs[name]]
    return f"Using it also changes the {listed(differing, len(ours))}." if differing else ""


def _inputs(plan: Plan) -> dict[str, object]:
    calls = plan.voyage.calls
    return {
        "ship": plan.ship.name,
        "liftable decks": plan.ship.settings,
        "rotation": calls,
        "bookings": {
            (replace(lot, pol=0, pod=0), calls[lot.pol], calls[lot.pod]) for lot in plan.voyage.lots
        },
        "rules": (plan.rules, plan.most_cargo),
        "closed panels": plan.closed,
        "stability settings": (plan.leg_settings, plan.gm_margin_m),
        "port settings": plan.call_settings,
    }


def _has_sailed_alike(plan: Plan, other: Plan) -> bool:
    """A vehicle that was tallied aboard may have no floor in one drawing, and have found some in the other."""
    if (plan.sailed, plan.tallies, _count_sailed(plan)) != (
        other.sailed,
        other.tallies,
        _count_sailed(other),
    ):
        return False
    ours, theirs = (
        {(v.lot, v.deck, v.x, v.y) for v in own.vehicles if v.on < own.sailed} for own in (plan, other)
    )
    return ours <= theirs or theirs <= ours


def _count_sailed(plan: Plan) -> Counter[tuple[str, int, int]]:
    """By lot, load port and deck."""
    counts = Counter[tuple[str, int, int]]()
    for parcel in plan.parcels:
        counts[parcel.lot, parcel.on, plan.deck_of(parcel)] += parcel.units * (parcel.on < plan.sailed)
    return +counts


def _names_in_use(plan: Plan) -> set[str]:
    return {PRESENT.casefold(), *(kept.name.casefold() for kept in plan.alternatives)}


def _find(plan: Plan, name: str) -> Alternative:
    for kept in plan.alternatives:
        if kept.name.casefold() == " ".join(name.split()).casefold():
            return kept
    names = listed([f"“{kept.name}”" for kept in plan.alternatives], 12) if plan.alternatives else "none"
    raise InputError(f"There is no alternative “{name}”. The plan has {names}.")


def _dump(plan: Plan) -> object:
    return dump_plan(replace(plan, revision=Revision(), last_final=None, alternatives=()))


@lru_cache(maxsize=8)
def _parse(alternative: Alternative) -> Plan:
    return parse_plan(alternative.text, f"the alternative “{alternative.name}”")
