"""Tallies small enough to check on paper. The ship has two decks of five panels, each of 10 CEU."""

import random
from dataclasses import replace

import pytest
import tiny
from hypothesis import given, settings
from laid_out import laid_out
from tiny import assert_valid, lot, seeds

from stowgui.editing.amendments import with_lots, with_sailed
from stowgui.editing.rebooking import apply_booking_list
from stowgui.editing.tally.taking import mend_later_ports, port_named, take_tally
from stowgui.editing.tally.typed import Typed, typed_tally
from stowgui.formats.bookings.outcome import Choices
from stowgui.formats.bookings.sheets.cells import text_sheets
from stowgui.formats.bookings.tally_reader import interpret_tally
from stowgui.formats.desk_lists import rolled_list
from stowgui.formats.lists import port_totals, unplaced_list
from stowgui.formats.plan_file import parse_plan, plan_text
from stowgui.formats.plan_warnings import find_warnings
from stowgui.formats.report import report
from stowgui.model.errors import InputError
from stowgui.model.tally import Discrepancy
from stowgui.planning.budget import Options
from stowgui.rules.evaluator import evaluate

SHIP = tiny.ship("..@.a", "....a", heights=(4.5, 2.0))
VINS = ("VIN1", "VIN2", "VIN3", "VIN4")
PLAN = tiny.plan(
    SHIP,
    lot("cars", 0, 2, 10, model="Hatch"),
    lot("vans", 0, 2, 4, 200, 1.9, 2.0, chassis=VINS),
    lot("truck", 0, 1, 1, 500, 4.0, 20.0),
    lot("later", 1, 2, 8, chassis=tuple(f"LATE{at}" for at in range(8))),
    cars="2-A1",
    vans="2-A2",
    truck="1-A2",
    later="1-A1",
)
BY_BOOKING = "Booking,Units|cars,10|vans,4|truck,1"


def reading(text, plan=PLAN, port=0, **choices):
    return interpret_tally(text_sheets(text.replace("|", "\n"), "tally.csv"), Choices(**choices), plan, port)


def take(text, plan=PLAN, port=0):
    found = reading(text, plan, port)
    found.settled()
    taken = take_tally(plan, port, found.loaded)
    assert_valid(taken.plan)
    return taken


def told(taken):
    return [(own.lot, own.kind, own.units, round(own.tonnes, 3)) for own in taken.differences]


def decks(plan, name):
    return {plan.ship.deck_name(plan.deck_of(parcel)): parcel.units for parcel in plan.parcels_of[name]}


def test_a_tally_as_planned_only_sails_and_leaves_a_final_plan_final():
    final = replace(PLAN, revision=PLAN.revision.signed("A. Planner"))
    taken = take(BY_BOOKING, final)
    assert (taken.differences, taken.questions, taken.remarks) == ((), (), ())
    assert replace(taken.plan, tallies=()) == replace(final, sailed=1)
    assert str(take(BY_BOOKING.replace("10", "9"), final).plan.revision) == "Revision 2, draft"


def test_each_kind_of_difference_reaches_the_plan_file_the_report_and_the_desk():
    taken = take(
        "Booking,Units,Weight (t),Deck|cars,8,1.2,2|vans,1,2,1|vans,3,2,2|truck,1,24.2,1|truck,1,20,"
    )
    assert told(taken) == [
        ("cars", "short", 2, 2.4),
        ("truck", "extra", 1, 20),
        ("truck", "reweighed", 1, 4.2),
        ("vans", "moved", 1, 2),
    ]
    after = parse_plan(plan_text(taken.plan), "saved")
    assert (after.sailed, after.unplaced, decks(after, "vans")) == (1, {}, {"1": 1, "2": 3})
    assert (after.voyage.lot["truck"].weights_t, after.voyage.lot["truck"].assumed) == (
        (24.2, 20),
        ("place",),
    )
    entry = report(evaluate(after))["tally"][2]
    assert (
        entry.items() >= {"port": 0, "lot": "truck", "kind": "reweighed", "units": 1, "tonnes": 4.2}.items()
    )
    assert rolled_list(evaluate(after)).only("Booking", "Rolled", "Booked", "Reason").rows == [
        ("cars", 2, 10, "short-shipped")
    ]


