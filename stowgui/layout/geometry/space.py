"""What is left of a rectangle when open boxes are taken out of it, and which parts of that hang together.

With the boxes grown by half a vehicle, this is everywhere that the vehicle's centre can be.
"""

from functools import cached_property

import numpy as np

from stowgui.layout.geometry.records import FAR, Box, Numbers, Point


class Space:
    """Kept as closed boxes: the free stretches of strips that run fore and aft."""

    def __init__(self, bounds: Box, taken: Numbers) -> None:
        x0, x1, y0, y1 = bounds
        is_inside = (taken[:, 1] > x0) & (taken[:, 0] < x1) & (taken[:, 3] > y0) & (taken[:, 2] < y1)
        ends = np.array([[x0 - 1, x0, y0 - 1, y1 + 1], [x1, x1 + 1, y0 - 1, y1 + 1]])
        taken = np.concatenate([ends[:1], taken[is_inside], ends[1:]])
        taken = taken[np.argsort(taken[:, 0], kind="stable")]
        # In whole millimetres, an open box from a to b takes the points from a + 1 to b - 1.
        first_y, end_y = np.clip(taken[:, 2] + 1, y0, y1 + 1), np.clip(taken[:, 3], y0, y1 + 1)
        lines = np.unique(
            np.concatenate([first_y, end_y]) if x0 <= x1 and y0 <= y1 else np.zeros(1, np.int64)
        )
        first, end = np.searchsorted(lines[:-1], first_y), np.searchsorted(lines[:-1], end_y)
        box, strip = _spread(first, end)
        order = np.argsort(strip.astype(np.uint16) if len(lines) < 2**16 else strip, kind="stable")
        box, strip = box[order], strip[order]
        # The offset lets one running maximum serve all strips.
        covered = np.maximum.accumulate(taken[box, 1] + strip * 4 * FAR) - strip * 4 * FAR
        gaps = np.flatnonzero((strip[1:] == strip[:-1]) & (covered[:-1] <= taken[box[1:], 0]))
        self._strip = strip[gaps]
        sides = covered[gaps], taken[box[gaps + 1], 0], lines[self._strip], lines[self._strip + 1] - 1
        self.boxes: Numbers = np.stack(sides).T
        self._starts = self.boxes[:, 0] + self._strip * 4 * FAR

    @cached_property
    def parts(self) -> Numbers:
        """For each box, a label that it shares with all that it is connected to."""
        starts, ends = self._starts, self.boxes[:, 1] + self._strip * 4 * FAR
        first = np.searchsorted(ends, starts + 4 * FAR)
        lower, upper = _spread(first, np.searchsorted(starts, ends + 4 * FAR, side="right"))
        return _connected(len(starts), lower, upper)

    def part_at(self, points: Numbers) -> Numbers:
        """The label of the part that each point is in, or -1."""
        if not len(self.boxes):
            return np.full(len(points), -1)
        x, y = points.T
        row = np.searchsorted(self.boxes[:, 2], y, side="right") - 1
        box = np.searchsorted(self._starts, x + self._strip[row] * 4 * FAR, side="right") - 1
        x0, x1, y0, y1 = self.boxes[box].T
        return np.where((x0 <= x) & (x <= x1) & (y0 <= y) & (y <= y1), self.parts[box], -1)


def nearest_points(boxes: Numbers, point: Point) -> Numbers:
    """Of each box, the point nearest to another."""
    x, y = np.clip(point[0], boxes[:, 0], boxes[:, 1]), np.clip(point[1], boxes[:, 2], boxes[:, 3])
    return np.stack([x, y], axis=1)


def nearest(boxes: Numbers, point: Point) -> Point | None:
    if not len(boxes):
        return None
    points = nearest_points(boxes, point)
    x, y = points[np.argmin(np.hypot(*(points - point).T))].tolist()
    return x, y


def _connected(count: int, lower: Numbers, upper: Numbers) -> Numbers:
    """A label for each of `count` things, shared by those that the pairs link. The lowest of a part labels it."""
    labels = np.arange(count)
    while len(lower):
        labels[np.maximum(lower, upper)] = np.minimum(lower, upper)
        while not np.array_equal(jumped := labels[labels], labels):
            labels = jumped
        lower, upper = labels[lower], labels[upper]
        lower, upper = lower[lower != upper], upper[lower != upper]
    return labels


def _spread(first: Numbers, end: Numbers) -> tuple[Numbers, Numbers]:
    """Every pair of an index and a number from its `first` up to its `end`."""
    counts = np.maximum(end - first, 0)
    index = np.repeat(np.arange(len(counts)), counts)
    return index, np.arange(len(index)) - np.repeat(np.cumsum(counts) - counts - first, counts)
