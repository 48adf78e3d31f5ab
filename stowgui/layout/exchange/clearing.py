"""Clearing faults by exchanges: a tabu search that moves one culprit at a time to its best place."""

from collections import Counter

import numpy as np

from stowgui.layout.exchange.law import NO_CHANGE, Law
from stowgui.layout.exchange.stand import UNMOVABLE, Stand

_PATIENCE = 600
"""Steps without a better stand, after which the rest is given up."""
_MOST_STEPS = 2_500
_MOST_PARTNERS = 200
_TABU_STEPS = 8
_WORSE_STEP_SHARE = 0.1
"""How often a culprit that can only make things worse moves all the same."""
_DISTURBANCE = 0.1
"""In faults, for moving one more unit that should be left alone. It only settles ties."""


def clear_faults(stand: Stand, law: Law) -> None:
    """Leaves the stand with the fewest faults that were seen, and no unit moved for nothing."""
    random, is_movable = np.random.default_rng(0), stand.kind != UNMOVABLE
    sizes = Counter((vehicle.lot, vehicle.deck) for vehicle in stand.vehicles)
    is_in_a_run = np.array([sizes[vehicle.lot, vehicle.deck] > 1 for vehicle in stand.vehicles], bool)
    reluctance = _DISTURBANCE * (1 + is_in_a_run.astype(int) + stand.is_kept)
    free_from, since_best = np.zeros(len(stand.at), int), list[tuple[int, int]]()
    fewest, best_step = law.faults, 0
    for step in range(_MOST_STEPS):
        culprits = np.flatnonzero(law.culprits() & is_movable)
        if not len(culprits) or step - best_step > _PATIENCE:
            break
        unit = int(random.choice(culprits))
        others = np.flatnonzero((stand.kind == stand.kind[unit]) & (free_from <= step))
        others = random.permutation(others[others != unit])
        others = others[stand.may_swap(np.full(len(others), unit), others)][:_MOST_PARTNERS]
        if not len(others):
            continue
        change = law.change(np.full(len(others), unit), others)
        best = int(np.argmin(change + reluctance[others] * (stand.at[others] == others)))
        if change[best] > NO_CHANGE and random.random() > _WORSE_STEP_SHARE:
            continue
        law.swap(unit, other := int(others[best]))
        free_from[[unit, other]] = step + _TABU_STEPS
        since_best.append((unit, other))
        if law.faults < fewest - NO_CHANGE:
            fewest, best_step, since_best = law.faults, step, []
    for pair in reversed(since_best):
        law.swap(*pair)
    _send_home(stand, law)


def _send_home(stand: Stand, law: Law) -> None:
    while True:
        (away,) = np.nonzero(stand.at != np.arange(len(stand.at)))
        occupants = np.argsort(stand.at)[away]
        (harmless,) = np.nonzero(stand.may_swap(away, occupants) & (law.change(away, occupants) < NO_CHANGE))
        if not len(harmless):
            return
        law.swap(int(away[harmless[0]]), int(occupants[harmless[0]]))
