"""A sample of each format that has been released opens whole."""

import json
import tomllib

import pytest
from tiny import DATA

from stowgui import api
from stowgui.formats.plan_file import FORMAT, plan_text, read_plan
from stowgui.formats.ship_file import read_design, write_design


def holds(new, old):
    """Whether all that was in `old` is in `new`, which may have further keys."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


def test_a_report_still_holds_all_that_format_1_did():
    old = json.loads((DATA / "report-1.json").read_text("utf-8"))
    assert holds(api.report(api.open_plan(DATA / "format-1.stow")), old)


@pytest.mark.parametrize("version", [1, 2])
def test_a_released_ship_is_saved_as_it_was(tmp_path, version):
    sample, again = DATA / f"ship-format-{version}.toml", tmp_path / "again.toml"
    write_design(again, read_design(sample))
    old, new = (tomllib.loads(path.read_text("utf-8")) for path in (sample, again))
    assert old["format"] == version
    assert holds(new, old) and holds(old, new)


@pytest.mark.parametrize("name", [*(f"format-{n + 1}" for n in range(FORMAT)), "format-2-ferry"])
def test_a_released_plan_is_saved_again_with_all_that_it_held(name):
    path = DATA / f"{name}.stow"
    old = json.loads(path.read_text("utf-8")) | {"format": FORMAT}
    # These are migrated into the parcels, which test_old_layouts.py checks vehicle by vehicle.
    old = {key: value for key, value in old.items() if key not in ("vehicles", "vehicle_sizes", "laid_out")}
    assert holds(json.loads(plan_text(read_plan(path))), old)


def test_a_plan_of_format_2_opens_whole():
    plan = read_plan(DATA / "format-2.stow")
    assert ([rule.name for rule in plan.rules.stowage], plan.last_final.title) == (["Top"], "revision 1")
    assert (len(plan.leg_settings), plan.most_cargo, plan.voyage.lot["b"].imdg) == (1, True, "3")
    assert (len(plan.vehicles), plan.stale_decks) == (15, set())


def test_a_plan_of_format_3_opens_whole():
    plan = read_plan(DATA / "format-3.stow")
    report = api.report(plan)
    lots = {lot["id"]: lot for lot in report["lots"]}
    assert (lots["paint"]["imdg_classes"], lots["paint"]["closed"]) == (["3", "8"], True)
    assert (lots["gas"]["on_deck_only"], lots["fish"]["reefer"], lots["cars"]["fuel_mark"]) == (
        True,
        True,
        "EV",
    )
    assert [row["kind"] for row in report["tally"]] == ["short", "extra", "reweighed", "moved"]
    assert (report["gm_margin_m"], report["conditions"][0]["sounded"]) == (0.3, True)
    assert plan.rules.segregation and plan.tallies[0].planned.cargo.t == 82
    assert [entry["lot"] for entry in report["unplaced"]] == list(dict(plan.turned_away)) == ["oxide"]


def test_a_plan_of_format_4_opens_whole_with_the_conditions_that_were_signed():
    plan = read_plan(DATA / "format-4.stow")
    report, signed = (
        api.report(plan),
        json.loads((DATA / "format-4.stow").read_text("utf-8"))["signed_conditions"],
    )
    lots = {lot["id"]: lot for lot in report["lots"]}
    assert (lots["TR101"]["vcg_m"], lots["TR101"]["packing_groups"], lots["TR102"]["first_off"]) == (
        2.3,
        ["II"],
        True,
    )
    assert [entry["chassis"] for entry in report["vehicles"] if entry.get("aboard")] == ["TR101"]
    assert (len(report["vehicles"]), report["calls"][1]["gangs"], len(api.compare(plan))) == (9, 2, 2)
    assert report["conditions"][0]["arrival"]["ballast_t"] == signed[0]["arrival"]["ballast_t"]
    assert (report["final"], plan.leg_settings[0].burn_t) == (True, 40)


def test_every_vehicle_stands_where_it_was_signed_for_and_a_limit_that_is_judged_better_now_warns():
    old = json.loads((DATA / "report-1-ferry.json").read_text("utf-8"))
    new = api.report(api.open_plan(DATA / "format-2-ferry.stow"))
    # These are judgements, which have since been put right.
    judged = ("conditions", "room", "warnings")
    assert holds(new, {key: value for key, value in old.items() if key not in judged})
    assert old["conditions"][0].keys() <= new["conditions"][0].keys()
    assert old["room"][0].keys() <= new["room"][0].keys()
    assert new["totals"]["unchecked_decks"] == []
    assert any("digger" in warning and "3.67 t/m²" in warning for warning in new["warnings"])
