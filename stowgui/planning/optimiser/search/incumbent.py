"""The best plan so far."""

from collections.abc import Callable

from stowgui.planning.budget import Budget, Outcome, Progress
from stowgui.planning.optimiser.problem.merit import Merit
from stowgui.planning.packing.floor_plan import in_ceu
from stowgui.rules.evaluator import Evaluation


class Incumbent:
    def __init__(
        self, first: Evaluation, budget: Budget, judge: Callable[[Evaluation], Merit], shows: bool = True
    ) -> None:
        """With `shows`, each better plan is reported to the monitor."""
        self.evaluation, self._budget, self._judge, self._shows = first, budget, judge, shows
        self._merit: Merit | None = None
        self._found_at = 0
        self._share = 0.0

    @property
    def merit(self) -> Merit:
        self._merit = self._merit or self._judge(self.evaluation)
        return self._merit

    def offer(self, evaluation: Evaluation) -> bool:
        """Whether it is the best so far."""
        merit = self.merit if evaluation is self.evaluation else self._judge(evaluation)
        if is_better := merit < self.merit:
            self.evaluation, self._merit, self._found_at = evaluation, merit, self._budget.steps
            if self._shows:
                self._budget.monitor.report(
                    Progress(self._share, self._text, in_ceu(evaluation.plan), evaluation.score)
                )
        return is_better

    def report(self, share: float) -> None:
        self._share = share
        self._budget.monitor.report(Progress(share, self._text))

    def outcome(self) -> Outcome:
        return self._budget.outcome(in_ceu(self.evaluation.plan), self.evaluation.score, self._found_at)

    @property
    def _text(self) -> str:
        if self.merit.legs_outside:
            return "Bringing her within her stability limits"
        if self.evaluation.rehandles or self.merit.unplaced:
            return "Removing rehandles"
        return "Saving ballast" if self.evaluation.plan.ship.design.stability else "Tidying the decks"
