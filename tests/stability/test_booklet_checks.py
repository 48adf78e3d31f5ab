"""Figures of a booklet or a leg that cannot be right, and the parts of a booklet that ship format 3 adds."""

from dataclasses import replace

import barge
import pytest

from stowgui.formats.library import find_design
from stowgui.formats.plan_file import parse_plan, plan_text
from stowgui.model.booklet import Consumable, LegSetting, Mass, sum_consumables
from stowgui.model.booklet_plausibility import check_booklet_plausibility
from stowgui.model.errors import InputError
from stowgui.model.leg_faults import leg_fault
from stowgui.stability.conditions import caution

DESIGN = find_design("pctc-7500")
BOOKLET = DESIGN.stability
ROWS = BOOKLET.hydrostatics
STORES = Consumable("Fuel", 60, 12, 1, 2, 30), Consumable("Water", 20, 30, -1, 6, 0)


def tenfold(row):
    return row._replace(km_m=row.km_m * 10)


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ({"hydrostatics": (tenfold(ROWS[0]), *ROWS[1:])}, "row 1: off the curve"),
        ({"hydrostatics": (ROWS[0], tenfold(ROWS[-1]))}, "row 2: a KM of"),
        ({"hydrostatics": tuple(map(tenfold, ROWS))}, "row 1: a KM of"),
        ({"lightship": BOOKLET.lightship._replace(vcg_m=2.0)}, "VCG of 2 m is too low"),
        ({"tanks": (BOOKLET.tanks[0]._replace(bottom_m=-9, top_m=-7),)}, "8 m below the keel"),
        (
            {"consumables": BOOKLET.consumables._replace(lcg_m=900), "consumable_tanks": ()},
            "beyond the ends of the ship",
        ),
    ],
)
def test_a_mistyped_booklet_is_doubted(changes, doubt):
    assert not list(check_booklet_plausibility(DESIGN, BOOKLET))
    assert doubt in " ".join(check_booklet_plausibility(DESIGN, replace(BOOKLET, **changes)))


@pytest.mark.parametrize(
    ("setting", "fault"),
    [
        (LegSetting(0, Mass(100, 20, 0, -40)), "40 m below the keel"),
        (LegSetting(0, Mass(100, 20, 0, 400)), "above the ship"),
        (LegSetting(0, Mass(100, 20, 90, 2)), "off the centreline"),
        (LegSetting(0, Mass(9000, 20, 0, 2)), "more than the ship's largest displacement"),
        (LegSetting(0, held=(("Botom", 1),)), "no tank Botom"),
        (LegSetting(0, held=(("Bottom", 1), ("Bottom", 2))), "twice"),
        (LegSetting(0, held=(("Bottom", 201),)), "from 0 to 200 t"),
    ],
)
def test_a_legs_figures_that_cannot_be_right_are_named(setting, fault):
    design = barge.ship().design
    assert not leg_fault(design, LegSetting(0, Mass(100, 20, 0, 2), (("Bottom", 200),)))
    assert fault in leg_fault(design, setting)


def test_estimates_and_a_table_of_consumables_are_saved_and_the_estimates_are_told():
    tanks = (barge.BOTTOM._replace(length_m=12.0),)
    plan = barge.plan(
        "1-A3", consumable_tanks=STORES, consumables=sum_consumables(STORES), estimated=("mct",), tanks=tanks
    )
    booklet = parse_plan(plan_text(plan), "saved").ship.design.stability
    assert booklet == plan.ship.design.stability
    assert booklet.consumables == (80, 16.5, 0.5, 3, 30)
    assert caution(booklet).endswith("Estimated, because the booklet does not give them: the MCT.")


def test_consumables_that_are_not_the_sum_of_their_table_are_refused():
    with pytest.raises(InputError, match="not the sum"):
        parse_plan(plan_text(barge.plan("1-A3", consumable_tanks=STORES)), "saved")
