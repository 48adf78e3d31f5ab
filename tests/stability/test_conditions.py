import random
import subprocess
import sys
from dataclasses import replace
from itertools import product
from pathlib import Path

import barge
import pytest
import tiny
from barge import BOTTOM, booklet, two_trucks
from hypothesis import given, settings

from stowgui.formats.library import find_ship
from stowgui.formats.plan_file import parse_plan, plan_text
from stowgui.formats.report import report
from stowgui.model.booklet import Hydrostatics, LegSetting, Mass, Tank
from stowgui.model.condition import Load
from stowgui.model.design import DeckSetting
from stowgui.model.errors import InputError
from stowgui.model.ship import Ship
from stowgui.rules.evaluator import evaluate
from stowgui.stability.afloat import afloat, breaches
from stowgui.stability.ballast import condition, least_ballast
from stowgui.stability.conditions import conditions
from stowgui.stability.effect import effect
from stowgui.stability.estimate import estimate, tangent
from stowgui.stability.findings import stability_not_checked
from stowgui.stability.loads import BallastConstraints, ballast_load, dry_load, load_of, total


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
        assert list(dict(condition(twins, cargo(50, 10), BallastConstraints(), ((name, 40.0),)).tanks)) == [
            name
        ]


def test_list_and_trim_are_met_from_the_right_tanks():
    corners = [Tank(f"{x} {y}", 100, x, y, 0, 2, 0) for x in (2, 38) for y in (-4, 4)]
    found = least_ballast(booklet(tanks=tuple(corners)), cargo(200, 1, lcg=35, tcg=1.2))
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
        assert parse_plan(plan_text(changed), "saved").leg_settings == changed.leg_settings


