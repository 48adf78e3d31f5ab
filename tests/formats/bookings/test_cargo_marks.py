"""Dangerous goods, reefers, fuels, packages and weights: each is read rightly, or asked about."""

import pytest
from tiny import lot

from stowgui.formats.bookings.outcome import Choices
from stowgui.formats.bookings.reader import interpret
from stowgui.formats.bookings.sheets.cells import text_sheets
from stowgui.formats.bookings.writer import booking_list
from stowgui.formats.lot_table import dump_lot
from stowgui.model.voyage import Voyage


def reading(text, **choices):
    return interpret(text_sheets(text.replace("|", "\n"), "list.csv"), Choices(**choices))


def trailers(table, weight="Weight (t)", **choices):
    """`table` has the further columns. A row that begins with + is bare, and one with = repeats the one above."""
    header, *rows = table.split("|")
    lines, count = [f"Booking;POL;POD;Units;Length (m);Width (m);Height (m);{weight};{header}"], 0
    for row in rows:
        count += row[:1] != "="
        own = f"S{count};1;2;1;13.6;2.55;4;{20 + count};"
        lines.append(";" * 8 + row[1:] if row[:2] == "+ " else own + row.removeprefix("="))
    return reading("|".join(lines), **choices)


@pytest.mark.parametrize(
    ("table", "classes"),
    [
        ("UN no;Class|1203;3|;|1950;2.1", ["3", "", "2.1"]),
        ("UN-Nr.;Klasse|UN 1830;8|;|UN1950;2,1", ["8", "", "2.1"]),
        ("N° ONU;Classe|1830;8|;", ["8", ""]),
        ("ADR|3||5.1|-", ["3", "", "5.1", ""]),
        ("ADR/RID Kl.|3||4.1", ["3", "", "4.1"]),
        ("Class|3||2.1", ["3", "", "2.1"]),
        ("DGClass|3||8", ["3", "", "8"]),
        ("IMO|1.4S|1.1 D|7|6.1 PG II", ["1.4", "1.1", "7", "6.1"]),
        ("IMDG|3+8|2.3 (5.1, 8)|3 & 6.1|8/9|3,8|2.1,3", ["3 8", "2.3 5.1 8", "3 6.1", "8 9", "3 8", "2.1 3"]),
        ("IMDG|3/1203/II|UN1263 cl.3, UN1760 cl.8|Class 9 UN 3480", ["3", "3 8", "9"]),
        ("IMDG 1;IMDG 2;IMDG 3|3;8;|;;|9;5.1;2.2", ["3 8", "", "9 5.1 2.2"]),
        ("IMO class;Sub risk|6.1;8|;|3;", ["6.1 8", "", "3"]),
        ("IMO class;Subsidiary hazard|6.1;(3)|;", ["6.1 3", ""]),
        ("UN 1;Class 1;UN 2;Class 2|1203;3;1830;8|;;;", ["3 8", ""]),
        ("IMDG class;IMDG class|3;8|;", ["3 8", ""]),
        ("IMDG;UN|3;1203|+ 8;1830|+ 9;3082|;", ["3 8 9", ""]),
        ("IMDG;UN;Proper shipping name|;;|+ 8;1830;Sulphuric acid|;;", ["8", ""]),
        ("Remarks||+ UN 1830 class 8|", ["8", ""]),
        ("Unit ID;IMDG|AB123;3|=AB123;8|AB124;", ["3 8", ""]),
        ("Reg. no;IMDG;UN|AB123;3;1203|=AB123;3;1263|AB124;;", ["3", ""]),
        ("Remarks|ADR 5.1 UN1942|no DG|non-hazardous|call 3 hours before", ["5.1", "", "", ""]),
        ("Comments|Gefahrgut Kl. 3|kein Gefahrgut|DG: 2.1 + 8", ["3", "", "2.1 8"]),
        ("Commodity|Paint UN1263 3 PGIII|Steel coils|1st class timber", ["3", "", ""]),
        ("Description|Tank, IMO 6.1 (8)|Mercedes C-Class 4 door", ["6.1 8", ""]),
        ("DG;IMDG class|1;8|0;|1;1.4", ["8", "", "1.4"]),
        ("Hazardous;Class|1.0;8|0.0;", ["8", ""]),
        ("Hazardous;Class|Y;8|N;", ["8", ""]),
        ("Haz (Y/N);Class;UN|TRUE;3;1203|FALSE;;", ["3", ""]),
        ("IMDG class|1||3", ["1", "", "3"]),
        ("IMDG|---|NON HAZ|Non-DG|not dangerous|N/A|.|0|NO|none|—|__|/|3", [""] * 12 + ["3"]),
        ("IMDG|NOT RESTRICTED|General cargo|No IMO|NON-IMDG|n.a.|kein|NH|8", [""] * 7 + ["8"]),
        ("IMDG|néant|N/R|entfällt|(blank)|00|8", [""] * 5 + ["8"]),
        ("IMCO|3||8", ["3", "", "8"]),
        ("Gevarenklasse|3||8", ["3", "", "8"]),
        ("IMO 3;IMO 5.1|1;0|x;x|0;0", ["3", "3 5.1", ""]),
        ("DG class 3 (kg);DG class 8 (kg)|200;|;500|0;0", ["3", "8", ""]),
        ("Class;Division;UN|2;1;1950|5;2;3109|3;;1203|;;", ["2.1", "5.2", "3", ""]),
        ("Hazardous (1/0);Class|1;3|0;", ["3", ""]),
        ("DG 1=yes;Class|1;3|0;", ["3", ""]),
        ("DG;Class|-1;3|0;", ["3", ""]),
        ("Trailer;IMDG|ab 123;3|=AB-123;8|AB124;", ["3 8", ""]),
        ("Remarks|UN 1203 PETROL, 3, II|UN2014 Hydrogen peroxide 5.1 (8) PG II", ["3", "5.1 8"]),
        ("Remarks|IMDG 3 UN 1203, also UN 1830 ACID 8|IMO 3 UN 1203 in 8 jerrycans", ["3 8", "3"]),
        ("Remarks|do not tilt IMO 3|does not contain dangerous goods|Gefahrgutkl. 8", ["3", "", "8"]),
        ("IMDG;Remarks|3;also class 8|3;sub risk 6.1|;", ["3 8", "3 6.1", ""]),
        ("Booking class;Tariff class|A;1|B;2", ["", ""]),
    ],
)
def test_every_class_is_kept(table, classes):
    lots = trailers(table).settled().lots
    assert [" ".join(own.imdg_classes) or own.imdg for own in lots for _ in range(own.units)] == classes


