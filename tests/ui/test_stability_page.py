"""The Stability tab, its dialog, and a booklet's way into the ship editor."""

from dataclasses import replace

import barge
import paper_booklet
import pytest
from driver import accept, answering, choose, click, figures, press, stability_page, trigger, wait_until
from editor_driver import open_tab, type_in
from PySide6.QtWidgets import QApplication

from stowgui.model.booklet import Datum, LegSetting, Mass
from stowgui.ui.background import Background
from stowgui.ui.editor.window import BOOKLET, ShipEditor
from stowgui.ui.look import look


def shown(window):
    figures(window)
    return {row[0]: row[1:] for row in stability_page(window).figures.texts if row}


def test_gm_in_hand_is_set_on_the_page_and_undone(open_window):
    window = open_window(barge.plan("4-A3"))
    type_in(stability_page(window).margin, "0.3")
    assert shown(window)["GM"] == ["1.30 m", "1.30 m", "≥ 1.00 + 0.30 m"]
    trigger(window, "undo")
    assert (shown(window)["GM"][0], stability_page(window).margin.value()) == ("1.00 m", 0)


def test_moving_one_vehicle_changes_the_condition(open_window):
    before, after = barge.two_trucks((22, -2), (28, -2)), barge.two_trucks((22, -2), (28, -6))
    window = open_window(before)
    assert shown(window)["List"][0] == "3.7° port"
    window.document.commit("Move", replace(before, parcels=after.parcels))
    assert shown(window)["List"][0] == "9.2° port"


def test_soundings_stand_beside_what_was_planned(open_window):
    def sound(dialog):
        click(dialog.sounded)
        type_in(dialog.levels["Bottom"], "0")

    window = open_window(barge.plan("4-A3"))
    figures(window)
    with answering(sound):
        click(stability_page(window).adjust)
    assert window.document.plan.leg_settings == (LegSetting(0, is_sounded=True),)
    assert shown(window)[""] == ["Planned", "Sounded", "Arrival", "Limit"]
    assert shown(window)["GM"][:2] == ["1.00 m", "0.81 m"]
    assert "0.19 m below the minimum" in stability_page(window).verdict.text()


def test_soundings_start_blank_so_that_no_click_clears_a_warning(open_window):
    def sound(dialog):
        click(dialog.sounded)
        assert (dialog.levels["Bottom"].text().strip(), dialog.ok.isEnabled()) == ("", False)
        click(dialog.rest_empty)
        accept(dialog)

    window = open_window(barge.plan("4-A3"))
    figures(window)
    with answering(sound):
        click(stability_page(window).adjust)
    assert shown(window)["Ballast"][:2] == ["35 t", "0 t"]


def test_a_legs_burn_is_typed_and_tells_what_to_pump(open_window):
    def burn(dialog):
        type_in(dialog.burn, "101")
        assert "from 0 to the 100 t" in dialog.fault.text()
        type_in(dialog.burn, "10")

    window = open_window(barge.plan("4-A3", consumables=Mass(100, 20, 0, 1)))
    assert shown(window)["Consumables"][:2] == ["100 t", "10 t"]
    assert "before 60 t of consumables are used: Bottom up to 26 t" in stability_page(window).verdict.text()
    with answering(burn):
        click(stability_page(window).adjust)
    assert shown(window)["Consumables"][:2] == ["100 t", "90 t"]
    assert "Nothing is pumped at sea" in stability_page(window).verdict.text()


def test_the_gm_in_hand_and_the_consumables_are_remembered_for_the_ships_next_list(open_window, tmp_path):
    def fuel(dialog):
        dialog.consumables[0].setValue(80)
        type_in(dialog.consumables[3], "2")

    path = tmp_path / "next.csv"
    path.write_text("Booking,POL,POD,Units,CEU,Height m,Weight t\nB1,1,2,5,1,1.5,1.2\n")
    window = open_window(barge.plan("4-A3"))
    page = stability_page(window)
    with answering(fuel):
        click(page.adjust)
    type_in(page.margin, "0.3")
    type_in(page.margin, "0.6")
    trigger(window, "undo")
    window.document.undo_stack.setClean()
    with answering(press("New voyage"), accept):
        window.files.open_file(path)
    plan = window.document.plan
    assert (plan.voyage.units, plan.gm_in_hand_m) == (5, 0.3)
    assert plan.leg_settings == (LegSetting(0, Mass(80, 20, 0, 2)),)


