"""From the kernel's solution to a plan that the evaluator has judged."""

from stowgui.model.plan import Cargo, Parcel, Plan
from stowgui.planning.insertion import Floor, topped_up
from stowgui.planning.optimiser.pouring import poured
from stowgui.planning.optimiser.problem import Problem, Solution
from stowgui.planning.outstanding import settled
from stowgui.planning.packing import cargo_of, shrunk, units_in
from stowgui.rules.evaluator import Evaluation, evaluate


def finished(problem: Problem, solution: Solution) -> Evaluation:
    parcels, left = poured(problem, solution)
    result = evaluate(problem.base.exchanging((), parcels))
    if left:
        parcels = _with_leftovers(problem.base, Floor(result), parcels, left)
        result = evaluate(settled(problem.base.exchanging((), parcels)), result)
    if result.restows and not result.plan.contest:
        result = min(
            result, _without_needless_restows(result, set(problem.base.parcels)), key=lambda e: e.score
        )
    return topped_up(result) if result.unplaced else result


def _without_needless_restows(result: Evaluation, fixed: set[Parcel]) -> Evaluation:
    """The kernel gives a panel to one trip at a time, so it misses gaps in front of cargo that stays longer."""
    plan, floor = result.plan, Floor(result)
    removed: list[Parcel] = []
    added: list[Parcel] = []
    for parcel in result.restows:
        lot = plan.voyage.lot[parcel.lot]
        if parcel.on == lot.pol and parcel not in fixed:
            direct = floor.insert(Cargo(lot.id, parcel.units, *lot.trip), force=False, restow=False)
            rest = parcel.units - units_in(direct)
            removed.append(parcel)
            added += direct + ([shrunk(parcel, rest, plan.ship.beside)] if rest else [])
    return evaluate(settled(plan.exchanging(removed, added)), result)


def _with_leftovers(plan: Plan, floor: Floor, parcels: list[Parcel], left: list[Cargo]) -> list[Parcel]:
    """Insert the hardest vehicles first. One that finds no gap takes the room of easier ones."""

    def ease(item: Cargo | Parcel) -> tuple[int, int]:
        lot = plan.voyage.lot[item.lot]
        return len(plan.ship.access(lot).panels), -lot.size

    while left:
        left.sort(key=ease)
        level = ease(left[0])
        batch, left = [c for c in left if ease(c) == level], [c for c in left if ease(c) > level]
        batch = _insert_all(floor, batch, parcels, force=False)
        if batch:
            easier = [parcel for parcel in parcels if ease(parcel) > level]
            parcels = [parcel for parcel in parcels if ease(parcel) <= level]
            for parcel in easier:
                floor.take(parcel, -1)
            _insert_all(floor, batch, parcels, force=True)
            for parcel in easier:
                if floor.has_room_for(parcel):
                    floor.take(parcel)
                    parcels.append(parcel)
                else:
                    left.append(cargo_of(parcel))
    return parcels


def _insert_all(floor: Floor, cargo: list[Cargo], parcels: list[Parcel], force: bool) -> list[Cargo]:
    """Adds to `parcels`, and returns what did not fit. Vehicles that need no restow go first."""
    for restow in (False, True):
        left = []
        for item in cargo:
            added = floor.insert(item, force and restow, restow)
            parcels += added
            if units := item.units - units_in(parcel for parcel in added if parcel.on == item.on):
                left.append(item._replace(units=units))
        cargo = left
    return cargo
