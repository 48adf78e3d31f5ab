import re
from dataclasses import replace

import pypdfium2
import pytest
import tight
from ferry import ship, stowed, trailer
from laid_out import laid_out

from stowgui.drawing.pdf.document import PdfDocument
from stowgui.formats.goods_lists import dangerous_goods_list, special_cargo
from stowgui.formats.pdf_options import PdfOptions
from stowgui.rules.evaluator import evaluate


def text(plan, port):
    pdf = PdfDocument(evaluate(plan), PdfOptions(sections=("goods",), ports=(port,))).pdf()
    return " ".join(
        " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf)).split()
    )


def test_each_departure_lists_its_dangerous_goods_and_reefers_and_says_what_is_not_checked():
    first, second = text(tight.ferry(), 0), text(tight.ferry(), 1)
    for words in (
        "A on departure – dangerous goods and reefers",
        "2 dangerous units, 1 reefer",
        "4 of 100 t",
    ):
        assert words in first
    assert re.search(
        r"1 oxidiser not given 5.1 [\d.]+ 1 B4, \d+ m from aft, [\d.]+ m to starboard A B open", first
    )
    assert re.search(r"1 fuel UN 1203 Gasoline.* 3 II [\d.]+ 1 A7, 6\d m from aft", second)
    assert "oxidiser not given" not in second
    assert "1-S1 (1 of 1 in use) fish" in second
    assert "compatibility within class 1" in second


def test_goods_with_no_places_of_their_own_are_given_by_panel():
    words = text(replace(tight.ferry(), layout=None), 0)
    for part in ("whose distances are not checked", "1 A7 A C", "not known fish ×1 not given 1 B8"):
        assert part in words


def test_a_reefer_out_of_reach_is_named():
    plan = tight.ferry()
    lots = tuple(replace(lot, reefer=True) if lot.id == "oxidiser" else lot for lot in plan.voyage.lots)
    plan = replace(plan, voyage=replace(plan.voyage, lots=lots))
    assert "No reefer socket: leaving A, 1 of oxidiser" in text(plan, 0)


@pytest.mark.parametrize("sections", [PdfOptions.sections, ("goods", "cargo")])
def test_a_car_carrier_gets_no_new_page(sections):
    def titles(sections):
        return [page.title for page in PdfDocument(evaluate(laid_out()), PdfOptions(sections=sections)).pages]

    assert titles(sections) == titles(tuple(name for name in sections if name != "goods"))


def test_each_unit_has_its_line_with_what_its_un_numbers_say():
    tanks = trailer("T", un_numbers=("2014", "3082"), packing_groups=("II",), units=2, chassis=("AB1", "AB2"))
    lots = replace(tanks, weight_t=24, weights_t=(24, 21.5)), trailer("R", reefer=True, temperature="-18 °C")
    plan = stowed(ship({}, {"weather": True}), *lots, T="2:7P 2:8P", R="1:8P")
    units = [item for item in special_cargo(plan, 0) if item.lot.is_dangerous]
    columns = "No.", "Unit", "UN number", "Class", "PG", "Gross (t)", "Place"
    assert dangerous_goods_list(plan, units).only(*columns).rows == [
        (1, "AB1", "UN 2014", "5.1, 8", "II", 24, "A7, 65 m from aft, 2.0 m to port"),
        (1, "", "UN 3082", "9", "III", "", ""),
        (2, "AB2", "UN 2014", "5.1, 8", "II", 21.5, "A8, 75 m from aft, 2.0 m to port"),
        (2, "", "UN 3082", "9", "III", "", ""),
    ]
    for words in ("2 dangerous units", "Hydrogen peroxide", "25 66 75", "-18 °C"):
        assert words in text(plan, 0)
