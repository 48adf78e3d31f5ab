import json
import os
import subprocess
import sys

import pytest
from pypdf import PdfReader
from tiny import DATA

from stowgui import api
from stowgui.cli import commands, main
from stowgui.planning.methods import METHODS

EXAMPLE = str(DATA / "avco-example.csv")


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(capsys, *arguments):
    status = main(list(map(str, arguments)))
    printed = capsys.readouterr()
    return status, printed.err + printed.out


def test_plan_check_and_export(capsys, tmp_path):
    status, text = run(capsys, "plan", DATA / "european.csv", "--step-limit", 3, "-o", "p.stow")
    assert status == 0
    assert "decimal comma" in text
    assert "Göteborg, Zeebrügge, Santander, Leixões" in text
    assert "1,721 vehicles stowed" in run(capsys, "check", "p.stow")[1]
    assert run(capsys, "export", "p.stow", "-o", "r.json")[0] == 0
    assert json.loads((tmp_path / "r.json").read_text("utf-8")) == api.report(api.open_plan("p.stow"))


def test_a_pdf_needs_no_display_and_can_be_finalised(tmp_path):
    api.save_plan(api.stow(api.new_plan(EXAMPLE), method="bt-ca"), "p.stow")
    env = {key: value for key, value in os.environ.items() if not key.startswith(("DISPLAY", "QT_QPA_"))}
    subprocess.run(
        [sys.executable, "-m", "stowgui", "export", "p.stow", "-o", "p.pdf", "--finalise", "Ana"],
        env=env,
        check=True,
    )
    assert "Ana" in PdfReader(tmp_path / "p.pdf").pages[0].extract_text().split()
    assert api.report(api.open_plan("p.stow"))["final"]


@pytest.mark.parametrize("method", [[], ["--method", "optimise", "--step-limit", 1]])
def test_the_trace_has_one_event_a_line(capsys, tmp_path, method):
    assert run(capsys, "plan", EXAMPLE, "--trace", "t.jsonl", "-o", "p.stow", *method)[0] == 0
    events = [json.loads(line) for line in (tmp_path / "t.jsonl").read_text("utf-8").splitlines()]
    assert [(e["pol"], e["pod"], e["affinity_ceu"]) for e in events if e["event"] == "select"][:2] == [
        ("1", "9", 450),
        ("1", "7", 250),
    ]
    assert events[-1]["event"] == "finish"


def test_unplaced_cargo_is_status_1_until_a_deck_is_raised(capsys, tmp_path):
    (tmp_path / "b.csv").write_text("POL,POD,Units,Height (m),CEU per unit,Weight (t)\n1,2,3,4.5,4,12\n")
    arguments = "plan", "b.csv", "--ship", "pctc-7500", "--method", "bt-ca", "-o", "p.stow"
    status, text = run(capsys, *arguments)
    assert (status, run(capsys, "check", "p.stow")[0]) == (1, 1)
    assert "Deck 6 raised" in text
    assert run(capsys, *arguments, "--deck-setting", "Deck 6 raised")[0] == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["plan", "none.csv", "-o", "p.stow"], "none.csv: cannot be read"),
        (["plan", DATA / "carrier.xlsx", "-o", "p.stow"], "--ports"),
        (["plan", EXAMPLE, "--ship", "ark", "-o", "p.stow"], "no ship ark"),
        (["plan", EXAMPLE, "--ports", "1,9", "-o", "p.stow"], "row 2: 3 is not among the ports"),
        (["plan", EXAMPLE, "--deck-setting", "up", "-o", "p.stow"], 'no deck setting "up"'),
        (["plan", EXAMPLE, "-o", "nowhere/p.stow"], "no such folder"),
        (["plan", EXAMPLE, "-o", EXAMPLE], "would overwrite"),
        (["plan", EXAMPLE, "--method", "swo", "--trace", "t", "-o", "p.stow"], "--trace"),
        (["check", EXAMPLE], "line 1"),
        (["export", DATA / "format-1.stow", "-o", "p.doc"], "must end in"),
        (["export", DATA / "format-1.stow", "-o", "p.json", "--format", "ogc"], "OGC instance"),
        (["export", DATA / "format-1.stow", "-o", "p.csv", "--ports", "Gent"], "--ports"),
        (["export", DATA / "format-1.stow", "-o", "p.pdf", "--finalise", ""], "planner's name"),
        (["generate", "-o", "b.xlsx"], "is CSV"),
        (["compare", EXAMPLE, "--methods", "magic"], "no method magic"),
    ],
)
def test_bad_input_is_status_2_with_a_message_and_no_file(capsys, tmp_path, arguments, message):
    status, text = run(capsys, *arguments)
    assert status == 2
    assert message in text
    assert not list(tmp_path.iterdir())


def test_generate_then_compare_every_method(capsys):
    assert (
        "peak load 70."
        in run(capsys, "generate", "--ship", "teaching", "--load", 70.3, "--ports", 5, "-o", "b.csv")[1]
    )
    status, text = run(capsys, "compare", "b.csv", "--ship", "teaching", "--time-limit", 0.2, "-o", ".")
    rows = {line.split()[0]: line.split()[1:] for line in text.splitlines()[-len(METHODS) :]}
    assert (status, list(rows)) == (0, list(METHODS))
    report = api.report(api.open_plan("caff.stow"))
    carried = sum(lot["units"] for lot in report["lots"]) - sum(lot["units"] for lot in report["unplaced"])
    assert (rows["caff"][0], rows["caff"][2]) == (
        f"{report['rehandles']:,}",
        f"{2 * (carried + report['rehandles']):,}",
    )


def test_ships_lists_the_user_s_own_and_survives_a_broken_one(capsys, tmp_path):
    (tmp_path / "home" / "ships").mkdir(parents=True)
    (tmp_path / "home" / "ships" / "mine.toml").write_text("format = 1")
    status, text = run(capsys, "ships")
    assert status == 0
    assert "pctc-8113" in text
    assert "mine.toml: name is missing" in text


@pytest.mark.logs_a_fault
def test_an_error_of_ours_is_logged_and_no_traceback(capsys, tmp_path, monkeypatch):
    monkeypatch.setattr(commands, "ship_files", lambda: 1 / 0)
    status, text = run(capsys, "ships")
    assert (status, "Traceback" in text) == (3, False)
    assert "ZeroDivisionError" in (tmp_path / "home" / "errors.log").read_text()


def test_ships_and_the_pdf_give_the_same_capacity(capsys, tmp_path):
    (tmp_path / "list.csv").write_text("POL,POD,Units\n1,2,3\n")
    api.save_plan(api.new_plan(tmp_path / "list.csv", ship="short-sea-roro"), tmp_path / "plan.stow")
    run(capsys, "export", tmp_path / "plan.stow", "--sections", "summary", "-o", tmp_path / "plan.pdf")
    assert "1,385" in run(capsys, "ships")[1]
    assert "1,385" in PdfReader(tmp_path / "plan.pdf").pages[0].extract_text().split()
