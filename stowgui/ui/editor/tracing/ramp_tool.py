"""Tracing a ramp in one drag, from its foot to its head."""

from PySide6.QtGui import QPainter, QTransform

from stowgui.drawing.ways_in import paint_ramp
from stowgui.editing.ship_edits import with_new_deck
from stowgui.editing.ship_fittings import undrawn_ramp_at, with_slope, without_drawn_ramp
from stowgui.model.design import RampNote, ShipDesign
from stowgui.model.shapes import Heading, Obstacle, Point, RampKind, Slope
from stowgui.ui.editor.document import ShipDocument
from stowgui.ui.editor.tools import PanelStroke, Tool
from stowgui.ui.editor.tracing.box_tool import BoxTool
from stowgui.ui.editor.tracing.tool import Choice
from stowgui.ui.look import look

_KINDS = {RampKind.FIXED: "Kept clear", RampKind.PARKING: "Parked on", RampKind.HOISTABLE: "Hoistable"}
_KINDS_TIP = (
    "Cargo that is last on and first off may park on a ramp that allows it.\nA hoistable ramp is "
    "closed at sea. Such cargo can then stand there on both of its decks."
)


class RampTool(BoxTool):
    kind, noun = Tool.RAMP, "Ramp"

    def __init__(self, document: ShipDocument) -> None:
        super().__init__(document)
        self._usual = RampKind.FIXED
        """That of the last one, since a ship's ramps are apt to be alike."""

    @property
    def boxes(self) -> list[Obstacle]:
        return [note.slope.box for note in self._notes if note.slope]

    def click(self, point: Point) -> None:
        PanelStroke(self.document, self.kind, self.document.index, point)

    def commit(self, box: Obstacle | None) -> None:
        if box:
            self._put(self._slope_in(box))
        elif note := self._note:
            self.change(note, None, lambda design: without_drawn_ramp(design, note))

    def choices(self) -> list[Choice]:
        if not (note := self._note) or not (slope := note.slope) or self.dragged:
            return []
        design, index = self.document.design, self.document.index
        decks = {
            at: f"{'Up' if at > index else 'Down'} to {'deck ' * deck.name.isdecimal()}{deck.name}"
            for at, deck in reversed(list(enumerate(design.decks)))
            if at != index
        }
        headings = {heading: f"Rises {heading}" for heading in Heading}
        return [
            Choice(
                decks,
                self._beyond(design, note, slope),
                lambda deck: self._put(slope, deck),
                "The deck that the ramp leads to",
            ),
            Choice(
                headings,
                slope.up,
                lambda up: self._put(slope._replace(up=up)),
                "The direction from the ramp's foot to its head",
            ),
            Choice(_KINDS, slope.kind, lambda kind: self._put(slope._replace(kind=kind)), _KINDS_TIP),
        ]

    def paint(self, painter: QPainter, to_pixels: QTransform) -> None:
        super().paint(painter, to_pixels)
        if self.dragged:
            paint_ramp(painter, look.theme, self._slope_in(self.dragged), to_pixels, is_floor=True)

    @property
    def _notes(self) -> list[RampNote]:
        design, index = self.document.design, self.document.index
        return [note for note in design.ramps if note.slope and index in dict(design.ends_of(note))]

    @property
    def _note(self) -> RampNote | None:
        return self._notes[self.chosen] if self.chosen is not None and self.box else None

    def _slope_in(self, box: Obstacle) -> Slope:
        """A new ramp rises along its longer side, away from where the drag began."""
        if self._note and self._note.slope:
            return self._note.slope._replace(box=box)
        (x, y), (middle_x, middle_y) = self.anchor or (box.x, box.y), box.centre
        if box.length >= box.width:
            return Slope(box, Heading.FORE if x < middle_x else Heading.AFT, self._usual)
        return Slope(box, Heading.STARBOARD if y < middle_y else Heading.PORT, self._usual)

    def _beyond(self, design: ShipDesign, note: RampNote | None, slope: Slope) -> int:
        """A new ramp leads to the next deck that lies over it, or else to the next under it."""
        index, cell = self.document.index, design.cell_at(slope.box.centre)
        others = [*range(index + 1, len(design.decks)), *reversed(range(index))]
        usual = next((deck for deck in others if cell in design.decks[deck].marks), others[0])
        return next((deck for deck, _ in (design.ends_of(note) if note else ()) if deck != index), usual)

    def _put(self, slope: Slope, beyond: int | None = None) -> None:
        index, self._usual = self.document.index, slope.kind
        old = self._note or undrawn_ramp_at(self.document.design, index, slope)

        def change(design: ShipDesign) -> ShipDesign:
            design = design if len(design.decks) > 1 else with_new_deck(design, index, copy=True)
            return with_slope(
                design, old, slope, (index, self._beyond(design, old, slope) if beyond is None else beyond)
            )

        self.change(self._note, slope, change)
        self._choose(slope.box)