@pytest.mark.parametrize(
    ("table", "about"),
    [
        ("Class|3||8", "imdg"),
        ("Hazardous|1|0|0", "imdg"),
        ("UN no|1209|", "imdg"),
        ("Packing group|II|", "imdg"),
        ("Primary class|3|", "imdg"),
        ("Remarks|3/1203|", "remarks"),
        ("Alt. fuel|Y|N", "fuel"),
        ("Code|3||5.1", "imdg"),
        ("IMDG;SR|3;8|3;|;", "imdg"),
        ("Placard|3||8", "imdg"),
        ("Class 3;Class 8|x;|;x", "imdg"),
        ("Remarks|do not tilt DG|", "remarks"),
        ("Setting|-18|", "temperature"),
        ("Cooled|Y|N", "reefer"),
        ("DG units|2|0", "imdg"),
        ("Reefer|Y, empty on return|N", "reefer"),
        ("Motor|E|D", "fuel"),
        ("EV flag|T|F", "fuel"),
        ("Cargo type|DG||DG", "remarks"),
        ("IMDG|2026-01-05|3", "imdg"),
        ("IMDG|2.1.3|3", "imdg"),
        ("Remarks|flammable liquids|", "remarks"),
        ("Remarks|hazardous, papers to follow|", "remarks"),
        ("IMDG|3|=8|", "chassis"),
        ("Reefer|ask Anna|N", "reefer"),
        ("Reefer;Temp|N;-18|Y;4", "temperature"),
        ("Fuel|Q7|Diesel", "fuel"),
        ("Battery kWh|77|", "fuel"),
    ],
)
def test_what_may_be_a_mark_is_a_question_that_its_flag_settles(table, about):
    assert {name for question in trailers(table).questions for name in question.about} == {about}
    assert not trailers(table, columns={about: None}).questions


