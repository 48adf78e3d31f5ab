import threading
from dataclasses import replace

import barge
import tiny
from driver import (
    CTRL,
    LEFT,
    NONE,
    accept,
    answering,
    at,
    click,
    click_row,
    drag,
    figures,
    key,
    pick_up,
    stability_page,
    trigger,
    wait_until,
)
from laid_out import laid_out
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from tiny import lot

from stowgui.formats.plan_file import read_plan
from stowgui.formats.sharing import SharedFile
from stowgui.model.carrier_rules import CargoFilter, CarrierRules, RampOut, StowRule
from stowgui.model.voyage import Urgency
from stowgui.stability.conditions import leg_by_leg

SHIP = tiny.ship("@a...", "-a...")
CARS = tiny.plan(SHIP, lot("ev", 0, 1, fuel="EV"), lot("b", 0, 1), ev="1-A5", b="1-A4")
UPSTAIRS = StowRule("Watched", CargoFilter(fuel=("EV",)), ("2",), is_only=True)


def test_a_drag_tells_its_effect_and_the_totals_follow_the_drop(open_window):
    window = open_window(barge.plan("3-A4"))
    view = window.workspace.decks
    assert (figures(window)["GM margin"], figures(window)["Mean ballast"]) == ("+0.00 m", "9 t")
    pick_up(view, at(window, "3-A4"))
    QTest.mouseMove(view, at(window, "4-A4"))
    wait_until(lambda: "…" not in window.workspace.drag.bubble.text)
    assert "GM −0.14 m, +30 t ballast" in window.workspace.drag.bubble.text
    QTest.mouseRelease(view, LEFT, NONE, at(window, "4-A4"))
    assert figures(window)["Mean ballast"] == "35 t"


def test_a_drag_right_after_a_drop_waits_for_the_ballast_to_tell_its_effect(open_window, monkeypatch):
    window = open_window(barge.plan("3-A4"))
    space, solved = window.workspace, threading.Event()
    figures(window)
    monkeypatch.setattr(space.stability, "work_out", lambda shown: solved.wait() and leg_by_leg(shown.plan))
    try:
        drag(window, "3-A4", "4-A4")
        pick_up(space.decks, at(window, "4-A4"))
        QTest.mouseMove(space.decks, at(window, "3-A4"))
        QTest.qWait(150)
        assert "…" in space.drag.bubble.text
    finally:
        solved.set()
    wait_until(lambda: "GM +0.14 m" in space.drag.bubble.text)


def test_a_breach_is_marked_warned_of_and_accepted_by_name(open_window):
    def sign(dialog):
        QTest.keyClicks(dialog.name, "Ada")
        assert dialog.breaches.count() == 2
        for row, end in enumerate(("leaving A", "arriving at B")):
            assert f"{end}: GM is 0.62 m" in dialog.breaches.item(row).text()
            assert not dialog.ok.isEnabled()
            dialog.breaches.setCurrentRow(row)
            QTest.keyClick(dialog.breaches, Qt.Key.Key_Space)
        accept(dialog)

    window = open_window(barge.plan("4-A3", weight=40))
    assert figures(window)["GM margin"] == "−0.38 m"
    assert window.workspace.ports.rotation.breaches_leaving(0)
    click_row(window.workspace.warnings.table, 0)
    assert "illustrative" in stability_page(window).note.text()
    with answering(sign):
        trigger(window, "finalise")
    assert window.document.plan.revision.is_final


def test_a_tank_is_held_from_the_stability_tab(open_window):
    def hold(dialog):
        click(dialog.holds["Bottom"])
        dialog.levels["Bottom"].setValue(120)
        accept(dialog)

    window = open_window(barge.plan("1-A3"))
    with answering(hold):
        click(stability_page(window).adjust)
    assert figures(window)["Mean ballast"] == "120 t"
    trigger(window, "undo")
    assert figures(window)["Mean ballast"] == "0 t"


