import csv
import io
import json
import zipfile
from collections import Counter

import openpyxl
import pytest
from tiny import DATA

from stowgui.formats.bookings.outcome import Choices
from stowgui.formats.bookings.reader import interpret
from stowgui.formats.bookings.sheets.cells import read_sheets, text_sheets
from stowgui.model.errors import InputError

EXPECTED = json.loads((DATA / "expected.json").read_text(encoding="utf-8"))
HEADER = "Booking,POL,POD,Units,CEU per unit,Height (m),Weight (t)"
CLEAN = f"{HEADER}\nB1,Göteborg,Vigo,1200,1.15,1.45,1.4\nB2,Vigo,Sines,3,5,3.9,12\n"
LOTS = [("B1", 0, 1, 1200, 115, 1.45, 1.4), ("B2", 1, 2, 3, 500, 3.9, 12.0)]


def facts(voyage):
    return [(lot.id, *lot.trip, lot.units, lot.size, lot.height_m, lot.weight_t) for lot in voyage.lots]


def reading(text, **choices):
    return interpret(text_sheets(text, "list.csv"), Choices(**choices))


def read_file(path, **choices):
    return interpret(read_sheets(path), Choices(**choices)).settled()


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return book


@pytest.mark.parametrize("name", EXPECTED)
def test_the_four_layouts(name):
    expected = EXPECTED[name]
    voyage, units = read_file(DATA / name, ports=tuple(expected["ports"])), Counter()
    for lot in voyage.lots:
        units[f"{voyage.ports[lot.pol]} > {voyage.ports[lot.pod]}"] += lot.units
    assert units == expected["units"]
    assert sum(voyage.volumes.values()) / 100 == expected["ceu"]
    assert len(voyage.lot) == len(voyage.lots)


def test_single_vehicles_become_lots_that_keep_their_details():
    lots = read_file(DATA / "per-vehicle.csv", ports=tuple(EXPECTED["per-vehicle.csv"]["ports"])).lots
    assert all(len(lot.chassis) == lot.units for lot in lots)
    assert (lots[0].model, lots[0].fuel, lots[0].weight_t, lots[0].chassis[0]) == (
        "City hatch",
        "Petrol",
        1.08,
        "TEST0000000000001",
    )


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ";").replace(".", ",").replace("1200", "1.200"),
        CLEAN.replace(",", ";").replace("1200", "1\u00a0200"),
        CLEAN.replace("1200", '"1,200"'),
        CLEAN.replace("1200", "1200.0"),
        "sep=|\n" + CLEAN.replace(",", "|"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", " , "),
        CLEAN.replace("B2,Vigo", "B2,VIGO\u200b"),
        CLEAN.replace("ö", "o\u0308"),
        CLEAN.replace(HEADER, HEADER.upper()),
        CLEAN.replace("\n", ",,\n,,,\n"),
        f"Bookings, week 47\n\n{CLEAN}Total,,,1203\nPrinted by the booking desk\n",
        f"{CLEAN},,,1203,,,\n",
        f"{CLEAN}Total,3,5,1203,6.15,5.35,13.4\n",
        CLEAN.replace("\nB1", "\n,-,-,-,-,m,-\nB1"),
        CLEAN.replace("B2,Vigo", "B2,Ｖｉｇｏ"),
        CLEAN.replace("\nB2", f"\n{HEADER}\nB2"),
        CLEAN.replace(" (m)", "")
        .replace(" (t)", "")
        .replace("1.45,1.4", "145,1400")
        .replace("3.9,12", "390,12000"),
        CLEAN.replace("1.45,1.4", "145 cm,1400 kg"),
        CLEAN.replace(" (m),Weight (t)", ",Weight\n,,,,,m,t"),
        CLEAN.replace("CEU per unit", "RT").replace("1.15", "1380").replace(",5,", ",15,"),
        CLEAN.replace("Weight", "Total weight").replace("1.4\n", "1680\n").replace(",12\n", ",36\n"),
        CLEAN + "B3,Vigo,Sines,0,1,1.5,1.2\n",
    ],
)
def test_the_same_list_saved_another_way_gives_the_same_lots(text):
    voyage = reading(text).settled()
    assert facts(voyage) == LOTS
    assert voyage.ports == ("Göteborg", "Vigo", "Sines")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(tmp_path, encoding):
    (tmp_path / "list.csv").write_bytes(CLEAN.encode(encoding))
    assert read_file(tmp_path / "list.csv").ports[0] == "Göteborg"


@pytest.mark.parametrize(
    ("port", "encoding"),
    [("名古屋", "cp932"), ("Göteborg", "mac_roman"), ("Göteborg", "cp850"), ("Мурманск", "cp1251")],
)
def test_another_code_page_is_pointed_out_and_can_be_named(tmp_path, port, encoding):
    (tmp_path / "list.csv").write_bytes(CLEAN.replace("Göteborg", port).encode(encoding))
    (caution,) = interpret(read_sheets(tmp_path / "list.csv"), Choices()).cautions
    assert f'cp1252: check "{port.encode(encoding).decode("cp1252")}" (--encoding)' in caution
    assert interpret(read_sheets(tmp_path / "list.csv", encoding), Choices()).settled().ports[0] == port


