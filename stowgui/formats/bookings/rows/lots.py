"""From rows to lots. Single vehicles that are alike become one lot, which has the measures of the largest."""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

from stowgui.model.voyage import Lot
from stowgui.model.words import ceu, counted

_BOOKED_ALIKE = attrgetter(
    "pol", "pod", "used", "priority", "urgency", "assumed", "handling", "discharge_notes"
)
_NAMED_ALIKE = attrgetter("id", "model", "shipper", "fuel", "destination")
_MOST_MODELS = 8
_MANY_LOTS = 500


class _Tolerance(NamedTuple):
    """By what share the largest of a lot may exceed the smallest."""

    measure: Callable[[Lot], float]
    share: float


_SHAPE = (
    _Tolerance(attrgetter("height_m"), 0.03),
    _Tolerance(attrgetter("size"), 0.03),
    _Tolerance(attrgetter("length_m"), 0.03),
)
_WEIGHT = (_Tolerance(attrgetter("weight_t"), 0.15), _Tolerance(attrgetter("vcg_m"), 0.03))


def name_by_unit_number(lot: Lot) -> Lot:
    """A trailer is known by its own number, and not by its booking, so it is a lot by itself."""
    is_numbered = (
        lot.is_heavy and lot.units == len(lot.chassis) == 1 and any(map(str.isdigit, lot.chassis[0]))
    )
    name = lot.unit_number(0)
    return replace(lot, id=name, booking=lot.id) if is_numbered and name != lot.id else lot


def group_into_lots(rows: list[Lot], notes: list[str]) -> list[Lot]:
    """In the order of each lot's first row."""
    families = defaultdict(list)
    for at, row in enumerate(rows):
        is_single = row.units == 1 and len(row.chassis) <= 1
        key = (_BOOKED_ALIKE(row), *map(str.casefold, _NAMED_ALIKE(row))) if is_single else at
        families[key].append(row)
    groups: list[list[Lot]] = []
    # Where no two vehicles are much alike, a wider tolerance keeps the plan readable.
    for tolerance_factor in (1, 2, 4):
        looser = [
            group for family in families.values() for group in _group_like_vehicles(family, tolerance_factor)
        ]
        if not groups or 2 * len(looser) < len(groups):
            groups = looser
        if len(groups) <= max(_MANY_LOTS, 2 * len(families)):
            break
    place = {id(row): at for at, row in enumerate(rows)}
    groups.sort(key=lambda group: place[id(group[0])])
    lots = [_merge_rows(group) for group in groups]
    if mixed := sum(len({(row.size, row.height_m, row.weight_t) for row in group}) > 1 for group in groups):
        added = sum(lot.units * lot.size for lot in lots) - sum(row.units * row.size for row in rows)
        notes.append(
            f"In {counted(mixed, 'lot')} the vehicles differ a little. Each keeps its own weight, and "
            "limits are checked with the largest "
            f"vehicle{f', which adds {ceu(added)}' if added >= 100 else ''}."
        )
    return lots


def _group_like_vehicles(family: list[Lot], tolerance_factor: int) -> list[list[Lot]]:
    if len(family) == 1:
        return [family]
    shapes = len({(row.size, row.height_m) for row in family})
    # A few shapes that recur are models, whose measures are exact.
    are_models = shapes <= min(_MOST_MODELS, len(family) // 2)
    tolerances = [rule._replace(share=0.0) for rule in _SHAPE[:2]] if are_models else _SHAPE
    groups = [family]
    for measure, share in (*tolerances, *_WEIGHT):
        groups = [band for group in groups for band in _bands(group, measure, share * tolerance_factor)]
    return groups


def _bands(group: list[Lot], measure: Callable[[Lot], float], share: float) -> list[list[Lot]]:
    least_of: dict[float, float] = {}
    least = -1.0
    for value in sorted(set(map(measure, group))):
        least_of[value] = least = least if value <= least * (1 + share) else value
    bands = defaultdict(list)
    for row in group:
        bands[least_of[measure(row)]].append(row)
    return list(bands.values())


def _merge_rows(group: list[Lot]) -> Lot:
    if len(group) == 1:
        return group[0]
    # Those with no chassis number come last, so that numbers and weights stay in step.
    weights = tuple(row.weight_t for row in sorted(group, key=lambda row: not row.chassis))
    lot = replace(
        group[0],
        units=len(group),
        size=max(row.size for row in group),
        height_m=max(row.height_m for row in group),
        length_m=max(row.length_m for row in group),
        width_m=max(row.width_m for row in group),
        vcg_m=max(row.vcg_m for row in group),
        weight_t=max(weights),
        weights_t=weights if len(set(weights)) > 1 else (),
        chassis=tuple(number for row in group for number in row.chassis),
    )
    # The heaviest may be the smallest, and then its deck load is higher than the lot's figures give.
    peak = max(row.load_t_m2 for row in group)
    return replace(lot, peak_load_t_m2=peak) if peak > lot.load_t_m2 else lot


def assign_unique_ids(lots: list[Lot]) -> list[Lot]:
    times = Counter(lot.id for lot in lots)
    taken = set(times)
    serial: Counter[str] = Counter()
    unique = []
    for lot in lots:
        name = lot.id
        while name in taken and (times[lot.id] > 1 or not lot.id):
            serial[lot.id] += 1
            name = f"{lot.id}/{serial[lot.id]}" if lot.id else f"L{serial[lot.id]:03}"
        taken.add(name)
        unique.append(lot if name == lot.id else replace(lot, id=name, booking=lot.reference))
    return unique
