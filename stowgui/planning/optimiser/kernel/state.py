"""All that the kernel reads and writes, as one fixed-size record.

A record is passed as one pointer, so small functions cost nothing, and pages never touched take no memory.

A panel offers its room to a series of *stays*, held as two masks: `legs`
has a bit for each leg that a stay covers, `starts` for each port at which one begins. A *chunk* is a few
vehicles, and its `route` has a bit for each port at which they are handled (none if they stay ashore).
"""

from typing import Any

import numpy as np

from stowgui.model.design import MAX_PANELS
from stowgui.model.voyage import MAX_PORTS

PANELS = MAX_PANELS + 16
"""Padded, so that the rows of `distance` do not compete for the same cache lines."""
MAX_LINKS = 8 * PANELS
MAX_CHUNKS = 60_000
MAX_LAYERS = 16
PORTS = MAX_PORTS + 1
FAR = 30_000
"""The distance of a panel that cannot be reached."""
ASHORE_COST = 500
"""In restows, for each vehicle."""

State = Any

_PANEL = np.dtype(
    [
        ("legs", "i8"),
        ("starts", "i8"),
        ("stops", "i8"),
        ("blocked", "i8"),  # ports at which it cannot be driven through
        ("reached", "i8"),  # ports at which it can be driven into
        ("fixed_legs", "i8"),  # on which it has cargo that may not move
        ("fixed_ends", "i8"),  # ports at which that is handled, which no stay may run past
        ("fixed_blocked", "i8"),
        ("fixed_needed", "i8"),
        ("capacity", "i4"),
        ("shared", "i4"),  # the room left on the fixed legs
        ("layers", "i4"),  # those that its room counts in
        ("drive_cost", "f4"),  # of each step, each time it is filled or emptied
        ("walled_cost", "f4"),  # of standing empty and out of reach at a port
        ("is_gate", "i4"),
    ],
    align=True,
)
_CHUNK = np.dtype(
    [
        ("route", "i8"),
        ("on", "i4"),
        ("off", "i4"),
        ("units", "i4"),
        ("room", "i4"),
        ("layers", "i4"),  # those that it is confined to
        ("listed_at", "i4"),  # its place in `indirect`, or -1
    ],
    align=True,
)
_LINKS = np.dtype([("first", "i4", PANELS + 1), ("to", "i4", MAX_LINKS)], align=True)
_CHANGE = np.dtype([("panel", "i8"), ("legs", "i8"), ("starts", "i8")], align=True)

STATE = np.dtype(
    [
        ("random", "u8"),
        ("panel_count", "i8"),
        ("chunk_count", "i8"),
        ("port_count", "i8"),
        ("layer_count", "i8"),
        ("least_room", "i8"),  # of any chunk
        # The objective, and its weights.
        ("restows", "i8"),
        ("layout_cost", "f8"),
        ("cut_off", "i8"),  # times that a panel is needed and out of reach: 0 in every accepted state
        ("restow_cost", "f8"),
        ("border_cost", "f8"),
        ("move_odds", "i8", 8),
        # The move being tried. Applying it swaps the new masks with the old.
        ("change_count", "i8"),
        ("changes", _CHANGE, 2),
        ("forced_chunk", "i8"),
        ("forced_route", "i8"),
        ("shrunk_count", "i8"),
        ("grown_count", "i8"),
        ("shrunk", "i4", 4 * PORTS),
        ("grown", "i4", 4 * PORTS),
        ("rerouted_count", "i8"),
        ("logged_count", "i8"),
        ("indirect_count", "i8"),
        ("came_from", "i8", PORTS),
        # The table: room left for each trip, in each layer of admission.
        ("offered", "i8", PORTS),  # for each port, the ports that some stay runs to
        ("stay_count", "i4", (PORTS, PORTS)),
        ("hop_count", "i4", (PORTS, PORTS)),  # restowed chunks that ride this trip
        ("wish_count", "i4", (PORTS, PORTS)),  # restowed chunks that it would save a restow
        ("free", "i4", (PORTS, PORTS, MAX_LAYERS)),
        ("first_chunk", "i4", (PORTS, PORTS)),  # chunks are sorted by trip
        ("last_chunk", "i4", (PORTS, PORTS)),
        ("panels", _PANEL, PANELS),
        ("chunks", _CHUNK, MAX_CHUNKS),
        ("indirect", "i4", MAX_CHUNKS),  # chunks that are restowed or ashore
        ("onward", _LINKS),
        ("backward", _LINKS),
        ("beside", _LINKS),
        ("distance", "i2", (PORTS, PANELS)),
        ("queue", "i4", 8 * PANELS),
        ("lost", "i4", PANELS),
        ("lost_distance", "i4", PANELS),
        # Journals, to undo a rejected move.
        ("rerouted", "i8", (256, 2)),
        ("logged", "i2", (16 * PANELS, 3)),
    ],
    align=True,
)


def new_state() -> State:
    return np.zeros(1, STATE).view(np.recarray)[0]
