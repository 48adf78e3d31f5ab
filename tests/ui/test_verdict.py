from dataclasses import replace

import barge
import pytest
import tiny
from driver import answering, click, crash, drag, figures, press, trigger, wait_until
from laid_out import cars, laid_out
from tiny import lot, with_places

from stowgui.formats.plan_file import read_plan
from stowgui.formats.verdict import State
from stowgui.model.plan import Parcel
from stowgui.model.tally import Tally
from stowgui.planning.budget import Options
from stowgui.ui import findings as findings_module
from stowgui.ui.stability import watch

SMALL = tiny.plan(tiny.ship("..@.."), lot("a", 0, 2), lot("b", 1, 3), a="1-A1", b="1-A5")


def test_the_verdict_names_the_cost_and_leads_to_it(open_window):
    window = open_window(SMALL)
    assert window.verdict.caption.state is State.OK
    assert window.verdict.caption.detail.startswith("Not checked: stability, hull strength")
    drag(window, "1-A1", "1-A4")
    assert window.verdict.caption.headline == "No faults found, but 10 rehandles"
    assert not window.workspace.warnings.isVisible()
    click(window.verdict)
    assert window.workspace.warnings.table.isVisible()


def test_she_is_unchecked_until_her_ballast_is_known(open_window):
    window = open_window(barge.plan("1-A3"))
    figures(window)
    assert window.verdict.caption.headline == "No faults found"
    window.document.commit("Heavier", barge.plan("4-A3", weight=40))
    assert window.verdict.caption[:2] == (State.UNCHECKED, "Not checked yet")
    assert figures(window)["GM margin"] == "−0.38 m"
    assert window.verdict.caption.state is State.FAULT


def test_she_is_unchecked_until_laid_out_and_the_autosave_then_has_the_layout(open_window, tmp_path):
    def autosaved():
        return [read_plan(path) for path in (tmp_path / "home").glob("autosave/*.stow")]

    window = open_window(laid_out())
    window.document.show_moment(0)
    drag(window, "1-B4", "2-A6")
    # A layout waits while cargo is carried, so the first autosave is without it.
    window.workspace.drag.pieces = window.document.plan.parcels
    wait_until(autosaved)
    assert autosaved()[0].stale_decks
    assert window.verdict.caption.state is State.UNCHECKED
    assert window.workspace.warnings.note.text() == "Not checked yet: vehicles' places."
    window.workspace.drag.pieces = ()
    figures(window)
    assert window.verdict.caption.state is not State.UNCHECKED
    wait_until(lambda: not autosaved()[0].stale_decks)


def test_a_run_is_never_all_clear_and_what_it_hands_over_is_laid_out_and_restored_whole(
    open_window, tmp_path
):
    window, lights = open_window(replace(laid_out(), parcels=(), layout=None)), set()
    window.runs.options = Options(None, 3)
    findings = window.workspace.findings
    findings.changed.connect(lambda: findings.unchecked and lights.add(window.verdict.caption.state))
    click(window.buttons["plan"])
    assert (window.verdict.caption.headline, window.buttons["finalise"].isEnabled()) == ("Planning…", False)
    wait_until(lambda: not window.runs.is_running)
    planned = window.document.plan
    assert (len(planned.vehicles), planned.stale_decks, lights) == (30, set(), {State.UNCHECKED})
    wait_until(lambda: list((tmp_path / "home").glob("autosave/*.stow")))
    crash(window)
    later = open_window(SMALL)
    with answering(press("Restore")):
        later.files.saving.recover()
    assert set(later.document.plan.vehicles) == set(planned.vehicles)


def test_a_plan_whose_layout_failed_cannot_be_signed(open_window):
    window = open_window(replace(laid_out(), layout=None))
    wait_until(lambda: window.runs.worker.job)
    window.runs.worker.process.kill()
    with answering(press("OK", "not laid out yet")):
        trigger(window, "finalise")
    assert (window.verdict.caption.state, window.document.plan.revision.is_final) == (State.UNCHECKED, False)


def test_a_layout_whose_worker_died_can_be_retried(open_window):
    window = open_window(replace(laid_out(), layout=None))
    wait_until(lambda: window.runs.worker.job)
    window.runs.worker.process.kill()
    wait_until(lambda: window.verdict.caption.offers_retry)
    assert window.verdict.caption[:2] == (State.UNCHECKED, "The plan could not be checked")
    click(window.verdict)
    assert window.verdict.caption.headline == "Not checked yet"
    figures(window)
    assert window.verdict.caption.state is State.OK


def broken(*_):
    raise IndexError("ours")


@pytest.mark.logs_a_fault
def test_an_error_in_the_verdict_leaves_no_green_behind(open_window, monkeypatch, tmp_path):
    window = open_window(SMALL)
    with monkeypatch.context() as patch:
        patch.setattr(findings_module, "judge", broken)
        drag(window, "1-A1", "1-A4")
    assert (window.verdict.caption.state, window.verdict.caption.offers_retry) == (State.UNCHECKED, True)
    assert "IndexError: ours" in (tmp_path / "home" / "errors.log").read_text()
    click(window.verdict)
    assert window.verdict.caption.headline == "No faults found, but 10 rehandles"


@pytest.mark.logs_a_fault
def test_ballast_that_could_not_be_worked_out_can_be_retried(open_window, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(watch, "leg_by_leg", broken)
        window = open_window(barge.plan("1-A3"))
        wait_until(lambda: window.verdict.caption.offers_retry)
    assert window.verdict.caption.state is State.UNCHECKED
    window.workspace.side.show_warnings()
    click(window.workspace.warnings.retry)
    figures(window)
    assert window.verdict.caption.state is State.OK
    assert not window.workspace.warnings.retry.isVisible()


def test_a_tallied_unit_without_floor_on_a_full_deck_is_a_fault(open_window):
    plan = laid_out()
    window = open_window(plan)
    assert window.verdict.caption.state is State.OK
    extra = replace(plan.voyage, lots=(*plan.voyage.lots, cars("extra", 0, 1, 1)))
    parcel = Parcel("extra", 1, 0, 1, ((plan.ship.named["1-A6"], 100),))
    tallied = replace(plan, voyage=extra, sailed=1, tallies=(Tally(0),)).with_parcels([*plan.parcels, parcel])
    window.document.commit("Tally", with_places(tallied, plan.vehicles))
    assert window.verdict.caption.state is State.FAULT
    assert "1 without a place on deck 1" in window.verdict.caption.detail


def test_figures_that_cannot_be_right_give_no_all_clear(open_window):
    plan = barge.plan("1-A3")
    decks = plan.ship.design.decks
    design = replace(plan.ship.design, decks=(*decks[:-1], replace(decks[-1], floor_m=-16)))
    window = open_window(replace(plan, ship=replace(plan.ship, design=design)))
    figures(window)
    assert window.verdict.caption.headline == "Some figures look wrong"


def test_an_assumed_weight_looks_assumed(open_window):
    window = open_window(tiny.plan(SMALL.ship, replace(lot("a", 0, 1), assumed=("weight",)), a="1-A1"))
    rows = window.workspace.cargo.aboard.rows
    assert [rows.text(at, 0).strip() for at in (0, 1)] == ["▾ A → B, 1 lot ?", "a ?"]
    assert window.verdict.caption.state is State.ATTENTION
    assert "actual weights · Weight assumed" in window.verdict.caption.detail
    assert "weight assumed" in rows.tip(rows.items[1])
