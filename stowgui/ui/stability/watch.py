"""The loading conditions of the plan on show, kept up to date in the background."""

from collections.abc import Iterator

from stowgui.model.condition import Condition
from stowgui.model.plan import Plan
from stowgui.rules.evaluator import Evaluation
from stowgui.stability.conditions import leg_by_leg
from stowgui.stability.effect import Effect, effect
from stowgui.ui.watch import Watch


class StabilityWatch(Watch[Condition]):
    @property
    def legs(self) -> list[Condition]:
        return self.results

    def effect_of(self, after: Evaluation) -> Effect:
        """The effect on stability of going from the plan on show to another of the same voyage."""
        return effect(self.legs, after.plan)

    def work_out(self, evaluation: Evaluation) -> Iterator[Condition]:
        return leg_by_leg(evaluation.plan)

    def is_ready_for(self, plan: Plan) -> bool:
        return plan.ship.design.stability is not None

    def is_comparable(self, old: Plan, new: Plan) -> bool:
        return old.ship is new.ship and old.voyage == new.voyage

    def has_same_results(self, old: Plan, new: Plan) -> bool:
        is_signed_alike = old.revision.conditions is new.revision.conditions
        return is_signed_alike and all(
            getattr(old, part) == getattr(new, part)
            for part in ("parcels", "leg_settings", "gm_margin_m", "tallies")
        )
