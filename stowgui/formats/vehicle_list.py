"""The place of each vehicle, for the JSON report and as a table."""

from collections import Counter
from typing import Any

from stowgui.formats.lists import Listing, Value
from stowgui.layout.ways.order import work_at
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Plan
from stowgui.placement.place_numbers import number_places, number_turns
from stowgui.rules.evaluator import Evaluation, evaluate
from stowgui.rules.locations import panel_of
from stowgui.rules.work_order import Operation

_ARRIVING = Operation.LOAD, Operation.REHANDLE_ON
_NOSE = {0: "Forward", 90: "Starboard", 180: "Aft", 270: "Port"}
_HEADERS = (
    *("Lot", "Vehicle", "Chassis", "Model", "On at", "Off at", "Deck", "Panel"),
    *("x (m)", "y (m)", "Nose", "Loading order", "Shifted at"),
)


def chassis_of(plan: Plan, vehicle: Vehicle) -> str:
    """Its chassis number, if the booking gave one."""
    return "".join(plan.voyage.lot[vehicle.lot].chassis[vehicle.number : vehicle.number + 1])


def _arrivals(evaluation: Evaluation, port: int) -> list[Vehicle]:
    return [vehicle for task, vehicle in work_at(evaluation, port) if task in _ARRIVING]


def vehicle_entries(plan: Plan) -> list[dict[str, Any]]:
    """The report's `vehicles`. Those of a parcel that are not listed have no floor."""
    vehicles, evaluation = plan.vehicles_in, evaluate(plan)
    turns: dict[tuple[Vehicle, int], int] = {}
    places: dict[Vehicle, int] = {}
    for port in range(len(plan.voyage.ports)):
        counts: Counter[int] = Counter()
        for task, vehicle in work_at(evaluation, port):
            if task not in _ARRIVING:
                turns[vehicle, port] = counts[vehicle.deck] = counts[vehicle.deck] + 1
        arrivals = _arrivals(evaluation, port)
        turns |= {(vehicle, port): turn for vehicle, turn in number_turns(plan, port, arrivals).items()}
        places |= {v: number for v, number in number_places(plan, port, arrivals).items() if v.on == port}
    return [
        {
            "parcel": index,
            "x": vehicle.x,
            "y": vehicle.y,
            "heading": vehicle.heading,
            "shifted_at": list(vehicle.shifted_at),
            "deck": plan.ship.deck_name(vehicle.deck),
            "number": vehicle.number + 1,
            "place": places[vehicle],
            "load_turn": turns[vehicle, vehicle.on],
            "discharge_turn": turns[vehicle, vehicle.off],
        }
        | ({"chassis": chassis} if (chassis := chassis_of(plan, vehicle)) else {})
        | ({"aboard": True} if vehicle in plan.aboard else {})
        for index, parcel in enumerate(plan.parcels)
        for vehicle in vehicles.get(parcel, ())
    ]


def vehicle_positions(evaluation: Evaluation) -> Listing:
    """A row for each vehicle and place, by port and deck in loading order, then those without floor."""
    plan = evaluation.plan
    ship, lots, calls = plan.ship, plan.voyage.lot, plan.voyage.calls
    rows: list[tuple[Value, ...]] = []
    for port in plan.voyage.legs:
        loaded = _arrivals(evaluation, port)
        numbers = number_places(plan, port, loaded)
        for vehicle in sorted(loaded, key=lambda vehicle: vehicle.deck):
            if vehicle.on == port:
                who = vehicle.lot, vehicle.number + 1, chassis_of(plan, vehicle), lots[vehicle.lot].model
                panel = ship.panels[panel_of(ship, vehicle)].name
                place = ship.deck_name(vehicle.deck), panel, vehicle.x, vehicle.y, _NOSE[vehicle.heading]
                shifts = ", ".join(calls[shifted] for shifted in vehicle.shifted_at)
                rows.append((*who, calls[port], calls[vehicle.off], *place, numbers[vehicle], shifts))
    for parcel, vehicles in plan.vehicles_in.items() if plan.layout else ():
        trip, deck = (calls[parcel.on], calls[parcel.off]), ship.deck_name(plan.deck_of(parcel))
        row = parcel.lot, "", "", lots[parcel.lot].model, *trip, deck, "No floor", "", "", "", "", ""
        rows += [row] * (parcel.units - len(vehicles))
    return Listing(_HEADERS, rows)
