"""Something that is worked out in the background for each leg or call of the plan on show."""

from collections.abc import Iterator
from functools import partial
from itertools import takewhile
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, Signal

from stowgui.model.plan import Plan
from stowgui.rules.evaluator import Evaluation
from stowgui.system.error_log import log_error
from stowgui.ui.background import Background
from stowgui.ui.document import Document, Mode

Result = TypeVar("Result")

_HURRIED = (Mode.RUNNING, Mode.STEPPING)


class Watch(QObject, Generic[Result]):
    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.plan: Plan | None = None
        """Whose results these are. Those of the plan before an edit are kept until the new ones are worked out."""
        self.results: list[Result] = []
        self.failure = ""
        """Why there are none."""
        self._asked: Evaluation | None = None
        self._answered: Evaluation | None = None
        self._work = Background(self)
        self._work.answered.connect(self._take)
        document.shown_changed.connect(self.ask)

    def work_out(self, evaluation: Evaluation) -> Iterator[Result]:
        """It runs on another thread."""
        raise NotImplementedError

    def is_ready_for(self, plan: Plan) -> bool:
        raise NotImplementedError

    def is_comparable(self, old: Plan, new: Plan) -> bool:
        """Whether the results of one may stay on show until those of the other arrive."""
        raise NotImplementedError

    def has_same_results(self, old: Plan, new: Plan) -> bool:
        return old is new

    @property
    def is_current(self) -> bool:
        """Whether the results, or the failure, are those of the plan on show."""
        return self._answered is self._document.shown

    def retry(self) -> None:
        self._take((None, [], ""))
        self.ask()

    def ask(self) -> None:
        shown, old = self._document.shown, self.plan
        self._asked = None
        self._work.forget()
        # The plans of a search come too fast, and the search needs the processor.
        is_wanted = shown.plan.parcels and self._document.mode not in _HURRIED
        if not (is_wanted and old and self.is_comparable(old, shown.plan)):
            self._take((None, [], ""))
        elif self.has_same_results(old, shown.plan):
            self._answered = shown
        if is_wanted and not self.is_current and self.is_ready_for(shown.plan):
            self._asked = shown
            self._work.ask(partial(self._collect, shown))

    def _collect(self, evaluation: Evaluation) -> tuple[Evaluation, list[Result], str]:
        """It breaks off once something else is asked, since nobody will hear this answer."""
        try:
            return (
                evaluation,
                list(takewhile(lambda _: self._asked is evaluation, self.work_out(evaluation))),
                "",
            )
        except Exception as error:
            return evaluation, [], log_error(error)

    def _take(self, answer: tuple[Evaluation | None, list[Result], str]) -> None:
        if answer[0] or self.plan:
            self._answered, self.results, self.failure = answer
            self.plan = answer[0].plan if answer[0] else None
            self.changed.emit()
