"""Long work in short slices, between the window's events."""

import time
from collections.abc import Callable, Iterator

from PySide6.QtCore import QObject, QTimer

_PAUSE_MS = 20


class IdleWork(QObject):
    def __init__(self, parent: QObject, slice_seconds: float = 0.02) -> None:
        super().__init__(parent)
        self._slice = slice_seconds
        self._work: Iterator[object] = iter(())
        self._after_slice: Callable[[], object] = lambda: None
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._advance)

    @property
    def is_running(self) -> bool:
        return self._timer.isActive()

    def start(self, work: Iterator[object], after_slice: Callable[[], object]) -> None:
        """`after_slice` is also called at the end, when `is_running` is false."""
        self._work, self._after_slice = work, after_slice
        self._timer.start(0)

    def give_way(self) -> None:
        """Wait a moment before the next slice, because something more urgent needs painting."""
        if self.is_running:
            self._timer.start(_PAUSE_MS)

    def stop(self) -> None:
        self._timer.stop()

    def _advance(self) -> None:
        deadline = time.perf_counter() + self._slice
        # Stopped meanwhile, so that work which raises is not tried again.
        self._timer.stop()
        for _ in self._work:
            if time.perf_counter() > deadline:
                self._timer.start(0)
                break
        self._after_slice()
