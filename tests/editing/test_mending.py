import random
from dataclasses import replace

import barge
import pytest
import tiny
from counts import counts
from hypothesis import given, settings
from tiny import lot, panels

from stowgui.editing.mending import RequestedMove, mend
from stowgui.editing.mending_summary import displaced
from stowgui.editing.rebooking import apply_booking_list
from stowgui.formats.library import find_ship
from stowgui.model.carrier_rules import CargoFilter, CarrierRules, StowRule
from stowgui.model.plan import Cargo
from stowgui.model.voyage import Urgency
from stowgui.planning.budget import Options
from stowgui.planning.packing.parcels import units_in
from stowgui.rules.breaches import rule_breaches
from stowgui.rules.evaluator import evaluate

STEPS = Options(None, 6)
DECKS = tiny.ship(".@a", "ab.", "b..", heights=(4, 2, 2))
FULL = tiny.plan(
    DECKS,
    *(lot(name, 0, 1, 30) for name in ("low", "middle", "high")),
    low="1-A1 1-A3 1-A2",
    middle="2-A3 2-A2 2-A1",
    high="3-A3 3-A2 3-A1",
)
FULL = FULL.with_parcels(p._replace(rooms=tuple(sorted(p.rooms))) for p in FULL.parcels)
# In each arm, the cargo for C stands in front of that for B.
BLOCKED = tiny.plan(
    tiny.ship("..@.."),
    *(lot(name, 0, pod) for name, pod in (("b1", 1), ("c1", 2), ("b2", 1), ("c2", 2))),
    b1="1-A1",
    c1="1-A2",
    c2="1-A4",
    b2="1-A5",
)


def decks(plan, name):
    return {plan.ship.deck_name(plan.deck_of(parcel)) for parcel in plan.parcels_of[name]}


def pinning(plan, *names):
    return plan.with_parcels(parcel._replace(pinned=parcel.lot in names) for parcel in plan.parcels)


def put(plan, name, deck, block=None):
    return mend(plan, requested_moves=[RequestedMove(plan.parcels_of[name], deck, block)], options=STEPS)


def test_on_a_full_ship_a_lot_goes_where_it_is_requested_and_only_what_stood_there_moves():
    mended = put(FULL, "high", 0)
    after = mended.after.plan
    assert (mended.refusal, counts(mended.after)) == ("", (0, 0))
    assert (decks(after, "high"), decks(after, "low")) == ({"1"}, {"3"})
    assert after.parcels_of["middle"] == FULL.parcels_of["middle"]
    assert (
        set(mended.put)
        == {parcel for parcel in after.parcels if parcel.pinned}
        == set(after.parcels_of["high"])
    )
    assert (after.voyage, type(after)) == (FULL.voyage, type(FULL))


@pytest.mark.parametrize("seed", range(3))
def test_a_long_way_is_cleared_to_a_deck_that_is_walled_in_when_the_lot_is_loaded(seed):
    # The early cargo stands all along the way to the ramp, and must leave it for the aft arm or the far panel above.
    ship = tiny.ship("....@...a", "a.")
    plan = tiny.plan(
        ship, lot("early", 0, 2, 40), lot("late", 1, 2), early="1-A9 1-A8 1-A7 1-A6", late="1-A1"
    )
    mended = mend(
        plan, requested_moves=[RequestedMove(plan.parcels_of["late"], 1)], options=Options(None, 60, seed)
    )
    assert (mended.refusal, counts(mended.after)) == ("", (0, 0))
    assert decks(mended.after.plan, "late") == {"2"}
    assert panels(mended.after.plan, "early") <= {"1-A1", "1-A2", "1-A3", "1-A4", "2-A2"}


def test_cargo_for_a_block_fills_it_and_spills_into_its_neighbours():
    plan = tiny.plan(find_ship("pctc-8113"), lot("a", 0, 1, 300))
    block = min(
        (block for block in plan.blocks if block.deck == 9 and not block.is_path), key=lambda b: len(b.panels)
    )
    mended = mend(plan, requested_moves=[RequestedMove([Cargo("a", 300, 0, 1)], 9, block)], options=STEPS)
    inside = sum(room for parcel in mended.put for panel, room in parcel.rooms if panel in block.panels)
    assert (units_in(mended.put), set(map(plan.deck_of, mended.put))) == (300, {9})
    assert 30_000 > inside > 0.85 * plan.ship.room_in(block.panels)


def test_a_requested_move_leaves_ashore_what_was_ashore():
    plan = tiny.plan(DECKS, lot("a", 0, 1), lot("rolled", 0, 1), a="1-A1")
    assert put(plan, "a", 2).after.plan.unplaced == {"rolled": 10}


NEVER_LOW = CarrierRules((StowRule("Keep high", CargoFilter(booking=("high",)), ("1",), is_only=False),))
TALL_LOW = replace(
    FULL, voyage=replace(FULL.voyage, lots=(lot("low", 0, 1, 30, height=3), *FULL.voyage.lots[1:]))
)


@pytest.mark.parametrize(
    ("plan", "name", "deck", "words"),
    [
        (TALL_LOW, "low", 2, "low cannot stand on deck 3 (too tall: 3.00 m, deck 2.00 m)"),
        (
            TALL_LOW,
            "high",
            0,
            "deck 1 has 30 CEU less room than is needed leaving A, and low can stand nowhere else",
        ),
        (
            pinning(FULL, "low"),
            "high",
            0,
            "less room than is needed leaving A, because of the cargo that is pinned",
        ),
        (replace(FULL, rules=NEVER_LOW), "high", 0, "against the rule “Keep high”"),
        (replace(FULL, sailed=1), "high", 0, "the ship has sailed from A"),
    ],
)
def test_a_requested_move_that_cannot_be_met_is_refused_with_the_reason(plan, name, deck, words):
    mended = put(plan, name, deck)
    assert words in mended.refusal
    assert (mended.after.plan, mended.put) == (plan, ())


