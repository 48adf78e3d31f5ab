"""Which of two plans of one voyage is the better. Every search, and every choice between plans, asks here.

The objective is lexicographic: the first term in which two plans differ decides. A term is worked out only when
those before it tie. To add one, give it its place in `Term`, and `Cost` a property of the same name.
"""

import math
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from enum import StrEnum, auto
from functools import cached_property
from statistics import mean

from stowgui.model.condition import Load
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.model.ship import Ship
from stowgui.model.voyage import Urgency
from stowgui.placement.status import not_carried, tight_vehicles
from stowgui.rules.breaches import broken_rule
from stowgui.rules.contest import ContestScore, contest_objective, is_contest_plan
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.goods.shut_out import choose_shut_outs
from stowgui.rules.groups import find_groups, find_strays
from stowgui.rules.last_on import count_units_ahead
from stowgui.rules.port_time import idle_share
from stowgui.rules.tidiness import Tidiness, count_port_patches, tidiness
from stowgui.stability.balance import estimate_mean_ballast_t, legs_outside
from stowgui.stability.estimate import tangent
from stowgui.stability.loads import cargo_loads

_TONNES_A_POINT = 250
"""The mean ballast that weighs as much as a point of `Tidiness.penalty`."""
_FEW_STRAYS, _POINTS_A_STRAY = 2, 0.5
_IDLE_A_STEP = 0.1
"""The share by which port stays must be able to shrink to be worth any ballast."""
_CEU_A_REHANDLE = 20
"""On an overbooked ship, what a rehandle must carry to be worth making."""
_WORTH_A_SPLIT, _LEAST_SPLIT = 0.0015, 500
"""The share of the ship, and the least room, for which it is worth taking only part of a lot."""
_MOST_SHIFTS_SCORED = 10
"""Ordering the contest's moves for more would take long, and any search does better."""


class Term(StrEnum):
    """The most important first. Each is the name of a property of `Cost`."""

    BREACHES = auto()
    LEGS_OUTSIDE = auto()
    MUST_GO_ASHORE = auto()
    UNPLACED = auto()
    CONTEST_SCORE = auto()
    REHANDLES = auto()
    MOVED = auto()
    TIGHT = auto()
    AHEAD_OF_FIRST_OFF = auto()
    EXTRA_GROUPS = auto()
    STRAYS = auto()
    PATCHES = auto()
    PORT_TIME = auto()
    BALLAST_AND_UNTIDINESS = auto()


@dataclass(frozen=True, eq=False)
class Objective:
    terms: tuple[Term, ...] = tuple(term for term in Term if term is not Term.CONTEST_SCORE)
    as_drawn: bool = True
    """False in a search on panels, which would otherwise gain by spoiling a deck's drawing and its counts with it."""
    rollable: frozenset[str] = frozenset()
    """On an overbooked ship, the lots that may be left for the next one."""
    since: Plan | None = None
    """After a first plan, the one from which few vehicles are to move."""
    keeps_aboard: bool = False
    """Whether it is a breach to put ashore what had a place in `since`."""
    most_groups: float = math.inf
    """A little under those of the first plan. No saving of port time or ballast is worth more."""

    def cost(self, evaluation: Evaluation, taken_off: Collection[Vehicle] = ()) -> "Cost":
        """The vehicles `taken_off` are still drawn, but count as ashore."""
        return Cost(self, evaluation, taken_off)

    def up_to(self, last: Term) -> "Objective":
        """Without the terms that matter less."""
        return replace(self, terms=self.terms[: self.terms.index(last) + 1])

    def details(self, evaluation: Evaluation) -> Tidiness | ContestScore:
        """What a planner is shown of it, beyond the counts and the ballast."""
        return tidiness(evaluation)


@dataclass(frozen=True, eq=False)
class ContestObjective(Objective):
    """That of OGC 2025: a fixed cost for each move, and the length of its drive."""

    terms: tuple[Term, ...] = Term.UNPLACED, Term.CONTEST_SCORE, Term.REHANDLES

    def details(self, evaluation: Evaluation) -> Tidiness | ContestScore:
        return tidiness(evaluation) if evaluation.unplaced else ContestScore(contest_objective(evaluation))


def objective_of(plan: Plan) -> Objective:
    """For planning it afresh."""
    return ContestObjective() if is_contest_plan(plan) else Objective()


FEWEST_REHANDLES = Objective((Term.UNPLACED, Term.REHANDLES), as_drawn=False)
"""All that the study's methods and their rivals aim at."""


