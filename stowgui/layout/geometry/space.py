"""What is left of a rectangle when open boxes are taken out of it, and which parts of that hang together.

With the boxes grown by half a vehicle, this is everywhere that the vehicle's centre can be.
"""

import numpy as np

from stowgui.layout.geometry.records import Box, Flags, Numbers, Point, plain, record

NOWHERE = -1
_STRIP = record("y0", "y1", "covered", "first")
_STRETCH = record("x0", "x1", "y0", "y1", "part", "next")
_QUESTION = record("x", "y", "reach", "part")


class Space:
    """Kept as closed boxes: the free stretches of strips that run fore and aft."""

    def __init__(self, bounds: Box, taken: Numbers) -> None:
        # Only now, since it brings in numba.
        from stowgui.layout.geometry.kernel import stretches as kernel

        x0, x1, y0, y1 = bounds
        is_inside = (taken[:, 1] > x0) & (taken[:, 0] < x1) & (taken[:, 3] > y0) & (taken[:, 2] < y1)
        taken = np.concatenate([taken.compress(is_inside, axis=0), [(x1, x1 + 1, y0 - 1, y1 + 1)]])
        taken = taken.take(np.argsort(taken[:, 0], kind="stable"), axis=0)
        # In whole millimetres, an open box from a to b takes the points from a + 1 to b - 1.
        sides = np.minimum(np.maximum(taken[:, 2:] + (1, 0), y0), max(y0, y1 + 1))
        lines, taken[:, 2:] = np.unique(sides, return_inverse=True)
        self._strips = strips = np.empty(len(lines) - 1, _STRIP)
        strips["y0"], strips["y1"], strips["covered"], strips["first"] = (
            lines[:-1],
            lines[1:] - 1,
            x0,
            NOWHERE,
        )
        room = np.empty(int(np.maximum(taken[:, 3] - taken[:, 2], 0).sum()), _STRETCH)
        count = kernel.carve(taken, strips, room)
        self._stretches, self._find_parts = (
            plain(room[:count]).copy().view(_STRETCH).ravel(),
            kernel.find_parts,
        )
        self.boxes: Numbers = plain(self._stretches)[:, :4]

    def part_at(self, points: Numbers) -> Numbers:
        """For each point, a label that it shares with all that it is connected to, or `NOWHERE`."""
        return self._parts_near(points, 0, NOWHERE)

    def is_within_reach(self, part: int, points: Numbers, reaches: Numbers) -> Flags:
        return np.asarray(self._parts_near(points, reaches, part) == part)

    def _parts_near(self, points: Numbers, reaches: Numbers | int, part: int) -> Numbers:
        questions = np.empty(len(points), _QUESTION)
        plain(questions)[:, :2], questions["reach"] = points, reaches
        self._find_parts(self._strips, self._stretches, questions, part)
        return questions["part"]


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
