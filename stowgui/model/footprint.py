"""The length and width of a vehicle."""

import math

from stowgui.model.voyage import CEU_FOOTPRINT_M2, Lot

_WIDEST_M = 2.55
"""The widest that the road allows."""


def footprint(lot: Lot) -> tuple[float, float]:
    """As booked, else believable figures that cover the lot's CEU."""
    area = lot.size / 100 * CEU_FOOTPRINT_M2
    usual = min(max(1.62 * (lot.size / 100) ** 0.36, 1.4), _WIDEST_M)
    width = lot.width_m or round(area / lot.length_m if lot.length_m else usual, 2)
    return lot.length_m or math.ceil(area / width * 100 - 1e-6) / 100, width
