"""The vehicles of a laid-out plan as the painters need them: by deck, with their boxes and numbers."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from stowgui.drawing.paths import path_of
from stowgui.drawing.shapes import ShipShapes, ship_shapes
from stowgui.drawing.slices import Slice, slice_vehicles
from stowgui.layout.ways.order import tight_on, work_at, work_on
from stowgui.model.footprint import footprint
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.placement.place_numbers import number_places
from stowgui.placement.status import ByParcel
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.locations import has_positions
from stowgui.rules.work_order import Operation

_WIDEST_GAP_M = 0.9
"""Vehicles nearer than this stand together, inside one border."""
_NEAR_M = 0.3
_ARRIVING = (Operation.LOAD, Operation.REHANDLE_ON)


class Parked(NamedTuple):
    vehicle: Vehicle
    parcel: Parcel
    box: QRectF
    """In metres."""


class Move(NamedTuple):
    task: Operation
    vehicle: Vehicle
    turn: int
    """From 1, among the vehicles that leave its deck at this port, or among those that arrive on it."""

    @property
    def arrives(self) -> bool:
        return self.task in _ARRIVING


class Parking:
    def __init__(self, evaluation: Evaluation) -> None:
        self._evaluation, self._plan = evaluation, evaluation.plan
        self._by_deck: dict[int, list[Parked]] = {}
        self._slices: dict[Parcel, list[Slice]] = {}
        self.known_tight: dict[int, Mapping[Vehicle, tuple[int, ...]]] = {}
        self._moves: dict[int, list[Move]] = {}
        self._turns: dict[tuple[int, int, bool], dict[Vehicle, int]] = {}

    @cached_property
    def decks(self) -> set[int]:
        """Those whose layout is up to date."""
        return set() if self._plan.layout is None else self._plan.ship.decks.keys() - self._plan.stale_decks

    @cached_property
    def vehicles(self) -> ByParcel:
        return self._plan.vehicles_in if self.decks else {}

    def on(self, deck: int) -> list[Parked]:
        """Every vehicle that stands on a deck at some time."""
        if deck not in self._by_deck:
            self._by_deck[deck] = [
                Parked(vehicle, parcel, _box(vehicle, *size))
                for parcel, vehicles in self.vehicles.items()
                if deck in self.decks and self._plan.deck_of(parcel) == deck
                for size in [footprint(self._plan.voyage.lot[parcel.lot])]
                for vehicle in vehicles
            ]
        return self._by_deck[deck]

    def slices_of(self, parcel: Parcel) -> list[Slice] | None:
        """None if it is not laid out."""
        plan = self._plan
        if parcel not in self._slices and has_positions(plan, parcel):
            self._slices[parcel] = self.slice(parcel, plan.vehicles_in[parcel])
        return self._slices.get(parcel)

    def slice(self, parcel: Parcel, vehicles: Iterable[Vehicle]) -> list[Slice]:
        return slice_vehicles(
            self._shapes, footprint(self._plan.voyage.lot[parcel.lot]), parcel, tuple(vehicles)
        )

    @cached_property
    def _shapes(self) -> ShipShapes:
        return ship_shapes(self._plan.ship, self._plan.blocks)

    @cached_property
    def shifted_on_floor(self) -> dict[int, set[Parcel]]:
        """By port, the parcels of which only the layout needs a vehicle to make way."""
        found = defaultdict(set)
        for parcel in self._plan.parcels:
            for port in {port for position in parcel.positions for port in position.floor_shifted_at}:
                if self._plan.deck_of(parcel) in self.decks:
                    found[port].add(parcel)
        return found

    def parked(self, vehicle: Vehicle) -> Parked:
        return next(parked for parked in self.on(vehicle.deck) if parked.vehicle == vehicle)

    def tight(self, deck: int) -> Mapping[Vehicle, tuple[int, ...]]:
        """The vehicles that are hard to drive into or out of their places, and the ports at which they are."""
        if deck not in self.known_tight:
            self.known_tight[deck] = tight_on(self._evaluation, deck) if deck in self.decks else {}
        return self.known_tight[deck]

    def moves(self, port: int) -> list[Move]:
        """The work at a port, in its order."""
        if port not in self._moves:
            turns: Counter[int] = Counter()
            work = work_at(self._evaluation, port) if self.decks else []
            places = number_places(self._plan, port, [v for task, v in work if task in _ARRIVING])
            self._moves[port] = moves = []
            for task, vehicle in work:
                turns[vehicle.deck] += task not in _ARRIVING
                moves.append(
                    Move(task, vehicle, places[vehicle] if task in _ARRIVING else turns[vehicle.deck])
                )
        return self._moves[port]

    def turns(self, deck: int, port: int, arriving: bool) -> dict[Vehicle, int]:
        """The turn of each vehicle that arrives on a deck at a port, or of each that leaves it."""
        if (deck, port, arriving) not in self._turns:
            work = work_on(self._evaluation, port, deck)
            leaving = (vehicle for task, vehicle in work if task not in _ARRIVING)
            self._turns[deck, port, False] = {vehicle: turn for turn, vehicle in enumerate(leaving, 1)}
            arrivals = [vehicle for task, vehicle in work if task in _ARRIVING]
            self._turns[deck, port, True] = number_places(self._plan, port, arrivals)
        return self._turns[deck, port, arriving]

    def number(self, vehicle: Vehicle) -> int | None:
        """The one that it has on the sheet by which it is loaded."""
        return self.turns(vehicle.deck, vehicle.on, arriving=True).get(vehicle)


@lru_cache(maxsize=3)
def parking_of(evaluation: Evaluation) -> Parking:
    return Parking(evaluation)


def box_of(plan: Plan, vehicle: Vehicle) -> QRectF:
    return _box(vehicle, *footprint(plan.voyage.lot[vehicle.lot]))


def _box(vehicle: Vehicle, length: float, width: float) -> QRectF:
    along, across = (width, length) if vehicle.heading % 180 else (length, width)
    return QRectF(vehicle.x - along / 2, vehicle.y - across / 2, along, across)


def nearest(standing: Iterable[Parked], metres: QPointF) -> Parked | None:
    """The vehicle at a point. The gaps between vehicles count, so that a click never falls through."""
    x, y = metres.x(), metres.y()
    reach = QRectF(x - _NEAR_M, y - _NEAR_M, 2 * _NEAR_M, 2 * _NEAR_M)
    return min(
        (parked for parked in standing if parked.box.intersects(reach)),
        key=lambda parked: max(
            abs(parked.vehicle.x - x) - parked.box.width() / 2,
            abs(parked.vehicle.y - y) - parked.box.height() / 2,
        ),
        default=None,
    )


def by_lot(standing: Iterable[Parked]) -> dict[str, list[Parked]]:
    lots = defaultdict(list)
    for parked in standing:
        lots[parked.vehicle.lot].append(parked)
    return lots


def corners_of(standing: Iterable[Parked]) -> tuple[tuple[float, float, float, float], ...]:
    """The boxes of some vehicles, in a form that a cache can look up."""
    return tuple((box.left(), box.top(), box.right(), box.bottom()) for _, _, box in standing)


@lru_cache(maxsize=1024)
def patches_of(corners: tuple[tuple[float, float, float, float], ...]) -> list[shapely.Polygon]:
    """The floor that each group of vehicles covers, with the gaps between them."""
    grow = _WIDEST_GAP_M / 2
    lanes: list[list[float]] = []
    # Joining each lane's vehicles first leaves a tenth of the work.
    for x0, y0, x1, y1 in sorted(corners, key=lambda box: (box[1], box[3], box[0])):
        if lanes and (y0, y1) == (lanes[-1][1], lanes[-1][3]) and x0 - lanes[-1][2] <= _WIDEST_GAP_M:
            lanes[-1][2] = max(x1, lanes[-1][2])
        else:
            lanes.append([x0, y0, x1, y1])
    boxes = shapely.box(*np.add(np.reshape(lanes, (-1, 4)), (-grow, -grow, grow, grow)).T)
    joined = shapely.union_all(boxes).buffer(0.04 - grow, join_style="mitre")
    return list(shapely.get_parts(joined.simplify(0.02)))


def outer_border(standing: Iterable[Parked]) -> QPainterPath:
    """In metres. It has no holes, since a border round each gap at a pillar would look like a white vehicle."""
    return path_of(
        shapely.MultiPolygon([(patch.exterior.coords, []) for patch in patches_of(corners_of(standing))])
    )


def border_around(standing: Iterable[Parked]) -> QPainterPath:
    """In metres."""
    return path_of(shapely.MultiPolygon(patches_of(corners_of(standing))))
