"""Taking the terminal's list of what is aboard so far. It adds to what is ticked, and takes nothing off."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from stowgui.editing.loading.advice import name_place
from stowgui.editing.loading.changes import describe, rebalance, set_weight
from stowgui.editing.loading.empty_places import place_late_units
from stowgui.editing.loading.given_places import GivenPlaces
from stowgui.editing.loading.progress import add_differences, mark_aboard, record_places
from stowgui.editing.loading.units import Unit, lift, place_of, set_apart, with_lot, with_weights
from stowgui.editing.mending import mend
from stowgui.editing.tally import as_found, matching
from stowgui.editing.tally.extras import Extra, extras, unused_name
from stowgui.editing.tally.plausibility import check_cargo
from stowgui.layout.faults import layout_faults
from stowgui.model.errors import InputError
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Plan
from stowgui.model.tally import Difference, Discrepancy, Loaded
from stowgui.model.unchecked import Unchecked
from stowgui.model.voyage import ASSUMABLE
from stowgui.model.words import counted, listed
from stowgui.placement.aboard import still_to_come, unit_name
from stowgui.placement.place_numbers import find_places
from stowgui.planning.budget import Monitor, Options
from stowgui.rules.changes import reopen
from stowgui.rules.locations import panel_of
from stowgui.rules.validity import misfit, plan_faults
from stowgui.stowing.finishing import lay_out_after_edit

_FEW = 3
"""Up to this many unknown units raise no question."""


class ListSoFar(NamedTuple):
    plan: Plan
    differences: tuple[Difference, ...]
    """Those that this list has added."""
    questions: tuple[str, ...]
    """Each must be confirmed."""
    remarks: tuple[str, ...]


class _Listed(NamedTuple):
    unit: Unit
    row: Loaded
    planned: Vehicle | None = None


def take_list_so_far(
    plan: Plan, port: int, rows: Sequence[Loaded], unchecked: Sequence[Unchecked] = ()
) -> ListSoFar:
    """A unit with no place in the list stands in its planned one."""
    start = _begin(plan, port)
    found = matching.match_tally(start, port, rows)
    unbooked = [*found.unmatched, *(u for units in found.came.values() for u in units if u.number is None)]
    others = extras(start, port, matching.Matches(unmatched=unbooked))
    after, units = _amend_booked(start, found)
    for extra in others:
        for came in extra.units:
            after, unit = _add_unbooked(after, extra, came)
            units.append(_Listed(unit, came.row))
    after = _put_aboard(after, units)
    assert start.loading and after.loading
    # A list that leaves out some of the units aboard does not replace the lists that named them.
    earlier = after.loading.unchecked if len(units) < len(after.aboard) else ()
    loading = replace(after.loading, unchecked=tuple(dict.fromkeys((*earlier, *unchecked))))
    after = replace(after, loading=loading)
    questions = (*_check_voyage(len(unbooked), len(units)), *check_cargo(start, [], others))
    remarks = tuple(_remarks(plan, start, after, found))
    return ListSoFar(after, loading.differences[len(start.loading.differences) :], questions, remarks)


def put_aboard_in(plan: Plan, unit: Unit, deck: int, place: int) -> Plan:
    """One unit, in the numbered place where it really stands, whatever was advised."""
    plan = record_places(plan)
    if (own := place_of(plan, unit)) and own in plan.aboard:
        plan = mark_aboard(plan, [own], is_aboard=False)
    return _put_aboard(plan, [_Listed(unit, Loaded(0, plan.voyage.lot[unit.lot], deck=deck, place=place))])


def mend_around(before: Plan, after: Plan, options: Options, monitor: Monitor | None = None) -> Plan:
    """The search is called only for cargo that the list has left without a place."""
    if sum(after.unplaced.values()) <= sum(before.unplaced.values()):
        return after
    return record_places(mend(after, options=options, monitor=monitor, only_new_trouble=True).after.plan)


def _begin(plan: Plan, port: int) -> Plan:
    title = plan.voyage.title
    if port < plan.sailed:
        raise InputError(f"The ship has sailed from {title(port)}, so loading there is finished.")
    if plan.loading and plan.loading.port != port:
        raise InputError(
            f"The ship is still loading at {title(plan.loading.port)}. Enter the full tally for that port "
            "first."
        )
    return record_places(lay_out_after_edit(replace(reopen(plan), sailed=port)))


def _amend_booked(plan: Plan, found: matching.Matches) -> tuple[Plan, list[_Listed]]:
    """The last of a lot first, since one that is set apart changes the numbers of those after it."""
    units: list[_Listed] = []
    for name, came in found.came.items():
        same_lot: list[_Listed] = []
        for number, row in sorted(_number_units(plan, name, came).items(), reverse=True):
            planned = place_of(plan, Unit(name, number))
            plan, unit = _amend(plan, Unit(name, number), row)
            if unit.lot != name:
                same_lot = [
                    own._replace(unit=Unit(name, own.unit.number - 1)) if own.unit.lot == name else own
                    for own in same_lot
                ]
            same_lot.append(_Listed(unit, row, planned))
        units += same_lot
    return plan, units


def _number_units(plan: Plan, lot: str, came: list[matching.Unit]) -> dict[int, Loaded]:
    """A count does not say which they are: those already aboard, and then the next in the order of work."""
    assert plan.loading
    rows = {own.number: own.row for own in came if own.chassis and own.number is not None}
    counted_only = [own.row for own in came if not own.chassis and own.number is not None]
    if not counted_only:
        return rows
    vehicles = [v for p in plan.parcels_of[lot] for v in plan.vehicles_in[p] if v.on == plan.sailed]
    places, turns = (
        find_places(plan, plan.sailed, vehicles),
        {p: at for at, p in enumerate(plan.loading.places)},
    )
    queue = sorted(places, key=lambda vehicle: (vehicle not in plan.aboard, turns[places[vehicle]]))
    for row in sorted(counted_only, key=lambda row: (row.place is None, row.deck is None)):
        free = [vehicle for vehicle in queue if vehicle.number not in rows]
        there = (v for v in free if row.deck in (None, v.deck) and row.place in (None, places[v].number))
        vehicle = next(there, free[0] if free else None)
        spare = (number for number in range(plan.voyage.lot[lot].units) if number not in rows)
        rows[vehicle.number if vehicle else next(spare)] = row
    return rows


def _amend(plan: Plan, unit: Unit, row: Loaded) -> tuple[Plan, Unit]:
    """What the row says that the booking did not: its port, weight, dangerous goods and size."""
    booked, given, own = plan.voyage.lot[unit.lot], row.lot, place_of(plan, unit)
    if own in plan.aboard and own and not _stands_as_listed(plan, own, row):
        plan = _note(plan, unit, Discrepancy.MOVED, f"from {name_place(plan, own)}")
        plan = mark_aboard(plan, [own], is_aboard=False)
    if booked.pol != plan.sailed:
        plan, unit = set_apart(lift(plan, unit), unit)
        plan = with_lot(plan, replace(plan.voyage.lot[unit.lot], pol=plan.sailed))
        plan = _note(plan, unit, Discrepancy.EXTRA, f"booked for {plan.voyage.title(booked.pol)}")
    # One figure for several vehicles is the booking's own if it is their mean or their greatest.
    is_booked_figure = given.units > 1 and round(given.weight_t, 2) in (
        round(booked.weight_t, 2),
        round(booked.mean_weight_t, 2),
    )
    if "weight" not in given.assumed and not is_booked_figure:
        plan, unit = set_weight(plan, unit, given.weight_t)
    if as_found.has_undeclared_goods(given, booked):
        plan, unit = set_apart(plan, unit)
        plan = with_lot(plan, marked := as_found.add_goods(given, plan.voyage.lot[unit.lot]))
        plan = _note(plan, unit, Discrepancy.UNDECLARED, as_found.describe_goods(booked, marked))
    is_larger = as_found.is_larger(given, booked)
    if is_larger or plan.voyage.lot[unit.lot].is_heavy > booked.is_heavy:
        if (own := place_of(plan, unit)) and own in plan.aboard:
            plan = mark_aboard(plan, [own], is_aboard=False)
        plan, unit = set_apart(lift(plan, unit), unit)
    if is_larger:
        plan = with_lot(plan, larger := as_found.enlarge(given, plan.voyage.lot[unit.lot]))
        plan = _note(plan, unit, Discrepancy.LARGER, as_found.describe_growth(booked, larger))
    return plan, unit


def _stands_as_listed(plan: Plan, own: Vehicle, row: Loaded) -> bool:
    number = find_places(plan, plan.sailed, [own])[own].number if row.place else None
    return (
        row.deck in (None, own.deck) and row.place == number and row.panel in (None, panel_of(plan.ship, own))
    )


def _note(plan: Plan, unit: Unit, kind: Discrepancy, detail: str) -> Plan:
    tonnes = plan.voyage.lot[unit.lot].weights[unit.number]
    return add_differences(plan, [describe(plan, unit, kind, tonnes, detail)])


def _add_unbooked(plan: Plan, extra: Extra, came: matching.Unit) -> tuple[Plan, Unit]:
    given, name = came.row.lot, unused_name(came.chassis or extra.lot.id, plan.voyage.lot)
    booking = extra.lot.reference if extra.lot.reference != name and given.id else ""
    chassis = (came.chassis,) * bool(came.chassis)
    lot = replace(extra.lot, id=name, booking=booking, units=1, chassis=chassis)
    lot = with_weights(lot, [lot.weight_t if "weight" in given.assumed else given.weight_t])
    return _note(with_lot(plan, lot), Unit(name, 0), Discrepancy.EXTRA, extra.origin), Unit(name, 0)


def _put_aboard(plan: Plan, units: list[_Listed]) -> Plan:
    places = GivenPlaces(plan)
    # What the list is sure of comes first, and what has to be guessed last.
    for own in sorted(units, key=_rank_certainty):
        places.settle(*own)
    plan = places.plan
    plan = mark_aboard(plan, [place for own in units if (place := place_of(plan, own.unit))])
    rows = {own.unit: own.row for own in units}
    guessed = {own.unit: plan.voyage.lot[own.unit.lot].assumed for own in units}
    located = [u for u, row in rows.items() if row.has_position and "place" in guessed[u]]
    for unit in sorted((*places.assumed, *located), reverse=True):
        plan, alone = set_apart(plan, unit)
        lot = plan.voyage.lot[alone.lot]
        assumed = {"place", "deck" * (rows[unit].deck is None)} if unit in places.assumed else set()
        assumed |= set(lot.assumed) - {"place", "deck"}
        plan = with_lot(plan, replace(lot, assumed=tuple(name for name in ASSUMABLE if name in assumed)))
    for parcel in [p for p in plan.parcels if p.on == plan.sailed and not p.pinned and misfit(plan, p)]:
        for position in parcel.positions:
            plan = lift(plan, Unit(parcel.lot, position.number))
    plan = rebalance(place_late_units(record_places(lay_out_after_edit(places.recheck(plan)))))
    if fault := next(plan_faults(plan), "") or next(layout_faults(plan), ""):
        raise InputError(f"The cargo cannot be placed as the list says: {fault}.")
    return plan


def _rank_certainty(own: _Listed) -> tuple[bool, ...]:
    is_as_planned = own.planned is not None and own.row.deck in (None, own.planned.deck)
    return own.row.place is None, own.row.panel is None, not is_as_planned


def _check_voyage(unbooked: int, listed_units: int) -> Iterator[str]:
    if unbooked > _FEW and 2 * unbooked > listed_units:
        yield (
            f"Of the list's {counted(listed_units, 'vehicle')}, {unbooked:,} are not in this plan. Is "
            "the list for another voyage?"
        )


def _remarks(plan: Plan, start: Plan, after: Plan, found: matching.Matches) -> Iterator[str]:
    if skipped := [plan.voyage.title(port) for port in range(plan.sailed, start.sailed)]:
        yield f"The ship is assumed to have sailed from {listed(skipped)} as planned."
    if misread := [f"{name} as {meant}" for name, meant in found.misread.items()]:
        yield f"These numbers were matched to booked numbers with the same ending: {listed(misread, 2)}."
    if found.twice:
        yield f"Listed twice, and counted once: {listed(dict.fromkeys(unit.chassis for unit in found.twice))}."
    if found.aboard:
        yield f"Loaded at an earlier port, and not counted again: {counted(len(found.aboard), 'vehicle')}."
    was = {unit_name(start, v.lot, v.number): v[4:7] for v in still_to_come(start)}
    now = {unit_name(after, v.lot, v.number): v[4:7] for v in still_to_come(after)}
    if moved := [name for name, place in now.items() if was.get(name, place) != place]:
        yield f"These units are not aboard yet, and now have another place: {listed(moved, 8)}."
