"""From a plan and a tally's rows to the plan as loaded. The later ports are then for mending."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from stowgui.editing.amendments import with_lots
from stowgui.editing.loading.progress import unpin_aboard
from stowgui.editing.mending import mend
from stowgui.editing.mending_summary import displaced
from stowgui.editing.tally.extras import extras
from stowgui.editing.tally.likely_places import Name, find_floor, number_by_deck
from stowgui.editing.tally.loaded_lots import LoadedLot
from stowgui.editing.tally.matching import Matches, match_tally
from stowgui.editing.tally.parts import divide_lots
from stowgui.editing.tally.places import place_as_loaded
from stowgui.editing.tally.plausibility import check_cargo, check_list, name_unplaced, remarks
from stowgui.editing.tally.sheet import look_up_places, sheet_places
from stowgui.editing.tally.slots import slots_of
from stowgui.model.errors import InputError
from stowgui.model.loading import Loading
from stowgui.model.plan import Plan
from stowgui.model.tally import Difference, Discrepancy, Loaded, Tally
from stowgui.model.unchecked import Unchecked
from stowgui.model.voyage import Lot, Voyage
from stowgui.model.words import counted, listed
from stowgui.planning.budget import Monitor, Options
from stowgui.rules.changes import reopen
from stowgui.rules.evaluator import evaluate
from stowgui.stability.conditions import planned_departure

MOST_VEHICLES = 50_000
"""Several times what any ship holds."""


class Tallied(NamedTuple):
    plan: Plan
    """Cargo of later ports that had to give way is ashore, and the decks that changed are to be laid out."""
    port: int
    differences: tuple[Difference, ...]
    assumed: Mapping[Name, int | None]
    """The vehicles that the layout is to find places for, each with its deck if that is known."""
    questions: tuple[str, ...]
    """Each must be confirmed."""
    remarks: tuple[str, ...]


def port_named(voyage: Voyage, name: str) -> int:
    """The index of the named port, which must be one that she sails from."""
    wanted = name.strip().casefold()
    for names_of in (lambda port: [voyage.calls[port]], voyage.names_of):
        for port in voyage.legs:
            if wanted in map(str.casefold, names_of(port)):
                return port
    raise InputError(
        f"the ship does not sail from {name}; it sails from {listed(voyage.calls[:-1], 20) or 'no port'}"
    )


def next_to_tally(plan: Plan) -> int:
    """The port that she has just left, unless its tally is in."""
    is_due = plan.sailed > 0 and all(tally.port != plan.sailed - 1 for tally in plan.tallies)
    return min(plan.sailed - is_due, len(plan.voyage.legs) - 1)


def take_tally(
    plan: Plan, port: int, rows: Sequence[Loaded], unchecked: Sequence[Unchecked] | None = None
) -> Tallied:
    """Nothing is refused for breaking a limit or a rule.

    `unchecked` is None for a typed tally, which builds on the port's earlier lists and does not replace them.
    """
    if (units := sum(row.lot.units for row in rows)) > MOST_VEHICLES:
        raise InputError(f"The tally has {units:,} vehicles; the limit is {MOST_VEHICLES:,}.")
    rows, about_places = look_up_places(plan, port, rows)
    plan = unpin_aboard(plan) if port >= plan.sailed else plan
    found = match_tally(plan, port, rows)
    here = [lot for lot in plan.voyage.lots if lot.pol == port]
    lots = [LoadedLot(lot, slots_of(plan, lot), found.came.get(lot.id, ())) for lot in here]
    others = extras(plan, port, found)
    questions = (*check_list(plan, port, found, lots), *check_cargo(plan, lots, others), *about_places)
    named = tuple(remarks(plan, port, found, lots))
    lots += [LoadedLot(extra.lot, {}, extra.units, extra.origin) for extra in others]

    before = _without_early_cargo(plan, port, found)
    parts = divide_lots(plan, lots)
    now = {part.lot.id: part.lot for part in parts}
    staying = [now.pop(lot.id, lot) for lot in before.voyage.lots if lot.pol != port or lot.id in now]
    voyage = replace(plan.voyage, lots=(*staying, *now.values()))
    earlier = next((tally for tally in plan.tallies if tally.port == port), None)
    so_far = plan.loading if plan.loading and plan.loading.port == port else Loading(port)
    tally = earlier or Tally(port, so_far.differences, planned_departure(plan, port), (), so_far.unchecked)
    if unchecked is not None:
        tally = tally._replace(unchecked=tuple(unchecked))
    sailed = replace(
        before,
        voyage=voyage,
        parcels=(),
        sailed=max(plan.sailed, port + 1),
        tallies=_with_tally(plan, tally),
        turned_away=tuple(
            pair for pair in plan.turned_away if pair[0] in voyage.lot and voyage.lot[pair[0]].pol != port
        ),
        contest=plan.contest if voyage == plan.voyage else None,
    )
    after = place_as_loaded(before, sailed, lots, parts)
    differences = _sorted(found for own in lots for found in own.differences(after))
    tally = tally._replace(differences=_sorted((*_still_true(tally.differences, differences), *differences)))
    after = replace(after, tallies=_with_tally(plan, tally))
    if (after.voyage, set(after.parcels), after.layout) == (plan.voyage, set(plan.parcels), plan.layout):
        # She has only sailed, which is no edit.
        after = replace(plan, sailed=after.sailed, tallies=after.tallies)
    else:
        unsigned = reopen(plan)
        tallies = _with_tally(plan, tally._replace(sheet=sheet_places(plan, port)))
        after = replace(after, revision=unsigned.revision, last_final=unsigned.last_final, tallies=tallies)
    standing = {(vehicle.lot, vehicle.number) for vehicle in after.vehicles}
    assumed = {
        (part.lot.id, number): own.deck
        for part in parts
        for number, own in enumerate(part.came)
        if own.is_place_assumed and (part.lot.id, number) not in standing
    }
    return Tallied(after, port, differences, assumed, questions, (*named, *name_unplaced(lots)))


def mend_later_ports(
    taken: Tallied, options: Options | None = None, monitor: Monitor | None = None, layout: bool = True
) -> Plan:
    if not (taken.differences or taken.assumed):
        return taken.plan
    plan, monitor = taken.plan, monitor or Monitor()
    if layout:
        with_decks = {lot for (lot, _), deck in taken.assumed.items() if deck is not None}
        on_any_deck = {lot for lot, _ in taken.assumed} - with_decks
        plan = number_by_deck(find_floor(plan, taken.port, on_any_deck, monitor.stopped), taken.assumed)
    return mend(plan, options=options, monitor=monitor, only_new_trouble=True, layout=layout).after.plan


def later_ports(before: Plan, after: Plan) -> str:
    """What mending around a tally has cost."""
    later = {lot.id for lot in after.voyage.lots if lot.pol >= after.sailed}
    moved = sum(units for name, units in displaced(before, after).items() if name in later)
    was, now = (
        sum(units for name, units in plan.unplaced.items() if name in later) for plan in (before, after)
    )
    old, new = (evaluate(plan).total_rehandles for plan in (before, after))
    parts = (
        f"{counted(moved, 'vehicle')} must move" if moved else "nothing has to move",
        f"{now:,} without a place (was {was:,})" * (now != was),
        f"{counted(new, 'rehandle')} in all (was {old:,})" * (new != old),
    )
    return f"Later ports: {'; '.join(filter(None, parts))}."


def _with_tally(plan: Plan, tally: Tally) -> tuple[Tally, ...]:
    return tuple(sorted((tally, *(other for other in plan.tallies if other.port != tally.port))))


def _without_early_cargo(plan: Plan, port: int, found: Matches) -> Plan:
    """Later ports have that much less to load."""
    gone = {
        name: {unit.number for unit in units}
        for name, units in found.came.items()
        if plan.voyage.lot[name].pol != port
    }

    def rest(lot: Lot) -> Lot:
        numbers = [number for number in range(lot.units) if number not in gone[lot.id]]
        chassis = tuple(lot.chassis[number] for number in numbers if number < len(lot.chassis))
        weights = tuple(lot.weights_t[number] for number in numbers if lot.weights_t)
        return replace(lot, units=len(numbers), chassis=chassis, weights_t=weights)

    lots = (rest(lot) if lot.id in gone else lot for lot in plan.voyage.lots)
    return with_lots(plan, [lot for lot in lots if lot.units]) if gone else plan


def _sorted(differences: Iterable[Difference]) -> tuple[Difference, ...]:
    return tuple(sorted(differences, key=lambda own: list(Discrepancy).index(own.kind)))


def _still_true(earlier: Iterable[Difference], later: Sequence[Difference]) -> Iterable[Difference]:
    """What a corrected tally leaves of the first one's differences: cargo that was aboard after all is not short."""
    for short in earlier:
        for extra in later if short.kind is Discrepancy.SHORT else ():
            chassis = tuple(name for name in short.chassis if name not in extra.chassis)
            is_same = extra.booking == short.booking and not (short.chassis and extra.chassis)
            back = min(extra.units, short.units) if is_same else len(short.chassis) - len(chassis)
            if extra.kind is Discrepancy.EXTRA and back:
                share = 1 - back / short.units
                short = short._replace(
                    units=short.units - back,
                    tonnes=short.tonnes * share,
                    ceu=short.ceu * share,
                    chassis=chassis,
                )
        if short.units:
            yield short
