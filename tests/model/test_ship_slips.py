"""A wrong unit, sign, digit or column in a ship file is refused or warned of, and its cause is named."""

import tomllib

import pytest
import tiny

from stowgui import api
from stowgui.formats.library import find_design, ship_files
from stowgui.formats.ship_file import read_design
from stowgui.formats.ship_table import dump_design, load_design
from stowgui.model.errors import InputError
from stowgui.model.ship import Ship
from stowgui.model.ship_plausibility import plausibility_messages

TEXT = (tiny.DATA / "ship-format-4.toml").read_text("utf-8")
DISPLACEMENT, DRAUGHT, KM, LCB, MCT, LEAST_GM = range(6)


def complaints(table):
    try:
        design = load_design(table, "ferry.toml")
    except InputError as error:
        return str(error)
    return " | ".join(
        plausibility_messages(Ship(design, tuple(setting.name for setting in design.deck_settings)))
    )


def test_the_ship_without_a_slip_passes():
    assert complaints(tomllib.loads(TEXT)) == ""


@pytest.mark.parametrize("version", [1, 2, 3])
def test_released_ships_pass(version):
    assert plausibility_messages(Ship(read_design(tiny.DATA / f"ship-format-{version}.toml"))) == ()


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ("panel_length_m = 15.6", "panel_length_m = 51.2", "ferry.toml"),
        ("height_clearance_m = 0.1", "height_clearance_m = 10", "clearance above a vehicle is 10 m"),
        ("pillar_m = 0", "pillar_m = 5", "side of a pillar is 5 m"),
        ("pillar_m = 0", "pillar_m = 0\ncable_m = 250", "cable is 250 m"),
        ("pillar_m = 0", "pillar_m = 0\ngaps = { side_m = 10 }", "gap side_m is 10 m"),
        ("zero_m = 3.6", "zero_m = 360", "frame 0, at x 360 m"),
        ("floor_m = 1.8", "floor_m = -1.8", "1.8 m below the keel"),
        ("floor_m = 16.0", "floor_m = 52.5", "37 m above the clear height of the deck below"),
        ("floor_m = 16.0", "floor_m = 1.6", "above the floor of deck Weather"),
        ("height_m = 4.6", "height_m = 15.1", "deck Main: a clear height of 15.1 m"),
        ("height_m = 2.0", "height_m = 0.2", "deck Cars: a clear height of 0.2 m"),
        ("A10 = { height_m = 4.9", "A10 = { height_m = 0.49", "panel Weather-A10: a clear height of 0.49"),
        ("height_m = 4.5\nbox", "height_m = 450\nbox", "ramp at Tank top-B4 and Main-B3: a clear height"),
        ("Main = 6.8", "Main = 22.3", 'deck setting "Car deck hoisted"'),
        ("capacity_ceu = 495", "capacity_ceu = 4950", "4,950 CEU cannot stand"),
        ("capacity_ceu = 495", "capacity_ceu = 49", "49 CEU is very little"),
        ("max_vehicle_t = 2.6", "max_vehicle_t = 2600", "deck Cars: a heaviest vehicle of 2,600 t"),
        ("max_load_t_m2 = 0.3", "max_load_t_m2 = 300", "deck Cars: a deck load of 300 t/m²"),
        ("= 0.3\nmax_vehicle_t = 2.6", "= 2.6\nmax_vehicle_t = 0.3", "a heaviest vehicle of 0.3 t"),
        ("= 5.0\nmax_vehicle_t = 120", "= 120\nmax_vehicle_t = 5.0", "a deck load of 120 t/m²"),
        ("max_cargo_t = 1400", "max_cargo_t = 1400000", "t of cargo does not suit"),
        ("max_cargo_t = 450", "max_cargo_t = 4500", "4,500 t of cargo does not suit"),
        ("max_cargo_t = 1400", "max_cargo_t = 1.400", "1.4 t of cargo does not suit"),
        ('fire_zone = "Lower hold"', "weather = true", "deck Tank top: it is marked as a weather deck"),
        ('210\nfire_zone = "Main hold"', '210\nfire_zone = "Main hld"', "not fire-tight"),
        ('"Lower hold"', '"Lower hold"\nsafe_sockets = true', "marked as safe, but it has none"),
        ("[55.0, 0.0, 8]", "[0.0, 55.0, 8]", "far from any floor"),
        ("weight_t = 210", "weight_t = 210000", "own weight of 210,000 t"),
        ("weight_t = 210", "weight_t = 21", "own weight of 21 t"),
        ("weight_t = 210", "weight_t = -210", "decks 3, weight_t: must be from 0"),
        ("max_cargo_t = 3400", "weight_t = 3400", "no deck setting raises it"),
        ("[[140.4, -12.8, 31.2,", "[[-12.8, 140.4, 31.2,", "living quarters reach x -12.8 m, y 140.4 m"),
        ("-12.8, 31.2, 25.6]]", "-12.8, 171.6, 12.8]]", "living quarters reach x 312 m"),
        ("[[140.4, -12.8, 31.2,", "[[140.4, 12.8, 31.2,", "y 38.4 m, well outside"),
        ("[110.0, 11.0, 3.0", "[1100, 11.0, 3.0", "an obstacle reaches x 1100 m"),
        ("[156.0, 12.8], [156.0, -12.8]", "[1560, 12.8], [156.0, -12.8]", "the outline reaches x 1560 m"),
        ("t = 9800,", "t = 98000,", "lightship"),
        ("t = 9800,", "t = 980,", "lightship"),
        ("lcg_m = 84.0", "lcg_m = -9.6", "lightship"),
        ("tcg_m = 0.0, vcg_m = 11.9", "tcg_m = 5.0, vcg_m = 11.9", "5 m off the centreline"),
        ("vcg_m = 11.9", "vcg_m = 39.0", "VCG of 39 m is too high"),
        ("vcg_m = 11.9", "vcg_m = 1.19", "VCG of 1.19 m is too low"),
        ("vcg_m = 11.9", "vcg_m = 5.9", "VCG of 5.9 m is too low"),
        ("draught_m = [4.4, 7.5]", "draught_m = [14.4, 24.6]", "draught limits of 14.4 to 24.6 m"),
        ("draught_m = [4.4, 7.5]", "draught_m = [4.4, 75]", "draught limits of 4.4 to 75 m"),
        ("draught_m = [4.4, 7.5]", "draught_m = [7.5, 4.4]", "must be below the maximum"),
        ("trim_m = [-0.5, 1.5]", "trim_m = [-50, 100]", "trim limits of -50 to 100 m"),
        ("trim_m = [-0.5, 1.5]", "trim_m = [-1.5, 0.5]", "trim by the stern is positive"),
        ("max_list_deg = 0.5", "max_list_deg = 45", "a list of 45°"),
        ("gm_margin_m = 0.2", "gm_margin_m = 2", "the GM margin is 2 m"),
        ("gm_margin_m = 0.2", "gm_margin_m = 20", "gm_margin_m: must be from 0"),
        ("[3.6, 183.6]", "[-90, 90]", "perpendiculars at x -90 m"),
        ("[3.6, 183.6]", "[3.6, 18.36]", "perpendiculars at x 3.6 m"),
        ("[14275, 5.0, 14.66", "[14275, 5.0, 16.46", "row 3: off the curve"),
        ("t = 550,", "t = 55000,", "tank Fore peak holds 55,000 t"),
        ("t = 550,", "t = 5500,", "tank Fore peak cannot hold 5,500 t"),
        ("t = 550,", "t = 0.55,", "tank Fore peak holds 0.55 t"),
        ("lcg_m = 178.0", "lcg_m = 17.8", "tank Fore peak lies aft"),
        ("128.0, tcg_m = -4.5", "128.0, tcg_m = 4.5", "tank 2 bottom port lies to starboard"),
        ("tcg_m = 11.6", "tcg_m = 21.6", "tank Heeling starboard lies at x 88 m, y 21.6 m"),
        ("0.4, top_m = 8.0", "0.4, top_m = 26.2", "its top at 26.2 m"),
        ("fsm_tm = 220,", "fsm_tm = 220000,", "free surface of 220,000 t·m"),
        ("220, length_m = 12", "220, length_m = 1.2", "and 1.2 m long"),
        ("220, length_m = 12", "220, length_m = 1200", "Fore peak"),
        ("t = 405, lcg_m = 99.89", "t = 40500, lcg_m = 99.89", "consumables of 40,995 t"),
        ("lcg_m = 99.89", "lcg_m = 998.9", "Fuel forward"),
        ("fsm_tm = 90,", "fsm_tm = 90000,", "free surface of 90,810 t·m"),
        ("90, length_m = 8", "90, length_m = 800", "Fresh water and stores"),
        ("-35000, 70000]", "-35000, 700000]", "bending limit of 700,000 t·m"),
        ("[18, -1000, 1000", "[18, -1000, 10000", "row 1: the shear is far above"),
        ("[18, -1000, 1000", "[18, 1000, -1000", "limits"),
        ("[170, -1000", "[1700, -1000", "limits"),
        ("[0, 422, 922", "[0, 4220, 922", "lightship"),
        ("[14275, 0,", "[1427.5, 0,", "buoyancy"),
    ],
)
def test_a_slip_in_one_figure(right, wrong, cause):
    assert right in TEXT
    assert cause in complaints(tomllib.loads(TEXT.replace(right, wrong, 1)))


