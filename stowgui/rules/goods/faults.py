"""Where a plan breaks the rules for dangerous goods, reefers and deck weights."""

from collections import defaultdict
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from stowgui.model.fittings import SOCKET_RULE, Needs, describe_breach, is_fitted, needs_of
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.model.segregation import ANY_DISTANCE, Tables
from stowgui.model.un_table import UnTable
from stowgui.model.words import counted
from stowgui.placement.cache import CACHE, Same
from stowgui.rules.goods.deck_weights import overweight
from stowgui.rules.goods.mixed_loads import incompatible_goods
from stowgui.rules.goods.quarters import CLEAR_OF_QUARTERS, near_quarters
from stowgui.rules.goods.segregation import (
    Segregation,
    broken_requirement,
    gaps_between,
    requirements,
    sensitive_lots,
    tables_of,
)
from stowgui.rules.goods.sockets import assign_sockets, placed_reefers
from stowgui.rules.locations import name_trips


class FaultKind(StrEnum):
    TOO_NEAR = "Dangerous goods too close together"
    NEAR_REEFER = "Too close to a reefer"
    NEAR_QUARTERS = "Too close to living quarters"
    MIXED_LOAD = "Incompatible goods in one unit"
    NOT_PERMITTED = "Not permitted there"
    UNPLUGGED = "No reefer socket"
    OVERWEIGHT = "Deck overloaded"


class Fault(NamedTuple):
    kind: FaultKind
    text: str
    port: int
    """The first departure that has it."""
    parcels: tuple[Parcel, ...]


def caution(own: Tables | None) -> str:
    """What goes with every list and drawing of dangerous goods. `own` is the plan's `rules.segregation`."""
    source = "the carrier's own tables" if own else "the tables of 49 CFR 176.83"
    return (
        f"Dangerous goods are checked by class and UN number, with {source} for segregation. Not "
        "checked: substances' other provisions, compatibility within class 1, and the rules for "
        "passenger ships. This is only a planning aid: the IMDG Code applies."
    )


def un_table_note(own: UnTable) -> str:
    """Where UN numbers are looked up. `own` is the plan's `rules.un_table`."""
    first = f"the carrier's own table of {counted(len(own), 'number')}, and others in " if own else ""
    return f"UN numbers are looked up in {first}the table of 49 CFR 172.101."


def goods_faults(plan: Plan) -> list[Fault]:
    return [*_mixed_loads(plan), *place_faults(plan)]


def place_faults(plan: Plan) -> list[Fault]:
    """Those that other places could clear. Distances and sockets are judged among the vehicles that have one."""
    return [
        *_too_near(plan),
        *_near_quarters(plan),
        *_not_permitted(plan),
        *_unplugged(plan),
        *_overweight(plan),
    ]


def pairs_too_near(plan: Plan) -> list[tuple[Vehicle, Vehicle]]:
    if not (lots := sensitive_lots(plan)):
        return []
    units = sorted(v for parcel, found in plan.vehicles_in.items() if parcel.lot in lots for v in found)
    everyone = np.arange(len(units))
    pairs = ((units[a], units[b]) for a, b in Segregation(plan, units).pairs_too_near(everyone, everyone))
    return [pair for pair in pairs if _is_known_to_be_too_near(plan, *pair)]


def _is_known_to_be_too_near(plan: Plan, one: Vehicle, other: Vehicle) -> bool:
    """Nothing is judged on an assumed place. Goods that may not share a deck or a hold need only their decks."""
    lots = plan.voyage.lot
    assumed = {*lots[one.lot].assumed, *lots[other.lot].assumed}
    if "place" not in assumed:
        return True
    needed = requirements(plan, lots[one.lot], one.deck, other)
    return "deck" not in assumed and any(requirement.kept == ANY_DISTANCE for requirement in needed)


def not_permitted(plan: Plan) -> dict[Parcel, str]:
    """With the rule that each breaks. On a drawn ship distances are measured to each vehicle instead."""
    found = {}
    restricted = CACHE.get_or_compute(
        "lots with needs", Same(plan.voyage.lots, plan.ship.design), lambda: _find_restricted(plan)
    )
    for name, needs in restricted.items():
        for parcel in plan.parcels_of[name]:
            if rule := next(filter(None, (needs.unmet(plan.ship, p) for p in parcel.panels)), ""):
                found[parcel] = rule
    return found


def _find_restricted(plan: Plan) -> dict[str, Needs]:
    """The lots that some place may be barred to."""
    design, found = plan.ship.design, {}
    for lot in plan.voyage.lots:
        needs = needs_of(lot, is_near_socket=not design.is_drawn and "place" not in lot.assumed)
        if needs and (needs.is_by_panel or any(needs.unmet_on(design, deck) for deck in design.decks)):
            found[lot.id] = needs
    return found


