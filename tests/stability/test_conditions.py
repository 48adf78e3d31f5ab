import random
from dataclasses import replace
from itertools import product

import barge
import pytest
import tiny
from barge import BOTTOM, booklet
from hypothesis import given, settings

from stowgui.formats.library import find_ship
from stowgui.formats.plan_file import plan_from, plan_text
from stowgui.formats.report import report
from stowgui.model.booklet import Hydrostatics, LegSetting, Mass, Tank
from stowgui.model.errors import InputError
from stowgui.rules.evaluator import evaluate
from stowgui.stability.afloat import afloat, breaches
from stowgui.stability.conditions import condition, conditions
from stowgui.stability.effect import effect
from stowgui.stability.estimate import estimate
from stowgui.stability.loads import Load, ballast_load, dry_load, load_of, total


def cargo(tonnes, vcg, lcg=20, tcg=0):
    return load_of(Mass(tonnes, lcg, tcg, vcg))


def test_derretts_example():
    rows = tuple(Hydrostatics(tonnes, tonnes / 1000, 8.7, 20, 100, 0.15) for tonnes in (7000, 9000))
    loads = cargo(8000, 7.6), cargo(250, 6.1, tcg=7.6), cargo(300, 0.6, tcg=-6.1), cargo(-50, 1.2, tcg=-4.6)
    state = afloat(booklet(hydrostatics=rows), total(loads))
    assert (round(state.kg_m, 2), round(state.gm_m, 2), round(state.list_deg, 1)) == (7.35, 1.35, 1.5)


def test_cargo_weighs_on_its_panel_and_trims_the_ship():
    (leg,) = conditions(barge.plan("1-A4"))
    # 50 t at x 35 and z 1: KG (6000 + 50) / 1050, and 750 t m by the head over 2000 t m a metre.
    assert (leg.tanks, leg.breaches) == ((), ())
    assert (leg.afloat.kg_m, leg.afloat.trim_m, leg.afloat.draught_m) == pytest.approx(
        (6050 / 1050, -0.375, 2.625)
    )


def test_high_cargo_gets_just_the_ballast_that_it_needs():
    # 50 t stand 4 m above the highest KG allowed. B t at B / 200 m give that back if B (6 - B / 200) = 200.
    (leg,) = conditions(barge.plan("4-A3"))
    assert leg.ballast_t == pytest.approx(34.3, abs=0.5)
    assert leg.breaches == ()


def test_a_tank_is_pressed_full_where_its_free_surface_would_cost_more():
    tanks = BOTTOM._replace(fsm_tm=2000), BOTTOM._replace(name="Small", t=60, fsm_tm=2000)
    assert condition(booklet(tanks=tanks), cargo(50, 10)).tanks == (("Small", 60),)


def test_of_two_equal_tanks_the_one_already_filled_is_kept():
    twins = booklet(tanks=(BOTTOM._replace(fsm_tm=50), BOTTOM._replace(name="Twin", fsm_tm=50)))
    for name in ("Bottom", "Twin"):
        assert list(dict(condition(twins, cargo(50, 10), None, ((name, 40.0),)).tanks)) == [name]


def test_list_and_trim_are_met_from_the_right_tanks():
    corners = [Tank(f"{x} {y}", 100, x, y, 0, 2, 0) for x in (2, 38) for y in (-4, 4)]
    found = condition(booklet(tanks=tuple(corners)), cargo(200, 1, lcg=35, tcg=1.2))
    assert max(found.tanks, key=lambda tank: tank[1])[0] == "2 -4"
    assert (found.breaches, found.afloat.trim_m) == ((), pytest.approx(-1, abs=0.01))


