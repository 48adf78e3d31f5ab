"""Strays, the short key and the size of a deck on paper."""

import re

import pypdfium2
import pytest
import tiny
from laid_out import cars
from PySide6.QtCore import QRectF, QSizeF

from stowgui.drawing.parking import Parked, outer_border
from stowgui.drawing.pdf.deck_parts import Sheet, enlarge, halve, parts_of
from stowgui.drawing.pdf.document import PdfDocument
from stowgui.drawing.pdf.strips import Strips
from stowgui.drawing.scene import Moment, Scene
from stowgui.drawing.theme import PRINT
from stowgui.formats.pdf_options import PdfOptions
from stowgui.layout.method import lay_out
from stowgui.rules.evaluator import evaluate

pytestmark = pytest.mark.usefixtures("qapp")
SHIP = " ".join(["@" + "." * 17, "." * 18, "." * 18])


def text_of(plan, section, port):
    pdf = PdfDocument(evaluate(plan), PdfOptions(sections=(section,), ports=(port,))).pdf()
    return " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf))


def with_a_stray():
    lots = cars("many", 0, 1, 12), cars("lone", 0, 1, 1)
    return tiny.plan(tiny.ship(SHIP, ceu=6, pillar_m=0), *lots, many="1-B3 1-B4", lone="1-C18")


@pytest.mark.parametrize("is_laid_out", [False, True])
def test_the_sheet_of_the_ship_labels_a_stray_and_lists_it_where_it_is_discharged(is_laid_out):
    plan = lay_out(with_a_stray()) if is_laid_out else with_a_stray()
    loading, discharge = text_of(plan, "sheets", 0), text_of(plan, "sheets", 1)
    assert re.findall(r"Stray: \S+ ×\d+", loading) == ["Stray: B ×1"]
    assert "Strays to discharge" not in loading
    assert "Strays to discharge: 1 on Deck 1 at C18." in discharge


def test_the_discharge_sheet_gives_a_stray_its_number():
    text = text_of(lay_out(with_a_stray()), "discharge", 1)
    assert "Stray: B ×1" in text
    assert re.search(r"Strays to discharge: 1 at C18, numbered (1|13)\.", text)


def test_a_port_has_one_line_in_the_key_and_dangerous_goods_their_own():
    lots = [cars(f"L{bay}", 0, 1, 4, fuel="EV" if bay == 3 else "") for bay in range(3, 8)]
    panels = {lot.id: f"1-B{lot.id[1:]}" for lot in lots}
    ship = tiny.ship(SHIP, ceu=6, pillar_m=0)
    plan = lay_out(tiny.plan(ship, *lots, cars("gas", 0, 1, 2, imdg="2.1"), gas="1-B9", **panels))
    text = text_of(plan, "vehicles", 0)
    assert "20 vehicles to B · 5 lots · 4 electric" in text
    assert "gas ×2 · to B" in text


def test_a_deck_grows_into_the_room_left_on_its_page_and_keeps_all_its_work():
    plan = lay_out(tiny.plan(tiny.ship(SHIP, ceu=6, pillar_m=0), cars("a", 0, 1, 12), a="1-B3 1-B4"))
    scene = Scene(evaluate(plan), Moment(), PRINT)
    sheet = Sheet(scene, 0, {parked.vehicle: "1" for parked in scene.standing(0)})
    [whole] = parts_of(sheet, QSizeF(1050, 560))
    large = enlarge(sheet, whole, 1050, spare=200)
    assert large.scale > 2 * whole.scale
    assert large.height <= whole.height + 200
    assert all(large.aft_m < box.left() and box.right() < large.fore_m for _, _, box in whole.numbered)
    assert enlarge(sheet, whole, 1050, spare=5) == whole


def test_a_deck_worked_from_end_to_end_fills_its_page_in_two_halves_with_one_key():
    text = text_of(plan := lay_out(with_a_stray()), "vehicles", 0)
    assert "load 13 vehicles, aft part" in text and "forward part" in text
    assert text.count("13 vehicles to B") == 1
    scene = Scene(evaluate(plan), Moment(), PRINT)
    [whole] = parts_of(Sheet(scene, 0, {car.vehicle: "1" for car in scene.standing(0)}), QSizeF(1050, 560))
    aft, fore = halve(whole, 1050, height=560)
    assert aft.scale == fore.scale > 1.5 * whole.scale
    assert aft.aft_m <= 0 and fore.aft_m < aft.fore_m and fore.fore_m >= 180
    assert halve(whole, 1050, height=2 * whole.height) == []


WIDE = " ".join(["@" + "." * 14, *["." * 15] * 3])


def sheets_of(plan):
    pdf = PdfDocument(evaluate(lay_out(plan)), PdfOptions(sections=("vehicles",), ports=(0,))).pdf()
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf)]


def on_a_wide_deck(units, *bays):
    panels = " ".join(f"1-{row}{bay}" for bay in bays for row in "CD")
    ship = tiny.ship(WIDE, ceu=units // 2 // len(bays), pillar_m=0)
    return tiny.plan(ship, cars("a", 0, 1, units), a=panels)


def test_a_busy_wide_deck_that_is_alone_has_a_page_for_each_half_with_the_whole_deck_below():
    aft, fore = sheets_of(on_a_wide_deck(32, 1, 2, 14, 15))
    assert "load 32 vehicles, aft part" in aft and "load 32 vehicles, forward part" in fore
    assert all("a ×32 · to B" in page and "32 vehicles · " in page for page in (aft, fore))


def test_a_few_cars_get_no_second_page():
    [page] = sheets_of(on_a_wide_deck(8, 1, 15))
    assert "part" not in page and "8 vehicles · " not in page


def test_a_deck_with_an_end_left_off_has_the_whole_deck_below():
    [page] = sheets_of(on_a_wide_deck(32, 1, 2, 10, 11))
    assert "part" not in page and "32 vehicles · " in page


@pytest.mark.parametrize(("lacking", "decks_fit"), [(10, True), (100, False)])
def test_a_deck_gives_up_a_little_height_so_that_the_next_fits_on_its_page(lacking, decks_fit):
    scene = Scene(evaluate(lay_out(on_a_wide_deck(8, 1, 15))), Moment(), PRINT)
    sheet = Sheet(scene, 0, {car.vehicle: "1" for car in scene.standing(0)})
    strips = Strips("", "", QRectF(0, 0, 1050, 650))
    [(whole, _)] = strips.parts(sheet)
    # Two headings and the gap between the decks take 46.
    room = strips.flow.height_left - 46 - whole.height
    [([part], _)] = strips.fill_page(sheet, whole, 0, [room + lacking])
    assert (part.height <= whole.height - lacking) == decks_fit


def test_a_gap_among_one_port_s_cars_has_no_border():
    ring = [
        Parked(None, None, QRectF(4 * x, 2 * y, 4, 2)) for x in range(3) for y in range(3) if (x, y) != (1, 1)
    ]
    assert len(outer_border(ring).toSubpathPolygons()) == 1
