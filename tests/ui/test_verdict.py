from dataclasses import replace

import barge
import tiny
from driver import answering, click, crash, drag, figures, press, trigger, wait_until
from laid_out import laid_out
from tiny import lot

from stowgui.formats.plan_file import read_plan
from stowgui.placement.status import stale_decks
from stowgui.planning.budget import Options
from stowgui.ui.panels.verdict import Light

SMALL = tiny.plan(tiny.ship("..@.."), lot("a", 0, 2), lot("b", 1, 3), a="1-A1", b="1-A5")


def test_the_verdict_names_the_cost_and_leads_to_it(open_window):
    window = open_window(SMALL)
    assert window.verdict.readiness.light is Light.CLEAR
    assert "no stability data" in window.verdict.readiness.detail
    drag(window, "1-A1", "1-A4")
    assert window.verdict.readiness.headline == "She can sail, with 10 rehandles"
    assert not window.workspace.warnings.isVisible()
    click(window.verdict)
    assert window.workspace.warnings.table.isVisible()


def test_she_is_unchecked_until_her_ballast_is_known(open_window):
    window = open_window(barge.plan("1-A3"))
    figures(window)
    assert window.verdict.readiness.headline == "She can sail like this"
    window.document.commit("Heavier", barge.plan("4-A3", weight=40))
    assert window.verdict.readiness[:2] == (Light.UNKNOWN, "Not checked yet")
    assert figures(window)["GM margin"] == "−0.38 m"
    assert window.verdict.readiness[:2] == (Light.BARRED, "She cannot sail like this")


def test_she_is_unchecked_until_laid_out_and_the_autosave_then_has_the_layout(open_window, tmp_path):
    def autosaved():
        return [read_plan(path) for path in (tmp_path / "home").glob("autosave/*.stow")]

    window = open_window(laid_out())
    window.document.show_moment(0)
    drag(window, "1-B4", "2-A6")
    # A layout waits while cargo is carried, so the first autosave is without it.
    window.workspace.drag.pieces = window.document.plan.parcels
    wait_until(autosaved)
    assert stale_decks(autosaved()[0])
    assert window.verdict.readiness.light is Light.UNKNOWN
    assert window.workspace.warnings.note.text() == "Not checked yet: the vehicles' places."
    window.workspace.drag.pieces = ()
    figures(window)
    assert window.verdict.readiness.light is not Light.UNKNOWN
    wait_until(lambda: not stale_decks(autosaved()[0]))


def test_a_run_is_never_all_clear_and_what_it_hands_over_is_laid_out_and_restored_whole(
    open_window, tmp_path
):
    window, lights = open_window(replace(laid_out(), parcels=(), layout=None)), set()
    window.runs.options = Options(None, 3)
    findings = window.workspace.findings
    findings.changed.connect(lambda: findings.unchecked and lights.add(window.verdict.readiness.light))
    click(window.buttons["plan"])
    assert (window.verdict.readiness.headline, window.buttons["finalise"].isEnabled()) == ("Planning…", False)
    wait_until(lambda: not window.runs.is_running)
    planned = window.document.plan
    assert (len(planned.layout.vehicles), stale_decks(planned), lights) == (30, set(), {Light.UNKNOWN})
    wait_until(lambda: list((tmp_path / "home").glob("autosave/*.stow")))
    crash(window)
    later = open_window(SMALL)
    with answering(press("Restore")):
        later.files.saving.recover()
    assert set(later.document.plan.layout.vehicles) == set(planned.layout.vehicles)


def test_a_plan_whose_layout_failed_cannot_be_signed(open_window):
    window = open_window(replace(laid_out(), layout=None))
    wait_until(lambda: window.runs.worker.job)
    window.runs.worker.process.kill()
    with answering(press("OK", "still to be laid out")):
        trigger(window, "finalise")
    assert (window.verdict.readiness.light, window.document.plan.revision.is_final) == (Light.UNKNOWN, False)


def test_figures_that_cannot_be_right_give_no_all_clear(open_window):
    plan = barge.plan("1-A3")
    decks = plan.ship.design.decks
    design = replace(plan.ship.design, decks=(*decks[:-1], replace(decks[-1], floor_m=-16)))
    window = open_window(replace(plan, ship=replace(plan.ship, design=design)))
    figures(window)
    assert window.verdict.readiness.headline == "Check the figures before she sails"


def test_an_assumed_weight_looks_assumed(open_window):
    window = open_window(tiny.plan(SMALL.ship, replace(lot("a", 0, 1), assumed=("weight",)), a="1-A1"))
    rows = window.workspace.cargo.aboard.rows
    assert rows.text(0, 0) == "a ?"
    assert window.verdict.readiness.detail.startswith("Weight assumed")
    assert "weight assumed" in rows.tip(rows.items[0])