def test_chassis_numbers_are_matched_and_the_odd_ones_named():
    rows = "vin-1,,1|VIN2,,1|VIN2,,1|VIN4,,1|VIN9,vans,1|LATE3,,1|,cars,10|,truck,1"
    taken = take(f"VIN,Booking,Units|{rows}")
    assert [(own.kind, own.chassis) for own in taken.differences] == [
        ("short", ("VIN3",)),
        ("extra", ("VIN9",)),
        ("extra", ("LATE3",)),
    ]
    assert taken.remarks == (
        "Listed twice, and counted once: VIN2.",
        "Booked from B, but loaded here: LATE3.",
    )
    lots = taken.plan.voyage.lot
    assert lots["vans"].chassis == ("VIN1", "VIN2", "VIN4", "VIN9")
    assert (lots["later"].units, lots["later/1"].trip, lots["later/1"].chassis) == (7, (0, 2), ("LATE3",))
    assert taken.plan.parcels_of["vans"] == PLAN.parcels_of["vans"]


def test_a_chassis_number_that_is_already_aboard_is_not_counted_again():
    taken = take("|".join(["VIN", "VIN1", *PLAN.voyage.lot["later"].chassis]), port=1)
    assert not (taken.differences or taken.questions)
    assert taken.remarks[0] == "Already loaded at A, and not counted again: VIN1."


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("Booking,Units|later,8", "for another port"),
        (f"{BY_BOOKING}|later,8", "for another port"),
        ("Booking,POD,Units,CEU,Height (m),Weight (t)|Q1,C,15,1,1.5,1.2", "for another voyage"),
        ("Booking,Units|vans,4|truck,1", "only part of the cargo"),
        (f"{BY_BOOKING}|Q1,1", "No later port is given as the POD of Q1"),
        ("Booking,Units,POD|cars,10,|vans,4,|truck,1,|Q1,1,C", "gives the weight, size and height of Q1"),
        ("Booking,Units,Weight each (t)|cars,10,12|vans,4,2|truck,1,20", "booked as 1.2 t"),
    ],
)
def test_what_is_plainly_amiss_is_asked_about(text, doubt):
    assert doubt in take(text).questions[0]


@pytest.mark.parametrize(
    "text",
    [
        "VIN1|VIN2|VIN4",
        "Tally for A|Chassis|VIN1|VIN2|VIN4|Total: 3|Signed by the tally clerk",
        "Ident;Remarks|VIN1;|VIN2;scratched|VIN3;short shipped|VIN4;",
        "VIN,Loaded|VIN1,Y|VIN2,Y|VIN3,N|VIN4,Y",
        "VIN,Status|VIN1,Loaded|VIN2,Loaded|VIN3,Not loaded|VIN4,Loaded",
        "VIN,Short-shipped|VIN1,|VIN2,|VIN3,x|VIN4,",
        "VIN,Planned deck,Actual deck|VIN1,1,Deck 2|VIN2,1,D02|VIN4,1,2-A2",
        "Booking,Booked,Loaded|vans,4,3",
        "Booking,Pieces loaded,POD|vans,3,CADIZ",
        "POL,POD,Units|A,C,3",
    ],
)
def test_a_tally_need_not_repeat_what_was_booked(text):
    plan = tiny.plan(SHIP, PLAN.voyage.lot["vans"], vans="2-A2")
    assert told(take(text, plan)) == [("vans", "short", 1, 2)]


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("Colour,Keys|red,2", "No heading names the chassis number or the booking"),
        ("Booking|cars|vans", "number of vehicles"),
        ("VIN1,2140|VIN2,2210", "could be it"),
        ("VIN,Deck|VIN1,2|VIN2,7|VIN3,2", 'row 3: there is no deck "7" in use'),
        ("Booking,Units,Remarks|cars,10,2 short", "stayed ashore, fully or partly"),
    ],
)
def test_what_a_tally_leaves_open_is_refused_with_the_cause(text, why):
    with pytest.raises(InputError, match=why):
        reading(text).settled()


