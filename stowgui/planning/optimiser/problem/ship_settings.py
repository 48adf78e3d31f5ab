"""The optimiser's weights and temperatures for ships. They depend on size and fullness, never on a named input.

Costs and heat are in restowed vehicles, on panels of `_USUAL_PANEL`.
"""

from dataclasses import replace
from statistics import mean, median
from typing import NamedTuple

from stowgui.planning.optimiser.problem.settings import Odds, Settings
from stowgui.planning.optimiser.problem.task import Task

_USUAL_PANEL, _LEAST_SCALE = 1600, 0.1
_CHUNKS_A_PANEL = 4
_MARGIN, _MARGIN_OF_SPARE = 0.005, 0.15
"""The share of each panel that is held back, but no more than this share of the ship's spare room."""
_LEAST_SPARE = 0.01
"""No margin is held back from a ship with less than this share to spare."""
_ROOM_TO_ROUND = 1 / 35
"""With less to spare, the gaps between mixed sizes are taken to be smaller."""
_MOST_GAP = 1.5
_TOLL_OF_A_DRIVE, _SHORTEST_DRIVE, _LAST_TOLL = 15, 5, 0.006
"""In a long sketch: at first, for a drive of the mean length in panels; and at last, for each panel."""
_SKETCH_ODDS = Odds(
    trade=40, splice=12, open_or_close=8, drop=4, copy=10, slide=10, grant=16, lodge=0, redirect=0
)
_WAY_COSTS = (0.0, 0.8), (0.2, 4.0), (1.0, 1.2)
"""Over a long sketch. Any higher, or before room has its prices, and ways that are needed go for good."""
_BALLAST_IN_TIDYING = 2.5
"""Where it is real ballast, it keeps its weight against the borders."""
_ONE_PEAK = 0.65
"""With this share of all cargo aboard at once, she is filled only once, and scattered cargo is hard to lay out."""
_PANELS_LODGED_AFTER_LONG = 4
_MARGIN_AFTER_LONG = 0.4
"""Against the usual. With many small trips, the room saves more restows than the rounding costs."""


class Course(NamedTuple):
    """Of a sketch."""

    share: float
    """Of the round's time."""
    heat: float
    """At its start."""
    heat_after: float
    """At the start of the search that follows."""
    highest_price: float
    """Of a panel's room. The lower it is, the freer the ways are to change."""


_USUAL_SKETCH, _LONG_SKETCH = Course(0.35, 2.0, 0.5, 70), Course(0.55, 6.0, 0.8, 45)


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


class ChainKind(NamedTuple):
    """Chains are of two kinds, since no one setting suits every voyage."""

    slack: float
    slack_for_most_cargo: float
    has_prices: bool
    mending_heat: float
    mending_gap: float


_KINDS = (
    ChainKind(slack=0.0055, slack_for_most_cargo=0.0, has_prices=False, mending_heat=0.5, mending_gap=0.9),
    ChainKind(slack=0.0035, slack_for_most_cargo=0.003, has_prices=True, mending_heat=0.35, mending_gap=0.5),
)


def settings_for(task: Task, chain: int, care: Care = FULL_CARE) -> Settings:
    kind, scale, settings = _KINDS[chain % 2], _scale(task), _usual(task, chain, care)
    if task.is_mending:
        return _for_mending(settings, kind, scale, care)
    panel = _usual_panel(task)
    sketch = replace(
        settings,
        odds=_SKETCH_ODDS,
        rounding=0.0,
        most_lodged=0,
        shortage_cost=1 / 130,
        slight_shortage=((0.0, panel / 2),),
    )
    # A toll costs ballast and tidiness, so it is only for a search that is short of room.
    if not care.is_slight:
        sketch = _priced(sketch, _USUAL_SKETCH, task) if kind.has_prices else sketch
        return _after(sketch, _USUAL_SKETCH, settings, scale)
    settings = replace(settings, restow_cost=((0.6, 1.5), (1.0, 6.0)))
    if _aboard_at_once(task) < _ONE_PEAK:
        settings = _for_small_trips(settings)
    return _after(_long_sketch(replace(sketch, margin=settings.margin), task), _LONG_SKETCH, settings, scale)


