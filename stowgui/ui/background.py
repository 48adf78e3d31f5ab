"""Working something out on another thread, where only the answer to the latest question matters."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

_POLL_MS = 30
_POOL = ThreadPoolExecutor(2, "stowgui")


class Background(QObject):
    answered = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._waiting: Callable[[], Any] | None = None
        self._running: Future[Any] | None = None
        # Polled, so that the other thread never touches Qt. The first wait also lets an edit be painted first.
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)

    @property
    def is_busy(self) -> bool:
        return self._timer.isActive()

    def ask(self, work: Callable[[], Any]) -> None:
        self._waiting = work
        self._timer.start()

    def forget(self) -> None:
        self._waiting = None
        self._timer.stop()

    def _poll(self) -> None:
        if self._running and not self._running.done():
            return
        if self._waiting:
            self._running, self._waiting = _POOL.submit(self._waiting), None
        elif finished := self._running:
            self._running = None
            self._timer.stop()
            self.answered.emit(finished.result())
