"""The place of each vehicle on a drawn ship."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

HEADINGS = (0, 90, 180, 270)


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
    """Of its centre, in metres, to the millimetre."""
    heading: int
    """0 points at the bow, and 90 to starboard."""
    pinned: bool = False
    shifted_at: tuple[int, ...] = ()
    """The ports at which it has to make way."""
    floor_shifted_at: tuple[int, ...] = ()
    """Those of them at which only the layout needs it to, so that the plan's rehandles do not count it."""


class Size(NamedTuple):
    """The size at which a lot's vehicles were laid out."""

    lot: str
    length_mm: int
    width_mm: int
    is_heavy: bool


class TightPlace(NamedTuple):
    """The centre of a vehicle that is boxed in at a port, in millimetres."""

    x: int
    y: int
    port: int


class DeckStamp(NamedTuple):
    """Digests of what a deck was laid out for. They differ from the plan's once an edit touches the deck."""

    deck: int
    floor: str
    cargo: str
    ways: str
    """Of the traffic that it has ways for, which an edit of another deck can change."""
    without_floor: int
    tight: tuple[TightPlace, ...] | None = None
    """None if they have not been looked for since a vehicle was moved."""


LotOnDeck = tuple[str, int, int, int]
"""A lot, the ports where it comes on and goes off, and a deck."""


@dataclass(frozen=True)
class Layout:
    vehicles: tuple[Vehicle, ...] = ()
    """Kept sorted. After an edit some may be out of date: `placement.status.vehicles_of` gives the others."""
    sizes: tuple[Size, ...] = ()
    stamps: tuple[DeckStamp, ...] = ()

    def __post_init__(self) -> None:
        for name in ("vehicles", "sizes", "stamps"):
            object.__setattr__(self, name, tuple(sorted(getattr(self, name))))

    @cached_property
    def stowed(self) -> dict[LotOnDeck, list[Vehicle]]:
        groups = defaultdict(list)
        for vehicle in self.vehicles:
            groups[vehicle.lot, vehicle.on, vehicle.off, vehicle.deck].append(vehicle)
        return dict(groups)

    @cached_property
    def size_of(self) -> dict[str, Size]:
        return {size.lot: size for size in self.sizes}

    @cached_property
    def stamp_of(self) -> dict[int, DeckStamp]:
        return {stamp.deck: stamp for stamp in self.stamps}