def test_a_rule_is_written_by_clicking_the_decks_and_then_offers_mending(open_window):
    def write(dialog):
        QTest.keyClicks(dialog.name, "Watched")
        QTest.keyClicks(dialog.cargo.texts["fuel"], "EV")
        assert ([booked.id for booked in dialog.lots.rows.items], dialog.ok.isEnabled()) == (["ev"], False)
        click(dialog.decks, dialog.decks.frames[1].title_box.center().toPoint())
        panel = dialog.decks.panel_box(SHIP.named["2-A5"]).center().toPoint()
        click(dialog.decks, panel)
        assert dialog.places.text() == "2-A2, 2-A3, 2-A4"
        click(dialog.decks, panel)
        dialog.ramps.boxes[0, 1].setChecked(True)
        accept(dialog)

    window = open_window(CARS)
    with answering(write):
        trigger(window, "rules")
    assert window.document.plan.rules == CarrierRules((UPSTAIRS,), (RampOut("1-A1", ("B",)),))
    assert "20 against a rule" in window.workspace.mending.banner.text.text()


def test_a_drag_names_the_rule_and_finalise_lists_the_breach(open_window):
    def look(dialog):
        assert dialog.left.item(0).text() == "Against the rule “Watched”: A to B, 10 of ev on deck 1"
        assert not dialog.accepted_box.isChecked()
        dialog.reject()

    window = open_window(
        replace(tiny.plan(SHIP, lot("ev", 0, 1, fuel="EV"), ev="2-A5"), rules=CarrierRules((UPSTAIRS,)))
    )
    view = window.workspace.decks
    pick_up(view, at(window, "2-A5"))
    QTest.mouseMove(view, at(window, "1-A5"))
    wait_until(lambda: not window.workspace.drag.is_marking)
    assert "against the rule “Watched”" in window.workspace.drag.bubble.text
    assert view.marks[tiny.block(CARS, "1-A5")].badge == "rule"
    QTest.mouseRelease(view, LEFT, NONE, at(window, "1-A5"))
    with answering(look):
        trigger(window, "finalise")


def test_lots_are_marked_and_the_rolled_ones_copied(open_window):
    def copy(dialog):
        click(dialog.copy)
        click(dialog.ok)

    window = open_window(tiny.plan(tiny.ship("@."), lot("a", 0, 1, 20), lot("=b", 0, 1, 5), a="1-A2 1-A1"))
    click_row(window.workspace.cargo.ashore, 0)
    trigger(window, "must_go")
    assert window.document.plan.voyage.lot["=b"].urgency is Urgency.MUST_GO
    with answering(copy):
        click(window.buttons["rolled"])
    assert QApplication.clipboard().text().splitlines()[1].startswith("'=b\t\t\tA\tB\t5\t5\t5.0\tmust go")


def test_the_matrix_shows_the_room_left(open_window):
    window = open_window(CARS)
    key(window, Qt.Key.Key_3, CTRL)
    matrix = window.workspace.drawer.pages["Volume matrix"].view
    QTest.keyClick(matrix.subject, Qt.Key.Key_Down)
    wait_until(lambda: matrix.spare)
    assert matrix.volumes(matrix.backlog) == {(0, 1): (30 + 40 - 6) * 100}


def test_an_edit_is_laid_out_in_the_background_within_its_own_undo_step(open_window, tmp_path):
    window = open_window(laid_out())
    document = window.document
    document.show_moment(0)
    drag(window, "1-B4", "2-A6")
    assert document.plan.stale_decks
    wait_until(lambda: not document.plan.stale_decks)
    moved = document.plan
    assert (len(moved.vehicles), document.undo_stack.count()) == (30, 1)
    trigger(window, "undo")
    assert document.plan == laid_out()
    trigger(window, "redo")
    assert document.plan is moved

    drag(window, "2-A6", "1-B4")
    document.belong_to(SharedFile(tmp_path / "saved.stow"))
    trigger(window, "save")
    assert not read_plan(tmp_path / "saved.stow").stale_decks
