"""The optimiser's weights and temperatures for ships. They depend on size and fullness, never on a named input.

Costs and heat are in restowed vehicles, on panels of `_USUAL_PANEL`.
"""

import math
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
_PENALTY_OF_A_DRIVE, _SHORTEST_DRIVE, _LAST_PENALTY = 15, 5, 0.006
"""In a long relaxation: at first, for a drive of the mean length in panels; and at last, for each panel."""
_RELAXATION_ODDS = Odds(
    trade=40, splice=12, open_or_close=8, drop=4, copy=10, slide=10, extend=16, nest=0, redirect=0
)
_WAY_COSTS = (0.0, 0.8), (0.2, 4.0), (1.0, 1.2)
"""Over a long relaxation. Any higher, or before the multipliers have settled, and ways that are needed go for good."""
_BALLAST_IN_TIDYING = 2.5
"""Where it is real ballast, it keeps its weight against the borders."""
_OVERTIME_COST = 20.0
_DECK_CHARGE = 42.0
_DISCHARGE_WEIGHT, _DISCHARGE_WEIGHT_AT_A_LIMIT = ((0.0, 2.0), (0.2, 10.0)), ((0.0, 2.0), (0.2, 13.0))
"""Dear borders from the start would freeze each port's cargo on the decks that it began on."""
_LOW_AND_CENTRED = 2.0
"""Without stability data the pull downwards is gentle, and has to keep its weight against such borders."""
_FLOOR_MARGIN, _FLOOR_MARGIN_OF_SPARE = 0.02, 0.4
"""On a drawn ship. A deck with cargo for several ports needs floor for their lanes."""
_DEAR_NESTING, _DEAR_RESTOWS = ((0.5, 3.0), (0.85, 18.0)), ((0.5, 4.0), (0.85, 24.0))
"""A nested chunk is nearly always a stray. Where there is room, even one car is worth a panel of its own."""
_ONE_PEAK = 0.65
"""With this share of all cargo aboard at once, she is filled only once, and scattered cargo is hard to lay out."""
_PANELS_NESTED_AFTER_LONG = 4
_MARGIN_AFTER_LONG = 0.4
"""Against the usual. With many small trips, the room saves more restows than the rounding costs."""


class Phase(NamedTuple):
    """The part of a round that is spent on the relaxation."""

    share: float
    """Of the round's time."""
    heat: float
    """At its start."""
    heat_after: float
    """At the start of the search that follows."""
    highest_multiplier: float
    """Of a panel's room. The lower it is, the freer the ways are to change."""


_USUAL_RELAXATION, _LONG_RELAXATION = Phase(0.5, 3.5, 0.8, 70), Phase(0.55, 6.0, 0.8, 45)


class PenaltyWeights(NamedTuple):
    """How much weight is given to what ranks below rehandles. It hinders a search that is short of room."""

    tidiness: float = 1.0
    ballast: float = 1.0
    rounding: float = 1.0
    """How much room is held back for whole vehicles."""
    groups: float = 1.0
    """Against port time."""

    @property
    def is_low(self) -> bool:
        return self.tidiness < 0.5


FULL_WEIGHTS = PenaltyWeights()


class ChainKind(NamedTuple):
    """Chains are of two kinds, since no one setting suits every voyage."""

    slack: float
    slack_for_most_cargo: float
    has_multipliers: bool
    mending_heat: float
    mending_gap: float


_KINDS = (
    ChainKind(
        slack=0.0055, slack_for_most_cargo=0.0, has_multipliers=False, mending_heat=0.5, mending_gap=0.9
    ),
    ChainKind(
        slack=0.0035, slack_for_most_cargo=0.003, has_multipliers=True, mending_heat=0.35, mending_gap=0.5
    ),
)


def settings_for(task: Task, chain: int, weights: PenaltyWeights = FULL_WEIGHTS) -> Settings:
    kind, scale, settings = _KINDS[chain % 2], _scale(task), _usual(task, chain, weights)
    if task.is_mending:
        return _for_mending(settings, kind, scale, weights)
    panel = _usual_panel(task)
    relaxation = replace(
        settings,
        odds=_RELAXATION_ODDS,
        rounding=0.0,
        most_nested=0,
        shortage_cost=1 / 130,
        slight_shortage=((0.0, panel / 2),),
    )
    # A distance penalty costs ballast and tidiness, so it is only for a search that is short of room.
    if not weights.is_low:
        relaxation = (
            _with_multipliers(relaxation, _USUAL_RELAXATION, task) if kind.has_multipliers else relaxation
        )
        settings = replace(
            _for_the_gangs(settings, task, weights), restow_cost=_DEAR_RESTOWS, nesting_cost=_DEAR_NESTING
        )
        return _preceded_by(_for_the_gangs(relaxation, task, weights), _USUAL_RELAXATION, settings, scale)
    settings = replace(settings, restow_cost=((0.6, 1.5), (1.0, 6.0)))
    if _aboard_at_once(task) < _ONE_PEAK:
        settings = _for_small_trips(settings)
    return _preceded_by(
        _long_relaxation(replace(relaxation, margin=settings.margin), task), _LONG_RELAXATION, settings, scale
    )


def tidying(task: Task, chain: int) -> Settings:
    """For a solution that was found with low penalty weights. Too cool for restows to come back.

    Borders and nested chunks are dear, since they are what spreads a lot over decks.
    """
    scale = _scale(task)
    return replace(
        _usual(
            task,
            chain,
            PenaltyWeights(ballast=_BALLAST_IN_TIDYING if task.plan.ship.design.stability else 1.0),
        ),
        temperature=((0.0, 1.2 * scale), (1.0, 0.2 * scale)),
        restow_cost=((0.0, 12.0),),
        odds=Odds(trade=80),
        border_cost=0.3 * scale,
        nesting_cost=((0.0, 2.0),),
    )


