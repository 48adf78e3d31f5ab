"""Progress on the terminal, and Ctrl-C as Stop."""

import shutil
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from stowgui.model.plan import Plan
from stowgui.planning.budget import Monitor, Progress
from stowgui.rules.evaluator import evaluate


class _Reporter:
    def __init__(self) -> None:
        self._in_place = sys.stderr.isatty()
        self._due = time.monotonic() + 1
        self._best: Plan | None = None

    def __call__(self, progress: Progress) -> None:
        self._best = progress.plan or self._best
        if time.monotonic() >= self._due:
            self._due = time.monotonic() + (0.2 if self._in_place else 2)
            best = f", best: {evaluate(self._best)}" if self._best else ""
            line = f"{min(progress.share, 1):4.0%} {progress.text}{best}"
            if self._in_place:
                _overwrite_line(line)
            else:
                print(line, file=sys.stderr)

    def close(self) -> None:
        if self._in_place:
            _overwrite_line("")


def _overwrite_line(text: str) -> None:
    """With spaces, since Windows' console prints the escape code that erases a line. A full line would wrap."""
    width = shutil.get_terminal_size().columns - 1
    print(text[:width].ljust(width), end="\r", file=sys.stderr, flush=True)


@contextmanager
def terminal_monitor() -> Iterator[Monitor]:
    """The first Ctrl-C ends the search and keeps its best plan. A second one aborts."""
    reporter, stop = _Reporter(), threading.Event()

    def interrupt(*_: object) -> None:
        stop.set()
        signal.signal(signal.SIGINT, usual)

    usual = signal.signal(signal.SIGINT, interrupt)
    try:
        yield Monitor(reporter, stop.is_set)
    finally:
        signal.signal(signal.SIGINT, usual)
        reporter.close()
