"""What a booklet's table does not say in full is asked, and never taken as harmless."""

from dataclasses import replace

import barge
import pytest
import tiny
import xlsxwriter

from stowgui.formats.booklet_columns import CONSUMABLES, HYDROSTATICS, LIMITS, STATIONS, TANKS
from stowgui.formats.booklet_reading import Reading, likeliest_sheet, rivals
from stowgui.formats.booklet_rows import estimated_free_surface
from stowgui.formats.pasted_cells import read_file_tables, read_pasted_table
from stowgui.model.booklet import Datum
from stowgui.model.frames import Frames

DESIGN = tiny.ship("@......... .......... .......... ..........").design
HEAD = "Tank;Weight (t);LCG (m);TCG (m);VCG (m);FSM (t.m)\n"
HYDRO = "Draught;Displacement;KM;LCB;MCT\n5;12000;15;85;240\n6;15100;14.2;84.4;265\n"


def read(kind, text, *answers, datum=Datum(), frames=None):  # noqa: B008
    design = replace(DESIGN, stability=barge.booklet(datum=datum), frames=frames)
    reading = Reading(kind, read_pasted_table(text, kind.has_names), design)
    for answer in answers:
        assert reading.rows == []
        reading.answer(answer)
    return reading


def centres(reading):
    return [(row.lcg_m, row.tcg_m) for row in reading.rows]


@pytest.mark.parametrize(
    "text",
    [
        "Tank;Weight;LCG;;TCG;;VCG;FSM\nWB 1;9;22.4;F;6.1;P;1;5\nWB 2;8;31.5;A;5.8;S;1;5\nWB 3;7;0;;0;C;1;5",
        "Tank;Weight;LCG;LCG;TCG;TCG;VCG;FSM\nWB 1;9;22.4;F;6.1;P;1;5\nWB 2;8;31.5;A;5.8;S;1;5\nWB 3;7;0;;0;;1;5",
        HEAD + "WB 1;9;22,4 F;6,1P;1;5\nWB 2;8;A 31,5;5,8 (Stbd);1;5\nWB 3;7;0;0;1;5",
        "Tank;Side;Weight;LCG;TCG;VCG;FSM\nWB 1;Port;9;22.4;6.1;1;5\nWB 2;Stbd;8;-31.5;5.8;1;5\nWB 3;;7;0;0;1;5",
        "Tank Weight LCG TCG VCG FSM\nWB one 9 22.4 F 6.1 P 1 5\nWB two 8 31.5 A 5.8 S 1 5\nWB three 7 0 0 1 5",
    ],
)
def test_letters_give_the_signs_in_the_booklets_datum(text):
    assert centres(read(TANKS, text)) == [(22.4, -6.1), (-31.5, 5.8), (0, 0)]
    assert centres(read(TANKS, text, datum=Datum(50, port_positive=True)))[0] == (22.4, 6.1)


def test_forward_is_negative_where_aft_is_positive():
    assert centres(read(TANKS, HEAD + "WB;9;22.4 F;0;1;5", datum=Datum(50, aft_positive=True))) == [
        (-22.4, 0)
    ]


@pytest.mark.parametrize("tcg", ["5.8", "5.8 X", "5.8 F", "-5.8 S"])
def test_among_letters_a_side_that_is_missing_or_contrary_is_shown(tcg):
    assert (
        f"Row 2 cannot be read: “{tcg}”"
        in read(TANKS, HEAD + f"WB 1;9;2;6.1 P;1;5\nWB 2;8;3;{tcg};1;5").problem
    )


@pytest.mark.parametrize("name", ["2 WB (P)", "WB02.P", "Port ballast 2", "WB 2P"])
def test_a_port_tank_does_not_go_to_starboard_unasked(name):
    text = HEAD + f"{name};9;2;6.1;1;5\nWB 3 S;8;3;6.1;1;5"
    assert name in read(TANKS, text).problem
    assert centres(read(TANKS, text, "Follow the names")) == [(2, -6.1), (3, 6.1)]


ALL_TANKS = """Tank;Contents;Volume (m3);Density;LCG;TCG;VCG;FSM
1 DB C;Ballast;400;1.025;140;0;0.9;900
HFO 1 P;Fuel oil;520;0.98;60;-6;1.0;700
Aft peak;Fresh water;90;1.0;6;0;9.0;55
"""


