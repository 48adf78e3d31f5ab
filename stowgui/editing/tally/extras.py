"""Lots for the cargo that came with no booking for this port."""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from stowgui.editing.tally.as_found import enlarge, is_larger
from stowgui.editing.tally.matching import Matches, Unit, infer_discharge_ports
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.model.tally import SIZE_EXAMPLE, name_key
from stowgui.model.voyage import Lot, Urgency
from stowgui.model.words import listed
from stowgui.placement.parcel_facts import HEAVY_T

_MEASURES = {"size": ("size", "length_m", "width_m"), "height": ("height_m",), "weight": ("weight_t",)}
_LARGEST_CAR = {"length_m": 6.5, "width_m": 2.3, "size": 250, "height_m": 2.5, "weight_t": 3.5}
MOST_GAIN = 8
"""An empty trailer may come laden, and so many times as heavy."""


class SizeNeeded(InputError):
    """Cargo with no booking is too large for a standard car to stand in for it, so there is nothing to confirm."""

    def __init__(self, names: Sequence[str], lacks_weight: bool) -> None:
        self.names, self.example = names, SIZE_EXAMPLE + ", 29 t" * lacks_weight
        self.question = (
            f"{listed(names, 8)}: not booked, and not a standard car. What are its length, width and "
            f"height in metres{', and its weight' * lacks_weight}?"
        )
        flag = f'--value "size:{names[0]}={self.example}"'
        super().__init__(f"{self.question} Add them to the list, or use {flag}.")


class Extra(NamedTuple):
    lot: Lot
    units: tuple[Unit, ...]
    origin: str = "not booked"
    has_pod: bool = True
    """Else it is taken to stay aboard to the last port."""
    is_guessed: bool = False
    """Whether a standard car stands in for a measure."""
    is_no_car: bool = False


def extras(plan: Plan, port: int, found: Matches) -> list[Extra]:
    voyage, made = plan.voyage, []
    for name, units in found.came.items():
        if (lot := voyage.lot[name]).pol != port:
            early = tuple(_as_booked(unit, lot) for unit in units)
            made.append(Extra(replace(lot, pol=port), early, f"booked for {voyage.title(lot.pol)}"))
    alike: dict[str, Lot] = {}
    for lot in sorted(voyage.lots, key=lambda lot: lot.pol == port):
        alike |= dict.fromkeys(map(name_key, (*lot.chassis, lot.id, lot.reference)), lot)
    models = {lot.model.casefold(): lot for lot in sorted(voyage.lots, key=lambda lot: lot.size) if lot.model}
    groups: dict[Extra, list[Unit]] = defaultdict(list)
    for unit in infer_discharge_ports(found, plan):
        given = unit.row.lot
        booked = alike.get(name_key(unit.chassis)) or alike.get(name_key(given.id))
        like = booked or models.get(given.model.casefold())
        # Cars of one model are alike, but trailers are not.
        is_unlike = like is not None and (_is_unlike(given, like) or (not booked and _is_no_car(like)))
        lot = _fill_in_figures(given, None if is_unlike else like, bool(booked))
        pods = (unit.row.pod, booked.pod if booked else None)
        pod = next((pod for pod in pods if pod is not None and pod > port), None)
        # Vehicles of about one weight make one lot, in which each keeps its own.
        weight_t = lot.weight_t if "weight" in given.assumed else round(given.weight_t)
        # A numbered heavy unit is a lot by itself, as in a booking list.
        chassis = (unit.chassis,) if unit.chassis and weight_t > HEAVY_T else ()
        lot = replace(lot, pol=port, pod=pod or len(voyage.legs), units=1, chassis=chassis, weight_t=weight_t)
        is_elsewhere = booked is not None and booked.pol != port
        origin = f"booked for {voyage.title(booked.pol)}" if booked and is_elsewhere else "not booked"
        is_guessed = bool(given.assumed) and (like is None or is_unlike)
        is_no_car = _is_no_car(lot) or is_unlike
        groups[Extra(lot, (), origin, pod is not None, is_guessed, is_no_car)].append(unit)
    made += [extra._replace(units=tuple(units)) for extra, units in groups.items()]
    if large := [extra for extra in made if extra.is_guessed and extra.is_no_car]:
        names = dict.fromkeys(unit.row.name for extra in large for unit in extra.units)
        raise SizeNeeded(list(names), any("weight" in extra.lot.assumed for extra in large))
    return list(_name_lots(made, set(voyage.lot)))


def _is_no_car(lot: Lot) -> bool:
    return any(getattr(lot, name) > most for name, most in _LARGEST_CAR.items())


def _is_unlike(given: Lot, like: Lot) -> bool:
    """A trailer that is listed under a booking of cars is not of their size."""
    return not _is_no_car(like) and given.weight_t > MOST_GAIN * like.weight_t and _is_no_car(given)


def _as_booked(unit: Unit, lot: Lot) -> Unit:
    """With the chassis number and weight that it had in the lot which it leaves."""
    assert unit.number is not None
    row = unit.row
    if "weight" in row.lot.assumed and "weight" not in lot.assumed:
        weight = lot.weights_t[unit.number] if lot.weights_t else lot.weight_t
        assumed = tuple(name for name in row.lot.assumed if name != "weight")
        row = row._replace(lot=replace(row.lot, weight_t=weight, assumed=assumed))
    return Unit(row, unit.chassis or "".join(lot.chassis[unit.number : unit.number + 1]))


def _fill_in_figures(given: Lot, like: Lot | None, is_booked: bool) -> Lot:
    """What the tally leaves out is taken from its booking, or assumed from another of its model."""
    if like is None:
        return given
    known = {key: getattr(like, key) for name in given.assumed for key in _MEASURES[name]}
    if "size" in given.assumed and is_larger(given, like):
        larger = enlarge(given, like)
        known |= {key: getattr(larger, key) for key in _MEASURES["size"]}
    if not is_booked:
        return replace(given, **known)
    lot = replace(
        given,
        id=like.reference,
        model=given.model or like.model,
        shipper=given.shipper or like.shipper,
        closed=given.closed or like.closed,
        assumed=tuple(name for name in given.assumed if name in like.assumed),
        **known,
    )
    return lot.with_marks_of(like)


def unused_name(reference: str, taken: Container[str]) -> str:
    names = (f"{reference}/{at}" if reference else f"X{at:03}" for at in count(1))
    return reference if reference and reference not in taken else next(n for n in names if n not in taken)


def _name_lots(made: list[Extra], taken: set[str]) -> Iterator[Extra]:
    for extra in made:
        lot, reference = extra.lot, extra.lot.reference
        first, *others = extra.units
        is_numbered = first.chassis and not others and lot.weight_t > HEAVY_T and first.chassis not in taken
        name = first.chassis if is_numbered else unused_name(reference, taken)
        taken.add(name)
        booking = reference if name != reference else ""
        yield extra._replace(lot=replace(lot, id=name, booking=booking, urgency=Urgency.USUAL))
