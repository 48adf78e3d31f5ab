"""Checks of a layout that work in metres and with shapely, and so owe nothing to the engine's geometry."""

from collections import Counter
from dataclasses import replace
from itertools import combinations

import shapely
import tiny

from stowgui.model.floor import cell_box, floor_of, pillars_of
from stowgui.model.footprint import footprint
from stowgui.model.ship import Ship
from stowgui.placement.status import without_floor
from stowgui.stowing.finishing import lay_out_after_edit

HAIR = 0.002


def drawn(*maps, ceu=9, pillar_m=0.4, **extras):
    """Panels are 10 x 8 m."""
    return tiny.ship(*maps, ceu=ceu, pillar_m=pillar_m, **extras)


def with_deck(ship, index, **changes):
    decks = list(ship.design.decks)
    decks[index] = replace(decks[index], **changes)
    return Ship(replace(ship.design, decks=tuple(decks)))


def cars(name, pol, pod, units, **facts):
    return tiny.lot(name, pol, pod, units, **{"length_m": 4.2, "width_m": 1.7} | facts)


def shut_off_deck():
    """The way to deck 3 leads through 2-A1 and 2-A2, where ten cars stay aboard at B. One car is for B."""
    ship = drawn("..@a... ...----", "ab.", "b.", ceu=5)
    lots = cars("short", 0, 1, 1), cars("long", 0, 2, 15)
    return lay_out_after_edit(tiny.plan(ship, *lots, short="1-A4", long="2-A3 2-A2 2-A1"))


def everyone(plan, lot=None):
    return sorted(v for v in plan.vehicles if lot in (None, v.lot))


def floorless(plan):
    return sum(without_floor(plan).values())


def body(plan, vehicle, end=0.0, side=0.0):
    length, width = footprint(plan.voyage.lot[vehicle.lot])
    halves = length / 2 + end, width / 2 + side
    along, across = halves[::-1] if vehicle.heading % 180 else halves
    return shapely.box(vehicle.x - along, vehicle.y - across, vehicle.x + along, vehicle.y + across)


def panel_box(plan, panel):
    return cell_box(plan.ship.design, plan.ship.panels[plan.ship.named.get(panel, panel)].cell)


def _walled_floor(design, deck):
    walls = [(cell_box(design, a) & cell_box(design, b)).buffer(HAIR / 4) for a, b in deck.bulkheads]
    return floor_of(design, deck) - shapely.union_all(walls)


def _pillars(design, deck):
    centres = shapely.multipoints(pillars_of(design, deck) or [(-99, -99)])
    return centres.buffer(design.pillar_m / 2, cap_style="square")


def assert_sound(plan):
    """Every vehicle is accounted for, stands where it may with its gaps, and has a way at its ports."""
    tiny.assert_valid(plan)
    assert not plan.stale_decks
    assert len(everyone(plan)) + floorless(plan) == sum(parcel.units for parcel in plan.parcels)
    for leg in plan.voyage.legs:
        aboard = Counter((v.lot, v.number) for v in everyone(plan) if v.on <= leg < v.off)
        assert all(times == 1 and 0 <= n < plan.voyage.lot[lot].units for (lot, n), times in aboard.items())
    for parcel, vehicles in plan.vehicles_in.items():
        home = shapely.union_all([panel_box(plan, panel) for panel in parcel.panels])
        deck, lot = plan.ship.decks[plan.deck_of(parcel)], plan.voyage.lot[parcel.lot]
        near = shapely.union_all([box for panel in deck if (box := panel_box(plan, panel)).intersects(home)])
        barred = [panel_box(plan, p) for p in deck if p in plan.closed or plan.ship.refusal(lot, p)]
        for vehicle in vehicles:
            assert near.contains(shapely.Point(vehicle.x, vehicle.y)), vehicle
            assert not shapely.intersects(body(plan, vehicle, -HAIR, -HAIR), barred).any(), vehicle
    for deck in plan.ship.decks:
        _assert_gaps(plan, deck)
    for port in range(len(plan.voyage.ports)):
        worked = [v for v in everyone(plan) if port in (v.on, v.off, *v.shifted_at)]
        staying = [v for v in everyone(plan) if v.on < port < v.off and port not in v.shifted_at]
        assert not walled_in(plan, port, worked, staying)


def _assert_gaps(plan, index):
    design, gaps = plan.ship.design, plan.ship.design.gaps
    floor = _walled_floor(design, design.decks[index]).buffer(HAIR - gaps.wall_m)
    pillars, vehicles = _pillars(design, design.decks[index]), [v for v in everyone(plan) if v.deck == index]
    bodies = shapely.STRtree([body(plan, vehicle) for vehicle in vehicles])
    for vehicle in vehicles:
        is_heavy = plan.voyage.lot[vehicle.lot].weight_t > 3.5
        end, side = (gaps.heavy_m, gaps.heavy_m) if is_heavy else (gaps.end_m, gaps.side_m)
        apron = body(plan, vehicle, end - HAIR, side - HAIR)
        assert floor.covers(body(plan, vehicle)) and not apron.intersects(pillars), vehicle
        for other in map(vehicles.__getitem__, bodies.query(apron)):
            assert other is vehicle or other.off <= vehicle.on or vehicle.off <= other.on, (vehicle, other)


def walled_in(plan, port, worked, staying):
    """Those of the worked vehicles that no lane from the quay comes near."""
    ship, design, stuck = plan.ship, plan.ship.design, []
    free = {
        deck: _walled_floor(design, design.decks[deck])
        - _pillars(design, design.decks[deck])
        - shapely.union_all([body(plan, v) for v in staying if v.deck == deck])
        for deck in ship.decks
    }
    for lot in map(plan.voyage.lot.get, sorted({vehicle.lot for vehicle in worked})):
        (length, width), access = footprint(lot), ship.access(lot)
        lanes = [
            (deck, lane)
            for deck, floor in free.items()
            for lane in shapely.get_parts(floor.buffer(HAIR - (width + design.gaps.lane_m) / 2, quad_segs=3))
        ]
        lanes_at = {
            panel: {
                at
                for at, (deck, lane) in enumerate(lanes)
                if deck == ship.panels[panel].deck and lane.intersects(panel_box(plan, panel))
            }
            for panel in {*ship.gates, *(end for ramp in ship.ramps for end in ramp.ends)}
        }
        reached = {at for gate in plan.at_port(access, port).gates for at in lanes_at[gate]}
        links = [
            lanes_at[a] | lanes_at[b]
            for a, b in combinations(lanes_at, 2)
            if b in access.neighbours[a] and b not in ship.beside[a]
        ]
        for link in links * len(links):
            reached |= link if link & reached else set()
        stuck += [
            v
            for v in worked
            if v.lot == lot.id
            if not any(
                lanes[at][0] == v.deck and lanes[at][1].distance(shapely.Point(v.x, v.y)) <= length
                for at in reached
            )
        ]
    return stuck
