"""Lots, parcels and panels in a planner's words."""

import math

from stowgui.drawing.scene import Scene
from stowgui.model.plan import Parcel, Plan
from stowgui.model.voyage import Lot
from stowgui.model.words import counted, listed
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.locations import name_panels, panels_of


def lot_text(plan: Plan, lot: Lot) -> str:
    traits = (
        "used" if lot.used else "",
        *lot.handling_notes,
        *lot.discharge_notes,
        lot.urgency or (f"priority {lot.priority}" if lot.priority else ""),
    )
    onward = f", final destination {lot.destination}" if lot.destination else ""
    floor = (
        f"{lot.length_m:.2f} × {lot.width_m:.2f} m"
        if lot.length_m and lot.width_m
        else f"{lot.size / 100:g} CEU"
    )
    each = "" if lot.units == 1 else " at most" if lot.weights_t else " each"
    lines = (
        " · ".join(filter(None, (lot.model, lot.shipper, lot.fuel, *traits))),
        f"{plan.voyage.trip_name(lot.trip)}{onward}" + f", {lot.units:,} booked" * (lot.units > 1),
        f"{floor}, {lot.height_m:.2f} m high, {lot.weight_t:g} t{each}",
        f"Not in the booking list: {lot.assumptions}" if lot.assumed else "",
        f"Booking {lot.booking}" if lot.booking and lot.chassis == (lot.id,) else "",
        f"Chassis: {listed(lot.chassis, 2)}" if lot.chassis not in ((), (lot.id,)) else "",
    )
    return "\n".join(filter(None, lines))


def parcel_text(plan: Plan, parcel: Parcel) -> str:
    lot = plan.voyage.lot[parcel.lot]
    panels = name_panels(plan.ship, panels_of(plan, [parcel]))
    lines = (
        f"{parcel.units:,} of " * (lot.units > 1) + lot.id + ", pinned" * parcel.pinned,
        lot_text(plan, lot),
        f"Deck {plan.ship.deck_name(plan.deck_of(parcel))}: {panels}",
        "" if parcel.trip == lot.trip else f"Restowed: here for {plan.voyage.trip_name(parcel.trip)}",
    )
    return "\n".join(filter(None, lines))


def panel_text(scene: Scene, panel: int) -> str:
    plan = scene.plan
    floor, block = plan.ship.panels[panel], plan.block_of[panel]
    slices = scene.slices(panel)
    limits = zip(floor.limits, ("m clear", "t a vehicle", "t/m²"), strict=True)
    where = "on the shared path" if block.is_path else f"in {block.title}"
    if panel in plan.closed:
        state = "closed to cargo"
    elif floor.deck in scene.parking.decks:
        units = round(sum(piece.units for piece in slices))
        state = f"holds {floor.capacity / 100:g} CEU, with {counted(units, 'vehicle')} in it"
    else:
        used = sum(piece.units * plan.voyage.lot[piece.parcel.lot].size for piece in slices)
        state = f"{round(used) / 100:g} of {floor.capacity / 100:g} CEU used"
    if frames := plan.ship.design.frames:
        bay = floor.cell[1]
        aft, fore = map(frames.at, plan.ship.design.bay_lines_m[bay : bay + 2])
        where += f", frames {aft:.0f} to {fore:.0f}"
    return f"Panel {floor.name}, {where}\n{state}\n" + ", ".join(
        f"{n:g} {unit}" for n, unit in limits if n < math.inf
    )


def place_text(evaluation: Evaluation, parcel: Parcel) -> str:
    """What makes a place a good or a bad one for a parcel."""
    plan = evaluation.plan
    ship, lot = plan.ship, plan.voyage.lot[parcel.lot]
    admitted = ship.access(lot).panels
    decks = [ship.deck_name(deck) for deck, panels in ship.decks.items() if not admitted.isdisjoint(panels)]
    fits = "every deck" if len(decks) == len(ship.decks) else f"deck {listed(decks, 12)} only"
    shifted = listed(plan.voyage.title(shift.port) for shift in evaluation.shifts if shift.parcel == parcel)
    stay = f"It blocks other cargo at {shifted}" if shifted else "It blocks no other cargo"
    return (
        f"At {lot.height_m:.2f} m and {lot.weight_t:g} t, {lot.id} fits {fits}. "
        f"{stay} on its trip {plan.voyage.trip_name(parcel.trip)}."
    )
