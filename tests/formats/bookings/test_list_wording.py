"""One cargo, as desks in other countries word it and lay it out."""

import pytest

from stowgui.formats.bookings.outcome import Choices
from stowgui.formats.bookings.reader import interpret
from stowgui.formats.bookings.rows.ports import rotation_from
from stowgui.formats.bookings.sheets.cells import text_sheets
from stowgui.model.errors import InputError
from stowgui.model.voyage import Urgency

HEAD = "POL,POD,Units,Length,Width,Height,Weight"
METRIC = "Oslo,Vigo,40,440,180,148,1350|Vigo,Sines,3,820,250,340,11000"
IMPERIAL = "Oslo,Vigo,40,173.2,70.9,58.3,2976|Vigo,Sines,3,322.8,98.4,133.9,24251"
CARGO = [(0, 1, 40, 4.4, 1.8, 1.48, 1.35), (1, 2, 3, 8.2, 2.5, 3.4, 11)]
FORK = "POL,POD,Units|Oslo,Vigo,1|Kiel,Vigo,2|Oslo,Sines,3"


def reading(text, **choices):
    return interpret(text_sheets(text.replace("|", "\n"), "list.csv"), Choices(**choices))


def cargo(text, **choices):
    return [
        (
            *lot.trip,
            lot.units,
            *(round(x, 2) for x in (lot.length_m, lot.width_m, lot.height_m, lot.weight_t)),
        )
        for lot in reading(text, **choices).settled().lots
    ]


def with_column(name, *cells, rows=METRIC):
    return "|".join(map(",".join, zip([HEAD, *rows.split("|")], [name, *cells], strict=True)))


@pytest.mark.parametrize(
    "header",
    [
        "Ladehafen,Löschhafen,Stückzahl,Fahrzeuglänge,Fahrzeugbreite,Fahrzeughöhe,Bruttogewicht",
        "Puerto de embarque,Puerto de destino,Nº de unidades,Largo total,Ancho,Altura máx.,Peso bruto (kg)",
        "Porto d'imbarco,Porto di sbarco,Quantità,Lunghezza,Larghezza,Altezza veicolo,Peso lordo",
        "Porto de embarque,Porto de descarga,Qtde,Comprimento,Largura,Altura,Peso unitário",
        "Port de départ,Port d'arrivée,Nombre de véhicules,Longueur hors tout,Larg.,Hauteur en cm,Poids unitaire",
        "Laadhaven,Loshaven,Aantal,Lengte,Breedte,Hoogte,Brutogewicht",
        "Lasthamn,Lossningshamn,Antal,Längd,Bredd,Höjd,Bruttovikt",
        "Port załadunku,Port wyładunku,Ilość,Długość,Szerokość,Wysokość,Waga brutto",
        "YÜKLEME LİMANI,TAHLİYE LİMANI,ADET,UZUNLUK,GENİŞLİK,YÜKSEKLİK,AĞIRLIK",
        "Порт погрузки,Порт выгрузки,Кол-во,Длина (см),Ширина (см),Высота (см),Вес брутто (кг)",
        "積港,揚港,数量（台）,車両全長,車両全幅,車両全高,車両重量（㎏）",
        "선적항,양하항,대수,길이(cm),너비(cm),차량높이(cm),중량(kg)",
        "起运港,目的港,数量,长(厘米),宽(厘米),高(厘米),单台毛重(公斤)",
        "積地 POL,揚地 POD,台数 Qty,Länge / Length,Breite / Width,Höhe / Height,Gewicht / Weight",
        "G_POL,G_POD,G_Qty,G_L,G_W,G_H,G_Wt",
        "POL,POD,No. of cars,G_Length,G_Width,G_Height,G_Weight",
        "cargo.loadPort,cargo.dischargePort,cargo.count,cargo.lengthCm,cargo.widthCm,cargo.heightCm,cargo.massKg",
        "POL_CD,POD_CD,UNIT_QTY,CGO_LEN,CGO_WDT,CGO_HGT,GRS_WGT",
        "Load port code,Discharge port name,Booking qty,Veh. L,Veh. W,Veh. H,G.W. (KGS)",
        "POL,Destination,Units,LOA,Beam,Transport height,Kg",
        "POL,POD,Units,UNITLENGTH,UNITWIDTH,UNITHEIGHT,GROSSWEIGHT",
        ",,,Dimensions (cm),,,|POL,POD,Units,L,W,H,Weight",
        "Port,,Units,Size,,,Weight|Load,Discharge,,L,W,H,",
    ],
)
def test_headings_are_matched_by_their_words(header):
    assert cargo(f"{header}|{METRIC}") == CARGO


