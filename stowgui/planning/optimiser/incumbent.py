"""The best plan so far."""

from stowgui.planning.budget import Budget, Outcome, Progress
from stowgui.rules.contest import contest_objective, is_contest_plan
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.tidiness import tidiness


class Incumbent:
    def __init__(self, first: Evaluation, budget: Budget) -> None:
        self.evaluation, self._budget = first, budget
        self._first = first.score
        self._merit = _merit(first)
        self._found_at = 0
        self._share = 0.0

    def offer(self, evaluation: Evaluation) -> None:
        if evaluation.score <= self._first and (merit := _merit(evaluation)) < self._merit:
            self.evaluation, self._merit, self._found_at = evaluation, merit, self._budget.steps
            self._budget.monitor.report(Progress(self._share, self._text, evaluation.plan, evaluation.score))

    def report(self, share: float) -> None:
        self._share = share
        self._budget.monitor.report(Progress(share, self._text))

    def outcome(self) -> Outcome:
        return self._budget.outcome(self.evaluation.plan, self.evaluation.score, self._found_at)

    @property
    def _text(self) -> str:
        return "Removing rehandles" if any(self.evaluation.score) else "Tidying the decks"


def _merit(evaluation: Evaluation) -> tuple[float, ...]:
    if is_contest_plan(evaluation.plan) and not evaluation.unplaced:
        return 0, contest_objective(evaluation)
    return *evaluation.score, tidiness(evaluation).penalty
