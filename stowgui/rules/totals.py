"""The two counts that a planner sees: vehicles without a place, and rehandles."""

from typing import NamedTuple

from stowgui.model.words import counted
from stowgui.placement.status import floor_shifts, not_carried, stale_decks
from stowgui.rules.evaluator import Evaluation


class Totals(NamedTuple):
    without_place: int
    """Unplaced, or stowed without floor and not tallied."""
    rehandles_by_port: tuple[int, ...]
    """With the shifts that only the floor needs."""
    unchecked_decks: tuple[int, ...]
    """Those still to be laid out, which may add to both counts."""

    @property
    def rehandles(self) -> int:
        return sum(self.rehandles_by_port)

    def __str__(self) -> str:
        return f"{counted(self.rehandles, 'rehandle')}, {self.without_place:,} unplaced"


def totals(evaluation: Evaluation) -> Totals:
    plan, by_port = evaluation.plan, list(evaluation.rehandles_by_port)
    stale = stale_decks(plan)
    for vehicle, port in floor_shifts(plan):
        by_port[port] += vehicle.deck not in stale
    without_place = evaluation.unplaced + sum(not_carried(plan).values())
    return Totals(without_place, tuple(by_port), tuple(sorted(stale)))