def test_a_requested_move_that_would_take_her_outside_her_limits_is_refused():
    # With no ballast, her 50 t may have their centre up to 6 m above the keel. It is at 4 m on deck 2, and 7 m on 3.
    plan = barge.plan("1-A3", tanks=(), max_list_deg=90)
    assert put(plan, "a", 1).refusal == ""
    assert "stability limits leaving A" in put(plan, "a", 2).refusal


def test_mending_the_plan_removes_its_rehandles():
    assert (evaluate(BLOCKED).rehandles, counts(mend(BLOCKED, options=STEPS).after)) == (20, (0, 0))


def test_the_planner_s_latest_move_stays_and_is_not_pinned():
    after = mend(BLOCKED, keep=BLOCKED.parcels_of["c1"], options=STEPS).after
    assert (counts(after), after.plan.parcels_of["c1"]) == ((0, 0), BLOCKED.parcels_of["c1"])


def test_mending_one_warning_leaves_the_other():
    after = mend(BLOCKED, about=BLOCKED.parcels_of["c1"], options=STEPS).after
    assert {shift.parcel.lot for shift in after.shifts} <= {"c2"}
    assert after.plan.parcels_of["c2"] == BLOCKED.parcels_of["c2"]


def test_cargo_against_a_rule_is_moved_unless_it_is_pinned():
    rules = CarrierRules((StowRule("Low", CargoFilter(booking=("high",)), ("2",), is_only=True),))
    after = mend(replace(FULL, rules=rules), options=STEPS).after
    assert (counts(after), decks(after.plan, "high"), panels(after.plan, "low")) == (
        (0, 0),
        {"2"},
        panels(FULL, "low"),
    )
    pinned = replace(pinning(FULL, "high"), rules=rules)
    assert mend(pinned, options=STEPS).after.parcels == set(pinned.parcels)


@settings(max_examples=30)
@given(tiny.seeds)
def test_any_mending_is_valid_and_keeps_pins_the_past_and_all_cargo_aboard(seed):
    rng, plan = random.Random(seed), tiny.planned(tiny.random_plan(seed), "bt-ca-r", 100)
    plan = plan.with_parcels(parcel._replace(pinned=rng.random() < 0.15) for parcel in plan.parcels)
    plan = replace(plan, sailed=rng.choice((0, 0, 1)))
    chosen, block = plan.parcels_of[rng.choice(plan.voyage.lots).id], rng.choice(plan.blocks)
    requested_move = RequestedMove(chosen, block.deck, rng.choice((block, None)))
    asked = rng.choice(
        (
            {},
            {"about": chosen},
            {"keep": chosen},
            {"requested_moves": [requested_move]},
            {"requested_moves": [requested_move]},
        )
    )
    mended = mend(plan, options=Options(None, 2), **asked)
    after = mended.after.plan
    tiny.assert_valid(after)
    fixed = set(filter(plan.is_fixed, plan.parcels)) - set(chosen if "requested_moves" in asked else ())
    assert fixed | set(asked.get("keep", ())) <= set(after.parcels)
    assert all(units <= plan.unplaced.get(name, 0) for name, units in after.unplaced.items())
    assert all(plan.deck_of(parcel) == block.deck for parcel in mended.put)
    assert not rule_breaches(after)


def test_an_update_can_be_amended_and_mended_apart():
    plan = tiny.plan(DECKS, lot("a", 0, 1), a="1-A1")
    update = apply_booking_list(plan, replace(plan.voyage, lots=(*plan.voyage.lots, lot("late", 0, 1))))
    assert (update.after.plan.unplaced, [change.kind for change in update.changes]) == (
        {"late": 10},
        ["Added"],
    )
    after = mend(update.after.plan, only_new_trouble=True).after
    assert (counts(after), displaced(plan, after.plan)) == ((0, 0), {})


def test_an_update_keeps_the_planner_s_urgency_and_tells_the_new_fields():
    plan = tiny.plan(DECKS, lot("a", 0, 1, urgency=Urgency.MUST_GO), a="1-A1")
    assert apply_booking_list(plan, replace(plan.voyage, lots=(lot("a", 0, 1),))).changes == []
    update = apply_booking_list(plan, replace(plan.voyage, lots=(lot("a", 0, 1, imdg="9", priority=1),)))
    assert update.changes[0].details(plan.voyage) == "IMDG 9 (was –); priority 1 (was –)"
    assert update.after.plan.voyage.lots == (lot("a", 0, 1, imdg="9", priority=1, urgency=Urgency.MUST_GO),)


@pytest.mark.parametrize("seed", range(3))
def test_displaced_cars_join_the_cargo_for_their_port(seed):
    # Deck 2 has room for one lot. The only free panel beside other cargo for C is 4-A3.
    ship = tiny.ship("@a.b.c", ".a", "b....", "c....")
    lots = tiny.lot("put", 0, 1), tiny.lot("displaced", 0, 2), tiny.lot("host", 0, 2, 20)
    plan = tiny.plan(ship, *lots, put="3-A5", displaced="2-A1", host="4-A5 4-A4")
    plan = replace(plan, closed=frozenset({ship.named["2-A2"]}))
    after = mend(
        plan, requested_moves=[RequestedMove(plan.parcels_of["put"], 1)], options=Options(None, 60, seed)
    ).after
    assert tiny.panels(after.plan, "displaced") == {"4-A3"} and not after.rehandles
