"""Swapping the cargo of two full blocks whose vehicles differ in size."""

import tiny
from tiny import lot

from stowgui.editing.moves import swap
from stowgui.rules.evaluator import evaluate
from stowgui.rules.validity import plan_faults


def test_as_many_are_swapped_as_come_out_even_and_the_rest_are_counted():
    # Both blocks hold 20 CEU. A van takes 2.5 CEU, so two change places with five cars, and one with none.
    lots = lot("cars", 0, 1, 9), lot("rest", 0, 1, 1), lot("more", 0, 1, 10), lot("vans", 0, 1, 8, size=250)
    plan = tiny.plan(tiny.ship("..@.."), *lots, cars="1-A1", rest="1-A1", more="1-A2", vans="1-A5 1-A4")
    edit = swap(evaluate(plan), plan.parcels_of["cars"], *plan.parcels_of["vans"])
    assert edit.name == "Swap 5 of cars with 2 of vans"
    assert edit.verdict.startswith("fits 5 of 9, 4 stay in block 1.1 and 6 in block 1.2, ")
    assert not edit.after.unplaced and not list(plan_faults(edit.after.plan))


def swap_all(plan, ours, theirs):
    pieces, others = ([p for name in names for p in plan.parcels_of[name]] for names in (ours, theirs))
    return swap(evaluate(plan), pieces, *others)


def test_a_refusal_names_the_leg_on_which_other_cargo_fills_the_block():
    # On the second leg both blocks seem to hold one lot each, but `early` has the room before `short` comes.
    lots = lot("long", 0, 2, 20), lot("early", 0, 1, 20), lot("short", 1, 2, 20)
    plan = tiny.plan(tiny.ship("..@.."), *lots, long="1-A1 1-A2", early="1-A5 1-A4", short="1-A5 1-A4")
    for sides in ((["long"], ["short"]), (["short"], ["long"])):
        assert swap_all(plan, *sides).refusal == "other cargo fills block 1.2 leaving A"


def test_a_refusal_names_the_lot_that_is_too_tall():
    lots = lot("vans", 0, 1, height=2.3), lot("cars", 0, 1)
    plan = tiny.plan(tiny.ship("..@a", "...a", heights=(3, 2.1)), *lots, vans="1-A1", cars="2-A1")
    for sides in ((["vans"], ["cars"]), (["cars"], ["vans"])):
        assert swap_all(plan, *sides).refusal == "too tall: 2.30 m, deck 2.10 m (vans)"


def test_two_lots_that_can_change_places_do_so_though_the_rest_cannot():
    # `late` takes a's room from C on, so the two blocks cannot exchange all that they hold.
    lots = lot("a", 0, 2), lot("late", 2, 3), lot("b", 1, 3), lot("c", 0, 3), lot("d", 1, 3)
    plan = tiny.plan(tiny.ship("..@.."), *lots, a="1-A1", late="1-A1", b="1-A2", c="1-A5", d="1-A4")
    edit = swap_all(plan, "ab", "cd")
    assert (edit.name, edit.cost) == ("Swap 10 of b with 10 of d", 0)
    assert not edit.after.unplaced and not list(plan_faults(edit.after.plan))
