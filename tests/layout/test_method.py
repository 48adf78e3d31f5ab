import random
from dataclasses import replace
from itertools import groupby

import pytest
import tiny
from floor_checks import assert_sound, body, cars, drawn, everyone, floorless, panel_box, with_deck
from hypothesis import given, settings

from stowgui.formats.library import find_ship
from stowgui.layout import side_by_side
from stowgui.layout.method import lay_out
from stowgui.layout.parking import deck, job, sweeps
from stowgui.layout.parking.trial import capacity_ceu
from stowgui.model.carrier_rules import CargoFilter, CarrierRules, RampOut, StowRule
from stowgui.model.design import Obstacle, Override
from stowgui.model.ship import Ship
from stowgui.placement.status import floor_shifts, why_not_drawn, without_floor
from stowgui.rules.evaluator import evaluate

FORWARD = "1-A6 1-B6 1-A5 1-B5"


def laid(ship, *lots, **places):
    plan = lay_out(tiny.plan(ship, *lots, **places))
    assert_sound(plan)
    return plan


def test_a_ship_that_is_not_drawn_is_left_alone_and_says_what_it_lacks():
    plan = tiny.plan(tiny.ship("@.."), cars("a", 0, 1, 5), a="1-A3")
    assert lay_out(plan) is plan and not plan.stale_decks and not plan.vehicles
    assert "pillar_m" in why_not_drawn(plan.ship.design) and not why_not_drawn(drawn("@..").design)


def test_cars_stand_in_straight_ranks_and_lanes_from_the_far_end():
    # 16 m less two wall gaps holds eight lanes of 1.7 m, 0.1 m apart.
    plan = laid(drawn("@..... ......", pillar_m=0), cars("a", 0, 1, 32), a=FORWARD)
    assert sorted({v.x for v in everyone(plan)}) == [44.1, 48.6, 53.1, 57.6]
    assert len({v.y for v in everyone(plan)}) == 8 and len(everyone(plan)) == 32


def test_noses_point_at_the_way_out():
    plan = laid(drawn("..@.."), cars("a", 0, 1, 8), cars("b", 0, 1, 8), a="1-A1", b="1-A5")
    assert {(v.lot, v.heading) for v in everyone(plan)} == {("a", 0), ("b", 180)}


@pytest.mark.parametrize("second_port", [1, 2])
def test_lots_stand_together_one_behind_the_other(second_port):
    lots = cars("a", 0, 2, 21), cars("b", 0, second_port, 18)
    plan = laid(drawn("@..... ......"), *lots, a="1-A6 1-B6 1-B5", b="1-A4 1-B4")
    assert min(v.x for v in everyone(plan, "a")) >= max(v.x for v in everyone(plan, "b"))


def test_two_trips_in_one_rank_take_a_side_each():
    ship = Ship(replace(drawn("@..", ceu=16).design, panel_width_m=16.0))
    plan = laid(ship, cars("a", 0, 2, 12), cars("b", 0, 1, 4), a="1-A3", b="1-A3")
    rank = sorted((v.y, v.lot) for v in everyone(plan) if v.x == 23.1)
    assert sorted(lot for lot, _ in groupby(lot for _, lot in rank)) == ["a", "b"]


def test_a_corner_too_short_for_a_rank_is_filled_athwartships():
    # 12 x 8 m holds two ranks of four, and leaves 2.4 m for one more.
    ship = Ship(replace(drawn("@").design, panel_length_m=12.0))
    plan = laid(ship, cars("a", 0, 1, 9), a="1-A1")
    assert sorted(v.heading % 180 for v in everyone(plan)) == [0] * 8 + [90]


def test_trailers_longer_than_a_panel_and_buses_stand_fore_and_aft_with_wide_gaps():
    trailers = tiny.lot("a", 0, 2, 6, 540, 2.9, 30.0, length_m=13.6, width_m=2.55)
    buses = tiny.lot("b", 0, 1, 4, 470, 2.9, 15.0, length_m=12.0, width_m=2.5)
    plan = laid(drawn("@..... ......"), trailers, buses, a=FORWARD, b="1-A3 1-B3 1-A2")
    assert not floorless(plan) and {v.heading for v in everyone(plan)} == {180}


