"""Ways take a drawn ramp by its ends. It rises from x 20 to 34 m, on two decks of 60 x 16 m."""

from dataclasses import replace

import pytest
import shapely
import tiny
from floor_checks import body, cars, everyone, with_deck

from stowgui.formats.verdict import judge
from stowgui.layout.ways.order import driven_path, work_at
from stowgui.model.design import RampNote
from stowgui.model.layout import Layout, Position
from stowgui.model.shapes import Heading, Obstacle, RampKind, Slope
from stowgui.rules.evaluator import evaluate
from stowgui.stowing.finishing import lay_out_unchanged

RAMP, FOOT, HEAD = shapely.box(20, -6, 34, -2), shapely.box(15, -6, 20, -2), shapely.box(34, -6, 39, -2)


def ramp(letter="a", x=20, y=-6):
    return RampNote(letter, slope=Slope(Obstacle(x, y, 14, 4), Heading.FORE, RampKind.HOISTABLE))


def ship(note=None):
    return tiny.ship("@.a... ......", "..a... ......", ceu=9, pillar_m=0, ramps=(note or ramp(),))


def standing(plan, lot, *places):
    """The lot's vehicles, pinned there with their noses forward."""
    positions = [Position(at, x, y, 0, pinned=True) for at, (x, y) in enumerate(places)]
    parcels = (p.with_positions(positions) if p.lot == lot else p for p in plan.parcels)
    return replace(plan, layout=Layout()).with_parcels(parcels)


def shifted(plan):
    return [(car.x, car.y) for car in everyone(plan) if car.shifted_at]


@pytest.mark.parametrize(("panels", "end"), [("2-A4 2-A5", HEAD), ("1-A2", FOOT)])
def test_cargo_that_stays_keeps_off_the_ends_of_a_ramp_that_is_used(panels, end):
    lots = cars("stays", 0, 2, 18 if end is HEAD else 5), cars("early", 0, 1, 6)
    plan = lay_out_unchanged(tiny.plan(ship(), *lots, stays=panels, early="2-B1"))
    assert len(everyone(plan, "stays")) == lots[0].units
    assert all(body(plan, car).intersection(RAMP | end).area < 1e-6 for car in everyone(plan, "stays"))


def test_a_way_does_not_leave_over_the_side():
    """A wall from the ramp's side to the ship's leaves one way aft: the 2 m beside it, too narrow for a lane."""
    walled = with_deck(ship(), 1, obstacles=(Obstacle(32, -2, 1, 10),))
    lots = cars("aft", 0, 1, 1), cars("fore", 0, 1, 1)
    plan = lay_out_unchanged(tiny.plan(walled, *lots, aft="2-B1", fore="2-B6"))
    assert [car.lot for car in everyone(plan)] == ["fore"]


def test_the_middle_of_the_panel_stays_joined_to_a_ramp_that_lies_to_one_side():
    """The middle is at y -4, half a metre from the ramp's side, so a lane of 2.7 m reaches to y -2.65."""
    lots = cars("stays", 0, 2, 2), cars("early", 0, 1, 6)
    plan = tiny.plan(ship(ramp(y=-7.5)), *lots, stays="2-B3", early="2-B6")
    assert shifted(lay_out_unchanged(standing(plan, "stays", (25, -2.5), (25, 0)))) == [(25, -2.5)]


def test_a_ramp_may_begin_where_another_ends():
    maps = "@.a... ......", "..ab.. ......", "....b. ......"
    vessel = tiny.ship(*maps, ceu=9, pillar_m=0, ramps=(ramp(), ramp("b", 34)))
    lots = cars("middle", 0, 1, 5), cars("top", 0, 1, 5)
    assert len(everyone(lay_out_unchanged(tiny.plan(vessel, *lots, middle="2-B1", top="3-B1")))) == 10


def test_cars_before_the_head_go_first_and_the_others_drive_round():
    places = {"before": (36.5, -4), "beside": (25, -0.9), "behind": (12, -4)}
    lots = [cars(name, 0, 1, 1) for name in places]
    plan = tiny.plan(ship(), *lots, before="2-A4", beside="2-A3", behind="2-A2")
    for name, place in places.items():
        plan = standing(plan, name, place)
    evaluation = evaluate(lay_out_unchanged(plan))
    assert work_at(evaluation, 0)[-1][1].lot == work_at(evaluation, 1)[0][1].lot == "before"
    for operation, car in work_at(evaluation, 1):
        path = shapely.LineString([pose[:2] for pose in driven_path(evaluation, 1, operation, car)])
        assert path.intersection(RAMP.boundary).x == pytest.approx(34)


def test_a_saved_plan_with_a_car_before_a_ramp_is_warned_of_and_left_alone():
    lots = cars("stays", 0, 2, 1), cars("early", 0, 1, 1)
    plan = tiny.plan(ship(), *lots, stays="2-A4", early="2-B1")
    good = lay_out_unchanged(standing(plan, "stays", (42, -4)))
    old = replace(standing(good, "stays", (40, -4)), layout=good.layout)
    titles = [[warning.title for warning in judge(evaluate(own), []).warnings] for own in (good, old)]
    assert titles == [[], ["1 vehicle in front of a ramp on deck 2"]]
    assert lay_out_unchanged(old) is old


def test_a_ramp_that_ends_at_a_wall_is_used_and_shown_as_not_checked():
    def not_checked(vessel):
        plan = lay_out_unchanged(tiny.plan(vessel, cars("a", 0, 1, 3), a="2-B1"))
        assert len(everyone(plan)) == 3
        return [text for text in judge(evaluate(plan), []).not_checked if "ramp" in text]

    assert not_checked(ship()) == []
    assert not_checked(with_deck(ship(), 1, obstacles=(Obstacle(35, -8, 2, 8),))) == [
        "Ways to the ends of ramps: the ramp at 2-A3 has less than 5 m of floor before its end"
    ]


@pytest.mark.parametrize(("kind", "is_named"), [(RampKind.HOISTABLE, True), (RampKind.FIXED, False)])
def test_a_deck_with_a_hoistable_ramp_that_cars_may_have_to_cross_is_shown_as_not_checked(kind, is_named):
    """Deck 1 has the quay door as well. Deck 2 has only the ramp, which its own cars take."""
    note = replace(ramp(), slope=ramp().slope._replace(kind=kind))
    plan = tiny.plan(ship(note), cars("a", 0, 1, 3), cars("b", 0, 1, 3), a="2-B1", b="1-B6")
    texts = [text for text in judge(evaluate(lay_out_unchanged(plan)), []).not_checked if "hoistable" in text]
    assert [text.partition(",")[0] for text in texts] == ["Ways over hoistable ramps: on deck 1"] * is_named


def test_a_car_between_a_ramp_and_the_middle_of_its_panel_is_cleared_with_the_lane():
    """The deck above waits for it, so it goes before a car that is nearer the quay."""
    lots = cars("beside", 0, 1, 1), cars("nearer", 0, 1, 1), cars("above", 0, 1, 1)
    plan = tiny.plan(ship(ramp(y=-7.5)), *lots, beside="1-A3", nearer="1-B1", above="2-B6")
    plan = lay_out_unchanged(standing(standing(plan, "beside", (25, -2.5)), "nearer", (5, 5)))
    assert [car.lot for _, car in work_at(evaluate(plan), 1)] == ["beside", "nearer", "above"]
