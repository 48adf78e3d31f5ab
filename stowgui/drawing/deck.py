"""The one deck painter, for the screen and the PDF."""

from collections import defaultdict

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPolygonF

from stowgui.drawing import symbols
from stowgui.drawing.geometry import HEADER, Frame
from stowgui.drawing.labels import LOT_LABEL_BAY, paint_labels
from stowgui.drawing.scene import Scene, Slice
from stowgui.drawing.text import CENTRE, RIGHT, width_of, write
from stowgui.drawing.theme import CARGO_INK, blend, cargo_colour, faded, pen
from stowgui.model.words import counted, letters


def paint_deck(painter: QPainter, scene: Scene, deck: int, frame: Frame) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _DeckPainter(painter, scene, deck, frame).paint()
    painter.restore()


class _DeckPainter:
    def __init__(self, painter: QPainter, scene: Scene, deck: int, frame: Frame) -> None:
        self.painter, self.scene, self.deck, self.frame = painter, scene, deck, frame
        self.ship, self.theme, self.shapes = scene.plan.ship, scene.theme, scene.shapes.decks[deck]
        self.map = frame.transform.map
        self.slices = [piece for panel in self.ship.decks[deck] for piece in scene.slices(panel)]
        self.unit = min(max(min(frame.bay, frame.row) / 22, 0.5), 1.8)
        """Scales lines and marks: 1 at the size of twelve decks on a screen."""

    def paint(self) -> None:
        self._header()
        self._floor()
        self._cargo()
        self._structure()
        if self.scene.blocks:
            self._blocks()
        if self.scene.graph:
            self._graph()
        self._trouble()
        paint_labels(self.painter, self.scene, self.frame, self.slices, self._ramps())
        self._marks()

    def _header(self) -> None:
        painter, theme, frame = self.painter, self.theme, self.frame
        box = QRectF(frame.transform.dx(), frame.top, frame.bay * self.ship.design.bays, HEADER - 2)
        capacity = self.ship.room_in(self.ship.decks[self.deck])
        room = sum(piece.room for piece in self.slices)
        units = sum(parcel.units for parcel in {piece.parcel for piece in self.slices})
        name = f"Deck {self.ship.deck_name(self.deck)}"
        box.setLeft(box.left() + write(painter, box, name, 12, theme.ink, bold=True) + 8)
        box.setLeft(
            box.left() + write(painter, box, f"{self.ship.heights_m[self.deck]:.2f} m", 11, theme.muted) + 8
        )
        fill = f"{room / max(capacity, 1):.0%}" if room else f"{capacity / 100:,.0f} CEU"
        for text in (f"{counted(units, 'vehicle')} · {fill}" if room else fill, fill):
            if width_of(text, 11) <= box.width():
                write(painter, box, text, 11, theme.muted, align=RIGHT)
                break

    def _floor(self) -> None:
        painter, theme = self.painter, self.theme
        painter.setPen(pen(theme.muted, self.unit))
        painter.setBrush(QColor(theme.hull))
        painter.drawPath(self.map(self.scene.shapes.hull))
        painter.fillPath(self.map(self.shapes.floor), QColor(theme.floor))
        # Under cargo, a strong tint would be taken for more cargo.
        share = theme.tint * (0.4 if self.scene.plan.parcels else 1)
        for block, area in self.shapes.areas.items() if share and self.scene.blocks else ():
            if not block.is_path:
                painter.fillPath(self.map(area), faded(cargo_colour(self.scene.shapes.tints[block]), share))
        painter.strokePath(self.map(self.shapes.seams), pen(faded(theme.muted, 0.25), 0.6))

    def _cargo(self) -> None:
        painter, scene = self.painter, self.scene
        by_colour: dict[int, list[QRectF]] = defaultdict(list)
        for piece in self.slices:
            by_colour[scene.colour(piece.parcel, piece.panel).rgb()].append(
                self.frame.transform.mapRect(piece.box)
            )
        for rgb, boxes in by_colour.items():
            # A hairline of the same colour hides the seams between neighbouring slices.
            painter.setPen(pen(QColor(rgb), 0.5))
            painter.setBrush(QColor(rgb))
            painter.drawRects(boxes)
        by_lot = self.frame.bay >= LOT_LABEL_BAY
        if by_lot or not scene.blocks:
            groups: dict[tuple[bool, object], list[Slice]] = defaultdict(list)
            for piece in self.slices:
                key = piece.parcel.lot if by_lot else scene.port_of(piece.parcel)
                groups[scene.is_resting(piece.parcel), key].append(piece)
            for (is_resting, _), pieces in sorted(groups.items(), key=lambda group: not group[0][0]):
                is_bold = scene.set_off_work and not is_resting
                line = pen(CARGO_INK, 1.2) if is_bold else pen(faded(CARGO_INK, 0.4), 0.6)
                painter.strokePath(self.map(outline_of(pieces)), line)

    def _structure(self) -> None:
        painter, theme = self.painter, self.theme
        painter.strokePath(self.map(self.shapes.hatch), pen(faded(theme.casing, 0.5), 0.7))
        painter.fillPath(self.map(self.shapes.casings), QColor(theme.casing))
        painter.strokePath(self.map(self.shapes.floor), pen(theme.muted, 0.8 * self.unit))
        painter.strokePath(self.map(self.shapes.bulkheads), pen(theme.ink, 2.8 * self.unit))
        if self.scene.blocks or not self.slices:
            painter.setPen(pen(theme.casing, 2.2 * self.unit))
            painter.drawPoints(self.map(QPolygonF(self.shapes.pillars)))
        if self.frame.shows_grid or not self.scene.blocks:
            self._grid_names()

    def _grid_names(self) -> None:
        """Bay numbers along the starboard side, and row letters at the bow."""
        design, frame = self.ship.design, self.frame
        size = 9 if frame.shows_grid else 7
        step = int(width_of("888", size) / frame.bay) + 1
        for bay in range(0, design.bays, step):
            box = QRectF(frame.rect((0, bay)).center().x() - 15, frame.box.bottom() + 1, 30, size)
            write(self.painter, box, str(bay + 1), size, self.theme.muted, align=CENTRE)
        for row in range(design.rows if frame.row >= size else 0):
            box = frame.rect((row, design.bays)).adjusted(2, 0, 12, 0)
            write(self.painter, box, letters(row), size, self.theme.muted)

    def _blocks(self) -> None:
        ink = "#0E1319" if self.theme.is_dark and self.slices else self.theme.ink
        line = pen(blend(ink, self.theme.casing, 0.55 if self.slices else 0.45), 1.1 * self.unit)
        for block, area in self.shapes.areas.items():
            if not block.is_path:
                self.painter.strokePath(self.map(area), line)
                entry = block.panels[-1]
                (row, bay), door = (
                    self.ship.panels[entry].cell,
                    self.ship.panels[self.scene.shapes.doors[entry]].cell,
                )
                dx, dy = bay - door[1], row - door[0]
                size = 3.6 * self.unit
                edge = self.map(QPointF(bay + 0.5 - dx / 2, row + 0.5 - dy / 2))
                if abs(dx) + abs(dy) == 1:
                    symbols.arrowhead(
                        self.painter, edge + QPointF(dx, dy) * size / 2, size, dx, dy, line.color()
                    )

    def _graph(self) -> None:
        colour = self.theme.accent
        self.painter.strokePath(self.map(self.shapes.edges), pen(faded(colour, 0.4), 0.8 * self.unit))
        self.painter.setPen(pen(faded(colour, 0.85), 3.6 * self.unit))
        self.painter.drawPoints(self.map(QPolygonF(self.shapes.nodes)))

    def _trouble(self) -> None:
        painter, scene, frame = self.painter, self.scene, self.frame
        for panel in scene.plan.closed.intersection(self.ship.decks[self.deck]):
            symbols.closed(painter, frame.rect(self.ship.panels[panel].cell), self.theme)
        for piece in self.slices:
            if (piece.parcel, piece.panel) in scene.rehandled:
                symbols.rehandled(painter, frame.transform.mapRect(piece.box), self.theme)

    def _marks(self) -> None:
        painter, scene, frame = self.painter, self.scene, self.frame
        size = 7.0 * self.unit
        hazards = defaultdict(set)
        for piece in self.slices:
            if piece.parcel.pinned:
                corner = frame.transform.mapRect(piece.box).topRight()
                symbols.pin(painter, corner + QPointF(-0.5, 0.55) * size, size)
            if kind := scene.plan.voyage.lot[piece.parcel.lot].hazard:
                hazards[piece.panel].add(kind)
        for panel, kinds in hazards.items():
            corner = frame.rect(self.ship.panels[panel].cell).bottomRight()
            for at, kind in enumerate(sorted(kinds)):
                symbols.hazard(painter, corner - QPointF(0.6 + at, 0.6) * size, size, kind)

    def _ramps(self) -> dict[int, QRectF]:
        """Signs for the quay and for the deck that each ramp leads to. Returns where they are."""
        ship = self.ship
        signs: dict[int, list[tuple[int, str]]] = defaultdict(list)
        for gate in ship.gates:
            signs[gate].append((0, "Quay"))
        for ramp in ship.ramps:
            for end, other in (ramp.ends, ramp.ends[::-1]):
                if rise := ship.panels[other].deck - ship.panels[end].deck:
                    signs[end].append((1 if rise > 0 else -1, ship.deck_name(ship.panels[other].deck)))
        own = [panel for panel in signs if ship.panels[panel].deck == self.deck]
        return {panel: self._sign(self.frame.rect(ship.panels[panel].cell), signs[panel]) for panel in own}

    def _sign(self, cell: QRectF, entries: list[tuple[int, str]]) -> QRectF:
        painter, theme = self.painter, self.theme
        size = round(min(max(8 * self.unit, 6), 11))
        box = QRectF(cell.left(), cell.top() - size - 2, 0, size + 2)
        for rise, text in entries:
            arrow = size * 0.8 if rise else 0
            box = QRectF(cell.left(), box.bottom(), width_of(text, size, True) + arrow + 4, size + 2)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.ink if rise else theme.accent))
            painter.drawRoundedRect(box, 2, 2)
            if rise:
                centre = QPointF(box.left() + 1.5 + arrow / 2, box.center().y())
                symbols.arrowhead(painter, centre, size * 0.55, 0, -rise, theme.surface)
            write(painter, box.adjusted(arrow + 2, 0, 0, 0), text, size, theme.surface, bold=True)
        return box


def outline_of(slices: list[Slice]) -> QPainterPath:
    """The border of some slices taken together, in cells."""
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.WindingFill)
    for piece in slices:
        path.addRect(piece.box.adjusted(-0.002, -0.002, 0.002, 0.002))
    return path.simplified()
