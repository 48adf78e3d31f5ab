"""A ship as its file describes it: deck maps, ramps and liftable decks."""

import math
import re
from bisect import bisect
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from stowgui.model.booklet import StabilityBooklet
from stowgui.model.frames import Frames
from stowgui.model.picture import Picture
from stowgui.model.shapes import Door, PillarRow, RampKind, Slope, Sockets
from stowgui.model.shapes import Obstacle as Obstacle
from stowgui.model.shapes import Point as Point
from stowgui.model.voyage import hundredths
from stowgui.model.words import letter_index, letters

MAX_PANELS = 10_000
MAX_MAP_SIDE = 1_000
MAX_CORNERS = 500
MAX_OBSTACLES = 200
"""On one deck, as are the corners of an outline."""
MAX_PILLARS = 500
"""That are placed on one deck."""
USUAL_CABLE_M = 25.0
IMDG_CLASS = re.compile(r"[1-9]|1\.[1-6]|[24]\.[1-3]|[56]\.[12]")
FAR_M = 5000
"""Nothing that is drawn lies farther from the origin."""
PANEL, QUAY, CASING, OUTSIDE = ".", "@", "#", "-"

Cell = tuple[int, int]
"""Row from the port side and bay from the stern, both from 0."""
Place = tuple[int, Cell]
"""A deck's index and a cell on it."""


def cell_name(cell: Cell) -> str:
    return f"{letters(cell[0])}{cell[1] + 1}"


def parse_cell(name: str) -> Cell | None:
    match = re.fullmatch(r"([A-Z]{1,3})([1-9][0-9]{0,3})", name)
    return (letter_index(match[1]), int(match[2]) - 1) if match else None


class Gaps(NamedTuple):
    """The room kept around vehicles. The defaults are carriers' usual figures."""

    side_m: float = 0.1
    end_m: float = 0.3
    heavy_m: float = 0.5
    """All round a vehicle of over 3.5 t."""
    wall_m: float = 0.3
    lane_m: float = 1.0
    """How much wider than a vehicle its way must be."""


@dataclass(frozen=True)
class Override:
    """What differs from its deck at one panel."""

    cell: Cell
    capacity_ceu: float | None = None
    height_m: float | None = None
    max_vehicle_t: float | None = None
    max_load_t_m2: float | None = None


@dataclass(frozen=True)
class Deck:
    name: str
    floor_m: float
    height_m: float
    capacity_ceu: float
    map: tuple[str, ...]
    max_vehicle_t: float = math.inf
    max_load_t_m2: float = math.inf
    bulkheads: frozenset[tuple[Cell, Cell]] = frozenset()
    """Each pair in sorted order."""
    overrides: tuple[Override, ...] = ()
    outline: tuple[Point, ...] = ()
    obstacles: tuple[Obstacle, ...] = ()
    pillars: tuple[PillarRow, ...] = ()
    """Besides those where four panels meet."""
    doors: tuple[Door, ...] = ()
    max_cargo_t: float = math.inf
    weather: bool = False
    fire_zone: str = ""
    """A floor resists fire and liquid only between decks of different zones."""
    no_imdg: tuple[str, ...] = ()
    """The classes that are barred here. "2" includes "2.1"."""
    sockets: tuple[Sockets, ...] = ()
    safe_sockets: bool = False
    """Its sockets are certified for a flammable atmosphere."""
    quarters: tuple[Obstacle, ...] = ()
    """Living quarters over or beside the deck. They take none of its floor."""
    weight_t: float = 0.0
    """Of a liftable deck itself, which the lightship includes at `floor_m`, or 0 if it is not given."""
    picture: Picture | None = field(default=None, compare=False)
    """What it is traced over. Only the ship editor reads one."""
    follows_trial: bool = field(default=False, compare=False)
    """In the ship editor, its capacity is that of a trial layout until someone types another."""

    @property
    def panel_room(self) -> int:
        """A panel's even share of the capacity, in hundredths of a CEU."""
        return hundredths(self.capacity_ceu) // max(len(self.cells), 1)

    @cached_property
    def marks(self) -> dict[Cell, str]:
        """Every cell inside the hull."""
        return {
            (row, bay): mark
            for row, line in enumerate(self.map)
            for bay, mark in enumerate(line)
            if mark != OUTSIDE
        }

    @cached_property
    def cells(self) -> tuple[Cell, ...]:
        """The cells that are panels."""
        return tuple(cell for cell, mark in self.marks.items() if mark != CASING)


@dataclass(frozen=True)
class RampNote:
    """Limits or draws the ramp of a letter, or adds a ramp between two panels that the maps cannot show."""

    letter: str = ""
    ends: tuple[Place, ...] = ()
    height_m: float = math.inf
    max_vehicle_t: float = math.inf
    slope: Slope | None = None


