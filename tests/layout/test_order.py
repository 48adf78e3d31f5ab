from itertools import groupby

import pytest
import tiny
from floor_checks import cars, drawn, everyone, walled_in
from laid_out import laid_out

from stowgui.layout.method import lay_out
from stowgui.layout.ways.order import work_at, work_on
from stowgui.rules.evaluator import evaluate
from stowgui.rules.work_order import Operation


def test_all_goes_ashore_before_anything_comes_aboard():
    work = work_at(evaluate(laid_out()), 1)
    assert [(task, vehicle.lot) for task, vehicle in work] == [(Operation.DISCHARGE, "b")] * 6 + [
        (Operation.LOAD, "d")
    ] * 5


def test_one_decks_work_is_its_part_of_the_ports():
    evaluation = evaluate(laid_out())
    assert work_on(evaluation, 0, 1) == [(task, v) for task, v in work_at(evaluation, 0) if v.deck == 1]


@pytest.mark.parametrize("port", [0, 1, 2])
def test_each_vehicle_has_a_way_when_its_turn_comes(port):
    lots = cars("a", 0, 2, 18), cars("b", 0, 2, 14, length_m=4.8, width_m=1.9), cars("c", 0, 1, 14)
    ship = drawn("@a... .....", "a.. ...", ceu=7)
    plan = lay_out(tiny.plan(ship, *lots, a="2-A3 2-B3 2-B2", b="1-A5 1-B5", c="1-A3 1-B3"))
    aboard = {vehicle for vehicle in everyone(plan) if vehicle.on < port <= vehicle.off}
    for _, vehicle in work_at(evaluate(plan), port):
        assert not walled_in(plan, port, [vehicle], aboard - {vehicle})
        aboard ^= {vehicle}
    assert aboard == {vehicle for vehicle in everyone(plan) if vehicle.on <= port < vehicle.off}


def test_cargo_by_a_second_ramp_is_not_left_until_last():
    lots = cars("a", 0, 1, 4), cars("b", 0, 1, 4), cars("c", 0, 1, 4)
    plan = lay_out(tiny.plan(drawn("@.......@ ........."), *lots, a="1-A2", b="1-B8", c="1-A4"))
    assert [vehicle.lot for _, vehicle in work_at(evaluate(plan), 1)][-4:] == ["c"] * 4


def test_a_lane_that_takes_a_file_of_each_of_two_lots_is_cleared_one_lot_at_a_time():
    bays = range(2, 12)
    ship = tiny.ship(f"{'.' * 12} @{'.' * 10}a", "............ ...........a", ceu=8, pillar_m=0)
    lots = cars("port", 0, 1, 70), cars("starboard", 0, 1, 70), cars("wide", 0, 1, 1, width_m=7.5)
    places = {
        "port": " ".join(f"1-A{bay}" for bay in bays),
        "starboard": " ".join(f"1-B{bay}" for bay in bays),
    }
    plan = lay_out(tiny.plan(ship, *lots, **places, wide="2-B6"))
    runs = [lot for lot, _ in groupby(vehicle.lot for _, vehicle in work_on(evaluate(plan), 1, 0))]
    # A lot goes for the lane, for what stood behind the other lot, and after the lane. Rank by rank takes eight.
    assert max(map(runs.count, runs)) <= 3
