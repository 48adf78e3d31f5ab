"""Strength tables from which no shear force or bending moment may be worked out."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from stowgui.model.booklet import Consumable, Mass, StabilityBooklet, Strength, Tank
from stowgui.model.words import listed

_TOLERANCE = 0.01
"""For rounding, as a share of the whole weight or length."""


def strength_faults(booklet: StabilityBooklet, strength: Strength) -> Iterator[str]:
    yield from _tank_faults(booklet)
    if not strength.limits:
        yield "there are no limits of shear and bending"
    for number, row in enumerate(strength.limits, 1):
        if row.least_shear_t >= row.most_shear_t or row.least_bending_tm >= row.most_bending_tm:
            yield f"limits, row {number}: the minimum must be below the maximum; sagging is negative"
    if faults := list(_station_faults(strength)):
        yield from faults
        return
    yield from _lightship_faults(booklet.lightship, strength)
    yield from _buoyancy_faults(strength)
    least_t, most_t = strength.buoyancy[0][0], strength.buoyancy[-1][0]
    afloat_t = [row.displacement_t for row in booklet.hydrostatics]
    if afloat_t and most_t >= least_t > max(afloat_t):
        yield f"the buoyancy begins at {least_t:,.0f} t, beyond the hydrostatic table; it must be in tonnes"
    aft_m, fore_m = strength.stations_m[0], strength.stations_m[-1]
    for number, row in enumerate(strength.limits, 1):
        if not aft_m <= row.x_m <= fore_m:
            yield f"limits, row {number}: {booklet.datum.printed_x(row.x_m):g} m is outside the stations"
    if outside := [tank.name for tank in _all_tanks(booklet) if not aft_m <= tank.lcg_m <= fore_m]:
        yield f"the stations must run from the stern to the bow, and do not reach {listed(outside)}"


def falls(weights_t: Sequence[float]) -> list[int]:
    """The index of each figure that is below the one before it."""
    return [at for at, (earlier, later) in enumerate(pairwise(weights_t), 1) if later < earlier]


def _all_tanks(booklet: StabilityBooklet) -> list[Tank | Consumable]:
    return [*booklet.tanks, *booklet.consumable_tanks]


def _tank_faults(booklet: StabilityBooklet) -> Iterator[str]:
    if names := [tank.name for tank in _all_tanks(booklet) if tank.length_m <= 0]:
        yield f"every tank needs its length (length_m), and there is none for {listed(names)}"
    if booklet.consumables.t and not booklet.consumable_tanks:
        yield "the fuel, water and stores must be given tank by tank (consumable_tanks), with their lengths"


def _station_faults(strength: Strength) -> Iterator[str]:
    count = len(strength.stations_m)
    if count < 2:
        yield "the lightship's weight and the buoyancy are needed at two stations or more"
        return
    for number, (earlier, later) in enumerate(pairwise(strength.stations_m), 2):
        if later <= earlier:
            yield f"station {number} is out of order; the stations must run from aft to forward"
            break
    if len(strength.lightship_t) != count:
        yield f"lightship_t has {len(strength.lightship_t)} figures for {count} stations"
    if not strength.buoyancy:
        yield "the buoyancy is not given for any displacement"
    for number, row in enumerate(strength.buoyancy, 1):
        if len(row) != count + 1:
            yield f"buoyancy {number} has {len(row)} figures, and needs its displacement and {count} more"


def _running_total_faults(name: str, weights_t: Sequence[float], whole_t: float) -> Iterator[str]:
    if fallen := falls(weights_t):
        yield f"{name} falls at station {fallen[0] + 1}; each figure is all that lies aft of its station"
    elif abs(weights_t[-1] - whole_t) > _TOLERANCE * whole_t:
        yield f"{name} comes to {weights_t[-1]:,.0f} t at the last station, not to {whole_t:,.0f} t"
    elif weights_t[0] > _TOLERANCE * whole_t:
        yield f"{name} begins at {weights_t[0]:,.0f} t; the first station must be at the stern, with 0 t"


def _lightship_faults(lightship: Mass, strength: Strength) -> Iterator[str]:
    stations_m, weights_t = strength.stations_m, strength.lightship_t
    if faults := list(_running_total_faults("the lightship's weight", weights_t, lightship.t)):
        yield from faults
    elif weights_t[-1]:
        moment_about_bow = sum(
            (x1 - x0) * (t0 + t1) / 2
            for (x0, t0), (x1, t1) in pairwise(zip(stations_m, weights_t, strict=True))
        )
        ahead_m = stations_m[-1] - moment_about_bow / weights_t[-1] - lightship.lcg_m
        if abs(ahead_m) > _TOLERANCE * (stations_m[-1] - stations_m[0]):
            side = "forward" if ahead_m > 0 else "aft"
            yield f"the lightship's weights by station have their centre {abs(ahead_m):.1f} m {side} of its LCG"


def _buoyancy_faults(strength: Strength) -> Iterator[str]:
    earlier_t = 0.0
    for number, (displacement_t, *weights_t) in enumerate(strength.buoyancy, 1):
        if displacement_t <= earlier_t:
            yield f"buoyancy {number} is out of order; the displacements must be above 0, and rise"
        yield from _running_total_faults(f"buoyancy {number}", weights_t, displacement_t)
        earlier_t = displacement_t
