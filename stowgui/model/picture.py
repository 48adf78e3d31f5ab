"""A part of a drawing, placed under a deck as a guide for tracing."""

from pathlib import Path
from typing import NamedTuple

Spot = tuple[float, float]
"""Right of and below a picture's top left corner, both in widths of the picture, so at any resolution."""


class Picture(NamedTuple):
    file: Path
    page: int
    """Of a PDF, from 1."""
    crop: tuple[Spot, Spot]
    """The top left and bottom right corners of the part that is shown."""
    aft: Spot
    fore: Spot
    """Two points on the centreline, which set the scale and the direction of the bow."""
    distance_m: float
    """Between those two."""
    aft_m: float = 0.0
    """How far forward of the aft edge of bay 1 the aft point is."""
