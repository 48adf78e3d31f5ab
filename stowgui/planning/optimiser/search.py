"""Running the chains side by side, in rounds, and keeping the best plan that comes of them."""

import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from stowgui.planning.budget import Budget
from stowgui.planning.optimiser.chain import Chain
from stowgui.planning.optimiser.cores import cores
from stowgui.planning.optimiser.finishing import finished
from stowgui.planning.optimiser.incumbent import Incumbent
from stowgui.planning.optimiser.pacing import Pacing
from stowgui.planning.optimiser.problem import Problem, Solution
from stowgui.planning.optimiser.settings import settings_for
from stowgui.planning.optimiser.starting import first_solution
from stowgui.planning.optimiser.task import Task

_MOST_POURED = 4
_LOOKS = (0.2, 0.4, 0.6, 0.7, 0.8, 0.9, 1.0)
"""How far into a round the chains report, and are poured into a plan if they are well ahead of the best."""


def improve(task: Task, incumbent: Incumbent, budget: Budget) -> None:
    # Sparing fixed cargo its shifts may be impossible, so only every second chain tries.
    tasks = task, replace(task, spared=frozenset()) if task.spared else task
    problems = [Problem(variant, settings_for(variant, turn)) for turn, variant in enumerate(tasks)]
    starts = [(problem, first_solution(problem)) for problem in problems if problem.fits_kernel]
    if not starts:
        return
    count, pacing = cores(), Pacing(task, budget, incumbent)
    with ThreadPoolExecutor(count) as pool:
        for number, (seconds, steps) in enumerate(pacing.rounds()):
            chains = []
            for turn in range(number * count, (number + 1) * count):
                problem, start = starts[turn % len(starts)]
                problem = problem.weighted(settings_for(problem.task, turn % len(starts), pacing.care))
                chains.append(Chain(problem, start, budget.options.seed * 100_000 + turn))
            _Round(chains, incumbent, budget, seconds, steps).go(pool, pacing)
            pacing.adapt_care(min(chain.restows for chain in chains))


class _Round:
    """One cooling of each chain, in so many seconds or steps."""

    def __init__(
        self, chains: list[Chain], incumbent: Incumbent, budget: Budget, seconds: float, steps: float
    ) -> None:
        self.chains, self.incumbent, self.budget = chains, incumbent, budget
        self.began, self.seconds, self.steps = budget.elapsed, seconds, steps
        self.abandoned = False

    def _progress(self, chain: Chain) -> float:
        if self.abandoned or self.budget.monitor.stopped():
            return 1.0
        return max((self.budget.elapsed - self.began) / self.seconds, chain.steps / self.steps)

    def go(self, pool: ThreadPoolExecutor, pacing: Pacing) -> None:
        found: list[tuple[Problem, Solution]] = []
        steps_before = self.budget.steps
        try:
            for look in _LOOKS if pacing.is_long(self.seconds, self.steps) else _LOOKS[-1:]:
                running = [pool.submit(chain.run, self._progress, look) for chain in self.chains]
                self._pour(found, pacing)
                for future in running:
                    future.result()
                self.budget.steps = steps_before + sum(chain.steps for chain in self.chains)
                self.incumbent.report(pacing.share(self.chains[0].steps))
                found = [(chain.problem, chain.solution) for chain in self._worth_pouring(look == 1)]
                if self.budget.monitor.stopped():
                    break
        finally:
            self.abandoned = True
        self._pour(found, pacing)

    def _pour(self, found: list[tuple[Problem, Solution]], pacing: Pacing) -> None:
        for turn, (problem, solution) in enumerate(found):
            if not turn or self.budget.elapsed < (self.budget.options.seconds or math.inf):
                with pacing.pouring():
                    self.incumbent.offer(finished(problem, solution))

    def _worth_pouring(self, is_cold: bool) -> list[Chain]:
        best = self.incumbent.evaluation
        ranked = sorted(
            (chain for chain in self.chains if not chain.is_sketching), key=lambda chain: chain.restows
        )
        if is_cold:
            # Pouring takes away few restows, so a chain far behind cannot win. In the contest it might.
            is_open = best.unplaced or best.plan.contest or any(self.incumbent.merit[:2])
            most = math.inf if is_open else 2 * best.rehandles + 20
            return [chain for chain in ranked[:_MOST_POURED] if chain.restows <= most]
        # Pouring takes a core from the chains.
        lead = 1.0 if self.budget.monitor.stopped() else 0.5
        return [chain for chain in ranked[:1] if chain.restows < lead * best.rehandles]