@pytest.mark.parametrize(
    ("text", "message", "choices"),
    [
        (
            CLEAN.replace("B2,Vigo", "B2,Göteborg"),
            "order of the ports Vigo and Sines.*--ports",
            {"ports": ("Göteborg", "Vigo", "Sines")},
        ),
        (
            CLEAN.replace("Sines", "Göteborg"),
            "called twice.*--ports",
            {"ports": ("Göteborg", "Vigo", "Göteborg")},
        ),
        (CLEAN.replace("POL", "Where"), "load port.*--column pol", {"columns": {"pol": "where"}}),
        (CLEAN.replace("Units", "N"), "number of vehicles.*--column units", {"columns": {"units": "D"}}),
        (
            CLEAN.replace("Booking", "Qty").replace("B1", "7").replace("B2", "3"),
            "differ in row 2.*--column units",
            {"columns": {"units": "Units"}},
        ),
        ("POL,POD,Units\n1,2,1.000\n", "thousands.*--decimal", {"decimal": "."}),
        (
            "POL,POD,Units,Weight\n1,2,2,3\n1,3,8,12\n",
            "whole row.*total_weight",
            {"columns": {"total_weight": "Weight"}},
        ),
    ],
)
def test_what_is_ambiguous_is_refused_with_the_flag_that_settles_it(text, message, choices):
    with pytest.raises(InputError, match=message):
        reading(text).settled()
    assert reading(text, **choices).settled().lots


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("B3,Vigo,Sines,many,1,1.5,1", '"many" is not a number'),
        ("B3,Vigo,Sines,2.5,1,1.5,1", "not a whole number"),
        ("B3,Vigo,Sines,-2,1,1.5,1", "not a whole number"),
        ("B3,Vigo,Sines,2,1,150,1", "not from 0.1 to 20 m"),
        ("B3,Vigo,Sines,2,1,,1", "nothing is given for height"),
        ("B3,,Sines,2,1,1.5,1", "no load port"),
        ("B3,Vigo,Vigo,2,1,1.5,1", "same port"),
        ("B3,Vigo,Sines,1,200,1,1.5,1", "8 values"),
        ("B3,Vigo,Sines,2,1e999,1.5,1", "ceu each"),
    ],
)
def test_a_bad_row_is_named_with_its_cause_and_can_be_skipped(row, cause):
    with pytest.raises(InputError, match=f"list.csv, row 4: .*{cause}"):
        reading(CLEAN + row).settled()
    assert facts(reading(CLEAN + row).settled(skip_bad_rows=True)) == LOTS


def test_numbered_ports_are_called_in_numeric_order():
    assert reading("POL,POD,Units\n2,10,5\n01,2.0,5\n").settled().ports == ("1", "2", "10")


def test_a_shipper_called_total_is_no_total_and_a_wrong_total_is_noted():
    result = reading("Shipper,POL,POD,Units\nTotal Energies,1,2,5\nTotal,,,6\n")
    assert result.settled().units == 5
    assert any("is 6, but the rows above add up to 5" in note for note in result.assumptions)


def test_a_matrix_with_named_ports_and_totals():
    voyage = reading("From/To,Vigo,Sines,Total\nOslo,10,20,30\nVigo,,5,5\nTotal,10,25,35\n").settled()
    assert (voyage.ports, voyage.volumes) == (
        ("Oslo", "Vigo", "Sines"),
        {(0, 1): 1000, (0, 2): 2000, (1, 2): 500},
    )


def test_two_sheets_with_lists_need_a_choice_and_merged_ports_stand_for_each_row(tmp_path):
    rows = list(csv.reader(io.StringIO(CLEAN)))
    book = workbook(
        tmp_path / "list.xlsx", Old=rows, New=[["POL", "POD", "Units"], ["1", 2, 5], [None, 3, 6]]
    )
    book["New"].merge_cells("A2:A3")
    book.save(tmp_path / "list.xlsx")
    with pytest.raises(InputError, match=r"Old and New.*--sheet"):
        read_file(tmp_path / "list.xlsx")
    assert facts(read_file(tmp_path / "list.xlsx", sheet="old")) == LOTS
    assert read_file(tmp_path / "list.xlsx", sheet="New").volumes == {(0, 1): 500, (0, 2): 600}


@pytest.mark.parametrize("name", ["small.xls", "small.ods"])
def test_other_spreadsheets(name):
    assert facts(read_file(DATA / name)) == LOTS


def test_limits(tmp_path):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(50_000_001)
    with zipfile.ZipFile(tmp_path / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 50_000_001)
    book = workbook(tmp_path / "far.xlsx", List=[["POL", "POD"]])
    book["List"]["XFD190000"] = 1
    book.save(tmp_path / "far.xlsx")
    (tmp_path / "long.csv").write_text("POL,POD,Units\n" + "1,2,1\n" * 200_001)
    (tmp_path / "wide.csv").write_text("POL,POD,Units\n" + "x," * 999 + "x\n" + "1,2,1\n" * 190_000)
    (tmp_path / "ports.csv").write_text("POL,POD,Units\n" + "".join(f"{n},{n + 1},1\n" for n in range(60)))
    with (
        zipfile.ZipFile(DATA / "small.ods") as small,
        zipfile.ZipFile(tmp_path / "repeats.ods", "w") as archive,
    ):
        repeats = b'<table:table-row table:number-rows-repeated="900000">'
        archive.writestr("content.xml", small.read("content.xml").replace(b"<table:table-row>", repeats))
    limits = {
        "repeats.ods": "200,000 rows",
        "large.csv": "50 MB",
        "bomb.xlsx": "unpacks.*50 MB",
        "far.xlsx": "cells",
        "wide.csv": "cells",
        "long.csv": "200,000 rows",
        "ports.csv": "limit is 60",
    }
    for name, limit in limits.items():
        with pytest.raises(InputError, match=f"{name}.*{limit}"):
            read_file(tmp_path / name)
