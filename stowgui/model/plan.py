"""Where the cargo of a voyage stands on a ship."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property, lru_cache
from operator import attrgetter
from typing import NamedTuple

from stowgui.model.alternative import Alternative
from stowgui.model.booklet import LegSetting
from stowgui.model.call_setting import CallSetting
from stowgui.model.carrier_rules import CarrierRules, StowRule
from stowgui.model.condition import Condition
from stowgui.model.fittings import Needs, needs_of
from stowgui.model.layout import Layout, Position, Vehicle
from stowgui.model.loading import Loading
from stowgui.model.ship import Access, Ship
from stowgui.model.snapshot import Snapshot
from stowgui.model.tally import Tally
from stowgui.model.voyage import Lot, Trip, Voyage

MAX_SEED = 2**31 - 1
USUAL_GM_MARGIN_M = 0.15

Rooms = tuple[tuple[int, int], ...]
"""Pairs of a panel and the room taken in it, innermost first."""


class Block(NamedTuple):
    """A conflict-free block, or the shared path of a deck."""

    name: str
    deck: int
    panels: tuple[int, ...]
    """In the order in which they fill: innermost first, the entry last."""
    is_path: bool = False

    @property
    def title(self) -> str:
        return self.name if self.is_path or self.name.startswith("deck ") else f"block {self.name}"


class Parcel(NamedTuple):
    """Whole vehicles of one lot in a connected patch of one deck, from port `on` to port `off`."""

    lot: str
    units: int
    on: int
    off: int
    rooms: Rooms
    pinned: bool = False
    positions: tuple[Position, ...] = ()
    """Of those of its vehicles that have been laid out, by number. Each is in or beside its panels."""
    without_floor: int = 0
    """How many of the others were tried, and found no place."""

    def __hash__(self) -> int:
        # The searches hash parcels all the time, and a parcel may have hundreds of positions.
        return hash(self[:5])

    @property
    def is_laid_out(self) -> bool:
        return len(self.positions) + self.without_floor == self.units

    @property
    def trip(self) -> Trip:
        return self.on, self.off

    @property
    def panels(self) -> list[int]:
        return [panel for panel, _ in self.rooms]

    def resized(self, units: int, rooms: Rooms) -> "Parcel":
        """Those that have no position are the first to go."""
        positions = self.positions[:units]
        without_floor = min(self.without_floor, units - len(positions))
        return Parcel(self.lot, units, self.on, self.off, rooms, self.pinned, positions, without_floor)

    def with_positions(self, positions: Iterable[Position]) -> "Parcel":
        return Parcel(*self[:6], tuple(sorted(positions, key=attrgetter("number"))), self.without_floor)

    def without_positions(self) -> "Parcel":
        return Parcel(*self[:6])


class Cargo(NamedTuple):
    """Vehicles of one lot that need a place from port `on` to port `off`."""

    lot: str
    units: int
    on: int
    off: int

    @property
    def trip(self) -> Trip:
        return self.on, self.off


class SignedConditions(NamedTuple):
    """The loading conditions as they were signed, which no later release may work out again."""

    legs: tuple[Condition, ...]
    basis: tuple[object, ...]
    """The plan's `weights_basis`. A preview of an edit still carries the signature, but has other conditions."""


@dataclass(frozen=True)
class Revision:
    number: int = 1
    signed_by: str = ""
    signed_at: str = ""
    conditions: SignedConditions | None = field(default=None, compare=False, repr=False)

    @property
    def is_final(self) -> bool:
        return bool(self.signed_at)

    def reopened(self) -> "Revision":
        """The revision that an edit belongs to."""
        return Revision(self.number + 1) if self.is_final else self

    def signed(self, name: str) -> "Revision":
        now = datetime.now().astimezone()
        return Revision(self.reopened().number, name, f"{now:%Y-%m-%d %H:%M %z}")

    def __str__(self) -> str:
        return f"Revision {self.number}, {'final' if self.is_final else 'draft'}"


@dataclass(frozen=True)
class Contest:
    """What an OGC 2025 instance has beyond a ship and a voyage."""

    fixed_cost: int
    lower_bound: int
    nodes: tuple[int, ...]
    """The instance's node for each panel."""
    demands: tuple[str, ...]
    """The lot for each of the instance's demands."""


