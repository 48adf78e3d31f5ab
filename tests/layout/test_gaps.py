"""Spare floor does not part the cargo for one port."""

import numpy as np
import pytest
import tiny
from laid_out import cars

from stowgui.layout.geometry.records import bodies, clashes
from stowgui.layout.method import lay_out
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.parking.standing_units import make_units
from stowgui.layout.search.deck_solution import DeckSolution
from stowgui.layout.search.grouping import gather_groups
from stowgui.layout.ways.traffic import Traffic
from stowgui.model.layout import Vehicle
from stowgui.rules.evaluator import evaluate
from stowgui.rules.groups import find_groups

LANES = (-6, -4, -2, 0, 2, 4, 6)


def closed(ranks, is_new=1, is_fixed=0):
    """Ranks of seven cars, and where each rank stands afterwards."""
    places = [(x, y) for x in ranks for y in LANES]
    ship = tiny.ship("@........... ............", ceu=10, pillar_m=0)
    panels = " ".join(f"1-{row}{bay}" for bay in range(12, 0, -1) for row in "AB")
    plan = tiny.plan(ship, cars("a", 0, 1, 240), a=panels)
    vehicles = [Vehicle("a", number, 0, 1, 0, x, y, 180) for number, (x, y) in enumerate(places)]
    job = DeckJob(Traffic(evaluate(plan)), 0, plan.parcels, lambda: False)
    units = make_units(job, {plan.parcels[0]: vehicles})[0]
    units = units[units["is_placed"] != 0]
    units["is_new"], units["is_fixed"] = is_new, is_fixed
    after = DeckSolution(job, gather_groups(job, units, lambda: True))
    assert np.array_equal(*clashes(after.units, bodies(after.units))) and not after.tight
    return len(after.groups), (np.unique(after.units["x"]) / 1000).tolist()


def test_a_small_group_moves_up_as_a_whole():
    groups, ranks = closed([30, 35, 50, 55, 60])
    assert groups == 1 and ranks[2:] == [50, 55, 60]
    assert ranks[1] - ranks[0] == pytest.approx(5) and ranks[1] > 44


def test_between_large_groups_the_nearest_ranks_share_the_spare_floor_and_stay_straight():
    before = [*range(15, 60, 5), *range(68, 118, 5)]
    groups, ranks = closed(before)
    assert groups == 1 and len(ranks) == len(before)
    assert ranks[:3] == before[:3] and ranks[9:] == before[9:]


@pytest.mark.parametrize(("is_new", "is_fixed"), [(0, 0), (1, 1)])
def test_cars_that_had_a_place_or_are_pinned_stay(is_new, is_fixed):
    assert closed([30, 35, 50, 55, 60], is_new, is_fixed) == (2, [30, 35, 50, 55, 60])


def test_a_lot_on_both_sides_of_the_ramp_is_one_group_on_the_floor():
    ship = tiny.ship("...@... .......", ceu=7, pillar_m=0)
    panels = " ".join(f"1-{row}{bay}" for bay in range(1, 8) for row in "AB")
    assert len(find_groups(lay_out(tiny.plan(ship, cars("a", 0, 1, 98), a=panels)))) == 1
