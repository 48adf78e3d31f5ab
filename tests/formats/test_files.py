"""Ship files and plan files: round trips, damage, and failing disks."""

import errno
import json
import os
import random
from contextlib import suppress
from dataclasses import replace

import pytest
import tiny
from hypothesis import given, settings
from tiny import DATA

from stowgui import api
from stowgui.formats.library import find_ship, ship_files
from stowgui.formats.plan_file import parse_plan, plan_text, read_plan, write_plan
from stowgui.formats.ship_file import read_design, write_design
from stowgui.model.bundled import bundled
from stowgui.model.errors import InputError
from stowgui.model.plan import Revision
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.rules.evaluator import evaluate

SAMPLE = DATA / "format-1.stow"
SHIP = bundled("ship_library") / "short-sea-roro.toml"
many = settings(max_examples=settings().max_examples * 3)


def test_a_plan_of_format_1_opens_whole():
    plan = read_plan(SAMPLE)
    assert (plan.ship.name, plan.ship.settings, plan.voyage.ports) == (
        "Short-sea RoRo",
        ("Car deck hoisted",),
        ("Göteborg", "Gent", "名古屋", "Göteborg"),
    )
    assert (len(plan.closed), plan.sailed, plan.revision) == (
        1,
        1,
        Revision(2, "Planner", "2026-12-20 08:00 +0000"),
    )
    assert plan.voyage.lot["E/1"].chassis == ("VIN1", "VIN2")
    assert (sum(parcel.pinned for parcel in plan.parcels), len(evaluate(plan).restows), plan.unplaced) == (
        1,
        1,
        {"tall": 1},
    )


@given(tiny.seeds)
def test_any_plan_comes_back_equal(seed):
    plan = tiny.planned(tiny.random_plan(seed), "bt-ca-r", 100)
    assert parse_plan(plan_text(plan), "plan") == plan


def test_every_library_ship_comes_back_equal(tmp_path):
    for path in ship_files().values():
        write_design(tmp_path / "ship.toml", read_design(path))
        assert read_design(tmp_path / "ship.toml") == read_design(path)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 4", "format = 99", "newer stowgui"),
        (
            "max_vehicle_t = 120",
            "max_vehicle = 120",
            r"decks 2: unknown key max_vehicle \(did you mean max_vehicle_t",
        ),
        ("height_m = 4.6", 'height_m = "tall"', "decks 2, height_m: must be a number"),
        ("height_m = 4.6", "height_m = nan", "decks 2, height_m: must be from"),
        ("@.a", "@?a", r"decks 2, map: '\?' at B2"),
        ("@", ".", "no quay ramp"),
        ("------c.....", "------......", "unpaired ramp c"),
        ('["B4", "C4"]', '["B4", "C5"]', "do not share a side"),
        ('closes = ["Cars"]', 'closes = ["Main"]', '"Car deck hoisted": no quay ramp'),
        ("format = 4", "format = " + "[" * 2000, "nested too deeply"),
        ("name = ", "name ", "line 4"),
        ("name = ", "name =\xa0", "line 4.*no-break spaces"),
        ("------c.....\n", ("." * 900 + "\n") * 12, "10,000 panels"),
    ],
)
def test_a_bad_ship_file_names_the_place_and_cause(tmp_path, old, new, message):
    (tmp_path / "ship.toml").write_text(SHIP.read_text().replace(old, new), "utf-8")
    with pytest.raises(InputError, match=f"ship.toml.*{message}"):
        read_design(tmp_path / "ship.toml")


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[:-300], "line .* damaged or incomplete"),
        (lambda text: "", "damaged or incomplete"),
        (lambda text: "[" * 100_000, "nested too deeply"),
        (lambda text: text.replace('"format": 1', '"format": 99', 1), "newer stowgui"),
        (lambda text: '{"format": 1}', "not a stowgui plan"),
        (lambda text: text.replace('"lot": "E/1"', '"lot": "gone"'), "no such lot"),
    ],
)
def test_a_bad_plan_file_names_the_cause(damage, message):
    with pytest.raises(InputError, match=f"p.stow.*{message}"):
        parse_plan(damage(SAMPLE.read_text(encoding="utf-8")), "p.stow")