def test_the_planner_sets_consumables_and_holds_a_tank():
    plan = barge.plan("4-A3", tanks=(BOTTOM, BOTTOM._replace(name="Deep", top_m=8)))
    fuelled = replace(plan, leg_settings=(LegSetting(0, Mass(100, 20, 0, 1)),))
    held = replace(plan, leg_settings=(LegSetting(0, held=(("Bottom", 10.0),)),))
    assert conditions(fuelled)[0].tanks == ()
    levels = dict(conditions(held)[0].tanks)
    assert (levels["Bottom"], levels["Deep"]) == (10, pytest.approx(25.8, abs=0.8))
    for changed in (fuelled, held):
        assert plan_from(plan_text(changed), "saved").leg_settings == changed.leg_settings


def test_where_no_ballast_will_do_the_limit_and_the_shortfall_are_named():
    # With the tank full: KG (6000 + 4000 + 200) / 1600 = 6.375.
    found = condition(barge.BOOKLET, cargo(400, 10))
    assert found.tanks == (("Bottom", 200),)
    assert found.breaches == ("GM is 0.62 m, 0.38 m under the least of 1.00 m.",)
    assert not estimate(barge.BOOKLET, cargo(400, 10)).is_within
    assert condition(barge.BOOKLET, cargo(900, 1)).breaches == (
        "Draught is 4.75 m, 0.25 m over the most of 4.50 m.",
    )


def test_trim_is_not_blamed_for_a_gm_that_cannot_be_met():
    found = condition(booklet(tanks=(BOTTOM._replace(lcg_m=39),)), cargo(400, 10))
    assert [breach.split()[0] for breach in found.breaches] == ["GM"]


def test_beyond_the_table_there_is_a_message_and_no_figure():
    (entry,) = report(evaluate(barge.plan("1-A3", weight=150)))["conditions"]
    assert "2,500 t is outside the hydrostatic table (800 to 2,000 t)" in entry["breaches"][0]
    assert [entry[key] for key in ("gm_m", "draught_m", "trim_m", "list_deg")] == [None] * 4


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"hydrostatics": barge.BOOKLET.hydrostatics[::-1]}, "row 2.*out of order"),
        ({"tanks": (BOTTOM._replace(top_m=0),)}, "Bottom has no height"),
    ],
)
def test_bad_data_is_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        plan_from(plan_text(barge.plan("1-A3", **changes)), "saved")


def test_a_drag_is_told_what_it_costs():
    low, high = barge.plan("3-A3"), barge.plan("4-A3")
    # 50 t rise by 3 m on 1,058 t, and the ballast goes from 8 t to 34 t.
    assert str(effect(low, conditions(low), low.parcels, high.parcels)) == "GM −0.14 m, +30 t ballast"


@settings(max_examples=15)
@given(tiny.seeds)
def test_no_filling_on_a_coarse_grid_is_lighter(seed):
    rng = random.Random(seed)
    tanks = tuple(
        Tank(
            str(at),
            rng.randint(40, 150),
            rng.uniform(2, 38),
            rng.uniform(-3, 3),
            0,
            rng.uniform(1, 6),
            rng.uniform(0, 200),
        )
        for at in range(3)
    )
    data = booklet(tanks=tanks, max_list_deg=4)
    load = cargo(rng.uniform(20, 150), rng.uniform(4, 10), rng.uniform(5, 35), rng.uniform(-1, 1))
    fillings = (
        {tank.name: tank.t * step / 6 for tank, step in zip(tanks, steps, strict=True)}
        for steps in product(range(7), repeat=3)
    )
    dry = dry_load(data, load, None)
    sound = [
        sum(levels.values())
        for levels in fillings
        if not breaches(data, total((dry, ballast_load(data, levels))))
    ]
    found = condition(data, load)
    assert found.afloat == afloat(data, total((dry, ballast_load(data, dict(found.tanks)))))
    if sound:
        assert (found.breaches, found.ballast_t <= min(sound) + 2) == ((), True)


@pytest.mark.parametrize("name", ["pctc-7500", "pctc-8113", "pctc-4870", "short-sea-roro", "teaching"])
def test_every_library_ship_can_sail_empty(name):
    data = find_ship(name).design.stability
    assert (data.illustrative, condition(data, Load()).breaches) == (True, ())
