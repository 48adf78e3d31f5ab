"""Which vehicles are aboard at the port where she is loading, and which are still to come."""

from stowgui.model.errors import InputError
from stowgui.model.layout import Vehicle
from stowgui.model.loading import Loading
from stowgui.model.place import Place
from stowgui.model.plan import Plan
from stowgui.model.words import listed


def unit_name(plan: Plan, lot: str, number: int) -> str:
    """Its own number, or else its booking and which of that it is."""
    booked = plan.voyage.lot[lot]
    return "".join(booked.chassis[number : number + 1]) or lot + f" #{number + 1}" * (booked.units > 1)


def still_to_come(plan: Plan) -> list[Vehicle]:
    """Those that have a place at the next port that she sails from, and are not aboard."""
    return [v for v in plan.vehicles if v.on == plan.sailed and v not in plan.aboard]


def describe_progress(plan: Plan) -> str:
    """Such as `34 of 90 aboard at Muuga`, or nothing if loading has not begun."""
    if not plan.loading:
        return ""
    booked = sum(lot.units for lot in plan.voyage.lots if lot.pol == plan.loading.port)
    return f"{len(plan.aboard):,} of {booked:,} aboard at {plan.voyage.title(plan.loading.port)}"


def why_aboard_cannot_change(before: Plan, after: Plan) -> str:
    """Why an edit is refused for moving, unpinning or dropping a unit that is aboard, or nothing."""
    if not (before.loading and after.loading) or _filled(before.loading) != _filled(after.loading):
        return ""
    if after.sailed != before.sailed:
        return f"the ship is loading at {before.voyage.title(before.loading.port)}"
    # A lot may be renamed, but a unit's own number stays with its place unless the loading corrects it.
    now = {(v.deck, v.x, v.y, v.heading): v for v in after.aboard if v.pinned}
    changed, is_same_loading = [], after.loading == before.loading
    for old in sorted(before.aboard):
        new, name = now.get((old.deck, old.x, old.y, old.heading)), unit_name(before, old.lot, old.number)
        has_number = is_same_loading and old.number < len(before.voyage.lot[old.lot].chassis)
        if not new or (has_number and unit_name(after, new.lot, new.number) != name):
            changed.append(name)
    if not changed:
        return ""
    return (
        f"{listed(changed, 3)} {'are' if changed[1:] else 'is'} aboard, and must first be unmarked on "
        "the Loading tab"
    )


def _filled(loading: Loading) -> set[Place]:
    return {place for place in loading.places if place.is_filled}


def keep_aboard(before: Plan, after: Plan) -> Plan:
    """`after`, unless it disturbs a unit that is aboard."""
    if why := why_aboard_cannot_change(before, after):
        raise InputError(f"Nothing was changed: {why}.")
    return after
