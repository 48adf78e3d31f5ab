import subprocess
import sys
from pathlib import Path

import pytest
import tiny
from counts import counts
from driver import (
    CTRL,
    accept,
    answering,
    at,
    choose,
    click,
    click_lot,
    click_row,
    drag,
    figures,
    key,
    press,
    stability_page,
    trigger,
    wait_until,
)
from laid_out import laid_out
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QTextDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel
from tiny import lot

from stowgui import api
from stowgui.drawing.scene import Phase
from stowgui.drawing.theme import cargo_colour
from stowgui.formats.library import find_ship
from stowgui.formats.sharing import SharedFile
from stowgui.layout.method import lay_out
from stowgui.placement.status import without_floor
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.planning.budget import Options
from stowgui.rules.goods.shut_out import NO_FLOOR
from stowgui.samples.bundled import sample_plan
from stowgui.samples.generator import generate
from stowgui.ui.app import ErrorReporter
from stowgui.ui.file_dialogs import recent_files
from stowgui.ui.look import look
from stowgui.ui.panels import port_bar
from stowgui.ui.table import Table
from stowgui.ui.widgets import tooltip

SMALL = tiny.plan(tiny.ship("..@.."), lot("a", 0, 2), lot("b", 1, 3), a="1-A1", b="1-A5")


def colours(widget):
    image = widget.grab().toImage()
    return {
        image.pixelColor(x, y).name() for x in range(0, image.width(), 3) for y in range(0, image.height(), 3)
    }


def test_from_an_empty_window_to_a_planned_sample_in_two_clicks(open_window):
    window = open_window(empty_plan(find_ship("pctc-8113")))
    assert window.document.scene().graph
    click(window.workspace.welcome.samples["sample"])
    window.runs.options = Options(None, 5)
    click(window.buttons["plan"])
    assert not window.menus.actions["undo"].isEnabled()
    wait_until(lambda: not window.runs.is_running)
    assert window.document.evaluation.unplaced == 0
    assert not window.document.scene().graph
    assert {cargo_colour(port).name() for port in (4, 5, 6)} <= colours(window.workspace.decks)


def stop_early(window):
    # On a slow computer the run would be ended by force, before it has laid out its plan.
    window.runs.worker._grace.setInterval(3_600_000)
    window.runs.options = Options(3600)
    trigger(window, "plan")
    wait_until(lambda: window.document.shown.plan.parcels)
    click(window.buttons["stop"])
    wait_until(lambda: not window.runs.is_running)


def test_stop_keeps_the_best_plan_so_far(open_window):
    window = open_window(tiny.plan(SMALL.ship, *SMALL.voyage.lots))
    stop_early(window)
    assert (window.document.evaluation.unplaced, window.document.undo_stack.count()) == (0, 1)


def test_what_a_stopped_run_had_no_floor_for_can_be_planned_afterwards(open_window):
    window = open_window(sample_plan("backtracking"))
    stop_early(window)
    plan, said = window.document.plan, window.status.currentMessage()
    assert plan.parcels and not plan.stale_decks and not without_floor(plan)
    assert dict(plan.turned_away) == dict.fromkeys(plan.unplaced, NO_FLOOR)
    assert "stopped after" in said
    assert ("Plan only the unplaced cargo" in said) == bool(plan.unplaced)
    if plan.unplaced:
        window.runs.options = Options(None, 5)
        key(window, Qt.Key.Key_F5, CTRL)
        wait_until(lambda: not window.runs.is_running)
    assert window.document.evaluation.unplaced == 0


def test_a_dead_worker_is_reported_and_the_next_run_works(open_window):
    window = open_window(SMALL)
    window.runs.choose_method("bt-ca-r")
    with answering(press("OK", "ended unexpectedly. Your plan is unchanged")):
        trigger(window, "plan")
        window.runs.worker.process.kill()
    assert window.document.plan is SMALL
    trigger(window, "plan")
    wait_until(lambda: not window.runs.is_running)
    assert counts(window.document.evaluation) == (0, 0)


