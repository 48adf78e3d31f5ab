"""Dragging cargo. It is built on plain mouse events, which tests can send, and not on QDrag."""

import gc
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QCursor, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QWidget

from stowgui.drawing.groups import cargo_by_port, cargo_in
from stowgui.drawing.scene import Phase
from stowgui.editing.moves import FULL, Edit, Piece, describe_by_port, move, put_ashore, refuse, swap
from stowgui.model.plan import Block, Parcel, Plan
from stowgui.placement.block_parts import whole_of, wholes_to_cut
from stowgui.planning.blocks.spaces import whole_deck
from stowgui.rules.locations import locate
from stowgui.ui.background import Background
from stowgui.ui.decks.bubble import Bubble
from stowgui.ui.decks.grabbing import grabs_at
from stowgui.ui.decks.overlays import Mark
from stowgui.ui.decks.view import DeckView
from stowgui.ui.idle import IdleWork
from stowgui.ui.look import look
from stowgui.ui.mending.session import can_make_room
from stowgui.ui.stability.watch import StabilityWatch

_MAKE_ROOM = "Drop it, then press Enter to make room for all of it"
_EDGE, _SCROLL_SPEED = 36.0, 0.5
_REST_MS = 60

_Target = Block | frozenset[Parcel] | None
"""A block to move to, cargo to swap with, or the shore."""


