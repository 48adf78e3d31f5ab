import re
from dataclasses import replace

import pypdfium2
import pytest
import tiny
from laid_out import cars, laid_out
from PySide6.QtCore import QSizeF
from tight import behind_a_rank, boxed_in

from stowgui.drawing.entry_arrow import WayIn, ways_in
from stowgui.drawing.pdf.deck_parts import Sheet, parts_of
from stowgui.drawing.pdf.document import PdfDocument
from stowgui.drawing.pdf.page import body_of
from stowgui.drawing.pdf.vehicle_sheets import vehicle_pages
from stowgui.drawing.scene import Moment, Scene
from stowgui.drawing.theme import PRINT
from stowgui.drawing.vehicles import LEGIBLE
from stowgui.formats.lists import ranges
from stowgui.formats.pdf_options import PdfOptions
from stowgui.layout.method import lay_out
from stowgui.model.frames import Frames
from stowgui.rules.evaluator import evaluate

pytestmark = pytest.mark.usefixtures("qapp")


def sheets(plan, port, paper="A3"):
    """The text of each page, by its title."""
    booklet = PdfDocument(evaluate(plan), PdfOptions(paper, sections=()))
    for loading in (False, True):
        booklet.pages += filter(None, vehicle_pages(evaluate(plan), port, body_of(booklet.size), loading))
    pages = pypdfium2.PdfDocument(booklet.pdf()) if booklet.pages else ()
    texts = (page.get_textpage().get_text_range() for page in pages)
    return {page.title: text for page, text in zip(booklet.pages, texts, strict=True)}


def test_each_deck_worked_has_a_strip_for_discharge_and_for_loading():
    pages = sheets(laid_out(), 1)
    assert list(pages) == ["B – discharge: Deck 1", "B – loading: Deck 2"]
    for words in ("Deck 1 – discharge 6 vehicles", "Clear height 3.00 m", "OUT to Quay at A1", "5 m"):
        assert words in pages["B – discharge: Deck 1"]
    assert "IN from Deck 1 at B1" in pages["B – loading: Deck 2"]
    assert sheets(replace(laid_out(), layout=None), 1) == {}


def test_every_vehicle_is_numbered_and_the_key_gives_its_lot():
    text = " ".join(sheets(laid_out(), 0).values())
    assert set(map(str, range(7, 19))) <= set(text.split())
    assert re.search(r"(1–12|7–18)\s+a ×12 · <b>Van · to C", text)
    assert re.search(r"(1–6|13–18)\s+b ×6 · to B", text)


def test_a_deck_that_changed_says_so():
    plan = laid_out()
    changed = plan.exchanging(plan.parcels_of["d"], [tiny.parcel(plan, "d", "2-A4")])
    assert "Deck 2 – not laid out since it was changed" in sheets(changed, 1)["B – loading: Deck 2"]


def test_the_arrow_points_from_the_ramp_towards_the_cargo():
    plan = lay_out(tiny.plan(tiny.ship("....@", pillar_m=0), cars("a", 0, 1, 4), a="1-A1"))
    assert ways_in(evaluate(plan), 0, 0, loading=True) == [WayIn((0, 4), 0, (45, 0), (-1, 0))]
    assert ways_in(evaluate(plan), 0, 0, loading=False) == []


def test_a_tight_place_is_named_in_the_key():
    assert re.search(r"\d\s+Tight: send the best driver", *sheets(boxed_in(), 0).values())
    assert "Tight" not in " ".join(sheets(laid_out(), 0).values())


def test_a_move_for_which_no_lane_was_found_is_named():
    assert "Way not checked for number 1" in sheets(behind_a_rank((-3, -1, 1, 3)), 1)["B – discharge: Deck 1"]
    assert "not checked for" not in sheets(behind_a_rank((-3, -1)), 1)["B – discharge: Deck 1"]


def test_the_key_gives_frames_where_the_ship_has_them():
    ship = tiny.ship("@..", pillar_m=0, frames=Frames(0, ((0, 1.0),)))
    plan = lay_out(tiny.plan(ship, cars("a", 0, 1, 1), a="1-A3"))
    [car], [text] = plan.vehicles, sheets(plan, 0).values()
    assert f"fr. {round(car.x - 2.1)}–{round(car.x + 2.1)}" in text


def test_vehicles_without_floor_are_named():
    plan = tiny.plan(tiny.ship("@.", ceu=30, pillar_m=0), cars("a", 0, 1, 60), a="1-A2 1-A1")
    [text] = sheets(lay_out(plan), 0).values()
    assert re.search(r"Without a place, and not drawn: \d+ of a", text)


@pytest.mark.parametrize(
    ("width", "bays", "count"), [(1050, 19, 1), (1500, 26, 1), (1050, 26, 2), (1050, 60, 3)]
)
def test_a_deck_is_one_strip_if_it_can_be_read_and_each_part_fills_the_width(width, bays, count):
    ship = tiny.ship(" ".join(["@" + "." * (bays - 1)] + ["." * bays] * 3), pillar_m=0.5)
    plan = tiny.plan(ship, *(cars(f"L{bay}", 0, 1, 1) for bay in range(2, bays + 1, 4)))
    plan = plan.with_parcels(tiny.parcel(plan, lot.id, f"1-D{lot.id[1:]}") for lot in plan.voyage.lots)
    scene = Scene(evaluate(lay_out(plan)), Moment(), PRINT)
    parts = parts_of(
        Sheet(scene, 0, {parked.vehicle: "123" for parked in scene.standing(0)}), QSizeF(width, 560)
    )
    assert len(parts) == count
    assert sum(len(part.numbered) for part in parts) == len(plan.voyage.lots)
    for part in parts:
        assert part.scale * 1.7 >= LEGIBLE
        assert 0.98 * width < (part.fore_m - part.aft_m) * part.scale <= width
        assert all(part.aft_m <= box.left() and box.right() <= part.fore_m for _, _, box in part.numbered)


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
    plan = lay_out(tiny.plan(ship, lot, a=panels))
    # The numbers up to 20 also name bays.
    assert {"21", "22", "23", "24", "25"} <= set(" ".join(sheets(plan, 0, "A4").values()).split())


def test_vehicles_that_make_way_are_numbered_off_and_on_again():
    lots = cars("early", 0, 1, 6), cars("late", 0, 2, 6)
    plan = tiny.plan(tiny.ship("@...", ceu=6, pillar_m=0), *lots, early="1-A4", late="1-A3")
    pages = sheets(lay_out(plan), 1)
    assert "discharge 6 vehicles, rehandle 6 off" in pages["B – discharge: Deck 1"]
    assert "Deck 1 – rehandle 6 on" in pages["B – loading: Deck 1"]
    assert all(re.search(r"1–6\s+late ×6 · to C · rehandled", text) for text in pages.values())


def test_work_at_one_end_of_a_long_deck_is_one_part():
    ship = tiny.ship(" ".join(["@" + "." * 29] + ["." * 30] * 3), pillar_m=0.5)
    plan = lay_out(tiny.plan(ship, cars("a", 0, 1, 1), cars("b", 0, 1, 1), a="1-D30", b="1-D14"))
    scene = Scene(evaluate(plan), Moment(), PRINT)
    [part] = parts_of(
        Sheet(scene, 0, {parked.vehicle: "123" for parked in scene.standing(0)}), QSizeF(1050, 560)
    )
    assert (part.is_cut[0], len(part.numbered)) == (True, 2)
