from dataclasses import replace

import barge
import ferry
import tiny
from laid_out import cars, laid_out
from tiny import with_places

from stowgui.formats.plan_warnings import Topic, find_warnings, why_unsignable
from stowgui.layout.method import lay_out
from stowgui.layout.search.method import improve_drawing
from stowgui.model.carrier_rules import CargoFilter, CarrierRules, StowRule
from stowgui.model.layout import TightPlace
from stowgui.model.plan import Parcel
from stowgui.model.ship import Ship
from stowgui.model.tally import Tally
from stowgui.rules.evaluator import evaluate
from stowgui.rules.goods.shut_out import choose_shut_outs
from stowgui.rules.validity import plan_faults
from stowgui.stability.conditions import conditions, planned_departure


def totals(found):
    return found.without_place, tuple(found.total_rehandles_by_port), found.unchecked_decks


def said(plan):
    return list(map(str, find_warnings(plan, [])))


def troubled():
    """On deck 1, one car of lot a makes way at B, and one of b has no floor."""
    plan = laid_out()
    shifted, lost = (next(v for v in plan.vehicles if v.lot == lot) for lot in "ab")
    others = [vehicle for vehicle in plan.vehicles if vehicle not in (shifted, lost)]
    return with_places(plan, [*others, shifted._replace(shifted_at=(1,), floor_shifted_at=(1,))])


def with_deck_2_changed(plan):
    return plan.exchanging(plan.parcels_of["d"], [tiny.parcel(plan, "d", "2-A2")])


FLOOR = [
    "1 without a place on deck 1: A to B, no place was found for 1 of b",
    "B: 1 rehandle: vehicles of a block the way on deck 1, and must be shifted",
]


def test_the_floor_is_warned_of_and_counted():
    assert said(laid_out()) == []
    assert said(troubled()) == FLOOR
    assert totals(evaluate(troubled())) == (1, (0, 1, 0), ())


def test_a_stale_deck_is_unchecked_and_hides_no_other():
    plan = with_deck_2_changed(troubled())
    assert said(plan) == [*FLOOR, "The vehicles' places are not checked yet: deck 2 is not laid out yet"]
    assert totals(evaluate(plan)) == (1, (0, 1, 0), (1,))


def test_warnings_can_be_signed_but_an_unchecked_deck_cannot():
    stale = with_deck_2_changed(laid_out())
    assert why_unsignable(troubled()) == why_unsignable(lay_out(stale)) == ""
    assert "deck 2 is not laid out yet" in why_unsignable(stale)
    assert "decks 1 and 2" in why_unsignable(replace(stale, layout=None))


def test_tallied_cargo_beyond_a_limit_is_a_warning_and_planned_cargo_a_fault():
    plan = tiny.plan(tiny.ship("@..", ceu=5), tiny.lot("tall", 0, 1, 2, height=4), cars("many", 0, 1, 7))
    plan = plan.with_parcels([tiny.parcel(plan, "tall", "1-A2"), Parcel("many", 7, 0, 1, ((2, 700),))])
    assert "too tall" in why_unsignable(plan)
    tallied = replace(plan, sailed=1, tallies=(Tally(0),))
    assert list(plan_faults(tallied)) == []
    assert evaluate(tallied).rehandles == 0
    assert [(warning.topic, warning.text) for warning in find_warnings(tallied, [])] == [
        (Topic.LIMIT, "A to B, 2 of tall in panel 1-A2: too tall: 4.00 m, deck 3.00 m"),
        (Topic.LIMIT, "leaving A, deck 1 is overfull by 2.0 CEU"),
    ]


def test_a_tally_that_breaks_a_rule_or_the_law_is_a_warning_and_stands():
    lots = ferry.trailer("a", "3"), ferry.trailer("b", "5.1"), ferry.trailer("c")
    plan = ferry.stowed(ferry.ship(), *lots, a="1:8P", b="1:8S", c="1:3P")
    upstairs = StowRule("Up", CargoFilter(booking=("c",)), ("2",), is_only=True)
    plan = replace(plan, sailed=1, tallies=(Tally(0),), rules=CarrierRules((upstairs,)))
    assert [warning.topic for warning in find_warnings(plan, [])] == [
        Topic.GOODS,
        Topic.RULE,
        Topic.NOT_CHECKED,
    ]
    assert (why_unsignable(plan), choose_shut_outs(plan), improve_drawing(plan)) == ("", {}, plan)


def test_a_deck_is_loaded_by_the_booked_length_and_width():
    digger = tiny.lot("digger", 0, 1, 1, 600, 2.8, 55, length_m=6.0, width_m=2.5)
    design = tiny.ship("@..").design
    vessel = Ship(replace(design, decks=(replace(design.decks[0], max_load_t_m2=2.5),)))
    as_released = tiny.plan(vessel, digger, digger="1-A3")
    assert not as_released.places(digger)
    assert said(as_released) == [
        "Beyond the ship's limits: A to B, 1 of digger in panel 1-A3: too heavy: 3.67 t/m², deck 2.5 t/m²"
    ]


def test_figures_that_cannot_be_right_are_warned_of():
    sunk = replace(design := tiny.ship("@..").design, decks=(replace(design.decks[0], floor_m=-16),))
    plan = tiny.plan(Ship(sunk), tiny.lot("a", 0, 1, weight=0.012), a="1-A3")
    assert [(warning.topic, warning.title) for warning in find_warnings(plan, [])] == [
        (Topic.IMPLAUSIBLE, "The ship's figures look wrong"),
        (Topic.IMPLAUSIBLE, "The figures of a look wrong"),
    ]


def test_stability_is_unchecked_until_it_is_worked_out_for_this_plan():
    plan = barge.plan("1-A3")
    assert "Stability is not checked yet" in said(plan)[-1]
    assert Topic.PENDING not in {warning.topic for warning in find_warnings(plan, conditions(plan))}


def test_a_tally_that_the_planned_ballast_does_not_bear_says_to_pump():
    tallies = (Tally(0, planned=planned_departure(barge.plan("1-A3"), 0)),)
    loaded = replace(barge.plan("4-A3"), sailed=1, tallies=tallies)
    (found,) = (
        warning for warning in find_warnings(loaded, conditions(loaded)) if warning.topic is Topic.STABILITY
    )
    assert (found.title, found.is_fault) == ("Ballast must change leaving A", True)
    assert "GM" in found.text


def test_a_place_that_no_driver_can_leave_is_a_warning_until_its_port_is_left():
    plan = ferry.stowed(ferry.ship(), ferry.trailer("a", trip=(0, 2)), a="1:8P")
    plan = tiny.with_places(plan, plan.vehicles, tight=(TightPlace(75_000, -2000, 0),))
    assert said(plan) == ["1 tight place: on deck 1. The deck sheets mark where to send the best driver"]
    assert find_warnings(plan, [])[0].parcels == plan.parcels
    assert why_unsignable(plan) == ""
    assert said(replace(plan, sailed=1)) == []
