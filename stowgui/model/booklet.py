"""What a ship's stability booklet says: weights, hydrostatics, ballast tanks and limits.

Positions are in metres: forward of the aft edge of bay 1, to starboard of the centreline, and above the keel.
"""

from dataclasses import dataclass
from typing import NamedTuple


class Mass(NamedTuple):
    t: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    fsm_tm: float = 0.0
    """The free-surface moment of its liquids."""


class Hydrostatics(NamedTuple):
    """One row of the table."""

    displacement_t: float
    draught_m: float
    km_m: float
    lcb_m: float
    mct_tm_cm: float
    """The moment that changes the trim by one centimetre."""
    least_gm_m: float
    """Stands for all intact and damage criteria."""


class Tank(NamedTuple):
    name: str
    t: float
    """When full."""
    lcg_m: float
    tcg_m: float
    bottom_m: float
    top_m: float
    fsm_tm: float
    """While it is neither empty nor full."""

    def vcg_m(self, tonnes: float) -> float:
        return self.bottom_m + tonnes / self.t * (self.top_m - self.bottom_m) / 2


class Datum(NamedTuple):
    """How the printed booklet measures, so that its figures can be typed and shown as they stand there."""

    x_m: float = 0.0
    """Where it measures lengths from, such as the aft perpendicular or midships."""
    aft_positive: bool = False
    port_positive: bool = False


@dataclass(frozen=True)
class StabilityBooklet:
    lightship: Mass
    consumables: Mass
    hydrostatics: tuple[Hydrostatics, ...]
    tanks: tuple[Tank, ...]
    draught_m: tuple[float, float]
    trim_m: tuple[float, float]
    """By the stern when positive."""
    max_list_deg: float
    illustrative: bool = False
    """The figures are invented, and no real ship's."""
    datum: Datum = Datum()  # noqa: RUF009 - a named tuple cannot change
    """For the ship editor alone: the figures above are already measured from bay 1."""


class LegSetting(NamedTuple):
    """What the planner has fixed for one leg."""

    leg: int
    consumables: Mass | None = None
    held: tuple[tuple[str, float], ...] = ()
    """Tanks kept at a level, with their tonnes."""
    is_sounded: bool = False
    """The officer has sounded the tanks: those that are not `held` are empty."""
