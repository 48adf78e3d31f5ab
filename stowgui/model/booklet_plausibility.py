"""Plausibility checks: stability data that is usable, but probably mistyped or in other units.

The ranges are wide, because a planner cannot dismiss a warning about a figure that is right.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from stowgui.model.booklet import Hydrostatics, StabilityBooklet
from stowgui.model.design import ShipDesign
from stowgui.model.hull_size import HullSize
from stowgui.model.odd_rows import odd_cells
from stowgui.model.strength_plausibility import check_buoyancy_range, check_strength_tables
from stowgui.model.tank_plausibility import SEA_WATER_T_M3, check_tanks
from stowgui.model.words import listed

_BLOCK_COEFFICIENT = 0.3, 1.6
"""Wider than usual, since it is measured against the decks, which are smaller than the hull."""
_KB_SHARE = 0.55
"""KB as a share of the draught."""
_BM_SHARE, _KM_SLACK_M = (0.35, 1.25), 3.5
"""Of the BM that her waterplane would give as a rectangle of the decks' breadth. The slack is for side casings."""
_MCT_SHARE = 0.2, 3
"""Of the MCT that it would give as a rectangle of the decks' length."""
_LEAST_GM_M = 0.15
"""No cargo ship may sail with less (IS Code 2008, A 2.2.4)."""
_LEAST_LIGHTSHIP_SHARE = 0.15
"""Of the greatest displacement."""
_LEAST_VCG_OF_KM, _LEAST_VCG_OF_TOP_FLOOR, _MOST_VCG_OF_KM = 0.3, 0.4, 1.4
"""A lightship's VCG is usually near her KM, and over half the height of her top deck."""
_MOST_TCG_SHARE, _MOST_LEVER_SHARE, _MOST_TRIM_SHARE = 0.08, 0.12, 0.04
"""The lightship's TCG against the breadth; from her LCG to the LCB, and the trim, against the length."""
_MOST_LIST_DEG, _MOST_GM_MARGIN_M = 5, 1
_OVERHANG = 0.5
"""How far from the decks a centre may lie, as a share of their length or breadth."""
_SUPERSTRUCTURE_M = 20


def misplacement(design: ShipDesign, lcg_m: float, tcg_m: float, vcg_m: float) -> str:
    """Where a centre lies, if that cannot be within the ship."""
    length, breadth = design.bay_lines_m[-1], 2 * design.row_lines_m[-1]
    if vcg_m < 0:
        return f"{-vcg_m:g} m below the keel"
    if not vcg_m <= max(deck.floor_m + deck.height_m for deck in design.decks) + _SUPERSTRUCTURE_M:
        return f"{vcg_m:g} m above the keel, which is above the ship"
    if not -_OVERHANG * length <= lcg_m <= (1 + _OVERHANG) * length:
        return f"beyond the ends of the ship, {lcg_m:.0f} m along decks of {length:.0f} m"
    if not abs(tcg_m) <= (0.5 + _OVERHANG) * breadth:
        return f"{abs(tcg_m):g} m off the centreline, which is outside the ship"
    return ""


def check_booklet_plausibility(design: ShipDesign, booklet: StabilityBooklet) -> Iterator[str]:
    hull, rows = HullSize.of(design), booklet.hydrostatics
    if odd := sorted({at + 1 for at, _ in odd_cells(rows)}):
        yield f"hydrostatics, row {listed(map(str, odd), 8)}: off the curve of the rows around; is it mistyped?"
    misplaced = list(_check_centres(design, hull, booklet))
    yield from misplaced
    yield from _check_limits(hull, booklet)
    # The rest is measured against the table, so a typing error there would make sound figures look wrong.
    if odd or not _is_rising(rows):
        return
    if warning := next(_check_hydrostatics(hull, rows), ""):
        yield warning
        return
    least, most = booklet.draught_m
    if least > rows[-1].draught_m or not rows[0].draught_m < most < 1.5 * rows[-1].draught_m:
        table = f"{rows[0].draught_m:g} to {rows[-1].draught_m:g} m"
        yield f"the draught limits of {least:g} to {most:g} m do not suit a hydrostatic table of {table}"
    if booklet.lightship.t:
        yield from _check_lightship(design, hull, booklet)
    if not misplaced:
        yield from check_tanks(hull, booklet, rows[-1].displacement_t)
    if booklet.strength:
        yield from check_strength_tables(hull, booklet.strength, rows)
        yield from check_buoyancy_range(booklet.strength, rows, booklet.draught_m)


def _is_rising(rows: Sequence[Hydrostatics]) -> bool:
    points = [(0.0, 0.0), *((row.displacement_t, row.draught_m) for row in rows)]
    return len(rows) >= 2 and all(low[0] < high[0] and low[1] < high[1] for low, high in pairwise(points))


