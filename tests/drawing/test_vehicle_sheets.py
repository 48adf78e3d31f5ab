import re
from dataclasses import replace

import pypdfium2
import pytest
import tiny
from laid_out import cars, laid_out

from stowgui.drawing.pdf.deck_parts import LEAST_SCALE, parts_by_page
from stowgui.drawing.pdf.document import Booklet
from stowgui.drawing.pdf.page import body_of
from stowgui.drawing.pdf.vehicle_key import ranges
from stowgui.drawing.pdf.vehicle_sheets import vehicle_pages
from stowgui.drawing.scene import Moment, Scene
from stowgui.drawing.theme import PRINT
from stowgui.formats.pdf_options import PdfOptions
from stowgui.layout.method import lay_out
from stowgui.rules.evaluator import evaluate

pytestmark = pytest.mark.usefixtures("qapp")


def sheets(plan, port, paper="A3"):
    """The text of each page, by its title."""
    booklet = Booklet(evaluate(plan), PdfOptions(paper, sections=()))
    for loading in (False, True):
        booklet.pages += filter(None, vehicle_pages(evaluate(plan), port, body_of(booklet.size), loading))
    pages = pypdfium2.PdfDocument(booklet.pdf()) if booklet.pages else ()
    texts = (page.get_textpage().get_text_range() for page in pages)
    return {page.title: text for page, text in zip(booklet.pages, texts, strict=True)}


def test_each_deck_worked_has_a_sheet_for_discharge_and_for_loading():
    assert list(sheets(laid_out(), 1)) == ["B, Deck 1 – discharge 6 vehicles", "B, Deck 2 – load 5 vehicles"]
    assert sheets(replace(laid_out(), layout=None), 1) == {}


def test_every_vehicle_is_numbered_and_the_key_gives_its_lot():
    text = sheets(laid_out(), 0)["A, Deck 1 – load 18 vehicles"]
    assert set(map(str, range(7, 19))) <= set(text.split())
    assert re.search(r"(1–12|7–18)\s+a ×12 · <b>Van · to C", text)
    assert re.search(r"(1–6|13–18)\s+b ×6 · to B", text)


def test_a_deck_that_changed_says_so():
    plan = laid_out()
    changed = plan.exchanging(plan.parcels_of["d"], [tiny.parcel(plan, "d", "2-A4")])
    assert "B, Deck 2 – loading, not laid out since it was changed" in sheets(changed, 1)


def test_vehicles_without_floor_are_named():
    plan = tiny.plan(tiny.ship("@.", ceu=30, pillar_m=0), cars("a", 0, 1, 60), a="1-A2 1-A1")
    [text] = sheets(lay_out(plan, may_move=False), 0).values()
    assert re.search(r"Without floor, and not drawn: \d+ of a", text)


@pytest.mark.parametrize(("paper", "bays"), [("A3", 20), ("A4", 20), ("A4", 60)])
def test_a_long_deck_is_cut_into_legible_parts_that_overlap(paper, bays):
    ship = tiny.ship(" ".join(["@" + "." * (bays - 1)] + ["." * bays] * 3), pillar_m=0.5)
    plan = tiny.plan(ship, *(cars(f"L{bay}", 0, 1, 1) for bay in range(2, bays + 1, 4)))
    plan = plan.with_parcels(tiny.parcel(plan, lot.id, f"1-D{lot.id[1:]}") for lot in plan.voyage.lots)
    scene = Scene(evaluate(lay_out(plan, may_move=False)), Moment(), PRINT)
    body = body_of(Booklet(scene.evaluation, PdfOptions(paper, sections=())).size)
    parts = [part for page in parts_by_page(scene, 0, body, scene.standing(0)) for part in page]
    assert len(parts) > 1
    assert all(part.frame.metre >= LEAST_SCALE and body.contains(part.window) for part in parts)
    for parked in scene.standing(0):
        assert any(part.window.contains(part.frame.from_metres.mapRect(parked.box)) for part in parts)


def test_numbers_are_given_as_ranges():
    assert ranges([7, 1, 2, 3, 9, 10]) == "1–3, 7, 9–10"


@pytest.mark.parametrize(
    ("lot", "panels"),
    [
        (tiny.lot("a", 0, 1, 26, size=30, length_m=2.1, width_m=0.7), "1-D20"),
        (cars("a", 0, 1, 26, fuel="EV", imdg="2.1"), "1-D20 1-C20 1-B20"),
    ],
)
def test_motorcycles_and_marked_cars_keep_their_numbers_on_a_long_deck(lot, panels):
    ship = tiny.ship(" ".join(["@" + "." * 19] + ["." * 20] * 4), ceu=9, pillar_m=0.5)
    plan = lay_out(tiny.plan(ship, lot, a=panels), may_move=False)
    # The numbers up to 20 also name bays.
    assert {"21", "22", "23", "24", "25"} <= set(" ".join(sheets(plan, 0, "A4").values()).split())


def test_vehicles_that_make_way_are_numbered_off_and_on_again():
    lots = cars("early", 0, 1, 6), cars("late", 0, 2, 6)
    plan = tiny.plan(tiny.ship("@...", ceu=6, pillar_m=0), *lots, early="1-A4", late="1-A3")
    pages = sheets(lay_out(plan, may_move=False), 1)
    assert list(pages) == ["B, Deck 1 – discharge 6 vehicles, rehandle 6 off", "B, Deck 1 – rehandle 6 on"]
    assert all(re.search(r"1–6\s+late ×6 · to C · rehandled", text) for text in pages.values())
