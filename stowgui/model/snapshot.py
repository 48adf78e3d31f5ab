"""Where the cargo stood in some plan, kept by names so that it outlives changes to the ship and the bookings."""

from typing import NamedTuple


class Spot(NamedTuple):
    who: str
    """Its chassis number, or else its own weight, or nothing if its lot's vehicles are all alike."""
    x: float
    y: float


class DeckCargo(NamedTuple):
    """A lot's vehicles on one deck, between two calls."""

    lot: str
    on: str
    off: str
    deck: str
    units: int
    rooms: tuple[tuple[str, int], ...]
    """Panels by name, and the room taken in each."""
    spots: tuple[Spot, ...] = ()
    """Where its vehicles are drawn, if all are."""


class Snapshot(NamedTuple):
    title: str
    """Completes "Changes since …"."""
    cargo: tuple[DeckCargo, ...]
