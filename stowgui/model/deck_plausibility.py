"""Figures of a ship's decks and ramps that do not suit her size, as after a wrong unit, sign or digit.

The ranges are wide, because a planner cannot dismiss a warning about a figure that is right.
"""

import math
from collections.abc import Iterable, Iterator
from statistics import median

from stowgui.model.design import Cell, Deck, ShipDesign
from stowgui.model.hull_size import HullSize
from stowgui.model.ship_faults import ShipFault
from stowgui.model.voyage import CEU_FOOTPRINT_M2

_LIMITS = {
    "height_m": ("a clear height", "m", 1.4, 15),
    "max_vehicle_t": ("a heaviest vehicle", "t", 0.8, 600),
    "max_load_t_m2": ("a deck load", "t/m²", 0.05, 30),
}
_LARGEST_SHIP_M = 400, 70
_MOST_CLEARANCE_M, _MOST_GAP_M, _MOST_PILLAR_M, _MOST_CABLE_M = 0.6, 3, 2.5, 100
_MOST_VOID_M = 10
"""Between a deck's floor and the clear height of those below."""
_CARGO_T_M2 = 0.005, 10
_LIFTABLE_T_M2 = 0.02, 0.6
"""Liftable car decks weigh about 0.1 t/m²."""
_MOST_CROWDING = 1.5
"""The most capacity, as a multiple of the cars that would cover a deck's panels."""
_LEAST_CAPACITY_SHARE = 0.2
"""The least CEU per square metre, as a share of the median of her decks."""


def check_decks(design: ShipDesign) -> Iterator[ShipFault]:
    hull = HullSize.of(design)
    yield from map(ShipFault, _check_particulars(design, hull))
    for index, deck in enumerate(design.decks):
        causes = (
            *_check_limits(deck, is_open=deck.weather),
            *_check_weights(design, deck),
            *_check_position(design, index),
            *_check_shapes(deck, hull),
        )
        yield from (ShipFault(f"deck {deck.name}: {cause}", deck=index) for cause in causes)
        for override in deck.overrides:
            place = index, override.cell
            for cause in _check_limits(override, is_open=deck.weather):
                yield ShipFault(f"panel {design.panel_name(place)}: {cause}", (place,))
    for ramp in design.ramps:
        ends = tuple(design.ends_of(ramp))
        for cause in _check_limits(ramp):
            yield ShipFault(f"the ramp at {' and '.join(map(design.panel_name, ends))}: {cause}", ends)


def check_capacities(design: ShipDesign) -> Iterator[ShipFault]:
    """Finds only gross errors, for which no trial layout is needed."""
    areas = {index: _area_m2(design, deck.cells) for index, deck in enumerate(design.decks) if deck.cells}
    densities = {index: design.decks[index].capacity_ceu / area for index, area in areas.items()}
    for index, density in densities.items():
        deck = design.decks[index]
        stated = f"deck {deck.name}: {deck.capacity_ceu:,.0f} CEU"
        if density * CEU_FOOTPRINT_M2 > _MOST_CROWDING:
            yield ShipFault(f"{stated} cannot stand on its {areas[index]:,.0f} m²", deck=index)
        elif 0 < density < _LEAST_CAPACITY_SHARE * median(densities.values()):
            yield ShipFault(f"{stated} is very little for its {areas[index]:,.0f} m²", deck=index)


def _check_particulars(design: ShipDesign, hull: HullSize) -> Iterator[str]:
    if hull.length_m > _LARGEST_SHIP_M[0] or hull.breadth_m > _LARGEST_SHIP_M[1]:
        yield f"no ship has {hull.in_words}; the sizes of panels must be in metres"
    lengths = {
        "the clearance above a vehicle": (design.height_clearance_m, _MOST_CLEARANCE_M),
        "the side of a pillar": (design.pillar_m or 0, _MOST_PILLAR_M),
        "the reach of a reefer's cable": (design.cable_m, _MOST_CABLE_M),
        **{f"the gap {key}": (gap, _MOST_GAP_M) for key, gap in design.gaps._asdict().items()},
    }
    for name, (metres, most) in lengths.items():
        if metres > most:
            yield f"{name} is {metres:g} m; it must be in metres, and is seldom over {most:g}"
    if design.frames and not hull.may_hold((design.frames.zero_m, 0)):
        yield f"frame 0, at x {design.frames.zero_m:g} m, lies beyond {hull.in_words}"


