"""Loading in progress, on a ferry with two lanes. The ramp is aft, so bay 8 fills first."""

from dataclasses import replace

import ferry
import pytest
from ferry import place, stowed, trailer

from stowgui import api
from stowgui.editing.amendments import with_lots
from stowgui.editing.loading.changes import mark_no_shows, reweigh
from stowgui.editing.loading.empty_places import place_late_units
from stowgui.editing.loading.list_so_far import put_aboard_in
from stowgui.editing.loading.progress import mark_aboard
from stowgui.editing.loading.units import Unit, find_unit
from stowgui.editing.mending import mend
from stowgui.editing.rebooking import apply_booking_list
from stowgui.formats.plan_file import parse_plan, plan_text
from stowgui.layout.by_hand.edits import pin_vehicles
from stowgui.placement.aboard import why_aboard_cannot_change

PLACES = {"a": "1:8P", "b": "1:8S", "c": "1:7P", "d": "1:7S", "e": "1:6P", "f": "1:6S"}


def six(vessel=None, **lots):
    return stowed(vessel or ferry.ship(), *(lots.get(name) or trailer(name) for name in PLACES), **PLACES)


def loaded(plan, names):
    for name in names:
        plan = api.load(plan, name)
    return plan


def places(plan):
    return {lot.id: place(plan, lot.id) for lot in plan.voyage.lots}


def entries(plan):
    report = api.report(plan)
    return {report["parcels"][entry["parcel"]]["lot"]: entry for entry in report["vehicles"]}


def numbers(plan):
    return {(entry["x"], entry["y"]): entry["place"] for entry in entries(plan).values()}


def test_units_that_come_in_order_get_their_own_places():
    plan = loaded(six(), "abc")
    assert places(plan) == PLACES
    assert {name for name, entry in entries(plan).items() if entry.get("aboard")} == set("abc")
    assert (plan.sailed, parse_plan(plan_text(plan), "p")) == (0, plan)


def test_a_unit_that_would_close_the_deck_changes_places_with_one_other():
    before = loaded(six(), "e")
    after = api.load(before, "f")
    moved = {name for name in PLACES if place(after, name) != place(before, name)}
    assert (len(moved), "f" in moved, place(after, "f")[2]) == (2, True, "8")
    assert numbers(after) == numbers(six())


def test_the_lane_to_the_upper_deck_stays_open_until_that_is_full():
    lots = trailer("up"), trailer("near", height=4.5)
    plan = stowed(ferry.ship({}, {"height_m": 4.3}), *lots, up="2:8P", near="1:2P")
    assert api.advise(plan, "near")["place"] is None
    assert api.advise(api.load(plan, "up"), "near")["deck"] == "1"


def test_a_unit_waits_if_the_open_places_are_for_another_port():
    far = {name: trailer(name, trip=(0, 2)) for name in "abcd"}
    plan = mark_aboard(plan := six(**far), [ferry.vehicle(plan, "e")])
    advice = api.advise(plan, "f")
    assert (advice["place"], "must wait" in advice["text"], "for cargo to" in advice["text"]) == (
        None,
        True,
        True,
    )
    with pytest.raises(api.InputError, match="must wait"):
        api.load(plan, "f")


def test_a_unit_waits_rather_than_break_segregation():
    lots = trailer("gas", "2.1"), trailer("b"), trailer("e"), trailer("acid", "5.1")
    plan = stowed(ferry.ship(), *lots, gas="1:8P", b="1:8S", e="1:4P", acid="1:4S")
    plan = mark_aboard(plan, [ferry.vehicle(plan, name) for name in ("gas", "e")])
    assert "from gas" in api.advise(plan, "acid")["text"]
    assert place(loaded(plan, ["b", "acid"]), "acid") == "1:4S"


def test_a_no_show_moves_nothing_and_a_late_booking_takes_its_place_and_number():
    start = loaded(six(), "ab")
    plan = api.no_show(start, ["c"])
    assert places(plan) == {name: at for name, at in PLACES.items() if name != "c"}
    assert numbers(plan).items() < numbers(start).items()
    plan = place_late_units(with_lots(plan, [*plan.voyage.lots, trailer("late")]))
    assert (place(plan, "late"), numbers(plan)) == (PLACES["c"], numbers(start))


