"""All that the kernel reads and writes, as one fixed-size record.

A record is passed as one pointer, so small functions cost nothing, and pages never touched take no memory.

A panel offers its room in a series of *occupancy intervals*, each from one port to a later one. They are held as
two masks: `legs` has a bit for each leg that an interval covers, `starts` for each port at which one begins.

A *chunk* is a few vehicles, and its `route` has a bit for each port at which they are handled (none if they are
left ashore). A chunk takes room from the intervals of any panels. Or it is *nested*: assigned to one *host* panel,
where its trip contains or lies within each other trip that it meets, so that the last in is the first out.
"""

from typing import Any

import numpy as np

from stowgui.model.design import MAX_PANELS
from stowgui.model.voyage import MAX_PORTS
from stowgui.planning.optimiser.problem.admission import MOST_LAYERS
from stowgui.planning.optimiser.problem.ballast_planes import MOST_PLANES
from stowgui.planning.optimiser.problem.strength_planes import MOST_STRENGTH_PLANES

PANELS = MAX_PANELS + 16
"""Padded, so that the rows of `distance` do not compete for the same cache lines."""
MAX_LINKS = 8 * PANELS
MAX_CHUNKS = 60_000
MOST_REROUTED = 250
PORTS = MAX_PORTS + 1
FAR = 30_000
"""The distance of a panel that cannot be reached."""
NOWHERE = -1
"""No panel, or no chunk."""
ASHORE_COST = 500
"""In restows, for each vehicle."""
MOVES = ("trade", "splice", "open_or_close", "drop", "copy", "slide", "extend", "nest", "redirect")

BENDING_ARMS = "aft", "mid", "fore"
"""The moments of the cargo about her quarter points and amidships, which bend her there."""

State = Any

_USE = [
    ("loads", "i8"),  # ports at which its intervals or its nested chunks begin
    ("discharges", "i8"),
    ("covered", "i8"),  # legs on which it holds anything
    ("blocked", "i8"),  # ports at which it cannot be driven through
]
_PANEL = np.dtype(
    [
        ("legs", "i8"),
        ("starts", "i8"),
        ("stops", "i8"),
        ("reached", "i8"),  # ports at which it can be driven into
        ("dominates", "i8"),  # ports at which it dominated some cargo, at the last update
        *_USE,
        ("shared_legs", "i8"),  # on which it has nested chunks or fixed cargo
        ("fixed_legs", "i8"),  # on which it has cargo that may not move
        ("fixed_blocked", "i8"),
        ("fixed_needed", "i8"),
        ("quay", "i8"),  # ports at which it is a quay ramp in use
        ("home_starts", "i8"),  # the intervals of the plan being mended
        ("home_stops", "i8"),
        ("capacity", "i4"),
        ("reserve", "i4"),  # held back from each interval, for rounding to whole vehicles
        ("layers", "i4"),  # those that its room counts in
        ("first_nested", "i4"),
        ("is_touched", "i4"),
        ("deck", "i4"),
        ("work", "f4"),  # its room, with more for the ramps on the way to it
        ("drive_cost", "f4"),  # of each step, each time it is filled or emptied
        ("walled_cost", "f4"),  # of standing empty and out of reach at a port
        ("x", "f4"),
        ("y", "f4"),
        ("z", "f4"),
        *((name, "f4") for name in BENDING_ARMS),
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
        ("listed_at", "i4"),  # its place in `indirect` or `nested`
        ("host", "i4"),  # the panel in which it is nested
        ("next_nested", "i4"),  # in that panel
        ("home", "i4"),  # its host in the plan being mended
    ],
    align=True,
)
_LINKS = np.dtype([("first", "i4", PANELS + 1), ("to", "i4", MAX_LINKS)], align=True)
_LIST = np.dtype([("count", "i8"), ("chunks", "i4", MAX_CHUNKS)], align=True)
_TRIPS = np.dtype([("ons", "i8"), ("offs", "i8", PORTS)], align=True)
_CHANGE = np.dtype([("panel", "i8"), ("legs", "i8"), ("starts", "i8")], align=True)
_PLACE = np.dtype([("chunk", "i8"), ("route", "i8"), ("host", "i8")], align=True)
_INTERVAL = np.dtype([("off", "i4"), ("room", "i4"), ("patch_room", "i4")], align=True)
_FILL = np.dtype(
    [
        ("size", "i4"),  # of the smallest vehicle that is confined to the layer
        ("mixed_in", "i4"),  # the layers of those of other sizes
        ("gap", "i4"),  # of a patch where they mix
        ("patches", "i4"),  # how many such there are
    ],
    align=True,
)
_PLANE = np.dtype([(name, "f8") for name in ("level", "t", "x", "y", "z", *BENDING_ARMS)], align=True)
_LEG = np.dtype(
    [
        *((name, "f8") for name in ("t", "x", "y", "z", *BENDING_ARMS)),  # the cargo's tonnes and moments
        ("cost", "f8"),  # of its ballast: the highest of its planes
        ("trial_cost", "f8"),
        ("highest", "i8"),
        ("trial_highest", "i8"),
        ("plane_count", "i8"),
        ("planes", _PLANE, MOST_PLANES + MOST_STRENGTH_PLANES),
    ],
    align=True,
)