@pytest.mark.parametrize(("length", "width"), [(70.0, 3.0), (20.0, 17.0), (9.0, 7.5)])
def test_a_vehicle_too_large_to_stand_or_get_there_is_counted_without_floor(length, width):
    giant = tiny.lot("a", 0, 1, 1, 900, 2.0, 40.0, length_m=length, width_m=width)
    plan = laid(drawn("@....."), giant, cars("b", 0, 1, 4), a="1-A6", b="1-A2")
    assert {parcel.lot: units for parcel, units in without_floor(plan).items()} == {"a": 1}


def test_vehicles_keep_clear_of_the_hull_obstacles_and_bulkheads():
    ship = with_deck(
        drawn("@..... ......", ceu=6),
        0,
        outline=((0, -8), (50, -8), (60, -3), (60, 3), (50, 8), (0, 8)),
        obstacles=(Obstacle(43, -6, 3, 2),),
        bulkheads=frozenset({((0, 3), (0, 4)), ((0, 4), (1, 4))}),
    )
    assert not floorless(laid(ship, cars("a", 0, 1, 30), a=FORWARD + " 1-B4 1-A4"))


def crowded(ship=None):
    """Eleven cars in 1-A3, which has floor for eight, so that some spill into a neighbour."""
    return tiny.plan(ship or drawn("@...@", ceu=11), cars("a", 0, 1, 11, fuel="EV", height=1.9), a="1-A3")


def spills_into(plan, panel):
    plan = lay_out(plan)
    assert_sound(plan)
    return any(
        body(plan, vehicle, -0.01, -0.01).intersects(panel_box(plan, panel)) for vehicle in everyone(plan)
    )


def test_no_vehicle_spills_into_a_panel_that_is_closed_low_or_against_its_rules():
    plan = crowded()
    assert spills_into(plan, "1-A2")
    assert not spills_into(replace(plan, closed=frozenset({plan.ship.named["1-A2"]})), "1-A2")
    assert not spills_into(
        crowded(with_deck(plan.ship, 0, overrides=(Override((0, 1), height_m=1.8),))), "1-A2"
    )
    rule = StowRule("No EVs", CargoFilter(fuel=("EV",)), ("1-A2",), is_only=False)
    assert not spills_into(replace(plan, rules=CarrierRules((rule,))), "1-A2")


def test_a_way_is_kept_to_the_quay_ramp_that_is_in_use():
    lots = cars("a", 0, 2, 20), cars("b", 0, 1, 6)
    plan = tiny.plan(drawn("@.....@", ceu=7), *lots, a="1-A2 1-A3 1-A4", b="1-A5")
    plan = lay_out(replace(plan, rules=CarrierRules(ramps_out=(RampOut("1-A1", ("B",)),))))
    assert_sound(plan)
    assert not floorless(plan) and {v.heading for v in everyone(plan, "b")} == {0}


def test_a_raised_deck_is_left_out_and_the_one_below_takes_tall_cargo():
    ship = find_ship("short-sea-roro", ["Car deck hoisted"])
    plan = tiny.plan(ship, tiny.lot("a", 0, 1, 20, 540, 5.5, 30.0, length_m=13.6, width_m=2.55))
    plan = lay_out(tiny.planned(plan))
    assert_sound(plan)
    assert len(everyone(plan)) == 20 and {ship.deck_name(v.deck) for v in everyone(plan)} <= {
        "Main",
        "Weather",
    }


def test_the_plans_own_shifts_are_given_to_vehicles_and_not_counted_again():
    plan = laid(drawn("@...", ceu=8), cars("a", 0, 2, 8), cars("b", 0, 1, 8), a="1-A2", b="1-A4")
    assert evaluate(plan).rehandles == 8 and not floor_shifts(plan) and not floorless(plan)
    assert {v.shifted_at for v in everyone(plan, "a")} == {(1,)}


