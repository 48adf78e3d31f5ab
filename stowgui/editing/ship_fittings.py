"""The ship editor's changes to drawn ramps, quay doors, pillars, sockets and living quarters."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import shapely

from stowgui.editing.ramp_panels import door_mouth
from stowgui.editing.shape_edits import check_reach, drawn, follow_shape
from stowgui.editing.ship_edits import mark_cell, with_deck, with_ramp_note, without_ramp
from stowgui.model.design import MAX_OBSTACLES, MAX_PILLARS, PANEL, QUAY, RampNote, ShipDesign
from stowgui.model.errors import InputError
from stowgui.model.floor import cell_box
from stowgui.model.shapes import LEAST_WAY_M, Door, Obstacle, PillarRow, Slope, Sockets
from stowgui.model.ways_in import quay_panel

_Part = TypeVar("_Part")


def with_slope(design: ShipDesign, old: RampNote | None, slope: Slope, decks: tuple[int, int]) -> ShipDesign:
    """Draws a ramp between two decks, or redraws an `old` one, which keeps its limits."""
    if min(slope.length_m, slope.width_m) < LEAST_WAY_M:
        raise InputError(f"A ramp must be at least {LEAST_WAY_M:g} m long and wide.")
    check_reach(slope.box)
    if not all(design.decks[index].cells for index in decks):
        raise InputError("A ramp needs floor on both its decks.")
    after = without_ramp(design, old) if old else design
    ends = tuple((index, after.decks[index].cells[0]) for index in sorted(decks))
    note = replace(old or RampNote(), letter="", ends=ends, slope=slope)
    return _reshape_for_ramps(design, with_ramp_note(drawn(after), note, note))


def without_drawn_ramp(design: ShipDesign, note: RampNote) -> ShipDesign:
    """The floor under it comes back."""
    return _reshape_for_ramps(design, without_ramp(design, note))


def undrawn_ramp_at(design: ShipDesign, index: int, slope: Slope) -> RampNote | None:
    """A ramp that is only marked in a panel which the slope lies in."""
    x, y, length, width = slope.box
    body = shapely.box(x, y, x + length, y + width)
    for note in design.all_ramps:
        ends = design.ends_of(note)
        is_here = any(deck == index and cell_box(design, cell).intersection(body).area for deck, cell in ends)
        if is_here and not note.slope:
            return note
    return None


def with_door(design: ShipDesign, index: int, old: Door | None, new: Door | None) -> ShipDesign:
    """Adds, changes or removes one. The panel that meets the quay goes with it."""
    if new and new.width_m < LEAST_WAY_M:
        raise InputError(f"A door must be at least {LEAST_WAY_M:g} m wide.")
    check_reach([*new.one, *new.other] if new else [])
    doors = _apply_changes(design.decks[index].doors, [(old, new)])
    left = old and quay_panel(design, index, old)
    if left and all(quay_panel(design, index, door) != left for door in doors if door != new):
        design = mark_cell(design, (index, left), PANEL)
    if new and (cell := door_mouth(design, index, new)):
        design = mark_cell(design, (index, cell), QUAY)
    return with_deck(drawn(design), index, replace(design.decks[index], doors=doors))


def with_pillars(
    design: ShipDesign, index: int, old: PillarRow | None, new: PillarRow | None, mirror: bool = False
) -> ShipDesign:
    """Adds, changes or removes a row. With `mirror`, its image on the other side goes with it."""
    deck, changes = design.decks[index], [(old, new)]
    if mirror and (not old or (_mirror(old) in deck.pillars and _mirror(old) != old)):
        changes.append((old and _mirror(old), new and _mirror(new)))
    rows = _apply_changes(deck.pillars, changes)
    if sum(row.pillars for row in rows) > MAX_PILLARS:
        raise InputError(f"The limit is {MAX_PILLARS} pillars on each deck.")
    check_reach([*new.first, *new.last] if new else [])
    return with_deck(replace(design, pillar_m=design.pillar_m or 0), index, replace(deck, pillars=rows))


def with_sockets(design: ShipDesign, index: int, old: Sockets | None, new: Sockets | None) -> ShipDesign:
    deck = design.decks[index]
    check_reach(new or [])
    return with_deck(design, index, replace(deck, sockets=_apply_changes(deck.sockets, [(old, new)])))


def with_quarters(design: ShipDesign, index: int, old: Obstacle | None, new: Obstacle | None) -> ShipDesign:
    """Adds, changes or removes a box of living quarters."""
    deck = design.decks[index]
    check_reach(new or [])
    return with_deck(design, index, replace(deck, quarters=_apply_changes(deck.quarters, [(old, new)])))


def _reshape_for_ramps(before: ShipDesign, after: ShipDesign) -> ShipDesign:
    for index, deck in enumerate(before.decks):
        if before.ramps_on(deck) != after.ramps_on(deck):
            after = follow_shape(before, after, index)
    return after


def _apply_changes(
    parts: Sequence[_Part], changes: Sequence[tuple[_Part | None, _Part | None]]
) -> tuple[_Part, ...]:
    kept = list(parts)
    for old, new in changes:
        at = kept.index(old) if old else len(kept)
        kept[at : at + 1] = [new] if new else []
    if len(kept) > MAX_OBSTACLES:
        raise InputError(f"The limit is {MAX_OBSTACLES} of these on each deck.")
    return tuple(dict.fromkeys(kept))


def _mirror(row: PillarRow) -> PillarRow:
    return row._replace(y=0.0 - row.y, step_y=0.0 - row.step_y)
