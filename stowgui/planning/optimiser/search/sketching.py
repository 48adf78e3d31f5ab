"""A rough first search, which finds the ways through the ship before any vehicle is counted.

In a sketch nothing is restowed and nothing lodges: a trip that lacks room pays for it. Without those details
a move is cheap and the ways stay free to change.
"""

from collections import Counter
from copy import copy

import numpy as np

from stowgui.model.voyage import Trip
from stowgui.planning.optimiser.kernel.state import NOWHERE
from stowgui.planning.optimiser.problem.admission import Region
from stowgui.planning.optimiser.problem.chunks import CargoKind, Chunk
from stowgui.planning.optimiser.problem.kernel_problem import Problem, Solution
from stowgui.planning.optimiser.problem.settings import Settings


def sketch_of(problem: Problem, settings: Settings, start: Solution) -> tuple[Problem, Solution]:
    """The problem with one chunk for each trip and region, and the stays of `start` for it."""
    rooms = Counter[tuple[Trip, Region]]()
    for chunk in problem.chunks:
        rooms[chunk.kind.trip, chunk.kind.region] += chunk.room
    sketch = copy(problem)
    sketch.settings = settings
    chunks = (Chunk(CargoKind(trip, room, region), room) for (trip, region), room in rooms.items())
    sketch.chunks = sorted(chunks, key=lambda chunk: (chunk.kind.trip, chunk.room))
    routes = np.array([1 << chunk.kind.trip[0] | 1 << chunk.kind.trip[1] for chunk in sketch.chunks])
    return sketch, Solution(start.legs, start.starts, routes, np.full(len(routes), NOWHERE))
