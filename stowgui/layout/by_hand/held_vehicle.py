"""The vehicle that is being dragged, and where it may be dropped. Cached, since every mouse move asks."""

from functools import cached_property
from typing import NamedTuple

from stowgui.layout.by_hand.parcel_changes import move_room
from stowgui.layout.geometry.records import Table, blockers, bodies, clashes, joined
from stowgui.layout.geometry.structure import structure_of
from stowgui.layout.geometry.units import on_deck, units_of
from stowgui.layout.ways.reach import Ways, is_staying
from stowgui.layout.ways.traffic import Traffic, traffic_of
from stowgui.model.design import Cell
from stowgui.model.layout import HEADINGS, Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.placement.cache import CACHE, Same
from stowgui.placement.parcel_facts import HEAVY_T, facts_of
from stowgui.planning.objective import Objective, Term
from stowgui.rules.breaches import broken_rule
from stowgui.rules.evaluator import Evaluation, evaluate
from stowgui.rules.goods.barred_floor import BarredFloor

_REFUSALS = {
    Term.REHANDLES: "it would cause rehandles",
    Term.LEGS_OUTSIDE: "it would put a leg outside the stability limits",
}


class DeckObstacles(NamedTuple):
    """A deck without the vehicle."""

    parcels: list[Parcel]
    others: Table
    obstacles: Table
    reasons: list[str]
    """For each obstacle, why the vehicle cannot stand there."""


class _Outcome(NamedTuple):
    """The plan once the vehicle's room has followed it."""

    plan: Plan
    parcel: Parcel
    traffic: Traffic


def hold(plan: Plan, vehicle: Vehicle) -> "HeldVehicle":
    return CACHE.get_or_compute("held vehicle", (Same(plan), vehicle), lambda: HeldVehicle(plan, vehicle))


