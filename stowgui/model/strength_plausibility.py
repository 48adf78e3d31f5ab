"""Strength tables that do not suit the ship's size or her hydrostatics."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from stowgui.model.booklet import Hydrostatics, Strength
from stowgui.model.hull_size import HullSize

_LEAST_SPAN = 0.85
"""The share of the decks' length that the stations must cover."""
_LCB_SLACK = 0.02
"""How far the buoyancy's centre may be from the LCB, as a share of the decks' length."""
_SHEAR_SHARE = 0.003, 0.4
"""Of the greatest displacement. Ships may bear 0.05 to 0.2, and a figure in kN is ten times that."""
_BENDING_SHARE = 0.0005, 0.1
"""Of the greatest displacement times the length. Ships may bear 0.015 to 0.04."""
_MOST_SCALING = 1.3
_MOST_STEP = 4
"""How many times its neighbours' a limit may be, in a table of five rows or more."""


def check_strength_tables(hull: HullSize, strength: Strength, rows: Sequence[Hydrostatics]) -> Iterator[str]:
    if len(stations := strength.stations_m) < 2:
        return
    aft, fore = stations[0], stations[-1]
    if not (
        hull.may_hold((aft, 0)) and hull.may_hold((fore, 0)) and fore - aft > _LEAST_SPAN * hull.length_m
    ):
        yield f"the strength tables run from x {aft:g} m to {fore:g} m, which does not suit {hull.in_words}"
    else:
        yield from _check_buoyancy(hull, strength, rows)
    tonnes = rows[-1].displacement_t
    shear = [max(-row.least_shear_t, row.most_shear_t) for row in strength.limits]
    bending = [max(-row.least_bending_tm, row.most_bending_tm) for row in strength.limits]
    for name, unit, limits, scale, (least, most) in (
        ("shear", "t", shear, tonnes, _SHEAR_SHARE),
        ("bending", "t·m", bending, tonnes * hull.length_m, _BENDING_SHARE),
    ):
        if limits and not least <= max(limits) / scale <= most:
            stated = f"a {name} limit of {max(limits):,.0f} {unit}"
            yield f"{stated} does not suit a ship of {tonnes:,.0f} t; it must be in {unit}"
        elif (at := _peak(limits)) is not None:
            yield f"strength limits, row {at + 1}: the {name} is far above the rows around; is it mistyped?"


def _check_buoyancy(hull: HullSize, strength: Strength, rows: Sequence[Hydrostatics]) -> Iterator[str]:
    middles = [(aft + fore) / 2 for aft, fore in pairwise(strength.stations_m)]
    displacements, lcbs = [row.displacement_t for row in rows], [row.lcb_m for row in rows]
    for number, row in enumerate(strength.buoyancy, 1):
        if (
            len(row) != len(middles) + 2
            or row[-1] <= 0
            or not displacements[0] <= row[0] <= displacements[-1]
        ):
            continue
        centre, lcb = np.diff(row[1:]) @ middles / row[-1], np.interp(row[0], displacements, lcbs)
        if abs(centre - lcb) > _LCB_SLACK * hull.length_m:
            yield f"buoyancy, row {number}: its centre is at x {centre:.1f} m, but the LCB is at {lcb:.1f} m"
            return


def check_buoyancy_range(
    strength: Strength, rows: Sequence[Hydrostatics], draught_m: tuple[float, float]
) -> Iterator[str]:
    """Beyond its rows the buoyancy is only scaled, though its shape changes with the draught."""
    least, most = np.interp(draught_m, [row.draught_m for row in rows], [row.displacement_t for row in rows])
    given = [row[0] for row in strength.buoyancy if row]
    if given and (min(given) > least * _MOST_SCALING or max(given) * _MOST_SCALING < most):
        stated = f"the buoyancy is given from {min(given):,.0f} to {max(given):,.0f} t"
        yield f"{stated}, but the ship may sail at {least:,.0f} to {most:,.0f} t"


def _peak(limits: Sequence[float]) -> int | None:
    """The index of a limit that stands far above its neighbours."""
    for at, limit in enumerate(limits if len(limits) >= 5 else ()):
        if limit > _MOST_STEP * max([*limits[max(at - 1, 0) : at], *limits[at + 1 : at + 2]]):
            return at
    return None