def test_fuel_and_fresh_water_are_no_ballast():
    reading = read(TANKS, ALL_TANKS)
    assert ([row.t for row in reading.rows], reading.left_out) == (
        [410],
        {1: "not ballast", 2: "not ballast"},
    )
    names = read(TANKS, HEAD + "No.1W.B.TK;9;2;0;1;5\nNO.2H.F.O.TK.;7;3;0;1;5\nF.W.T.;3;4;0;1;5")
    assert [row.name for row in names.rows] == ["No.1W.B.TK"]


@pytest.mark.parametrize(
    "row", ["4 C;Methanol;9;1.025", "4 C;;9;1.025", "Fore peak;;9;0.8", "FW 2;Ballast;9;1"]
)
def test_a_tank_that_may_hold_something_else_is_asked_about(row):
    text = f"{ALL_TANKS}{row};5;0;1;5"
    assert row.partition(";")[0] in read(TANKS, text).problem
    assert len(read(TANKS, text, "All are ballast").rows) == 2
    assert len(read(TANKS, text, "Leave out the marked rows").rows) == 1


FUEL = "HFO 1 P;310;60;-5;1.2;410\nHFO 1 S;310;60;5;1.2;410\n"


def test_the_lightship_and_the_sums_of_a_condition_are_no_consumables():
    text = f"{HEAD}Lightship;9800;80;0;12;0\n{FUEL}Fuel total;620;;;;\nFresh water;90;8;0;9;60\n"
    reading = read(CONSUMABLES, text + "Deadweight;710;53.4;0;2.19;880\nDisplacement;10510;78.4;0;11.43;880")
    assert [row.t for row in reading.rows] == [310, 310, 90]


@pytest.mark.parametrize(
    "row",
    [
        "Fuel oil;620;60;0;1.2;820",
        "Total stores;40;9;0;9;0",
        "Leerschiff;9800;80;0;12;0",
        "Cars;900;80;0;12;0",
        "WB 2;300;80;0;1;0",
        "HFO 1 S;310;60;5;1.2;410",
    ],
)
def test_a_weight_that_may_be_no_consumable_is_asked_about(row):
    assert row.partition(";")[0] in read(CONSUMABLES, HEAD + FUEL + row).problem
    assert len(read(CONSUMABLES, HEAD + FUEL + row, "Leave out the marked rows").rows) == 2


def test_a_row_that_two_pages_both_print_is_taken_once():
    reading = read(HYDROSTATICS, HYDRO + "6;15100;14.2;84.4;265\n7;18200;13.4;83.8;290")
    assert ([row.draught_m for row in reading.rows], reading.left_out) == ([5, 6, 7], {2: "repeated"})


def workbook(path, names):
    with xlsxwriter.Workbook(path) as book:
        for name in names:
            sheet = book.add_worksheet(name)
            for at, line in enumerate(HYDRO.splitlines()):
                sheet.write_row(at, 0, line.split(";"))
    return read_file_tables(path)


@pytest.mark.parametrize(
    "names", [("-1.0", "0.0", "1.0"), ("Hydro trim -1 m", "Even keel"), ("Trim 0,5", "Trim 0")]
)
def test_of_a_sheet_for_each_trim_that_for_an_even_keel_is_taken(tmp_path, names):
    tables = workbook(tmp_path / "trims.xlsx", names)
    assert (likeliest_sheet(tables, HYDROSTATICS), rivals(tables, HYDROSTATICS)) == (names[1], [])
    assert names[0] in Reading(HYDROSTATICS, tables[names[0]], DESIGN).problem


def test_sheets_that_cannot_be_told_apart_are_asked_about(tmp_path):
    tables = workbook(tmp_path / "two.xlsx", ("First", "Second"))
    assert "“Second”" in Reading(HYDROSTATICS, tables["First"], DESIGN, rivals(tables, HYDROSTATICS)).problem


