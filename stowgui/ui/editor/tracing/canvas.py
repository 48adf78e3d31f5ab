"""The chosen deck to scale, over its picture. It hands the mouse and the keys to the tool in use."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QPolygonF,
)

from stowgui.drawing.text import RIGHT, write
from stowgui.editing.grid_edits import Axis
from stowgui.model.design import Point
from stowgui.model.errors import InputError
from stowgui.model.picture import Picture
from stowgui.model.ship_faults import ShipFault
from stowgui.ui.editor.document import ShipDocument
from stowgui.ui.editor.painting import DeckPainter, grid_box
from stowgui.ui.editor.pictures.reading import read_sheet
from stowgui.ui.editor.pictures.underlay import Underlay, to_metres
from stowgui.ui.editor.tools import Tool
from stowgui.ui.editor.tracing.line_tool import LineTool
from stowgui.ui.editor.tracing.obstacle_tool import ObstacleTool
from stowgui.ui.editor.tracing.outline_tool import OutlineTool
from stowgui.ui.editor.tracing.point_tools import DoorTool, PillarTool, SocketTool
from stowgui.ui.editor.tracing.quarters_tool import QuartersTool
from stowgui.ui.editor.tracing.ramp_tool import RampTool
from stowgui.ui.editor.tracing.tool import PanelTool, TracingTool
from stowgui.ui.look import look
from stowgui.ui.zoom_view import ZoomView

_SHAPE_TOOLS: tuple[type[TracingTool], ...] = (
    OutlineTool,
    ObstacleTool,
    PillarTool,
    RampTool,
    DoorTool,
    SocketTool,
    QuartersTool,
)


class TracingCanvas(ZoomView):
    """Its plane is the ship's, in metres."""

    handled = Signal()
    """The tool has had an event, and may have chosen something else."""

    def __init__(self, document: ShipDocument) -> None:
        super().__init__()
        self.document = document
        self.tools: dict[Tool, TracingTool] = {kind: PanelTool(document, kind) for kind in Tool}
        for tool in (
            *(kind(document) for kind in _SHAPE_TOOLS),
            *(LineTool(document, axis) for axis in Axis),
        ):
            self.tools[tool.kind] = tool
        self.faults: list[ShipFault] = []
        self.trouble = ""
        """Why the deck's picture is not shown."""
        self._kind, self._index = Tool.SELECT, document.index
        self._underlays: dict[Picture, Underlay] = {}
        self._backdrop: tuple[object, QPixmap] = None, QPixmap()
        self._cursor: QPointF | None = None

    @property
    def tool(self) -> TracingTool:
        tool = self.tools[self._kind]
        tool.scale = self.scale
        return tool

    def use(self, kind: Tool) -> None:
        self.tool.finish()
        self.tool.cancel()
        self._kind = kind
        self.update()

    def show_design(self) -> None:
        design, picture = self.document.design, self.document.deck.picture
        if self._index != self.document.index:
            self._index = self.document.index
            self.tool.cancel()
        in_use = {deck.picture for deck in design.decks}
        self._underlays = {known: underlay for known, underlay in self._underlays.items() if known in in_use}
        self.trouble = ""
        if picture and picture not in self._underlays:
            try:
                self._underlays[picture] = Underlay(
                    read_sheet(picture.file, picture.page).image, picture.crop
                )
            except InputError as error:
                self.trouble = f"{error}. The ship does not need it."
        extent = grid_box(design)
        extent |= QPolygonF([QPointF(*corner) for corner in self.document.deck.outline]).boundingRect()
        if picture in self._underlays:
            extent |= to_metres(picture).mapRect(self._underlays[picture].box)
        self.set_extent(extent)

    def pans_with_left_button(self) -> bool:
        return self._kind is Tool.SELECT

    def press(self, point: QPointF) -> None:
        self.tool.press(_point(point))
        self.handled.emit()

    def drag(self, point: QPointF) -> None:
        self._cursor = point
        self.tool.drag(_point(point))
        self.handled.emit()

    def release(self, point: QPointF) -> None:
        self.tool.release(_point(point))
        self.handled.emit()

    def hover(self, point: QPointF) -> None:
        self._cursor = point
        self.setCursor(self.tool.hover(_point(point)))
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)
        self.tool.finish()

    def event(self, event: QEvent) -> bool:
        """While an outline is half drawn, Undo takes back a corner."""
        if event.type() == QEvent.Type.ShortcutOverride and self._undoes_a_corner(event):
            event.accept()
            return True
        return super().event(event)

    def _undoes_a_corner(self, event: QEvent) -> bool:
        return (
            isinstance(event, QKeyEvent)
            and event.matches(QKeySequence.StandardKey.Undo)
            and self.tool.is_half_done
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key
        if event.key() in (key.Key_Return, key.Key_Enter):
            self.tool.finish()
        elif event.key() in (key.Key_Delete, key.Key_Backspace) or self._undoes_a_corner(event):
            self.tool.remove()
        elif event.key() == key.Key_Escape:
            self.tool.cancel()
        else:
            super().keyPressEvent(event)
        self.handled.emit()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        design, index, theme = self.document.design, self.document.index, look.theme
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._paint_backdrop())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            deck = DeckPainter(painter, design, index, self.transform)
            deck.over_picture()
            # A deck that still waits for its ramp is cut off as a whole, and red would hide its drawing.
            deck.faults(self.faults, marks_whole_decks=False)
            self.tool.paint(painter, self.transform)
            top = QRectF(8, 3, self.width() - 16, 16)
            if self._cursor is not None and self.underMouse():
                x, y = _point(self._cursor)
                place = f"{x:.1f} m forward, {abs(y):.1f} m to {'starboard' if y > 0 else 'port'}"
                place = f"frame {design.frames.at(x):.1f}, {place}" if design.frames else place
                write(painter, top, place, 11, theme.muted, align=RIGHT)
            write(painter, top.adjusted(0, 0, -300, 0), self.trouble, 11, theme.caution)

    def _paint_backdrop(self) -> QPixmap:
        picture, theme, ratio = self.document.deck.picture, look.theme, self.devicePixelRatioF()
        underlay = self._underlays.get(picture) if picture else None
        if self._backdrop[0] != (shown := (underlay, self.transform, self.size(), theme, ratio)):
            layer = QPixmap(self.size() * ratio)
            layer.setDevicePixelRatio(ratio)
            layer.fill(Qt.GlobalColor.white)
            with QPainter(layer) as painter:
                if picture and underlay:
                    painter.setOpacity(0.75)
                    underlay.paint(painter, to_metres(picture) * self.transform)
                    painter.setOpacity(1)
                # The sheet's white becomes the window's paper, and at night its black lines become light.
                mode = QPainter.CompositionMode
                if theme.is_dark:
                    painter.setCompositionMode(mode.CompositionMode_Difference)
                    painter.fillRect(self.rect(), Qt.GlobalColor.white)
                painter.setCompositionMode(
                    mode.CompositionMode_Screen if theme.is_dark else mode.CompositionMode_Multiply
                )
                painter.fillRect(self.rect(), QColor(theme.paper))
            self._backdrop = shown, layer
        return self._backdrop[1]


def _point(point: QPointF) -> Point:
    return point.x(), point.y()