def _check_limits(holder: object, is_open: bool = False) -> Iterator[str]:
    """Of a deck, a panel or a ramp. In the open air, any great height may stand for no limit."""
    for key, (name, unit, least, most) in _LIMITS.items():
        limit = getattr(holder, key, None)
        if limit in (None, math.inf) or (is_open and key == "height_m" and limit > most):
            continue
        if not least <= limit <= most:
            yield f"{name} of {limit:,g} {unit} is outside the usual {least:g} to {most:g}; check its unit"


def _check_weights(design: ShipDesign, deck: Deck) -> Iterator[str]:
    area = _area_m2(design, deck.cells)
    least, most = _CARGO_T_M2[0], min(2 * deck.max_load_t_m2, _CARGO_T_M2[1])
    if area and deck.max_cargo_t < math.inf and not least <= deck.max_cargo_t / area <= most:
        yield f"a limit of {deck.max_cargo_t:,g} t of cargo does not suit its {area:,.0f} m²"
    if deck.weight_t and not _is_liftable(design, deck):
        yield "it has a weight of its own, which counts only if it is raised, but no deck setting raises it"
    elif area and deck.weight_t and not _LIFTABLE_T_M2[0] <= deck.weight_t / area <= _LIFTABLE_T_M2[1]:
        yield f"its own weight of {deck.weight_t:,g} t does not suit a liftable deck of {area:,.0f} m²"


def _check_position(design: ShipDesign, index: int) -> Iterator[str]:
    deck, below, above = design.decks[index], design.decks[:index], design.decks[index + 1 :]
    void = deck.floor_m - max((lower.floor_m + lower.height_m for lower in below), default=deck.floor_m)
    if void > _MOST_VOID_M:
        yield f"its floor, at {deck.floor_m:g} m, is {void:.0f} m above the clear height of the deck below"
    for upper in above if deck.weather else ():
        if 2 * len(set(deck.cells).intersection(upper.cells)) > len(deck.cells):
            yield f"it is marked as a weather deck, but most of it lies under deck {upper.name}"
            break
    zones = {"".join(each.fire_zone.casefold().split()) for each in (*below[-1:], deck)}
    if len(zones - {""}) == 2 and _is_liftable(design, deck):
        yield f"a liftable deck is not fire-tight, but its fire zone is not that of deck {below[-1].name}"


def _check_shapes(deck: Deck, hull: HullSize) -> Iterator[str]:
    corners = {
        "the outline reaches": deck.outline,
        "an obstacle reaches": [corner for box in deck.obstacles for corner in box.corners],
        "a row of pillars reaches": [end for row in deck.pillars for end in (row.first, row.last)],
        "living quarters reach": [corner for box in deck.quarters for corner in box.corners],
    }
    for subject, points in corners.items():
        if stray := next((point for point in points if not hull.may_hold(point)), None):
            yield f"{subject} x {stray[0]:g} m, y {stray[1]:g} m, well outside {hull.in_words}"
    if deck.safe_sockets and not deck.sockets:
        yield "its sockets are marked as safe, but it has none"


def _is_liftable(design: ShipDesign, deck: Deck) -> bool:
    return any(deck.name in setting.closes for setting in design.deck_settings)


def _area_m2(design: ShipDesign, cells: Iterable[Cell]) -> float:
    xs, ys = design.bay_lines_m, design.row_lines_m
    return sum((xs[bay + 1] - xs[bay]) * (ys[row + 1] - ys[row]) for row, bay in cells)
