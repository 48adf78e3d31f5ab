"""A list that may have been misread stays in the verdict until a sound one replaces it."""

from dataclasses import replace
from pathlib import Path

import ferry
import pytest
import xlsxwriter
from ferry import stowed, trailer

from stowgui import api
from stowgui.cli import main
from stowgui.editing.amendments import with_rotation
from stowgui.editing.tally.taking import take_tally
from stowgui.editing.tally.typed import typed_tally
from stowgui.model.unchecked import Unchecked

BOOKINGS = (
    "Booking,POL,POD,Units,CEU per unit,Height (m),Weight (t),Remarks\n"
    + "".join(f"A{at},1,2,1,1,1.5,1.2,Standard passenger cars from the northern plant\n" for at in range(5))
    + "B2,1,2,7,1,1.5,1.2,취소\n"
)
PLACES = {"a": "1:8P", "b": "1:8S"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(text, encoding):
    Path("list.csv").write_bytes(text.encode(encoding))
    return "list.csv"


def unchecked(plan):
    """The lists whose encoding the verdict names, after saving and opening."""
    api.save_plan(plan, "saved.stow")
    subjects = [
        text.partition(":")[0] for text in api.report(api.open_plan("saved.stow"))["verdict"]["not_checked"]
    ]
    return [text.removeprefix("Text encoding of ") for text in subjects if "encoding" in text]


def test_a_lost_cancellation_is_in_the_verdict_until_the_encoding_is_given(capsys):
    write(BOOKINGS, "cp949")
    assert (
        main(["plan", "list.csv", "--ship", "teaching", "--step-limit", "50", "--no-layout", "-o", "p.stow"])
        == 0
    )
    assert "Not checked – Text encoding of the booking list" in capsys.readouterr().out
    plan = api.open_plan("p.stow")
    assert (plan.voyage.units, unchecked(plan)) == (12, ["the booking list"])
    assert unchecked(with_rotation(plan, [("1", 0), ("2", 1), ("3", None)])) == ["the booking list"]
    plan = api.mend(plan, bookings="list.csv", encoding="cp949", layout=False)
    assert (plan.voyage.units, unchecked(plan)) == (5, [])
    assert unchecked(api.mend(plan, bookings="list.csv", layout=False)) == ["the booking list"]


@pytest.mark.parametrize(
    ("remark", "encoding", "given"),
    [("new", "ascii", None), ("Köln", "utf-8", None), ("Köln", "utf-16", None), ("Köln", "cp1252", "cp1252")],
)
def test_a_certain_encoding_leaves_nothing_unchecked(remark, encoding, given):
    path = write(BOOKINGS.replace("취소", remark), encoding)
    assert api.new_plan(path, ship="teaching", encoding=given).voyage.unchecked == ()


def test_an_unknown_encoding_is_bad_input():
    with pytest.raises(api.InputError, match="cannot be read as klingon"):
        api.new_plan(write(BOOKINGS, "utf-8"), encoding="klingon")


@pytest.mark.parametrize("kind", Unchecked)
def test_it_is_a_warning_that_the_planner_must_accept(kind):
    plan = stowed(ferry.ship(), trailer("a"), a="1:8P")
    assert api.report(plan)["verdict"]["state"] == "ok"
    report = api.report(replace(plan, voyage=replace(plan.voyage, unchecked=(kind,))))
    assert report["verdict"]["state"] == "attention"
    assert "the booking list" in report["verdict"]["text"]


def tally(plan, names, encoding, **options):
    rows = "".join(f"{name},1,Müller\n" for name in names)
    return api.tally(plan, write(f"Booking,Units,Shipper\n{rows}", encoding), port="A", **options)


def test_only_a_whole_list_replaces_a_tally():
    plan = tally(stowed(ferry.ship(), *map(trailer, PLACES), **PLACES), "ab", "cp1252")
    assert unchecked(plan) == ["the tally at A"]
    assert unchecked(take_tally(plan, 0, typed_tally(plan, 0, [])).plan) == ["the tally at A"]
    assert unchecked(tally(plan, "ab", "utf-8")) == []


def test_only_a_list_of_all_units_aboard_replaces_a_list_so_far():
    api.save_plan(stowed(ferry.ship(), *map(trailer, PLACES), **PLACES), "p.stow")
    write("Booking,Units,Shipper\na,1,Müller\n", "cp1252")
    assert main(["tally", "p.stow", "list.csv", "--port", "A", "--in-progress", "-o", "p.stow"]) == 0
    plan = tally(api.open_plan("p.stow"), "b", "utf-8", in_progress=True)
    assert unchecked(plan) == ["the loaded list at A"]
    assert unchecked(api.sail(plan)) == ["the tally at A"]
    assert unchecked(take_tally(plan, 0, typed_tally(plan, 0, [])).plan) == ["the tally at A"]
    assert unchecked(tally(plan, "ab", "utf-8", in_progress=True)) == []
    assert unchecked(tally(plan, "ab", "utf-8")) == []


def test_hidden_rows_are_in_the_verdict_if_they_are_counted():
    with xlsxwriter.Workbook("list.xlsx") as book:
        sheet = book.add_worksheet()
        for at, cells in enumerate(["Booking POL POD Units", "a A B 1", "b A B 1"]):
            sheet.write_row(at, 0, cells.split())
        sheet.set_row(2, options={"hidden": True})
    api.save_plan(stowed(ferry.ship(), *map(trailer, PLACES), **PLACES), "p.stow")
    plan = ["plan", "list.xlsx", "--ship", "teaching", "--step-limit", "50", "--no-layout"]
    for command, name in [
        (plan, "the booking list"),
        (["tally", "p.stow", "list.xlsx", "--port", "A"], "the tally at A"),
    ]:
        for flags in ([], ["--skip-hidden-rows"]):
            main([*command, *flags, "-o", "new.stow"])
            texts = api.report(api.open_plan("new.stow"))["verdict"]["not_checked"]
            assert any(text.startswith(f"Hidden rows in {name}:") for text in texts) == (not flags)
