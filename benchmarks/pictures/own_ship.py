"""The ship editor, with the invented drawing and booklet of its tests."""

import tempfile
from pathlib import Path
from typing import Any

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from pictures.saving import driver, import_from_tests, save_widget, wait_until
from stowgui.ui.editor.tools import Tool
from stowgui.ui.editor.window import BOOKLET, ShipEditor

arrangement, booklet, hands, tracing = map(
    import_from_tests, ("arrangement", "paper_booklet", "editor_driver", "ui.test_own_ship")
)


def take() -> None:
    editor = ShipEditor.for_ship(parent := QWidget(), None)
    assert editor
    editor.resize(1280, 760)
    editor.show()
    QTest.qWaitForWindowExposed(editor)
    with tempfile.TemporaryDirectory() as folder:
        drawing = arrangement.save_picture(Path(folder) / "general-arrangement.png")
        with driver.answering(driver.choose(drawing), place_the_drawing, hands.placing("1", is_first=False)):
            tracing.trace_main_deck(editor)
            tracing.trace_other_decks(editor)
        hands.open_tab(editor, 0)
        hands.choose_in(editor.decks.bar.decks, "Deck 2")
        hands.take(editor, Tool.RAMP)
        wait_until(lambda: not editor.findings.is_waiting)
        save_widget(editor, "editor")
        hands.open_tab(editor, BOOKLET)
        QApplication.clipboard().setText(booklet.text(booklet.HYDROSTATICS).replace("12.96", "19.26"))
        with driver.answering(show_the_mistyped_figure):
            driver.click(editor.stability.hydrostatics.paste)
    editor.done(0)
    parent.close()


def place_the_drawing(dialog: Any) -> None:
    hands.settle()
    hands.pull(dialog.view, arrangement.on_sheet("2", -4, -16), arrangement.on_sheet("2", 109, 14))
    hands.tap(dialog.view, arrangement.on_sheet("2", 0, 0), arrangement.on_sheet("2", 100, 0))
    QTest.keyClicks(dialog.distance, "100")
    save_widget(dialog, "own-ship-drawing")
    driver.accept(dialog)


def show_the_mistyped_figure(dialog: Any) -> None:
    dialog.resize(1100, 540)
    driver.click(dialog.estimate)
    save_widget(dialog, "own-ship-paste")
    dialog.reject()
