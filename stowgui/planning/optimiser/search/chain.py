"""One annealing run, for one core."""

from collections.abc import Callable

from stowgui.planning.optimiser.kernel.anneal import anneal
from stowgui.planning.optimiser.problem.kernel_problem import Problem, Solution
from stowgui.planning.optimiser.problem.settings import value_at
from stowgui.planning.optimiser.search.sketching import room_lacking, sketch_of
from stowgui.planning.optimiser.search.starting import filled_in

MOVES_PER_STEP = 20_000
_MOST_TRIES = 16
_RESTOWS_TO_BOARD = 5
"""For a vehicle that the search left ashore."""


class Chain:
    def __init__(self, problem: Problem, start: Solution, seed: int, seconds: float = 0.0) -> None:
        """`seconds` is about how long it will run."""
        self.problem, self._seed = problem, seed
        self.steps = 0
        sketch = problem.settings.sketch
        self._stage, self._start = sketch_of(problem, sketch, start) if sketch else (problem, start)
        self._state = self._stage.state_of(self._start, seed)
        tries = seconds * sketch.temperature[-1][0] / sketch.try_seconds if sketch else 0
        self._tries = min(max(round(tries), 1), _MOST_TRIES)
        self._sketches: list[tuple[float, Solution]] = []

    @property
    def is_sketching(self) -> bool:
        """If so, it has no solution yet."""
        return self._stage is not self.problem

    @property
    def restows(self) -> int:
        """About how many its plan will have."""
        return int(self._state.restows + _RESTOWS_TO_BOARD * self._state.ashore)

    @property
    def layout_cost(self) -> float:
        """Of the driving and the look of the decks."""
        return float(self._state.layout_cost)

    @property
    def solution(self) -> Solution:
        return self.problem.solution(self._state)

    def run(self, progress: Callable[["Chain"], float], until: float) -> None:
        while (now := progress(self)) < until:
            settings = self._stage.settings
            if self.is_sketching:
                share = settings.temperature[-1][0]
                now = now * self._tries - share * len(self._sketches)
                if now >= share:
                    self._end_sketch()
                    continue
                self._state["slight_shortage"] = value_at(settings.slight_shortage, now)
            self._state["restow_cost"] = value_at(settings.restow_cost, now)
            for name, schedule in (("toll", settings.toll), ("way_cost", settings.way_cost)):
                if schedule:
                    costs = value_at(schedule, now) * self.problem.task.crowding**settings.toll_power
                    self._state[name][: len(costs)] = costs
            anneal(self._state, MOVES_PER_STEP, value_at(settings.temperature, now))
            self.steps += 1

    def _end_sketch(self) -> None:
        self._sketches.append((room_lacking(self._state), self._stage.solution(self._state)))
        if len(self._sketches) < self._tries:
            self._state = self._stage.state_of(self._start, abs(int(self._state.random)))
        else:
            best = min(self._sketches, key=lambda sketch: sketch[0])[1]
            self._stage, self._state = (
                self.problem,
                self.problem.state_of(filled_in(self.problem, best), self._seed),
            )
