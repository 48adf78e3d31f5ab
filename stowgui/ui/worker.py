"""The window's side of the planning process."""

import multiprocessing
from dataclasses import replace
from multiprocessing.process import BaseProcess

from PySide6.QtCore import QObject, QTimer, Signal

from stowgui.planning.budget import Outcome, Progress
from stowgui.ui.jobs import Job
from stowgui.ui.pickling import bare_pickle
from stowgui.ui.worker_process import Remark, Reply, serve

_STOP_GRACE_MS = 8000
"""A run that is stopped still lays out its best plan."""


class Worker(QObject):
    progressed = Signal(Progress)
    finished = Signal(Outcome)
    failed = Signal(str)
    """With no text, it was stopped by force."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.job: Job | None = None
        """The one that is running."""
        self.latest: Job | None = None
        self._number = 0
        """Of the latest job. The process stops any job up to the number in `_stop`."""
        self.remarks: list[str] = []
        """Of the latest run."""
        self.process: BaseProcess | None = None
        self._poll = QTimer(self, interval=25)
        self._poll.timeout.connect(lambda: self._receive())
        self._grace = QTimer(self, interval=_STOP_GRACE_MS, singleShot=True)
        self._grace.timeout.connect(lambda: self._fail(""))

    @property
    def was_stopped(self) -> bool:
        """Of the latest job."""
        return bool(self._stop.value >= self._number)

    def warm_up(self) -> None:
        if self.process is None or not self.process.is_alive():
            self._launch()

    def start(self, job: Job) -> None:
        self.give_up()
        self.warm_up()
        self.job, self.latest, self.remarks = job, job, []
        self._number += 1
        self._jobs.put((self._number, bare_pickle(job)))
        self._poll.start()

    def stop(self) -> None:
        """Ask for the best plan so far."""
        if self.job and not self.was_stopped:
            self._stop.value = self._number
            self._grace.start()

    def give_up(self) -> None:
        """The running job is stopped, and nothing more is heard of it."""
        self.stop()
        self._idle()

    def wait(self) -> None:
        """Block until the job has ended."""
        while self.job:
            self._receive(timeout=None)

    def close(self) -> None:
        self._idle()
        if self.process:
            self.process.kill()
            self.process.join()
            self._jobs.cancel_join_thread()
            self._jobs.close()
            self._replies.close()
            self.process = None

    def _launch(self) -> None:
        self.close()
        context = multiprocessing.get_context("spawn")
        self._jobs: multiprocessing.Queue[tuple[int, bytes]] = context.Queue()
        self._replies, theirs = context.Pipe(duplex=False)
        # Without a lock, which a killed process would never release.
        self._stop = context.RawValue("i", 0)
        self.process = context.Process(target=serve, args=(self._jobs, theirs, self._stop), daemon=True)
        self.process.start()
        theirs.close()

    def _idle(self) -> None:
        self.job = None
        self._poll.stop()
        self._grace.stop()

    def _fail(self, text: str) -> None:
        self.close()
        self.failed.emit(text)

    def _receive(self, timeout: float | None = 0) -> None:
        while (job := self.job) is not None:
            try:
                if not self._replies.poll(timeout):
                    return
                reply: Reply = self._replies.recv()
            except (EOFError, OSError):
                self._fail("The planning process ended unexpectedly.")
                return
            if reply.job != self._number:
                continue
            news, plan = reply.news, None
            if reply.changes:
                plan = replace(job.plan, **reply.changes)
            if isinstance(news, Progress):
                self.progressed.emit(news._replace(plan=plan))
            elif isinstance(news, Remark):
                self.remarks.append(news.text)
            elif isinstance(news, Outcome):
                self._idle()
                self.finished.emit(news._replace(plan=plan or job.plan))
            else:
                self._fail(news)