@pytest.mark.parametrize(
    "table",
    [
        "Reefer|Y|N",
        "RF|x|",
        "Reefer (Y/N)|1|0",
        "Plug-in required|yes|no",
        "Power|400V|",
        "Kühlung|ja|nein",
        "Temp °C|-20|",
        "Set point|0|",
        "Temperature|+2/+8|ambient",
        "Min temp;Max temp|2;8|;",
        "Reefer;Temp|Y;0|N;0",
        "Reefer|-18 C|dry",
        "Reefer|operating|NOR",
        "Type|Reefer trailer|Curtain-sider",
        "Equipment type|REEFER|DRY",
        "Remarks|keep at -18°C|reefer not in use, empty",
        "Remarks|needs plug|",
        "Electric hook-up|Y|N",
        "°C|-18|",
        "Remarks|temp 5 deg|",
        "冷凍|有|無",
        "Refr.|Y|N",
        "Reefer||+ Y|",
        "Remarks||+ reefer -18C|",
        "Frigo|O|N",
        "Plugs|2|0",
        "Plug type|32A|",
        "Stroomaansluiting|ja|nee",
        "Reefer|diesel/electric|",
        "Solltemperatur|4|",
        "T°|4|",
        "Type|45R1|45G1",
        "Remarks|-18|",
        "Remarks|connect to power|no power steering",
        "Remarks|REEFER -20 do not switch off|",
        "Remarks|reefer, diesel tank empty, plug in|plug-in hybrid",
    ],
)
def test_a_reefer_is_found(table):
    found = trailers(table)
    assert [own.reefer for own in found.voyage.lots] == [True, False]


@pytest.mark.parametrize(
    "table", ["Change|-2|120", "Change|-12|3", "Remarks|minus 2 units|-2", "Priority|S|O"]
)
def test_what_only_looks_like_a_mark_is_none(table):
    found = trailers(table)
    assert not any(own.reefer or own.priority for own in found.voyage.lots)
    assert all("temperature" not in question.about for question in found.questions)


@pytest.mark.parametrize(
    ("table", "marks"),
    [
        ("Fuel|BEV|PHEV|HEV|ICE|FCEV|CNG", "EV EV - - GAS GAS"),
        ("Fuel|E|D|P|H2", "EV - - GAS"),
        ("Kraftstoff|Elektro|Benzin|Erdgas|Plug-in-Hybrid", "EV - GAS EV"),
        ("Énergie|Électrique|Gazole|GPL|Hydrogène", "EV - GAS GAS"),
        ("Combustible|Eléctrico|Gasolina|GLP", "EV - GAS"),
        ("Топливо|Электро|Бензин|Метан", "EV - GAS"),
        ("연료|전기|경유|수소", "EV - GAS"),
        ("燃料|電気|軽油|水素|纯电动", "EV - GAS EV"),
        ("Drivmedel|El|Bensin|Vätgas", "EV - GAS"),
        ("Engine|BEV|Diesel", "EV -"),
        ("Electric?|yes|no", "EV -"),
        ("BEV (Y/N)|Y|N", "EV -"),
        ("EV;LPG|x;|;x|;", "EV GAS -"),
        ("Is electric|1|0", "EV -"),
        ("E-Fahrzeug|ja|nein", "EV -"),
        ("Kraftstoffart|E|B|ELEC", "EV - EV"),
        ("燃料|ＥＶ|ＬＰＧ|插混", "EV GAS EV"),
        ("Électrique|O|N", "EV -"),
        ("電気自動車|○|", "EV -"),
        ("Gas powered|Y|N", "GAS -"),
        ("Remarks|EV, no keys|BEV - do not tow|not an EV|non-EV", "EV EV - -"),
        ("Remarks|Elektrofahrzeug|電気自動車|véhicule électrique", "EV EV EV"),
        ("Remarks|electric truck|electric windows", "EV -"),
    ],
)
def test_electric_and_gas_vehicles_are_marked(table, marks):
    assert " ".join(own.hazard or "-" for own in trailers(table).settled().lots) == marks


def test_the_marks_that_were_found_are_counted():
    assert "Marked: 2 dangerous and 1 reefer." in trailers("IMDG;Reefer|3;|8;Y|;").assumptions


def test_stowage_and_closed_units():
    lots = trailers("IMDG;Stowage;Closed|3;on deck;yes|3;D;no|3;Cat. B;tank|3;under deck;").settled().lots
    assert [own.on_deck_only for own in lots] == [True, True, False, False]
    assert [own.closed for own in lots] == [True, False, True, False]


@pytest.mark.parametrize(
    ("weight", "table", "tonnes"),
    [
        ("Net weight (t)", "Tare (t);VGM (t)|7;28.5", 28.5),
        ("Cargo weight (t)", "Gross weight (t)|28", 28),
        ("Weight (t)", "VGM (kg)|24300", 24.3),
        ("Weight (t)", "Verified gross mass (t)|24.3", 24.3),
        ("Net weight (t)", "Tare (kg)|7200", 28.2),
        ("Nettogewicht (t)", "Bruttogewicht (t)|28", 28),
        ("Net weight (t)", "Total weight (t)|28", 28),
        ("Poids net (t)", "Tare (t)|7", 28),
        ("Weight (t)", "Net weight (kg)|1500", 21),
        ("Ladungsgewicht (t)", "Leergewicht (t)|7", 28),
        ("Booked weight (t)", "Weighbridge (t)|28", 28),
        ("Weight (t)", "SOLAS VGM (kg)|28000", 28),
        ("Net weight (t)", "Max gross weight (t);Tare (t)|39;7", 28),
        ("Net weight (t)", "Weight incl. tare (t)|28", 28),
        ("Weight excl. tare (t)", "Tare (t)|7", 28),
    ],
)
def test_the_weight_is_the_one_that_the_ship_carries(weight, table, tonnes):
    assert trailers(table, weight).settled().lots[0].weight_t == pytest.approx(tonnes)


