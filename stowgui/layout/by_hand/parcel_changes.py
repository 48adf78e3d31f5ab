"""The small changes to parcels that follow from moving or pinning single vehicles."""

from stowgui.layout.geometry.structure import structure_of
from stowgui.model.floor import mm
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan, Rooms
from stowgui.placement.parcel_facts import facts_of
from stowgui.planning.packing.parcels import cargo_of, pack, shrunk
from stowgui.rules.evaluator import Evaluation
from stowgui.stability.estimate import estimates


def by_nearness(plan: Plan, panels: list[int], vehicle: Vehicle) -> list[int]:
    structure = structure_of(plan.ship.design, vehicle.deck)

    def distance(panel: int) -> int:
        x0, x1, y0, y1 = structure.box(plan.ship.panels[panel].cell)
        return max(x0 - mm(vehicle.x), mm(vehicle.x) - x1, y0 - mm(vehicle.y), mm(vehicle.y) - y1)

    return sorted(panels, key=distance)


def thinned(plan: Plan, parcel: Parcel, units: int, panels: list[int]) -> list[Parcel]:
    """A parcel with fewer vehicles, giving up room in the order of `panels`.

    It keeps a foothold in each panel, so that those of its vehicles that stay are still in or beside it.
    """
    if not units:
        return []
    rooms, surplus = dict(parcel.rooms), (parcel.units - units) * plan.voyage.lot[parcel.lot].size
    for panel in panels:
        given = min(surplus, rooms[panel] - 1)
        rooms[panel] -= given
        surplus -= given
    return [
        shrunk(parcel, units, plan.ship.beside)
        if surplus
        else parcel._replace(units=units, rooms=tuple(rooms.items()))
    ]


def merged(parcel: Parcel, other: Parcel) -> Parcel:
    rooms = dict(parcel.rooms)
    for panel, room in other.rooms:
        rooms[panel] = rooms.get(panel, 0) + room
    return parcel._replace(units=parcel.units + other.units, rooms=tuple(rooms.items()))


def with_parcel_added(plan: Plan, added: Parcel) -> Plan:
    """It joins one of its own lot that it touches."""
    touched = {near for panel in added.panels for near in (panel, *plan.ship.beside[panel])}
    for parcel in plan.parcels_of[added.lot]:
        if (parcel.trip, parcel.pinned) == (added.trip, added.pinned) and not touched.isdisjoint(
            parcel.panels
        ):
            return plan.exchanging([parcel], [merged(parcel, added)])
    return plan.exchanging((), [added])


def free_room(plan: Plan, panels: list[int], trip: tuple[int, int]) -> Rooms:
    used = {panel: [0] * len(plan.voyage.legs) for panel in panels}
    for parcel in plan.parcels:
        for panel, room in parcel.rooms:
            for leg in range(*parcel.trip) if panel in used else ():
                used[panel][leg] += room
    return tuple(
        (panel, plan.ship.panels[panel].capacity - max(used[panel][slice(*trip)])) for panel in panels
    )


def with_room_moved(plan: Plan, parcel: Parcel, old: Vehicle, new: Vehicle) -> Plan | None:
    """One vehicle's room taken to its new panel or one beside it, if they have that much."""
    ship, lot = plan.ship, plan.voyage.lot[parcel.lot]
    home = ship.at[new.deck, facts_of(plan).cell_of(new)]
    places = plan.permitted(lot, parcel.trip) - plan.closed
    panels = by_nearness(plan, [panel for panel in (home, *ship.beside[home]) if panel in places], new)
    plan = plan.exchanging(
        [parcel], thinned(plan, parcel, parcel.units - 1, by_nearness(plan, parcel.panels, old))
    )
    added = pack(
        cargo_of(parcel)._replace(units=1), lot.size, free_room(plan, panels, parcel.trip), ship.beside
    )
    return with_parcel_added(plan, added[0]._replace(pinned=parcel.pinned)) if added else None


def with_room_pinned(plan: Plan, parcel: Parcel, vehicles: list[Vehicle]) -> Plan:
    """Planning moves parcels, so pinned vehicles get a pinned parcel of their own. Failing that, theirs is pinned."""
    facts, size = facts_of(plan), plan.voyage.lot[parcel.lot].size
    rooms, split = dict(parcel.rooms), []
    for vehicle in vehicles:
        panel = by_nearness(plan, parcel.panels, vehicle)[0]
        rooms[panel] -= size
        split.append(Parcel(parcel.lot, 1, *parcel.trip, ((panel, size),), pinned=True))
        if rooms[panel] <= 0 or facts.cell_of(vehicle) not in facts.near(split[-1]):
            return plan.exchanging([parcel], [parcel._replace(pinned=True)])
    plan = plan.exchanging(
        [parcel], [parcel._replace(units=parcel.units - len(split), rooms=tuple(rooms.items()))]
    )
    for part in split:
        plan = with_parcel_added(plan, part)
    return plan


def harm(before: Evaluation, after: Evaluation) -> str:
    """What makes a change of parcels too dear for the sake of the layout, or nothing."""
    if after.rehandles > before.rehandles:
        return "it would cause rehandles"
    legs = zip(estimates(before.plan), estimates(after.plan), strict=True)
    if any(was.is_within and not now.is_within for was, now in legs):
        return "it would put a leg outside the stability limits"
    return ""