def unplugged(plan: Plan) -> dict[Vehicle, int]:
    """The reefers that have no socket, each with the first leg on which it has none."""
    is_checked = any(lot.reefer for lot in plan.voyage.lots) and is_fitted(plan.ship.design)
    reefers, found = placed_reefers(plan) if is_checked else [], dict[Vehicle, int]()
    for leg, assignment in enumerate(assign_sockets(plan, reefers) if reefers else ()):
        for at in assignment.unplugged:
            if "place" not in plan.voyage.lot[reefers[at].lot].assumed:
                found.setdefault(reefers[at], leg)
    return found


def _parcels_of(plan: Plan, vehicles: set[Vehicle]) -> tuple[Parcel, ...]:
    parcels = (parcel for lot in sorted({v.lot for v in vehicles}) for parcel in plan.parcels_of[lot])
    return tuple(parcel for parcel in parcels if not vehicles.isdisjoint(plan.vehicles_in[parcel]))


def _too_near(plan: Plan) -> Iterator[Fault]:
    by_lots = defaultdict(list)
    for one, other in pairs_too_near(plan):
        by_lots[one.lot, one.deck, other.lot, other.deck].append((one, other))
    for pairs in by_lots.values():
        one, other = min(pairs, key=lambda pair: max(gaps_between(plan, *pair)))
        broken, port = broken_requirement(plan, one, other), max(one.on, other.on)
        who = f"{one.lot}, {broken.own_cause}, on deck {plan.ship.deck_name(one.deck)}"
        yield Fault(
            FaultKind.NEAR_REEFER if broken.is_for_reefer else FaultKind.TOO_NEAR,
            f"leaving {plan.voyage.title(port)}, {who} {broken.text(gaps_between(plan, one, other))}",
            port,
            _parcels_of(plan, {vehicle for pair in pairs for vehicle in pair}),
        )


def _near_quarters(plan: Plan) -> Iterator[Fault]:
    gaps, groups = near_quarters(plan), defaultdict(set)
    for vehicle in gaps:
        if "place" not in plan.voyage.lot[vehicle.lot].assumed:
            groups[vehicle.lot, vehicle.deck].add(vehicle)
    for (lot, deck), vehicles in groups.items():
        rule = CLEAR_OF_QUARTERS.text(min((gaps[vehicle] for vehicle in vehicles), key=max))
        text = f"{name_trips(plan, [lot])}, {lot} on deck {plan.ship.deck_name(deck)} {rule}"
        yield Fault(FaultKind.NEAR_QUARTERS, text, min(v.on for v in vehicles), _parcels_of(plan, vehicles))


def _mixed_loads(plan: Plan) -> Iterator[Fault]:
    for lot in plan.voyage.lots:
        parcels = plan.parcels_of[lot.id]
        if lot.goods.classes and parcels and (both := incompatible_goods(tables_of(plan), lot.goods)):
            unit = f" ({lot.chassis[0]})" if lot.units == len(lot.chassis) == 1 else ""
            text = f"{name_trips(plan, [lot.id])}, {lot.id}{unit} holds {both}, which must be segregated"
            yield Fault(FaultKind.MIXED_LOAD, text, lot.pol, tuple(parcels))


def _not_permitted(plan: Plan) -> Iterator[Fault]:
    groups = defaultdict(list)
    for parcel, rule in not_permitted(plan).items():
        # A reefer that has a position is reported by `_unplugged`, which measures its own distance.
        if rule != SOCKET_RULE or not plan.vehicles_in.get(parcel):
            groups[parcel.lot, plan.deck_of(parcel), rule].append(parcel)
    for (lot, deck, rule), parcels in groups.items():
        who = f"{sum(parcel.units for parcel in parcels):,} of {lot} on deck {plan.ship.deck_name(deck)}"
        kind = FaultKind.UNPLUGGED if rule == SOCKET_RULE else FaultKind.NOT_PERMITTED
        text = f"{name_trips(plan, [lot])}, {who}, {describe_breach(plan.ship.design, rule)}"
        yield Fault(kind, text, parcels[0].on, tuple(parcels))


def _unplugged(plan: Plan) -> Iterator[Fault]:
    groups = defaultdict(set)
    for reefer, leg in unplugged(plan).items():
        groups[leg, reefer.deck, reefer.lot].add(reefer)
    for (leg, deck, lot), reefers in sorted(groups.items()):
        who = f"{len(reefers):,} of {lot} on deck {plan.ship.deck_name(deck)}"
        text = f"leaving {plan.voyage.title(leg)}, {who}: no socket is free within {plan.ship.design.cable_m:g} m"
        yield Fault(FaultKind.UNPLUGGED, text, leg, _parcels_of(plan, reefers))


def _overweight(plan: Plan) -> Iterator[Fault]:
    for deck, leg, tonnes, most_t in overweight(plan):
        text = (
            f"leaving {plan.voyage.title(leg)}, deck {plan.ship.deck_name(deck)} carries {tonnes:,.1f} t, "
            f"and its limit is {most_t:,.0f} t"
        )
        there = tuple(p for p in plan.parcels if plan.deck_of(p) == deck and p.on <= leg < p.off)
        yield Fault(FaultKind.OVERWEIGHT, text, leg, there)
