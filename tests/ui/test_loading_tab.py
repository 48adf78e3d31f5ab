"""The Loading tab, by mouse and keyboard."""

import ferry
import pytest
from driver import accept, answering, choose, click, click_row, press, trigger, wait_until
from ferry import stowed, trailer
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from stowgui.drawing.scene import View

PLACES = {"LKW2033": "1:8P", "NTX2931": "1:8S", "ECS8364": "1:7P"}


@pytest.fixture
def window(open_window):
    window = open_window(stowed(ferry.ship(), *map(trailer, PLACES), **PLACES))
    trigger(window, "loading")
    return window


@pytest.fixture
def page(window):
    return window.workspace.side.pages.pages["Loading"]


def scan(page, text):
    QTest.keyClicks(page.number, text)
    QTest.keyClick(page.number, Qt.Key.Key_Return)


def aboard(window):
    return {vehicle.lot for vehicle in window.document.plan.aboard}


def test_typing_advises_a_scan_ticks_once_and_undo_takes_it_back(window, page):
    QTest.keyClicks(page.number, "2033")
    assert (page.answer.text().startswith("LKW2033 → deck 1, place"), aboard(window)) == (True, set())
    QTest.keyClick(page.number, Qt.Key.Key_Return)
    scan(page, "LKW2033")
    assert (aboard(window), page.title.text()) == ({"LKW2033"}, "1 of 3 aboard at A")
    scan(page, "ZZZ9999")
    assert "not booked" in page.remark.text()
    trigger(window, "undo")
    assert window.document.plan.loading is None


def test_a_unit_aboard_cannot_be_unpinned_until_it_is_taken_off(window, page):
    click_row(page.table, 0)
    (name,) = aboard(window)
    window.workspace.vehicles.picked.pick(window.document.plan.aboard)
    trigger(window, "pin_vehicle")
    assert all(vehicle.pinned for vehicle in window.document.plan.aboard)
    click_row(page.table, 2)
    assert (aboard(window), ferry.vehicle(window.document.plan, name).pinned) == (set(), False)


def test_a_list_a_weight_a_no_show_and_sailing(window, page, tmp_path):
    (tmp_path / "so far.csv").write_text("Booking,Units\nLKW2033,1\n")

    def take(dialog):
        wait_until(dialog.ok.isEnabled)
        click(dialog.ok)

    def weigh(dialog):
        dialog.weight.setValue(24)
        accept(dialog)

    with answering(choose(tmp_path / "so far.csv"), take):
        click(page.open_list)
    QTest.keyClicks(page.number, "NTX2931")
    with answering(weigh):
        click(page.weigh)
    click(page.aboard)
    assert aboard(window) == {"LKW2033", "NTX2931"}
    with answering(press("Sail without them", saying="ECS8364")):
        click(page.sailed)
    plan = window.document.plan
    assert (plan.sailed, [own.kind for own in plan.tallies[0].differences]) == (1, ["short", "reweighed"])


def type_blind(window, text):
    """As a scanner does, into whatever has the focus."""
    for letter in text:
        QTest.keyClicks(window.focusWidget(), letter)
    QTest.keyClick(window.focusWidget(), Qt.Key.Key_Return)


def click_unit(page, name):
    at = [own.unit.lot for own in page.table.rows.items].index(name)
    click(page.table.viewport(), page.table.visualRect(page.table.model().index(at, 1)).center())


def test_the_tab_opens_at_the_port_of_loading_and_ready_for_a_scan(window, page):
    tabs = window.workspace.side.pages.buttons
    click(tabs["Cargo"])
    window.document.show_moment(1)
    window.document.show_view(View.BLOCKS)
    trigger(window, "loading")
    assert (window.document.moment.port, window.document.view) == (0, View.VEHICLES)
    type_blind(window, "LKW2033")
    click_unit(page, "ECS8364")
    type_blind(window, "NTX2931")
    assert aboard(window) == {"LKW2033", "NTX2931"}


def test_enter_loads_the_unit_that_is_shown_and_the_list_stays_still(window, page):
    window.activateWindow()
    QTest.qWaitForWindowActive(window)
    top = page.table.y()
    QTest.keyClicks(page.number, "NTX2931")
    click_unit(page, "LKW2033")
    with answering(accept):
        click(page.weigh)
    type_blind(window, "")
    type_blind(window, "")
    QTest.qWait(5)
    assert (aboard(window), page.table.y()) == ({"LKW2033"}, top)


def test_sailing_always_asks_about_units_not_marked_and_may_take_them_as_planned(window, page):
    with answering(lambda box: QTest.keyClick(box, Qt.Key.Key_Return)):
        click(page.sailed)
    assert window.document.plan.sailed == 0
    scan(page, "LKW2033")
    with answering(press("They are aboard as planned", saying="2 vehicles")):
        click(page.sailed)
    plan = window.document.plan
    assert (plan.sailed, len(plan.vehicles), plan.tallies[0].differences) == (1, 3, ())


def test_a_plan_that_was_saved_while_loading_opens_at_its_loading(window, page, tmp_path):
    scan(page, "LKW2033")
    with answering(choose(tmp_path / "day.stow")):
        click(window.buttons["save"])
    trigger(window, "close")
    click_row(window.workspace.welcome.recent, 0)
    type_blind(window, "NTX2931")
    assert aboard(window) == {"LKW2033", "NTX2931"}
