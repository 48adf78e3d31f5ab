"""The tag on each block: its number, its fill, and its cargo for each port, as far as there is room."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from stowgui.drawing.blocks import entry_box
from stowgui.drawing.geometry import Frame
from stowgui.drawing.groups import block_fill, cargo_by_port
from stowgui.drawing.labels import FreeFloor
from stowgui.drawing.marks import clearest
from stowgui.drawing.scene import Colouring, Scene
from stowgui.drawing.shapes import ShipShapes
from stowgui.drawing.slices import sides_of
from stowgui.drawing.structure import signs
from stowgui.drawing.text import CENTRE, width_of, write
from stowgui.drawing.theme import CARGO_INK, pen
from stowgui.model.plan import Block
from stowgui.model.words import ceu

_SMALLEST = 8


class Chip(NamedTuple):
    """One part of a tag."""

    text: str
    port: int | None = None
    is_number: bool = False


class PlacedChip(NamedTuple):
    block: Block
    chip: Chip
    box: QRectF


Rows = tuple[tuple[Chip, ...], ...]


def place_tags(scene: Scene, deck: int, frame: Frame) -> list[PlacedChip]:
    origin = QPointF(frame.transform.dx(), frame.transform.dy())
    placed = _place_tags(scene, deck, frame.width, frame.stretch)
    return [PlacedChip(block, chip, box.translated(origin)) for block, chip, box in placed]


@lru_cache(maxsize=48)
def _place_tags(scene: Scene, deck: int, width: float, stretch: float) -> list[PlacedChip]:
    """In pixels from the deck's origin, which a pan does not change."""
    room = _room_for_tags(scene.shapes, deck, width, stretch)
    frame, origin, taken, placed, cramped = room.frame, room.origin, list(room.taken), [], []
    for block in scene.shapes.decks[deck].areas:
        chips = room.fit(block, *_word_tag(scene, block))
        placed += [PlacedChip(block, chip, box) for chip, box in chips]
        taken += [box.translated(origin) for _, box in chips]
        if not chips and not block.is_path:
            cramped.append(block)
    numbers = place_numbers(scene, frame, cramped, taken)
    return placed + [PlacedChip(block, chip, box.translated(-origin)) for block, chip, box in numbers]


def place_numbers(
    scene: Scene, frame: Frame, blocks: Sequence[Block], taken: Sequence[QRectF]
) -> list[PlacedChip]:
    """The numbers alone, each as near to its block's entry as it can be without covering anything."""
    size, covered, placed = round(min(max(frame.row * 0.36, _SMALLEST), 12)), list(taken), []

    def spots(block: Block, box: QRectF) -> Iterator[QRectF]:
        for panel in reversed(block.panels):
            floor = frame.transform.mapRect(scene.shapes.boxes[panel])
            reach = max(floor.height() - box.height() - 2, 0) / 2
            for down in (-reach, reach):
                yield box.translated(floor.center() - box.center() + QPointF(0, down))

    for block in sorted(blocks, key=lambda block: len(block.panels)):
        chip = Chip(block.name, is_number=True)
        covered.append(clearest(spots(block, QRectF(0, 0, _width(chip, size), size + 2)), covered))
        placed.append(PlacedChip(block, chip, covered[-1]))
    return placed


def paint_chips(painter: QPainter, scene: Scene, chips: Sequence[PlacedChip]) -> None:
    theme = scene.theme
    for block, chip, box in chips:
        painter.setPen(Qt.PenStyle.NoPen)
        if chip.is_number:
            backing, ink = scene.block_colour(block), theme.surface
        elif chip.port is None:
            backing, ink = QColor(theme.surface), theme.ink
        else:
            backing, ink = scene.port_colour(chip.port), CARGO_INK
            painter.setPen(pen(theme.surface, 0.8))
        painter.setBrush(backing)
        painter.drawRoundedRect(box, 2.5, 2.5)
        write(painter, box, chip.text, round(box.height()) - 2, ink, chip.is_number, CENTRE)


def block_text(scene: Scene, block: Block) -> str:
    """All that its tag may have no room for."""
    ship, voyage = scene.plan.ship, scene.plan.voyage
    size = f"{block_fill(scene, block):.0%} of {ceu(ship.room_in(block.panels))}"
    entry = "" if block.is_path else f", entry at {ship.panels[block.panels[-1]].name}"
    way = "from" if scene.colouring is Colouring.POL else "for"
    cargo = (
        f"{sum(parcel.units for parcel in parcels):,} {way} {voyage.title(port)}"
        for port, parcels in cargo_by_port(scene, block).items()
    )
    return "\n".join([f"{block.title[0].upper()}{block.title[1:]}: {size}{entry}", *cargo])