@pytest.mark.parametrize(
    ("column", "slip", "cause"),
    [
        (DISPLACEMENT, lambda row: row[DISPLACEMENT] * 9.81, "must be in tonnes and metres"),
        (DRAUGHT, lambda row: row[DRAUGHT] / 0.3048, "must be in tonnes and metres"),
        (KM, lambda row: row[KM] + 10, "a KM of"),
        (KM, lambda row: row[KM] / 0.3048, "a KM of"),
        (KM, lambda row: row[DRAUGHT] * 0.55, "a KM of"),
        (LCB, lambda row: row[LCB] - 93.6, "where lengths are measured from"),
        (LCB, lambda row: 187.2 - row[LCB], "but the LCB is at"),
        (MCT, lambda row: row[MCT] * 9.81, "the MCT does not suit"),
        (MCT, lambda row: row[MCT] / 10, "the MCT does not suit"),
        (LEAST_GM, lambda row: row[KM] - row[LEAST_GM], "is it the maximum KG?"),
        (LEAST_GM, lambda row: row[LEAST_GM] / 100, "that every ship must have"),
    ],
)
def test_a_slip_in_a_whole_column_of_the_hydrostatics(column, slip, cause):
    table = tomllib.loads(TEXT)
    for row in table["stability"]["hydrostatics"]:
        row[column] = slip(row)
    assert cause in complaints(table)


