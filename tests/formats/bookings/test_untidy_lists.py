"""Lists that invite a wrong reading: each must be read rightly, or refused with the cause."""

import openpyxl
import pytest
from tiny import lot

from stowgui.formats.bookings.outcome import Choices
from stowgui.formats.bookings.reader import interpret
from stowgui.formats.bookings.sheets.cells import read_sheets, text_sheets
from stowgui.model.errors import InputError

HEAD = "Booking,POL,POD,Model,Units"
SIZED = "POL,POD,Units,CEU,Height (m),Weight (t)"


def reading(text, **choices):
    return interpret(text_sheets(text.replace("|", "\n"), "list.csv"), Choices(**choices))


@pytest.mark.parametrize(
    ("text", "units"),
    [
        (f"{HEAD}|A,1,2,Car,10|B,1,2,Van,5|,1,2,Total Vigo,15|C,1,3,Car,3|,1,3,Total Sines,3", [10, 5, 3]),
        (f"{HEAD}|A,1,2,Car,10|Subtotal 1-2,1,2,,10|Zwischensumme,1,2,,10", [10]),
        ("積地,揚地,車種,台数|1,2,車,10|1,2,車,5|1,2,小計,15", [10, 5]),
        (f"{HEAD},Shipper|A,1,2,Car,10,X|TTL 14,1,2,Car,10,Total Logistics", [10, 10]),
        (
            f"{HEAD},Status|A,1,2,,1,Booking cancelled|B,1,2,,2,Annulé|C,1,2,,3,Not cancelled|D,1,2,,4,CNX",
            [3],
        ),
        (
            f"{HEAD},Status|A,1,2,,1,Cancelado|B,1,2,,2,CANCELLED_BY_SHIPPER|C,1,2,,3,Cancellation|D,1,2,,4,OK",
            [4],
        ),
        (f"{HEAD},Status|A,1,2,,1,Cancellation withdrawn", [1]),
        ("POL,POD,Nos,Chassis|1,2,120,TBA", [120]),
        ("POL/POD,2,3|1,100.5,20", [101, 20]),
        ("From Japan to Europe,MV Example,|,,|POL/POD,2,3|1,10,20", [10, 20]),
        ("Sum of Units,Column Labels,,|Row Labels,2,3,Grand Total|1,10,20,30|Grand Total,10,20,30", [10, 20]),
    ],
)
def test_the_right_rows_are_cargo(text, units):
    assert [booked.units for booked in reading(text).settled().lots] == units


@pytest.mark.parametrize(
    "text",
    [
        f"{SIZED}|1,2,9,1,1.5,1.2|POL,POD,Units,CEU,Weight (t),Height (m)|1,2,1,4.69,14,3.9",
        "POL,POD,Units,Dimensions (cm),,,Weight|,,,L,W,H,|1,2,1,1200,250,390,14",
        "POL,POD,Units,L x W x H (m),Weight (t)|1,2,1,12.0 x 2.5 x 3.9,14",
        'POL,POD,Units,CEU,Height,Weight (t)|1,2,1,4.69,"12\'10""",14',
    ],
)
def test_a_truck_keeps_its_size(text):
    truck = reading(text).settled().lots[-1]
    assert (truck.size, round(truck.height_m, 1), truck.weight_t) == (469, 3.9, 14)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            f"{SIZED}|1,2,10,10,1.5,11|1,2,12,16.8,1.7,22.8|1,2,8,12.8,1.8,16.8",
            "one vehicle or for the whole row",
        ),
        ("Unit #,VIN,POL,POD|1,V1,1,2|2,V2,1,2|3,V3,1,2", "number the rows"),
        ("POL,POD,How many,Chassis|1,2,120,TBA|1,2,80,TBA", "number of vehicles"),
        (f"{HEAD}|A,1,2,Car,10|B,,,Van,10", "row 3: it has no load port"),
        (f"{HEAD}|A,1,2,Car,10|Subtotal Vigo,1,2,,12", "row 3: it is labelled as a total"),
        (f"{HEAD}|A,1,2,Car,10|CANCELLED BOOKINGS|B,1,2,Car,5", 'row 4: it is under "CANCELLED'),
        (f"{SIZED}|1,2,1.000,1.15,1.45,1.4|1,2,80,1.4,1.7,1.9", "1.000 could have a thousands separator"),
        (
            f"{SIZED}|1,2,9,1,1.5,1.2|POL,POD,Units,CEU,Height (ft),Weight (t)|1,2,1,5,13,14",
            "given for height",
        ),
    ],
)
def test_what_is_doubtful_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        reading(text).settled()


def test_weights_are_for_one_vehicle_if_the_ceu_is_said_to_be():
    text = "POL,POD,Units,CEU per unit,Height (m),Weight (t)|1,2,1,1,1.5,1.2|1,2,10,5,3.5,12"
    assert [booked.weight_t for booked in reading(text).settled().lots] == [1.2, 12]


def test_an_odd_weight_and_the_statuses_loaded_are_pointed_out():
    notes = reading("POL,POD,Units,Weight (kg),Status|1,2,1,1400,Firm|1,2,1,28,Rolled").assumptions
    assert "Check the weight: 0.028 t in row 3." in notes
    assert "Rows with these statuses are to be loaded: Firm (1) and Rolled (1)." in notes


def test_a_count_merged_over_rows_is_not_counted_twice(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["POL", "POD", "Units"],
        ["POL", "POD", None, "Height"],
        [1, 2, "120", 1.5],
        [1, 3, None, 1.5],
    ):
        book.active.append(row)
    book.active.merge_cells("C1:C2")
    book.active.merge_cells("C3:C4")
    book.save(tmp_path / "list.xlsx")
    assert interpret(read_sheets(tmp_path / "list.xlsx"), Choices()).voyage.units == 120


def test_non_ev_is_not_electric():
    assert [lot("a", 0, 1, fuel=fuel).hazard for fuel in ("Non-EV", "EV")] == ["", "EV"]
