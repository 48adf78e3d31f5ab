"""Keeping an error of ours, in a method that Qt calls, from ending the program.

Such a method often runs inside other Python code. There PySide6 6.12.1 crashes on an error such as `min([])`, and
carries any other error into the next methods that Qt calls, after which it may crash too.
"""

import inspect
import sys
from collections.abc import Callable
from functools import wraps
from typing import TypeVar

from PySide6.QtCore import QObject
from PySide6.QtGui import QUndoCommand

_Class = TypeVar("_Class", bound=type)
_ANSWER_NO = "event", "eventFilter", "mergeWith", "rowCount", "columnCount"
_ANSWER_NOTHING = "paint", "sizeHint", "data", "headerData", "redo", "undo"


def guard_loaded_classes(bases: tuple[type, ...] = (QObject, QUndoCommand)) -> None:
    """All of ours that are imported by now."""
    for cls in bases:
        if cls.__module__.startswith("stowgui."):
            report_event_errors(cls)
        guard_loaded_classes(tuple(cls.__subclasses__()))


def report_event_errors(cls: _Class) -> _Class:
    """For a class that is imported only after the window has opened."""
    for name, method in list(vars(cls).items()):
        is_handler = name.endswith("Event") or name in (*_ANSWER_NO, *_ANSWER_NOTHING)
        if is_handler and inspect.isfunction(method) and not hasattr(method, "__wrapped__"):
            setattr(cls, name, _report_errors(method, False if name in _ANSWER_NO else None))
    return cls


def _report_errors(handler: Callable[..., object], answer: object) -> Callable[..., object]:
    @wraps(handler)
    def handle(*arguments: object) -> object:
        try:
            return handler(*arguments)
        except Exception:
            sys.excepthook(*sys.exc_info())
            return answer

    return handle
