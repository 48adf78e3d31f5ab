"""Capacity feedback: where the drawing found no floor or no compliant place, the next search is offered less room."""

import math
from collections import Counter
from collections.abc import Collection
from functools import cached_property

from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.model.voyage import Urgency
from stowgui.placement.fill import fill_of
from stowgui.placement.status import tight_vehicles
from stowgui.planning.optimiser.problem.floor import CapacityFeedback
from stowgui.planning.packing.floor_plan import room_by_leg, room_used
from stowgui.rules.evaluator import evaluate
from stowgui.rules.goods.barred_floor import barred_panels
from stowgui.stowing.candidates import Candidate
from stowgui.stowing.free_floor import find_panels_with_floor
from stowgui.stowing.leftovers import choose_to_take_off, neighbours, panels_near, take_off

_TRIES_IN_PLACE = 3
"""How often its neighbours give way to a lot, before its own leftovers are taken off."""
_TRIES_AT_TIGHT, _FULLEST_WITH_ROOM = 5, 0.97
"""How often vehicles that are boxed in are sent elsewhere, on a ship that is no fuller than this."""
_MOST_TIGHT = 80
"""Where more are, it is for her many ports, and other places would be as tight."""
_MORE_FLOOR = 0.5
"""In vehicles. Floor that is given up is seldom of the right shape."""


