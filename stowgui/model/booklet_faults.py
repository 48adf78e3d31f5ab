"""Stability data from which no figure may be worked out."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from stowgui.model.booklet import StabilityBooklet, sum_consumables
from stowgui.model.strength_faults import strength_faults


def booklet_faults(booklet: StabilityBooklet) -> Iterator[str]:
    yield from _table_faults(booklet)
    if booklet.lightship.t <= 0:
        yield "the lightship has no weight"
    for name, mass in (("lightship", booklet.lightship), ("consumables", booklet.consumables)):
        if mass.t > 0 and mass.vcg_m <= 0:
            yield f"the VCG of the {name} must be above the keel"
    for name, (least, most) in (("mean draught", booklet.draught_m), ("trim", booklet.trim_m)):
        if least >= most:
            yield f"{name} limits: the minimum, {least:g} m, must be below the maximum, {most:g} m"
    if booklet.consumable_tanks:
        whole = sum_consumables(booklet.consumable_tanks)
        if any(
            abs(stated - summed) > 0.05 for stated, summed in zip(booklet.consumables, whole, strict=True)
        ):
            yield (
                "the consumables are not the sum of consumable_tanks; leave them out to have the sum "
                "calculated"
            )
    for name, count in Counter(tank.name for tank in booklet.tanks).items():
        if count > 1:
            yield f"{count} tanks are named {name}"
    for tank in booklet.tanks:
        if tank.t <= 0:
            yield f"tank {tank.name} holds nothing"
        if tank.top_m <= tank.bottom_m:
            yield f"tank {tank.name} has no height: its top, {tank.top_m:g} m, is not above its bottom"
    if booklet.perpendiculars_m and booklet.perpendiculars_m[0] >= booklet.perpendiculars_m[1]:
        yield "the aft perpendicular must lie aft of the forward one"
    if booklet.strength:
        yield from (f"hull strength: {fault}" for fault in strength_faults(booklet, booklet.strength))


def _table_faults(booklet: StabilityBooklet) -> Iterator[str]:
    rows = booklet.hydrostatics
    if len(rows) < 2:
        yield "hydrostatics: the table needs at least two rows"
    for number, row in enumerate(rows, 1):
        if min(row.displacement_t, row.draught_m, row.km_m, row.mct_tm_cm) <= 0 or row.least_gm_m < 0:
            yield f"hydrostatics, row {number}: only the LCB may be negative, and only the minimum GM may be zero"
    for number, (earlier, row) in enumerate(pairwise(rows), 2):
        if row.displacement_t <= earlier.displacement_t or row.draught_m <= earlier.draught_m:
            yield f"hydrostatics, row {number}: out of order; displacement and draught must rise from row to row"
