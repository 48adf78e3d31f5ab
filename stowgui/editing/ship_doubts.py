"""What is probably wrong with a ship, but does not stop anyone from planning on her."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

import shapely

from stowgui.model.booklet import StabilityBooklet
from stowgui.model.design import ShipDesign
from stowgui.model.floor import floor_of
from stowgui.model.odd_rows import odd_cells
from stowgui.model.shape_faults import mouths
from stowgui.model.ship_faults import STABILITY, ShipFault
from stowgui.model.voyage import CEU_FOOTPRINT_M2
from stowgui.model.words import listed

_CAR_WIDTH_M = 1.8
_TRIAL_SLACK = 1.02
"""A stevedore can beat a trial layout by a little."""
_MCT_SHARE = (0.002, 0.1)
"""Of the displacement. Ships have 0.01 to 0.03, so anything outside this is in other units."""


def ship_doubts(design: ShipDesign, trials: Mapping[int, float]) -> list[ShipFault]:
    """`trials` has the CEU of a trial layout, for the decks that have had one."""
    doubts = [
        doubt
        for index in range(len(design.decks))
        for doubt in _deck_doubts(design, index, trials.get(index))
    ]
    doubts += _height_doubts(design)
    if design.stability:
        doubts += (ShipFault(STABILITY + doubt) for doubt in _booklet_doubts(design, design.stability))
    return doubts


def _deck_doubts(design: ShipDesign, index: int, trial: float | None) -> Iterator[ShipFault]:
    deck, floor = design.decks[index], floor_of(design, design.decks[index])
    stated = f"deck {deck.name}: the floor cannot hold {deck.capacity_ceu:,.0f} CEU"
    if deck.follows_trial or not deck.cells:
        pass
    elif trial is not None and deck.capacity_ceu > trial * _TRIAL_SLACK:
        yield ShipFault(f"{stated}; a trial layout finds room for {trial:,.0f}", deck=index)
    elif deck.capacity_ceu * CEU_FOOTPRINT_M2 > floor.area:
        yield ShipFault(
            f"{stated}; all its {floor.area:,.0f} m² make {floor.area // CEU_FOOTPRINT_M2:,.0f}", deck=index
        )
    if deck.outline and (stern := min(deck.outline))[0] < -0.5:
        message = (
            f"deck {deck.name}: the outline reaches {-stern[0]:.1f} m aft of bay 1, where no cargo can stand"
        )
        yield ShipFault(message, deck=index, point=stern)
    for cell in mouths(design, index) if deck.outline or deck.obstacles else ():
        mouth = shapely.Point(design.centre_m(cell))
        if floor.contains(mouth) and floor.boundary.distance(mouth) < (_CAR_WIDTH_M + design.gaps.lane_m) / 2:
            name = design.panel_name((index, cell))
            message = f"the ramp's mouth, in the middle of {name}, is too near a wall or obstacle for a car"
            yield ShipFault(message, ((index, cell),))


def _height_doubts(design: ShipDesign) -> Iterator[ShipFault]:
    for index, (lower, upper) in enumerate(pairwise(design.decks)):
        top = lower.floor_m + lower.height_m
        if top > upper.floor_m + 0.005 and not set(lower.cells).isdisjoint(upper.cells):
            message = f"deck {lower.name}: its floor and clear height come to {top:.2f} m"
            yield ShipFault(
                f"{message}, above the floor of deck {upper.name} at {upper.floor_m:.2f} m", deck=index
            )


def _booklet_doubts(design: ShipDesign, booklet: StabilityBooklet) -> Iterator[str]:
    rows, length = booklet.hydrostatics, design.bay_lines_m[-1]
    if odd := sorted({at + 1 for at, _ in odd_cells(rows)}):
        yield f"hydrostatics, row {listed(map(str, odd), 8)}: off the curve of the rows around; is it mistyped?"
    centres = {"the LCB": rows[len(rows) // 2].lcb_m} if rows else {}
    centres |= {"the lightship's LCG": booklet.lightship.lcg_m} if booklet.lightship.t else {}
    for name, x in centres.items():
        if not 0.3 * length <= x <= 0.7 * length:
            yield f"{name} comes to {x:.0f} m along decks of {length:.0f} m; check where lengths are measured from"
    if (
        rows
        and not _MCT_SHARE[0] * rows[-1].displacement_t
        < rows[-1].mct_tm_cm
        < _MCT_SHARE[1] * rows[-1].displacement_t
    ):
        yield "the MCT does not suit the displacement; they must be in t·m/cm and in tonnes"
    if rows and booklet.lightship.t >= rows[-1].displacement_t:
        yield "the lightship alone weighs more than the hydrostatic table's last row"
