"""The optimiser's weights and temperatures. They depend on the objective and on size, never on a named input."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import mean, median
from typing import NamedTuple

from stowgui.planning.optimiser.problem.task import Task

Schedule = tuple[tuple[float, float], ...]
"""Pairs of progress and a value, joined geometrically."""


class Odds(NamedTuple):
    """How often each of the kernel's moves is proposed."""

    trade: int = 54
    splice: int = 5
    open_or_close: int = 6
    drop: int = 2
    copy: int = 5
    slide: int = 3
    grant: int = 6
    lodge: int = 7
    redirect: int = 12


SKETCH_ODDS = Odds(
    trade=40, splice=15, open_or_close=8, drop=4, copy=10, slide=10, grant=13, lodge=0, redirect=0
)


class Care(NamedTuple):
    """How much weight is given to what ranks below rehandles. It hinders a search that is short of room."""

    tidiness: float = 1.0
    ballast: float = 1.0
    rounding: float = 1.0
    """How much room is held back for whole vehicles."""

    @property
    def is_slight(self) -> bool:
        return self.tidiness < 0.5


FULL_CARE = Care()


@dataclass(frozen=True)
class Settings:
    temperature: Schedule
    restow_cost: Schedule
    drive_cost: float
    """For each CEU and each panel driven."""
    chunk_room: int
    odds: Odds
    margin: float = 0.0
    """The share of each panel held back for rounding to whole vehicles."""
    gap: float = 0.0
    """Held back from each panel too, in the largest vehicles that it takes."""
    rounding: float = 0.0
    """The vehicles' room held back from each trip for the same."""
    slack: float = 0.0
    """The share of an overbooked ship that is filled only afterwards: with no free room, no move can be made."""
    toll: Schedule = ()
    """For each panel driven to a stay, at a port where the ship stays full."""
    toll_power: int = 4
    """Elsewhere the toll falls with this power of the share that stays aboard."""
    walled_cost: float = 0.0
    border_cost: float = 0.0
    lodger_cost: float = 0.0
    """For each vehicle."""
    lodgings_tried: int = 0
    most_lodged: int = 0
    """The room that one trip's lodgers may take. More is better off with a panel of its own."""
    closing_odds: int = 0
    """In a hundred, how often a lodger may close a panel that was open. That stiffens a warm search."""
    ballast_cost: float = 0.0
    """For each tonne on each leg."""
    moving_cost: float = 0.0
    """For each hundredth of a CEU that leaves its place, in mending."""
    sketch: "Settings | None" = None
    """Of a sketch that comes first, and lasts as long as its temperature's schedule."""
    try_seconds: float = math.inf
    """A sketch that has longer is made afresh several times, and the one that lacks the least room is kept."""
    shortage_cost: float = 0.0
    """In a sketch, for each hundredth of a CEU that a trip lacks."""
    slight_shortage: Schedule = ()
    """Up to this much, a shortage costs less than in proportion."""
    surplus: float = 0.0
    """The room that each trip on a tight leg asks for beyond its need."""
    repricing: float = 0.0
    """How fast the price of a trip's room follows its shortage. At 0 room has no price."""


def value_at(schedule: Schedule, progress: float) -> float:
    for (start, first), (end, last) in pairwise(schedule):
        if progress < end:
            return float(first * (last / first) ** max((progress - start) / (end - start), 0))
    return float(schedule[-1][1])