def test_where_no_ballast_will_do_the_limit_and_the_shortfall_are_named():
    # With the tank full: KG (6000 + 4000 + 200) / 1600 = 6.375.
    found = condition(barge.BOOKLET, cargo(400, 10))
    assert found.tanks == (("Bottom", 200),)
    assert found.breaches == ("GM is 0.62 m, 0.38 m below the minimum of 1.00 m.",)
    assert not estimate(barge.BOOKLET, cargo(400, 10)).is_within
    assert condition(barge.BOOKLET, cargo(900, 1)).breaches == (
        "Mean draught is 4.75 m, 0.25 m above the maximum of 4.50 m.",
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
        parse_plan(plan_text(barge.plan("1-A3", **changes)), "saved")


def test_a_drag_is_told_what_it_costs():
    low, high = barge.plan("3-A3"), barge.plan("4-A3")
    # 50 t rise by 3 m on 1,058 t, and the ballast goes from 8 t to 34 t.
    assert str(effect(conditions(low), high)) == "GM −0.14 m, +30 t ballast"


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
    dry = dry_load(data, load)
    sound = [
        sum(levels.values())
        for levels in fillings
        if not breaches(data, total((dry, ballast_load(data, levels))))
    ]
    found = least_ballast(data, load)
    assert found.afloat == afloat(data, total((dry, ballast_load(data, dict(found.tanks)))))
    if sound:
        assert (found.breaches, found.ballast_t <= min(sound) + 2) == ((), True)


@pytest.mark.parametrize("name", ["pctc-7500", "pctc-8113", "pctc-4870", "short-sea-roro", "teaching"])
def test_every_library_ship_can_sail_empty(name):
    data = find_ship(name).design.stability
    assert (data.illustrative, condition(data, Load()).breaches) == (True, ())


WINGS = Tank("Port", 200, 20, -4, 0, 2, 0), Tank("Starboard", 200, 20, 4, 0, 2, 0)


def test_each_vehicle_weighs_where_it_is_drawn_with_its_own_weight():
    assert conditions(two_trucks((22, -1), (28, -3)))[0].cargo[:4] == pytest.approx((40, 1060, -100, 40))
    assert conditions(two_trucks((28, -3), (22, -1)))[0].cargo[:4] == pytest.approx((40, 940, -60, 40))


def test_cargo_with_no_place_weighs_on_its_panel_at_the_mean_of_its_lot():
    plan = replace(two_trucks(), layout=None)
    x, y = plan.ship.design.centre_m((0, 2))
    assert conditions(plan)[0].cargo[:3] == pytest.approx((40, 40 * x, 40 * y))


def test_the_free_surface_of_consumables_costs_gm():
    dry, slack = (
        condition(booklet(consumables=Mass(100, 20, 0, 1, fsm_tm)), Load()).afloat.gm_m for fsm_tm in (0, 220)
    )
    assert dry - slack == pytest.approx(0.2)


def test_she_is_brought_upright_where_that_is_cheap():
    # 20 t m to starboard is 0.9 degrees, within her limit, and 5 t in the port tank right her.
    found = condition(booklet(tanks=WINGS), cargo(50, 1, tcg=0.4))
    assert least_ballast(booklet(tanks=WINGS), cargo(50, 1, tcg=0.4)).tanks == ()
    assert abs(found.afloat.list_deg) < 0.05
    assert found.tanks == (("Port", pytest.approx(4.8, abs=0.2)),)


def test_she_keeps_a_lawful_list_that_would_take_over_50_t_to_right():
    narrow = booklet(tanks=(BOTTOM._replace(tcg_m=-0.2),))
    assert condition(narrow, cargo(50, 1, tcg=0.4)).tanks == ()


@pytest.mark.parametrize(("weight_t", "vcg_m", "centre_m"), [(3.5, 0, 0.8), (3.6, 0, 1.0), (30, 1.7, 1.7)])
def test_a_heavy_units_centre_is_at_half_its_height_unless_the_list_gives_it(weight_t, vcg_m, centre_m):
    lot = tiny.lot("a", 0, 1, 1, height=2.0, weight=weight_t, vcg_m=vcg_m)
    (leg,) = conditions(tiny.plan(barge.ship(), lot, a="1-A3"))
    assert leg.cargo.vertical_tm / leg.cargo.t == pytest.approx(centre_m)


def test_a_raised_deck_weighs_at_its_raised_height():
    design = tiny.ship("@a.b", ".a..", "...b", stability=booklet()).design
    design = replace(design, deck_settings=(DeckSetting("Up", ("2",), (("1", 5.0),)),))
    weighed = replace(
        design, decks=(design.decks[0], replace(design.decks[1], weight_t=100), design.decks[2])
    )
    lowered, raised, unknown = (
        tiny.plan(ship, tiny.lot("a", 0, 1), a="1-A3")
        for ship in (Ship(weighed), Ship(weighed, ("Up",)), Ship(design, ("Up",)))
    )
    # 100 t of her 1,000 t rise from 3 m to 5 m.
    assert [conditions(plan)[0].lightship.vcg_m for plan in (lowered, raised)] == pytest.approx([6, 6.2])
    assert (conditions(lowered)[0].ballast_t, conditions(raised)[0].ballast_t > 20) == (0, True)
    assert ["deck 2" in " ".join(stability_not_checked(plan)) for plan in (raised, unknown)] == [False, True]


@pytest.mark.parametrize(("perpendiculars", "ends"), [(None, (2.4375, 2.8125)), ((0, 50), (2.475, 2.85))])
def test_she_trims_about_her_centre_of_flotation(perpendiculars, ends):
    # 0.375 m by the head at a mean of 2.625 m. The centre of flotation is at 20 m, or else taken as amidships.
    state = conditions(barge.plan("1-A4", perpendiculars_m=perpendiculars))[0].afloat
    assert (state.draught_aft_m, state.draught_fore_m) == pytest.approx(ends)


@pytest.mark.parametrize(
    ("hers", "planners", "kept"), [(None, None, 0.15), (0.3, None, 0.3), (0.3, 0.0, 0.0)]
)
def test_the_gm_in_hand_is_the_planners_or_the_ships_or_the_usual(hers, planners, kept):
    plan = replace(barge.plan("4-A3", gm_margin_m=hers), gm_margin_m=planners)
    (leg,) = conditions(parse_plan(plan_text(plan), "saved"))
    assert [end.afloat.margin_m for end in leg.ends] == pytest.approx([kept, kept], abs=0.01)


def test_gm_is_kept_in_hand():
    (leg,) = conditions(replace(barge.plan("4-A3"), gm_margin_m=0.3))
    assert (leg.afloat.margin_m, leg.breaches) == (pytest.approx(0.3, abs=0.01), ())


def test_a_margin_that_cannot_be_kept_is_named_and_breaks_no_limit_of_the_booklet():
    # The tank is so far forward that filling it would put her out of trim.
    plan = barge.plan("3-A3", tanks=(BOTTOM._replace(lcg_m=39),))
    (leg,) = conditions(replace(plan, gm_margin_m=0.8))
    (breach,) = leg.breaches
    assert ("short of the 0.80 m margin to keep" in breach, leg.is_outside) == (True, False)


def test_the_tangent_gives_the_cost_of_a_small_shift():
    corners = tuple(Tank(f"{x} {y}", 200, x, y, 0, 2, 0) for x in (2, 38) for y in (-4, 4))
    plan = barge.plan("1-A1", tanks=corners)
    for load in (cargo(200, 1, lcg=35, tcg=0.2), cargo(100, 1, tcg=-1), cargo(50, 10)):
        cost, slopes = tangent(plan, 0, load)
        for part, slope in zip(Load._fields[1:4], slopes, strict=True):
            shifted = load._replace(**{part: getattr(load, part) + 1})
            assert tangent(plan, 0, shifted).cost_t - cost == pytest.approx(slope, abs=0.002)


def test_a_program_that_has_used_highs_with_two_threads_gets_its_ballast():
    program = """
import barge, highspy
from stowgui.stability.conditions import conditions
host = highspy.Highs()
host.silent()
host.setOptionValue("threads", 2)
host.minimize(host.addVariable())
(leg,) = conditions(barge.plan("4-A3"))
print(round(leg.ballast_t, -1), leg.breaches)
"""
    prelude = f"import sys; sys.path[:0] = {[str(Path(__file__).parents[up]) for up in (1, 2)]!r}"
    done = subprocess.run(
        [sys.executable, "-c", prelude + program], capture_output=True, text=True, check=True
    )
    assert done.stdout == "30.0 ()\n"


def test_a_failure_of_highs_is_not_taken_for_a_breach(monkeypatch):
    import highspy

    monkeypatch.setattr(highspy.Highs, "run", lambda self: highspy.HighsStatus.kError)
    with pytest.raises(RuntimeError, match="HiGHS failed"):
        condition(booklet(), cargo(51, 10))
