"""The place that the plan keeps for each vehicle of a lot."""

from typing import NamedTuple

from stowgui.layout.by_hand.parcel_changes import by_nearness, thinned
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.model.voyage import Lot
from stowgui.placement.status import vehicles_of
from stowgui.planning.packing.parcels import shrunk


class Berth(NamedTuple):
    parcel: Parcel
    deck: int
    drawn: Vehicle | None


def berths_of(plan: Plan, lot: Lot) -> dict[int, Berth]:
    """By the vehicle's number, as it is loaded. Those that are not drawn take the numbers that are left."""
    drawn = vehicles_of(plan)
    parcels = sorted(parcel for parcel in plan.parcels_of[lot.id] if parcel.on == lot.pol)
    berths = {
        vehicle.number: Berth(parcel, vehicle.deck, vehicle)
        for parcel in parcels
        for vehicle in drawn.get(parcel, ())
    }
    spare = (number for number in range(lot.units) if number not in berths)
    for parcel in parcels:
        for _ in range(parcel.units - len(drawn.get(parcel, ()))):
            berths[next(spare)] = Berth(parcel, plan.deck_of(parcel), None)
    return berths


def thinned_out(plan: Plan, parcel: Parcel, empty: list[Berth]) -> list[Parcel]:
    """Room is given up where the missing vehicles were drawn, so that the others keep their places."""
    if len(empty) == parcel.units:
        return []
    for berth in empty:
        if berth.drawn:
            (parcel,) = thinned(plan, parcel, parcel.units - 1, by_nearness(plan, parcel.panels, berth.drawn))
        else:
            parcel = shrunk(parcel, parcel.units - 1, plan.ship.beside)
    return [parcel]
