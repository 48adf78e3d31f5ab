"""A plan at one moment, and how it is to be coloured."""

import math
from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from stowgui.drawing.geometry import Frame
from stowgui.drawing.parking import Parked, Parking, parking_of
from stowgui.drawing.port_codes import port_codes
from stowgui.drawing.port_colours import lot_colour
from stowgui.drawing.shapes import ShipShapes, ship_shapes
from stowgui.drawing.symbols import marks_of
from stowgui.drawing.theme import HEIGHT_COLOURS, RESTING, Theme, cargo_colour, height_step
from stowgui.model.footprint import footprint
from stowgui.model.plan import Parcel, Plan
from stowgui.model.voyage import Trip
from stowgui.placement.fill import Fill, fill_of
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.weights import drawn_mass

_PATH = QColor("#A3ADBD")
_LONG_M = 10.0
_SLIVER = 130
"""Spare room in a panel, in hundredths of a CEU, that is too little to be drawn."""
_LOT_LABEL_BAY = 40
"""Pixels to a bay from which each lot is labelled."""


class Phase(StrEnum):
    ARRIVAL = "On arrival"
    DISCHARGED = "After discharge"
    DEPARTURE = "On departure"


class Colouring(StrEnum):
    POD = "Discharge port"
    POL = "Load port"
    BLOCK = "Block (CFB)"
    HEIGHT = "Height"


class Moment(NamedTuple):
    port: int = 0
    phase: Phase = Phase.DEPARTURE

    @property
    def bounds(self) -> Trip:
        """Cargo is aboard if it came on by the first of these ports and stays until the second."""
        return self.port - (self.phase is not Phase.DEPARTURE), self.port + (self.phase is not Phase.ARRIVAL)

    def shows(self, trip: Trip) -> bool:
        return trip[0] <= self.bounds[0] and trip[1] >= self.bounds[1]


class Slice(NamedTuple):
    """A parcel's share of a panel, in cells."""

    parcel: Parcel
    panel: int
    room: int
    box: QRectF
    rgb: int
    port: int
    """The port that its label names."""


