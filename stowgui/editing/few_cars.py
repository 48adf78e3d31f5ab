"""A request for a few cars is met on the drawing, which shows the gaps and lanes that panels do not."""

from collections.abc import Collection, Sequence

from stowgui.editing.requested_moves import RequestedMove
from stowgui.layout.ejection.chains import MOST_CARS, move_cars
from stowgui.layout.ejection.drawing import is_plain_car
from stowgui.layout.ejection.insertions import Lifted
from stowgui.layout.method import prepare_kernel
from stowgui.model.plan import Parcel, Plan
from stowgui.planning.budget import Budget
from stowgui.planning.objective import Objective, Term
from stowgui.rules.evaluator import Evaluation, evaluate
from stowgui.stowing.finishing import lay_out_after_edit


def move_few_cars(
    before: Evaluation, requested_moves: Sequence[RequestedMove], kept: Collection[Parcel], budget: Budget
) -> tuple[Evaluation, tuple[Parcel, ...]] | None:
    """The finished drawing, and the parcels in which the cars are pinned. None if it is a task for the optimiser."""
    plan = before.plan
    if plan.stale_decks or not (cars := _find_cars(plan, requested_moves)):
        return None
    with budget.paused():
        prepare_kernel()
        fixed = [vehicle for parcel in kept for vehicle in plan.vehicles_in[parcel]]
        if not (moved := move_cars(before, cars, fixed, budget.monitor.stopped)):
            return None
        after = evaluate(lay_out_after_edit(moved), before)
    cost = Objective().up_to(Term.REHANDLES).cost
    if after.plan.stale_decks or after.without_place > before.without_place or cost(before) < cost(after):
        return None
    names = {(car.vehicle.lot, car.vehicle.number) for car in cars}
    put = (p for p in after.plan.parcels if any((p.lot, at.number) in names for at in p.positions))
    return after, tuple(sorted(put))


def _find_cars(plan: Plan, requested_moves: Sequence[RequestedMove]) -> list[Lifted]:
    """None unless all are plain cars that stand elsewhere, and they are few."""
    cars: list[Lifted] = []
    for pieces, deck, block in requested_moves:
        panels = frozenset(block.panels if block else plan.ship.decks[deck])
        for piece in pieces:
            if not (isinstance(piece, Parcel) and piece in plan.parcel_set):
                return []
            if not (is_plain_car(plan, piece) and panels.isdisjoint(piece.panels)):
                return []
            cars += (Lifted(vehicle, panels, is_requested=True) for vehicle in plan.vehicles_in[piece])
    is_each_once = len({car.vehicle for car in cars}) == len(cars)
    return cars if is_each_once and len(cars) <= MOST_CARS else []
