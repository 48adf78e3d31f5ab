"""The process that plans, so that the window never freezes. It loads no Qt."""

import logging
import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from stowgui.computer.error_log import log_error
from stowgui.model.layout import Layout
from stowgui.model.plan import Parcel
from stowgui.planning.budget import Monitor, Outcome, Progress
from stowgui.ui.jobs import Job

Preparation = Callable[[], None]


class Notice(NamedTuple):
    """Something that the planner should know about a run which still gives a plan."""

    text: str


class Reply(NamedTuple):
    """Only parcels and their layout travel back: the window keeps its own ship and voyage."""

    news: Progress | Outcome | Notice | str
    parcels: tuple[Parcel, ...] | None = None
    layout: Layout | None = None


class _Notices(logging.Handler):
    def __init__(self, replies: Connection) -> None:
        super().__init__(logging.WARNING)
        self._replies = replies

    def emit(self, record: logging.LogRecord) -> None:
        self._replies.send(Reply(Notice(record.getMessage())))


def serve(jobs: "multiprocessing.Queue[bytes]", replies: Connection, stop: Any) -> None:
    """A function in place of a job is run on the side, to load a kernel that will be needed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    logging.getLogger("stowgui").addHandler(_Notices(replies))

    def send(news: Progress | Outcome) -> None:
        empty: Any = None
        stow = (news.plan.parcels, news.plan.layout) if news.plan else (None, None)
        replies.send(Reply(news._replace(plan=empty), *stow))

    while True:
        job: Job | Preparation = pickle.loads(jobs.get())
        if callable(job):
            threading.Thread(target=_warm_up, args=(job,), daemon=True).start()
            continue
        try:
            send(job.run(Monitor(send, lambda: bool(stop.value))))
        except Exception as error:
            replies.send(Reply(log_error(error)))


def _warm_up(prepare: Preparation) -> None:
    # The run that needs the kernel reports its failure.
    with suppress(Exception):
        prepare()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
