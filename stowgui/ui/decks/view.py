"""The decks of the open plan: selecting, and the start of a drag."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPainterPath, QPicture
from PySide6.QtWidgets import QApplication, QToolTip

from stowgui.drawing.block_tags import PlacedChip, block_text, paint_chips
from stowgui.drawing.groups import cargo_in
from stowgui.drawing.scene import View
from stowgui.drawing.theme import fade, pen
from stowgui.editing.moves import Edit
from stowgui.model.plan import Block
from stowgui.placement.status import why_not_drawn
from stowgui.rules.changes import StowChange
from stowgui.rules.warnings import Rehandling
from stowgui.ui.decks import overlays
from stowgui.ui.decks.canvas import DeckCanvas
from stowgui.ui.decks.grabbing import Grab, grabs_at
from stowgui.ui.decks.overlays import Mark
from stowgui.ui.descriptions import panel_text, parcel_text
from stowgui.ui.document import Document, Mode
from stowgui.ui.look import look
from stowgui.ui.paint_cache import PaintCache
from stowgui.ui.widgets import tooltip

_ADDING = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier


class DeckView(DeckCanvas):
    picked_up = Signal(QMouseEvent)
    hovered = Signal(object)
    """The trip of the cargo under the pointer, or None."""

    def __init__(self, document: Document) -> None:
        super().__init__(document.scene())
        self.document = document
        self.marks: dict[Block, Mark] = {}
        self.ghost: tuple[Block, Edit] | None = None
        self._ghost_picture: QPicture | None = None
        self.warning: Rehandling | None = None
        self.changes: Sequence[StowChange] = ()
        self._changes_layer = PaintCache(self, lambda on: overlays.paint_changes(on, self, self.changes))
        self._marks_layer = PaintCache(self, lambda on: self._paint_marks(on, self.marks))
        self._numbers_layer = PaintCache(self, lambda on: paint_chips(on, self.scene, self.numbers))
        self._numbers: list[PlacedChip] | None = None
        self.is_carrying = False
        self._selected: tuple[QPainterPath, QPainterPath] | None = None
        self._press: QPointF | None = None
        self._grabbed: Grab = ()
        """What a click selects, if the press does not become a drag."""
        self._last = QPointF()
        self._band: QRectF | None = None
        self._has_moved = False
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.setAccessibleName("Decks")
        for signal in (document.shown_changed, document.view_changed, look.changed):
            signal.connect(self._refresh)
        document.selection_changed.connect(self._forget_outlines)
        self.moved.connect(self._forget_layers)

    @property
    def numbers(self) -> list[PlacedChip]:
        """The blocks' numbers, which every view shows while cargo is dragged or a method is stepped."""
        if not (self.is_carrying or self.document.mode is Mode.STEPPING):
            return []
        if self._numbers is None:
            self._numbers = overlays.place_block_numbers(self)
        return self._numbers

    def show_carrying(self, is_carrying: bool) -> None:
        self.is_carrying = is_carrying
        self.update()

    def leave_blocks(self) -> None:
        """For whatever is about single vehicles, which the Blocks view does not show."""
        if self.document.view is View.BLOCKS:
            self.document.show_view(View.VEHICLES)

    def go_to(self, deck: int, metres: QPointF, scale: float = 0.0) -> None:
        self.leave_blocks()
        super().go_to(deck, metres, scale)

    def set_marks(self, marks: dict[Block, Mark]) -> None:
        self.marks = marks
        self._marks_layer.forget()

    def add_mark(self, block: Block, mark: Mark) -> None:
        self.marks[block] = mark
        self._marks_layer.add(lambda painter: self._paint_marks(painter, {block: mark}))
        self.update(overlays.block_outline(self, block).boundingRect().adjusted(-16, -4, 16, 4).toRect())

    def show_ghost(self, ghost: tuple[Block, Edit] | None) -> None:
        for shown in filter(None, (self.ghost, ghost)):
            self.update(self.frames[shown[0].deck].box.adjusted(-4, -4, 4, 4).toRect())
        self.ghost, self._ghost_picture = ghost, None

    def show_changes(self, changes: Sequence[StowChange]) -> None:
        if changes != self.changes:
            self.changes = changes
            self._changes_layer.forget()

    def show_warning(self, warning: Rehandling | None) -> None:
        self.warning = warning
        if warning:
            self.reveal(warning.deck)
        self.update()

    def paint_over(self, painter: QPainter) -> None:
        theme, document = self.scene.theme, self.document
        if self.marks or self.changes:
            (self._marks_layer if self.marks else self._changes_layer).show(painter)
        if self.warning:
            overlays.paint_warning(painter, self, self.warning)
        else:
            self._selected = self._selected or overlays.outlines(self, self.scene, document.selected_parcels)
            overlays.paint_highlight(painter, self._selected, theme.accent, over=self)
        if self.ghost:
            self._paint_ghost(painter, *self.ghost)
        if self.numbers:
            self._numbers_layer.show(painter)
        is_bare = document.selected_panel is not None and not document.selection
        if box := self.panel_box(document.selected_panel or 0) if is_bare else self._band:
            painter.setPen(pen(theme.accent, 1.6))
            painter.setBrush(fade(theme.accent, 0.15))
            painter.drawRect(box)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        document, point = self.document, event.position()
        self._press, self._last, self._has_moved = point, point, False
        is_panning = event.button() == Qt.MouseButton.MiddleButton
        grabs, selection = [] if is_panning else grabs_at(self, point), set(document.selection)
        widest = self._grabbed = grabs[0] if grabs else ()
        held = next((at for at, grab in enumerate(grabs) if selection == set(grab)), None)
        if widest and event.modifiers() & _ADDING:
            others = [piece for piece in document.selection if piece not in widest]
            document.select(others if selection.issuperset(widest) else [*others, *widest])
        elif held is not None:
            self._grabbed = grabs[min(held + 1, len(grabs) - 1)]
        elif widest and not self._keeps_selection(grabs, point):
            document.select(widest, self.panel_at(point))
        if event.button() == Qt.MouseButton.RightButton:
            document.select(document.selection if widest else (), self.panel_at(point))
            self._press = None

    def _keeps_selection(self, grabs: Sequence[Grab], point: QPointF) -> bool:
        """A press on selected cargo drags all of it, but a port's tag takes its own out of a selected block."""
        selection, panel = set(self.document.selection), self.panel_at(point)
        if self.scene.graph and panel is not None:
            in_block = set(cargo_in(self.scene, self.scene.plan.block_of[panel]))
            if selection == in_block:
                return False
        return selection.issuperset(grabs[-1])

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._press is None or not event.buttons():
            parcel = self.parcel_at(point)
            self.hovered.emit(parcel and parcel.trip)
            can_lift = parcel and self.document.is_editable
            self.setCursor(Qt.CursorShape.OpenHandCursor if can_lift else Qt.CursorShape.ArrowCursor)
        elif (
            self._has_moved or (point - self._press).manhattanLength() >= QApplication.startDragDistance() / 2
        ):
            self._has_moved = True
            if self._grabbed and self.document.is_editable:
                self._press = None
                self.picked_up.emit(event)
            elif event.modifiers() & _ADDING:
                self._band = QRectF(self._press, point).normalized()
                self.update()
            else:
                self.pan(point - self._last)
            self._last = point

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        band, self._band, document = self._band, None, self.document
        if band:
            touched = (
                piece.parcel
                for deck, frame in self.frames.items()
                for piece in self.scene.deck_slices(deck)
                if any(frame.transform.mapRect(box).intersects(band) for box in piece.boxes)
            )
            document.select([*document.selection, *touched])
        elif self._press and not self._has_moved and not event.modifiers() & _ADDING:
            document.select(self._grabbed, self.panel_at(self._press))
        self._press = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        deck = next(
            (deck for deck, frame in self.frames.items() if frame.box.contains(event.position())), None
        )
        if deck is None or (self.zoom > 1 and self.frames[deck].width > 0.9 * self.width()):
            self.fit_all()
        else:
            self.fit_deck(deck)
            if self.scene.plan.parcels and (lacking := why_not_drawn(self.scene.plan.ship.design)):
                self.document.message.emit(lacking)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tooltip(self.text_at(QPointF(event.pos()))), self)
            return True
        return super().event(event)

    def text_at(self, point: QPointF) -> str:
        panel, parcel = self.panel_at(point), self.parcel_at(point)
        if panel is None:
            return ""
        reasons = [mark.reason for block, mark in self.marks.items() if panel in block.panels]
        return "\n\n".join(
            [
                *reasons,
                *([parcel_text(self.scene.plan, parcel)] if parcel else []),
                block_text(self.scene, self.scene.plan.block_of[panel]),
                panel_text(self.scene, panel),
            ]
        )

    def _paint_ghost(self, painter: QPainter, block: Block, edit: Edit) -> None:
        """It is recorded, since every mark that arrives has the view painted again."""
        if self._ghost_picture is None:
            self._ghost_picture = QPicture()
            with QPainter(self._ghost_picture) as recorder:
                recorder.setRenderHint(QPainter.RenderHint.Antialiasing)
                overlays.paint_ghost(recorder, self, self.document.scene(edit.after), block, edit.placed)
        painter.drawPicture(0, 0, self._ghost_picture)

    def _paint_marks(self, painter: QPainter, marks: dict[Block, Mark]) -> None:
        # A veil goes under the badges that are there already.
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_DestinationOver)
        for block, mark in marks.items():
            overlays.paint_mark(painter, self, block, mark)
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceOver)
        for block, mark in marks.items():
            overlays.paint_badge(painter, self, block, mark, [number.box for number in self.numbers])

    def _refresh(self) -> None:
        self.warning = self._selected = None
        self._forget_numbers()
        self._changes_layer.forget()
        self.show_scene(self.document.scene())

    def _forget_outlines(self) -> None:
        self.warning = self._selected = None
        self.update()

    def _forget_layers(self) -> None:
        self._selected = self._ghost_picture = None
        self._forget_numbers()
        self._marks_layer.forget()
        self._changes_layer.forget()

    def _forget_numbers(self) -> None:
        self._numbers = None
        self._numbers_layer.forget()