class Drag(QObject):
    previewed = Signal(object)
    """The evaluation that a drop here would give, or None."""
    carrying = Signal(bool)
    dropped = Signal(object, object, object)
    """The edit, once it is applied or refused, the pieces, and the block or deck that they were dropped on."""

    def __init__(
        self,
        view: DeckView,
        shore: QWidget,
        window: QWidget,
        watch: StabilityWatch,
        bar_at: Callable[[QPointF], str],
    ) -> None:
        """`bar_at` tells why the dangerous goods in hand may not stand at a point of the view."""
        super().__init__(view)
        self.view, self.shore, self.document = view, shore, view.document
        self._watch, self._bar_at, self._effect = watch, bar_at, ""
        self._target: Block | None = None
        self.pieces: tuple[Piece, ...] = ()
        self.edit: Edit | None = None
        self.bubble = Bubble(window)
        self._source: QWidget = view
        self._edits: dict[_Target, Edit] = {}
        self._pointer = QPointF()
        self._wants_swap = self._swaps_blocks = False
        # One block at a time, so that the pointer never waits for more.
        self._marking = IdleWork(self, slice_seconds=0.001)
        self._scroller = QTimer(self, interval=30)
        self._scroller.timeout.connect(self._scroll)
        # Swapping many lots is too slow to work out for every block that the pointer only crosses.
        self._rest = QTimer(self, interval=_REST_MS, singleShot=True)
        self._rest.timeout.connect(partial(self._preview, at_rest=True))
        # The effect on stability follows once the pointer rests, so that it never holds up a hover.
        self._stability_task = Background(self)
        self._stability_task.answered.connect(self._show_stability)
        watch.changed.connect(self._request_stability)
        view.picked_up.connect(lambda event: self.begin(view, event))
        self.document.shown_changed.connect(self.cancel)

    @property
    def is_marking(self) -> bool:
        return self._marking.is_running

    def begin(self, source: QWidget, event: QMouseEvent) -> None:
        """Pick up the selection. `source` has the mouse until its button is released."""
        if self._pick_up(source, swaps_blocks=False):
            self._follow(event)

    def begin_swap(self) -> None:
        """Pick up the selection without a button held. The next click swaps it with that block's cargo."""
        if self._pick_up(self.view, swaps_blocks=True):
            self.view.grabMouse()
            self._pointer = QPointF(QCursor.pos())
            self._preview()

    def _pick_up(self, source: QWidget, swaps_blocks: bool) -> bool:
        if self.pieces or not self.document.selection or not self.document.is_editable:
            return False
        self._swaps_blocks = swaps_blocks
        self.pieces, self._source, self._edits = self.document.selection, source, {}
        if not any(self.document.moment.shows(piece.trip) for piece in self.pieces):
            self.document.show_moment(self.pieces[0].on, Phase.DEPARTURE)
        source.installEventFilter(self)
        source.grabKeyboard()
        QApplication.setOverrideCursor(Qt.CursorShape.ClosedHandCursor)
        # The previews are many objects and all in use, so a collection would only make the pointer stutter.
        gc.disable()
        self.carrying.emit(True)
        self._marking.start(self._mark_blocks(), lambda: None)
        self._scroller.start()
        return True

    def cancel(self) -> None:
        if self.pieces:
            self.pieces, self.edit = (), None
            # Freeing every block's preview takes milliseconds, so it waits until the drop is drawn.
            QTimer.singleShot(100, partial(_free, self._edits))
            self._source.removeEventFilter(self)
            self._source.releaseKeyboard()
            if self._swaps_blocks:
                self._source.releaseMouse()
            QApplication.restoreOverrideCursor()
            self._marking.stop()
            self._stability_task.forget()
            self._scroller.stop()
            self._rest.stop()
            self.bubble.hide()
            self.view.ghost = None
            self.view.set_marks({})
            self.previewed.emit(None)
            self.carrying.emit(False)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent):
            self._follow(event)
            is_choosing = self._swaps_blocks and event.buttons() == Qt.MouseButton.LeftButton
            if event.type() != QEvent.Type.MouseMove and not is_choosing:
                edit = self.edit if event.type() == QEvent.Type.MouseButtonRelease else None
                pieces = self.pieces
                self.cancel()
                if edit:
                    self.document.apply(edit)
                    self.dropped.emit(edit, pieces, None if self._swaps_blocks else self._target)
        elif isinstance(event, QKeyEvent):
            # Accepting a shortcut override keeps menus from acting in the middle of a drag.
            event.accept()
            if event.key() == Qt.Key.Key_Escape and event.type() == QEvent.Type.KeyPress:
                self.cancel()
            elif event.key() == Qt.Key.Key_Shift:
                self._wants_swap = event.type() != QEvent.Type.KeyRelease
                self._preview()
        elif event.type() == QEvent.Type.WindowDeactivate:
            self.cancel()
        return isinstance(event, QMouseEvent | QKeyEvent) or event.type() == QEvent.Type.ToolTip

    def _follow(self, event: QMouseEvent) -> None:
        self._pointer = event.globalPosition()
        self._wants_swap = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        self._preview(at_rest=event.type() != QEvent.Type.MouseMove)

    def _preview(self, at_rest: bool = False) -> None:
        point = self.view.mapFromGlobal(self._pointer)
        block = self._target = self._block_at(point)
        hint = (
            "Drop it on a block or on a deck's title.\nTo put it ashore, drop it on the cargo list.\nEsc "
            "cancels."
        )
        edit = None
        if self._swaps_blocks:
            edit, hint = (
                self._swap_with(block) if block else None,
                "Click the block to swap with. Esc cancels.",
            )
        elif block:
            edit, hint = self._over_block(block, self._cargo_at(point, block), at_rest)
        elif self.shore.rect().contains(self.shore.mapFromGlobal(self._pointer).toPoint()):
            edit = self._edit_for(None)
            edit, hint = (edit, "") if self.document.selected_parcels else (None, hint)
        if edit is not self.edit:
            self._marking.give_way()
            self.edit = edit
            self._request_stability()
            self.view.show_ghost((block, edit) if block and edit and not edit.refusal else None)
            self.previewed.emit(edit.after if edit and not edit.refusal else None)
        title = edit.name if edit and edit.name else describe_by_port(self.document.plan, self.pieces)
        if block and edit and not self._swaps_blocks and can_make_room(edit, self.pieces, block):
            hint = f"{hint}\n{_MAKE_ROOM}".strip()
        verdict, colour, effect = (
            (edit.verdict, _colour(edit), self._effect) if edit else ("", _colour(None), "")
        )
        if edit and block and (bar := self._bar_at(point)):
            if edit.refusal:
                verdict, colour = bar, look.theme.trouble
            else:
                effect = f"Not on this spot: {bar}\n{effect}"
        self.bubble.show_at(self._pointer.toPoint() + QPoint(16, 18), title, verdict, colour, hint, effect)

    def _request_stability(self) -> None:
        """Just after an edit it waits for the ballast, since the effect of both would be taken for this one's."""
        self._effect = ""
        self._stability_task.forget()
        if self.edit and not self.edit.refusal and self._watch.legs:
            self._effect = "…"
            if self._watch.is_current:
                self._stability_task.ask(partial(self._watch.effect_of, self.edit.after))

    def _show_stability(self, effect: object) -> None:
        self._effect = str(effect) or "No change to GM or ballast"
        self._preview()

    def _block_at(self, point: QPointF) -> Block | None:
        if not QRectF(self.view.rect()).contains(point):
            return None
        if (deck := self.view.title_at(point)) is not None:
            return whole_deck(self.document.plan, deck)
        panel = self.view.panel_at(point)
        return None if panel is None else self.document.plan.block_of[panel]

    def _cargo_at(self, point: QPointF, block: Block) -> frozenset[Parcel]:
        """What a swap would send the other way: one lot for one lot, else what the label there counts."""
        scene, parcel = self.view.scene, self.view.parcel_at(point)
        found: Sequence[Parcel] = [parcel] if parcel else []
        if scene.graph and (grabs := grabs_at(self.view, point)):
            found = grabs[-1 if self._holds_one_lot else 0]
        elif parcel and len(self.pieces) > 1:
            found = cargo_by_port(scene, block).get(scene.labelled_port(parcel), [])
        plan = self.document.plan
        held = {*self.pieces, *wholes_to_cut(plan, self.document.selected_parcels)}
        return frozenset(p for p in found if p not in held and whole_of(plan, p) not in self.pieces)

    @property
    def _holds_one_lot(self) -> bool:
        """And not all of a block, which is swapped for all of another."""
        return len(self.pieces) == 1 and list(self.pieces) != self.document.block_cargo

    def _swap_with(self, block: Block) -> Edit:
        others = frozenset(cargo_in(self.view.scene, block)).difference(self.pieces)
        return self._edit_for(others or block)

    def _over_block(self, block: Block, other: frozenset[Parcel], at_rest: bool) -> tuple[Edit, str]:
        """Ships sail full, so where nothing fits, the offer is a swap with the cargo under the pointer."""
        if other and self._wants_swap:
            return self._edit_for(other), ""
        edit = self._edit_for(block)
        if other and edit.refusal.startswith(FULL):
            if not (at_rest or other in self._edits or len(other) == len(self.pieces) == 1):
                self._rest.start()
                return edit, ""
            swapped = self._edit_for(other)
            return (
                (edit, f"Cannot swap: {swapped.refusal}")
                if swapped.refusal
                else (swapped, f"This block is {edit.refusal}. Drop it to swap the cargo")
            )
        if other and not edit.refusal:
            return edit, f"Hold Shift to swap with {describe_by_port(self.document.plan, list(other))}"
        return edit, ""

    def _edit_for(self, target: _Target) -> Edit:
        if target not in self._edits:
            before = self.document.evaluation
            if target is None:
                edit = put_ashore(before, self.document.selected_parcels)
            elif isinstance(target, frozenset):
                edit = swap(before, self.pieces, *sorted(target))
            else:
                edit = move(before, self.pieces, target)
                if edit.cost >= 0 and (why := _why_no_move(before.plan, self.pieces, target)):
                    edit = refuse(before, why)
                elif edit.cost >= 0 and 0 < edit.moved <= _units_at_home(before.plan, self.pieces, target):
                    edit = refuse(before, f"{FULL}: no more of it fits in this block")
            self._edits[target] = edit
        return self._edits[target]

    def _mark_blocks(self) -> Iterator[None]:
        for block in sorted(self.document.plan.blocks, key=lambda block: -block.deck):
            self.view.add_mark(
                block, _mark(self._swap_with(block) if self._swaps_blocks else self._edit_for(block))
            )
            yield

    def _scroll(self) -> None:
        point, box = self.view.mapFromGlobal(self._pointer), QRectF(self.view.rect())
        dx = max(_EDGE - point.x(), 0) - max(point.x() - box.right() + _EDGE, 0)
        dy = max(_EDGE - point.y(), 0) - max(point.y() - box.bottom() + _EDGE, 0)
        if (dx or dy) and self.view.zoom > 1 and box.contains(point):
            self.view.pan(QPointF(dx, dy) * _SCROLL_SPEED)
            self._preview()


