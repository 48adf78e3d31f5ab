"""The cargo's weight and centre, as input for a ship's loading computer."""

from collections import defaultdict
from dataclasses import dataclass

from stowgui.model.booklet import Mass
from stowgui.model.plan import Parcel, Plan

DISCLAIMER = "These weights are input for the ship's loading computer, which alone says whether she may sail."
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


def parcel_mass(plan: Plan, parcel: Parcel) -> Mass:
    """It weighs on the centres of its panels."""
    ship, lot = plan.ship, plan.voyage.lot[parcel.lot]
    lcg_m = tcg_m = 0.0
    for panel, room in parcel.rooms:
        (x, y), share = ship.design.centre_m(ship.panels[panel].cell), room / (parcel.units * lot.size)
        lcg_m, tcg_m = lcg_m + x * share, tcg_m + y * share
    vcg_m = ship.design.decks[plan.deck_of(parcel)].floor_m + CENTRE_HEIGHT * lot.height_m
    return Mass(parcel.units * lot.mean_weight_t, lcg_m, tcg_m, vcg_m)


def weights(plan: Plan, leg: int) -> tuple[dict[int, Weight], Weight]:
    """The cargo on a leg: by deck from the top, and in all."""
    by_deck: dict[int, Weight] = defaultdict(Weight)
    total = Weight()
    for parcel in plan.parcels:
        if parcel.on <= leg < parcel.off:
            mass = parcel_mass(plan, parcel)
            for weight in (by_deck[plan.deck_of(parcel)], total):
                weight.add(parcel.units, mass.t, (mass.vcg_m, mass.lcg_m, mass.tcg_m))
    return {deck: by_deck[deck] for deck in reversed(plan.ship.decks)}, total
