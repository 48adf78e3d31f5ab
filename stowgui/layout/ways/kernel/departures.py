"""Driving vehicles off a deck, each once a lane has come to it and it can get out of its place."""

from typing import Any, NamedTuple

from stowgui.layout.geometry.records import FAR, record
from stowgui.layout.ways.kernel.landmarks import LANDMARK_MM, is_landmark, would_strand
from stowgui.layout.ways.kernel.manoeuvres import (
    BOXED_IN,
    HEAVY_RADIUS,
    MOST_OBSTACLES,
    RADIUS,
    REACH,
    Search,
    find_way_out,
)
from stowgui.system.jit import borrow, compiled, entry_point, inlined

REACHED, STEEL = -1, 64
"""In the mesh. Any other figure is how many vehicles keep a lane's middle from the point."""
NO_TUG, TIGHT, CUT_OFF = 1, 2, 3
"""Waivers: a vehicle goes though its tug has no room, though it is boxed in, or even though no lane has come to it."""
STRAIGHT, EASY, SHUNTING = 0, 1, 2
"""How hard a driver tries. The last is the limit of the rules: forward, back, forward, back."""
QUICKEST, TIDILY, NOT_YET = range(3)
"""Manners of driving off. The second goes rank by rank, and holds back those that others are parked by.

In the last nobody goes, and the queue is left saying who could.
"""
_EASY_LEGS, _MOST_LEGS = 1, 4
_EASY_CIRCLE, _SHUNTING_CIRCLE = 1.35, 1.0
"""Times the tightest circle, so that no move needs a perfect driver."""
_EASY_MARGIN, _SHUNTING_MARGIN = 0.01, 0.004
"""In lengths, around every obstacle."""
_HASH_FACTOR, _HASH_BITS = 0x5851F42D4C957F2D, 50
_MOUTH_MM = 1_500
"""A lane starts this near to the mouth of a ramp, whatever is parked there."""
_TUG_SLACK_MM = 500
"""A tug can stand at an angle to its trailer, so it clears what reaches only this far into the lane."""


SCENE = record("x0", "y0", "step", "gone", "visits")
BOX = record("x0", "x1", "y0", "y1", "is_there", "hash", "is_steel", "mesh")
EVERY_MESH = -1
"""Any other `mesh` of a box says that it is in the way only of that kind of lane, and of those who take it."""
DRIVER = record(
    *("x", "y", "half_length", "half_width", "nose_x", "nose_y", "is_heavy"),
    *("mouth_x", "mouth_y"),  # of the ramp that it leaves by
    "hash",  # of all the above
    "tug_room",  # the free floor that it needs at its nose
    "mesh",  # which one has its lanes
    "depth",  # how far its nearer end is from the ramp, along the ship; negative aft of it
    *(
        "first_near",
        "end_landmarks",
        "end_near",
    ),  # its stretch of `Floor.near`, which begins with its landmarks
    "visit",  # the last search for islands that met it
    *("waiver", "is_touched", "is_tight", "room"),  # `room` is what it has ahead and behind
    "can_drive",  # out of its place, whether or not its tug has room
)
FIXTURE = record("x0", "x1", "y0", "y1", "mesh", "is_mouth")


class DeckAtPort(NamedTuple):
    """A deck at one port."""

    scenes: Any
    drivers: Any
    """The vehicles that are worked."""
    boxes: Any
    """Their bodies, and then all else that is on the deck."""
    near: Any
    """For each driver, the boxes that it could meet."""
    meshes: Any
    """Points on the deck, for each kind of lane."""
    halves: Any
    """Of the width of each kind of lane."""
    fixtures: Any
    """The panels that a kind of lane may not cross, and the mouths where it begins."""
    queue: Any
    gone: Any
    """The drivers that have left, in order."""
    rank: Any
    island: Any
    flood: Any
    verdicts: Any
    """Of earlier searches, by the sum of the hashes of the driver and of all that stood near."""
    search: Search


