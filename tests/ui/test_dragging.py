import gc

import pytest
import tiny
from counts import counts
from driver import (
    CTRL,
    LEFT,
    NONE,
    SHIFT,
    accept,
    answering,
    at,
    click,
    click_row,
    drag,
    key,
    pick_up,
    trigger,
    wait_until,
)
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from tiny import block, lot, panels

from stowgui.ui.look import look

SHIP = tiny.ship("..@a..", "...a..", heights=(3, 2.1))
LOTS = lot("van", 0, 2, height=2.3), lot("b", 1, 3), lot("c", 0, 2, 20), lot("late", 0, 3, 4)


@pytest.fixture
def window(open_window):
    own = open_window(tiny.plan(SHIP, *LOTS, van="1-A1", b="1-A6", c="2-A6 2-A5"))
    own.document.show_moment(1)
    return own


def test_a_drag_moves_cargo_as_one_named_undo_step(window):
    before = window.document.plan
    drag(window, "1-A6", "2-A2")
    assert panels(window.document.plan, "b") == {"2-A1"}
    assert window.menus.actions["undo"].text() == "&Undo Move 10 of b to block 2.1"
    assert window.isWindowModified()
    key(window, Qt.Key.Key_Z, CTRL)
    assert window.document.plan == before
    assert not window.isWindowModified()


def test_blocks_are_marked_and_the_result_is_previewed_before_the_drop(window):
    space, plan = window.workspace, window.document.plan
    pick_up(space.decks, at(window, "1-A1"))
    wait_until(lambda: not space.drag.is_marking)
    assert space.decks.marks[block(plan, "1-A5")][:2] == (look.theme.trouble, "+10")
    assert space.decks.marks[block(plan, "2-A1")].colour == ""
    QTest.mouseMove(space.decks, at(window, "2-A1"))
    assert "too tall: 2.30 m, deck 2.10 m" in space.drag.bubble.text
    QTest.mouseMove(space.decks, at(window, "1-A5"))
    assert "+10 rehandles at B" in space.drag.bubble.text
    assert space.ports.rotation.rehandles_at(1) == (10, 0)
    assert space.decks.ghost[1].placed[0].lot == "van"
    assert not window.grab().isNull()
    assert window.document.plan is plan
    QTest.mouseRelease(space.decks, LEFT, NONE, at(window, "1-A5"))
    assert window.document.evaluation.rehandles == 10


def test_garbage_is_collected_again_after_a_drag(window):
    pick_up(window.workspace.decks, at(window, "1-A6"))
    assert not gc.isenabled()
    QTest.keyClick(window.workspace.decks, Qt.Key.Key_Escape)
    wait_until(gc.isenabled)


def test_esc_a_refusal_and_a_drop_at_home_change_nothing(window):
    view = window.workspace.decks
    pick_up(view, at(window, "1-A6"))
    QTest.mouseMove(view, at(window, "2-A1"))
    QTest.keyClick(view, Qt.Key.Key_Escape)
    QTest.mouseRelease(view, LEFT, NONE, at(window, "2-A1"))
    drag(window, "1-A1", "2-A1")
    drag(window, "1-A1", "1-A2")
    assert (window.document.undo_stack.count(), view.marks, view.ghost) == (0, {}, None)


def test_from_the_unplaced_list_onto_a_shared_path_and_back_ashore(window):
    view, rows = window.workspace.decks, window.workspace.cargo.ashore.viewport()
    pick_up(rows, QPoint(60, 8))
    target = rows.mapFromGlobal(view.mapToGlobal(at(window, "2-A4")))
    QTest.mouseMove(rows, target)
    QTest.mouseRelease(rows, LEFT, NONE, target)
    assert panels(window.document.plan, "late") == {"2-A4"}
    pick_up(view, at(window, "1-A1"))
    QTest.mouseRelease(view, LEFT, NONE, QPoint(-80, 200))
    assert window.document.plan.unplaced == {"van": 10}


def test_a_multiple_selection_moves_together(window):
    click(window.workspace.decks, at(window, "1-A6"))
    click(window.workspace.decks, at(window, "2-A6"), CTRL)
    drag(window, "2-A6", "2-A1")
    assert panels(window.document.plan, "b") | panels(window.document.plan, "c") == {"2-A1", "2-A2", "2-A3"}


@pytest.mark.parametrize(("source", "target", "modifiers"), [("1-A6", "2-A5", NONE), ("2-A5", "1-A6", SHIFT)])
def test_a_full_block_or_shift_swaps(window, source, target, modifiers):
    drag(window, source, target, modifiers)
    assert window.document.undo_stack.undoText().startswith("Swap")
    assert all(name.startswith("2-") for name in panels(window.document.plan, "b"))
    assert window.document.plan.unplaced == {"late": 4}


