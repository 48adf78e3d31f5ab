"""One annealing run, for one core."""

from collections.abc import Callable

from stowgui.planning.optimiser.kernel.anneal import anneal
from stowgui.planning.optimiser.problem import Problem, Solution
from stowgui.planning.optimiser.settings import value_at
from stowgui.planning.optimiser.starting import start
from stowgui.rules.evaluator import Evaluation

MOVES_PER_STEP = 20_000


class Chain:
    def __init__(self, problem: Problem, first: Evaluation, seed: int) -> None:
        self.problem = problem
        self.steps = 0
        self._state = problem.new_state(seed)
        start(problem, self._state, first)

    @property
    def restows(self) -> int:
        return int(self._state.restows)

    @property
    def solution(self) -> Solution:
        return self.problem.solution(self._state)

    def run(self, progress: Callable[["Chain"], float], until: float) -> None:
        while (now := progress(self)) < until:
            self._state.restow_cost = value_at(self.problem.settings.restow_cost, now)
            anneal(self._state, MOVES_PER_STEP, value_at(self.problem.settings.temperature, now))
            self.steps += 1
