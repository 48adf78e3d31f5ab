"""Single vehicles in a planner's words."""

from stowgui.drawing.deck import deck_title
from stowgui.drawing.parking import Move
from stowgui.drawing.scene import Scene
from stowgui.formats.lists import frame_range
from stowgui.formats.vehicle_list import chassis_of
from stowgui.model.footprint import footprint
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Plan
from stowgui.model.words import listed
from stowgui.placement.status import tight_vehicles
from stowgui.rules.locations import name_panels, panel_of

_FACING = {0: "forward", 90: "to starboard", 180: "aft", 270: "to port"}


def vehicle_name(plan: Plan, vehicle: Vehicle) -> str:
    """For the middle of a sentence."""
    chassis = chassis_of(plan, vehicle)
    if chassis == vehicle.lot or (not chassis and plan.voyage.lot[vehicle.lot].units == 1):
        return vehicle.lot
    return f"{chassis or 'a vehicle'} of {vehicle.lot}"


def vehicle_title(scene: Scene, vehicle: Vehicle) -> str:
    """With the number that it has on the deck."""
    number = scene.parking.number(vehicle)
    names = f"No. {number}" if number else "", vehicle.lot, chassis_of(scene.plan, vehicle)
    return " · ".join(filter(None, dict.fromkeys(names)))


def place_name(plan: Plan, vehicle: Vehicle) -> str:
    side = "to starboard" if vehicle.y > 0 else "to port"
    deck = plan.ship.deck_name(vehicle.deck)
    along = frame_range(plan.ship.design, [vehicle.x]) or f"{vehicle.x:.1f} m from aft"
    panel = name_panels(plan.ship, [panel_of(plan.ship, vehicle)])
    return f"{deck_title(deck)}, {panel}, {along}, {abs(vehicle.y):.1f} m {side}"


def vehicle_text(scene: Scene, vehicle: Vehicle) -> str:
    plan, voyage = scene.plan, scene.plan.voyage
    lot = voyage.lot[vehicle.lot]
    length, width = footprint(lot)
    weight = lot.weights_t[vehicle.number] if vehicle.number < len(lot.weights_t) else lot.weight_t
    known = scene.parking.known_tight
    tight_at = (known[vehicle.deck] if vehicle.deck in known else tight_vehicles(plan)).get(vehicle, ())
    about = "" if lot.length_m and lot.width_m else "About "
    lines = (
        vehicle_title(scene, vehicle)
        + ", pinned" * (vehicle.pinned or scene.parking.parked(vehicle).parcel.pinned),
        " · ".join(
            filter(
                None,
                (
                    lot.model,
                    lot.shipper,
                    lot.fuel,
                    *lot.handling_notes,
                    *lot.discharge_notes,
                    f"booking {lot.booking}" * bool(lot.booking and lot.chassis == (lot.id,)),
                ),
            )
        ),
        voyage.trip_name(lot.trip),
        f"{about}{length:.2f} × {width:.2f} × {lot.height_m:.2f} m, {weight:g} t",
        lot.assumptions.capitalize(),
        place_name(plan, vehicle),
        f"Facing {_FACING[vehicle.heading]}",
        (
            f"Tight place at {listed(map(voyage.title, tight_at))}: it is boxed "
            f"in{', or its tug has no room' * lot.needs_tug}"
        )
        if tight_at
        else "",
        f"Shifted at {listed(map(voyage.title, vehicle.shifted_at))}" if vehicle.shifted_at else "",
    )
    return "\n".join(filter(None, lines))


def move_text(plan: Plan, move: Move) -> str:
    vehicle, lot = move.vehicle, plan.voyage.lot[move.vehicle.lot]
    parts = dict.fromkeys((lot.id, lot.model, plan.voyage.trip_name(lot.trip), chassis_of(plan, vehicle)))
    place = f"no. {move.turn} on deck {plan.ship.deck_name(vehicle.deck)}"
    return f"{move.task} {place}: {' · '.join(filter(None, parts))}"