@pytest.mark.parametrize(
    "name",
    [
        "Deck height",
        "Axle weight",
        "Net weight",
        "Height class",
        "Unit price",
        "Load date",
        "No. of doors",
        "Amount",
        "LP",
        "Tonnes",
        "Gesamtgewicht",
        "Origin",
    ],
)
def test_a_column_about_something_else_raises_no_question(name):
    assert cargo(with_column(name, "7", "7")) == CARGO


@pytest.mark.parametrize(
    ("known", "unknown", "field"),
    [
        ("Height", "Magasság", "height"),
        ("Height", "", "height"),
        ("Height", "Height (hands)", "height"),
        ("Height", "Dim 3", "height"),
        ("Weight", "Βάρος", "weight"),
        ("Weight", "Weight (short tons)", "weight"),
        ("Length,Width", "X,Y", "ceu"),
        ("Width", "Z", "width"),
        ("Length", "Z", "ceu"),
    ],
)
def test_no_default_is_taken_while_an_unused_column_could_be_the_measure(known, unknown, field):
    text = f"{HEAD.replace(known, unknown)}|{METRIC}"
    with pytest.raises(InputError, match=f"--column {field}= for"):
        reading(text).settled()
    assert reading(text, columns={field: None}).settled().units == 43


def test_columns_that_are_plainly_no_measure_leave_the_standard_car():
    text = "No.,POL,POD,Units,Year,Freight (USD),Deck,Colour|1,1,2,5,2024,900,4,Red|2,1,2,5,2025,950,5,Blue"
    assert cargo(text) == [(0, 1, 5, 0, 0, 1.5, 1.2)] * 2


def test_lane_metres_need_a_width():
    text = "POL,POD,Units,Lane metres,Height,Weight each|1,2,4,54.4,4,28"
    with pytest.raises(InputError, match="no width"):
        reading(text).settled()
    assert reading(text, columns={"width": None}).settled().lots[0].size == round(1360 * 2.55 / 6.39375)


