"""The length and width of a vehicle."""

import math
from itertools import pairwise

from stowgui.model.voyage import CEU_FOOTPRINT_M2, Lot

_USUAL_WIDTH_M = {
    0.0: 1.4,
    0.65: 1.4,
    0.8: 1.5,  # city car
    1.0: 1.55,  # the car that defines the CEU
    1.1: 1.7,  # small hatchback
    1.2: 1.8,  # crossover
    1.4: 1.85,  # saloon
    1.55: 1.95,  # large SUV
    1.9: 2.05,  # van
    2.8: 2.3,  # minibus
    4.0: 2.5,  # rigid truck
    5.0: 2.55,  # coach or trailer: the widest that the road allows
    7.5: 2.55,  # the longest road train
    10.0: 3.2,  # plant
    100.0: 10.0,
}
"""By CEU."""
_WIDTH_STEP_M = 0.05
"""A width that is only estimated should not look measured."""
_SHORTEST_M = 2.0


def footprint(lot: Lot) -> tuple[float, float]:
    """As booked, else believable figures that cover the lot's CEU."""
    ceu = lot.size / 100
    area = ceu * CEU_FOOTPRINT_M2
    if lot.length_m:
        return lot.length_m, lot.width_m or max(_up_to_cm(area / lot.length_m), _USUAL_WIDTH_M[0])
    width = lot.width_m or _usual_width(ceu)
    return max(_up_to_cm(area / width), _SHORTEST_M), width


def _usual_width(ceu: float) -> float:
    for (smaller, narrower), (larger, wider) in pairwise(_USUAL_WIDTH_M.items()):
        if ceu <= larger:
            width = narrower + (wider - narrower) * (ceu - smaller) / (larger - smaller)
            return round(round(width / _WIDTH_STEP_M) * _WIDTH_STEP_M, 2)
    return max(_USUAL_WIDTH_M.values())


def _up_to_cm(metres: float) -> float:
    return math.ceil(metres * 100 - 1e-6) / 100
