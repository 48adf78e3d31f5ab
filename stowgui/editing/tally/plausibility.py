"""Plausibility checks on a tally: questions that the planner must confirm, and remarks that need no answer."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from stowgui.editing.tally.extras import MOST_GAIN, Extra
from stowgui.editing.tally.loaded_lots import LoadedLot
from stowgui.editing.tally.matching import Matches, Unit
from stowgui.model.lot_faults import implausible_figure
from stowgui.model.plan import Plan
from stowgui.model.words import counted, listed

_FEW = 3
"""Up to this many vehicles count as a small mistake and raise no question, unless they are the whole list."""
_SIGNIFICANT_SHARE = 0.25
_MOST_GAIN_OF_A_ROW = 1.9
"""A row of like vehicles that doubles its weight gives its total."""
_MOST_NAMED = 8


def _is_significant(some: int, of: int) -> bool:
    return some > _SIGNIFICANT_SHARE * of and (some > _FEW or some == of)


def check_list(plan: Plan, port: int, found: Matches, lots: Sequence[LoadedLot]) -> Iterator[str]:
    """Yields at most one question, since a list for another port is also short of this port's cargo."""
    voyage, here = plan.voyage, plan.voyage.title(port)
    planned = sum(len(own.slots) for own in lots)
    missing = sum(max(len(own.slots) - len(own.came), 0) for own in lots)
    elsewhere = Counter[int]()
    for name, units in found.came.items():
        elsewhere[voyage.lot[name].pol] += len(units)
    own_units = elsewhere.pop(port, 0)
    listed_units = own_units + elsewhere.total() + len(found.unmatched) + len(found.aboard)
    are_absent = [not own.came for own in lots if own.slots]
    is_partial = _is_significant(missing, planned) or _is_significant(sum(are_absent), len(are_absent))
    elsewhere.update(pol for unit in found.unmatched if (pol := unit.row.pol) is not None and pol != port)
    # A list of all that is on board names the cargo of earlier ports too.
    elsewhere.update(lot.pol for _, lot in found.aboard if is_partial)
    if _is_significant(elsewhere.total(), listed_units):
        ports = listed(voyage.title(other) for other, units in elsewhere.most_common() if units)
        yield (
            f"Of the list's {counted(listed_units, 'vehicle')}, {elsewhere.total():,} are booked from "
            f"{ports}, not from {here}. Is the list for another port?"
        )
    elif 2 * len(found.unmatched) > listed_units and (is_partial or len(found.unmatched) > _FEW):
        yield (
            f"Of the list's {counted(listed_units, 'vehicle')}, {len(found.unmatched):,} are not in "
            "this plan. Is the list for another voyage?"
        )
    elif is_partial:
        yield (
            f"The list does not have {missing:,} of the {counted(planned, 'vehicle')} planned at "
            f"{here}. Is it only part of the cargo? Vehicles that are not listed will be removed from "
            "the voyage."
        )


def check_cargo(plan: Plan, lots: Sequence[LoadedLot], extras: Sequence[Extra]) -> Iterator[str]:
    if lost := [unit for extra in extras if not extra.has_pod for unit in extra.units]:
        last = plan.voyage.title(len(plan.voyage.legs))
        yield f"No later port is given as the POD of {_names(lost)}. Is it for {last}? If not, add a POD to the list."
    if guessed := [extra for extra in extras if extra.is_guessed]:
        lacking = listed(dict.fromkeys(name for extra in guessed for name in extra.lot.assumed))
        names = _names(unit for extra in guessed for unit in extra.units)
        yield (
            f"Neither the list nor a booking gives the {lacking} of {names}. May the figures of a standard "
            "car be used?"
        )
    yield from _check_counts(lots)
    if odd := [(own.booked.id, why) for own in lots if own.came and (why := _implausible_weight(own))]:
        more = f" The same is true of {counted(len(odd) - 1, 'more lot')}." if odd[1:] else ""
        yield f"{odd[0][0]}: {odd[0][1]}.{more} Is this the weight of one vehicle, and is the unit right?"


def _check_counts(lots: Sequence[LoadedLot]) -> Iterator[str]:
    """Without chassis numbers, a page that was pasted twice looks like more cargo."""
    surplus = {own: more for own in lots if (more := len(own.came) - own.booked.units) > 0}
    repeats = {own: min(more, _count_repeats(own)) for own, more in surplus.items()}
    is_doubled = any(units >= own.booked.units for own, units in repeats.items())
    if (repeated := sum(repeats.values())) > _FEW or is_doubled:
        names = listed((own.booked.id for own, units in repeats.items() if units), _MOST_NAMED)
        yield f"Repeated rows make {counted(repeated, 'vehicle')} more than booked, of {names}. Were they all loaded?"
    elif (
        _is_significant(more := sum(surplus.values()), sum(own.booked.units for own in lots)) and more > _FEW
    ):
        names = listed((own.booked.id for own in surplus), _MOST_NAMED)
        yield f"The list has {counted(more, 'vehicle')} more than booked, of {names}. Were they all loaded?"
    # Each of these takes the place of a missing one, so no count gives them away.
    swapped = [
        came.unit
        for own in lots
        for came in [c for c in own.came if c.chassis and c.unit.number is None][: len(own.missing)]
    ]
    if _is_significant(len(swapped), sum(len(own.booked.chassis) for own in lots)) and len(swapped) > _FEW:
        yield (
            f"{len(swapped):,} chassis numbers are not booked, and as many booked numbers are missing: "
            f"{_names(swapped)}. Check that they are different vehicles, and not the same numbers "
            "written another way."
        )