@pytest.mark.parametrize(
    "text",
    [
        f"All measurements in inches and pounds|{HEAD}|{IMPERIAL}",
        f"Units: in / lb|{HEAD}|{IMPERIAL}",
        f"Dimensions (in); weight (lbs)|{HEAD}|{IMPERIAL}",
        f"L/W/H in inches,,Weights: LBS|{HEAD}|{IMPERIAL}",
        f"{HEAD}|{IMPERIAL}||* Maße in Zoll|* Weights are given in lbs.",
        f"単位：インチ、ポンド|{HEAD}|{IMPERIAL}",
        f"{HEAD}|,,pcs,in,in,in,lb|{IMPERIAL}",
        f'POL,POD,Units,Length (in),Width in inches,"Height ("")",Weight in pounds|{IMPERIAL}',
        with_column("Dim UOM,Weight unit", "IN,LB", "INH,LBR", rows=IMPERIAL),
        with_column("Unit", "in/lb", "cm/kg", rows=f"{IMPERIAL.split('|')[0]}|{METRIC.split('|')[1]}"),
        f"Müller GmbH & Co. KG|Date format dd/mm/yyyy|Freight in pounds|Ft Lauderdale|{HEAD}|{METRIC}",
        f"Total weight (t),87|Max height (ft),16|{HEAD}|{METRIC}",
        "POL,POD,Units,Dim.,Weight|Oslo,Vigo,40,440/180/148,1.35|Vigo,Sines,3,8m20/2m50/3m40,11",
        with_column("Gearbox", "MT", "MT"),
        f"M/V Example in Oslo: max height 5.1 m and ramp weight 150 t|{HEAD}|{METRIC}",
        "POL,POD,Units,Size,Weight|Oslo,Vigo,40台,173.2x70.9x58.3 in,1.35 t|Vigo,Sines,3台,8.2×2.5×3.4m,11000kg",
        "POL,POD,Units,H x W x L (m),Weight|Oslo,Vigo,40,1.48x1.8x4.4,1.35|Vigo,Sines,3,3.4x2.5x8.2,11",
        f"POL,POD,Units,L,W,H,Weight (kg),|,,,,,,Unit,Total|{METRIC.replace('|', ',54000|')},33000",
    ],
)
def test_units_are_read_wherever_they_are_stated(text):
    assert cargo(text) == CARGO


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{HEAD}|{IMPERIAL}", "inches or feet"),
        (f"POL,POD,Units,L (in),W (in),H,Weight (lb)|{IMPERIAL}", 'none for column F "H"'),
        ("POL,POD,Units,CEU,Weight|1,2,40,1,1350|1,2,90,1,1400|1,2,3,4,11", "row 4: a weight of 11 kg"),
        (f"{HEAD}|1,2,9,14.4,5.9,4.9,2976", "inches or feet"),
        (f"Weights in short tons|{HEAD}|{METRIC}", "imperial"),
        (f"Weights are totals|{HEAD}|1,2,4,440,180,148,5400", "one vehicle or for the whole row"),
        ("POL,POD,Units,Height approx.|1,2,3,ca. 3.4", "could be it"),
        ("POL,POD,Units,Footprint|1,2,3,8.2 x 2.5", "could be it"),
        ("POL,POD,Units,Amount|1,2,,500", "nothing is given for vehicles"),
        (with_column("Customs", "Rejected", ""), "mentions a cancellation"),
        (with_column("Cancellation date", "2026-11-03", ""), "mentions a cancellation"),
        (f"Imperial units|{HEAD}|{IMPERIAL}", "imperial"),
        (f"Weights in kg|{HEAD}|{METRIC}|Weights in lbs", "more than one unit in the list: kg and lb"),
        (f"POL,POD,Units,Height,Width,Length,Weight|{METRIC}", "height of 4.4 m does not go with"),
        (f"POL,POD,Units,Width,Length,Height,Weight|{METRIC}", "width of 4.4 m does not go with"),
        (f"{HEAD}|{METRIC}|Oslo,Vigo,2,1200,250,390,28", "row 4: a weight of 28 kg is too little"),
        ("POL,POD,Units,CEU,Weight|1,2,5,1,1400|1,2,6,1,1300|1,2,1,4,28", "row 4: a weight of 28 kg"),
        (f"{HEAD}|1,2,1,4,2,1.5,1.3|1,2,1,4,2,1.5,1.4|1,2,1,3.5,1.6,1.5,950", "row 4: .*950 t is too much"),
        ("POL,POD,Units,Height (mm)|1,2,1,1480|1,2,1,1720|1,2,1,340", "row 4: a height of 0.34 m"),
        (f"{HEAD}|1,2,40,4.4,1.8,1.48,54", "one vehicle or for the whole row"),
        ("POL,POD,Units,Gesamtgewicht (t)|1,2,3,11", "one vehicle or for the whole row"),
        (with_column("Shipped qty", "40", "0"), "could each be the number of vehicles"),
        (with_column("Verladen", "38", "3"), "could each be the number of vehicles"),
        (f"{HEAD}|{METRIC}|{'#REF!,' * 6}#REF!", "row 4: .*#REF!"),
        (f"{HEAD}|{METRIC}|#NV,,,,,,", "row 4: .*#NV"),
        (with_column("Remarks", "2 units cancelled", ""), "mentions a cancellation"),
        (with_column("Remarks", "cancel if late", ""), "mentions a cancellation"),
        (with_column("Status", "Partly cancelled", ""), "count is not known"),
        ("POL,POD,VIN|1,2,V1;V2;V3", "3 chassis numbers"),
        ("Tonnes by port|POL/POD,2,3|1,100,20", "holds weights"),
        (",Oslo,Vigo,Kiel|Vigo,5,,|Kiel,6,7,|Sines,,8,9", "down or across"),
    ],
)
def test_what_cannot_be_right_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        reading(text).settled()


