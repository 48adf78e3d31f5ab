"""The cargo's weight and centre, as input for a ship's loading computer."""

from collections import defaultdict
from dataclasses import dataclass

from stowgui.model.booklet import Datum, Mass
from stowgui.model.design import ShipDesign
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.model.voyage import Lot
from stowgui.placement.parcel_facts import HEAVY_T

DISCLAIMER = "These weights are input for the ship's loading computer, which must confirm that the ship is fit to sail."
_LIGHT_CENTRE, _HEAVY_CENTRE = 0.4, 0.5
CENTRES = (
    f"Where the list gives no VCG, it is assumed to be at {_LIGHT_CENTRE:.0%} of the vehicle's height, "
    f"or {_HEAVY_CENTRE:.0%} if it weighs over {HEAVY_T} t."
)


def datum_of(design: ShipDesign) -> Datum:
    """What every printed centre is measured from."""
    return design.stability.datum if design.stability else Datum()


def axes_note(design: ShipDesign) -> str:
    datum, origin = datum_of(design), "the aft edge of bay 1"
    if datum.x_m:
        side = "forward" if datum.x_m > 0 else "aft"
        origin = f"the booklet's datum ({abs(datum.x_m):g} m {side} of {origin})"
    return (
        f"In metres, LCG is {'aft' if datum.aft_positive else 'forward'} of {origin}, "
        f"TCG is to {'port' if datum.port_positive else 'starboard'}, and VCG is above the keel. {CENTRES}"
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


def vcg_above_deck(lot: Lot) -> float:
    return lot.vcg_m or lot.height_m * (_HEAVY_CENTRE if lot.weight_t > HEAVY_T else _LIGHT_CENTRE)


def parcel_mass(plan: Plan, parcel: Parcel) -> Mass:
    """It weighs on the centres of its panels."""
    ship, lot = plan.ship, plan.voyage.lot[parcel.lot]
    lcg_m = tcg_m = 0.0
    for panel, room in parcel.rooms:
        (x, y), share = ship.design.centre_m(ship.panels[panel].cell), room / (parcel.units * lot.size)
        lcg_m, tcg_m = lcg_m + x * share, tcg_m + y * share
    vcg_m = ship.design.decks[plan.deck_of(parcel)].floor_m + vcg_above_deck(lot)
    return Mass(parcel.units * lot.mean_weight_t, lcg_m, tcg_m, vcg_m)


def drawn_mass(plan: Plan, parcel: Parcel) -> Mass:
    """Each vehicle weighs where it is drawn, with its own weight. Those with no place weigh on the panels."""
    lot, on_panels = plan.voyage.lot[parcel.lot], parcel_mass(plan, parcel)
    if not (vehicles := plan.vehicles_in.get(parcel)):
        return on_panels
    tonnes = (parcel.units - len(vehicles)) * lot.mean_weight_t
    forward, starboard = tonnes * on_panels.lcg_m, tonnes * on_panels.tcg_m
    for vehicle in vehicles:
        own = weight_of(lot, vehicle)
        tonnes, forward, starboard = tonnes + own, forward + own * vehicle.x, starboard + own * vehicle.y
    return Mass(tonnes, forward / tonnes, starboard / tonnes, on_panels.vcg_m) if tonnes else on_panels


def weight_of(lot: Lot, vehicle: Vehicle) -> float:
    return lot.weights_t[vehicle.number] if lot.weights_t else lot.weight_t


def deck_tonnes(plan: Plan) -> dict[int, list[float]]:
    """What the cargo of each deck weighs on each leg."""
    tonnes = {deck: [0.0] * len(plan.voyage.legs) for deck in plan.ship.decks}
    for parcel in plan.parcels:
        lot, by_leg = plan.voyage.lot[parcel.lot], tonnes[plan.deck_of(parcel)]
        own = drawn_mass(plan, parcel).t if lot.weights_t else parcel.units * lot.weight_t
        for leg in range(*parcel.trip):
            by_leg[leg] += own
    return tonnes


def weights(plan: Plan, leg: int) -> tuple[dict[int, Weight], Weight]:
    """The cargo on a leg: by deck from the top, and in all."""
    by_deck: dict[int, Weight] = defaultdict(Weight)
    total = Weight()
    for parcel in plan.parcels:
        if parcel.on <= leg < parcel.off:
            mass = drawn_mass(plan, parcel)
            for weight in (by_deck[plan.deck_of(parcel)], total):
                weight.add(parcel.units, mass.t, (mass.vcg_m, mass.lcg_m, mass.tcg_m))
    return {deck: by_deck[deck] for deck in reversed(plan.ship.decks)}, total
