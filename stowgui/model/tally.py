"""The tally at a port: its rows, and what a plan keeps of it."""

from enum import StrEnum
from typing import NamedTuple

from stowgui.model.booklet import Mass
from stowgui.model.place import Place
from stowgui.model.unchecked import Unchecked
from stowgui.model.voyage import Lot

SIZE_EXAMPLE = "13.6 x 2.55 x 4"


class Loaded(NamedTuple):
    """One row of a tally. What it does not say is None, or among its lot's `assumed`."""

    row: int
    lot: Lot
    """Its id is the booking, if any, and its ports mean nothing."""
    pol: int | None = None
    pod: int | None = None
    pod_name: str = ""
    """As the terminal writes it, which the plan may not know."""
    deck: int | None = None
    place: int | None = None
    """Its number on the deck's loading sheet."""
    panel: int | None = None
    position: Place | None = None
    """Where that place is, once it has been looked up."""

    @property
    def name(self) -> str:
        return next(iter(self.lot.chassis), self.lot.id or f"row {self.row}")

    @property
    def has_position(self) -> bool:
        return self.position is not None or self.panel is not None


def name_key(name: str) -> str:
    """Spellings of a chassis number or booking with the same key are one."""
    return name.casefold().replace(" ", "").replace("-", "")


class Discrepancy(StrEnum):
    SHORT = "short"
    EXTRA = "extra"
    REWEIGHED = "reweighed"
    MOVED = "moved"
    UNDECLARED = "undeclared"
    LARGER = "larger"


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
    ceu: float = 0.0
    """Of them all."""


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
    sheet: tuple[Place, ...] = ()
    """The places as the terminal had them, if the tally changed any, so that a corrected tally can name them."""
    unchecked: tuple[Unchecked, ...] = ()
