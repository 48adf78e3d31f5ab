"""Which round of annealing comes next, and when the search has stopped gaining."""

import math
from collections.abc import Callable, Iterator
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

from stowgui.planning.budget import Budget
from stowgui.planning.objective import Cost, Term
from stowgui.planning.optimiser.problem.kernel_problem import Found
from stowgui.planning.optimiser.problem.settings import Settings
from stowgui.planning.optimiser.problem.ship_settings import (
    FULL_WEIGHTS,
    PenaltyWeights,
    settings_for,
    tidying,
)
from stowgui.planning.optimiser.problem.task import Task
from stowgui.planning.optimiser.search.chain import Chain
from stowgui.planning.optimiser.search.incumbent import Incumbent
from stowgui.planning.optimiser.search.pacing import Pacing

# In seconds, on a ship of so many panels.
_FIRST_ROUND, _MENDING_ROUND, _FULL_SIZE = 1.3, 0.3, 450
_GROWTH, _MENDING_GROWTH = 2.7, 1.7
_LEAST_SIZE = 0.02
_IDLE_ROUNDS = 3
"""How many may gain nothing, while there is more to gain than ballast and tidiness."""
_MOST_MENDING_ROUNDS = 10
_MANY = 0.025
"""The share of all vehicles that is many to move."""
_FEW_RESTOWS = 40
_LEAST_WEIGHT, _HOPELESS_WEIGHT = 0.08, 0.1
# How many times less tidiness counts after a round with many restows, with few, and with none but from rounding.
_AFTER_MANY, _AFTER_FEW, _AFTER_ROUNDING = 10, 4, 1.5
_MORE_BALLAST, _MORE_ROUNDING = 4, 1.6
_GROUPS_STEP = 1.3
"""By which the weight of groups rises while there are too many, and falls while gangs are idle."""
_GROUPS_AT_FIRST = 1.5
"""Their weight in the first round. It must meet the limit, since a slow computer has time for no other."""
_GROUPS_A_GANG = 1.25
"""It takes about so many to keep every gang busy. Under a lower limit, later rounds start from that weight too."""
_WORTH_GOING_ON = 0.15
"""The gain in `Cost.ballast_and_untidiness` from a longer round that makes a still longer one worth the wait."""
_ENDING = 0.25
"""The share of a long round that is kept for tidying what it finds."""
_NEAR_TIMES, _NEAR_RESTOWS = 1.15, 15
"""Decoding takes away few restows, so a chain that is further behind than this cannot win."""


class Start(Enum):
    AFRESH = auto()
    FROM_THE_BEST = auto()


class Round(NamedTuple):
    seconds: float
    settings: Callable[[Task, int], Settings]
    """For a chain, by its number."""
    start: Start = Start.AFRESH
    is_exact: bool = False
    """If not, it takes all the time that is left when that is little more."""


