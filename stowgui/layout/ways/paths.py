"""The line that one vehicle drives between its place and the ramp, for showing a port call."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from stowgui.layout.geometry.records import Point, Table, blockers, bodies, grown, joined, overlapping
from stowgui.layout.geometry.roads import Roads
from stowgui.layout.geometry.structure import Structure, middle
from stowgui.layout.ways.traffic import Approach
from stowgui.model.design import Cell

_PENALTIES = ((0, 200), (500, 2))
"""For passing within so many millimetres of another vehicle."""
_STEP_MM = 500
_ROUNDED_OVER = 0.5
"""A corner is rounded over this many vehicle lengths, before it and after."""


class Pose(NamedTuple):
    """Of a vehicle's centre, in metres. The heading is in degrees: 0 at the bow, and 90 to starboard."""

    x: float
    y: float
    heading: float


def road_out(
    structure: Structure,
    start: Pose,
    unit: Table,
    others: Table,
    approach: Approach,
    mouths: list[Cell],
    is_loading: bool,
) -> list[Pose]:
    """From the end of a unit's manoeuvre to the ramp, past the others and the ramps in use.

    One that is loaded comes nose first.
    """
    half, length = int(unit["half_width"]), 2 * int(unit["half_length"])
    here, slope = (round(start.x * 1000), round(start.y * 1000)), structure.slopes.get(approach.entry)
    corners = [here]
    if not (slope and overlapping(bodies(unit[None]), [slope]).any()):
        ramp, barriers = structure.exit(approach.entry), structure.barriers(approach.barred, approach.entry)
        taken = joined([bodies(others), blockers(structure.lowered(mouths))])
        penalties = [(grown(taken, half + margin), penalty) for margin, penalty in _PENALTIES]
        roads = Roads(structure, 2 * half, barriers, [ramp], [here], penalties)
        found = roads.cost_near(here, length)
        corners += [*(roads.corners_from(found[1]) if found else ()), ramp]
    poses = _round_corners([*corners, middle(slope)] if slope else corners, length)
    # It swings round over its first length, between the heading of its manoeuvre and that of the road.
    headings = np.unwrap([start.heading, *(pose.heading + 180 * is_loading for pose in poses)], period=360)
    swung = np.minimum(np.arange(1, len(poses) + 1) * _STEP_MM / length, 1)
    headings = (start.heading + swung * (headings[1:] - start.heading)) % 360
    return [pose._replace(heading=heading) for pose, heading in zip(poses, headings.tolist(), strict=True)]


def _round_corners(corners: list[Point], length: int) -> list[Pose]:
    along = np.cumsum([0, *(math.dist(*stretch) for stretch in pairwise(corners))])
    steps = np.arange(_STEP_MM, along[-1] + _STEP_MM, _STEP_MM)
    reach = np.minimum(_ROUNDED_OVER * length, np.minimum(steps, along[-1] - steps).clip(0))
    around = steps[:, None] + reach[:, None] * np.linspace(-1, 1, 9)
    xs, ys = (np.interp(around, along, axis).mean(axis=1) for axis in zip(*corners, strict=True))
    headings = np.degrees(np.arctan2(np.diff(ys, prepend=corners[0][1]), np.diff(xs, prepend=corners[0][0])))
    return list(map(Pose, (xs / 1000).tolist(), (ys / 1000).tolist(), (headings % 360).tolist()))
