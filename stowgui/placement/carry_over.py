"""Keeping a layout through a change of names, rotation or ship."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from stowgui.model.layout import Layout, Vehicle
from stowgui.model.plan import Plan
from stowgui.model.voyage import Lot


def carried_over(before: Plan, after: Plan, lots: Mapping[str, str], ports: Mapping[int, int]) -> Plan:
    """`after` with the layout of `before`. `lots` and `ports` give the new id and index of each that is kept.

    The decks that this touches are stale, and laying them out again leaves in place all that can stay.
    """
    if not before.layout or not after.ship.design.is_drawn:
        return replace(after, layout=None)
    names = {deck.name: index for index, deck in enumerate(after.ship.design.decks)}
    is_renamed = len(before.ship.design.decks) == len(names) and before.ship.design.decks
    decks = {
        index: names.get(
            deck.name, index if is_renamed and deck.map == after.ship.design.decks[index].map else -1
        )
        for index, deck in enumerate(before.ship.design.decks)
    }
    is_reordered = any(one > other for one, other in pairwise(ports[port] for port in sorted(ports)))
    vehicles: dict[tuple[str, int, int], Vehicle] = {}
    doubtful = set(decks.values()) if is_reordered else set()
    sizes, to_renumber = {}, set()
    for (name, on, off, deck), group in before.layout.stowed.items():
        old, new = before.voyage.lot.get(name), after.voyage.lot.get(lots.get(name, ""))
        if not old or not new or decks.get(deck, -1) < 0:
            continue
        trip = (
            new.pol if on == old.pol else ports.get(on, -1),
            new.pod if off == old.pod else ports.get(off, -1),
        )
        if not 0 <= trip[0] < trip[1]:
            continue
        if trip != (ports.get(on), ports.get(off)):
            doubtful.add(decks[deck])
        sizes[new.id] = before.layout.size_of[name]._replace(lot=new.id)
        numbers = _renumbering(old, new)
        for vehicle in group:
            number = numbers.get(vehicle.number, vehicle.number)
            while (new.id, number, trip[0]) in vehicles:
                number = max(number + 1, new.units)
            if number >= new.units:
                to_renumber.add(decks[deck])
            vehicles[new.id, number, trip[0]] = vehicle._replace(
                lot=new.id,
                number=number,
                on=trip[0],
                off=trip[1],
                deck=decks[deck],
                shifted_at=_ports_within(vehicle.shifted_at, ports, trip),
                floor_shifted_at=_ports_within(vehicle.floor_shifted_at, ports, trip),
            )
    # With no floor to vouch for them, vehicles whose trips may now overlap are hidden until they are checked.
    stamps = {
        deck: stamp._replace(
            deck=deck,
            floor="" if deck in doubtful else stamp.floor,
            cargo="" if deck in doubtful | to_renumber else stamp.cargo,
            tight=stamp.tight if all(old == new for old, new in ports.items()) else None,
        )
        for stamp in before.layout.stamps
        if (deck := decks.get(stamp.deck, -1)) >= 0
    }
    return replace(
        after, layout=Layout(tuple(vehicles.values()), tuple(sizes.values()), tuple(stamps.values()))
    )


def _renumbering(old: Lot, new: Lot) -> dict[int, int]:
    """A chassis number keeps its place. One that has left the list gets a number past the end, to be given anew."""
    if not old.chassis or not new.chassis or old.chassis == new.chassis:
        return {}
    now = {chassis: number for number, chassis in enumerate(new.chassis)}
    return {number: now.get(chassis, new.units + number) for number, chassis in enumerate(old.chassis)}


def _ports_within(old: tuple[int, ...], ports: Mapping[int, int], trip: tuple[int, int]) -> tuple[int, ...]:
    return tuple(sorted(ports[port] for port in old if trip[0] < ports.get(port, -1) < trip[1]))
