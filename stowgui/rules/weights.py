"""The cargo's weight and centre, as input for a ship's loading computer."""

from collections import defaultdict
from dataclasses import dataclass

from stowgui.model.plan import Plan

DISCLAIMER = "These figures are input for the ship's loading computer. This is no stability calculation."
CENTRE_HEIGHT = 0.4
"""Booking lists give no centre of gravity, so it is put at this share of a vehicle's height."""
AXES = (
    f"VCG is above the baseline, with each vehicle's centre at {CENTRE_HEIGHT:.0%} of its height; "
    "LCG is forward of the aft edge of bay 1; TCG is to starboard of the centreline."
)


@dataclass
class Weight:
    units: int = 0
    tonnes: float = 0.0
    moments: tuple[float, ...] = (0.0, 0.0, 0.0)

    def add(self, units: int, tonnes: float, centre: tuple[float, ...]) -> None:
        self.units += units
        self.tonnes += tonnes
        self.moments = tuple(moment + tonnes * arm for moment, arm in zip(self.moments, centre, strict=True))

    @property
    def centre(self) -> tuple[float, ...]:
        """Vertical, longitudinal and transverse, in metres."""
        return tuple(moment / self.tonnes if self.tonnes else 0.0 for moment in self.moments)


def weights(plan: Plan, leg: int) -> tuple[dict[int, Weight], Weight]:
    """The cargo on a leg: by deck from the top, and in all."""
    design = plan.ship.design
    by_deck: dict[int, Weight] = defaultdict(Weight)
    for parcel in plan.parcels:
        if parcel.on <= leg < parcel.off:
            lot, deck = plan.voyage.lot[parcel.lot], plan.deck_of(parcel)
            shares = [
                (plan.ship.panels[p].cell, room / (parcel.units * lot.size)) for p, room in parcel.rooms
            ]
            centre = (
                design.decks[deck].floor_m + CENTRE_HEIGHT * lot.height_m,
                sum((bay + 0.5) * share for (_, bay), share in shares) * design.panel_length_m,
                sum((row + 0.5 - design.rows / 2) * share for (row, _), share in shares)
                * design.panel_width_m,
            )
            by_deck[deck].add(parcel.units, parcel.units * lot.weight_t, centre)
    total = Weight()
    for weight in by_deck.values():
        total.add(weight.units, weight.tonnes, weight.centre)
    return {deck: by_deck[deck] for deck in reversed(plan.ship.decks)}, total
