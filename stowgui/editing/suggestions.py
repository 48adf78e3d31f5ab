"""Candidate edits, one at a time, so that the window can look through them without freezing."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from stowgui.editing.moves import Edit, Piece, describe, move, put_ashore, refuse, swap
from stowgui.model.plan import Cargo, Parcel
from stowgui.planning.packing.outstanding import cancel_restow
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.warnings import Rehandling

_MOST_PARCELS_TRIED = 3
_SWAPS = 120


def targets(
    before: Evaluation, pieces: Sequence[Piece], most: int | None = None, port: int | None = None
) -> Iterator[Edit]:
    """The move to each block, in the order of the plan's blocks."""
    return (move(before, pieces, block, most, port) for block in before.plan.blocks)


def best_first(edits: Iterable[Edit]) -> list[Edit]:
    """The edits that change something: those that fit whole first, then the cheapest, then the least upsetting."""
    useful = [edit for edit in edits if edit.cost < 0 or _goes_elsewhere(edit)]
    return sorted(
        useful,
        key=lambda edit: (bool(edit.breach), edit.moved < edit.asked, edit.cost, -edit.moved, edit.restacked),
    )


def _goes_elsewhere(edit: Edit) -> bool:
    lifted = edit.before.parcels - edit.after.parcels
    left = {(parcel.lot, panel) for parcel in lifted for panel in parcel.panels}
    new = set(edit.placed) - edit.before.parcels
    return any((parcel.lot, panel) not in left for parcel in new for panel in parcel.panels)


def fixes(warning: Rehandling, keep: Collection[Parcel] = ()) -> Iterator[Edit]:
    """Those of the candidates that leave the parcels in `keep` where they are."""
    kept = warning.evaluation.parcels.intersection(keep)
    # A candidate that is dropped is still a step, at which the window can handle its events.
    return (e if kept <= e.after.parcels else refuse(e.before, "kept") for e in _candidates(warning, kept))


def _candidates(warning: Rehandling, kept: Collection[Parcel]) -> Iterator[Edit]:
    """Moves and swaps of the cargo in a warning. Most will gain nothing: see `gains`."""
    before = warning.evaluation
    involved = [*warning.parcels[:_MOST_PARCELS_TRIED], *islice(warning.blocked, _MOST_PARCELS_TRIED)]
    movable = [parcel for parcel in dict.fromkeys(involved) if not parcel.pinned and parcel not in kept]
    for parcel in movable:
        yield from _without_restow(before, parcel) if warning.routes is None else targets(before, [parcel])
    for parcel in movable if warning.routes else ():
        yield from (
            swap(before, [parcel], other)
            for other in dict.fromkeys((*movable, *_partners(before, parcel, warning.port)))
        )
    for parcel in movable:
        # One restow can cost less than being shifted at port after port.
        if sum(shift.units for shift in before.shifts if shift.parcel == parcel) > parcel.units:
            yield from targets(before, [parcel], port=warning.port)
    if warning.routes and len(blockers := [parcel for parcel in warning.parcels if not parcel.pinned]) > 1:
        yield from targets(before, blockers)


def gains(edits: Iterable[Edit]) -> list[Edit]:
    better = [edit for edit in edits if edit.cost < 0 and edit.after.unplaced <= edit.before.unplaced]
    return sorted((edit for edit in better if not edit.breach), key=lambda edit: (edit.cost, edit.moved))


def _without_restow(before: Evaluation, parcel: Parcel) -> Iterator[Edit]:
    lot = before.plan.voyage.lot[parcel.lot]
    if after := cancel_restow(before, parcel):
        yield Edit(before, after, f"Leave {describe([parcel])} in place")
    ashore = put_ashore(before, [parcel])
    whole_trip = Cargo(lot.id, parcel.units, *lot.trip)
    for block in () if ashore.refusal else before.plan.blocks:
        edit = move(ashore.after, [whole_trip], block)
        if edit.moved == parcel.units:
            yield replace(
                edit, before=before, name=f"Carry {describe([parcel])} for the whole trip in {block.title}"
            )
        else:
            yield ashore


def _partners(before: Evaluation, parcel: Parcel, port: int) -> list[Parcel]:
    """Parcels worth a swap: each fits the other's deck, and just one of the two stays aboard at the port."""
    plan = before.plan
    lots, ship = plan.voyage.lot, plan.ship
    lot = lots[parcel.lot]
    others = [
        other
        for other in plan.parcels
        if (other.on < port < other.off) != (parcel.on < port < parcel.off)
        and other.on < parcel.off
        and parcel.on < other.off
        and other.rooms[0][0] in ship.access(lot).panels
        and parcel.rooms[0][0] in ship.access(lots[other.lot]).panels
    ]

    def dissimilarity(other: Parcel) -> tuple[int, int]:
        """The nearer the two trips, the likelier that each has room for the other on every leg."""
        ports = abs(other.on - parcel.on) + abs(other.off - parcel.off)
        return ports, abs(other.units * lots[other.lot].size - parcel.units * lot.size)

    return sorted(others, key=dissimilarity)[:_SWAPS]
