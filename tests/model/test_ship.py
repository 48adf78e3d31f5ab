from dataclasses import replace

import pytest
import tiny

from stowgui.formats.library import find_ship, ship_files
from stowgui.model.design import Override, RampNote
from stowgui.model.ship import Ship
from stowgui.model.ship_faults import ship_faults


def names(ship, panels):
    return {ship.panels[panel].name for panel in panels}


def with_deck(ship, index=0, **changes):
    decks = list(ship.design.decks)
    decks[index] = replace(decks[index], **changes)
    return Ship(replace(ship.design, decks=tuple(decks)))


def test_panels_join_across_sides_and_by_ramps():
    ship = tiny.ship("@.a -#.", "..a")
    assert names(ship, ship.neighbours[ship.named["1-A3"]]) == {"1-A2", "1-B3", "2-A3"}
    assert names(ship, ship.gates) == {"1-A1"}


def test_capacity_is_spread_evenly_and_rounded_down():
    ship = with_deck(tiny.ship("@.."), capacity_ceu=10)
    assert [panel.capacity for panel in ship.panels] == [333, 333, 333]


@pytest.mark.parametrize(
    ("limits", "vehicle", "refusal"),
    [
        ({"height_m": 2.1}, {"height": 2.05}, ""),
        ({"height_m": 2.1}, {"height": 2.06}, "too tall: 2.06 m, deck 2.10 m less 0.05 m clearance"),
        ({"height_m": 2.1}, {"height": 2.3}, "too tall: 2.30 m, deck 2.10 m"),
        ({"max_vehicle_t": 2.6}, {"weight": 2.6}, ""),
        ({"max_vehicle_t": 2.6}, {"weight": 2.7}, "too heavy: 2.7 t, deck 2.6 t"),
        ({"max_load_t_m2": 0.25}, {"weight": 1.9}, "too heavy: 0.30 t/m², deck 0.25 t/m²"),
    ],
)
def test_what_a_panel_admits(limits, vehicle, refusal):
    ship = with_deck(tiny.ship("@.", height_clearance_m=0.05), **limits)
    assert ship.refusal(tiny.lot("a", 0, 1, **vehicle), 1) == refusal


def test_limits_hold_for_driving_through():
    truck = tiny.lot("a", 0, 1, height=2.5)
    low_deck = tiny.ship("@a", "ab", "b.", heights=(3, 2, 3))
    low_ramp = tiny.ship("@a", "a.", ramps=(RampNote("a", height_m=2.0),))
    low_panel = with_deck(tiny.ship("@..."), overrides=(Override((0, 2), height_m=2.0),))
    for ship in (low_deck, low_ramp, low_panel):
        assert names(ship, ship.access(truck).panels) == {"1-A1", "1-A2"}


def test_a_raised_deck_closes_and_gives_its_height_to_the_one_below():
    standard, raised = find_ship("pctc-7500"), find_ship("pctc-7500", ["deck 6 raised"])
    assert "6-A1" not in raised.named
    assert raised.panels[raised.named["5-A1"]].limits.height_m == 5.8
    assert standard.capacity - raised.capacity == standard.room_in(standard.decks[5])


@pytest.mark.parametrize(
    ("ship", "message", "places"),
    [
        (tiny.ship("..."), "no quay ramp", ()),
        (tiny.ship("@a."), "unpaired ramp a", ((0, (0, 1)),)),
        (tiny.ship("@#."), "1 unreachable panel (1-A3)", ((0, (0, 2)),)),
        (with_deck(tiny.ship("@."), bulkheads=frozenset({((0, 0), (0, 1))})), "unreachable", ((0, (0, 1)),)),
    ],
)
def test_faults_are_named_and_placed(ship, message, places):
    (fault,) = ship_faults(ship.design)
    assert message in fault.message
    assert fault.places == places


def test_a_deck_without_panels_is_a_fault():
    assert [fault.message for fault in ship_faults(tiny.ship("@.", "--").design)] == ["deck 2 has no panels"]


def test_the_library_has_five_sound_ships_and_the_small_pctc_is_part_of_the_large():
    assert len([find_ship(name) for name in ship_files()]) >= 5
    assert find_ship("pctc-4870").panels == tuple(p for p in find_ship("pctc-8113").panels if p.deck < 8)


@pytest.mark.parametrize(
    ("fuel", "mark"),
    [
        ("Electric", "EV"),
        ("BEV", "EV"),
        ("Plug-in hybrid", "EV"),
        ("CNG", "GAS"),
        ("Gasoline", ""),
        ("Diesel", ""),
    ],
)
def test_electric_and_gas_vehicles_are_recognised(fuel, mark):
    assert tiny.lot("a", 0, 1, fuel=fuel).hazard == mark
