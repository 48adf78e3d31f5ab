"""Strays, groups and port time, in the objective and in the search."""

import pytest
import tiny
from tiny import lot

from stowgui.formats.library import find_ship
from stowgui.model.call_setting import CallSetting
from stowgui.model.plan import Cargo
from stowgui.planning.budget import Monitor, Options
from stowgui.planning.objective import Objective, Term
from stowgui.planning.optimiser.decoding.filling import share_out_spare
from stowgui.planning.study.method import Study
from stowgui.rules.evaluator import evaluate
from stowgui.rules.groups import find_groups, find_strays
from stowgui.rules.port_time import idle_share

TWO_DECKS = tiny.ship("@a....", ".a....", ceu=80)
HALVES = lot("a", 0, 1, 160), lot("b", 0, 1, 160)
ON_ONE = tiny.plan(TWO_DECKS, *HALVES, a="1-A6 1-A5", b="1-A4 1-A3")
ON_TWO = tiny.plan(TWO_DECKS, *HALVES, a="1-A6 1-A5", b="2-A6 2-A5")


def with_gangs(plan, gangs):
    return plan.with_call_settings(CallSetting(port, gangs) for port in range(len(plan.voyage.ports)))


def loses_by(worse, better, objective):
    return objective.cost(evaluate(worse)).worse_in(objective.cost(evaluate(better)))


def test_the_longest_deck_sets_the_least_port_time():
    # 160 cars take 2 h, or 2.1 h up a ramp.
    assert idle_share(with_gangs(ON_ONE, 1)) == 0
    assert idle_share(with_gangs(ON_ONE, 2)) == pytest.approx(4 / 2 - 1)
    assert idle_share(with_gangs(ON_TWO, 2)) == pytest.approx(2.1 / 2.05 - 1)
    assert idle_share(tiny.plan(TWO_DECKS, lot("a", 0, 1, 80), a="1-A6")) == 0


def test_port_time_is_saved_only_with_the_groups_that_are_allowed():
    on_one, on_two = with_gangs(ON_ONE, 2), with_gangs(ON_TWO, 2)
    assert loses_by(on_one, on_two, Objective(most_groups=2)) is Term.PORT_TIME
    assert loses_by(on_two, on_one, Objective(most_groups=1)) is Term.EXTRA_GROUPS


LIGHT = tiny.plan(
    find_ship("pctc-7500"), *(lot(f"to {pod}", 0, pod, 900, size=130, weight=1.6) for pod in (1, 2, 3))
)


@pytest.mark.parametrize(("gangs", "steps"), [(3, 300), (4, 100)])
def test_ballast_is_saved_with_no_more_groups_than_the_first_plan_has(gangs, steps):
    """That has ten. Three calls of four gangs would need twelve to keep all busy."""
    plan = with_gangs(LIGHT, gangs)
    first = Study(retract=False)(plan, Options(), Monitor()).plan
    result = tiny.planned(plan, "optimise", steps)
    assert len(find_groups(result, as_drawn=False)) <= len(find_groups(first, as_drawn=False))
    ballast_t = [Objective(as_drawn=False).cost(evaluate(one)).ballast_t for one in (result, first)]
    assert ballast_t[0] < ballast_t[1]


def test_strays_come_before_port_time():
    lots = *HALVES, lot("one", 0, 1, 1)
    apart = tiny.plan(TWO_DECKS, *lots, a="1-A6 1-A5", b="2-A6 2-A5", one="1-A3")
    together = tiny.plan(TWO_DECKS, *lots, a="1-A6 1-A5", b="1-A4 1-A3", one="1-A2")
    assert loses_by(apart, together, Objective()) is Term.STRAYS


@pytest.mark.parametrize("seed", range(3))
def test_cargo_is_spread_over_as_many_decks_as_its_gangs_need(seed):
    ship = tiny.ship("....... ...@..a .......", "....... .b....a .......", "....... .b..... .......", ceu=20)
    plan = tiny.plan(ship, lot("a", 0, 1, 361))
    for gangs in (1, 3):
        result = tiny.planned(with_gangs(plan, gangs), "optimise", 40, seed)
        assert len(set(map(result.deck_of, result.parcels))) == gangs
        assert idle_share(result) < 0.15 and not find_strays(result) and not result.unplaced


def test_spare_room_is_left_at_the_way_into_a_large_patch_and_not_in_a_small_one():
    plan = tiny.plan(tiny.ship("@a....", ".a....", ceu=10), lot("a", 0, 1, 42))
    named = plan.ship.named
    room = {named[name]: 1000 for name in ("1-A3", "1-A4", "1-A5", "1-A6", "2-A6")}
    assert share_out_spare(plan, room, [Cargo("a", 42, 0, 1)]) == room | {named["1-A3"]: 300}
    assert named["2-A6"] not in share_out_spare(plan, room, [Cargo("a", 40, 0, 1)])
