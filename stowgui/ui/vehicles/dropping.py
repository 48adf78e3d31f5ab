"""What dropping the vehicle in hand would do, and what its label says."""

from collections.abc import Callable
from typing import NamedTuple

from stowgui.editing.moves import Edit, refuse
from stowgui.layout.by_hand import edits as hand
from stowgui.layout.lone_units import parcel_of, swap_vehicles
from stowgui.layout.method import forget_shifts_of_fixed_cargo
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Block
from stowgui.rules.evaluator import Evaluation, evaluate
from stowgui.ui.stability.watch import StabilityWatch
from stowgui.ui.vehicles.tight_places import describe_new_tight_places
from stowgui.ui.vehicles.words import vehicle_name


class Drop(NamedTuple):
    """The default is a drop that does nothing."""

    verdict: str = ""
    refusal: str = ""
    target: Vehicle | None = None
    """Where it is drawn."""
    edit: Edit | None = None
    """For all but a move to free floor, which is worked out only when the pointer rests."""
    block: Block | None = None


def move_edit(before: Evaluation, verb: str, old: Vehicle, new: Vehicle) -> Edit:
    if why := hand.refusal(before.plan, old, new):
        return refuse(before, why)
    after = evaluate(forget_shifts_of_fixed_cargo(hand.move_vehicle(before.plan, old, new)), before)
    return Edit(before, after, f"{verb} {vehicle_name(before.plan, old)}", 1, (parcel_of(after.plan, old),))


def swap_edit(before: Evaluation, one: Vehicle, other: Vehicle) -> Edit:
    plan, why, _ = swap_vehicles(before.plan, one, other)
    if why:
        return refuse(before, why)
    name = f"Swap {vehicle_name(plan, one)} with {vehicle_name(plan, other)}"
    return Edit(before, evaluate(plan, before), name, 1, (parcel_of(plan, one),))


def find_effects(
    make_edit: Callable[[], Edit], vehicle: Vehicle, watch: StabilityWatch | None
) -> tuple[str, str]:
    """What the drop does to stability, and what it costs in rehandles and tight places."""
    edit = make_edit()
    stability = ""
    if watch and watch.legs and watch.is_current:
        stability = str(watch.effect_of(edit.after)) or "No change to GM or ballast"
    costs = edit.verdict * (edit.cost > 0), describe_new_tight_places(edit.before, edit.after, vehicle)
    return stability, ". ".join(filter(None, costs))
