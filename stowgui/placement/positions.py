"""Putting positions into parcels, and passing them on when parcels are rebuilt."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from operator import itemgetter

from stowgui.model.layout import Position, TightPlace, Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.placement.parcel_facts import facts_of
from stowgui.placement.splitting import split_off


def with_vehicles(
    plan: Plan,
    vehicles: Mapping[Parcel, Sequence[Vehicle]],
    tight: Mapping[int, tuple[TightPlace, ...]] | None = None,
) -> Plan:
    """These parcels laid out so, the rest of their vehicles without floor. The caller has checked the places.

    A deck on which something has moved forgets its tight places, unless it is given new ones.
    """
    assert plan.layout
    new, places = {}, dict[int, tuple[TightPlace, ...] | None]()
    for parcel, found in vehicles.items():
        placed = parcel.with_positions(vehicle.position for vehicle in found)
        if placed.positions != parcel.positions:
            places[plan.deck_of(parcel)] = None
        new[parcel] = placed._replace(without_floor=parcel.units - len(found))
    places |= tight or {}
    layout = plan.layout.with_decks(
        c._replace(tight=places[c.deck]) for c in plan.layout.decks if c.deck in places
    )
    return replace(plan, parcels=_substitute(plan.parcels, new), layout=layout)


def exchange_places(plan: Plan, takers: Mapping[Vehicle, Vehicle]) -> Plan:
    """`takers` has, for a vehicle, the one of its size and trip that takes its place and its room.

    The floor looks as it did, so the decks stay checked.
    """
    lots = {vehicle.lot for vehicle in takers}
    parcels: list[Parcel] = []
    for parcel in plan.parcels:
        parcels += _hand_over(plan, parcel, takers) if parcel.lot in lots else [parcel]
    return replace(plan, parcels=tuple(parcels))


def _hand_over(plan: Plan, parcel: Parcel, takers: Mapping[Vehicle, Vehicle]) -> list[Parcel]:
    """A vehicle of another lot needs a parcel of its own, unless its lot takes all the places."""
    taker_of = {vehicle.position: takers.get(vehicle, vehicle) for vehicle in plan.vehicles_in[parcel]}
    rest, parts = [parcel], []
    if len({taker.lot for taker in taker_of.values()}) > 1 or len(taker_of) < parcel.units:
        for vehicle in plan.vehicles_in[parcel]:
            if taker_of[vehicle.position].lot != parcel.lot:
                rest, single = split_off(plan, rest[0], vehicle)
                parts.append(single)
    return [
        part.with_positions(p._replace(number=taker_of[p].number) for p in part.positions)._replace(
            lot=taker_of[part.positions[0]].lot if part.positions else part.lot
        )
        for part in (*parts, *rest)
    ]


def carry_positions(before: Plan, after: Plan) -> Plan:
    """For an edit or a search that has changed only parcels. The decks that come out as they were stay checked."""
    if not before.layout:
        return after
    heirs = _find_heirs(after, before.parcel_set)
    changed = before.parcel_set ^ after.parcel_set.difference(heirs).union(heirs.values())
    layout = before.layout.without(set(map(before.deck_of, changed)))
    return replace(after, parcels=_substitute(after.parcels, heirs), layout=layout)


def inherit_positions(plan: Plan, sources: Collection[Parcel]) -> Plan:
    """The plan's new parcels get the positions that the `sources` which are gone have in or beside them."""
    heirs = _find_heirs(plan, frozenset(sources))
    return replace(plan, parcels=_substitute(plan.parcels, heirs)) if heirs else plan


def _find_heirs(plan: Plan, old: frozenset[Parcel]) -> dict[Parcel, Parcel]:
    """The new parcels that take the place of old ones, each with the positions that it gets."""
    heirs: dict[Parcel, Parcel] = {}
    if plan.layout:
        gone, new = _by_loading(plan, old - plan.parcel_set), _by_loading(plan, plan.parcel_set - old)
        for loading in gone.keys() & new.keys():
            heirs |= _pass_on_positions(plan, gone[loading], new[loading])
    return heirs


def _substitute(parcels: Iterable[Parcel], new: Mapping[Parcel, Parcel]) -> tuple[Parcel, ...]:
    # A name is far quicker to look up than a parcel.
    lots = {parcel.lot for parcel in new}
    return tuple([new.get(parcel, parcel) if parcel.lot in lots else parcel for parcel in parcels])


def _by_loading(plan: Plan, parcels: Iterable[Parcel]) -> dict[tuple[str, int, int], list[Parcel]]:
    """A restow, made or called off, changes only where vehicles go ashore. They stand where they were loaded."""
    groups = defaultdict(list)
    for parcel in sorted(parcels):
        if parcel.rooms:
            groups[parcel.lot, parcel.on, plan.deck_of(parcel)].append(parcel)
    return groups


def _pass_on_positions(plan: Plan, gone: list[Parcel], successors: list[Parcel]) -> dict[Parcel, Parcel]:
    new = {}
    for successor in successors:
        # One that was only lifted and put back gets its own.
        if twin := next(
            (p for p in gone if (p.off, dict(p.rooms)) == (successor.off, dict(successor.rooms))), None
        ):
            new[successor] = twin._replace(pinned=successor.pinned).resized(successor.units, successor.rooms)
            gone.remove(twin)
    if successors := [successor for successor in successors if successor not in new]:
        positions = [position for parcel in gone for position in parcel.positions]
        for successor, own in zip(successors, _assign_positions(plan, positions, successors), strict=True):
            kept = [_within_trip(position, successor.off) for position in own]
            new[successor] = successor.without_positions().with_positions(kept)
    return new


def _assign_positions(plan: Plan, positions: list[Position], parcels: list[Parcel]) -> list[list[Position]]:
    """Each goes to a parcel in whose panels it stands, or else to one that it stands beside, until they are full."""
    facts, assigned = facts_of(plan), [list[Position]() for _ in parcels]
    cells = list(map(facts.cell_of, positions))
    homes = [{plan.ship.panels[panel].cell for panel in parcel.panels} for parcel in parcels]
    near = [facts.near(parcel) for parcel in parcels]
    pins = {position.pinned for position in positions}
    choices = {
        (cell, pinned): sorted(
            (at for at, own in enumerate(near) if cell in own),
            key=lambda at: (parcels[at].pinned != pinned, cell not in homes[at]),
        )
        for cell in set(cells)
        for pinned in pins
    }
    at_home, booked = set().union(*homes), plan.voyage.lot[parcels[0].lot].units
    # If some must go, it is those that are not pinned, have left the booking, or stand outside the parcels.
    ranked = [
        ((not position.pinned, position.number >= booked, cell not in at_home), position, wanted)
        for position, cell in zip(positions, cells, strict=True)
        if (wanted := choices[cell, position.pinned])
    ]
    ranked.sort(key=itemgetter(0))
    units = sum(parcel.units for parcel in parcels)
    for _, position, wanted in sorted(ranked[:units], key=lambda entry: len(entry[2])) + ranked[units:]:
        for at in wanted:
            if len(assigned[at]) < parcels[at].units:
                assigned[at].append(position)
                break
    return assigned


def _within_trip(position: Position, off: int) -> Position:
    if not position.shifted_at:
        return position
    return position._replace(
        shifted_at=tuple(port for port in position.shifted_at if port < off),
        floor_shifted_at=tuple(port for port in position.floor_shifted_at if port < off),
    )
