"""Why cargo is ashore, and what would take it."""

from collections import Counter
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from stowgui.model.fittings import needs_of
from stowgui.model.graph import patches
from stowgui.model.plan import Plan
from stowgui.model.ship import Ship
from stowgui.model.voyage import Lot, Urgency
from stowgui.model.words import ceu, listed
from stowgui.placement.status import not_carried
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.goods.deck_weights import has_weight_limits, weight_rule
from stowgui.rules.goods.shut_out import NO_FLOOR
from stowgui.rules.weights import deck_tonnes

Places = frozenset[int]


class Unplaced(NamedTuple):
    lot: Lot
    units: int
    reason: str


def unplaced_cargo(evaluation: Evaluation) -> list[Unplaced]:
    plan = evaluation.plan
    reasons = Reasons(evaluation)
    lots = plan.voyage.lot
    return [Unplaced(lots[lot], units, reasons.of(lots[lot])) for lot, units in plan.unplaced.items()]


def floorless_cargo(plan: Plan) -> list[Unplaced]:
    """Vehicles that are stowed on a deck whose floor has no place for them. They count as unplaced."""
    counts: Counter[tuple[str, int]] = Counter()
    for parcel, units in not_carried(plan).items():
        counts[parcel.lot, plan.deck_of(parcel)] += units
    return [
        Unplaced(plan.voyage.lot[lot], units, f"no floor was found on deck {plan.ship.deck_name(deck)}")
        for (lot, deck), units in counts.items()
    ]


class Reasons:
    """Gives reasons one at a time, so that a long list costs only what is looked at."""

    def __init__(self, evaluation: Evaluation) -> None:
        self._evaluation = evaluation
        self._plan = evaluation.plan
        self._recorded = dict(self._plan.turned_away)
        self._gaps: dict[tuple[Places, int], int] = {}
        self._booked: dict[tuple[Places, int], int] = {}

    def of(self, lot: Lot) -> str:
        reason = self._reason(lot)
        return f"marked must go, but {reason}" if lot.urgency is Urgency.MUST_GO else reason

    def _reason(self, lot: Lot) -> str:
        plan = self._plan
        admitted, places = plan.ship.access(lot).panels, plan.places(lot)
        if not admitted:
            return _fits_nowhere(plan.ship, lot)
        if lot.pol < plan.sailed:
            return f"the ship has sailed from {plan.voyage.title(lot.pol)}"
        if not places:
            return f"every place is ruled out by {_restrictions(plan, lot)}"
        if (recorded := self._recorded.get(lot.id, "")) not in ("", NO_FLOOR):
            return recorded
        if limits := self._weight_limits(lot, places):
            return f"no deck with room for it can carry its weight, because of {listed(limits)}"
        legs = range(lot.pol, lot.pod)
        full = [leg for leg in legs if self._largest_gap(places, leg) < lot.size]
        # Gaps may remain on an overbooked ship, since lots are rolled whole.
        leg = max(full or legs, key=lambda leg: self._excess(places, leg))
        excess = self._excess(places, leg)
        limited = f"in the places allowed by {_restrictions(plan, lot)}" if places != admitted else ""
        if not full and (excess <= 0 or not plan.parcels):
            state = recorded if recorded and plan.parcels else "not stowed yet"
            return f"{state}; it may stand only {limited}" if limited else state
        decks = limited or ("" if len(places) == len(plan.ship.panels) else "on the decks that can carry it")
        shortfall = f": overbooked by {ceu(excess)}" if excess >= 100 else ""
        where = f"{decks} on the leg {plan.voyage.trip_name((leg, leg + 1))}".strip()
        return f"no room {where}{shortfall}{'' if limited else _advice(plan.ship, lot)}"

    @cached_property
    def _tonnes(self) -> dict[int, list[float]]:
        return deck_tonnes(self._plan)

    def _weight_limits(self, lot: Lot, places: Places) -> list[str]:
        """Those of the decks that have room for it, if it would pass every one."""
        plan = self._plan
        if not has_weight_limits(plan):
            return []
        legs, ship = range(*lot.trip), plan.ship
        roomy = [
            deck
            for deck, panels in ship.decks.items()
            if all(self._largest_gap(places.intersection(panels), leg) >= lot.size for leg in legs)
        ]
        spare = (
            ship.design.decks[deck].max_cargo_t - max(self._tonnes[deck][slice(*lot.trip)]) for deck in roomy
        )
        return [weight_rule(plan, deck) for deck in roomy] if all(t < min(lot.weights) for t in spare) else []

    def _largest_gap(self, places: Places, leg: int) -> int:
        if (places, leg) not in self._gaps:
            ship, loads = self._plan.ship, self._evaluation.loads
            free = {p: ship.panels[p].capacity - loads[p].used(leg) for p in places - self._plan.closed}
            groups = patches(ship.beside, {panel for panel, room in free.items() if room > 0})
            self._gaps[places, leg] = max(
                (sum(free[panel] for panel in group) for group in groups), default=0
            )
        return self._gaps[places, leg]

    def _excess(self, places: Places, leg: int) -> int:
        """Room booked for cargo that can go nowhere else, less the room there is."""
        if (places, leg) not in self._booked:
            plan = self._plan
            booked: Counter[Places] = Counter()
            for lot in plan.voyage.lots:
                if lot.pol <= leg < lot.pod:
                    booked[plan.places(lot)] += lot.units * lot.size
            confined = sum(room for part, room in booked.items() if part and part <= places)
            self._booked[places, leg] = confined - plan.ship.room_in(places - plan.closed)
        return self._booked[places, leg]


def _restrictions(plan: Plan, lot: Lot) -> str:
    access = plan.ship.access(lot)
    names = [f"the rule “{rule.name}”" for rule in plan.rules.concerning(lot, plan.voyage)]
    if needs := needs_of(lot, is_near_socket=True):
        names += sorted({needs.unmet(plan.ship, panel) for panel in access.panels} - {""})
    ports = [port for port in lot.trip if plan.at_port(access, port).panels != access.panels]
    return listed(names + [f"the ramp out of use at {plan.voyage.title(port)}" for port in ports])


def _fits_nowhere(ship: Ship, lot: Lot) -> str:
    gate = max(ship.gates, key=lambda gate: ship.panels[gate].limits)
    return f"no deck takes it ({ship.refusal(lot, gate)}){_advice(ship, lot)}"


def _advice(ship: Ship, lot: Lot) -> str:
    """The cheapest deck setting that gives the lot more room."""
    room = ship.room_in(ship.access(lot).panels)
    options = [
        (ship.capacity - lifted.capacity, name, gain)
        for name, lifted in _other_settings(ship)
        if (gain := lifted.room_in(lifted.access(lot).panels) - room) > 0
    ]
    if not options:
        return ""
    cost, name, gain = min(options)
    return (
        f'. The setting "{name}" would give it {ceu(gain)} more room, and would cost {ceu(cost)} of capacity'
    )


@lru_cache(maxsize=2)
def _other_settings(ship: Ship) -> list[tuple[str, Ship]]:
    names = [setting.name for setting in ship.design.deck_settings if setting.name not in ship.settings]
    return [(name, replace(ship, settings=(*ship.settings, name))) for name in names]
