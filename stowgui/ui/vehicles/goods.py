"""Shades the floor that is barred to the cargo in hand, and shows the living quarters and sockets that bear on it."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPainterPath

from stowgui.drawing.goods import barred_shape, paint_barred, paint_reach, paint_sockets
from stowgui.drawing.quarters import paint_quarters
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.model.voyage import Trip
from stowgui.rules.goods.barred_floor import BarredFloor
from stowgui.ui.decks.view import DeckView
from stowgui.ui.paint_cache import PaintCache
from stowgui.ui.vehicles.carrying import VehicleDrag


class _Held(NamedTuple):
    lot: str
    trip: Trip
    vehicles: tuple[Vehicle, ...]


class GoodsOverlay:
    def __init__(self, view: DeckView, carrying: VehicleDrag) -> None:
        self._view, self._carrying = view, carrying
        self._serves: tuple[Plan, _Held] | None = None
        self._floor: BarredFloor | None = None
        self._shapes: dict[int, QPainterPath] = {}
        self._sockets_layer = PaintCache(view, self._paint_sockets)

    def reason_at(self, point: QPointF) -> str:
        """Why the cargo in hand may not stand at a point of the view, or nothing."""
        if (place := self._view.place_at(point)) and (floor := self._barred_floor()):
            metres = self._view.frames[place[0]].in_metres(point)
            return floor.reason_at(place[0], metres.x(), metres.y())
        return ""

    def paint(self, painter: QPainter) -> None:
        if floor := self._barred_floor():
            self._paint_floor(painter, floor)
        scene = self._view.scene
        lot = scene.plan.voyage.lot[held.lot] if (held := self._held(scene.plan)) else None
        if lot and (lot.is_dangerous or lot.goods.is_on_deck_only):
            decks = scene.plan.ship.design.decks
            for deck, frame in self._view.frames.items():
                paint_quarters(painter, scene.theme, decks[deck].quarters, frame.from_metres)

    def _paint_floor(self, painter: QPainter, floor: BarredFloor) -> None:
        view, scene = self._view, self._view.scene
        for deck, frame in view.frames.items() if self._is_dragged else ():
            if deck not in self._shapes:
                self._shapes[deck] = barred_shape(scene.plan, deck, floor.areas)
            if not self._shapes[deck].isEmpty():
                paint_barred(painter, scene, frame, self._shapes[deck], QRectF(view.rect()))
        if floor.sockets:
            self._sockets_layer.show(painter, (floor.sockets, scene.plan.ship, scene.theme, view.frames))

    def _paint_sockets(self, painter: QPainter) -> None:
        scene, sockets = self._view.scene, self._floor.sockets if self._floor else {}
        for deck, frame in self._view.frames.items():
            paint_reach(painter, scene, deck, frame, (box for box, is_free in sockets.items() if is_free))
            paint_sockets(painter, scene, deck, frame, sockets)

    @property
    def _is_dragged(self) -> bool:
        """A parcel's drag marks the blocks."""
        return bool(self._carrying.lifted or self._view.marks)

    def _barred_floor(self) -> BarredFloor | None:
        plan = self._view.scene.plan
        if not (held := self._held(plan)) or not (self._is_dragged or plan.voyage.lot[held.lot].reefer):
            return None
        if not (self._floor and self._serves and self._serves[0] is plan and self._serves[1] == held):
            self._serves, self._floor, self._shapes = (plan, held), BarredFloor(plan, *held), {}
        return self._floor

    def _held(self, plan: Plan) -> _Held | None:
        """The one vehicle that is picked, or the first of the selection that has such needs."""
        if len(picked := self._carrying.picked.standing) == 1:
            return _Held(picked[0].vehicle.lot, picked[0].parcel.trip, (picked[0].vehicle,))
        for piece in self._view.document.selection:
            if (lot := plan.voyage.lot.get(piece.lot)) and (
                lot.is_dangerous or lot.reefer or lot.goods.is_on_deck_only
            ):
                vehicles = plan.vehicles_in.get(piece, ()) if isinstance(piece, Parcel) else ()
                return _Held(lot.id, piece.trip, tuple(vehicles))
        return None
