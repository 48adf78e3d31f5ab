"""The ship editor's changes to a deck's outline and obstacles, which its panels follow."""

from collections.abc import Sequence
from dataclasses import replace

from stowgui.editing.deck_map import closed_sides, followed, implied_marks, map_of
from stowgui.editing.grid_edits import covering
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
        raise InputError(f"The limit is {MAX_CORNERS} corners to an outline.")
    if 0 < len(outline) < 3:
        raise InputError("An outline needs at least 3 corners.")
    _check_reach([axis for corner in outline for axis in corner])
    if outline:
        is_first = len(design.decks) == 1 and not design.is_traced and not _mouths(design.decks[0])
        design = covering(drawn(design), outline, shrinks=is_first)
    return _reshaped(design, index, replace(design.decks[index], outline=tuple(outline)))


def with_obstacles(design: ShipDesign, index: int, obstacles: Sequence[Obstacle]) -> ShipDesign:
    if len(obstacles) > MAX_OBSTACLES:
        raise InputError(f"The limit is {MAX_OBSTACLES} obstacles to a deck.")
    _check_reach([figure for obstacle in obstacles for figure in obstacle])
    return _reshaped(drawn(design), index, replace(design.decks[index], obstacles=tuple(obstacles)))


def with_obstacle(
    design: ShipDesign, index: int, old: Obstacle | None, new: Obstacle | None, mirror: bool = False
) -> ShipDesign:
    """Adds, changes or removes one. With `mirror`, its image on the other side goes with it."""
    obstacles = list(design.decks[index].obstacles)
    changes = [(old, new)]
    if mirror and (not old or (_mirrored(old) in obstacles and _mirrored(old) != old)):
        changes.append((old and _mirrored(old), new and _mirrored(new)))
    for before, after in changes:
        at = obstacles.index(before) if before else len(obstacles)
        obstacles[at : at + 1] = [after] if after else []
    return with_obstacles(design, index, list(dict.fromkeys(obstacles)))


def with_shape_of(design: ShipDesign, index: int, source: int) -> ShipDesign:
    """Another deck's outline, obstacles, panels and bulkheads. The deck keeps its ramps and its figures."""
    deck, model = design.decks[index], design.decks[source]
    marks = replace(model, map=without_ramps(model)).marks | _mouths(deck)
    shaped = replace(deck, outline=model.outline, obstacles=model.obstacles, bulkheads=model.bulkheads)
    return with_deck(design, index, replace(shaped, map=map_of(marks, design.rows, design.bays)))


def _mirrored(obstacle: Obstacle) -> Obstacle:
    return obstacle._replace(y=round(-obstacle.y - obstacle.width, 3))


def _mouths(deck: Deck) -> dict[Cell, str]:
    return {cell: mark for cell, mark in deck.marks.items() if mark not in (PANEL, CASING)}


def _check_reach(figures: Sequence[float]) -> None:
    if any(abs(figure) > FAR_M for figure in figures):
        raise InputError(f"Nothing can be drawn more than {FAR_M:,} m from the stern. Check the scale.")


def _reshaped(design: ShipDesign, index: int, deck: Deck) -> ShipDesign:
    old = design.decks[index]
    # A first outline decides every cell. Without any, obstacles do not add floor outside the painted hull.
    before = {} if deck.outline and not old.outline else implied_marks(design, old)
    marks = {
        cell: followed(old.marks.get(cell, OUTSIDE), before.get(cell), implied)
        for cell, implied in implied_marks(design, deck).items()
        if deck.outline or cell in old.marks
    }
    deck = replace(deck, map=map_of(marks, design.rows, design.bays))
    was_closed, closed = closed_sides(design, old), closed_sides(design, deck)
    bulkheads = (old.bulkheads - (was_closed - closed)) | (closed - was_closed)
    return with_deck(design, index, replace(deck, bulkheads=bulkheads))
