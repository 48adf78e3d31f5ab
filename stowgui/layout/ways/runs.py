"""The order in which a deck's lots leave, so that the gang changes from one to another as seldom as may be."""

from collections.abc import Iterable, Sequence
from itertools import groupby

import numpy as np

from stowgui.layout.geometry.records import Box, Numbers, Table, overlapping
from stowgui.layout.ways.driving import Driving

_FEW_MORE = 20
"""A lane may wait for so many more vehicles, if that keeps its lots whole."""
_NEIGHBOURS = 12


def order_in_fewest_runs(
    driving: Driving, lot_of: Numbers, ranks: Sequence[int], bodies: Table, lanes: Sequence[Sequence[Box]]
) -> Numbers:
    """The units in turn. `lot_of` has each unit's lot. Of the lots that can go, the lowest in `ranks` does.

    Those whose `bodies` are in the `lanes` go as early as they can. Where it is all one, the nearest go first.
    """
    driving.begin_work(driving.boxed_in())
    lots = lot_of[driving.worked]
    by_lot = queues(driving.nearest_first, lots)
    in_turn = sorted(by_lot, key=ranks.__getitem__) if ranks else by_lot
    # Cargo that is to go ashore before the rest does not wait for the lanes.
    drive_whole_lots(
        driving, (by_lot[lot] for lot in in_turn if lanes and ranks[lot] < max(ranks)), tidily=True
    )
    for lane in lanes:
        _clear_lane(driving, lane, bodies[driving.worked], lots)
    waiting = drive_whole_lots(driving, (by_lot[lot] for lot in in_turn), tidily=True)
    # The runs of the others are found in the quickest way, and then driven with care.
    start, first = driving.saved(), len(driving.gone)
    _drive_lots_off(driving, waiting)
    runs = [lot for lot, _ in groupby(lots[driving.gone[first:]].tolist())]
    driving.restore(start)
    while runs:
        if (lot := _drive_first_whole_lot(driving, runs, by_lot)) is not None:
            runs = [other for other in runs if other != lot]
        elif (lot := runs.pop(0)) not in runs or _is_needed(driving, runs, by_lot):
            _drive_a_run(driving, by_lot[lot])
    _drive_lots_off(driving, waiting)
    return driving.worked.take(driving.gone)


def _clear_lane(driving: Driving, lane: Sequence[Box], bodies: Table, lots: Numbers) -> None:
    left = driving.left()
    in_lane = left[overlapping(bodies[left], lane)]
    whole = left[np.isin(lots[left], lots[in_lane])]
    if len(whole) <= len(in_lane) + _FEW_MORE:
        drive_whole_lots(driving, queues(whole, lots).values(), tidily=True)
    centres = (bodies["x0"] + bodies["x1"] + 1j * (bodies["y0"] + bodies["y1"])) / 2
    while len(in_lane := driving.left(in_lane)):
        if _drive_longest_run(driving, in_lane, lots):
            continue
        # The next in the lane cannot leave yet, so the nearest that can makes room for it.
        left, stuck = driving.left(), [*driving.touched(in_lane), *in_lane][0]
        near = left[np.argsort(np.abs(centres[left] - centres[stuck]), kind="stable")]
        free = (driving.free(near[at : at + _NEIGHBOURS]) for at in range(0, len(near), _NEIGHBOURS))
        if (first := next(filter(len, free), None)) is None:
            return
        is_in_hand = np.isin(lots[first], lots[driving.gone[-1:]])
        driving.drive(first[[np.argmax(is_in_hand)]])


def _drive_longest_run(driving: Driving, queue: Numbers, lots: Numbers) -> bool:
    """Go on with the lot in hand, or else with the one of which most can go. False if none can."""
    by_lot, in_hand = queues(queue, lots), lots[driving.gone[-1:]].tolist()
    for own in (by_lot[lot] for lot in in_hand if lot in by_lot):
        if len(driving.drive(own, tidily=True)) < len(own):
            return True
    saved, lengths = driving.saved(), {}
    for lot, own in by_lot.items():
        left = len(driving.drive(own, tidily=True))
        lengths[lot] = not left, len(own) - left
        driving.restore(saved)
    own = by_lot[max(lengths, key=lengths.__getitem__)]
    return len(driving.drive(own, tidily=True)) < len(own)


def _drive_first_whole_lot(driving: Driving, runs: list[int], by_lot: dict[int, Numbers]) -> int | None:
    """Drive off the rest of a lot that leaves no others in the open. Going early is in nobody's way."""
    saved = driving.saved()
    for lot in dict.fromkeys(runs):
        if not len(driving.drive(by_lot[lot], tidily=True)):
            return lot
        driving.restore(saved)
    return None


def _drive_a_run(driving: Driving, queue: Numbers) -> None:
    """All that can go. One that others are parked by goes only when no other can."""
    while len(free := driving.free(driving.drive(queue, tidily=True))):
        driving.drive(free[:1])


def queues(queue: Numbers, lots: Numbers) -> dict[int, Numbers]:
    """Each lot's part of a queue."""
    return {lot: queue[lots[queue] == lot] for lot in dict.fromkeys(lots[queue].tolist())}


def drive_whole_lots(driving: Driving, lots: Iterable[Numbers], *, tidily: bool = False) -> list[Numbers]:
    """Drive off the lots that can go in one run, the nearest first. Returns the others."""
    waiting, at, saved = list(lots), 0, driving.saved()
    while at < len(waiting):
        if len(driving.drive(waiting[at], tidily=tidily)):
            driving.restore(saved)
            at += 1
        else:
            del waiting[at]
            at, saved = 0, driving.saved()
    return waiting


def _drive_lots_off(driving: Driving, waiting: list[Numbers]) -> None:
    while waiting := drive_whole_lots(driving, waiting):
        _drive_a_part(driving, waiting)


def _drive_a_part(driving: Driving, waiting: list[Numbers]) -> None:
    """Of the lot after which the most can go whole."""
    saved, before, outcomes = driving.saved(), len(driving.gone), []
    for at, lot in enumerate(waiting):
        driving.drive(lot)
        if len(driving.gone) > before:
            outcomes.append((len(drive_whole_lots(driving, waiting)), -len(driving.gone), at))
            driving.restore(saved)
    if outcomes:
        driving.drive(waiting[min(outcomes)[-1]])
    else:
        driving.waive_one()


def _is_needed(driving: Driving, later: list[int], by_lot: dict[int, Numbers]) -> bool:
    """A run is not, if the later ones empty the deck without it."""
    saved = driving.saved()
    is_needed = any(
        len(driving.drive(by_lot[lot])) and lot not in later[turn + 1 :] for turn, lot in enumerate(later)
    )
    driving.restore(saved)
    return is_needed