def test_it_is_a_fact_even_against_the_limits_and_later_edits_leave_it():
    taken = take("Booking,Units,Deck|cars,60,2|vans,4,2|truck,1,2")
    after = parse_plan(plan_text(taken.plan), "saved")
    assert (after.unplaced, decks(after, "truck")) == ({}, {"2": 1})
    warnings = " ".join(warning.text for warning in find_warnings(after, []))
    assert "too tall" in warnings
    assert set(with_lots(after, after.voyage.lots[:-1]).parcels) == {p for p in after.parcels if p.on == 0}
    with pytest.raises(InputError, match="the tally for that port is entered"):
        with_sailed(after, 0)


def test_later_cargo_gives_way_and_is_mended():
    taken = take("Booking,Units,Deck|cars,10,2|cars,42,1|vans,4,2|truck,1,1")
    mended = mend_later_ports(taken, Options(None, 200))
    assert taken.plan.unplaced and not mended.unplaced
    assert {p for p in mended.parcels if p.on == 0} == {p for p in taken.plan.parcels if p.on == 0}


def test_a_mark_that_only_the_tally_has_is_kept_through_a_newer_list():
    after = take("Booking,Units,IMDG|cars,9,|vans,4,|truck,1,3").plan
    update = apply_booking_list(after, PLAN.voyage)
    assert (update.changes, update.after.plan.voyage) == ([], after.voyage)
    assert after.voyage.lot["truck"].imdg_classes == ("3",)


def test_a_corrected_tally_takes_back_what_was_aboard_after_all():
    first = take(BY_BOOKING.replace("10", "7")).plan
    (tally,) = take(BY_BOOKING.replace("10", "9"), first).plan.tallies
    assert [own.units for own in tally.differences if own.kind == "short"] == [1]


def test_a_few_changes_can_be_typed():
    changes = [
        Typed(Discrepancy.SHORT, "vin2"),
        Typed(Discrepancy.EXTRA, "cars", 2, deck=0),
        Typed(Discrepancy.REWEIGHED, "truck", weight_t=17.5),
        Typed(Discrepancy.MOVED, "VIN4", deck=0),
        Typed(Discrepancy.EXTRA, "bus", unbooked=lot("bus", 0, 1, 1, 450, 3.4, 12.0)),
    ]
    taken = take_tally(PLAN, 0, typed_tally(PLAN, 0, changes))
    assert told(taken) == [
        ("vans", "short", 1, 2),
        ("cars", "extra", 2, 2.4),
        ("bus", "extra", 1, 12),
        ("truck", "reweighed", 1, -2.5),
        ("vans", "moved", 1, 2),
    ]
    assert taken.differences[0].chassis == ("VIN2",)
    (by_count,) = take_tally(PLAN, 0, typed_tally(PLAN, 0, [Typed(Discrepancy.SHORT, "vans", 2)])).differences
    assert (by_count.units, by_count.chassis) == (2, ())


def test_only_a_port_that_she_sails_from_has_a_tally():
    assert port_named(PLAN.voyage, "b") == 1
    with pytest.raises(InputError, match="it sails from A and B"):
        port_named(PLAN.voyage, "C")


@settings(max_examples=20)
@given(seeds)
def test_any_tally_is_taken_as_it_is_counted(seed):
    rng, plan = random.Random(seed), tiny.planned(tiny.random_plan(seed), steps=50)
    for port in sorted(rng.sample(plan.voyage.legs, min(2, len(plan.voyage.legs))), reverse=seed % 5 == 0):
        rows = [
            (own.id, max(own.units + rng.choice((0, 0, -3, 2, 30)), 1), rng.choice((own.weight_t, 4.5)))
            for own in plan.voyage.lots
            if own.pol == port and rng.random() < 0.9
        ]
        lines = [f"{name},{units},{weight},{rng.choice(('', '', '1'))}" for name, units, weight in rows]
        if not rows:
            continue
        found = reading("|".join(["Booking,Units,Weight each (t),Deck", *lines]), plan, port)
        before, plan = plan, take_tally(plan, port, found.loaded).plan
        assert_valid(plan)
        aboard = [own for own in plan.voyage.lots if own.pol == port and own.id not in plan.unplaced]
        assert sorted((own.reference, t) for own in aboard for t in own.weights) == sorted(
            (name, weight) for name, units, weight in rows for _ in range(units)
        )
        assert all(
            plan.unplaced.get(own.id) == before.unplaced.get(own.id)
            for own in plan.voyage.lots
            if own.pol < port
        )


