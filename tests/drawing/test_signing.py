from dataclasses import replace

import pytest
import tiny
from laid_out import laid_out
from pypdf import PdfReader

from stowgui import api
from stowgui.cli import main


def with_a_stale_deck():
    plan = laid_out()
    return plan.exchanging(plan.parcels_of["d"], [tiny.parcel(plan, "d", "2-A4")])


@pytest.mark.parametrize("ending", ["pdf", "json"])
def test_a_plan_with_a_deck_that_fails_to_be_laid_out_cannot_be_signed(tmp_path, capsys, monkeypatch, ending):
    monkeypatch.setattr("stowgui.cli.export.lay_out_after_edit", lambda plan: plan)
    saved, output = tmp_path / "p.stow", tmp_path / f"p.{ending}"
    api.save_plan(with_a_stale_deck(), saved)
    before = saved.read_bytes()
    assert main(["export", str(saved), "-o", str(output), "--finalise", "Ana"]) == 2
    assert "deck 2 is not laid out yet" in capsys.readouterr().err
    assert (saved.read_bytes(), output.exists()) == (before, False)


def test_a_plan_that_was_signed_unchecked_is_not_stamped_final(tmp_path):
    plan = with_a_stale_deck()
    api.export(replace(plan, revision=plan.revision.signed("Ana")), tmp_path / "p.pdf")
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "p.pdf").pages]
    assert all("UNCHECKED" in page and "FINAL" not in page for page in pages)
    assert "accepted by the planner" not in pages[0]
