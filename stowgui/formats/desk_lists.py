"""Lists for the booking desk and the terminal: rolled lots, room left, dangerous goods and changes."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from stowgui.formats.lists import Listing, Value, cargo_positions
from stowgui.model.design import Cell, parse_cell
from stowgui.model.plan import Plan
from stowgui.model.tally import Difference, Discrepancy
from stowgui.planning.packing.spare_room import gauges, spare_room
from stowgui.rules.changes import ChangeKind, StowChange, changes
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.locations import name_cells
from stowgui.rules.unplaced import unplaced_cargo

DIFFERENCE_HEADERS = (
    "Difference",
    "Lot",
    "Model",
    "POD",
    "Vehicles",
    "Tonnes gained",
    "Details",
    "Chassis numbers",
)
_DISCREPANCIES = {
    Discrepancy.SHORT: "Short-shipped",
    Discrepancy.EXTRA: "Extra",
    Discrepancy.REWEIGHED: "Reweighed",
    Discrepancy.MOVED: "Stowed elsewhere",
    Discrepancy.UNDECLARED: "With undeclared goods",
    Discrepancy.LARGER: "Larger than booked",
}
CHANGE_HEADERS = ("Change", "Lot", "Vehicles", "On at", "Off at", "From", "To", "Details")


def rolled_list(evaluation: Evaluation) -> Listing:
    """What stays ashore or was short-shipped, in the booking desk's terms."""
    calls = evaluation.plan.voyage.calls
    rows: list[tuple[Value, ...]] = [
        (
            *(lot.reference, lot.shipper, lot.model, calls[lot.pol], calls[lot.pod]),
            *(units, lot.units, units * lot.size / 100, str(lot.urgency) or lot.priority or "", reason),
        )
        for lot, units, reason in unplaced_cargo(evaluation)
    ]
    lots = evaluation.plan.voyage.lot
    for port, short in short_shipped(evaluation.plan):
        booked = short.units + (lots[short.lot].units if short.lot in lots else 0)
        reason = ": ".join(filter(None, ("short-shipped", ", ".join(short.chassis) or short.detail)))
        rows.append(
            (
                short.booking,
                short.shipper,
                short.model,
                calls[port],
                short.pod,
                short.units,
                booked,
                short.ceu,
                "",
                reason,
            )
        )
    return Listing(
        ("Booking", "Shipper", "Model", "POL", "POD", "Rolled", "Booked", "CEU", "Priority", "Reason"), rows
    )


def short_shipped(plan: Plan) -> list[tuple[int, Difference]]:
    """Each with its port."""
    found = ((tally.port, own) for tally in plan.tallies for own in tally.differences)
    return [(port, own) for port, own in found if own.kind is Discrepancy.SHORT]


def tally_list(evaluation: Evaluation) -> Listing:
    """How each port's cargo differed from the plan."""
    plan = evaluation.plan
    rows = [
        (plan.voyage.calls[tally.port], *difference_row(own))
        for tally in plan.tallies
        for own in tally.differences
    ]
    return Listing(("Port", *DIFFERENCE_HEADERS), rows)


def difference_row(own: Difference) -> tuple[Value, ...]:
    gains = {Discrepancy.SHORT: -own.tonnes, Discrepancy.EXTRA: own.tonnes, Discrepancy.REWEIGHED: own.tonnes}
    return (
        _DISCREPANCIES[own.kind],
        own.lot,
        own.model,
        own.pod,
        own.units,
        float(gains.get(own.kind, 0)),
        own.detail,
        ", ".join(own.chassis),
    )


def difference_totals(differences: Sequence[Difference]) -> str:
    """Such as `3 short-shipped, 1 extra`."""
    units = {kind: sum(own.units for own in differences if own.kind is kind) for kind in Discrepancy}
    counts = ", ".join(f"{count:,} {_DISCREPANCIES[kind].lower()}" for kind, count in units.items() if count)
    return counts or "all as planned"


def room_list(evaluation: Evaluation) -> Listing:
    """Trips with no room at all are left out."""
    calls, room = evaluation.plan.voyage.calls, spare_room(evaluation)
    trips = next(iter(room.values()))
    by_trip = {trip: [by_height[trip] for by_height in room.values()] for trip in trips}
    rows: list[tuple[Value, ...]] = [
        (calls[on], calls[off], *ceu) for (on, off), ceu in by_trip.items() if any(ceu)
    ]
    return Listing(("POL", "POD", *(f"To {gauge.height_m:.2f} m" for gauge in room)), rows)


def room_note(plan: Plan) -> str:
    sizes = {(gauge.size, gauge.weight_t): gauge for gauge in gauges(plan.ship)}
    return (
        "CEU that can still be reached with no rehandle and nothing moved. The figures share the same "
        "floor, so they cannot be added together. They are for vehicles "
        f"{'; '.join(map(str, sizes.values()))}. Stability and the place of each vehicle are not "
        "counted."
    )


def marked_cargo_list(evaluation: Evaluation) -> Listing:
    """Where the crew finds dangerous goods, and electric and gas vehicles."""
    positions = cargo_positions(evaluation).only(
        "Lot", "Mark", "Model", "Vehicles", "Deck", "Panels", "On at", "Off at"
    )
    rows = [row for row in positions.rows if row[1] and row[positions.headers.index("Panels")]]
    return Listing(positions.headers, sorted(rows, key=lambda row: ("IMDG" not in str(row[1]), row[1])))


def change_list(evaluation: Evaluation) -> Listing:
    """Since the last final revision."""
    since = evaluation.plan.last_final
    return Listing(CHANGE_HEADERS, list(map(change_row, changes(since, evaluation.plan))) if since else [])


def change_totals(found: list[StowChange]) -> str:
    units = {kind: sum(change.units for change in found if change.kind is kind) for kind in ChangeKind}
    return ", ".join(f"{count:,} {kind.lower()}" for kind, count in units.items() if count) or "none"


def change_row(change: StowChange) -> tuple[Value, ...]:
    places = places_text(change.vacated), places_text(change.filled)
    return str(change.kind), change.lot, change.units, change.on, change.off, *places, change.detail


def places_text(panels: Iterable[str]) -> str:
    """`deck 9: A3-A6; deck 10: B4`, from the panels' names."""
    by_deck: dict[str, list[Cell]] = defaultdict(list)
    for name in panels:
        deck, _, cell = name.rpartition("-")
        by_deck[deck] += filter(None, [parse_cell(cell)])
    return "; ".join(f"deck {deck}: {name_cells(cells)}" for deck, cells in by_deck.items())