class FeedbackCollector:
    def __init__(self, plan: Plan, held: Collection[Parcel], is_mending: bool = False) -> None:
        """What the `plan` leaves ashore stays there."""
        self._first, self._held = plan, held
        self._ceiling = room_by_leg(plan)
        self._barred: dict[str, frozenset[int]] = {}
        self._no_floor: dict[str, frozenset[int]] = {}
        self._isolated: dict[str, frozenset[int]] = {}
        self._standing = {(v.lot, v.number, v.deck) for v in plan.vehicles if is_mending}
        self._is_first_plan = not self._standing
        self._were_tight = tight_vehicles(plan)
        self._tries = Counter[tuple[str, int]]()
        self._tries_at_tight = 0
        self.shut_outs: dict[Vehicle, str] = {}
        """Why vehicles were taken off, where it was not for want of floor."""

    @cached_property
    def _first_rehandles(self) -> int:
        return evaluate(self._first).rehandles

    @property
    def feedback(self) -> CapacityFeedback:
        """A lot is barred for one reason, the weightiest. All of them together could leave it no place."""
        return CapacityFeedback(
            self._ceiling, self._isolated | self._no_floor | self._barred, self._first.unplaced
        )

    def keep_to_free_floor(self, plan: Plan) -> None:
        """The vehicles that have been taken off are next offered only the panels that have a gap for them."""
        waiting, self._no_floor = Counter(plan.unplaced) - Counter(self._first.unplaced), {}
        for name, panels in find_panels_with_floor(plan, set(waiting)).items():
            places = plan.places(plan.voyage.lot[name])
            if not places.isdisjoint(panels):
                self._no_floor[name] = places.difference(panels, *(p.panels for p in plan.parcels_of[name]))

    def count_without_place(self, candidate: Candidate) -> int:
        """How many of the vehicles that the search had placed have no place."""
        ashore = Counter(candidate.plan.unplaced) - Counter(self._first.unplaced)
        return candidate.floorless.total() + len(candidate.shut_outs) + ashore.total()

    def has_cost_rehandles(self, candidate: Candidate) -> bool:
        return evaluate(candidate.plan).rehandles > self._first_rehandles

    def boxed_in(self, candidate: Candidate) -> dict[Vehicle, Parcel]:
        """Those that are worth sending back to the search."""
        plan, tight = candidate.plan, tight_vehicles(candidate.plan)
        if not 0 < len(tight) <= _MOST_TIGHT or self._tries_at_tight >= _TRIES_AT_TIGHT:
            return {}
        if self._is_first_plan and max(fill_of(plan).ship) > _FULLEST_WITH_ROOM:
            return {}
        held = plan.current(self._held)
        loose = (parcel for parcel in plan.parcels if not (plan.is_fixed(parcel) or parcel in held))
        vehicles = ((vehicle, parcel) for parcel in loose for vehicle in plan.vehicles_in[parcel])
        if self._is_first_plan:
            return {vehicle: parcel for vehicle, parcel in vehicles if vehicle in tight}
        # In mending only newcomers go: for each new tight place, the nearest.
        newcomers = {v: parcel for v, parcel in vehicles if (v.lot, v.number, v.deck) not in self._standing}
        going = {}
        for boxed in tight.keys() - self._were_tight.keys():
            apart = {
                v: math.dist((v.x, v.y), (boxed.x, boxed.y))
                for v in newcomers
                if v.deck == boxed.deck and v.on < boxed.off and boxed.on < v.off
            }
            if nearest := min(apart, key=apart.__getitem__, default=None):
                going[nearest] = newcomers[nearest]
        return going

    def take_off_boxed_in(self, candidate: Candidate) -> Plan:
        """The floor that they leave is not offered again."""
        plan, going = candidate.plan, self.boxed_in(candidate)
        after = take_off(plan, {}, going)
        self._close_near(after, going.values())
        self._tries_at_tight += 1
        if self._is_first_plan:
            self._keep_with_their_port(after, {vehicle.lot for vehicle in going})
        return after

    def _keep_with_their_port(self, plan: Plan, names: set[str]) -> None:
        """Free room elsewhere would make strays of them. In a first plan, other cargo may as well make way."""
        for lot in (plan.voyage.lot[name] for name in names):
            own = (panels_near(plan, parcel) for parcel in plan.parcels if parcel.off == lot.pod)
            self._isolated[lot.id] = plan.places(lot).difference(*own)

    def planned_restows(self, plan: Plan) -> list[Parcel]:
        """Those that the search has already weighed, as against those that a round has added."""
        lots = plan.voyage.lot
        hops = {(p.lot, p.trip) for p in self._first.parcels if p.trip != lots[p.lot].trip}
        return [parcel for parcel in plan.parcels if (parcel.lot, parcel.trip) in hops]

    def take_off_leftovers(self, candidate: Candidate) -> Plan:
        """The candidate without what is to go back to the search, which is told not to send it to the same place."""
        plan, counts = candidate.plan, Counter[Parcel]()
        for parcel, units in candidate.floorless.items():
            counts |= self._make_floor(plan, parcel, units)
        self._tries.update({(parcel.lot, plan.deck_of(parcel)) for parcel in candidate.floorless})
        self.shut_outs |= candidate.shut_outs
        # A stray is better than a vehicle ashore.
        self._isolated = {name: own for name, own in self._isolated.items() if name not in plan.unplaced}
        after = take_off(plan, counts, candidate.shut_outs)
        self._close_near(after, candidate.floorless)
        for parcel, vehicles in plan.vehicles_in.items() if candidate.shut_outs else ():
            if not candidate.shut_outs.keys().isdisjoint(vehicles):
                self._bar(after, parcel)
        return after

    def _make_floor(self, plan: Plan, parcel: Parcel, units: int) -> Counter[Parcel]:
        """Cargo that is to stay takes its neighbours' floor."""
        lot, held = plan.voyage.lot[parcel.lot], plan.current(self._held)
        is_to_stay = lot.urgency is Urgency.MUST_GO or parcel.pinned or parcel in held
        others = neighbours(plan, parcel, held) if is_to_stay else []
        if not others or self._tries[lot.id, plan.deck_of(parcel)] >= _TRIES_IN_PLACE:
            return Counter({parcel: units})
        return choose_to_take_off(plan, others, (units + _MORE_FLOOR) * lot.size)

    def _close_near(self, plan: Plan, parcels: Collection[Parcel]) -> None:
        """Their panels, and those beside them, offer no more room than the plan uses."""
        used = room_used(plan)
        for parcel in parcels:
            near = slice(parcel.on, parcel.off), panels_near(plan, parcel)
            self._ceiling[near] = used[near]

    def _bar(self, plan: Plan, parcel: Parcel) -> None:
        """From where the rules for dangerous goods bar it, and from where it stood. Never from all its places."""
        barred = self._barred.get(parcel.lot, frozenset()) | barred_panels(plan, parcel.lot, parcel.trip)
        barred |= set(parcel.panels)
        barred -= {panel for other in plan.parcels_of[parcel.lot] for panel in other.panels}
        if plan.places(plan.voyage.lot[parcel.lot]) - barred:
            self._barred[parcel.lot] = barred