class Rounds:
    """All that the search does differently from one objective to another. These are the rounds for a ship."""

    polishing_time = 0
    """What is kept for `polish`, as a number of decodings."""

    def __init__(self, task: Task, incumbent: Incumbent, pacing: Pacing) -> None:
        self._task, self._incumbent, self._pacing = task, incumbent, pacing
        self._size = max(len(task.plan.ship.panels) / _FULL_SIZE, _LEAST_SIZE)
        self._longest = 0.0
        self.restows = 0
        """Those of the last round's best chain."""

    @staticmethod
    def first_settings(task: Task, chain: int) -> Settings:
        return settings_for(task, chain)

    @property
    def runner_up(self) -> Found | None:
        """A solution from which every second chain resumes, instead of from the best."""
        return None

    def polish(self, budget: Budget) -> None:
        """Improve the incumbent after the last round."""

    def __iter__(self) -> Iterator[Round]:
        return self._for_mending() if self._task.is_mending else self._for_ship()

    def worth_decoding(self, ranked: list[Chain]) -> list[Chain]:
        """Of a round's chains, which come with the fewest restows first."""
        best, least = self._incumbent.evaluation, ranked[0].restows
        if not best.unplaced and self._task.is_feasible(self._incumbent.cost):
            least = min(least, best.rehandles)
        return [chain for chain in ranked if chain.restows <= _NEAR_TIMES * least + _NEAR_RESTOWS]

    @property
    def _is_solved(self) -> bool:
        return self._task.is_solved(self._incumbent.cost)

    @property
    def _is_held_to_first_plan(self) -> bool:
        """Whether that still stands, most likely because the search's plans have more groups."""
        best = self._incumbent.cost
        return best.evaluation is self._task.first and best.objective.most_groups < math.inf

    def _for_ship(self) -> Iterator[Round]:
        """A short round shows a good plan soon. Longer ones follow while they gain."""
        seconds, weights, idle = _FIRST_ROUND * self._size, FULL_WEIGHTS, 0
        limit, for_few_groups = self._task.objective.most_groups, weights._replace(groups=_GROUPS_AT_FIRST)
        yield Round(seconds, partial(settings_for, weights=for_few_groups if limit < math.inf else weights))
        if limit < _GROUPS_A_GANG * self._task.discharging_gangs:
            weights = for_few_groups
        while idle < (1 if self._is_solved and not self._is_held_to_first_plan else _IDLE_ROUNDS):
            before, weights = self._incumbent.cost, self._adapt(weights)
            is_hard = not self._is_solved and self.restows >= _FEW_RESTOWS
            seconds *= _GROWTH**2 if is_hard else _GROWTH
            if weights.is_low:
                yield from self._with_low_weights(seconds, weights)
            else:
                yield Round(seconds, partial(settings_for, weights=weights))
            idle = 0 if _has_gained(before, self._incumbent.cost) else idle + 1

    def _with_low_weights(self, seconds: float, weights: PenaltyWeights) -> Iterator[Round]:
        """It leaves trips in many patches, and each patch loses room to rounding. So its solution is tidied."""
        seconds = self._pacing.length_for(seconds)
        # A fresh round that is shorter than the last would find less.
        if seconds > self._longest:
            self._longest = seconds
            yield Round((1 - _ENDING) * seconds, partial(settings_for, weights=weights), is_exact=True)
        yield Round(_ENDING * self._longest / 3, tidying, Start.FROM_THE_BEST)

    def _for_mending(self) -> Iterator[Round]:
        """The first answer that leaves nothing to mend will do, unless it moves much."""
        seconds, weights = _MENDING_ROUND * self._size, FULL_WEIGHTS
        for number in range(_MOST_MENDING_ROUNDS):
            yield Round(seconds, partial(settings_for, weights=weights))
            if self._is_solved and (
                number or self._incumbent.cost.moved < _MANY * self._task.plan.voyage.units
            ):
                return
            weights = self._adapt(weights)._replace(tidiness=1.0)
            # If only the rounding went wrong, another try is worth more than a longer one.
            seconds *= _MENDING_GROWTH if self.restows or self._is_solved else 1.0

    def _adapt(self, weights: PenaltyWeights) -> PenaltyWeights:
        tidiness, ballast, rounding, groups = weights
        if self._incumbent.cost.legs_outside:
            return PenaltyWeights(tidiness, _MORE_BALLAST * max(ballast, 1), rounding)
        if self._is_solved:
            tidiness = tidiness if self.restows else min(2 * tidiness, 1.0)
            if self._incumbent.cost.extra_groups or self._is_held_to_first_plan:
                groups *= _GROUPS_STEP
            elif not self._task.is_mending and self._incumbent.cost.port_time:
                groups /= _GROUPS_STEP
        elif self.restows:
            tidiness = max(
                tidiness / (_AFTER_FEW if self.restows < _FEW_RESTOWS else _AFTER_MANY), _LEAST_WEIGHT
            )
        else:
            # The search had room for all, and it was lost in rounding to whole vehicles.
            tidiness, rounding = max(tidiness / _AFTER_ROUNDING, _LEAST_WEIGHT), _MORE_ROUNDING * rounding
        is_hopeless = tidiness <= _HOPELESS_WEIGHT and not self._task.plan.ship.design.stability
        return PenaltyWeights(tidiness, 0.0 if is_hopeless else tidiness**2, rounding, groups)


def _has_gained(before: Cost, after: Cost) -> bool:
    if (term := before.worse_in(after)) is Term.BALLAST_AND_UNTIDINESS:
        return before.ballast_and_untidiness - after.ballast_and_untidiness > _WORTH_GOING_ON
    return term is not None
