"""Instances of the Optimization Grand Challenge 2025, as a ship whose panels hold one vehicle each."""

from pathlib import Path
from typing import Any, NamedTuple

from stowgui.formats.fields import Field, parse_json
from stowgui.formats.files import read_text
from stowgui.model.design import MAX_MAP_SIDE, MAX_PANELS, Deck, Override, Place, RampNote, ShipDesign
from stowgui.model.errors import InputError
from stowgui.model.plan import Contest
from stowgui.model.ship import Ship
from stowgui.model.ship_faults import ship_faults
from stowgui.model.voyage import MAX_PORTS, MAX_UNITS, Lot, Voyage
from stowgui.rules.contest import contest_moves, is_contest_plan
from stowgui.rules.evaluator import Evaluation

_UNDRAWN_ROWS = 5


class Instance(NamedTuple):
    ship: Ship
    voyage: Voyage
    contest: Contest


def is_instance(path: Path) -> bool:
    return path.suffix.lower() == ".json"


def read_instance(path: Path) -> Instance:
    file = parse_json(read_text(path), str(path))
    if "K" not in file and "N" not in file:
        file.fail("is not an OGC 2025 instance (it has no N and K). Booking lists are spreadsheets or CSV.")
    count, ports = file.get("N").whole(2, MAX_PANELS), file.get("P").whole(2, MAX_PORTS)
    places = _places(file, count)
    edges = {
        frozenset(places[end.whole(0, count - 1)] for end in edge.items(2)) for edge in file.get("E").items()
    }
    design = _design(path.stem, places, {edge for edge in edges if len(edge) == 2})
    for fault in ship_faults(design):
        file.fail(fault.message)
    ship = Ship(design)
    lots = tuple(_lot(number, demand, ports) for number, demand in enumerate(file.get("K").items()))
    node_at = {place: node for node, place in enumerate(places)}
    nodes = tuple(node_at[place] for place in ship.at)
    contest = Contest(file.get("F").whole(), file.get("LB").whole(), nodes, tuple(lot.id for lot in lots))
    return Instance(ship, Voyage(path.stem, tuple(map(str, range(ports))), lots), contest)


def solution(evaluation: Evaluation) -> dict[str, Any]:
    plan = evaluation.plan
    if plan.contest is None or not is_contest_plan(plan):
        raise InputError("only a plan for an unchanged OGC instance can be exported as an OGC solution")
    if plan.unplaced:
        raise InputError(
            f"an OGC solution must carry everything, and {evaluation.unplaced} vehicles are unplaced"
        )
    demand = {lot: index for index, lot in enumerate(plan.contest.demands)}
    nodes = plan.contest.nodes
    return {
        str(port): [[[nodes[panel] for panel in move.route], demand[move.lot]] for move in moves]
        for port, moves in enumerate(contest_moves(evaluation))
    }


def _places(file: Field, count: int) -> list[Place]:
    """Where each node is drawn. Without a drawing, nodes are laid out in rows and joined as if by ramps."""
    if "grid_graph" not in file:
        rows = max(_UNDRAWN_ROWS, count // MAX_MAP_SIDE + 1)
        return [(0, (node % rows, node // rows)) for node in range(count)]
    keys = {}
    for node in file.get("grid_graph").get("nodes").items(count):
        key, details = node.items(2)
        keys[details.get("id").whole(0, count - 1)] = [
            axis.whole(0, MAX_MAP_SIDE - 1) for axis in key.items(3)
        ]
    decks = sorted({deck for _, _, deck in keys.values()})
    places = [(decks.index(deck), (y, x)) for _, (x, y, deck) in sorted(keys.items())]
    if len(set(places)) < count:
        file.get("grid_graph").fail("two nodes have the same id or position")
    return places


def _design(name: str, places: list[Place], edges: set[frozenset[Place]]) -> ShipDesign:
    taken = set(places)
    rows, bays = (max(cell[axis] for _, cell in places) + 1 for axis in (0, 1))
    level = {
        frozenset(((deck, (row, bay)), (deck, near)))
        for deck, (row, bay) in places
        for near in ((row + 1, bay), (row, bay + 1))
        if (deck, near) in taken
    }
    walls = [sorted(pair) for pair in level - edges]

    def mark(place: Place) -> str:
        return "@" if place == places[0] else "." if place in taken else "#"

    decks = tuple(
        Deck(
            name=str(deck + 1),
            floor_m=3.0 * deck,
            height_m=2.5,
            capacity_ceu=float(sum(node_deck == deck for node_deck, _ in places)),
            map=tuple("".join(mark((deck, (row, bay))) for bay in range(bays)) for row in range(rows)),
            bulkheads=frozenset((one[1], other[1]) for one, other in walls if one[0] == deck),
            overrides=(Override(places[0][1], capacity_ceu=0.0),) if deck == places[0][0] else (),
        )
        for deck in range(max(deck for deck, _ in places) + 1)
    )
    ramps = tuple(RampNote(ends=tuple(ends)) for ends in sorted(map(sorted, edges - level)))
    return ShipDesign(name, 4.1, 3.0, decks, ramps=ramps)


def _lot(number: int, demand: Field, ports: int) -> Lot:
    trip, units = demand.items(2)
    pol = trip.items(2)[0].whole(0, ports - 2)
    pod = trip.items(2)[1].whole(pol + 1, ports - 1)
    return Lot(f"K{number}", pol, pod, units.whole(1, MAX_UNITS), 100, 1.5, 1.2)
