"""The top level of a plan file."""

from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import ValidateAs

from stowgui.formats.alternative_table import AlternativeTable, build_alternatives, dump_alternative
from stowgui.formats.call_table import CallTable, build_calls, dump_call
from stowgui.formats.condition_table import ConditionTable, attach_conditions, dump_condition
from stowgui.formats.layout_table import CheckedDeckTable, dump_checked_deck
from stowgui.formats.leg_table import LegTable, dump_leg
from stowgui.formats.loading_table import LoadingTable, dump_loading
from stowgui.formats.lot_table import LotTable, dump_lot
from stowgui.formats.old_layouts import OldDeckTable, OldSizeTable, OldVehiclesTable, migrate_layout
from stowgui.formats.parcel_table import ParcelTable, dump_parcel
from stowgui.formats.parsing import repeated
from stowgui.formats.rules_file import RulesTable, dump_rules
from stowgui.formats.schema import (
    Count,
    Flag,
    Index,
    Invalid,
    Many,
    Name,
    Number,
    Table,
    Text,
    Whole,
    as_table,
    at_most,
    between,
    build_each,
    require_length,
)
from stowgui.formats.ship_table import ShipTable, dump_design
from stowgui.formats.snapshot_table import SnapshotEntry, dump_snapshot
from stowgui.formats.tally_table import TallyEntry, dump_tally
from stowgui.layout.faults import layout_faults
from stowgui.model.design import ShipDesign
from stowgui.model.graph import flood_fill, patches
from stowgui.model.layout import Layout
from stowgui.model.leg_faults import MAX_GM_MARGIN_M
from stowgui.model.plan import MAX_SEED, Block, Contest, Plan, Revision
from stowgui.model.ship import Ship
from stowgui.model.ship_faults import access_faults
from stowgui.model.unchecked import Unchecked
from stowgui.model.voyage import MAX_PORTS, Voyage
from stowgui.rules.validity import plan_faults
from stowgui.stability.conditions import signed_conditions

FORMAT = 4
KIND = "stowgui plan"
GmMargin = Annotated[Number, between(0, MAX_GM_MARGIN_M)]


class RevisionTable(Table):
    number: Count
    signed_by: Text
    signed_at: Text


class ContestTable(Table):
    fixed_cost: Index
    lower_bound: Index
    nodes: Many[Index]
    demands: Many[Text]


class BlockTable(Table):
    name: Name
    path: Flag
    panels: Many[Text]

    def build(self, ship: Ship) -> Block:
        panels = _find_panels("panels", self.panels, ship)
        if not panels or (not self.path and len(patches(ship.beside, panels)) != 1):
            raise Invalid("its panels are not one patch")
        return Block(self.name, ship.panels[panels[0]].deck, panels, self.path)


class PlanTable(RulesTable):
    newest = FORMAT

    kind: Text
    format: Count
    voyage: Text
    revision: Annotated[Revision, as_table(RevisionTable, Revision)]
    ports: Annotated[Many[Name], at_most(MAX_PORTS, "calls")]
    sailed: Index
    deck_settings: Many[Text]
    closed: Many[Text]
    ship: Annotated[ShipDesign, ValidateAs(ShipTable, ShipTable.build)]
    block_seed: Annotated[Whole, between(0, MAX_SEED)]
    blocks: Many[BlockTable]
    lots: Many[LotTable]
    ports_booked_as: Many[Name] = ()
    port_colours: Many[Index] = ()
    unchecked: Many[Unchecked] = ()
    turned_away: dict[Text, Text] = {}
    tallies: Many[TallyEntry] = ()
    loading: LoadingTable | None = None
    contest: Annotated[Contest, as_table(ContestTable, Contest)] | None = None
    most_cargo: Flag = False
    gm_margin_m: GmMargin | None = None
    legs: Many[LegTable] = ()
    calls: Many[CallTable] = ()
    last_final: SnapshotEntry | None = None
    signed_conditions: Many[ConditionTable] | None = None
    parcels: Many[ParcelTable]
    checked_decks: Many[CheckedDeckTable] | None = None
    alternatives: Many[AlternativeTable] = ()
    # Only formats 2 and 3 have these.
    laid_out: Many[OldDeckTable] = ()
    vehicle_sizes: Many[OldSizeTable] = ()
    vehicles: Many[OldVehiclesTable] | None = None

    def build(self) -> Plan:
        ship, voyage = self._build_ship(), self._build_voyage()
        self._check_calls(len(voyage.legs))
        if self.contest:
            require_length(self.contest.nodes, len(ship.panels), "contest", "nodes")
        blocks = build_each("blocks", self.blocks, lambda block: block.build(ship))
        _check_blocks(blocks, ship)
        plan = Plan(
            ship=ship,
            blocks=blocks,
            block_seed=self.block_seed,
            voyage=voyage,
            parcels=build_each("parcels", self.parcels, lambda parcel: parcel.build(ship)),
            layout=self._build_layout(ship),
            closed=frozenset(_find_panels("closed", self.closed, ship)),
            sailed=self.sailed,
            tallies=self.tallies,
            loading=self.loading.build(self.sailed, len(voyage.legs)) if self.loading else None,
            revision=self.revision,
            contest=self.contest,
            rules=self.build_rules(),
            leg_settings=build_each("legs", self.legs, lambda leg: leg.build(ship.design, len(voyage.legs))),
            call_settings=build_calls(self.calls, len(voyage.ports)),
            gm_margin_m=self.gm_margin_m,
            last_final=self.last_final,
            turned_away=tuple(self.turned_away.items()),
            most_cargo=self.most_cargo,
            alternatives=build_alternatives(self.alternatives),
        )
        for fault in plan_faults(plan):
            raise Invalid(fault)
        for fault in layout_faults(plan):
            raise Invalid(fault, "parcels")
        if self.vehicles is not None and ship.design.is_drawn:
            plan = migrate_layout(plan, self.vehicles, self.laid_out)
        return plan if self.signed_conditions is None else attach_conditions(plan, self.signed_conditions)

    def _build_ship(self) -> Ship:
        ship = Ship(self.ship, self.deck_settings)
        for name in set(ship.settings) - {setting.name for setting in ship.design.deck_settings}:
            raise Invalid(f"the ship has no setting {name}", "deck_settings")
        for fault in access_faults(ship):
            raise Invalid(fault.message, "deck_settings")
        return ship

    def _build_voyage(self) -> Voyage:
        if self.ports_booked_as:
            require_length(self.ports_booked_as, len(self.ports), "ports_booked_as")
        if self.port_colours:
            require_length(self.port_colours, len(self.ports), "port_colours")
        lots = build_each("lots", self.lots, lambda lot: lot.build(len(self.ports)))
        if twice := repeated(lot.id for lot in lots):
            raise Invalid(f"two lots have the same id, {twice}", "lots")
        return Voyage(self.voyage, self.ports, lots, self.ports_booked_as, self.port_colours, self.unchecked)

    def _build_layout(self, ship: Ship) -> Layout | None:
        if self.checked_decks is None:
            if any(parcel.positions for parcel in self.parcels):
                raise Invalid("checked_decks is missing")
            return None
        if not ship.design.is_drawn:
            raise Invalid("its vehicles have positions, but the ship is not drawn")
        for number, checked in enumerate(self.checked_decks):
            if checked.deck not in ship.decks:
                raise Invalid("the ship has no such deck in use", "checked_decks", number, "deck")
        if repeated(checked.deck for checked in self.checked_decks) is not None:
            raise Invalid("a deck is listed twice", "checked_decks")
        return Layout().with_decks([checked.build() for checked in self.checked_decks])

    def _check_calls(self, legs: int) -> None:
        if self.sailed > legs:
            raise Invalid(f"must be from 0 to {legs}, not {self.sailed}", "sailed")
        for number, tally in enumerate(self.tallies):
            if tally.port >= self.sailed:
                raise Invalid("the ship has not sailed from there", "tallies", number, "port")
        if (port := repeated(tally.port for tally in self.tallies)) is not None:
            raise Invalid(f"port {port} is listed twice", "tallies")
        if (leg := repeated(setting.leg for setting in self.legs)) is not None:
            raise Invalid(f"leg {leg} is listed twice", "legs")


