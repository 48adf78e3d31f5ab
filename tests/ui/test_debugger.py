"""Branching, taking over and Why here?, by mouse."""

import pytest
import tiny
from driver import accept, answering, at, click, click_row, drag, trigger, wait_until
from PySide6.QtWidgets import QApplication, QLabel, QToolButton

from stowgui.placement.block_parts import parts_of
from stowgui.planning.budget import Options
from stowgui.planning.study.events import EventKind
from stowgui.planning.study.verdicts import Suitability
from stowgui.samples.bundled import sample_plan


@pytest.fixture
def window(open_window):
    own = open_window(sample_plan("backtracking"))
    own.resize(1366, 730)
    own.runs.options = Options(None, 1500)
    trigger(own, "step")
    QApplication.processEvents()
    return own


def press(window, action):
    buttons = window.step_bar.findChildren(QToolButton)
    click(next(button for button in buttons if button.defaultAction() is window.menus.actions[action]))
    wait_until(lambda: not window.runs.session.is_playing)
    QApplication.processEvents()


def step_to(window, is_wanted):
    while not is_wanted(window.runs.session):
        press(window, "step")


def test_step_to_a_retraction_and_take_another_branch(window):
    session, panel = window.runs.session, window.workspace.verdicts
    page = window.workspace.drawer.pages["Steps"]
    step_to(window, lambda s: s.current.retracted and sum(own.can_be_taken for own in s.options) > 1)
    retracted = session.current.retracted
    assert window.step_bar.sentence.text().startswith("Retract")
    assert session.options[0].suitability is Suitability.TRIED
    assert panel.graph.isVisible() and len(panel.graph.view.boxes) == 9 and page.tree.isVisible()
    assert not panel.take.isEnabled()

    click_row(panel.table, 1)
    wanted = session.options[1]
    assert window.workspace.decks.ghost == (wanted.block, wanted.edit)
    click(panel.take)
    QApplication.processEvents()
    own = session.current.node
    assert "by your choice" in window.step_bar.sentence.text()
    assert (own.parent, own.parcel) == (retracted.parent, *wanted.edit.placed)
    assert own.parcel in window.document.shown.parcels
    assert page.tree.points[own].y() < page.tree.points[retracted].y()

    click(page.tree, page.tree.points[retracted].toPoint())
    QApplication.processEvents()
    assert session.current.node is retracted
    assert own.parcel not in window.document.shown.parcels
    click(page.tree, page.tree.points[own].toPoint())
    press(window, "run_to_end")
    assert session.current.kind is EventKind.FINISH
    press(window, "take_over")
    assert window.document.plan.current([own.parcel])


def test_a_block_can_be_picked_on_the_decks(window):
    step_to(window, lambda session: session.current.kind is EventKind.ASSIGN)
    wanted = window.runs.session.options[1]
    click(window.workspace.decks, at(window, window.document.plan.ship.panels[wanted.block.panels[0]].name))
    assert window.workspace.verdicts.table.chosen == [wanted]
    assert window.workspace.verdicts.take.isEnabled()


def test_the_whole_way_taken_is_in_sight_and_the_buttons_lead_to_its_branch_points(window):
    session, page = window.runs.session, window.workspace.drawer.pages["Steps"]
    session.go_to(300)
    QApplication.processEvents()
    way, children = session.current.node.lineage(), session.history.tree.children
    assert all(page.tree.rect().contains(page.tree.points[node].toPoint()) for node in way)
    forks = [node for node in way[:-1] if len(children[node.parent]) > 1]
    assert len(forks) > 1
    for fork in reversed(forks):
        click(page.earlier)
        QApplication.processEvents()
        assert session.current.node is fork
    assert not page.earlier.isEnabled()
    click(page.later)
    assert session.current.node is forks[1]


def test_step_goes_on_from_an_edit_after_taking_over(open_window):
    window = open_window(tiny.plan(tiny.ship("..@.."), tiny.lot("a", 0, 2), tiny.lot("b", 0, 1)))
    trigger(window, "step")
    step_to(window, lambda session: session.current.kind is EventKind.ASSIGN)
    press(window, "take_over")
    (there,) = tiny.panels(window.document.plan, "a")
    other = "1-A1" if there == "1-A5" else "1-A5"
    drag(window, there, other)
    trigger(window, "step")
    press(window, "run_to_end")
    assert tiny.panels(window.document.shown.plan, "a") == {other}
    assert not window.document.shown.plan.unplaced
    press(window, "restart_steps")
    assert not window.document.shown.plan.parcels


def test_cargo_that_was_never_tried_is_one_row_and_not_said_to_lack_floor(window):
    window.runs.session.go_to(5)
    waiting = window.document.shown.plan.unplaced
    press(window, "take_over")
    wait_until(lambda: not window.workspace.layouts.is_busy)
    assert window.document.plan.vehicles
    assert waiting.keys().isdisjoint(dict(window.document.plan.turned_away))
    rows = window.workspace.warnings.table.rows
    texts = [rows.text(row, 0) for row in range(rows.rowCount())]
    assert [text for text in texts if "lots unplaced" in text]
    assert not [text for text in texts if "not stowed yet" in text]
    trigger(window, "step")
    assert "already placed" in window.step_bar.sentence.text()


def test_why_here_while_stepping_goes_to_the_step_that_placed_the_cargo(window):
    window.runs.session.go_to(12)
    parcel = window.document.shown.plan.parcels[1]
    window.document.select([parcel])
    trigger(window, "why")
    assert window.runs.session.current.node.parcel == parcel


def test_why_here_on_the_part_of_a_lot_that_runs_on_into_the_next_block(open_window):
    def read(dialog):
        wait_until(lambda: not dialog.search.is_running)
        assert dialog.table.chosen[0].block == plan.home_of(part)
        assert dialog.table.rows.text(0, 3) == "It is already here"
        assert any("It blocks other cargo at B" in own.text() for own in dialog.findChildren(QLabel))
        dialog.reject()

    plan = tiny.plan(
        tiny.ship("..@.."), tiny.lot("a", 0, 2, 20), tiny.lot("b", 0, 1), a="1-A4 1-A3", b="1-A2"
    )
    part = min(parts_of(plan, *plan.parcels_of["a"]), key=lambda part: plan.home_of(part).is_path)
    assert part not in plan.parcels
    window = open_window(plan)
    window.document.select([part])
    with answering(read):
        trigger(window, "why")


def test_why_here_lists_the_other_blocks_for_any_plan_and_can_move_the_cargo(open_window):
    def read_and_move(dialog):
        wait_until(lambda: not dialog.search.is_running)
        rows = dialog.table.rows
        assert [rows.text(0, 3), rows.text(1, 2)] == ["It is already here", "+10"]
        assert rows.text(1, 3).startswith("At C it blocks cargo for C in block")
        assert not dialog.ok.isEnabled()
        assert window.document.shown.plan is plan
        click_row(dialog.table, 1)
        accept(dialog)

    plan = tiny.plan(tiny.ship("..@.."), tiny.lot("a", 0, 2), tiny.lot("b", 1, 3), a="1-A5", b="1-A1")
    window = open_window(plan)
    window.document.select(plan.parcels_of["b"])
    with answering(read_and_move):
        trigger(window, "why")
    assert window.document.evaluation.rehandles == 10
    assert tiny.panels(window.document.plan, "b") != {"1-A1"}


def test_on_a_small_screen_the_decks_have_most_of_the_debuggers_height(window):
    space = window.workspace
    assert space.decks.height() > 3 * space.drawer.height() and not space.legend.isVisible()
    press(window, "leave_steps")
    assert space.legend.isVisible()
