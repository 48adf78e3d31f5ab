"""Dragging one vehicle. It snaps to the lanes, and shows at once whether it may stand there."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QWidget

from stowgui.drawing.parking import Parked, box_of, nearest
from stowgui.drawing.theme import CARGO_INK, fade, pen
from stowgui.drawing.vehicles import body_of
from stowgui.editing.moves import Edit, Piece, move, put_ashore
from stowgui.layout.by_hand import edits as hand
from stowgui.layout.lone_units import lone_unit
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Block
from stowgui.planning.blocks.spaces import whole_deck
from stowgui.ui.background import Background
from stowgui.ui.decks.bubble import Bubble
from stowgui.ui.decks.view import DeckView
from stowgui.ui.stability.watch import StabilityWatch
from stowgui.ui.vehicles.dropping import Drop, find_effects, move_edit, swap_edit
from stowgui.ui.vehicles.picking import Picked
from stowgui.ui.vehicles.words import place_name, vehicle_title

_SIGHT_M = 20.0
_SWAP_HINT = "Drop it on a unit to swap, or on a deck's title.\n"
_HINT = "R turns it. The wheel zooms. Esc cancels."

OfferRoom = Callable[[Edit, Sequence[Piece], Block | None], None]


def unit_at(view: DeckView, point: QPointF) -> Parked | None:
    """Unlike `view.vehicle_at`, it finds one in the overview too, where freight units are drawn singly."""
    place = view.place_at(point)
    return place and nearest(view.scene.standing(place[0]) or (), view.frames[place[0]].in_metres(point))


class VehicleDrag(QObject):
    def __init__(self, view: DeckView, picked: Picked) -> None:
        super().__init__(view)
        self.view, self.picked = view, picked
        self.lifted: Parked | None = None
        self.bubble: Bubble | None = None
        self._drop = Drop()
        self._drops: dict[Block | Vehicle | None, Drop] = {}
        self._grip = self._pointer = QPointF()
        self._heading, self._is_heavy, self._stability, self._costs = 0, False, "", ""
        self._watch: StabilityWatch | None = None
        self._shore: QWidget | None = None
        self._offer_room: OfferRoom = lambda edit, pieces, block: None
        self._effects = Background(self)
        self._effects.answered.connect(self._tell)
        view.document.shown_changed.connect(self.cancel)
        view.moved.connect(self._preview)

    @property
    def target(self) -> Vehicle | None:
        return self._drop.target

    @property
    def refusal(self) -> str:
        return self._drop.refusal

    def attach(self, watch: StabilityWatch, shore: QWidget, offer_room: OfferRoom) -> None:
        """A drop on `shore` puts a unit ashore, and `offer_room` is told of one on a deck that is full."""
        self._watch, self._shore, self._offer_room = watch, shore, offer_room

    def begin(self, parked: Parked, pressed_at: QPointF) -> None:
        self.lifted, self._heading = parked, parked.vehicle.heading
        self._is_heavy = self.view.document.plan.voyage.lot[parked.vehicle.lot].is_heavy
        self._grip = parked.box.center() - self.view.frames[parked.vehicle.deck].in_metres(pressed_at)
        self.bubble = self.bubble or Bubble(self.view.window())
        self.view.installEventFilter(self)
        self.view.grabKeyboard()
        self.view.setCursor(Qt.CursorShape.ClosedHandCursor)

    def follow(self, pointer: QPointF) -> None:
        self._pointer = pointer
        self._preview()

    def cancel(self) -> None:
        if self.lifted and self.bubble:
            self.lifted, self._drop, self._drops = None, Drop(), {}
            self._effects.forget()
            self.view.removeEventFilter(self)
            self.view.releaseKeyboard()
            self.view.unsetCursor()
            self.bubble.hide()
            self.view.update()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent):
            self.follow(event.position())
            if event.type() != QEvent.Type.MouseMove:
                self._release() if event.type() == QEvent.Type.MouseButtonRelease else self.cancel()
        elif isinstance(event, QKeyEvent):
            # Accepting a shortcut override keeps menus from acting in the middle of a drag.
            event.accept()
            if event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Escape:
                self.cancel()
            elif event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_R:
                self._heading, self._grip = (self._heading + (180 if self._is_heavy else 90)) % 360, QPointF()
                self._preview()
        elif event.type() == QEvent.Type.WindowDeactivate:
            self.cancel()
        return isinstance(event, QMouseEvent | QKeyEvent) or event.type() == QEvent.Type.ToolTip

    def paint(self, painter: QPainter) -> None:
        if not self.lifted:
            return
        scene, (old, _, box) = self.view.scene, self.lifted
        painter.setPen(pen(scene.theme.muted, 1, dashed=True))
        painter.setBrush(QColor(scene.theme.floor))
        painter.drawPolygon(body_of(self.view.frames[old.deck], box, old.heading)[0])
        if new := self.target:
            self._paint_absent(painter, new)
            body, nose = body_of(self.view.frames[new.deck], box_of(scene.plan, new), new.heading)
            painter.setPen(pen("#FFFFFF", 5))
            painter.setBrush(QColor(scene.vehicle_colour(self.lifted)))
            painter.drawPolygon(body)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(fade(CARGO_INK, 0.7))
            painter.drawPolygon(nose)
            painter.setPen(pen(scene.theme.trouble if self.refusal else scene.theme.good, 2.4))
            painter.setBrush(fade(scene.theme.trouble, 0.4 * bool(self.refusal)))
            painter.drawPolygon(body)

    def _paint_absent(self, painter: QPainter, carried: Vehicle) -> None:
        """Floor that looks free may be taken on another leg of the trip."""
        scene, frame = self.view.scene, self.view.frames[carried.deck]
        painter.setPen(pen(scene.theme.muted, 0.9))
        painter.setBrush(fade(scene.theme.casing, 0.3))
        for other, parcel, box in scene.parking.on(carried.deck):
            is_near = abs(other.x - carried.x) < _SIGHT_M and abs(other.y - carried.y) < _SIGHT_M
            meets = other.on < carried.off and carried.on < other.off
            if is_near and meets and not scene.moment.shows(parcel.trip):
                painter.drawPolygon(body_of(frame, box, other.heading)[0])

    def _tell(self, effects: tuple[str, str]) -> None:
        self._stability, self._costs = effects
        self._preview()

    def _release(self) -> None:
        lifted, drop = self.lifted, self._drop
        self.cancel()
        if lifted and drop.edit:
            self.picked.apply(drop.edit, lifted.vehicle)
            if drop.edit.refusal:
                self._offer_room(drop.edit, [lifted.parcel], drop.block)
        elif lifted and drop.target:
            self.picked.move("Move", lifted.vehicle, drop.target)

    def _find_drop(self, lifted: Parked) -> Drop:
        view, before, old = self.view, self.view.document.evaluation, lifted.vehicle
        plan, is_lone = before.plan, lifted.parcel.units == 1
        if not QRectF(view.rect()).contains(self._pointer):
            on_screen = view.mapToGlobal(self._pointer.toPoint())
            is_ashore = self._shore and self._shore.rect().contains(self._shore.mapFromGlobal(on_screen))
            return (
                self._drop_of(None, partial(put_ashore, before, [lifted.parcel]))
                if is_ashore and is_lone
                else Drop()
            )
        if (deck := view.title_at(self._pointer)) is not None and lone_unit(plan, [lifted.parcel]):
            block = whole_deck(plan, deck)
            return self._drop_of(block, partial(move, before, [lifted.parcel], block))._replace(block=block)
        if not (place := view.place_at(self._pointer)):
            return Drop()
        centre = view.frames[place[0]].in_metres(self._pointer) + self._grip
        new = hand.snap_vehicle(plan, old, place[0], centre.x(), centre.y(), self._heading)
        refusal = hand.refusal(plan, old, new) if new != old else ""
        under = unit_at(view, self._pointer) if refusal and plan.voyage.lot[old.lot].is_heavy else None
        if under and (other := under.vehicle) != old and plan.voyage.lot[other.lot].is_heavy:
            drop = self._drop_of(other, partial(swap_edit, before, old, other), "Cannot swap: ")
            return drop._replace(
                target=old._replace(deck=other.deck, x=other.x, y=other.y, heading=other.heading)
            )
        return Drop(refusal[:1].upper() + refusal[1:] or place_name(plan, new), refusal, new)

    def _drop_of(self, onto: Block | Vehicle | None, make_edit: Callable[[], Edit], denial: str = "") -> Drop:
        if onto not in self._drops:
            edit = make_edit()
            why = denial + edit.refusal
            now = (v for parcel in edit.placed for v in edit.after.plan.vehicles_in[parcel])
            verdict = why[:1].upper() + why[1:] if edit.refusal else edit.name
            self._drops[onto] = Drop(verdict, edit.refusal, next(now, None), edit)
        return self._drops[onto]

    def _preview(self) -> None:
        if not (self.lifted and self.bubble):
            return
        view, old, theme = self.view, self.lifted.vehicle, self.view.scene.theme
        was, drop = self._drop, self._find_drop(self.lifted)
        self._drop = drop
        if drop != was:
            self._stability = self._costs = ""
            self._effects.forget()
            if not drop.refusal and drop.verdict and drop.target != old and self._watch and self._watch.legs:
                self._stability = "…"
            if not drop.refusal and (edit := drop.edit):
                self._effects.ask(partial(find_effects, lambda: edit, old, self._watch))
            elif not drop.refusal and drop.target and drop.target != old:
                make_edit = partial(move_edit, view.document.evaluation, "Move", old, drop.target)
                self._effects.ask(partial(find_effects, make_edit, old, self._watch))
        colour = theme.trouble if drop.refusal else theme.good if drop.verdict else theme.muted
        self.bubble.show_at(
            view.mapToGlobal(self._pointer.toPoint()) + QPoint(24, 30),
            vehicle_title(view.scene, old),
            drop.verdict,
            theme.caution if self._costs else colour,
            _SWAP_HINT * self._is_heavy + _HINT,
            "\n".join(filter(None, (self._costs, self._stability))),
        )
        view.update()