def test_vehicles_that_came_as_planned_keep_their_places_in_the_drawing():
    def places(plan):
        lots = plan.voyage.lot
        return {
            lots[own.lot].chassis[own.number] if own.lot[0] == "a" else own[:2]: (own.deck, own.x, own.y)
            for own in plan.vehicles
        }

    before = laid_out()
    gone, heavy, moved, *others = before.voyage.lot["a"].chassis
    rows = [f"{heavy},,1,3.9,", f"{moved},,1,,2", *(f"{name},,1,," for name in others), ",b,6,,", ",c,9,,"]
    taken = take("|".join(["VIN,Booking,Units,Weight (t),Deck", *rows]), before)
    old, new = places(before), places(after := mend_later_ports(taken, Options(None, 50)))
    # The one that turned out to be a heavy unit needs more room for its lashings, on the same deck.
    assert {name for name in old if old[name] != new.get(name)} - {heavy} == {gone, moved}
    assert new[heavy][0] == old[heavy][0]
    assert (new[moved][0], len(new), after.voyage.lot["a/1"].weight_t) == (1, len(old) + 1, 3.9)
    assert_valid(parse_plan(plan_text(after), "saved"))


def test_extra_cargo_with_no_floor_is_aboard_all_the_same():
    taken = take("Booking,Units|a,12|b,6|c,300", laid_out())
    after = mend_later_ports(taken, Options(None, 5))
    ashore, evaluation = after.unplaced.get("d", 0), evaluate(after)
    assert any("without a place on deck" in warning.title for warning in find_warnings(after, []))
    assert report(evaluation)["totals"]["without_place"] == ashore
    assert "c" not in [row[0] for row in unplaced_list(evaluation).rows]
    assert 318 in port_totals(evaluation).rows[0]


def test_only_the_extra_vehicles_of_a_lot_have_assumed_places():
    first = take("Booking,Units|cars,12|vans,4|truck,1").plan
    assert (
        parse_plan(plan_text(first), "saved").voyage.lot["cars"].assumptions == "place of 2 vehicles assumed"
    )
    second = take("Booking,Units|cars,13|vans,4|truck,1", first).plan
    assert second.voyage.lot["cars"].assumptions == "place of 3 vehicles assumed"
    third = take("Booking,Units,Deck|cars,13,2|vans,4,2|truck,1,", second).plan
    assert third.voyage.lot["cars"].assumptions == "place of 3 vehicles assumed"
    assert (
        take("Booking,Units,Deck|cars,10,2-A1|cars,3,2-A2|vans,4,|truck,1,1", third)
        .plan.voyage.lot["cars"]
        .assumed
        == ()
    )


def test_a_list_that_lacks_many_small_lots_is_asked_about():
    plan = tiny.plan(
        SHIP, lot("big", 0, 1, 30), *(lot(name, 0, 1, 1) for name in "pqrs"), big="2-A1 2-A2 2-A3"
    )
    plan = plan.exchanging((), [tiny.parcel(plan, name, "1-A1") for name in "pqrs"])
    assert "only part of the cargo" in take("Booking,Units|big,30", plan).questions[0]


def test_a_newer_list_without_chassis_numbers_keeps_those_that_are_known():
    bare = tuple(replace(own, chassis=()) for own in PLAN.voyage.lots)
    update = apply_booking_list(PLAN, replace(PLAN.voyage, lots=bare))
    assert (update.changes, update.after.plan.voyage) == ([], PLAN.voyage)


def test_only_the_vehicle_that_is_too_heavy_is_warned_of():
    design = SHIP.design
    weak = replace(
        SHIP, design=replace(design, decks=(design.decks[0], replace(design.decks[1], max_vehicle_t=2.5)))
    )
    after = take(
        "VIN,Weight (t)|VIN1,2|VIN2,2.8|VIN3,2|VIN4,2.1",
        tiny.plan(weak, PLAN.voyage.lot["vans"], vans="2-A2"),
    ).plan
    assert [own.chassis for own in after.voyage.lots] == [("VIN1", "VIN3", "VIN4"), ("VIN2",)]
    assert [warning.text[:19] for warning in find_warnings(after, []) if warning.is_fault] == [
        "A to C, 1 of vans/1"
    ]
