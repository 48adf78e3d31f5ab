"""Finding the mistyped rows of a hydrostatic table, whose true curves are smooth."""

from collections.abc import Sequence
from itertools import pairwise

from stowgui.model.booklet import Hydrostatics

_REACH = 3
"""Rows on each side that a row is compared with."""
_LEAST_BEND_SHARE = 0.75
"""Of all the bending near it, how much an odd row accounts for."""
_LEAST_ERROR = {"displacement_t": 0.005, "draught_m": 0.005, "mct_tm_cm": 0.02}
_LEAST_ERROR_M = 0.15
"""Smaller departures, as shares above or else in metres, are taken for rounding."""


def odd_cells(rows: Sequence[Hydrostatics]) -> set[tuple[int, str]]:
    """The index of each row that lies off its neighbours' curve, with the field in which it does."""
    for base in ("draught_m", "displacement_t"):
        xs = [getattr(row, base) for row in rows]
        if all(lower < higher for lower, higher in pairwise(xs)):
            return {
                (at, field)
                for field in Hydrostatics._fields
                for at in _odd_points([(getattr(row, base), getattr(row, field)) for row in rows], field)
            }
    return set()


def _odd_points(points: list[tuple[float, float]], field: str) -> list[int]:
    gains = [_straightening(points, at, field) for at in range(len(points))] if len(points) >= 5 else []
    # Leaving out the neighbour of an odd row straightens the curve too, but less.
    return [at for at, gain in enumerate(gains) if gain and gain == max(gains[max(at - 1, 0) : at + 2])]


def _straightening(points: list[tuple[float, float]], at: int, field: str) -> float:
    """How much of the bending near a point goes without it, or 0 if that is no more than usual."""
    start = max(min(at - _REACH, len(points) - 2 * _REACH - 1), 0)
    near = points[start : start + 2 * _REACH + 1]
    others = near[: at - start] + near[at - start + 1 :]
    (x, y), first = points[at], min(max(at - start - 1, 0), len(others) - 2)
    (x0, y0), (x1, y1) = others[first : first + 2]
    expected = y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    least = abs(expected) * _LEAST_ERROR[field] if field in _LEAST_ERROR else _LEAST_ERROR_M
    if abs(y - expected) <= least or not _bending(near):
        return 0.0
    share = 1 - _bending(others) / _bending(near)
    return share if share > _LEAST_BEND_SHARE else 0.0


def _bending(points: list[tuple[float, float]]) -> float:
    slopes = [(y1 - y0) / (x1 - x0) for (x0, y0), (x1, y1) in pairwise(points)]
    return sum(abs(later - earlier) for earlier, later in pairwise(slopes))