def _count_repeats(own: LoadedLot) -> int:
    """The vehicles of the rows that say just what an earlier row says."""
    rows = {
        came.unit.row.row: came.unit.row for came in own.came if not came.unit.chassis and came.unit.row.row
    }
    times = Counter(row._replace(row=0) for row in rows.values())
    return sum(row.lot.units * (count - 1) for row, count in times.items())


def _implausible_weight(own: LoadedLot) -> str:
    if (
        own.origin
        or "weight" in own.booked.assumed
        or all(came.weight_t == came.booked_t for came in own.came)
    ):
        return ""
    for came in own.came:
        most = MOST_GAIN if came.unit.row.lot.units == 1 else _MOST_GAIN_OF_A_ROW
        if not came.booked_t / MOST_GAIN < came.weight_t < came.booked_t * most:
            return f"it weighs {came.weight_t:g} t, and was booked as {came.booked_t:g} t"
    weights = tuple(came.weight_t for came in own.came if came.found is own.booked)
    return (
        ""
        if not weights or implausible_figure(own.booked)
        else implausible_figure(
            replace(
                own.booked,
                weight_t=max(weights),
                weights_t=weights,
                units=len(weights),
                chassis=(),
                peak_load_t_m2=0.0,
            )
        )
    )


def remarks(plan: Plan, port: int, found: Matches, lots: Sequence[LoadedLot]) -> Iterator[str]:
    voyage = plan.voyage
    if found.twice:
        yield f"Listed twice, and counted once: {_names(found.twice)}."
    for pol, units in _by_port((lot.pol, unit) for unit, lot in found.aboard):
        yield f"Already loaded at {voyage.title(pol)}, and not counted again: {_names(units)}."
    came = [(voyage.lot[name], unit) for name, units in found.came.items() for unit in units]
    for pol, units in _by_port((lot.pol, unit) for lot, unit in came if lot.pol != port):
        yield f"Booked from {voyage.title(pol)}, but loaded here: {_names(units)}."
    for pod, units in _by_port((lot.pod, unit) for lot, unit in came if unit.row.pod not in (None, lot.pod)):
        yield (
            f"Booked for {voyage.title(pod)}, but listed for another port: {_names(units)}. The booked port "
            "is kept."
        )
    if misread := [f"{name} as {meant}" for name, meant in found.misread.items()]:
        yield f"These chassis numbers were matched to booked numbers with the same ending: {listed(misread, 2)}."
    if unknown := [own.booked.id for own in lots if _is_short_by_count(own)]:
        yield (
            f"The tally does not say which vehicles of {listed(unknown)} are short-shipped, so the last "
            "ones are removed."
        )
    if skipped := [voyage.title(other) for other in range(plan.sailed, port)]:
        yield f"The ship is assumed to have sailed from {listed(skipped)} as planned."


def name_unplaced(lots: Sequence[LoadedLot]) -> Iterator[str]:
    """Once the vehicles have been placed."""
    assumed = [own for lot in lots for own in lot.came if own.is_place_assumed]
    if crowded := [own.unit for own in assumed if own.unit.row.has_position]:
        yield (
            "There is no free floor where the list says, so a place on that deck is assumed for "
            f"{_names(crowded)}."
        )
    if unchecked := [own.unit for own in assumed if own.keeps_distances]:
        yield (
            f"The distances of {_names(unchecked)} are not checked. To check them, give a place or a panel "
            "for each unit."
        )


def _is_short_by_count(own: LoadedLot) -> bool:
    return any(came.chassis and not came.unit.chassis for came in own.came) and bool(own.missing)


def _by_port(pairs: Iterable[tuple[int, Unit]]) -> list[tuple[int, list[Unit]]]:
    groups: dict[int, list[Unit]] = {}
    for port, unit in pairs:
        groups.setdefault(port, []).append(unit)
    return sorted(groups.items(), key=lambda group: group[0])


def _names(units: Iterable[Unit]) -> str:
    names = (unit.chassis or unit.row.lot.id or f"row {unit.row.row}" for unit in units)
    return listed(dict.fromkeys(names), _MOST_NAMED)
