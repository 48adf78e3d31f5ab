"""A drawn plan with some cars lifted off it, and the steps that lift one more or stand one on it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import product

from stowgui.layout.by_hand.parcel_changes import add_parcel
from stowgui.layout.ejection.deck_floor import DeckFloor
from stowgui.layout.ways.traffic import Traffic, traffic_of
from stowgui.model.design import Cell
from stowgui.model.fittings import needs_of
from stowgui.model.graph import shortest_routes
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Cargo, Parcel, Plan
from stowgui.model.voyage import Lot, Trip
from stowgui.placement.parcel_facts import facts_of, parcels_by_deck
from stowgui.placement.splitting import by_nearness, remove_vehicles, split_off
from stowgui.planning.packing.parcels import pack
from stowgui.planning.packing.scratchpad import Scratchpad
from stowgui.planning.study.relations import Relation, relation
from stowgui.rules.evaluator import Evaluation, evaluate

_Floors = dict[tuple[int, tuple[Parcel, ...]], DeckFloor]


def is_plain(lot: Lot) -> bool:
    """Whether floor and a way are all that its vehicles need."""
    return not (lot.needs_tug or lot.is_last_on or needs_of(lot))


def has_plain_cars(plan: Plan, parcel: Parcel) -> bool:
    """They must also be light, and make their trip in one place."""
    lot = plan.voyage.lot[parcel.lot]
    return is_plain(lot) and not lot.is_heavy and parcel.trip == lot.trip and not parcel.without_floor


def is_loose(plan: Plan, parcel: Parcel) -> bool:
    """Whether its vehicles may give up their places."""
    return has_plain_cars(plan, parcel) and not plan.is_fixed(parcel)


def drop_unplaced(plan: Plan) -> Plan:
    """Without the vehicles that are still to be laid out, and their room."""
    short = [parcel for parcel in plan.parcels if not parcel.is_laid_out]
    rests = (rest for p in short for rest in remove_vehicles(plan, p, (), p.units - len(p.positions)))
    return plan.exchanging(short, rests)


class Drawing:
    """It never changes. Those that are made from it share the decks that are as they were."""

    def __init__(self, evaluation: Evaluation, like: "Drawing | None" = None) -> None:
        self.evaluation, self.plan = evaluation, evaluation.plan
        self._floors: _Floors = like._floors if like else {}
        self._like: Drawing | None = like and (like if like._traffic else like._like)
        self._traffic: Traffic | None = None
        self.free_room = Scratchpad(evaluation).free
        self._open_panels: dict[str, frozenset[int]] = {}

    def with_plan(self, plan: Plan) -> "Drawing":
        return Drawing(evaluate(plan, self.evaluation), self)

    @property
    def traffic(self) -> Traffic:
        """While the same panels are blocked the routes hold, so only the new parcels' drives are added."""
        if not self._traffic:
            like, self._like = self._like, None
            if like and [c.blocked for c in like.evaluation.calls] == [
                c.blocked for c in self.evaluation.calls
            ]:
                self._traffic = like.traffic.copy()
                for parcel in sorted(self.plan.parcel_set - like.plan.parcel_set):
                    for port in parcel.trip:
                        self._traffic.add(parcel, port)
            else:
                self._traffic = traffic_of(self.evaluation)
        return self._traffic

    def barred(self, name: str, deck: int) -> frozenset[Cell]:
        """The panels of a deck on which a lot may not stand."""
        plan = self.plan
        return facts_of(plan).cells_without(deck, plan.permitted(plan.voyage.lot[name]) - plan.closed)

    def floor(self, deck: int) -> DeckFloor:
        if (key := (deck, tuple(parcels_by_deck(self.plan)[deck]))) not in self._floors:
            self._floors[key] = DeckFloor(self.plan, deck)
        return self._floors[key]

    def lift(self, vehicles: Collection[Vehicle], panels: Sequence[int] = ()) -> "Drawing":
        """Each frees its room in the first of these `panels` that its parcel has, or else where it stands."""
        plan = self.plan
        for vehicle in sorted(vehicles):
            parcel = next(p for p in plan.parcels_of[vehicle.lot] if vehicle in plan.vehicles_in[p])
            start = next((panel for panel in panels if panel in parcel.panels), None)
            plan = plan.exchanging([parcel], split_off(plan, parcel, vehicle, start)[0])
        return self.with_plan(plan) if vehicles else self

    def stand(self, vehicle: Vehicle, panels: Sequence[int], is_pinned: bool) -> "Drawing | None":
        """With room in the first of these `panels`, if they have enough."""
        if not (parcel := self.find_room(vehicle.lot, panels)):
            return None
        parcel = parcel._replace(pinned=is_pinned, positions=(vehicle.position,))
        return self.with_plan(add_parcel(self.plan, parcel))

    def keep_room_near(self, vehicle: Vehicle) -> "Drawing | None":
        """On its deck, and with no position."""
        plan = self.plan
        panels = self.open_panels(plan.voyage.lot[vehicle.lot]).intersection(plan.ship.decks[vehicle.deck])
        parcel = self.find_room(vehicle.lot, by_nearness(plan, sorted(panels), vehicle))
        return self.with_plan(add_parcel(plan, parcel)) if parcel else None

    def panels_around(self, vehicle: Vehicle, among: Collection[int]) -> list[int]:
        """Those that it stands in or beside, and so may have its room in. The nearest come first."""
        row, bay = facts_of(self.plan).cell_of(vehicle)
        cells = product((row - 1, row, row + 1), (bay - 1, bay, bay + 1))
        panels = (self.plan.ship.at.get((vehicle.deck, cell), -1) for cell in cells)
        return by_nearness(self.plan, (panel for panel in panels if panel in among), vehicle)

    def find_room(self, name: str, panels: Iterable[int], freed: Mapping[int, int] = {}) -> Parcel | None:
        """For one vehicle of a lot, in the first of these panels that have it, with what is to be `freed` in them."""
        lot = self.plan.voyage.lot[name]
        free = ((panel, self.free_room(panel, lot.trip) + freed.get(panel, 0)) for panel in panels)
        return next(iter(pack(Cargo(name, 1, *lot.trip), lot.size, free, self.plan.ship.beside)), None)

    def open_panels(self, lot: Lot) -> frozenset[int]:
        """Where it could have room with no shift: it can get there and away, and is in nobody's way meanwhile."""
        if lot.id not in self._open_panels:
            plan, (on, off) = self.plan, lot.trip
            panels = set(plan.places(lot) - plan.closed).difference(*self._driven_through[on + 1 : off])
            for port in lot.trip:
                access = plan.at_port(plan.ship.access(lot), port)
                blocked = self.evaluation.calls[port].blocked
                panels.intersection_update(shortest_routes(access.neighbours, access.gates, blocked))
            self._open_panels[lot.id] = frozenset(panels - self._in_conflict_with(lot.trip))
        return self._open_panels[lot.id]

    def _in_conflict_with(self, trip: Trip) -> set[int]:
        """The panels with cargo that would have to make way for this trip, or it for them."""
        parcels = (p for p in self.plan.parcels if relation(p.trip, trip) is Relation.CONFLICT)
        return {panel for parcel in parcels for panel, _ in parcel.rooms}

    @cached_property
    def _driven_through(self) -> list[set[int]]:
        """By port."""
        found = []
        for call in self.evaluation.calls:
            found.append(through := set[int]())
            for access, panels in call.handled.items():
                before, seen = shortest_routes(access.neighbours, access.gates, call.blocked), {-1}
                for panel in panels:
                    while (panel := before.get(panel, -1)) not in seen:
                        seen.add(panel)
                through |= seen
        return found
