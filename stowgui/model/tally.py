"""What a plan keeps of the tally at a port: how the cargo differed, and the departure as it had been planned."""

from enum import StrEnum
from typing import NamedTuple

from stowgui.model.booklet import Mass


class Discrepancy(StrEnum):
    SHORT = "short"
    EXTRA = "extra"
    REWEIGHED = "reweighed"
    MOVED = "moved"


class Difference(NamedTuple):
    """Vehicles of one lot that were not loaded as planned."""

    lot: str
    """A lot that was short-shipped whole is no longer in the voyage."""
    kind: Discrepancy
    units: int
    tonnes: float
    """What they weigh, or if reweighed, what they gained."""
    chassis: tuple[str, ...] = ()
    detail: str = ""
    """Such as the decks between which they moved."""
    booking: str = ""
    shipper: str = ""
    model: str = ""
    pod: str = ""


class PlannedDeparture(NamedTuple):
    """Enough to work out the condition that was planned."""

    cargo: Mass
    tanks: tuple[tuple[str, float], ...] = ()
    consumables: Mass | None = None
    """None for the booklet's own."""


class Tally(NamedTuple):
    port: int
    differences: tuple[Difference, ...] = ()
    planned: PlannedDeparture | None = None
    """None if the ship has no stability data."""
