"""One annealing run, for one core."""

from collections.abc import Callable

from stowgui.planning.optimiser.kernel.anneal import anneal
from stowgui.planning.optimiser.problem import Problem, Solution
from stowgui.planning.optimiser.settings import value_at

MOVES_PER_STEP = 20_000


class Chain:
    def __init__(self, problem: Problem, start: Solution, seed: int) -> None:
        self.problem = problem
        self.steps = 0
        self._state = problem.state_of(start, seed)

    @property
    def restows(self) -> int:
        return int(self._state.restows)

    @property
    def solution(self) -> Solution:
        return self.problem.solution(self._state)

    def run(self, progress: Callable[["Chain"], float], until: float) -> None:
        while (now := progress(self)) < until:
            self._state["restow_cost"] = value_at(self.problem.settings.restow_cost, now)
            anneal(self._state, MOVES_PER_STEP, value_at(self.problem.settings.temperature, now))
            self.steps += 1
