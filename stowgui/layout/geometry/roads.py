"""The cheapest way over a deck, in straight stretches fore and aft or athwartships."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from stowgui.layout.geometry.records import Box, Numbers, Point
from stowgui.layout.geometry.structure import Barriers, Structure

_IMPASSABLE = 10**13
_TURN_MM = 4_000
"""The detour worth making to save a turn."""
_MESH_MM = 2_000
_MOST_LINES = 150
_MOST_TURNS = 40


class Roads:
    """A mesh of lines over a deck, with what it costs to reach each crossing of them from the starts."""

    def __init__(
        self,
        structure: Structure,
        width: int,
        barriers: Barriers,
        starts: Sequence[Point],
        ends: Sequence[Point],
        penalties: Sequence[tuple[Numbers, int]],
    ) -> None:
        """Each penalty is some open boxes, and how many times over a metre inside one of them counts."""
        self._half = -(-width // 2)
        shut = structure.undrivable(width, barriers)
        points = np.array([*starts, *ends]).reshape(-1, 2)
        # Lines that graze the steel find the narrow passes, but a slanting side has too many steps for that.
        is_plain = np.minimum(shut[:, 1] - shut[:, 0], shut[:, 3] - shut[:, 2]) - 2 * self._half
        plain = shut[(is_plain == 0) | (is_plain > 300) | (structure.deck.outline == ())]
        self._xs = _lines(structure.bounds[:2], points[:, 0], plain[:, :2])
        self._ys = _lines(structure.bounds[2:], points[:, 1], plain[:, 2:])
        rate = 1 + sum(self._count_cover(boxes) * penalty for boxes, penalty in penalties)
        rate = np.where(self._count_cover(shut) > 0, -1, rate)
        along, across = rate[1::2, ::2] * np.diff(self._xs)[:, None], rate[::2, 1::2] * np.diff(self._ys)
        self._along = np.cumsum(np.pad(np.where(along < 0, _IMPASSABLE, along), ((1, 0), (0, 0))), axis=0)
        self._across = np.cumsum(np.pad(np.where(across < 0, _IMPASSABLE, across), ((0, 0), (1, 0))), axis=1)
        self._cost = np.full(self._along.shape, _IMPASSABLE)
        for start in starts:
            self._cost[self._node(start)] = 0
        for _ in range(_MOST_TURNS):
            before = self._cost
            self._cost = _relax(_relax(before, self._along).T, self._across.T).T
            if np.array_equal(before, self._cost):
                break

    def cost_near(self, point: Point, reach: int, penalty: int = 1_000) -> tuple[int, Point] | None:
        """The cheapest crossing within reach of a point, counting the rest of the way `penalty` times."""
        xs = slice(*np.searchsorted(self._xs, (point[0] - reach, point[0] + reach + 1)))
        ys = slice(*np.searchsorted(self._ys, (point[1] - reach, point[1] + reach + 1)))
        rest = np.abs(self._xs[xs, None] - point[0]) + np.abs(self._ys[ys] - point[1])
        costs = self._cost[xs, ys] + penalty * rest
        if not costs.size or costs.min() >= _IMPASSABLE:
            return None
        column, row = np.unravel_index(np.argmin(costs), costs.shape)
        return int(costs.min()), (int(self._xs[xs][column]), int(self._ys[ys][row]))

    def corners_from(self, end: Point) -> list[Point]:
        """Of the way back to a start from a crossing that `cost_near` gave."""
        column, row = self._node(end)
        corners = [end]
        while self._cost[column, row]:
            along = self._cost[:, row] + np.abs(self._along[:, row] - self._along[column, row])
            across = self._cost[column] + np.abs(self._across[column] - self._across[column, row])
            along[column] = across[row] = 2 * _IMPASSABLE
            if along.min() <= across.min():
                column = int(np.argmin(along))
            else:
                row = int(np.argmin(across))
            corners.append((int(self._xs[column]), int(self._ys[row])))
        return corners

    def way_to(self, end: Point) -> list[Box]:
        """The boxes that it takes up."""
        half = self._half
        return [
            (min(a[0], b[0]) - half, max(a[0], b[0]) + half, min(a[1], b[1]) - half, max(a[1], b[1]) + half)
            for a, b in pairwise([end, *self.corners_from(end)])
        ]

    def _node(self, point: Point) -> tuple[int, int]:
        return int(np.searchsorted(self._xs, point[0])), int(np.searchsorted(self._ys, point[1]))

    def _count_cover(self, boxes: Numbers) -> Numbers:
        """How many boxes cover each crossing (even indices) and each stretch between two (odd ones)."""
        spans = []
        for lines, low, high in ((self._xs, *boxes.T[:2]), (self._ys, *boxes.T[2:])):
            first, end = np.searchsorted(lines, low, side="right"), np.searchsorted(lines, high)
            spans.append((np.maximum(2 * first - 1, 0), 2 * end))
        marks = np.zeros((2 * len(self._xs) + 1, 2 * len(self._ys) + 1), np.int64)
        for x, x_sign in zip(spans[0], (1, -1), strict=True):
            for y, y_sign in zip(spans[1], (1, -1), strict=True):
                np.add.at(marks, (x, y), x_sign * y_sign)
        return marks.cumsum(axis=0).cumsum(axis=1)[:-2, :-2]


def _lines(limits: tuple[int, ...], needed: Numbers, grazing: Numbers) -> Numbers:
    low, high = limits
    mesh = np.arange(low, high, max(_MESH_MM, (high - low) // _MOST_LINES))
    edges = np.unique(grazing[(low < grazing) & (grazing < high)])
    return np.unique(np.concatenate([mesh, needed, edges[:: len(edges) // (2 * _MOST_LINES) + 1]]))


def _relax(cost: Numbers, distance: Numbers) -> Numbers:
    """The costs after one more straight stretch along the first axis."""
    forward = np.minimum.accumulate(cost - distance, axis=0) + distance
    backward = np.minimum.accumulate((cost + distance)[::-1], axis=0)[::-1] - distance
    return np.asarray(np.minimum(cost, np.minimum(forward, backward) + _TURN_MM))
