"""Keeping and reporting a rival's best plan."""

from stowgui.planning.budget import Budget, Outcome, Progress
from stowgui.rules.evaluator import Evaluation


class Best:
    def __init__(self, start: Evaluation, budget: Budget, activity: str) -> None:
        self.evaluation, self._budget, self._activity = start, budget, activity
        self._found_at = 0

    def offer(self, evaluation: Evaluation | None) -> None:
        if evaluation and evaluation.score < self.evaluation.score:
            self.evaluation, self._found_at = evaluation, self._budget.steps
            progress = Progress(self._budget.share, self._activity, evaluation.plan, evaluation.score)
        else:
            progress = Progress(self._budget.share, self._activity)
        self._budget.monitor.report(progress)

    def outcome(self) -> Outcome:
        return self._budget.outcome(self.evaluation.plan, self.evaluation.score, self._found_at)