class DeckRamp(NamedTuple):
    """A drawn ramp, as one of its two decks has it."""

    slope: Slope
    cell: Cell
    rise: int
    """1 if it leads up from here, and -1 if down."""
    beyond: int
    """The other deck."""
    is_floor: bool


@dataclass(frozen=True)
class DeckSetting:
    """A position of the liftable decks."""

    name: str
    closes: tuple[str, ...]
    heights_m: tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class ShipDesign:
    name: str
    panel_length_m: float
    panel_width_m: float
    decks: tuple[Deck, ...]
    height_clearance_m: float = 0.0
    ramps: tuple[RampNote, ...] = ()
    deck_settings: tuple[DeckSetting, ...] = ()
    description: str = ""
    pillar_m: float | None = None
    """The side of a pillar. Only a drawn ship has one, which may be 0."""
    bays_m: tuple[float, ...] = ()
    rows_m: tuple[float, ...] = ()
    """Each bay's length and each row's width, where they are not all the same."""
    gaps: Gaps = Gaps()  # noqa: RUF009 - a named tuple cannot change
    stability: StabilityBooklet | None = None
    frames: Frames | None = None
    cable_m: float = USUAL_CABLE_M
    """How far a reefer's centre may be from its socket."""

    def __hash__(self) -> int:
        """Much is cached by the ship, whose decks are too long to hash at every look-up."""
        return hash((self.name, len(self.decks)))

    @property
    def is_drawn(self) -> bool:
        return self.pillar_m is not None

    @cached_property
    def bay_lines_m(self) -> tuple[float, ...]:
        """Where each bay begins, and the last one ends."""
        return tuple(accumulate(self.bays_m or [self.panel_length_m] * self.bays, initial=0.0))

    @cached_property
    def row_lines_m(self) -> tuple[float, ...]:
        widths = self.rows_m or [self.panel_width_m] * self.rows
        return tuple(accumulate(widths, initial=-sum(widths) / 2))

    def centre_m(self, cell: Cell) -> tuple[float, float]:
        (row, bay), xs, ys = cell, self.bay_lines_m, self.row_lines_m
        return (xs[bay] + xs[bay + 1]) / 2, (ys[row] + ys[row + 1]) / 2

    def cell_at(self, point: Point) -> Cell | None:
        row, bay = bisect(self.row_lines_m, point[1]) - 1, bisect(self.bay_lines_m, point[0]) - 1
        return (row, bay) if 0 <= row < self.rows and 0 <= bay < self.bays else None

    @cached_property
    def rows(self) -> int:
        return max(len(deck.map) for deck in self.decks)

    @cached_property
    def bays(self) -> int:
        return max(len(line) for deck in self.decks for line in deck.map)

    @cached_property
    def lettered(self) -> dict[str, list[Place]]:
        """Where each ramp letter stands. A sound ramp has two places."""
        places = defaultdict(list)
        for index, deck in enumerate(self.decks):
            for cell, mark in deck.marks.items():
                if mark.isalpha():
                    places[mark].append((index, cell))
        return dict(places)

    @property
    def all_ramps(self) -> list[RampNote]:
        """A note for every ramp, whether or not the file has one."""
        notes = {note.letter: note for note in self.ramps}
        lettered = [notes.get(letter, RampNote(letter)) for letter in self.lettered]
        return lettered + [note for note in self.ramps if note.ends]

    def ends_of(self, ramp: RampNote) -> list[Place]:
        """The lower first."""
        return sorted(ramp.ends or self.lettered.get(ramp.letter, ()))

    def ramps_on(self, deck: Deck) -> list[DeckRamp]:
        """Those that are drawn."""
        return self._drawn_ramps.get(deck.name, [])

    @cached_property
    def _drawn_ramps(self) -> dict[str, list[DeckRamp]]:
        quays = [index for index, deck in enumerate(self.decks) if QUAY in deck.marks.values()] or [0]
        found = defaultdict(list)
        for ramp in self.ramps:
            if (slope := ramp.slope) and len(ends := self.ends_of(ramp)) == 2 and ends[0][0] != ends[1][0]:
                nearer = min(ends, key=lambda end: min(abs(end[0] - quay) for quay in quays))
                for end, (beyond, _), rise in ((ends[0], ends[1], 1), (ends[1], ends[0], -1)):
                    is_floor = slope.kind is RampKind.HOISTABLE or (
                        slope.kind is RampKind.PARKING and end == nearer
                    )
                    found[self.decks[end[0]].name].append(DeckRamp(slope, end[1], rise, beyond, is_floor))
        return found

    @property
    def is_traced(self) -> bool:
        """Whether some deck has a shape in metres, which stays where it is when the grid changes."""
        return any(deck.outline or deck.obstacles for deck in self.decks)

    def panel_name(self, place: Place) -> str:
        return f"{self.decks[place[0]].name}-{cell_name(place[1])}"
