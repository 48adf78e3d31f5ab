"""Keeps the places of the vehicles up to date with the plan, in a process of its own."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication

from stowgui.layout.method import prepare_kernel
from stowgui.model.plan import Plan
from stowgui.placement.status import stale_decks
from stowgui.planning.budget import Outcome
from stowgui.rules.evaluator import evaluate
from stowgui.ui.document import Document
from stowgui.ui.jobs import LayoutJob
from stowgui.ui.worker import Worker

_PAUSE_MS = 150


class LayoutKeeper(QObject):
    def __init__(self, document: Document, is_carrying: Callable[[], bool]) -> None:
        """A result waits while the planner `is_carrying` cargo, since it would end the drag."""
        super().__init__(document)
        self._document, self._is_carrying = document, is_carrying
        self.worker = Worker(self)
        self._asked: Plan | None = None
        self._answer: Plan | None = None
        self._may_move: Plan | None = None
        """The plan, if any, whose leftovers may go to other room."""
        self._timer = QTimer(self, interval=_PAUSE_MS, singleShot=True)
        self._timer.timeout.connect(self._advance)
        self.worker.finished.connect(self._finished)
        self.worker.failed.connect(self._failed)
        document.edited.connect(self._timer.start)
        document.about_to_publish.connect(self.settle)

    @property
    def is_busy(self) -> bool:
        return self._timer.isActive() or self.worker.job is not None

    def warm_up(self) -> None:
        if self._document.plan.ship.design.is_drawn:
            self.worker.warm_up(prepare_kernel)

    def finish_plan(self) -> None:
        """The open plan was made by a method and not by hand, so a few vehicles may move to find floor."""
        self._may_move, self._asked = self._document.plan, None
        self._timer.start()

    def settle(self) -> None:
        """Wait for the layout, so that what is saved, signed or exported has it."""
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            while self.is_busy and self._document.is_editable and not self._is_carrying():
                self.worker.wait()
                self._advance()
        finally:
            QApplication.restoreOverrideCursor()

    def close(self) -> None:
        self._timer.stop()
        self._timer.blockSignals(True)
        self.worker.close()

    def _advance(self) -> None:
        self._timer.stop()
        document, plan = self._document, self._document.plan
        if self.worker.job:
            return
        if not document.is_editable or self._is_carrying():
            self._timer.start()
        elif plan is self._asked:
            if answer := self._answer:
                document.amend(evaluate(answer, document.evaluation))
                self._asked, self._answer = document.plan, None
        elif not plan.revision.is_final and stale_decks(plan):
            self._asked, self._answer = plan, None
            self.worker.start(LayoutJob(plan, may_move=plan is self._may_move))

    def _finished(self, outcome: Outcome) -> None:
        self._answer = outcome.plan
        for notice in self.worker.notices:
            self._document.message.emit(notice)
        self._advance()

    def _failed(self, text: str) -> None:
        self._document.message.emit(f"The vehicles could not be laid out. {text}")