def test_the_search_box_takes_the_keys_only_when_it_is_asked_for(open_window):
    window = open_window(SMALL)
    key(window, Qt.Key.Key_6, CTRL)
    window.workspace.side.pages.currentWidget().findChild(Table).setFocus()
    key(window, Qt.Key.Key_6, CTRL)
    assert window.focusWidget() is window.workspace.decks
    key(window, Qt.Key.Key_F, CTRL)
    assert window.focusWidget() is window.workspace.cargo.search


def test_the_port_bar_picks_the_moment(open_window):
    window = open_window(SMALL)
    bar, view = window.workspace.ports, window.workspace.decks
    click(bar.rotation, bar.rotation.box_of(2).center().toPoint())
    assert cargo_colour(2).name() not in colours(view)
    QTest.keyClick(bar.phase, Qt.Key.Key_Home)
    assert window.document.moment == (2, Phase.ARRIVAL)
    assert cargo_colour(2).name() in colours(view)


def test_table_and_decks_share_the_selection_and_search_finds_a_chassis(open_window):
    window = open_window(
        tiny.plan(SMALL.ship, lot("a", 0, 1), lot("b", 0, 1, chassis=("WVW123",)), a="1-A1", b="1-A5")
    )
    cargo = window.workspace.cargo
    click(window.workspace.decks, at(window, "1-A5"))
    assert [row.id for row in cargo.aboard.chosen] == ["b"]
    click_lot(cargo.aboard, "a")
    assert [piece.lot for piece in window.document.selection] == ["a"]
    QTest.keyClicks(cargo.search, "wvw1")
    assert [row.id for row in cargo.aboard.lots] == ["b"]


def test_saving_recent_files_and_the_prompt_on_closing(open_window, tmp_path):
    window = open_window(SMALL)
    drag(window, "1-A1", "1-A4")
    with answering(press("Cancel")):
        assert not window.close()
    with answering(press("Save"), choose(tmp_path / "voyage")):
        assert window.close()
    assert api.open_plan(tmp_path / "voyage.stow") == window.document.plan
    assert recent_files() == [tmp_path / "voyage.stow"]


def test_a_damaged_file_and_a_failed_save_lose_nothing(open_window, tmp_path):
    window = open_window(SMALL)
    drag(window, "1-A1", "1-A4")
    edited = window.document.plan
    (tmp_path / "bad.stow").write_text('{"kind": ')
    with answering(choose(tmp_path / "bad.stow"), press("OK", "bad.stow, line 1")):
        key(window, Qt.Key.Key_O, CTRL)
    window.document.belong_to(SharedFile(tmp_path / "gone" / "p.stow"))
    with answering(press("Save"), press("OK", "cannot be written")):
        assert not window.close()
    assert window.document.plan is edited
    assert window.isWindowModified()


def test_work_is_offered_back_after_the_process_is_killed(open_window, tmp_path):
    script = """
import tiny, driver
from PySide6.QtWidgets import QApplication
from stowgui.ui.window import MainWindow
app = QApplication([])
window = MainWindow(tiny.plan(tiny.ship("..@.."), tiny.lot("a", 0, 1), a="1-A1"))
window.show()
app.processEvents()
driver.drag(window, "1-A1", "1-A4")
app.exec()
"""
    window = open_window(SMALL)
    with subprocess.Popen([sys.executable, "-c", script], cwd=Path(tiny.__file__).parent) as process:
        try:
            wait_until(lambda: list((tmp_path / "home").glob("autosave/*.stow")))
            with answering():
                window.files.saving.recover()
        finally:
            process.kill()
    with answering(press("Restore")):
        window.files.saving.recover()
    assert tiny.panels(window.document.plan, "a") == {"1-A5"}
    assert window.isWindowModified()


