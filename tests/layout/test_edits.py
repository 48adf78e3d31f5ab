"""Laying out again after an edit."""

from dataclasses import replace

import pytest
import tiny
from floor_checks import assert_sound, cars, drawn, everyone, floorless, with_deck
from laid_out import laid_out

from stowgui.editing.amendments import with_lots, with_rotation, with_ship
from stowgui.editing.moves import move
from stowgui.formats.vehicle_list import chassis_of
from stowgui.layout.by_hand import edits as hand
from stowgui.layout.faults import misplaced
from stowgui.layout.method import lay_out
from stowgui.layout.parking.squeezing import UnitInserter
from stowgui.model.design import Obstacle
from stowgui.model.errors import InputError
from stowgui.placement.status import without_floor
from stowgui.rules.evaluator import evaluate


def with_lot_at(plan, lot, panels):
    return plan.exchanging(plan.parcels_of[lot], [tiny.parcel(plan, lot, panels)])


def with_lot_changed(plan, name, **changes):
    return with_lots(plan, [replace(lot, **changes) if lot.id == name else lot for lot in plan.voyage.lots])


def again(plan):
    plan = lay_out(plan)
    assert_sound(plan)
    return plan


def places(plan):
    return {(v.deck, v.x, v.y, v.heading) for v in everyone(plan)}


def by_chassis(plan):
    return {chassis_of(plan, v): (v.deck, v.x, v.y) for v in everyone(plan, "a")}


def test_a_plan_that_is_laid_out_is_returned_as_it_is():
    assert lay_out(laid_out()) is laid_out()


def test_only_the_edited_deck_is_stale_and_only_the_moved_lot_moves():
    before = laid_out()
    edited = with_lot_at(before, "c", "2-B4")
    assert edited.stale_decks == {1} and not without_floor(edited)
    others = [vehicle for vehicle in everyone(before) if vehicle.lot != "c"]
    assert everyone(edited) == others
    after = again(edited)
    assert set(everyone(after)) > set(others) and len(everyone(after, "c")) == 7


def test_neighbours_close_up_only_when_a_newcomer_would_have_no_floor():
    lots = cars("a", 0, 1, 16), cars("b", 0, 1, 8), cars("c", 0, 1, 8)
    before = again(tiny.plan(drawn("@.........", ceu=8), *lots, a="1-A10 1-A9", c="1-A2"))
    after = again(before.exchanging((), [tiny.parcel(before, "b", "1-A8")]))
    assert not floorless(after) and set(everyone(after)) > set(everyone(before))


@pytest.mark.parametrize("keep", ["sailed", "pinned", None])
def test_sailed_and_pinned_vehicles_keep_their_exact_place_where_others_would_make_room(keep):
    # The floor holds 16, but not around four cars that stand in the middle of a rank's depth.
    before = again(tiny.plan(drawn("@.", ceu=8), cars("a", 0, 2, 4), cars("b", 1, 2, 12), a="1-A2"))
    for vehicle in everyone(before):
        before = hand.move_vehicle(before, vehicle, vehicle._replace(x=15.5))
    before = hand.pin_vehicles(before, everyone(before), keep == "pinned")
    before = replace(before, sailed=int(keep == "sailed"))
    after = again(before.exchanging((), [tiny.parcel(before, "b", "1-A1 1-A2")]))
    assert (everyone(after, "a") == everyone(before)) == bool(keep)
    assert bool(floorless(after)) == bool(keep)


def around_four_in_mid_rank():
    before = again(tiny.plan(drawn("@.", ceu=8), cars("a", 0, 2, 4), cars("b", 1, 2, 12), a="1-A2"))
    for vehicle in everyone(before):
        before = hand.move_vehicle(before, vehicle, vehicle._replace(x=15.5))
    return before, before.exchanging((), [tiny.parcel(before, "b", "1-A1 1-A2")])


def test_newcomers_are_squeezed_in_without_laying_the_deck_out_afresh():
    after = lay_out(around_four_in_mid_rank()[1], keeps_places=True)
    assert_sound(after)
    assert not floorless(after)


def test_a_deck_whose_places_are_to_be_kept_is_not_laid_out_afresh_for_a_few(monkeypatch):
    monkeypatch.setattr(UnitInserter, "try_park", lambda self, index: False)
    before, edited = around_four_in_mid_rank()
    assert not floorless(lay_out(edited))
    kept = lay_out(edited, keeps_places=True)
    assert floorless(kept) and {v.y for v in everyone(kept, "a")} == {v.y for v in everyone(before)}


@pytest.mark.parametrize("method", ["optimise", "bt-ca"])
def test_a_pinned_vehicle_keeps_its_place_through_planning(method):
    plan = hand.pin_vehicles(laid_out(), everyone(laid_out(), "a")[3:5], True)
    pinned = [vehicle for vehicle in everyone(plan) if vehicle.pinned]
    assert len(pinned) == 2 and not plan.stale_decks
    after = lay_out(tiny.planned(plan, method))
    assert_sound(after)
    assert [vehicle for vehicle in everyone(after) if vehicle.pinned] == pinned
    assert not any(parcel.pinned for parcel in hand.pin_vehicles(after, pinned, False).parcels)


