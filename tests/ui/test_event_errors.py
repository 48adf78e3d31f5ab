"""An error of ours in a method that Qt calls is reported, where PySide6 would crash."""

import subprocess
import sys

import tiny

LIST_UNGUARDED = """
import importlib, inspect, pkgutil, stowgui.ui.app
from stowgui.ui.event_errors import guard_loaded_classes

guard_loaded_classes()
modules = [importlib.import_module(m.name) for m in pkgutil.walk_packages(stowgui.ui.__path__, "stowgui.ui.")]
classes = {cls for module in modules for _, cls in inspect.getmembers(module, inspect.isclass)}
before = {cls: dict(vars(cls)) for cls in classes if cls.__module__.startswith("stowgui.")}
guard_loaded_classes()
print([cls.__name__ for cls, members in before.items() if members != dict(vars(cls))])
"""


def test_every_class_that_is_imported_late_has_its_own_guard():
    assert subprocess.check_output([sys.executable, "-c", LIST_UNGUARDED], text=True).strip() == "[]"


def test_an_error_in_painting_the_legend_is_reported(open_window, qtbot, monkeypatch):
    window = open_window(tiny.plan(tiny.ship("@.."), tiny.lot("a", 0, 1), a="1-A3"))
    with qtbot.captureExceptions() as errors, monkeypatch.context() as patch:
        patch.setattr(window.workspace.legend._painting, "show", lambda painter: 1 / 0)
        window.grab()
    assert [kind for kind, _, _ in errors] == [ZeroDivisionError]
