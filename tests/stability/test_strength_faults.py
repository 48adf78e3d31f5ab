"""Strength tables in a ship file: what is kept, and what is refused."""

import barge
import pytest

from stowgui.formats.booklet_table import BookletEntry, dump_booklet, needs_format_4
from stowgui.formats.schema import validate
from stowgui.model.booklet import Consumable, Datum, Mass, Strength, StrengthLimit
from stowgui.model.booklet_faults import booklet_faults
from stowgui.model.errors import InputError

LIMIT = StrengthLimit(20, -100, 100, -900, 900)
STRENGTH = Strength((0, 20, 40), (0, 500, 1000), ((800, 0, 400, 800), (2000, 0, 1000, 2000)), (LIMIT,))
FUEL = Consumable("Fuel", 60, 12, 0, 2, 30, 4)


def booklet(**changes):
    whole = {
        "strength": STRENGTH,
        "tanks": (barge.BOTTOM._replace(length_m=10),),
        "consumable_tanks": (FUEL,),
        "consumables": FUEL.mass,
    }
    return barge.booklet(**whole | changes)


def test_a_sound_booklet_has_no_fault_and_is_read_back_whole():
    whole = booklet(gm_margin_m=0.0, perpendiculars_m=(1, 139))
    assert list(booklet_faults(whole)) == []
    assert validate(BookletEntry, dump_booklet(whole), "ship") == whole


@pytest.mark.parametrize(
    "changes",
    [
        {"strength": STRENGTH},
        {"gm_margin_m": 0.0},
        {"perpendiculars_m": (0, 9)},
        {"consumable_tanks": (FUEL,)},
    ],
)
def test_each_new_figure_needs_format_4(changes):
    assert needs_format_4(barge.booklet(**{"gm_margin_m": None} | changes))
    assert not needs_format_4(barge.booklet(gm_margin_m=None))


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"stations_m": ()}, "two stations or more"),
        ({"stations_m": (0, 40, 40)}, "station 3 is out of order"),
        ({"lightship_t": (0, 1000)}, "2 figures for 3 stations"),
        ({"lightship_t": (0, 1100, 1000)}, "weight falls at station 3"),
        ({"lightship_t": (0, 450, 900)}, "900 t at the last station, not to 1,000 t"),
        ({"lightship_t": (100, 450, 1000)}, "begins at 100 t"),
        ({"lightship_t": (0, 600, 1000)}, "2.0 m aft of its LCG"),
        ({"buoyancy": ()}, "not given for any displacement"),
        ({"buoyancy": ((0, 400, 800),)}, "buoyancy 1 has 3 figures"),
        ({"buoyancy": STRENGTH.buoyancy[::-1]}, "buoyancy 2 is out of order"),
        ({"buoyancy": ((0, 0, 0, 0),)}, "buoyancy 1 is out of order"),
        ({"buoyancy": ((800, 0, 900, 800),)}, "buoyancy 1 falls at station 3"),
        ({"buoyancy": ((800, 0, 400, 700),)}, "not to 800 t"),
        ({"buoyancy": ((7845, 0, 3923, 7845),)}, "beyond the hydrostatic table"),
        ({"limits": ()}, "no limits"),
        ({"limits": (LIMIT._replace(x_m=41),)}, "row 1: 41 m is outside"),
        ({"limits": (LIMIT._replace(least_shear_t=100),)}, "minimum must be below the maximum"),
        ({"limits": (LIMIT._replace(least_bending_tm=900),)}, "minimum must be below the maximum"),
    ],
)
def test_tables_that_cannot_be_right_are_one_fault(changes, fault):
    (found,) = booklet_faults(booklet(strength=STRENGTH._replace(**changes)))
    assert fault in found


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"tanks": (barge.BOTTOM._replace(length_m=0),)}, "none for Bottom"),
        ({"tanks": (barge.BOTTOM._replace(lcg_m=45, length_m=4),)}, "do not reach Bottom"),
        ({"consumable_tanks": (FUEL._replace(length_m=0),)}, "none for Fuel"),
        ({"consumable_tanks": (), "consumables": Mass(60, 12, 0, 2)}, "tank by tank"),
        ({"perpendiculars_m": (38, 2)}, "aft perpendicular"),
        ({"datum": Datum(20), "strength": STRENGTH._replace(limits=(LIMIT._replace(x_m=41),))}, ": 21 m is"),
    ],
)
def test_the_rest_of_the_booklet_must_suit_the_tables(changes, fault):
    (found,) = booklet_faults(booklet(**changes))
    assert fault in found


def test_a_misspelt_table_is_refused_by_name():
    table = dump_booklet(booklet())
    table["strength"]["limit"] = table["strength"].pop("limits")
    with pytest.raises(InputError, match=r"strength: unknown key limit \(did you mean limits"):
        validate(BookletEntry, table, "ship")
