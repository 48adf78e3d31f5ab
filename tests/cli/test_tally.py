"""The tally, from the command line and the API, through the plan file to the report."""

import barge
import pytest

from stowgui import api
from stowgui.cli import main

TALLY = "tally p.stow loaded.csv --port A"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    api.save_plan(barge.plan("1-A3"), "p.stow")
    (tmp_path / "loaded.csv").write_text("Booking,Units,Weight per unit (t)\na,9,6\n")
    (tmp_path / "part.csv").write_text("Booking,Units\na,1\n")
    return lambda command: (main(command.split()), "".join(capsys.readouterr()))


def test_the_tally_and_the_soundings_are_saved_and_reported(run):
    status, said = run(f"{TALLY} --sounding Bottom=120 -o p.stow")
    report = api.report(api.open_plan("p.stow"))
    assert (status, report["sailed"], report["tallied_ports"], "GM" in said) == (0, 1, [0], True)
    found = [[row[key] for key in ("port", "lot", "kind", "units", "tonnes")] for row in report["tally"]]
    assert found == [[0, "a", "short", 1, 5], [0, "a", "reweighed", 9, 9]]
    (leg,) = report["conditions"]
    assert (leg["basis"], leg["ballast_t"], leg["displacement_t"]) == ("as loaded", {"Bottom": 120}, 1174)


def test_the_api_takes_the_same_tally(run):
    plan = api.tally(api.open_plan("p.stow"), "loaded.csv", port="A")
    run(f"{TALLY} -o p.stow")
    assert api.open_plan("p.stow") == plan


def test_a_part_of_the_cargo_must_be_confirmed(run):
    with pytest.raises(api.InputError, match="confirm=True"):
        api.tally(api.open_plan("p.stow"), "part.csv", port="A")
    status, said = run("tally p.stow part.csv --port A -o p.stow")
    assert (status, "--confirm" in said) == (2, True)
    assert run("tally p.stow part.csv --port A -o p.stow --confirm")[0] == 0


@pytest.mark.parametrize(
    ("flags", "status", "words"),
    [
        ("--dry-run -o p.stow", 0, "Nothing was written"),
        ("", 2, "--dry-run"),
        ("-o loaded.csv", 2, "overwrite"),
        ("-o p.stow --port B", 2, "does not sail from B"),
        ("-o p.stow --sounding Botom=5", 2, "did you mean Bottom"),
        ("-o p.stow --sounding Bottom=500", 2, "200 t"),
        ("-o p.stow --sounding Bottom=5 --sounding Bottom=6", 2, "twice"),
    ],
)
def test_a_trial_or_a_refusal_changes_no_file(run, tmp_path, flags, status, words):
    before = {path: path.read_bytes() for path in tmp_path.glob("*.*")}
    ended, said = run(f"{TALLY} {flags}")
    assert (ended, words in said) == (status, True)
    assert {path: path.read_bytes() for path in tmp_path.glob("*.*")} == before
