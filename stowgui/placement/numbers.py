"""Giving each vehicle its number within its lot, which is what ties it to a chassis number."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan


def numbered(plan: Plan, vehicles: Mapping[Parcel, Sequence[Vehicle]]) -> list[Vehicle]:
    """Each keeps its number if it can. Those that come back aboard in a restow are those that went ashore."""
    found = []
    for lot in plan.voyage.lots:
        parcels = sorted(
            plan.parcels_of[lot.id], key=lambda parcel: (parcel.on, plan.deck_of(parcel), parcel)
        )
        ashore: dict[int, set[int]] = defaultdict(set)
        ashore[lot.pol] = set(range(lot.units)) if parcels else set()
        for port in sorted({parcel.on for parcel in parcels}):
            loaded = [parcel for parcel in parcels if parcel.on == port]
            free = ashore[port]
            everyone = [vehicle for parcel in loaded for vehicle in vehicles.get(parcel, ())]
            nameless = []
            for vehicle in sorted(everyone, key=lambda vehicle: not vehicle.pinned):
                if vehicle.number in free:
                    free.remove(vehicle.number)
                    found.append(vehicle)
                    ashore[vehicle.off].add(vehicle.number)
                else:
                    nameless.append(vehicle)
            spare = sorted(free, reverse=True)
            for vehicle in nameless:
                found.append(vehicle._replace(number=spare.pop()))
                ashore[vehicle.off].add(found[-1].number)
            for parcel in loaded:
                ashore[parcel.off].update(
                    spare.pop() for _ in range(parcel.units - len(vehicles.get(parcel, ())))
                )
    return found
