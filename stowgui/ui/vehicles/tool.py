"""Joins single vehicles to the deck view. It takes only the mouse events that are meant for one vehicle."""

from functools import partial

from PySide6.QtCore import QEvent, QObject, QPointF, Qt
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QApplication, QLineEdit, QToolTip

from stowgui.drawing.parking import Parked
from stowgui.drawing.scene import Phase, View
from stowgui.drawing.vehicles import NAMES_FROM, paint_ring
from stowgui.layout.lone_units import lone_unit
from stowgui.layout.ways.order import tight_on_ship
from stowgui.model.layout import Vehicle
from stowgui.ui.decks.view import DeckView
from stowgui.ui.menu_entries import Action
from stowgui.ui.vehicles.carrying import VehicleDrag, unit_at
from stowgui.ui.vehicles.finding import chassis_named, places_of
from stowgui.ui.vehicles.goods import GoodsOverlay
from stowgui.ui.vehicles.picking import Picked
from stowgui.ui.vehicles.playing import CallPlayer
from stowgui.ui.vehicles.tight_places import TightMarks
from stowgui.ui.vehicles.words import vehicle_text
from stowgui.ui.widgets import tooltip

_ADDING = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier


class VehicleTool(QObject):
    """A click selects a parcel, and a second click the one vehicle. From then on, clicks and drags take vehicles."""

    def __init__(self, view: DeckView, search: QLineEdit) -> None:
        super().__init__(view)
        self.view, self.document = view, view.document
        self.picked = Picked(view.document, self)
        self.carrying, self.player = VehicleDrag(view, self.picked), CallPlayer(view)
        self._tight_shown = -1
        self._pressed: Parked | None = None
        self._pressed_at = QPointF()
        self._lone: Parked | None = None
        """A freight unit that was pressed. A click selects its parcel as ever, but a drag takes the unit."""
        self._holds_mouse = False
        self.tight, self.goods = TightMarks(view), GoodsOverlay(view, self.carrying)
        view.tool_painters += [
            self.tight.paint,
            self.goods.paint,
            self._paint_picked,
            self.carrying.paint,
            self.player.paint,
        ]
        view.installEventFilter(self)
        self.picked.changed.connect(view.update)
        search.textChanged.connect(self.find)

    def edit_actions(self) -> list[Action]:
        picked = self.picked
        return [
            Action(
                "turn_vehicle", "Turn vehicle", partial(picked.turn, 90), lambda: picked.can_turn, "Ctrl+T"
            ),
            Action(
                "turn_vehicle_round",
                "Turn vehicle round",
                partial(picked.turn, 180),
                lambda: picked.can_turn,
                "Ctrl+Shift+T",
            ),
            Action(
                "pin_vehicle",
                "Pin vehicle",
                picked.toggle_pin,
                lambda: picked.can_edit,
                "Ctrl+Shift+L",
                checked=lambda: picked.is_pinned,
            ),
        ]

    def view_actions(self) -> list[Action]:
        player = self.player
        return [Action("play_call", "Animate the port ca&ll", player.toggle, lambda: player.can_play, "F7")]

    def find(self, text: str) -> None:
        """Goes to the vehicle, if the text is a chassis number or a part of only one."""
        document, plan = self.document, self.document.shown.plan
        named = chassis_named(plan.voyage, text) if plan.layout else None
        if named is None:
            return
        lot, number = named
        places = [
            place for place in places_of(plan, lot, number) if place.deck in self.view.scene.parking.decks
        ]
        if not places:
            document.message.emit(f"{lot.chassis[number]} of {lot.id} has no place in the layout.")
            return
        self._go_to(next((p for p in places if document.moment.shows((p.on, p.off))), places[0]))

    def show_next_tight(self) -> None:
        plan = self.document.shown.plan
        ahead = [vehicle for vehicle, ports in tight_on_ship(plan).items() if max(ports) >= plan.sailed]
        self._tight_shown = (self._tight_shown + 1) % len(ahead)
        self._go_to(ahead[self._tight_shown])
        more = " Click the warning again to see the next one." * (len(ahead) > 1)
        self.document.message.emit(f"Tight place {self._tight_shown + 1} of {len(ahead)}.{more}")

    def _go_to(self, vehicle: Vehicle) -> None:
        document = self.document
        self.player.end()
        if not document.moment.shows((vehicle.on, vehicle.off)):
            document.show_moment(vehicle.on, Phase.DEPARTURE)
        self.view.go_to(vehicle.deck, QPointF(vehicle.x, vehicle.y), NAMES_FROM + 1)
        self.picked.pick([vehicle])

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            if text := self.text_at(QPointF(event.pos())):
                QToolTip.showText(event.globalPos(), tooltip(text), self.view)
                return True
        elif isinstance(event, QMouseEvent):
            if kind == QEvent.Type.MouseMove:
                return self._move(event)
            if event.button() == Qt.MouseButton.LeftButton:
                return self._release() if kind == QEvent.Type.MouseButtonRelease else self._press(event)
        return False

    def text_at(self, point: QPointF) -> str:
        parked = None if self.view.marks else self.view.vehicle_at(point)
        if parked is None:
            return ""
        is_next = parked.parcel in self.document.selection
        return vehicle_text(self.view.scene, parked.vehicle) + "\n\nClick again to select it alone." * is_next

    def _press(self, event: QMouseEvent) -> bool:
        parked = None if self.player.is_open else self.view.vehicle_at(event.position())
        self._pressed, self._pressed_at, self._holds_mouse = None, event.position(), False
        self._lone = self._find_lone_unit(event)
        if parked is None:
            return False
        if event.type() == QEvent.Type.MouseButtonDblClick:
            # Up to the size of a fitted deck, a double-click zooms as ever.
            self._holds_mouse = self.view.frames[parked.vehicle.deck].width > self.view.width()
        else:
            is_direct = event.modifiers() & Qt.KeyboardModifier.AltModifier
            self._holds_mouse = bool(self.picked.standing or is_direct)
        if self._holds_mouse and event.modifiers() & _ADDING:
            self.picked.pick(set(self.picked.vehicles) ^ {parked.vehicle})
        elif self._holds_mouse:
            self._pressed = parked
            self.picked.pick([parked.vehicle])
        elif self.document.selection == (parked.parcel,) and not event.modifiers() & _ADDING:
            self._pressed = parked if event.type() == QEvent.Type.MouseButtonPress else None
        return self._holds_mouse

    def _find_lone_unit(self, event: QMouseEvent) -> Parked | None:
        parked, selection = unit_at(self.view, event.position()), self.document.selection
        # Among blocks, a drag takes a block's cargo.
        if (
            not parked
            or self.view.scene.view is View.BLOCKS
            or self.player.is_open
            or event.modifiers() & _ADDING
        ):
            return None
        is_one_of_several = len(selection) > 1 and parked.parcel in selection
        return parked if lone_unit(self.document.plan, [parked.parcel]) and not is_one_of_several else None

    def _move(self, event: QMouseEvent) -> bool:
        if not event.buttons() & Qt.MouseButton.LeftButton:
            self._pressed, self._lone, self._holds_mouse = None, None, False
        elif (event.position() - self._pressed_at).manhattanLength() >= QApplication.startDragDistance() / 2:
            parked, self._pressed = self._pressed, None
            if self._lone and self.document.is_editable:
                parked, self._lone, self._holds_mouse = self._lone, None, True
                self.picked.pick([parked.vehicle])
            if parked and self._holds_mouse and self.document.is_editable:
                self.carrying.begin(parked, self._pressed_at)
                self.carrying.follow(event.position())
        return self._holds_mouse

    def _release(self) -> bool:
        parked, held = self._pressed, self._holds_mouse
        self._pressed, self._holds_mouse = None, False
        if parked:
            self.picked.pick([parked.vehicle])
        return held or parked is not None

    def _paint_picked(self, painter: QPainter) -> None:
        for vehicle, _, box in () if self.carrying.lifted else self.picked.standing:
            paint_ring(painter, self.view.frames[vehicle.deck], box, self.view.scene.theme)
