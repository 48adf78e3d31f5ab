"""The dangerous goods and the reefers that are aboard on one leg, as tables."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from stowgui.formats.lists import Listing, Value, frame_range, panel_ranges
from stowgui.formats.vehicle_list import chassis_of
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.model.voyage import Lot
from stowgui.placement.status import vehicles_of
from stowgui.rules.goods.sockets import reefers_by_socket


class Item(NamedTuple):
    """The vehicles of one lot on one deck."""

    lot: Lot
    deck: int
    parcels: list[Parcel]
    vehicles: list[Vehicle]
    """Those that have a place."""


def special_cargo(plan: Plan, leg: int) -> list[Item]:
    """Dangerous goods and reefers, from the top deck down and from aft forward."""
    groups = defaultdict(list)
    for parcel in plan.parcels:
        if parcel.on <= leg < parcel.off and ((lot := plan.voyage.lot[parcel.lot]).imdg or lot.reefer):
            groups[lot.id, plan.deck_of(parcel)].append(parcel)
    items = [
        Item(plan.voyage.lot[name], deck, parcels, [v for p in parcels for v in vehicles_of(plan).get(p, ())])
        for (name, deck), parcels in groups.items()
    ]
    return sorted(
        items, key=lambda item: (-item.deck, min((v.x for v in item.vehicles), default=0), item.lot.id)
    )


def dangerous_goods_list(plan: Plan, items: Sequence[Item]) -> Listing:
    calls = plan.voyage.calls
    rows: list[tuple[Value, ...]] = [
        (
            *(number, item.lot.id, sum(parcel.units for parcel in item.parcels), item.lot.classes_text),
            ", ".join(item.lot.un_numbers) or "not given",
            ("closed" if item.lot.closed else "open") + ", on deck only" * item.lot.on_deck_only,
            *(plan.ship.deck_name(item.deck), _place(plan, item), calls[item.lot.pol], calls[item.lot.pod]),
        )
        for number, item in enumerate(items, 1)
    ]
    return Listing(
        ("No.", "Lot", "Vehicles", "Class", "UN number", "Unit", "Deck", "Place", "POL", "POD"), rows
    )


def reefer_list(plan: Plan, leg: int, items: Sequence[Item]) -> Listing:
    """By socket box. `items` are the leg's reefers, of which some may have no place to measure a cable from."""
    rows: list[tuple[Value, ...]] = []
    deck_name, calls, lots = plan.ship.deck_name, plan.voyage.calls, plan.voyage.lot
    lacking = "NO SOCKET" if any(deck.sockets for deck in plan.ship.design.decks) else "not known"
    for box, reefers in reefers_by_socket(plan, leg).items():
        name = f"{box.name} ({len(reefers)} of {box.sockets} in use)" if box else lacking
        rows += [
            (name, v.lot, chassis_of(plan, v), deck_name(v.deck), _spot(plan, v), calls[lots[v.lot].pod])
            for v in reefers
        ]
    for item in items:
        if missing := sum(parcel.units for parcel in item.parcels) - len(item.vehicles):
            place = deck_name(item.deck), _panels(plan, item), calls[item.lot.pod]
            rows.append(("not known", f"{item.lot.id} ×{missing}", "", *place))
    return Listing(("Socket", "Lot", "Chassis number", "Deck", "Place", "POD"), rows)


def _place(plan: Plan, item: Item) -> str:
    if len(item.vehicles) == 1 == sum(parcel.units for parcel in item.parcels):
        return _spot(plan, item.vehicles[0])
    frames = frame_range(plan.ship.design, (v.x for v in item.vehicles)) if item.vehicles else ""
    return ", ".join(filter(None, (_panels(plan, item), frames)))


def _panels(plan: Plan, item: Item) -> str:
    return panel_ranges(plan.ship, (panel for parcel in item.parcels for panel in parcel.panels))


def _spot(plan: Plan, vehicle: Vehicle) -> str:
    """Of its centre."""
    along = frame_range(plan.ship.design, [vehicle.x]) or f"{vehicle.x:.0f} m from aft"
    across = f"{abs(vehicle.y):.1f} m to {'starboard' if vehicle.y > 0 else 'port'}"
    return f"{along}, {across if round(vehicle.y, 1) else 'on the centreline'}"
