import numpy as np
import pytest
import tiny
from laid_out import cars

from stowgui.layout.parking.job import DeckJob
from stowgui.layout.parking.standing_units import make_units
from stowgui.layout.search.deck_solution import DeckSolution
from stowgui.layout.search.grouping import gather_groups
from stowgui.layout.ways.traffic import Traffic
from stowgui.model.layout import Vehicle
from stowgui.rules.evaluator import evaluate


@pytest.mark.parametrize(
    ("is_new", "is_fixed", "is_late", "sizes"),
    [(1, 0, False, [14]), (0, 0, False, [2, 12]), (1, 1, False, [2, 12]), (1, 0, True, [2, 12])],
)
def test_two_cars_apart_join_the_rest_if_they_are_new_and_free_and_there_is_time(
    is_new, is_fixed, is_late, sizes
):
    plan = tiny.plan(tiny.ship("@..... ......", ceu=8, pillar_m=0), cars("a", 0, 1, 14), a="1-A6 1-A5")
    # The two are too far away to slide up to the rest.
    places = [(x, y) for x in (57.0, 52.0) for y in (-6, -4, -2, 0, 2, 4)] + [(26.0, -6), (26.0, -4)]
    vehicles = [Vehicle("a", number, 0, 1, 0, x, y, 180) for number, (x, y) in enumerate(places)]
    job = DeckJob(Traffic(evaluate(plan)), 0, plan.parcels, lambda: False)
    units, _ = make_units(job, {plan.parcels[0]: vehicles})
    units["is_new"], units["is_fixed"] = is_new, is_fixed
    after = DeckSolution(job, gather_groups(job, units, lambda: is_late))
    assert list(map(len, after.groups)) == sizes
    assert np.all(after.units["is_placed"]) and not after.tight
