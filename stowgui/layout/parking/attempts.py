"""One try at parking a deck's units: the manners of sweeping, and where the sweeps start."""

from typing import NamedTuple

import numpy as np

from stowgui.layout.geometry.records import Table, bodies, joined, placed
from stowgui.layout.geometry.structure import Structure
from stowgui.layout.parking.sweep import Manner, swept

_WIDEST_SWEEP_MM = 64_000
_WHOLE_RANKS = (1, 2, 3, 4, 5, 6)
_UNEVEN = (1.1, 2.1, 3.1, 3.6, 4.1, 4.6, 5.2)
IN_RANKS = Manner(_WHOLE_RANKS, ranks=(True,), leans=(1,), untidy_dm2=100, stride=40, beam=1, is_snug=True)
IN_LANES = IN_RANKS._replace(depths=_UNEVEN, ranks=(False,), untidy_dm2=50, stride=30)
TIGHTLY = IN_LANES._replace(untidy_dm2=2, is_snug=False)
THOROUGHLY = TIGHTLY._replace(leans=(1, -1), stride=20, beam=4)
BOTH_ENDS, FROM_AFT, FROM_FORWARD = 0, 1, -1


class Attempt(NamedTuple):
    manner: Manner
    start: int
    side: int
    """1 to start on the side where most of the cargo is, and -1 on the other."""


def attempted(structure: Structure, units: Table, obstacles: Table, attempt: Attempt, ramp_x: int) -> Table:
    """With those of the units parked that have no place yet. The sweeps from both ends meet at `ramp_x`."""
    x0, x1, y0, y1 = structure.bounds
    units, obstacles = units.copy(), joined([obstacles, bodies(placed(units))])
    is_forward, is_waiting = units["target_x"] > ramp_x, units["is_placed"] == 0
    x_signs = (
        np.where(is_forward, -1, 1) if attempt.start == BOTH_ENDS else np.full(len(units), attempt.start)
    )
    strips = (units["target_y"] - y0) * ((y1 - y0) // _WIDEST_SWEEP_MM + 1) // (y1 - y0 + 1)
    for strip in np.unique(strips).tolist():
        for x_sign in (-1, 1):
            if len(chosen := np.flatnonzero((strips == strip) & (x_signs == x_sign) & is_waiting)):
                some = units[chosen]
                port = max(y0, int((some["y_min"] - some["half_length"]).min()))
                starboard = min(y1, int((some["y_max"] + some["half_length"]).max()))
                y_sign = attempt.side * (-1 if some["target_y"].mean() > (y0 + y1) / 2 + 500 else 1)
                units[chosen] = swept(
                    some, obstacles, (x0, x1, port, starboard), attempt.manner, x_sign, y_sign
                )
                obstacles = joined([obstacles, bodies(placed(units[chosen]))])
    return units
