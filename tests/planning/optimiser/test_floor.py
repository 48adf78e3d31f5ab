"""The room that the search is offered on a drawn ship."""

from dataclasses import replace

import ferry
import pytest
import tiny
from hypothesis import given
from hypothesis import strategies as st

from stowgui.model.plan import Parcel
from stowgui.placement.fill import fill_of
from stowgui.planning.optimiser.problem.floor import on_floor
from stowgui.planning.packing.floor_plan import floor_plan, in_ceu, room_by_leg
from stowgui.planning.packing.spare_room import spare_room
from stowgui.rules.evaluator import evaluate
from stowgui.rules.weights import deck_tonnes


def test_a_ship_that_is_not_drawn_is_planned_by_her_ceu():
    plan = tiny.plan(tiny.ship("@...."), tiny.lot("a", 0, 1))
    assert on_floor(plan) is plan


def test_cargo_is_spread_over_a_drawn_deck_that_is_rated_for_more_than_its_floor_holds():
    # A panel of 80 square metres has floor for about 10 CEU.
    ship = tiny.ship("@....... ........", ceu=15, pillar_m=0)
    plan = tiny.planned(tiny.plan(ship, tiny.lot("a", 0, 1, 120)), "optimise", 6)
    assert not plan.unplaced
    assert max(load.used(0) for load in evaluate(plan).loads) < 1100


def test_a_deck_offers_no_more_than_it_may_carry():
    # The lower deck has room for 17 trailers, and may carry five.
    plan = tiny.plan(ferry.ship({"max_cargo_t": 100.0}), ferry.trailer("a", units=15))
    result = tiny.planned(plan, "optimise", 6)
    tiny.assert_valid(result)
    assert not result.unplaced and deck_tonnes(result)[0][0] <= 100


def one_lane(units):
    """40 x 4 m hold one lane of four trailers, and are rated for twelve."""
    design = replace(tiny.ship("@...", ceu=10, heights=(5,), pillar_m=0).design, panel_width_m=4.0)
    return tiny.plan(
        tiny.Ship(design), ferry.trailer("a", units=units), a="1-A4 1-A3"[: 4 if units < 4 else 9]
    )


@pytest.mark.parametrize(("units", "share"), [(2, 0.5), (4, 1.0)])
def test_the_fill_is_true_of_the_floor(units, share):
    assert fill_of(one_lane(units)).ship == [pytest.approx(share)]


def test_no_room_is_left_for_trailers_once_their_floor_is_taken():
    (half,), (full,) = (spare_room(evaluate(one_lane(units))).values() for units in (2, 4))
    assert full == {(0, 1): 0} and 0 < half[0, 1] <= 2 * ferry.SIZE / 100


@given(st.lists(st.integers(1, 900), min_size=1, max_size=5), st.integers(0, 40))
def test_a_grown_parcel_goes_back_to_its_size_within_its_panels(rooms, growth):
    size = max(sum(rooms) * 100 // (100 + growth), len(rooms))
    plan = tiny.plan(tiny.ship("@...."), tiny.lot("a", 0, 1, 1, size))
    grown = floor_plan(plan, [tiny.lot("a", 0, 1, 1, sum(rooms))], room_by_leg(plan), {})
    result = in_ceu(grown.with_parcels([Parcel("a", 1, 0, 1, tuple(enumerate(rooms)))]))
    tiny.assert_valid(result)
    assert all(now <= was for (_, now), was in zip(result.parcels[0].rooms, rooms, strict=True))
