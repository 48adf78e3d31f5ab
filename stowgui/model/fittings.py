"""What dangerous goods and reefers need of a deck: a permit for their class, open air, or a socket."""

import math
from typing import NamedTuple

from stowgui.model.design import Deck, ShipDesign
from stowgui.model.ship import Ship
from stowgui.model.voyage import Lot

SOCKET_RULE = "its need of a socket"


def is_fitted(design: ShipDesign) -> bool:
    """A ship file with none of these keys says nothing about them, so her decks are not held to them."""
    return any(deck.weather or deck.fire_zone or deck.no_imdg or deck.sockets for deck in design.decks)


class Needs(NamedTuple):
    classes: tuple[str, ...]
    on_deck_only: bool
    reefer: bool
    is_near_socket: bool
    """Whether a reefer's panel must itself be within reach, and not only on a deck with sockets."""

    def unmet(self, ship: Ship, panel: int) -> str:
        """The rule that keeps it out of a panel, as a phrase, or nothing."""
        design, place = ship.design, ship.panels[panel]
        deck = design.decks[place.deck]
        if why := self.unmet_on(design, deck):
            return why
        if not (self.reefer and self.is_near_socket and deck.sockets):
            return ""
        centre, boxes = design.centre_m(place.cell), [(box.x, box.y) for box in deck.sockets]
        is_near = any(
            math.dist(centre, at) <= design.cable_m or design.cell_at(at) == place.cell for at in boxes
        )
        return "" if is_near else SOCKET_RULE

    def unmet_on(self, design: ShipDesign, deck: Deck) -> str:
        if barred := next((name for name in self.classes if _is_barred(name, deck)), ""):
            return f"the bar on class {barred}"
        if self.on_deck_only and not deck.weather and is_fitted(design):
            return "its stowage on deck only"
        return SOCKET_RULE if self.reefer and not deck.sockets and is_fitted(design) else ""


def needs_of(lot: Lot, is_near_socket: bool = False) -> Needs | None:
    if lot.imdg_classes or lot.on_deck_only or lot.reefer:
        return Needs(lot.imdg_classes, lot.on_deck_only, lot.reefer, is_near_socket)
    return None


def _is_barred(name: str, deck: Deck) -> bool:
    """A bar on class 2 includes 2.1, and goods booked as plain 2 may be 2.1."""
    return any(barred.startswith(name) or name.startswith(barred) for barred in deck.no_imdg)
