"""Filling what the lanes of a section leave, mostly athwartships."""

from stowgui.computer.compiling import compiled
from stowgui.layout.geometry.records import FAR
from stowgui.layout.parking.kernel.bench import CELLS, STRIPS, Bench
from stowgui.layout.parking.kernel.lanes import first_free


@compiled
def fill_corners(bench: Bench, count: int) -> int:
    """Park the units that are due next where no lane could use the floor. Returns the new count."""
    scene = bench.scenes[0]
    for index in range(count):
        _add_body(bench, index)
    while count < scene.units:
        is_parked = False
        for is_turned in range(2 - bench.units[count].is_heavy):
            is_parked = is_parked or _park(bench, count, is_turned)
        if not is_parked:
            break
        _add_body(bench, count)
        count += 1
    return count


@compiled
def _add_body(bench: Bench, index: int) -> None:
    unit, slot, body = (
        bench.units[index],
        bench.slots[index],
        bench.blockers[bench.scenes[0].blockers + index],
    )
    half_x, half_y, body.gap_x, body.gap_y = unit.half_length, unit.half_width, unit.end_gap, unit.side_gap
    if slot.is_turned:
        half_x, half_y, body.gap_x, body.gap_y = half_y, half_x, unit.side_gap, unit.end_gap
    body.x0, body.x1, body.y0, body.y1 = slot.x - half_x, slot.x + half_x, slot.y - half_y, slot.y + half_y
    body.is_solid, body.legs, body.stays, body.kinds = 1, unit.legs, 0, 0


@compiled
def _park(bench: Bench, index: int, is_turned: int) -> bool:
    scene, unit, slot, listed = bench.scenes[0], bench.units[index], bench.slots[index], bench.listed
    half_x, half_y = (unit.half_width, unit.half_length) if is_turned else (unit.half_length, unit.half_width)
    scratch, no_anchor = STRIPS, FAR
    y = max(unit.y_min, scene.y_origin + half_y)
    while y <= min(unit.y_max, scene.y_origin + scene.cell * CELLS):
        count = 0
        for at in range(scene.blockers + index):
            if (
                bench.blockers[at].y0 - scene.most_gap - half_y
                < y
                < bench.blockers[at].y1 + scene.most_gap + half_y
            ):
                count += 1
                listed[scratch, count] = at
        listed[scratch, 0] = count
        scene.sidestep = FAR
        x = max(scene.x_start + half_x, unit.x_min)
        x = first_free(scene, bench.blockers, listed, scratch, unit, is_turned, x, y, no_anchor)
        if x + half_x <= scene.x_end and x <= unit.x_max and _is_among_its_like(bench, index, x, y):
            # Where the floor goes on, the next section's lanes make better use of it.
            ahead = x + 2 * (unit.half_length - unit.half_width)
            if (
                first_free(scene, bench.blockers, listed, scratch, unit, is_turned, ahead, y, no_anchor)
                > ahead
            ):
                slot.x, slot.y, slot.is_turned = x, y, is_turned
                return True
        y += scene.sidestep
    return False


@compiled
def _is_among_its_like(bench: Bench, index: int, x: int, y: int) -> bool:
    """Beside cargo of another trip it would wall that in, or be walled in."""
    for other in range(index):
        unit, slot = bench.units[other], bench.slots[other]
        if unit.legs != bench.units[index].legs and abs(slot.x - x) + abs(slot.y - y) < 4 * unit.half_length:
            return False
    return True