@entry_point
def prepare_deck(deck: DeckAtPort) -> int:
    """Paint the meshes and list the neighbours. Returns how long `near` has to be."""
    scene, drivers = deck.scenes[0], len(deck.drivers)
    for at in range(len(deck.boxes)):
        box = deck.boxes[at]
        box.hash = _mix(_mix(_mix(_mix(1, box.x0), box.x1), box.y0), box.y1)
    for mesh in range(len(deck.halves)):
        for at in range(len(deck.boxes)):
            box = deck.boxes[at]
            if box.mesh in (EVERY_MESH, mesh):
                _paint(scene, deck.meshes[mesh], box, deck.halves[mesh], 1 if at < drivers else STEEL)
    for at in range(len(deck.fixtures)):
        fixture = deck.fixtures[at]
        if fixture.is_mouth:
            _paint(scene, deck.meshes[fixture.mesh], fixture, _MOUTH_MM, REACHED)
            _flood(deck, fixture.mesh, fixture, _MOUTH_MM)
        else:
            _paint(scene, deck.meshes[fixture.mesh], fixture, deck.halves[fixture.mesh], STEEL)
    count = 0
    for index in range(drivers):
        driver = deck.drivers[index]
        driver.first_near, reach = count, int(REACH * 2 * driver.half_length) + LANDMARK_MM
        driver.end_landmarks, bearing = count, 8 * driver.is_heavy + 3 * driver.nose_x + driver.nose_y
        driver.hash = _mix(_mix(_mix(deck.boxes[index].hash, bearing), driver.mouth_x), driver.mouth_y)
        for at in range(len(deck.boxes)):
            box = deck.boxes[at]
            if (
                max(box.x0 - driver.x, driver.x - box.x1) < reach
                and max(box.y0 - driver.y, driver.y - box.y1) < reach
                and at != index
                and box.mesh in (EVERY_MESH, driver.mesh)
            ):
                if count < len(deck.near):
                    deck.near[count] = at
                    if box.mesh == EVERY_MESH and is_landmark(box, deck.boxes[index]):
                        deck.near[count], deck.near[driver.end_landmarks] = (
                            deck.near[driver.end_landmarks],
                            at,
                        )
                        driver.end_landmarks += 1
                count += 1
        driver.end_near = count
    return count


@entry_point
def drive_off(deck: DeckAtPort, count: int, manner: int) -> None:
    """As many of the first `count` in the queue as can go."""
    deck = _borrow_deck(deck)
    if manner == NOT_YET:
        for at in range(count):
            deck.queue[at] = _can_leave(deck, deck.queue[at], SHUNTING)
        return
    least = effort = STRAIGHT if manner == QUICKEST else EASY
    while effort <= SHUNTING:
        before = deck.scenes[0].gone
        for at in range(count):
            index = deck.queue[at]
            if _may_leave(deck, index, effort, manner != QUICKEST):
                if manner != QUICKEST:
                    _drive_rank_off(deck, count, index, effort)
                    break
                _leave(deck, index)
        effort = effort + 1 if deck.scenes[0].gone == before else least


@entry_point
def manoeuvre(deck: DeckAtPort, index: int) -> int:
    """The last pose of one driver's way out, which is left in `deck.search`."""
    found = _search_way_out(deck, index, EASY)
    return _search_way_out(deck, index, SHUNTING) if found == BOXED_IN else found


@compiled
def _borrow_deck(deck: DeckAtPort) -> DeckAtPort:
    search = deck.search
    return DeckAtPort(
        borrow(deck.scenes),
        borrow(deck.drivers),
        borrow(deck.boxes),
        borrow(deck.near),
        borrow(deck.meshes),
        borrow(deck.halves),
        borrow(deck.fixtures),
        borrow(deck.queue),
        borrow(deck.gone),
        borrow(deck.rank),
        borrow(deck.island),
        borrow(deck.flood),
        borrow(deck.verdicts),
        Search(borrow(search.trials), borrow(search.obstacles), borrow(search.poses), borrow(search.seen)),
    )


