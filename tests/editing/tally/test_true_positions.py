"""Trailers on two decks of 120 x 16 m. Class 5.1 is planned far from class 2.1."""

import random
from functools import cache

import pytest
import tiny
from hypothesis import given, settings
from tiny import assert_valid, seeds

from stowgui.editing.tally.sheet import sheet_places
from stowgui.editing.tally.taking import mend_later_ports, take_tally
from stowgui.formats.bookings.outcome import Choices
from stowgui.formats.bookings.sheets.cells import text_sheets
from stowgui.formats.bookings.tally_reader import interpret_tally
from stowgui.formats.plan_file import parse_plan, plan_text
from stowgui.formats.verdict import judge
from stowgui.layout.method import lay_out
from stowgui.planning.budget import Options
from stowgui.rules.evaluator import evaluate
from stowgui.rules.goods.faults import goods_faults
from stowgui.rules.locations import panel_of

HEADER = "Unit no,Deck,Place,IMDG class,Length (m)"
NAMES = ("GAS1", "OXI1", "TRL1", "TRL2", "TRL3")


def trailers(name, *chassis, pol=0, **marks):
    return tiny.lot(
        name, pol, 2, len(chassis), 542, 4.0, 20.0, length_m=13.6, width_m=2.55, chassis=chassis, **marks
    )


@cache
def planned():
    row = "." * 10
    ship = tiny.ship(f"@.{row} a.{row}", f"..{row} a.{row}", ceu=12, heights=(5, 5), pillar_m=0.4)
    lots = (
        trailers("gas", "GAS1", imdg="2.1"),
        trailers("oxidiser", "OXI1", imdg="5.1"),
        trailers("plain", "TRL1", "TRL2", "TRL3"),
        trailers("later", "LATE1", pol=1, imdg="5.1"),
    )
    return lay_out(tiny.plan(ship, *lots, gas="1-A12", oxidiser="1-B5", plain="1-B12 1-B11", later="2-A9"))


def vehicles(plan):
    return {plan.voyage.lot[v.lot].chassis[v.number]: v for v in plan.vehicles}


def spots(plan):
    return {name: (v.deck, v.x, v.y) for name, v in vehicles(plan).items()}


def place_of(name):
    (place,) = (p for p in sheet_places(planned(), 0) if (p.deck, p.x, p.y) == spots(planned())[name])
    return f"{place.deck + 1},{place.number}"


def panel(plan, name):
    return plan.ship.panels[panel_of(plan.ship, vehicles(plan)[name])].name


def tally(plan=None, **rows):
    plan = plan or planned()
    lines = [f"{name},{row}" for name, row in (dict.fromkeys(NAMES, "") | rows).items() if row is not None]
    reading = interpret_tally(
        text_sheets("\n".join([HEADER, *lines]), "t.csv"),
        Choices(values={("deck", "blank"): "as planned"}),
        plan,
        0,
    )
    reading.settled()
    taken = take_tally(plan, 0, reading.loaded)
    after = parse_plan(plan_text(mend_later_ports(taken, Options(None, 30))), "saved")
    assert_valid(after)
    return taken, after


def told(taken):
    return [(own.kind, *own.chassis) for own in taken.differences]


def not_checked(plan):
    return " ".join(judge(evaluate(plan), []).not_checked)


def test_the_planned_places_and_panels_are_as_planned():
    assert not goods_faults(planned())
    for rows in ({name: place_of(name) for name in NAMES}, {name: panel(planned(), name) for name in NAMES}):
        taken, after = tally(**rows)
        assert (told(taken), taken.questions, spots(after)) == ([], (), spots(planned()))


def test_goods_in_one_panel_are_a_fault():
    gas = panel(planned(), "GAS1")
    taken, after = tally(GAS1=gas, OXI1=gas)
    assert (told(taken), panel(after, "OXI1"), panel(after, "GAS1")) == ([("moved", "OXI1")], gas, gas)
    assert "Dangerous goods too close together" in [fault.kind for fault in goods_faults(after)]


