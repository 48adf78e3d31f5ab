"""Whatever ends a run, its best plan is written."""

import signal
import sys

import pytest
from tiny import DATA

from stowgui import api
from stowgui.cli import main, progress
from stowgui.planning.budget import Progress
from stowgui.planning.optimiser import method

PLAN = ["plan", str(DATA / "avco-example.csv"), "-o", "p.stow"]


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def fail(*_):
    raise RuntimeError("boom")


@pytest.mark.parametrize("broken", ["method.prepare_kernel", "search.loop.improve"])
@pytest.mark.logs_a_fault
def test_a_failing_optimiser_hands_over_its_first_plan_and_says_so(capsys, monkeypatch, broken):
    monkeypatch.setattr(method, "prepare_kernel", lambda: None)
    monkeypatch.setattr(f"stowgui.planning.optimiser.{broken}", fail)
    assert main(PLAN) == 3
    assert not api.open_plan("p.stow").unplaced
    said = capsys.readouterr().err
    assert "stowgui: The optimiser failed, and handed over its first plan" in said
    assert "boom" in said


def test_ctrl_c_ends_the_search_and_keeps_its_plan(monkeypatch):
    searches = []

    def press_at_the_first_plan(_, news):
        if news.plan:
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(progress._Reporter, "__call__", press_at_the_first_plan)
    monkeypatch.setattr(method, "prepare_kernel", lambda: searches.append("begun"))
    assert main(PLAN) == 0
    assert not api.open_plan("p.stow").unplaced
    assert not searches


def test_progress_keeps_to_one_line_of_a_terminal_without_escape_codes(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "15")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    reporter = progress._Reporter()
    reporter._due = 0
    reporter(Progress(share=0.5, text="Laying out deck 3", plan=None))
    reporter.close()
    assert capsys.readouterr().err.split("\r") == [" 50% Laying ou", " " * 14, ""]
