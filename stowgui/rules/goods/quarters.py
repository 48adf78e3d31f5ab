"""Which units stand too near living quarters."""

from stowgui.model.fittings import CLEAR_OF_QUARTERS_M
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Plan
from stowgui.model.segregation import Clearance
from stowgui.rules.goods.segregation import ROUNDING_M, Requirement, half_sides

CLEAR_OF_QUARTERS = Requirement(Clearance(CLEAR_OF_QUARTERS_M, CLEAR_OF_QUARTERS_M), "living quarters", "")


def gaps_to_quarters(plan: Plan, vehicle: Vehicle) -> tuple[float, float] | None:
    """Along and across, from its body to the nearest quarters, if they are too near for goods that must keep clear."""
    along, across = half_sides(plan, vehicle.lot, vehicle.heading)
    gaps = (
        (
            abs(vehicle.x - box.x - box.length / 2) - along - box.length / 2,
            abs(vehicle.y - box.y - box.width / 2) - across - box.width / 2,
        )
        for box in plan.ship.design.decks[vehicle.deck].quarters
    )
    return min((own for own in gaps if max(own) + ROUNDING_M < CLEAR_OF_QUARTERS_M), key=max, default=None)


def near_quarters(plan: Plan) -> dict[Vehicle, tuple[float, float]]:
    """With the gaps that each has."""
    parcels = (
        p for lot in plan.voyage.lots if lot.goods.keeps_clear_of_quarters for p in plan.parcels_of[lot.id]
    )
    vehicles = (vehicle for parcel in parcels for vehicle in plan.vehicles_in.get(parcel, ()))
    return {vehicle: gaps for vehicle in vehicles if (gaps := gaps_to_quarters(plan, vehicle))}
