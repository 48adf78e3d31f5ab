"""The optimiser's settings for OGC 2025. Costs are the contest's own, and heat is in its fixed cost of a move."""

from dataclasses import replace

from stowgui.planning.optimiser.problem.settings import Odds, Schedule, Settings
from stowgui.planning.optimiser.problem.task import Task

_HOT_ODDS = Odds(
    trade=27, splice=28, open_or_close=7, drop=2, copy=6, slide=10, grant=17, lodge=0, redirect=3
)
_COOL_ODDS = Odds(trade=70, splice=20, open_or_close=2, drop=1, copy=2, slide=2, grant=2, lodge=0, redirect=1)
_PRICED_ODDS = Odds(
    trade=30, splice=20, open_or_close=3, drop=5, copy=20, slide=3, grant=19, lodge=0, redirect=0
)
_FREEZING = ((0.96, 0.3), (1.0, 0.1))
"""In panels driven. Any warmer, and a few of many equal choices are still a step too long."""
_HIGHEST_PRICE, _REPRICING = 15, 0.05
_VEHICLE = 100


def cool(task: Task, chain: int, heat: float) -> Settings:
    """Shortens the driving."""
    fixed = _fixed_cost(task)
    # A restow is two extra moves, or one if it can be driven on board.
    restow = ((0.0, (1.9, 1.6)[chain % 2] * fixed),)
    cooling = ((0.0, max(heat * fixed, 0.5)), *_FREEZING)
    return Settings(cooling, restow, 1.0, chunk_room=_VEHICLE, odds=_COOL_ODDS)


def hot(task: Task, chain: int) -> Settings:
    """A sketch with a high toll finds narrow ways, and then restows come and go.

    At first they cost less than they will, so that they move while it is cool enough for driving to count.
    """
    fixed = _fixed_cost(task)
    cooling = _cooling(fixed, (0.6, 0.5), (0.9, 0.27), (0.94, 0.06))
    settings = Settings(cooling, ((0.6, 1.5 * fixed), (0.9, 1.9 * fixed)), 1.0, _VEHICLE, _HOT_ODDS)
    sketch = _priced_sketch(settings, fixed, heats=((0.0, 1.4), (0.55, 0.75), (0.6, 0.65)))
    return replace(settings, sketch=replace(sketch, toll=((0.0, fixed), (0.6, 0.1 * fixed))))


def hotter(task: Task, chain: int) -> Settings:
    """For the last few restows. The toll is low, and every second chain does without a sketch."""
    fixed, settings = _fixed_cost(task), hot(task, chain)
    assert settings.sketch
    if chain % 2:
        cooling = _cooling(fixed, (0.0, 0.7), (0.8, 0.35), (0.86, 0.06))
        return replace(settings, sketch=None, temperature=cooling, restow_cost=settings.restow_cost[-1:])
    sketch = replace(settings.sketch, toll=((0.0, 0.4 * fixed), (0.6, 0.0001 * fixed)))
    return replace(settings, sketch=sketch, restow_cost=((0.6, 1.12 * fixed), (0.9, 1.9 * fixed)))


def long_and_hot(task: Task, chain: int) -> Settings:
    """Its sketch has the time for fares to gather the ways."""
    fixed, settings = _fixed_cost(task), hot(task, chain)
    assert settings.sketch
    way_cost = (0.0, 0.3 * fixed), (0.17, 1.2 * fixed), (0.6, 0.6 * fixed)
    return replace(settings, sketch=replace(settings.sketch, way_cost=way_cost))


def warm(task: Task, chain: int) -> Settings:
    """For a solution with restows. Warm enough for them to move, and too cool for the ways to be lost."""
    fixed, heat = _fixed_cost(task), (0.33, 0.38)[chain % 2]
    cooling = _cooling(fixed, (0.0, heat), (0.72, 0.25), (0.8, 0.05))
    return replace(cool(task, chain, heat), temperature=cooling, odds=_HOT_ODDS)


def priced(task: Task, chain: int, heat: float, toll: float) -> Settings:
    """Nearly all is done in a sketch, which can stay cool enough for the driving to count. It plans no restow."""
    fixed, settings = _fixed_cost(task), cool(task, chain, 1)
    sketch = _priced_sketch(settings, fixed, heats=((0.0, heat), (0.74, 0.02), (0.87, 0.003)))
    if toll:
        sketch = replace(sketch, toll=((0.0, toll * fixed), (0.3, toll * fixed / 6), (0.6, 0.0001 * fixed)))
    return replace(settings, sketch=sketch, temperature=_cooling(fixed, (0.87, 0.025)))


def _fixed_cost(task: Task) -> int:
    assert task.plan.contest
    return max(task.plan.contest.fixed_cost, 6)


def _cooling(fixed: int, *heats: tuple[float, float]) -> Schedule:
    return *((progress, heat * fixed) for progress, heat in heats), *_FREEZING


def _priced_sketch(settings: Settings, fixed: int, heats: Schedule) -> Settings:
    """What one more missing vehicle adds to its trip's price keeps step with the heat, and at the end is high."""
    (_, first), (settled, last), (end, _) = heats
    steepness = (0.0, 0.25 * first), (settled, 0.5 * last), (end, 0.6)
    return replace(
        settings,
        temperature=tuple((progress, heat * fixed) for progress, heat in heats),
        odds=_PRICED_ODDS,
        shortage_cost=_HIGHEST_PRICE * fixed / _VEHICLE,
        slight_shortage=tuple((progress, _VEHICLE * _HIGHEST_PRICE / step) for progress, step in steepness),
        repricing=_REPRICING,
    )