def tidying(task: Task, chain: int) -> Settings:
    """For a solution that was found with little care for it. Too cool for restows to come back.

    Borders and lodgers are dear, since they are what spreads a lot over decks.
    """
    scale = _scale(task)
    return replace(
        _usual(task, chain, Care(ballast=_BALLAST_IN_TIDYING if task.plan.ship.design.stability else 1.0)),
        temperature=((0.0, 1.2 * scale), (1.0, 0.2 * scale)),
        restow_cost=((0.0, 12.0),),
        odds=Odds(trade=80),
        border_cost=0.3 * scale,
        lodger_cost=2.0,
    )


def _for_small_trips(settings: Settings) -> Settings:
    """A trip that the sketch gave no panel may lodge whole. That scatters it, but saves its restows."""
    return replace(
        settings,
        margin=_MARGIN_AFTER_LONG * settings.margin,
        most_lodged=_PANELS_LODGED_AFTER_LONG * settings.most_lodged,
    )


def _usual(task: Task, chain: int, care: Care) -> Settings:
    kind, panel, scale = _KINDS[chain % 2], _usual_panel(task), _scale(task)
    slack = kind.slack_for_most_cargo if task.plan.most_cargo else kind.slack
    spare = slack if task.overbooking.least_spare < 0 else task.overbooking.least_spare
    return Settings(
        temperature=(),
        # In the end no amount of tidiness is worth a restow.
        restow_cost=((0.6, 1.0), (1.0, 4.0)),
        drive_cost=3e-4 * care.tidiness,
        chunk_room=int(panel // _CHUNKS_A_PANEL),
        odds=Odds(),
        margin=min(_MARGIN, max(spare - _LEAST_SPARE, 0) * _MARGIN_OF_SPARE),
        rounding=min(spare / _ROOM_TO_ROUND, 1.0) * min(scale, 1) * care.rounding,
        slack=slack,
        walled_cost=3e-3 * care.tidiness,
        border_cost=0.12 * scale * care.tidiness,
        lodger_cost=0.5,
        most_lodged=int(panel),
        ballast_cost=0.055 * care.ballast,
    )


def _after(sketch: Settings, course: Course, settings: Settings, scale: float) -> Settings:
    share, heat, heat_after, _ = course
    sketch = replace(sketch, temperature=((0.0, heat * scale), (share, 0.3 * scale)))
    cooling = (share, heat_after * scale), (0.9, 0.4 * heat_after * scale), (1.0, 0.03 * scale)
    return replace(settings, sketch=sketch, temperature=cooling)


def _long_sketch(sketch: Settings, task: Task) -> Settings:
    """On a full ship, restows come from the ways through the ship, and not from its details."""
    share, scale = _LONG_SKETCH.share, _scale(task)
    toll = _TOLL_OF_A_DRIVE * scale / max(mean(task.plan.ship.depth.values()), _SHORTEST_DRIVE)
    return replace(
        _priced(sketch, _LONG_SKETCH, task),
        toll=((0.0, toll), (share, _LAST_TOLL * scale)),
        way_cost=tuple((share * when, cost * scale) for when, cost in _WAY_COSTS),
    )


def _priced(sketch: Settings, course: Course, task: Task) -> Settings:
    panel = _usual_panel(task)
    slight = (0.0, 20 * panel), (0.85 * course.share, 16 * panel), (course.share, 6 * panel)
    cost = course.highest_price * _scale(task) / panel
    return replace(sketch, shortage_cost=cost, slight_shortage=slight, repricing=0.012)


def _for_mending(settings: Settings, kind: ChainKind, scale: float, care: Care) -> Settings:
    """Cool enough that what is in order stays as it is."""
    return replace(
        settings,
        temperature=((0.0, kind.mending_heat * scale), (1.0, 0.08 * scale)),
        restow_cost=((0.3, 0.6), (1.0, 4.0)),
        drive_cost=0.0,
        margin=0.0,
        gap=min(kind.mending_gap * care.rounding, _MOST_GAP),
        rounding=0.0,
        border_cost=0.05 * scale,
        ballast_cost=0.002 * care.ballast,
        moving_cost=0.0015,
    )


def _aboard_at_once(task: Task) -> float:
    voyage = task.plan.voyage
    return max(map(voyage.booked, voyage.legs)) / sum(lot.units * lot.size for lot in voyage.lots)


def _usual_panel(task: Task) -> float:
    return median(panel.capacity for panel in task.plan.ship.panels)


def _scale(task: Task) -> float:
    return max(_usual_panel(task) / _USUAL_PANEL, _LEAST_SCALE)
