"""What one search is asked to do. All its chains share it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from stowgui.model.plan import Cargo, Parcel, Plan
from stowgui.planning.objective import FEWEST_REHANDLES, Cost, Objective, objective_of
from stowgui.planning.optimiser.problem.admission import Admission, admission
from stowgui.planning.optimiser.problem.fixed_cargo import FixedCargo, describe_fixed_cargo
from stowgui.planning.optimiser.problem.rolling import Overbooking, overbooking
from stowgui.planning.optimiser.problem.weighing import Weighing, weighing
from stowgui.planning.optimiser.problem.workload import Workload, estimate_workload
from stowgui.planning.packing.outstanding import outstanding
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.groups import can_have_strays, find_groups
from stowgui.stability.strength import Floats

_DECKS_A_SPLIT = 4
"""On up to one deck in so many, the layout parts a group of ours or joins two of the first plan."""


@dataclass(frozen=True, eq=False)
class Task:
    """To stow the unplaced cargo of `base` around its parcels, starting from the plan `first`."""

    base: Evaluation
    first: Evaluation
    present: tuple[Parcel, ...] = ()
    """In mending, where that cargo stands now. Each vehicle that leaves its place is paid for."""
    is_mending: bool = False
    spared: frozenset[int] = frozenset()
    """In mending, panels whose fixed cargo has to be shifted now, and should not be."""
    tolerated: int = 0
    """In mending, the shifts that are not to be mended."""

    @property
    def plan(self) -> Plan:
        return self.base.plan

    @cached_property
    def objective(self) -> Objective:
        """An OGC instance is mended like any ship."""
        if self.is_mending:
            objective = Objective(since=self.plan.exchanging((), self.present), keeps_aboard=True)
        else:
            objective = replace(objective_of(self.plan), most_groups=self._most_groups)
        return replace(objective, as_drawn=False, rollable=self.overbooking.rollable)

    @property
    def _most_groups(self) -> float:
        """Those of the first plan, unless more are needed for something that matters more."""
        plan, first = self.plan, self.first
        # Without stability data, low cargo is all that keeps her stable, and is worth another group.
        if (
            not plan.ship.design.stability
            or first.unplaced > self.hopeless
            or first.rehandles > self.unavoidable
        ):
            return math.inf
        groups = find_groups(first.plan, as_drawn=False)
        # Trailers are fetched one by one, so a group is worth less than a gang that would stand idle.
        if not groups or (len(groups) <= self.discharging_gangs and not can_have_strays(plan)):
            return math.inf
        margin = len({group.deck for group in groups}) // _DECKS_A_SPLIT * plan.ship.design.is_drawn
        return max(len(groups) - margin, len({group.port for group in groups}))

    @cached_property
    def discharging_gangs(self) -> int:
        """Over all calls. Each needs a group of its own, or it stands idle."""
        ports = {parcel.off for parcel in self.first.plan.parcels}
        return sum(self.plan.call_setting(port).in_force.number for port in ports)

    def is_solved(self, cost: Cost) -> bool:
        """Whether nothing is left to gain in the terms up to rehandles."""
        is_complete = cost.unplaced <= self.hopeless and cost.evaluation.rehandles <= self.unavoidable
        return is_complete and self.is_feasible(cost)

    def is_feasible(self, cost: Cost) -> bool:
        return cost.breaches <= self._tolerated_breaches and not cost.legs_outside

    @cached_property
    def _tolerated_breaches(self) -> int:
        return Objective(as_drawn=False).cost(self.base).breaches

    def shortfall(self, evaluation: Evaluation) -> Cost:
        """Only the cargo left ashore and the rehandles, which are quick to count."""
        return replace(FEWEST_REHANDLES, rollable=self.overbooking.rollable).cost(evaluation)

    def lacks_nothing(self, evaluation: Evaluation) -> bool:
        """Whether no plan could have a smaller `shortfall`."""
        cost = self.shortfall(evaluation)
        return (cost.unplaced, cost.rehandles) <= (self.hopeless, self.unavoidable)

    @cached_property
    def hopeless(self) -> int:
        """The vehicles that have no place on the ship."""
        return self.base.unplaced - sum(cargo.units for cargo in self.overbooking.cargo)

    @property
    def unavoidable(self) -> int:
        """The rehandles that the search cannot remove, or is not to."""
        return self.base.rehandles + self.tolerated

    @cached_property
    def cargo(self) -> list[Cargo]:
        return outstanding(self.plan)

    @cached_property
    def crowding(self) -> Floats:
        """For each port, the share of the ship that is taken by cargo which stays aboard."""
        staying = np.zeros(len(self.plan.voyage.ports))
        for lot in self.plan.voyage.lots:
            staying[lot.pol + 1 : lot.pod] += lot.units * lot.size
        return np.minimum(staying / self.plan.ship.capacity, 1)

    @cached_property
    def graph(self) -> Admission:
        return admission(self.plan, self.cargo)

    @cached_property
    def fixed(self) -> FixedCargo:
        return describe_fixed_cargo(
            self.base, self.first, self.graph.onward, self.spared if self.is_mending else None
        )

    @cached_property
    def overbooking(self) -> Overbooking:
        return overbooking(self.plan)

    @cached_property
    def rollable(self) -> frozenset[str]:
        """The lots that may be taken off. Mending takes off nothing that has a place."""
        return self.overbooking.rollable - {parcel.lot for parcel in self.present}

    @cached_property
    def workload(self) -> Workload:
        return estimate_workload(self.plan, self.overbooking.aboard(0.0, self.present))

    @cached_property
    def weighing(self) -> Weighing | None:
        return weighing(self.plan, self.overbooking.aboard(0.0, self.present))
