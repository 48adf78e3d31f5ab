"""Where a plan breaks the rules for dangerous goods, reefers and deck weights, and what was not checked."""

from collections import defaultdict
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from stowgui.model.fittings import SOCKET_RULE, is_fitted, needs_of
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.model.segregation import Tables
from stowgui.model.words import listed
from stowgui.placement.status import vehicles_of
from stowgui.rules.goods.deck_weights import overweight
from stowgui.rules.goods.segregation import Segregation, clearance, sensitive_lots, tables_of
from stowgui.rules.goods.sockets import placed_reefers, pluggings


class FaultKind(StrEnum):
    TOO_NEAR = "Dangerous goods too near"
    NOT_PERMITTED = "Not permitted there"
    UNPLUGGED = "No socket"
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
        f"Segregation is checked by class, with {source}. Not checked: substances' own provisions, "
        "compatibility within class 1, and the rules for passenger ships. This is a planning aid, and the "
        "IMDG Code decides."
    )


def goods_faults(plan: Plan) -> list[Fault]:
    """Distances and sockets are judged among the vehicles that have a place."""
    return [*_too_near(plan), *_not_permitted(plan), *_unplugged(plan), *_overweight(plan)]


def pairs_too_near(plan: Plan) -> list[tuple[Vehicle, Vehicle]]:
    if not (lots := sensitive_lots(plan)):
        return []
    units = sorted(v for parcel, found in vehicles_of(plan).items() if parcel.lot in lots for v in found)
    everyone = np.arange(len(units))
    return [(units[a], units[b]) for a, b in Segregation(plan, units).pairs_too_near(everyone, everyone)]


def not_permitted(plan: Plan) -> dict[Parcel, str]:
    """With the rule that each breaks. On a drawn ship the cable is measured to each reefer instead."""
    found = {}
    for lot in plan.voyage.lots:
        if needs := needs_of(lot, is_near_socket=not plan.ship.design.is_drawn):
            for parcel in plan.parcels_of[lot.id]:
                if rule := next(filter(None, (needs.unmet(plan.ship, p) for p in parcel.panels)), ""):
                    found[parcel] = rule
    return found


def unplugged(plan: Plan) -> dict[Vehicle, int]:
    """The reefers that have no socket, each with the first leg on which it has none."""
    is_checked = any(lot.reefer for lot in plan.voyage.lots) and is_fitted(plan.ship.design)
    reefers, found = placed_reefers(plan) if is_checked else [], dict[Vehicle, int]()
    for leg, plugging in enumerate(pluggings(plan, reefers) if reefers else ()):
        for at in plugging.unplugged:
            found.setdefault(reefers[at], leg)
    return found


def _parcels_of(plan: Plan, vehicles: set[Vehicle]) -> tuple[Parcel, ...]:
    parcels = (parcel for lot in sorted({v.lot for v in vehicles}) for parcel in plan.parcels_of[lot])
    return tuple(parcel for parcel in parcels if not vehicles.isdisjoint(vehicles_of(plan)[parcel]))


def _too_near(plan: Plan) -> Iterator[Fault]:
    by_lots = defaultdict(list)
    for one, other in pairs_too_near(plan):
        by_lots[one.lot, one.deck, other.lot, other.deck].append((one, other))
    for (name, deck, *_), pairs in by_lots.items():
        lot, (one, other) = plan.voyage.lot[name], pairs[0]
        own = tables_of(plan).conflict(lot.imdg_classes, plan.voyage.lot[other.lot].imdg_classes).own
        rule = clearance(plan, lot, deck, other)[1]
        text = f"{name}, class {own}, on deck {plan.ship.deck_name(deck)} needs {rule}"
        vehicles = {vehicle for pair in pairs for vehicle in pair}
        yield Fault(FaultKind.TOO_NEAR, text, max(one.on, other.on), _parcels_of(plan, vehicles))


def _not_permitted(plan: Plan) -> Iterator[Fault]:
    groups = defaultdict(list)
    for parcel, rule in not_permitted(plan).items():
        # A reefer that has a place is told of by its own distance.
        if rule != SOCKET_RULE or not vehicles_of(plan).get(parcel):
            groups[parcel.lot, plan.deck_of(parcel), rule].append(parcel)
    for (lot, deck, rule), parcels in groups.items():
        who = f"{sum(parcel.units for parcel in parcels):,} of {lot} on deck {plan.ship.deck_name(deck)}"
        kind = FaultKind.UNPLUGGED if rule == SOCKET_RULE else FaultKind.NOT_PERMITTED
        yield Fault(kind, f"{who}, against {rule}", parcels[0].on, tuple(parcels))


def _unplugged(plan: Plan) -> Iterator[Fault]:
    groups = defaultdict(set)
    for reefer, leg in unplugged(plan).items():
        groups[leg, reefer.deck, reefer.lot].add(reefer)
    for (leg, deck, lot), reefers in sorted(groups.items()):
        who = f"{len(reefers):,} of {lot} on deck {plan.ship.deck_name(deck)}"
        text = f"{who}: none is free within {plan.ship.design.cable_m:g} m leaving {plan.voyage.title(leg)}"
        yield Fault(FaultKind.UNPLUGGED, text, leg, _parcels_of(plan, reefers))


def _overweight(plan: Plan) -> Iterator[Fault]:
    for deck, leg, tonnes, most_t in overweight(plan):
        text = (
            f"deck {plan.ship.deck_name(deck)} carries {tonnes:,.1f} t leaving {plan.voyage.title(leg)}, "
            f"and its limit is {most_t:,.0f} t"
        )
        there = tuple(p for p in plan.parcels if plan.deck_of(p) == deck and p.on <= leg < p.off)
        yield Fault(FaultKind.OVERWEIGHT, text, leg, there)


def never_checked(plan: Plan) -> Iterator[str]:
    """What this ship's file or this list does not say enough to check."""
    design = plan.ship.design
    lots = [lot for lot in plan.voyage.lots if (lot.imdg or needs_of(lot)) and plan.parcels_of[lot.id]]
    if not lots:
        return
    if names := [lot.id for lot in lots if lot.imdg and not lot.imdg_classes]:
        yield f"the list gives no class for the dangerous goods of {listed(names)}"
    if not design.is_drawn and (names := sorted(sensitive_lots(plan) & {lot.id for lot in lots})):
        yield f"{design.name} is not drawn, so the distances of {listed(names)} from other goods are unknown"
    if names := [lot.id for lot in lots if lot.reefer]:
        if not is_fitted(design):
            yield f"the file of {design.name} gives no sockets for the reefers {listed(names)}"
        elif not design.is_drawn:
            yield f"{design.name} is not drawn, so sockets are not counted for the reefers {listed(names)}"
    if not is_fitted(design) and (names := [lot.id for lot in lots if lot.on_deck_only]):
        yield f"the file of {design.name} gives no weather deck for {listed(names)}, which must stand on one"
