"""A plan file is held to the checks of every other way in."""

import json

import pytest
from tiny import DATA

from stowgui.formats.plan_file import parse_plan
from stowgui.model.errors import InputError


def content(path=DATA / "format-2.stow"):
    return json.loads(path.read_text("utf-8"))


def refusal(plan):
    try:
        parse_plan(json.dumps(plan), "p.stow")
    except InputError as error:
        return str(error)
    return ""


def tables(value, place=()):
    if isinstance(value, dict):
        yield place, value
        for key, entry in value.items():
            yield from tables(entry, (*place, key))
    elif isinstance(value, list):
        for entry in value:
            yield from tables(entry, place)


@pytest.mark.parametrize("name", ["format-2.stow", "format-3.stow"])
def test_no_table_takes_an_unknown_key(name):
    plan, unchecked = content(DATA / name), []
    for place, table in dict(tables(plan)).items():
        table["mispelt"] = 1
        unchecked += [] if "mispelt" in refusal(plan) else [place]
        del table["mispelt"]
    # What is past may name panels and tanks that the ship no longer has.
    assert set(unchecked) <= {("last_final", "cargo"), ("tallies", "planned", "tanks")}


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda plan: plan["legs"].append({"leg": 1}), "legs: leg 1 is listed twice"),
        (lambda plan: plan["legs"][0].update(held={}), "legs 1: unknown key held (did you mean held_t?)"),
        (lambda plan: plan["legs"][0]["consumables"].update(vcg_m=-40), "legs 1"),
        (lambda plan: plan["legs"][0]["consumables"].update(t=1e6), "legs 1"),
        (lambda plan: plan.update(gm_margin_m=-0.1), "gm_margin_m: must be from 0"),
        (lambda plan: plan["lots"][0].update(weights_t=[1.3] * 5 + [200]), "lots 1"),
        (lambda plan: plan["lots"][0].update(weights_t=[1.3] * 5 + [0]), "lots 1"),
        (lambda plan: plan["lots"][0].update(length_m=1e7), "lots 1"),
        (lambda plan: plan["vehicle_sizes"][0].update(length_mm=10**10), "vehicle_sizes 1"),
    ],
)
def test_a_figure_that_cannot_be_right_is_refused_with_its_place(damage, message):
    damage(plan := content())
    assert f"p.stow, {message}" in refusal(plan)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda tallies: tallies.append(tallies[0]), "port 0 is listed twice"),
        (lambda tallies: tallies[0].update(port=1), "the ship has not sailed from there"),
        (lambda tallies: tallies[0]["differences"][0].update(kind="lost"), "must be one of short"),
    ],
)
def test_a_tally_that_cannot_be_right_is_refused(damage, message):
    plan = content(DATA / "format-3.stow")
    damage(plan["tallies"])
    assert message in refusal(plan)


def test_a_key_given_twice_is_refused():
    text = json.dumps(content()).replace('"leg": 1', '"leg": 1, "held_t": {}')
    with pytest.raises(InputError, match="the key held_t twice"):
        parse_plan(text, "p.stow")
