"""What is probably wrong with a ship's stability booklet."""

from collections.abc import Iterator

from stowgui.model.booklet import StabilityBooklet
from stowgui.model.design import ShipDesign
from stowgui.model.odd_rows import odd_cells
from stowgui.model.words import listed

_MCT_SHARE = (0.002, 0.1)
"""Of the displacement. Ships have 0.01 to 0.03, so anything outside this is in other units."""


def booklet_doubts(design: ShipDesign, booklet: StabilityBooklet) -> Iterator[str]:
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
