"""The condition after a tally or soundings, and the weights for the loading computer."""

import csv
import io
from dataclasses import replace

import barge
import pytest
from laid_out import laid_out

from stowgui.formats.computer_list import computer_list
from stowgui.formats.condition_lists import assumption_note, limit_list, tally_effect, unsounded_note
from stowgui.formats.spreadsheets import csv_bytes
from stowgui.model.booklet import Consumable, Datum, LegSetting, sum_consumables
from stowgui.model.tally import Tally
from stowgui.rules.evaluator import evaluate
from stowgui.stability.conditions import conditions, planned_departure
from stowgui.stability.loading_computer import entries

PLANNED = barge.plan("4-A3")
LOADED = replace(
    barge.plan("4-A3", weight=10), sailed=1, tallies=(Tally(0, (), planned_departure(PLANNED, 0)),)
)


def test_as_loaded_stands_beside_as_planned():
    listing = limit_list(LOADED, conditions(LOADED)[0])
    assert listing.headers == ("", "Planned", "Loaded", "Arrival", "Limit")
    assert [row[1:3] for row in listing.rows[-2:]] == [("50 t", "100 t"), ("35 t", "71 t")]


def test_a_tally_shows_what_it_does_if_nobody_pumps():
    # 50 t more at 10 m: KG (6000 + 1000 + 6) / 1134.5.
    ((_, cargo, gm, _, _, ballast, limits),) = tally_effect(PLANNED, LOADED, 0).rows
    assert (cargo, gm, ballast, limits) == (
        "50 t → 100 t",
        "1.00 m → 0.82 m",
        "35 t → 71 t",
        "Outside until pumped",
    )
    assert "OUTSIDE the limits: GM 0.82 m" in unsounded_note(conditions(LOADED)[0])


def test_sounded_tanks_are_taken_as_they_are_and_the_others_are_empty():
    for held in ((), (("Bottom", 20.0),)):
        (leg,) = conditions(replace(LOADED, leg_settings=(LegSetting(0, None, held, is_sounded=True),)))
        assert (leg.tanks, leg.breaches[0][:5], round(leg.planned.ballast_t)) == (held, "GM is", 35)


def test_what_was_planned_outlasts_soundings_and_a_second_tally():
    sounded = replace(PLANNED, leg_settings=(LegSetting(0, is_sounded=True),))
    assert planned_departure(sounded, 0) == planned_departure(LOADED, 0) == planned_departure(PLANNED, 0)


def test_what_no_list_gave_is_named():
    lot = replace(PLANNED.voyage.lots[0], assumed=("weight", "size"))
    plan = replace(PLANNED, voyage=replace(PLANNED.voyage, lots=(lot,)))
    assert (assumption_note(PLANNED, 0), assumption_note(plan, 0)) == ("", "Weight and size assumed for a.")


@pytest.mark.parametrize("places", [((22, -1), (28, -3)), ((22, -1),), ()])
def test_the_sheet_for_the_loading_computer_adds_up_to_the_condition(places):
    stores = Consumable("Fuel", 60, 12, 1, 9, 30), Consumable("Water", 20, 30, -1, 12, 0)
    tanks = (barge.BOTTOM._replace(tcg_m=3, fsm_tm=15),)
    datum = Datum(20, aft_positive=True, port_positive=True)
    plan = barge.two_trucks(
        *places, datum=datum, tanks=tanks, consumable_tanks=stores, consumables=sum_consumables(stores)
    )
    (leg,) = conditions(plan)
    *rows, whole = csv.DictReader(io.StringIO(csv_bytes(computer_list(evaluate(plan))).decode("utf-8-sig")))
    assert {"Heavy unit", "Ballast", "Consumables", "Lightship"} <= {row["Kind"] for row in rows}
    tonnes = sum(float(row["Tonnes"]) for row in rows)
    lcg, tcg, kg = (
        sum(float(row["Tonnes"]) * float(row[arm]) for row in rows) / tonnes
        for arm in ("LCG m", "TCG m", "VCG m")
    )
    gm = 7 - kg - sum(float(row["FSM t·m"]) for row in rows) / tonnes
    state = leg.afloat
    assert (tonnes, 20 - lcg, gm) == pytest.approx((state.displacement_t, state.lcg_m, state.gm_m), abs=0.002)
    assert -tcg / gm * 57.3 == pytest.approx(state.list_deg, abs=0.02)
    assert (float(whole["Tonnes"]), float(whole["VCG m"])) == pytest.approx((tonnes, kg), abs=0.002)


def test_a_heavy_unit_stands_by_itself_in_the_booklets_datum():
    plan = barge.two_trucks((22, -1), (28, -3), datum=Datum(20, aft_positive=True, port_positive=True))
    light, heavy, _ = entries(plan, 0, None)
    assert (light.name, light.mass) == ("a/1", pytest.approx((10, -2, 1, 1, 0)))
    assert (heavy.name, heavy.mass) == ("a/2", (30, -8, 3, 1, 0))


def test_a_ship_without_stability_data_still_gives_her_decks():
    assert {row[1] for row in computer_list(evaluate(laid_out())).rows} == {"Deck", "Total"}
