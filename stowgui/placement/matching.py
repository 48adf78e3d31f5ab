"""Which parcel each vehicle belongs to, where a lot has several on one deck."""

from collections.abc import Sequence

from stowgui.model.design import Cell
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.placement.parcel_facts import ParcelFacts

StandIn = tuple[Cell, bool, int]
"""Vehicles in one cell that are all pinned, or all not, and go off at one port, can stand in for each other."""


def matched(
    plan: Plan, facts: ParcelFacts, parcels: Sequence[Parcel], vehicles: Sequence[Vehicle]
) -> dict[Parcel, tuple[Vehicle, ...]]:
    """As many of the vehicles as can be, each in or beside its parcel. All are of one lot, loading and deck."""
    cells = [facts.cell_of(vehicle) for vehicle in vehicles]
    if len(parcels) == 1 and len(vehicles) <= parcels[0].units and facts.near(parcels[0]).issuperset(cells):
        return {parcels[0]: tuple(vehicles)}
    kinds = [(cell, vehicle.pinned, vehicle.off) for cell, vehicle in zip(cells, vehicles, strict=True)]
    homes = [{plan.ship.panels[panel].cell for panel in parcel.panels} for parcel in parcels]
    choices: dict[StandIn, list[int]] = {}
    for cell, is_pinned, off in set(kinds):
        near = [
            (p.pinned != is_pinned, cell not in homes[at], p.off != off, at)
            for at, p in enumerate(parcels)
            if cell in facts.near(p)
        ]
        choices[cell, is_pinned, off] = [at for *_, at in sorted(near)]

    booked = plan.voyage.lot[parcels[0].lot].units

    def claim(index: int) -> tuple[bool, bool, bool]:
        """If some must go, it is those that are not pinned, have left the booking, or stand outside the parcels."""
        is_at_home = any(cells[index] in homes[at] for at in choices[kinds[index]])
        return not vehicles[index].pinned, vehicles[index].number >= booked, not is_at_home

    members: list[dict[StandIn, list[int]]] = [{} for _ in parcels]
    vacant = [parcel.units for parcel in parcels]
    hopeless: set[StandIn] = set()
    for index in sorted(range(len(vehicles)), key=claim):
        kind = kinds[index]
        at = None if kind in hopeless else _make_room(choices[kind], choices, members, vacant)
        if at is None:
            hopeless.add(kind)
        else:
            members[at].setdefault(kind, []).append(index)
            vacant[at] -= 1
    return {
        parcel: tuple(
            vehicles[index] for index in sorted(index for group in held.values() for index in group)
        )
        for parcel, held in zip(parcels, members, strict=True)
    }


def _make_room(
    wanted: list[int],
    choices: dict[StandIn, list[int]],
    members: list[dict[StandIn, list[int]]],
    vacant: list[int],
) -> int | None:
    """One of the wanted parcels with a vacancy, made if need be by passing vehicles from parcel to parcel."""
    came_from: dict[int, tuple[int, StandIn] | None] = dict.fromkeys(wanted)
    queue = list(wanted)
    for at in queue:
        if vacant[at]:
            while step := came_from[at]:
                giver, kind = step
                members[at].setdefault(kind, []).append(members[giver][kind].pop())
                vacant[at] -= 1
                vacant[giver] += 1
                at = giver
            return at
        for kind, held in members[at].items():
            for other in choices[kind] if held else ():
                if other not in came_from:
                    came_from[other] = at, kind
                    queue.append(other)
    return None
