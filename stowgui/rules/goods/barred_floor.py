"""Where one unit may not stand, and why. Worked out once per drag, so that each query is quick."""

from collections.abc import Collection
from typing import NamedTuple

from stowgui.model.design import FAR_M
from stowgui.model.fittings import describe_breach, is_fitted, needs_of
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Plan
from stowgui.model.shapes import Obstacle
from stowgui.model.voyage import Trip
from stowgui.rules.goods.deck_weights import ROUNDING_T, has_weight_limits, weight_rule
from stowgui.rules.goods.quarters import CLEAR_OF_QUARTERS
from stowgui.rules.goods.segregation import ROUNDING_M, Requirement, half_sides, requirements, sensitive_lots
from stowgui.rules.goods.sockets import NamedBox, assign_sockets, placed_reefers, socket_boxes, within_reach
from stowgui.rules.weights import deck_tonnes, weight_of


class BarredArea(NamedTuple):
    """No part of the unit's body may enter it. It may reach beyond the hull."""

    deck: int
    x0: float
    x1: float
    y0: float
    y1: float
    rule: Requirement | str
    """A distance to keep from the `body`, or why the whole deck is barred."""
    body: Obstacle | None = None

    @staticmethod
    def around(deck: int, body: Obstacle, rule: Requirement) -> "BarredArea":
        along, across = (min(metres, FAR_M) for metres in rule.kept)
        xs, ys = (
            (body.x - along, body.x + body.length + along),
            (body.y - across, body.y + body.width + across),
        )
        return BarredArea(deck, *xs, *ys, rule, body)

    def reason(self, x: float, y: float, along: float, across: float) -> str:
        """For a unit with its centre here, and these half sides."""
        if isinstance(self.rule, str):
            return self.rule
        assert self.body
        aft, port, length, width = self.body
        return self.rule.text(
            (max(aft - x, x - aft - length) - along, max(port - y, y - port - width) - across)
        )


class BarredFloor:
    def __init__(self, plan: Plan, lot: str, trip: Trip, carried: Collection[Vehicle] = ()) -> None:
        """`carried` are the vehicles in hand, if they had a place. They are in nobody's way."""
        self._plan, self._lot, self._trip, self._carried = plan, plan.voyage.lot[lot], trip, set(carried)
        self.areas = [*self._whole_decks(), *self._around_quarters(), *self._around_other_goods()]
        self.sockets: dict[NamedBox, bool] = self._free_boxes() if self._needs_socket else {}
        """For a reefer, every box and whether it has a socket for it. Its centre must be within `cable_m` of one."""

    def reason_at(self, deck: int, x: float, y: float, heading: int = 0) -> str:
        """Why it may not stand with its centre here, or nothing."""
        halves = half_sides(self._plan, self._lot.id, heading)
        along, across = (half - ROUNDING_M for half in halves)
        for area in self.areas:
            if (
                area.deck == deck
                and area.x0 - along < x < area.x1 + along
                and area.y0 - across < y < area.y1 + across
            ):
                return area.reason(x, y, *halves)
        free, cable_m = (
            [box for box, is_free in self.sockets.items() if is_free],
            self._plan.ship.design.cable_m,
        )
        if self._needs_socket and not within_reach(free, cable_m, deck, x, y):
            return f"no free socket within {cable_m:g} m"
        return ""

    @property
    def _needs_socket(self) -> bool:
        return self._lot.reefer and is_fitted(self._plan.ship.design)

    def _whole_decks(self) -> list[BarredArea]:
        design, needs = self._plan.ship.design, needs_of(self._lot)
        rules = {deck: needs.unmet_on(design, design.decks[deck]) for deck in self._plan.ship.decks if needs}
        rules = self._weight_rules() | {deck: rule for deck, rule in rules.items() if rule}
        return [
            BarredArea(deck, -FAR_M, FAR_M, -FAR_M, FAR_M, describe_breach(design, rule))
            for deck, rule in rules.items()
        ]

    def _weight_rules(self) -> dict[int, str]:
        """For the decks that cannot take its weight as well."""
        plan, lots = self._plan, self._plan.voyage.lot
        found = {}
        for deck, by_leg in deck_tonnes(plan).items() if has_weight_limits(plan) else ():
            coming = [weight_of(lots[v.lot], v) for v in self._carried if v.deck != deck]
            more_t = sum(coming) if self._carried else self._lot.weight_t
            most_t = plan.ship.design.decks[deck].max_cargo_t + ROUNDING_T
            if more_t and max(by_leg[slice(*self._trip)]) + more_t > most_t:
                found[deck] = weight_rule(plan, deck)
        return found

    def _around_quarters(self) -> list[BarredArea]:
        ship = self._plan.ship
        decks = ship.decks if self._lot.goods.keeps_clear_of_quarters else ()
        return [
            BarredArea.around(deck, box, CLEAR_OF_QUARTERS)
            for deck in decks
            for box in ship.design.decks[deck].quarters
        ]

    def _around_other_goods(self) -> list[BarredArea]:
        plan, (on, off) = self._plan, self._trip
        lots = sensitive_lots(plan) if needs_of(self._lot) else set()
        areas = []
        for parcel, vehicles in plan.vehicles_in.items() if self._lot.id in lots else ():
            others = [v for v in vehicles if v not in self._carried] if parcel.lot in lots else []
            for deck in plan.ship.decks if others and parcel.on < off and on < parcel.off else ():
                for rule in requirements(plan, self._lot, deck, others[0]):
                    areas += [BarredArea.around(deck, _body(plan, other), rule) for other in others]
        return areas

    def _free_boxes(self) -> dict[NamedBox, bool]:
        others = [reefer for reefer in placed_reefers(self._plan) if reefer not in self._carried]
        legs = assign_sockets(self._plan, others)[slice(*self._trip)]
        boxes = socket_boxes(self._plan.ship)
        return {box: all(at in leg.open_boxes for leg in legs) for at, box in enumerate(boxes)}


def _body(plan: Plan, vehicle: Vehicle) -> Obstacle:
    along, across = half_sides(plan, vehicle.lot, vehicle.heading)
    return Obstacle(vehicle.x - along, vehicle.y - across, 2 * along, 2 * across)


def barred_panels(plan: Plan, lot: str, trip: Trip) -> frozenset[int]:
    """Those in whose middle one more unit of a lot could not stand, as the others stand now."""
    floor, ship = BarredFloor(plan, lot, trip), plan.ship
    return frozenset(
        at
        for at, panel in enumerate(ship.panels)
        if floor.reason_at(panel.deck, *ship.design.centre_m(panel.cell))
    )