def _word_tag(scene: Scene, block: Block) -> tuple[tuple[Chip, ...], tuple[Chip, ...]]:
    """Its heading, and its cargo. The shared path has only cargo."""
    cargo = tuple(
        Chip(f"{scene.codes[port]} ×{sum(parcel.units for parcel in parcels)}", port)
        for port, parcels in cargo_by_port(scene, block).items()
    )
    if block.is_path:
        return (), cargo
    fill = block_fill(scene, block)
    text = f"{fill:.0%}" if fill else f"{scene.plan.ship.room_in(block.panels) / 100:.0f} CEU"
    return (Chip(block.name, is_number=True), Chip(text)), cargo


def _wordings(head: tuple[Chip, ...], cargo: tuple[Chip, ...]) -> Iterator[list[Rows]]:
    """From the fullest to the shortest, each in its several shapes."""
    codes = tuple(chip._replace(text=chip.text.rpartition(" ")[0]) for chip in cargo)
    cut = [(*codes[:most], Chip("…")) for most in (2, 1) if len(codes) > most + 1]
    shorter = [(head, cargo), (head, codes), *((head, some) for some in cut), (head[:1], codes)]
    for first, rest in dict.fromkeys([*shorter, (head, ()), (head[:1], ())]):
        shapes = [
            (first, rest),
            (first + rest,),
            (first, *(rest[at : at + 2] for at in range(0, len(rest), 2))),
            (first, *zip(rest)),
            tuple(zip(first + rest)),
        ]
        if first or rest:
            yield list(dict.fromkeys(tuple(filter(None, rows)) for rows in shapes))


class _TagRoom:
    """Where the tags of a deck can stand, whatever its cargo. In pixels from the deck's origin."""

    def __init__(self, shapes: ShipShapes, deck: int, width: float, stretch: float) -> None:
        self.frame = frame = Frame(shapes.ship.design, 0, 0, width, stretch)
        self.origin = QPointF(frame.transform.dx(), frame.transform.dy())
        blocks = shapes.decks[deck].areas
        self.taken = [sign.box for stack in signs(shapes.ship, deck, frame).values() for sign in stack]
        self.taken += [entry_box(shapes, frame, b).adjusted(1, 1, -1, -1) for b in blocks if not b.is_path]
        barred = tuple(sides_of(box.translated(-self.origin)) for box in self.taken)
        self._floors = {
            block: FreeFloor(
                [sides_of(shapes.clear_boxes.get(panel, shapes.boxes[panel])) for panel in block.panels],
                (frame.bay, frame.row),
                barred,
            )
            for block in blocks
        }
        self._fitted: dict[object, list[tuple[Chip, QRectF]]] = {}

    def fit(self, block: Block, head: tuple[Chip, ...], cargo: tuple[Chip, ...]) -> list[tuple[Chip, QRectF]]:
        if (key := (block, head, cargo)) not in self._fitted:
            largest = round(min(max(self.frame.row * 0.4, 9), 14))
            self._fitted[key] = _fit_tag(head, cargo, self._floors[block], largest)
        return self._fitted[key]


_room_for_tags = lru_cache(maxsize=24)(_TagRoom)


def _fit_tag(
    head: tuple[Chip, ...], cargo: tuple[Chip, ...], free: FreeFloor, largest: int
) -> list[tuple[Chip, QRectF]]:
    for shapes in _wordings(head, cargo):
        for size, rows in product(range(largest, _SMALLEST - 1, -1), shapes):
            widths = [_row_width(row, size) for row in rows]
            if (middle := free.find_room(max(widths), len(rows) * (size + 2))) is None:
                continue
            chips = []
            for at, (row, width) in enumerate(zip(rows, widths, strict=True)):
                x, y = middle.x() - width / 2, middle.y() + (at - len(rows) / 2) * (size + 2)
                for chip in row:
                    chips.append((chip, QRectF(x, y, _width(chip, size), size + 2)))
                    x += _width(chip, size)
            return chips
    return []


@lru_cache(maxsize=10_000)
def _row_width(row: tuple[Chip, ...], size: int) -> float:
    return sum(_width(chip, size) for chip in row)


def _width(chip: Chip, size: int) -> float:
    return width_of(chip.text, size, chip.is_number) + size * 0.45
