"""Where the cargo stood in some plan, kept by names so that it outlives changes to the ship and the bookings."""

from typing import NamedTuple


class DeckCargo(NamedTuple):
    """A lot's vehicles on one deck, between two calls."""

    lot: str
    on: str
    off: str
    deck: str
    units: int
    rooms: tuple[tuple[str, int], ...]
    """Panels by name, and the room taken in each."""


class Snapshot(NamedTuple):
    title: str
    """Completes "Changes since …"."""
    cargo: tuple[DeckCargo, ...]
