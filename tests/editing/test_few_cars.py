"""A few cars that are put on another deck move few others, and the drawing stays sound."""

import random
from dataclasses import replace

import pytest
import tiny
from counts import counts
from floor_checks import assert_sound, cars, drawn, everyone, shut_off_deck

from stowgui.editing import few_cars, mending
from stowgui.editing.amendments import with_lots
from stowgui.editing.few_cars import add_few_cars, move_few_cars
from stowgui.editing.mending import RequestedMove, mend
from stowgui.editing.mending_summary import summary
from stowgui.editing.moves import move, swap
from stowgui.editing.suggestions import best_first
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel
from stowgui.model.voyage import Urgency
from stowgui.planning.budget import Budget, Monitor, Options
from stowgui.rules.evaluator import evaluate
from stowgui.rules.groups import find_strays
from stowgui.stowing.finishing import lay_out_after_edit
from stowgui.ui.mending.session import can_make_room

STEPS = Options(None, 10)


def laid_out(ship, *lots, **places):
    plan = lay_out_after_edit(tiny.plan(ship, *lots, **places))
    assert counts(plan) == (0, 0)
    return plan


def put(plan, name, deck, block=None, **how):
    return mend(
        plan, requested_moves=[RequestedMove(plan.parcels_of[name], deck, block)], options=STEPS, **how
    )


def others_moved(before, mended, name):
    after = mended.after.plan
    assert_sound(after)
    assert not mended.refusal and counts(after) == (0, 0)
    assert list(mended.put) == sorted(after.parcels_of[name]) and all(p.pinned for p in mended.put)
    return [vehicle for vehicle in set(everyone(before)) - set(everyone(after)) if vehicle.lot != name]


@pytest.fixture
def no_optimiser(monkeypatch):
    monkeypatch.setattr(mending, "repair", lambda *given: pytest.fail("the optimiser was asked"))


def two_decks(aloft):
    """Four cars fill a panel. The two of lot a and the ten of lot b fill deck 1."""
    lots = cars("a", 0, 1, 2), cars("b", 0, 1, 10), cars("c", 0, 1, aloft)
    return laid_out(drawn("@a.", "a.", ceu=4), *lots, a="1-A1", b="1-A3 1-A2 1-A1", c="2-A2 2-A1")


@pytest.mark.usefixtures("no_optimiser")
@pytest.mark.parametrize(("aloft", "moved"), [(6, 0), (7, 1), (8, 2)])
def test_cars_take_the_gaps_on_a_deck_and_then_change_places_one_for_one(aloft, moved):
    plan = two_decks(aloft)
    mended = put(plan, "a", 1)
    assert len(others_moved(plan, mended, "a")) == moved
    assert {vehicle.deck for vehicle in everyone(mended.after.plan, "a")} == {1}


@pytest.mark.usefixtures("no_optimiser")
def test_cars_that_are_put_in_a_block_stand_in_it():
    plan = two_decks(8)
    block = tiny.block(plan, "2-A2")
    mended = put(plan, "a", 1, block)
    assert len(others_moved(plan, mended, "a")) == 2
    assert {panel for parcel in mended.put for panel in parcel.panels} <= set(block.panels)


@pytest.mark.usefixtures("no_optimiser")
def test_a_car_for_an_earlier_port_takes_one_place_at_the_ramp():
    lots = cars("short", 0, 1, 1), cars("long", 0, 2, 12)
    plan = laid_out(drawn(".@a", "a..", ceu=4), *lots, short="1-A3", long="2-A3 2-A2 2-A1")
    mended = put(plan, "short", 1)
    assert len(others_moved(plan, mended, "short")) == 1
    assert tiny.panels(mended.after.plan, "short") == {"2-A1"}
    assert "way" not in summary(evaluate(plan), mended.after, mended.put)


@pytest.mark.usefixtures("no_optimiser")
def test_only_the_cars_on_the_way_to_a_deck_that_is_shut_off_move():
    plan = shut_off_deck()
    mended = put(plan, "short", 2)
    assert len(others_moved(plan, mended, "short")) == 10
    assert summary(evaluate(plan), mended.after, mended.put).startswith(
        "10 others move (a way must be cleared over deck 2 at B), 0 rehandles"
    )


