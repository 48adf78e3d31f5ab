from dataclasses import replace

import pytest
import tiny
from driver import answering, click, key, wait_until
from laid_out import laid_out
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from stowgui import api
from stowgui.drawing.scene import Phase, View
from stowgui.ui.panels.side import PORT_STAY
from stowgui.ui.remembered_calls import recall_calls


def open_stay(open_window, plan):
    window = open_window(plan)
    space = window.workspace
    click(space.ports.rotation, space.ports.rotation.box_of(1).center().toPoint())
    click(space.side.pages.buttons[PORT_STAY])
    wait_until(lambda: space.ports.stays.is_current)
    return window, space.side.pages.currentWidget()


def click_job(window, page, is_loading):
    [job] = [job for job in window.workspace.ports.stays.at(1).jobs if job.is_loading == is_loading]
    click(page.chart, page.chart.gantt.box_of(job).center().toPoint())


def test_a_typed_rate_changes_the_hours_and_is_remembered_for_the_port_until_it_is_undone(open_window):
    window, page = open_stay(open_window, laid_out())
    ports = window.workspace.ports
    assert "80 cars (assumed)" in page.figures.text()

    def type_figures(dialog):
        fields = dialog.figures.fields
        assert dialog.focusWidget() is fields["gangs"]
        QTest.keyClicks(fields["cars_per_hour"], "1,5")
        QTest.keyClicks(fields["arrival"], "2027-03-14 22:00")
        QTest.keyClicks(fields["gangs"], "40")
        click(dialog.ok)
        assert dialog.problem.text() == "B, gangs: must be from 1 to 20, not 40."
        QTest.keyClick(fields["gangs"], Qt.Key.Key_Backspace)
        click(dialog.ok)

    with answering(type_figures):
        click(page.settings)
    wait_until(lambda: ports.stays.is_current)
    assert ports.rotation.hours_at(1) == "≈ 4.0 h"
    assert page.title.text() == "B: about 4.0 h with 4 gangs, 14 Mar 22:00 to 15 Mar 02:00"
    assert page.by_gangs.hours[1] == pytest.approx(4 + 3.5)
    following = replace(laid_out(), voyage=replace(laid_out().voyage, ports=("b", "X", "Y")))
    assert recall_calls(following)[0].call_settings == ((0, 4, 1.5, None, None),)
    window.document.undo_stack.undo()
    assert recall_calls(following)[0].call_settings == ()


def test_typed_figures_move_with_their_call(open_window):
    window, page = open_stay(open_window, api.set_call(laid_out(), "C", gangs=2))

    def add_a_call(dialog):
        QTest.keyClicks(dialog.figures.fields["gangs"], "7")
        click(dialog.calls.again)
        click(dialog.calls.earlier)
        click(dialog.calls.earlier)
        click(dialog.ok)

    with answering(add_a_call):
        click(page.settings)
    assert [setting[:2] for setting in window.document.plan.call_settings] == [(2, 7), (3, 2)]


def test_clicking_a_job_shows_its_vehicles(open_window):
    window, page = open_stay(open_window, laid_out())
    click_job(window, page, is_loading=False)
    assert window.document.moment == (1, Phase.ARRIVAL)
    assert window.document.view is View.VEHICLES
    assert [vehicle.lot for vehicle in page.marked] == ["b"] * 6
    click_job(window, page, is_loading=True)
    assert [vehicle.lot for vehicle in page.marked] == ["d"] * 5


def test_on_a_ship_that_is_not_drawn_it_selects_its_cargo(open_window):
    plan = tiny.plan(tiny.ship("@..."), tiny.lot("a", 0, 1), tiny.lot("b", 1, 2), a="1-A4", b="1-A4")
    window, page = open_stay(open_window, plan)
    click_job(window, page, is_loading=True)
    assert [parcel.lot for parcel in window.document.selection] == ["b"]


def test_in_an_animated_call_two_gangs_drive_at_once(open_window):
    window, _ = open_stay(open_window, laid_out())
    player = window.workspace.vehicles.player
    key(window, Qt.Key.Key_F7)
    wait_until(lambda: player.drivers.under_way)
    assert {player.moves[turn].vehicle.lot for turn, _ in player.drivers.under_way} == {"b", "d"}
