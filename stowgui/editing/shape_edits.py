"""The ship editor's changes to a deck's outline and obstacles, which its panels follow."""

from collections.abc import Sequence
from dataclasses import replace

from stowgui.editing.deck_map import closed_sides, implied_marks, map_of, update_mark, with_solid_ramps
from stowgui.editing.grid_edits import fit_grid_to_outline
from stowgui.editing.ramp_panels import connect_ramps
from stowgui.editing.ship_edits import with_deck, without_ramps
from stowgui.model.design import (
    CASING,
    FAR_M,
    MAX_CORNERS,
    MAX_OBSTACLES,
    OUTSIDE,
    PANEL,
    Cell,
    Deck,
    Obstacle,
    Point,
    ShipDesign,
)
from stowgui.model.errors import InputError

USUAL_PILLAR_M = 0.5


def drawn(design: ShipDesign) -> ShipDesign:
    return design if design.is_drawn else replace(design, pillar_m=USUAL_PILLAR_M)


def with_outline(design: ShipDesign, index: int, outline: Sequence[Point]) -> ShipDesign:
    """The grid grows to hold it, and is cut down to the first outline of a ship with one deck."""
    if len(outline) > MAX_CORNERS:
        raise InputError(f"The limit is {MAX_CORNERS} corners for each outline.")
    if 0 < len(outline) < 3:
        raise InputError("An outline needs at least 3 corners.")
    check_reach([axis for corner in outline for axis in corner])
    if outline:
        is_first = len(design.decks) == 1 and not design.is_traced and not _mouths(design.decks[0])
        design = fit_grid_to_outline(drawn(design), outline, shrinks=is_first)
    return _reshape_deck(design, index, replace(design.decks[index], outline=tuple(outline)))


def with_obstacles(design: ShipDesign, index: int, obstacles: Sequence[Obstacle]) -> ShipDesign:
    if len(obstacles) > MAX_OBSTACLES:
        raise InputError(f"The limit is {MAX_OBSTACLES} obstacles on each deck.")
    check_reach([figure for obstacle in obstacles for figure in obstacle])
    return _reshape_deck(drawn(design), index, replace(design.decks[index], obstacles=tuple(obstacles)))


def with_obstacle(
    design: ShipDesign, index: int, old: Obstacle | None, new: Obstacle | None, mirror: bool = False
) -> ShipDesign:
    """Adds, changes or removes one. With `mirror`, its image on the other side goes with it."""
    obstacles = list(design.decks[index].obstacles)
    changes = [(old, new)]
    if mirror and (not old or (_mirror(old) in obstacles and _mirror(old) != old)):
        changes.append((old and _mirror(old), new and _mirror(new)))
    for before, after in changes:
        at = obstacles.index(before) if before else len(obstacles)
        obstacles[at : at + 1] = [after] if after else []
    return with_obstacles(design, index, list(dict.fromkeys(obstacles)))


def with_shape_of(design: ShipDesign, index: int, source: int) -> ShipDesign:
    """Another deck's outline, obstacles, pillars, panels and bulkheads. The deck keeps its ramps and its figures."""
    deck, model = design.decks[index], design.decks[source]
    marks = replace(model, map=without_ramps(model)).marks | _mouths(deck)
    shaped = replace(
        deck,
        outline=model.outline,
        obstacles=model.obstacles,
        pillars=model.pillars,
        bulkheads=model.bulkheads,
    )
    shaped = replace(shaped, map=map_of(marks, design.rows, design.bays))
    # The panels were those round the other deck's ramps, and must now follow this one's.
    as_copied = _with_only(
        replace(design, ramps=()), index, with_solid_ramps(design, replace(shaped, name=model.name))
    )
    if design.ramps_on(deck) or design.ramps_on(model):
        return follow_shape(as_copied, _with_only(design, index, shaped), index)
    return with_deck(design, index, shaped)


def _mirror(obstacle: Obstacle) -> Obstacle:
    return obstacle._replace(y=round(-obstacle.y - obstacle.width, 3))


def _mouths(deck: Deck) -> dict[Cell, str]:
    return {cell: mark for cell, mark in deck.marks.items() if mark not in (PANEL, CASING)}


def check_reach(figures: Sequence[float]) -> None:
    if any(abs(figure) > FAR_M for figure in figures):
        raise InputError(f"Nothing can be drawn more than {FAR_M:,} m from the stern. Check the scale.")


def _reshape_deck(design: ShipDesign, index: int, deck: Deck) -> ShipDesign:
    return follow_shape(design, _with_only(design, index, deck), index)


def follow_shape(before: ShipDesign, after: ShipDesign, index: int) -> ShipDesign:
    """`after`, with a deck's panels and bulkheads following what has changed in its shape."""
    deck = after.decks[index]
    old, new = with_solid_ramps(before, before.decks[index]), with_solid_ramps(after, deck)
    # A first outline decides every cell. Without any, obstacles do not add floor outside the painted hull.
    was_implied = {} if deck.outline and not old.outline else implied_marks(after, old)
    marks = {
        cell: update_mark(deck.marks.get(cell, OUTSIDE), was_implied.get(cell), implied)
        for cell, implied in implied_marks(after, new).items()
        if deck.outline or cell in deck.marks
    }
    rows = map_of(marks, after.rows, after.bays)
    was_closed, closed = closed_sides(after, old), closed_sides(after, replace(new, map=rows))
    deck = replace(deck, map=rows, bulkheads=(old.bulkheads - (was_closed - closed)) | (closed - was_closed))
    ramped = connect_ramps(_with_only(after, index, deck))
    return with_deck(_with_only(ramped, index, after.decks[index]), index, ramped.decks[index])


def _with_only(design: ShipDesign, index: int, deck: Deck) -> ShipDesign:
    """Replace one deck, without updating the ramps, bulkheads or settings that depend on it."""
    return replace(design, decks=(*design.decks[:index], deck, *design.decks[index + 1 :]))
