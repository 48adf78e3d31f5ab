import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from stowgui.ui.window import MainWindow


@pytest.fixture
def open_window(qtbot):
    windows = []

    def open_(plan):
        window = MainWindow(plan)
        window.resize(1280, 720)
        window.show()
        qtbot.waitExposed(window)
        QApplication.processEvents()
        windows.append(window)
        return window

    yield open_
    for window in windows:
        window.document.undo_stack.setClean()
        window.close()
        assert window.runs.worker.process is None
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
