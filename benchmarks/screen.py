"""The real window, for benchmarks: on the display if there is one, else off screen."""

import os
import tempfile
import time
from collections.abc import Callable

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from stowgui.model.plan import Plan
from stowgui.ui.app import tune_the_interpreter
from stowgui.ui.window import MainWindow

_HOME = tempfile.TemporaryDirectory()
os.environ["STOWGUI_HOME"] = _HOME.name
if not os.environ.get("DISPLAY") and os.name == "posix":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


def open_window(plan: Plan) -> MainWindow:
    if QApplication.instance() is None:
        QApplication([])
    window = MainWindow(plan)
    window.resize(1440, 900)
    window.show()
    QTest.qWaitForWindowExposed(window)
    # As the program does, once its window shows.
    window.runs.worker.warm_up()
    tune_the_interpreter()
    QTest.qWait(400)
    return window


def close(window: MainWindow) -> None:
    window.document.undo_stack.setClean()
    window.close()


def timed(action: Callable[[], object]) -> float:
    """Milliseconds for an action and the repaint that follows it."""
    started = time.perf_counter()
    action()
    QApplication.processEvents()
    QApplication.sendPostedEvents()
    return (time.perf_counter() - started) * 1000


def mouse(widget: QWidget, kind: QEvent.Type, point: QPointF) -> None:
    left, none = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
    button = none if kind == QEvent.Type.MouseMove else left
    held = none if kind == QEvent.Type.MouseButtonRelease else left
    event = QMouseEvent(kind, point, widget.mapToGlobal(point), button, held, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(widget, event)