@pytest.mark.parametrize(
    ("name", "remark", "units"),
    [
        ("Bemerkung", "Storniert am 3.11.", 3),
        ("備考", "キャンセル", 3),
        ("备注", "已取消", 3),
        ("비고", "취소", 3),
        ("Anything", "*** Booking CXL 12 Nov ***", 3),
        ("Cancelled?", "Y", 3),
        ("Cancelled?", "N", 43),
        ("Statut", "non annulé", 43),
        ("Remarks", "Do not cancel", 43),
        ("Remarks", "Replaces cancelled R7", 43),
        ("Remarks", "Avoid deck 4; cancellation fee applies", 43),
        ("Model", "#N/A", 43),
    ],
)
def test_a_cancellation_counts_in_any_column(name, remark, units):
    assert reading(with_column(name, remark, "")).settled().units == units


@pytest.mark.parametrize(
    "rows",
    [
        "A,Oslo,Vigo,Car,1|B,〃,〃,Van,2|C,do.,Kiel,〃,4",
        'A,Oslo,Vigo,Car,1|B,"""","""",Van,2|C,同上,Kiel,Van,4',
        "A,Oslo,Vigo,Car,1|B,,,Van,2|Subtotal,,,,3|C,,Kiel,Van,4|,,,,7",
        "A,Oslo,Vigo,Car,1|,,,Van,2|C,Oslo,Kiel,Van,4",
    ],
)
def test_a_ditto_mark_or_a_blank_stands_for_the_cell_above(rows):
    lots = reading(f"Booking,POL,POD,Model,Units|{rows}", ports=("Oslo", "Vigo", "Kiel")).settled().lots
    assert [(*lot.trip, lot.model, lot.units) for lot in lots] == [
        (0, 1, "Car", 1),
        (0, 1, "Van", 2),
        (0, 2, "Van", 4),
    ]


def test_blanks_among_ports_that_are_written_on_every_row_are_slips():
    assert len(reading("POL,POD,Units|1,3,1|1,3,2|,3,4|2,3,8|,3,9").bad_rows) == 2


@pytest.mark.parametrize(
    "text",
    [
        "POD \\ POL,Oslo,Vigo|Vigo,10,|Kiel,20,30",
        "POL/POD,Vigo units,Vigo tonnes,Kiel units,Kiel tonnes|Oslo,10,12,20,24|Vigo,,,30,36",
        "To / From,Oslo,Vigo|Vigo,10,|Kiel,20,30",
        "揚地＼積地,Oslo,Vigo|Vigo,10,|Kiel,20,30",
        ",Ladehafen,|Löschhafen,Oslo,Vigo|Vigo,10,|Kiel,20,30",
        ",Port of loading,|,Oslo,Vigo|Vigo,10,|Kiel,20,30",
        "Discharge port,Oslo,Vigo,Total|Vigo,10,,10|Kiel,20,30,50|Total,30,30,60",
        "Load ports across; discharge ports down,,|,Oslo,Vigo|Vigo,10,|Kiel,20,30",
        "Sum of Units,POL,|POD,Oslo,Vigo|Vigo,10,|Kiel,20,30",
        "Load ports,Discharge ports,|,Vigo,Kiel|Oslo,10,20|Vigo,,30",
        "Von/Nach,Vigo,,Kiel,,Summe,|,Stück,t,Stück,t,Stück,t|Oslo,10,12,20,24,30,36|Vigo,,,30,36,30,36",
        ",Vigo,Vigo,Kiel,Kiel|POL,Units,Weight (kg),Units,Weight (kg)|Oslo,10,12000,20,24000|Vigo,-,-,30,36000",
        "POD/POL,Oslo,,Vigo,|,Units,CEU,Units,CEU|Vigo,10,10,,|Kiel,20,20,30,30",
        "POL/POD,,Vigo,Kiel|Oslo,Units,10,20|,Tonnes,12,24|Vigo,Units,,30|,Tonnes,,36",
    ],
)
def test_a_matrix_runs_as_its_captions_say(text):
    voyage = reading(text).settled()
    assert voyage.ports == ("Oslo", "Vigo", "Kiel")
    assert voyage.volumes == {(0, 1): 1000, (0, 2): 2000, (1, 2): 3000}
    assert {lot.weight_t for lot in voyage.lots} == {1.2}


