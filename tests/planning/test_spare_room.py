import random
from dataclasses import replace

import tiny
from hypothesis import given, settings
from tiny import lot

from stowgui.formats.desk_lists import rolled_list, room_list
from stowgui.planning.budget import Options
from stowgui.planning.packing.spare_room import spare_room
from stowgui.rules.evaluator import evaluate


def test_room_behind_cargo_that_stays_and_room_in_its_way_are_not_promised():
    ship = tiny.ship("@a..", ".a..", heights=(3, 2))
    plan = tiny.plan(ship, lot("a", 0, 2), lot("later", 2, 3, 1), a="1-A3")
    rows = {row[:2]: row[2:] for row in room_list(evaluate(plan)).rows}
    # Each patch keeps back almost one vehicle: 1.6 CEU of cars, or 3 CEU of tall ones.
    assert rows["A", "C"] == (10 + 20 + 40 - 5, 10 + 20 - 6)
    assert rows["B", "C"] == (20 + 40 - 4, 20 - 3)
    assert rows["B", "D"] == (40 - 2, 0)


def test_rolled_lots_are_listed_for_the_booking_desk():
    plan = tiny.plan(tiny.ship("@."), lot("a", 0, 1, 20), lot("b", 0, 1, 5, priority=3), a="1-A2 1-A1")
    assert rolled_list(evaluate(plan)).only("Booking", "Rolled", "Priority", "Reason").rows == [
        ("b", 5, 3, "no room on the leg A → B: overbooked by 5 CEU")
    ]


@settings(max_examples=40)
@given(tiny.seeds)
def test_cargo_added_within_the_promised_room_is_stowed_with_no_new_rehandle(seed):
    rng, start = random.Random(seed), tiny.random_plan(seed)
    halved = tuple(replace(booked, units=booked.units // 2 + 1) for booked in start.voyage.lots)
    before = evaluate(tiny.planned(replace(start, voyage=replace(start.voyage, lots=halved))))
    promises = [
        (g, trip, ceu) for g, trips in spare_room(before).items() for trip, ceu in trips.items() if ceu > 1
    ]
    if promises and before.plan.parcels:
        gauge, trip, ceu = rng.choice(promises)
        size = rng.randint(100, min(gauge.size, 100 * ceu))
        more = lot("more", *trip, 100 * ceu // size, size, gauge.height_m, gauge.weight_t * size / gauge.size)
        after = tiny.updated(before.plan, replace(start.voyage, lots=(*halved, more)), Options(None, 2)).after
        assert "more" not in after.plan.unplaced
        assert after.rehandles <= before.rehandles or after.unplaced < before.unplaced
