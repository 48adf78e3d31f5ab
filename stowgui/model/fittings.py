"""What dangerous goods and reefers need of a deck: a permit, open air, a socket, or distance from the crew."""

import math
from typing import NamedTuple

from stowgui.model.design import Cell, Deck, ShipDesign
from stowgui.model.goods import NO_GOODS, is_same_class
from stowgui.model.ship import Ship
from stowgui.model.voyage import Lot

SOCKET_RULE = "the need for a reefer socket"
CLEAR_OF_QUARTERS_M = 3.0
QUARTERS_RULE = f"the {CLEAR_OF_QUARTERS_M:g} m to be kept from living quarters"
_SAFE_SOCKET_RULE = "the need for open air or safe sockets, for a reefer of flammable goods"


def describe_breach(design: ShipDesign, rule: str) -> str:
    """What is wrong with a place that breaks a rule."""
    plain = {
        SOCKET_RULE: f"no reefer socket within {design.cable_m:g} m",
        _SAFE_SOCKET_RULE: "no open air or safe socket for a reefer of flammable goods",
        QUARTERS_RULE: f"within {CLEAR_OF_QUARTERS_M:g} m of living quarters",
    }
    return plain.get(rule, f"against {rule}")


def is_fitted(design: ShipDesign) -> bool:
    """A ship file with none of these keys says nothing about sockets, so her decks are not held to them."""
    return any(deck.weather or deck.fire_zone or deck.no_imdg or deck.sockets for deck in design.decks)


class Needs(NamedTuple):
    classes: tuple[str, ...]
    on_deck_rule: str
    """As a phrase, if it must stand on a weather deck."""
    reefer: bool
    safe_socket: bool
    """A reefer of flammable goods is itself the spark, in whatever hold it stands."""
    clear_of_quarters: bool
    is_by_panel: bool
    """Whether the distances to a socket and from living quarters are judged here, and not for each vehicle."""

    def unmet(self, ship: Ship, panel: int) -> str:
        """The rule that keeps it out of a panel, as a phrase, or nothing."""
        design, place = ship.design, ship.panels[panel]
        deck = design.decks[place.deck]
        if (why := self.unmet_on(design, deck)) or not self.is_by_panel:
            return why
        if self.clear_of_quarters and _is_near_quarters(design, deck, place.cell):
            return QUARTERS_RULE
        is_unplugged = self.reefer and deck.sockets and not _is_near_socket(design, deck, place.cell)
        return SOCKET_RULE if is_unplugged else ""

    def unmet_on(self, design: ShipDesign, deck: Deck) -> str:
        for name in self.classes:
            if any(is_same_class(name, barred) for barred in deck.no_imdg):
                return f"the ban on class {name}"
        if self.on_deck_rule and not deck.weather:
            has_none = not any(other.weather for other in design.decks)
            return self.on_deck_rule + ", as the ship has no weather deck" * has_none
        if self.safe_socket and not (deck.weather or deck.safe_sockets):
            return _SAFE_SOCKET_RULE
        return SOCKET_RULE if self.reefer and not deck.sockets and is_fitted(design) else ""


def needs_of(lot: Lot, is_near_socket: bool = False) -> Needs | None:
    """With `is_near_socket`, distances are judged by the panel."""
    if (goods := lot.goods) is NO_GOODS and not lot.reefer:
        return None
    cause = f" ({goods.on_deck_cause})" if goods.on_deck_cause else ""
    return Needs(
        goods.classes,
        f"its stowage on deck only{cause}" if goods.is_on_deck_only else "",
        lot.reefer,
        lot.reefer and goods.is_flammable,
        goods.keeps_clear_of_quarters,
        is_near_socket,
    )


def _is_near_socket(design: ShipDesign, deck: Deck, cell: Cell) -> bool:
    centre, boxes = design.centre_m(cell), [(box.x, box.y) for box in deck.sockets]
    return any(math.dist(centre, at) <= design.cable_m or design.cell_at(at) == cell for at in boxes)


def _is_near_quarters(design: ShipDesign, deck: Deck, cell: Cell) -> bool:
    """Where vehicles are drawn each is measured later, so the panel's middle decides. Else all of it must be clear."""
    (x, y), (row, bay) = design.centre_m(cell), cell
    along, across = (0, 0) if design.is_drawn else (x - design.bay_lines_m[bay], y - design.row_lines_m[row])
    return any(
        box.x - along - CLEAR_OF_QUARTERS_M < x < box.x + box.length + along + CLEAR_OF_QUARTERS_M
        and box.y - across - CLEAR_OF_QUARTERS_M < y < box.y + box.width + across + CLEAR_OF_QUARTERS_M
        for box in deck.quarters
    )
