from collections import Counter
from functools import cache
from itertools import pairwise

import pytest
import shapely
import tiny
from hypothesis import given
from hypothesis import strategies as st
from laid_out import cars
from tiny import lot

from stowgui import api
from stowgui.formats.stay_lists import describe_hold_up, gang_work
from stowgui.layout.method import lay_out
from stowgui.rules.evaluator import evaluate
from stowgui.rules.work_order import Operation
from stowgui.scheduling.stays import port_stays, stay_at


def stay(plan, port, **figures):
    return stay_at(evaluate(api.set_call(plan, **figures)), port)


def two_decks(*lots, **places):
    """The way to deck 2 leads along row A of deck 1."""
    return tiny.plan(tiny.ship("@..a ....", "...a ...."), *lots, **places)


def test_a_ramp_adds_a_twentieth_and_a_heavy_unit_has_its_own_rate():
    plan = two_decks(lot("car", 0, 1), lot("truck", 0, 1, 2, weight=3.6), car="2-B1", truck="1-B4")
    found = stay(plan, 0, gangs=1, cars_per_hour=10, heavy_per_hour=4)
    assert found.hours == pytest.approx(1.05 + 0.5)
    assert found.hours_by_gangs[2] == found.hours_by_gangs[8] == pytest.approx(1.05)
    assert describe_hold_up(plan, found).startswith("The number of gangs sets the length of the call")


def test_a_deck_has_one_gang_at_a_time_and_loads_while_another_discharges():
    lots = lot("off", 0, 1), lot("on", 1, 2), lot("above", 1, 2)
    plan = two_decks(*lots, off="1-B4", on="1-B4", above="2-B1")
    found = stay(plan, 1, cars_per_hour=10)
    assert {(job.deck, job.is_loading): job.start_h for job in found.jobs} == pytest.approx(
        {(0, False): 0, (0, True): 1, (1, True): 0}
    )
    assert (found.hours, found.bound_h) == pytest.approx((2, 2))
    assert describe_hold_up(plan, found).startswith("Deck 1 sets the length of the call: 2.0 h")


def test_the_panel_on_the_way_to_another_deck_is_cleared_first_and_filled_last():
    lots = lot("aside", 0, 1), lot("lane", 0, 1), lot("above", 0, 1)
    plan = two_decks(*lots, aside="1-B1", lane="1-A4", above="2-B1")
    loading, discharge = (stay(plan, port, cars_per_hour=10) for port in (0, 1))
    assert {job.moves[0].cargo.lot: job.start_h for job in discharge.jobs} == pytest.approx(
        {"lane": 0, "aside": 1, "above": 1}
    )
    assert {job.moves[0].cargo.lot: job.start_h for job in loading.jobs} == pytest.approx(
        {"aside": 0, "above": 0, "lane": 1.05}
    )


def test_a_rehandle_is_two_moves():
    plan = tiny.plan(tiny.ship("@..."), lot("stays", 0, 2), lot("leaves", 0, 1), stays="1-A3", leaves="1-A4")
    found = stay(plan, 1, cars_per_hour=10, gangs=1)
    assert found.hours == pytest.approx(3)
    assert gang_work(plan, found).only("Start", "Work", "Numbers").rows == [
        ("0:00", Operation.REHANDLE_OFF, "1–10"),
        ("1:00", Operation.DISCHARGE, "11–20"),
        ("2:00", Operation.REHANDLE_ON, "1–10"),
    ]


@cache
def full_lower_deck():
    """A deck of 60 x 16 m, full of cars from the quay ramp at one end to the ramp at the other."""
    ship = tiny.ship("@....a ......", ".....a ......", ceu=8, pillar_m=0)
    below = " ".join(f"1-{row}{bay}" for bay in range(6, 0, -1) for row in "AB")
    lots = cars("below", 0, 1, 80), cars("above", 0, 1, 48)
    return lay_out(tiny.plan(ship, *lots, below=below, above="2-A1 2-B1 2-A2 2-B2 2-A3 2-B3"))


@pytest.mark.parametrize("port", [0, 1])
def test_on_a_drawing_two_gangs_work_at_once_with_a_lane_open_between_the_ramps(port):
    found = stay(full_lower_deck(), port, gangs=2)
    [above] = [job for job in found.jobs if job.deck == 1]
    has_gone = (
        (lambda job: job.end_h <= above.start_h + 1e-9)
        if port
        else (lambda job: job.start_h >= above.end_h - 1e-9)
    )
    standing = [m.cargo for job in found.jobs if job.deck == 0 and not has_gone(job) for m in job.moves]
    boxes = [shapely.box(v.x - 2.1, v.y - 0.85, v.x + 2.1, v.y + 0.85) for v in standing]
    free = (shapely.box(0, -8, 60, 8) - shapely.union_all(boxes)).buffer(-1.34)
    assert any(part.covers(shapely.MultiPoint([(5, -4), (55, -4)])) for part in shapely.get_parts(free))
    assert 45 <= len(standing) < 80
    assert found.hours < 0.7 * found.hours_by_gangs[1]


@given(tiny.seeds, st.integers(1, 5))
def test_any_schedule_does_all_the_work_without_overlap_and_is_no_shorter_than_its_bound(seed, gangs):
    evaluation = evaluate(api.set_call(tiny.planned(tiny.random_plan(seed), "caff"), gangs=gangs))
    plan = evaluation.plan
    for found in port_stays(evaluation):
        tasks = Counter(move.task for job in found.jobs for move in job.moves)
        due = [own for own in plan.voyage.lots if found.port in own.trip]
        assert tasks[Operation.LOAD] + tasks[Operation.DISCHARGE] == sum(
            own.units - plan.unplaced.get(own.id, 0) for own in due
        )
        assert tasks[Operation.REHANDLE_ON] == evaluation.rehandles_by_port[found.port]
        assert {job.gang for job in found.jobs} <= set(range(1, gangs + 1))
        for key in ("gang", "deck"):
            for name in {getattr(job, key) for job in found.jobs}:
                own = [job for job in found.jobs if getattr(job, key) == name]
                assert all(one.end_h <= other.start_h + 1e-6 for one, other in pairwise(own))
        assert found.no_gang_idle_h - 1e-6 <= found.bound_h <= found.hours + 1e-6
        assert found.hours == pytest.approx(found.hours_by_gangs[gangs])
