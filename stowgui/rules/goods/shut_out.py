"""Which vehicles go ashore when not all have a place that meets the rules, and the reason for each."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace

from stowgui.model.layout import Vehicle
from stowgui.model.plan import Plan
from stowgui.rules.goods.deck_weights import ROUNDING_T, overweight, weight_rule
from stowgui.rules.goods.faults import not_permitted, pairs_too_near, place_faults, unplugged
from stowgui.rules.goods.quarters import CLEAR_OF_QUARTERS, near_quarters
from stowgui.rules.goods.segregation import broken_requirement
from stowgui.rules.goods.sockets import assign_sockets, find_surplus_reefers, placed_reefers
from stowgui.rules.weights import weight_of

NO_FLOOR = "no floor was found for it"
_NO_SOCKET_LEFT = "there are more reefers than the ship has sockets"
_NO_COMPLIANT_PLACE = "no place that meets the rules was found"


def choose_shut_outs(plan: Plan, held: Collection[Vehicle] = ()) -> dict[Vehicle, str]:
    """Few vehicles, chosen greedily, without which no fault is left but those of pinned, sailed and `held` cargo."""
    if not place_faults(plan):
        return {}
    lots, going = plan.voyage.lot, dict[Vehicle, str]()
    movable = {
        vehicle
        for parcel, vehicles in plan.vehicles_in.items()
        for vehicle in vehicles
        if not (parcel.pinned or vehicle.pinned or vehicle in held or lots[parcel.lot].pol < plan.sailed)
    }
    for parcel, rule in not_permitted(plan).items():
        going |= {v: f"it was against {rule}" for v in plan.vehicles_in.get(parcel, ()) if v in movable}
    going |= {v: f"it {CLEAR_OF_QUARTERS.text()}" for v in near_quarters(plan) if v in movable}
    for resolve in (_resolve_segregation, _resolve_socket_shortage, _resolve_overweight):
        going |= resolve(plan, movable, going)
    return {vehicle: f"{_NO_COMPLIANT_PLACE}: {why}" for vehicle, why in going.items()}


def record_shut_out_reasons(plan: Plan, sent_ashore: Mapping[Vehicle, str]) -> Plan:
    """A finished plan, saying why it leaves cargo ashore. `sent_ashore` is what `choose_shut_outs` has named."""
    reasons = dict.fromkeys(plan.unplaced, NO_FLOOR) if plan.ship.design.is_drawn else {}
    reasons |= dict.fromkeys(find_surplus_reefers(plan), _NO_SOCKET_LEFT)
    reasons |= {vehicle.lot: why for vehicle, why in sent_ashore.items() if vehicle.lot in plan.unplaced}
    turned_away = tuple(sorted(reasons.items()))
    return plan if turned_away == plan.turned_away else replace(plan, turned_away=turned_away)


def _resolve_segregation(
    plan: Plan, movable: set[Vehicle], gone: Mapping[Vehicle, str]
) -> dict[Vehicle, str]:
    """Repeatedly removes the unit of lowest priority that is too near the most others."""
    conflicts: dict[Vehicle, set[Vehicle]] = defaultdict(set)
    for one, other in pairs_too_near(plan):
        if one not in gone and other not in gone:
            conflicts[one].add(other)
            conflicts[other].add(one)
    lots, staying = plan.voyage.lot, set(conflicts)
    going = []
    while offenders := [v for v in staying & movable if conflicts[v] & staying]:
        going.append(max(offenders, key=lambda v: (lots[v.lot].claim, len(conflicts[v] & staying), v)))
        staying.remove(going[-1])
    reasons = {}
    for vehicle in reversed(going):
        if in_the_way := conflicts[vehicle] & staying:
            reasons[vehicle] = f"it {broken_requirement(plan, vehicle, min(in_the_way)).text()}"
        else:
            staying.add(vehicle)
    return reasons


def _resolve_socket_shortage(
    plan: Plan, movable: set[Vehicle], gone: Mapping[Vehicle, str]
) -> dict[Vehicle, str]:
    if not unplugged(plan):
        return {}
    lots, going = plan.voyage.lot, dict[Vehicle, str]()
    reefers = [reefer for reefer in placed_reefers(plan) if reefer not in gone]
    while True:
        crowds = [[reefers[at] for at in leg.crowd] for leg in assign_sockets(plan, reefers)]
        if not (crowded := [reefer for crowd in crowds for reefer in crowd if reefer in movable]):
            return going
        reefers.remove(reefer := max(crowded, key=lambda v: (lots[v.lot].claim, crowded.count(v), v)))
        going[reefer] = f"it needs a free socket within {plan.ship.design.cable_m:g} m"


def _resolve_overweight(plan: Plan, movable: set[Vehicle], gone: Mapping[Vehicle, str]) -> dict[Vehicle, str]:
    lots, going = plan.voyage.lot, dict[Vehicle, str]()
    for deck, leg, tonnes, most_t in overweight(plan):
        there = [
            v for found in plan.vehicles_in.values() for v in found if v.deck == deck and v.on <= leg < v.off
        ]
        tonnes -= sum(weight_of(lots[v.lot], v) for v in there if v in gone or v in going)
        for vehicle in sorted(
            movable.intersection(there),
            key=lambda v: (lots[v.lot].claim, weight_of(lots[v.lot], v), v),
            reverse=True,
        ):
            if tonnes > most_t + ROUNDING_T and vehicle not in gone and vehicle not in going:
                tonnes -= weight_of(lots[vehicle.lot], vehicle)
                going[vehicle] = f"it was over {weight_rule(plan, deck)}"
    return going
