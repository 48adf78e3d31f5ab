"""Lists for the booking desk and the terminal: rolled lots, room left, dangerous goods and changes."""

from collections import defaultdict
from collections.abc import Iterable

from stowgui.formats.lists import Listing, Value, cargo_positions, cell_ranges
from stowgui.model.design import Cell, parse_cell
from stowgui.model.plan import Plan
from stowgui.planning.packing.spare_room import gauges, spare_room
from stowgui.rules.changes import ChangeKind, StowChange, changes
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.unplaced import unplaced_cargo

NO_SEGREGATION = "Distances between classes of dangerous goods are not checked."
CHANGE_HEADERS = ("Change", "Lot", "Vehicles", "On at", "Off at", "From", "To")


def rolled_list(evaluation: Evaluation) -> Listing:
    """What stays ashore, in the booking desk's terms."""
    calls = evaluation.plan.voyage.calls
    rows: list[tuple[Value, ...]] = [
        (
            *(lot.reference, lot.shipper, lot.model, calls[lot.pol], calls[lot.pod]),
            *(units, lot.units, units * lot.size / 100, str(lot.urgency) or lot.priority or "", reason),
        )
        for lot, units, reason in unplaced_cargo(evaluation)
    ]
    return Listing(
        ("Booking", "Shipper", "Model", "POL", "POD", "Rolled", "Booked", "CEU", "Priority", "Reason"), rows
    )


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
        "CEU that can still be reached with no rehandle and nothing moved. The figures share the same floor, so "
        f"each holds only by itself. It is for vehicles {'; '.join(map(str, sizes.values()))}. "
        "Stability and the place of each vehicle are not counted."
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
    return str(change.kind), change.lot, change.units, change.on, change.off, *places


def places_text(panels: Iterable[str]) -> str:
    """`deck 9: A3-A6; deck 10: B4`, from the panels' names."""
    by_deck: dict[str, list[Cell]] = defaultdict(list)
    for name in panels:
        deck, _, cell = name.rpartition("-")
        by_deck[deck] += filter(None, [parse_cell(cell)])
    return "; ".join(f"deck {deck}: {cell_ranges(cells)}" for deck, cells in by_deck.items())