def _check_centres(design: ShipDesign, hull: HullSize, booklet: StabilityBooklet) -> Iterator[str]:
    rows, length, lightship = booklet.hydrostatics, hull.length_m, booklet.lightship
    centres = {"the LCB": rows[len(rows) // 2].lcb_m} if rows else {}
    for name, x in (centres | ({"the lightship's LCG": lightship.lcg_m} if lightship.t else {})).items():
        if not 0.3 * length <= x <= 0.7 * length:
            yield f"{name} comes to {x:.0f} m along decks of {length:.0f} m; check where lengths are measured from"
    places = {f"tank {tank.name}": (tank.lcg_m, tank.tcg_m, tank.full_vcg_m) for tank in booklet.tanks}
    places |= {row.name: (row.lcg_m, row.tcg_m, row.vcg_m) for row in booklet.consumable_tanks if row.t}
    if booklet.consumables.t and not booklet.consumable_tanks:
        places["the centre of the consumables"] = booklet.consumables[1:4]
    for name, place in places.items():
        if where := misplacement(design, *place):
            yield f"{name} lies {where}"
            break


def _check_limits(hull: HullSize, booklet: StabilityBooklet) -> Iterator[str]:
    least, most = booklet.trim_m
    if max(-least, most) > _MOST_TRIM_SHARE * hull.length_m:
        yield f"trim limits of {least:g} to {most:g} m do not suit {hull.in_words}; they must be in metres"
    elif least + most < -0.5:
        yield f"trim limits of {least:g} to {most:g} m are mostly by the head; trim by the stern is positive"
    if booklet.max_list_deg > _MOST_LIST_DEG:
        yield f"a list of {booklet.max_list_deg:g}° is allowed, but a ship should sail almost upright"
    if (booklet.gm_margin_m or 0) > _MOST_GM_MARGIN_M:
        yield f"the GM margin is {booklet.gm_margin_m:g} m, but a few tenths of a metre are usual"
    if booklet.perpendiculars_m:
        aft, fore = booklet.perpendiculars_m
        if not (hull.may_hold((aft, 0)) and hull.may_hold((fore, 0)) and fore - aft > 0.7 * hull.length_m):
            yield f"perpendiculars at x {aft:g} m and {fore:g} m do not suit {hull.in_words}"


def _check_hydrostatics(hull: HullSize, rows: Sequence[Hydrostatics]) -> Iterator[str]:
    deepest = rows[-1]
    box_t = SEA_WATER_T_M3 * hull.length_m * hull.breadth_m * deepest.draught_m
    if not _BLOCK_COEFFICIENT[0] <= deepest.displacement_t / box_t <= _BLOCK_COEFFICIENT[1]:
        stated = f"{deepest.displacement_t:,.0f} t at a draught of {deepest.draught_m:g} m"
        yield f"hydrostatics: {stated} does not suit {hull.in_words}; they must be in tonnes and metres"
    # One that is worked out from a curve of the greatest KG can dip below it in a few rows.
    if all(row.least_gm_m < _LEAST_GM_M for row in rows):
        yield f"hydrostatics: the minimum GM is below the {_LEAST_GM_M} m that every ship must have"
    for at, row in enumerate(rows):
        # Near the keel the waterplane changes too fast to be read from the rows around.
        if row.draught_m > deepest.draught_m / 3:
            yield from (f"hydrostatics, row {at + 1}: {cause}" for cause in _check_row(hull, rows, at))


def _check_row(hull: HullSize, rows: Sequence[Hydrostatics], at: int) -> Iterator[str]:
    row, lower, higher = rows[at], rows[max(at - 2, 0)], rows[min(at + 2, len(rows) - 1)]
    t_per_m = (higher.displacement_t - lower.displacement_t) / (higher.draught_m - lower.draught_m)
    kb, bm = _KB_SHARE * row.draught_m, t_per_m * hull.breadth_m**2 / 12 / row.displacement_t
    if not kb + _BM_SHARE[0] * bm <= row.km_m <= kb + _BM_SHARE[1] * bm + _KM_SLACK_M:
        yield f"a KM of {row.km_m:g} m cannot be right for decks {hull.breadth_m:.0f} m wide"
    if not _MCT_SHARE[0] <= row.mct_tm_cm / (t_per_m * hull.length_m / 1200) <= _MCT_SHARE[1]:
        yield "the MCT does not suit the displacement; they must be in t·m/cm and in tonnes"
    if row.least_gm_m > row.km_m / 2:
        yield f"a minimum GM of {row.least_gm_m:g} m is over half the KM; is it the maximum KG?"


def _check_lightship(design: ShipDesign, hull: HullSize, booklet: StabilityBooklet) -> Iterator[str]:
    rows, (tonnes, lcg, tcg, vcg, _) = booklet.hydrostatics, booklet.lightship
    deepest, top_floor = rows[-1], max(deck.floor_m for deck in design.decks)
    if tonnes >= deepest.displacement_t:
        yield "the lightship alone weighs more than the hydrostatic table's last row"
    elif tonnes < _LEAST_LIGHTSHIP_SHARE * deepest.displacement_t:
        yield f"a lightship of {tonnes:,g} t is too light for a ship of {deepest.displacement_t:,.0f} t"
    nearest = min(rows, key=lambda row: abs(row.displacement_t - tonnes))
    if 0 < vcg < _LEAST_VCG_OF_KM * deepest.km_m:
        yield f"the lightship's VCG of {vcg:g} m is too low for a KM of {deepest.km_m:g} m"
    elif 0 < vcg < _LEAST_VCG_OF_TOP_FLOOR * top_floor:
        yield f"the lightship's VCG of {vcg:g} m is too low for a ship with a deck at {top_floor:g} m"
    elif vcg > _MOST_VCG_OF_KM * nearest.km_m:
        yield f"the lightship's VCG of {vcg:g} m is too high for a KM of {nearest.km_m:g} m"
    if abs(tcg) > _MOST_TCG_SHARE * hull.breadth_m:
        yield (
            f"the lightship's centre is {abs(tcg):g} m off the centreline, but a few tenths of a metre are "
            "usual"
        )
    is_amidships = all(0.3 <= x / hull.length_m <= 0.7 for x in (lcg, nearest.lcb_m))
    if is_amidships and abs(lcg - nearest.lcb_m) > _MOST_LEVER_SHARE * hull.length_m:
        yield f"the lightship's LCG of {lcg:g} m is far from the LCB of {nearest.lcb_m:g} m"
