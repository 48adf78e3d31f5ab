"""Gangs, rates and arrivals from the command line and the API, and the stays in each export."""

import json
from pathlib import Path

import pytest
import tiny
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from stowgui import api
from stowgui.cli import main
from stowgui.editing.amendments import with_rotation


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    api.save_plan(tiny.plan(tiny.ship("@..."), tiny.lot("a", 0, 1), a="1-A4"), "p.stow")

    def run_(*words):
        status, printed = main(list(words)), capsys.readouterr()
        return status, printed.out + printed.err

    return run_


def test_the_flags_reach_the_saved_plan_and_its_report(run):
    flags = "--gangs", "B=3", "--gangs", "2", "--cars-per-hour", "b=4", "--arrival", "B=2027-03-14 23:00"
    assert run("plan", "p.stow", "-o", "q.stow", "--step-limit", "5", *flags)[0] == 0
    run("export", "q.stow", "-o", "q.json")
    report = json.loads(Path("q.json").read_text(encoding="utf-8"))
    first, second = report["calls"]
    assert (first["gangs"], first["hours"], first["assumed"]) == (
        2,
        0.125,
        ["cars_per_hour", "heavy_per_hour"],
    )
    assert (second["gangs"], second["hours"], second["departure"]) == (3, 2.5, "2027-03-15 01:30")
    assert list(report["jobs"][1].values()) == [1, "1", "discharge", 1, 10, 1, 0, 2.5]
    assert "B: Deck 1 sets the length of the call: 2.5 h" in run("check", "q.stow")[1]


@pytest.mark.parametrize(
    ("flag", "value", "cause"),
    [
        ("--gangs", "0", "from 1 to 20, not 0"),
        ("--gangs", "2.5", "a whole number"),
        ("--gangs", "Z=2", "the ship does not call at Z"),
        ("--cars-per-hour", "nan", "from 1 to 1000"),
        ("--heavy-per-hour", "fast", "must be a number"),
        ("--arrival", "A=31 June", "such as 2027-03-14 06:00"),
        ("--arrival", "2027-03-14 06:00", "needs its port"),
    ],
)
def test_a_bad_figure_is_refused_with_its_cause(run, flag, value, cause):
    status, printed = run("check", "p.stow", flag, value)
    assert status == 2
    assert flag in printed
    assert cause in printed


def test_the_terminal_s_pack_opens_with_the_chart_and_the_workbook_has_the_gangs(run, qapp):
    run("export", "p.stow", "-o", "p.pdf", "--pack", "terminal", "--ports", "A", "--cars-per-hour", "5")
    chart, work = (" ".join(page.extract_text().split()) for page in PdfReader("p.pdf").pages[:2])
    assert all(text in chart for text in ("About 2.0 h", "Deck 1: 10 on", "4 gangs (assumed)", "estimates"))
    assert "work of gang 1" in work
    assert "2:00" in work
    run("export", "p.stow", "-o", "p.xlsx", "--cars-per-hour", "5")
    rows = (
        CalamineWorkbook.from_path("p.xlsx").get_sheet_by_name("Gangs", load_merged_cells=False).to_python()
    )
    assert rows[1][:6] == ["A", 1, "0:00", "2:00", "1", "Load"]


def test_a_call_keeps_its_gangs_when_another_is_put_before_it(run):
    plan = with_rotation(
        api.set_call(api.open_plan("p.stow"), "B", gangs=7), [("A", 0), ("New", None), ("B", 1)]
    )
    assert [call["gangs"] for call in api.report(plan)["calls"]] == [4, 4, 7]
