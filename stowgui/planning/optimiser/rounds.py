"""Which round of annealing comes next, and when the search has stopped gaining."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, cycle
from typing import NamedTuple

from stowgui.planning.optimiser.contest_settings import cool, hot, loose, supple
from stowgui.planning.optimiser.incumbent import Incumbent
from stowgui.planning.optimiser.merit import Merit
from stowgui.planning.optimiser.pacing import Pacing
from stowgui.planning.optimiser.settings import FULL_CARE, Care, Settings, settings_for
from stowgui.planning.optimiser.task import Task

# In seconds, on a ship of so many panels.
_FIRST_ROUND, _MENDING_ROUND, _FULL_SIZE = 1.3, 0.3, 450
_GROWTH = 2.7
_MOST_MENDING_ROUNDS = 10
_MANY = 0.025
"""The share of all vehicles that is many to move."""
_FEW_RESTOWS = 40
_LEAST_CARE = 0.08
_WORTH_GOING_ON = 0.15
"""The gain in `Merit.finish` from a longer round that makes a still longer one worth the wait."""
_CONTEST_ROUND = 0.0018
"""In seconds, for each panel and port. A contest round gains little from more, so small instances get several."""
_REFINING = 0.14
"""The last share of a contest search, which cools the best solution again."""


_WITHOUT_RESTOWS: tuple[tuple[Callable[[Task, int], Settings], bool], ...] = (
    (loose, False),
    (partial(cool, heat=0.12), True),
    (supple, False),
    (hot, False),
    (supple, True),
    (partial(cool, heat=0.2), True),
)
"""The contest's rounds once a solution has no restow, and whether each resumes from the best."""


class Round(NamedTuple):
    seconds: float
    settings: Callable[[Task, int], Settings]
    """For a chain, by its number."""
    resumes: bool = False
    """Whether it starts from the best solution so far, instead of from the first plan."""


class Rounds:
    def __init__(self, task: Task, incumbent: Incumbent, pacing: Pacing) -> None:
        self._task, self._incumbent, self._pacing = task, incumbent, pacing
        self._size = max(len(task.plan.ship.panels) / _FULL_SIZE, 0.02)
        self.restows = 0
        """Those of the last round's best chain."""

    def __iter__(self) -> Iterator[Round]:
        if self._task.is_mending:
            return self._for_mending()
        return self._for_contest() if self._task.plan.contest else self._for_ship()

    @property
    def _is_solved(self) -> bool:
        return self._task.is_solved(self._incumbent.evaluation, self._incumbent.merit)

    def _for_ship(self) -> Iterator[Round]:
        """A short round shows a good plan soon. Longer ones follow while they gain."""
        seconds, care, idle = _FIRST_ROUND * self._size, FULL_CARE, 0
        yield Round(seconds, settings_for)
        while idle < (1 if self._is_solved else 3):
            before, care = self._incumbent.merit, self._adapted(care)
            is_hard = not self._is_solved and self.restows >= _FEW_RESTOWS
            seconds *= _GROWTH**2 if is_hard else _GROWTH
            yield Round(seconds, partial(settings_for, care=care))
            idle = 0 if _has_gained(before, self._incumbent.merit, _WORTH_GOING_ON) else idle + 1

    def _for_mending(self) -> Iterator[Round]:
        """The first answer that leaves nothing to mend will do, unless it moves much."""
        seconds, care = _MENDING_ROUND * self._size, FULL_CARE
        for number in range(_MOST_MENDING_ROUNDS):
            yield Round(seconds, partial(settings_for, care=care))
            if self._is_solved and (
                number or self._incumbent.merit.finish < _MANY * self._task.plan.voyage.units
            ):
                return
            care = self._adapted(care)._replace(tidiness=1.0)
            # If only the rounding went wrong, another try is worth more than a longer one.
            seconds *= 1.7 if self.restows or self._is_solved else 1.0

    def _adapted(self, care: Care) -> Care:
        tidiness, ballast, rounding = care
        if self._incumbent.merit.legs_outside:
            return Care(tidiness, 4 * max(ballast, 1), rounding)
        if self._is_solved:
            tidiness = tidiness if self.restows else min(2 * tidiness, 1.0)
        elif self.restows:
            tidiness = max(tidiness / (4 if self.restows < _FEW_RESTOWS else 10), _LEAST_CARE)
        else:
            # The search had room for all, and it was lost in rounding to whole vehicles.
            tidiness, rounding = max(tidiness / 1.5, _LEAST_CARE), 1.6 * rounding
        is_hopeless = tidiness <= 0.1 and not self._task.plan.ship.design.stability
        return Care(tidiness, 0.0 if is_hopeless else tidiness**2, rounding)

    def _for_contest(self) -> Iterator[Round]:
        """Hot rounds remove restows. Once there are none, cooler ones shorten the driving."""
        plan, pacing = self._task.plan, self._pacing
        usual = _CONTEST_ROUND * len(plan.ship.panels) * len(plan.voyage.ports)
        whole = min(pacing.left, 100 * usual)
        refining, gained_at = _REFINING * whole, 0
        cooler = cycle(_WITHOUT_RESTOWS)
        if whole > 2 * usual:
            yield Round(usual / 4, hot)
        for number in count(1):
            before, left = self._incumbent.merit, pacing.left - refining
            if left < whole / 25 or number > 2 * gained_at + 30:
                break
            settings, resumes = (hot, False) if self._incumbent.evaluation.rehandles else next(cooler)
            seconds = usual if self._incumbent.evaluation.rehandles else min(usual / 2, whole / 7)
            yield Round(left if left < 1.6 * seconds else seconds, settings, resumes)
            gained_at = number if self._incumbent.merit < before else gained_at
        for heat in (0.1, 0.06):
            yield Round(min(refining / 2, usual), partial(cool, heat=heat), resumes=True)


def _has_gained(before: Merit, after: Merit, least: float) -> bool:
    return after < before._replace(finish=before.finish - least)