def test_the_view_zooms_to_a_deck_and_scrolls_at_its_edge(window):
    view = window.workspace.decks
    view.zoom_by(2, view.panel_box(0).center())
    pick_up(view, at(window, "1-A1"))
    left = view.frames[0].left
    QTest.mouseMove(view, QPoint(view.width() - 4, view.height() // 2))
    wait_until(lambda: view.frames[0].left < left - 20)
    QTest.keyClick(view, Qt.Key.Key_Escape)
    QTest.mouseRelease(view, LEFT)
    key(window, Qt.Key.Key_0, CTRL)
    assert view.zoom == 1


def test_move_to_from_the_keyboard_takes_the_best_target_and_a_number(window):
    def three(dialog):
        dialog.units.setValue(3)
        accept(dialog)

    click_row(window.workspace.cargo.ashore, 0)
    with answering(three):
        key(window, Qt.Key.Key_M, CTRL)
    assert counts(window.document.evaluation) == (1, 0)


def test_the_decks_show_the_chosen_target_and_cancel_changes_nothing(window):
    def look(dialog):
        wait_until(lambda: not dialog.search.is_running)
        click_row(dialog.table, 1)
        assert window.document.shown is dialog.table.rows.items[1].edit.after
        QTest.keyClick(dialog, Qt.Key.Key_Escape)

    document = window.document
    click_row(window.workspace.cargo.ashore, 0)
    before = document.plan, document.selection
    with answering(look):
        key(window, Qt.Key.Key_M, CTRL)
    assert (document.shown.plan, document.selection) == before


def test_restow_at_the_port_shown(window):
    click(window.workspace.decks, at(window, "1-A1"))
    with answering(accept):
        trigger(window, "restow")
    assert {parcel.trip for parcel in window.document.plan.parcels_of["van"]} == {(0, 1), (1, 2)}


def test_a_warning_leads_to_its_port_and_a_fix_removes_it(window):
    drag(window, "1-A1", "1-A5")
    window.document.show_moment(3)
    click(window.verdict)
    table = window.workspace.warnings.table
    titles = [table.rows.text(row, 0).splitlines()[0] for row in range(table.rows.rowCount())]
    assert titles == ["A → D: 4 unplaced", "B: 10 rehandles"]
    click_row(table, 1)
    assert window.document.moment.port == 1
    assert window.workspace.decks.warning.text == "10 vehicles for C block 10 to load for D (van, deck 1: A5)"
    assert not window.grab().isNull()
    with answering(accept):
        trigger(window, "fix")
    assert window.document.evaluation.rehandles == 0


def test_pins_and_closed_panels_survive_planning(window):
    click(window.workspace.decks, at(window, "1-A6"))
    key(window, Qt.Key.Key_L, CTRL)
    click(window.workspace.decks, at(window, "2-A1"))
    trigger(window, "close_block")
    window.runs.choose_method("bt-ca-r")
    click(window.buttons["plan"])
    wait_until(lambda: not window.runs.is_running)
    plan = window.document.plan
    tiny.assert_valid(plan)
    assert (panels(plan, "b"), plan.closed, plan.unplaced) == ({"1-A6"}, set(block(plan, "2-A1").panels), {})
    assert window.document.undo_stack.undoText() == "Plan (bt-ca-r)"


def test_an_error_of_ours_in_a_drag_or_in_painting_is_reported_and_the_window_lives_on(
    window, qtbot, monkeypatch
):
    view = window.workspace.decks
    pick_up(view, at(window, "1-A6"))
    with qtbot.captureExceptions() as errors, monkeypatch.context() as patch:
        patch.setattr(window.workspace.drag, "_block_at", lambda point: min([]))
        patch.setattr(view, "paint_over", lambda painter: int("ours"))
        mouse = QMouseEvent(QEvent.Type.MouseMove, QPointF(), QPointF(), Qt.MouseButton.NoButton, LEFT, NONE)
        QApplication.sendEvent(view, mouse)
        view.repaint()
    assert [kind for kind, _, _ in errors] == [ValueError, ValueError]
    QTest.keyClick(view, Qt.Key.Key_Escape)
    drag(window, "1-A6", "2-A2")
    assert panels(window.document.plan, "b") == {"2-A1"}


def test_the_hours_in_port_are_worked_out_once_a_drag_is_over(window):
    space = window.workspace
    pick_up(space.decks, at(window, "1-A1"))
    space.ports.stays.retry()
    QTest.qWait(150)
    assert not space.ports.stays.is_current
    QTest.keyClick(space.decks, Qt.Key.Key_Escape)
    wait_until(lambda: space.ports.stays.is_current)
