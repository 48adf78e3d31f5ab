"""What a plan's ship, lots and rules mean for its layout, worked out once and kept through edits of its parcels."""

import hashlib
import math
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from stowgui.model.design import Cell
from stowgui.model.floor import mm
from stowgui.model.footprint import footprint
from stowgui.model.layout import LotOnDeck, Size, Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.model.voyage import Lot
from stowgui.model.ways_in import clearways, ramp_steel
from stowgui.placement.memory import MEMORY, Same

HEAVY_T = 3.5
_MOST_REMEMBERED = 20_000


def size_of(lot: Lot) -> Size:
    length, width = (math.ceil(metres * 1000 - 1e-6) for metres in footprint(lot))
    return Size(lot.id, length, width, lot.weight_t > HEAVY_T)


def digest(facts: object) -> str:
    return hashlib.blake2b(repr(facts).encode(errors="replace"), digest_size=8).hexdigest()


class Match(NamedTuple):
    """The vehicles of one lot, trip and deck, dealt to its parcels."""

    parcels: list[Parcel]
    vehicles: Sequence[Vehicle]
    members: Mapping[Parcel, Sequence[Vehicle]]


class ParcelFacts:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self.matches: dict[LotOnDeck, Match] = {}
        """The last of each, since an edit leaves nearly all as they were."""
        self._cargo_digests: dict[frozenset[Parcel], str] = {}
        self._barred: dict[tuple[int, frozenset[int]], frozenset[Cell]] = {}
        self._facts: dict[Parcel, tuple[frozenset[Cell], frozenset[Cell], str]] = {}

    @property
    def is_overgrown(self) -> bool:
        """With the parcels of many plans that have been and gone."""
        return len(self._facts) > _MOST_REMEMBERED

    @cached_property
    def sizes(self) -> dict[str, Size]:
        return {lot.id: size_of(lot) for lot in self._plan.voyage.lots}

    @cached_property
    def floor_digests(self) -> dict[int, str]:
        """For each deck, of all that a vehicle must keep clear of on the empty deck."""
        design = self._plan.ship.design
        grid = [list(map(mm, lines)) for lines in (design.bay_lines_m, design.row_lines_m, design.gaps)]
        digests = {}
        for index in self._plan.ship.decks:
            deck = design.decks[index]
            shapes = [[mm(metres) for metres in shape] for shape in (*deck.outline, *deck.obstacles)]
            floor = grid, mm(design.pillar_m or 0), deck.cells, shapes, sorted(deck.bulkheads)
            # A deck with none of these keeps the digest that it has in files from before they could be drawn.
            drawn = [box for row in deck.pillars for box in row.boxes] + ramp_steel(design, index)
            drawn += [box for boxes in clearways(design, index).values() for box in boxes]
            digests[index] = digest((*floor, *(list(map(mm, box)) for box in drawn)))
        return digests

    def cargo_digest(self, parcels: Iterable[Parcel]) -> str:
        """Of the parcels of one deck, and of the ways to them."""
        if (cargo := frozenset(parcels)) not in self._cargo_digests:
            facts = sorted(self._of(parcel)[2] for parcel in cargo)
            self._cargo_digests[cargo] = digest((facts, self._ramps_digest)) if facts else ""
        return self._cargo_digests[cargo]

    def near(self, parcel: Parcel) -> frozenset[Cell]:
        """The cells in which the centre of one of its vehicles may be: its own, and those beside them."""
        return self._of(parcel)[0]

    def barred(self, parcel: Parcel) -> frozenset[Cell]:
        """The panels of its deck that its vehicles may not stand on."""
        return self._of(parcel)[1]

    def cells_without(self, deck: int, panels: frozenset[int]) -> frozenset[Cell]:
        """The deck's panels that are not among these."""
        if (deck, panels) not in self._barred:
            ship = self._plan.ship
            self._barred[deck, panels] = frozenset(
                ship.panels[panel].cell for panel in ship.decks[deck] if panel not in panels
            )
        return self._barred[deck, panels]

    def cell_of(self, vehicle: Vehicle) -> Cell:
        design = self._plan.ship.design
        return bisect_right(design.row_lines_m, vehicle.y) - 1, bisect_right(
            design.bay_lines_m, vehicle.x
        ) - 1

    @cached_property
    def _ramps_digest(self) -> str:
        plan, panels = self._plan, self._plan.ship.panels
        ends = [*(ramp.ends for ramp in plan.ship.ramps), *map(plan.gates, range(len(plan.voyage.ports)))]
        places = [[(panels[end].deck, panels[end].cell) for end in group] for group in ends]
        return digest((places, sorted(self.floor_digests.items())))

    def _of(self, parcel: Parcel) -> tuple[frozenset[Cell], frozenset[Cell], str]:
        if parcel not in self._facts:
            plan = self._plan
            ship, lot, deck = plan.ship, plan.voyage.lot[parcel.lot], plan.deck_of(parcel)
            places = plan.permitted(lot, parcel.trip)
            # A parcel that the planner has put against a rule is still drawn where it stands.
            barred = self.cells_without(
                deck, places if places.issuperset(parcel.panels) else plan.access_of(parcel).panels
            )
            if closed := {
                ship.panels[panel].cell for panel in plan.closed if ship.panels[panel].deck == deck
            }:
                barred |= closed
            rooms = [(ship.panels[panel].cell, room) for panel, room in parcel.rooms]
            steps = (-1, 0, 1)
            near = frozenset(
                (row + down, bay + on) for (row, bay), _ in rooms for down in steps for on in steps
            )
            facts = self.sizes[lot.id], lot.units, parcel.units, parcel.trip, sorted(rooms), sorted(barred)
            self._facts[parcel] = near - barred, barred, digest(facts)
        return self._facts[parcel]


def facts_of(plan: Plan) -> ParcelFacts:
    key = Same(plan.ship, plan.voyage, plan.rules), plan.closed
    facts = MEMORY.recall("facts", key, lambda: ParcelFacts(plan))
    if facts.is_overgrown:
        MEMORY.forget("facts", key)
    return facts


def parcels_by_deck(plan: Plan) -> Mapping[int, Sequence[Parcel]]:
    """For every deck in use, in an order that does not depend on the plan's."""

    def work_out() -> Mapping[int, Sequence[Parcel]]:
        by_deck: dict[int, list[Parcel]] = {deck: [] for deck in plan.ship.decks}
        for parcel in sorted(plan.parcels):
            by_deck[plan.deck_of(parcel)].append(parcel)
        return by_deck

    return MEMORY.recall("parcels by deck", Same(plan.ship, plan.parcels), work_out)
