"""The place of each vehicle on a drawn ship."""

from dataclasses import dataclass
from typing import NamedTuple


class Vehicle(NamedTuple):
    """One vehicle in one place, from port `on` to port `off`."""

    lot: str
    number: int
    """Which of its lot it is, from 0, in the order of the lot's chassis numbers."""
    on: int
    off: int
    deck: int
    x: float
    y: float
    """Of its centre, in metres."""
    heading: int
    """0 points at the bow, and 90 to starboard."""
    pinned: bool = False
    shifted_at: tuple[int, ...] = ()
    """The ports at which it has to make way."""


@dataclass(frozen=True)
class Layout:
    vehicles: tuple[Vehicle, ...] = ()
