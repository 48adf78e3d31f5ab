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
        for name, problem in (("zz", "zz is not a lot"), ("b", "")):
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


def answer(dialog, key, text):
    wait_until(lambda: key in dialog.banner.answers.boxes)
    assert not dialog.ok.isEnabled()
    QTest.keyClicks(dialog.banner.answers.boxes[key], text)
    QTest.keyClick(dialog.banner.answers.boxes[key], Qt.Key.Key_Return)


def test_an_unknown_status_and_the_size_of_an_unbooked_trailer_are_asked_for(open_window):
    def enter(dialog):
        rows = "Booking,Units,POD,Weight each (t),Status|a,10,,,Loaded|b,10,,,Released|TRL9,1,C,29,Loaded"
        QApplication.clipboard().setText(rows.replace("|", "\n"))
        click(dialog.paste)
        answer(dialog, ("status", "Released"), "loaded")
        wait_until(lambda: "Released" not in dialog.banner.asked.text())
        answer(dialog, ("size", "TRL9"), "13.6 x 2.55 x 4")
        wait_until(dialog.ok.isEnabled)
        click(dialog.ok)

    window = open_window(PLAN)
    with answering(enter):
        trigger(window, "tally")
    lots = window.document.plan.voyage.lot
    assert (lots["b"].units, lots["TRL9"].length_m, lots["TRL9"].weight_t) == (10, 13.6, 29)


def test_a_panel_is_typed(open_window):
    def enter(dialog):
        typed = dialog.typed
        typed.name.setText("b")
        QTest.keyClicks(typed.kind, "put")
        QTest.keyClicks(typed.place, "1-A4")
        click(typed.add)
        wait_until(lambda: dialog.preview.totals.text() == "A: 1 stowed elsewhere" and dialog.ok.isEnabled())
        click(dialog.ok)

    window = open_window(PLAN)
    with answering(enter):
        trigger(window, "tally")
    after = window.document.plan
    assert after.ship.named["1-A4"] in [panel for parcel in after.parcels_of["b"] for panel in parcel.panels]
    assert after.voyage.lot["b"].assumed == ()
