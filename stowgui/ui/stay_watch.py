"""The port stays of the plan on show, kept up to date in the background."""

from collections.abc import Iterator

from stowgui.model.plan import Plan
from stowgui.rules.evaluator import Evaluation
from stowgui.scheduling.stays import Stay, stay_at
from stowgui.ui.watch import Watch


class StayWatch(Watch[Stay]):
    _is_paused = False

    def at(self, port: int) -> Stay | None:
        return self.results[port] if port < len(self.results) else None

    def pause(self, is_paused: bool) -> None:
        """For a drag, which would be half as fast meanwhile. The calls that are done are not worked out again."""
        self._is_paused = is_paused
        self.ask()

    def work_out(self, evaluation: Evaluation) -> Iterator[Stay]:
        return (stay_at(evaluation, port) for port in range(len(evaluation.plan.voyage.ports)))

    def is_ready_for(self, plan: Plan) -> bool:
        # While an edited deck is laid out, hours by the panels would only flash by.
        return not (self._is_paused or (self.plan and plan.layout and plan.stale_decks))

    def is_comparable(self, old: Plan, new: Plan) -> bool:
        return old.voyage.ports == new.voyage.ports