def test_units_that_changed_places_stand_there_and_a_second_tally_means_the_same_places():
    rows = {"OXI1": place_of("TRL1"), "TRL1": place_of("OXI1"), "TRL2": None}
    taken, after = tally(**rows)
    old, new = spots(planned()), spots(after)
    assert (new["OXI1"], new["TRL1"], new["TRL3"]) == (old["TRL1"], old["OXI1"], old["TRL3"])
    assert told(taken) == [("short", "TRL2"), ("moved", "OXI1"), ("moved", "TRL1")]
    assert not any(lot.assumed for lot in after.voyage.lots)
    again, same = tally(after, **rows)
    assert (told(again), spots(same)) == ([], new)


def test_the_unit_whose_place_was_taken_has_an_assumed_one():
    _, after = tally(TRL1=place_of("GAS1"))
    assert spots(after)["TRL1"] == spots(planned())["GAS1"]
    assert "the distances of gas (GAS1)" in not_checked(after)


def test_with_only_a_deck_the_distances_are_not_checked():
    taken, after = tally(GAS1="2", OXI1="2")
    assert "place" in after.voyage.lot["gas"].assumed and not goods_faults(after)
    assert "the distances of gas (GAS1) and oxidiser (OXI1), whose place is assumed" in not_checked(after)
    assert "are not checked" in taken.remarks[-1]
    _, known = tally(after, GAS1="2-A12", OXI1="2-A12")
    assert goods_faults(known) and "distances" not in not_checked(known)


def test_undeclared_goods_are_of_that_unit_alone_and_are_judged_where_it_stands():
    taken, after = tally(TRL1=",,5.1")
    assert [(own.kind, own.chassis, own.detail) for own in taken.differences] == [
        ("undeclared", ("TRL1",), "IMDG 5.1")
    ]
    assert {lot.chassis: lot.imdg for lot in after.voyage.lots if lot.reference == "plain"} == {
        ("TRL1",): "5.1",
        ("TRL2", "TRL3"): "",
    }
    assert spots(after) == spots(planned()) and goods_faults(after)


def test_later_ports_are_mended_for_undeclared_goods():
    _, after = tally(TRL1="2-A9,,3")
    assert (panel(after, "TRL1"), after.unplaced, goods_faults(after)) == ("2-A9", {}, [])
    assert spots(after)["LATE1"] != spots(planned())["LATE1"]


def test_a_longer_unit_is_a_difference_and_takes_its_true_room():
    taken, after = tally(TRL1=",,,25")
    assert [(own.kind, own.detail) for own in taken.differences] == [("larger", "13.6 m → 25 m long")]
    unit = after.voyage.lot[vehicles(after)["TRL1"].lot]
    assert (unit.units, unit.length_m, unit.size, unit.assumed) == (1, 25, 997, ("place",))


@pytest.mark.parametrize(
    ("place", "asked"),
    [(lambda: "1,99", "is not on the loading sheet"), (lambda: place_of("GAS1"), "Another unit is listed")],
)
def test_a_place_that_cannot_be_is_asked_about(place, asked):
    taken, after = tally(GAS1=place_of("GAS1"), OXI1=place())
    assert asked in taken.questions[0]
    assert "the distances of oxidiser (OXI1)" in not_checked(after)


@settings(max_examples=15)
@given(seeds)
def test_each_unit_stands_where_it_is_listed_or_is_marked_as_assumed(seed):
    rng, rows = random.Random(seed), {}
    for name, other in zip(NAMES, rng.sample(NAMES, len(NAMES)), strict=True):
        anywhere = f"{rng.choice('12')}-{rng.choice('AB')}{rng.randint(9, 12)},"
        where = rng.choice((place_of(other), anywhere, "2,", ","))
        rows[name] = f"{where},{rng.choice(('', '', '8'))},{rng.choice(('', '', '', '18'))}"
    _, after = tally(**rows)
    for name, vehicle in vehicles(after).items():
        deck, place, *_ = rows.get(name, ",").split(",")
        assert not deck or deck[0] == str(vehicle.deck + 1)
        if name in rows and "place" not in after.voyage.lot[vehicle.lot].assumed:
            meant = next((other for other in NAMES if place_of(other) == f"{deck},{place}"), name)
            assert (
                panel(after, name) == deck if "-" in deck else spots(after)[name] == spots(planned())[meant]
            )
