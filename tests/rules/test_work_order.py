from collections import Counter

import tiny
from hypothesis import given
from tiny import lot

from stowgui.rules.evaluator import evaluate
from stowgui.rules.work_order import Operation, work_order
from stowgui.samples.bundled import sample_plan


def replay(evaluation):
    """Drive every line of every port, with only the panels that are empty at that moment to drive through."""
    plan, ship = evaluation.plan, evaluation.plan.ship
    aboard = Counter()
    for port in range(len(plan.voyage.ports)):
        totals = Counter()
        for line in work_order(evaluation, port):
            own = plan.voyage.lot[line.parcel.lot]
            rooms = Counter({(line.parcel, panel): room for panel, room in line.rooms})
            is_off = line.task in (Operation.DISCHARGE, Operation.REHANDLE_OFF)
            assert not (is_off and rooms - aboard)
            others = aboard - rooms if is_off else aboard
            blocked = {panel for (_, panel), room in others.items() if room}
            access, reached = ship.access(own), set(ship.access(own).gates)
            for _ in ship.panels:
                reached |= {near for panel in reached - blocked for near in access.neighbours[panel]}
            assert sum(room for panel, room in line.rooms if panel not in reached) < own.size
            assert line.units > 0
            aboard = others if is_off else aboard + rooms
            totals[line.task] += line.units
        due = {(p, panel): room for p in plan.parcels if p.on <= port < p.off for panel, room in p.rooms}
        assert aboard == Counter(due)
        carried = [(own, own.units - plan.unplaced.get(own.id, 0)) for own in plan.voyage.lots]
        assert totals[Operation.LOAD] == sum(units for own, units in carried if own.pol == port)
        assert totals[Operation.DISCHARGE] == sum(units for own, units in carried if own.pod == port)
        assert (
            totals[Operation.REHANDLE_OFF]
            == totals[Operation.REHANDLE_ON]
            == evaluation.rehandles_by_port[port]
        )


def test_a_blocker_goes_off_first_and_comes_back_last():
    lots = lot("stays", 0, 2), lot("leaves", 0, 1), lot("joins", 1, 2)
    result = evaluate(tiny.plan(tiny.ship("@..."), *lots, stays="1-A3", leaves="1-A4", joins="1-A4"))
    assert [(line.task, line.parcel.lot) for line in work_order(result, 1)] == [
        (Operation.REHANDLE_OFF, "stays"),
        (Operation.DISCHARGE, "leaves"),
        (Operation.LOAD, "joins"),
        (Operation.REHANDLE_ON, "stays"),
    ]


def test_within_a_panel_the_last_to_leave_is_loaded_first():
    plan = tiny.plan(tiny.ship("@."), lot("a", 0, 1, units=5), lot("b", 0, 2, units=5), a="1-A2", b="1-A2")
    assert [line.parcel.lot for line in work_order(evaluate(plan), 0)] == ["b", "a"]


@given(tiny.seeds)
def test_any_work_order_can_be_driven(seed):
    replay(evaluate(tiny.planned(tiny.random_plan(seed), ("bt-ca-r", "caff")[seed % 2])))


def test_the_lesson_with_its_restows_can_be_driven():
    replay(evaluate(tiny.planned(sample_plan("backtracking"), "bt-ca-r", 2000)))
