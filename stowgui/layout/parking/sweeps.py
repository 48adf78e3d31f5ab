"""Parking all of a deck's waiting units: as tidily as the room allows, and as tightly as it demands."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from stowgui.layout.geometry.records import FAR, Numbers, Table, bodies, joined, missing, placed
from stowgui.layout.geometry.structure import Structure
from stowgui.layout.parking.compact_lots import gather_lots, sort_by_lot
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.parking.squeezing import squeeze_in_waiting
from stowgui.layout.parking.sweep import SweepSettings, sweep_layer

_WHOLE_RANKS = (1, 2, 3, 4, 5, 6)
_UNEVEN = (1.1, 2.1, 3.1, 3.6, 4.1, 4.6, 5.2)
IN_RANKS = SweepSettings(
    _WHOLE_RANKS, is_abreast=True, is_roomy=True, leans=(1,), misalignment_cost_dm2=100, stride=40, beam=1
)
IN_LANES = IN_RANKS._replace(depths=_UNEVEN, is_abreast=False, misalignment_cost_dm2=50, stride=30)
TIGHTLY = IN_LANES._replace(is_roomy=False, misalignment_cost_dm2=2)
THOROUGHLY = TIGHTLY._replace(leans=(1, -1), stride=20, beam=4)
_FROM_AFT, _FROM_FORWARD = 1, -1

_SQUEEZED_AT_ONCE = 8
"""If an attempt leaves so few over, squeezing them in may save a tighter one."""
_BISECTIONS, _LEAST_FOR_RANKS = 3, 40
"""A layer of fewer units is too short to be part in ranks and part staggered."""
_WIDEST_SWEEP_MM = 64_000
_OFF_CENTRE_MM = 500
_LATER_LEG = 1 << 62
"""One sweep takes the other's units to be aboard for longer, and so leaves room to turn where the two meet."""


class Attempt(NamedTuple):
    settings: SweepSettings
    side: int
    """1 to start on the side where most of the cargo is, and -1 on the other."""


def sweep_in(job: DeckJob, units: Table) -> Table:
    """The units that share the fullest leg go first, and the others then fit around them."""
    for layer in _layers(units, job.waiting(units)):
        units = _add_layer(job, units, layer)
    return units


def _layers(units: Table, waiting: Numbers) -> Iterator[Numbers]:
    while len(waiting):
        is_aboard = _aboard(units[waiting])
        fullest = np.argmax(_footprints(units[waiting]) @ is_aboard)
        yield waiting[is_aboard[:, fullest] != 0]
        waiting = waiting[is_aboard[:, fullest] == 0]


def _aboard(units: Table) -> Numbers:
    """By unit and leg."""
    return np.asarray(units["legs"][:, None] >> np.arange(int(units["legs"].max()).bit_length()) & 1)


def _footprints(units: Table) -> Numbers:
    """The floor that each takes with its gaps."""
    return np.asarray(
        (2 * units["half_length"] + units["end_gap"]) * (2 * units["half_width"] + units["side_gap"])
    )


def _add_layer(job: DeckJob, units: Table, layer: Numbers) -> Table:
    """By the first attempt in which all fit, or else the one that leaves the fewest over."""
    obstacles, legs = job.obstacles(units), np.bitwise_or.reduce(units["legs"][layer])
    obstacles = obstacles[(obstacles["legs"] == 0) | (obstacles["legs"] & legs != 0)]
    # The sweeps meet at the ramp that is used first, so the spare floor is where it helps.
    first_off = min(np.unique(units["parcel"][layer]).tolist(), key=lambda parcel: job.parcels[parcel].off)
    ramp_x, left_by, best = int(job.exits[first_off, 0]), dict[Attempt, int](), units
    due = ranked = sort_by_lot(units[layer], ramp_x)
    for attempt in _attempts(job, left_by, len(layer)):
        tried = units.copy()
        swept = try_sweep(job.structure, due, obstacles, attempt, ramp_x)
        if attempt.settings.is_abreast:
            ranked = swept
        elif missing(swept) <= _SQUEEZED_AT_ONCE and attempt.settings is not THOROUGHLY:
            swept = _keep_far_ranks(job, ranked, swept, obstacles, attempt, ramp_x)
        tried[layer] = job.point_to_exit(gather_lots(swept))
        left = layer[tried["is_placed"][layer] == 0]
        if len(left) <= _SQUEEZED_AT_ONCE and not attempt.settings.is_abreast:
            tried = squeeze_in_waiting(job, tried, left)
        best, left_by[attempt] = min(best, tried, key=missing), missing(tried[layer])
        if not left_by[attempt]:
            break
    return best


def _keep_far_ranks(
    job: DeckJob, ranked: Table, staggered: Table, obstacles: Table, attempt: Attempt, ramp_x: int
) -> Table:
    """As many parked as are `staggered`, with only the stretch by the ramp swept so. Bisection finds how much."""
    distances = np.where(ranked["is_placed"], np.abs(ranked["x"] - ramp_x) - ranked["half_length"], -FAR)
    best, share, step = staggered, 0.5, 0.25
    for _ in range(0 if job.is_over_budget or len(ranked) < _LEAST_FOR_RANKS else _BISECTIONS):
        is_kept = distances > np.quantile(distances, 1 - share)
        tried, rest = ranked.copy(), ranked[~is_kept]
        rest["is_placed"] = 0
        around = joined([obstacles, bodies(ranked[is_kept])])
        tried[~is_kept] = try_sweep(job.structure, rest, around, attempt, ramp_x)
        if missing(tried) <= missing(best):
            best, share = tried, share + step
        else:
            share -= step
        step /= 2
    return best


def _attempts(job: DeckJob, left_by: dict[Attempt, int], count: int) -> Iterator[Attempt]:
    """Ever tighter ones. `left_by` has how many of the `count` units each has left over so far."""
    if not job.is_over_budget:
        yield Attempt(IN_RANKS, 1)
        yield Attempt(IN_LANES, 1)
    yield Attempt(TIGHTLY, -1)
    best = min(left_by, key=left_by.__getitem__)
    # If none has been parked there are only gaps left, and no sweep can fill those.
    if left_by[best] < count and not job.is_over_budget:
        yield best._replace(settings=THOROUGHLY)


def try_sweep(structure: Structure, units: Table, obstacles: Table, attempt: Attempt, ramp_x: int) -> Table:
    """The units, parked as far as they fit. The sweeps from both ends meet at `ramp_x`."""
    (x0, x1, y0, y1), units = structure.bounds, units.copy()
    x_signs = np.where(units["target_x"] > ramp_x, _FROM_FORWARD, _FROM_AFT)
    strips = (units["target_y"] - y0) * ((y1 - y0) // _WIDEST_SWEEP_MM + 1) // (y1 - y0 + 1)
    for strip in np.unique(strips).tolist():
        for x_sign in (_FROM_FORWARD, _FROM_AFT):
            if len(chosen := np.flatnonzero((strips == strip) & (x_signs == x_sign))):
                some = units[chosen]
                port = max(y0, int((some["y_min"] - some["half_length"]).min()))
                starboard = min(y1, int((some["y_max"] + some["half_length"]).max()))
                is_to_starboard = some["target_y"].mean() > (y0 + y1) / 2 + _OFF_CENTRE_MM
                y_sign = -attempt.side if is_to_starboard else attempt.side
                units[chosen] = sweep_layer(
                    some, obstacles, (x0, x1, port, starboard), attempt.settings, x_sign, y_sign
                )
                parked = bodies(placed(units[chosen]))
                parked["legs"] |= _LATER_LEG
                obstacles = joined([obstacles, parked])
    return units
