"""The plan that the search starts from, by CFB + AVCO."""

from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import replace

from stowgui.model.plan import Cargo, Parcel, Plan
from stowgui.planning.budget import Monitor, Options
from stowgui.planning.optimiser.problem.rolling import MANY_LOTS
from stowgui.planning.packing.outstanding import outstanding
from stowgui.planning.packing.parcels import pack, units_in
from stowgui.planning.study.method import Study


def make_first_plan(plan: Plan, options: Options, monitor: Monitor) -> Plan:
    """It is finished whatever the limit. Each lot costs a decision, so on a long list like lots are placed as one."""

    def place(start: Plan) -> Plan:
        limits, quiet = replace(options, seconds=None, steps=None), Monitor(stopped=monitor.stopped)
        return Study(retract=False)(start, limits, quiet).plan

    if len(plan.unplaced) >= MANY_LOTS and (alike := _group_like_lots(plan)):
        plan = plan.with_parcels(_share_out(place(_merge(plan, alike)), alike))
    return place(plan) if outstanding(plan) else plan


def _group_like_lots(plan: Plan) -> dict[str, list[Cargo]]:
    """Those that have no place yet and differ in nothing that CFB + AVCO looks at, by the largest of them."""
    groups = defaultdict(list)
    for cargo in sorted(outstanding(plan), key=lambda cargo: -cargo.units):
        if not plan.parcels_of[cargo.lot]:
            lot = plan.voyage.lot[cargo.lot]
            groups[cargo.trip, lot.size, plan.ship.access(lot), plan.places(lot)].append(cargo)
    return {group[0].lot: group for group in groups.values() if len(group) > 1}


def _merge(plan: Plan, alike: dict[str, list[Cargo]]) -> Plan:
    merged = {cargo.lot for group in alike.values() for cargo in group[1:]}
    lots = (
        replace(lot, units=units_in(alike[lot.id])) if lot.id in alike else lot
        for lot in plan.voyage.lots
        if lot.id not in merged
    )
    return replace(plan, voyage=replace(plan.voyage, lots=tuple(lots)))


def _share_out(merged: Plan, alike: dict[str, list[Cargo]]) -> Iterator[Parcel]:
    """The parcels of the real lots. A vehicle that is restowed, or gets no room in one piece, is still to place."""
    for name, parcels in merged.parcels_of.items():
        if name not in alike:
            yield from parcels
            continue
        lot, waiting = merged.voyage.lot[name], deque(alike[name])
        for parcel in parcels:
            free = dict(parcel.rooms if parcel.trip == lot.trip else ())
            while waiting and (parts := pack(waiting[0], lot.size, free.items(), merged.ship.beside)):
                yield from parts
                for part in parts:
                    for panel, room in part.rooms:
                        free[panel] -= room
                cargo = waiting.popleft()
                if left := cargo.units - units_in(parts):
                    waiting.appendleft(cargo._replace(units=left))
