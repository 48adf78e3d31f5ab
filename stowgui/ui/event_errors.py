"""Keeping an error of ours in an event handler from ending the program."""

import inspect
import sys
from collections.abc import Callable
from functools import wraps
from typing import TypeVar

_Class = TypeVar("_Class", bound=type)


def report_event_errors(cls: _Class) -> _Class:
    """For a class that filters events or overrides `event`, whose handlers may run inside other Python code.

    There PySide6 6.12.1 crashes on an exception that a built-in function raised, such as `min` of nothing.
    """
    for name, method in inspect.getmembers(cls, inspect.isfunction):
        if name in ("event", "eventFilter") or name.endswith("Event"):
            setattr(cls, name, _report_errors(method))
    return cls


def _report_errors(handler: Callable[..., object]) -> Callable[..., object]:
    @wraps(handler)
    def handle(*arguments: object) -> object:
        try:
            return handler(*arguments)
        except Exception:
            sys.excepthook(*sys.exc_info())
            return False

    return handle
