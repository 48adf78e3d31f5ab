"""The sample ferry, part way through her loading."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from screen import close

from pictures.saving import driver, open_small_window, save_window, wait_for_checks
from stowgui.drawing.scene import View
from stowgui.samples.bundled import sample_plan
from stowgui.ui.panels.side import LOADING

ABOARD = 24


def take() -> None:
    window = open_small_window(sample_plan("north-sea"))
    driver.trigger(window, "plan")
    wait_for_checks(window)
    window.document.show_view(View.VEHICLES)
    driver.trigger(window, "loading")
    wait_for_checks(window)
    page = window.workspace.side.pages.pages[LOADING]
    *aboard, arriving = [row.unit.lot for row in page.table.rows.items if row.unit.lot[0] == "T"][
        : ABOARD + 1
    ]
    for name in aboard:
        QTest.keyClicks(page.number, name)
        QTest.keyClick(page.number, Qt.Key.Key_Return)
    wait_for_checks(window)
    QTest.keyClicks(page.number, arriving)
    save_window(window, "loading")
    close(window)
