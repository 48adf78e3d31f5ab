"""What a menu can hold, said without Qt's widgets."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtGui import QKeySequence

Key = QKeySequence.StandardKey
Test = Callable[[], object]


class Action(NamedTuple):
    name: str
    text: str
    run: Callable[[], object]
    enabled: Test = lambda: True
    keys: str | Key = ""
    icon: str = ""
    checked: Test | None = None


class Submenu(NamedTuple):
    """Its entries are made each time it opens."""

    text: str
    entries: Callable[[], list[Action]]
    enabled: Test = lambda: True


class Group(NamedTuple):
    """A submenu of fixed entries, which keeps what is seldom wanted out of sight."""

    text: str
    entries: list["Entry"]


Entry = Action | Submenu | Group | None
"""None is a separator."""