STATE = np.dtype(
    [
        ("random", "u8"),
        ("is_stale", "i8"),  # the intervals and routes were written from outside
        ("moves_to_dominators", "i8"),
        ("panel_count", "i8"),
        ("chunk_count", "i8"),
        ("port_count", "i8"),
        ("layer_count", "i8"),
        ("has_rounding", "i8"),
        ("least_room", "i8"),  # of any chunk
        ("most_nested", "i8"),  # the room that the nested chunks of one trip may take; 0 forbids nesting
        ("mean_density", "f8"),  # tonnes for each unit of room; 0 if weight does not matter
        ("odds", [(move, "i8") for move in MOVES]),  # cumulative
        # The objective, and its weights.
        ("restows", "i8"),
        ("layout_cost", "f8"),
        ("ashore", "i8"),
        ("nested_units", "i8"),
        ("shortage", "f8"),  # in the relaxation, what the trips lack of their room, less that at the start
        ("at_home", "i8"),  # room that is used as in the plan being mended
        ("cut_off", "i8"),  # times that a panel is needed and out of reach: 0 in every accepted state
        ("restow_cost", "f8"),
        ("shortage_cost", "f8"),  # above 0 in the relaxation, where every chunk keeps to its own trip
        ("slight_shortage", "f8"),  # up to this, a shortage costs less than in proportion
        ("multiplier_step", "f8"),  # of the subgradient method
        (
            "multipliers",
            "f4",
            (PORTS, PORTS),
        ),  # Lagrange's, of each trip's room, as a share of `shortage_cost`
        ("border_cost", "f8"),
        ("discharge_weight", "f8"),  # of a border between ports of discharge, against ports of loading
        ("distance_penalty", "f8", PORTS),  # of each step to a panel that is worked at a port
        ("has_path_costs", "i8"),
        ("way_cost", "f8", PORTS),  # of each step of way at a port, shared by its users
        ("overtime_cost", "f8"),  # of each hour that a deck is worked beyond its share of a call
        ("hours_a_room", "f8", PORTS),  # for one gang to fill or empty a unit of room
        ("overtime", "f8", (PORTS, PANELS)),  # by deck; negative while it has less than its share
        ("deck_charge", "f8"),  # the fixed charge for each deck that a port discharges
        ("discharged", "i2", (PORTS, PANELS)),  # by deck, the panels with an interval that ends at a port
        ("nesting_cost", "f8"),
        ("moving_cost", "f8"),  # of each unit of room that leaves its home
        # The move being tried. Applying it swaps the new masks with the old.
        ("change_count", "i8"),
        ("changes", _CHANGE, 2),
        ("is_trade", "i8"),
        ("forced", _PLACE),
        ("last_host", "i8"),
        ("reweighed", "i8"),  # legs whose moments have changed
        ("rerouted_count", "i8"),
        ("touched_count", "i8"),
        ("logged_count", "i8"),
        ("shrunk", _TRIPS),
        ("grown", _TRIPS),
        ("came_from", "i8", PORTS),
        # The table: room left for each trip, in each layer of admission.
        ("offered", "i8", PORTS),  # for each port, the ports that some interval runs to
        ("hop_count", "i4", (PORTS, PORTS)),  # restowed chunks that ride this trip
        ("shortcut_count", "i4", (PORTS, PORTS)),  # restowed chunks that it would save a restow
        ("free", "i4", (PORTS, PORTS, MOST_LAYERS + 1)),
        ("fills", _FILL, (PORTS, PORTS, MOST_LAYERS + 1)),
        ("interval_count", "i4", (PORTS, PORTS)),
        ("first_chunk", "i4", (PORTS, PORTS)),  # chunks are sorted by trip
        ("last_chunk", "i4", (PORTS, PORTS)),
        ("nested_room", "i4", (PORTS, PORTS)),  # of the nested chunks that are not at home
        ("density", "f4", (PORTS, PORTS)),
        ("voyage", _LEG, PORTS),
        ("panels", _PANEL, PANELS),
        ("intervals", _INTERVAL, (PORTS, PANELS)),  # by the port at which they begin
        ("taken", "i4", (PANELS, PORTS)),  # by nested chunks and fixed cargo, on each leg
        ("home_room", "i4", (PANELS, PORTS)),  # of the home interval that starts at each port
        ("fixed_crossing", "i8", (PANELS, PORTS)),  # from each port, where the trips that cross it end
        ("chunks", _CHUNK, MAX_CHUNKS),
        ("boarding_order", "i4", MAX_CHUNKS),
        ("indirect", _LIST),  # chunks that are restowed or ashore
        ("nested", _LIST),
        ("onward", _LINKS),
        ("backward", _LINKS),
        ("beside", _LINKS),
        ("distance", "i2", (PORTS, PANELS)),
        ("dominator", "i2", (PORTS, PANELS)),  # immediate: the last that all ways to this one pass
        ("dominated", "i4", PANELS),  # the needed panels that each one dominates
        ("path_costs", "f4", (PORTS, PANELS)),  # in steps of way
        ("queue", "i4", 8 * PANELS),
        ("lost", "i4", PANELS),
        ("lost_distance", "i4", PANELS),
        # Journals, to undo a rejected move.
        ("rerouted", _PLACE, MOST_REROUTED + 1),
        ("touched", np.dtype([("panel", "i8"), *_USE], align=True), PANELS),
        ("logged", "i2", (16 * PANELS, 3)),
    ],
    align=True,
)


def new_state() -> State:
    return np.zeros(1, STATE).view(np.recarray)[0]
