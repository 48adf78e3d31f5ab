"""A tally that is the plan but for a few changes, as a planner types them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from stowgui.editing.tally.slots import slots_of
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.model.tally import Discrepancy, Loaded, name_key
from stowgui.model.voyage import Lot
from stowgui.model.words import counted


class Typed(NamedTuple):
    kind: Discrepancy
    name: str
    """A lot, or a chassis number."""
    units: int = 1
    weight_t: float = 0.0
    deck: int | None = None
    unbooked: Lot | None = None
    place: int | None = None
    panel: int | None = None

    def stow(self, row: Loaded) -> Loaded:
        return row._replace(deck=self.deck, place=self.place, panel=self.panel)


def typed_tally(plan: Plan, port: int, changes: Sequence[Typed]) -> list[Loaded]:
    """A row for each vehicle. Those that are changed by their count are the last of their lot."""
    here = [lot for lot in plan.voyage.lots if lot.pol == port]
    rows = {lot.id: [_make_row(lot, number) for number in sorted(slots_of(plan, lot))] for lot in here}
    booked = {name_key(name): lot for lot in here for name in (*lot.chassis, lot.id)}
    lots = {name_key(lot.id) for lot in here}
    added: list[Loaded] = []
    for change in sorted(
        changes, key=lambda change: (name_key(change.name) in lots, change.kind is not Discrepancy.SHORT)
    ):
        if change.unbooked:
            added.append(change.stow(Loaded(0, change.unbooked, port, change.unbooked.pod)))
            continue
        if (lot := booked.get(name_key(change.name))) is None:
            raise InputError(
                f"{change.name} is not a lot or chassis number booked from {plan.voyage.title(port)}."
            )
        is_lot = name_key(change.name) in lots
        if change.kind is Discrepancy.MOVED and change.deck is None:
            raise InputError("Choose the deck that it was put on.")
        if change.kind is Discrepancy.EXTRA:
            more = replace(
                _make_row(lot, 0).lot,
                units=change.units if is_lot else 1,
                chassis=() if is_lot else (change.name,),
            )
            added.append(change.stow(Loaded(0, more)))
        else:
            _change(rows[lot.id], change, is_lot)
    shorts = [name_key(change.name) for change in changes if change.kind is Discrepancy.SHORT]
    for lot in here:
        if name_key(lot.id) in shorts and rows[lot.id] and set(shorts).isdisjoint(map(name_key, lot.chassis)):
            # One row without its chassis number makes it a count, so that none is called short on a guess.
            rows[lot.id][0] = rows[lot.id][0]._replace(lot=replace(rows[lot.id][0].lot, chassis=()))
    return [row for own in rows.values() for row in own] + added


def _make_row(lot: Lot, number: int) -> Loaded:
    """It names the vehicle, and says no more."""
    chassis = lot.chassis[number : number + 1]
    return Loaded(
        0, Lot(lot.id, *lot.trip, 1, 1, 0, 0, chassis=chassis, assumed=("weight", "size", "height"))
    )


def _change(rows: list[Loaded], change: Typed, is_lot: bool) -> None:
    chosen = [
        at for at, row in enumerate(rows) if is_lot or name_key(change.name) in map(name_key, row.lot.chassis)
    ]
    units = change.units if is_lot else 1
    if len(chosen) < units:
        raise InputError(f"{change.name}: the plan has {counted(len(chosen), 'such vehicle')} to load.")
    # A second change of one kind is to other vehicles, if there are any.
    is_moving = change.kind is Discrepancy.MOVED
    chosen.sort(key=lambda at: rows[at].deck is None if is_moving else "weight" in rows[at].lot.assumed)
    for at in sorted(chosen[-units:], reverse=True):
        row = rows[at]
        if change.kind is Discrepancy.SHORT:
            del rows[at]
        elif is_moving:
            rows[at] = change.stow(row)
        else:
            rows[at] = row._replace(
                lot=replace(row.lot, weight_t=change.weight_t, assumed=("size", "height"))
            )