def unless_refused(read, path, **options):
    """Only the reading may refuse. What is read must then work."""
    with suppress(InputError):
        return read(path, **options)
    return None


def mutated(data, rng):
    for _ in range(rng.randint(1, 3)):
        at, length = rng.randrange(len(data) + 1), rng.choice((0, 1, 1, 2, 20))
        other = rng.randrange(len(data) + 1)
        insert = rng.choice(
            (
                b"",
                rng.randbytes(1),
                data[other : other + length],
                *b'0 9 -1 1e9 , ; " [ . @ # a'.split(),
                b"\n",
            )
        )
        data = data[:at] + insert + data[at + length :]
    return data


def with_a_value_changed(value, rng):
    if isinstance(value, dict | list) and value and rng.random() < 0.9:
        key = rng.choice(list(value) if isinstance(value, dict) else range(len(value)))
        if rng.random() < 0.1:
            del value[key]
        else:
            value[key] = with_a_value_changed(value[key], rng)
        return value
    return rng.choice(
        (None, True, -1, 0, 1, 2, 10**30, 0.5, float("inf"), "", "Main-B2", "\ud800", [], {}, [[]])
    )


@many
@given(tiny.seeds)
def test_a_mutated_plan_is_refused_or_usable(tmp_path, seed):
    rng, data = random.Random(seed), SAMPLE.read_bytes()
    (tmp_path / "p.stow").write_bytes(
        mutated(data, rng)
        if seed % 3 == 0
        else json.dumps(with_a_value_changed(json.loads(data), rng)).encode()
    )
    if plan := unless_refused(read_plan, tmp_path / "p.stow"):
        assert api.report(plan)["rehandles"] >= 0
        tiny.assert_valid(tiny.planned(plan, steps=60))


@many
@given(tiny.seeds)
def test_a_mutated_ship_is_refused_or_usable(tmp_path, seed):
    (tmp_path / "s.toml").write_bytes(mutated(SHIP.read_bytes(), random.Random(seed)))
    if ship := unless_refused(find_ship, tmp_path / "s.toml"):
        tiny.assert_valid(empty_plan(ship))


@many
@given(tiny.seeds)
def test_a_mutated_booking_list_or_instance_is_refused_or_usable(tmp_path, seed):
    rng = random.Random(seed)
    name = rng.choice(("european.csv", "matrix.csv", "avco-example.csv", "small.ods", "small.xls", "i.json"))
    if name == "i.json":
        nodes = [[[x, 0, 0], {"id": x}] for x in range(3)]
        instance = {
            "N": 3,
            "E": [[0, 1], [1, 2]],
            "P": 3,
            "K": [[[0, 2], 1]],
            "F": 100,
            "LB": 0,
            "grid_graph": {"nodes": nodes},
        }
        (tmp_path / name).write_text(json.dumps(with_a_value_changed(instance, rng)))
    else:
        (tmp_path / name).write_bytes(mutated((DATA / name).read_bytes(), rng))
    if plan := unless_refused(api.new_plan, tmp_path / name, ship="teaching"):
        assert parse_plan(plan_text(plan), "plan") == plan


@pytest.mark.parametrize(("call", "code"), [("fsync", errno.ENOSPC), ("replace", errno.EROFS)])
@pytest.mark.parametrize("name", ["plan.stow", "plan.pdf", "plan.xlsx"])
def test_a_failed_write_leaves_the_earlier_file_whole(qapp, tmp_path, monkeypatch, call, code, name):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    (tmp_path / name).write_text("earlier")
    monkeypatch.setattr(os, call, fail)
    with pytest.raises(InputError, match=f"{name}: cannot be written: {os.strerror(code)}"):
        (api.save_plan if name.endswith("stow") else api.export)(read_plan(SAMPLE), tmp_path / name)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, "earlier")]


def test_saving_through_a_link_keeps_the_link(tmp_path, make_link):
    make_link(tmp_path / "link.stow", tmp_path / "real.stow")
    plan = replace(read_plan(SAMPLE), sailed=0)
    write_plan(tmp_path / "link.stow", plan)
    assert read_plan(tmp_path / "real.stow") == plan