def test_the_curves_of_shear_and_bending_are_drawn_and_a_breach_is_marked(open_window):
    window = open_window(barge.plan("1-A2", tanks=(), strength=barge.strength(most_bending_tm=100)))
    page = stability_page(window)
    assert shown(window)["Bending"][0] == "125%"
    page.subject.setCurrentText("Shear and bending")
    image = page.profile.grab().toImage()
    colours = {
        image.pixelColor(x, y).name().upper() for x in range(image.width()) for y in range(image.height())
    }
    assert look.theme.trouble.upper() in colours


def test_consumables_below_the_keel_are_refused_and_a_table_of_them_is_added_up(open_window):
    def enter(dialog):
        dialog.consumables[0].setValue(100)
        type_in(dialog.consumables[3], "-40")
        assert (dialog.fault.text(), dialog.isVisible()) == ("The consumables lie 40 m below the keel.", True)
        QApplication.clipboard().setText(paper_booklet.text(paper_booklet.CONSUMABLES))
        click(dialog.paste_table)
        accept(dialog)

    window = open_window(barge.plan("1-A3", datum=Datum(20)))
    with answering(enter, accept):
        click(stability_page(window).adjust)
    assert window.document.plan.leg_settings[0].consumables == pytest.approx((500, 17.2, 0, 2.72, 300))


@pytest.mark.parametrize("subject", range(5))
def test_each_view_is_drawn_in_a_narrow_column(open_window, subject):
    window = open_window(barge.plan("4-A3"))
    page = stability_page(window)
    figures(window)
    page.subject.setCurrentIndex(subject)
    assert page.minimumSizeHint().width() < 460
    assert [view.isVisible() for view in (page.profile, page.chart, page.table)].index(True) == min(
        subject, 2
    )


def test_old_conditions_do_not_pass_for_those_of_a_plan_that_could_not_be_weighed(open_window, monkeypatch):
    window = open_window(barge.plan("4-A3"))
    figures(window)
    monkeypatch.setattr(Background, "ask", lambda self, work: None)
    window.document.commit("Margin", replace(window.document.plan, gm_margin_m=0.1))
    wait_until(lambda: not window.workspace.stability.is_current)
    assert window.workspace.findings.unchecked


@pytest.fixture
def editor(qtbot):
    window = ShipEditor(None, barge.ship().design)
    window.show()
    qtbot.waitExposed(window)
    yield window
    window.done(0)
    window.deleteLater()


def test_a_workbook_goes_into_the_editor_with_its_estimates_marked(editor, tmp_path):
    def estimate(dialog):
        assert not dialog.ok.isEnabled()
        click(dialog.estimate)
        accept(dialog)

    path = paper_booklet.save_workbook(tmp_path / "booklet.xlsx")
    page = editor.stability
    open_tab(editor, BOOKLET)
    for at, (table, answer) in enumerate(
        ((page.hydrostatics, estimate), (page.tanks, estimate), (page.consumables, accept))
    ):
        click(page.tables.tabBar(), page.tables.tabBar().tabRect(at).center())
        with answering(choose(path), answer):
            click(table.open)
    booklet = editor.design.stability
    assert (len(booklet.hydrostatics), len(booklet.tanks), booklet.consumables.t) == (7, 4, 500)
    assert booklet.estimated == ("mct", "tank_free_surfaces")
    page.tables.setCurrentIndex(0)
    click(page.hydrostatics.confirm)
    assert editor.design.stability.estimated == ("tank_free_surfaces",)
