"""Time from the command to a painted window, and memory with a full ship planned, its worker included (Linux)."""

import time

STARTED = time.perf_counter()


def main() -> None:
    # Imported here, because importing is most of what is measured.
    from common import arguments, resident_mb, unplanned
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication
    from screen import close

    from stowgui.cli import arguments as _  # noqa: F401
    from stowgui.formats.library import DEFAULT_SHIP, find_ship
    from stowgui.planning.blocks.cfb import empty_plan
    from stowgui.ui.app import tune_the_interpreter
    from stowgui.ui.watch import Watch
    from stowgui.ui.window import MainWindow

    app = QApplication([])
    window = MainWindow(empty_plan(find_ship(DEFAULT_SHIP)))
    window.show()
    QTest.qWaitForWindowExposed(window)
    app.processEvents()
    print(f"Window up: {time.perf_counter() - STARTED:.2f} s")
    tune_the_interpreter()
    window.document.open(unplanned(arguments(__doc__).parse_args().data, "full-5", is_drawn=True))
    window.runs.plan()
    # The port stays load the layout's kernel into the window too.
    watches = window.document.findChildren(Watch)
    while (
        window.runs.is_running or window.workspace.layouts.is_busy or not all(w.is_current for w in watches)
    ):
        app.processEvents()
        time.sleep(0.01)
    worker = window.runs.worker.process
    assert worker and worker.pid
    peaks = [resident_mb(field="VmHWM"), resident_mb(worker.pid, "VmHWM")]
    parts = " + ".join(f"{peak:.0f}" for peak in peaks)
    print(f"Peak memory with full-5 planned and laid out, window and worker: {parts} = {sum(peaks):.0f} MB")
    close(window)


if __name__ == "__main__":
    main()