@pytest.mark.logs_a_fault
def test_an_unexpected_error_is_shown_and_logged_and_the_plan_can_be_saved(open_window, tmp_path):
    window = open_window(SMALL)
    with answering(press("OK", "Your plan is not damaged")):
        ErrorReporter(window)(KeyError, KeyError("boom"), None)
    assert "boom" in (tmp_path / "home" / "errors.log").read_text()
    with answering(choose(tmp_path / "p.stow")):
        trigger(window, "save")
    assert api.open_plan(tmp_path / "p.stow") == SMALL


def test_finalise_asks_to_accept_what_is_left_and_the_pdf_is_then_final(open_window, tmp_path):
    def sign(dialog):
        QTest.keyClicks(dialog.name, "Ana")
        assert (dialog.left.count(), dialog.ok.isEnabled()) == (1, False)
        click(dialog.accepted_box)
        accept(dialog)

    def summary_only(dialog):
        wait_until(dialog.ok.isEnabled)
        assert cargo_colour(2).name() not in colours(dialog.preview)
        dialog.pager.setValue(1)
        assert cargo_colour(2).name() in colours(dialog.preview)
        for name in ("sheets", "vehicles", "work", "weights", "cargo"):
            click(dialog.sections[name])
        wait_until(dialog.ok.isEnabled)
        accept(dialog)

    window = open_window(SMALL)
    drag(window, "1-A1", "1-A4")
    with answering(sign, summary_only, choose(tmp_path / "plan.pdf")):
        click(window.buttons["finalise"])
        click(window.buttons["pdf"])
    (page,) = PdfReader(tmp_path / "plan.pdf").pages
    assert "FINAL" in page.extract_text()
    assert (window.buttons["finalise"].isVisible(), window.buttons["tally"].isVisible()) == (False, True)


def test_a_signed_revision_number_is_not_used_again_after_undo(open_window):
    window = open_window(SMALL)
    window.document.finalise("Ana")
    trigger(window, "undo")
    drag(window, "1-A1", "1-A4")
    assert str(window.document.plan.revision) == "Revision 2, draft"


def test_the_status_line_tells_of_cargo_sent_ashore_until_that_is_undone(open_window):
    window = open_window(SMALL)
    click(window.workspace.decks, at(window, "1-A1"))
    window.cargo.toggle_closed(whole_block=True)
    assert window.statusBar().currentMessage().endswith("10 more unplaced.")
    trigger(window, "undo")
    assert not window.statusBar().currentMessage()


def test_compare_runs_methods_and_one_is_adopted_with_undo(open_window):
    def compare(dialog):
        for name, box in dialog.methods.items():
            box.setChecked(name in ("bt-ca", "caff"))
        click(dialog.start)
        wait_until(lambda: len(dialog.results) == 3)
        assert [dialog.table.rows.text(row, 1) for row in range(2)] == ["10", "0"]
        assert look.theme.accent.lower() in colours(dialog.chart)
        click_row(dialog.table, 1)
        accept(dialog)

    window = open_window(SMALL)
    drag(window, "1-A1", "1-A4")
    with answering(compare):
        trigger(window, "compare")
    assert window.document.evaluation.rehandles == 0
    trigger(window, "undo")
    assert window.document.evaluation.rehandles == 10


def test_the_stability_tab_draws_its_table_and_charts(open_window):
    window = open_window(SMALL)
    page = stability_page(window)
    page.subject.setCurrentText("Weights by deck")
    assert page.table.rows.items[0][:3] == ("Total", 20, 24.0)
    page.subject.setCurrentIndex(1)
    wait_until(lambda: look.theme.accent.lower() in colours(page.chart))


def test_opening_stability_on_a_small_screen_leaves_the_decks_their_size(open_window):
    window = open_window(sample_plan("asia-europe"))
    decks, beside = window.workspace.decks, window.workspace.splitters["beside"]
    width, sizes = decks.frames[0].width, beside.sizes()
    assert stability_page(window).width() > 500
    QTest.qWait(20)
    assert decks.frames[0].width > 0.9 * width
    click(window.workspace.side.pages.buttons["Cargo"])
    assert beside.sizes() == sizes