@compiled
def _mix(digest: int, figure: int) -> int:
    """Small enough that thousands can be added up."""
    product = (digest + figure) * _HASH_FACTOR
    return (product ^ product >> 32) & (1 << _HASH_BITS) - 1


@compiled
def _drive_rank_off(deck: DeckAtPort, count: int, first: int, effort: int) -> None:
    """Those abreast of one that can go, from one side to the other."""
    leader, rank, size = deck.drivers[first], deck.rank, 0
    for at in range(count):
        index = deck.queue[at]
        driver = deck.drivers[index]
        is_abreast = abs(driver.depth - leader.depth) < leader.half_length and driver.depth * leader.depth > 0
        if deck.boxes[index].is_there and is_abreast:
            place = size
            while place and deck.drivers[rank[place - 1]].y > driver.y:
                rank[place] = rank[place - 1]
                place -= 1
            rank[place] = index
            size += 1
    is_reversed = _score_as_first(deck, rank[size - 1], effort) > _score_as_first(deck, rank[0], effort)
    for at in range(size):
        index = rank[size - 1 - at if is_reversed else at]
        if _may_leave(deck, index, effort if index == first else EASY, True):
            _leave(deck, index)


@compiled
def _score_as_first(deck: DeckAtPort, index: int, effort: int) -> int:
    """A rank goes from an end that is free, and best from that nearer to the ramp."""
    driver = deck.drivers[index]
    return int(FAR * _may_leave(deck, index, effort, True) - abs(driver.y - driver.mouth_y))


@inlined
def _may_leave(deck: DeckAtPort, index: int, effort: int, keeps_landmarks: bool) -> bool:
    return _can_leave(deck, index, effort) and not (keeps_landmarks and would_strand(deck, index))


@inlined
def _can_leave(deck: DeckAtPort, index: int, effort: int) -> bool:
    driver = deck.drivers[index]
    if not deck.boxes[index].is_there:
        return False
    driver.is_touched = driver.is_touched or _is_touched(deck, index)
    if not driver.is_touched and driver.waiver != CUT_OFF:
        return False
    driver.can_drive = _goes_straight(deck, index) or _can_steer_out(deck, index, effort)
    driver.is_tight = not (driver.can_drive and _has_tug_room(deck, index))
    is_waived = driver.waiver >= (NO_TUG if driver.can_drive else TIGHT)
    return bool(not driver.is_tight or (effort == SHUNTING and is_waived))


@inlined
def _is_touched(deck: DeckAtPort, index: int) -> bool:
    """Whether a lane has come to one of its ends or sides. One that only passes a corner is of no use."""
    scene, driver, body = deck.scenes[0], deck.drivers[index], deck.boxes[index]
    mesh, beside = deck.meshes[driver.mesh], deck.halves[driver.mesh] + scene.step
    along = max(beside, driver.half_length * abs(driver.nose_x))
    across = max(beside, driver.half_length * abs(driver.nose_y))
    first, rows = _column(scene, body.x0), (body.y1 - body.y0 - 1) // scene.step + 1
    top, columns = _row(scene, body.y0), (body.x1 - body.x0 - 1) // scene.step + 1
    for is_far in range(2):
        x, y = (along, across) if is_far else (beside, beside)
        if (
            _is_reached(mesh, first, _row(scene, body.y0 - y), columns, 1)
            or _is_reached(mesh, first, _row(scene, body.y1 + y), columns, 1)
            or _is_reached(mesh, _column(scene, body.x0 - x), top, 1, rows)
            or _is_reached(mesh, _column(scene, body.x1 + x), top, 1, rows)
        ):
            return True
    return _is_reached(mesh, _column(scene, driver.x), _row(scene, driver.y), 1, 1)


