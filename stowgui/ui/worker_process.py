"""The process that plans, so that the window never freezes. It loads no Qt."""

import logging
import multiprocessing
import os
import signal
import threading
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from stowgui.error_log import log_error
from stowgui.model.plan import Parcel, Plan
from stowgui.planning.budget import Monitor, Options, Outcome, Progress
from stowgui.planning.methods import METHODS
from stowgui.planning.optimiser.method import prepare_kernel


class Job(NamedTuple):
    method: str
    plan: Plan
    """Its unplaced cargo is to be placed."""
    options: Options


class Notice(NamedTuple):
    """Something that the planner should know about a run which still gives a plan."""

    text: str


class Reply(NamedTuple):
    """Only parcels travel back: the window keeps its own ship and voyage, and all it has worked out on them."""

    news: Progress | Outcome | Notice | str
    parcels: tuple[Parcel, ...] | None = None


class _Notices(logging.Handler):
    def __init__(self, replies: Connection) -> None:
        super().__init__(logging.WARNING)
        self._replies = replies

    def emit(self, record: logging.LogRecord) -> None:
        self._replies.send(Reply(Notice(record.getMessage())))


def serve(jobs: "multiprocessing.Queue[Job | None]", replies: Connection, stop: Any) -> None:
    """A job of None asks for the optimiser to be made ready."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    logging.getLogger("stowgui").addHandler(_Notices(replies))

    def send(news: Progress | Outcome) -> None:
        empty: Any = None
        replies.send(Reply(news._replace(plan=empty), news.plan.parcels if news.plan else None))

    while True:
        job = jobs.get()
        if job is None:
            threading.Thread(target=_warm_up, daemon=True).start()
            continue
        try:
            send(METHODS[job.method].place(job.plan, job.options, Monitor(send, lambda: bool(stop.value))))
        except Exception as error:
            replies.send(Reply(log_error(error)))


def _warm_up() -> None:
    # The run that needs the kernel reports its failure.
    with suppress(Exception):
        prepare_kernel()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
