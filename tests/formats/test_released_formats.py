"""A sample of each format that has been released opens whole."""

import json
import tomllib

from tiny import DATA

from stowgui import api
from stowgui.formats.plan_file import FORMAT, plan_text, read_plan
from stowgui.formats.ship_file import read_design, write_design
from stowgui.placement.status import stale_decks, vehicles_of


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


def test_a_ship_of_format_1_is_saved_as_it_was(tmp_path):
    write_design(tmp_path / "again.toml", read_design(DATA / "ship-format-1.toml"))
    old, new = (
        tomllib.loads(path.read_text("utf-8"))
        for path in (DATA / "ship-format-1.toml", tmp_path / "again.toml")
    )
    assert holds(new, old) and holds(old, new)


def test_a_plan_of_format_2_opens_whole():
    plan = read_plan(DATA / "format-2.stow")
    assert holds(
        json.loads(plan_text(plan)),
        json.loads((DATA / "format-2.stow").read_text("utf-8")) | {"format": FORMAT},
    )
    assert ([rule.name for rule in plan.rules.stowage], plan.last_final.title) == (["Top"], "revision 1")
    assert (len(plan.leg_settings), plan.most_cargo, plan.voyage.lot["b"].imdg) == (1, True, "3")
    assert (sum(map(len, vehicles_of(plan).values())), stale_decks(plan)) == (15, set())
