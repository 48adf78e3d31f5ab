"""Putting the lots of one trip one behind the other, as they will be loaded. This is done before a deck is laid out.

The trip keeps just the room that it had in each panel, so its ways stay as they were.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Collection, Iterator, Sequence

from stowgui.layout.by_hand.parcel_changes import harm
from stowgui.model.fittings import needs_of
from stowgui.model.graph import patches
from stowgui.model.plan import Parcel, Plan
from stowgui.model.ship import Ship
from stowgui.placement.parcel_facts import facts_of, parcels_by_deck
from stowgui.rules.evaluator import evaluate

_Pieces = list[tuple[int, Counter[int]]]
"""Some vehicles of a lot, and the room that they take in each panel."""


def in_loading_order(plan: Plan, held: Collection[Parcel] = ()) -> Plan:
    """With no more rehandles and no leg newly outside its limits. Fixed parcels and those `held` stay."""
    changes = [
        (patch, dealt)
        for parcels in parcels_by_deck(plan).values()
        for patch, dealt in _dealt_by_patch(
            plan, [p for p in parcels if _may_move(plan, p) and p not in held]
        )
    ]
    evaluation, batches = evaluate(plan), [changes] if changes else []
    while batches:
        batch = batches.pop()
        old, new = ([parcel for parcels in side for parcel in parcels] for side in zip(*batch, strict=True))
        after = evaluate(evaluation.plan.exchanging(old, new), evaluation)
        if not harm(evaluation, after):
            evaluation = after
        elif half := len(batch) // 2:
            batches += batch[:half], batch[half:]
    return evaluation.plan


def _may_move(plan: Plan, parcel: Parcel) -> bool:
    """Single heavy units are placed for balance, and dangerous ones and reefers for the law."""
    lot = plan.voyage.lot[parcel.lot]
    is_ballast = lot.units == 1 and facts_of(plan).sizes[lot.id].is_heavy
    return not (plan.is_fixed(parcel) or is_ballast or needs_of(lot))


def _dealt_by_patch(plan: Plan, parcels: Sequence[Parcel]) -> Iterator[tuple[list[Parcel], list[Parcel]]]:
    """For each patch of one trip on a deck, its parcels as they are and as they should be."""
    by_trip = defaultdict(list)
    for parcel in parcels:
        by_trip[parcel.trip].append(parcel)
    for trip, alike in by_trip.items():
        panels = {panel for parcel in alike for panel in parcel.panels}
        alike = [p for p in alike if panels <= plan.places(plan.voyage.lot[p.lot], trip)]
        groups = patches(plan.ship.beside, sorted({panel for parcel in alike for panel in parcel.panels}))
        depths = [_depths(plan.ship, group) for group in groups]
        turns = _turns(alike, {panel: depth for found in depths for panel, depth in found.items()})
        for depth in depths:
            patch = sorted((p for p in alike if p.panels[0] in depth), key=lambda p: turns[p.lot])
            if len({parcel.lot for parcel in patch}) > 1 and (dealt := _dealt(plan, patch, depth)):
                yield patch, dealt


def _depths(ship: Ship, patch: list[int]) -> dict[int, int]:
    """How many bays each panel is from the patch's way in, nearest first. Those forward count on from those aft."""
    mouth = min(patch, key=ship.depth.__getitem__)
    bay_of = {panel: ship.panels[panel].cell[1] for panel in patch}
    depths, queue = dict[int, int](), deque([(mouth, 0)])
    while queue:
        panel, depth = queue.popleft()
        if panel not in depths:
            depths[panel] = depth
            for near in filter(bay_of.__contains__, ship.beside[panel]):
                if bay_of[near] == bay_of[panel]:
                    queue.appendleft((near, depth))
                else:
                    queue.append((near, depth + 1))
    aft = max((depth for panel, depth in depths.items() if bay_of[panel] < bay_of[mouth]), default=0)
    return {panel: depth + aft * (bay_of[panel] > bay_of[mouth]) for panel, depth in depths.items()}


def _turns(parcels: Sequence[Parcel], depths: dict[int, int]) -> dict[str, tuple[float, str]]:
    """The lot that is deepest on the whole is loaded first, so that the deck's weight stays about where it was."""
    rooms, moments = Counter[str](), Counter[str]()
    for parcel in parcels:
        for panel, room in parcel.rooms:
            rooms[parcel.lot] += room
            moments[parcel.lot] += room * depths[panel]
    return {lot: (-moments[lot] / rooms[lot], lot) for lot in rooms}


def _dealt(plan: Plan, patch: list[Parcel], depths: dict[int, int]) -> list[Parcel]:
    """Nothing, if some room is left in slivers."""
    waiting, free, pieces = Counter[str](), Counter[int](), defaultdict[str, _Pieces](list)
    for parcel in patch:
        waiting[parcel.lot] += parcel.units
        free.update(dict(parcel.rooms))
    # The panel by which the others of a bay are reached is filled last, so their odd room can be made up from it.
    for panel in sorted(depths, key=depths.__getitem__)[::-1]:
        while waiting and free[panel]:
            lot = plan.voyage.lot[next(iter(waiting))]
            units = min(max(free[panel] // lot.size, 1), waiting[lot.id])
            if not (rooms := _taken(plan.ship, free, panel, units * lot.size)):
                return []
            free -= rooms
            waiting -= Counter({lot.id: units})
            pieces[lot.id].append((units, rooms))
    return [
        parcel
        for lot, found in pieces.items()
        for parcel in _parcels(plan.ship, patch[0]._replace(lot=lot), found)
    ]


def _taken(ship: Ship, free: Counter[int], panel: int, room: int) -> Counter[int]:
    """From a panel, and what it lacks from those nearest to it. Nothing, if they have too little."""
    taken, queue = Counter({panel: min(room, free[panel])}), [panel]
    for near in queue:
        for other in ship.beside[near]:
            if other not in taken and (part := min(room - taken.total(), free[other])):
                taken[other] = part
                queue.append(other)
    return taken if taken.total() == room else Counter()


def _parcels(ship: Ship, like: Parcel, pieces: _Pieces) -> Iterator[Parcel]:
    rooms = sum((rooms for _, rooms in pieces), Counter[int]())
    for group in map(set, patches(ship.beside, rooms)):
        units = sum(units for units, taken in pieces if group.issuperset(taken))
        yield like._replace(
            units=units, rooms=tuple((panel, room) for panel, room in rooms.items() if panel in group)
        )