@dataclass(frozen=True, eq=False)
class Cost:
    """An objective's value for one plan. Lower is better, and `<`, `min` and `sorted` work."""

    objective: Objective
    evaluation: Evaluation
    taken_off: Collection[Vehicle] = ()

    def __lt__(self, other: "Cost") -> bool:
        return other.worse_in(self) is not None

    def deciding_term(self, other: "Cost") -> Term | None:
        """The first in which the two differ."""
        return next((t for t in self.objective.terms if getattr(self, t) != getattr(other, t)), None)

    def worse_in(self, other: "Cost") -> Term | None:
        """The term that makes this plan the worse of the two, if it is."""
        term = self.deciding_term(other)
        return term if term and getattr(self, term) > getattr(other, term) else None

    @cached_property
    def breaches(self) -> int:
        """Vehicles that are free to move, and stand against a rule."""
        plan, objective = self._plan, self.objective
        count = sum(p.units for p in plan.parcels if not plan.is_fixed(p) and broken_rule(plan, p))
        if objective.as_drawn:
            count += len(choose_shut_outs(plan).keys() - self.taken_off)
        if objective.since and objective.keeps_aboard:
            count += (self._ashore - Counter(objective.since.unplaced)).total()
        return count

    @cached_property
    def legs_outside(self) -> int:
        """Of her limits of stability and strength."""
        return len(legs_outside(self._plan, self._loads)) if self._plan.ship.design.stability else 0

    @cached_property
    def must_go_ashore(self) -> int:
        lots = self._plan.voyage.lot
        return sum(units for name, units in self._ashore.items() if lots[name].urgency is Urgency.MUST_GO)

    @cached_property
    def unplaced(self) -> int:
        """Of the lots that may not be rolled."""
        return sum(units for name, units in self._ashore.items() if name not in self.objective.rollable)

    @cached_property
    def contest_score(self) -> float:
        """Infinite for a plan that the contest would not take, or that is too rough to be worth scoring."""
        found = self.evaluation
        is_scored = is_contest_plan(found.plan) and len(found.shifts) <= _MOST_SHIFTS_SCORED
        return contest_objective(found) if is_scored and not found.unplaced else math.inf

    @cached_property
    def rehandles(self) -> float:
        """On an overbooked ship, what is rolled or split counts here too, so a few more vehicles buy no rehandle."""
        plan, rolled = self._plan, 0.0
        for name in sorted(self._ashore.keys() & self.objective.rollable):
            lot, units = plan.voyage.lot[name], self._ashore[name]
            against_usual_claim = (0.25 if lot.urgency is Urgency.ROLL_FIRST else 1) * 2 / lot.claim[1]
            rolled += units * lot.size * against_usual_claim + worth_a_split(plan.ship) * (units < lot.units)
        count = self.evaluation.total_rehandles if self.objective.as_drawn else self.evaluation.rehandles
        return count + rolled / 100 / _CEU_A_REHANDLE

    @cached_property
    def moved(self) -> int:
        """Vehicles that have left their place. A like one in the same place is no move."""
        plan, since = self._plan, self.objective.since
        if not since:
            return 0
        if self.objective.as_drawn and (places := _places(since)):
            return len(places - _places(plan))
        vacated = _rooms(since.parcel_set - plan.parcel_set) - _rooms(plan.parcel_set - since.parcel_set)
        return round(sum(room / plan.voyage.lot[lot].size for (lot, _, _), room in vacated.items()))

    @cached_property
    def ahead_of_first_off(self) -> int:
        """Cargo that stands nearer to the quay than units of its port that are first off or accompanied."""
        return count_units_ahead(self._plan)

    @cached_property
    def tight(self) -> int:
        """Vehicles that cannot be driven in or out."""
        return len(tight_vehicles(self._plan)) if self.objective.as_drawn else 0

    @cached_property
    def strays(self) -> int:
        """On panels the first few count only as untidiness. The layout can join or part as many."""
        return self._all_strays if self.objective.as_drawn else max(self._all_strays - _FEW_STRAYS, 0)

    @cached_property
    def patches(self) -> int:
        """After a first plan, so that the few vehicles which move join other cargo for their port."""
        return count_port_patches(self._plan) if self.objective.since else 0

    @cached_property
    def port_time(self) -> int:
        """In whole steps, since it is only a bound, and any finer count would leave ballast nothing to decide."""
        return math.floor(idle_share(self._plan) / _IDLE_A_STEP)

    @cached_property
    def extra_groups(self) -> float:
        most = self.objective.most_groups
        return max(len(find_groups(self._plan, self.objective.as_drawn)) - most, 0) if most < math.inf else 0

    @cached_property
    def ballast_and_untidiness(self) -> float:
        untidiness = tidiness(self.evaluation).penalty + self._all_strays * _POINTS_A_STRAY
        return self.ballast_t / _TONNES_A_POINT + untidiness

    @cached_property
    def ballast_t(self) -> float:
        """As drawn, what would have her upright, plus a penalty for each limit that she misses."""
        if self.objective.as_drawn and self._plan.ship.design.stability and self._loads:
            return mean(tangent(self._plan, leg, load).cost_t for leg, load in enumerate(self._loads))
        return estimate_mean_ballast_t(self._plan, self._loads)

    @property
    def _plan(self) -> Plan:
        return self.evaluation.plan

    @cached_property
    def _all_strays(self) -> int:
        return len(find_strays(self._plan, self.objective.as_drawn))

    @cached_property
    def _loads(self) -> list[Load]:
        return cargo_loads(self._plan)

    @cached_property
    def _ashore(self) -> Counter[str]:
        ashore = Counter(self._plan.unplaced)
        if self.objective.as_drawn:
            ashore.update(vehicle.lot for vehicle in self.taken_off)
            for parcel, units in not_carried(self._plan).items():
                ashore[parcel.lot] += units
        return ashore


def worth_a_split(ship: Ship) -> float:
    """The room for which it is worth taking only part of a lot."""
    return max(_WORTH_A_SPLIT * ship.capacity, _LEAST_SPLIT)


def _places(plan: Plan) -> set[tuple[str, int, int, float, float]]:
    return {(v.lot, v.on, v.deck, v.x, v.y) for v in plan.vehicles}


def _rooms(parcels: Iterable[Parcel]) -> Counter[tuple[str, int, int]]:
    rooms = Counter[tuple[str, int, int]]()
    for parcel in parcels:
        rooms.update({(parcel.lot, parcel.on, panel): room for panel, room in parcel.rooms})
    return rooms
