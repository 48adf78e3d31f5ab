"""Plausibility checks on each vehicle's measures together, to catch swapped columns and wrong units."""

from statistics import median

from stowgui.formats.bookings.measures.figures import RANGES
from stowgui.formats.bookings.measures.numeric_columns import ask_whether_total
from stowgui.formats.bookings.measures.sizes import Vehicle
from stowgui.formats.bookings.outcome import Choices, Reading, Row, rows_named
from stowgui.formats.bookings.words.headings import DIMENSIONS
from stowgui.model.lot_faults import shape_fault, weight_fault, wrong_weight
from stowgui.model.voyage import CEU_FOOTPRINT_M2

_HIGH_DENSITY = 1.5
"""Tonnes for each cubic metre of a vehicle's box: more than a forklift has."""
_TALL_M, _LIGHT_T, _SHORT_M = 3.5, 3.0, 6.5
_HEAVIEST_T = 300
_WIDE_M, _LOW_DENSITY = 4.5, 0.02
_USUAL_VCG, _POSSIBLE_VCG = (0.25, 0.75), (0.1, 1.0)
"""As shares of the vehicle's height."""

Booked = list[tuple[Row, Vehicle]]


def check_plausibility(reading: Reading, choices: Choices, booked: Booked) -> None:
    booked = [(row, vehicle) for row, vehicle in booked if not row.fault]
    if not booked:
        return
    usual = Vehicle(*map(median, zip(*(vehicle for _, vehicle in booked), strict=True)))
    _check_heights(reading, choices, booked)
    _check_weights(reading, choices, booked)
    wide = [vehicle for _, vehicle in booked if vehicle.width > _WIDE_M and _density(vehicle) < _LOW_DENSITY]
    if 2 * len(wide) > len(booked):
        _ask_if_imperial(reading, choices, "too wide for the road")
    for row, vehicle in booked:
        row.fault = _wrong_shape(vehicle, usual) or _wrong_weight(vehicle, usual) or _wrong_vcg(vehicle)
    least, most = _USUAL_VCG
    if odd := [row for row, own in booked if not row.fault and not least <= _vcg_share(own) <= most]:
        reading.caution(
            f"Check the VCG, which is not {least:.0%} to {most:.0%} of the height: {rows_named(odd)}."
        )
    if odd := [row for row, vehicle in booked if not row.fault and _has_another_size(vehicle)]:
        reading.caution(f"The CEU is far from what length and width give: {rows_named(odd)}.")


def _density(vehicle: Vehicle) -> float:
    box = vehicle.length * vehicle.width * vehicle.height
    return vehicle.weight / box if box else 0.0


def _vcg_share(vehicle: Vehicle) -> float:
    return vehicle.vcg / vehicle.height if vehicle.vcg and vehicle.height else 0.5


def _wrong_vcg(vehicle: Vehicle) -> str:
    if _POSSIBLE_VCG[0] <= _vcg_share(vehicle) <= _POSSIBLE_VCG[1]:
        return ""
    return f"a VCG of {vehicle.vcg:g} m above the deck does not go with a height of {vehicle.height:g} m"


def _has_another_size(vehicle: Vehicle) -> bool:
    area = vehicle.length * vehicle.width / CEU_FOOTPRINT_M2
    return bool(area) and not area / 2 < vehicle.ceu < area * 3


def _wrong_shape(vehicle: Vehicle, usual: Vehicle) -> str:
    length, width, height = vehicle.length, vehicle.width, vehicle.height
    if fault := shape_fault(length, width, height, vehicle.weight):
        return fault
    if not 0 < vehicle.weight < 0.3:
        for name, size in zip(DIMENSIONS, (length, width, height), strict=True):
            if 0 < size < RANGES[name].usual[0] / 2 and getattr(usual, name) > 4 * size:
                return f"a {name} of {size:g} m seems to be in another unit than the rest"
    return ""


def _wrong_weight(vehicle: Vehicle, usual: Vehicle) -> str:
    weight = vehicle.weight
    fault = weight_fault(weight, vehicle.ceu, vehicle.length, vehicle.width, vehicle.height)
    if fault or not weight or _density(vehicle):
        return fault
    # With no measures of its own to go by, it is set against the others.
    is_tiny = 0 < vehicle.ceu * CEU_FOOTPRINT_M2 * (vehicle.height or 1.5) < 3
    is_light = weight < 0.07 and usual.weight > 10 * weight and not is_tiny
    is_heavy = weight > max(_HEAVIEST_T, 50 * usual.weight) and not vehicle.ceu
    return wrong_weight(weight, is_light) if is_light or is_heavy else ""


def _check_heights(reading: Reading, choices: Choices, booked: Booked) -> None:
    def is_too_tall(vehicle: Vehicle) -> bool:
        is_light = (
            vehicle.weight < _LIGHT_T if vehicle.weight else 0 < vehicle.ceu < 2 or 0 < vehicle.width < 2.1
        )
        return vehicle.height > _TALL_M and is_light and vehicle.length < _SHORT_M

    tall = [row for row, vehicle in booked if is_too_tall(vehicle)]
    has_shape = "width" in reading.columns or "length" in reading.columns
    if 2 * len(tall) > len(booked) and (len(tall) > 1 or has_shape) and "height" not in choices.columns:
        column = reading.column_name(reading.columns["height"])
        text = f"Column {column} makes cars over {_TALL_M} m high, so it may hold their length and not their height."
        reading.ask(text, "--column height=COLUMN", "height", "length")
    elif tall:
        reading.caution(f"Check the height, which is large for such a small vehicle: {rows_named(tall)}.")


def _ask_if_imperial(reading: Reading, choices: Choices, oddity: str) -> bool:
    """Returns whether it asked, which it does not if the list or the planner has given the units."""
    headings = reading.headings
    guessed = [
        name
        for name in DIMENSIONS
        if name in reading.columns and not headings[reading.columns[name]].unit and name not in choices.units
    ]
    if guessed:
        text = f"The vehicles are {oddity}, so their sizes may be in inches or feet."
        reading.ask(text, " ".join(f"--unit {name}=UNIT" for name in guessed), *DIMENSIONS, "weight")
    return bool(guessed)


def _check_weights(reading: Reading, choices: Choices, booked: Booked) -> None:
    dense = [(row, vehicle) for row, vehicle in booked if _density(vehicle) > _HIGH_DENSITY]
    if not dense:
        return
    headings = reading.headings
    is_open = (
        "weight" in reading.columns
        and "weight" not in choices.columns
        and not headings[reading.columns["weight"]].says_each
    )
    are_tiny = 2 * len(dense) > len(booked) and all(vehicle.length < 3.5 for _, vehicle in dense)
    if are_tiny and _ask_if_imperial(reading, choices, "too small for their weights"):
        return
    if is_open and all(vehicle.units > 1 and _density(vehicle) / vehicle.units < 0.6 for _, vehicle in dense):
        if not any("total_weight" in question.about for question in reading.questions):
            ask_whether_total(reading, "weight")
    else:
        reading.caution(
            f"Check the weight, which is high for the size: {rows_named((row for row, _ in dense))}."
        )
