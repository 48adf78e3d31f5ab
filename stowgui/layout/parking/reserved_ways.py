"""Choosing the ways over a deck before anything is parked, so that no vehicle drifts into them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from stowgui.layout.geometry.records import Box, Point, Table, blockers, bodies, grown, joined
from stowgui.layout.geometry.roads import Roads
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.ways.reach import is_staying
from stowgui.layout.ways.traffic import Approach
from stowgui.model.design import Cell
from stowgui.model.floor import mm
from stowgui.model.graph import patches
from stowgui.placement.parcel_facts import facts_of

_DRIFT_MM = 3_000
"""How far vehicles are apt to stand outside their panels."""
_REACH_MM = 4_000
_WIDTH_CLASS_MM = 3_200
"""Ways for cars are chosen apart from the wider ones for trucks."""
_PENALTY_NEAR_CARGO, _PENALTY_IN_CARGO, _PENALTY_ON_VEHICLE = 2, 20, 200


@dataclass
class _Need:
    width: int = 0
    ramps: list[Cell] = field(default_factory=list)
    panels: set[int] = field(default_factory=set)


def reserve_ways(job: DeckJob, units: Table) -> Table:
    """For each port: from ramp to ramp, and to each patch of cargo that is worked. They avoid placed units."""
    found = [job.fixtures[:0]]
    for port in sorted(job.calls):
        if (units["stays"] >> port & 1).any():
            boxes = [*job.structure.clearways(job.calls[port].mouths), *_ways_at(job, units, port)]
            found.append(blockers(dict.fromkeys(boxes), stays=1 << port))
    return joined(found)


def _needs(job: DeckJob, port: int) -> dict[tuple[Approach, bool], _Need]:
    needs: dict[tuple[Approach, bool], _Need] = defaultdict(_Need)
    for crossing, width in job.calls[port].crossings.items():
        need = needs[crossing.approach, width > _WIDTH_CLASS_MM]
        need.width = max(need.width, width)
        need.ramps.append(crossing.onward)
    for parcel, approaches in job.calls[port].approaches.items():
        width = facts_of(job.plan).sizes[parcel.lot].width_mm + mm(job.plan.ship.design.gaps.lane_m) + 1
        for approach in approaches if port in parcel.trip else ():
            need = needs[approach, width > _WIDTH_CLASS_MM]
            need.width = max(need.width, width)
            need.panels.update(parcel.panels)
    return needs


def _ways_at(job: DeckJob, units: Table, port: int) -> Iterator[Box]:
    structure, ship = job.structure, job.plan.ship
    blocked = job.traffic.evaluation.calls[port].blocked.intersection(ship.decks[job.deck])
    cargo = blockers(structure.boxes(ship.panels[panel].cell for panel in blocked))
    parked = bodies(units[is_staying(units, port)])
    worked = units[((units["legs"] ^ units["legs"] << 1) >> port & 1) != 0]
    for (approach, _), need in _needs(job, port).items():
        # Clear of every ramp that is in use, so that none has to be closed for another's traffic.
        half, barriers = (
            -(-need.width // 2),
            structure.barriers(approach.barred, approach.entry, *job.calls[port].mouths),
        )
        yield from structure.clearways((approach.entry, *need.ramps), need.width)
        start = structure.mouth(approach.entry, need.width, barriers)
        if not start:
            continue
        goals = [[end] for cell in need.ramps if (end := structure.mouth(cell, need.width, barriers))]
        for patch in patches(ship.beside, sorted(need.panels)):
            boxes = [structure.box(ship.panels[panel].cell) for panel in patch]
            clear = [structure.centre(ship.panels[panel].cell) for panel in patch if panel not in blocked]
            goals.append(clear or [point for box in boxes for point in _middle_of(worked, box)])
        penalties = [
            (grown(cargo, half + _DRIFT_MM), _PENALTY_NEAR_CARGO),
            (grown(cargo, half), _PENALTY_IN_CARGO),
            (grown(parked, half), _PENALTY_ON_VEHICLE),
        ]
        roads = Roads(
            structure, need.width, barriers, [start], [end for ends in goals for end in ends], penalties
        )
        for ends in goals:
            reached = [found for end in ends if (found := roads.cost_near(end, _REACH_MM))]
            yield from roads.way_to(min(reached)[1]) if reached else ()


def _middle_of(units: Table, box: Box) -> list[Point]:
    """Of the units that are meant for a panel, if there are any."""
    x, y = units["target_x"], units["target_y"]
    inside = (box[0] <= x) & (x < box[1]) & (box[2] <= y) & (y < box[3])
    return [(int(np.mean(x[inside])), int(np.mean(y[inside])))] if inside.any() else []
