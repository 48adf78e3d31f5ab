"""Lists with a row for each vehicle."""

import random

from hypothesis import given
from hypothesis import strategies as st

from stowgui.formats.bookings.outcome import Choices
from stowgui.formats.bookings.reader import interpret
from stowgui.formats.bookings.sheets.cells import text_sheets


def lots_of(vehicles):
    """Each is a chassis number, a length, width and height in mm, and a weight in kg."""
    rows = "".join(f"1,2,{','.join(map(str, vehicle))}\n" for vehicle in vehicles)
    text = f"POL,POD,VIN,L (mm),W (mm),H (mm),Weight per unit (kg)\n{rows}"
    return interpret(text_sheets(text, "list.csv"), Choices()).settled().lots


def test_weighed_vehicles_are_one_lot_judged_by_the_largest():
    car, van = lots_of(
        [
            ("TBA", 4400, 1800, 1480, 1300),
            ("V1", 4410, 1800, 1490, 1410),
            ("V2", 5900, 2050, 2620, 2400),
            ("V3", 4400, 1810, 1480, 1350),
        ]
    )
    assert (car.units, car.chassis, car.weights_t) == (3, ("V1", "V3"), (1.41, 1.35, 1.3))
    assert (car.length_m, car.width_m, car.height_m, car.weight_t) == (4.41, 1.81, 1.49, 1.41)
    assert (van.chassis, van.weights_t) == (("V2",), ())


def test_two_models_of_nearly_one_size_stay_apart():
    lots = lots_of((f"V{n}", 4400 + n % 2 * 100, 1800, 1480, 1300 + n) for n in range(10))
    assert [(lot.units, lot.size) for lot in lots] == [(5, 124), (5, 127)]


def test_vehicles_that_all_differ_still_make_few_lots():
    pick = random.Random(1).randint
    fleet = [
        (f"V{n}", pick(3800, 5000), pick(1700, 1950), pick(1400, 1900), pick(1000, 2400)) for n in range(3000)
    ]
    assert len(lots_of(fleet)) <= 500


@given(
    st.lists(st.tuples(st.integers(4000, 4400), st.integers(1400, 1600), st.integers(1000, 2000)), min_size=1)
)
def test_no_vehicle_is_lost_or_larger_than_its_lot(fleet):
    lots = lots_of((n, length, 1800, height, kg) for n, (length, height, kg) in enumerate(fleet))
    assert sorted(int(number) for lot in lots for number in lot.chassis) == list(range(len(fleet)))
    for lot in lots:
        for number, tonnes in zip(lot.chassis, lot.weights_t or [lot.weight_t] * lot.units, strict=True):
            length, height, kg = fleet[int(number)]
            assert tonnes == kg / 1000 <= lot.weight_t
            assert length / 1000 <= lot.length_m and height / 1000 <= lot.height_m
