"""Balancing the ship by the best exchange that keeps the law, again and again."""

from collections.abc import Callable

import numpy as np

from stowgui.layout.exchange.gangs import Gangs
from stowgui.layout.exchange.law import Law
from stowgui.layout.exchange.scales import KEPT_UNIT_T, Scales
from stowgui.layout.exchange.stand import Stand

_MOST_STEPS = 600
_MOST_PAIRS = 8_000
"""That are judged in one step. Where there are more, each step has others."""
_LEAST_GAIN_T = 0.1
_PATIENCE = 3


def balance(stand: Stand, law: Law, stopped: Callable[[], bool]) -> None:
    """The stand is as the layout left it."""
    gangs = Gangs(stand, law)
    if not len(gangs.pairs):
        return
    scales, random, idle = Scales(stand.plan), np.random.default_rng(0), 0
    is_sampled = len(gangs.pairs) > _MOST_PAIRS
    for _ in range(_MOST_STEPS):
        if idle > _PATIENCE * is_sampled or stopped():
            return
        one, other = (random.choice(gangs.pairs, _MOST_PAIRS) if is_sampled else gangs.pairs).T
        more, is_aboard = gangs.moments(one, other), gangs.is_aboard[:, one]
        prices = KEPT_UNIT_T * (gangs.kept[one] + gangs.kept[other])
        gains = scales.most_savings(more, is_aboard) - prices
        rows = np.flatnonzero(gains > _LEAST_GAIN_T)
        best = gangs.first_lawful(one, other, rows[np.argsort(-gains[rows], kind="stable")])
        idle = idle + 1 if best is None else 0
        if (
            best is not None
            and scales.saving(more[:, best], is_aboard[:, best]) > prices[best] + _LEAST_GAIN_T / 2
        ):
            gangs.swap(one[best], other[best])
            scales.accept()
