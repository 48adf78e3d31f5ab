"""Starting the window."""

import gc
import os
import signal
import sys
from functools import partial
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from stowgui.formats.library import DEFAULT_SHIP, find_ship
from stowgui.model.bundled import bundled
from stowgui.model.errors import InputError
from stowgui.model.ship import Ship
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.system.error_log import log_error
from stowgui.system.linux_packages import missing_libraries
from stowgui.system.qt_missing import qt_missing
from stowgui.ui.editor.window import ShipEditor
from stowgui.ui.look import CHOICES, icon, look
from stowgui.ui.widgets import settings, tell
from stowgui.ui.window import MainWindow


class _Application(QApplication):
    window: MainWindow | None = None

    def event(self, event: QEvent) -> bool:
        # This is how macOS passes a file that was double-clicked.
        if isinstance(event, QFileOpenEvent) and self.window:
            self.window.guarded(partial(self.window.files.open_file, Path(event.file())))
        return super().event(event)


def run(file: Path | None) -> int:
    _check_display()
    app = _Application(sys.argv[:1])
    app.setApplicationName("stowgui")
    app.setDesktopFileName("stowgui")
    app.setWindowIcon(icon("stowgui"))
    app.styleHints().colorSchemeChanged.connect(
        lambda: look.apply(str(settings().value("theme", CHOICES[0])))
    )
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window = app.window = MainWindow(empty_plan(_last_ship()))
    sys.excepthook = ErrorReporter(window)
    window.show()
    QTimer.singleShot(0, window, partial(begin, window, file))
    # What would slow the start, or the first plan, is done once the window is up, before the planner needs it.
    QTimer.singleShot(500, window, window.runs.worker.warm_up)
    QTimer.singleShot(700, window, tune_the_interpreter)
    return app.exec()


def begin(window: MainWindow, file: Path | None) -> None:
    """Offer any unsaved work, and open the file that was asked for."""
    is_open = window.guarded(partial(window.files.saving.recover, file))
    if file and not is_open:
        window.guarded(partial(window.files.open_file, file))
    window.guarded(partial(ShipEditor.recover, window))


def tune_the_interpreter() -> None:
    # Otherwise each full collection walks all of Qt's objects, and a drag stutters.
    gc.freeze()
    gc.set_threshold(10_000, 20, 200)
    # Painting gives up the GIL again and again, and each time waits this long for the thread that finds ballast.
    sys.setswitchinterval(0.0005)


def _last_ship() -> Ship:
    try:
        return find_ship(str(settings().value("ship", DEFAULT_SHIP)))
    except InputError:
        return find_ship(bundled("ship_library") / f"{DEFAULT_SHIP}.toml")


def _check_display() -> None:
    """Qt aborts the process if it cannot open a window, so the usual causes are caught first."""
    if (
        sys.platform == "linux"
        and not os.environ.get("QT_QPA_PLATFORM")
        and not os.environ.get("WAYLAND_DISPLAY")
    ):
        if not os.environ.get("DISPLAY"):
            raise InputError(
                "there is no display to open the window on. `stowgui --help` lists what works without one."
            )
        if missing := missing_libraries():
            raise qt_missing(OSError(f"missing: {', '.join(missing)}"))


class ErrorReporter:
    """An error of ours is logged and shown, and the window lives on so that the plan can be saved."""

    def __init__(self, window: MainWindow) -> None:
        self._window = window
        self._seen: set[str] = set()

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if isinstance(error, InputError):
            text = str(error)
        elif repr(error) in self._seen:
            # An error in painting would otherwise come back with every dialog.
            self._window.statusBar().showMessage(f"The same unexpected error occurred again: {error}")
            return
        else:
            self._seen.add(repr(error))
            text = f"{log_error(error)}\n\nYour plan is not damaged. Please save it now."
        self._window.workspace.drag.cancel()
        QTimer.singleShot(0, self._window, lambda: tell(self._window, "stowgui", text))