@pytest.mark.parametrize(
    ("key", "slip", "cause"),
    [
        ("stations_m", lambda xs: [x - 94 for x in xs], "strength"),
        ("stations_m", lambda xs: [x / 0.3048 for x in xs], "strength"),
        ("lightship_t", lambda ts: [t * 9.81 for t in ts], "lightship"),
        ("lightship_t", lambda ts: [ts[-1] - t for t in reversed(ts)], "lightship"),
        ("buoyancy", lambda rows: [[t, *(t - b for b in reversed(row))] for t, *row in rows], "buoyancy"),
        ("buoyancy", lambda rows: rows[:2], "the buoyancy is given from 10,876 to 14,275 t"),
        ("limits", lambda rows: [[x, a * 9.81, b * 9.81, c, d] for x, a, b, c, d in rows], "shear limit"),
        ("limits", lambda rows: [[x, a, b, c * 9.81, d * 9.81] for x, a, b, c, d in rows], "bending limit"),
        ("limits", lambda rows: [[x, a, b, c / 102, d / 102] for x, a, b, c, d in rows], "bending limit"),
        ("limits", lambda rows: [[x, c, d, a, b] for x, a, b, c, d in rows], "shear limit"),
    ],
)
def test_a_slip_in_a_whole_strength_table(key, slip, cause):
    table = tomllib.loads(TEXT)
    strength = table["stability"]["strength"]
    strength[key] = slip(strength[key])
    assert cause in complaints(table)


@pytest.mark.parametrize("name", ship_files())
def test_every_km_ten_metres_too_high_is_noticed_on_ships_of_any_size(name):
    table = dump_design(find_design(name))
    for row in table["stability"]["hydrostatics"]:
        row[KM] += 10
    assert "a KM of" in complaints(table)


def test_a_saved_plan_with_a_slip_opens_and_its_report_warns(tmp_path):
    design = load_design(tomllib.loads(TEXT.replace("list_deg = 0.5", "list_deg = 45")), "ferry.toml")
    api.save_plan(tiny.plan(Ship(design), tiny.lot("a", 0, 1)), tmp_path / "plan.stow")
    assert any(
        "a list of 45°" in text for text in api.report(api.open_plan(tmp_path / "plan.stow"))["warnings"]
    )
