"""Frame numbers, by which officers and stevedores give places along a ship."""

import math
from bisect import bisect
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

MAX_STRETCHES = 50
FRAME_NUMBERS, SPACINGS_M = (-1000, 10_000), (0.1, 10)


@dataclass(frozen=True)
class Frames:
    zero_m: float
    """How far frame 0 is forward of the aft edge of bay 1."""
    spacing_m: tuple[tuple[int, float], ...]
    """From each of these frames forward, the spacing. The first also holds aft of its frame."""

    def x_of(self, frame: float) -> float:
        return self.zero_m + self._from_first(frame) - self._from_first(0)

    def at(self, x: float) -> float:
        """The frame at a place, with its fraction."""
        along = x - self.zero_m + self._from_first(0)
        stretch = max(bisect(self._starts_m, along) - 1, 0)
        frame, spacing = self.spacing_m[stretch]
        return frame + (along - self._starts_m[stretch]) / spacing

    def between(self, aft_m: float, fore_m: float, every: int = 1) -> range:
        """The frames in a stretch whose numbers are multiples of `every`."""
        first = math.ceil(self.at(aft_m) / every - 1e-9) * every
        return range(first, math.floor(self.at(fore_m) + 1e-9) + 1, every)

    @cached_property
    def _starts_m(self) -> list[float]:
        lengths = ((end - start) * spacing for (start, spacing), (end, _) in pairwise(self.spacing_m))
        return list(accumulate(lengths, initial=0.0))

    def _from_first(self, frame: float) -> float:
        stretch = max(bisect(self.spacing_m, (frame, math.inf)) - 1, 0)
        start, spacing = self.spacing_m[stretch]
        return self._starts_m[stretch] + (frame - start) * spacing
