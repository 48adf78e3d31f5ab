"""Taking single vehicles out of a parcel, each with the room where it stands. The others keep their positions."""

from collections import Counter
from collections.abc import Iterable, Sequence

from stowgui.model.graph import patches, shortest_routes
from stowgui.model.layout import Position, Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.placement.parcel_facts import facts_of


def by_nearness(plan: Plan, panels: Iterable[int], vehicle: Vehicle) -> list[int]:
    xs, ys = plan.ship.design.bay_lines_m, plan.ship.design.row_lines_m

    def distance(panel: int) -> float:
        row, bay = plan.ship.panels[panel].cell
        return max(xs[bay] - vehicle.x, vehicle.x - xs[bay + 1], ys[row] - vehicle.y, vehicle.y - ys[row + 1])

    return sorted(panels, key=distance)


def split_off(
    plan: Plan, parcel: Parcel, vehicle: Vehicle | None, start: int | None = None
) -> tuple[list[Parcel], Parcel]:
    """The rest of the parcel, if any, and the vehicle as a parcel of its own. None is one without a position.

    Its room is taken from the panel `start` outward, or else from where it stands.
    """
    if parcel.units == 1:
        return [], parcel
    going = (vehicle.position,) if vehicle else ()
    if start is None:
        start = _nearest_panel(plan, parcel, vehicle) if vehicle else parcel.panels[-1]
    own = set(parcel.panels)
    # Outward from there, so that the room taken is one patch.
    outward = shortest_routes(plan.ship.beside, [start], set(range(len(plan.ship.panels))) - own)
    staying = parcel._replace(positions=tuple(p for p in parcel.positions if p not in going))
    rest = _give_up_room(plan, staying, 1, [panel for panel in outward if panel in own])
    taken = Counter(dict(parcel.rooms)) - Counter(dict(rest.rooms))
    without_floor = parcel.without_floor - rest.without_floor
    return [rest], Parcel(
        parcel.lot, 1, *parcel.trip, tuple(taken.items()), parcel.pinned, going, without_floor
    )


def remove_vehicles(
    plan: Plan, parcel: Parcel, vehicles: Sequence[Vehicle], unplaced: int = 0
) -> list[Parcel]:
    """What is left without the `vehicles`, and without so many of those that have no position."""
    if len(vehicles) + unplaced >= parcel.units:
        return []
    for vehicle in vehicles:
        (parcel,), _ = split_off(plan, parcel, vehicle)
    return [_give_up_room(plan, parcel, unplaced, parcel.panels[::-1]) if unplaced else parcel]


def _nearest_panel(plan: Plan, parcel: Parcel, vehicle: Vehicle) -> int:
    """Of those that it stands in or beside, which on an uneven grid may not be the nearest of all."""
    row, bay = facts_of(plan).cell_of(vehicle)

    def steps(panel: int) -> int:
        cell = plan.ship.panels[panel].cell
        return max(abs(cell[0] - row), abs(cell[1] - bay))

    return min(by_nearness(plan, parcel.panels, vehicle), key=steps)


def _give_up_room(plan: Plan, parcel: Parcel, units: int, panels: list[int]) -> Parcel:
    """Free the room of `units` vehicles, in the order of `panels`. A panel that the rest still need frees half."""
    rooms, surplus = dict(parcel.rooms), units * plan.voyage.lot[parcel.lot].size
    while surplus:
        before = surplus
        for panel in [panel for panel in panels if panel in rooms]:
            if rooms[panel] <= surplus and _can_hold(plan, rooms.keys() - {panel}, panel, parcel.positions):
                surplus -= rooms.pop(panel)
            else:
                given = surplus if surplus < rooms[panel] else rooms[panel] // 2
                rooms[panel] -= given
                surplus -= given
        if surplus == before:
            # It is spread over more panels than it has hundredths of a CEU.
            return _give_up_room(plan, parcel.without_positions(), units, panels)
    return parcel.resized(parcel.units - units, tuple(rooms.items()))


def _can_hold(plan: Plan, panels: set[int], emptied: int, positions: Iterable[Position]) -> bool:
    """Whether they are one patch, with all the positions in or beside it and none in the panel `emptied`."""
    ship, steps = plan.ship, (-1, 0, 1)
    own = (ship.panels[panel].cell for panel in panels)
    near = {(row + down, bay + on) for row, bay in own for down in steps for on in steps}
    near.discard(ship.panels[emptied].cell)
    return near.issuperset(map(facts_of(plan).cell_of, positions)) and len(patches(ship.beside, panels)) == 1
