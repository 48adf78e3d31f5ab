"""How a search's time is dealt to rounds, and when it has stopped gaining."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from stowgui.planning.budget import Budget
from stowgui.planning.optimiser.cores import cores
from stowgui.planning.optimiser.incumbent import Incumbent
from stowgui.planning.optimiser.merit import Merit
from stowgui.planning.optimiser.settings import FULL_CARE, Care
from stowgui.planning.optimiser.task import Task

_STEPS_A_SECOND = 150
"""About what one core makes. A limit in steps is paced like one in seconds, whatever the clock says."""
_FIRST_ROUND = 1.2
_GROWTH = 3.0
_MENDING_ROUND = 0.3
_CONTEST_ROUND = 0.0025
"""For each panel and port. A contest round gains little from more, so small instances get several."""
_FULL_SIZE = 450
"""The panels of a ship that the rounds' seconds are meant for."""
_FEW_RESTOWS = 30
_LEAST_CARE = 0.05
_WORTH_GOING_ON = 0.1
"""The gain in `Merit.finish` from a longer round that makes a still longer one worth the wait."""


class Pacing:
    def __init__(self, task: Task, budget: Budget, incumbent: Incumbent) -> None:
        self._task, self._budget, self._incumbent = task, budget, incumbent
        self.care = FULL_CARE
        self._steps_dealt = self._steps_before = 0.0
        # Until one has been timed, a pour is taken to last half as long as all the work before the search.
        self._pouring_seconds = min(budget.elapsed / 2, 0.1 + len(task.cargo) / 1500)

    def adapt_care(self, restows: int) -> None:
        """After a round whose best chain ended with so many restows."""
        (tidiness, ballast, rounding), is_outside = self.care, self._incumbent.merit.legs_outside
        if self._is_clean and not restows:
            tidiness = min(2 * tidiness, 1.0)
        elif restows and not is_outside:
            tidiness = max(tidiness / (3 if restows < _FEW_RESTOWS else 10), _LEAST_CARE)
        elif not is_outside:
            # The search had room for all, and it was lost in rounding to whole vehicles.
            tidiness, rounding = max(tidiness / 1.5, _LEAST_CARE), 1.7 * rounding
        self.care = Care(tidiness, 4 * max(ballast, 1) if is_outside else tidiness, rounding)

    def rounds(self) -> Iterator[tuple[float, float]]:
        """The most seconds and steps of each."""
        options = self._budget.options
        for wanted in self._lengths():
            if (left := self._left()) <= 0 or self._budget.monitor.stopped():
                return
            is_last = left < 1.7 * wanted
            seconds, steps = self._seconds_left(), (options.steps or math.inf) - self._steps_dealt
            if not is_last:
                seconds, steps = (seconds, wanted * _STEPS_A_SECOND) if options.steps else (wanted, steps)
            self._steps_before = self._steps_dealt
            self._steps_dealt += math.ceil(steps) if options.steps else 0
            yield seconds, steps
            if is_last:
                return

    def _lengths(self) -> Iterator[float]:
        plan = self._task.plan
        size = max(len(plan.ship.panels) / _FULL_SIZE, 0.02)
        if self._task.is_mending:
            return self._for_mending(_MENDING_ROUND * size)
        if plan.contest:
            return self._for_contest(_CONTEST_ROUND * len(plan.ship.panels) * len(plan.voyage.ports))
        return self._growing(_FIRST_ROUND * size)

    def _growing(self, seconds: float) -> Iterator[float]:
        """A short round shows a good plan soon. Longer ones follow while they gain."""
        yield seconds
        idle = 0
        while idle < (1 if self._is_clean else 2):
            before = self._incumbent.merit
            seconds *= _GROWTH if self._is_clean else _GROWTH**2
            yield seconds
            idle = 0 if _has_gained(before, self._incumbent.merit, _WORTH_GOING_ON) else idle + 1

    def _for_mending(self, seconds: float) -> Iterator[float]:
        """The first clean answer will do."""
        for number in range(8):
            yield seconds * 1.5**number
            if self._is_clean:
                return

    def _for_contest(self, seconds: float) -> Iterator[float]:
        number = gained_at = 0
        while number < 3 * gained_at + 25:
            before, number = self._incumbent.merit, number + 1
            yield seconds
            gained_at = number if _has_gained(before, self._incumbent.merit, 0) else gained_at

    @property
    def _is_clean(self) -> bool:
        return self._task.is_solved(self._incumbent.evaluation, self._incumbent.merit)

    def _seconds_left(self) -> float:
        limit = self._budget.options.seconds or math.inf
        pouring = min(min(cores(), 4) * 1.2 * self._pouring_seconds, limit / 3)
        return limit - pouring - self._budget.elapsed

    def _left(self) -> float:
        steps = self._budget.options.steps
        if (seconds := self._seconds_left()) <= 0 or not steps:
            return seconds
        return (steps - self._steps_dealt) / _STEPS_A_SECOND

    def is_long(self, seconds: float, steps: float) -> bool:
        return (steps / _STEPS_A_SECOND if self._budget.options.steps else seconds) > 2 * _FIRST_ROUND

    def share(self, steps_in_round: int) -> float:
        options = self._budget.options
        by_steps = (self._steps_before + steps_in_round) / (options.steps or math.inf)
        return min(max(self._budget.elapsed / (options.seconds or math.inf), by_steps), 1.0)

    @contextmanager
    def pouring(self) -> Iterator[None]:
        """Times a pour, to leave enough for the last ones."""
        began = self._budget.elapsed
        yield
        self._pouring_seconds = (self._pouring_seconds + self._budget.elapsed - began) / 2


def _has_gained(before: Merit, after: Merit, least: float) -> bool:
    return after < before._replace(finish=before.finish - least)
