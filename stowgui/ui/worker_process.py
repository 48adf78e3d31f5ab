"""The process that runs a window's jobs, so that planning does not hold the window up. It loads no Qt."""

import logging
import multiprocessing
import os
import pickle
import signal
import threading
from contextlib import suppress
from dataclasses import fields
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from stowgui.layout import method as layout
from stowgui.model.plan import Plan
from stowgui.planning.budget import Monitor, Outcome, Progress
from stowgui.planning.optimiser import method as optimiser
from stowgui.system.error_log import log_error
from stowgui.ui.jobs import Job
from stowgui.ui.pickling import pickle_without_caches


class Remark(NamedTuple):
    """Something that the planner should know about a run which still gives a plan."""

    text: str


class Reply(NamedTuple):
    job: int
    news: Progress | Outcome | float | Remark | str
    """A number is a trial layout's result, and a text says why the job failed."""
    changes: dict[str, Any] | None = None
    """How the returned plan differs from the job's. The window keeps its own ship, and all it knows of her."""


class _Replies(logging.Handler):
    """What is logged as a warning during a job goes back as a remark."""

    def __init__(self, pipe: Connection) -> None:
        super().__init__(logging.WARNING)
        self.pipe, self.job = pipe, 0
        self.plan: Plan | None = None

    def emit(self, record: logging.LogRecord) -> None:
        self.pipe.send(Reply(self.job, Remark(record.getMessage())))

    def send(self, news: Progress | Outcome | float) -> None:
        if not isinstance(news, Progress | Outcome):
            self.pipe.send(Reply(self.job, news))
            return
        empty: Any = None
        changes = (
            None
            if news.plan is None
            else {
                field.name: new
                for field in fields(Plan)
                if (new := getattr(news.plan, field.name)) is not (old := getattr(self.plan, field.name))
                and new != old
            }
        )
        self.pipe.send_bytes(pickle_without_caches(Reply(self.job, news._replace(plan=empty), changes)))


def serve(
    jobs: "multiprocessing.Queue[tuple[int, bytes]]", pipe: Connection, stop: Any, loads_kernels: bool
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    if loads_kernels:
        threading.Thread(target=_load_kernels, daemon=True).start()
    replies = _Replies(pipe)
    logging.getLogger("stowgui").addHandler(replies)
    while True:
        replies.job, pickled = jobs.get()
        try:
            job: Job = pickle.loads(pickled)
            replies.plan = job.plan
            replies.send(job.run(Monitor(replies.send, lambda: stop.value >= replies.job)))
        except Exception as error:
            pipe.send(Reply(replies.job, log_error(error)))


def _load_kernels() -> None:
    # The run that needs a kernel reports its failure. The layout's comes first, since even a hand edit needs it.
    for prepare in (layout.prepare_kernel, optimiser.prepare_kernel):
        with suppress(Exception):
            prepare()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