@compiled
def _goes_straight(deck: DeckAtPort, index: int) -> bool:
    driver, body = deck.drivers[index], deck.boxes[index]
    # A little more than a length, since it moves in steps.
    enough = 2 * driver.half_length + driver.half_length // 8
    low = high = enough
    for at in range(driver.first_near, driver.end_near):
        box = deck.boxes[deck.near[at]]
        if not box.is_there:
            continue
        if driver.nose_x and box.y0 < body.y1 and body.y0 < box.y1:
            low, high = _room(low, body.x0 - box.x1), _room(high, box.x0 - body.x1)
        if driver.nose_y and box.x0 < body.x1 and body.x0 < box.x1:
            low, high = _room(low, body.y0 - box.y1), _room(high, box.y0 - body.y1)
    driver.room = low + high
    ahead = high if driver.nose_x + driver.nose_y > 0 else low
    return bool(ahead >= 2 * driver.half_length or max(low, high) == enough)


@compiled
def _has_tug_room(deck: DeckAtPort, index: int) -> bool:
    """A trailer stands fore and aft. Its tug may stand on the ramp, so steel beyond the ramp's mouth is no bar."""
    driver, body = deck.drivers[index], deck.boxes[index]
    if not driver.tug_room:
        return True
    nose = driver.x + driver.nose_x * driver.half_length
    to_mouth = (driver.mouth_x - nose) * driver.nose_x
    is_at_ramp = (
        -2 * driver.half_length < to_mouth < driver.tug_room
        and abs(driver.mouth_y - driver.y) < _MOUTH_MM + driver.half_width
    )
    for at in range(driver.first_near, driver.end_near):
        box = deck.boxes[deck.near[at]]
        if box.is_there and box.y0 < body.y1 - _TUG_SLACK_MM and body.y0 + _TUG_SLACK_MM < box.y1:
            ahead = box.x0 - nose if driver.nose_x > 0 else nose - box.x1
            if 0 <= ahead < driver.tug_room and not (is_at_ramp and box.is_steel):
                return False
    return True


@compiled
def _room(least: int, distance: int) -> int:
    return distance if 0 <= distance < least else least


@compiled
def _can_steer_out(deck: DeckAtPort, index: int, effort: int) -> bool:
    if effort == STRAIGHT:
        return False
    driver = deck.drivers[index]
    key = driver.hash + effort
    for at in range(driver.first_near, driver.end_near):
        key += deck.boxes[deck.near[at]].is_there * deck.boxes[deck.near[at]].hash
    slot = key % len(deck.verdicts)
    if abs(deck.verdicts[slot]) != key:
        deck.verdicts[slot] = -key if _search_way_out(deck, index, effort) == BOXED_IN else key
    return bool(deck.verdicts[slot] > 0)