def _find_panels(key: str, names: Sequence[str], ship: Ship) -> tuple[int, ...]:
    for number, name in enumerate(names):
        if name not in ship.named:
            raise Invalid(f"the ship has no panel {name}", key, number)
    return tuple(ship.named[name] for name in names)


def _check_blocks(blocks: Sequence[Block], ship: Ship) -> None:
    shared = {panel for block in blocks if block.is_path for panel in block.panels}
    reached = flood_fill(ship.neighbours, ship.gates, set(range(len(ship.panels))) - shared)
    if not shared.issuperset(ship.gates) or not shared <= reached:
        raise Invalid("the shared paths do not lead to the quay", "blocks")
    for block in blocks:
        outer = set[int]()
        for panel in reversed(block.panels):
            if panel not in reached and outer.isdisjoint(ship.beside[panel]):
                raise Invalid(f"{block.title} cannot be filled in the order of its panels", "blocks")
            outer.add(panel)


def dump_plan(plan: Plan) -> dict[str, Any]:
    names = [panel.name for panel in plan.ship.panels]
    conditions = signed_conditions(plan)
    table = PlanTable.dump(
        None,
        kind=KIND,
        format=FORMAT,
        voyage=plan.voyage.name,
        revision=RevisionTable.dump(plan.revision),
        ports=plan.voyage.ports,
        sailed=plan.sailed,
        block_seed=plan.block_seed,
        most_cargo=plan.most_cargo,
        gm_margin_m=plan.gm_margin_m,
        deck_settings=plan.ship.settings,
        closed=[names[panel] for panel in sorted(plan.closed)],
        ship=dump_design(plan.ship.design),
        blocks=[BlockTable.dump(b, path=b.is_path, panels=[names[p] for p in b.panels]) for b in plan.blocks],
        lots=list(map(dump_lot, plan.voyage.lots)),
        ports_booked_as=plan.voyage.booked_as,
        port_colours=plan.voyage.colours,
        unchecked=plan.voyage.unchecked,
        turned_away=dict(plan.turned_away),
        tallies=list(map(dump_tally, plan.tallies)),
        loading=plan.loading and dump_loading(plan.loading),
        contest=plan.contest and ContestTable.dump(plan.contest),
        legs=list(map(dump_leg, plan.leg_settings)),
        calls=list(map(dump_call, plan.call_settings)),
        last_final=plan.last_final and dump_snapshot(plan.last_final),
        signed_conditions=None if conditions is None else list(map(dump_condition, conditions)),
        parcels=[dump_parcel(parcel, plan.ship) for parcel in plan.parcels],
        checked_decks=list(map(dump_checked_deck, plan.layout.decks)) if plan.layout else None,
        alternatives=list(map(dump_alternative, plan.alternatives)),
        **dump_rules(plan.rules),
    )
    # The rules' keys are inherited, and would otherwise come first.
    return dict.fromkeys(("kind", "format", "voyage", "revision")) | table
