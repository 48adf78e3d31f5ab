"""The best plan so far."""

from stowgui.planning.budget import Budget, Outcome, Progress
from stowgui.planning.objective import Cost
from stowgui.planning.packing.floor_plan import in_ceu
from stowgui.rules.evaluator import Evaluation


class Incumbent:
    def __init__(self, first: Cost, budget: Budget, shows: bool = True) -> None:
        """With `shows`, each better plan is reported to the monitor."""
        self.cost, self._budget, self._shows = first, budget, shows
        self._found_at = 0
        self._share = 0.0

    @property
    def evaluation(self) -> Evaluation:
        return self.cost.evaluation

    def offer(self, evaluation: Evaluation) -> bool:
        """Whether it is the best so far."""
        cost = self.cost.objective.cost(evaluation)
        if is_better := evaluation is not self.evaluation and cost < self.cost:
            self.cost, self._found_at = cost, self._budget.steps
            if self._shows:
                self._budget.monitor.report(Progress(self._share, self._text, in_ceu(evaluation.plan)))
        return is_better

    def report(self, share: float) -> None:
        self._share = share
        self._budget.monitor.report(Progress(share, self._text))

    def outcome(self) -> Outcome:
        return self._budget.outcome(in_ceu(self.evaluation.plan), found_at=self._found_at)

    @property
    def _text(self) -> str:
        if self.cost.legs_outside:
            return "Meeting the stability limits"
        if self.evaluation.rehandles or self.cost.unplaced:
            return "Removing rehandles"
        return "Saving ballast" if self.evaluation.plan.ship.design.stability else "Tidying the decks"
