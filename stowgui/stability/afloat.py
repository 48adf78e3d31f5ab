"""How a ship floats under a load, and which limits she then breaks."""

import math
from bisect import bisect

from stowgui.model.booklet import Hydrostatics, StabilityBooklet
from stowgui.model.condition import Afloat, Load
from stowgui.stability.strength import hull_loads, strength_breaches

_ROUNDING = 0.0005
_LCF_RANGE = 0.35, 0.6
"""Where ships have it. The rounding of a finely stepped table could put it anywhere."""


def hydrostatics_at(booklet: StabilityBooklet, displacement_t: float) -> Hydrostatics | None:
    """None outside the table, which is never extrapolated."""
    rows = booklet.hydrostatics
    if not rows[0].displacement_t <= displacement_t <= rows[-1].displacement_t:
        return None
    low, high = _rows_around(booklet, displacement_t)
    share = (displacement_t - low.displacement_t) / (high.displacement_t - low.displacement_t)
    return Hydrostatics(*(a + share * (b - a) for a, b in zip(low, high, strict=True)))


def _rows_around(booklet: StabilityBooklet, displacement_t: float) -> tuple[Hydrostatics, Hydrostatics]:
    rows = booklet.hydrostatics
    above = min(bisect(rows, displacement_t, key=lambda row: row.displacement_t), len(rows) - 1)
    return rows[above - 1], rows[above]


def afloat(booklet: StabilityBooklet, load: Load) -> Afloat | None:
    if (row := hydrostatics_at(booklet, load.t)) is None:
        return None
    kg_m = load.vertical_tm / load.t
    gm_m = row.km_m - kg_m - load.free_surface_tm / load.t
    trim_m = (load.t * row.lcb_m - load.forward_tm) / (100 * row.mct_tm_cm)
    list_deg = math.degrees(math.atan2(load.starboard_tm / load.t, gm_m))
    aft_m = row.draught_m + trim_m * _centre_of_flotation(booklet, load.t)
    return Afloat(
        *(load.t, row.draught_m, kg_m, load.forward_tm / load.t, gm_m, row.least_gm_m, trim_m, list_deg),
        *(aft_m, aft_m - trim_m),
    )


def _centre_of_flotation(booklet: StabilityBooklet, displacement_t: float) -> float:
    """As a share of her length from aft. She trims about it. It is where the next layer of buoyancy has its centre."""
    if not booklet.perpendiculars_m:
        return 0.5
    (aft_m, fore_m), (low, high) = booklet.perpendiculars_m, _rows_around(booklet, displacement_t)
    moment = high.displacement_t * high.lcb_m - low.displacement_t * low.lcb_m
    lcf_m = moment / (high.displacement_t - low.displacement_t)
    return min(max((lcf_m - aft_m) / (fore_m - aft_m), _LCF_RANGE[0]), _LCF_RANGE[1])


def trim_text(trim_m: float) -> str:
    side = "by the stern" if trim_m > 0 else "by the head"
    return f"{abs(trim_m):.2f} m {side}" if abs(trim_m) >= 0.005 else "even keel"


def list_text(state: Afloat) -> str:
    if state.gm_m <= 0:
        return "cannot stay upright"
    side = "starboard" if state.list_deg > 0 else "port"
    return f"{abs(state.list_deg):.1f}° to {side}" if abs(state.list_deg) >= 0.05 else "upright"


def breaches(booklet: StabilityBooklet, load: Load, gm_margin_m: float = 0.0) -> tuple[str, ...]:
    """A sentence for each limit that is broken, saying by how much."""
    if (state := afloat(booklet, load)) is None:
        first, last = booklet.hydrostatics[0].displacement_t, booklet.hydrostatics[-1].displacement_t
        return (
            f"The displacement of {load.t:,.0f} t is outside the hydrostatic table ({first:,.0f} to "
            f"{last:,.0f} t), so the stability cannot be estimated.",
        )
    found = []
    if state.margin_m < -_ROUNDING:
        found.append(
            f"GM is {state.gm_m:.2f} m, {_amount(state.margin_m)} m below the minimum of "
            f"{state.least_gm_m:.2f} m."
        )
    elif state.margin_m < gm_margin_m - _ROUNDING:
        found.append(
            f"GM is {state.gm_m:.2f} m, {_amount(gm_margin_m - state.margin_m)} m short of the "
            f"{gm_margin_m:.2f} m margin to keep above the minimum of {state.least_gm_m:.2f} m."
        )
    if (limit := _passed(state.draught_m, booklet.draught_m)) is not None:
        side = "above the maximum" if state.draught_m > limit else "below the minimum"
        found.append(
            f"Mean draught is {state.draught_m:.2f} m, {_amount(state.draught_m - limit)} m {side} of {limit:.2f} m."
        )
    if (limit := _passed(state.trim_m, booklet.trim_m)) is not None:
        found.append(
            f"Trim is {trim_text(state.trim_m)}, {_amount(state.trim_m - limit)} m beyond its limit."
        )
    # With no GM there is no angle of list to speak of.
    if state.gm_m > 0 and (excess := abs(state.list_deg) - booklet.max_list_deg) > _ROUNDING:
        found.append(
            f"List is {list_text(state)}, {_amount(excess)}° above the maximum of {booklet.max_list_deg:g}°."
        )
    return *found, *strength_breaches(booklet, hull_loads(booklet, load))


def _passed(value: float, limits: tuple[float, float]) -> float | None:
    least, most = limits
    return least if value < least - _ROUNDING else most if value > most + _ROUNDING else None


def _amount(excess: float) -> str:
    return f"{max(abs(excess), 0.01):.2f}"
