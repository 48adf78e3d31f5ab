"""Room for the trailers' tugs. It is looked for once every unit can be driven, and never at the cost of that."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np

from stowgui.layout.geometry.records import Numbers, Table
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.parking.squeezing import UnitInserter
from stowgui.layout.search.deck_solution import DeckSolution, Rearrange
from stowgui.layout.search.local_search import LocalSearch, Stopped
from stowgui.layout.search.turning_room import give_turning_room

_MOST_REINSERTED, _ROUNDS = 12, 3


@dataclass(frozen=True, eq=False)
class TugSolution(DeckSolution):
    @cached_property
    def cramped(self) -> list[int]:
        """The units that are boxed in, or whose tugs have no room."""
        return list(dict(self.job.tight.among(self.units, with_tugs=True)))

    @cached_property
    def cost(self) -> tuple[int, ...]:
        return *super().cost, len(self.cramped)

    def apply(self, move: Rearrange) -> "TugSolution":
        return cast(TugSolution, super().apply(move))


def give_room_to_drive(job: DeckJob, units: Table) -> Table:
    """Room to turn, and then room for the tugs."""
    return give_tug_room(job, give_turning_room(job, units), lambda: job.is_over_budget)


def give_tug_room(job: DeckJob, units: Table, stopped: Stopped) -> Table:
    if not _is_loose(units).any():
        return units
    neighbourhoods = [turn_trailers_round, reinsert_with_tug, reinsert_units_ahead] * _ROUNDS
    return LocalSearch(TugSolution(job, units)).run(neighbourhoods, stopped).units


def turn_trailers_round(search: LocalSearch[TugSolution]) -> Iterator[Rearrange]:
    """A tight one alone, or with those behind it in its lane, or else the one that it faces with those behind that."""
    tried: set[tuple[int, ...]] = set()
    while options := [group for group in _groups_to_turn(search.best) if group not in tried]:
        start = search.best
        for group in dict.fromkeys(options):
            if search.best is start:
                tried.add(group)
                units = start.units.copy()
                units["is_reversed"][list(group)] ^= 1
                yield Rearrange(units)


def reinsert_with_tug(search: LocalSearch[TugSolution]) -> Iterator[Rearrange]:
    """One at a time, as one long vehicle: where it stands, there but turned round, or else in another place."""
    for at in search.best.cramped[:_MOST_REINSERTED]:
        for is_turned_round, may_leave in ((False, False), (True, False), (False, True)):
            best = search.best
            if at in best.cramped and _is_loose(best.units)[at] and not best.units["is_fixed"][at]:
                units = best.units.copy()
                units["is_reversed"][at] ^= is_turned_round
                _lengthen(units, at, units["tug_room"][at])
                inserter = UnitInserter(best.job, units)
                if inserter.give_room(at, 0, may_leave):
                    _lengthen(inserter.units, at, -units["tug_room"][at])
                    if _is_on_its_panels(best.job, inserter.units, at):
                        yield Rearrange(inserter.units)


def reinsert_units_ahead(search: LocalSearch[TugSolution]) -> Iterator[Rearrange]:
    """One at a time, those that stand where a tug has to."""
    for at in search.best.cramped[:_MOST_REINSERTED]:
        for near in _next_in_lane(search.best.units, at, ahead=True):
            best = search.best
            if at in best.cramped and best.units["is_new"][near] and not best.units["is_fixed"][near]:
                inserter = UnitInserter(best.job, best.units)
                if inserter.try_park(near):
                    yield Rearrange(inserter.units)


def _lengthen(units: Table, index: int, by: int) -> None:
    """At its nose."""
    units["half_length"][index] += by // 2
    units["x"][index] += by // 2 * (1 - 2 * units["is_reversed"][index])


def _is_on_its_panels(job: DeckJob, units: Table, index: int) -> bool:
    """Or beside them. Overlap removal sees to that, but for the middle of trailer and tug together."""
    x, y = units["x"][index], units["y"][index]
    x0, x1, y0, y1 = job.homes_of(units["parcel"][index]).T
    return bool(((x0 <= x) & (x <= x1) & (y0 <= y) & (y <= y1)).any())


def _groups_to_turn(solution: TugSolution) -> Iterator[tuple[int, ...]]:
    units, is_loose = solution.units, _is_loose(solution.units)
    for at in solution.cramped:
        facing = [near for near in _next_in_lane(units, at, ahead=True) if is_loose[near]]
        for first in [at] * bool(is_loose[at]) + facing:
            lane = [first]
            yield (first,)
            while behind := [
                near
                for near in _next_in_lane(units, lane[-1], ahead=False)
                if is_loose[near] and units["is_reversed"][near] == units["is_reversed"][first]
            ]:
                lane.append(behind[0])
                yield tuple(lane)


def _next_in_lane(units: Table, index: int, *, ahead: bool) -> list[int]:
    """Those that are aboard with a trailer, and nearer to its nose or its tail than a tug is long."""
    unit = units[index]
    along = (units["x"] - unit["x"]) * (1 if ahead != bool(unit["is_reversed"]) else -1)
    gap = along - units["half_length"] - unit["half_length"]
    is_in_lane = np.abs(units["y"] - unit["y"]) < units["half_width"] + unit["half_width"]
    is_near = is_in_lane & (gap >= 0) & (gap < unit["tug_room"]) & (units["legs"] & unit["legs"] != 0)
    return np.flatnonzero(is_near).tolist()


def _is_loose(units: Table) -> Numbers:
    """The trailers that this layout gives their places."""
    return np.asarray((units["tug_room"] > 0) & units["is_new"] & units["is_placed"])
