"""Sailing ends the loading, and what it found becomes the port's tally."""

from collections.abc import Iterable
from dataclasses import replace

from stowgui.editing.loading.changes import strike_off
from stowgui.editing.loading.progress import look_for_tight_places, unpin_aboard
from stowgui.editing.loading.units import Unit, units_due
from stowgui.model.plan import Plan
from stowgui.model.tally import Difference, Discrepancy, Tally
from stowgui.stability.conditions import planned_departure


def not_aboard(plan: Plan) -> list[Unit]:
    aboard = {(vehicle.lot, vehicle.number) for vehicle in plan.aboard}
    return [unit for unit in units_due(plan) if unit not in aboard]


def sail(plan: Plan) -> Plan:
    """What is not aboard is short-shipped. The ballast has followed the loading up to then, but not that."""
    planned = planned_departure(plan, plan.sailed)
    plan = unpin_aboard(look_for_tight_places(strike_off(plan, not_aboard(plan))))
    assert plan.loading
    # A no-show that came after all is not short.
    names = {name for lot in plan.voyage.lots for name in lot.chassis}
    found = (
        d for d in plan.loading.differences if d.kind is not Discrepancy.SHORT or names.isdisjoint(d.chassis)
    )
    differences = sorted(_merge_by_lot(found), key=lambda own: list(Discrepancy).index(own.kind))
    sheet = tuple(sorted(place._replace(is_filled=False) for place in plan.loading.places))
    tally = Tally(plan.sailed, tuple(differences), planned, sheet, plan.loading.unchecked)
    return replace(plan, sailed=plan.sailed + 1, tallies=(*plan.tallies, tally))


def _merge_by_lot(differences: Iterable[Difference]) -> list[Difference]:
    """They were noted unit by unit."""
    merged: dict[tuple[str, Discrepancy, str], Difference] = {}
    for new in differences:
        if old := merged.get(key := (new.lot, new.kind, new.detail)):
            tonnes, chassis = round(old.tonnes + new.tonnes, 6), old.chassis + new.chassis
            new = old._replace(
                units=old.units + new.units, tonnes=tonnes, chassis=chassis, ceu=old.ceu + new.ceu
            )
        merged[key] = new
    return list(merged.values())
