"""What is drawn on a deck, in metres."""

import math
from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

Point = tuple[float, float]
"""Metres forward of the aft edge of bay 1, and to starboard of the centreline."""
LEAST_WAY_M = 2.0
"""No door or ramp is narrower or shorter."""


class Obstacle(NamedTuple):
    """A box, such as a trunk, stair or walkway, from its aft port corner."""

    x: float
    y: float
    length: float
    width: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Obstacle":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), round(max(xs) - min(xs), 3), round(max(ys) - min(ys), 3))

    @property
    def corners(self) -> list[Point]:
        fore, starboard = round(self.x + self.length, 3), round(self.y + self.width, 3)
        return [(self.x, self.y), (fore, self.y), (fore, starboard), (self.x, starboard)]

    @property
    def centre(self) -> Point:
        return self.x + self.length / 2, self.y + self.width / 2

    def holds(self, point: Point) -> bool:
        return 0 <= point[0] - self.x <= self.length and 0 <= point[1] - self.y <= self.width


class PillarRow(NamedTuple):
    """Like pillars along a line, from the centre of the first."""

    x: float
    y: float
    length: float
    width: float
    pillars: int = 1
    step_x: float = 0.0
    step_y: float = 0.0

    @property
    def first(self) -> Point:
        return self.x, self.y

    @property
    def last(self) -> Point:
        return self.x + (self.pillars - 1) * self.step_x, self.y + (self.pillars - 1) * self.step_y

    @property
    def boxes(self) -> list[Obstacle]:
        x, y = self.x - self.length / 2, self.y - self.width / 2
        return [
            Obstacle(x + at * self.step_x, y + at * self.step_y, self.length, self.width)
            for at in range(self.pillars)
        ]


class Door(NamedTuple):
    """An opening to the quay, by the two ends of its sill."""

    one: Point
    other: Point

    @property
    def centre(self) -> Point:
        return (self.one[0] + self.other[0]) / 2, (self.one[1] + self.other[1]) / 2

    @property
    def width_m(self) -> float:
        return math.dist(self.one, self.other)


class Sockets(NamedTuple):
    """A box of them, for reefers."""

    x: float
    y: float
    number: int


class Heading(StrEnum):
    FORE = "fore"
    AFT = "aft"
    PORT = "port"
    STARBOARD = "starboard"

    @property
    def step(self) -> tuple[int, int]:
        return {"fore": (1, 0), "aft": (-1, 0), "port": (0, -1), "starboard": (0, 1)}[self]


class RampKind(StrEnum):
    """Where a ramp is floor, only cargo that is last on and first off may stand on it."""

    FIXED = "fixed"
    PARKING = "parking"
    """Fixed, and floor of its deck that is nearer the quay, from which it is loaded."""
    HOISTABLE = "hoistable"
    """Closed flush at sea, and so floor of both its decks."""


class Slope(NamedTuple):
    """A ramp seen from above, which is the same on both its decks."""

    box: Obstacle
    up: Heading
    kind: RampKind = RampKind.FIXED

    @property
    def length_m(self) -> float:
        return self.box.length if self.up.step[0] else self.box.width

    @property
    def width_m(self) -> float:
        return self.box.width if self.up.step[0] else self.box.length

    def end(self, rise: int, beyond_m: float = 0.0) -> Point:
        """The middle of its head for a `rise` of 1, or of its foot for -1, or a point beyond it."""
        (x, y), (dx, dy), reach = self.box.centre, self.up.step, rise * (self.length_m / 2 + beyond_m)
        return x + dx * reach, y + dy * reach

    def edge(self, rise: int, beyond_m: float = 0.0) -> list[Point]:
        """The two corners at that `end`."""
        (x, y), (dx, dy), half = self.end(rise, beyond_m), self.up.step, self.width_m / 2
        return [(x - dy * half, y + dx * half), (x + dy * half, y - dx * half)]