def read_struck(path, kind, text, is_conditional=False):
    """A cell that begins with `~` is struck through. The table starts at B3."""
    with xlsxwriter.Workbook(path / "table.xlsx") as book:
        sheet, struck = book.add_worksheet(), book.add_format({"font_strikeout": True})
        for at, line in enumerate(text.splitlines(), 2):
            for column, cell in enumerate(line.split(";"), 1):
                sheet.write(at, column, cell.lstrip("~"), struck if "~" in cell else None)
        if is_conditional:
            sheet.conditional_format("B4:F9", {"type": "formula", "criteria": "=$B4=5", "format": struck})
    return Reading(kind, read_file_tables(path / "table.xlsx")["Sheet1"], DESIGN)


def test_a_struck_row_is_left_out_and_its_valid_twin_is_kept(tmp_path):
    text = HEAD + "~WB 1;~9;~22;~0;~1;~5\nWB 1;9;22;0;1;5\nWB 2;~8;~31;~0;~1;5\nWB 3;7;40;0;1;5"
    reading = read_struck(tmp_path, TANKS, text)
    assert [row.name for row in reading.rows] == ["WB 1", "WB 3"]
    assert reading.left_out == {0: "struck through", 2: "struck through"}
    reading.leave_out([1])
    assert [row.name for row in reading.rows] == ["WB 3"]


@pytest.mark.parametrize(
    ("kind", "text", "cell", "typed"),
    [
        (HYDROSTATICS, HYDRO.replace("14.2", "~14.2"), (1, 2), "14.1"),
        (TANKS, HEAD + "~WB 1;9;22;0;1;5\nWB 2;8;31;0;1;5", (0, 0), "WB 4"),
    ],
)
def test_a_struck_cell_must_be_corrected(tmp_path, kind, text, cell, typed):
    reading = read_struck(tmp_path, kind, text)
    assert reading.unreadable == [cell] and "struck through" in reading.problem
    reading.cells[cell[0]][cell[1]] = typed
    reading.review()
    assert len(reading.rows) == 2


def test_a_conditional_format_that_strikes_through_is_asked_about(tmp_path):
    reading = read_struck(tmp_path, HYDROSTATICS, HYDRO, is_conditional=True)
    assert "conditional format" in reading.problem
    reading.answer("None is struck through")
    assert len(reading.rows) == 2


def test_a_column_of_trims_keeps_the_even_keel():
    text = "Trim;Draught;Displacement;KM;LCB;MCT\n-1;5;12000;15;87;240\n"
    assert [row.lcb_m for row in read(HYDROSTATICS, text + "0;5;12000;15;85;240").rows] == [85]
    assert "“-1”" in read(HYDROSTATICS, text).problem


@pytest.mark.parametrize(
    ("kind", "text", "shown"),
    [
        (HYDROSTATICS, "Trim = -1.0 m\n" + HYDRO, "Trim = -1.0 m"),
        (HYDROSTATICS, HYDRO.replace("MCT", "MCT (t.m/m)"), "MCT (t.m/m)"),
        (HYDROSTATICS, HYDRO.replace("LCB", "LCB (+ aft)"), "LCB (+ aft)"),
        (HYDROSTATICS, HYDRO.replace("Displacement", "Displacement (1000 t)"), "1000 t"),
        (TANKS, "Tank;t;LCG;TCG;VCG;FSM;Remark\nWB;9;2;0;1;5;out of use", "out of use"),
        (TANKS, "Tank;t;LCG;TCG;VCG;FSM;Fill\nWB;9;2;0;1;5;40", "40"),
        (TANKS, "Tank;t;LCG;TCG;VCG;FSM;From;To\nWB;9;70;0;1;5;90;110", "90 to 110"),
        (TANKS, HEAD + "WB 1;9;2;6.1;1;5\nWB 2;9;2;6.1;1;5", "6.1"),
    ],
)
def test_what_could_change_the_figures_is_a_question_that_shows_it(kind, text, shown):
    reading = read(kind, text)
    assert (shown in reading.question.text, reading.rows) == (True, [])
    reading.answer(next(iter(reading.question.answers)))
    assert reading.rows


def test_an_answer_does_not_cover_a_value_that_was_not_shown():
    reading = read(TANKS, HEAD + "One;9;2;0;1;5", "All are ballast")
    reading.cells[0][0] = "Two"
    reading.review()
    assert "“Two”" in reading.problem


def test_the_units_in_headings_are_converted():
    text = "Tank;Weight (kg);LCG (ft);TCG [mm];VCG, cm;FSM kN·m\nWB;9000;100;-500;120;980.665"
    assert read(TANKS, text).rows[0][1:7] == (9, 30.48, -0.5, 1.2, 1.21, 100)