@pytest.mark.usefixtures("no_optimiser")
def test_with_the_fewest_moves_the_cars_on_the_way_are_rehandled_instead():
    plan = shut_off_deck()
    mended = put(plan, "short", 2, fewest_moves=True)
    assert_sound(mended.after.plan)
    assert {vehicle.deck for vehicle in everyone(mended.after.plan, "short")} == {2}
    assert summary(evaluate(plan), mended.after, mended.put).startswith("0 others move, 10 rehandles")


@pytest.mark.usefixtures("no_optimiser")
def test_the_fewest_moves_add_no_rehandle_where_the_way_is_open():
    plan = two_decks(8)
    assert len(others_moved(plan, put(plan, "a", 1, fewest_moves=True), "a")) == 2


@pytest.mark.usefixtures("no_optimiser")
def test_a_car_whose_trip_conflicts_with_that_of_a_deck_gets_a_panel_to_itself_beside_the_ramp():
    """It comes at B, when the others are aboard, and stays at C, when they leave by the ramp in 2-A2."""
    lots = cars("late", 1, 3, 1), cars("early", 0, 2, 12)
    plan = laid_out(drawn("a@....", ".a.", ceu=4), *lots, late="1-A6", early="2-A3 2-A2 2-A1")
    mended = put(plan, "late", 1)
    assert len(others_moved(plan, mended, "late")) == 8
    assert tiny.panels(mended.after.plan, "late") in ({"2-A1"}, {"2-A3"})


@pytest.mark.usefixtures("no_optimiser")
def test_a_car_whose_panel_is_emptied_keeps_its_place_if_the_next_panel_has_its_room():
    """The way to deck 3 leads through 2-A2, where a car has its room. It stands clear of the lane, in 2-A3."""
    lots = cars("short", 0, 1, 1), cars("long", 0, 2, 1)
    plan = tiny.plan(drawn("@a", "ab.", "b.", ceu=4), *lots, short="1-A2", long="2-A2")
    places = [Vehicle("short", 0, 0, 1, 0, 15, 0, 180), Vehicle("long", 0, 0, 2, 1, 24.3, 1.7, 180)]
    plan = tiny.with_places(plan, places)
    mended = put(plan, "short", 2)
    assert (others_moved(plan, mended, "short"), tiny.panels(mended.after.plan, "long")) == ([], {"2-A3"})


def test_a_car_that_makes_way_for_a_dropped_one_and_finds_no_gap_is_pushed_in_among_the_rest():
    """As at the ramp above, but the ranks of deck 2 have spread over all its spare floor."""
    lots = cars("short", 0, 1, 1), cars("long", 0, 2, 16)
    plan = tiny.plan(drawn(".@a", "a..", ceu=7, pillar_m=0), *lots, short="1-A3", long="2-A3 2-A2 2-A1")
    ranks = [(x, y) for x in (5, 12, 19, 26) for y in (-2.85, -0.95, 0.95, 2.85)]
    places = [Vehicle("long", at, 0, 2, 1, *place, 180) for at, place in enumerate(ranks)]
    plan = tiny.with_places(plan, [Vehicle("short", 0, 0, 1, 0, 25, 0, 180), *places])
    after, moved = dropped(plan, "short", "2-A1")
    assert 0 < len(moved) <= 8 and {vehicle.deck for vehicle in everyone(after)} == {1}


@pytest.mark.usefixtures("no_optimiser")
def test_no_more_than_eight_move_for_the_sake_of_a_tidier_place():
    """Eight make way. Two could stay with their lot in 2-A3, if the cars for D there joined theirs on deck 1."""
    lots = cars("short", 0, 1, 1), cars("long", 0, 2, 10), cars("far", 0, 3, 2), cars("below", 0, 3, 1)
    plan = tiny.plan(
        drawn("..@a... ...----", "ab.", "b.", ceu=4), *lots, short="1-A4", far="2-A3", below="1-A7"
    )
    rooms = tuple(
        (plan.ship.named[name], room) for name, room in (("2-A3", 200), ("2-A2", 400), ("2-A1", 400))
    )
    plan = lay_out_after_edit(plan.exchanging((), [Parcel("long", 10, 0, 2, rooms)]))
    assert len(others_moved(plan, put(plan, "short", 2), "short")) == 8