@dataclass(frozen=True, eq=False)
class Scene:
    evaluation: Evaluation
    moment: Moment
    theme: Theme
    colouring: Colouring = Colouring.POD
    graph: bool = False
    set_off_work: bool = False
    """Colour only the cargo that is loaded or discharged at this moment, and leave the rest grey."""
    blocks: bool = True
    lot_labels: bool | None = None
    """None labels each lot where a deck is drawn large, and else each patch of one port."""
    _colours: dict[str, tuple[int, int]] = field(default_factory=dict, init=False)
    """The colour and labelled port of each lot. This and the next three are filled in as decks are drawn."""
    _vehicle_colours: dict[str, int] = field(default_factory=dict, init=False)
    _deck_slices: dict[int, list[Slice]] = field(default_factory=dict, init=False)
    _standing: dict[int, list[Parked]] = field(default_factory=dict, init=False)

    @property
    def plan(self) -> Plan:
        return self.evaluation.plan

    @cached_property
    def shapes(self) -> ShipShapes:
        return ship_shapes(self.plan.ship, self.plan.blocks)

    @cached_property
    def codes(self) -> list[str]:
        return port_codes(self.plan.voyage.ports)

    @cached_property
    def marked_lots(self) -> dict[str, tuple[str, ...]]:
        return {lot.id: marks for lot in self.plan.voyage.lots if (marks := marks_of(lot))}

    @cached_property
    def long_lots(self) -> set[str]:
        """Their vehicles carry their own names and need no shade, with which a deck of trailers would be mottled."""
        return {lot.id for lot in self.plan.voyage.lots if footprint(lot)[0] >= _LONG_M}

    @cached_property
    def rehandled(self) -> set[tuple[Parcel, int]]:
        """Parcels and the panels in which they are rehandled at this port."""
        port, lots = self.moment.port, self.plan.voyage.lot
        shifts = self.evaluation.calls[port].shifts if self.evaluation.calls else ()
        restowed = [p for p in self.plan.parcels if port in (p.on, p.off) and port not in lots[p.lot].trip]
        return {(s.parcel, panel) for s in shifts for panel, _ in s.rooms} | {
            (p, q) for p in restowed for q in p.panels
        }

    def content(self, deck: int) -> object:
        """Equal for two scenes of one ship that draw the deck alike."""
        plan, panels = self.plan, self.plan.ship.decks[deck]
        loads = self.evaluation.loads[panels[0] : panels[-1] + 1] if panels else []
        trouble = {entry for entry in self.rehandled if plan.ship.panels[entry[1]].deck == deck}
        tonnes = math.isfinite(plan.ship.design.decks[deck].max_cargo_t) and round(self.tonnes[deck])
        return loads, trouble, self.moment, self.colouring, plan.voyage, tonnes

    @property
    def fabric(self) -> object:
        """Equal for two scenes of one ship that draw its floor and structure alike."""
        return self.plan.blocks, self.graph, bool(self.plan.parcels), self.plan.closed

    def port_colour(self, port: int) -> QColor:
        return cargo_colour(port)

    def labels_lots(self, frame: Frame) -> bool:
        return frame.bay >= _LOT_LABEL_BAY if self.lot_labels is None else self.lot_labels

    def is_resting(self, parcel: Parcel) -> bool:
        return self.set_off_work and self.moment.port not in parcel.trip

    def _colour_and_port(self, parcel: Parcel, panel: int, may_rest: bool = True) -> tuple[int, int]:
        if parcel.lot not in self._colours:
            lot = self.plan.voyage.lot[parcel.lot]
            port = lot.pol if self.colouring is Colouring.POL else lot.pod
            by_height = self.colouring is Colouring.HEIGHT
            colour = (
                QColor(HEIGHT_COLOURS[height_step(lot.height_m)]) if by_height else self.port_colour(port)
            )
            self._colours[parcel.lot] = colour.rgb(), port
        rgb, port = self._colours[parcel.lot]
        if may_rest and self.is_resting(parcel):
            return RESTING.rgb(), port
        if self.colouring is Colouring.BLOCK:
            block = self.plan.block_of[panel]
            return (_PATH if block.is_path else cargo_colour(self.shapes.tints[block])).rgb(), port
        return rgb, port

    def slices(self, panel: int) -> list[Slice]:
        """Cargo stands against the side farthest from the way in."""
        last_on, first_off = self._bounds
        stays = [
            s
            for s in self.evaluation.loads[panel].stays
            if s.parcel.on <= last_on and s.parcel.off >= first_off
        ]
        if not stays:
            return []
        floor, (across, along) = self.evaluation.plan.ship.panels[panel], self.shapes.inward[panel]
        (x, y, length, width), used = self.shapes.sides[panel], sum(stay.room for stay in stays)
        # A gap too small for a car would be drawn as a hairline, and look like a bulkhead.
        whole = used if floor.capacity - used < min(_SLIVER, floor.capacity / 10) else floor.capacity
        slices, taken = [], 0.0
        for parcel, room, _, _ in stays:
            share = room / whole
            start = taken if across + along < 0 else 1 - taken - share
            if across:
                box = QRectF(x, y + start * width, length, share * width)
            else:
                box = QRectF(x + start * length, y, share * length, width)
            taken += share
            slices.append(Slice(parcel, panel, room, box, *self._colour_and_port(parcel, panel)))
        return slices

    @cached_property
    def _bounds(self) -> Trip:
        return self.moment.bounds

    def deck_slices(self, deck: int) -> list[Slice]:
        if deck not in self._deck_slices:
            panels = self.plan.ship.decks[deck]
            self._deck_slices[deck] = [piece for panel in panels for piece in self.slices(panel)]
        return self._deck_slices[deck]

    @cached_property
    def parking(self) -> Parking:
        return parking_of(self.evaluation)

    def standing(self, deck: int) -> list[Parked] | None:
        """The vehicles aboard a deck at this moment, or None if it is not laid out."""
        if deck not in self._standing and deck in self.parking.decks:
            on, off = self._bounds
            self._standing[deck] = [
                car for car in self.parking.on(deck) if car.parcel.on <= on and car.parcel.off >= off
            ]
        return self._standing.get(deck)

    def vehicle_colour(self, parked: Parked) -> int:
        """That of its port, in its lot's shade."""
        vehicle, parcel, _ = parked
        if self.colouring is Colouring.BLOCK:
            grid = self.shapes.grid
            cell = grid.cell_at(grid.from_metres.map(parked.box.center()))
            panel = self.plan.ship.at.get((vehicle.deck, cell or (0, 0)))
            return self._colour_and_port(parcel, panel if panel in parcel.panels else parcel.panels[0])[0]
        if vehicle.lot not in self._vehicle_colours:
            rgb = self._colour_and_port(parcel, parcel.panels[0], may_rest=False)[0]
            # Heights are told apart by shade already.
            is_plain = self.colouring is Colouring.HEIGHT or vehicle.lot in self.long_lots
            self._vehicle_colours[vehicle.lot] = rgb if is_plain else lot_colour(vehicle.lot, rgb)
        return self._vehicle_colours[vehicle.lot]

    def fill(self, deck: int) -> float:
        """The share of a deck's room that is taken at this moment."""
        leg = self.moment.port - (self.moment.phase is not Phase.DEPARTURE)
        return self._fill.decks[deck][leg] if leg in self.plan.voyage.legs else 0.0

    @cached_property
    def _fill(self) -> Fill:
        if self.moment.phase is Phase.DISCHARGED:
            return fill_of(self.plan.with_parcels(p for p in self.plan.parcels if self.moment.shows(p.trip)))
        return fill_shown(self.evaluation)

    @cached_property
    def _aboard(self) -> list[tuple[int, Parcel]]:
        plan, (on, off) = self.plan, self._bounds
        return [(plan.deck_of(p), p) for p in plan.parcels if p.on <= on and p.off >= off]

    @cached_property
    def units(self) -> Counter[int]:
        """The vehicles on each deck."""
        units: Counter[int] = Counter()
        for deck, parcel in self._aboard:
            units[deck] += parcel.units
        return units

    @cached_property
    def tonnes(self) -> dict[int, float]:
        """The cargo on each deck."""
        plan, tonnes = self.plan, dict.fromkeys(self.plan.ship.decks, 0.0)
        for deck, parcel in self._aboard:
            lot = plan.voyage.lot[parcel.lot]
            tonnes[deck] += drawn_mass(plan, parcel).t if lot.weights_t else parcel.units * lot.weight_t
        return tonnes

    def labelled_port(self, parcel: Parcel) -> int:
        return self._colour_and_port(parcel, parcel.panels[0])[1]

    def clear_part(self, piece: Slice) -> QRectF:
        """The part of a slice that is all floor, where labels and marks go. A sliver may have none but itself."""
        clear = self.shapes.clear_boxes.get(piece.panel)
        return piece.box if clear is None or not clear.intersects(piece.box) else clear & piece.box

    def slices_of(self, parcel: Parcel) -> list[Slice]:
        return [piece for panel in parcel.panels for piece in self.slices(panel) if piece.parcel == parcel]


@lru_cache(maxsize=3)
def fill_shown(evaluation: Evaluation) -> Fill:
    return fill_of(evaluation.plan)