@pytest.mark.parametrize(
    "ends",
    ["start_pos;end_pos", "Aft end;Fore end", "x_min;x_max", "From (m);To (m)", "Xaft;Xfwd", "Start;End"],
)
def test_a_fuel_tank_has_the_free_surface_of_a_box_between_its_ends(ends):
    reading = read(CONSUMABLES, f"Tank;Volume;Density;LCG;TCG;VCG;{ends}\nFuel;120;0.9;60;0;0.5;50;70")
    reading.add_column("fsm_tm", is_estimated=True)
    # 120 m³ that are 1 m deep and 20 m long are 6 m wide.
    assert reading.rows[0][-2:] == (pytest.approx(0.9 * 20 * 6**3 / 12), 20)
    assert reading.estimated == {"consumable_free_surfaces"}


def test_a_part_filled_tank_has_the_surface_of_the_whole():
    tank = {"capacity_m3": 240, "fill": 25, "density": 1, "empty_vcg_m": 1, "vcg_m": 2, "length_m": 20}
    assert estimated_free_surface(tank, 32, is_ballast=False) == 20 * 6**3 / 12


@pytest.mark.parametrize(
    ("area", "top_m", "vcg_m"),
    [(31, 9.5, (15 * 0.75 + 16 * 5.5) / 31), (30, 6, 4), (30, 3, 1.5)],
    ids=["a foot of 10 x 1.5 m under a leg of 2 x 8 m", "a V", "a box"],
)
def test_a_tank_that_is_10_m_at_its_widest_is_found_so_from_its_vcg(area, top_m, vcg_m):
    tank = {
        "volume_m3": 12 * area,
        "density": 1,
        "bottom_m": 0,
        "top_m": top_m,
        "vcg_m": vcg_m,
        "length_m": 12,
    }
    assert estimated_free_surface(tank, 32, is_ballast=True) == pytest.approx(1000, abs=0.1)


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        ("x (m);Shear min (t);Shear max (t);Sagging (t.m);Hogging (t.m)\n20;-100;100;-500;900", ()),
        ("Position;SF (kN);Hog kNm;Sag kNm\n20;980.665;8825.985;4903.325", ("Change the column's signs",)),
        ("Frame;SF +/-;BM hog;BM sag\nFr. 25;980.665;8825.985;-4903.325", ("Kilonewtons",)),
        ("x;SF + (t);SF - (t);BM min (tm);BM max (tm)\n20;100;-100;-900;500", ("It is negative",)),
        ("x;SF+ t;SF neg t;Sag tm;Hog tm\n20;130;-100;-500;900", ("Use the smaller for both",)),
        ("x;SF sea t;SF harbour t;Sag tm;Hog tm\n20;100;150;-500;900", ()),
    ],
)
def test_strength_limits_are_read_in_the_booklets_units_and_signs(text, answers):
    assert read(LIMITS, text, *answers, frames=Frames(0, ((0, 0.8),))).rows == [(20, -100, 100, -500, 900)]


def test_frames_need_her_frame_spacing():
    assert "frame spacing" in read(LIMITS, "Frame;SF t;BM tm\n25;100;900").problem


@pytest.mark.parametrize(
    ("lightship", "answers", "totals"),
    [
        ((0, 400, 1000), (), (0, 400, 1000)),
        ((0, 600, 400), ("Weight since the station aft of it",), (0, 600, 1000)),
        ((10, 30, 20), ("Weight per metre",), (0, 400, 900)),
        ((1000, 600, 0), ("Weight forward of it",), (0, 400, 1000)),
    ],
)
def test_weights_by_station_become_those_aft_of_each(lightship, answers, totals):
    aft, middle, fore = lightship
    head = "x (m);Buoyancy at 2000 t;Lightship (t);Buoyancy at 800 t\n"
    text = f"{head}-20;2000;{fore};800\n0;1000;{middle};400\n20;0;{aft};0"
    rows = read(STATIONS, text, *answers, datum=Datum(20, aft_positive=True)).rows
    assert rows == [(20, totals[0], 0, 0), (0, totals[1], 400, 1000), (-20, totals[2], 800, 2000)]
