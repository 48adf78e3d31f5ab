"""The end of a leg. The barge's 100 t of fuel, 1 m above the keel, are worth 500 t·m of stability."""

from dataclasses import replace

import barge
import pytest
from barge import BOTTOM
from hypothesis import given, settings
from hypothesis import strategies as st

from stowgui.editing.amendments import with_ship
from stowgui.formats.condition_lists import limits_text, pumping_note
from stowgui.formats.plan_file import parse_plan, plan_text
from stowgui.formats.report import report
from stowgui.model.booklet import LegSetting, Mass
from stowgui.model.errors import InputError
from stowgui.rules.evaluator import evaluate
from stowgui.stability.balance import legs_outside
from stowgui.stability.ballast import condition_with
from stowgui.stability.conditions import conditions
from stowgui.stability.effect import effect
from stowgui.stability.findings import stability_findings
from stowgui.stability.loads import departure_constraints

FUEL = Mass(100, 20, 0, 1)


def fuelled(place="4-A3", burn_t=None, **changes):
    plan = barge.plan(place, consumables=FUEL, **changes)
    return replace(plan, leg_settings=() if burn_t is None else (LegSetting(0, burn_t=burn_t),))


def test_she_arrives_with_a_tenth_of_her_consumables_and_the_ballast_that_makes_up_for_them():
    # The cargo costs 200 t·m. On arrival the fuel gives 50, and B (6 - B / 200) = 150 gives the rest.
    (leg,) = conditions(fuelled())
    assert (leg.tanks, leg.arrival.consumables, leg.arrival.breaches) == ((), FUEL._replace(t=10), ())
    assert leg.arrival.ballast_t == pytest.approx(25.5, abs=0.5)


def test_the_officer_is_told_what_to_pump_and_by_when():
    # The last 40 t of fuel are needed to make up for the cargo.
    assert pumping_note(conditions(fuelled())[0]) == (
        "Pump at sea, before 60 t of consumables are used: Bottom up to 26 t."
    )


def test_the_time_allows_for_the_free_surface_of_the_tank_that_is_being_filled():
    (leg,) = conditions(fuelled(tanks=(BOTTOM._replace(fsm_tm=100),)))
    assert leg.pumping == (40, False)


def test_ballast_that_would_take_her_too_deep_with_full_bunkers_is_pumped_in_step_with_the_burn():
    (leg,) = conditions(fuelled("4-A3", weight=12.5, draught_m=(2, 3.07)))
    assert (leg.breaches, leg.arrival.breaches, leg.pumping.is_gradual) == ((), (), True)
    assert "at the rate that consumables are used" in pumping_note(leg)


def test_a_legs_real_burn_replaces_the_nine_tenths_and_is_saved():
    plan = parse_plan(plan_text(fuelled(burn_t=30)), "saved")
    (leg,) = conditions(plan)
    assert (leg.arrival.consumables.t, leg.arrival.tanks, leg.pumping) == (70, (), None)


def test_she_cannot_burn_more_than_she_has():
    with pytest.raises(InputError, match="legs 1: the consumption must be from 0 to the 100 t"):
        parse_plan(plan_text(fuelled(burn_t=101)), "saved")


def test_a_burn_is_cut_to_what_a_corrected_ship_carries_so_that_the_plan_still_opens():
    plan = with_ship(fuelled(burn_t=90), barge.ship(consumables=FUEL._replace(t=50)))
    assert parse_plan(plan_text(plan), "saved").leg_settings[0].burn_t == 50


def test_a_leg_that_is_safe_only_on_departure_is_outside_her_limits_everywhere():
    plan = fuelled(tanks=())
    (leg,) = conditions(plan)
    ((_, title, text, is_fault),) = stability_findings(plan, [leg])
    assert (leg.breaches, title, text[:5], is_fault) == ((), "Outside limits arriving at B", "GM is", True)
    assert (limits_text(leg), legs_outside(plan)) == ("Outside", [0])
    assert effect(conditions(fuelled("1-A3", tanks=())), plan).breaks_limit


def test_soundings_fix_the_departure_but_a_held_tank_also_fixes_the_arrival():
    sounded, held = (
        conditions(replace(fuelled(), leg_settings=(LegSetting(0, None, (("Bottom", 5.0),), is_sounded),)))[0]
        for is_sounded in (True, False)
    )
    assert (sounded.ballast_t, round(sounded.arrival.ballast_t), held.arrival.ballast_t) == (5, 26, 5)
    assert (sounded.arrival.is_outside, held.arrival.is_outside) == (False, True)


def test_the_reports_arrival_has_the_keys_of_the_departure():
    (entry,) = report(evaluate(fuelled()))["conditions"]
    assert entry.keys() - entry["arrival"].keys() == {"arrival", "pumping"}
    assert entry["pumping"] == {"by_burn_t": 60, "gradual": False}


@settings(max_examples=15)
@given(st.floats(2, 20), st.floats(0, 300), st.sampled_from(["2-A4", "3-A3", "4-A3"]))
def test_she_is_within_her_limits_until_the_time_to_pump(weight_t, surface_tm, place):
    plan = fuelled(place, weight=weight_t, gm_margin_m=0.15, tanks=(BOTTOM._replace(fsm_tm=surface_tm),))
    (leg,) = conditions(plan)
    if not any(end.is_outside for end in leg.ends):
        left = FUEL._replace(t=FUEL.t - (leg.pumping.burn_t if leg.pumping else 90))
        terms = departure_constraints(plan, 0)._replace(consumables=left)
        assert not condition_with(plan.ship.design.stability, leg.cargo, terms, dict(leg.tanks)).is_outside
