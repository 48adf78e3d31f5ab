"""The place of each vehicle on a drawn ship, and which decks have been checked."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from stowgui.model.design import Cell

HEADINGS = (0, 90, 180, 270)
NO_NUMBER = -1
"""Of a vehicle that has just been given a place."""


class Position(NamedTuple):
    """Where one vehicle of a parcel stands."""

    number: int
    """Which of its lot it is, from 0, in the order of the lot's chassis numbers."""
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


class Vehicle(NamedTuple):
    """A `Position` with its parcel's lot, trip and deck, for use away from the parcel. No plan stores one."""

    lot: str
    number: int
    on: int
    off: int
    deck: int
    x: float
    y: float
    heading: int
    pinned: bool = False
    shifted_at: tuple[int, ...] = ()
    floor_shifted_at: tuple[int, ...] = ()

    @property
    def position(self) -> Position:
        return Position(self.number, *self[5:])


class TightPlace(NamedTuple):
    """The centre of a vehicle that is boxed in at a port, in millimetres."""

    x: int
    y: int
    port: int


class Way(NamedTuple):
    """A drive over a deck at a port: from a ramp to a parcel, or to another ramp."""

    port: int
    start: Cell
    end: Cell
    width_mm: int
    shifted: int = 0
    """How many vehicles take it only to make way."""


class CheckedDeck(NamedTuple):
    """A deck whose vehicles keep their gaps and leave its ways open."""

    deck: int
    ways: frozenset[Way] = frozenset()
    """An edit of another deck can call for other ways, and this one is then checked again."""
    tight: tuple[TightPlace, ...] | None = None
    """None if they have not been looked for since a vehicle was moved."""


@dataclass(frozen=True)
class Layout:
    """What laying out has found, apart from the positions, which the parcels hold."""

    decks: tuple[CheckedDeck, ...] = ()

    @cached_property
    def checked(self) -> dict[int, CheckedDeck]:
        return {checked.deck: checked for checked in self.decks}

    def with_decks(self, decks: Iterable[CheckedDeck]) -> "Layout":
        both = self.checked | {checked.deck: checked for checked in decks}
        return Layout(tuple(both[deck] for deck in sorted(both)))

    def without(self, decks: Collection[int]) -> "Layout":
        return Layout(tuple(checked for checked in self.decks if checked.deck not in decks))
