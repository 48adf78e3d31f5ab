"""The optimiser's settings for OGC 2025. Costs are the contest's own, and heat is in its fixed cost of a move."""

from dataclasses import replace

from stowgui.planning.optimiser.settings import SKETCH_ODDS, Odds, Schedule, Settings
from stowgui.planning.optimiser.task import Task

_HOT_ODDS = Odds(trade=22, splice=36, open_or_close=9, drop=3, copy=7, slide=9, grant=12, lodge=0, redirect=2)
_COOL_ODDS = Odds(trade=70, splice=20, open_or_close=2, drop=1, copy=2, slide=2, grant=2, lodge=0, redirect=1)
_FREEZING = ((0.96, 0.3), (1.0, 0.1))
"""In panels driven. Any warmer, and a few of many equal choices are still a step too long."""


def cool(task: Task, chain: int, heat: float) -> Settings:
    """Shortens the driving."""
    fixed = _fixed_cost(task)
    # A restow is two extra moves, or one if it can be driven on board.
    restow = ((0.0, (1.9, 1.6)[chain % 2] * fixed),)
    return Settings(((0.0, max(heat * fixed, 0.5)), *_FREEZING), restow, 1.0, chunk_room=100, odds=_COOL_ODDS)


def hot(task: Task, chain: int) -> Settings:
    """Restows come and go while it is hot. Every second chain sketches first, which is best where none is needed."""
    fixed, settings = _fixed_cost(task), replace(cool(task, chain, 1), odds=_HOT_ODDS)
    if not chain % 2:
        return replace(settings, temperature=_cooling(fixed, (0.0, 0.95), (0.8, 0.38), (0.86, 0.06)))
    sketch = _sketch(settings, fixed, until=0.35, heat=(0.3, 0.08), toll=0.3, shortage=2)
    return replace(
        settings, sketch=sketch, temperature=_cooling(fixed, (0.35, 0.48), (0.75, 0.35), (0.83, 0.06))
    )


def loose(task: Task, chain: int) -> Settings:
    """A long, cool sketch in which a vehicle without room costs little, so that the ways can still be changed."""
    fixed, settings = _fixed_cost(task), cool(task, chain, 1)
    sketch = _sketch(settings, fixed, until=0.55, heat=(0.15, 0.06), toll=0.2, shortage=(0.7, 1.2)[chain % 2])
    return replace(settings, sketch=sketch, temperature=_cooling(fixed, (0.55, 0.35), (0.68, 0.08)))


def supple(task: Task, chain: int) -> Settings:
    """Restows cost little at first, so that they come and go while it is cool enough for the driving to count."""
    fixed, heat = _fixed_cost(task), (0.16, 0.11)[chain % 2]
    restow = (0.0, 1.9 * heat * fixed), (0.6, 3.8 * heat * fixed), (0.8, 1.9 * fixed)
    cooling = _cooling(fixed, (0.0, heat), (0.72, 0.62 * heat))
    return replace(cool(task, chain, heat), temperature=cooling, restow_cost=restow, odds=_HOT_ODDS)


def _fixed_cost(task: Task) -> int:
    assert task.plan.contest
    return max(task.plan.contest.fixed_cost, 6)


def _cooling(fixed: int, *heats: tuple[float, float]) -> Schedule:
    return *((progress, heat * fixed) for progress, heat in heats), *_FREEZING


def _sketch(
    settings: Settings, fixed: int, until: float, heat: tuple[float, float], toll: float, shortage: float
) -> Settings:
    """The `shortage` is the cost of a vehicle without room."""
    return replace(
        settings,
        temperature=((0.0, heat[0] * fixed), (until, heat[1] * fixed)),
        toll=((0.0, toll * fixed), (until, 0.001 * fixed)),
        odds=SKETCH_ODDS,
        shortage_cost=shortage * fixed / 100,
        slight_shortage=1,
    )