@pytest.mark.parametrize(("length_m", "is_shown"), [(4.2, False), (13.6, True)])
def test_the_overview_shows_single_trailers_but_not_single_cars(open_window, length_m, is_shown):
    ship = tiny.ship("@" + "." * 17, ceu=8, pillar_m=0)
    plan = tiny.plan(ship, lot("a", 0, 1, 1, length_m=length_m, width_m=2), a="1-A9")
    assert (open_window(lay_out(plan)).workspace.decks.standing(0) is not None) == is_shown


def test_a_deck_keeps_its_vehicles_on_show_while_it_is_laid_out_again(open_window):
    window = open_window(laid_out())
    view = window.workspace.decks
    box = view.frames[0].box.toRect()
    window.document.select(())
    before = view.grab(box).toImage()
    assert view.standing(0)
    window.document.commit("Ashore", window.document.plan.with_parcels(window.document.plan.parcels[1:]))
    assert (view.standing(0), view.grab(box).toImage()) == (None, before)
    figures(window)
    assert view.grab(box).toImage() != before


def test_every_leg_of_a_long_rotation_shows_its_fill_on_a_small_screen(open_window, monkeypatch):
    ship, written = find_ship("teaching"), []
    window = open_window(tiny.planned(empty_plan(ship, generate(ship, 0.5, 16, None, 0)), "caff"))
    monkeypatch.setattr(port_bar, "write", lambda painter, box, text, *_, **__: written.append(text))
    window.document.view_changed.emit()
    window.workspace.ports.grab()
    assert sum(text.endswith("%") for text in written) == 15


@pytest.mark.parametrize("theme", ["Dark", "Light"])
def test_themes_and_layout_are_remembered(open_window, theme):
    first = open_window(SMALL)
    look.choose(theme)
    first.workspace.splitters["beside"].setSizes([400, 880])
    sizes = first.workspace.splitters["beside"].sizes()
    first.close()
    second = open_window(SMALL)
    assert (QColor(second.grab().toImage().pixel(640, 10)).lightness() < 100) == (theme == "Dark")
    assert second.workspace.splitters["beside"].sizes()[0] == pytest.approx(sizes[0], abs=40)


def test_a_user_s_markup_stays_text(open_window):
    name = "<b>a&b</b>"
    window = open_window(tiny.plan(SMALL.ship, lot(name, 0, 1), **{name: "1-A1"}))
    drag(window, "1-A1", "1-A4")
    assert "<b>a&&b</b>" in window.menus.actions["undo"].text()
    showing = [label for label in window.findChildren(QLabel) if name in label.text()]
    assert showing
    assert all(label.textFormat() == Qt.TextFormat.PlainText for label in showing)
    tip = QTextDocument()
    tip.setHtml(tooltip(window.workspace.decks.text_at(at(window, "1-A5").toPointF())))
    assert name in tip.toPlainText()


def test_no_two_actions_share_a_shortcut(open_window):
    keys = [
        keys.toString() for action in open_window(SMALL).menus.actions.values() for keys in action.shortcuts()
    ]
    assert len(keys) == len(set(keys)) > 20


def test_a_plan_that_was_just_closed_is_among_the_recent_files(open_window, tmp_path):
    window = open_window(SMALL)
    with answering(choose(tmp_path / "week.stow")):
        click(window.buttons["save"])
    trigger(window, "close")
    click_row(window.workspace.welcome.recent, 0)
    assert window.document.path.name == "week.stow"


def test_the_tally_stays_in_the_toolbar_while_ports_are_left_to_load(open_window):
    window = open_window(SMALL)
    for sailed, is_shown in ((0, False), (1, True), (2, False)):
        window.voyage.sailed_from(sailed)
        QTest.qWait(5)
        assert window.buttons["tally"].isVisible() == is_shown


def test_a_signed_revision_is_offered_a_file_name_of_its_own(open_window):
    def look(dialog):
        assert dialog.selectedFiles()[0].endswith(" revision 1.xlsx")
        dialog.reject()

    window = open_window(SMALL)
    window.document.finalise("A. Planner")
    with answering(look):
        trigger(window, "xlsx")