def _why_no_move(plan: Plan, pieces: Sequence[Piece], block: Block) -> str:
    """Vehicles near the edge of a block may stand in one block and take their room in the next."""
    parcels = [piece for piece in pieces if isinstance(piece, Parcel) and plan.deck_of(piece) == block.deck]
    if len(parcels) < len(pieces):
        return ""
    inside = (sum(at.units for at in locate(plan, p) if at.panel in block.panels) / p.units for p in parcels)
    if min(inside) > 0.5:
        return "already in this block"
    return "its room is already counted in this block" * all(plan.home_of(p) == block for p in parcels)


def _units_at_home(plan: Plan, pieces: Sequence[Piece], block: Block) -> int:
    return sum(p.units for p in pieces if isinstance(p, Parcel) and plan.home_of(p) == block)


def _free(edits: dict[_Target, Edit]) -> None:
    edits.clear()
    gc.enable()


def _mark(edit: Edit) -> Mark:
    if edit.refusal:
        return Mark("", "")
    if edit.breach:
        return Mark(_colour(edit), "rule", width=0)
    fit = f"{edit.moved}/{edit.asked}" * (edit.moved < edit.asked)
    cost = f"+{edit.cost}" * (edit.cost > 0)
    return Mark(_colour(edit), f"{fit} {cost}".strip() or "✓")


def _colour(edit: Edit | None) -> str:
    theme = look.theme
    if edit is None or edit.refusal:
        return theme.muted
    return (
        theme.trouble
        if edit.cost > 0 or edit.breach
        else theme.caution
        if edit.moved < edit.asked
        else theme.good
    )
