"""Running the chains side by side, and keeping the best plan that comes of them."""

import math
import os
from concurrent.futures import ThreadPoolExecutor

from stowgui.planning.budget import Budget
from stowgui.planning.optimiser.chain import Chain
from stowgui.planning.optimiser.finishing import finished
from stowgui.planning.optimiser.incumbent import Incumbent
from stowgui.planning.optimiser.problem import Problem, Solution
from stowgui.planning.optimiser.settings import settings_for
from stowgui.planning.packing.outstanding import outstanding
from stowgui.rules.evaluator import Evaluation

_LOOKS = 10
"""How often in a run the chains are poured into plans."""
_MOST_POURED = 4
_NEARLY_FULL = 0.95
_POURING_SHARE = 0.08
"""Of the time. Pouring takes a core from the chains."""
_TIDYING_SECONDS = 4.0
"""A plan without rehandles only needs tidying, which is not worth a long wait."""
_SECONDS_PER_PANEL_PORT = 0.0025
"""A contest run gains little from more time than this, so small instances get several runs."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def improve(base: Evaluation, incumbent: Incumbent, budget: Budget, first_seconds: float) -> None:
    first = incumbent.evaluation
    # What remains is for pouring, which takes about as long as the first plan did, for each chain poured.
    limit = budget.options.seconds or math.inf
    end = limit - min(0.15 + min(cores(), _MOST_POURED) * 1.3 * first_seconds, limit / 3)
    if first.rehandles <= base.rehandles and not outstanding(first.plan) and not base.plan.contest:
        tidy_until = end if budget.options.steps else min(end, budget.elapsed + _TIDYING_SECONDS)
        _search(base, incumbent, budget, tidy_until, only_tidy=True)
        # A nearly full ship has too little room to be tidied gently, so it gets the whole search.
        if incumbent.evaluation is not first or max(first.fill_by_leg) < _NEARLY_FULL or budget.poll_spent():
            return
    _search(base, incumbent, budget, end, only_tidy=False)


def _search(base: Evaluation, incumbent: Incumbent, budget: Budget, until: float, only_tidy: bool) -> None:
    plan, first = base.plan, incumbent.evaluation
    problems = [Problem(base, first, settings_for(plan, chain, only_tidy)) for chain in range(cores())]
    if not problems[0].fits_kernel or budget.elapsed >= until:
        return
    chains = [
        Chain(problem, first, budget.options.seed * 1000 + index) for index, problem in enumerate(problems)
    ]
    seconds, runs = max(until - budget.elapsed, 0.001), 1
    if plan.contest and not budget.options.steps:
        runs = max(int(seconds / _SECONDS_PER_PANEL_PORT / len(plan.ship.panels) / len(plan.voyage.ports)), 1)
    with ThreadPoolExecutor(len(chains)) as pool:
        _Runs(chains, incumbent, budget, seconds, runs).go(pool)


class _Runs:
    def __init__(
        self, chains: list[Chain], incumbent: Incumbent, budget: Budget, seconds: float, runs: int
    ) -> None:
        self.chains, self.incumbent, self.budget = chains, incumbent, budget
        self.began, self.seconds, self.runs = budget.elapsed, seconds, runs
        self.abandoned = False
        self.pouring = 0.0

    def _share(self, chain: Chain) -> float:
        if self.abandoned or self.budget.monitor.stopped():
            return 1.0
        by_steps = chain.steps / (self.budget.options.steps or math.inf)
        return max((self.budget.elapsed - self.began) / self.seconds, by_steps)

    def go(self, pool: ThreadPoolExecutor) -> None:
        found: list[tuple[Problem, Solution]] = []
        try:
            for run in range(self.runs):
                for look in range(1, _LOOKS + 1):
                    found = self._anneal(pool, run, look, found)
                    if self.budget.monitor.stopped():
                        return
        finally:
            self.abandoned = True
            for turn, (problem, solution) in enumerate(found):
                if not turn or self.budget.elapsed < (self.budget.options.seconds or math.inf):
                    self.incumbent.offer(finished(problem, solution))

    def _anneal(
        self, pool: ThreadPoolExecutor, run: int, look: int, found: list[tuple[Problem, Solution]]
    ) -> list[tuple[Problem, Solution]]:
        """Run on to the next look, pouring what the last one found meanwhile."""

        def progress(chain: Chain) -> float:
            return self._share(chain) * self.runs - run

        running = [pool.submit(chain.run, progress, look / _LOOKS) for chain in self.chains]
        began = self.budget.elapsed
        for problem, solution in found:
            self.incumbent.offer(finished(problem, solution))
        self.pouring += self.budget.elapsed - began
        for future in running:
            future.result()
        self.budget.steps = sum(chain.steps for chain in self.chains)
        self.incumbent.report(self._share(self.chains[0]))
        return [(chain.problem, chain.solution) for chain in self._worth_pouring(look == _LOOKS)]

    def _worth_pouring(self, is_cold: bool) -> list[Chain]:
        best, budget = self.incumbent.evaluation, self.budget
        ranked = sorted(self.chains, key=lambda chain: chain.restows)
        if is_cold:
            # Pouring takes away few restows, so a chain far behind cannot win. In the contest it might.
            most = math.inf if best.unplaced or best.plan.contest else 2 * best.rehandles + 20
            return [chain for chain in ranked[:_MOST_POURED] if chain.restows <= most]
        # With a step limit the result must not depend on the clock.
        has_time = budget.options.steps or self.pouring <= _POURING_SHARE * budget.elapsed
        return (
            ranked[:1]
            if ranked[0].restows < best.rehandles and (has_time or budget.monitor.stopped())
            else []
        )
