"""What turns out otherwise than booked: no-shows and new weights. As few other units move as may be."""

from collections.abc import Iterable
from dataclasses import replace

from stowgui.editing.loading.empty_places import place_late_units
from stowgui.editing.loading.progress import add_differences, look_for_tight_places, record_places
from stowgui.editing.loading.units import Unit, lift, parcel_of, place_of, set_apart, with_lot, with_weights
from stowgui.layout.search.local_search import LocalSearch
from stowgui.layout.search.ship_solution import ShipSolution
from stowgui.layout.search.swaps import swap_for_ballast, swap_for_faults
from stowgui.model.errors import InputError
from stowgui.model.lot_faults import implausible_figure
from stowgui.model.plan import Plan
from stowgui.model.tally import Difference, Discrepancy
from stowgui.placement.aboard import unit_name
from stowgui.placement.parcel_facts import HEAVY_T
from stowgui.rules.validity import misfit

SAME_WEIGHT_T = 0.005


def describe(plan: Plan, unit: Unit, kind: Discrepancy, tonnes: float, detail: str = "") -> Difference:
    lot = plan.voyage.lot[unit.lot]
    chassis, pod = lot.chassis[unit.number : unit.number + 1], plan.voyage.calls[lot.pod]
    texts = lot.reference, lot.shipper, lot.model, pod
    return Difference(lot.id, kind, 1, round(tonnes, 6), chassis, detail, *texts, lot.size / 100)


def strike_off(plan: Plan, units: Iterable[Unit]) -> Plan:
    """They leave the voyage, short-shipped. Their places stay empty, and keep their numbers."""
    plan = record_places(plan)
    # The last of a lot first, so that the others keep their numbers in it.
    for unit in sorted(set(units), reverse=True):
        if place_of(plan, unit) in plan.aboard:
            raise InputError(f"{unit_name(plan, *unit)} is aboard. Unmark it on the Loading tab first.")
        short = describe(plan, unit, Discrepancy.SHORT, plan.voyage.lot[unit.lot].weights[unit.number])
        plan, alone = set_apart(lift(plan, unit), unit)
        voyage = replace(plan.voyage, lots=tuple(lot for lot in plan.voyage.lots if lot.id != alone.lot))
        turned_away = tuple(pair for pair in plan.turned_away if pair[0] != alone.lot)
        plan = add_differences(replace(plan, voyage=voyage, turned_away=turned_away, contest=None), [short])
    return plan


def mark_no_shows(plan: Plan, units: Iterable[Unit]) -> Plan:
    return rebalance(place_late_units(strike_off(plan, units)))


def set_weight(plan: Plan, unit: Unit, weight_t: float) -> tuple[Plan, Unit]:
    """A lot is judged by its heaviest, so a unit that would cost the others their places becomes a lot of its own."""
    lot = plan.voyage.lot[unit.lot]
    was_t, weighed = lot.weights[unit.number], replace(lot, weight_t=weight_t)
    if abs(weight_t - was_t) < SAME_WEIGHT_T:
        return plan, unit
    if why := implausible_figure(replace(weighed, weights_t=())):
        raise InputError(f"{unit_name(plan, *unit)}: {why}.")
    detail = f"{was_t:.4g} t → {weight_t:.4g} t"
    plan = add_differences(plan, [describe(plan, unit, Discrepancy.REWEIGHED, weight_t - was_t, detail)])
    is_other_kind = (weight_t > HEAVY_T) != (lot.weight_t > HEAVY_T)
    if is_other_kind or (weight_t > lot.weight_t and plan.ship.access(weighed) != plan.ship.access(lot)):
        plan, unit = set_apart(plan, unit)
        lot = plan.voyage.lot[unit.lot]
    weights = [weight_t if number == unit.number else own for number, own in enumerate(lot.weights)]
    assumed = tuple(name for name in lot.assumed if name != "weight" or lot.units > 1)
    return with_lot(plan, replace(with_weights(lot, weights), assumed=assumed)), unit


def reweigh(plan: Plan, unit: Unit, weight_t: float) -> tuple[Plan, Unit]:
    """The plan, and the unit as it is known there. One that is too heavy for its place, and ashore, gets another."""
    was_heavy = plan.voyage.lot[unit.lot].weight_t > HEAVY_T
    plan, unit = set_weight(record_places(plan), unit, weight_t)
    place, needs_wider_gaps = place_of(plan, unit), weight_t > HEAVY_T and not was_heavy
    if place in plan.aboard and needs_wider_gaps:
        raise InputError(
            f"A unit over {HEAVY_T} t needs more room. Unmark {unit_name(plan, *unit)} first, then change "
            "its weight."
        )
    if place and place not in plan.aboard and (needs_wider_gaps or misfit(plan, parcel_of(plan, place))):
        plan = place_late_units(lift(plan, unit))
    return rebalance(plan), unit


def rebalance(plan: Plan) -> Plan:
    """Units that are still to come change places only to clear a fault, or to bring her within her limits.

    Swaps alone, since they leave the places and the ways to them as they are.
    """
    search = LocalSearch(ShipSolution.of(plan, since=plan))
    search.run([swap_for_faults])
    if search.best.cost.legs_outside:
        search.run([swap_for_ballast])
    return look_for_tight_places(search.best.plan)