def test_a_shift_that_only_the_layout_needs_is_counted():
    # The plan leaves row A free as a way, but a trunk closes it, and row B is full of cargo that has sailed.
    ship = with_deck(drawn("@..... ......", ceu=8, pillar_m=0), 0, obstacles=(Obstacle(20, -8, 10, 7.9),))
    lots = cars("a", 0, 3, 8), cars("b", 1, 2, 8)
    first = lay_out(tiny.plan(ship, *lots, a="1-B3"))
    plan = lay_out(replace(first, sailed=1).exchanging((), [tiny.parcel(first, "b", "1-A6")]))
    assert_sound(plan)
    assert not evaluate(plan).rehandles and not floorless(plan)
    assert {(vehicle.lot, port) for vehicle, port in floor_shifts(plan)} == {("a", 1), ("a", 2)}


def random_drawn_plan(seed):
    plan, rng = tiny.random_plan(seed), random.Random(seed)
    ship = Ship(replace(plan.ship.design, pillar_m=rng.choice((0, 0.5))))
    return tiny.planned(tiny.plan(ship, *plan.voyage.lots), rng.choice(("bt", "bt-ca-r", "caff")), steps=50)


@settings(max_examples=25)
@given(tiny.seeds)
def test_any_plan_gets_a_sound_layout_and_keeps_its_parcels(seed):
    before = random_drawn_plan(seed)
    after = lay_out(before)
    assert_sound(after)
    assert after.without_layout() == before.without_layout()


@pytest.mark.parametrize("seed", range(3))
def test_the_same_plan_gives_the_same_layout_in_whatever_order_its_parcels_are(seed):
    plan = random_drawn_plan(seed)
    other = replace(plan, ship=Ship(plan.ship.design), parcels=plan.parcels[::-1])
    assert lay_out(plan).parcel_set == lay_out(other).parcel_set


@pytest.mark.parametrize("seed", range(3))
def test_a_layout_that_is_stopped_or_out_of_effort_is_still_sound(seed, monkeypatch):
    plan = random_drawn_plan(seed)
    stopped = lay_out(plan, stopped=lambda: True)
    assert_sound(stopped)
    monkeypatch.setattr(job, "_MOST_REPAIRS", -1)
    assert lay_out(plan) == stopped and stopped.without_layout() == plan


def test_the_layout_is_the_same_on_one_core_and_on_several(monkeypatch):
    lots = [cars(name, at % 2, 2, 24 + at, length_m=4 + at / 4) for at, name in enumerate("abc")]
    ship = drawn("@a.b.", "a....", "b....")
    plan = tiny.plan(ship, *lots, a="2-A5 2-A4 2-A3 2-A2", b="3-A5 3-A4 3-A3 3-A2", c="1-A5 1-A4 1-A3")
    layouts = []
    for count in (1, 3):
        monkeypatch.setattr(side_by_side, "cores", lambda count=count: count)
        layouts.append(lay_out(plan))
    assert layouts[0] == layouts[1] and len(layouts[0].layout.decks) == 3


@pytest.mark.parametrize("are_new", [True, False])
def test_a_truck_takes_the_floor_of_cars_only_if_they_are_new_on_the_deck(monkeypatch, are_new):
    def sweep_without_the_truck(deck_job, units):
        is_car = units["is_heavy"] == 0
        units = units.copy()
        units[is_car] = sweeps.sweep_in(deck_job, units[is_car])
        units["is_new"][is_car] = are_new
        return units

    monkeypatch.setattr(deck, "sweep_in", sweep_without_the_truck)
    truck = tiny.lot("truck", 0, 1, 1, 300, 2.0, 9.0, length_m=8.0, width_m=2.5)
    plan = laid(drawn("@", ceu=12, pillar_m=0), cars("a", 0, 1, 8), truck, a="1-A1", truck="1-A1")
    assert len(everyone(plan, "truck")) == are_new and (len(everyone(plan, "a")) < 8) == are_new


def test_sixty_ports():
    lots = [cars(f"p{port}", port, port + 1, 2) for port in range(0, 59, 2)]
    plan = laid(drawn("@.."), cars("a", 0, 59, 8), *lots, a="1-A3", **{lot.id: "1-A2" for lot in lots})
    assert not floorless(plan)


def test_a_trial_layout_counts_the_standard_cars_that_a_deck_holds():
    # 45 x 8 m, less the wall gaps: ten ranks of 4.425 m by four lanes of 1.65 m.
    design = replace(drawn("@....").design, panel_length_m=9.0)
    assert capacity_ceu(design, 0) == 40
