"""Waiting until the window is at rest, and saving a picture in few bytes."""

import sys
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget
from screen import open_window

from stowgui.model.plan import Plan
from stowgui.ui.window import MainWindow

ROOT = Path(__file__).resolve().parents[2]
_PATIENCE_S = 300
_COLOURS = 256


def import_from_tests(name: str) -> Any:
    """The tests already know how to answer a dialog, and how to trace a ship."""
    if str(ROOT / "tests") not in sys.path:
        sys.path.append(str(ROOT / "tests"))
    return import_module(name)


driver = import_from_tests("driver")


def open_small_window(plan: Plan) -> MainWindow:
    window = open_window(plan)
    window.resize(1366, 768)
    return window


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + _PATIENCE_S
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("the window did not get there")
        QTest.qWait(20)
        # The window's own threads need the interpreter, which qWait does not give up.
        time.sleep(0.03)


def wait_for_checks(window: MainWindow) -> None:
    space = window.workspace
    QTest.qWait(200)
    wait_until(lambda: not (window.runs.is_running or space.findings.unchecked or space.drag.is_marking))
    wait_until(lambda: space.ports.stays.is_current or not window.document.is_editable)


def save_window(window: MainWindow, name: str) -> None:
    wait_for_checks(window)
    # The seconds that a run took are those of this script's limit in steps.
    window.document.message.emit("")
    save_widget(window, name)


def save_widget(widget: QWidget, name: str) -> None:
    QTest.qWait(400)
    save_image(widget.grab().toImage(), name)


def save_dialog(name: str, size: tuple[int, int] | None = None) -> Callable[[Any], None]:
    """An answer to a dialog: wait until it can be accepted, take its picture, and accept it."""

    def answer(dialog: Any) -> None:
        wait_until(dialog.ok.isEnabled)
        if size:
            dialog.resize(*size)
        save_widget(dialog, name)
        driver.accept(dialog)

    return answer


def save_image(image: QImage, name: str) -> None:
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    path = ROOT / "docs" / "images" / f"{name}.png"
    image.convertToFormat(QImage.Format.Format_Indexed8, _choose_palette(image)).save(str(path), quality=0)
    print(f"{path.name}: {path.stat().st_size // 1000} kB", flush=True)


def _choose_palette(image: QImage) -> list[int]:
    """Each next colour is the one whose pixels are worst served so far. Qt's own palette shifts pale colours."""
    colours, counts = np.unique(np.frombuffer(image.constBits(), np.uint32), return_counts=True)
    channels = colours.view(np.uint8).reshape(-1, 4).astype(float)
    errors, palette = np.full(len(colours), 1e6), []
    for _ in range(min(_COLOURS, len(colours))):
        worst = np.argmax(errors * counts)
        palette.append(int(colours[worst]))
        errors = np.minimum(errors, ((channels - channels[worst]) ** 2).sum(axis=1))
    return palette
