"""A driver parks by something that stands near. So, as a deck empties, what is left should hang on to its steel."""

from typing import Any

from stowgui.computer.compiling import compiled, outlined

MARK_MM = 970
"""A metre, with some to spare."""


@compiled
def is_mark(box: Any, other: Any) -> bool:
    along, across = max(box.x0 - other.x1, other.x0 - box.x1), max(box.y0 - other.y1, other.y0 - box.y1)
    return bool(max(along, across) < MARK_MM)


@outlined
def would_strand(floor: Any, index: int) -> bool:
    """Whether a driver's going would leave one more island of vehicles, whose first has nothing to park by."""
    scene, driver = floor.scenes[0], floor.drivers[index]
    first_visit, islands, is_held = scene.visits + 1, 0, False
    for at in range(driver.first_near, driver.end_marks):
        other = floor.near[at]
        if other >= len(floor.drivers):
            is_held = True
        elif floor.boxes[other].is_there and floor.drivers[other].visit < first_visit:
            if _is_island(floor, other, index, first_visit):
                islands += 1
            else:
                is_held = True
    return islands > (0 if is_held else 1)


@compiled
def _is_island(floor: Any, start: int, going: int, first_visit: int) -> bool:
    """An island is visited whole, so one that an earlier visit has met is held by something."""
    scene, found, done, count = floor.scenes[0], floor.island, 0, 1
    scene.visits += 1
    found[0], floor.drivers[start].visit = start, scene.visits
    while done < count:
        driver = floor.drivers[found[done]]
        done += 1
        for at in range(driver.first_near, driver.end_marks):
            other = floor.near[at]
            if other >= len(floor.drivers):
                return False
            if other == going or not floor.boxes[other].is_there:
                continue
            if floor.drivers[other].visit < first_visit:
                found[count], floor.drivers[other].visit = other, scene.visits
                count += 1
            elif floor.drivers[other].visit < scene.visits:
                return False
    return True