@pytest.mark.parametrize(
    "text",
    [
        f"Rotation: Kiel - Oslo - Sines - Vigo|{FORK}",
        f"MV Example V.12 KIEL-OSLO-SINES-VIGO|{FORK}",
        f"Voyage 7: Kiel (3 Nov) → Oslo (5 Nov) → Sines → Vigo|{FORK}",
        f"Hafenfolge,Kiel,Oslo,Sines,Vigo|{FORK}",
        f"Discharge: Sines > Vigo|Load: Kiel > Oslo|{FORK}",
        f"{FORK}||寄港順：Kiel、Oslo、Sines、Vigo",
        f"Ports of call|Kiel|Oslo|Sines|Vigo||{FORK}",
        "POL,POD,Units,,Seq,Calling order|Oslo,Vigo,1,,2,Oslo|Kiel,Vigo,2,,1,Kiel|Oslo,Sines,3,,4,Vigo|,,,,3,Sines",
        "POL,POD,Units,,Rotation,|Oslo,Vigo,1,,1,Kiel|Kiel,Vigo,2,,2,Oslo|Oslo,Sines,3,,3,Sines|,,,,4,Vigo",
    ],
)
def test_the_rotation_is_read_where_the_file_gives_it(text):
    assert reading(text).settled().ports == ("Kiel", "Oslo", "Sines", "Vigo")


def test_a_stated_rotation_keeps_a_second_call_and_one_without_cargo():
    title = "Rotation: Kiel > Oslo > Le Havre > Sines > Vigo > Kiel"
    assert reading(f"{title}|{FORK}").settled().ports == rotation_from(title.partition(":")[2])


@pytest.mark.parametrize(
    "title", ["Ports,Kiel,Oslo,Sines,Vigo", "Rotation: Kiel > Oslo > Vigo", "Vigo-Sines-Oslo-Kiel line"]
)
def test_a_title_that_is_no_whole_rotation_settles_nothing(title):
    with pytest.raises(InputError, match="--ports"):
        reading(f"{title}|{FORK}").settled()


@pytest.mark.parametrize(
    ("name", "cells", "field", "values"),
    [
        ("IMO class", ("UN 3166 Class 9", "-"), "imdg", ["9", ""]),
        ("Gefahrgut", ('"2,1"', "nein"), "imdg", ["2.1", ""]),
        ("DG", ("Yes", "3.0"), "imdg", ["Yes", "3"]),
        ("New/Used", ("N", "U"), "used", [False, True]),
        ("New", ("N", "Y"), "used", [True, False]),
        ("Used?", ("N", "Y"), "used", [False, True]),
        ("Zustand", ("Gebraucht", "Neu"), "used", [True, False]),
        ("Priority", ("High", "low priority"), "priority", [1, 3]),
        ("Prio", ("P2", ""), "priority", [2, 0]),
        ("Priority", ("Must-go", "Roll"), "urgency", [Urgency.MUST_GO, Urgency.ROLL_FIRST]),
        ("Priority", ("Do not roll", "2"), "urgency", [Urgency.MUST_GO, Urgency.USUAL]),
        ("Rollable", ("no", "yes"), "urgency", [Urgency.USUAL, Urgency.ROLL_FIRST]),
        ("Final destination", ("Madrid", "SINES"), "destination", ["Madrid", ""]),
        ("Destination", ("Madrid", "Madrid"), "destination", ["Madrid", "Madrid"]),
    ],
)
def test_the_particulars_of_a_lot(name, cells, field, values):
    assert [getattr(lot, field) for lot in reading(with_column(name, *cells)).settled().lots] == values


@pytest.mark.parametrize("total", [12, 7])
def test_a_total_may_count_the_cancelled_rows_or_not(total):
    assert reading(f"POL,POD,Units,Remarks|1,2,5,Cancelled|1,2,7,|,,{total},").settled().units == 7