def test_cars_that_are_put_among_cargo_for_another_port_stand_together():
    """The last rank of deck 2 has a gap on each side. The car next to the first gap goes over to the second."""
    lots = cars("a", 0, 2, 2), cars("b", 0, 1, 14)
    plan = tiny.plan(drawn("@a", "a.", ceu=10, pillar_m=0), *lots, a="1-A1")
    rooms = tuple((panel, 700) for panel in plan.ship.decks[1])
    spots = [(x, y) for x in (2.4, 7.4, 12.6, 17.6) for y in (-2.85, -0.95, 0.95, 2.85)]
    del spots[15], spots[12]
    places = [Vehicle("b", at, 0, 1, 1, *spot, 180) for at, spot in enumerate(spots)]
    places += [Vehicle("a", at, 0, 2, 0, 5, y, 180) for at, y in enumerate((-2.85, -0.95))]
    plan = tiny.with_places(plan.exchanging((), [Parcel("b", 14, 0, 1, rooms[::-1])]), places)
    mended = put(plan, "a", 1)
    assert len(others_moved(plan, mended, "a")) == 1
    assert [group.units for group in find_strays(mended.after.plan)] == [2]


def grown(plan, name, more):
    lots = [replace(lot, units=lot.units + more * (lot.id == name)) for lot in plan.voyage.lots]
    after = mend(with_lots(plan, lots), options=STEPS, only_new_trouble=True).after.plan
    assert_sound(after)
    assert counts(after) == (0, 0) and len(everyone(after, name)) == len(everyone(plan, name)) + more
    return after, set(everyone(plan)) - set(everyone(after))


def test_a_place_that_moves_fewer_with_no_rehandle_is_taken_whichever_search_finds_it(monkeypatch):
    plan, move_cars = shut_off_deck(), few_cars.move_cars

    def go_astray(before, cars, fixed, stopped, may_rehandle):
        aloft = [car._replace(panels=frozenset(plan.ship.decks[2])) for car in cars]
        return move_cars(before, cars if may_rehandle else aloft, fixed, stopped, may_rehandle)

    monkeypatch.setattr(few_cars, "move_cars", go_astray)
    assert len(others_moved(plan, put(plan, "short", 1), "short")) <= 2


def test_a_heavy_unit_that_is_added_takes_the_floor_of_as_few_cars_as_it_can():
    """Only deck 1 is high enough, and it is full. The truck covers two cars' lengths and two lanes."""
    truck = cars("truck", 0, 1, 1, size=400, height=3.0, weight=9, length_m=7.5, width_m=2.4)
    ship = drawn("@a.", "a..", ceu=8, heights=(4.0, 2.0), pillar_m=0)
    plan = laid_out(ship, cars("a", 0, 1, 24), a="1-A3 1-A2 1-A1")
    after = add_few_cars(with_lots(plan, [*plan.voyage.lots, truck]), (), Budget(STEPS))
    assert_sound(after)
    assert counts(after) == (0, 0) and len(set(plan.vehicles) - set(after.vehicles)) == 4


def test_an_update_says_how_many_it_takes_off_beside_those_that_it_adds():
    plan = two_decks(6)
    after, _ = grown(with_lots(plan, plan.voyage.lots[1:]), "c", 1)
    assert summary(evaluate(plan), evaluate(after)).startswith("1 added and 2 taken off, 0 others move")


def floor_for_two_more(*lots, ceu=20):
    """The one panel has floor for eight cars, and six are there."""
    plan = laid_out(drawn("@", ceu=ceu, pillar_m=0), cars("a", 0, 1, 6), a="1-A1")
    return with_lots(plan, [*plan.voyage.lots, *lots])


def test_added_cars_keep_the_places_that_they_have_found_if_the_last_finds_none():
    plan = floor_for_two_more(cars("b", 0, 1, 3))
    after = add_few_cars(plan, (), Budget(STEPS))
    assert_sound(after)
    assert after.unplaced == {"b": 1}