def settings_for(task: Task, chain: int, care: Care = FULL_CARE) -> Settings:
    """Chains differ a little, since no one setting suits every voyage."""
    plan, is_second = task.plan, chain % 2
    panel, scale = _usual_panel(task), _scale(task)
    slack = (0.003 * is_second) if plan.most_cargo else (0.0055, 0.0035)[is_second]
    spare = slack if task.overbooking.least_spare < 0 else task.overbooking.least_spare
    settings = Settings(
        temperature=((0.0, 3.0 * scale), (0.82, 0.3 * scale), (1.0, 0.03 * scale)),
        # In the end no amount of tidiness is worth a restow.
        restow_cost=((0.6, 1.0), (1.0, 4.0)),
        drive_cost=3e-4 * care.tidiness,
        chunk_room=int(panel // 4),
        odds=Odds(),
        margin=min((0.005, 0.012)[is_second], max(spare - 0.01, 0) * (0.15, 0.3)[is_second]),
        rounding=min(35 * spare, 1.0) * min(scale, 1) * care.rounding,
        slack=slack,
        walled_cost=3e-3 * care.tidiness,
        border_cost=0.12 * scale * care.tidiness,
        lodger_cost=0.5,
        lodgings_tried=48,
        most_lodged=int(panel),
        ballast_cost=0.055 * care.ballast,
    )
    if task.is_mending:
        return _for_mending(settings, scale, is_second, care)
    settings = _after_a_sketch(settings, panel, scale)
    # The toll costs ballast and tidiness, so it is only for a search that is short of room.
    if care.is_slight:
        settings = _with_toll(settings, task, scale, is_second)
    return _with_prices(settings, panel, scale) if is_second else settings


def _after_a_sketch(settings: Settings, panel: float, scale: float) -> Settings:
    sketch = replace(
        settings,
        odds=SKETCH_ODDS,
        rounding=0.0,
        lodgings_tried=0,
        shortage_cost=1 / 130,
        slight_shortage=((0.0, panel / 2),),
        surplus=panel / 4,
    )
    return _sketching_until(0.35, replace(settings, closing_odds=50), sketch, scale)


def _sketching_until(share: float, settings: Settings, sketch: Settings, scale: float) -> Settings:
    sketch = replace(sketch, temperature=((0.0, 2.0 * scale), (share, 0.3 * scale)))
    return replace(
        settings, sketch=sketch, temperature=((share, 0.5 * scale), (0.9, 0.2 * scale), (1.0, 0.02 * scale))
    )


def _with_toll(settings: Settings, task: Task, scale: float, is_second: int) -> Settings:
    """A high toll empties the ship's depths for a while. Where cargo follows cargo, they may be walled in for good."""
    assert settings.sketch
    ship, voyage = task.plan.ship, task.plan.voyage
    toll = 30 * scale / max(mean(ship.depth.values()), 5)
    aboard_at_once = max(map(voyage.booked, voyage.legs)) / sum(lot.units * lot.size for lot in voyage.lots)
    if aboard_at_once < (0.65, 0.85)[is_second]:
        gentle = ((0.0, toll * (1, 0.4)[is_second]), (0.35, 0.006 * scale))
        return replace(settings, sketch=replace(settings.sketch, toll=gentle))
    # With one peak, all turns on where the ways of its ports cross. That is luck, so many short sketches are made.
    sketch = replace(
        settings.sketch,
        toll=((0.0, 15 * toll), (0.6, 0.01 * scale)),
        toll_power=8,
        shortage_cost=1 / 35,
        try_seconds=len(ship.panels) / 600,
    )
    return _sketching_until(0.6, settings, sketch, scale)


def _with_prices(settings: Settings, panel: float, scale: float) -> Settings:
    """They help where cargo follows cargo. Many short sketches gain nothing by them."""
    sketch = settings.sketch
    if not sketch or sketch.try_seconds < math.inf:
        return settings
    end = sketch.temperature[-1][0]
    slight = (0.0, 20 * panel), (0.85 * end, 16 * panel), (end, 6 * panel)
    priced = replace(sketch, shortage_cost=100 * scale / panel, slight_shortage=slight, repricing=0.018)
    return replace(settings, sketch=priced)


def _for_mending(settings: Settings, scale: float, is_second: int, care: Care) -> Settings:
    """Cool enough that what is in order stays as it is."""
    return replace(
        settings,
        temperature=((0.0, (0.5, 0.35)[is_second] * scale), (1.0, 0.08 * scale)),
        restow_cost=((0.3, 0.6), (1.0, 4.0)),
        drive_cost=0.0,
        margin=0.0,
        gap=min((0.9, 0.5)[is_second] * care.rounding, 1.5),
        rounding=0.0,
        border_cost=0.05 * scale,
        closing_odds=50,
        ballast_cost=0.002 * care.ballast,
        moving_cost=0.0015,
    )


def tidying(task: Task, chain: int) -> Settings:
    """For a solution that was found with little care for it. Too cool for restows to come back."""
    settings, scale = settings_for(task, chain), _scale(task)
    cooling = ((0.0, 0.4 * scale), (1.0, 0.03 * scale))
    return replace(settings, sketch=None, temperature=cooling, restow_cost=((0.0, 12.0),))


def refitting(task: Task, chain: int) -> Settings:
    """Only lodgers move. The stays are left alone, so that other trips pour as they did before."""
    odds = Odds(trade=0, splice=0, open_or_close=0, drop=0, copy=0, slide=0, grant=0, lodge=70, redirect=30)
    return replace(tidying(task, chain), odds=odds)


def _usual_panel(task: Task) -> float:
    return median(panel.capacity for panel in task.plan.ship.panels)


def _scale(task: Task) -> float:
    """Costs are in restowed vehicles, and were tuned on panels of about 16 CEU."""
    return max(_usual_panel(task) / 1600, 0.1)
