"""The process that plans, mends and lays out, so that the window never freezes. It loads no Qt."""

import logging
import multiprocessing
import os
import pickle
import signal
import threading
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from stowgui.computer.error_log import log_error
from stowgui.layout import method as layout
from stowgui.model.layout import Layout
from stowgui.model.plan import Parcel
from stowgui.planning.budget import Monitor, Outcome, Progress
from stowgui.planning.optimiser import method as optimiser
from stowgui.ui.jobs import Job


class Remark(NamedTuple):
    """Something that the planner should know about a run which still gives a plan."""

    text: str


class Reply(NamedTuple):
    """Only parcels and their layout travel back: the window keeps its own ship and voyage."""

    job: int
    news: Progress | Outcome | Remark | str
    parcels: tuple[Parcel, ...] | None = None
    layout: Layout | None = None


class _Replies(logging.Handler):
    """What is logged as a warning during a job goes back as a remark."""

    def __init__(self, pipe: Connection) -> None:
        super().__init__(logging.WARNING)
        self.pipe, self.job = pipe, 0

    def emit(self, record: logging.LogRecord) -> None:
        self.pipe.send(Reply(self.job, Remark(record.getMessage())))

    def send(self, news: Progress | Outcome) -> None:
        empty: Any = None
        stow = (news.plan.parcels, news.plan.layout) if news.plan else (None, None)
        self.pipe.send(Reply(self.job, news._replace(plan=empty), *stow))


def serve(jobs: "multiprocessing.Queue[tuple[int, bytes]]", pipe: Connection, stop: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    for chore in (_exit_with_parent, _load_kernels):
        threading.Thread(target=chore, daemon=True).start()
    replies = _Replies(pipe)
    logging.getLogger("stowgui").addHandler(replies)
    while True:
        replies.job, pickled = jobs.get()
        try:
            job: Job = pickle.loads(pickled)
            replies.send(job.run(Monitor(replies.send, lambda: stop.value >= replies.job)))
        except Exception as error:
            pipe.send(Reply(replies.job, log_error(error)))


def _load_kernels() -> None:
    # The run that needs a kernel reports its failure.
    for prepare in (optimiser.prepare_kernel, layout.prepare_kernel):
        with suppress(Exception):
            prepare()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
