"""A rough first search, which finds the ways through the ship before any vehicle is counted.

In a sketch nothing is restowed and nothing lodges: a trip that lacks room pays for it. Without those details
a move is cheap and the ways stay free to change.
"""

from collections import Counter
from copy import copy

import numpy as np

from stowgui.model.voyage import Trip
from stowgui.planning.optimiser.kernel.state import NOWHERE, State
from stowgui.planning.optimiser.problem.admission import Region
from stowgui.planning.optimiser.problem.chunks import CargoKind, Chunk
from stowgui.planning.optimiser.problem.kernel_problem import Problem, Solution
from stowgui.planning.optimiser.problem.settings import Settings

_TIGHT = (0.06, 0.015)
"""The spare shares of the ship from which a leg begins to be tight, and is wholly so."""


def sketch_of(problem: Problem, settings: Settings, start: Solution) -> tuple[Problem, Solution]:
    """The problem with one chunk for each trip and region, and the stays of `start` for it."""
    task = problem.task
    rooms = Counter[tuple[Trip, Region]]()
    for chunk in problem.chunks:
        rooms[chunk.kind.trip, chunk.kind.region] += chunk.room
    # On a tight leg a trip's surplus is worth having too, since what other trips lack has to lodge in it.
    spare = -task.overbooking.excess[-1] / task.plan.ship.capacity
    for on, off in {trip for trip, _ in rooms}:
        tightness = np.interp(-spare[on:off].min(), np.negative(_TIGHT), (0, 1))
        rooms[(on, off), task.graph.layers[-1]] += round(tightness * settings.surplus)
    sketch = copy(problem)
    sketch.settings = settings
    chunks = (Chunk(CargoKind(trip, room, region), room) for (trip, region), room in rooms.items() if room)
    sketch.chunks = sorted(chunks, key=lambda chunk: (chunk.kind.trip, chunk.room))
    routes = np.array([1 << chunk.kind.trip[0] | 1 << chunk.kind.trip[1] for chunk in sketch.chunks])
    return sketch, Solution(start.legs, start.starts, routes, np.full(len(routes), NOWHERE))


def room_lacking(s: State) -> int:
    """By all the trips of a sketch, each in the layer where it lacks most."""
    free = s["free"][: s.port_count, : s.port_count, : s.layer_count]
    return -int(free.min(axis=2).clip(max=0).sum())
