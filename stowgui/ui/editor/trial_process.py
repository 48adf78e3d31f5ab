"""The process that makes trial layouts, which take too long for the window to wait. It loads no Qt."""

import multiprocessing
import signal
from contextlib import suppress
from multiprocessing.connection import Connection

from stowgui.computer.error_log import log_error
from stowgui.layout.parking.trial import capacity_ceu
from stowgui.model.design import ShipDesign


class TrialProcess:
    """It is asked one thing at a time, and only when `is_free`, so that the window never waits on it."""

    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs,), daemon=True)
        self._process.start()
        theirs.close()
        self.is_free = False

    def ask(self, design: ShipDesign, deck: int) -> None:
        self.is_free = False
        self._pipe.send((design, deck))

    def answer(self) -> float | None:
        """The CEU, if they have come. Raises EOFError or OSError if the process has ended."""
        if self.is_free or not self._pipe.poll():
            return None
        self.is_free = True
        capacity: float | None = self._pipe.recv()
        return capacity

    def close(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # The pipe closes when the window's process ends, however that happens.
    with suppress(EOFError, OSError):
        pipe.send(None)
        while True:
            design, deck = pipe.recv()
            try:
                capacity = capacity_ceu(design, deck)
            except Exception as error:
                log_error(error)
                return
            pipe.send(capacity)