def test_the_last_places_go_to_cars_that_must_go():
    plan = floor_for_two_more(cars("b", 0, 1, 2, size=110), cars("urgent", 0, 1, 2, urgency=Urgency.MUST_GO))
    assert add_few_cars(plan, (), Budget(STEPS)) is plan
    assert mend(plan, options=STEPS, only_new_trouble=True).after.plan.unplaced == {"b": 2}


def test_no_cars_are_added_one_by_one_to_a_ship_that_is_overbooked():
    plan = floor_for_two_more(cars("b", 0, 1, 3), ceu=8)
    assert add_few_cars(plan, (), Budget(STEPS)) is plan


def test_a_lot_that_was_turned_away_is_not_split_to_fill_the_gaps():
    plan = replace(
        floor_for_two_more(cars("b", 0, 1, 3), cars("c", 0, 1, 1)), turned_away=(("b", "no floor"),)
    )
    assert add_few_cars(plan, (), Budget(STEPS)).unplaced == {"b": 3}


def test_a_car_that_is_added_moves_one_other_sooner_than_become_a_stray():
    """Deck 2 is full, and no other deck has cargo for B. One of the cars for C joins the rest on deck 3."""
    lots = cars("b", 0, 1, 11), cars("c", 0, 2, 5), cars("aloft", 0, 2, 10)
    ship = drawn("a@b", "a...", "b....", ceu=4)
    plan = laid_out(ship, *lots, b="2-A1 2-A2 2-A3", c="2-A4 2-A3", aloft="3-A5 3-A4 3-A3")
    after, moved = grown(plan, "b", 1)
    assert [vehicle.lot for vehicle in moved] == ["c"]
    assert {vehicle.deck for vehicle in everyone(after, "b")} == {1}
    assert len(find_strays(after)) == len(find_strays(plan))


@pytest.mark.parametrize("is_pinned", [True, False])
def test_cars_that_are_pinned_or_kept_do_not_make_way(is_pinned):
    plan = shut_off_deck()
    plan = replace(
        plan, parcels=tuple(p._replace(pinned=is_pinned and p.lot == "long") for p in plan.parcels)
    )
    after = put(plan, "short", 2, keep=() if is_pinned else plan.parcels_of["long"]).after.plan
    assert [v[:8] for v in everyone(after, "long")] == [v[:8] for v in everyone(plan, "long")]


def test_cars_do_not_take_the_places_of_those_that_are_kept():
    plan = two_decks(8)
    mended = put(plan, "a", 1, keep=plan.parcels_of["c"])
    assert "less room" in mended.refusal and mended.after.plan is plan


def test_a_deck_is_not_loaded_beyond_its_weight_limit():
    plan = two_decks(6)
    decks = (plan.ship.design.decks[0], replace(plan.ship.design.decks[1], max_cargo_t=7.3))
    plan = replace(plan, ship=type(plan.ship)(replace(plan.ship.design, decks=decks)))
    after = put(plan, "a", 1).after.plan
    assert sum(vehicle.deck == 1 for vehicle in everyone(after)) == 6


def test_a_request_that_is_stopped_moves_nothing():
    plan = shut_off_deck()
    assert (
        move_few_cars(
            evaluate(plan),
            [RequestedMove(plan.parcels_of["short"], 2)],
            (),
            Budget(STEPS, Monitor(stopped=lambda: True)),
        )
        is None
    )


@pytest.mark.parametrize("seed", range(6))
def test_any_car_on_a_ship_with_several_trips_leaves_a_sound_drawing(seed):
    rng = random.Random(seed)
    trips = {"deep": (0, 3), "late": (1, 3), "early": (0, 2), "one": rng.choice([(0, 1), (0, 2), (1, 2)])}
    lots = [cars(name, *trip, 2 if name == "one" else rng.randint(9, 12)) for name, trip in trips.items()]
    ship = drawn("@ab. ....", "a..", "b..", ceu=6)
    plan = laid_out(ship, *lots, deep="2-A3 2-A2", late="3-A3 3-A2", early="1-B4 1-A4", one="1-B1")
    mended = put(plan, "one", rng.choice((1, 2)))
    # Only the cargo whose trip crosses its own may have to leave the deck altogether.
    assert sum(vehicle.lot != "late" for vehicle in others_moved(plan, mended, "one")) <= 4


