"""What can be set for one chain of annealing."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

Schedule = tuple[tuple[float, float], ...]
"""Pairs of progress and a value, joined geometrically."""


class Odds(NamedTuple):
    """How often each of the kernel's moves is proposed."""

    trade: int = 40
    splice: int = 5
    open_or_close: int = 3
    drop: int = 2
    copy: int = 10
    slide: int = 5
    extend: int = 8
    nest: int = 4
    redirect: int = 6


@dataclass(frozen=True)
class Settings:
    temperature: Schedule
    restow_cost: Schedule
    drive_cost: float
    """For each CEU and each panel driven."""
    chunk_room: int
    odds: Odds
    margin: float = 0.0
    """The share of each panel held back, so that decoding need not mix lots."""
    gap: float = 0.0
    """Held back from each panel too, in the largest vehicles that it takes."""
    rounding: float = 0.0
    """How large the gaps in patches of mixed sizes are taken to be, against the usual. At 0 no gap is counted."""
    slack: float = 0.0
    """The share of an overbooked ship that is filled only afterwards: with no free room, no move can be made."""
    distance_penalty: Schedule = ()
    """For each panel driven to an interval, at a port where the ship stays full."""
    way_cost: Schedule = ()
    """For each panel of way at such a port. The cargo that uses it shares the cost equally."""
    walled_cost: float = 0.0
    border_cost: float = 0.0
    discharge_weight: Schedule = ((0.0, 2.0),)
    """Of a border between ports of discharge, against one between ports of loading."""
    overtime_cost: float = 0.0
    """For each hour that a deck is worked beyond its share of a call."""
    deck_charge: float = 0.0
    """For each deck that a port discharges, since it makes another group. It counts only with an `overtime_cost`."""
    nesting_cost: Schedule = ((0.0, 0.0),)
    """For each vehicle."""
    most_nested: int = 0
    """The room that one trip's nested chunks may take. More is better off with a panel of its own."""
    ballast_cost: float = 0.0
    """For each tonne on each leg."""
    moving_cost: float = 0.0
    """For each hundredth of a CEU that leaves its place, in mending."""
    restows_deepest: bool = False
    """Whether decoding gives restowed vehicles the deepest of their trip's panels."""
    shares_spare: bool = False
    """Whether decoding shares a trip's spare room among its patches."""
    relaxation: "Settings | None" = None
    """Of a relaxation that comes first, and lasts as long as its temperature's schedule."""
    shortage_cost: float = 0.0
    """In a relaxation, for each hundredth of a CEU that a trip lacks."""
    slight_shortage: Schedule = ()
    """Up to this much, a shortage costs less than in proportion."""
    multiplier_step: float = 0.0
    """How fast the Lagrange multiplier of a trip's room follows its shortage. At 0 there are no multipliers."""


def value_at(schedule: Schedule, progress: float) -> float:
    for (start, first), (end, last) in pairwise(schedule):
        if progress < end:
            return float(first * (last / first) ** max((progress - start) / (end - start), 0))
    return float(schedule[-1][1])