@dataclass(frozen=True)
class Plan:
    ship: Ship
    blocks: tuple[Block, ...]
    voyage: Voyage = field(default_factory=Voyage)
    parcels: tuple[Parcel, ...] = ()
    closed: frozenset[int] = frozenset()
    """Panels that may be driven through but not parked in."""
    sailed: int = 0
    """How many departures are history."""
    revision: Revision = field(default_factory=Revision)
    contest: Contest | None = None
    block_seed: int = 0
    """What `blocks` were grown from, so that their growth can be replayed."""
    rules: CarrierRules = field(default_factory=CarrierRules)
    leg_settings: tuple[LegSetting, ...] = ()
    gm_margin_m: float | None = None
    """The planner's own choice of `gm_in_hand_m`."""
    most_cargo: bool = False
    """On an overbooked ship, whether a few more vehicles are worth rehandles and split lots."""
    layout: Layout | None = None
    """None until a drawn ship has been laid out, and no parcel has positions until then."""
    last_final: Snapshot | None = None
    """The final revision before this one, to list the changes since."""
    tallies: tuple[Tally, ...] = ()
    turned_away: tuple[tuple[str, str], ...] = ()
    """Lots that the last planning run shut out though there was room, each with the reason."""
    call_settings: tuple[CallSetting, ...] = ()
    loading: Loading | None = None
    """From the first unit that is ticked aboard at a port until she sails from it."""
    alternatives: tuple[Alternative, ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        if self.loading and self.loading.port < self.sailed:
            object.__setattr__(self, "loading", None)
        # Lots carry their rows of the carrier's own table, so that whoever holds a lot knows its classes.
        object.__setattr__(self, "voyage", self.voyage.with_carrier_entries(self.rules.un_table))
        if self.layout is None and any(parcel.positions or parcel.without_floor for parcel in self.parcels):
            object.__setattr__(self, "parcels", tuple(map(Parcel.without_positions, self.parcels)))
        # Parcels are told apart by value, so equal ones must be one.
        while len(self.parcel_set) < len(self.parcels):
            merged = (_multiply(parcel, times) for parcel, times in Counter(self.parcels).items())
            object.__setattr__(self, "parcels", tuple(merged))
            object.__delattr__(self, "parcel_set")

    @cached_property
    def parcel_set(self) -> frozenset[Parcel]:
        return frozenset(self.parcels)

    @property
    def gm_in_hand_m(self) -> float:
        """Kept above the booklet's least GM, on every departure and arrival."""
        booklet = self.ship.design.stability
        choices = self.gm_margin_m, booklet.gm_margin_m if booklet else 0.0, USUAL_GM_MARGIN_M
        return next(metres for metres in choices if metres is not None)

    @property
    def weights_basis(self) -> tuple[object, ...]:
        """All that the loading conditions are worked out from, but for the tallies."""
        return self.ship, self.voyage, self.parcels, self.leg_settings, self.gm_in_hand_m

    def with_parcels(self, parcels: Iterable[Parcel]) -> "Plan":
        """The decks whose parcels change have to be checked again."""
        new = tuple(parcels)
        return self._with_changed(new, self.parcel_set.symmetric_difference(new) if self.layout else ())

    def exchanging(self, removed: Collection[Parcel], added: Iterable[Parcel]) -> "Plan":
        # A name is far quicker to look up than a parcel.
        gone, lots, new = self.parcel_set.intersection(removed), {p.lot for p in removed}, list(added)
        kept = [parcel for parcel in self.parcels if parcel.lot not in lots or parcel not in gone]
        return self._with_changed((*kept, *new), gone.symmetric_difference(new) if self.layout else ())

    def _with_changed(self, parcels: tuple[Parcel, ...], changed: Iterable[Parcel]) -> "Plan":
        layout = self.layout
        if layout and layout.decks:
            layout = layout.without(set(map(self.deck_of, changed)))
        return replace(self, parcels=parcels, layout=layout)

    def without_layout(self) -> "Plan":
        return replace(self, layout=None) if self.layout else self

    def current(self, parcels: Iterable[Parcel]) -> frozenset[Parcel]:
        """These parcels as this plan has them, with the positions that they have been given since."""
        wanted = set(map(Parcel.without_positions, parcels))
        lots = {parcel.lot for parcel in wanted}
        return frozenset(p for p in self.parcels if p.lot in lots and p.without_positions() in wanted)

    @cached_property
    def vehicles_in(self) -> Mapping[Parcel, tuple[Vehicle, ...]]:
        """For every parcel, those that have a position."""
        return {p: _vehicles(p, self.deck_of(p)) if p.positions else () for p in self.parcels}

    def vehicles_of(self, parcels: Iterable[Parcel]) -> list[Vehicle]:
        """Those that have a position. A parcel that is not in this plan has none."""
        return [vehicle for parcel in parcels for vehicle in self.vehicles_in.get(parcel, ())]

    @cached_property
    def vehicles(self) -> tuple[Vehicle, ...]:
        """All that have a position, by lot and number."""
        return tuple(sorted(vehicle for found in self.vehicles_in.values() for vehicle in found))

    @cached_property
    def aboard(self) -> frozenset[Vehicle]:
        """Those that have come aboard so far, at the port where she is loading."""
        if not self.loading:
            return frozenset()
        filled = {(self.loading.port, p.deck, p.x, p.y) for p in self.loading.places if p.is_filled}
        return frozenset(v for v in self.vehicles if (v.on, v.deck, v.x, v.y) in filled)

    @cached_property
    def stale_decks(self) -> frozenset[int]:
        """The decks that have to be laid out or checked again, or for the first time."""
        if not self.ship.design.is_drawn:
            return frozenset()
        waiting = frozenset(self.deck_of(parcel) for parcel in self.parcels if not parcel.is_laid_out)
        return waiting.union(self.ship.decks.keys() - self.layout.checked.keys() if self.layout else ())

    @cached_property
    def block_of(self) -> dict[int, Block]:
        return {panel: block for block in self.blocks for panel in block.panels}

    @cached_property
    def parcels_of(self) -> dict[str, list[Parcel]]:
        by_lot: dict[str, list[Parcel]] = {lot.id: [] for lot in self.voyage.lots}
        for parcel in self.parcels:
            by_lot[parcel.lot].append(parcel)
        return by_lot

    @cached_property
    def unplaced(self) -> dict[str, int]:
        """Vehicles left ashore, by lot."""
        lots = self.voyage.lot
        left = {lot.id: lot.units for lot in self.voyage.lots}
        for parcel in self.parcels:
            if parcel.on == lots[parcel.lot].pol:
                left[parcel.lot] -= parcel.units
        return {lot: units for lot, units in left.items() if units}

    def deck_of(self, parcel: Parcel) -> int:
        return self.ship.panels[parcel.rooms[0][0]].deck

    def home_of(self, parcel: Parcel) -> Block:
        """The block that holds most of a parcel."""
        return self.block_of[max(parcel.rooms, key=lambda taken: taken[1])[0]]

    def call_setting(self, port: int) -> CallSetting:
        return next((setting for setting in self.call_settings if setting.port == port), CallSetting(port))

    def with_call_settings(self, settings: Iterable[CallSetting]) -> "Plan":
        """Other calls keep theirs."""
        by_port = {setting.port: setting for setting in (*self.call_settings, *settings)}
        kept = (by_port[port] for port in sorted(by_port) if not by_port[port].is_blank)
        return replace(self, call_settings=tuple(kept))

    def gates(self, port: int) -> tuple[int, ...]:
        """The quay ramps in use at a port."""
        out = self.rules.gates_out(self.ship, self.voyage, port)
        return tuple(gate for gate in self.ship.gates if gate not in out)

    def at_port(self, access: Access, port: int) -> Access:
        """An access, by the quay ramps in use at a port."""
        if not self.rules.ramps_out:
            return access
        return self.ship.without_gates(access, self.rules.gates_out(self.ship, self.voyage, port))

    def way_to(self, panel: int, access: Access, port: int) -> Access:
        """As `at_port`. Cargo that cannot use the ramps left open is moved on board, by the way that any car has."""
        if not self.rules.ramps_out:
            return access
        ways = (self.at_port(kind, port) for kind in (access, self.ship.fullest_access))
        return next((way for way in ways if panel in way.panels), self.ship.fullest_access)

    def permitted(self, lot: Lot, trip: Trip | None = None) -> frozenset[int]:
        """Where a lot may stand, for its whole trip or a part: the ship, her fittings and the rules allow it."""
        return self._allowed(lot, trip, needs_of(lot))

    def places(self, lot: Lot, trip: Trip | None = None) -> frozenset[int]:
        """Where planning may put a lot: where it is permitted, and for a reefer, near a socket."""
        return self._allowed(lot, trip, needs_of(lot, is_near_socket=True))

    def _allowed(self, lot: Lot, trip: Trip | None, needs: Needs | None) -> frozenset[int]:
        access = self.ship.access(lot)
        if not self.rules and not needs:
            return access.panels
        on, off = (self.at_port(access, port) for port in trip or lot.trip)
        return self.rules.allowed(self.ship, on, off, self.rules.concerning(lot, self.voyage), needs)

    def rule_against(self, lot: Lot, panel: int) -> StowRule | None:
        """The first of the planner's rules that keeps a lot out of a panel which the ship would allow."""
        access = self.ship.access(lot)
        for rule in self.rules.concerning(lot, self.voyage) if panel in access.panels else ():
            if panel not in self.rules.allowed(self.ship, access, access, (rule,)):
                return rule
        return None

    def is_fact(self, parcel: Parcel) -> bool:
        """Whether it is ticked aboard or has sailed with a tally, so that it stands there whatever the limits."""
        if self.loading and parcel.pinned and not self.aboard.isdisjoint(self.vehicles_in.get(parcel, ())):
            return True
        return bool(self.tallies) and parcel.on < self.sailed

    def access_of(self, parcel: Parcel) -> Access:
        """Cargo that stands where its size or weight should bar it is driven by the way that any car has."""
        access = self.ship.access(self.voyage.lot[parcel.lot])
        return access if access.panels.issuperset(parcel.panels) else self.ship.fullest_access

    def is_fixed(self, parcel: Parcel) -> bool:
        """Whether planning must leave the parcel where it is."""
        return parcel.pinned or parcel.on < self.sailed


def _multiply(parcel: Parcel, times: int) -> Parcel:
    rooms = tuple((panel, room * times) for panel, room in parcel.rooms)
    return parcel._replace(
        units=parcel.units * times, rooms=rooms, without_floor=parcel.without_floor * times
    )


@lru_cache(maxsize=4096)
def _vehicles(parcel: Parcel, deck: int) -> tuple[Vehicle, ...]:
    """Kept, since an edit leaves nearly all parcels as they were."""
    lot, on, off = parcel.lot, parcel.on, parcel.off
    return tuple([Vehicle(lot, p.number, on, off, deck, *p[1:]) for p in parcel.positions])