def test_a_late_booking_gets_a_new_number_on_floor_that_can_be_reached():
    plan = loaded(six(), "abcdef")
    plan = api.load(with_lots(plan, [*plan.voyage.lots, trailer("late")]), "late")
    late = entries(plan)["late"]
    assert (late["deck"], late["place"]) in {("1", 7), ("2", 1)}
    assert not any("cut off" in warning for warning in api.report(plan)["warnings"])


def test_a_new_weight_moves_two_only_if_the_deck_is_then_overweight():
    lots = trailer("a"), trailer("b"), trailer("light", weight=10.0)
    plan = api.load(stowed(ferry.ship({"max_cargo_t": 42}), *lots, a="1:8P", b="1:8S", light="2:8P"), "a")
    assert places(api.set_weight(plan, "a", 22)) == places(plan)
    assert places(api.set_weight(plan, "a", 25)) == {"a": "1:8P", "b": "2:8P", "light": "1:8S"}


def test_one_of_a_lot_is_struck_off_and_the_others_keep_their_places():
    lot = trailer("l", units=3, chassis=("AAA1", "BBB2", "CCC3"))
    plan = api.no_show(api.load(stowed(ferry.ship(), lot, l="1:8P 1:8S 1:7P"), "BBB2"), ["AAA1"])
    found = {v["chassis"]: (v["x"], v["y"], "aboard" in v) for v in api.report(plan)["vehicles"]}
    assert found == {"BBB2": (75, 2, True), "CCC3": (65, -2, False)}


def test_the_verdict_names_the_places_that_units_out_of_turn_cut_off():
    plan = api.load(six(), "e")
    plan = put_aboard_in(plan, Unit("f", 0), 0, entries(plan)["f"]["place"])
    assert any(warning.startswith("4 places cut off on deck 1") for warning in api.report(plan)["warnings"])


def test_what_is_aboard_cannot_be_unpinned_or_deleted():
    plan = api.load(six(), "a")
    assert "a is aboard" in why_aboard_cannot_change(plan, pin_vehicles(plan, plan.aboard, False))
    assert "a is aboard" in why_aboard_cannot_change(plan, with_lots(plan, plan.voyage.lots[1:]))
    assert not why_aboard_cannot_change(plan, with_lots(plan, plan.voyage.lots[:-1]))
    with pytest.raises(api.InputError, match="a is aboard"):
        api.no_show(plan, ["a"])


def test_sailing_ends_it_with_a_tally():
    plan = api.sail(api.set_weight(loaded(six(), "abcde"), "a", 23))
    report = api.report(parse_plan(plan_text(plan), "p"))
    found = [(row["lot"], row["kind"], row["tonnes"]) for row in report["tally"]]
    assert (report["sailed"], found) == (1, [("f", "short", 20), ("a", "reweighed", 3)])
    assert not plan.loading and not any(vehicle.pinned for vehicle in plan.vehicles)


def test_a_number_is_found_by_its_end_or_behind_a_prefix_but_never_guessed():
    plan = six(a=replace(trailer("a"), chassis=("LKW2033",)), b=replace(trailer("b"), chassis=("NTX2033",)))
    assert {find_unit(plan, text) for text in ("lkw 2033", "W2033", "]C1LKW2033")} == {Unit("a", 0)}
    for text, why in (("2033", "could be"), ("XYZ1234", "not booked")):
        with pytest.raises(api.InputError, match=why):
            find_unit(plan, text)


def test_a_newer_list_leaves_a_booking_of_several_as_it_was_found_and_says_so():
    start = stowed(ferry.ship(), trailer("a", units=3), trailer("b"), a="1:8P 1:8S 1:7P", b="1:7S")
    plan = mark_no_shows(reweigh(start, Unit("a", 0), 26)[0], [Unit("a", 2)])
    update = apply_booking_list(plan, start.voyage)
    assert list(update.after.plan.voyage.lot["a"].weights) == [26, 20]
    assert [(change.kind, change.lot.id) for change in update.changes] == [
        ("Not applied during loading", "a")
    ]


def test_a_newer_list_undoes_neither_a_weighing_nor_a_no_show_and_its_late_booking_fills_the_gap():
    start = six()
    plan = api.no_show(api.set_weight(loaded(start, "ab"), "a", 26), ["c"])
    newer = replace(start.voyage, lots=(*start.voyage.lots, trailer("late", weight=31.0)))
    after = mend(apply_booking_list(plan, newer).after.plan, only_new_trouble=True).after.plan
    assert (after.voyage.lot["a"].weight_t, "c" in after.voyage.lot) == (26, False)
    assert (place(after, "late"), numbers(after)) == (PLACES["c"], numbers(start))