@compiled
def _search_way_out(deck: DeckAtPort, index: int, effort: int) -> int:
    driver, trial = deck.drivers[index], deck.search.trials[0]
    trial.half_length, trial.half_width = driver.half_length, driver.half_width
    trial.radius, trial.obstacles = HEAVY_RADIUS if driver.is_heavy else RADIUS, 0
    trial.radius *= _EASY_CIRCLE if effort == EASY else _SHUNTING_CIRCLE
    margin = 2 * driver.half_length * (_EASY_MARGIN if effort == EASY else _SHUNTING_MARGIN)
    trial.legs = _EASY_LEGS if effort == EASY else _MOST_LEGS
    trial.mouth_x, trial.mouth_y = _to_own_frame(driver, driver.mouth_x, driver.mouth_y)
    for at in range(driver.first_near, driver.end_near):
        box = deck.boxes[deck.near[at]]
        if box.is_there:
            if trial.obstacles == MOST_OBSTACLES:
                return BOXED_IN
            obstacle = deck.search.obstacles[trial.obstacles]
            obstacle.x, obstacle.y = _to_own_frame(driver, (box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2)
            half_x, half_y = (box.x1 - box.x0) / 2 + margin, (box.y1 - box.y0) / 2 + margin
            obstacle.half_x, obstacle.half_y = (half_x, half_y) if driver.nose_x else (half_y, half_x)
            trial.obstacles += 1
    return find_way_out(deck.search)


@compiled
def _to_own_frame(driver: Any, x: float, y: float) -> tuple[float, float]:
    along, across = x - driver.x, y - driver.y
    return along * driver.nose_x + across * driver.nose_y, across * driver.nose_x - along * driver.nose_y


@compiled
def _leave(deck: DeckAtPort, index: int) -> None:
    scene, body, driver = deck.scenes[0], deck.boxes[index], deck.drivers[index]
    body.is_there, deck.gone[scene.gone] = 0, index
    scene.gone += 1
    for mesh in range(len(deck.halves)):
        _paint(scene, deck.meshes[mesh], body, deck.halves[mesh], 0)
        if driver.mesh == mesh:
            # Where one has driven, the next can follow.
            margin = scene.step if driver.waiver == CUT_OFF else scene.step - driver.half_width
            _paint(scene, deck.meshes[mesh], body, margin, REACHED)
        _flood(deck, mesh, body, deck.halves[mesh] + scene.step)


@compiled
def _column(scene: Any, x: int) -> int:
    return int((x - scene.x0 + scene.step // 2) // scene.step)


@compiled
def _row(scene: Any, y: int) -> int:
    return int((y - scene.y0 + scene.step // 2) // scene.step)


@compiled
def _is_reached(mesh: Any, first: int, top: int, columns: int, rows: int) -> bool:
    """Any of so many points from one."""
    for column in range(max(first, 0), min(first + columns, mesh.shape[0])):
        for row in range(max(top, 0), min(top + rows, mesh.shape[1])):
            if mesh[column, row] == REACHED:
                return True
    return False


@compiled
def _span(low: int, high: int, step: int, size: int) -> tuple[int, int]:
    """The points between two distances from the mesh's edge, short of the edge itself."""
    return max(low // step + 1, 1), min((high - 1) // step + 1, size - 1)


@compiled
def _paint(scene: Any, mesh: Any, box: Any, margin: int, mark: int) -> None:
    """A mark of 1 adds a vehicle, and 0 takes one away."""
    first, end = _span(box.x0 - margin - scene.x0, box.x1 + margin - scene.x0, scene.step, mesh.shape[0])
    top, bottom = _span(box.y0 - margin - scene.y0, box.y1 + margin - scene.y0, scene.step, mesh.shape[1])
    for column in range(first, end):
        for row in range(top, bottom):
            old = mesh[column, row]
            if mark == STEEL or old == STEEL:
                mesh[column, row] = STEEL
            elif mark == REACHED or old == REACHED:
                mesh[column, row] = REACHED
            else:
                mesh[column, row] = old + 2 * mark - 1


@compiled
def _flood(deck: DeckAtPort, which: int, box: Any, margin: int) -> None:
    """Lead the lanes that have reached a box's surroundings on over all the free floor."""
    scene, mesh, stack, count = deck.scenes[0], deck.meshes[which], deck.flood, 0
    rows = mesh.shape[1]
    first, end = _span(box.x0 - margin - scene.x0, box.x1 + margin - scene.x0, scene.step, mesh.shape[0])
    top, bottom = _span(box.y0 - margin - scene.y0, box.y1 + margin - scene.y0, scene.step, rows)
    for column in range(first, end):
        for row in range(top, bottom):
            if mesh[column, row] == REACHED:
                stack[count, 0], stack[count, 1] = column, row
                count += 1
    while count:
        count -= 1
        at_column, at_row = stack[count, 0], stack[count, 1]
        for side in range(4):
            column, row = at_column + (side == 0) - (side == 1), at_row + (side == 2) - (side == 3)
            if mesh[column, row] == 0:
                mesh[column, row], stack[count, 0], stack[count, 1] = REACHED, column, row
                count += 1
