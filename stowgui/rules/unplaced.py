"""Why cargo is ashore, and what would take it."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from stowgui.model.graph import patches
from stowgui.model.ship import Access, Ship
from stowgui.model.voyage import Lot, Trip
from stowgui.model.words import ceu
from stowgui.rules.evaluator import Evaluation


class Unplaced(NamedTuple):
    lot: Lot
    units: int
    reason: str


def unplaced_cargo(evaluation: Evaluation) -> list[Unplaced]:
    plan = evaluation.plan
    reasons = Reasons(evaluation)
    lots = plan.voyage.lot
    return [Unplaced(lots[lot], units, reasons.of(lots[lot])) for lot, units in plan.unplaced.items()]


class Reasons:
    """Gives reasons one at a time, so that a long list costs only what is looked at."""

    def __init__(self, evaluation: Evaluation) -> None:
        self._evaluation = evaluation
        self._plan = evaluation.plan
        self._gaps: dict[tuple[Access, int], int] = {}
        self._booked: dict[tuple[Access, int], int] = {}

    def of(self, lot: Lot) -> str:
        plan = self._plan
        access = plan.ship.access(lot)
        if not access.panels:
            return _fits_nowhere(plan.ship, lot)
        if lot.pol < plan.sailed:
            return f"the ship has sailed from {plan.voyage.title(lot.pol)}"
        full = [leg for leg in range(lot.pol, lot.pod) if self._largest_gap(access, leg) < lot.size]
        if not full:
            return "not stowed yet"
        leg = max(full, key=lambda leg: self._excess(access, leg))
        decks = "" if len(access.panels) == len(plan.ship.panels) else " on the decks that take it"
        trip: Trip = leg, leg + 1
        excess = self._excess(access, leg)
        shortfall = f": overbooked by {ceu(excess)}" if excess >= 100 else ""
        return f"no room{decks} on the leg {plan.voyage.trip_name(trip)}{shortfall}{_advice(plan.ship, lot)}"

    def _largest_gap(self, access: Access, leg: int) -> int:
        if (access, leg) not in self._gaps:
            ship, loads = self._plan.ship, self._evaluation.loads
            free = {
                p: ship.panels[p].capacity - loads[p].used(leg) for p in access.panels - self._plan.closed
            }
            groups = patches(ship.beside, {panel for panel, room in free.items() if room > 0})
            self._gaps[access, leg] = max(
                (sum(free[panel] for panel in group) for group in groups), default=0
            )
        return self._gaps[access, leg]

    def _excess(self, access: Access, leg: int) -> int:
        """Room booked for cargo that can go nowhere else, less the room there is."""
        if (access, leg) not in self._booked:
            ship = self._plan.ship
            aboard = [(lot, ship.access(lot)) for lot in self._plan.voyage.lots if lot.pol <= leg < lot.pod]
            confined = {
                kind for kind in {kind for _, kind in aboard} if kind.panels and kind.panels <= access.panels
            }
            booked = sum(lot.units * lot.size for lot, kind in aboard if kind in confined)
            self._booked[access, leg] = booked - ship.room_in(access.panels - self._plan.closed)
        return self._booked[access, leg]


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
    return f'. The setting "{name}" would open {ceu(gain)} to it and costs {ceu(cost)} of capacity'


@lru_cache(maxsize=2)
def _other_settings(ship: Ship) -> list[tuple[str, Ship]]:
    names = [setting.name for setting in ship.design.deck_settings if setting.name not in ship.settings]
    return [(name, replace(ship, settings=(*ship.settings, name))) for name in names]
