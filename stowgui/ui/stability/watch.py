"""The loading conditions of the plan on show, kept up to date in the background."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from stowgui.model.plan import Plan
from stowgui.rules.evaluator import Evaluation
from stowgui.stability.conditions import Condition, conditions
from stowgui.stability.effect import Effect, effect
from stowgui.ui.background import Background
from stowgui.ui.document import Document, Mode


class StabilityWatch(QObject):
    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.legs: list[Condition] = []
        """Those of the plan before, for the moment that the new ones take."""
        self._judged: Evaluation | None = None
        self._solver = Background(self)
        self._solver.answered.connect(self._take)
        document.shown_changed.connect(self._ask)

    @property
    def is_current(self) -> bool:
        return not self._solver.is_busy

    def effect_of(self, after: Evaluation) -> Effect:
        """Of going from the plan on show to another with the same voyage."""
        return effect(self.legs, after.plan)

    def _ask(self) -> None:
        shown = self._document.shown
        plan, judged = shown.plan, self._judged and self._judged.plan
        if judged and (judged.ship is not plan.ship or judged.voyage != plan.voyage):
            judged = None
            self._take((None, []))
        if judged and _floats_alike(judged, plan) and self.is_current:
            return
        # The plans of a search come too fast, and the search needs the processor.
        if (
            plan.ship.design.stability
            and plan.parcels
            and self._document.mode not in (Mode.RUNNING, Mode.STEPPING)
        ):
            self._solver.ask(partial(_solved, shown))
        else:
            self._solver.forget()
            self._take((None, []))

    def _take(self, answer: tuple[Evaluation | None, list[Condition]]) -> None:
        if answer[0] or self._judged:
            self._judged, self.legs = answer
            self.changed.emit()


def _floats_alike(one: Plan, other: Plan) -> bool:
    return one.layout is other.layout and all(
        getattr(one, part) == getattr(other, part) for part in ("parcels", "leg_settings", "gm_margin_m")
    )


def _solved(evaluation: Evaluation) -> tuple[Evaluation, list[Condition]]:
    return evaluation, conditions(evaluation.plan)