def _for_the_gangs(settings: Settings, task: Task, weights: PenaltyWeights) -> Settings:
    """Each port's cargo lies on enough decks to keep its gangs busy, and in few groups."""
    spare = task.overbooking.least_spare * task.plan.ship.design.is_drawn * weights.tidiness
    # Fewer decks for a port cost port time, which is worth paying only to keep within a limit on groups.
    has_limit = task.objective.most_groups < math.inf
    return replace(
        settings,
        overtime_cost=_OVERTIME_COST * weights.tidiness / weights.groups,
        deck_charge=_DECK_CHARGE * _scale(task) * weights.tidiness * weights.groups * has_limit,
        discharge_weight=_DISCHARGE_WEIGHT_AT_A_LIMIT if has_limit else _DISCHARGE_WEIGHT,
        shares_spare=True,
        ballast_cost=settings.ballast_cost * (1 if task.plan.ship.design.stability else _LOW_AND_CENTRED),
        margin=max(settings.margin, min(_FLOOR_MARGIN, _FLOOR_MARGIN_OF_SPARE * spare)),
    )


def _for_small_trips(settings: Settings) -> Settings:
    """A trip that the relaxation gave no panel may be nested whole. That scatters it, but saves its restows."""
    return replace(
        settings,
        margin=_MARGIN_AFTER_LONG * settings.margin,
        most_nested=_PANELS_NESTED_AFTER_LONG * settings.most_nested,
    )


def _usual(task: Task, chain: int, weights: PenaltyWeights) -> Settings:
    kind, panel, scale = _KINDS[chain % 2], _usual_panel(task), _scale(task)
    slack = kind.slack_for_most_cargo if task.plan.most_cargo else kind.slack
    spare = slack if task.overbooking.least_spare < 0 else task.overbooking.least_spare
    return Settings(
        temperature=(),
        # In the end no amount of tidiness is worth a restow.
        restow_cost=((0.6, 1.0), (1.0, 4.0)),
        drive_cost=3e-4 * weights.tidiness,
        chunk_room=int(panel // _CHUNKS_A_PANEL),
        odds=Odds(),
        margin=min(_MARGIN, max(spare - _LEAST_SPARE, 0) * _MARGIN_OF_SPARE),
        rounding=min(spare / _ROOM_TO_ROUND, 1.0) * min(scale, 1) * weights.rounding,
        slack=slack,
        walled_cost=3e-3 * weights.tidiness,
        border_cost=0.12 * scale * weights.tidiness,
        nesting_cost=((0.0, 0.5),),
        most_nested=int(panel),
        ballast_cost=0.055 * weights.ballast,
    )


def _preceded_by(relaxation: Settings, phase: Phase, settings: Settings, scale: float) -> Settings:
    share, heat, heat_after, _ = phase
    relaxation = replace(relaxation, temperature=((0.0, heat * scale), (share, 0.3 * scale)))
    cooling = (share, heat_after * scale), (0.9, 0.4 * heat_after * scale), (1.0, 0.03 * scale)
    return replace(settings, relaxation=relaxation, temperature=cooling)


def _long_relaxation(relaxation: Settings, task: Task) -> Settings:
    """On a full ship, restows come from the ways through the ship, and not from its details."""
    share, scale = _LONG_RELAXATION.share, _scale(task)
    distance_penalty = _PENALTY_OF_A_DRIVE * scale / max(mean(task.plan.ship.depth.values()), _SHORTEST_DRIVE)
    return replace(
        _with_multipliers(relaxation, _LONG_RELAXATION, task),
        distance_penalty=((0.0, distance_penalty), (share, _LAST_PENALTY * scale)),
        way_cost=tuple((share * when, cost * scale) for when, cost in _WAY_COSTS),
    )


def _with_multipliers(relaxation: Settings, phase: Phase, task: Task) -> Settings:
    panel = _usual_panel(task)
    slight = (0.0, 20 * panel), (0.85 * phase.share, 16 * panel), (phase.share, 6 * panel)
    cost = phase.highest_multiplier * _scale(task) / panel
    return replace(relaxation, shortage_cost=cost, slight_shortage=slight, multiplier_step=0.012)


def _for_mending(settings: Settings, kind: ChainKind, scale: float, weights: PenaltyWeights) -> Settings:
    """Cool enough that what is in order stays as it is."""
    return replace(
        settings,
        temperature=((0.0, kind.mending_heat * scale), (1.0, 0.08 * scale)),
        restow_cost=((0.3, 0.6), (1.0, 4.0)),
        drive_cost=0.0,
        margin=0.0,
        gap=min(kind.mending_gap * weights.rounding, _MOST_GAP),
        rounding=0.0,
        border_cost=0.05 * scale,
        ballast_cost=0.002 * weights.ballast,
        moving_cost=0.0015,
    )


def _aboard_at_once(task: Task) -> float:
    voyage = task.plan.voyage
    return max(map(voyage.booked, voyage.legs)) / sum(lot.units * lot.size for lot in voyage.lots)


def _usual_panel(task: Task) -> float:
    return median(panel.capacity for panel in task.plan.ship.panels)


def _scale(task: Task) -> float:
    return max(_usual_panel(task) / _USUAL_PANEL, _LEAST_SCALE)
