"""The rounds of a search on an OGC 2025 instance."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import count, cycle

from stowgui.planning.optimiser.contest.settings import cool, hot, hotter, long_and_hot, priced, warm
from stowgui.planning.optimiser.search.chain import Chain
from stowgui.planning.optimiser.search.rounds import Round, Rounds, Start

_FULL_ROUND = 0.0018
"""In seconds, for each panel and port."""
_FIRST, _HOT, _PRICED, _REFINING = 0.2, 0.33, 0.22, 0.05
"""Shares of that. Which ways a round finds is mostly luck, so many short ones are made."""
_SHORT_OF_TIME, _MOST_TIME = 2.3, 100
"""In full rounds. When time is short and restows are many, one long round finds more."""
_FEW_RESTOWS = 2
_ENDING, _ENDING_WITH_RESTOWS = 0.12, 0.2
"""The share of the search that refines the best solution."""
_LEAST_SHARE, _STRETCH = 0.04, 1.4
"""Of the search, that is worth a round; and how much longer the last may be made."""
_IDLE_ROUNDS, _MOST_REFINING_TURNS, _LEADERS_TURNS = 40, 12, 3
_SKETCHES = ((0.2, 0.0), (0.14, 0.1), (0.32, 0.0), (0.2, 0.25), (0.12, 0.0), (0.3, 0.05))
"""The heat and the toll that each priced round begins with."""
_AT_BEST, _AT_WORST = 0.9, 2.0
"""A restow, in fixed costs. Driving it on board saves one of its two moves, and some of the way."""


class ContestRounds(Rounds):
    _assured = math.inf
    """The least cost so far, if no restow can be driven on board."""

    def __iter__(self) -> Iterator[Round]:
        plan = self._task.plan
        full = _FULL_ROUND * len(plan.ship.panels) * len(plan.voyage.ports)
        whole = min(self._pacing.left, _MOST_TIME * full)
        if whole > full:
            yield Round(_FIRST * full, hot)
        yield from self._fresh(full, whole)
        for _ in range(_MOST_REFINING_TURNS):
            # Whether a restow can be driven on board is luck, so warm rounds try other places for them.
            first = warm if self._rehandles else partial(cool, heat=0.1)
            for settings in (first, first, partial(cool, heat=0.07)):
                yield Round(min(_REFINING * full, _LEAST_SHARE * whole), settings, Start.FROM_THE_BEST)

    def worth_pouring(self, ranked: list[Chain]) -> list[Chain]:
        """The search cannot tell whether a restow will be one move or two, so it may rank solutions wrongly."""
        assert self._task.contest
        fixed = self._task.contest.fixed_cost
        self._assured = min(self._assured, *(c.layout_cost + _AT_WORST * fixed * c.restows for c in ranked))
        return [c for c in ranked if c.layout_cost + _AT_BEST * fixed * c.restows <= self._assured]

    @property
    def _rehandles(self) -> int:
        return self._incumbent.evaluation.rehandles

    def _fresh(self, full: float, whole: float) -> Iterator[Round]:
        """Hot rounds remove restows, and priced ones shorten the driving.

        With a few restows either may be the better, and the kind that last gained gets most turns.
        """
        sketches, prices_lead, gained_at = cycle(_SKETCHES), False, 0
        for number in count():
            before, restows = self._incumbent.merit, self._rehandles
            left = self._pacing.left - whole * (_ENDING_WITH_RESTOWS if restows else _ENDING)
            if left < _LEAST_SHARE * whole or number > 2 * gained_at + _IDLE_ROUNDS:
                return
            is_leaders_turn = number % (_LEADERS_TURNS + 1) > 0
            is_priced = not restows or (restows <= _FEW_RESTOWS and is_leaders_turn == prices_lead)
            if is_priced:
                heat, toll = next(sketches)
                round_ = Round(_PRICED * full, partial(priced, heat=heat, toll=toll))
            elif restows > _FEW_RESTOWS and whole < _SHORT_OF_TIME * full:
                round_ = Round(left, long_and_hot)
            else:
                round_ = Round(_HOT * full, hot if restows > _FEW_RESTOWS else hotter)
            yield round_._replace(seconds=left, is_exact=True) if left < _STRETCH * round_.seconds else round_
            if self._incumbent.merit < before:
                prices_lead, gained_at = is_priced, number
