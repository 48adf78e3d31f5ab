"""What the window offers after a change to the bookings or the rotation."""

import pytest
import tiny
from counts import counts
from driver import click, key, wait_until
from PySide6.QtCore import Qt
from tiny import lot

from stowgui.editing.amendments import with_lots
from stowgui.planning.budget import Options
from stowgui.ui.mending import session
from stowgui.ui.mending.session import Stage

PLAN = tiny.plan(tiny.ship("@..."), lot("a", 0, 1, 20), a="1-A4 1-A3")


@pytest.fixture(autouse=True)
def counted_steps(monkeypatch):
    for name in ("_OPTIONS", "_PLANNING_OPTIONS"):
        monkeypatch.setattr(session, name, Options(None, 20))


def change(window, plan, at_once=True):
    mending, before = window.workspace.mending, window.document.evaluation
    window.document.commit("Change", plan)
    mending.offer_after("Change", before, at_once)
    return mending


def wait_for(mending):
    wait_until(lambda: mending.stage is not Stage.RUNNING)
    return mending.banner.text.text()


def with_more(units, **measures):
    return with_lots(PLAN, [*PLAN.voyage.lots, lot("new", 0, 1, units, **measures)])


@pytest.mark.parametrize("stage", [Stage.OFFERED, Stage.RUNNING, Stage.SHOWN])
def test_escape_returns_to_the_plan_as_it_was(open_window, stage):
    window = open_window(PLAN)
    mending = change(window, with_more(5), at_once=stage is not Stage.OFFERED)
    wait_until(lambda: mending.stage is stage)
    assert mending.banner.no.text() == "Undo the change (Esc)"
    key(window, Qt.Key.Key_Escape)
    assert (window.document.shown.plan, window.document.is_editable) == (PLAN, True)


def test_a_change_can_be_kept_unmended(open_window):
    window = open_window(PLAN)
    wait_for(mending := change(window, with_more(5)))
    click(mending.banner.keep)
    assert (window.document.shown.plan.unplaced, mending.stage) == ({"new": 5}, Stage.IDLE)


def test_a_mending_that_places_nothing_is_not_offered(open_window):
    window = open_window(PLAN)
    mending = change(window, with_more(1, height=9))
    assert wait_for(mending) == "Change: No place was found for 1 vehicle."
    assert not mending.can_accept
    key(window, Qt.Key.Key_Escape)
    assert window.document.plan == PLAN


def test_enter_does_not_take_a_result_that_leaves_cargo_ashore(open_window):
    window = open_window(PLAN)
    lots = lot("fits", 0, 1, 5), lot("tall", 0, 1, 2, height=9)
    wait_for(mending := change(window, with_lots(PLAN, [*PLAN.voyage.lots, *lots])))
    key(window, Qt.Key.Key_Return)
    assert (mending.stage, mending.banner.keep.text()) == (Stage.SHOWN, "Leave 2 ashore")
    click(mending.banner.keep)
    assert window.document.plan.unplaced == {"tall": 2}


def test_planning_again_is_offered_beside_a_mending_that_is_much_worse(open_window):
    # The restow of a is needless, but mending after a change leaves planned restows alone.
    plan = tiny.plan(tiny.ship("@....."), lot("a", 0, 2, 20), lot("b", 0, 1, 10), a="1-A6 1-A5", b="1-A4")
    hops = tiny.parcel(plan, "a", "1-A6 1-A5", (0, 1)), tiny.parcel(plan, "a", "1-A6 1-A5", (1, 2))
    window = open_window(plan)
    mending = change(window, plan.with_parcels(hops))
    text = wait_for(mending)
    assert "The mended plan (shown): 0 vehicles move, 20 rehandles." in text and text.endswith(
        " 0 rehandles."
    )
    assert (mending.banner.yes.text(), counts(window.document.shown)) == (
        "Accept mended plan (Enter)",
        (0, 20),
    )
    click(mending.banner.switch)
    key(window, Qt.Key.Key_Return)
    assert (counts(window.document.evaluation), mending.stage) == ((0, 0), Stage.IDLE)