class HeldVehicle:
    def __init__(self, plan: Plan, vehicle: Vehicle) -> None:
        self.plan, self.vehicle, self._facts = plan, vehicle, facts_of(plan)
        parcels = plan.parcels_of.get(vehicle.lot, ())
        self.parcel = next(
            (parcel for parcel in parcels if vehicle in plan.vehicles_in.get(parcel, ())), None
        )
        self._stale = plan.stale_decks
        self._floors: dict[int, DeckObstacles] = {}
        self._ways: dict[tuple[int, int], Ways] = {}
        self._outcomes: dict[tuple[int, Cell] | None, _Outcome | str] = {}
        self._refusals: dict[Vehicle, str] = {}
        self.free_places: dict[bool, list[Vehicle]] = {}
        """Once they have been looked for: those within the rules for its goods, and all."""

    @cached_property
    def barred(self) -> BarredFloor:
        return BarredFloor(self.plan, self.vehicle.lot, (self.vehicle.on, self.vehicle.off), [self.vehicle])

    def unit_at(self, new: Vehicle) -> Table:
        assert self.parcel
        return units_of(self.plan, {self.parcel: [new]})

    def floor(self, deck: int) -> DeckObstacles:
        if deck not in self._floors:
            plan = self.plan
            there = {p: [v for v in found if v != self.vehicle] for p, found in on_deck(plan, deck).items()}
            structure, others = structure_of(plan.ship.design, deck), units_of(plan, there)
            barred = {panel: why for panel in plan.ship.decks[deck] if (why := self.why_barred(panel))}
            cells = blockers([structure.box(plan.ship.panels[panel].cell) for panel in barred], legs=-1)
            reasons = [*barred.values()]
            reasons += [
                "too close to a pillar" if solid else "too close to a wall"
                for solid in structure.steel["is_solid"]
            ]
            reasons += [
                f"too close to {'a vehicle of ' * (plan.voyage.lot[p.lot].units > 1)}{p.lot}, "
                f"{plan.voyage.trip_name(p.trip)}"
                for p, found in there.items()
                for _ in found
            ]
            self._floors[deck] = DeckObstacles(
                list(there), others, joined([cells, structure.steel, bodies(others)]), reasons
            )
        return self._floors[deck]

    def refusal(self, new: Vehicle) -> str:
        if new not in self._refusals:
            self._refusals[new] = self.why_not_movable(new) or self._why_not_there(new)
        return self._refusals[new]

    def settled(self, new: Vehicle) -> tuple[Plan, Parcel, Vehicle]:
        """The plan, the vehicle's parcel in it and the vehicle, after a move that is not refused."""
        outcome = self._outcome(new)
        assert isinstance(outcome, _Outcome)
        old = (
            self.vehicle
            if outcome.plan is self.plan
            else self.vehicle._replace(shifted_at=(), floor_shifted_at=())
        )
        return (
            outcome.plan,
            outcome.parcel,
            old._replace(deck=new.deck, x=round(new.x, 3), y=round(new.y, 3), heading=new.heading),
        )

    def why_barred(self, panel: int) -> str:
        assert self.parcel
        plan, lot = self.plan, self.plan.voyage.lot[self.parcel.lot]
        if panel in plan.closed:
            return "closed to cargo"
        is_home = plan.ship.panels[panel].deck == self.vehicle.deck
        if panel in plan.permitted(lot, self.parcel.trip) or (
            is_home and plan.ship.panels[panel].cell not in self._facts.barred(self.parcel)
        ):
            return ""
        rule = broken_rule(plan, self.parcel._replace(units=1, rooms=((panel, lot.size),)))
        return plan.ship.refusal(lot, panel) or f"against {rule}"

    def why_not_movable(self, new: Vehicle) -> str:
        if self.vehicle.on < self.plan.sailed:
            return f"already aboard: the ship has sailed from {self.plan.voyage.title(self.vehicle.on)}"
        if not self.parcel or self._stale & {self.vehicle.deck, new.deck}:
            return "the deck is being laid out"
        if new.heading not in HEADINGS:
            return "not straight along or across the ship"
        if new.heading % 180 and self._facts.sizes[new.lot].is_heavy:
            return f"a vehicle over {HEAVY_T} t is lashed fore and aft"
        return "" if (new.deck, self._facts.cell_of(new)) in self.plan.ship.at else "outside the deck"

    def _why_not_there(self, new: Vehicle) -> str:
        if why := self.barred.reason_at(new.deck, new.x, new.y, new.heading):
            return why
        floor = self.floor(new.deck)
        if len(hits := clashes(self.unit_at(new), floor.obstacles)[1]):
            return floor.reasons[int(hits.min())]
        outcome = self._outcome(new)
        return outcome if isinstance(outcome, str) else self._why_no_way(outcome, self.settled(new)[-1])

    @cached_property
    def evaluation(self) -> Evaluation:
        return CACHE.get_or_compute("evaluation", Same(self.plan), lambda: evaluate(self.plan))

    def _outcome(self, new: Vehicle) -> _Outcome | str:
        assert self.parcel
        cell = self._facts.cell_of(new)
        place = (
            None
            if new.deck == self.vehicle.deck and cell in self._facts.near(self.parcel)
            else (new.deck, cell)
        )
        if place not in self._outcomes:
            stays = _Outcome(self.plan, self.parcel, traffic_of(self.evaluation))
            self._outcomes[place] = self._with_room_moved(stays, new) if place else stays
        return self._outcomes[place]

    def _with_room_moved(self, before: _Outcome, new: Vehicle) -> _Outcome | str:
        after = move_room(self.plan, before.parcel, self.vehicle, new)
        if after is None:
            return "the panels here have no room left for it"
        evaluation = evaluate(after, self.evaluation)
        objective = Objective(as_drawn=False).up_to(Term.REHANDLES)
        if (term := objective.cost(evaluation).worse_in(objective.cost(self.evaluation))) is not None:
            return _REFUSALS.get(term, "it would break a rule")
        parcel = next(
            p for p in after.parcels_of[new.lot] if not p.is_laid_out and after.deck_of(p) == new.deck
        )
        traffic = Traffic(evaluation)
        for deck, calls in traffic.calls.items():
            for port in parcel.trip:
                known = before.traffic.calls[deck][port].crossings
                for crossing, width in calls[port].crossings.items():
                    if width > known.get(crossing, 0) and not self._ways_of(deck, port).is_open(
                        crossing, width
                    ):
                        return f"no way over deck {after.ship.deck_name(deck)} at {after.voyage.title(port)}"
        return _Outcome(after, parcel, traffic)

    def _ways_of(self, deck: int, port: int) -> Ways:
        if (deck, port) not in self._ways:
            self._ways[deck, port] = Ways(
                structure_of(self.plan.ship.design, deck), self.floor(deck).others, port
            )
        return self._ways[deck, port]

    def _why_no_way(self, outcome: _Outcome, new: Vehicle) -> str:
        floor, unit, title = self.floor(new.deck), self.unit_at(new), self.plan.voyage.title
        for port in range(new.on, new.off + 1):
            ways = self._ways_of(new.deck, port)
            if not is_staying(unit, port)[0]:
                approaches = outcome.traffic.calls[new.deck][port].approaches.get(outcome.parcel, ())
                if not ways.lead_to(unit, approaches)[0]:
                    return f"no way to the quay at {title(port)}"
                continue
            call = traffic_of(self.evaluation).calls[new.deck][port]
            if call.crossings or call.approaches:
                with_it = Ways(
                    structure_of(self.plan.ship.design, new.deck), joined([floor.others, unit]), port
                )
                faults = with_it.faults(floor.others, floor.parcels, call)
                if faults.total and faults.total > ways.faults(floor.others, floor.parcels, call).total:
                    return f"in the way of other cargo at {title(port)}"
        return ""