def test_a_chassis_number_keeps_its_place_when_the_list_is_reordered_and_cut():
    before = laid_out()
    chassis = before.voyage.lot["a"].chassis[:1:-1]
    after = again(with_lot_changed(before, "a", chassis=chassis, units=10))
    assert by_chassis(after) == {number: by_chassis(before)[number] for number in chassis}


def test_a_new_chassis_number_takes_the_place_of_the_one_that_it_replaces():
    before = laid_out()
    gone, *kept = before.voyage.lot["a"].chassis
    after = again(with_lot_changed(before, "a", chassis=(*kept, "NEW")))
    assert by_chassis(after) == {
        "NEW" if number == gone else number: at for number, at in by_chassis(before).items()
    }


def test_a_restowed_vehicle_comes_back_with_its_number():
    plan = tiny.plan(drawn("@....."), cars("a", 0, 2, 6))
    first, second = (tiny.parcel(plan, "a", *where) for where in (("1-A6", (0, 1)), ("1-A3", (1, 2))))
    halves = [parcel._replace(units=3, rooms=((parcel.panels[0], 300),)) for parcel in (first, second)]
    plan = again(plan.with_parcels([*halves, halves[0]._replace(off=2, rooms=((4, 300),))]))
    off, on = ([v.number for v in plan.vehicles if (v.on, v.off) == half.trip] for half in halves)
    assert off == on and len(on) == 3


@pytest.mark.parametrize("units", [12, 5])
def test_sailed_vehicles_keep_place_and_number_through_a_restow_and_its_undoing(units):
    def leaving_first_port(plan):
        return {(v.number, v.deck, v.x, v.y, v.heading) for v in everyone(plan, "a") if v.on == 0}

    before = again(tiny.plan(drawn("@a.... ......", "a....."), cars("a", 0, 2, 12), a="1-A6 1-B6"))
    for vehicle in everyone(before):
        before = hand.move_vehicle(before, vehicle, vehicle._replace(heading=0))
    before = replace(before, sailed=1)
    edit = move(evaluate(before), before.parcels, tiny.block(before, "2-A6"), units, port=1)
    restowed = again(edit.after.plan)
    assert evaluate(restowed).rehandles >= units
    called_off = again(restowed.with_parcels(before.parcels))
    assert leaving_first_port(restowed) == leaving_first_port(called_off) == leaving_first_port(before)


def test_a_renamed_lot_and_a_new_call_move_nothing():
    before = laid_out()
    lots = [replace(lot, id=lot.id.upper()) for lot in before.voyage.lots]
    renamed = with_lots(before, lots, {name: name.upper() for name in before.voyage.lot})
    called = with_rotation(before, [("A", 0), ("New", None), ("B", 1), ("C", 2)])
    assert places(again(renamed)) == places(again(called)) == places(before)


def test_a_lot_that_grows_longer_is_laid_out_at_its_new_size():
    edited = with_lot_changed(laid_out(), "c", length_m=4.9)
    assert edited.stale_decks == {1} and len(everyone(edited, "c")) < 7 and not misplaced(edited, 1)
    assert len(everyone(again(edited), "c")) == 7


def test_a_new_obstacle_moves_only_the_vehicle_under_it():
    before = laid_out()
    hit = everyone(before, "b")[0]
    ship = with_deck(before.ship, 0, obstacles=(Obstacle(hit.x - 0.1, hit.y - 0.1, 0.2, 0.2),))
    after = again(with_ship(before, ship))
    assert set(everyone(before)) - set(everyone(after)) == {hit} and not floorless(after)


def test_a_vehicle_is_dropped_in_line_with_its_neighbours():
    plan = laid_out()
    old = min(everyone(plan, "c"), key=lambda vehicle: vehicle.x)
    new = hand.snap_vehicle(plan, old, old.deck, old.x - 4.3, old.y + 0.2, 170)
    assert (new.y, new.heading) == (old.y, 180) and not hand.refusal(plan, old, new)
    after = hand.move_vehicle(plan, old, new)
    assert_sound(after)
    assert set(everyone(after)) ^ set(everyone(plan)) == {old, new}


def test_a_vehicle_dropped_on_another_deck_takes_its_room_along():
    plan, old = laid_out(), everyone(laid_out(), "c")[0]
    after = hand.move_vehicle(plan, old, hand.snap_vehicle(plan, old, 0, 55, 5, 180))
    assert_sound(after)
    assert tiny.panels(after, "c") == {"2-B6", "1-B6"}


def test_a_drop_is_refused_with_its_reason():
    plan, (old, other, *_) = laid_out(), everyone(laid_out(), "c")
    for x, y, reason in [
        (other.x, other.y, "too close to a vehicle of c"),
        (30, 0, "pillar"),
        (30, 7.5, "wall"),
        (90, 0, "outside the deck"),
    ]:
        with pytest.raises(InputError, match=reason):
            hand.move_vehicle(plan, old, old._replace(x=x, y=y))
    assert "sailed" in hand.refusal(replace(plan, sailed=1), old, old._replace(x=45))