def dropped(plan, name, panel):
    after = lay_out_after_edit(plan.exchanging(plan.parcels_of[name], [tiny.parcel(plan, name, panel)]))
    assert_sound(after)
    assert counts(after) == (0, 0) and not after.parcels_of[name][0].pinned
    assert after.home_of(after.parcels_of[name][0]) == tiny.block(plan, panel)
    return after, [vehicle for vehicle in set(everyone(plan)) - set(everyone(after)) if vehicle.lot != name]


def test_a_dropped_car_takes_a_gap_in_its_block_where_it_would_push_many_aside():
    """2-A6 has room for one more car and no floor, and the nearest gap is three panels away."""
    plan = laid_out(
        drawn("@a", "a.....", ceu=9), cars("a", 0, 1, 1), cars("b", 0, 1, 26), a="1-A1", b="2-A4 2-A5 2-A6"
    )
    after, moved = dropped(plan, "a", "2-A6")
    assert (moved, tiny.panels(after, "a")) == ([], {"2-A3"})


def test_a_car_that_stays_aboard_makes_way_at_the_ramp_for_a_dropped_one():
    """It stands in the middle of 2-A1, where the ramp comes up. The dropped car has to get off there at B."""
    lots = cars("short", 0, 1, 1), cars("long", 0, 2, 1)
    plan = tiny.plan(drawn(".@a", "a..", ceu=4), *lots, short="1-A3", long="2-A1")
    places = [Vehicle("short", 0, 0, 1, 0, 25, 0, 180), Vehicle("long", 0, 0, 2, 1, 5, 0, 180)]
    after, moved = dropped(tiny.with_places(plan, places), "short", "2-A1")
    assert len(moved) == 1 and {vehicle.deck for vehicle in everyone(after)} == {1}


def test_a_drop_says_how_many_others_move_if_the_block_is_filled_again():
    """The car for C must go deepest. The block is filled again from there, so the four in 2-A2 go far in."""
    ship, lots = drawn("b@a", "a.......", "b", ceu=4), (cars("long", 0, 2, 1), cars("short", 0, 1, 4))
    plan = laid_out(ship, *lots, cars("near", 0, 1, 4), long="3-A1", short="2-A8", near="2-A2")
    edit = move(evaluate(plan), plan.parcels_of["long"], tiny.block(plan, "2-A8"))
    assert edit.verdict == "at least 4 others must move, no extra rehandles"
    assert can_make_room(edit, plan.parcels_of["long"], tiny.block(plan, "2-A8"))
    assert best_first([edit, quiet := replace(edit, restacked=0)]) == [quiet, edit]


def test_a_car_is_not_dropped_where_many_would_be_parked_again_but_room_is_made():
    """As above, but eight would go far in. One of the four in 2-A8 makes way instead."""
    ship, lots = drawn("b@a", "a.......", "b", ceu=4), (cars("long", 0, 2, 1), cars("short", 0, 1, 4))
    plan = laid_out(ship, *lots, cars("near", 0, 1, 8), long="3-A1", short="2-A8", near="2-A3 2-A2")
    block = tiny.block(plan, "2-A8")
    edit = move(evaluate(plan), plan.parcels_of["long"], block)
    assert edit.verdict == "full, unless 8 others are parked again" and edit.after.plan is plan
    assert can_make_room(edit, plan.parcels_of["long"], block)
    assert len(others_moved(plan, put(plan, "long", 1, block), "long")) <= 1


def test_two_cars_swap_with_two_of_a_larger_lot_though_all_of_it_would_fit():
    lots = cars("a", 0, 1, 2), cars("b", 0, 1, 8)
    plan = laid_out(drawn("@a..", "a.", ceu=4), *lots, a="1-A4", b="2-A2 2-A1")
    edit = swap(evaluate(plan), plan.parcels_of["a"], *plan.parcels_of["b"])
    assert (edit.moved, edit.displaced) == (2, 2) and edit.verdict.startswith("6 others stay in ")
