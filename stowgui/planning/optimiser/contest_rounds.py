"""The rounds of a search on an OGC 2025 instance."""

from collections.abc import Iterator
from functools import partial
from itertools import count, cycle

from stowgui.planning.optimiser.contest_settings import cool, hot, priced, warm
from stowgui.planning.optimiser.rounds import Round, Rounds, Start

_HOT_ROUND = 0.0018
"""In seconds, for each panel and port. It gains little from more, so small instances get several."""
_PRICED_SHARE = 0.22
"""Of that. Which ways a sketch finds is mostly luck, so many short ones are made."""
_FEW_RESTOWS = 2
_REFINING = 0.1
"""The last share of the search, which cools the best solution again."""
_SKETCHES = ((0.2, 0.0), (0.14, 0.1), (0.32, 0.0), (0.2, 0.25), (0.12, 0.0), (0.3, 0.05))
"""The heat and the toll that each begins with."""


class ContestRounds(Rounds):
    def __iter__(self) -> Iterator[Round]:
        """Hot rounds remove restows. Once there are few, priced sketches shorten the driving."""
        plan, pacing = self._task.plan, self._pacing
        usual = _HOT_ROUND * len(plan.ship.panels) * len(plan.voyage.ports)
        whole = min(pacing.left, 100 * usual)
        refining, gained_at = _REFINING * whole, 0
        with_few, with_many = self._with_few_restows(usual), self._with_many_restows(usual)
        if whole > 1.5 * usual:
            yield Round(usual / 4, hot)
        for number in count(1):
            before, left = self._incumbent.merit, pacing.left - refining
            if left < whole / 25 or number > 2 * gained_at + 30:
                break
            round_ = next(with_few if self._incumbent.evaluation.rehandles <= _FEW_RESTOWS else with_many)
            yield round_._replace(seconds=left) if left < 1.4 * round_.seconds else round_
            gained_at = number if self._incumbent.merit < before else gained_at
        for heat in (0.1, 0.05):
            yield Round(min(refining / 2, usual), partial(cool, heat=heat), Start.FROM_THE_BEST)

    def _with_few_restows(self, usual: float) -> Iterator[Round]:
        for number, (heat, toll) in enumerate(cycle(_SKETCHES)):
            yield Round(_PRICED_SHARE * usual, partial(priced, heat=heat, toll=toll))
            if self._incumbent.evaluation.rehandles:
                yield Round(usual / 3, hot) if number % 2 else Round(usual / 8, warm, Start.FROM_THE_BEST)
            elif number % 3 == 2:
                yield Round(usual / 12, partial(cool, heat=0.1), Start.FROM_THE_BEST)

    def _with_many_restows(self, usual: float) -> Iterator[Round]:
        while True:
            yield Round(usual, hot)
            for _ in range(2):
                yield Round(usual / 6, warm, Start.FROM_THE_BEST)
