"""What the preview of a table says about how it was read."""

from stowgui.formats.booklet_columns import CONSUMABLES, HYDROSTATICS, LIMITS, STATIONS, TANKS
from stowgui.formats.booklet_directions import ACROSS, ALONG
from stowgui.formats.booklet_headings import unit_of
from stowgui.formats.booklet_reading import Reading
from stowgui.formats.booklet_rows import MCT_FACTOR, SEA_WATER_T_M3
from stowgui.model.words import listed

_SURFACE = (
    "Each free surface is estimated from a box with the tank's length, depth and volume. If a tank's "
    "ends are not given, it is assumed to be as wide as possible, which costs much GM. An L-shaped "
    "tank has a larger free surface than a box: give its bottom, top and VCG when full, or type its "
    "free surface."
)
_OF_ANY_TABLE = {
    ALONG: "F and A are forward and aft of the point that the Stability tab measures from.",
    ACROSS: "P and S give the side.",
}
_NOTES = {
    (HYDROSTATICS, "most_kg_m"): "The minimum GM is at least KM minus the maximum KG.",
    (HYDROSTATICS, "mct"): (
        f"The MCT is estimated as {MCT_FACTOR:g} × TPC² / the breadth of the decks. This estimate is "
        "low, so the trim shown is too large. Draw the decks first."
    ),
    (
        TANKS,
        "volume_m3",
    ): f"Where no weight or density is given, a density of {SEA_WATER_T_M3} t/m³ is assumed.",
    (TANKS, "empty_vcg_m"): "The VCG rises evenly from empty to full.",
    (
        TANKS,
        "tank_heights",
    ): "A partly filled tank is given the VCG of the full tank. This is on the safe side.",
    (TANKS, "tank_free_surfaces"): _SURFACE,
    (CONSUMABLES, "fsm_tm"): "A blank free surface counts as 0.",
    (CONSUMABLES, "empty_vcg_m"): (
        "The other VCG is assumed to be for a full tank. If a fill is given, the VCG is lowered to match."
    ),
    (CONSUMABLES, "consumable_free_surfaces"): f"{_SURFACE} Type 0 for stores.",
    (LIMITS, "x_m"): "Give the limits for sea, not for harbour.",
    (LIMITS, "frame"): "Give the limits for sea, not for harbour.",
    (STATIONS, "buoyancy"): "Each column of buoyancy is for one displacement, on an even keel.",
}


def notes_on(reading: Reading) -> str:
    keys = (*reading.keys, *sorted(reading.estimated))
    notes = [_NOTES.get((reading.kind, key)) or _OF_ANY_TABLE.get(key, "") for key in keys]
    notes.append("No fill is over 1, so 1 is read as 100%." * reading.is_fill_a_share)
    converted = [
        f"“{heading[:40]}”"
        for heading, key in zip(reading.headings, reading.keys, strict=True)
        if key and unit_of(heading, reading.kind.meaning(key)).factor != 1
    ]
    if converted:
        notes.append(f"Converted to tonnes and metres: {listed(converted)}.")
    return " ".join(filter(None, dict.fromkeys(notes)))


def left_out_text(reading: Reading) -> str:
    """With a space before it, or nothing."""
    by_reason: dict[str, list[str]] = {}
    for at, reason in sorted(reading.left_out.items()):
        by_reason.setdefault(reason, []).append(str(at + 1))
    parts = [f"row {listed(rows, 6)} ({reason})" for reason, rows in by_reason.items()]
    return f" Left out: {'; '.join(parts)}." if parts else ""
