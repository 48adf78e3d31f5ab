import tiny
from driver import answering, click, trigger, wait_until
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from tiny import lot

PLAN = tiny.plan(
    tiny.ship("..@.."), lot("a", 0, 2), lot("b", 0, 1), lot("c", 1, 2), a="1-A1", b="1-A5", c="1-A2"
)


def test_a_partial_list_is_asked_about_and_the_tally_is_one_undo_step(open_window):
    def enter(dialog):
        QApplication.clipboard().setText("Booking\tUnits\na\t13\n")
        click(dialog.paste)
        wait_until(lambda: dialog.preview.plan and dialog.taken.differences)
        assert "only part of the cargo" in dialog.banner.asked.text() and not dialog.ok.isEnabled()
        assert dialog.preview.totals.text() == "A: 10 short-shipped, 3 extra"
        click(dialog.banner.confirm)
        click(dialog.ok)

    window = open_window(PLAN)
    with answering(enter):
        trigger(window, "tally")
    after = window.document.plan
    assert (after.sailed, after.unplaced) == (1, {})
    assert {own.id: own.units for own in after.voyage.lots} == {"a": 13, "c": 10}
    window.document.undo_stack.undo()
    assert window.document.plan == PLAN


def test_a_change_is_typed_and_taken_back_and_a_final_plan_sails_as_it_is(open_window):
    def enter(dialog):
        typed = dialog.typed
        for name, problem in (("zz", "zz is no lot"), ("b", "")):
            typed.name.clear()
            QTest.keyClicks(typed.name, name)
            QTest.keyClick(QApplication.activePopupWidget() or typed.name, Qt.Key.Key_Return)
            assert dialog.isVisible() and typed.problem.isVisible() == bool(problem)
            assert problem in typed.problem.text()
        wait_until(lambda: dialog.preview.totals.text() == "A: 1 short-shipped")
        click(typed.take_back)
        wait_until(dialog.ok.isEnabled)
        click(dialog.ok)

    window = open_window(PLAN)
    window.document.finalise("A. Planner")
    with answering(enter):
        trigger(window, "tally")
    assert (window.document.plan.sailed, str(window.document.plan.revision)) == (1, "Revision 1, final")


def test_tab_leaves_the_name_and_a_change_that_was_not_added_is_not_lost(open_window):
    def enter(dialog):
        typed = dialog.typed
        wait_until(dialog.ok.isEnabled)
        typed.name.setFocus()
        QTest.keyClicks(typed.name, "b")
        QTest.keyClick(QApplication.activePopupWidget(), Qt.Key.Key_Tab)
        QTest.keyClicks(dialog.focusWidget(), "3")
        click(dialog.ok)
        assert dialog.isVisible()
        wait_until(lambda: dialog.preview.totals.text() == "A: 3 short-shipped" and dialog.ok.isEnabled())
        click(dialog.ok)

    window = open_window(PLAN)
    with answering(enter):
        trigger(window, "tally")
    assert window.document.plan.voyage.lot["b"].units == 7
