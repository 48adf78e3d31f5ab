import tiny
from tiny import lot

from stowgui.editing.block_options import options_for_move, options_for_step, rank_options
from stowgui.planning.budget import Options
from stowgui.planning.study.events import EventKind
from stowgui.planning.study.history import History
from stowgui.planning.study.method import Study
from stowgui.planning.study.verdicts import Suitability
from stowgui.rules.evaluator import evaluate


def rows(plan, name):
    options = rank_options(list(options_for_move(evaluate(plan), plan.parcels_of[name])))
    return [(option.suitability, option.edit.cost, option.explanation) for option in options]


def test_every_block_has_a_cost_or_a_refusal_and_the_cargo_s_own_comes_first():
    lots = lot("truck", 0, 2, height=3.5), lot("car", 1, 3)
    plan = tiny.plan(tiny.ship("a.@..", "a.", heights=(4, 2)), *lots, truck="1-A4", car="1-A2")
    found = rows(plan, "truck")
    assert len(found) == len(plan.blocks)
    assert found[0] == (Suitability.CHOSEN, 0, "it is already here")
    assert found[-1] == (Suitability.TOO_LOW, 0, "too tall: 3.50 m, deck 2.00 m")


def test_a_gain_within_the_cargo_s_own_block_is_offered():
    plan = tiny.plan(tiny.ship("@.."), lot("a", 0, 3), lot("b", 1, 2), a="1-A2", b="1-A3")
    assert rows(plan, "a")[0][:2] == (Suitability.OPEN, -20)


def test_a_conflict_says_whose_cargo_and_where():
    plan = tiny.plan(tiny.ship(".@.."), lot("a", 0, 2), lot("b", 1, 3), a="1-A4", b="1-A1")
    block = plan.home_of(plan.parcels_of["a"][0]).title
    assert (Suitability.CONFLICT, 10, f"at C it blocks cargo for C in {block} (a)") in rows(plan, "b")


def test_cargo_that_would_be_blocked_says_by_whom():
    plan = tiny.plan(tiny.ship(".@.."), lot("a", 0, 3), lot("b", 1, 2), a="1-A3", b="1-A1")
    plan = plan.with_parcels(parcel._replace(pinned=parcel.lot == "a") for parcel in plan.parcels)
    block = plan.home_of(plan.parcels_of["a"][0]).title
    assert (Suitability.CONFLICT, 20, f"at B it is blocked by cargo for D in {block} (a)") in rows(plan, "b")


def test_a_step_has_the_same_rows_with_the_evaluator_s_cost():
    plan = tiny.plan(tiny.ship(".@.."), lot("a", 0, 2), lot("b", 1, 3), a="1-A4")
    history = History(Study(), plan, Options(None, 100))
    while history.events[-1].kind is not EventKind.ASSIGN:
        history.extend()
    chosen, *others = options_for_step(history, len(history.events) - 1)
    assert (chosen.suitability, chosen.edit.cost, chosen.can_be_taken) == (Suitability.CHOSEN, 0, False)
    block = plan.home_of(plan.parcels[0]).title
    assert [(own.edit.cost, own.explanation) for own in others] == [
        (10, f"at C it blocks cargo for C in {block} (a)")
    ] * 2