@pytest.mark.parametrize("note", ["Dangerous goods", "REEFERS", "also:;;;;;;;8"])
def test_a_mark_between_the_rows_is_asked_about(note):
    unit = "1;2;1;13.6;2.55;4;20;"
    text = f"POL;POD;Units;Length (m);Width (m);Height (m);Weight (t);IMDG|{unit}3|{note}|{unit}"
    assert [question.about for question in reading(text).questions] == [("remarks",)]
    assert not reading(text, columns={"remarks": None}).questions


def test_a_count_beside_a_trailer_s_number_may_be_of_packages():
    (question,) = reading("POL,POD,Trailer no,Qty|1,2,AB101,33|1,2,AB102,26").questions
    assert "packages" in question.text


def test_a_weight_below_that_of_the_load_is_asked_about():
    (question,) = trailers("Trailer weight (t)|7", "Cargo weight (t)").questions
    assert "tare" in question.about


@pytest.mark.parametrize(
    "packages", ["Pkgs", "No. of packages", "Colli", "Qty of pallets", "Anzahl Packstücke"]
)
@pytest.mark.parametrize("units", ["Units", "Units number", "Nos", "Cars"])
def test_packages_are_not_vehicles(packages, units):
    lots = reading(f"POL,POD,{packages},{units}|1,2,3,30|1,2,1,12").settled().lots
    assert [own.units for own in lots] == [30, 12]


def test_packages_alone_are_asked_about():
    assert "may count packages" in reading("POL,POD,Pkgs|1,2,3|1,2,14").questions[0].text


@pytest.mark.parametrize(
    ("text", "missing"),
    [
        ("POL,POD,Units,Length (m),Width (m),Height (m)|1,2,1,13.6,2.55,4", ["weight"]),
        ("POL,POD,Units,Weight (t)|1,2,30,1.4|1,2,1,20", ["size", "height"]),
        ("POL,POD,Units,Type|1,2,3,Coach", ["size", "height", "weight"]),
    ],
)
def test_a_default_that_cannot_be_believed_is_asked_about_and_marked(text, missing):
    asked = [question.text.split(",")[0] for question in reading(text).questions]
    assert asked == [f"No column gives the {name}" for name in missing]
    taken = reading(text, columns={name.replace("size", "ceu"): None for name in missing}).settled()
    assert set(taken.lots[-1].assumed) == set(missing)


def test_a_default_for_cars_is_taken_and_marked():
    (own,) = reading("POL,POD,Units,CEU,Height (m)|1,2,30,1.1,1.5").settled().lots
    assert (own.weight_t, own.assumptions, dump_lot(own)["assumed"]) == (1.2, "weight assumed", ["weight"])


def test_the_clean_list_keeps_the_marks():
    marks = {"imdg_classes": ("6.1", "8"), "un_numbers": ("2927",), "closed": True, "on_deck_only": True}
    lots = (
        lot("a", 0, 1, 1, 532, 4.0, 25.0, length_m=13.6, width_m=2.5, **marks),
        lot("b", 0, 1, 1, 532, 4.0, 21.0, length_m=13.6, width_m=2.5, reefer=True),
        lot("c", 0, 1, fuel="BEV"),
    )
    assert reading(booking_list(Voyage("", ("1", "2"), lots)).decode()).settled().lots == lots
    keys = ("imdg", "imdg_classes", "closed", "on_deck_only")
    assert [dump_lot(lots[0])[key] for key in keys] == ["6.1", ["6.1", "8"], True, True]
    assert (dump_lot(lots[1])["reefer"], dump_lot(lots[2])["fuel_mark"]) == (True, "EV")


@pytest.mark.parametrize("heading", ["Non-EV", "Not electric", "ICE"])
def test_a_column_that_ticks_the_vehicles_that_are_not_electric_is_asked_about(heading):
    table = f"{heading}|yes|no|yes"
    [question] = trailers(table).questions
    assert "may be the column for “fuel”" in question.text
    assert [each.fuel for each in trailers(table, columns={"fuel": 8}).settled().lots] == ["", "EV", ""]
